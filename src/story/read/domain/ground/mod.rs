//! Grounding: from actions with variables to the steps that may ever be taken.

mod axioms;
mod exclusions;
mod explain;
mod explore;
mod facts;
mod fill;
mod schema;
mod triggers;

pub(crate) use explain::explain_unreachable;

use super::universe::{Object, Universe};
use super::{Action, Domain, Geography, Grounded, Instance, Literal, Origin};
use crate::base::diagnostic::Diagnostic;
use crate::story::planner::{Atom, Condition, Effect, Path, Relaxation, Step, StepId, Tags, Task, Walk};
use explore::{Explorer, MAX_STEPS};
use facts::{Fact, FactId, TooLarge};
use schema::{Predicates, Schema};
use std::collections::BTreeMap;

/// A map is chosen among every pair of places, so their number must stay modest.
const MAX_PLACES_TO_JOIN: usize = 300;

/// Facts that no action changes are compiled away, except those of `at` and of the adjacency.
///
/// With `any_map`, or if the problem joins no places, the steps are those that some map allows. Without a `player`,
/// it is whom the problem marks as one, or else the first who can walk.
pub(crate) fn ground(
    domain: &Domain,
    geography: &Geography,
    player: Option<&str>,
    any_map: bool,
    notes: &mut Vec<Diagnostic>,
) -> Option<Grounded> {
    let mut grounding = Grounding::new(domain, geography, any_map).map_err(|mistakes| notes.extend(mistakes)).ok()?;
    if let Some(axiom) = domain.axioms.first() {
        let message = "the axioms undo each other for ever, or there are too many ways to meet them";
        let mistake = axiom.rule.origin.error(message, "let no two contradict each other, or use fewer objects");
        grounding.fold_axioms().map_err(|_| notes.push(mistake)).ok()?;
    }
    let walkers = domain.walkers(geography);
    let player = player.or(domain.player()).or(walkers.first().copied()).map(str::to_lowercase);
    Some(grounding.finish(player.as_deref(), &walkers))
}

/// Every step that exploring found, with a fact's number as its atom.
struct Grounding<'a> {
    domain: &'a Domain,
    /// The actions, and then the axioms, which exploring takes for actions too.
    rules: Vec<&'a Action>,
    geography: &'a Geography,
    universe: Universe<'a>,
    predicates: Predicates,
    /// One for each action and axiom, and then one whose precondition is the goal.
    schemas: Vec<Schema>,
    explorer: Explorer,
    task: Task,
    /// The action and arguments of each step.
    instances: Vec<(usize, Vec<Object>)>,
    /// Exploring takes negations and the conditions of effects on trust. This does not.
    relaxation: Relaxation,
}

