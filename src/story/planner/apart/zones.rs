//! The task as it would be if a walker could count on being wherever they have once been able to go.
//!
//! A *station* is an atom that says where a walker stands. Stations between which nothing ever bars the way are one
//! *zone*, and one of them stands for it. It becomes true when the zone is reached, and stays so. A goal that is lost
//! even then is really lost.

use super::ways_back::WaysBack;
use crate::story::planner::map::Parts;
use crate::story::planner::walkers::{LazyWalk, swap};
use crate::story::planner::{Atom, Condition, Effect, Step, StepId, Task};
use std::collections::{BTreeMap, BTreeSet};

pub(super) struct Zones {
    /// It has the same atoms and steps as the real one.
    pub task: Task,
    /// For each station the one that stands for its zone, and for any other atom itself.
    pub zone_of: Vec<Atom>,
    pub is_station: Vec<bool>,
    pub walks: Vec<LazyWalk>,
    /// For each step, whether it is one of `walks`.
    pub is_walk: Vec<bool>,
    /// Whether walkers can always go back, so that the task has a plan just where the real one has.
    pub is_exact: bool,
}

/// A step that takes a walker from one station to another, be it a walk or a scene.
pub(super) struct Move {
    pub step: StepId,
    pub from: Atom,
    pub to: Atom,
}

/// What a task does with one walker.
#[derive(Default)]
struct Walker {
    is_player: bool,
    moves: Vec<Move>,
    /// Something asks where they are not, or may leave them nowhere or at two stations.
    is_irregular: bool,
    /// An effect depends on where they stand, so that cannot be forgotten.
    is_watched: bool,
}

impl Zones {
    pub fn new(task: &Task) -> Self {
        let mut walks = Vec::new();
        let mut owners = vec![None; task.atoms];
        for (index, step) in task.steps.iter().enumerate() {
            if let (Some(marked), Some(walk)) = (step.walk, swap((index, step))) {
                owners[walk.from.0 as usize] = Some(marked.who);
                owners[walk.to.0 as usize] = Some(marked.who);
                walks.push(walk);
            }
        }
        simplify_guards(task, &owners, &mut walks);
        let zone_of = join_zones(task.atoms, &walks);
        let mut ways_back = WaysBack::new(task, &walks, &zone_of);
        let mut is_exact = true;
        let mut forgotten = BTreeSet::new();
        for (who, walker) in study_walkers(task, &owners, &walks) {
            let can_return = !walker.is_irregular && walker.moves.iter().all(|step| ways_back.exist(step));
            // Another character who may get stuck is planned step by step, which ties together only their own quests.
            if !walker.is_watched && (can_return || walker.is_player) {
                forgotten.insert(who);
                is_exact &= can_return;
            }
        }
        let is_station: Vec<bool> =
            owners.iter().map(|owner| owner.is_some_and(|it| forgotten.contains(&it))).collect();
        walks.retain(|walk| is_station[walk.from.0 as usize] && is_station[walk.to.0 as usize]);
        let mut is_walk = vec![false; task.steps.len()];
        for walk in &walks {
            is_walk[walk.step.0] = true;
        }
        let zone = |atom: usize| if is_station[atom] { zone_of[atom] } else { Atom(atom as u32) };
        let zone_of = (0..task.atoms).map(zone).collect();
        let mut zones = Self { task: Task::default(), zone_of, is_station, walks, is_walk, is_exact };
        let mut steps: Vec<Step> = task.steps.iter().map(|step| zones.relax_step(step)).collect();
        for walk in &zones.walks {
            steps[walk.step.0].needs = zones.relax_condition(&plain_needs(walk));
        }
        zones.task = Task {
            atoms: task.atoms,
            initial: task.initial.iter().map(|atom| zones.zone_of[atom.0 as usize]).collect(),
            goal: zones.relax_condition(&task.goal),
            steps,
            ..Task::default()
        };
        zones
    }

    /// The stations at which a condition needs its walkers.
    pub fn stations(&self, needs: &Condition<Atom>) -> Vec<Atom> {
        needed_atoms(needs).filter(|atom| self.is_station[atom.0 as usize]).collect()
    }

    fn relax_condition(&self, condition: &Condition<Atom>) -> Condition<Atom> {
        condition.substitute(&mut |&atom, wanted| match self.is_station[atom.0 as usize] {
            true if wanted => Condition::Holds(self.zone_of[atom.0 as usize]),
            true => Condition::constant(true),
            false => Condition::literal(atom, wanted),
        })
    }

    fn relax_step(&self, step: &Step) -> Step {
        let needs = self.relax_condition(&step.needs);
        // To arrive in the zone that one sets out from is no change, and must not tie this step to others.
        let reached = self.stations(&needs);
        let relax_effect = |effect: &Effect<Atom>| {
            let adds = effect.adds.iter().map(|atom| self.zone_of[atom.0 as usize]);
            Effect {
                when: effect.when.clone(),
                adds: adds.filter(|zone| !reached.contains(zone)).collect(),
                deletes: effect.deletes.iter().copied().filter(|atom| !self.is_station[atom.0 as usize]).collect(),
            }
        };
        Step { effects: step.effects.iter().map(relax_effect).collect(), needs, ..Step::default() }
    }
}

