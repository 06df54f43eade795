//! The designer's tools: the panel beside the game, and the editor for shape grammars.

#[cfg(feature = "cli")]
pub(crate) mod grammar;
pub(crate) mod panel;
