//! A world as JSON, and as a `.world` file, which is that JSON compressed behind a header.

use super::{
    Encounter, Figure, Find, Furnishing, GameWorld, Gate, Link, Map, Place, Preferences, Prop, Puzzle, Quest, Sketch,
    Spot,
};
use crate::base::file::MAX_BYTES;
use crate::base::grid::{Layer, Tile};
use crate::story::Story;
use flate2::read::DeflateDecoder;
use flate2::write::DeflateEncoder;
use flate2::{Compression, Crc};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use std::io::{Read, Write};

const FORMAT: u32 = 1;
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

#[derive(Serialize, Deserialize)]
struct StoredWorld<'a> {
    format: u32,
    seed: u64,
    preferences: Preferences,
    #[serde(default)]
    furnishing: Furnishing,
    #[serde(default)]
    played: usize,
    start: Spot,
    places: Cow<'a, [Place]>,
    links: Cow<'a, [Link]>,
    gates: Cow<'a, [Gate]>,
    figures: Cow<'a, [Figure]>,
    puzzles: Cow<'a, [Puzzle]>,
    encounters: Cow<'a, [Encounter]>,
    finds: Cow<'a, [Find]>,
    #[serde(default)]
    quests: Cow<'a, [Quest]>,
    maps: Vec<StoredMap>,
    sketch: Cow<'a, Sketch>,
    story: Cow<'a, Story>,
}

#[derive(Serialize, Deserialize)]
struct StoredMap {
    name: String,
    width: i32,
    height: i32,
    /// A string for each row: `#` is solid and `.` is open.
    solid: Vec<String>,
    grounds: Vec<String>,
    /// Runs of one ground, row after row: its number and the run's length.
    ground: Vec<(u8, u32)>,
    decorations: Vec<String>,
    /// Each prop's decoration, column, row and variant.
    props: Vec<(u16, i32, i32, u8)>,
    /// For each prop that is on or in another, its index, its lift, and whether it is sunk.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    perched: Vec<(usize, u8, bool)>,
}

impl GameWorld {
    /// The world as JSON. `docs/worlds.md` describes the fields.
    pub fn to_json(&self) -> String {
        let stored = StoredWorld {
            format: FORMAT,
            seed: self.seed,
            preferences: self.preferences,
            furnishing: self.furnishing,
            played: self.played,
            start: self.start,
            places: Cow::from(&self.places),
            links: Cow::from(&self.links),
            gates: Cow::from(&self.gates),
            figures: Cow::from(&self.figures),
            puzzles: Cow::from(&self.puzzles),
            encounters: Cow::from(&self.encounters),
            finds: Cow::from(&self.finds),
            quests: Cow::from(&self.quests),
            maps: self.maps.iter().map(StoredMap::new).collect(),
            sketch: Cow::Borrowed(&self.sketch),
            story: Cow::Borrowed(&self.story),
        };
        serde_json::to_string(&stored).expect("a world is plain data with only strings for keys")
    }

    /// The world as a `.world` file, which is small and shows any damage.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut encoder = DeflateEncoder::new(Vec::new(), Compression::default());
        let written = encoder.write_all(self.to_json().as_bytes());
        let payload = written.and_then(|()| encoder.finish()).expect("writing to memory does not fail");
        let fields = [FORMAT, payload.len() as u32, checksum(&payload)].map(u32::to_le_bytes);
        [MAGIC, fields.as_flattened(), &payload].concat()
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
        let tiles = stored.maps.iter().map(|map| i64::from(map.width.max(0)) * i64::from(map.height.max(0)));
        if tiles.fold(0, i64::saturating_add) > Map::MAX_TILES {
            return Err(WorldFileError::TooLarge);
        }
        let maps: Result<_, _> = stored.maps.into_iter().map(StoredMap::into_map).collect();
        let world = GameWorld {
            story: stored.story.into_owned(),
            seed: stored.seed,
            preferences: stored.preferences,
            furnishing: stored.furnishing,
            played: stored.played,
            maps: maps.map_err(WorldFileError::Inconsistent)?,
            start: stored.start,
            places: stored.places.into_owned(),
            gates: stored.gates.into_owned(),
            links: stored.links.into_owned(),
            figures: stored.figures.into_owned(),
            puzzles: stored.puzzles.into_owned(),
            encounters: stored.encounters.into_owned(),
            finds: stored.finds.into_owned(),
            quests: stored.quests.into_owned(),
            sketch: stored.sketch.into_owned(),
        };
        world.check_consistent().map_err(WorldFileError::Inconsistent)?;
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

fn parse(json: &str) -> Result<StoredWorld<'static>, WorldFileError> {
    #[derive(Deserialize)]
    struct Header {
        format: u32,
    }
    if !json.trim_start().starts_with('{') {
        return Err(WorldFileError::NotAWorld);
    }
    match serde_json::from_str::<StoredWorld>(json) {
        Ok(stored) => check_format(stored.format).map(|()| stored),
        Err(error) => {
            // A newer format may have other fields, and its number is then the reason to give.
            serde_json::from_str(json).map_or(Ok(()), |header: Header| check_format(header.format))?;
            Err(if error.is_eof() { WorldFileError::Truncated } else { damaged(error) })
        }
    }
}

