//! How commands print results, report mistakes and write files.

use super::Outcome;
use super::interrupt::held_off;
use crate::base::diagnostic::{Diagnostic, report};
use crate::base::file::{write_atomically, write_keeping};
use std::fmt::Display;
use std::io::Write;
use std::path::Path;

/// Unlike `eprintln!`, this does not panic when nobody is reading.
pub(super) fn say(message: &str) {
    _ = writeln!(std::io::stderr(), "{message}");
}

/// Prints the warnings, if there are any, with an empty line after them.
pub(super) fn warn(warnings: &[Diagnostic]) {
    if !warnings.is_empty() {
        say(&format!("{}\n", report(warnings)));
    }
}

/// Makes an error of what is wrong with a file.
pub(super) fn about<E: Display>(path: &Path) -> impl Fn(E) -> String {
    move |why| format!("error: {}: {why}", path.display())
}

pub(super) fn print(result: &str) -> Outcome {
    match writeln!(std::io::stdout(), "{}", result.trim_end()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(format!("error: cannot print: {error}")),
        _ => Ok(()),
    }
}

/// For a file that people go on to work in: if what is there differs and is not `is_spare`, it is kept beside it.
pub(super) fn write_with_care(path: &Path, bytes: &[u8], is_spare: impl Fn(&[u8]) -> bool) -> Outcome {
    let kept = held_off(|| write_keeping(path, bytes, |old| old == bytes || is_spare(old)));
    let kept = kept.map_err(|error| cannot_write(path, error))?;
    if let Some(kept) = &kept {
        say(&format!("kept what was there as {}", kept.display()));
    }
    say(&format!("wrote {}", path.display()));
    Ok(())
}

pub(super) fn is_same_file(one: &Path, other: &Path) -> bool {
    one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
}

/// Refuses an output that would replace one of the files that it is made from.
pub(super) fn refuse_to_overwrite<'a>(inputs: impl IntoIterator<Item = &'a Path>, output: &Path) -> Outcome {
    match inputs.into_iter().any(|input| is_same_file(input, output)) {
        true => Err(format!("error: {} is also an input, which would be lost: choose another name", output.display())),
        false => Ok(()),
    }
}

pub(super) fn write(path: &Path, bytes: &[u8]) -> Outcome {
    held_off(|| write_atomically(path, bytes)).map_err(|error| cannot_write(path, error))
}

pub(super) fn write_and_say(path: &Path, bytes: &[u8]) -> Outcome {
    write(path, bytes)?;
    say(&format!("wrote {}", path.display()));
    Ok(())
}

fn cannot_write(path: &Path, why: impl Display) -> String {
    format!("error: cannot write {}: {why}", path.display())
}
