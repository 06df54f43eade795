//! Environments, the transitions between them, and their decorations.

use serde::Deserialize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub(crate) enum Form {
    #[default]
    Solid,
    /// Walked over.
    Flat,
    /// Walked through, and cut by a sword.
    Soft,
    /// Solid, and joined to the neighbours of its kind.
    Wall,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Decoration {
    /// The footprint's width and height in tiles.
    pub size: (u8, u8),
    pub form: Form,
}

impl Default for Decoration {
    fn default() -> Self {
        Self { size: (1, 1), form: Form::Solid }
    }
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Environment {}

/// Adds the default environments and their bitmaps.
pub(super) const DEFAULT_FILES: &[(&str, &[u8])] = &[];

impl super::Lore {
    /// Adds to `mistakes` whatever the environments name that does not exist.
    pub(super) fn check_land(&self, _mistakes: &mut Vec<crate::Diagnostic>) {}
}
