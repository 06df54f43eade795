//! A story space as it is written, with variables, and as it is once every variable has a value.

use super::Sort;
use crate::base::diagnostic::Diagnostic;
use crate::story::planner::{Tags, Task};
use std::collections::BTreeMap;
use std::fmt;

/// Where something was written.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Origin {
    pub file: String,
    pub line: usize,
    pub text: String,
}

/// A predicate and its arguments, in lower case. An argument that starts with `?` is a variable.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Literal {
    pub predicate: String,
    pub arguments: Vec<String>,
}

/// An object or a variable, and the types of which it is any one. With no types it can be anything.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Typed {
    pub name: String,
    pub types: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Formula {
    Is(Literal),
    Equal(String, String),
    Not(Box<Formula>),
    And(Vec<Formula>),
    Or(Vec<Formula>),
    ForAll(Vec<Typed>, Box<Formula>),
    Exists(Vec<Typed>, Box<Formula>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Change {
    Add(Literal),
    Delete(Literal),
    When(Formula, Vec<Change>),
    ForAll(Vec<Typed>, Vec<Change>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Action {
    pub name: String,
    pub parameters: Vec<Typed>,
    pub needs: Formula,
    pub changes: Vec<Change>,
    pub tags: Tags,
    pub origin: Origin,
}

/// A rule that applies by itself whenever its needs are met. It is named after the predicate that it changes.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Axiom {
    pub rule: Action,
    /// Set if it defines a predicate, which is then false unless it is derived. Lower layers are derived first.
    pub layer: Option<usize>,
}

/// What PDDL calls a domain and a problem, together.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Domain {
    pub name: String,
    /// Each type and one of its parents.
    pub types: Vec<(String, String)>,
    pub objects: Vec<Typed>,
    pub initial: Vec<Literal>,
    pub goal: Formula,
    pub goal_origin: Origin,
    pub actions: Vec<Action>,
    /// In the order of their layers.
    pub axioms: Vec<Axiom>,
    /// What the types say of each object, if anything.
    pub sorts: BTreeMap<String, Sort>,
}

/// How a domain speaks of places. With the default, which has none, it means just what PDDL says.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Geography {
    /// In the order in which they are first named. [`Task`] numbers places by this list.
    pub places: Vec<String>,
    /// The predicate of `(at who place)`.
    pub at: String,
    /// The predicate that joins two places, if the domain has one.
    pub adjacency: Option<Adjacency>,
    pub moves: Vec<MoveAction>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Adjacency {
    pub predicate: String,
    /// Whether it names the destination first.
    pub backwards: bool,
}

/// An action that takes a character from place to place. Each field but `action` is an index into its parameters.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct MoveAction {
    pub action: usize,
    pub who: usize,
    pub from: usize,
    pub to: usize,
}

/// An action with a value for each of its parameters.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Instance {
    pub action: usize,
    pub arguments: Vec<String>,
}

/// A domain with no variables left.
#[derive(Clone, Debug)]
pub(crate) struct Grounded {
    pub task: Task,
    /// What each atom of the task says.
    pub literals: Vec<Literal>,
    /// What each step of the task is.
    pub instances: Vec<Instance>,
    /// False if the goal is out of reach even when no step undoes another.
    pub may_end: bool,
}

impl Origin {
    pub fn error(&self, message: impl Into<String>, fix: impl Into<String>) -> Diagnostic {
        Diagnostic::error(&self.file, message, fix).on_line(self.line, &self.text)
    }
}

impl Literal {
    /// Its two arguments, if it has just two.
    pub(super) fn pair(&self) -> Option<(&str, &str)> {
        match self.arguments.as_slice() {
            [first, second] => Some((first, second)),
            _ => None,
        }
    }

    /// Its two arguments, if it is of this predicate.
    pub(super) fn pair_of(&self, predicate: &str) -> Option<(&str, &str)> {
        self.pair().filter(|_| self.predicate == predicate)
    }
}

/// As in `has (joe, honey)`.
impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.arguments.as_slice() {
            [] => write!(f, "{}", self.predicate),
            arguments => write!(f, "{} ({})", self.predicate, arguments.join(", ")),
        }
    }
}

