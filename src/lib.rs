//! Write a story, get a world you can play, with a check that it can be finished.

mod art;
mod chance;
#[cfg(feature = "cli")]
pub mod cli;
mod diagnostic;
mod export;
#[cfg(any(feature = "cli", feature = "game"))]
mod file;
mod furnish;
mod generate;
mod grid;
mod layout;
mod lore;
mod preferences;
mod progress;
mod story;
mod text;
mod world;

pub use diagnostic::{Diagnostic, Mistakes};
pub use generate::{GenerateError, Layout, RegionSize, Settings, generate, generate_with_progress};
pub use grid::Tile;
#[doc(hidden)]
pub use layout::overworld::study::SearchStudy;
pub use lore::Lore;
pub use preferences::Preferences;
pub use progress::Progress;
pub use story::Story;
pub use world::{GameWorld, VerifyError, Walkthrough, WorldFileError};
