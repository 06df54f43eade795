//! Playing through Bevy's audio.

use super::mixer::{RATE, Speaker};
#[cfg(feature = "sound")]
use bevy::audio as bevy_audio;
use bevy::prelude::{App, Asset, Assets, Name, TypePath};
use bevy_audio::{AddAudioSource, AudioPlayer, AudioPlugin, ChannelCount, Decodable, SampleRate, Source};
use std::collections::VecDeque;
use std::time::Duration;

/// So many samples are taken from the mixer at a time.
const BLOCK: usize = 256;

#[derive(Asset, TypePath, Clone)]
struct Stream {
    speaker: Speaker,
    block: VecDeque<f32>,
}

pub(super) fn connect(app: &mut App, speaker: Speaker) {
    // With the `sound` feature it is one of the default plugins, so an app that lacks it has left it out on purpose.
    if !app.is_plugin_added::<AudioPlugin>() {
        if cfg!(feature = "sound") {
            return;
        }
        app.add_plugins(AudioPlugin::default());
    }
    app.add_audio_source::<Stream>();
    let stream = app.world_mut().resource_mut::<Assets<Stream>>().add(Stream { speaker, block: VecDeque::new() });
    app.world_mut().spawn((Name::new("Sound"), AudioPlayer(stream)));
}

impl Decodable for Stream {
    type Decoder = Stream;

    fn decoder(&self) -> Stream {
        self.clone()
    }
}

impl Iterator for Stream {
    type Item = f32;

    fn next(&mut self) -> Option<f32> {
        if self.block.is_empty() {
            let mut mixer = self.speaker.mixer();
            self.block.extend((0..BLOCK).map(|_| mixer.next_sample()));
        }
        self.block.pop_front()
    }
}

impl Source for Stream {
    fn current_span_len(&self) -> Option<usize> {
        None
    }

    fn channels(&self) -> ChannelCount {
        ChannelCount::MIN
    }

    fn sample_rate(&self) -> SampleRate {
        const { SampleRate::new(RATE).unwrap() }
    }

    fn total_duration(&self) -> Option<Duration> {
        None
    }
}
