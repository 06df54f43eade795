//! Filling in the variables of a step's needs and effects, once every fact that can be true is known.

use super::explore::Explorer;
use super::facts::{COST_OF_KEEPING, FactId, Odometer, TooLarge};
use super::schema::{Need, Outcome, Pattern, Schema, Term, UNBOUND};
use crate::story::planner::{Condition, Effect};
use crate::story::read::domain::universe::Object;

impl Explorer {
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
                // With any other value, a fact that is never true settles the inner need, and so it adds nothing.
                let deciding = deciding_patterns(inner, *all).into_iter();
                let values = deciding.filter_map(|pattern| self.values(schema, variables, pattern, binding));
                let mut odometer = match values.min_by_key(Vec::len) {
                    Some(values) => Odometer::over(variables, vec![values.into()]),
                    None => Odometer::new(schema, variables),
                };
                join(
                    *all,
                    std::iter::from_fn(|| odometer.turn(binding).then(|| self.condition(schema, inner, binding))),
                )?
            }
        })
    }

    pub fn effects(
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
                    let fact = self.facts.number(pattern.fact(binding));
                    if *value { &mut effect.adds } else { &mut effect.deletes }.push(fact);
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
                    let mut odometer = match self.deletable(schema, variables, inner, binding) {
                        Some(values) => Odometer::over(variables, vec![values.into()]),
                        None => Odometer::new(schema, variables),
                    };
                    while odometer.turn(binding) {
                        self.gather(schema, inner, binding, effect, effects)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// If the outcomes only delete, the values for which there can be something to delete.
    fn deletable(
        &self,
        schema: &Schema,
        variables: &[usize],
        outcomes: &[Outcome],
        binding: &[Object],
    ) -> Option<Vec<Object>> {
        let mut values = Vec::new();
        for outcome in outcomes {
            let Outcome::Set(pattern, false) = outcome else { return None };
            values.extend(self.values(schema, variables, pattern, binding)?);
        }
        values.sort_unstable();
        values.dedup();
        (variables.len() == 1).then_some(values)
    }

    /// The values of a lone variable with which the pattern can be true, in rising order. `None` if it does not name it.
    fn values(
        &self,
        schema: &Schema,
        variables: &[usize],
        pattern: &Pattern,
        binding: &[Object],
    ) -> Option<Vec<Object>> {
        let &[variable] = variables else { return None };
        if !pattern.terms.contains(&Term::Variable(variable)) {
            return None;
        }
        let mut open = binding.to_vec();
        open[variable] = UNBOUND;
        let mut values = Vec::new();
        for &id in self.facts.candidates(&pattern.fact(&open)) {
            open[variable] = UNBOUND;
            if schema.unify(pattern, &self.facts.all[id][1..], &mut open) {
                values.push(open[variable]);
            }
        }
        values.sort_unstable();
        Some(values)
    }
}

/// The facts whose being false makes a need true if `all`, and false otherwise.
fn deciding_patterns(need: &Need, all: bool) -> Vec<&Pattern> {
    match need {
        Need::Fact(pattern, wanted) if *wanted != all => vec![pattern],
        Need::Join(inner_all, parts) if *inner_all != all => {
            parts.iter().flat_map(|part| deciding_patterns(part, all)).collect()
        }
        _ => Vec::new(),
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
