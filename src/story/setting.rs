//! What a story says of the world that it wants: its setting, and its own defaults.

use std::collections::BTreeSet;

/// The words of a story's `Setting:` line.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Setting(pub BTreeSet<String>);

impl Setting {
    pub const SEASONS: [&str; 4] = ["spring", "summer", "autumn", "winter"];
    /// In the order in which their moods apply.
    pub const WORDS: [&str; 7] = ["spring", "summer", "autumn", "winter", "night", "indoors", "peaceful"];

    pub fn words(&self) -> impl Iterator<Item = &'static str> {
        Self::WORDS.into_iter().filter(|word| self.0.contains(*word))
    }

    pub fn is_indoors(&self) -> bool {
        self.0.contains("indoors")
    }

    pub fn is_peaceful(&self) -> bool {
        self.0.contains("peaceful")
    }
}

/// What a world is made with unless its caller says otherwise.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Defaults {
    /// One of [`Defaults::LAYOUTS`].
    pub layout: Option<String>,
    pub seed: Option<u64>,
    pub size: Option<f32>,
    pub branchiness: Option<f32>,
    pub combat: Option<f32>,
    pub treasure: Option<f32>,
}

impl Defaults {
    pub const LAYOUTS: [&str; 4] = ["overworld", "rooms", "open", "dungeon"];
}
