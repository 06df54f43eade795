//! Prints the figures in `docs/research/placement.md`, draws its plot, and fails if one is worse than its baseline.
//!
//! `cargo bench --no-default-features --features cli --bench placement [-- PART...]`. The part `command` measures
//! the outside tasks too if `STORYWORLD_DATA` names the folder that holds `layout`.

mod command;
mod curves;
mod drags;
#[path = "../shared/parts.rs"]
mod parts;
mod plot;
#[path = "../shared/scorecard.rs"]
mod scorecard;
mod solving;
mod tasks;

fn main() -> std::process::ExitCode {
    parts::run(&[
        ("success", solving::success),
        ("scale", solving::scale),
        ("race", solving::race),
        ("command", command::run),
        ("drags", drags::run),
        ("curves", curves::run),
    ])
}
