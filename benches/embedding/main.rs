//! Prints the figures in `docs/research/embedding.md`, and fails if one is worse than its baseline.
//!
//! `cargo bench --no-default-features --bench embedding [-- GRAPHS]`. The dungeons are measured if
//! `STORYWORLD_DATA` names the folder that holds `graphs`.

#[path = "../../tests/suite/embedding/graphs.rs"]
mod graphs;
#[path = "../../tests/suite/embedding/judge.rs"]
mod judge;
#[path = "../shared/scorecard.rs"]
mod scorecard;

use bevy_storyworld::EmbeddingStudy;
use scorecard::Limit::{AtLeast, AtMost};
use scorecard::{MACHINE, Margin, Scorecard};
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

const GRAPHS: usize = 10_000;
const MAX_CELLS_A_ROOM: f64 = 1.5;
const CELLS_MARGIN: Margin = Margin::Points(0.05);
const PERCENT_MARGIN: Margin = Margin::Points(0.5);

/// How one graph went.
struct Trial {
    nodes: usize,
    sound: bool,
    by_paper: bool,
    cells_a_room: f64,
    stairs: usize,
    milliseconds: f64,
}

/// A line of the table.
struct Summary {
    all_are_sound: bool,
    percent_by_paper: f64,
    median_cells: f64,
    median_milliseconds: f64,
}

fn main() -> ExitCode {
    let count = std::env::args().find_map(|argument| argument.parse().ok()).unwrap_or(GRAPHS);
    let mut card = Scorecard::default();
    if let Some(data) = std::env::var_os("STORYWORLD_DATA") {
        dungeons(&Path::new(&data).join("graphs"), &mut card);
    }
    random_graphs(count, &mut card);
    card.finish()
}

fn trial(nodes: usize, edges: &[graphs::Edge], stairs: bool) -> Trial {
    let start = Instant::now();
    let layout = EmbeddingStudy::run(nodes, edges, stairs, 0).ok();
    let milliseconds = start.elapsed().as_secs_f64() * 1000.0;
    let layout = layout.filter(|layout| judge::layout(nodes, edges, layout).is_ok());
    let by_paper =
        EmbeddingStudy::by_paper(nodes, edges).is_some_and(|cells| judge::drawing(nodes, edges, &cells).is_ok());
    let (cells, stairs) = layout.as_ref().map_or((0, 0), |layout| (layout.cells.concat().len(), layout.stairs.len()));
    Trial { nodes, sound: layout.is_some(), by_paper, cells_a_room: cells as f64 / nodes as f64, stairs, milliseconds }
}

fn dungeons(folder: &Path, card: &mut Scorecard) {
    let entries = std::fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| path.extension().is_some_and(|ending| ending == "dot"));
    paths.sort();
    println!("| Dungeon | Rooms | Cells a room | Stairs | ms |\n| --- | --- | --- | --- | --- |");
    let mut trials = Vec::new();
    for path in paths {
        let (nodes, edges) = EmbeddingStudy::read(&std::fs::read(&path).expect("a file")).expect("a graph");
        let trial @ Trial { cells_a_room, stairs, milliseconds, .. } = trial(nodes, &edges, true);
        let name = path.file_stem().unwrap_or_default().display();
        println!("| {name} | {nodes} | {cells_a_room:.2} | {stairs} | {milliseconds:.1} |");
        trials.push(trial);
    }
    let trials: Vec<&Trial> = trials.iter().collect();
    heading();
    let all = row("dungeons", &trials);
    card.require("every dungeon is laid out", all.all_are_sound);
    card.measure("dungeons: median cells a room", all.median_cells)
        .goal(AtMost(MAX_CELLS_A_ROOM))
        .baseline(AtMost(1.0), CELLS_MARGIN);
    card.measure("dungeons: % by the paper's method", all.percent_by_paper).baseline(AtLeast(83.3), PERCENT_MARGIN);
}

fn random_graphs(count: usize, card: &mut Scorecard) {
    let run = |(family, nodes, edges): (_, _, Vec<_>)| (family, trial(nodes, &edges, false));
    let trials: Vec<(&str, Trial)> = (0..count).map(graphs::planar).map(run).collect();
    let those = |wanted: &dyn Fn(&str, &Trial) -> bool| -> Vec<&Trial> {
        trials.iter().filter(|(family, trial)| wanted(family, trial)).map(|(_, trial)| trial).collect()
    };
    heading();
    for family in graphs::FAMILIES {
        row(family, &those(&|own, _| own == family));
    }
    row("all of up to 16 nodes", &those(&|_, trial| trial.nodes <= 16));
    let all = row("all", &those(&|_, _| true));
    card.require("every random graph is laid out", all.all_are_sound);
    // Another number of graphs is another sample, which has no baseline.
    if count == GRAPHS {
        card.measure("random graphs: median cells a room", all.median_cells).baseline(AtMost(1.55), CELLS_MARGIN);
        card.measure("random graphs: % by the paper's method", all.percent_by_paper)
            .baseline(AtLeast(26.5), PERCENT_MARGIN);
        card.measure("random graphs: median ms", all.median_milliseconds).baseline(AtMost(11.0), MACHINE);
    }
}

fn heading() {
    println!(
        "\n| Graphs | Count | Laid out | By the paper's method | Cells a room, median | Most | ms, median | Most |"
    );
    println!("{}|", "| --- ".repeat(8));
}

/// Prints a line of the table.
fn row(name: &str, trials: &[&Trial]) -> Summary {
    let count = trials.len();
    let sound = trials.iter().filter(|trial| trial.sound).count();
    let by_paper = 100.0 * trials.iter().filter(|trial| trial.by_paper).count() as f64 / count.max(1) as f64;
    let cells = spread(trials, |trial| trial.cells_a_room);
    let time = spread(trials, |trial| trial.milliseconds);
    println!(
        "| {name} | {count} | {sound} | {by_paper:.1}% | {:.2} | {:.2} | {:.1} | {:.0} |",
        cells.0, cells.1, time.0, time.1
    );
    Summary {
        all_are_sound: sound == count,
        percent_by_paper: by_paper,
        median_cells: cells.0,
        median_milliseconds: time.0,
    }
}

/// The median and the greatest.
fn spread(trials: &[&Trial], measure: fn(&Trial) -> f64) -> (f64, f64) {
    let mut values: Vec<f64> = trials.iter().map(|trial| measure(trial)).collect();
    values.sort_by(f64::total_cmp);
    values.last().map_or((0.0, 0.0), |&most| ((values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0, most))
}
