//! A progress bar on standard error.

use std::io::{IsTerminal, Write};

const WIDTH: u128 = 30;

/// Redraws the bar, and ends its line once all is done. Says whether there is a terminal to draw on.
pub(super) fn show(done: u64, total: u64, note: &str) -> bool {
    let is_terminal = std::io::stderr().is_terminal();
    if is_terminal {
        let bar = "#".repeat((WIDTH * u128::from(done.min(total)) / u128::from(total.max(1))) as usize);
        let width = WIDTH as usize;
        let end = if done >= total { "\n" } else { "" };
        _ = write!(std::io::stderr(), "\r[{bar:<width$}] {done} of {total}{note}{end}");
    }
    is_terminal
}