impl Formula {
    pub(super) fn edit(&mut self, edit: &impl Fn(&mut Literal)) {
        match self {
            Formula::Is(literal) => edit(literal),
            Formula::Equal(..) => {}
            Formula::Not(inner) | Formula::ForAll(_, inner) | Formula::Exists(_, inner) => inner.edit(edit),
            Formula::And(parts) | Formula::Or(parts) => {
                for part in parts {
                    part.edit(edit);
                }
            }
        }
    }

    /// The literals that must be true whichever way it is met.
    pub fn required(&self) -> Vec<&Literal> {
        match self {
            Formula::Is(literal) => vec![literal],
            Formula::And(parts) => parts.iter().flat_map(Formula::required).collect(),
            _ => Vec::new(),
        }
    }

    /// Each literal that it names, and whether it is wanted true.
    pub fn literals(&self) -> Vec<(&Literal, bool)> {
        match self {
            Formula::Is(literal) => vec![(literal, true)],
            Formula::Equal(..) => Vec::new(),
            Formula::Not(inner) => inner.literals().into_iter().map(|(literal, wanted)| (literal, !wanted)).collect(),
            Formula::And(parts) | Formula::Or(parts) => parts.iter().flat_map(Formula::literals).collect(),
            Formula::ForAll(_, inner) | Formula::Exists(_, inner) => inner.literals(),
        }
    }
}

impl Change {
    fn edit(&mut self, edit: &impl Fn(&mut Literal)) {
        match self {
            Change::Add(literal) | Change::Delete(literal) => edit(literal),
            Change::When(condition, inner) => {
                condition.edit(edit);
                for change in inner.iter_mut() {
                    change.edit(edit);
                }
            }
            Change::ForAll(_, inner) => {
                for change in inner.iter_mut() {
                    change.edit(edit);
                }
            }
        }
    }

    /// Each literal that it may change, and whether it makes it true.
    pub fn literals(&self) -> Vec<(&Literal, bool)> {
        match self {
            Change::Add(literal) => vec![(literal, true)],
            Change::Delete(literal) => vec![(literal, false)],
            Change::When(_, inner) | Change::ForAll(_, inner) => inner.iter().flat_map(Change::literals).collect(),
        }
    }
}

impl Action {
    pub(super) fn edit(&mut self, edit: &impl Fn(&mut Literal)) {
        self.needs.edit(edit);
        for change in &mut self.changes {
            change.edit(edit);
        }
    }

    /// The index of the parameter with this name.
    pub fn parameter(&self, name: &str) -> Option<usize> {
        self.parameters.iter().position(|parameter| parameter.name == name)
    }

    /// The literals of its precondition and those that it changes.
    pub fn literals(&self) -> impl Iterator<Item = &Literal> {
        let changed = self.changes.iter().flat_map(Change::literals);
        self.needs.literals().into_iter().chain(changed).map(|(literal, _)| literal)
    }
}

impl Domain {
    /// The literals of the start, then of the actions, then of the goal.
    pub(super) fn literals(&self) -> impl Iterator<Item = &Literal> {
        let in_goal = self.goal.literals().into_iter().map(|(literal, _)| literal);
        self.initial.iter().chain(self.rules().flat_map(Action::literals)).chain(in_goal)
    }

    /// Each literal that an action or an axiom may change, and whether it makes it true.
    pub(super) fn changes(&self) -> impl Iterator<Item = (&Literal, bool)> {
        self.rules().flat_map(|rule| &rule.changes).flat_map(Change::literals)
    }

    /// The actions, and then the axioms.
    pub(super) fn rules(&self) -> impl Iterator<Item = &Action> {
        self.actions.iter().chain(self.axioms.iter().map(|axiom| &axiom.rule))
    }

    /// Edits every literal.
    pub(super) fn edit(&mut self, edit: &impl Fn(&mut Literal)) {
        self.initial.iter_mut().for_each(edit);
        self.goal.edit(edit);
        for rule in self.actions.iter_mut().chain(self.axioms.iter_mut().map(|axiom| &mut axiom.rule)) {
            rule.edit(edit);
        }
    }
}

impl Instance {
    /// As in `move-location arthur clearing woods`.
    pub fn spelled(&self, domain: &Domain) -> String {
        let words = std::iter::once(&domain.actions[self.action].name).chain(&self.arguments);
        words.map(String::as_str).collect::<Vec<_>>().join(" ")
    }
}
