//! Taking given steps one after another, which needs no grounding.

use super::universe::Universe;
use super::{Action, Change, Domain, Formula, Literal, Typed};
use std::cell::Cell;
use std::collections::BTreeSet;

/// A unit is one look at one part of a formula.
const BUDGET: u64 = 20_000_000;

/// Why a step cannot be taken.
pub(crate) enum Obstacle {
    /// This argument is no object of the problem.
    Unknown(usize),
    /// This argument is not of its parameter's type.
    Mistyped(usize),
    /// The part of the precondition that is false, as PDDL would write it.
    Unmet(String),
    TooLarge,
}

/// Each variable and its value, the innermost last.
type Bindings<'a> = Vec<(&'a str, &'a str)>;

pub(crate) struct State<'a> {
    domain: &'a Domain,
    universe: Universe<'a>,
    pub facts: BTreeSet<Literal>,
    /// The facts that have another value than when this was last emptied.
    changed: BTreeSet<Literal>,
    work: Cell<u64>,
}

impl<'a> State<'a> {
    /// `None` if the axioms do not come to rest within the budget.
    pub fn new(domain: &'a Domain) -> Option<Self> {
        let facts = domain.initial.iter().cloned().collect();
        let mut state =
            Self { domain, universe: Universe::new(domain), facts, changed: BTreeSet::new(), work: Cell::new(BUDGET) };
        state.apply_axioms()?;
        state.changed.clear();
        Some(state)
    }

    /// Returns the facts that the action has surely needed. There is an argument for each of its parameters.
    pub fn take(&mut self, action: &'a Action, arguments: &[String]) -> Result<Vec<Literal>, Obstacle> {
        let mut bindings = Vec::new();
        for (at, (parameter, argument)) in action.parameters.iter().zip(arguments).enumerate() {
            let object = self.universe.number(argument).ok_or(Obstacle::Unknown(at))?;
            self.universe.of_types(&parameter.types).binary_search(&object).map_err(|_| Obstacle::Mistyped(at))?;
            bindings.push((parameter.name.as_str(), self.universe.name(object)));
        }
        if let Some(unmet) = self.unmet(&action.needs, &bindings).ok_or(Obstacle::TooLarge)? {
            return Err(Obstacle::Unmet(unmet));
        }
        self.apply(&action.changes, &bindings).ok_or(Obstacle::TooLarge)?;
        self.apply_axioms().ok_or(Obstacle::TooLarge)?;
        Ok(action.needs.required().into_iter().map(|need| filled(need, &bindings)).collect())
    }

    /// What has changed since the last call, each fact with its value now.
    pub fn take_changes(&mut self) -> Vec<(Literal, bool)> {
        let changed = std::mem::take(&mut self.changed);
        changed.iter().map(|fact| (fact.clone(), self.facts.contains(fact))).collect()
    }

    /// Says whether that is a change.
    fn set(&mut self, fact: &Literal, value: bool) -> bool {
        let is_change = if value { self.facts.insert(fact.clone()) } else { self.facts.remove(fact) };
        if is_change && !self.changed.remove(fact) {
            self.changed.insert(fact.clone());
        }
        is_change
    }

    /// A part of the goal that is false, as PDDL would write it.
    pub fn unmet_goal(&self) -> Option<String> {
        self.unmet(&self.domain.goal, &Vec::new()).flatten()
    }

    /// Here and below, the outer `None` says that the budget has run out.
    fn unmet(&self, formula: &'a Formula, bindings: &Bindings<'a>) -> Option<Option<String>> {
        let Formula::And(parts) = formula else {
            return Some((!self.holds(formula, bindings)?).then(|| spelled(formula, bindings)));
        };
        parts.iter().map(|part| self.unmet(part, bindings)).find(|found| *found != Some(None)).unwrap_or(Some(None))
    }

    fn holds(&self, formula: &'a Formula, bindings: &Bindings<'a>) -> Option<bool> {
        self.spend(1)?;
        Some(match formula {
            Formula::Is(literal) => self.facts.contains(&filled(literal, bindings)),
            Formula::Equal(left, right) => value(left, bindings) == value(right, bindings),
            Formula::Not(inner) => !self.holds(inner, bindings)?,
            Formula::And(parts) => !any_is(false, parts.iter().map(|part| self.holds(part, bindings)))?,
            Formula::Or(parts) => any_is(true, parts.iter().map(|part| self.holds(part, bindings)))?,
            Formula::ForAll(variables, inner) => {
                !any_is(false, self.extensions(variables, bindings).map(|all| self.holds(inner, &all?)))?
            }
            Formula::Exists(variables, inner) => {
                any_is(true, self.extensions(variables, bindings).map(|all| self.holds(inner, &all?)))?
            }
        })
    }

