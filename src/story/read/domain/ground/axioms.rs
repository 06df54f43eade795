//! Folding axioms into the steps, so that the planner and the director need not know of them.
//!
//! A derived atom is replaced by its definition wherever it is asked for. An axiom that sets atoms becomes a
//! conditional effect of each step that can set it off.

use super::facts::{TooLarge, Work};
use crate::story::planner::{Atom, Condition, Effect, Step, Task};
use std::collections::{BTreeMap, BTreeSet};

const BUDGET: u64 = 20_000_000;
/// Definitions are expanded by recursion, which this keeps shallow.
const MAX_DEPTH: usize = 100;

type Test = Condition<Atom>;

pub(super) struct Folder {
    definitions: BTreeMap<Atom, Vec<Test>>,
    /// Each atom that an axiom sets, to which value, and when.
    triggers: Vec<(Atom, bool, Test)>,
    /// The triggers that ask about each atom or set it.
    watchers: BTreeMap<Atom, Vec<usize>>,
    work: Work,
}

impl Folder {
    /// `axioms` are ground, each with whether it is a definition.
    pub fn new(axioms: Vec<(Step, bool)>) -> Result<Self, TooLarge> {
        let mut folder =
            Self { definitions: BTreeMap::new(), triggers: Vec::new(), watchers: BTreeMap::new(), work: Work(BUDGET) };
        let mut triggers = Vec::new();
        for (axiom, is_definition) in axioms {
            for effect in &axiom.effects {
                let when = Condition::join(true, [axiom.needs.clone(), effect.when.clone()]);
                for (&atom, value) in effect.changes() {
                    match is_definition {
                        true => folder.definitions.entry(atom).or_default().push(when.clone()),
                        false => triggers.push((atom, value, when.clone())),
                    }
                }
            }
        }
        for (index, (atom, value, when)) in triggers.into_iter().enumerate() {
            // It changes something only while the atom has the other value.
            let when = assuming(&folder.expand(&when, &mut Vec::new())?, atom, !value);
            for watched in when.literals().into_iter().map(|(&asked, _)| asked).chain([atom]) {
                folder.watchers.entry(watched).or_default().push(index);
            }
            folder.triggers.push((atom, value, when));
        }
        Ok(folder)
    }

    pub fn fold_into(&mut self, task: &mut Task) -> Result<(), TooLarge> {
        task.goal = self.expand(&task.goal, &mut Vec::new())?;
        let initial = BTreeSet::from_iter(task.initial.iter().copied());
        let atoms = (0..task.atoms as u32).map(Atom);
        let mut values = atoms.map(|atom| (atom, Condition::constant(initial.contains(&atom)))).collect();
        self.settle(&mut values, (0..self.triggers.len()).collect())?;
        task.initial = values.iter().filter(|(_, it)| it.as_constant() == Some(true)).map(|(&atom, _)| atom).collect();
        for step in &mut task.steps {
            step.needs = self.expand(&step.needs, &mut Vec::new())?;
            for effect in &mut step.effects {
                effect.when = self.expand(&effect.when, &mut Vec::new())?;
            }
            self.add_consequences(step)?;
        }
        Ok(())
    }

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

