//! Conditions and effects, over any kind of fact.

use serde::{Deserialize, Serialize};

/// A formula with its negations pushed down to the facts.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Condition<F> {
    Holds(F),
    Lacks(F),
    /// With no parts, it is always true.
    All(Vec<Self>),
    /// With no parts, it is never true.
    Any(Vec<Self>),
}

impl<F> Default for Condition<F> {
    fn default() -> Self {
        Condition::All(Vec::new())
    }
}

impl<F> Condition<F> {
    pub fn is_met(&self, holds: &impl Fn(&F) -> bool) -> bool {
        match self {
            Condition::Holds(fact) => holds(fact),
            Condition::Lacks(fact) => !holds(fact),
            Condition::All(parts) => parts.iter().all(|part| part.is_met(holds)),
            Condition::Any(parts) => parts.iter().any(|part| part.is_met(holds)),
        }
    }

    pub fn map<G>(&self, convert: &mut impl FnMut(&F) -> G) -> Condition<G> {
        match self {
            Condition::Holds(fact) => Condition::Holds(convert(fact)),
            Condition::Lacks(fact) => Condition::Lacks(convert(fact)),
            Condition::All(parts) => Condition::All(parts.iter().map(|part| part.map(convert)).collect()),
            Condition::Any(parts) => Condition::Any(parts.iter().map(|part| part.map(convert)).collect()),
        }
    }
}

/// A change that a step makes if `when` is met before the step. All deletes come before all adds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Effect<F> {
    pub when: Condition<F>,
    pub adds: Vec<F>,
    pub deletes: Vec<F>,
}
