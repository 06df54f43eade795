//! The notations in which a line of a story can be written.

pub(crate) mod apposition;
pub(crate) mod aside;
pub(crate) mod clause;
pub(crate) mod declaration;
pub(crate) mod dialogue;
pub(crate) mod markup;
mod objects;
mod opening;
pub(crate) mod sentence;
pub(crate) mod tokens;
