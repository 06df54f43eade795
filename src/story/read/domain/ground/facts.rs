//! The facts that grounding has met, and the join that matches patterns to those that can be true.

use super::schema::{Pattern, Schema, UNBOUND};
use crate::story::read::domain::universe::Object;
use std::collections::HashMap;
use std::rc::Rc;

/// What is kept costs memory as well as time.
pub(super) const COST_OF_KEEPING: usize = 12;

/// Grounding has used up its budget.
#[derive(Clone, Copy, Debug)]
pub(super) struct TooLarge;

/// A unit is about one look at one fact.
pub(super) struct Work(pub u64);

impl Work {
    pub fn spend(&mut self, work: usize) -> Result<(), TooLarge> {
        self.0 = self.0.checked_sub(work as u64).ok_or(TooLarge)?;
        Ok(())
    }
}

/// A predicate's number, and then its arguments. In a question, an argument may be `UNBOUND`.
pub(super) type Fact = Vec<u32>;

/// An index into [`Facts::all`].
pub(super) type FactId = usize;

impl Pattern {
    pub fn fact(&self, binding: &[Object]) -> Fact {
        std::iter::once(self.predicate).chain(self.terms.iter().map(|term| term.value(binding))).collect()
    }
}

/// The hash maps are only looked into, never walked, so their order does not show.
#[derive(Default)]
pub(super) struct Facts {
    pub all: Vec<Fact>,
    numbers: HashMap<Fact, FactId>,
    /// The facts that joins see, by predicate, position in the fact, and the value there.
    index: HashMap<(u32, usize, u32), Vec<FactId>>,
}

impl Facts {
    pub fn find(&self, fact: &Fact) -> Option<FactId> {
        self.numbers.get(fact).copied()
    }

    pub fn number(&mut self, fact: Fact) -> FactId {
        *self.numbers.entry(fact).or_insert_with_key(|fact| {
            self.all.push(fact.clone());
            self.all.len() - 1
        })
    }

    /// Lets joins see a fact.
    pub fn admit(&mut self, id: FactId) {
        let fact = &self.all[id];
        for (position, &value) in fact.iter().enumerate() {
            self.index.entry((fact[0], position, value)).or_default().push(id);
        }
    }

    /// A short list that has every admitted fact which matches the question.
    pub fn candidates(&self, question: &Fact) -> &[FactId] {
        let known = question.iter().enumerate().filter(|&(_, &value)| value != UNBOUND);
        let lists = known.map(|(at, &value)| self.index.get(&(question[0], at, value)).map_or(&[][..], Vec::as_slice));
        lists.min_by_key(|list| list.len()).unwrap_or_default()
    }

    /// Calls `found` with each extension of `binding` under which all the patterns are admitted facts.
    pub fn join(
        &self,
        schema: &Schema,
        patterns: &mut [&Pattern],
        binding: &[Object],
        work: &mut Work,
        found: &mut impl FnMut(&[Object], &mut Work) -> Result<(), TooLarge>,
    ) -> Result<(), TooLarge> {
        work.spend(patterns.iter().map(|pattern| 1 + pattern.terms.len()).sum::<usize>() + binding.len() / 8)?;
        // The pattern with the fewest matches goes first, which keeps unrelated ones from multiplying.
        let lists = patterns.iter().map(|pattern| self.candidates(&pattern.fact(binding))).enumerate();
        let Some((narrowest, candidates)) = lists.min_by_key(|(_, list)| list.len()) else {
            return found(binding, work);
        };
        patterns.swap(0, narrowest);
        let pattern = patterns[0];
        let mut extended = binding.to_vec();
        work.spend(candidates.len() * (1 + (binding.len() + pattern.terms.len()) / 8))?;
        for &id in candidates {
            extended.copy_from_slice(binding);
            if schema.unify(pattern, &self.all[id][1..], &mut extended) {
                self.join(schema, &mut patterns[1..], &extended, work, found)?;
            }
        }
        Ok(())
    }
}

/// Counts through every way to give some variables a value.
pub(super) struct Odometer<'a> {
    variables: &'a [usize],
    /// The values of each.
    ranges: Vec<Rc<[Object]>>,
    /// `None` once it has gone round.
    digits: Option<Vec<usize>>,
}

impl<'a> Odometer<'a> {
    pub fn new(schema: &Schema, variables: &'a [usize]) -> Self {
        Self::over(variables, variables.iter().map(|&variable| schema.ranges[variable].clone()).collect())
    }

    pub fn over(variables: &'a [usize], ranges: Vec<Rc<[Object]>>) -> Self {
        let has_values = ranges.iter().all(|range| !range.is_empty());
        Self { variables, ranges, digits: has_values.then(|| vec![0; variables.len()]) }
    }

    /// Writes the next values into `binding`. False when there are no more.
    pub fn turn(&mut self, binding: &mut [Object]) -> bool {
        let Some(digits) = &mut self.digits else { return false };
        let mut carry = true;
        for ((digit, &variable), range) in digits.iter_mut().zip(self.variables).zip(&self.ranges).rev() {
            binding[variable] = range[*digit];
            if carry {
                *digit = (*digit + 1) % range.len();
                carry = *digit == 0;
            }
        }
        if carry {
            self.digits = None;
        }
        true
    }
}
