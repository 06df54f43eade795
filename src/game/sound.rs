//! Sound effects, made of a few plain tones so that they need no files.

use super::adventure::Adventure;
use super::dice::roll;
use super::fighters::{Blow, HeroCombat};
use bevy::audio::{AddAudioSource, AudioPlugin, ChannelCount, SampleRate, Source};
use bevy::prelude::*;
use bevy_storyworld::{Happened, Happening, Stage, StoryEnded, StoryWorldSystems};
use std::time::Duration;

pub(super) fn plugin(app: &mut App) {
    if app.is_plugin_added::<AudioPlugin>() {
        app.add_audio_source::<Tune>()
            .add_systems(Update, hear_fights.after(StoryWorldSystems::Present))
            .add_observer(hear_story)
            .add_observer(|_: On<StoryEnded>, mut player: SoundPlayer| player.play(FANFARE));
    }
}

const RATE: SampleRate = SampleRate::new(22_050).unwrap();
const LOUDNESS: f32 = 0.12;

/// Notes, each with its first and last pitch in hertz and its seconds. A pitch below 0 is noise of that coarseness.
#[derive(Asset, TypePath, Clone, Copy)]
struct Tune(&'static [(f32, f32, f32)]);

const PAGE: Tune = Tune(&[(660.0, 660.0, 0.04)]);
const GAIN: Tune = Tune(&[(523.0, 523.0, 0.08), (659.0, 659.0, 0.08), (784.0, 784.0, 0.08), (1047.0, 1047.0, 0.25)]);
const GATE: Tune = Tune(&[(-300.0, -900.0, 0.35), (110.0, 82.0, 0.15)]);
const ALARM: Tune = Tune(&[(220.0, 220.0, 0.12), (233.0, 233.0, 0.12), (220.0, 220.0, 0.25)]);
const FANFARE: Tune = Tune(&[(392.0, 392.0, 0.14), (523.0, 523.0, 0.14), (659.0, 659.0, 0.14), (784.0, 784.0, 0.6)]);
const SWING: Tune = Tune(&[(-9000.0, -2500.0, 0.09)]);
const HIT: Tune = Tune(&[(330.0, 130.0, 0.09)]);
const HURT: Tune = Tune(&[(196.0, 73.0, 0.22)]);
const GEM: Tune = Tune(&[(988.0, 988.0, 0.05), (1319.0, 1319.0, 0.14)]);

struct Samples(std::vec::IntoIter<f32>);

impl Decodable for Tune {
    type Decoder = Samples;

    fn decoder(&self) -> Samples {
        let rate = RATE.get() as f32;
        let mut turns = 0.0_f32;
        let steps = |&(first, last, seconds): &(f32, f32, f32)| {
            let count = (seconds * rate) as u32;
            (0..count).map(move |step| step as f32 / count as f32).map(move |part| (first.lerp(last, part), part))
        };
        let sample = |(pitch, part): (f32, f32)| {
            turns += pitch.abs() / rate;
            let is_high = if pitch < 0.0 { roll(turns as u64) & 1 == 0 } else { turns.fract() < 0.5 };
            // Each note swells quickly and dies away, so that none clicks.
            (part * 30.0).min(1.0 - part) * if is_high { LOUDNESS } else { -LOUDNESS }
        };
        Samples(self.0.iter().flat_map(steps).map(sample).collect::<Vec<_>>().into_iter())
    }
}

impl Iterator for Samples {
    type Item = f32;

    fn next(&mut self) -> Option<f32> {
        self.0.next()
    }
}

impl Source for Samples {
    fn current_span_len(&self) -> Option<usize> {
        None
    }

    fn channels(&self) -> ChannelCount {
        ChannelCount::MIN
    }

    fn sample_rate(&self) -> SampleRate {
        RATE
    }

    fn total_duration(&self) -> Option<Duration> {
        None
    }
}

#[derive(bevy::ecs::system::SystemParam)]
struct SoundPlayer<'w, 's> {
    tunes: ResMut<'w, Assets<Tune>>,
    playing: Query<'w, 's, (), With<AudioPlayer<Tune>>>,
    commands: Commands<'w, 's>,
}

impl SoundPlayer<'_, '_> {
    /// With no sound card a tune never ends, so only a few may wait.
    fn play(&mut self, tune: Tune) {
        if self.playing.iter().len() < 8 {
            self.commands.spawn((Name::new("Sound"), AudioPlayer(self.tunes.add(tune)), PlaybackSettings::DESPAWN));
        }
    }
}

fn hear_story(news: On<Happened>, played: Query<&Stage, With<Adventure>>, mut player: SoundPlayer) {
    let Ok(stage) = played.get(news.entity) else { return };
    match news.what {
        Happening::Said { .. } => player.play(PAGE),
        Happening::Gained { holder, .. } if holder == stage.hero() => player.play(GAIN),
        Happening::Found { .. } | Happening::Solved { .. } => player.play(GAIN),
        Happening::Opened { .. } | Happening::Closed { .. } | Happening::Unlocked { .. } => player.play(GATE),
        Happening::FightStarted { .. } | Happening::DeadEnd => player.play(ALARM),
        _ => {}
    }
}

fn hear_fights(
    adventure: Single<&Adventure>,
    hero: Single<&HeroCombat>,
    mut blows: MessageReader<Blow>,
    mut before: Local<Option<(u8, u32, bool)>>,
    mut player: SoundPlayer,
) {
    let now = (adventure.health, adventure.gems, hero.is_swinging());
    let (health, gems, was_swinging) = before.replace(now).unwrap_or(now);
    let heard =
        [(now.0 < health, HURT), (now.1 > gems, GEM), (now.2 && !was_swinging, SWING), (blows.read().count() > 0, HIT)];
    for (_, tune) in heard.into_iter().filter(|&(is_heard, _)| is_heard) {
        player.play(tune);
    }
}
