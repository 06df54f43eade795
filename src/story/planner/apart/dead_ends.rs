//! Dead ends, found part by part.
//!
//! Parts are merged until each state of each is either one from which the part can be finished, or one from which it
//! can never meet its share of the goal. The goal is then lost just when some part is in a state of the second kind.

use super::division::{Division, Standing};
use super::part::Part;
use super::precedence::Precedence;
use super::zones::Zones;
use crate::story::planner::budget::{Budget, Stop};
use crate::story::planner::machine::holds;
use crate::story::planner::reduce::{Reduced, relevance};
use crate::story::planner::relaxation::Lists;
use crate::story::planner::shortest::blind;
use crate::story::planner::table::Table;
use crate::story::planner::{Atom, Condition, DeadEnds, Machine, StepId, Task};
use std::collections::BTreeMap;

/// The work that may go into the shortest way to the dead ends of one part.
const WAY_BUDGET: u64 = 2_000_000;

/// The task as far as it can help or harm the goal.
struct Subject {
    reduced: Reduced,
    /// For each of its atoms: its value at the start, and whether it stands for a zone.
    initial: Vec<bool>,
    is_zone: Vec<bool>,
    is_walk: Vec<bool>,
}

/// The states that one part may come to.
struct Census {
    states: Table,
    is_lost: Vec<bool>,
    /// Whether it can be finished from all the others, once all its suppliers are.
    can_finish: bool,
}

/// The dead ends of a task with nothing unreachable in it, and about how many states its parts have together.
/// It stops as spent if a walker may get stuck, since the parts then say too little.
pub(in crate::story::planner) fn by_parts(task: &Task, budget: &mut Budget) -> Result<(DeadEnds, usize), Stop> {
    let zones = Zones::new(task);
    if !zones.is_exact {
        return Err(Stop::Spent);
    }
    let (subject, helps) = Subject::new(&zones);
    let mut division = Division::new(&subject.reduced.task, helps);
    let precedence = Precedence::new(&subject.reduced.task);
    let mut censuses = BTreeMap::new();
    let order = division.order(&subject.reduced.task, budget, |part, is_ready, budget| {
        if !censuses.contains_key(&part.atoms) {
            censuses.insert(part.atoms.clone(), subject.census(part, &precedence, budget)?);
        }
        subject.standing(part, &censuses[&part.atoms], is_ready, budget)
    })?;
    if order.is_none() {
        return Ok((DeadEnds { states: 1, lost: 1, ways: vec![Vec::new()], is_complete: true }, 1));
    }

    let machine = Machine::new(task);
    let mut search = task.clone();
    let mut found = DeadEnds { states: 0, lost: 0, ways: Vec::new(), is_complete: true };
    let mut together = 1usize;
    for part in &division.parts {
        let census = &censuses[&part.atoms];
        found.states += census.states.len();
        together = together.saturating_mul(census.states.len());
        let lost: Vec<_> = census.those(true).map(|state| subject.describe(part, state)).collect();
        let count = lost.len();
        if count == 0 {
            continue;
        }
        search.goal = Condition::Any(lost);
        match budget.attempt(WAY_BUDGET, |budget| shortest_way(&search, budget))? {
            Some(Some(way)) if !passes_goal(&machine, &way) => {
                found.lost += count;
                found.ways.push(way);
            }
            // The census takes for granted all that other parts could allow, which may be too much.
            Some(None) => {}
            _ => found.is_complete = false,
        }
    }
    found.ways.sort_by_key(Vec::len);
    Ok((found, together))
}

fn shortest_way(task: &Task, budget: &mut Budget) -> Result<Option<Vec<StepId>>, Stop> {
    budget.spend((task.atoms + task.steps.len()) as u64)?;
    let reduced = Reduced::relevant(task);
    Ok(blind(&reduced.task, budget)?.map(|way| reduced.restore(&way)))
}

/// Play ends at the goal, so such a way is none.
fn passes_goal(machine: &Machine, way: &[StepId]) -> bool {
    let mut state = machine.initial().clone();
    way.iter().any(|&step| {
        let has_ended = machine.is_goal(&state);
        state = machine.apply(&state, step);
        has_ended
    })
}

impl Subject {
    /// Also says of each step whether it can help. One that cannot is taken to be open whenever it may be.
    fn new(zones: &Zones) -> (Self, Vec<bool>) {
        let (wanted, helps) = relevance(&zones.task);
        let matters = |atom: Atom| wanted[atom.0 as usize] != [false; 2];
        let mut task = zones.task.clone();
        for step in &mut task.steps {
            step.needs = step.needs.substitute(&mut |&atom, value| match matters(atom) {
                true => Condition::literal(atom, value),
                false => Condition::constant(true),
            });
        }
        let reduced = Reduced::new(&task, matters, |_| true);
        let is_zone = reduced.atoms.iter().map(|atom| zones.is_station[atom.0 as usize]).collect();
        (Self { initial: reduced.task.initial_values(), is_zone, is_walk: zones.is_walk.clone(), reduced }, helps)
    }

