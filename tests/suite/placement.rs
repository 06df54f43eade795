//! PlotMap's tasks: scores, solvers, conflicts and the two commands.

#[cfg(all(feature = "cli", feature = "learn"))]
mod agent;
#[cfg(feature = "cli")]
mod commands;
mod conflicts;
mod data;
mod scores;
mod solvers;

use bevy_storyworld::{PlacementStudy, PlacementTrial, Terrain};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};
use std::sync::LazyLock;

type Zone = (&'static str, Vec<[f64; 2]>);

static ISLAND: LazyLock<PlacementStudy> = LazyLock::new(|| PlacementStudy::on(&Terrain::generate(5)));

fn chance(seed: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

fn anywhere(chance: &mut Xoshiro256PlusPlus) -> [f64; 2] {
    [0; 2].map(|_| chance.random_range(0.0..100.0))
}

fn rectangle(biome: &'static str, [left, top, right, bottom]: [f64; 4]) -> Zone {
    (biome, vec![[left, top], [right, top], [right, bottom], [left, bottom]])
}

/// A lake in the middle, a forest in the north-west corner and hills in the south-east one.
fn valley() -> Vec<Zone> {
    let areas = [("LAKE", [40., 40., 60., 60.]), ("FOREST", [0., 0., 20., 20.]), ("HILLS", [80., 80., 100., 100.])];
    areas.map(|(biome, area)| rectangle(biome, area)).to_vec()
}

/// A task's file. Facilities are written `id:tag:tag`, each with its id as a tag, and constraints `Name a b, Name c`.
fn file(zones: &[Zone], facilities: &str, constraints: &str) -> Value {
    let facility = |text: &str| json!({"id": text.split(':').next(), "tags": text.split(':').collect::<Vec<_>>()});
    let requirement = |text: &str| {
        let words: Vec<&str> = text.split_whitespace().collect();
        json!({"constraint": words[0], "arguments": words[1..]})
    };
    json!({
        "scale": [100, 100],
        "plotFacilities": facilities.split_whitespace().map(facility).collect::<Value>(),
        "requirements": constraints.split_terminator(',').map(requirement).collect::<Value>(),
        "zones": zones.iter().map(|(biome, polygon)| json!({"tags": [biome], "polygon": polygon})).collect::<Value>(),
    })
}

fn task(zones: &[Zone], facilities: &str, constraints: &str) -> PlacementStudy {
    PlacementStudy::read(file(zones, facilities, constraints).to_string().as_bytes()).unwrap()
}

fn solve(task: &PlacementStudy, effort: f64) -> PlacementTrial {
    task.solve(false, &[], 0, effort, None)
}

fn all_hold(task: &PlacementStudy, layout: &[[f64; 2]]) -> bool {
    task.scores(layout).iter().all(|score| score.1)
}

fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}
