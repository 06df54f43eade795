//! The way to the goal from wherever play has led, quickly enough to ask after every step.

use super::budget::{Budget, Stop};
use super::greedy::{greedy, trim};
use super::reduce::Reduced;
use super::shortest::breadth_first;
use super::table::Table;
use super::{Machine, Relaxation, State, StepId, Task};
use crate::base::progress::Progress;

/// The work that one answer may spend on a shortest plan, and then on any plan.
const EXACT_BUDGET: u64 = 300_000;
const GREEDY_BUDGET: u64 = 4_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Way {
    /// It is empty at the goal.
    Found(Vec<StepId>),
    /// The goal cannot be reached any more.
    Lost,
    /// The budget ran out.
    Unknown,
}

#[derive(Clone, Copy, Debug)]
enum Verdict {
    Goal,
    /// A step, and the known state that it leads to. That state was known first, so no chain is a circle.
    Take(StepId, usize),
    Lost,
    Unknown,
}

/// Remembers its answers. After the first step of a plan that it gave, it gives the rest of that plan.
#[derive(Clone, Debug)]
pub(crate) struct Navigator {
    reduced: Reduced,
    machine: Machine,
    relaxation: Relaxation,
    known: Table,
    verdicts: Vec<Verdict>,
}

impl Navigator {
    pub fn new(task: &Task) -> Self {
        let reduced = Reduced::relevant(task);
        let (machine, relaxation) = (Machine::new(&reduced.task), Relaxation::new(&reduced.task));
        Self { known: Table::new(machine.words()), verdicts: Vec::new(), reduced, machine, relaxation }
    }

    /// `state` is one of the [`Machine`] of the same task. It need not be reachable from the task's start.
    pub fn way_to_goal(&mut self, state: &State) -> Way {
        let start = self.reduced.project(&self.machine, |atom| state.holds(atom));
        let mut index = self.known.find(&start.0).unwrap_or_else(|| self.learn(start));
        let mut plan = Vec::new();
        loop {
            match self.verdicts[index] {
                Verdict::Goal => return Way::Found(self.reduced.restore(&plan)),
                Verdict::Lost => return Way::Lost,
                Verdict::Unknown => return Way::Unknown,
                Verdict::Take(step, next) => {
                    plan.push(step);
                    index = next;
                }
            }
        }
    }

    fn learn(&mut self, start: State) -> usize {
        let plan = match self.search(&start.0) {
            Ok(Some(plan)) => plan,
            Ok(None) => return self.record(&start, Verdict::Lost),
            Err(_) => return self.record(&start, Verdict::Unknown),
        };
        let mut state = start;
        let mut trail = Vec::new();
        for step in plan {
            let next = self.machine.apply(&state, step);
            trail.push((std::mem::replace(&mut state, next), step));
        }
        let goal = self.record(&state, Verdict::Goal);
        trail.iter().rev().fold(goal, |next, (state, step)| self.record(state, Verdict::Take(*step, next)))
    }

    fn search(&mut self, start: &[u64]) -> Result<Option<Vec<StepId>>, Stop> {
        if !self.relaxation.has_hope(start) {
            return Ok(None);
        }
        let progress = Progress::default();
        breadth_first(&self.machine, start, &mut Budget::new(EXACT_BUDGET, &progress)).or_else(|_| {
            let mut plan =
                greedy(&self.machine, &mut self.relaxation, start, &mut Budget::new(GREEDY_BUDGET, &progress))?;
            if let Some(plan) = &mut plan {
                trim(&self.machine, start, plan, &mut Budget::new(EXACT_BUDGET, &progress));
            }
            Ok(plan)
        })
    }

    /// A way that has been given out is never changed.
    fn record(&mut self, state: &State, verdict: Verdict) -> usize {
        let (index, is_new) = self.known.insert(&state.0);
        if is_new {
            self.verdicts.push(verdict);
        } else if matches!(self.verdicts[index], Verdict::Unknown) {
            self.verdicts[index] = verdict;
        }
        index
    }
}
