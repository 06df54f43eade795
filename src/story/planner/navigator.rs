//! The way to the goal from wherever play has led, quickly enough to ask after every step.

use super::apart::{FEW_SCENES, Outline, PartPlanner};
use super::budget::{Budget, Stop};
use super::greedy::{greedy, trim};
use super::reduce::Reduced;
use super::shortest::breadth_first;
use super::table::Table;
use super::{Machine, Relaxation, State, StepId, Task};
use crate::base::progress::Progress;

/// The work that one answer may spend on a shortest plan, on planning by parts, and on any plan.
const EXACT_BUDGET: u64 = 300_000;
const PARTS_BUDGET: u64 = 10_000_000;
const GREEDY_BUDGET: u64 = 4_000_000;
const GLANCE_BUDGET: u64 = 30_000;
/// Past this many bytes of known states, it forgets them before it learns more.
const MAX_REMEMBERED: usize = 16 << 20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Way {
    /// It is empty at the goal.
    Found(Vec<StepId>),
    /// The goal cannot be reached any more.
    Lost,
    /// The budget ran out.
    Unknown,
}

/// How things stand with the goal. The better prospect is the lesser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Prospect {
    /// It can be reached with about so many scenes.
    Within(usize),
    /// The budget ran out.
    Unknown,
    Lost,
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
///
/// Its states are those of the [`Machine`] of the same task.
pub(crate) struct Navigator {
    reduced: Reduced,
    machine: Machine,
    relaxation: Relaxation,
    by_parts: PartPlanner,
    /// For each step of the whole task, whether it is more than a walk.
    is_scene: Vec<bool>,
    known: Table,
    verdicts: Vec<Verdict>,
    work: u64,
}

impl Navigator {
    pub fn new(task: &Task) -> Self {
        let reduced = Reduced::relevant(task);
        let machine = Machine::new(&reduced.task);
        Self {
            relaxation: Relaxation::new(&reduced.task),
            by_parts: PartPlanner::new(task),
            is_scene: task.steps.iter().map(|step| !step.only_walks()).collect(),
            known: Table::new(machine.words()),
            verdicts: Vec::new(),
            work: 0,
            reduced,
            machine,
        }
    }

    /// The work of all its answers so far.
    pub fn work(&self) -> u64 {
        self.work
    }

    pub fn way_to_goal(&mut self, state: &State) -> Way {
        let start = self.project(state);
        let mut index = self.known.find(&start.0).unwrap_or_else(|| self.learn(state, start));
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

    /// Far from the goal this needs no plan, and is much cheaper than one.
    pub fn prospect(&mut self, state: &State) -> Prospect {
        match self.counting(PARTS_BUDGET, |this, budget| this.outline(state, budget)) {
            Ok(None) => return Prospect::Lost,
            Ok(Some(outline)) if self.by_parts.is_exact() && outline.scenes() > FEW_SCENES => {
                return Prospect::Within(outline.scenes());
            }
            _ => {}
        }
        match self.way_to_goal(state) {
            Way::Found(plan) => Prospect::Within(plan.iter().filter(|step| self.is_scene[step.0]).count()),
            Way::Lost => Prospect::Lost,
            Way::Unknown => Prospect::Unknown,
        }
    }

    /// What can be told with next to no search.
    pub fn glance(&mut self, state: &State) -> Prospect {
        match self.counting(GLANCE_BUDGET, |this, budget| this.outline(state, budget)) {
            Ok(None) => Prospect::Lost,
            Ok(Some(outline)) if self.by_parts.is_exact() => Prospect::Within(outline.scenes()),
            _ => Prospect::Unknown,
        }
    }

    fn project(&self, state: &State) -> State {
        self.reduced.project(&self.machine, |atom| state.holds(atom))
    }

    fn counting<T>(&mut self, limit: u64, search: impl FnOnce(&mut Self, &mut Budget) -> T) -> T {
        let progress = Progress::default();
        let mut budget = Budget::new(limit, &progress);
        let outcome = search(self, &mut budget);
        self.work += budget.spent();
        outcome
    }

    /// `None` only if the goal is lost.
    fn outline(&mut self, state: &State, budget: &mut Budget) -> Result<Option<Outline>, Stop> {
        let start = self.project(state);
        if self.relaxation.has_hope(&start.0) { self.by_parts.outline(state, budget) } else { Ok(None) }
    }

    fn learn(&mut self, whole: &State, start: State) -> usize {
        if self.known.bytes() > MAX_REMEMBERED {
            self.known = Table::new(self.machine.words());
            self.verdicts.clear();
        }
        let plan = match self.counting(u64::MAX, |this, budget| this.search(whole, &start.0, budget)) {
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

    /// `start` is what matters of the state `whole`.
    fn search(&mut self, whole: &State, start: &[u64], budget: &mut Budget) -> Result<Option<Vec<StepId>>, Stop> {
        let outline = match budget.attempt(PARTS_BUDGET, |budget| self.outline(whole, budget))? {
            Some(None) => return Ok(None),
            outline => outline.flatten(),
        };
        let is_near = outline.as_ref().is_none_or(|outline| outline.scenes() <= FEW_SCENES);
        let exact = |budget: &mut Budget| breadth_first(&self.machine, start, budget);
        if is_near && let Some(plan) = budget.attempt(EXACT_BUDGET, exact)? {
            return Ok(plan);
        }
        let woven = match &outline {
            Some(outline) => budget.attempt(PARTS_BUDGET, |budget| self.by_parts.weave(whole, outline, budget))?,
            None => None,
        };
        let mut plan = match woven.flatten() {
            Some(plan) => self.reduced.keep(&plan),
            None => {
                let any = |budget: &mut Budget| greedy(&self.machine, &mut self.relaxation, start, budget);
                let Some(plan) = budget.attempt(GREEDY_BUDGET, any)?.ok_or(Stop::Spent)? else { return Ok(None) };
                plan
            }
        };
        budget.attempt(EXACT_BUDGET, |budget| trim(&self.machine, start, &mut plan, budget))?;
        Ok(Some(plan))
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
