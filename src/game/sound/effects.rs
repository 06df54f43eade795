//! Sound effects, made of a few plain tones so that they need no files.

use crate::game::dice::roll;
use bevy::math::FloatExt;

const LOUDNESS: f32 = 0.14;

/// Notes, each with its first and last pitch in hertz and its seconds. A pitch below 0 is noise of that coarseness.
#[derive(Clone, Copy)]
pub(super) struct Effect(&'static [(f32, f32, f32)]);

pub(super) const PAGE: Effect = Effect(&[(660.0, 660.0, 0.04)]);
pub(super) const GAIN: Effect =
    Effect(&[(523.0, 523.0, 0.08), (659.0, 659.0, 0.08), (784.0, 784.0, 0.08), (1047.0, 1047.0, 0.25)]);
pub(super) const GATE: Effect = Effect(&[(-300.0, -900.0, 0.35), (110.0, 82.0, 0.15)]);
pub(super) const ALARM: Effect = Effect(&[(220.0, 220.0, 0.12), (233.0, 233.0, 0.12), (220.0, 220.0, 0.25)]);
pub(super) const FANFARE: Effect =
    Effect(&[(392.0, 392.0, 0.14), (523.0, 523.0, 0.14), (659.0, 659.0, 0.14), (784.0, 784.0, 0.6)]);
pub(super) const SWING: Effect = Effect(&[(-9000.0, -2500.0, 0.09)]);
pub(super) const ROLL: Effect = Effect(&[(-900.0, -2600.0, 0.16)]);
pub(super) const CHARGED: Effect = Effect(&[(784.0, 1568.0, 0.12)]);
pub(super) const HIT: Effect = Effect(&[(330.0, 130.0, 0.09)]);
pub(super) const HURT: Effect = Effect(&[(196.0, 73.0, 0.22)]);
pub(super) const FALL: Effect = Effect(&[(392.0, 370.0, 0.2), (311.0, 294.0, 0.2), (247.0, 123.0, 0.6)]);
pub(super) const GEM: Effect = Effect(&[(988.0, 988.0, 0.05), (1319.0, 1319.0, 0.14)]);

impl Effect {
    pub fn samples(self, rate: u32) -> Vec<f32> {
        let mut samples = Vec::new();
        let mut turns = 0.0_f32;
        for &(first, last, seconds) in self.0 {
            let count = (seconds * rate as f32) as u32;
            for part in (0..count).map(|step| step as f32 / count as f32) {
                let pitch = first.lerp(last, part);
                turns += pitch.abs() / rate as f32;
                let is_high = if pitch < 0.0 { roll(turns as u64) & 1 == 0 } else { turns.fract() < 0.5 };
                // Each note swells quickly and dies away, so that none clicks.
                samples.push((part * 30.0).min(1.0 - part) * if is_high { LOUDNESS } else { -LOUDNESS });
            }
        }
        samples
    }
}
