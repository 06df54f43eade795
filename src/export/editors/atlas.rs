//! Every tile of an export, once each.

use crate::lore::art::{Pixmap, TILE};
use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

pub(super) const COLUMNS: u32 = 64;
/// The tile that marks what is solid.
pub(super) const SOLID: u32 = 0;

/// The name and the value of a tile's property.
pub(super) type Tag = (&'static str, String);

pub(super) struct Atlas {
    tiles: Vec<Pixmap>,
    /// By the pixels of all frames.
    known: HashMap<(Vec<u8>, Option<Tag>), u32>,
    /// What a tile stands for, when a map is read back.
    pub tags: BTreeMap<u32, Tag>,
    /// The frames of each animated tile.
    pub animations: BTreeMap<u32, Range<u32>>,
}

impl Atlas {
    pub fn new() -> Self {
        let mut solid = Pixmap::new(TILE, TILE);
        solid.fill(0, 0, TILE as i32, TILE as i32, [230, 40, 60, 255]);
        Self { tiles: vec![solid], known: HashMap::new(), tags: BTreeMap::new(), animations: BTreeMap::new() }
    }

    /// The number of its first frame.
    pub fn add(&mut self, frames: Vec<Pixmap>, tag: Option<Tag>) -> u32 {
        let pixels: Vec<&[u8]> = frames.iter().map(|frame| &frame.rgba[..]).collect();
        *self.known.entry((pixels.concat(), tag.clone())).or_insert_with(|| {
            let (first, count) = (self.tiles.len() as u32, frames.len() as u32);
            if count > 1 {
                self.animations.insert(first, first..first + count);
            }
            self.tiles.extend(frames);
            self.tags.extend(tag.map(|tag| (first, tag)));
            first
        })
    }

    pub fn rows(&self) -> u32 {
        (self.tiles.len() as u32).div_ceil(COLUMNS)
    }

    /// Of a tile's top left corner, in pixels.
    pub fn position(tile: u32) -> [u32; 2] {
        [tile % COLUMNS * TILE, tile / COLUMNS * TILE]
    }

    pub fn image(&self) -> Pixmap {
        let mut image = Pixmap::new(COLUMNS * TILE, self.rows() * TILE);
        for ([x, y], tile) in (0..).map(Self::position).zip(&self.tiles) {
            image.blit(tile, x as i32, y as i32);
        }
        image
    }
}
