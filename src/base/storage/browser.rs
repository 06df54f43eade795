//! Storage in a page, which has no files. A path is a key of its local storage.
//!
//! A value there is the time of writing in milliseconds, a colon, and the bytes in Base64.

use base64::prelude::{BASE64_STANDARD, Engine};
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use web_sys::js_sys::Date;

fn storage() -> io::Result<web_sys::Storage> {
    let storage = web_sys::window().and_then(|window| window.local_storage().ok().flatten());
    storage.ok_or(io::Error::other("the browser lets this page store nothing"))
}

fn key(path: &Path) -> String {
    format!("storyworld:{}", path.display())
}

fn get(path: &Path) -> io::Result<String> {
    storage()?.get_item(&key(path)).ok().flatten().ok_or(io::ErrorKind::NotFound.into())
}

fn set(path: &Path, value: &str) -> io::Result<()> {
    storage()?.set_item(&key(path), value).map_err(|_| io::Error::other("the browser's storage for this site is full"))
}

pub(crate) fn read(path: &Path) -> io::Result<Vec<u8>> {
    let value = get(path)?;
    let bytes = value.split_once(':').and_then(|(_, encoded)| BASE64_STANDARD.decode(encoded).ok());
    bytes.ok_or(io::Error::other("what the browser has stored is damaged"))
}

pub(crate) fn written_at(path: &Path) -> Option<SystemTime> {
    let milliseconds = get(path).ok()?.split_once(':')?.0.parse().ok()?;
    SystemTime::UNIX_EPOCH.checked_add(Duration::from_millis(milliseconds))
}

/// What is there and not `is_ours` is copied aside first. Gives the copy's path.
pub(crate) fn write_keeping(path: &Path, bytes: &[u8], is_ours: impl Fn(&[u8]) -> bool) -> io::Result<Option<PathBuf>> {
    let foreign = get(path).ok().filter(|_| !read(path).is_ok_and(|old| is_ours(&old)));
    let mut names = (1..).map(|number| path.with_added_extension(format!("kept-{number}")));
    let kept = foreign.as_ref().and_then(|_| names.find(|aside| get(aside).is_err()));
    if let Some((kept, foreign)) = kept.as_ref().zip(foreign) {
        set(kept, &foreign)?;
    }
    set(path, &format!("{}:{}", Date::now() as u64, BASE64_STANDARD.encode(bytes)))?;
    Ok(kept)
}

/// For a file that the user will want to open elsewhere. The browser downloads it, and so replaces nothing.
#[cfg(feature = "ui")]
pub(crate) fn hand_over(path: &Path, bytes: &[u8], _is_ours: impl Fn(&[u8]) -> bool) -> io::Result<Option<PathBuf>> {
    use web_sys::js_sys::{Array, Uint8Array};
    use web_sys::wasm_bindgen::JsCast;
    use web_sys::{Blob, HtmlAnchorElement, Url};
    let download = || {
        let blob = Blob::new_with_u8_array_sequence(&Array::of1(&Uint8Array::from(bytes))).ok()?;
        let anchor: HtmlAnchorElement = web_sys::window()?.document()?.create_element("a").ok()?.dyn_into().ok()?;
        anchor.set_href(&Url::create_object_url_with_blob(&blob).ok()?);
        anchor.set_download(&path.file_name()?.to_string_lossy());
        anchor.click();
        Some(())
    };
    download().map(|()| None).ok_or(io::Error::other("the browser refuses the download"))
}
