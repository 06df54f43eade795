//! Finding the lore files in a folder.

use super::file::{ENDINGS, ENDINGS_HINT};
use crate::base::diagnostic::{Diagnostic, Mistakes};
use std::path::{Path, PathBuf};
use std::{fs, io};

/// Bounds the walk, which a link to a parent folder would make endless.
const MAX_DEPTH: usize = 4;
/// These stop a wrong folder, such as a home folder full of photos, from taking all the time and memory.
const MAX_NAMES: usize = 20_000;
const MAX_BYTES: usize = 256 << 20;

pub(super) fn read(folder: &Path) -> Result<Vec<(String, Vec<u8>)>, Mistakes> {
    let unreadable = |path: &Path, error: io::Error| {
        Diagnostic::error(&path.display().to_string(), format!("cannot read it: {error}"), "check the path")
    };
    let mut paths = Vec::new();
    collect(folder, &mut paths).map_err(|error| unreadable(folder, error))?;
    if paths.is_empty() {
        return Err(Diagnostic::error(&folder.display().to_string(), "this folder holds no lore", ENDINGS_HINT).into());
    }
    paths.sort();
    let mut total = 0;
    let read = |path: &PathBuf| {
        let bytes = crate::base::file::read(path).map_err(|error| unreadable(path, error))?;
        total += bytes.len();
        if total > MAX_BYTES {
            let why = format!("its lore files take more than {} MB", MAX_BYTES >> 20);
            return Err(unreadable(folder, io::Error::other(why)).into());
        }
        Ok((path.display().to_string(), bytes))
    };
    paths.iter().map(read).collect()
}

pub(super) fn collect(folder: &Path, paths: &mut Vec<PathBuf>) -> io::Result<()> {
    walk(folder, 0, &mut 0, paths)
}

fn walk(folder: &Path, depth: usize, seen: &mut usize, paths: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        *seen += 1;
        if *seen > MAX_NAMES {
            return Err(io::Error::other(format!("it holds more than {MAX_NAMES} files and folders")));
        }
        let entry = entry?;
        let path = entry.path();
        let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
        if entry.file_name().to_string_lossy().starts_with('.') {
            continue;
        } else if path.is_dir() && depth < MAX_DEPTH {
            walk(&path, depth + 1, seen, paths)?;
        } else if path.is_file() && ENDINGS.iter().any(|known| ending == *known) {
            paths.push(path);
        }
    }
    Ok(())
}
