//! All integration tests, in one binary so that they link once.

#[cfg(feature = "game")]
mod game;
mod worlds;
