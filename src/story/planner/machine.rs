//! A task compiled to operations on words of bits.

use super::{Atom, Condition, Step, StepId, Task};
use std::collections::BTreeMap;

/// Which atoms are true, one bit for each.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct State(pub(super) Box<[u64]>);

impl State {
    pub fn holds(&self, atom: Atom) -> bool {
        holds(&self.0, atom)
    }
}

pub(super) fn holds(state: &[u64], atom: Atom) -> bool {
    state[atom.0 as usize / 64] >> (atom.0 % 64) & 1 == 1
}

pub(super) fn set(state: &mut [u64], atom: Atom) {
    state[atom.0 as usize / 64] |= 1 << (atom.0 % 64);
}

pub(super) fn clear(state: &mut [u64], atom: Atom) {
    state[atom.0 as usize / 64] &= !(1 << (atom.0 % 64));
}

/// The atoms that are true in both.
pub(super) fn ones_in(state: &[u64], other: &[u64]) -> impl Iterator<Item = Atom> {
    state.iter().zip(other).enumerate().flat_map(|(word, (bits, others))| ones(word, bits & others))
}

fn ones(word: usize, mut bits: u64) -> impl Iterator<Item = Atom> {
    std::iter::from_fn(move || {
        let bit = (bits != 0).then(|| bits.trailing_zeros())?;
        bits &= bits - 1;
        Some(Atom(word as u32 * 64 + bit))
    })
}

/// The bits of one word that are to be on and off.
#[derive(Clone, Copy, Debug)]
struct Mask {
    word: usize,
    on: u64,
    off: u64,
}

fn masks<'a>(literals: impl Iterator<Item = (&'a Atom, bool)>) -> Vec<Mask> {
    let mut masks = BTreeMap::new();
    for (atom, on) in literals {
        let word = atom.0 as usize / 64;
        let mask = masks.entry(word).or_insert(Mask { word, on: 0, off: 0 });
        let bits = if on { &mut mask.on } else { &mut mask.off };
        *bits |= 1 << (atom.0 % 64);
    }
    masks.into_values().collect()
}

/// A condition: all of the masks, and one test of each choice.
#[derive(Clone, Debug)]
struct Test {
    masks: Vec<Mask>,
    choices: Vec<Vec<Test>>,
}

impl Test {
    fn new(condition: &Condition<Atom>) -> Self {
        let mut literals = Vec::new();
        let mut choices = Vec::new();
        for part in condition.conjuncts() {
            match part {
                Condition::Any(options) => choices.push(options.iter().map(Test::new).collect()),
                literal => literals.extend(literal.literals()),
            }
        }
        Self { masks: masks(literals.into_iter()), choices }
    }

    #[inline]
    fn passes(&self, state: &[u64]) -> bool {
        self.masks.iter().all(|mask| (!state[mask.word] & mask.on) | (state[mask.word] & mask.off) == 0)
            && (self.choices.is_empty() || self.passes_choices(state))
    }

    fn passes_choices(&self, state: &[u64]) -> bool {
        self.choices.iter().all(|options| options.iter().any(|option| option.passes(state)))
    }

    fn size(&self) -> usize {
        self.masks.len() + self.choices.iter().flatten().map(Test::size).sum::<usize>()
    }
}

#[derive(Clone, Debug)]
struct Operator {
    needs: Test,
    always: Vec<Mask>,
    sometimes: Vec<(Test, Vec<Mask>)>,
    /// The work of trying it.
    work: u64,
}

impl Operator {
    fn new(step: &Step) -> Self {
        let (always, sometimes): (Vec<_>, Vec<_>) =
            step.effects.iter().partition(|effect| effect.when.as_constant() == Some(true));
        let always = masks(always.iter().flat_map(|effect| effect.changes()));
        let sometimes: Vec<_> =
            sometimes.iter().map(|effect| (Test::new(&effect.when), masks(effect.changes()))).collect();
        let needs = Test::new(&step.needs);
        let size = needs.size() + sometimes.iter().map(|(when, masks)| 2 * when.size() + masks.len()).sum::<usize>();
        Self { needs, always, sometimes, work: 1 + size as u64 / 8 }
    }
}

/// Runs a task.
#[derive(Clone, Debug)]
pub(crate) struct Machine {
    initial: State,
    goal: Test,
    operators: Vec<Operator>,
    /// Each step is filed under one atom that it needs, and is tried only in states where that atom holds.
    filed: Vec<Vec<StepId>>,
    /// The atoms that have steps filed under them.
    triggers: Vec<u64>,
    /// The steps that need no atom to be true.
    unfiled: Vec<StepId>,
    /// The work of making, storing and testing one state.
    state_work: u64,
}

