//! Inputs in the styles of planners and writers, each with what it should be read as.
//!
//! A `.cases` file in `tests/samples/reading/` holds many. `=== NAME` starts one, its text follows, and after `---`
//! each line is one expectation:
//!
//! - `hero: NAME`, and `points: COUNT`
//! - `characters:`, `things:` or `places:`, with names that are of that class
//! - `none:`, with names that the story must not have
//! - `says: WORDS`, which a plot point or a spatial constraint has in it, in any case
//! - `tells: WORDS`, which a warning has in it
//! - `refused: WORDS`, which the only error has in it
//! - `guesses: COUNT`
//!
//! A case whose name starts with `prose/` is read as prose.
//!
//! All of them are model-labelled. Those in a file named `*-aside.cases` were kept aside while the reader was written.

use bevy_storyworld::{Lore, Mistakes, Prose, ReadOptions, Story};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use std::fs;
use std::path::Path;

struct Case {
    name: String,
    text: String,
    expectations: Vec<(String, String)>,
}

#[derive(Debug, PartialEq)]
enum Outcome {
    Right,
    /// It is refused, or has a guess.
    Flagged(String),
    SilentlyWrong(String),
}

fn cases(are_aside: bool) -> Vec<Case> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/reading");
    let mut files: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension().is_some_and(|ending| ending == "cases"));
    files.retain(|file| file.to_string_lossy().ends_with("-aside.cases") == are_aside);
    files.sort();
    files.iter().flat_map(|file| cases_in(&fs::read_to_string(file).unwrap())).collect()
}

fn cases_in(file: &str) -> Vec<Case> {
    let mut blocks: Vec<(&str, String)> = Vec::new();
    for line in file.split_inclusive('\n') {
        // In ink, `=== knot ===` is part of the text.
        match (line.trim_end().strip_prefix("=== ").filter(|name| !name.ends_with('=')), blocks.last_mut()) {
            (Some(name), _) => blocks.push((name, String::new())),
            (None, Some((_, block))) => block.push_str(line),
            (None, None) => {}
        }
    }
    let case = |(name, block): &(&str, String)| {
        let (text, expected) = block.rsplit_once("\n---\n").unwrap();
        Case { name: name.to_string(), text: text.to_owned(), expectations: expectations(expected.trim().lines()) }
    };
    blocks.iter().map(case).collect()
}

fn expectations<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<(String, String)> {
    lines.map(|line| line.split_once(": ").unwrap()).map(|(key, value)| (key.to_owned(), value.to_owned())).collect()
}

fn is_met(story: &Story, key: &str, value: &str) -> bool {
    let has_all = |names: Vec<&str>| value.split(' ').all(|name| names.contains(&name));
    let has_words = |text: &str| text.to_lowercase().contains(&value.to_lowercase());
    match key {
        "hero" => story.hero() == value,
        "points" => story.plot_points().len().to_string() == value,
        "characters" => has_all(story.characters().collect()),
        "things" => has_all(story.things().collect()),
        "places" => has_all(story.places().collect()),
        "none" => story
            .characters()
            .chain(story.things())
            .chain(story.places())
            .all(|name| !value.split(' ').any(|it| it == name)),
        "says" => story.plot_points().any(has_words) || story.constraints().any(|sentence| has_words(&sentence)),
        "tells" => story.warnings().iter().any(|warning| has_words(&warning.to_string())),
        "guesses" => story.warnings().iter().filter(|warning| warning.is_guess()).count().to_string() == value,
        "refused" => false,
        _ => panic!("`{key}` is no expectation"),
    }
}

fn read(name: &str, text: &str) -> Result<Story, Mistakes> {
    let files = [(name, text.as_bytes())];
    let lore = Lore::default();
    match name.starts_with("prose/") {
        true => Prose::read(&files, &lore).and_then(|prose| prose.story(&lore)),
        false => Story::read(&files, &lore, &ReadOptions::default()),
    }
}

