//! Input that is oddly saved, too large or damaged, and writes that fail.

#[cfg(unix)]
mod disk;
mod encodings;
#[cfg(target_os = "linux")]
mod limits;
mod names;

use crate::cli::Desk;
use std::fs;

/// Writes a file, and the folders that it is in.
fn put(desk: &Desk, name: &str, bytes: impl AsRef<[u8]>) {
    fs::create_dir_all(desk.path(name).parent().unwrap()).unwrap();
    fs::write(desk.path(name), bytes).unwrap();
}

/// What the desk holds, in order.
fn listing(desk: &Desk) -> Vec<String> {
    let entries = fs::read_dir(desk.path("")).unwrap();
    let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}
