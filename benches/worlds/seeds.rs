//! Every story in every layout, over the whole range of the sliders.

use super::stories::{chosen, sliders};
use crate::scorecard::Limit::AtMost;
use crate::scorecard::{EXACT, Scorecard};
use bevy_storyworld::{Layout, Lore, Settings, generate};

const LAYOUTS: [Layout; 4] = [Layout::Overworld, Layout::Rooms, Layout::Open, Layout::Dungeon];

pub fn run(card: &mut Scorecard) {
    let seeds: u64 = std::env::var("SEEDS").map_or(200, |count| count.parse().expect("SEEDS is a number"));
    println!("\n| Story | Places | Worlds | Verified | Needed a retry |\n| --- | --- | --- | --- | --- |");
    let lore = Lore::default();
    for (_, (name, story)) in chosen() {
        let mut verified = 0;
        let mut retried = 0;
        // A space's map is searched once for a seed, if its layouts follow each other.
        for (seed, layout) in (0..seeds).flat_map(|seed| LAYOUTS.map(|layout| (seed, layout))) {
            let mut settings = Settings::default();
            settings.seed = seed;
            settings.layout = layout;
            settings.preferences = sliders(seed);
            match generate(&story, &lore, &settings) {
                Ok(world) => {
                    verified += u64::from(world.verify().is_ok());
                    retried += u64::from(!world.to_json().contains(r#""retries":0"#));
                }
                Err(error) => eprintln!("{name}, {layout}, seed {seed}: {error}"),
            }
        }
        println!("| {name} | {} | {} | {verified} | {retried} |", story.places().count(), 4 * seeds);
        card.require(format!("{name}: every world verifies"), verified == 4 * seeds);
        card.measure(format!("{name}: worlds that needed a retry"), retried as f64).baseline(AtMost(0.0), EXACT);
    }
}
