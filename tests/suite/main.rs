//! All integration tests, in one binary so that they link once.

#[cfg(feature = "cli")]
mod cli;
mod embedding;
#[cfg(feature = "game")]
mod game;
mod lore;
mod papers;
mod spaces;
mod stories;
mod worlds;