impl<'a> Grounding<'a> {
    fn new(domain: &'a Domain, geography: &'a Geography, any_map: bool) -> Result<Self, Vec<Diagnostic>> {
        let universe = Universe::new(domain);
        let mut predicates = Predicates::default();
        let places: Vec<Object> = geography.places.iter().filter_map(|place| universe.number(place)).collect();
        let schemas = compile(domain, geography, &universe, &places, &mut predicates)?;
        let mut fact = |literal: &Literal| -> Option<Fact> {
            let predicate = predicates.number(&literal.predicate, literal.arguments.len());
            std::iter::once(Some(predicate)).chain(literal.arguments.iter().map(|name| universe.number(name))).collect()
        };
        let initial: Vec<Fact> = domain.initial.iter().filter_map(&mut fact).collect();
        let adjacency = geography.adjacency.as_ref().map(|adjacency| predicates.number(&adjacency.predicate, 2));
        let is_kept = |(name, number): (&String, u32)| {
            universe.is_fluent(name) || *name == geography.at || Some(number) == adjacency
        };
        let mut explorer = Explorer::new(predicates.names.iter().zip(0..).map(is_kept).collect());

        let initial: Vec<FactId> = initial.into_iter().map(|fact| explorer.reach(fact)).collect();
        let mut starts = BTreeMap::from_iter(initial.iter().map(|&id| (id, [false, true])));
        if let Some(adjacency) = adjacency.filter(|_| any_map || !geography.has_map(domain)) {
            if places.len() > MAX_PLACES_TO_JOIN {
                let message = format!("{} places are too many to search for a map", places.len());
                let fix = format!("give the map in the problem, or use at most {MAX_PLACES_TO_JOIN} places");
                return Err(vec![domain.goal_origin.error(message, fix)]);
            }
            for (&a, &b) in places.iter().flat_map(|a| places.iter().map(move |b| (a, b))).filter(|(a, b)| a != b) {
                starts.insert(explorer.reach(vec![adjacency, a, b]), [true, true]);
            }
        }
        let rules: Vec<&Action> = domain.rules().collect();
        let (goal, actions) = (&schemas[rules.len()], &schemas[..rules.len()]);
        let overflowed = |action: usize| {
            let action = rules[action];
            vec![too_large(&action.origin, &format!("`{}`", action.name)).about(&action.name)]
        };
        explorer.run(actions).map_err(overflowed)?;
        let goal = explorer.condition(goal, &goal.needs, &mut goal.unbound());
        let goal = goal.map_err(|_| vec![too_large(&domain.goal_origin, "the goal")])?;

        let atom = |id: &FactId| Atom(*id as u32);
        let effect = |effect: &Effect<FactId>| Effect {
            when: effect.when.map(&mut { atom }),
            adds: effect.adds.iter().map(atom).collect(),
            deletes: effect.deletes.iter().map(atom).collect(),
        };
        let instances = Vec::from_iter(std::mem::take(&mut explorer.steps));
        let mut steps = Vec::new();
        for (action, arguments) in &instances {
            let schema = &schemas[*action];
            let mut binding = schema.unbound();
            binding[..arguments.len()].copy_from_slice(arguments);
            let needs = explorer.condition(schema, &schema.needs, &mut binding).map_err(|_| overflowed(*action))?;
            let mut effects = Vec::new();
            explorer
                .effects(schema, &schema.outcomes, &mut binding, Condition::default(), &mut effects)
                .map_err(|_| overflowed(*action))?;
            let effects = effects.iter().map(effect).collect();
            steps.push(Step { needs: needs.map(&mut { atom }), effects, ..Step::default() });
        }
        let atoms = explorer.facts.all.len();
        let initial = initial.iter().map(atom).collect();
        let goal = goal.map(&mut { atom });
        let task = Task { atoms, initial, goal, steps, places: geography.places.len(), paths: Vec::new() };
        let mut relaxation = Relaxation::new(&task);
        relaxation.explore(|atom, value| starts.get(&(atom.0 as usize)).unwrap_or(&[true, false])[usize::from(value)]);
        Ok(Self { domain, rules, geography, universe, predicates, schemas, explorer, task, instances, relaxation })
    }

    /// The steps of axioms come last, and the relaxation stays true of the others.
    fn fold_axioms(&mut self) -> Result<(), TooLarge> {
        let actions = self.domain.actions.len();
        let first = self.instances.partition_point(|(rule, _)| *rule < actions);
        // The axioms that set facts have no layer, and so come before those that derive them.
        let is_trigger = |(rule, _): &(usize, _)| self.domain.axioms[rule - actions].layer.is_none();
        let count = self.instances.split_off(first).partition_point(is_trigger);
        let mut triggers = self.task.steps.split_off(first);
        let definitions = triggers.split_off(count);
        axioms::fold(&mut self.task, &definitions, &mut triggers)
    }