    fn add_consequences(&mut self, step: &mut Step) -> Result<(), TooLarge> {
        let changed: BTreeSet<Atom> = step.effects.iter().flat_map(Effect::changes).map(|(&atom, _)| atom).collect();
        let woken: BTreeSet<usize> = changed.iter().filter_map(|it| self.watchers.get(it)).flatten().copied().collect();
        if woken.is_empty() {
            return Ok(());
        }
        // The value of each atom after the step, in terms of the state before it.
        let mut values = BTreeMap::new();
        for need in step.needs.conjuncts() {
            if let Condition::Holds(atom) | Condition::Lacks(atom) = need {
                values.insert(*atom, Condition::constant(matches!(need, Condition::Holds(_))));
            }
        }
        let before = values.clone();
        for value in [false, true] {
            for effect in &step.effects {
                for (&atom, _) in effect.changes().filter(|change| change.1 == value) {
                    let after = set(value_of(&values, atom), value, &in_terms_of(&effect.when, &before));
                    values.insert(atom, after);
                }
            }
        }
        for atom in self.settle(&mut values, woken)? {
            for effect in &mut step.effects {
                effect.adds.retain(|added| *added != atom);
                effect.deletes.retain(|deleted| *deleted != atom);
            }
            let comes = assuming(&values[&atom], atom, false);
            let goes = negated(&assuming(&values[&atom], atom, true));
            step.effects.push(Effect { when: comes, adds: vec![atom], deletes: Vec::new() });
            step.effects.push(Effect { when: goes, adds: Vec::new(), deletes: vec![atom] });
        }
        Ok(())
    }

    /// Applies triggers until none changes anything. Returns the atoms that they have changed.
    fn settle(
        &mut self,
        values: &mut BTreeMap<Atom, Test>,
        mut woken: BTreeSet<usize>,
    ) -> Result<BTreeSet<Atom>, TooLarge> {
        let mut changed = BTreeSet::new();
        while let Some(index) = woken.pop_first() {
            let (atom, value, when) = &self.triggers[index];
            let asked = when.literals().into_iter().map(|(asked, _)| values.get(asked).map_or(1, size));
            self.work.spend(1 + asked.sum::<usize>())?;
            let before = value_of(values, *atom);
            let after = set(before.clone(), *value, &in_terms_of(when, values));
            if !are_equivalent(&before, &after, 0, &mut self.work)? {
                values.insert(*atom, after);
                changed.insert(*atom);
                self.work.spend(self.watchers[atom].len())?;
                woken.extend(&self.watchers[atom]);
            }
        }
        Ok(changed)
    }
}

fn size(test: &Test) -> usize {
    1 + test.literals().len()
}

fn negated(test: &Test) -> Test {
    match test {
        Condition::Holds(atom) => Condition::Lacks(*atom),
        Condition::Lacks(atom) => Condition::Holds(*atom),
        Condition::All(parts) => Condition::Any(parts.iter().map(negated).collect()),
        Condition::Any(parts) => Condition::All(parts.iter().map(negated).collect()),
    }
}

fn value_of(values: &BTreeMap<Atom, Test>, atom: Atom) -> Test {
    values.get(&atom).cloned().unwrap_or(Condition::Holds(atom))
}

fn in_terms_of(test: &Test, values: &BTreeMap<Atom, Test>) -> Test {
    test.substitute(&mut |&atom, wanted| if wanted { value_of(values, atom) } else { negated(&value_of(values, atom)) })
}

fn assuming(test: &Test, atom: Atom, value: bool) -> Test {
    test.substitute(&mut |&other, wanted| match other == atom {
        true => Condition::constant(value == wanted),
        false => Condition::literal(other, wanted),
    })
}

/// An atom's value once it has been set to `value` if `when` holds.
fn set(before: Test, value: bool, when: &Test) -> Test {
    Condition::join(!value, [before, if value { when.clone() } else { negated(when) }])
}

/// Tries both values of one atom after another.
fn are_equivalent(a: &Test, b: &Test, depth: usize, work: &mut Work) -> Result<bool, TooLarge> {
    work.spend(size(a) + size(b))?;
    if a == b {
        return Ok(true);
    } else if depth == MAX_DEPTH {
        return Err(TooLarge);
    }
    let Some((&atom, _)) = a.literals().into_iter().chain(b.literals()).next() else {
        return Ok(a.is_met(&|_| false) == b.is_met(&|_| false));
    };
    for value in [false, true] {
        if !are_equivalent(&assuming(a, atom, value), &assuming(b, atom, value), depth + 1, work)? {
            return Ok(false);
        }
    }
    Ok(true)
}
