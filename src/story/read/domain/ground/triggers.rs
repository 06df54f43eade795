//! Axioms that set facts, as Glaive's do. Each becomes conditional effects of the steps that can set it off.

use super::axioms::{MAX_DEPTH, Test, negated, size};
use super::exclusions::{Exclusions, Literal, required};
use super::facts::{TooLarge, Work};
use crate::story::planner::{Atom, Condition, Effect, Step, Task};
use std::collections::{BTreeMap, BTreeSet};

/// An axiom that one step sets off more often than this is taken never to come to rest.
const MAX_FIRINGS: usize = 16;

/// The value of each atom that has been changed, in terms of the state before.
type Values = BTreeMap<Atom, Test>;

struct Trigger {
    /// When it would change something.
    is_due: Test,
    after: Values,
}

pub(super) struct Triggers {
    all: Vec<Trigger>,
    /// The triggers that ask about each atom or set it.
    watchers: BTreeMap<Atom, Vec<usize>>,
    /// Without these, axioms would seem to undo each other in states that never arise.
    exclusions: Exclusions,
}

impl Triggers {
    pub fn new(task: &Task, axioms: &[Step]) -> Self {
        let all: Vec<Trigger> = axioms.iter().map(Trigger::new).collect();
        let mut watchers: BTreeMap<Atom, Vec<usize>> = BTreeMap::new();
        for (index, trigger) in all.iter().enumerate() {
            for &atom in BTreeSet::from_iter(trigger.is_due.literals().into_iter().map(|(atom, _)| atom)) {
                watchers.entry(atom).or_default().push(index);
            }
        }
        Self { all, watchers, exclusions: Exclusions::find(task, axioms) }
    }

    pub fn fold_into(&self, task: &mut Task, work: &mut Work) -> Result<(), TooLarge> {
        let initial = BTreeSet::from_iter(task.initial.iter().copied());
        let atoms = (0..task.atoms as u32).map(Atom);
        let mut values = atoms.map(|atom| (atom, Condition::constant(initial.contains(&atom)))).collect();
        self.settle(&mut values, (0..self.all.len()).collect(), None, work)?;
        task.initial = values.iter().filter(|(_, it)| it.as_constant() == Some(true)).map(|(&atom, _)| atom).collect();
        task.steps.iter_mut().try_for_each(|step| self.add_consequences(step, work))
    }

    fn add_consequences(&self, step: &mut Step, work: &mut Work) -> Result<(), TooLarge> {
        let mut values = values_after(&step.effects, &Condition::constant(true));
        let woken = values.keys().flat_map(|atom| self.watching(atom)).copied().collect();
        for atom in self.settle(&mut values, woken, Some(&required(&step.needs)), work)? {
            for effect in &mut step.effects {
                effect.adds.retain(|added| *added != atom);
                effect.deletes.retain(|deleted| *deleted != atom);
            }
            let comes = self.exclusions.narrowed(&values[&atom], &[(atom, false)]);
            let goes = self.exclusions.narrowed(&negated(&values[&atom]), &[(atom, true)]);
            // While the atom holds, `comes` may say anything, and an add would win over the delete.
            let may_go = goes.as_constant() != Some(false);
            let comes = if may_go { Condition::join(true, [Condition::Lacks(atom), comes]) } else { comes };
            step.effects.push(Effect { when: comes, adds: vec![atom], deletes: Vec::new() });
            step.effects.push(Effect { when: goes, adds: Vec::new(), deletes: vec![atom] });
        }
        Ok(())
    }

    /// Applies triggers until none is due, and returns the atoms that they have set. `needs` are those of the step
    /// that has been taken, if one has.
    fn settle(
        &self,
        values: &mut Values,
        mut woken: BTreeSet<usize>,
        needs: Option<&[Literal]>,
        work: &mut Work,
    ) -> Result<BTreeSet<Atom>, TooLarge> {
        let known = needs.unwrap_or_default();
        let mut changed = BTreeSet::new();
        let mut firings: BTreeMap<usize, usize> = BTreeMap::new();
        while let Some(index) = woken.pop_first() {
            let Trigger { is_due, after } = &self.all[index];
            // No trigger was due before a step.
            let was_at_rest = if needs.is_some() { negated(is_due) } else { Condition::constant(true) };
            let fires = Condition::join(true, [in_terms_of(is_due, values, work)?, was_at_rest]);
            if !self.exclusions.allow(self.exclusions.narrowed(&fires, known), work)? {
                continue;
            }
            let mut results = Values::new();
            for (&atom, value) in after {
                results.insert(atom, self.exclusions.narrowed(&in_terms_of(value, values, work)?, known));
                changed.insert(atom);
                work.spend(self.watching(&atom).len())?;
                woken.extend(self.watching(&atom));
            }
            let count = firings.entry(index).or_default();
            *count += 1;
            if *count > MAX_FIRINGS || results.values().any(|value| depth(value) > MAX_DEPTH) {
                return Err(TooLarge);
            }
            values.append(&mut results);
        }
        Ok(changed)
    }

    fn watching(&self, atom: &Atom) -> &[usize] {
        self.watchers.get(atom).map_or(&[], Vec::as_slice)
    }
}

impl Trigger {
    fn new(axiom: &Step) -> Self {
        let after = values_after(&axiom.effects, &axiom.needs);
        let differs = |(&atom, value): (&Atom, &Test)| {
            let comes = Condition::join(true, [Condition::Lacks(atom), assuming(value, atom, false)]);
            let goes = Condition::join(true, [Condition::Holds(atom), negated(&assuming(value, atom, true))]);
            [comes, goes]
        };
        Self { is_due: Condition::join(false, after.iter().flat_map(differs)), after }
    }
}

/// What some effects make of their atoms if `guard` holds. Deletes come before adds.
fn values_after(effects: &[Effect<Atom>], guard: &Test) -> Values {
    let mut values = Values::new();
    for value in [false, true] {
        for effect in effects {
            let when = Condition::join(true, [guard.clone(), effect.when.clone()]);
            let when = if value { when } else { negated(&when) };
            for (&atom, _) in effect.changes().filter(|change| change.1 == value) {
                let before = values.remove(&atom).unwrap_or(Condition::Holds(atom));
                values.insert(atom, Condition::join(!value, [before, when.clone()]));
            }
        }
    }
    values
}

fn in_terms_of(test: &Test, values: &Values, work: &mut Work) -> Result<Test, TooLarge> {
    work.spend(1 + test.literals().into_iter().map(|(atom, _)| values.get(atom).map_or(1, size)).sum::<usize>())?;
    Ok(test.substitute(&mut |atom, wanted| match values.get(atom) {
        Some(value) if wanted => value.clone(),
        Some(value) => negated(value),
        None => Condition::literal(*atom, wanted),
    }))
}

fn assuming(test: &Test, atom: Atom, value: bool) -> Test {
    Exclusions::default().narrowed(test, &[(atom, value)])
}

fn depth(test: &Test) -> usize {
    match test {
        Condition::All(parts) | Condition::Any(parts) => 1 + parts.iter().map(depth).max().unwrap_or(0),
        Condition::Holds(_) | Condition::Lacks(_) => 0,
    }
}
