//! A thousand worlds for each story, over the whole range of the sliders.

use bevy_storyworld::{Lore, Preferences, Settings, generate};

const SEEDS: u64 = 1000;

pub fn run() -> bool {
    println!("\n| Story | Places | Worlds | Verified | Needed a retry |\n| --- | --- | --- | --- | --- |");
    let (lore, mut met) = (Lore::default(), true);
    for (name, story) in super::stories() {
        let (mut verified, mut retried) = (0, 0);
        for seed in 0..SEEDS {
            // Periods with no common factor, so that each slider meets every value of the others.
            let [size, branchiness, combat, treasure] =
                [11, 9, 5, 4].map(|period| (seed % period) as f32 / (period - 1) as f32);
            let mut settings = Settings::default();
            (settings.seed, settings.preferences) = (seed, Preferences::new(size, branchiness, combat, treasure));
            match generate(&story, &lore, &settings) {
                Ok(world) => {
                    verified += u64::from(world.verify().is_ok());
                    retried += u64::from(!world.to_json().contains(r#""retries":0"#));
                }
                Err(error) => eprintln!("{name}, seed {seed}: {error}"),
            }
        }
        println!("| {name} | {} | {SEEDS} | {verified} | {retried} |", story.places().count());
        met &= verified == SEEDS;
    }
    met
}
