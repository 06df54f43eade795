//! Prints the figures in `docs/grammars.md`, redraws its gallery, and fails if one misses its goal.
//!
//! `cargo bench --no-default-features --features cli --bench grammars`

#[path = "../shared/parts.rs"]
mod parts;

use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};
use std::process::{Command, ExitCode};

const SHIPPED: [&str; 3] = ["barrow", "citadel", "warren"];
/// Three times as many straight passages, which the rules allow since each can follow itself.
const STRAIGHTER: &str = "--frequency S_LR=30 --frequency S_RL=30 --frequency S_TB=30 --frequency S_BT=30";
/// One shape far above the rest.
const EASTWARD: &str = "--frequency S_LR=40";
/// More than a short design can give, when most designs set out in another direction. It need only beat random mode.
const EXTREME: &str = "--frequency S_LR=150";

fn main() -> ExitCode {
    parts::run(&[("frequencies", frequencies), ("selection", selection)])
}

fn designs(arguments: &str) -> Value {
    let mut command = Command::new(env!("CARGO_BIN_EXE_storyworld"));
    let output = command.args(["grammar", "designs", "--json"]).args(arguments.split_whitespace()).output();
    serde_json::from_slice(&output.expect("the command was built").stdout).expect("the command prints JSON")
}

fn list(report: &Value) -> &[Value] {
    report["designs"].as_array().map_or(&[], Vec::as_slice)
}

fn overlaps(design: &Value) -> bool {
    let cells: Vec<[i64; 4]> = serde_json::from_value(design["cells"].clone()).expect("rectangles");
    let mut each = cells
        .iter()
        .flat_map(|&[x, y, width, height]| (0..width * height).map(move |n| (x + n % width, y + n / width)));
    let mut taken = BTreeSet::new();
    !each.all(|cell| taken.insert(cell))
}

/// In points: the largest gap between a shape's share and the one asked for, and half the sum of all gaps.
fn gaps(report: &Value) -> [f64; 2] {
    let requested: BTreeMap<String, f64> = serde_json::from_value(report["requested"].clone()).expect("shares");
    let shapes = list(report).iter().filter_map(|design| design["design"].as_str()).flat_map(str::split_whitespace);
    let made: Vec<&str> = shapes.filter(|shape| requested.contains_key(*shape)).collect();
    let got = |shape: &str| made.iter().filter(|&&other| other == shape).count() as f64 / made.len() as f64;
    let gaps = || requested.iter().map(|(shape, share)| 100.0 * (got(shape) - share).abs());
    [gaps().fold(0.0, f64::max), gaps().sum::<f64>() / 2.0]
}

fn frequencies() -> bool {
    println!("\n| Grammar | Asked for | Largest gap | In random mode | Total gap | In random mode | Overlaps |");
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    let own = SHIPPED.map(|name| (name, "its own", ""));
    let mut met = true;
    for (name, wish, more) in own.into_iter().chain([
        ("barrow", "straighter", STRAIGHTER),
        ("barrow", "eastward", EASTWARD),
        ("barrow", "extreme", EXTREME),
    ]) {
        let reports = ["probabilistic", "random"]
            .map(|it| designs(&format!("{name} {more} --method {it} --count 1000 --threshold 0")));
        let ([worst, total], [random_worst, random_total]) = (gaps(&reports[0]), gaps(&reports[1]));
        let overlapping = reports.iter().flat_map(list).filter(|design| overlaps(design)).count();
        println!(
            "| {name} | {wish} | {worst:.1} | {random_worst:.1} | {total:.1} | {random_total:.1} | {overlapping} |"
        );
        met &= (worst <= 5.0 || more == EXTREME) && worst < random_worst && total < random_total && overlapping == 0;
    }
    met
}

fn selection() -> bool {
    println!("\n| Grammar | Novelty of all | Share that pass | Least interest of the selected | With memory |");
    println!("| --- | --- | --- | --- | --- |");
    let mut met = true;
    for name in SHIPPED {
        let sorted = |more: &str, field: &str| {
            let mut values: Vec<f64> = list(&designs(&format!("{name} --count 1000 {more}")))
                .iter()
                .filter_map(|it| it[field].as_f64())
                .collect();
            values.sort_by(f64::total_cmp);
            values
        };
        let [novelties, interests] =
            ["novelty", "interest"].map(|field| sorted("--threshold 0 --remembers false", field));
        let [alone, remembering] = ["--remembers false", ""].map(|more| sorted(more, "interest")[0]);
        let passing = interests.iter().filter(|&&interest| interest >= 0.9).count() as f64 / 10.0;
        println!(
            "| {name} | {:.2} to {:.2} | {passing:.0}% | {alone:.3} | {remembering:.3} |",
            novelties[0], novelties[999]
        );
        met &= alone.min(remembering) >= 0.9;
    }
    designs("citadel --threshold 0 --remembers false -o docs/images/gallery.png");
    met
}
