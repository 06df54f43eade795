//! Reading stories, as a writer meets it.

mod continuity;
mod files;
mod inference;
mod mistakes;
mod nesting;
mod notation;
pub mod properties;

use bevy_storyworld::{Diagnostic, GameWorld, Lore, Preferences, Settings, Story, generate};
use serde_json::Value;

pub fn read(text: &str) -> Story {
    Story::parse(text, &Lore::default()).unwrap_or_else(|mistakes| panic!("{text}\n{mistakes}"))
}

fn told(text: &str) -> Vec<String> {
    read(text).plot_points().map(str::to_owned).collect()
}

fn errors(text: &str) -> Vec<Diagnostic> {
    Story::parse(text, &Lore::default()).expect_err(text).iter().filter(|note| note.is_error).cloned().collect()
}

fn error_lines(text: &str) -> Vec<usize> {
    errors(text).iter().map(|error| error.line).collect()
}

/// The warning whose message holds `words`.
pub fn warning<'a>(story: &'a Story, words: &str) -> &'a Diagnostic {
    let found = story.warnings().iter().find(|warning| warning.message.contains(words));
    found.unwrap_or_else(|| panic!("no warning says {words}: {:#?}", story.warnings()))
}

pub fn sorted<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let mut names: Vec<&str> = names.collect();
    names.sort_unstable();
    names.join(" ")
}

/// The smallest world, which is the quickest to make.
pub fn small_world(story: &Story, lore: &Lore) -> Result<GameWorld, String> {
    let mut settings = Settings::default();
    settings.preferences = Preferences::new(0.0, 0.0, 0.0, 0.0);
    let world = generate(story, lore, &settings).map_err(|error| error.to_string())?;
    world.verify().map_err(|error| error.to_string())?;
    Ok(world)
}

/// The story as a world file stores it.
fn stored(story: &Story) -> Value {
    serde_json::to_value(story).unwrap()
}

/// What is true at the start, as in `At key cave` and `Sealed vault`.
pub fn initial(story: &Story) -> Vec<String> {
    let story = stored(story);
    let name = |id: &Value| story["nouns"][id.as_u64().unwrap() as usize]["name"].as_str().unwrap().to_owned();
    let spell = |fact: &Value| {
        let (predicate, arguments) = fact.as_object().unwrap().iter().next().unwrap();
        let names: Vec<String> =
            arguments.as_array().map_or_else(|| vec![name(arguments)], |ids| ids.iter().map(name).collect());
        format!("{predicate} {}", names.join(" "))
    };
    story["initial"].as_array().unwrap().iter().map(spell).collect()
}

/// The place of the plot point with this number.
pub fn place_of(story: &Story, number: usize) -> String {
    let story = stored(story);
    let place = story["points"][number - 1]["place"].as_u64().unwrap();
    story["nouns"][place as usize]["name"].as_str().unwrap().to_owned()
}

pub fn played_as(hero: Option<&str>) -> bevy_storyworld::ReadOptions {
    let mut options = bevy_storyworld::ReadOptions::default();
    options.hero = hero.map(str::to_owned);
    options
}
