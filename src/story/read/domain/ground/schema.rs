//! Actions with numbers in place of names, and with their negations pushed down to the facts.

use crate::story::read::domain::universe::{Object, Universe, is_variable};
use crate::story::read::domain::{Action, Change, Formula, Literal, Typed};
use std::collections::BTreeMap;
use std::rc::Rc;

/// A precondition is split into at most this many alternatives, of at most this many patterns each.
const MAX_ALTERNATIVES: usize = 16;
const MAX_PATTERNS: usize = 48;

/// The value of a variable that has none yet.
pub(super) const UNBOUND: Object = Object::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Term {
    Object(Object),
    /// An index into [`Schema::ranges`].
    Variable(usize),
}

impl Term {
    pub fn value(self, binding: &[Object]) -> Object {
        match self {
            Term::Object(object) => object,
            Term::Variable(variable) => binding[variable],
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pattern {
    /// An index into [`Predicates::names`].
    pub predicate: u32,
    pub terms: Vec<Term>,
}

/// In each variant, `true` means: wanted true, equal, or all instead of any.
#[derive(Debug)]
pub(super) enum Need {
    Fact(Pattern, bool),
    Same(Term, Term, bool),
    Join(bool, Vec<Need>),
    Over(bool, Vec<usize>, Box<Need>),
}

#[derive(Debug)]
pub(super) enum Outcome {
    Set(Pattern, bool),
    When(Need, Vec<Outcome>),
    Over(Vec<usize>, Vec<Outcome>),
}

impl Outcome {
    /// Whether it can make any fact true.
    pub fn adds(&self) -> bool {
        match self {
            Outcome::Set(_, value) => *value,
            Outcome::When(_, inner) | Outcome::Over(_, inner) => inner.iter().any(Outcome::adds),
        }
    }
}

pub(super) struct Schema {
    /// The first so many variables are the parameters.
    pub parameters: usize,
    /// The objects that each variable can be, in rising order.
    pub ranges: Vec<Rc<[Object]>>,
    pub variables: Vec<String>,
    pub needs: Need,
    pub outcomes: Vec<Outcome>,
    /// The precondition can only be met where all the patterns of one of these are true.
    pub alternatives: Vec<Vec<Pattern>>,
}

/// One name with two numbers of arguments is two predicates.
#[derive(Default)]
pub(super) struct Predicates {
    pub names: Vec<String>,
    numbers: BTreeMap<(String, usize), u32>,
}

impl Predicates {
    pub fn number(&mut self, name: &str, arity: usize) -> u32 {
        *self.numbers.entry((name.to_owned(), arity)).or_insert_with(|| {
            self.names.push(name.to_owned());
            self.names.len() as u32 - 1
        })
    }
}

impl Schema {
    /// Fails with the name of a variable that is not declared.
    pub fn new(action: &Action, universe: &Universe, predicates: &mut Predicates) -> Result<Self, String> {
        let mut compiler = Compiler {
            universe,
            predicates,
            ranges: Default::default(),
            variables: Default::default(),
            scope: Default::default(),
            non_objects: Default::default(),
        };
        compiler.declare(&action.parameters);
        let needs = compiler.need(&action.needs, true)?;
        let outcomes = compiler.outcomes(&action.changes)?;
        let parameters = action.parameters.len();
        let alternatives = alternatives(&needs);
        Ok(Self { parameters, ranges: compiler.ranges, variables: compiler.variables, needs, outcomes, alternatives })
    }

    pub fn unbound(&self) -> Vec<Object> {
        vec![UNBOUND; self.ranges.len()]
    }

    /// Extends `binding` so that the pattern has these values, where `UNBOUND` is any. If that fails, `binding` is spoilt.
    pub fn unify(&self, pattern: &Pattern, values: &[Object], binding: &mut [Object]) -> bool {
        pattern.terms.iter().zip(values).all(|(&term, &value)| match term {
            _ if value == UNBOUND => true,
            Term::Variable(variable) if binding[variable] == UNBOUND => {
                binding[variable] = value;
                self.ranges[variable].binary_search(&value).is_ok()
            }
            bound => bound.value(binding) == value,
        })
    }
}

struct Compiler<'a> {
    universe: &'a Universe<'a>,
    predicates: &'a mut Predicates,
    ranges: Vec<Rc<[Object]>>,
    variables: Vec<String>,
    scope: Vec<usize>,
    /// Names that stand only in equations, and so are no objects.
    non_objects: BTreeMap<String, Object>,
}

impl Compiler<'_> {
    fn declare(&mut self, variables: &[Typed]) -> Vec<usize> {
        let first = self.ranges.len();
        self.ranges.extend(variables.iter().map(|variable| self.universe.of_types(&variable.types)));
        self.variables.extend(variables.iter().map(|variable| variable.name.clone()));
        self.scope.extend(first..self.ranges.len());
        (first..self.ranges.len()).collect()
    }

    fn within<T>(&mut self, variables: &[Typed], compile: impl FnOnce(&mut Self) -> T) -> (Vec<usize>, T) {
        let outer = self.scope.len();
        let compiled = (self.declare(variables), compile(self));
        self.scope.truncate(outer);
        compiled
    }

    fn term(&mut self, name: &str) -> Result<Term, String> {
        if is_variable(name) {
            let variable = self.scope.iter().rev().find(|&&variable| self.variables[variable] == name);
            return variable.map(|&variable| Term::Variable(variable)).ok_or_else(|| name.to_owned());
        }
        let next = (self.universe.names.len() + self.non_objects.len()) as Object;
        Ok(Term::Object(
            self.universe.number(name).unwrap_or_else(|| *self.non_objects.entry(name.into()).or_insert(next)),
        ))
    }

    fn pattern(&mut self, literal: &Literal) -> Result<Pattern, String> {
        let terms = literal.arguments.iter().map(|name| self.term(name)).collect::<Result<_, _>>()?;
        Ok(Pattern { predicate: self.predicates.number(&literal.predicate, literal.arguments.len()), terms })
    }

    fn need(&mut self, formula: &Formula, wanted: bool) -> Result<Need, String> {
        Ok(match formula {
            Formula::Is(literal) => Need::Fact(self.pattern(literal)?, wanted),
            Formula::Equal(left, right) => Need::Same(self.term(left)?, self.term(right)?, wanted),
            Formula::Not(inner) => self.need(inner, !wanted)?,
            Formula::And(parts) | Formula::Or(parts) => {
                let parts = parts.iter().map(|part| self.need(part, wanted)).collect::<Result<_, _>>()?;
                Need::Join(matches!(formula, Formula::And(_)) == wanted, parts)
            }
            Formula::ForAll(variables, inner) | Formula::Exists(variables, inner) => {
                let (variables, inner) = self.within(variables, |compiler| compiler.need(inner, wanted));
                Need::Over(matches!(formula, Formula::ForAll(..)) == wanted, variables, Box::new(inner?))
            }
        })
    }

    fn outcomes(&mut self, changes: &[Change]) -> Result<Vec<Outcome>, String> {
        let outcome = |change: &Change| {
            Ok(match change {
                Change::Add(literal) => Outcome::Set(self.pattern(literal)?, true),
                Change::Delete(literal) => Outcome::Set(self.pattern(literal)?, false),
                Change::When(condition, inner) => Outcome::When(self.need(condition, true)?, self.outcomes(inner)?),
                Change::ForAll(variables, inner) => {
                    let (variables, inner) = self.within(variables, |compiler| compiler.outcomes(inner));
                    Outcome::Over(variables, inner?)
                }
            })
        };
        changes.iter().map(outcome).collect()
    }
}

/// Whatever is left out here only lets more bindings through to the full test.
fn alternatives(need: &Need) -> Vec<Vec<Pattern>> {
    let anything = vec![Vec::new()];
    match need {
        Need::Fact(pattern, true) => vec![vec![pattern.clone()]],
        Need::Over(false, _, inner) => alternatives(inner),
        Need::Join(false, parts) => {
            let all: Vec<_> = parts.iter().flat_map(alternatives).collect();
            if all.len() > MAX_ALTERNATIVES || all.iter().any(Vec::is_empty) { anything } else { all }
        }
        Need::Join(true, parts) => parts.iter().map(alternatives).fold(anything, |so_far, next| {
            if so_far.len() * next.len() > MAX_ALTERNATIVES || so_far.iter().all(|some| some.len() == MAX_PATTERNS) {
                return so_far;
            }
            let both = |a: &Vec<Pattern>, b: &Vec<Pattern>| {
                a.iter().chain(b.iter().filter(|new| !a.contains(new))).take(MAX_PATTERNS).cloned().collect()
            };
            so_far.iter().flat_map(|a| next.iter().map(move |b| both(a, b))).collect()
        }),
        _ => anything,
    }
}
