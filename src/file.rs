//! Writing a file so that a failure leaves the old one whole.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// A file at `path` that is not `is_ours` may hold someone's work, so it is copied aside first. Gives the copy's path.
pub(crate) fn write_keeping(path: &Path, bytes: &[u8], is_ours: impl Fn(&[u8]) -> bool) -> io::Result<Option<PathBuf>> {
    let is_foreign = path.is_file() && !fs::read(path).is_ok_and(|old| is_ours(&old));
    let aside = (1..).map(|number| path.with_added_extension(format!("kept-{number}"))).find(|aside| !aside.exists());
    let kept = aside.filter(|_| is_foreign);
    kept.iter().try_for_each(|kept| fs::copy(path, kept).map(drop))?;
    write_atomically(path, bytes).map(|()| kept)
}

/// Writes beside `path` and then renames, which is atomic.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut name = path.file_name().ok_or(io::ErrorKind::InvalidFilename)?.to_owned();
    name.push(format!(".{}.part", std::process::id()));
    let partial = path.with_file_name(name);
    let written = File::create(&partial).and_then(|mut file| file.write_all(bytes).and_then(|()| file.sync_all()));
    written.and_then(|()| fs::rename(&partial, path)).inspect_err(|_| _ = fs::remove_file(&partial))
}
