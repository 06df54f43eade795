//! What holds for any text.

use bevy_storyworld::{Lore, Prose};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::cell::Cell;
use std::collections::BTreeSet;

#[test]
fn whatever_is_found_is_in_the_text_and_makes_a_story() {
    let sample = include_str!("../../samples/prose/development.txt");
    let texts = sample.lines().filter_map(|line| Some(line.split_once(" => ")?.0));
    let runs: Vec<String> = texts
        .flat_map(|text| {
            text.split(' ').collect::<Vec<_>>().chunks(3).map(|run| run.join(" ") + " ").collect::<Vec<_>>()
        })
        .collect();
    let marks = ["\n", "\n\n", "'s ", "\"", "(", ", ", "# ", "-", "İ", "鬼 ", "{", "_", "The ", "A ", "7 ", "of "];
    let piece = prop_oneof![
        20 => select(runs),
        4 => select(marks.to_vec()).prop_map(str::to_owned),
        1 => any::<char>().prop_map(String::from),
    ];
    let lore = Lore::default();
    let constraints = Cell::new(0);
    let check = |pieces: Vec<String>| {
        let text = pieces.concat();
        let Ok(prose) = Prose::parse(&text, &lore) else { return Ok(()) };
        let names: BTreeSet<&str> = prose.facilities().collect();
        prop_assert_eq!(names.len(), prose.facilities().len());
        let words = names.iter().flat_map(|name| name.split(|letter: char| !letter.is_ascii_alphabetic()));
        let letters = text.to_lowercase().replace(|letter: char| !letter.is_ascii_alphabetic(), "");
        for word in words.filter(|&word| word != "and") {
            prop_assert!(letters.contains(word), "{word}");
        }
        prop_assert!(prose.warnings().all(|warning| warning.render().contains("help: ")));
        if !names.is_empty() {
            let story = prose.story(&lore).map_err(|mistakes| TestCaseError::fail(mistakes.to_string()))?;
            prop_assert_eq!(story.places().count(), names.len());
            let has_plot = story.plot_points().any(|summary| !summary.contains(" goes to "));
            prop_assert!(has_plot || story.plot_points().len() == names.len());
            let left_out = story.warnings().iter().filter(|it| !it.is_guess()).count() - prose.warnings().len();
            prop_assert_eq!(story.constraints().len() + left_out, prose.constraints().len());
            constraints.set(constraints.get() + prose.constraints().len());
        }
        Ok(())
    };
    let cases = 400 * std::env::var("STORYWORLD_EFFORT").map_or(1, |effort| effort.parse().unwrap());
    let config = Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    TestRunner::new(config).run(&prop::collection::vec(piece, 1..30), check).unwrap();
    assert!(constraints.get() > 200, "only {} constraints were put to the test", constraints.get());
}
