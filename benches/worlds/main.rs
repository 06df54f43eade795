//! Whether all worlds verify, and how well the overworld's search does. It fails if a figure is worse than its baseline.
//!
//! `cargo bench --no-default-features --bench worlds [-- PART...]`, where a part is `seeds` or `search`.

#[path = "../shared/chart.rs"]
mod chart;
#[path = "../shared/parts.rs"]
mod parts;
#[path = "../shared/scorecard.rs"]
mod scorecard;
mod search;
mod seeds;
#[path = "../shared/stories.rs"]
mod stories;

use std::process::ExitCode;

fn main() -> ExitCode {
    parts::run(&[("seeds", seeds::run), ("search", search::run)])
}
