//! What holds for any text, and for any story.

use super::small_world;
use bevy_storyworld::{Lore, Story};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::cell::Cell;

/// `STORYWORLD_EFFORT=20` tries twenty times as many cases.
pub fn runner(cases: u32) -> TestRunner {
    let effort: u32 = std::env::var("STORYWORLD_EFFORT").map_or(1, |effort| effort.parse().unwrap());
    let cases = cases * effort;
    let rng_seed = RngSeed::Fixed(1);
    TestRunner::new(Config { cases, rng_seed, failure_persistence: None, max_shrink_iters: 300, ..Config::default() })
}

#[test]
fn no_text_panics_and_every_note_renders_with_a_fix() {
    let pieces = "1.|2)|-|(|)|,|.|:|\"|?|>|#|\n|\n|\n|Take|Give|go|Ann|ann|the|and|then|in|to|of|by|is|not|she|it|key|\
                  cave|taken|Hero|Type|At|Then|Title:|Objective:|The End|é|İ|鬼|（|_|'s|out|up|quickly|who|dawn|7";
    let piece = prop_oneof![
        20 => select(pieces.split('|').collect::<Vec<_>>()).prop_map(|piece| format!("{piece} ")),
        4 => select(pieces.split('|').collect::<Vec<_>>()).prop_map(str::to_owned),
        1 => any::<char>().prop_map(String::from),
    ];
    let check = |pieces: Vec<String>| {
        let notes: Vec<_> = match Story::parse(&pieces.concat(), &Lore::default()) {
            Ok(story) => story.warnings().to_vec(),
            Err(mistakes) => mistakes.iter().cloned().collect(),
        };
        for note in notes {
            let level = if note.is_error { "error" } else { "warning" };
            prop_assert!(!note.fix.is_empty() && note.render().starts_with(level));
        }
        Ok(())
    };
    runner(1500).run(&prop::collection::vec(piece, 0..24), check).unwrap();
}

/// Each verb of the default lore, with its roles.
fn verbs() -> Vec<(&'static str, Vec<&'static str>)> {
    let (_, mut rest) = include_str!("../../../assets/lore/verbs.ron").split_once("verbs: {").unwrap();
    let mut verbs = Vec::new();
    while let Some((before, after)) = rest.split_once("roles: \"") {
        let name = before.rsplit_once("\": (").unwrap().0.rsplit('"').next().unwrap();
        let (roles, tail) = after.split_once('"').unwrap();
        verbs.push((name, roles.split(' ').map(|role| role.split_once(':').unwrap().1).collect()));
        rest = tail;
    }
    verbs
}

fn plot_point((verb, roles): (&str, Vec<&str>), dice: [usize; 8]) -> String {
    let argument = |(role, die): (&&str, usize)| {
        let names = match role.trim_end_matches('?') {
            _ if role.ends_with('?') && die >= 6 => return None,
            "character" => ["knight", "king", "witch"],
            "place" => ["cave", "castle", "forest"],
            "any" => ["king", "gem", "cave"],
            "mount" => ["horse"; 3],
            _ => ["gem", "key", "potion"],
        };
        Some(names[die % 3])
    };
    let arguments: Vec<&str> = roles.iter().chain(&["place?"]).zip(dice).filter_map(argument).collect();
    format!("{verb} ({})\n", arguments.join(", "))
}

#[test]
fn every_verb_plays() {
    let verbs = verbs();
    assert!(verbs.len() >= 60);
    let tour = |verbs: &[(&str, Vec<&str>)]| -> String {
        let own_names = |(number, verb): (usize, &(&str, Vec<&str>))| {
            let line = plot_point(verb.clone(), [0, 1, 2, 3, 4, 5, 0, 1]);
            let names = ["knight", "king", "witch", "gem", "key", "potion", "horse"];
            names.iter().fold(line, |line, name| line.replace(name, &format!("{name}{number}")))
        };
        verbs.iter().enumerate().map(own_names).collect()
    };
    let story = super::read(&tour(&verbs));
    assert_eq!(story.plot_points().len(), verbs.len());
    for summary in story.plot_points() {
        assert!(summary.ends_with('.') && !summary.contains(['{', '[', '(']), "{summary}");
    }
    small_world(&story, &Lore::default()).unwrap();
}

#[test]
fn every_story_that_reads_gives_a_verified_world() {
    let verbs = verbs();
    // Gates and traps are what a layout can get wrong, so they come up often.
    let gating = "go escort flee tell-about unlock-place trap-closes trap-opens imprison solve-puzzle escape";
    let gates: Vec<_> = verbs.iter().filter(|(name, _)| gating.split(' ').any(|word| word == *name)).cloned().collect();
    let line = (prop_oneof![select(verbs), select(gates)], prop::array::uniform8(0..12usize));
    let worlds = Cell::new(0);
    let check = |lines: Vec<String>| {
        // A line that breaks continuity is left out, so that long stories read too.
        let reads = |text: &String| Story::parse(text, &Lore::default()).is_ok();
        let text =
            lines.iter().fold(String::new(), |text, line| Some(format!("{text}{line}")).filter(reads).unwrap_or(text));
        if let Ok(story) = Story::parse(&text, &Lore::default()) {
            let outcome = small_world(&story, &Lore::default());
            prop_assert!(outcome.is_ok(), "{text}{}", outcome.err().unwrap_or_default());
            worlds.set(worlds.get() + 1);
        }
        Ok(())
    };
    runner(100)
        .run(&prop::collection::vec(line.prop_map(|(verb, dice)| plot_point(verb, dice)), 1..10), check)
        .unwrap();
    assert!(worlds.get() >= 90);
}
