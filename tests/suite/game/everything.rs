//! Every story in every layout, played by the autopilot.

use super::*;
use crate::LAYOUTS;

#[path = "../../../benches/shared/stories.rs"]
mod stories;

/// Plays each story in one layout. `PLAYS=5` plays each five times in all four, over the sliders' range.
#[test]
#[ignore = "slow, and takes the papers' stories and the PDDL worlds from STORYWORLD_DATA"]
fn the_autopilot_finishes_every_story() {
    let plays: Option<u64> = std::env::var("PLAYS").ok().map(|count| count.parse().unwrap());
    let mut unfinished = Vec::new();
    for (index, (name, story)) in stories::chosen() {
        let all = |plays| (0..plays).map(|play| 19 * play + index as u64).flat_map(|seed| LAYOUTS.map(|it| (seed, it)));
        for (seed, layout) in plays.map_or(vec![(11 * index as u64, LAYOUTS[index % 4])], |it| all(it).collect()) {
            let play = || {
                let mut game = Game::laid_out(app(), story.clone(), (Seed(seed), layout, stories::sliders(seed)));
                game.autoplay(|game| game.stage().has_ended());
            };
            let is_finished = std::panic::catch_unwind(std::panic::AssertUnwindSafe(play)).is_ok();
            println!("{name}, {layout}, seed {seed}: {is_finished}");
            if !is_finished {
                unfinished.push((name, layout, seed));
            }
        }
    }
    assert_eq!(unfinished, []);
}
