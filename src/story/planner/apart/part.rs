//! One part of a [division](super::division), as a small task of its own.

use super::division::{Share, Standing};
use crate::story::planner::budget::{Budget, Stop};
use crate::story::planner::greedy::{greedy, trim};
use crate::story::planner::machine::set;
use crate::story::planner::shortest::breadth_first;
use crate::story::planner::table::Table;
use crate::story::planner::{Atom, Condition, Effect, Machine, Relaxation, Step, StepId, Task};

/// The work that a part may spend on a shortest plan, and then on any plan.
const EXACT_BUDGET: u64 = 30_000;
const GREEDY_BUDGET: u64 = 2_000_000;

/// Its task has its own atoms, and then one for each supplier, which is true if that is finished.
pub(super) struct Part {
    /// What its atoms are in the whole task, in rising order.
    pub atoms: Vec<Atom>,
    /// What its steps are in the whole task, and whether a plan may count on each.
    pub steps: Vec<(StepId, bool)>,
    /// The parts that it needs, in rising order, and those that need it.
    pub suppliers: Vec<usize>,
    pub readers: Vec<usize>,
    /// What those need of it, as the whole task numbers it.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub asked: Vec<(Atom, bool)>,
    /// Its goal is that the part is finished.
    task: Task,
    pub machine: Machine,
    /// Its share of the whole task's goal.
    goal: Condition<Atom>,
    /// The states that it was asked about, each with its standing and the plan if it is ready.
    known: Table,
    answers: Vec<(Standing, Vec<StepId>)>,
    last_asked: usize,
}

impl Part {
    /// `part_of` has the part of each atom of the whole task.
    pub fn new(whole: &Task, share: Share, part_of: &[usize]) -> Self {
        let Share { atoms, steps, goal, asked, readers, suppliers } = share;
        let suppliers = Vec::from_iter(suppliers);
        let own = |atom: &Atom| atoms.binary_search(atom).ok().map(|index| Atom(index as u32));
        let condition = |condition: &Condition<Atom>, helps: bool| {
            condition.substitute(&mut |atom, wanted| match (
                own(atom),
                suppliers.binary_search(&part_of[atom.0 as usize]),
            ) {
                (Some(atom), _) => Condition::literal(atom, wanted),
                (None, Ok(supplier)) if helps => Condition::Holds(Atom((atoms.len() + supplier) as u32)),
                (None, _) => Condition::constant(true),
            })
        };
        let effect = |effect: &Effect<Atom>| Effect {
            when: condition(&effect.when, true),
            adds: effect.adds.iter().filter_map(own).collect(),
            deletes: effect.deletes.iter().filter_map(own).collect(),
        };
        let step = |&(id, helps): &(StepId, bool)| Step {
            needs: condition(&whole.steps[id.0].needs, helps),
            effects: whole.steps[id.0].effects.iter().map(effect).collect(),
            ..Step::default()
        };
        let goal = condition(&Condition::All(goal), true);
        let given = asked.iter().filter_map(|(atom, value)| Some(Condition::literal(own(atom)?, *value)));
        let task = Task {
            atoms: atoms.len() + suppliers.len(),
            goal: Condition::join(true, given.chain([goal.clone()])),
            steps: steps.iter().map(step).collect(),
            ..Task::default()
        };
        let machine = Machine::new(&task);
        let known = Table::new(machine.words());
        let readers = Vec::from_iter(readers);
        let asked = Vec::from_iter(asked);
        Self { atoms, steps, suppliers, readers, asked, task, machine, goal, known, answers: Vec::new(), last_asked: 0 }
    }

    pub fn has_goal(&self) -> bool {
        self.goal.as_constant() != Some(true)
    }

    /// Its task with no regard for what other parts need.
    pub fn selfish_task(&self) -> Task {
        Task { goal: self.goal.clone(), ..self.task.clone() }
    }

    /// Its state, given which atoms of the whole task hold and which parts are finished.
    pub fn state(&self, holds: impl Fn(Atom) -> bool, is_finished: impl Fn(usize) -> bool) -> Vec<u64> {
        let mut state = vec![0; self.machine.words()];
        let own = self.atoms.iter().map(|&atom| holds(atom));
        let values = own.chain(self.suppliers.iter().map(|&supplier| is_finished(supplier)));
        for (atom, _) in (0..).zip(values).filter(|&(_, value)| value) {
            set(&mut state, Atom(atom));
        }
        state
    }

    /// Whether it can be finished from a state of the whole task.
    pub fn standing(
        &mut self,
        holds: &impl Fn(Atom) -> bool,
        is_ready: &[bool],
        budget: &mut Budget,
    ) -> Result<Standing, Stop> {
        let state = self.state(holds, |supplier| is_ready[supplier]);
        self.last_asked = self.answer(&state, holds, budget)?;
        Ok(self.answers[self.last_asked].0)
    }

    /// The steps of the whole task that finish it, if its last standing was ready.
    pub fn plan(&self) -> &[StepId] {
        &self.answers[self.last_asked].1
    }

    /// An index into `answers`.
    fn answer(&mut self, state: &[u64], holds: &impl Fn(Atom) -> bool, budget: &mut Budget) -> Result<usize, Stop> {
        if let Some(index) = self.known.find(state) {
            return Ok(index);
        }
        let supplied = self.state(holds, |_| true);
        let answer = match search(&self.task, &self.machine, state, budget)? {
            Some(plan) => (Standing::Ready, plan.iter().map(|step| self.steps[step.0].0).collect()),
            None if supplied == state => (self.contested_or_lost(state, budget)?, Vec::new()),
            None => {
                let index = self.answer(&supplied, holds, budget)?;
                let at_best = self.answers[index].0;
                (if at_best == Standing::Ready { Standing::Waiting } else { at_best }, Vec::new())
            }
        };
        self.answers.push(answer);
        Ok(self.known.insert(state).0)
    }

    fn contested_or_lost(&self, state: &[u64], budget: &mut Budget) -> Result<Standing, Stop> {
        if self.readers.is_empty() {
            return Ok(Standing::Lost);
        }
        let task = self.selfish_task();
        let plan = search(&task, &Machine::new(&task), state, budget)?;
        Ok(if plan.is_some() { Standing::Contested } else { Standing::Lost })
    }
}

fn search(task: &Task, machine: &Machine, start: &[u64], budget: &mut Budget) -> Result<Option<Vec<StepId>>, Stop> {
    if let Some(plan) = budget.attempt(EXACT_BUDGET, |budget| breadth_first(machine, start, budget))? {
        return Ok(plan);
    }
    let mut relaxation = Relaxation::new(task);
    let found = budget.attempt(GREEDY_BUDGET, |budget| greedy(machine, &mut relaxation, start, budget))?;
    let Some(mut plan) = found.ok_or(Stop::Spent)? else { return Ok(None) };
    budget.attempt(EXACT_BUDGET, |budget| trim(machine, start, &mut plan, budget))?;
    Ok(Some(plan))
}
