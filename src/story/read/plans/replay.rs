//! Following a plan through its PDDL, which says what each name is, where it starts and what each step does.

use super::scene::Scene;
use super::{Plan, Step};
use crate::base::diagnostic::{Diagnostic, closest, did_you_mean};
use crate::lore::{ACTOR, Class};
use crate::story::planner::Condition;
use crate::story::read::domain::{Action, Domain, Geography, Instance, Literal, Obstacle, State};
use crate::story::read::draft::DraftPoint;
use crate::story::read::infer::cast::Cast;
use crate::story::read::lexicon::Lexicon;
use crate::story::read::source::Source;
use crate::story::read::space::describe::{self, Telling};
use crate::story::read::space::dictionary::meaning;
use crate::story::read::syntax::declaration::{Declaration, Predicate};
use crate::story::{Fact, NounId, PlotPoint};
use std::collections::{BTreeMap, BTreeSet};

const GO: &str = "go";
const TOO_LARGE: &str = "the axioms undo each other for ever, or there are too many ways to fill in the variables";
const TOO_LARGE_FIX: &str = "let no two axioms contradict each other, or narrow the variables with types";

/// What one step has needed, and has changed.
struct Taken<'a> {
    source: Source<'a>,
    needed: Vec<Literal>,
    changed: Vec<(Literal, bool)>,
}

pub(super) struct Replay<'a> {
    domain: &'a Domain,
    geography: &'a Geography,
    pub initial: Vec<Literal>,
    pub instances: Vec<Instance>,
    taken: Vec<Taken<'a>>,
}

impl<'a> Replay<'a> {
    /// `None` if a step cannot be applied. `agent` is the first argument of each action, which the plan leaves out.
    pub fn new(
        plan: &Plan<'a>,
        (domain, geography): (&'a Domain, &'a Geography),
        agent: Option<&str>,
        notes: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let Some(mut state) = State::new(domain) else {
            notes.extend(domain.axioms.first().map(|axiom| axiom.rule.origin.error(TOO_LARGE, TOO_LARGE_FIX)));
            return None;
        };
        let initial = state.facts.iter().cloned().collect();
        let mut replay = Self { domain, geography, initial, instances: Vec::new(), taken: Vec::new() };
        for step in &plan.steps {
            replay.take(step, agent, &mut state).map_err(|mistake| notes.push(*mistake)).ok()?;
        }
        if let Some((unmet, last)) = state.unmet_goal().zip(plan.steps.last()) {
            let message = format!("the plan ends before the goal is met: `{unmet}` is false");
            notes.push(last.source.warning(message, "check that the plan is whole, and is for this problem"));
        }
        Some(replay)
    }

    fn take(&mut self, step: &Step<'a>, agent: Option<&str>, state: &mut State<'a>) -> Result<(), Box<Diagnostic>> {
        let name = step.verb.to_lowercase();
        let written: Vec<String> = step.arguments.iter().map(|name| name.to_lowercase()).collect();
        let arguments: Vec<String> = agent.map(str::to_owned).into_iter().chain(written.iter().cloned()).collect();
        let spelled = [vec![name.clone()], written].concat().join(" ");
        let number = self.taken.len() + 1;
        let mistake = |why: String, fix: String| {
            Box::new(step.source.error(format!("step {number}, `({spelled})`, cannot be applied: {why}"), fix))
        };
        let actions = self.domain.actions.iter().enumerate();
        let namesakes = actions.filter(|(_, action)| action.name == name);
        let Some((index, action)) = namesakes.min_by_key(|(_, action)| action.parameters.len() != arguments.len())
        else {
            let close = closest(&name, self.domain.actions.iter().map(|action| action.name.as_str()));
            let fix = did_you_mean(close, "check that the plan is for this domain");
            return Err(mistake(format!("the domain has no action `{name}`"), fix));
        };
        if action.parameters.len() != arguments.len() {
            let wanted: Vec<&str> = action.parameters[agent.iter().len()..].iter().map(|it| &*it.name).collect();
            let why = format!("`{name}` takes {} arguments", wanted.len());
            return Err(mistake(why, format!("write it as `({name} {})`", wanted.join(" "))));
        }
        let needed = state.take(action, &arguments).map_err(|obstacle| {
            let (why, fix) = self.explain(obstacle, action, &arguments);
            mistake(why, fix)
        })?;
        self.taken.push(Taken { source: step.source, needed, changed: state.take_changes() });
        self.instances.push(Instance { action: index, arguments });
        Ok(())
    }