impl StoredMap {
    fn new(map: &Map) -> Self {
        let row = |y| (0..map.width).map(|x| if map.solid.get(Tile::new(x, y)) { '#' } else { '.' }).collect();
        let mut ground: Vec<(u8, u32)> = Vec::new();
        for next in map.bounds().tiles().map(|tile| map.ground.get(tile)) {
            match ground.last_mut() {
                Some((last, length)) if *last == next => *length += 1,
                _ => ground.push((next, 1)),
            }
        }
        let perched = map.props.iter().enumerate().filter(|(_, prop)| prop.lift > 0 || prop.sunk);
        Self {
            name: map.name.clone(),
            width: map.width,
            height: map.height,
            solid: (0..map.height).map(row).collect(),
            grounds: map.grounds.clone(),
            ground,
            decorations: map.decorations.clone(),
            props: map.props.iter().map(|prop| (prop.decoration, prop.at.x, prop.at.y, prop.variant)).collect(),
            perched: perched.map(|(index, prop)| (index, prop.lift, prop.sunk)).collect(),
        }
    }

    fn into_map(self) -> Result<Map, String> {
        let StoredMap { name, width, height, solid: rows, grounds, ground: runs, decorations, props, perched } = self;
        if !Map::can_have_size(width, height) {
            return Err(format!("the map `{name}` cannot be {width} x {height} tiles"));
        }
        if rows.len() != height as usize || rows.iter().any(|row| row.len() != width as usize) {
            return Err(format!("`solid` of the map `{name}` is not {height} rows of {width} tiles"));
        }
        if runs.iter().map(|&(_, length)| u64::from(length)).sum::<u64>() != (width * height) as u64 {
            return Err(format!("`ground` of the map `{name}` does not cover its {width} x {height} tiles"));
        }
        if let Some((number, _)) = runs.iter().find(|&&(number, _)| usize::from(number) >= grounds.len()) {
            return Err(format!("the map `{name}` has no ground {number}"));
        }
        let prop =
            |(decoration, x, y, variant)| Prop { decoration, at: Tile::new(x, y), variant, lift: 0, sunk: false };
        let mut props: Vec<Prop> = props.into_iter().map(prop).collect();
        for (index, lift, sunk) in perched {
            let prop = props.get_mut(index).ok_or_else(|| format!("the map `{name}` has no prop {index}"))?;
            (prop.lift, prop.sunk) = (lift, sunk);
        }
        let (ground, solid) = (Layer::new(width, height, 0), Layer::new(width, height, true));
        let mut map = Map { name, width, height, grounds, ground, solid, decorations, props };
        let letters = rows.iter().flat_map(|row| row.bytes());
        let numbers = runs.iter().flat_map(|&(number, length)| std::iter::repeat_n(number, length as usize));
        for ((tile, letter), number) in map.bounds().tiles().zip(letters).zip(numbers) {
            if !matches!(letter, b'#' | b'.') {
                return Err(format!(
                    "`solid` of the map `{}` has neither # nor . at [{}, {}]",
                    map.name, tile.x, tile.y
                ));
            }
            map.solid.set(tile, letter == b'#');
            map.ground.set(tile, number);
        }
        Ok(map)
    }
}
