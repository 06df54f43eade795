//! A world in play, as data. As bytes it is a magic word, a version, and a gzip stream that holds the progress as
//! one line of JSON followed by the world in its own format.
//!
//! [`format_1`] fixes the names and shapes of that line, and `read.rs` and `write.rs` convert it.

mod format_1;
mod playthrough;
mod read;
mod serial;
#[cfg(test)]
mod tests;
mod write;

pub(crate) use playthrough::{Bookmark, Playthrough, Told};

use super::GameWorld;
use crate::base::file::MAX_BYTES;
use flate2::Compression;
use flate2::read::{GzDecoder, GzEncoder};
use std::io::Read;
use std::sync::Arc;

const MAGIC: &[u8; 8] = b"STORYSAV";
const FORMAT: u32 = 2;
const TOO_LARGE: &str = "it is larger than any saved game";

/// A saved game: a world, and how far it has been played, down to the page of dialogue on screen. In Bevy,
/// `Snapshot::take` makes one, and `StoryWorld::restored` goes on from it.
///
/// It implements serde's traits for any format, so it can be a field of your own save. It holds the whole world, so it
/// opens in every later release, whatever has become of the story's file.
#[derive(Clone, Debug)]
pub struct Snapshot {
    /// As it was generated.
    pub(crate) world: Arc<GameWorld>,
    pub(crate) playthrough: Playthrough,
}

/// The reason why a [`Snapshot`] could not be taken, written or read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum SnapshotError {
    #[error("there is no saved game")]
    Missing,
    #[error("no world is being played")]
    NoWorld,
    #[error("{0}")]
    File(String),
    #[error("it is not a saved game")]
    Foreign,
    #[error("it has format {0}, and this release reads up to {FORMAT}")]
    Newer(u32),
    #[error("it is damaged ({0})")]
    Damaged(String),
}

fn damaged(why: impl ToString) -> SnapshotError {
    SnapshotError::Damaged(why.to_string())
}

fn check_format(format: u32) -> Result<(), SnapshotError> {
    match format {
        0 => Err(damaged("there is no format 0")),
        1..=FORMAT => Ok(()),
        _ => Err(SnapshotError::Newer(format)),
    }
}

impl Snapshot {
    /// The world of the saved game as it was generated, without the changes that were made during play.
    pub fn world(&self) -> &GameWorld {
        &self.world
    }

    /// Writes the snapshot as the contents of a `.save` file.
    pub fn to_bytes(&self) -> Vec<u8> {
        [MAGIC.as_slice(), &self.format().to_le_bytes(), &self.packed()].concat()
    }

    /// Reads the contents of a `.save` file that this release or an earlier one has written.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, SnapshotError> {
        let after_magic = bytes.strip_prefix(MAGIC).and_then(|rest| rest.split_first_chunk());
        let (format, packed) = after_magic.ok_or(SnapshotError::Foreign)?;
        check_format(u32::from_le_bytes(*format))?;
        Self::unpack(packed)
    }

    /// The oldest format that holds it.
    fn format(&self) -> u32 {
        let Playthrough { edits, ways, externals, kept, .. } = &self.playthrough;
        let is_plain = edits.is_empty() && ways.is_empty() && externals.is_empty() && self.world.locks.is_empty();
        if is_plain && kept.keys().eq([format_1::ADVENTURE]) { 1 } else { 2 }
    }

    fn packed(&self) -> Vec<u8> {
        let line = serde_json::to_vec(&format_1::Snapshot::from(&self.playthrough));
        let body = [line.expect("progress is plain data"), vec![b'\n'], self.world.to_bytes()].concat();
        let mut packed = Vec::new();
        let written = GzEncoder::new(body.as_slice(), Compression::fast()).read_to_end(&mut packed);
        written.expect("writing to memory does not fail");
        packed
    }

    fn unpack(packed: &[u8]) -> Result<Self, SnapshotError> {
        let mut body = Vec::new();
        GzDecoder::new(packed).take(MAX_BYTES as u64 + 1).read_to_end(&mut body).map_err(damaged)?;
        if body.len() > MAX_BYTES {
            return Err(damaged(TOO_LARGE));
        }
        let end = body.iter().position(|&byte| byte == b'\n').ok_or(damaged("it holds no world"))?;
        let world = GameWorld::from_bytes(&body[end + 1..]).map_err(damaged)?;
        Self::read_for(&body[..end], Arc::new(world))
    }

    /// From the line of progress alone.
    pub(crate) fn read_for(line: &[u8], world: Arc<GameWorld>) -> Result<Self, SnapshotError> {
        if crate::base::json::is_too_large(line) {
            return Err(damaged(TOO_LARGE));
        }
        let stored: format_1::Snapshot = serde_json::from_slice(line).map_err(damaged)?;
        let playthrough = Playthrough::from(stored);
        if !playthrough.fits(&world) {
            return Err(damaged("its progress does not fit its world"));
        }
        Ok(Self { world, playthrough })
    }
}
