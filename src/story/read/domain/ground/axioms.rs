//! Folding axioms into the steps, so that the planner and the director need not know of them.
//!
//! A derived atom is replaced by its definition wherever it is asked for. Axioms that set atoms are in `triggers`.

use super::facts::{TooLarge, Work};
use super::triggers::Triggers;
use crate::story::planner::{Atom, Condition, Step, Task};
use std::collections::BTreeMap;

const BUDGET: u64 = 20_000_000;
/// Conditions are walked by recursion, which this keeps shallow.
pub(super) const MAX_DEPTH: usize = 100;

pub(super) type Test = Condition<Atom>;

/// The `definitions` derive atoms, and the `triggers` set them. All are ground.
pub(super) fn fold(task: &mut Task, definitions: &[Step], triggers: &mut [Step]) -> Result<(), TooLarge> {
    let mut expander = Expander { definitions: BTreeMap::new(), work: Work(BUDGET) };
    for definition in definitions {
        for &atom in definition.effects.iter().flat_map(|effect| &effect.adds) {
            expander.definitions.entry(atom).or_default().push(definition.needs.clone());
        }
    }
    task.goal = expander.expand(&task.goal, &mut Vec::new())?;
    for step in task.steps.iter_mut().chain(&mut *triggers) {
        step.needs = expander.expand(&step.needs, &mut Vec::new())?;
        for effect in &mut step.effects {
            effect.when = expander.expand(&effect.when, &mut Vec::new())?;
        }
    }
    if triggers.is_empty() { Ok(()) } else { Triggers::new(task, triggers).fold_into(task, &mut expander.work) }
}

struct Expander {
    /// The ways to derive each atom.
    definitions: BTreeMap<Atom, Vec<Test>>,
    work: Work,
}

impl Expander {
    /// `open` holds the atoms that are being expanded. Nothing is derived from itself, so those count as false.
    fn expand(&mut self, test: &Test, open: &mut Vec<Atom>) -> Result<Test, TooLarge> {
        self.work.spend(1 + open.len() / 8)?;
        match test {
            Condition::All(parts) => self.expand_all(true, parts, open),
            Condition::Any(parts) => self.expand_all(false, parts, open),
            Condition::Holds(atom) | Condition::Lacks(atom) => {
                let Some(bodies) = self.definitions.get(atom) else { return Ok(test.clone()) };
                let mut value = Condition::constant(false);
                if open.len() == MAX_DEPTH {
                    return Err(TooLarge);
                } else if !open.contains(atom) {
                    let bodies = bodies.clone();
                    self.work.spend(bodies.iter().map(size).sum())?;
                    open.push(*atom);
                    value = self.expand_all(false, &bodies, open)?;
                    open.pop();
                }
                Ok(if matches!(test, Condition::Holds(_)) { value } else { negated(&value) })
            }
        }
    }

    fn expand_all(&mut self, all: bool, parts: &[Test], open: &mut Vec<Atom>) -> Result<Test, TooLarge> {
        let mut expanded = Vec::new();
        for part in parts {
            let part = self.expand(part, open)?;
            if part.as_constant() == Some(!all) {
                return Ok(part);
            }
            expanded.push(part);
        }
        Ok(Condition::join(all, expanded))
    }
}

pub(super) fn size(test: &Test) -> usize {
    1 + test.literals().len()
}

pub(super) fn negated(test: &Test) -> Test {
    match test {
        Condition::Holds(atom) => Condition::Lacks(*atom),
        Condition::Lacks(atom) => Condition::Holds(*atom),
        Condition::All(parts) => Condition::Any(parts.iter().map(negated).collect()),
        Condition::Any(parts) => Condition::All(parts.iter().map(negated).collect()),
    }
}
