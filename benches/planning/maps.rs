//! The paper's Table II and Figure 6: the search beside simple maps, random maps and the best of all.

use super::chart::{Chart, Curve};
use super::{Edge, FAIR, HONEY, VAULT, chain, mean, print_head, read, star};
use crate::scorecard::Limit::AtLeast;
use crate::scorecard::{Margin, Scorecard};
use bevy_storyworld::{MapStudy, MapVerdict};
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use std::time::Instant;

const ITERATIONS: usize = 500;
const SEEDS: u64 = 20;
/// As many as the paper drew.
const RANDOM_MAPS: usize = 89;
const QUALITY_MARGIN: Margin = Margin::Points(0.01);

pub fn run(card: &mut Scorecard) {
    draw_curve(&MapStudy::new(&read(HONEY)));
    table_two(card);
    against_random_maps(card);
    against_every_map(card);
}

fn judge(study: &MapStudy, edges: &[Edge]) -> MapVerdict {
    study.judge(edges).expect("nothing cancels it")
}

fn search(study: &MapStudy, by_average: bool, iterations: usize, seed: u64) -> MapVerdict {
    study.search(by_average, iterations, seed).expect("the space has a story")
}

/// A random number of edges, and then that many at random.
fn random_maps(study: &MapStudy, count: usize) -> Vec<MapVerdict> {
    let (mut chance, mut edges) = (Xoshiro256PlusPlus::seed_from_u64(1), study.edges());
    let draw = |_| {
        edges.shuffle(&mut chance);
        judge(study, &edges[..chance.random_range(1..=edges.len() as u32) as usize])
    };
    (0..count).map(draw).collect()
}

fn table_two(card: &mut Scorecard) {
    let story = read(HONEY);
    let study = MapStudy::new(&story);
    print_head(&["Map of honey", "Edges", "Stories", "Average", "Minimum"]);
    let row = |name: &str, maps: &[MapVerdict]| {
        let of = |value: fn(&MapVerdict) -> f32| mean(maps.iter().map(value));
        let (edges, stories) = (of(|map| map.edges.len() as f32), of(|map| map.stories as f32));
        let (average, minimum) = (of(|map| map.average), of(|map| map.minimum));
        println!("| {name} | {edges:.1} | {stories:.1} | {average:.3} | {minimum:.3} |");
        (average, minimum)
    };
    let mut random = random_maps(&study, RANDOM_MAPS);
    let mut others = [("chain", chain(&story)), ("star", star(&story)), ("complete", study.edges())]
        .map(|(name, edges)| row(name, &[judge(&study, &edges)]))
        .to_vec();
    others.push(row(&format!("mean of {RANDOM_MAPS} random"), &random));
    random.retain(|map| map.stories > 0);
    others.push(row(&format!("mean of the {} of them with a story", random.len()), &random));
    let searches = |by_average| (0..SEEDS).map(|seed| search(&study, by_average, ITERATIONS, seed)).collect::<Vec<_>>();
    let (average, _) = row("searched by average", &searches(true));
    let (_, minimum) = row("searched by minimum", &searches(false));
    let beats_all = others.iter().all(|other| average > other.0 && minimum > other.1);
    card.require("honey: the search beats every simple and random map", beats_all);
    card.measure("honey: searched by average", average.into()).baseline(AtLeast(0.840), QUALITY_MARGIN);
    card.measure("honey: searched by minimum", minimum.into()).baseline(AtLeast(0.636), QUALITY_MARGIN);
}

fn against_random_maps(card: &mut Scorecard) {
    print_head(&["Space", "Random maps", "Those with a story", "Searched, worst seed", "Time of a search"]);
    for (name, text, maps, seeds, baseline) in [
        ("honey", HONEY, RANDOM_MAPS, SEEDS, 0.830),
        ("vault", VAULT, RANDOM_MAPS, SEEDS, 0.925),
        ("fair", FAIR, 30, 3, 0.798),
    ] {
        let study = MapStudy::new(&read(text));
        let random: Vec<f32> = random_maps(&study, maps).iter().map(|map| map.average).collect();
        let (all, playable) = (mean(random.iter().copied()), mean(random.iter().copied().filter(|&score| score > 0.0)));
        let start = Instant::now();
        let worst = (0..seeds).map(|seed| search(&study, true, ITERATIONS, seed).average).fold(1.0, f32::min);
        let time = start.elapsed().as_secs_f64() / seeds as f64;
        println!("| {name} | {all:.3} | {playable:.3} | {worst:.3} | {time:.2} s |");
        card.require(format!("{name}: the worst seed beats the random maps that have a story"), worst > playable);
        card.measure(format!("{name}: the worst seed"), worst.into()).baseline(AtLeast(baseline), QUALITY_MARGIN);
    }
}

