//! Conditions and effects, over any kind of fact.

/// A formula with its negations pushed down to the facts.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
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

    pub fn constant(value: bool) -> Self {
        if value { Condition::All(Vec::new()) } else { Condition::Any(Vec::new()) }
    }

    pub fn literal(fact: F, wanted: bool) -> Self {
        if wanted { Condition::Holds(fact) } else { Condition::Lacks(fact) }
    }

    /// Its value, if it has no parts.
    pub fn as_constant(&self) -> Option<bool> {
        match self {
            Condition::All(parts) if parts.is_empty() => Some(true),
            Condition::Any(parts) if parts.is_empty() => Some(false),
            _ => None,
        }
    }

    /// All of `parts`, or any of them, flattened. It draws no more parts once one has settled the matter.
    pub fn join(all: bool, parts: impl IntoIterator<Item = Self>) -> Self {
        let mut kept = Vec::new();
        for part in parts {
            match part {
                Condition::All(inner) if all => kept.extend(inner),
                Condition::Any(inner) if !all => kept.extend(inner),
                settled if settled.as_constant().is_some() => return settled,
                other => kept.push(other),
            }
        }
        match kept.len() {
            1 => kept.remove(0),
            _ if all => Condition::All(kept),
            _ => Condition::Any(kept),
        }
    }

    /// Replaces each fact, given with whether it is wanted, by a condition, and simplifies the result.
    pub fn substitute<G>(&self, convert: &mut impl FnMut(&F, bool) -> Condition<G>) -> Condition<G> {
        match self {
            Condition::Holds(fact) => convert(fact, true),
            Condition::Lacks(fact) => convert(fact, false),
            Condition::All(parts) => Condition::join(true, parts.iter().map(|part| part.substitute(convert))),
            Condition::Any(parts) => Condition::join(false, parts.iter().map(|part| part.substitute(convert))),
        }
    }

    /// Each fact that it names, and whether it is wanted.
    pub fn literals(&self) -> Vec<(&F, bool)> {
        match self {
            Condition::Holds(fact) => vec![(fact, true)],
            Condition::Lacks(fact) => vec![(fact, false)],
            Condition::All(parts) | Condition::Any(parts) => parts.iter().flat_map(Self::literals).collect(),
        }
    }

    /// The parts that must all be met.
    pub fn conjuncts(&self) -> Vec<&Self> {
        match self {
            Condition::All(parts) => parts.iter().flat_map(Self::conjuncts).collect(),
            other => vec![other],
        }
    }
}

/// A change that a step makes if `when` is met before the step. All deletes come before all adds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Effect<F> {
    pub when: Condition<F>,
    pub adds: Vec<F>,
    pub deletes: Vec<F>,
}

impl<F> Effect<F> {
    /// Each fact that it changes, and whether it makes it true.
    pub fn changes(&self) -> impl Iterator<Item = (&F, bool)> {
        self.adds.iter().map(|fact| (fact, true)).chain(self.deletes.iter().map(|fact| (fact, false)))
    }
}
