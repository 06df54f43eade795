//! Shape grammars, as `storyworld grammar` shows them.

mod designs;
mod files;
mod levels;

use crate::cli::Desk;
use serde_json::Value;

const STAIR: &str = include_str!("../samples/format-1-grammar.ron");
pub const SHIPPED: [&str; 3] = ["barrow", "citadel", "warren"];

fn json(desk: &Desk, arguments: &str) -> Value {
    serde_json::from_str(&desk.ok(&format!("grammar {arguments} --json"))).unwrap()
}

fn designs(desk: &Desk, arguments: &str) -> Vec<Value> {
    json(desk, &format!("designs {arguments}"))["designs"].as_array().unwrap().clone()
}

fn shapes(design: &Value) -> Vec<&str> {
    design["design"].as_str().unwrap().split(' ').collect()
}

/// A lore file with one grammar, `g`, of these fields.
fn lore(fields: &str) -> String {
    format!("(\nformat: 1,\ngrammars: {{\"g\": (\n{fields}\n)}})")
}

/// The standard error of a run that must be refused.
fn refusal(desk: &Desk, arguments: &str) -> String {
    let run = desk.run(&format!("grammar {arguments}"));
    assert_eq!(run.code, Some(1), "{arguments}: {}{}", run.out, run.err);
    run.err
}
