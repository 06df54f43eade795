//! Finding the steps that may ever be taken, forward from the initial facts and without regard to deletes.

use super::facts::{Fact, FactId, Facts, Odometer, TooLarge, Work};
use super::schema::{Need, Outcome, Pattern, Schema, UNBOUND};
use crate::story::planner::{Condition, Effect};
use crate::story::read::domain::universe::Object;
use std::collections::{BTreeMap, HashSet, VecDeque};

const BUDGET: u64 = 60_000_000;
pub(super) const MAX_STEPS: usize = 200_000;
/// What is kept costs memory as well as time.
const COST_OF_KEEPING: usize = 12;

pub(super) struct Found {
    pub needs: Condition<FactId>,
    pub effects: Vec<Effect<FactId>>,
}

pub(super) struct Explorer {
    pub facts: Facts,
    /// By action and arguments.
    pub steps: BTreeMap<(usize, Vec<Object>), Found>,
    /// Whether each predicate's facts become atoms. The others are settled by the initial state.
    is_kept: Vec<bool>,
    reached: HashSet<FactId>,
    unseen: VecDeque<FactId>,
    tried: HashSet<(usize, Vec<Object>)>,
    work: Work,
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
        let mut watchers = vec![Vec::new(); self.is_kept.len()];
        for (action, schema) in schemas.iter().enumerate() {
            for patterns in &schema.alternatives {
                if patterns.is_empty() {
                    self.complete(action, schema, schema.unbound()).map_err(|_| action)?;
                }
                for (position, pattern) in patterns.iter().enumerate() {
                    watchers[pattern.predicate as usize].push((action, patterns, position));
                }
            }
        }
        while let Some(id) = self.unseen.pop_front() {
            self.facts.admit(id);
            for &(action, patterns, position) in &watchers[self.facts.all[id][0] as usize] {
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
            let needs = self.condition(schema, &schema.needs, &mut binding)?;
            if needs.as_constant() != Some(false) {
                let mut effects = Vec::new();
                self.effects(schema, &schema.outcomes, &mut binding, Condition::default(), &mut effects)?;
                self.steps.insert(key, Found { needs, effects });
            }
            if self.steps.len() > MAX_STEPS {
                return Err(TooLarge);
            }
        }
        Ok(())
    }

    pub fn condition(
        &mut self,
        schema: &Schema,
        need: &Need,
        binding: &mut [Object],
    ) -> Result<Condition<FactId>, TooLarge> {
        self.work.spend(1)?;
        Ok(match need {
            Need::Fact(pattern, wanted) if self.is_kept[pattern.predicate as usize] => {
                self.work.spend(COST_OF_KEEPING + pattern.terms.len())?;
                Condition::literal(self.facts.number(pattern.fact(binding)), *wanted)
            }
            Need::Fact(pattern, wanted) => {
                self.work.spend(pattern.terms.len())?;
                Condition::constant(self.facts.find(&pattern.fact(binding)).is_some() == *wanted)
            }
            Need::Same(left, right, wanted) => {
                Condition::constant((left.value(binding) == right.value(binding)) == *wanted)
            }
            Need::Join(all, parts) => join(*all, parts.iter().map(|part| self.condition(schema, part, binding)))?,
            Need::Over(all, variables, inner) => {
                let mut odometer = Odometer::new(schema, variables);
                join(
                    *all,
                    std::iter::from_fn(|| odometer.turn(binding).then(|| self.condition(schema, inner, binding))),
                )?
            }
        })
    }

    fn effects(
        &mut self,
        schema: &Schema,
        outcomes: &[Outcome],
        binding: &mut [Object],
        when: Condition<FactId>,
        effects: &mut Vec<Effect<FactId>>,
    ) -> Result<(), TooLarge> {
        let mut effect = Effect { when, adds: Vec::new(), deletes: Vec::new() };
        self.gather(schema, outcomes, binding, &mut effect, effects)?;
        if effect.changes().next().is_some() {
            effects.push(effect);
        }
        Ok(())
    }

    /// Adds the plain outcomes to `effect`, and those under a further condition to `effects`.
    fn gather(
        &mut self,
        schema: &Schema,
        outcomes: &[Outcome],
        binding: &mut [Object],
        effect: &mut Effect<FactId>,
        effects: &mut Vec<Effect<FactId>>,
    ) -> Result<(), TooLarge> {
        self.work.spend(1 + outcomes.len())?;
        for outcome in outcomes {
            match outcome {
                Outcome::Set(pattern, value) => {
                    self.work.spend(COST_OF_KEEPING + pattern.terms.len())?;
                    match value {
                        true => effect.adds.push(self.reach(pattern.fact(binding))),
                        false => effect.deletes.push(self.facts.number(pattern.fact(binding))),
                    }
                }
                Outcome::When(condition, inner) => {
                    let condition = self.condition(schema, condition, binding)?;
                    match condition.as_constant() {
                        Some(false) => {}
                        Some(true) => self.gather(schema, inner, binding, effect, effects)?,
                        None => {
                            self.work.spend(COST_OF_KEEPING * (1 + effect.when.literals().len()))?;
                            let when = Condition::join(true, [effect.when.clone(), condition]);
                            self.effects(schema, inner, binding, when, effects)?;
                        }
                    }
                }
                Outcome::Over(variables, inner) => {
                    let mut odometer = Odometer::new(schema, variables);
                    while odometer.turn(binding) {
                        self.gather(schema, inner, binding, effect, effects)?;
                    }
                }
            }
        }
        Ok(())
    }
}

fn join(
    all: bool,
    parts: impl Iterator<Item = Result<Condition<FactId>, TooLarge>>,
) -> Result<Condition<FactId>, TooLarge> {
    let mut outcome = Ok(());
    let joined = Condition::join(all, parts.map_while(|part| part.map_err(|error| outcome = Err(error)).ok()));
    outcome.map(|()| joined)
}
