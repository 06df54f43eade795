//! The settings that the playground has controls for.

use crate::generate::Settings;
use crate::world::Preferences;
use serde::{Deserialize, Serialize};

/// Links hold these names.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct PageSettings {
    /// In digits, since a number in JavaScript cannot hold every seed.
    seed: String,
    layout: String,
    size: f32,
    branchiness: f32,
    combat: f32,
    treasure: f32,
}

impl From<&Settings> for PageSettings {
    fn from(settings: &Settings) -> Self {
        let Preferences { size, branchiness, combat, treasure } = settings.preferences;
        Self {
            seed: settings.seed.to_string(),
            layout: settings.layout.to_string(),
            size,
            branchiness,
            combat,
            treasure,
        }
    }
}

impl PageSettings {
    /// With the defaults for all else.
    pub fn to_settings(&self) -> Result<Settings, String> {
        let settings = Settings {
            seed: self.seed.parse().map_err(|_| format!("the seed must be a whole number from 0 to {}", u64::MAX))?,
            layout: self.layout.parse().map_err(|_| "the layout must be overworld, rooms, open or dungeon")?,
            preferences: Preferences {
                size: self.size,
                branchiness: self.branchiness,
                combat: self.combat,
                treasure: self.treasure,
            },
            ..Settings::default()
        };
        settings.check().map_err(|why| why.to_string())?;
        Ok(settings)
    }
}
