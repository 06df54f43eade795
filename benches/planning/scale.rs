//! What many quests in any order cost, beside the same plot points in one order.

use super::quests::{RIVALS, dilemmas, errands, in_one_order};
use super::{FAIR, print_head, read};
use crate::scorecard::Limit::AtMost;
use crate::scorecard::{MACHINE, Margin, NOISY_TIMING, Scorecard};
use bevy_storyworld::{Lore, OfferStudy, Settings, Story, generate};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

const LANTERN: &str = include_str!("../../tests/samples/lantern.story");
const EMBER: &str = include_str!("../../tests/samples/ember-as-space.story");
const QUESTS: &str = include_str!("../../tests/samples/quests-40.story");
const TRIES: usize = 5;
const TURNS: usize = 20;
const MEMORY_MARGIN: Margin = Margin::Times(1.2);

/// A space, the linear story that it is held against, the goal, and baselines for the ratios of `cost`.
struct Case(&'static str, String, String, Option<f64>, [f64; 3]);

pub fn run(card: &mut Scorecard) {
    let cases = [
        Case("80 errands", errands(80), in_one_order(&errands(80)), Some(5.0), [1.5, 1.8, 8.5]),
        Case("500 errands", errands(500), in_one_order(&errands(500)), None, [8.2, 4.7, 7.0]),
        Case("40 mixed quests", QUESTS.to_owned(), LANTERN.to_owned(), None, [1.8, 2.5, 12.8]),
        Case("`ember-as-space`", EMBER.to_owned(), LANTERN.to_owned(), Some(10.0), [2.3, 1.9, 6.1]),
        Case("`fair`", FAIR.to_owned(), LANTERN.to_owned(), Some(10.0), [1.3, 6.1, 5.2]),
    ];
    print_head(&["Space", "`check`", "`generate`", "Peak heap of reading and generating"]);
    for Case(name, space, linear, goal, baselines) in cases {
        let ours = cost(&space);
        let theirs = cost(&linear);
        print!("| {name} |");
        for (index, (what, unit)) in [("check", "ms"), ("generate", "ms"), ("memory", "MB")].into_iter().enumerate() {
            let ratio = ours[index] / theirs[index];
            print!(" {:.0} {unit} ({ratio:.1}x) |", ours[index]);
            let mut measure = card.measure(format!("{name}: {what}, times that of the linear story"), ratio);
            measure.baseline(AtMost(baselines[index]), if unit == "MB" { MEMORY_MARGIN } else { NOISY_TIMING });
            if let Some(goal) = goal {
                measure.goal(AtMost(goal));
            }
        }
        println!();
    }
    let is_refused = Story::parse(&(errands(500) + RIVALS), &Lore::default()).is_err();
    card.require("an impossible story with 500 errands is refused", is_refused);
    turns(card);
}

/// The milliseconds of `check` and of `generate` as whole processes, and the megabytes that a world takes.
fn cost(text: &str) -> [f64; 3] {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(folder.join("scale.story"), text).expect("a scratch file");
    let fastest = |arguments: &[&str]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_storyworld"));
        command.args(arguments).current_dir(folder);
        let run = |_| milliseconds(|| assert!(command.output().expect("the command").status.success()));
        (0..TRIES).map(run).fold(f64::INFINITY, f64::min)
    };
    HEAP.reset_peak_usage();
    let before = HEAP.current_usage();
    generate(&read(text), &Lore::default(), &Settings::default()).expect("a world");
    let megabytes = (HEAP.peak_usage() - before) as f64 / 1e6;
    [fastest(&["check", "scale.story"]), fastest(&["generate", "scale.story", "-o", "scale.world"]), megabytes]
}

/// Finding the offers, for a player who never takes the lead.
fn turns(card: &mut Scorecard) {
    let cases = [
        ("80 errands", errands(80), 2.6),
        ("80 dilemmas", dilemmas(80), 5.9),
        ("500 errands", errands(500), 77.0),
        ("500 dilemmas", dilemmas(500), 207.0),
    ];
    print_head(&["Open quests", "Offers", "The median turn"]);
    for (name, text, baseline) in cases {
        let mut study = OfferStudy::new(&read(&text));
        let mut most = 0;
        let turn = |_| {
            let mut offers = 0;
            let time = milliseconds(|| offers = study.turn().map_or(0, |turn| turn.safe));
            most = most.max(offers);
            study.choose(offers / 2);
            time
        };
        let mut times: Vec<f64> = (0..TURNS).map(turn).collect();
        times.sort_by(f64::total_cmp);
        println!("| {name} | {most} | {:.1} ms |", times[TURNS / 2]);
        card.measure(format!("{name}: ms of a turn"), times[TURNS / 2]).baseline(AtMost(baseline), MACHINE);
    }
}

fn milliseconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64() * 1e3
}
