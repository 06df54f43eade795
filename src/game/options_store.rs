//! Where the options are kept: in a file, or in a browser's local storage.

#[cfg(target_family = "wasm")]
pub(super) use browser::{read, write};
#[cfg(not(target_family = "wasm"))]
pub(super) use disk::{read, write};

#[cfg(not(target_family = "wasm"))]
mod disk {
    use std::fs::{self, File};
    use std::io::{self, ErrorKind, Read};
    use std::path::Path;

    const MAX_BYTES: u64 = 1 << 16;

    /// `None` if there is no file yet.
    pub fn read(path: &Path) -> io::Result<Option<String>> {
        match File::open(path) {
            Ok(file) => io::read_to_string(file.take(MAX_BYTES)).map(Some),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            Err(error) => Err(error),
        }
    }

    pub fn write(path: &Path, text: &str) -> io::Result<()> {
        let partial = path.with_added_extension("part");
        let written = fs::write(&partial, text).and_then(|()| fs::rename(&partial, path));
        written.inspect_err(|_| _ = fs::remove_file(&partial))
    }
}

#[cfg(target_family = "wasm")]
mod browser {
    use std::io;
    use std::path::Path;

    fn storage() -> Option<web_sys::Storage> {
        web_sys::window()?.local_storage().ok()?
    }

    fn key(path: &Path) -> String {
        format!("storyworld:{}", path.display())
    }

    pub fn read(path: &Path) -> io::Result<Option<String>> {
        Ok(storage().and_then(|storage| storage.get_item(&key(path)).ok()?))
    }

    pub fn write(path: &Path, text: &str) -> io::Result<()> {
        let written = storage().and_then(|storage| storage.set_item(&key(path), text).ok());
        written.ok_or(io::Error::other("the browser's storage is full or switched off"))
    }
}
