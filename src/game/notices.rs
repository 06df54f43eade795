//! Short messages for the player, which fade by themselves.

use super::schedule::frame_time;
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Notices>().add_systems(Last, age_notices);
}

/// The most that are shown at once.
const MAX_NOTICES: usize = 3;
/// A notice stays this many seconds, plus the time that it takes to read.
const MIN_SECONDS: f32 = 2.5;
const LETTERS_A_SECOND: f32 = 30.0;

/// Each message, with its seconds on screen.
#[derive(Resource, Default)]
pub(crate) struct Notices(pub Vec<(String, f32)>);

impl Notices {
    pub fn post(&mut self, text: impl Into<String>) {
        let text = text.into();
        self.0.retain(|(shown, _)| *shown != text);
        self.0.push((text, 0.0));
        self.0.drain(..self.0.len().saturating_sub(MAX_NOTICES));
    }
}

fn age_notices(time: Res<Time>, mut notices: ResMut<Notices>) {
    notices.0.retain_mut(|(text, age)| {
        *age += frame_time(&time);
        *age < MIN_SECONDS + text.len() as f32 / LETTERS_A_SECOND
    });
}