fn needed_atoms(needs: &Condition<Atom>) -> impl Iterator<Item = Atom> {
    needs.conjuncts().into_iter().filter_map(|need| if let Condition::Holds(atom) = need { Some(*atom) } else { None })
}

fn plain_needs(walk: &LazyWalk) -> Condition<Atom> {
    Condition::All(vec![Condition::Holds(walk.from), walk.guard.clone()])
}

/// Takes out of a walk's guard what every scene of its walker needs anyway, such as their being alive.
/// Nobody has to set out before they are wanted, and by then it holds.
fn simplify_guards(task: &Task, owners: &[Option<usize>], walks: &mut [LazyWalk]) {
    let is_scene = |index: &usize| walks.binary_search_by_key(&StepId(*index), |walk| walk.step).is_err();
    let scenes = (0..task.steps.len()).filter(is_scene).map(|index| &task.steps[index].needs);
    let mut shared: BTreeMap<usize, BTreeSet<&Condition<Atom>>> = BTreeMap::new();
    for needs in scenes.chain([&task.goal]) {
        let own = BTreeSet::from_iter(needs.conjuncts());
        for who in needs.literals().into_iter().filter_map(|(atom, _)| owners[atom.0 as usize]) {
            shared.entry(who).or_insert_with(|| own.clone()).retain(|need| own.contains(need));
        }
    }
    for walk in walks {
        if let Some(shared) = owners[walk.from.0 as usize].and_then(|who| shared.get(&who)) {
            let rest = walk.guard.conjuncts().into_iter().filter(|need| !shared.contains(need));
            walk.guard = Condition::join(true, rest.cloned());
        }
    }
}

fn join_zones(atoms: usize, walks: &[LazyWalk]) -> Vec<Atom> {
    let free = walks.iter().filter(|walk| walk.guard.as_constant() == Some(true));
    let free: BTreeSet<[usize; 2]> = free.map(|walk| [walk.from.0 as usize, walk.to.0 as usize]).collect();
    let both_ways: Vec<[usize; 2]> = free.iter().copied().filter(|&[a, b]| free.contains(&[b, a])).collect();
    let zones = Parts::new(atoms, &both_ways);
    (0..atoms).map(|atom| Atom(zones.of(atom) as u32)).collect()
}

/// `owners` has the walker of each station.
fn study_walkers(task: &Task, owners: &[Option<usize>], walks: &[LazyWalk]) -> BTreeMap<usize, Walker> {
    let owner = |atom: &Atom| owners[atom.0 as usize];
    let mut walkers: BTreeMap<usize, Walker> = owners.iter().flatten().map(|&who| (who, Walker::default())).collect();
    for (&who, walker) in &mut walkers {
        let starts: BTreeSet<&Atom> = task.initial.iter().filter(|atom| owner(atom) == Some(who)).collect();
        walker.is_irregular = starts.len() != 1;
    }
    let ending = Step { needs: task.goal.clone(), ..Step::default() };
    for (index, step) in task.steps.iter().chain([&ending]).enumerate() {
        // A walk may also ask that its walker is not yet there, which goes without saying.
        let walk = walks.binary_search_by_key(&StepId(index), |walk| walk.step).ok().map(|found| &walks[found]);
        let plain = walk.map(plain_needs);
        let needs = plain.as_ref().unwrap_or(&step.needs);
        let changes = step.effects.iter().flat_map(Effect::changes);
        let named: BTreeSet<usize> = needs.literals().into_iter().chain(changes).filter_map(|it| owner(it.0)).collect();
        for &who in &named {
            let walker = walkers.entry(who).or_default();
            walker.is_player |= step.by_player && step.walk.is_some_and(|walk| walk.who == who);
            match route(needs, &step.effects, |atom| owner(atom) == Some(who)) {
                Some([from, to]) if from == to => {}
                Some([from, to]) => walker.moves.push(Move { step: StepId(index), from, to }),
                None => walker.is_irregular = true,
            }
            // A walk that depends on where another stands may not be open when it is wanted.
            walker.is_irregular |= walk.is_some() && named.len() > 1;
        }
        for who in step.effects.iter().flat_map(|effect| effect.when.literals()).filter_map(|it| owner(it.0)) {
            walkers.entry(who).or_default().is_watched = true;
        }
    }
    walkers
}

/// Where a step needs a walker and where it leaves them, if it is as simple as that.
fn route(needs: &Condition<Atom>, effects: &[Effect<Atom>], is_theirs: impl Fn(&Atom) -> bool) -> Option<[Atom; 2]> {
    let from = needed_atoms(needs).find(&is_theirs)?;
    let asks_more = needs.literals().into_iter().any(|(atom, wanted)| is_theirs(atom) && (*atom != from || !wanted));
    let moving: Vec<&Effect<Atom>> =
        effects.iter().filter(|it| it.changes().any(|(atom, _)| is_theirs(atom))).collect();
    if asks_more || moving.iter().any(|effect| effect.when.as_constant() != Some(true)) {
        return None;
    }
    let mut after: BTreeSet<Atom> = moving.iter().flat_map(|effect| &effect.adds).copied().filter(&is_theirs).collect();
    if !moving.iter().any(|effect| effect.deletes.contains(&from)) {
        after.insert(from);
    }
    after.first().filter(|_| after.len() == 1).map(|&to| [from, to])
}
