//! A world as JSON, and as a `.world` file, which is that JSON compressed behind a header.

use super::format_1::StoredWorld;
use super::upgrade;
use crate::base::file::MAX_BYTES;
use crate::world::{GameWorld, GateKind, Map};
use flate2::read::DeflateDecoder;
use flate2::write::DeflateEncoder;
use flate2::{Compression, Crc};
use serde::Deserialize;
use std::borrow::Cow;
use std::io::{Read, Write};

const FORMAT: u32 = 2;
/// As in PNG, the first and last bytes show a transfer that took the file for text.
const MAGIC: &[u8; 8] = b"\x89WORLD\r\n";
/// The magic, then the format, the payload's length and its CRC-32, each four bytes, low byte first.
const HEADER: usize = 20;

/// Why some bytes are not a world.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum WorldFileError {
    #[error("this is not a world: it is neither a .world file nor JSON")]
    NotAWorld,
    #[error(
        "this is one of Tiled's worlds, which lists maps: give a world from `storyworld generate`, or an exported map"
    )]
    TiledWorld,
    #[error("the file is cut short: copy or generate it again")]
    Truncated,
    #[error("the file is damaged: {0}")]
    Damaged(String),
    #[error("the file has format {found}, and this release reads up to {FORMAT}: update bevy_storyworld")]
    #[non_exhaustive]
    Newer { found: u32 },
    #[error("the world is larger than any that this release makes")]
    TooLarge,
    #[error("the world does not hold together: {0}")]
    Inconsistent(String),
}

impl GameWorld {
    /// The world as JSON. `docs/reference/worlds.md` describes the fields.
    pub fn to_json(&self) -> String {
        serde_json::to_string(&StoredWorld::from(self)).expect("a world is plain data with only strings for keys")
    }

    /// The world as a `.world` file, which is small and shows any damage.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut encoder = DeflateEncoder::new(Vec::new(), Compression::default());
        let written = encoder.write_all(self.to_json().as_bytes());
        let payload = written.and_then(|()| encoder.finish()).expect("writing to memory does not fail");
        let fields = [self.format(), payload.len() as u32, checksum(&payload)].map(u32::to_le_bytes);
        [MAGIC, fields.as_flattened(), &payload].concat()
    }

    /// The oldest format that holds it, so that older releases read as many worlds as they can.
    pub(super) fn format(&self) -> u32 {
        let has_shortcuts = self.gates.iter().any(|gate| gate.kind == GateKind::Shortcut);
        if has_shortcuts || !self.locks.is_empty() || !self.chambers.is_empty() || self.story.has_consequences() {
            2
        } else {
            1
        }
    }

    /// Only a world that may be near the limits is written out to see.
    pub(crate) fn could_be_read_back(&self) -> bool {
        let tiles: i64 = self.maps.iter().map(|map| i64::from(map.width) * i64::from(map.height)).sum();
        let is_small = tiles < Map::MAX_TILES / 8 && self.story.points.len() < 1000;
        is_small || !crate::base::json::is_too_large(self.to_json().as_bytes())
    }

    /// Reads what [`GameWorld::to_bytes`] or [`GameWorld::to_json`] wrote.
    ///
    /// The world is then safe to use, but only [`GameWorld::verify`] says that it can be finished.
    pub fn from_bytes(bytes: &[u8]) -> Result<GameWorld, WorldFileError> {
        if bytes.len() > MAX_BYTES {
            return Err(WorldFileError::TooLarge);
        }
        let is_packed = bytes.iter().zip(&MAGIC[..6]).all(|(byte, magic)| byte == magic);
        let json = if is_packed { Cow::Owned(unpack(bytes)?) } else { Cow::Borrowed(bytes) };
        if crate::base::json::is_too_large(&json) {
            return Err(WorldFileError::TooLarge);
        }
        let stored = parse(&encoding_rs::UTF_8.decode(&json).0)?;
        let has_graph = stored.areas.is_some();
        let mut world = GameWorld::try_from(stored)?;
        world.check_consistent().map_err(WorldFileError::Inconsistent)?;
        if !has_graph {
            upgrade::chart(&mut world);
        }
        Ok(world)
    }
}

fn checksum(payload: &[u8]) -> u32 {
    let mut crc = Crc::new();
    crc.update(payload);
    crc.sum()
}

fn damaged(why: impl ToString) -> WorldFileError {
    WorldFileError::Damaged(why.to_string())
}

fn check_format(found: u32) -> Result<(), WorldFileError> {
    match found {
        0 => Err(damaged("there is no format 0")),
        1..=FORMAT => Ok(()),
        _ => Err(WorldFileError::Newer { found }),
    }
}

fn unpack(bytes: &[u8]) -> Result<Vec<u8>, WorldFileError> {
    let (header, payload) = bytes.split_first_chunk::<HEADER>().ok_or(WorldFileError::Truncated)?;
    let [format, length, crc] = [8, 12, 16].map(|at| u32::from_le_bytes([0, 1, 2, 3].map(|byte| header[at + byte])));
    if !header.starts_with(MAGIC) {
        return Err(damaged("its line ends were changed, as if it were text"));
    }
    check_format(format)?;
    if payload.len() < length as usize {
        return Err(WorldFileError::Truncated);
    }
    if payload.len() > length as usize || checksum(payload) != crc {
        return Err(damaged("its checksum does not match"));
    }
    let mut json = Vec::new();
    DeflateDecoder::new(payload).take(MAX_BYTES as u64 + 1).read_to_end(&mut json).map_err(damaged)?;
    Ok(json)
}

fn parse(json: &str) -> Result<StoredWorld, WorldFileError> {
    #[derive(Deserialize)]
    struct Header {
        format: u32,
    }
    if !json.trim_start().starts_with('{') {
        return Err(WorldFileError::NotAWorld);
    }
    match serde_json::from_str::<StoredWorld>(json) {
        Ok(stored) => check_format(stored.format).map(|()| stored),
        Err(_) if crate::base::tiled::is_world(json.as_bytes()) => Err(WorldFileError::TiledWorld),
        Err(error) => {
            // A newer format may have other fields, and its number is then the reason to give.
            serde_json::from_str(json).map_or(Ok(()), |header: Header| check_format(header.format))?;
            Err(if error.is_eof() { WorldFileError::Truncated } else { damaged(error) })
        }
    }
}
