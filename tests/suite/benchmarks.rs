//! A benchmark fails when a figure gets worse, and only then.

#[path = "../../benches/shared/parts.rs"]
#[allow(dead_code, reason = "a test has no arguments of a benchmark to read")]
mod parts;
#[path = "../../benches/shared/scorecard.rs"]
mod scorecard;

use scorecard::Limit::{AtLeast, AtMost};
use scorecard::{EXACT, Limit, Margin, Scorecard, TIMING};
use std::process::ExitCode;

fn status(value: f64, baseline: Limit, margin: Margin) -> ExitCode {
    let mut card = Scorecard::default();
    card.measure("figure", value).baseline(baseline, margin);
    card.finish()
}

#[test]
fn a_missed_goal_is_printed_and_fails_nothing() {
    let mut card = Scorecard::default();
    card.measure("slow", 33.0).goal(AtMost(20.0)).baseline(AtMost(30.0), TIMING);
    let table = card.to_string();
    assert!(table.contains("| slow | 33 | missed: at most 20 | held: was 30, must be at most 39 |"), "{table}");
    assert_eq!(card.finish(), ExitCode::SUCCESS);
}

#[test]
fn a_figure_that_meets_its_goal_still_fails_if_it_has_got_worse() {
    let mut card = Scorecard::default();
    card.measure("fast", 200.0).goal(AtLeast(100.0)).baseline(AtLeast(1300.0), TIMING);
    card.require("all is well", true);
    let table = card.to_string();
    assert!(table.contains("| met: at least 100 | WORSE: was 1300, must be at least 1000 |"), "{table}");
    assert_eq!(card.regressions(), ["fast"]);
    assert_eq!(card.finish(), ExitCode::FAILURE);
}

#[test]
fn a_margin_allows_noise_and_no_more() {
    for (baseline, margin, better, noise, worse) in [
        (AtMost(10.0), Margin::Times(2.0), 1.0, 20.0, 20.1),
        (AtLeast(10.0), Margin::Times(2.0), 99.0, 5.0, 4.9),
        (AtMost(10.0), Margin::Points(1.0), 1.0, 11.0, 11.1),
        (AtLeast(10.0), Margin::Points(1.0), 99.0, 9.0, 8.9),
        (AtLeast(10.0), EXACT, 11.0, 10.0, 9.0),
    ] {
        assert_eq!(status(better, baseline, margin), ExitCode::SUCCESS, "{better} against {baseline}");
        assert_eq!(status(noise, baseline, margin), ExitCode::SUCCESS, "{noise} against {baseline}");
        assert_eq!(status(worse, baseline, margin), ExitCode::FAILURE, "{worse} against {baseline}");
        assert_eq!(status(f64::NAN, baseline, margin), ExitCode::FAILURE, "NaN against {baseline}");
    }
}

#[test]
fn a_run_fails_if_a_chosen_part_does_or_is_unknown() {
    let all: [parts::Part; 2] =
        [("broken", |card| card.require("it holds", false)), ("sound", |card| card.require("it holds", true))];
    assert_eq!(parts::run_named(&all, &[]), ExitCode::FAILURE);
    assert_eq!(parts::run_named(&all, &["broken".to_owned()]), ExitCode::FAILURE);
    assert_eq!(parts::run_named(&all, &["sound".to_owned()]), ExitCode::SUCCESS);
    assert_eq!(parts::run_named(&all, &["sonud".to_owned()]), ExitCode::from(2));
}