    /// Every way to give more variables a value.
    fn extensions(&self, variables: &'a [Typed], outer: &Bindings<'a>) -> impl Iterator<Item = Option<Bindings<'a>>> {
        let ranges: Vec<_> = variables.iter().map(|variable| self.universe.of_types(&variable.types)).collect();
        let count = ranges.iter().fold(1_usize, |count, range| count.saturating_mul(range.len()));
        (0..count).map(move |mut number| {
            self.spend(1 + variables.len())?;
            let mut bindings = outer.clone();
            for (variable, range) in variables.iter().zip(&ranges) {
                bindings.push((&variable.name, self.universe.name(range[number % range.len()])));
                number /= range.len();
            }
            Some(bindings)
        })
    }

    /// Says whether anything has changed.
    fn apply(&mut self, changes: &'a [Change], bindings: &Bindings<'a>) -> Option<bool> {
        let mut found = Vec::new();
        self.collect(changes, bindings, &mut found)?;
        let added: BTreeSet<&Literal> = found.iter().filter(|(_, adds)| *adds).map(|(fact, _)| fact).collect();
        let mut has_changed = false;
        for (fact, _) in &found {
            has_changed |= self.set(fact, added.contains(fact));
        }
        Some(has_changed)
    }

    fn collect(&self, changes: &'a [Change], bindings: &Bindings<'a>, found: &mut Vec<(Literal, bool)>) -> Option<()> {
        /// A fact that is kept costs memory as well as time.
        const COST_OF_KEEPING: usize = 20;
        for change in changes {
            match change {
                Change::Add(fact) | Change::Delete(fact) => {
                    self.spend(COST_OF_KEEPING)?;
                    found.push((filled(fact, bindings), matches!(change, Change::Add(_))));
                }
                Change::When(condition, inner) => {
                    if self.holds(condition, bindings)? {
                        self.collect(inner, bindings, found)?;
                    }
                }
                Change::ForAll(variables, inner) => {
                    for all in self.extensions(variables, bindings) {
                        self.collect(inner, &all?, found)?;
                    }
                }
            }
        }
        Some(())
    }

    fn apply_axioms(&mut self) -> Option<()> {
        let axioms = &self.domain.axioms;
        let (triggers, definitions) = axioms.split_at(axioms.partition_point(|axiom| axiom.layer.is_none()));
        let derived: BTreeSet<&String> = definitions.iter().map(|axiom| &axiom.rule.name).collect();
        loop {
            if !derived.is_empty() {
                self.spend(self.facts.len())?;
                let stale: Vec<Literal> =
                    self.facts.iter().filter(|it| derived.contains(&it.predicate)).cloned().collect();
                for fact in &stale {
                    self.set(fact, false);
                }
            }
            for layer in definitions.chunk_by(|a, b| a.layer == b.layer) {
                while self.apply_each(layer.iter().map(|axiom| &axiom.rule))? {}
            }
            if !self.apply_each(triggers.iter().map(|axiom| &axiom.rule))? {
                return Some(());
            }
        }
    }

    /// Applies each rule wherever it holds, and says whether anything has changed.
    fn apply_each(&mut self, rules: impl Iterator<Item = &'a Action>) -> Option<bool> {
        let mut has_changed = false;
        for rule in rules {
            let mut matches = Vec::new();
            for bindings in self.extensions(&rule.parameters, &Vec::new()) {
                let bindings = bindings?;
                if self.holds(&rule.needs, &bindings)? {
                    matches.push(bindings);
                }
            }
            for bindings in &matches {
                has_changed |= self.apply(&rule.changes, bindings)?;
            }
        }
        Some(has_changed)
    }

    fn spend(&self, work: usize) -> Option<()> {
        self.work.set(self.work.get().checked_sub(work as u64)?);
        Some(())
    }
}

fn spelled(formula: &Formula, bindings: &Bindings) -> String {
    let spell_all = |parts: &[Formula]| parts.iter().map(|part| spelled(part, bindings)).collect();
    let quantified = |variables: &[Typed], inner| {
        let names: Vec<&str> = variables.iter().map(|variable| variable.name.as_str()).collect();
        vec![format!("({})", names.join(" ")), spelled(inner, bindings)]
    };
    let (head, parts): (&str, Vec<String>) = match formula {
        Formula::Is(literal) => (&literal.predicate, filled(literal, bindings).arguments),
        Formula::Equal(left, right) => ("=", [left, right].map(|it| value(it, bindings).to_owned()).into()),
        Formula::Not(inner) => ("not", vec![spelled(inner, bindings)]),
        Formula::And(parts) => ("and", spell_all(parts)),
        Formula::Or(parts) => ("or", spell_all(parts)),
        Formula::ForAll(variables, inner) => ("forall", quantified(variables, inner)),
        Formula::Exists(variables, inner) => ("exists", quantified(variables, inner)),
    };
    format!("({})", [vec![head.to_owned()], parts].concat().join(" "))
}

fn any_is(value: bool, mut results: impl Iterator<Item = Option<bool>>) -> Option<bool> {
    results.find(|result| *result != Some(!value)).map_or(Some(false), |result| result.map(|_| true))
}

fn value<'a>(term: &'a str, bindings: &Bindings<'a>) -> &'a str {
    bindings.iter().rev().find(|(variable, _)| *variable == term).map_or(term, |&(_, object)| object)
}

fn filled(literal: &Literal, bindings: &Bindings) -> Literal {
    let arguments = literal.arguments.iter().map(|term| value(term, bindings).to_owned()).collect();
    Literal { predicate: literal.predicate.clone(), arguments }
}