    fn census(&self, part: &Part, precedence: &Precedence, budget: &mut Budget) -> Result<Census, Stop> {
        // With every zone open from the start, no two states differ only in how far someone has walked.
        let start = part.state(|atom| self.initial[atom.0 as usize] || self.is_zone[atom.0 as usize], |_| true);
        let mut states = Table::new(start.len());
        states.insert(&start);
        // Suppliers are taken to allow anything. But if one must wait for this part, so must a step that needs it.
        budget.spend((part.steps.len() * part.asked.len()) as u64)?;
        let awaited = |&(step, _): &(StepId, bool)| -> Vec<(Atom, bool)> {
            let asked = part.asked.iter().filter(|&&literal| precedence.holds_before(literal, step));
            asked
                .filter_map(|(atom, value)| Some((Atom(part.atoms.binary_search(atom).ok()? as u32), *value)))
                .collect()
        };
        let awaited: Vec<_> = part.steps.iter().map(awaited).collect();
        let is_due =
            |state: &[u64], step: StepId| awaited[step.0].iter().all(|&(atom, value)| holds(state, atom) == value);
        explore(&part.machine, &mut states, |state, steps| steps.retain(|&step| is_due(state, step)), budget)?;
        let all: Vec<Vec<u64>> = (0..states.len()).map(|it| self.rewind(part, states.state(it), |_| true)).collect();
        let can_win = self.can_end(part, &Machine::new(&part.selfish_task()), &all, budget)?;
        let can_finish = self.can_end(part, &part.machine, &all, budget)? == can_win;
        Ok(Census { states, is_lost: can_win.iter().map(|can_win| !can_win).collect(), can_finish })
    }

    fn standing(&self, part: &Part, census: &Census, is_ready: &[bool], budget: &mut Budget) -> Result<Standing, Stop> {
        if census.is_lost[0] {
            return Ok(Standing::Lost);
        } else if !census.can_finish {
            return Ok(Standing::Contested);
        } else if part.suppliers.iter().all(|&supplier| is_ready[supplier]) {
            return Ok(Standing::Ready);
        }
        let starts: Vec<_> = census.those(false).map(|it| self.rewind(part, it, |part| is_ready[part])).collect();
        let is_stuck = self.can_end(part, &part.machine, &starts, budget)?.contains(&false);
        Ok(if is_stuck { Standing::Waiting } else { Standing::Ready })
    }

    /// Whether the steps that help lead from each of `starts` to the machine's goal.
    fn can_end(
        &self,
        part: &Part,
        machine: &Machine,
        starts: &[Vec<u64>],
        budget: &mut Budget,
    ) -> Result<Vec<bool>, Stop> {
        let mut states = Table::new(machine.words());
        let starts: Vec<usize> = starts.iter().map(|start| states.insert(start).0).collect();
        let mut next = vec![0; machine.words()];
        let choose = |state: &[u64], steps: &mut Vec<StepId>| {
            steps.retain(|step| part.steps[step.0].1);
            // To reach a new zone never harms, so nothing else need be tried first.
            let mut walks = steps.iter().copied().filter(|step| self.is_walk[part.steps[step.0].0.0]);
            let opens_zone = |&walk: &StepId| {
                machine.advance(state, walk, &mut next);
                next != state
            };
            if let Some(walk) = walks.find(opens_zone) {
                *steps = vec![walk];
            }
        };
        let arrivals = explore(machine, &mut states, choose, budget)?;
        let sources = Lists::new(states.len(), arrivals.iter().copied());
        let mut open: Vec<usize> = (0..states.len()).filter(|&state| machine.ends(states.state(state))).collect();
        let mut can_end = vec![false; states.len()];
        while let Some(state) = open.pop() {
            if !std::mem::replace(&mut can_end[state], true) {
                open.extend(sources.of(state as u32).iter().map(|&source| source as usize));
            }
        }
        Ok(starts.into_iter().map(|start| can_end[start]).collect())
    }

    /// A part's state with the walkers back where they started, which they can always be.
    fn rewind(&self, part: &Part, state: &[u64], is_finished: impl Fn(usize) -> bool) -> Vec<u64> {
        let value = |atom: Atom| match part.atoms.binary_search(&atom) {
            Ok(own) if !self.is_zone[atom.0 as usize] => holds(state, Atom(own as u32)),
            _ => self.initial[atom.0 as usize],
        };
        part.state(value, is_finished)
    }

    /// That a part is in a state, as a condition of the real task.
    fn describe(&self, part: &Part, state: &[u64]) -> Condition<Atom> {
        let facts = (0..).zip(&part.atoms).filter(|(_, atom)| !self.is_zone[atom.0 as usize]);
        let literal = |(own, atom): (u32, &Atom)| {
            Condition::literal(self.reduced.atoms[atom.0 as usize], holds(state, Atom(own)))
        };
        Condition::All(facts.map(literal).collect())
    }
}

impl Census {
    fn those(&self, is_lost: bool) -> impl Iterator<Item = &[u64]> {
        let numbers = (0..self.states.len()).filter(move |&state| self.is_lost[state] == is_lost);
        numbers.map(|state| self.states.state(state))
    }
}

/// Adds all that follows from `states`, and returns each transition as `(to, from)`. `choose` narrows the open steps.
fn explore(
    machine: &Machine,
    states: &mut Table,
    mut choose: impl FnMut(&[u64], &mut Vec<StepId>),
    budget: &mut Budget,
) -> Result<Vec<(u32, u32)>, Stop> {
    let mut state = vec![0; machine.words()];
    let mut next = state.clone();
    let mut steps = Vec::new();
    let mut arrivals = Vec::new();
    let mut current = 0;
    while current < states.len() {
        state.copy_from_slice(states.state(current));
        budget.spend(machine.open_steps(&state, &mut steps))?;
        choose(&state, &mut steps);
        for &step in &steps {
            machine.advance(&state, step, &mut next);
            arrivals.push((states.insert(&next).0 as u32, current as u32));
        }
        current += 1;
    }
    Ok(arrivals)
}
