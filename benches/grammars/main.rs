//! Prints the figures in `docs/research/grammars.md`, redraws its gallery, and fails if one is worse than its baseline.
//!
//! `cargo bench --no-default-features --features cli --bench grammars`

#[path = "../shared/parts.rs"]
mod parts;
#[path = "../shared/scorecard.rs"]
mod scorecard;

use scorecard::Limit::{AtLeast, AtMost};
use scorecard::{Margin, Scorecard};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};
use std::process::{Command, ExitCode};

/// Three times as many straight passages, which the rules allow since each can follow itself.
const STRAIGHTER: &str = "--frequency S_LR=30 --frequency S_RL=30 --frequency S_TB=30 --frequency S_BT=30";
/// One shape far above the rest.
const EASTWARD: &str = "--frequency S_LR=40";
/// More than a short design can give, when most designs set out in another direction.
const EXTREME: &str = "--frequency S_LR=150";

/// A grammar, what is asked of it, the flags that ask it, and the baselines of the largest gap and of the total.
const FREQUENCY_CASES: [(&str, &str, &str, [f64; 2]); 6] = [
    ("barrow", "its own", "", [0.8, 4.1]),
    ("citadel", "its own", "", [0.9, 4.3]),
    ("warren", "its own", "", [0.5, 3.6]),
    ("barrow", "straighter", STRAIGHTER, [1.0, 4.7]),
    ("barrow", "eastward", EASTWARD, [1.9, 4.8]),
    ("barrow", "extreme", EXTREME, [8.9, 10.8]),
];
/// A grammar, and the baseline of the percentage of its designs that pass.
const SELECTION_CASES: [(&str, f64); 3] = [("barrow", 94.0), ("citadel", 64.0), ("warren", 99.0)];
const MAX_GAP: f64 = 5.0;
const GAP_MARGIN: Margin = Margin::Points(1.0);
const PASSING_MARGIN: Margin = Margin::Points(3.0);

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

fn frequencies(card: &mut Scorecard) {
    println!("\n| Grammar | Asked for | Largest gap | In random mode | Total gap | In random mode | Overlaps |");
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    for (name, wish, more, [worst_baseline, total_baseline]) in FREQUENCY_CASES {
        let reports = ["probabilistic", "random"]
            .map(|it| designs(&format!("{name} {more} --method {it} --count 1000 --threshold 0")));
        let [worst, total] = gaps(&reports[0]);
        let [random_worst, random_total] = gaps(&reports[1]);
        let overlapping = reports.iter().flat_map(list).filter(|design| overlaps(design)).count();
        println!(
            "| {name} | {wish} | {worst:.1} | {random_worst:.1} | {total:.1} | {random_total:.1} | {overlapping} |"
        );
        card.measure(format!("{name}, {wish}: largest gap"), worst)
            .goal(AtMost(MAX_GAP))
            .baseline(AtMost(worst_baseline), GAP_MARGIN);
        card.measure(format!("{name}, {wish}: total gap"), total).baseline(AtMost(total_baseline), GAP_MARGIN);
        card.require(format!("{name}, {wish}: beats random mode"), worst < random_worst && total < random_total);
        card.require(format!("{name}, {wish}: no design overlaps itself"), overlapping == 0);
    }
}

fn selection(card: &mut Scorecard) {
    println!("\n| Grammar | Novelty of all | Share that pass | Least interest of the selected | With memory |");
    println!("| --- | --- | --- | --- | --- |");
    for (name, passing_baseline) in SELECTION_CASES {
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
        card.require(format!("{name}: every selected design has an interest of 0.9"), alone.min(remembering) >= 0.9);
        card.measure(format!("{name}: % that pass"), passing).baseline(AtLeast(passing_baseline), PASSING_MARGIN);
    }
    designs("citadel --threshold 0 --remembers false -o docs/images/gallery.png");
}
