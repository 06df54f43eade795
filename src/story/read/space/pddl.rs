//! A story space in PDDL.

use super::assemble::Assembly;
use super::casting::Parts;
use super::describe::{self, StepDescriber};
use super::dictionary::HOLDING;
use super::{casting, phrase, warnings};
use crate::base::diagnostic::{Diagnostic, closest, did_you_mean};
use crate::lore::template::capitalised;
use crate::lore::{Class, Lore};
use crate::story::planner::Condition;
use crate::story::read::domain::{Domain, Geography, Grounded, Hints, Purpose, ground, read_pddl};
use crate::story::read::draft::Draft;
use crate::story::read::infer::cast::Cast;
use crate::story::read::infer::wording::Wording;
use crate::story::read::lexicon::Lexicon;
use crate::story::read::nesting;
use crate::story::read::source::Source;
use crate::story::read::syntax::declaration::Predicate;
use crate::story::{Fact, NounId, PlotPoint, ReadOptions, Story};
use std::collections::BTreeSet;

/// The player of a domain in which no object acts.
const NOBODY: &str = "hero";

/// A domain and its problem, as a world needs them.
pub(crate) struct Problem {
    pub domain: Domain,
    pub geography: Geography,
    /// The name that has been given to an agent whom the domain never names.
    pub agent: Option<String>,
}

impl Problem {
    pub fn read(
        files: &[(&str, &str)],
        purpose: Purpose,
        options: &ReadOptions,
        lexicon: &Lexicon,
        notes: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let mut domain = read_pddl(files, purpose, notes)?;
        domain.sort_objects(|word| lexicon.guesses(word).first().filter(|it| it.from_head).map(|it| it.class));
        domain.put_places_last();
        let is_still =
            Geography::infer(&domain, &Hints::default(), &mut Vec::new()).is_none_or(|found| found.moves.is_empty());
        let mut agent = None;
        if let Some(named) = is_still.then(|| domain.with_agent_named(|name| HOLDING.has(name))).flatten() {
            domain = named;
            agent = domain.objects.first().map(|object| object.name.clone());
        }
        let ReadOptions { move_action, adjacency, at_predicate: at, .. } = options.clone();
        let geography = Geography::infer(&domain, &Hints { move_action, adjacency, at }, notes)?;
        Some(Self { domain, geography, agent })
    }
}

/// `companions` are in our text format, and give what PDDL cannot: a title, looks, a prologue, a taste.
pub(crate) fn from_pddl(
    files: &[(&str, &str)],
    companions: &[(&str, String)],
    lore: &Lore,
    options: &ReadOptions,
    notes: &mut Vec<Diagnostic>,
) -> Option<Story> {
    let lexicon = Lexicon::new(lore);
    let Problem { mut domain, geography, .. } = Problem::read(files, Purpose::Planning, options, &lexicon, notes)?;
    for (index, action) in domain.actions.iter_mut().enumerate() {
        if geography.moves.iter().all(|walk| walk.action != index) {
            action.tags = phrase::tags(action, &lexicon);
        }
    }
    if options.new_map {
        domain.initial.retain(|fact| geography.way(fact).is_none());
    }
    let mut draft = Draft::read(companions, true, &lexicon, notes);
    refuse_plot(&draft, notes)?;
    let declared = draft.declarations.iter().find(|fact| fact.predicate == Predicate::Hero).map(|fact| &fact.subject);
    let asked = options.hero.as_ref().or(declared).map(|name| name.trim().to_lowercase());
    let grounded = ground(&domain, &geography, asked.as_deref(), false, notes)?;
    warnings::about_reach(&domain, &geography, &grounded, false, notes)?;

    let problem = (&domain, &geography, &grounded);
    let hero = choose_hero(problem, asked, notes)?;
    let source = Source { file: &domain.goal_origin.file, line: 0, text: "" };
    let parts = Parts { instances: &grounded.instances, literals: &grounded.literals };
    let facts = casting::declarations((&domain, &geography), parts, Some(&hero), &lexicon, source);
    let written = std::mem::replace(&mut draft.declarations, facts);
    draft.declarations.extend(written);
    let mut remarks = Vec::new();
    let mut cast = Cast::infer(&draft, &lexicon, &mut remarks);
    // Objects of no known kind are the rule in PDDL, which has no way to give one.
    notes.extend(remarks.into_iter().filter(|note| note.line > 0));
    draft.take_setting(|name| cast.has_speaker(name), notes);
    let is_misplaced = |name: &str| cast.id(name).is_some_and(|id| cast.noun(id).class != Class::Place);
    for fact in draft.declarations.iter().filter(|fact| fact.predicate == Predicate::In && is_misplaced(&fact.subject))
    {
        let message = format!("`{}` is no place, and only the PDDL can say where it starts", fact.subject);
        notes.push(fact.source.error(message, "remove this fact"));
    }
    if cast.of_class(Class::Place).next().is_none() {
        cast.add_place();
    }
    if draft.title.is_empty() {
        draft.title = capitalised(&domain.name.replace(['-', '_'], " "));
    }

    let hero = cast.id(&hero)?;
    let wording = Wording::new(&cast, &lexicon, hero);
    let mut assembly = Assembly::new(&cast, hero, problem, false);
    add_steps(&mut assembly, problem, &StepDescriber { lexicon: &lexicon, wording: &wording }, notes)?;
    let is_mapped = match geography.adjacency {
        Some(_) => geography.has_map(&domain) || geography.moves.is_empty(),
        None => add_paths(&mut assembly),
    };
    let mut story = assembly.finish(&draft, is_mapped, &wording, notes);
    story.within = nesting::resolve(&story, &draft.declarations, Vec::new(), lore, notes);
    warnings::about_goal(&story, &domain, notes)?;
    Some(story)
}

