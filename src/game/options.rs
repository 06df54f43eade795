//! What the player can switch off, and how the fights follow the player's skill.

use super::adventure::Adventure;
use bevy::prelude::*;
use bevy_storyworld::{PlotPointFinished, Stage};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<GameOptions>().add_observer(press);
}

/// The options of the reference game, which the player sets in its pause menu. Change this resource to set them from
/// code.
#[derive(Resource, Clone, Copy, Debug, PartialEq, Reflect)]
#[reflect(Resource)]
#[non_exhaustive]
pub struct GameOptions {
    /// Whether enemies ease off when the hero keeps falling, and press harder when the hero does not.
    pub adapts: bool,
    /// Whether an arrow shows the way to the objective.
    pub shows_arrow: bool,
    /// Whether the game saves itself after each plot point, to a file of its own beside the
    /// [`SaveFile`](crate::SaveFile). This is off by default.
    pub saves_itself: bool,
    /// How loud the music is, from 0 to 1.
    pub music: f32,
    /// How loud the sound effects are, from 0 to 1.
    pub sounds: f32,
}

impl Default for GameOptions {
    fn default() -> Self {
        Self { adapts: true, shows_arrow: true, saves_itself: false, music: 0.6, sounds: 0.8 }
    }
}

/// Pressure goes this far below 0, and with `combat` at 1 as far above.
const MOST_PRESSURE: i8 = 4;
/// By how much each step of it shortens an enemy's pauses.
const STEP: f32 = 0.12;

impl Adventure {
    /// The factor on the pauses and warnings of enemies.
    pub(super) fn leisure(&self) -> f32 {
        1.0 - STEP * f32::from(self.pressure.clamp(-MOST_PRESSURE, MOST_PRESSURE))
    }

    /// The first fall since the last plot point only takes back any pressure.
    pub(super) fn ease(&mut self) {
        self.pressure = self.pressure.min(0).saturating_sub(2 * i8::from(self.has_fallen)).max(-MOST_PRESSURE);
        self.has_fallen = true;
    }
}

fn press(finished: On<PlotPointFinished>, mut worlds: Query<(&Stage, &mut Adventure)>) {
    let Ok((stage, mut adventure)) = worlds.get_mut(finished.entity) else { return };
    let most = (stage.world().preferences().combat * f32::from(MOST_PRESSURE)).round() as i8;
    if !adventure.has_fallen {
        adventure.pressure = adventure.pressure.saturating_add(1).min(most);
    }
    adventure.has_fallen = false;
}
