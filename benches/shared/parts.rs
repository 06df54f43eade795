//! Running the parts of a benchmark that its arguments name.

use super::scorecard::Scorecard;
use std::process::ExitCode;

/// A name, and the function that prints that part's tables and puts its figures on the scorecard.
pub type Part = (&'static str, fn(&mut Scorecard));

/// With no arguments, all parts run.
pub fn run(parts: &[Part]) -> ExitCode {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    run_named(parts, &wanted)
}

pub fn run_named(parts: &[Part], wanted: &[String]) -> ExitCode {
    let names: Vec<&str> = parts.iter().map(|&(name, _)| name).collect();
    // A misspelt part would otherwise measure nothing, and pass.
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        eprintln!("there is no part `{unknown}`: choose from {}", names.join(", "));
        return ExitCode::from(2);
    }
    let mut card = Scorecard::default();
    for (name, run) in parts {
        if wanted.is_empty() || wanted.iter().any(|part| part == name) {
            run(&mut card);
        }
    }
    card.finish()
}
