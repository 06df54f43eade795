//! Prints the figures in `docs/reference/editing.md`, and fails if one is worse than its baseline.
//!
//! `cargo bench --profile dev --no-default-features --bench editing`. `EDITS` is how many of each sort are made in each layout.

#[path = "../shared/edits.rs"]
mod edits;
#[path = "../shared/nested.rs"]
mod nested;
#[path = "../shared/parts.rs"]
mod parts;
#[path = "../shared/scorecard.rs"]
mod scorecard;

use bevy_storyworld::{GameWorld, Layout, Lore, Settings, generate};
use edits::{Edit, Kept};
use scorecard::Limit::{AtLeast, AtMost};
use scorecard::{Margin, Scorecard};
use std::process::ExitCode;
use std::time::Instant;

fn main() -> ExitCode {
    parts::run(&[("keep", keep)])
}

/// The sums over all edits in one layout, for one way of making the new world.
#[derive(Default)]
struct Sums {
    places: [usize; 2],
    tiles: Vec<f64>,
    seconds: f64,
}

impl Sums {
    fn add(&mut self, old: &GameWorld, make: impl Fn() -> GameWorld) {
        let start = Instant::now();
        let new = make();
        self.seconds += start.elapsed().as_secs_f64();
        new.verify().expect("every world verifies");
        let Kept { places, tiles } = Kept::between(old, &new);
        self.places = [self.places[0] + places[0], self.places[1] + places[1]];
        self.tiles.push(100.0 * tiles);
    }

    fn places(&self) -> f64 {
        100.0 * self.places[1] as f64 / self.places[0] as f64
    }

    fn tiles(&self) -> f64 {
        self.tiles.iter().sum::<f64>() / self.tiles.len() as f64
    }
}

fn keep(card: &mut Scorecard) {
    let count: u64 = std::env::var("EDITS").ok().and_then(|count| count.parse().ok()).unwrap_or(40);
    let lore = Lore::default();
    println!(
        "| Layout | Places kept | afresh | Open tiles kept | afresh | Edits that keep under 90% | Time, of afresh |"
    );
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    for layout in [Layout::Overworld, Layout::Rooms, Layout::Open, Layout::Dungeon] {
        let (mut kept, mut afresh) = (Sums::default(), Sums::default());
        for (edit, seed) in Edit::ALL.into_iter().flat_map(|edit| (0..count).map(move |seed| (edit, seed))) {
            let [(_, before), (_, after)] = edit.example(seed);
            let mut settings = Settings::default();
            settings.layout = layout;
            settings.seed = seed;
            let old = generate(&before, &lore, &settings).expect("the story has a world");
            kept.add(&old, || {
                let revision = old.revise(&after, &lore, &settings, &[]).expect("the edited story has a world");
                if !revision.is_kept {
                    eprintln!("{edit:?} {seed} in {layout}: {}", revision.changes[0]);
                }
                revision.world
            });
            afresh.add(&old, || generate(&after, &lore, &settings).expect("the edited story has a world"));
        }
        let short = kept.tiles.iter().filter(|&&share| share < 90.0).count();
        let time = kept.seconds / afresh.seconds;
        let shares = [kept.places(), afresh.places(), kept.tiles(), afresh.tiles()].map(|share| format!("{share:.1}%"));
        println!("| `{layout}` | {} | {short} of {} | {time:.2} |", shares.join(" | "), kept.tiles.len());
        card.measure(format!("{layout}: places kept, %"), kept.places()).baseline(AtLeast(99.0), Margin::Points(1.0));
        card.measure(format!("{layout}: edits that keep under 90%"), short as f64)
            .goal(AtMost(0.0))
            .baseline(AtMost(0.0), Margin::Points(2.0));
        card.measure(format!("{layout}: time, of afresh"), time)
            .goal(AtMost(1.0))
            .baseline(AtMost(0.4), scorecard::TIMING);
    }
}
