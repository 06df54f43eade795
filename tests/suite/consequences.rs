//! Answers that matter, conditions, quests, counts and endings, from the text to the verified world.

mod brute_force;
mod checking;
mod mistakes;
#[cfg(feature = "ui")]
mod playing;
pub mod random;
mod worlds;

use bevy_storyworld::{Diagnostic, Lore, Story};

pub const MILLER: &str = include_str!("../samples/miller.story");

/// How many times more seeds than usual, for a long sweep.
fn sweep() -> u64 {
    std::env::var("STORYWORLD_SWEEP").map_or(1, |times| times.parse().unwrap())
}

fn first_error(text: &str) -> Diagnostic {
    Story::parse(text, &Lore::default()).expect_err(text).iter().find(|note| note.is_error).unwrap().clone()
}

/// The random stories that can be finished, each with its text.
fn sound_stories() -> impl Iterator<Item = (String, Story)> {
    let texts = (0..).map(|seed| random::Tale::new(seed).text());
    texts.filter_map(|text| Some((text.clone(), Story::parse(&text, &Lore::default()).ok()?)))
}