    fn explain(&self, obstacle: Obstacle, action: &Action, arguments: &[String]) -> (String, String) {
        let written = format!("{}, line {}", action.origin.file, action.origin.line);
        match obstacle {
            Obstacle::Unknown(at) => {
                let close = closest(&arguments[at], self.domain.objects.iter().map(|object| object.name.as_str()));
                let fix = did_you_mean(close, "check that the plan is for this problem");
                (format!("the problem has no object `{}`", arguments[at]), fix)
            }
            Obstacle::Mistyped(at) => (
                format!("`{}` is not of the type `{}`", arguments[at], action.parameters[at].types.join("` or `")),
                format!("check the order of the arguments against {written}"),
            ),
            Obstacle::Unmet(need) => (
                format!("it needs `{need}`, which is false at this point"),
                format!("add a step that makes it true, or check the precondition in {written}"),
            ),
            Obstacle::TooLarge => (TOO_LARGE.to_owned(), TOO_LARGE_FIX.to_owned()),
        }
    }

    /// Every fact that is true at some time.
    pub fn literals(&self) -> Vec<Literal> {
        let later = self.taken.iter().flat_map(|taken| &taken.changed).map(|(literal, _)| literal);
        self.initial.iter().chain(later).cloned().collect()
    }

    fn fact(&self, literal: &Literal, value: bool, cast: &Cast) -> Option<(Fact, bool)> {
        let (fact, is_true) = meaning(literal, self.geography, cast, false)?;
        matches!(fact, Fact::At(..) | Fact::Holds(..) | Fact::Dead(_)).then_some((fact, value == is_true))
    }

