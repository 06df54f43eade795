//! The genetic algorithm for three kinds of player, beside random sampling.

use super::chart::{Chart, Curve};
use crate::scorecard::Limit::AtMost;
use crate::scorecard::{Margin, Scorecard};
use bevy_storyworld::{Lore, Preferences, SearchStudy};

const SEEDS: u64 = 50;
const GENERATIONS: usize = 40;
const PLAYERS: [(&str, f32); 3] = [("small", 0.1), ("moderate", 0.5), ("large, branchy", 0.9)];
/// A story, and the baseline of the penalty in percent for each player.
const STORIES: [(&str, [f64; 3]); 2] = [("lantern", [3.6, 3.4, 3.5]), ("paladin", [9.8, 3.3, 3.4])];
const PENALTY_MARGIN: Margin = Margin::Points(0.5);

pub fn run(card: &mut Scorecard) {
    println!(
        "\n| Story | Player | Bridge length (target) | Side paths (target) | Impossible transitions | Trees scored | Penalty | Random sampling |"
    );
    println!("|{}", " --- |".repeat(8));
    let lore = Lore::default();
    let mut curves = Vec::new();
    for (name, story) in super::stories::linear() {
        let Some((_, baselines)) = STORIES.into_iter().find(|&(measured, _)| measured == name) else { continue };
        for ((player, slider), baseline) in PLAYERS.into_iter().zip(baselines) {
            let study = |seed| SearchStudy::run(&story, &lore, Preferences::new(slider, slider, 0.0, 0.0), seed);
            let studies: Vec<SearchStudy> = (0..SEEDS).map(study).collect::<Result<_, _>>().expect("the default lore");
            let mean = |of: &dyn Fn(&SearchStudy) -> f32| studies.iter().map(of).sum::<f32>() / SEEDS as f32;
            let penalty_at = |generation: usize| mean(&|study| study.curve[generation.min(study.curve.len() - 1)]);
            let (length, wanted_length) = (mean(&|study| study.bridge_length.0), studies[0].bridge_length.1);
            let (paths, wanted_paths) = (mean(&|study| study.side_paths.0), studies[0].side_paths.1);
            let forbidden: u32 = studies.iter().map(|study| study.forbidden_transitions).sum();
            let penalty = 100.0 * penalty_at(usize::MAX);
            let sampled = 100.0 * mean(&|study| study.sampled_penalty);
            let scored = mean(&|study| study.evaluations as f32);
            println!(
                "| {name} | {player} | {length:.2} ({wanted_length:.2}) | {paths:.2} ({wanted_paths:.2}) \
                 | {forbidden} | {scored:.0} | {penalty:.1}% | {sampled:.1}% |"
            );
            let case = format!("{name}, {player}");
            card.require(format!("{case}: bridges are near their target"), is_near(length, wanted_length));
            card.require(format!("{case}: side paths are near their target"), is_near(paths, wanted_paths));
            card.require(format!("{case}: no impossible transitions"), forbidden == 0);
            // A tie happens where there are so few trees that both find the best.
            card.require(format!("{case}: no worse than random sampling"), penalty <= sampled);
            card.measure(format!("{case}: penalty, %"), penalty.into()).baseline(AtMost(baseline), PENALTY_MARGIN);
            if name == "lantern" {
                let points = (0..=GENERATIONS).map(|at| (at as f32, 100.0 * penalty_at(at))).collect();
                curves.push(Curve { name: player, points });
            }
        }
    }
    std::fs::write(super::stories::in_crate("docs/images/learning-curves.svg"), chart(curves).svg())
        .expect("docs can be written");
}

/// After Figure 10 of the Game Forge paper.
fn chart(curves: Vec<Curve>) -> Chart {
    let top = curves.iter().map(|curve| (curve.points[0].1 / 5.0).ceil() as u32 * 5).max().unwrap_or(5);
    Chart {
        title: "Penalty of the best space tree, as a share of the worst possible (mean of 50 seeds)",
        x_title: "Generation",
        x_ticks: (0..=GENERATIONS).step_by(5).map(|at| (at as f32, at.to_string())).collect(),
        y_ticks: (0..=top).step_by(5).map(|percent| (percent as f32, format!("{percent}%"))).collect(),
        levels: vec![(100.0 * SearchStudy::THRESHOLD, "threshold: the search stops")],
        legend_top: 65.0,
        curves,
    }
}

/// Within 15%, or half a node.
fn is_near(actual: f32, target: f32) -> bool {
    (actual - target).abs() <= (0.15 * target).max(0.5)
}
