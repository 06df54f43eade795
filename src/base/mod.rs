//! What every later folder builds on: grids, chance, noise, text, files, diagnostics and progress.

pub(crate) mod chance;
pub(crate) mod diagnostic;
pub(crate) mod dot;
pub(crate) mod file;
pub(crate) mod grid;
pub(crate) mod json;
pub(crate) mod language;
pub(crate) mod maze;
#[cfg(any(feature = "learn", feature = "llm"))]
pub(crate) mod net;
pub(crate) mod noise;
pub(crate) mod point;
pub(crate) mod progress;
pub(crate) mod quick_hash;
#[cfg(feature = "server")]
pub(crate) mod storage;
pub(crate) mod text;
pub(crate) mod tiled;
