//! Running the parts of a benchmark that its arguments name.

use std::process::ExitCode;

/// Each part says whether it met its goals. With no arguments, all run.
pub fn run(parts: &[(&str, fn() -> bool)]) -> ExitCode {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let chosen = parts.iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|part| part == name));
    let missed: Vec<&str> = chosen.filter(|(_, run)| !run()).map(|&(name, _)| name).collect();
    if missed.is_empty() {
        return ExitCode::SUCCESS;
    }
    eprintln!("missed a goal: {}", missed.join(", "));
    ExitCode::FAILURE
}
