//! Judging a benchmark's figures in two ways that are kept apart.
//!
//! A goal is what we aim for. It is printed as met or missed, and never fails a run. A baseline is the figure
//! that the docs give. A run fails if it is worse than that by more than a margin.
#![allow(dead_code, reason = "each benchmark takes some of the margins")]

use std::fmt;
use std::process::ExitCode;

/// For a ratio of two median times.
pub const TIMING: Margin = Margin::Times(1.3);
/// For a ratio that rests on a few runs, on a worst case or on another program.
pub const NOISY_TIMING: Margin = Margin::Times(2.0);
/// For a plain time, which depends on the machine.
pub const MACHINE: Margin = Margin::Times(3.0);
/// For a count that no chance may change.
pub const EXACT: Margin = Margin::Points(0.0);

#[derive(Clone, Copy)]
pub enum Limit {
    AtMost(f64),
    AtLeast(f64),
}

/// How much worse than its baseline a figure may be, as noise.
#[derive(Clone, Copy)]
pub enum Margin {
    /// In the figure's own unit.
    Points(f64),
    Times(f64),
}

impl Limit {
    /// No limit allows a NaN, so a figure that could not be measured fails.
    fn allows(self, value: f64) -> bool {
        match self {
            Limit::AtMost(most) => value <= most,
            Limit::AtLeast(least) => value >= least,
        }
    }

    fn loosened(self, margin: Margin) -> Limit {
        match (self, margin) {
            (Limit::AtMost(most), Margin::Points(points)) => Limit::AtMost(most + points),
            (Limit::AtMost(most), Margin::Times(times)) => Limit::AtMost(most * times),
            (Limit::AtLeast(least), Margin::Points(points)) => Limit::AtLeast(least - points),
            (Limit::AtLeast(least), Margin::Times(times)) => Limit::AtLeast(least / times),
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Limit::AtMost(most) => write!(formatter, "at most {}", rounded(most)),
            Limit::AtLeast(least) => write!(formatter, "at least {}", rounded(least)),
        }
    }
}

fn rounded(value: f64) -> f64 {
    (value * 1000.0).round() / 1000.0
}

/// The verdicts of one run. It prints as a table.
#[derive(Default)]
pub struct Scorecard {
    rows: Vec<Row>,
}

#[derive(Default)]
struct Row {
    name: String,
    value: String,
    goal: String,
    baseline: String,
    is_worse: bool,
}

/// A figure on a scorecard, to be given a goal, a baseline or both.
pub struct Measure<'a> {
    value: f64,
    row: &'a mut Row,
}

impl Scorecard {
    pub fn measure(&mut self, name: impl ToString, value: f64) -> Measure<'_> {
        self.rows.push(Row { name: name.to_string(), value: rounded(value).to_string(), ..Row::default() });
        Measure { value, row: self.rows.last_mut().expect("a row was just added") }
    }

    /// A goal of yes or no that the docs give as met, so that it is its own baseline.
    pub fn require(&mut self, claim: impl ToString, holds: bool) {
        let [value, goal, baseline] = if holds { ["yes", "met", "held"] } else { ["no", "missed", "WORSE"] };
        self.rows.push(Row {
            name: claim.to_string(),
            value: value.to_owned(),
            goal: goal.to_owned(),
            baseline: baseline.to_owned(),
            is_worse: !holds,
        });
    }

    /// The names of the figures that are worse than their baselines.
    pub fn regressions(&self) -> Vec<&str> {
        self.rows.iter().filter(|row| row.is_worse).map(|row| row.name.as_str()).collect()
    }

    /// Prints the verdicts, and gives the run's exit status.
    pub fn finish(self) -> ExitCode {
        print!("{self}");
        let regressions = self.regressions();
        for name in &regressions {
            eprintln!("worse than its baseline: {name}");
        }
        if regressions.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
    }
}

impl Measure<'_> {
    pub fn goal(&mut self, goal: Limit) -> &mut Self {
        let verdict = if goal.allows(self.value) { "met" } else { "missed" };
        self.row.goal = format!("{verdict}: {goal}");
        self
    }

    pub fn baseline(&mut self, baseline: Limit, margin: Margin) -> &mut Self {
        let limit = baseline.loosened(margin);
        self.row.is_worse = !limit.allows(self.value);
        let verdict = if self.row.is_worse { "WORSE" } else { "held" };
        let (Limit::AtMost(recorded) | Limit::AtLeast(recorded)) = baseline;
        self.row.baseline = format!("{verdict}: was {recorded}, must be {limit}");
        self
    }
}

impl fmt::Display for Scorecard {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if self.rows.is_empty() {
            return Ok(());
        }
        writeln!(formatter, "\n| Figure | Now | Goal | Baseline |\n| --- | --- | --- | --- |")?;
        for Row { name, value, goal, baseline, .. } in &self.rows {
            writeln!(formatter, "| {name} | {value} | {goal} | {baseline} |")?;
        }
        Ok(())
    }
}
