//! A game's own tileset and sprites, cut from PNG files. `docs/reference/themes.md` describes the file.

mod check;
mod cut;

pub(crate) use cut::ThemeTiles;

use super::art::{Pixmap, TILE};
use serde::Deserialize;
use std::collections::BTreeMap;
use std::sync::Arc;

pub(super) const FORMAT: u32 = 1;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Theme {
    pub(super) format: u32,
    /// The side of a tile in pixels, and so in the units of a `Transform`.
    pub tile_size: u32,
    /// Whether pixels blend when they are scaled.
    #[serde(default)]
    #[cfg_attr(not(feature = "plugin"), allow(dead_code))]
    pub smooth: bool,
    #[serde(default)]
    grids: BTreeMap<String, Grid>,
    #[serde(default)]
    grounds: BTreeMap<String, Ground>,
    #[serde(default)]
    sprites: BTreeMap<String, Sprite>,
    #[serde(default)]
    things: BTreeMap<String, Sprite>,
    #[serde(default)]
    characters: BTreeMap<String, Character>,
    /// Each image that an entry names, once the theme has been checked.
    #[serde(skip)]
    images: BTreeMap<String, Arc<Pixmap>>,
}

/// How an image is divided into cells, which count from 0 in rows.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Grid {
    /// One tile, if there is none.
    cell: Option<(u16, u16)>,
    margin: u16,
    spacing: u16,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Ground {
    image: String,
    cells: Vec<u32>,
    #[serde(default)]
    animated: bool,
    /// For each set of sides on which the ground goes on, but all four: north 1, east 2, south 4, west 8.
    #[serde(default)]
    edges: Vec<u32>,
    /// What shows through where the others are clear.
    #[serde(default)]
    under: Option<u32>,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Sprite {
    image: String,
    /// With none, nothing is drawn.
    cells: Vec<u32>,
    /// How many cells across and down each frame covers.
    span: Option<(u8, u8)>,
    animated: bool,
    foot: u16,
}

/// Each view lists as many as it has of: standing, two steps, the wind-up and the blow.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Character {
    image: String,
    down: Vec<u32>,
    up: Vec<u32>,
    left: Vec<u32>,
    right: Vec<u32>,
    cheer: Option<u32>,
    fallen: Option<u32>,
    foot: u16,
}

impl super::Entries {
    pub(super) fn has_art_for_ground(&self, name: &str) -> bool {
        self.art.has_ground(name) || self.theme.as_ref().is_some_and(|theme| entry(&theme.grounds, &[name]).is_some())
    }

    /// For maps, in the theme's art or else the lore's.
    pub(crate) fn ground_colour(&self, name: &str) -> [u8; 3] {
        let themed = self.theme.as_ref().and_then(|theme| theme.ground_colour(name));
        themed.unwrap_or_else(|| self.art.ground_colour(name))
    }

    /// The same of a decoration. `None` if the theme draws nothing for it.
    pub(crate) fn sprite_colour(&self, name: &str) -> Option<[u8; 3]> {
        match self.theme.as_ref().and_then(|theme| theme.sprite(name)).map(|sheet| sheet.frame(0)) {
            Some(frame) => frame.rgba.iter().any(|&byte| byte != 0).then(|| frame.colour()),
            None => Some(self.art.sprite_colour(name)),
        }
    }

    /// The side of a tile in the units of a `Transform`.
    pub(crate) fn tile_size(&self) -> u32 {
        self.theme.as_ref().map_or(TILE, |theme| theme.tile_size)
    }
}

/// A key lists names with `|` between them.
fn patterns(key: &str) -> impl Iterator<Item = &str> {
    key.split('|').map(str::trim)
}

/// Whether `pattern` is `name`, or has a `*` that stands for a part of it.
fn fits(pattern: &str, name: &str) -> bool {
    match pattern.split_once('*') {
        Some((start, end)) => name.strip_prefix(start).is_some_and(|rest| rest.ends_with(end)),
        None => pattern == name,
    }
}

/// The entry that has the first of `names` in full, or else the one with the longest pattern that fits any.
fn entry<'a, T>(entries: &'a BTreeMap<String, T>, names: &[&str]) -> Option<(&'a String, &'a T)> {
    let all = || entries.iter().flat_map(|entry| patterns(entry.0).map(move |pattern| (pattern, entry)));
    let fitting = all().filter(|(pattern, _)| names.iter().any(|name| fits(pattern, name)));
    let named = names.iter().find_map(|name| all().find(|(pattern, _)| pattern == name));
    named.or_else(|| fitting.max_by_key(|(pattern, _)| pattern.len())).map(|(_, entry)| entry)
}
