//! A world as files hold it.
//!
//! [`format_1`] fixes the names and shapes of the JSON, and [`container`] packs it. The working types
//! have no serde derives, so they can change freely, and the compiler then points at `read.rs` and `write.rs`.

mod container;
mod format_1;
mod graph;
mod locks;
mod read;
mod settings;
mod upgrade;
mod write;

pub use container::WorldFileError;

impl super::Board {
    /// As a world's JSON has it.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn to_json(&self) -> String {
        serde_json::to_string(&format_1::Board::from(self)).expect("a puzzle's pieces are plain data")
    }
}
