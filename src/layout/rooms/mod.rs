//! Places as rooms on a grid, with a door for each passage.

pub(crate) mod dot;
pub(crate) mod embed;
