//! Saved games. The file is a magic word, a version, and a gzip stream that holds the progress as
//! one line of JSON followed by the world in its own format.
//!
//! [`format_1`] fixes the names and shapes of that line, and `read.rs` and `write.rs` convert it.

mod adventure;
mod format_1;
mod read;
#[cfg(test)]
mod tests;
mod write;

pub use adventure::Adventure;
pub(crate) use adventure::Gear;
#[cfg(feature = "game")]
pub(crate) use adventure::MAX_HEARTS;

use super::{GameWorld, Move, Spot};
use crate::base::file::MAX_BYTES;
use crate::base::grid::Tile;
use crate::story::{Director, NounId, Offer, Passage, PointId, Reading};
use flate2::Compression;
use flate2::read::{GzDecoder, GzEncoder};
use std::io::{self, Read};

const MAGIC: &[u8; 8] = b"STORYSAV";
const FORMAT: u32 = 1;
const TOO_LARGE: &str = "it is larger than any saved game";

/// How far a scene has come: the index, name and outcome of each leaf that has ended.
#[derive(Clone, Debug)]
pub(crate) struct Bookmark {
    pub point: PointId,
    pub ended: Vec<(usize, String, bool)>,
}

/// Progress that waits for its world to be spawned.
#[cfg_attr(feature = "game", derive(bevy::ecs::component::Component))]
pub(crate) struct Snapshot {
    pub history: Vec<PointId>,
    /// Unless the story is a plain line, the scene under way, the ways in which it can go, and the answers given in it.
    pub chosen: Option<Offer>,
    pub outcomes: Vec<PointId>,
    pub given: Vec<usize>,
    /// The page of dialogue on screen.
    pub reading: Option<Reading>,
    /// The quest that the player has picked.
    pub followed: Option<usize>,
    pub in_prologue: bool,
    pub scenes: Vec<Bookmark>,
    /// One for each noun.
    pub positions: Vec<[f32; 2]>,
    pub homes: Vec<(NounId, NounId, Tile)>,
    pub puzzle: Option<(usize, Vec<Move>)>,
    pub adventure: Adventure,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum SaveError {
    #[error("there is no saved game")]
    Missing,
    #[error("{0}")]
    Unreadable(io::Error),
    #[error("it is not a saved game")]
    Foreign,
    #[error("it has format {0}, and this release reads up to {FORMAT}")]
    Newer(u32),
    #[error("it is damaged ({0})")]
    Damaged(String),
}

fn damaged(why: impl ToString) -> SaveError {
    SaveError::Damaged(why.to_string())
}

impl Snapshot {
    pub fn to_bytes(&self, world: &GameWorld) -> io::Result<Vec<u8>> {
        let body = [serde_json::to_vec(&format_1::Snapshot::from(self))?, vec![b'\n'], world.to_bytes()].concat();
        let mut bytes = [MAGIC.as_slice(), &FORMAT.to_le_bytes()].concat();
        GzEncoder::new(body.as_slice(), Compression::fast()).read_to_end(&mut bytes).map(|_| bytes)
    }

    pub fn read(mut file: impl Read) -> Result<(Snapshot, GameWorld), SaveError> {
        let mut magic = [0; 8];
        let mut format = [0; 4];
        if file.read_exact(&mut magic).and_then(|()| file.read_exact(&mut format)).is_err() || magic != *MAGIC {
            return Err(SaveError::Foreign);
        } else if format == [0; 4] {
            return Err(damaged("there is no format 0"));
        } else if u32::from_le_bytes(format) > FORMAT {
            return Err(SaveError::Newer(u32::from_le_bytes(format)));
        }
        let mut body = Vec::new();
        GzDecoder::new(file).take(MAX_BYTES as u64 + 1).read_to_end(&mut body).map_err(damaged)?;
        if body.len() > MAX_BYTES {
            return Err(damaged(TOO_LARGE));
        }
        let end = body.iter().position(|&byte| byte == b'\n').ok_or(damaged("it holds no world"))?;
        let world = GameWorld::from_bytes(&body[end + 1..]).map_err(damaged)?;
        Ok((Self::read_for(&body[..end], &world.flattened())?, world))
    }

    /// The line of progress alone, for a world on one plane.
    pub fn read_for(line: &[u8], world: &GameWorld) -> Result<Snapshot, SaveError> {
        if crate::base::json::is_too_large(line) {
            return Err(damaged(TOO_LARGE));
        }
        let stored: format_1::Snapshot = serde_json::from_slice(line).map_err(damaged)?;
        let progress = Snapshot::from(stored);
        if progress.fits(world) { Ok(progress) } else { Err(damaged("its progress does not fit its world")) }
    }

    fn fits(&self, world: &GameWorld) -> bool {
        let story = &world.story;
        let map = &world.maps[0];
        let mut director = Director::new(story);
        let is_on_map =
            |&[x, y]: &[f32; 2]| (0.0..=map.width as f32).contains(&x) && (0.0..=map.height as f32).contains(&y);
        let tile_at = |[x, y]: [f32; 2]| Tile::new(x as i32, y as i32);
        let is_home = |tile: Tile| !map.solid.get(tile) || world.thing_spot_at(Spot { map: 0, tile }).is_some();
        let walks = self.chosen.iter().flat_map(|chosen| &chosen.walks);
        let mut outcomes = self.chosen.iter().map(|chosen| &chosen.point).chain(&self.outcomes);
        let is_known = |reading: &Reading| !matches!(reading.passage, Passage::Chat(chat) if chat >= story.chats.len());
        self.history.iter().chain(walks).all(|&id| id.0 < story.points.len() && director.finish(story, id))
            && outcomes.all(|&id| id.0 < story.points.len() && director.is_open(story, id))
            && self.reading.iter().all(is_known)
            && (!story.is_line() || self.chosen.is_none())
            && self.positions.len() == story.nouns.len()
            && self.positions.iter().all(is_on_map)
            && !map.solid.get(tile_at(self.positions[story.hero.0]))
            && self.homes.iter().all(|&(noun, place, tile)| noun.max(place).0 < story.nouns.len() && is_home(tile))
            && self.puzzle.as_ref().is_none_or(|&(index, _)| index < world.puzzles.len())
            && self.adventure.is_possible_in(world)
    }
}