    /// Keeps the atoms that can be true and the steps that can be taken.
    fn finish(&self, player: Option<&str>, walkers: &[&str]) -> Grounded {
        let mut renamed = vec![None; self.task.atoms];
        let mut literals = Vec::new();
        for (id, fact) in self.explorer.facts.all.iter().enumerate() {
            if self.explorer.is_kept(id) && self.relaxation.can_be(Atom(id as u32), true) {
                renamed[id] = Some(Atom(literals.len() as u32));
                let arguments = fact[1..].iter().map(|&object| self.universe.name(object).to_owned()).collect();
                literals.push(Literal { predicate: self.predicates.names[fact[0] as usize].clone(), arguments });
            }
        }
        let list = |atoms: &[Atom]| {
            let mut kept: Vec<Atom> = atoms.iter().filter_map(|atom| renamed[atom.0 as usize]).collect();
            kept.sort_unstable();
            kept.dedup();
            kept
        };
        let condition = |condition: &Condition<Atom>| {
            condition.substitute(&mut |atom, wanted| match renamed[atom.0 as usize] {
                Some(atom) => Condition::literal(atom, wanted),
                None => Condition::constant(!wanted),
            })
        };
        let effect = |effect: &Effect<Atom>| {
            let effect =
                Effect { when: condition(&effect.when), adds: list(&effect.adds), deletes: list(&effect.deletes) };
            (effect.when.as_constant() != Some(false) && effect.changes().next().is_some()).then_some(effect)
        };

        let places: BTreeMap<&str, usize> = self.geography.places.iter().map(String::as_str).zip(0..).collect();
        let moves: BTreeMap<_, _> = self.geography.moves.iter().map(|walk| (walk.action, walk)).collect();
        let actors = self.domain.actors(self.geography);
        let players: Vec<bool> = self.domain.actions.iter().map(|action| is_for(action, player, walkers)).collect();
        let mut steps = Vec::new();
        let mut instances = Vec::new();
        for (index, (step, (action, objects))) in self.task.steps.iter().zip(&self.instances).enumerate() {
            let arguments: Vec<String> = objects.iter().map(|&object| self.universe.name(object).to_owned()).collect();
            let walk = moves.get(action).and_then(|walk| {
                let [from, to] = [walk.from, walk.to].map(|end| places.get(&*arguments[end]).copied());
                Some(Walk { who: objects[walk.who] as usize, from: from?, to: to? })
            });
            let stays = walk.is_some_and(|walk| walk.from == walk.to);
            let is_idle = stays && step.effects.iter().flat_map(Effect::changes).count() <= 2;
            if self.relaxation.can_take(StepId(index)) && !is_idle {
                steps.push(Step {
                    needs: condition(&step.needs),
                    effects: step.effects.iter().filter_map(effect).collect(),
                    by_player: actors[*action].map_or(players[*action], |actor| Some(&*arguments[actor]) == player),
                    walk: walk.filter(|_| !stays),
                    tags: self.domain.actions[*action].tags.clone(),
                });
                instances.push(Instance { action: *action, arguments });
            }
        }
        let path = |(literal, atom): (&Literal, u32)| {
            let (from, to) = self.geography.way(literal).filter(|(from, to)| from != to)?;
            Some(Path { from: *places.get(from)?, to: *places.get(to)?, atom: Atom(atom) })
        };
        let paths = literals.iter().zip(0..).filter_map(path).collect();
        let (initial, goal) = (list(&self.task.initial), condition(&self.task.goal));
        let task = Task { atoms: literals.len(), initial, goal, steps, places: self.task.places, paths };
        Grounded { task, literals, instances, may_end: self.relaxation.can_end() }
    }
}

/// An action with no parameter for its actor is the player's, unless the first character that it names is another.
fn is_for(action: &Action, player: Option<&str>, walkers: &[&str]) -> bool {
    let mut named = action.literals().flat_map(|literal| &literal.arguments).map(String::as_str).take(100);
    named.find(|name| Some(*name) == player || walkers.contains(name)).is_none_or(|first| Some(first) == player)
}

fn compile(
    domain: &Domain,
    geography: &Geography,
    universe: &Universe,
    places: &[Object],
    predicates: &mut Predicates,
) -> Result<Vec<Schema>, Vec<Diagnostic>> {
    let goal = Action {
        name: "goal".to_owned(),
        parameters: Vec::new(),
        needs: domain.goal.clone(),
        changes: Vec::new(),
        tags: Tags::default(),
        origin: domain.goal_origin.clone(),
    };
    let mut schemas = Vec::new();
    let mut mistakes = Vec::new();
    for action in domain.rules().chain([&goal]) {
        match Schema::new(action, universe, predicates) {
            Ok(schema) => schemas.push(schema),
            Err(name) => {
                let message = format!("the variable `{name}` is not declared");
                mistakes.push(action.origin.error(message, "make it a parameter, or name an object").about(&name));
            }
        }
    }
    if !mistakes.is_empty() {
        return Err(mistakes);
    }
    // Without this, an untyped move that needs no adjacency would let people walk into each other.
    let mut places = places.to_vec();
    places.sort_unstable();
    for walk in &geography.moves {
        let action = &domain.actions[walk.action];
        let to = &action.parameters[walk.to];
        let is_needed =
            action.needs.literals().iter().any(|(need, wanted)| *wanted && need.arguments.contains(&to.name));
        if to.types.is_empty() && !is_needed {
            schemas[walk.action].ranges[walk.to] = places.as_slice().into();
        }
    }
    Ok(schemas)
}

fn too_large(origin: &Origin, what: &str) -> Diagnostic {
    let message = format!("the story space is too large: there are too many ways to fill in {what}");
    let fix = format!(
        "narrow the variables with types or preconditions, or use fewer objects; at most {MAX_STEPS} steps fit"
    );
    origin.error(message, fix)
}
