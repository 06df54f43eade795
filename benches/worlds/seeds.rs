//! A thousand worlds for each story, over the whole range of the sliders.

use bevy_storyworld::{Layout, Lore, Preferences, Settings, Story, generate};
use std::time::Instant;

const SEEDS: u64 = 1000;

pub fn run(layout: Layout) -> bool {
    println!(
        "\n| Story | Places | Worlds | Verified | Needed a retry | ms, median |\n| --- | --- | --- | --- | --- | --- |"
    );
    let (lore, mut met) = (Lore::default(), true);
    let isle = || Story::parse(include_str!("../../assets/stories/isle.story"), &lore).expect("a shipped story");
    let constrained = (layout == Layout::Open).then(|| ("isle", isle()));
    for (name, story) in constrained.into_iter().chain(super::stories::all()) {
        let (mut verified, mut retried, mut times) = (0, 0, Vec::new());
        for seed in 0..SEEDS {
            // Periods with no common factor, so that each slider meets every value of the others.
            let [size, branchiness, combat, treasure] =
                [11, 9, 5, 4].map(|period| (seed % period) as f32 / (period - 1) as f32);
            let mut settings = Settings::default();
            (settings.seed, settings.preferences) = (seed, Preferences::new(size, branchiness, combat, treasure));
            settings.layout = layout;
            let start = Instant::now();
            let outcome = generate(&story, &lore, &settings);
            times.push(start.elapsed().as_secs_f64() * 1000.0);
            match outcome {
                Ok(world) => {
                    verified += u64::from(world.verify().is_ok());
                    retried += u64::from(!world.to_json().contains(r#""retries":0"#));
                }
                Err(error) => eprintln!("{name}, seed {seed}: {error}"),
            }
        }
        println!(
            "| {name} | {} | {SEEDS} | {verified} | {retried} | {:.0} |",
            story.places().count(),
            super::median(times)
        );
        met &= verified == SEEDS;
    }
    met
}
