//! One stream of sound, from the music and the effects that are playing.

use bevy::prelude::*;
use bevy_storyworld::view::Music;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Samples a second.
pub(super) const RATE: u32 = 22_050;
const FADE_SECONDS: f32 = 1.5;
/// With no sound card nothing ever ends, so only so many effects and tunes may wait.
const MAX_WAITING: usize = 8;

/// The game puts sounds in, and the thread of the sound card takes samples out.
#[derive(Resource, Clone, Default)]
pub(super) struct Speaker(Arc<Mutex<Mixer>>);

#[derive(Default)]
pub(super) struct Mixer {
    pub music_volume: f32,
    pub effects_volume: f32,
    /// The last fades in, and all others out.
    tunes: Vec<Playing>,
    effects: Vec<std::vec::IntoIter<f32>>,
}

struct Playing {
    music: Arc<Music>,
    /// Of the mixer's own samples.
    played: u64,
    gain: f32,
}

impl Speaker {
    pub fn mixer(&self) -> MutexGuard<'_, Mixer> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Mixer {
    pub fn play(&mut self, samples: Vec<f32>) {
        if self.effects.len() < MAX_WAITING {
            self.effects.push(samples.into_iter());
        }
    }

    pub fn fade_to(&mut self, music: Arc<Music>) {
        self.tunes.drain(..self.tunes.len().saturating_sub(MAX_WAITING));
        self.tunes.push(Playing { music, played: 0, gain: 0.0 });
    }

    pub fn next_sample(&mut self) -> f32 {
        let fade = 1.0 / (FADE_SECONDS * RATE as f32);
        let last = self.tunes.len().saturating_sub(1);
        let mut music = 0.0;
        for (index, tune) in self.tunes.iter_mut().enumerate() {
            let Music { rate, samples, .. } = &*tune.music;
            music += tune.gain * samples[(tune.played * u64::from(*rate) / u64::from(RATE)) as usize % samples.len()];
            tune.played += 1;
            tune.gain = (tune.gain + if index == last { fade } else { -fade }).min(1.0);
        }
        self.tunes.retain(|tune| tune.gain > 0.0);
        let effects: f32 = self.effects.iter_mut().filter_map(Iterator::next).sum();
        self.effects.retain(|effect| effect.len() > 0);
        (music * self.music_volume + effects * self.effects_volume).clamp(-1.0, 1.0)
    }
}
