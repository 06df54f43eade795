//! Finding the lore files in a folder.

use super::{ENDINGS, ENDINGS_HINT};
use crate::{Diagnostic, Mistakes};
use std::path::{Path, PathBuf};
use std::{fs, io};

/// Bounds the walk, which a link to a parent folder would make endless.
const MAX_DEPTH: usize = 4;

pub(super) fn read(folder: &Path) -> Result<Vec<(String, Vec<u8>)>, Mistakes> {
    let unreadable = |path: &Path, error: io::Error| {
        Diagnostic::error(&path.display().to_string(), format!("cannot read it: {error}"), "check the path")
    };
    let mut paths = Vec::new();
    collect(folder, 0, &mut paths).map_err(|error| unreadable(folder, error))?;
    if paths.is_empty() {
        return Err(Diagnostic::error(&folder.display().to_string(), "this folder holds no lore", ENDINGS_HINT).into());
    }
    paths.sort();
    let read = |path: &PathBuf| Ok((path.display().to_string(), fs::read(path).map_err(|e| unreadable(path, e))?));
    paths.iter().map(read).collect()
}

pub(super) fn collect(folder: &Path, depth: usize, paths: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = entry.path();
        let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
        if entry.file_name().to_string_lossy().starts_with('.') {
            continue;
        } else if path.is_dir() && depth < MAX_DEPTH {
            collect(&path, depth + 1, paths)?;
        } else if path.is_file() && ENDINGS.iter().any(|known| ending == *known) {
            paths.push(path);
        }
    }
    Ok(())
}
