//! A shortest plan, by a search that takes a step and the walks that lead to it as one errand.
//!
//! It never stops a walker halfway, which leaves out most states when there are many places or walkers.

use super::budget::{Budget, Stop};
use super::machine::{clear, holds, ones_in, set};
use super::table::Tree;
use super::walkers::{LazyWalk, Walkers};
use super::{Atom, Condition, Effect, Machine, Step, StepId, Task};
use std::collections::BTreeSet;

pub(super) struct Errands {
    /// Runs the steps that are no lazy walks, and then one that needs the goal and adds the atom `ended`.
    machine: Machine,
    ended: Atom,
    /// What each of those is in the task, apart from the last.
    steps: Vec<StepId>,
    /// Where each needs its walkers.
    stations: Vec<Vec<Atom>>,
    /// Has a step for each walk, which needs only the guard.
    guards: Machine,
    walks: Vec<LazyWalk>,
    /// For each atom, the walks from it and where they lead.
    exits: Vec<Vec<(StepId, Atom)>>,
    /// The atoms that are stations.
    all_stations: Vec<u64>,
}

/// Where the walkers can go from one state.
struct Range {
    /// The state with each walker at every station that it can come to.
    everywhere: Vec<u64>,
    /// For each of those stations: how far it is, where its walker is now, and the last walk to it.
    routes: Vec<(u32, Atom, StepId)>,
    queue: Vec<Atom>,
}

impl Errands {
    /// `None` if no walk can be put off.
    pub fn new(task: &Task) -> Option<Self> {
        let walkers = Some(Walkers::new(task)).filter(|walkers| !walkers.walks.is_empty())?;
        let lazy: BTreeSet<StepId> = walkers.walks.iter().map(|walk| walk.step).collect();
        let steps: Vec<StepId> = (0..task.steps.len()).map(StepId).filter(|step| !lazy.contains(step)).collect();
        let ended = Atom(task.atoms as u32);
        let ending = [Effect { when: Condition::default(), adds: vec![ended], deletes: Vec::new() }];
        let parts = steps.iter().map(|step| &task.steps[step.0]).map(|step| (&step.needs, step.effects.as_slice()));
        let errand = |(needs, effects): (&Condition<Atom>, &[Effect<Atom>])| {
            // It is tried with the walkers everywhere at once, so what else it asks about them is settled here.
            let stations = walkers.stations(needs);
            let rest = needs.substitute(&mut |&atom, wanted| match walkers.owners.get(&atom) {
                Some(owner) => Condition::constant((stations[owner] == atom) == wanted),
                None => Condition::literal(atom, wanted),
            });
            let needs = Condition::join(true, stations.values().copied().map(Condition::Holds).chain([rest]));
            (Step { needs, effects: effects.to_vec(), ..Step::default() }, Vec::from_iter(stations.into_values()))
        };
        let (errands, stations) = parts.chain([(&task.goal, &ending[..])]).map(errand).unzip();
        let run = |steps| {
            Machine::new(&Task { atoms: task.atoms + 1, initial: task.initial.clone(), steps, ..Task::default() })
        };
        let guards =
            run(walkers.walks.iter().map(|walk| Step { needs: walk.guard.clone(), ..Step::default() }).collect());
        let mut exits = vec![Vec::new(); task.atoms];
        for (index, walk) in walkers.walks.iter().enumerate() {
            exits[walk.from.0 as usize].push((StepId(index), walk.to));
        }
        let all_stations = guards.state_of(walkers.owners.keys().copied()).0.into();
        Some(Self { machine: run(errands), ended, steps, stations, guards, walks: walkers.walks, exits, all_stations })
    }

    /// Dijkstra's search, with a list of states for each number of steps.
    pub fn shortest(&self, budget: &mut Budget) -> Result<Option<Vec<StepId>>, Stop> {
        let start = &self.machine.initial().0;
        let mut tree = Tree::new(start);
        let mut costs = vec![0];
        let mut waiting = vec![vec![0u32]];
        let routes = vec![(0, Atom(0), StepId(0)); self.exits.len()];
        let mut range = Range { everywhere: start.to_vec(), routes, queue: Vec::new() };
        let mut state = start.to_vec();
        let mut there = start.to_vec();
        let mut next = start.to_vec();
        let mut open = Vec::new();
        let mut cost = 0;
        while let Some(level) = waiting.get_mut(cost as usize).map(std::mem::take) {
            for current in level.into_iter().map(|current| current as usize) {
                if costs[current] < cost {
                    continue;
                }
                state.copy_from_slice(tree.states.state(current));
                if holds(&state, self.ended) {
                    return Ok(Some(self.spell_out(&tree, current, &mut range)));
                }
                budget
                    .spend(self.survey(&state, &mut range) + self.machine.open_steps(&range.everywhere, &mut open))?;
                for &errand in &open {
                    there.copy_from_slice(&state);
                    let mut total = cost + 1;
                    for &station in &self.stations[errand.0] {
                        let (distance, origin, _) = range.routes[station.0 as usize];
                        clear(&mut there, origin);
                        set(&mut there, station);
                        total += distance;
                    }
                    self.machine.advance(&there, errand, &mut next);
                    let (index, is_new) = tree.reach(&next, current, errand)?;
                    if is_new {
                        costs.push(u32::MAX);
                    }
                    if total < costs[index] {
                        costs[index] = total;
                        tree.reroute(index, current, errand);
                        waiting.resize(waiting.len().max(total as usize + 1), Vec::new());
                        waiting[total as usize].push(index as u32);
                    }
                }
            }
            cost += 1;
            budget.depth += 1;
        }
        Ok(None)
    }

    /// Fills `range`, and returns the work of doing so.
    fn survey(&self, state: &[u64], range: &mut Range) -> u64 {
        let Range { everywhere, routes, queue } = range;
        everywhere.copy_from_slice(state);
        queue.clear();
        queue.extend(ones_in(state, &self.all_stations));
        for &origin in queue.iter() {
            routes[origin.0 as usize] = (0, origin, StepId(0));
        }
        let mut next = 0;
        let mut looks = 0;
        while let Some(&from) = queue.get(next) {
            let (distance, origin, _) = routes[from.0 as usize];
            let exits = &self.exits[from.0 as usize];
            for &(walk, to) in exits {
                if !holds(everywhere, to) && self.guards.permits(state, walk) {
                    set(everywhere, to);
                    routes[to.0 as usize] = (distance + 1, origin, walk);
                    queue.push(to);
                }
            }
            next += 1;
            looks = looks + 1 + exits.len() as u64;
        }
        looks / 4
    }

    /// The steps of the task that lead to a state.
    fn spell_out(&self, tree: &Tree, mut index: usize, range: &mut Range) -> Vec<StepId> {
        let mut plan = Vec::new();
        for errand in tree.way_to(index).into_iter().rev() {
            index = tree.parent(index);
            self.survey(tree.states.state(index), range);
            plan.extend(self.steps.get(errand.0));
            for mut station in self.stations[errand.0].iter().copied() {
                while let (1.., _, walk) = range.routes[station.0 as usize] {
                    plan.push(self.walks[walk.0].step);
                    station = self.walks[walk.0].from;
                }
            }
        }
        plan.reverse();
        plan
    }
}
