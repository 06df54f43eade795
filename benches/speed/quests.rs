//! What 80 open quests cost in play, and when they are read and generated, beside the same plot points in one order.

use super::frames::Game;
use super::{median, timed};
use crate::scorecard::Limit::AtMost;
use crate::scorecard::{NOISY_TIMING, Scorecard};
use bevy_storyworld::{Lore, Settings, Story, generate};

const QUESTS: usize = 80;
/// Two minutes of play, in which the autopilot finishes several.
const FRAMES: usize = 7200;
const ROUNDS: u64 = 5;

/// In one order, in any order, and as a story space.
fn texts() -> [String; 3] {
    let kinds = ["village", "forest", "graveyard", "castle", "cave", "beach", "town", "swamp", "ruins", "desert"];
    let errand = |it: usize| {
        let [source, home] = [it, it + 1].map(|index| kinds[index % kinds.len()]);
        format!("    Take (ida, key{it}, {source})\n    Give (ida, guard{it}, key{it}, {home})\n")
    };
    let line: String = (0..QUESTS).map(errand).collect();
    let quests: String = (0..QUESTS).map(|it| format!("  Quest: Errand {it}\n{}", errand(it))).collect();
    let goals: String = (0..QUESTS).map(|it| format!("Goal: has (guard{it}, key{it})\n")).collect();
    let paths: String = kinds.windows(2).map(|pair| format!("Path ({}, {})\n", pair[0], pair[1])).collect();
    [line.clone(), format!("Any order\n{quests}"), goals + &paths + &line].map(|text| format!("Hero (ida)\n{text}"))
}

pub fn run(card: &mut Scorecard) {
    let lore = Lore::default();
    let texts = texts();
    let read = |text: &String| Story::parse(text, &lore).expect("a sound story");
    let mut games = texts.each_ref().map(|text| Game::new(read(text)));
    let round = |seed: u64| {
        let making = texts.each_ref().map(|text| timed(|| generate(&read(text), &lore, &Settings::default())).1);
        _ = games.each_mut().map(|game| game.regenerate(seed));
        let frames: Vec<[f64; 3]> = (0..FRAMES).map(|_| games.each_mut().map(Game::frame)).collect();
        [0, 1, 2].map(|kind| [making[kind], frames.iter().map(|frame| frame[kind]).fold(0.0, f64::max)])
    };
    let rounds: Vec<[[f64; 2]; 3]> = (1..=ROUNDS).map(round).collect();
    let [line, quests, space] =
        [0, 1, 2].map(|kind| [0, 1].map(|it| median(rounds.iter().map(|round| round[kind][it]))));
    println!("\n| 80 errands | Read and generate | Worst frame |\n| --- | --- | --- |");
    for (name, [making, frame]) in [("in one order", line), ("in any order", quests), ("as a story space", space)] {
        println!("| {name} | {making:.0} ms | {frame:.2} ms |");
    }
    for (name, [making, frame]) in [("in any order", quests), ("as a story space", space)] {
        card.measure(format!("80 errands {name}: making over that of one order"), making / line[0])
            .goal(AtMost(5.0))
            .baseline(AtMost(3.0), NOISY_TIMING);
        card.measure(format!("80 errands {name}: worst frame over that of one order"), frame / line[1])
            .goal(AtMost(2.0))
            .baseline(AtMost(2.0), NOISY_TIMING);
    }
}
