//! The genetic algorithm for three kinds of player, beside random sampling.

use super::plot::{self, Curve};
use bevy_storyworld::{Lore, Preferences, SearchStudy};

const SEEDS: u64 = 50;
const PLAYERS: [(&str, f32); 3] = [("small", 0.1), ("moderate", 0.5), ("large, branchy", 0.9)];

pub fn run() -> bool {
    println!(
        "\n| Story | Player | Bridge length (target) | Side paths (target) | Impossible transitions | Trees scored | Penalty | Random sampling |"
    );
    println!("|{}", " --- |".repeat(8));
    let (lore, mut met, mut curves) = (Lore::default(), true, Vec::new());
    for (name, story) in super::stories().into_iter().filter(|(name, _)| ["lantern", "paladin"].contains(name)) {
        for (player, slider) in PLAYERS {
            let study = |seed| SearchStudy::run(&story, &lore, Preferences::new(slider, slider, 0.0, 0.0), seed);
            let studies: Vec<SearchStudy> = (0..SEEDS).map(study).collect::<Result<_, _>>().expect("the default lore");
            let mean = |of: &dyn Fn(&SearchStudy) -> f32| studies.iter().map(of).sum::<f32>() / SEEDS as f32;
            let penalty_at = |generation: usize| mean(&|study| study.curve[generation.min(study.curve.len() - 1)]);
            let (length, wanted_length) = (mean(&|study| study.bridge_length.0), studies[0].bridge_length.1);
            let (paths, wanted_paths) = (mean(&|study| study.side_paths.0), studies[0].side_paths.1);
            let forbidden: u32 = studies.iter().map(|study| study.forbidden_transitions).sum();
            let (penalty, sampled) = (100.0 * penalty_at(usize::MAX), 100.0 * mean(&|study| study.sampled_penalty));
            let scored = mean(&|study| study.evaluations as f32);
            println!(
                "| {name} | {player} | {length:.2} ({wanted_length:.2}) | {paths:.2} ({wanted_paths:.2}) \
                 | {forbidden} | {scored:.0} | {penalty:.1}% | {sampled:.1}% |"
            );
            // A tie happens where there are so few trees that both find the best.
            met &=
                is_near(length, wanted_length) && is_near(paths, wanted_paths) && forbidden == 0 && penalty <= sampled;
            if name == "lantern" {
                curves.push(Curve { name: player, penalties: (0..=plot::GENERATIONS).map(penalty_at).collect() });
            }
        }
    }
    std::fs::write(super::in_crate("docs/learning-curves.svg"), plot::svg(&curves)).expect("docs can be written");
    met
}

/// Within 15%, or half a node.
fn is_near(actual: f32, target: f32) -> bool {
    (actual - target).abs() <= (0.15 * target).max(0.5)
}
