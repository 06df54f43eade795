//! Storage in files.

use std::path::Path;
use std::time::SystemTime;

#[cfg(feature = "ui")]
pub(crate) use crate::base::file::write_keeping as hand_over;
pub(crate) use crate::base::file::{read, write_keeping};

pub(crate) fn written_at(path: &Path) -> Option<SystemTime> {
    path.metadata().ok()?.modified().ok()
}
