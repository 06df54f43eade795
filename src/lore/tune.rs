//! Music, written as notes and played by a few plain voices.

use super::Lore;
use crate::base::diagnostic::Diagnostic;
use serde::Deserialize;
use std::f32::consts::TAU;

const RATE: u32 = 22_050;
const MAX_BARS: usize = 64;
const MAX_STEPS: usize = 32;
/// The numbers of notes are those of MIDI.
const MIDDLE_C: i32 = 60;
const CONCERT_A: (i32, f32) = (69, 440.0);
/// How loud the melody, the broken chord and the bass are.
const MELODY: f32 = 0.3;
const CHORD: f32 = 0.1;
const BASS: f32 = 0.24;
/// The seconds in which a note swells, and in which it dies after its time.
const ATTACK: f32 = 0.012;
const RELEASE: f32 = 0.08;
const ECHO_SECONDS: f32 = 0.23;
const ECHO: f32 = 0.22;

/// The sound of a tune, played through once. Its end runs on into its start, so it can be looped.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Music {
    /// The number of samples in a second.
    pub rate: u32,
    /// The samples of its one channel, each from -1 to 1.
    pub samples: Vec<f32>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Tune {
    /// The length of a bar.
    seconds: f32,
    voice: Voice,
    bars: Vec<Bar>,
}

#[derive(Clone, Copy, Debug, Deserialize)]
enum Voice {
    Flute,
    Reed,
    Harp,
    Bell,
}

/// Written as `Am: a4 - c5 .`: a chord, and steps of equal length.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
struct Bar {
    /// Its root, third and fifth, below middle C.
    chord: [i32; 3],
    steps: Vec<Step>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Step {
    Note(i32),
    Hold,
    Rest,
}

/// The semitones above C of the letter and the `#` or `b` that a word starts with, and the rest of the word.
fn pitch_class(word: &str) -> Option<(i32, &str)> {
    let letter = word.chars().next()?.to_ascii_lowercase();
    let natural = "c d ef g a b".find(letter).filter(|_| letter != ' ')? as i32;
    let rest = &word[1..];
    let sharp = rest.strip_prefix('#').map(|rest| (natural + 1, rest));
    let flat = rest.strip_prefix('b').map(|rest| (natural - 1, rest));
    sharp.or(flat).or(Some((natural, rest)))
}

impl TryFrom<String> for Bar {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let (chord, steps) = text.split_once(':').ok_or(format!("the bar `{text}` needs the form `Am: a4 - c5 .`"))?;
        let (root, third) = match pitch_class(chord.trim()) {
            Some((root, "")) => (root, 4),
            Some((root, "m")) => (root, 3),
            _ => return Err(format!("`{chord}` is no chord: write one such as `C`, `Bb` or `F#m`")),
        };
        let step = |word: &str| match (word, pitch_class(word).map(|(class, octave)| (class, octave.parse::<i32>()))) {
            ("-", _) => Ok(Step::Hold),
            (".", _) => Ok(Step::Rest),
            (_, Some((class, Ok(octave @ 2..=6)))) => Ok(Step::Note(MIDDLE_C + class + 12 * (octave - 4))),
            _ => Err(format!("`{word}` is no note: write one from `c2` to `b6`, `-` to hold it, or `.` to rest")),
        };
        let steps: Vec<Step> = steps.split_whitespace().map(step).collect::<Result<_, _>>()?;
        if !(1..=MAX_STEPS).contains(&steps.len()) {
            return Err(format!("a bar has from 1 to {MAX_STEPS} steps"));
        }
        Ok(Bar { chord: [0, third, 7].map(|interval| MIDDLE_C - 12 + root + interval), steps })
    }
}

impl Voice {
    /// The strength of its first harmonics, and how fast it dies away.
    fn timbre(self) -> ([f32; 5], f32) {
        match self {
            Voice::Flute => ([0.8, 0.14, 0.06, 0.0, 0.0], 0.4),
            Voice::Reed => ([0.55, 0.05, 0.25, 0.03, 0.12], 0.6),
            Voice::Harp => ([0.62, 0.24, 0.1, 0.04, 0.0], 3.5),
            Voice::Bell => ([0.65, 0.0, 0.08, 0.22, 0.05], 2.2),
        }
    }

    /// Adds a note to a round, from a time and for so many seconds.
    fn play(self, note: i32, start: f32, seconds: f32, loudness: f32, round: &mut [f32]) {
        const WAVE: usize = 256;
        let (harmonics, decay) = self.timbre();
        let at_phase = |phase: f32| (1..).zip(harmonics).map(|(n, it)| it * libm::sinf(TAU * phase * n as f32)).sum();
        let wave: [f32; WAVE] = std::array::from_fn(|index| at_phase(index as f32 / WAVE as f32));
        let hertz = CONCERT_A.1 * libm::exp2f((note - CONCERT_A.0) as f32 / 12.0);
        let first = (start * RATE as f32) as usize;
        for index in 0..((seconds + RELEASE) * RATE as f32) as usize {
            let time = index as f32 / RATE as f32;
            let envelope = (time / ATTACK).min((seconds + RELEASE - time) / RELEASE).min(1.0) / (1.0 + decay * time);
            round[(first + index) % round.len()] +=
                loudness * envelope * wave[(time * hertz * WAVE as f32) as usize % WAVE];
        }
    }
}

impl Tune {
    fn render(&self) -> Vec<f32> {
        let mut round = vec![0.0; (self.seconds * self.bars.len() as f32 * RATE as f32) as usize];
        for (number, Bar { chord, steps }) in self.bars.iter().enumerate() {
            let length = self.seconds / steps.len() as f32;
            let time = |step: usize| number as f32 * self.seconds + step as f32 * length;
            for (index, &step) in steps.iter().enumerate() {
                if let Step::Note(note) = step {
                    let held = 1 + steps[index + 1..].iter().take_while(|&&later| later == Step::Hold).count();
                    self.voice.play(note, time(index), held as f32 * length * 0.9, MELODY, &mut round);
                }
                Voice::Harp.play(chord[[0, 2, 1, 2][index % 4]], time(index), length, CHORD, &mut round);
            }
            Voice::Harp.play(chord[0] - 12, time(0), self.seconds * 0.45, BASS, &mut round);
            Voice::Harp.play(chord[2] - 12, time(steps.len() / 2), self.seconds * 0.4, BASS * 0.7, &mut round);
        }
        let delay = (ECHO_SECONDS * RATE as f32) as usize;
        let echo = |index: usize| ECHO * round[(index + round.len() - delay) % round.len()];
        (0..round.len()).map(|index| (round[index] + echo(index)).clamp(-1.0, 1.0)).collect()
    }
}

impl Lore {
    /// Turns the tune with this name into sound, or returns `None` if the lore has no such tune. Each call makes the
    /// sound anew, so keep the result.
    ///
    /// [`GameWorld::ambience`](crate::GameWorld::ambience) says which tune belongs to a spot.
    pub fn music(&self, tune: &str) -> Option<Music> {
        self.tunes.get(tune).map(|tune| Music { rate: RATE, samples: tune.render() })
    }

    pub(super) fn check_tunes(&self, mistakes: &mut Vec<Diagnostic>) {
        for (name, tune) in &self.tunes {
            if !(0.5..=8.0).contains(&tune.seconds) || !(1..=MAX_BARS).contains(&tune.bars.len()) {
                let fix = format!("give it from 1 to {MAX_BARS} bars, of 0.5 to 8 seconds");
                self.report(mistakes, name, format!("the tune `{name}` cannot be played"), fix);
            }
        }
    }
}
