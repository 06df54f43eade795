//! A story space as it is written, with variables, and as it is once every variable has a value.

use crate::plan::{Tags, Task};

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
}

/// How a domain speaks of places.
#[derive(Clone, Debug, PartialEq)]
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
}