/// Scores every map that the search could return: the connected and planar ones.
fn against_every_map(card: &mut Scorecard) {
    let story = read(VAULT);
    let (study, places) = (MapStudy::new(&story), story.places().count());
    let all = study.edges();
    let subset =
        |bits: u32| (0..all.len()).filter(|edge| bits >> edge & 1 == 1).map(|edge| all[edge]).collect::<Vec<_>>();
    let maps = (0..1 << all.len()).map(subset).filter(|edges| is_connected(places, edges) && study.is_planar(edges));
    let scores: Vec<[f32; 2]> = maps.map(|edges| judge(&study, &edges)).map(|map| [map.minimum, map.average]).collect();
    print_head(&["Space", "Aggregation", "Maps", "Best", "Maps within 1%", "Searched, mean", "Seeds within 1%"]);
    for (aggregation, by_average, baseline) in [("average", true, 0.926), ("minimum", false, 0.927)] {
        let scores: Vec<f32> = scores.iter().map(|both| both[usize::from(by_average)]).collect();
        let best = scores.iter().copied().fold(0.0, f32::max);
        let found = (0..SEEDS).map(|seed| search(&study, by_average, ITERATIONS, seed));
        let found: Vec<f32> = found.map(|map| if by_average { map.average } else { map.minimum }).collect();
        let [good, hits] = [&scores, &found].map(|scores| scores.iter().filter(|&&score| score >= 0.99 * best).count());
        let (maps, found) = (scores.len(), mean(found));
        println!("| vault | {aggregation} | {maps} | {best:.3} | {good} | {found:.3} | {hits} of {SEEDS} |");
        card.measure(format!("vault: searched by {aggregation}"), found.into())
            .goal(AtLeast(0.99 * f64::from(best)))
            .baseline(AtLeast(baseline), QUALITY_MARGIN);
    }
}

fn is_connected(places: usize, edges: &[Edge]) -> bool {
    let grow = |reached: u32, &[a, b]: &Edge| {
        if reached & (1 << a | 1 << b) != 0 { reached | 1 << a | 1 << b } else { reached }
    };
    (0..places).fold(1, |reached, _| edges.iter().fold(reached, grow)).count_ones() as usize == places
}

fn draw_curve(study: &MapStudy) {
    const SHOWN: usize = 3000;
    const WINDOW: usize = 300;
    let runs: Vec<Vec<f32>> = (0..SEEDS).map(|seed| search(study, true, SHOWN, seed).curve).collect();
    let curve = |name, at: &dyn Fn(&[f32]) -> f32| {
        let point = |end: usize| (end as f32, mean(runs.iter().map(|run| at(&run[..end]))));
        Curve { name, points: (50..=SHOWN).step_by(25).map(point).collect() }
    };
    let tried = curve("maps tried", &|run| mean(run.iter().rev().take(WINDOW).copied()));
    let best = curve("best so far", &|run| run.iter().copied().fold(0.0, f32::max));
    let random = mean(random_maps(study, 2000).iter().map(|map| map.average).filter(|&score| score > 0.0));
    let scores = tried.points.iter().chain(&best.points).map(|point| point.1).chain([random]);
    let (low, high) = scores.fold((1.0, 0.0), |(low, high), score| (score.min(low), score.max(high)));
    let hundredths = ((low * 50.0) as u32 * 2..=(high * 50.0).ceil() as u32 * 2).step_by(2);
    let chart = Chart {
        title: "Average story quality on maps of honey (window of 300, mean of 20 seeds)",
        x_title: "Iteration: tables M and N up to 1500, and then neighbours of the best",
        x_ticks: (0..=SHOWN).step_by(500).map(|at| (at as f32, at.to_string())).collect(),
        y_ticks: hundredths.map(|tick| tick as f32 / 100.0).map(|tick| (tick, format!("{tick:.2}"))).collect(),
        levels: vec![(random, "random maps that have a story")],
        legend_top: 265.0,
        curves: vec![tried, best],
    };
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/images/map-search.svg");
    std::fs::write(path, chart.svg()).expect("docs can be written");
}
