//! Playing through PulseAudio, or through PipeWire in its place.

use super::mixer::{RATE, Speaker};
use bevy::prelude::*;
use bevy::tasks::block_on;
use pulseaudio::protocol::stream::{BufferAttr, StreamFlags};
use pulseaudio::protocol::{ChannelMap, DEFAULT_SINK, PlaybackStreamParams, SampleFormat, SampleSpec};
use pulseaudio::{AsPlaybackSource, Client, ClientError};

/// A fifteenth of a second. The server's own choice would let every sound come two seconds late.
const BUFFER_BYTES: u32 = RATE / 15 * size_of::<f32>() as u32;

/// A server that is missing or slow holds nothing up. The game is then silent.
pub(super) fn connect(_: &mut App, speaker: Speaker) {
    std::thread::spawn(|| {
        if let Err(why) = block_on(play(speaker)) {
            info!("there is no sound: {why}");
        }
    });
}

async fn play(speaker: Speaker) -> Result<(), ClientError> {
    let client = Client::from_env(c"Storyworld")?;
    let params = PlaybackStreamParams {
        sample_spec: SampleSpec { format: SampleFormat::Float32Le, channels: 1, sample_rate: RATE },
        channel_map: ChannelMap::mono(),
        sink_name: Some(DEFAULT_SINK.to_owned()),
        buffer_attr: BufferAttr { target_length: BUFFER_BYTES, ..default() },
        flags: StreamFlags { adjust_latency: true, ..default() },
        ..default()
    };
    let fill = move |buffer: &mut [u8]| {
        let mut mixer = speaker.mixer();
        let (samples, _) = buffer.as_chunks_mut();
        for sample in samples.iter_mut() {
            *sample = mixer.next_sample().to_le_bytes();
        }
        samples.as_flattened().len()
    };
    client.create_playback_stream(params, fill.as_playback_source()).await?.play_all().await
}
