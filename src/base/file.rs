//! Reading a file without trusting its size, and writing one so that a failure leaves the old one whole.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// More than the largest world, so that a wrong path such as a device cannot fill the memory.
pub(crate) const MAX_BYTES: usize = 128 << 20;

/// The whole file, or an error if it is larger than any that we read.
pub(crate) fn read(path: &Path) -> io::Result<Vec<u8>> {
    let too_large = || io::Error::new(io::ErrorKind::FileTooLarge, format!("it is larger than {} MB", MAX_BYTES >> 20));
    let file = File::open(path)?;
    let mut bytes = Vec::new();
    if file.metadata()?.len() > MAX_BYTES as u64 {
        return Err(too_large());
    }
    // A pipe or a device states no length.
    file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MAX_BYTES { Err(too_large()) } else { Ok(bytes) }
}

/// A file at `path` that is not `is_ours` may hold someone's work, so it is copied aside first. Gives the copy's path.
#[cfg_attr(any(target_family = "wasm", not(any(feature = "cli", feature = "server"))), allow(dead_code))]
pub(crate) fn write_keeping(path: &Path, bytes: &[u8], is_ours: impl Fn(&[u8]) -> bool) -> io::Result<Option<PathBuf>> {
    let is_foreign = path.is_file() && !read(path).is_ok_and(|old| is_ours(&old));
    let mut names = (1..).map(|number| path.with_added_extension(format!("kept-{number}")));
    let kept = names.find(|aside| aside.symlink_metadata().is_err()).filter(|_| is_foreign);
    if let Some(kept) = &kept {
        replace(kept, File::open(path)?, Some(path.metadata()?.permissions()))?;
    }
    write_atomically(path, bytes).map(|()| kept)
}

/// As with a plain write, a link is followed, the permissions stay, and a read-only file is refused.
#[cfg_attr(not(any(feature = "cli", feature = "server", feature = "learn")), allow(dead_code))]
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    match path.metadata() {
        Ok(old) if !old.is_file() => Err(io::Error::other("it is not a plain file")),
        Ok(old) if old.permissions().readonly() => {
            Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"))
        }
        Ok(old) if path.is_symlink() => replace(&path.canonicalize()?, bytes, Some(old.permissions())),
        old => replace(path, bytes, old.ok().map(|old| old.permissions())),
    }
}

/// Writes beside `path` and then renames, which is atomic.
fn replace(path: &Path, mut content: impl Read, permissions: Option<fs::Permissions>) -> io::Result<()> {
    let (partial, mut file) = create_beside(path)?;
    // Some file systems have no permissions to set.
    _ = permissions.map(|permissions| file.set_permissions(permissions));
    let written = io::copy(&mut content, &mut file).and_then(|_| file.sync_all());
    drop(file);
    written.and_then(|()| fs::rename(&partial, path)).inspect_err(|_| _ = fs::remove_file(&partial))
}

/// A new file that no other thread or process has. Its name is short, since that of `path` may be as long as names get.
fn create_beside(path: &Path) -> io::Result<(PathBuf, File)> {
    let mut number = 0_u64;
    loop {
        let partial = path.with_file_name(format!(".storyworld-{number}.part"));
        match File::create_new(&partial) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => number += 1,
            created => return created.map(|file| (partial, file)),
        }
    }
}
