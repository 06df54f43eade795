//! A planning problem with no names in it.

use super::{Condition, Effect};

/// One fact of a task, numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Atom(pub u32);

/// An index into [`Task::steps`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct StepId(pub usize);

#[derive(Clone, Debug, Default)]
pub(crate) struct Task {
    /// How many atoms there are.
    pub atoms: usize,
    pub initial: Vec<Atom>,
    pub goal: Condition<Atom>,
    pub steps: Vec<Step>,
    /// How many places there are. They are numbered from 0.
    pub places: usize,
    /// The ways between places that a map can have. A map is the set of them that is true at the start.
    pub paths: Vec<Path>,
}

impl Task {
    /// Whether each atom is true at the start.
    pub(super) fn initial_values(&self) -> Vec<bool> {
        let mut values = vec![false; self.atoms];
        for atom in &self.initial {
            values[atom.0 as usize] = true;
        }
        values
    }
}

/// The atom that lets characters walk from one place to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Path {
    pub from: usize,
    pub to: usize,
    pub atom: Atom,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Step {
    pub needs: Condition<Atom>,
    pub effects: Vec<Effect<Atom>>,
    /// Whether the player takes it.
    pub by_player: bool,
    /// Set if it takes a character from one place to another.
    pub walk: Option<Walk>,
    pub tags: Tags,
}

impl Step {
    /// Whether it takes a character from one place to another, and does nothing else.
    pub(super) fn only_walks(&self) -> bool {
        self.walk.is_some() && self.effects.iter().flat_map(Effect::changes).count() <= 2
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Walk {
    /// Any number that tells the walker from other characters.
    pub who: usize,
    pub from: usize,
    pub to: usize,
}

/// What a writer says about a plot point for judging the stories that it is in.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Tags {
    /// The train of thought that it belongs to.
    pub thought: Option<String>,
    /// The thoughts that make no sense in one story with it.
    pub complements: Vec<String>,
    /// From 0 to 1.
    pub intensity: Option<f32>,
}
