//! Finding the steps that may ever be taken, forward from the initial facts and without regard to deletes.

use super::facts::{COST_OF_KEEPING, Fact, FactId, Facts, Odometer, TooLarge, Work};
use super::schema::{Need, Outcome, Pattern, Schema, Term, UNBOUND};
use crate::story::read::domain::universe::Object;
use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};

const BUDGET: u64 = 60_000_000;
pub(super) const MAX_STEPS: usize = 200_000;

pub(super) struct Explorer {
    pub facts: Facts,
    /// The action and the arguments of each step.
    pub steps: BTreeSet<(usize, Vec<Object>)>,
    /// Whether each predicate's facts become atoms. The others are settled by the initial state.
    pub is_kept: Vec<bool>,
    pub work: Work,
    reached: HashSet<FactId>,
    unseen: VecDeque<FactId>,
    tried: HashSet<(usize, Vec<Object>)>,
}

impl Explorer {
    pub fn new(is_kept: Vec<bool>) -> Self {
        Self {
            facts: Default::default(),
            steps: Default::default(),
            is_kept,
            reached: Default::default(),
            unseen: Default::default(),
            tried: Default::default(),
            work: Work(BUDGET),
        }
    }

    pub fn reach(&mut self, fact: Fact) -> FactId {
        let id = self.facts.number(fact);
        if self.reached.insert(id) {
            self.unseen.push_back(id);
        }
        id
    }

    pub fn is_kept(&self, id: FactId) -> bool {
        self.is_kept[self.facts.all[id][0] as usize]
    }

    /// Each fact is joined once with those before it. Fails with the action that was at hand when the budget ran out.
    pub fn run(&mut self, schemas: &[Schema]) -> Result<(), usize> {
        // A pattern is filed under an object that it names, so that a fact meets only those that it may match.
        let mut watchers = HashMap::<_, Vec<_>>::new();
        for (action, schema) in schemas.iter().enumerate() {
            for patterns in &schema.alternatives {
                if patterns.is_empty() {
                    self.complete(action, schema, schema.unbound()).map_err(|_| action)?;
                }
                for (position, pattern) in patterns.iter().enumerate() {
                    watchers.entry(index_key(pattern)).or_default().push((action, patterns, position));
                }
            }
        }
        while let Some(id) = self.unseen.pop_front() {
            self.facts.admit(id);
            let fact = self.facts.all[id].clone();
            let keys = fact.iter().enumerate().map(|(position, &value)| (fact[0], position, value));
            for &(action, patterns, position) in keys.filter_map(|key| watchers.get(&key)).flatten() {
                self.try_with(id, action, &schemas[action], patterns, position).map_err(|_| action)?;
            }
        }
        Ok(())
    }

    /// Finds the steps in which this fact is the pattern at `position`.
    fn try_with(
        &mut self,
        id: FactId,
        action: usize,
        schema: &Schema,
        patterns: &[Pattern],
        position: usize,
    ) -> Result<(), TooLarge> {
        let mut binding = schema.unbound();
        self.work.spend(1 + (binding.len() + self.facts.all[id].len()) / 8)?;
        if !schema.unify(&patterns[position], &self.facts.all[id][1..], &mut binding) {
            return Ok(());
        }
        let mut others: Vec<_> = patterns.iter().collect();
        others.swap_remove(position);
        let mut matches = Vec::new();
        self.facts.join(schema, &mut others, &binding, &mut self.work, &mut |binding, work| {
            matches.push(binding.to_vec());
            work.spend(COST_OF_KEEPING + binding.len())
        })?;
        matches.into_iter().try_for_each(|binding| self.complete(action, schema, binding))
    }

    /// Tries every value for the parameters that no pattern has bound.
    fn complete(&mut self, action: usize, schema: &Schema, mut binding: Vec<Object>) -> Result<(), TooLarge> {
        let free: Vec<usize> = (0..schema.parameters).filter(|&parameter| binding[parameter] == UNBOUND).collect();
        let mut odometer = Odometer::new(schema, &free);
        while odometer.turn(&mut binding) {
            self.work.spend(2 * COST_OF_KEEPING + schema.parameters)?;
            let key = (action, binding[..schema.parameters].to_vec());
            if !self.tried.insert(key.clone()) {
                continue;
            }
            if self.may_be_met(schema, &schema.needs, &mut binding)? {
                self.reach_adds(schema, &schema.outcomes, &mut binding)?;
                self.steps.insert(key);
            }
            if self.steps.len() > MAX_STEPS {
                return Err(TooLarge);
            }
        }
        Ok(())
    }

    /// False if the facts that never change rule it out.
    fn may_be_met(&mut self, schema: &Schema, need: &Need, binding: &mut [Object]) -> Result<bool, TooLarge> {
        self.work.spend(1)?;
        match need {
            Need::Fact(pattern, _) if self.is_kept[pattern.predicate as usize] => Ok(true),
            Need::Fact(pattern, wanted) => {
                self.work.spend(pattern.terms.len())?;
                Ok(self.facts.find(&pattern.fact(binding)).is_some() == *wanted)
            }
            Need::Same(left, right, wanted) => Ok((left.value(binding) == right.value(binding)) == *wanted),
            Need::Join(all, parts) => {
                for part in parts {
                    if self.may_be_met(schema, part, binding)? != *all {
                        return Ok(!all);
                    }
                }
                Ok(*all)
            }
            Need::Over(all, variables, inner) => {
                let mut odometer = Odometer::new(schema, variables);
                while odometer.turn(binding) {
                    if self.may_be_met(schema, inner, binding)? != *all {
                        return Ok(!all);
                    }
                }
                Ok(*all)
            }
        }
    }

    fn reach_adds(&mut self, schema: &Schema, outcomes: &[Outcome], binding: &mut [Object]) -> Result<(), TooLarge> {
        self.work.spend(1 + outcomes.len())?;
        for outcome in outcomes.iter().filter(|outcome| outcome.adds()) {
            match outcome {
                Outcome::Set(pattern, _) => {
                    self.work.spend(COST_OF_KEEPING + pattern.terms.len())?;
                    self.reach(pattern.fact(binding));
                }
                Outcome::When(condition, inner) => {
                    if self.may_be_met(schema, condition, binding)? {
                        self.reach_adds(schema, inner, binding)?;
                    }
                }
                Outcome::Over(variables, inner) => {
                    let mut odometer = Odometer::new(schema, variables);
                    while odometer.turn(binding) {
                        self.reach_adds(schema, inner, binding)?;
                    }
                }
            }
        }
        Ok(())
    }
}

/// Its predicate, and the position in a fact and the value of the first object that it names, or else of the predicate.
fn index_key(pattern: &Pattern) -> (u32, usize, u32) {
    let named = (1..).zip(&pattern.terms).find_map(|(position, term)| match *term {
        Term::Object(object) => Some((pattern.predicate, position, object)),
        Term::Variable(_) => None,
    });
    named.unwrap_or((pattern.predicate, 0, pattern.predicate))
}
