//! The paper's Table I: no edges give no story, more edges give more, and more goals give fewer.

use super::{Edge, FAIR, HONEY, VAULT, chain, print_head, read, star};
use crate::scorecard::Scorecard;
use bevy_storyworld::{MapStudy, Story};

pub fn run(card: &mut Scorecard) {
    print_head(&["Space", "Plot points", "Places", "Edges", "Goals", "Stories"]);
    for (name, text) in [("honey", HONEY), ("vault", VAULT)] {
        let story = read(text);
        let ring = [chain(&story), vec![[0, story.places().count() - 1]]].concat();
        let maps = [Vec::new(), chain(&story), ring, MapStudy::new(&story).edges()];
        let counts = maps.map(|edges| count(name, &story, &edges, 1));
        card.require(format!("{name}: no edges give no story"), counts[0] == Some(0));
        card.require(format!("{name}: more edges give more stories"), counts.is_sorted_by(|fewer, more| fewer < more));
    }
    let honey = ["well (gran)", "beaten (troll)", "has (wren, honey)", "curious (wren)"];
    let has_fewer = fewer_with_more_goals("honey", HONEY, usize::MAX, &honey, &[1, 2, 4]);
    card.require("honey: more goals give fewer stories", has_fewer);
    // The paper too cut its largest space down for these rows, since the whole has too many stories to count.
    let fair = ["has (mayor, cake)", "has (mayor, ale)"];
    let has_fewer = fewer_with_more_goals("fair, cut down", FAIR, 9, &fair, &[1, 2]);
    card.require("fair, cut down: more goals give fewer stories", has_fewer);
    let story = read(FAIR);
    card.require("fair: no edges give no story", count("fair", &story, &[], 14) == Some(0));
    count("fair", &story, &MapStudy::new(&story).edges(), 14);
}

/// Tries the first `points` plot points of a story with the first so many of `goals`.
fn fewer_with_more_goals(name: &str, text: &str, points: usize, goals: &[&str], sizes: &[usize]) -> bool {
    let is_kept = |line: &&str| {
        line.split_once('.').and_then(|(number, _)| number.parse().ok()).is_none_or(|n: usize| n <= points)
    };
    let lines: Vec<&str> = text.lines().take_while(is_kept).filter(|line| !line.starts_with("Goal:")).collect();
    let with_goals = |&size: &usize| {
        let story = read(&format!("Goal: {}\n{}", goals[..size].join(", "), lines.join("\n")));
        count(name, &story, &star(&story), size)
    };
    let counts: Option<Vec<usize>> = sizes.iter().map(with_goals).collect();
    counts.is_some_and(|counts| counts.is_sorted_by(|more, fewer| more > fewer))
}

/// Prints a row. `None` if the stories were sampled.
fn count(name: &str, story: &Story, edges: &[Edge], goals: usize) -> Option<usize> {
    let verdict = MapStudy::new(story).judge(edges).expect("nothing cancels it");
    let count = (!verdict.is_sampled).then_some(verdict.stories);
    let (points, places) = (story.plot_points().len(), story.places().count());
    let shown = count.map_or("too many: sampled".to_owned(), |count| count.to_string());
    println!("| {name} | {points} | {places} | {} | {goals} | {shown} |", edges.len());
    count
}
