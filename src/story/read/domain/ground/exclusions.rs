//! Which facts can never be true together, such as being in two places.
//!
//! This is reachability over pairs of literals, which planners call h². It may miss an exclusion, but invents none.

use super::facts::{TooLarge, Work};
use crate::story::planner::{Atom, Condition, Effect, Step, Task};
use fixedbitset::FixedBitSet;
use std::collections::BTreeSet;

const BUDGET: u64 = 200_000_000;
/// The table has a bit for each pair of literals.
const MAX_ATOMS: usize = 8_000;

/// An atom and a value for it.
pub(super) type Literal = (Atom, bool);

/// The default knows of no exclusion.
#[derive(Default)]
pub(super) struct Exclusions {
    /// For each literal, those that may hold at the same time.
    partners: Vec<FixedBitSet>,
    reached: FixedBitSet,
}

impl Exclusions {
    /// `axioms` count as further steps. A task that is too large to explore gets no exclusions.
    pub fn find(task: &Task, axioms: &[Step]) -> Self {
        if task.atoms > MAX_ATOMS {
            return Self::default();
        }
        let initial = BTreeSet::from_iter(&task.initial);
        let none = FixedBitSet::with_capacity(2 * task.atoms);
        let mut reached = none.clone();
        reached.extend((0..task.atoms as u32).map(|atom| index((Atom(atom), initial.contains(&Atom(atom))))));
        let partners = (0..none.len()).map(|at| if reached[at] { reached.clone() } else { none.clone() }).collect();
        Self { partners, reached }.explore(&Vec::from_iter(task.steps.iter().chain(axioms))).unwrap_or_default()
    }

    /// What is left of a condition where `known` holds.
    pub fn narrowed(&self, test: &Condition<Atom>, known: &[Literal]) -> Condition<Atom> {
        let is_excluded = |literal| known.iter().any(|&known| self.excludes(known, literal));
        test.substitute(&mut |&atom, wanted| match (is_excluded((atom, wanted)), is_excluded((atom, !wanted))) {
            (true, _) => Condition::constant(false),
            (false, true) => Condition::constant(true),
            (false, false) => Condition::literal(atom, wanted),
        })
    }

    /// Whether some state may meet a condition. It tries both values of one atom after another.
    pub fn allow(&self, test: Condition<Atom>, work: &mut Work) -> Result<bool, TooLarge> {
        let mut open = vec![test];
        while let Some(test) = open.pop() {
            let literals = test.literals();
            work.spend(1 + 2 * literals.len())?;
            if let Some(&forced) = required(&test).first() {
                open.push(self.narrowed(&test, &[forced]));
            } else if let Some(&(&atom, wanted)) = literals.first() {
                open.extend([!wanted, wanted].map(|value| self.narrowed(&test, &[(atom, value)])));
            } else if test.is_met(&|_| false) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn excludes(&self, one: Literal, other: Literal) -> bool {
        one == (other.0, !other.1) || self.partners.get(index(one)).is_some_and(|partners| !partners[index(other)])
    }

    fn explore(mut self, steps: &[&Step]) -> Result<Self, TooLarge> {
        let mut work = Work(BUDGET);
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for step in steps {
                has_grown |= self.take(step, &mut work)?;
            }
        }
        Ok(self)
    }

    /// Notes the pairs that may hold after a step, and says whether any is new.
    fn take(&mut self, step: &Step, work: &mut Work) -> Result<bool, TooLarge> {
        let conditions = step.effects.iter().map(|effect| 1 + effect.when.literals().len() + effect.changes().count());
        work.spend((1 + step.needs.literals().len() + conditions.sum::<usize>()) * (1 + self.reached.len() / 64))?;
        let Some(before) = self.beside(&step.needs, &self.reached) else { return Ok(false) };
        let possible: Vec<_> =
            step.effects.iter().filter_map(|it| Some((it, self.beside(&it.when, &before)?))).collect();
        let all_results: Vec<Literal> = possible.iter().flat_map(|(effect, _)| results(effect)).collect();
        let certain = step.effects.iter().filter(|effect| effect.when.as_constant() == Some(true));
        let certain: Vec<Literal> = certain.flat_map(results).collect();
        let mut has_grown = false;
        for (effect, mut after) in possible {
            work.spend(all_results.len())?;
            for (atom, value) in results(effect).chain(certain.iter().copied()) {
                after.remove(index((atom, !value)));
            }
            after.extend(all_results.iter().copied().map(index));
            for result in results(effect) {
                has_grown |= self.pair(result, &after);
            }
        }
        Ok(has_grown)
    }

    /// Those of `candidates` that may hold together with a condition. `None` if it cannot be met among them.
    fn beside(&self, test: &Condition<Atom>, candidates: &FixedBitSet) -> Option<FixedBitSet> {
        let needed = required(test);
        let mut beside = candidates.clone();
        for &literal in &needed {
            beside.intersect_with(&self.partners[index(literal)]);
        }
        let is_possible = test.as_constant() != Some(false) && needed.iter().all(|&literal| beside[index(literal)]);
        is_possible.then_some(beside)
    }

    /// Says whether any of these pairs is new.
    fn pair(&mut self, literal: Literal, others: &FixedBitSet) -> bool {
        let own = index(literal);
        let mut fresh = others.clone();
        fresh.difference_with(&self.partners[own]);
        fresh.remove(index((literal.0, !literal.1)));
        for other in fresh.ones() {
            self.partners[own].insert(other);
            self.partners[other].insert(own);
        }
        self.reached.insert(own);
        !fresh.is_clear()
    }
}

/// The literals that hold whichever way a condition is met.
pub(super) fn required(test: &Condition<Atom>) -> Vec<Literal> {
    let literal = |part: &Condition<Atom>| match *part {
        Condition::Holds(atom) => Some((atom, true)),
        Condition::Lacks(atom) => Some((atom, false)),
        _ => None,
    };
    test.conjuncts().into_iter().filter_map(literal).collect()
}

fn results(effect: &Effect<Atom>) -> impl Iterator<Item = Literal> {
    effect.changes().filter(|(atom, value)| *value || !effect.adds.contains(atom)).map(|(&atom, value)| (atom, value))
}

fn index((atom, value): Literal) -> usize {
    2 * atom.0 as usize + usize::from(value)
}