fn judge(Case { name, text, expectations }: &Case) -> Outcome {
    let story = match read(name, text) {
        Ok(story) => story,
        Err(mistakes) => {
            let errors: Vec<String> = mistakes.iter().filter(|note| note.is_error).map(ToString::to_string).collect();
            let is_expected =
                |(key, words): &(String, String)| key == "refused" && errors.len() == 1 && errors[0].contains(words);
            return if expectations.iter().all(is_expected) {
                Outcome::Right
            } else {
                Outcome::Flagged(format!("{name}: {errors:#?}"))
            };
        }
    };
    let Some((key, value)) = expectations.iter().find(|(key, value)| !is_met(&story, key, value)) else {
        return Outcome::Right;
    };
    let warnings: Vec<String> = story.warnings().iter().map(ToString::to_string).collect();
    let wrong = format!("{name} lacks `{key}: {value}`: {:?} {warnings:#?}", story.plot_points().collect::<Vec<_>>());
    if story.warnings().iter().any(|warning| warning.is_guess()) {
        Outcome::Flagged(wrong)
    } else {
        Outcome::SilentlyWrong(wrong)
    }
}

#[test]
fn every_case_is_read_right() {
    let wrong: Vec<Outcome> = cases(false).iter().map(judge).filter(|outcome| *outcome != Outcome::Right).collect();
    let told = |outcome: &Outcome| {
        if let Outcome::Flagged(why) | Outcome::SilentlyWrong(why) = outcome { why.clone() } else { String::new() }
    };
    assert!(wrong.is_empty(), "{}", wrong.iter().map(told).collect::<Vec<_>>().join("\n"));
}

#[test]
#[ignore = "needs the reported inputs: set STORYWORLD_DATA to the folder beside `cases`"]
fn every_reported_input_is_read_right() {
    let folder = Path::new(&std::env::var("STORYWORLD_DATA").unwrap()).join("../cases/reading");
    let mut checked = 0;
    for line in include_str!("../samples/reading/reported.expected").lines() {
        let (name, expected) = line.split_once(' ').unwrap();
        let text = fs::read_to_string(folder.join(name.trim_start_matches("prose/"))).unwrap();
        let case = Case { name: name.to_owned(), text, expectations: expectations(expected.split(" | ")) };
        assert_eq!(judge(&case), Outcome::Right);
        checked += 1;
    }
    assert_eq!(checked, fs::read_dir(folder).unwrap().count());
}

#[test]
fn most_of_those_kept_aside_are_read_right_and_none_is_misread_in_silence() {
    let outcomes: Vec<Outcome> = cases(true).iter().map(judge).collect();
    let right = outcomes.iter().filter(|outcome| **outcome == Outcome::Right).count();
    println!("{right} of {} are read right", outcomes.len());
    assert!(!outcomes.iter().any(|outcome| matches!(outcome, Outcome::SilentlyWrong(_))), "{outcomes:#?}");
    assert!(right * 100 >= outcomes.len() * 85, "{outcomes:#?}");
}

#[test]
fn no_damage_to_a_case_panics_and_every_note_has_a_fix() {
    let marks = ",¦, ¦;¦\t¦|¦\n¦\n\n¦\n  ¦\"¦(¦)¦[¦]¦[[¦**¦~~¦```¦<!--¦-->¦---¦# ¦- ¦> ¦? ¦: ¦. ¦ — ¦é¦鬼¦،¦ and ¦ the ¦ of ¦ to ¦ is ¦ she ";
    let edit =
        (any::<Index>(), 0..12usize, prop::option::of(select(marks.split('¦').collect::<Vec<_>>())), any::<Index>());
    let cases = cases(false);
    let check = |(case, edits): (Index, Vec<(Index, usize, Option<&str>, Index)>)| {
        let Case { name, text, .. } = case.get(&cases);
        let mut letters: Vec<char> = text.chars().collect();
        // Each cuts a few letters, and puts in a mark or a piece from elsewhere.
        for (at, cut, mark, source) in edits {
            let at = at.index(letters.len() + 1);
            let piece = letters.iter().skip(source.index(letters.len() + 1)).take(2 * cut).collect();
            letters.splice(at..letters.len().min(at + cut), mark.map_or(piece, str::to_owned).chars());
        }
        let text: String = letters.into_iter().collect();
        let notes: Vec<_> = match read(name, &text) {
            Ok(story) => story.warnings().to_vec(),
            Err(mistakes) => mistakes.iter().cloned().collect(),
        };
        prop_assert!(notes.iter().all(|note| !note.fix.is_empty() && !note.render().is_empty()), "{name}: {text}");
        Ok(())
    };
    crate::stories::properties::runner(300).run(&(any::<Index>(), prop::collection::vec(edit, 1..6)), check).unwrap();
}
