//! One real plan from the scenes of all parts: always the nearest that can be played, with the walks to it.

use super::Outline;
use super::zones::Zones;
use crate::story::planner::budget::{Budget, Stop};
use crate::story::planner::walkers::LazyWalk;
use crate::story::planner::{Atom, Condition, Effect, Machine, State, StepId, Task};
use std::collections::BTreeSet;

/// So many looks at a scene or a walk are one unit of work.
const LOOKS_PER_UNIT: u64 = 4;

struct Scene {
    step: StepId,
    stations: Vec<Atom>,
    /// It may shut a way, so it waits until nothing else can be played.
    shuts: bool,
}

/// How a walker gets to a station.
#[derive(Clone, Copy)]
struct Route<'a> {
    length: usize,
    origin: Atom,
    last_walk: Option<&'a LazyWalk>,
}

struct Weaver<'a> {
    machine: &'a Machine,
    stations: Vec<Atom>,
    /// For each atom, the walks from it, and the route to it if it is within reach.
    exits: Vec<Vec<&'a LazyWalk>>,
    routes: Vec<Option<Route<'a>>>,
    state: State,
    plan: Vec<StepId>,
}

/// Each step is tested as it is taken, so a plan that is returned is valid.
pub(super) fn weave(
    task: &Task,
    machine: &Machine,
    zones: &Zones,
    start: State,
    outline: &Outline,
    budget: &mut Budget,
) -> Result<Option<Vec<StepId>>, Stop> {
    let guards: BTreeSet<(&Atom, bool)> = zones.walks.iter().flat_map(|walk| walk.guard.literals()).collect();
    let scene = |&step: &StepId| {
        let mut changes = task.steps[step.0].effects.iter().flat_map(Effect::changes);
        let shuts = changes.any(|(atom, value)| guards.contains(&(atom, !value)));
        Scene { step, stations: zones.stations(&task.steps[step.0].needs), shuts }
    };
    // The next scene of each part is the last of its list.
    let mut parts: Vec<Vec<Scene>> = outline.parts.iter().map(|part| part.iter().rev().map(scene).collect()).collect();
    let mut weaver = Weaver::new(machine, zones, start);
    while !machine.is_goal(&weaver.state) {
        budget.spend(1 + (parts.len() + zones.walks.len()) as u64 / LOOKS_PER_UNIT)?;
        weaver.find_routes();
        let Some(scene) = weaver.nearest(task, &parts).and_then(|part| parts[part].pop()) else {
            let has_ended = weaver.walk_to(&zones.stations(&task.goal)) && machine.is_goal(&weaver.state);
            return Ok(has_ended.then_some(weaver.plan));
        };
        if !(weaver.walk_to(&scene.stations) && weaver.take(scene.step)) {
            return Ok(None);
        }
    }
    Ok(Some(weaver.plan))
}

impl<'a> Weaver<'a> {
    fn new(machine: &'a Machine, zones: &'a Zones, state: State) -> Self {
        let atoms = zones.is_station.len();
        let stations = (0..atoms).filter(|&atom| zones.is_station[atom]).map(|atom| Atom(atom as u32)).collect();
        let mut exits = vec![Vec::new(); atoms];
        for walk in &zones.walks {
            exits[walk.from.0 as usize].push(walk);
        }
        Self { machine, stations, exits, routes: vec![None; atoms], state, plan: Vec::new() }
    }

    fn find_routes(&mut self) {
        let mut queue = Vec::new();
        for &station in &self.stations {
            let route = self.state.holds(station).then_some(Route { length: 0, origin: station, last_walk: None });
            self.routes[station.0 as usize] = route;
            queue.extend(route.map(|route| (station, route)));
        }
        let mut next = 0;
        while let Some(&(from, so_far)) = queue.get(next) {
            next += 1;
            for &walk in &self.exits[from.0 as usize] {
                if self.routes[walk.to.0 as usize].is_none() && walk.guard.is_met(&|&atom| self.state.holds(atom)) {
                    let route = Route { length: so_far.length + 1, origin: so_far.origin, last_walk: Some(walk) };
                    self.routes[walk.to.0 as usize] = Some(route);
                    queue.push((walk.to, route));
                }
            }
        }
    }

    /// The part whose next scene should be played now.
    fn nearest(&self, task: &Task, parts: &[Vec<Scene>]) -> Option<usize> {
        let mut best = None;
        for (part, scene) in parts.iter().enumerate().filter_map(|(part, scenes)| Some((part, scenes.last()?))) {
            let lengths = scene.stations.iter().map(|station| Some(self.routes[station.0 as usize]?.length));
            let Some(distance) = lengths.sum::<Option<usize>>() else { continue };
            let rank = (scene.shuts, distance, part);
            if best.is_none_or(|best| rank < best) && self.would_meet(&task.steps[scene.step.0].needs, &scene.stations)
            {
                best = Some(rank);
            }
        }
        best.map(|(.., part)| part)
    }

    fn would_meet(&self, needs: &Condition<Atom>, stations: &[Atom]) -> bool {
        let is_left =
            |atom: Atom| stations.iter().any(|it| self.routes[it.0 as usize].is_some_and(|it| it.origin == atom));
        needs.is_met(&|&atom| stations.contains(&atom) || self.state.holds(atom) && !is_left(atom))
    }

    fn walk_to(&mut self, stations: &[Atom]) -> bool {
        let mut walks = Vec::new();
        for mut station in BTreeSet::from_iter(stations.iter().copied()) {
            while let Some(walk) = self.routes[station.0 as usize].and_then(|route| route.last_walk) {
                walks.push(walk.step);
                station = walk.from;
            }
        }
        walks.into_iter().rev().all(|walk| self.take(walk))
    }

    /// False if the step is not open. The story ends at the goal, so past that it takes none.
    fn take(&mut self, step: StepId) -> bool {
        if self.machine.is_goal(&self.state) {
            return true;
        }
        let is_open = self.machine.permits(&self.state.0, step);
        self.state = self.machine.apply(&self.state, step);
        self.plan.push(step);
        is_open
    }
}