    /// An `At` or a `Has` for whatever starts somewhere. A thing that is both held and at a place is held.
    pub fn starts<'s>(&self, cast: &Cast, source: Source<'s>) -> Vec<Declaration<'s>> {
        let name = |id: NounId| cast.noun(id).name.clone();
        let declare = |predicate, a, b| Declaration { source, predicate, subject: name(a), object: name(b) };
        let mut starts = BTreeMap::new();
        for (fact, _) in self.initial.iter().filter_map(|literal| self.fact(literal, true, cast)) {
            match fact {
                Fact::Holds(who, what) => _ = starts.insert(what, declare(Predicate::Has, who, what)),
                Fact::At(what, place) if cast.noun(what).class != Class::Place => {
                    starts.entry(what).or_insert_with(|| declare(Predicate::At, what, place));
                }
                _ => {}
            }
        }
        starts.into_values().collect()
    }

    pub fn scenes(&self, cast: &Cast, lexicon: &Lexicon) -> Vec<Scene<'a>> {
        let actors = self.domain.actors(self.geography);
        let initial = self.initial.iter().filter_map(|literal| self.fact(literal, true, cast));
        let mut facts: BTreeSet<Fact> = initial.filter(|(_, value)| *value).map(|(fact, _)| fact).collect();
        let mut scenes = Vec::new();
        for (instance, taken) in self.instances.iter().zip(&self.taken) {
            let point = self.point(taken, cast);
            let mut scene =
                self.scene(instance, actors[instance.action], (taken.source, &point, &facts), cast, lexicon);
            facts.retain(|fact| !point.deletes.contains(fact));
            facts.extend(point.adds.iter().cloned());
            // A scene gathers all whom it names, and a verb may do less than the action, so the domain has the last word.
            let named = scene.plain.clause.arguments.iter().filter_map(|argument| cast.id(&argument.name));
            let changed = point.adds.iter().filter_map(subject);
            let touched: BTreeSet<NounId> = named.chain(changed).collect();
            let lost = point.deletes.iter().map(|fact| (fact.clone(), false));
            let lasts = |fact: &&Fact| !matches!(fact, Fact::Dead(_)) || point.adds.contains(fact);
            let kept =
                facts.iter().filter(|fact| subject(fact).is_some_and(|noun| touched.contains(&noun))).filter(lasts);
            scene.plain.rules.outcome = lost.chain(kept.map(|fact| (fact.clone(), true))).collect();
            if let Some(known) = &mut scene.known {
                known.rules.outcome.clone_from(&scene.plain.rules.outcome);
            }
            scenes.push(scene);
        }
        scenes
    }

    /// What a step needs and changes, in the game's facts.
    fn point(&self, taken: &Taken, cast: &Cast) -> PlotPoint {
        let needs = taken.needed.iter().filter_map(|literal| self.fact(literal, true, cast));
        let needs = Condition::join(true, needs.map(|(fact, value)| Condition::literal(fact, value)));
        let mut point = PlotPoint { needs, ..PlotPoint::default() };
        for (fact, value) in taken.changed.iter().filter_map(|(literal, value)| self.fact(literal, *value, cast)) {
            if value { &mut point.adds } else { &mut point.deletes }.push(fact);
        }
        point
    }

    fn scene(
        &self,
        instance: &Instance,
        actor: Option<usize>,
        (source, point, facts): (Source<'a>, &PlotPoint, &BTreeSet<Fact>),
        cast: &Cast,
        lexicon: &Lexicon,
    ) -> Scene<'a> {
        let action = &self.domain.actions[instance.action];
        let objects = describe::objects((action, instance), cast);
        let actor = actor.and_then(|at| cast.id(&instance.arguments[at])).into_iter().chain(objects.iter().copied());
        let Some(actor) = actor.into_iter().find(|&noun| cast.is_character(noun)) else {
            let plain = describe::happening((action, instance), source, cast, lexicon);
            return Scene { known: None, plain, site: None, near: Vec::new(), has_actor: false };
        };
        let stands_at = |fact: &Fact| if let Fact::At(_, place) = *fact { Some(place) } else { None };
        let here = facts.range(Fact::At(actor, NounId(0))..=Fact::At(actor, NounId(usize::MAX))).find_map(stands_at);
        let site = here.or(objects.iter().copied().find(|&noun| cast.noun(noun).class == Class::Place));
        let point = PlotPoint { roles: [(ACTOR.to_owned(), actor)].into(), ..point.clone() };
        let Telling { mut known, plain } = describe::tell((action, instance), &point, source, cast, lexicon);
        let arrival = |who| point.adds.iter().filter(|fact| subject(fact) == Some(who)).find_map(stands_at);
        let is_move = self.geography.moves.iter().any(|walk| walk.action == instance.action);
        let is_alone = plain.clause.arguments.len() == 1;
        if let Some(to) = arrival(actor).filter(|_| is_move || is_alone && here.is_some()) {
            let companion =
                objects.iter().copied().find(|&it| it != actor && cast.is_character(it) && arrival(it) == Some(to));
            let nouns = [Some(actor), here, Some(to), companion].into_iter().flatten();
            known = Some(DraftPoint::call(
                source,
                GO,
                &nouns.map(|noun| cast.noun(noun).name.clone()).collect::<Vec<_>>(),
                "",
            ));
        }
        Scene { known, plain, site, near: Vec::new(), has_actor: true }
    }
}

/// Whose whereabouts or life a fact is about.
fn subject(fact: &Fact) -> Option<NounId> {
    match *fact {
        Fact::At(noun, _) | Fact::Holds(_, noun) | Fact::Dead(noun) => Some(noun),
        _ => None,
    }
}