fn refuse_plot(draft: &Draft, notes: &mut Vec<Diagnostic>) -> Option<()> {
    let placing = draft.declarations.iter().filter(|fact| [Predicate::At, Predicate::Has].contains(&fact.predicate));
    let points = draft.points.iter().map(|point| point.source);
    let is_asked = |source: &Source| {
        draft.asked.iter().any(|claim| (claim.source.file, claim.source.line) == (source.file, source.line))
    };
    let stray: Vec<Source> = points
        .chain(draft.claims().map(|claim| claim.source).filter(|source| !is_asked(source)))
        .chain(placing.map(|fact| fact.source))
        .collect();
    let message = "beside PDDL, a story file gives no plot points, start or goal";
    notes.extend(stray.iter().map(|source| source.error(message, "write this in the domain or the problem")));
    stray.is_empty().then_some(())
}

/// The one asked for, or marked as the player, or else the first who walks, or acts and is somewhere, or acts.
fn choose_hero(
    (domain, geography, grounded): (&Domain, &Geography, &Grounded),
    asked: Option<String>,
    notes: &mut Vec<Diagnostic>,
) -> Option<String> {
    let mut acting = domain.acting(geography, &grounded.instances);
    let located = domain.initial.iter().filter(|fact| fact.predicate == geography.at);
    let located: BTreeSet<&str> = located.filter_map(|fact| fact.arguments.first()).map(String::as_str).collect();
    acting.sort_by_key(|name| !located.contains(name));
    let able = domain.player().into_iter().chain(domain.walkers(geography)).chain(acting);
    let mut seen = BTreeSet::new();
    let able: Vec<&str> =
        able.filter(|name| !geography.places.iter().any(|place| place == name) && seen.insert(*name)).collect();
    let Some(asked) = asked else { return Some(able.first().map_or(NOBODY, |name| name).to_owned()) };
    if able.is_empty() || able.contains(&&*asked) {
        return Some(asked);
    }
    let fix = did_you_mean(
        closest(&asked, able.iter().copied()),
        format!("choose one of {}", able[..able.len().min(30)].join(", ")),
    );
    notes.push(Diagnostic::error(
        &domain.goal_origin.file,
        format!("the story has no character `{asked}` to be the hero"),
        fix,
    ));
    None
}

fn add_steps(
    assembly: &mut Assembly,
    (domain, geography, grounded): (&Domain, &Geography, &Grounded),
    describer: &StepDescriber,
    notes: &mut Vec<Diagnostic>,
) -> Option<()> {
    let cast = assembly.cast;
    let actors = domain.actors(geography);
    for (index, (instance, step)) in grounded.instances.iter().zip(&grounded.task.steps).enumerate() {
        let action = &domain.actions[instance.action];
        let objects = describe::objects((action, instance), cast);
        let characters: Vec<NounId> =
            objects.iter().copied().filter(|&id| cast.noun(id).class == Class::Character).collect();
        let actor = actors[instance.action].and_then(|actor| cast.id(&instance.arguments[actor]));
        let actor = actor
            .filter(|actor| characters.contains(actor))
            .or(characters.first().copied().filter(|_| !step.by_player));
        for point in assembly.plot_points_of(index, actor.unwrap_or(assembly.hero), &characters) {
            match point.destination {
                Some(_) => assembly.add_move(point),
                None => assembly.points.push(describer.describe(point, (action, instance), assembly)),
            }
        }
        assembly.check_size(notes)?;
    }
    Some(())
}

/// Gives paths to a domain whose moves need none. If they join only some places, they are its map.
/// If one can go from anywhere to anywhere, a map is searched for. Says which.
fn add_paths(assembly: &mut Assembly) -> bool {
    let path = |point: &PlotPoint| Some(Fact::Path(point.place, point.destination?));
    let paths: BTreeSet<Fact> = assembly.points.iter().filter_map(path).collect();
    let places = assembly.cast.of_class(Class::Place).count();
    for point in &mut assembly.points {
        let needs = [std::mem::take(&mut point.needs)].into_iter().chain(path(point).map(Condition::Holds));
        point.needs = Condition::join(true, needs);
    }
    let is_mapped = places < 3 || paths.len() < places * (places - 1);
    assembly.initial.extend(paths.into_iter().filter(|_| is_mapped));
    is_mapped
}
