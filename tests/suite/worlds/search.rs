//! The genetic algorithm, judged by the trees that it finds.

use super::*;
use bevy_storyworld::SearchStudy;

#[test]
fn no_two_environments_need_a_transition_of_probability_0() {
    for from in ENVIRONMENTS {
        let story = story(&tour(ENVIRONMENTS.into_iter().flat_map(|to| [from, to])));
        // With size 0 the search is under the most pressure to cut a bridge short.
        let study = SearchStudy::run(&story, &Lore::default(), Preferences::new(0.0, 1.0, 0.0, 0.0), 0);
        assert_eq!(study.unwrap().forbidden_transitions, 0, "{from}");
    }
}

#[test]
fn the_search_meets_the_player_model_and_beats_random_sampling() {
    let story = story(&tour(["village", "forest", "graveyard", "castle", "cave", "beach"]));
    for slider in [0.1, 0.5, 0.9] {
        let run = |seed| SearchStudy::run(&story, &Lore::default(), Preferences::new(slider, slider, 0.0, 0.0), seed);
        let studies: Vec<SearchStudy> = (0..12).map(|seed| run(seed).unwrap()).collect();
        let mean = |of: &dyn Fn(&SearchStudy) -> f32| studies.iter().map(of).sum::<f32>() / studies.len() as f32;
        let is_near = |actual: f32, target: f32| (actual - target).abs() <= (0.15 * target).max(0.5);
        assert!(is_near(mean(&|study| study.bridge_length.0), studies[0].bridge_length.1));
        assert!(is_near(mean(&|study| study.side_paths.0), studies[0].side_paths.1));
        assert!(mean(&|study| *study.curve.last().unwrap()) < mean(&|study| study.sampled_penalty), "{slider}");
        for SearchStudy { curve, .. } in &studies {
            assert!(curve.is_sorted_by(|earlier, later| earlier >= later));
            assert!(
                *curve.last().unwrap() <= SearchStudy::THRESHOLD || curve.len() > 100,
                "it stopped by neither rule"
            );
        }
    }
}
