//! A mold as a `.mold` file, which is JSON.
//!
//! [`format_1`] fixes the names and shapes. The working types have no serde derives, so they can
//! change freely, and the compiler then points at `read.rs` and `write.rs`.

mod format_1;
mod read;
mod write;

use super::Mold;
use format_1::StoredMold;
use serde::Deserialize;

/// Format 2 is format 1 with a story that has consequences. Any other mold is written as format 1.
const FORMAT: u32 = 2;

/// Why some bytes are not a mold.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum MoldFileError {
    #[error("this is not a mold, or it is damaged: {0}")]
    Damaged(String),
    #[error("the file has format {found}, and this release reads up to {FORMAT}: update bevy_storyworld")]
    #[non_exhaustive]
    Newer { found: u32 },
    #[error("the mold does not hold together: {0}")]
    Inconsistent(String),
}

impl Mold {
    /// The mold as a `.mold` file. `docs/reference/molds.md` describes it.
    pub fn to_bytes(&self) -> Vec<u8> {
        serde_json::to_vec(&StoredMold::from(self)).expect("a mold is plain data with only strings for keys")
    }

    /// Reads what [`Mold::to_bytes`] wrote.
    pub fn from_bytes(bytes: &[u8]) -> Result<Mold, MoldFileError> {
        #[derive(Deserialize)]
        struct Header {
            format: u32,
        }
        let damaged = |why: &dyn std::fmt::Display| MoldFileError::Damaged(why.to_string());
        if crate::base::json::is_too_large(bytes) {
            return Err(damaged(&"it is larger than any mold"));
        }
        let json = encoding_rs::UTF_8.decode(bytes).0;
        match serde_json::from_str::<Header>(&json).map_err(|error| damaged(&error))?.format {
            0 => return Err(damaged(&"there is no format 0")),
            1..=FORMAT => {}
            found => return Err(MoldFileError::Newer { found }),
        }
        let stored: StoredMold = serde_json::from_str(&json).map_err(|error| damaged(&error))?;
        let mold = Mold::from(stored);
        mold.check_consistent().map_err(MoldFileError::Inconsistent)?;
        Ok(mold)
    }
}
