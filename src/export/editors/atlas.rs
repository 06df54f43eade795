//! Every tile of an export, on as many pages as it takes.

use crate::lore::art::Pixmap;
use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

/// Bevy's loaders make a texture layer of each tile of an image, and most GPUs allow no more.
const MAX_TILES: u32 = 2048;
const MAX_COLUMNS: u32 = 64;
const MAX_PIXELS: u32 = 4096;

/// The tile that marks what is solid.
pub(super) const SOLID: TileId = TileId { page: 0, index: 0 };

/// The name and the value of a tile's property.
pub(super) type Tag = (&'static str, String);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct TileId {
    pub page: usize,
    pub index: u32,
}

/// One image, and so one tileset.
#[derive(Default)]
pub(super) struct Page {
    tiles: Vec<Pixmap>,
    /// By the pixels of all frames.
    known: HashMap<(Vec<u8>, Option<Tag>), u32>,
    /// What a tile stands for, when a map is read back.
    pub tags: BTreeMap<u32, Tag>,
    /// The frames of each animated tile.
    pub animations: BTreeMap<u32, Range<u32>>,
}

pub(super) struct Atlas {
    /// Of a tile, in pixels.
    pub side: u32,
    pub columns: u32,
    pub pages: Vec<Page>,
}

impl Atlas {
    pub fn new(side: u32) -> Self {
        let mut solid = Pixmap::new(side, side);
        solid.fill(0, 0, side as i32, side as i32, [230, 40, 60, 255]);
        let columns = (MAX_PIXELS / side).min(MAX_COLUMNS);
        Self { side, columns, pages: vec![Page { tiles: vec![solid], ..Page::default() }] }
    }

    /// Gives its first frame, which is on no page before `earliest`. A tile may so be on several.
    pub fn add(&mut self, frames: Vec<Pixmap>, tag: Option<Tag>, earliest: usize) -> TileId {
        let pixels: Vec<&[u8]> = frames.iter().map(|frame| &frame.rgba[..]).collect();
        let key = (pixels.concat(), tag);
        let capacity = (self.columns * (MAX_TILES / self.columns).min(MAX_PIXELS / self.side)) as usize;
        let takes_it = |page: &Page| page.known.contains_key(&key) || page.tiles.len() + frames.len() <= capacity;
        let number = (earliest..self.pages.len()).find(|&number| takes_it(&self.pages[number]));
        let number = number.unwrap_or_else(|| {
            self.pages.push(Page::default());
            self.pages.len() - 1
        });
        let page = &mut self.pages[number];
        let index = *page.known.entry(key).or_insert_with_key(|(_, tag)| {
            let (first, count) = (page.tiles.len() as u32, frames.len() as u32);
            if count > 1 {
                page.animations.insert(first, first..first + count);
            }
            page.tiles.extend(frames);
            page.tags.extend(tag.clone().map(|tag| (first, tag)));
            first
        });
        TileId { page: number, index }
    }

    pub fn rows(&self, page: usize) -> u32 {
        (self.pages[page].tiles.len() as u32).div_ceil(self.columns)
    }

    /// Of a tile's top left corner, in pixels.
    pub fn position(&self, index: u32) -> [u32; 2] {
        [index % self.columns * self.side, index / self.columns * self.side]
    }

    pub fn image(&self, page: usize) -> Pixmap {
        let mut image = Pixmap::new(self.columns * self.side, self.rows(page) * self.side);
        for (index, tile) in (0..).zip(&self.pages[page].tiles) {
            let [x, y] = self.position(index);
            image.blit(tile, x as i32, y as i32);
        }
        image
    }

    /// What follows the export's stem in the name of a page's file.
    pub fn suffix(page: usize) -> String {
        format!("{}.png", numbered(".tiles", '-', page))
    }
}

/// The name of something that there is one of for each page. The first has no number.
pub(super) fn numbered(name: &str, joint: char, page: usize) -> String {
    if page == 0 { name.to_owned() } else { format!("{name}{joint}{}", page + 1) }
}