impl Machine {
    pub fn new(task: &Task) -> Self {
        let words = task.atoms.div_ceil(64).max(1);
        let mut initial = State(vec![0; words].into());
        for &atom in &task.initial {
            set(&mut initial.0, atom);
        }
        let mut deletions = vec![0usize; task.atoms];
        for atom in task.steps.iter().flat_map(|step| &step.effects).flat_map(|effect| &effect.deletes) {
            deletions[atom.0 as usize] += 1;
        }
        let mut filed = vec![Vec::new(); task.atoms];
        let mut triggers = vec![0; words];
        let mut unfiled = Vec::new();
        for (index, step) in task.steps.iter().enumerate() {
            let needed = step.needs.conjuncts().into_iter().filter_map(|part| match part {
                Condition::Holds(atom) => Some(*atom),
                _ => None,
            });
            // An atom that many steps delete, such as where someone stands, is seldom true.
            match needed.max_by_key(|&atom| (deletions[atom.0 as usize], !initial.holds(atom))) {
                Some(atom) => {
                    filed[atom.0 as usize].push(StepId(index));
                    set(&mut triggers, atom);
                }
                None => unfiled.push(StepId(index)),
            }
        }
        let goal = Test::new(&task.goal);
        let operators = task.steps.iter().map(Operator::new).collect();
        let state_work = 1 + (words + goal.size()) as u64 / 8;
        Self { initial, goal, operators, filed, triggers, unfiled, state_work }
    }

    pub fn initial(&self) -> &State {
        &self.initial
    }

    /// The state in which exactly these atoms of the task are true.
    pub fn state_of(&self, atoms: impl IntoIterator<Item = Atom>) -> State {
        let mut state = State(vec![0; self.words()].into());
        for atom in atoms {
            set(&mut state.0, atom);
        }
        state
    }

    /// The state after a step, whether or not its needs are met.
    pub fn apply(&self, state: &State, step: StepId) -> State {
        let mut next = state.clone();
        self.advance(&state.0, step, &mut next.0);
        next
    }

    /// The state after a step, if its needs are met.
    pub fn take(&self, state: &State, step: StepId) -> Option<State> {
        self.permits(&state.0, step).then(|| self.apply(state, step))
    }

    pub fn is_goal(&self, state: &State) -> bool {
        self.ends(&state.0)
    }

    /// Whether the steps can be taken from the start, and lead to the goal.
    pub(super) fn is_plan<'a>(&self, steps: impl IntoIterator<Item = &'a StepId>) -> bool {
        let mut state = self.initial.0.clone();
        let mut next = self.initial.0.clone();
        for &step in steps {
            if !self.permits(&state, step) {
                return false;
            }
            self.advance(&state, step, &mut next);
            std::mem::swap(&mut state, &mut next);
        }
        self.ends(&state)
    }

    pub(super) fn words(&self) -> usize {
        self.triggers.len()
    }

    pub(super) fn permits(&self, state: &[u64], step: StepId) -> bool {
        self.operators[step.0].needs.passes(state)
    }

    pub(super) fn ends(&self, state: &[u64]) -> bool {
        self.goal.passes(state)
    }

    /// Fills `steps` with those that can be taken. Returns the work of finding them and of taking each.
    pub(super) fn open_steps(&self, state: &[u64], steps: &mut Vec<StepId>) -> u64 {
        steps.clear();
        let mut work = self.state_work;
        let mut consider = |candidates: &[StepId]| {
            for &step in candidates {
                let operator = &self.operators[step.0];
                work += operator.work;
                if operator.needs.passes(state) {
                    steps.push(step);
                }
            }
        };
        consider(&self.unfiled);
        for atom in ones_in(state, &self.triggers) {
            consider(&self.filed[atom.0 as usize]);
        }
        work + steps.len() as u64 * self.state_work
    }

    pub(super) fn advance(&self, state: &[u64], step: StepId, next: &mut [u64]) {
        let operator = &self.operators[step.0];
        next.copy_from_slice(state);
        let fired = || operator.sometimes.iter().filter(|(when, _)| when.passes(state)).flat_map(|(_, masks)| masks);
        for mask in fired() {
            next[mask.word] &= !mask.off;
        }
        for mask in &operator.always {
            next[mask.word] = next[mask.word] & !mask.off | mask.on;
        }
        for mask in fired() {
            next[mask.word] |= mask.on;
        }
    }
}
