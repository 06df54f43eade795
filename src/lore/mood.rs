//! What a story's setting changes: the season, the night, or being under ground.

use super::{Shade, Weather};
use serde::Deserialize;
use std::collections::BTreeMap;

/// The mood of everything that is built in solid rock.
pub(crate) const UNDERGROUND: &str = "underground";

/// Each table says what takes the place of what. `docs/reference/nesting.md` has every field.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Mood {
    pub grounds: BTreeMap<String, String>,
    pub decorations: BTreeMap<String, String>,
    pub enemies: BTreeMap<String, String>,
    /// The colour that is laid over the land where no light falls.
    pub shade: Option<Shade>,
    /// It takes the place of that of every environment.
    pub weather: Option<Weather>,
}
