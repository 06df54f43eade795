//! Write a story, get a world you can play, with a check that it can be finished.

mod art;
mod chance;
mod diagnostic;
mod export;
mod grid;
mod lore;
mod preferences;
mod progress;
mod story;
mod text;
mod world;

pub use diagnostic::{Diagnostic, Mistakes};
pub use grid::Tile;
pub use lore::Lore;
pub use preferences::Preferences;
pub use progress::Progress;
pub use story::Story;
pub use world::GameWorld;
