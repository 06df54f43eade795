//! Pixel art, built from text sources. `docs/reference/art.md` describes their format.
//!
//! Reading a source only records drawing steps. Pixels are made when somebody asks for a sheet.

mod canvas;
mod check;
mod draw;
mod figure;
mod font;
mod ground;
mod palette;
mod pixmap;
mod read;
mod read_sprite;
mod shape;
mod sprite;
#[cfg(test)]
mod tests;
mod tileset;

pub use figure::Facing;
pub(crate) use figure::{Pose, figure_frame, figure_poses};
pub use font::{Font, Glyph};
pub(crate) use pixmap::{Pixmap, Sheet};
#[cfg(feature = "plugin")]
pub(crate) use tileset::GROUND_LAYERS;
pub(crate) use tileset::{GroundTile, Tileset};

use super::ICON;
use crate::base::diagnostic::Diagnostic;
use canvas::Canvas;
use std::collections::BTreeMap;
use std::sync::Arc;

/// The side of a tile, in pixels.
pub(crate) const TILE: u32 = 16;

macro_rules! embed {
    ($($file:literal),*) => { &[$(($file, include_bytes!(concat!("../../../assets/art/", $file)))),*] };
}

/// In the order of reading: a file may use only what it or an earlier file defines.
pub(crate) const DEFAULT_FILES: &[(&str, &[u8])] = embed![
    "palette.art",
    "font.art",
    "grounds.art",
    "plants.art",
    "rocks.art",
    "masonry.art",
    "buildings.art",
    "street.art",
    "walls.art",
    "indoors.art",
    "void.art",
    "crests.art",
    "people.art",
    "creatures.art",
    "pieces.art",
    "effects.art",
    "icons.art",
    "small-things.art",
    "furniture.art",
    "storage.art",
    "trades.art",
    "finery.art",
    "hangings.art",
    "mansions.art",
    "seasons.art",
    "locks.art",
    "cliffs.art",
    "states.art"
];

/// The sprite, ground and figure that stand in for a name with no art of its own.
const FALLBACK: &str = "unknown";
/// How the name of a sprite ends that shows another broken.
const BROKEN: &str = "--broken";

/// Everything that the `.art` sources define. A later entry replaces an earlier one of the same name.
#[derive(Clone, Debug, Default)]
pub(crate) struct Art {
    palette: palette::Palette,
    sprites: BTreeMap<String, Arc<sprite::Sprite>>,
    grounds: BTreeMap<String, ground::Ground>,
    figures: BTreeMap<String, figure::Figure>,
    glyphs: BTreeMap<char, Vec<String>>,
}

impl Art {
    /// Layers one `.art` source over what is there. A source with mistakes changes nothing.
    pub fn add_source(&mut self, file: &str, text: &str) -> Result<(), Vec<Diagnostic>> {
        *self = read::read(self.clone(), file, text)?;
        Ok(())
    }

    pub fn has_sprite(&self, name: &str) -> bool {
        self.sprites.contains_key(name)
    }

    /// Any sprite can be drawn broken, even with no art for that.
    pub fn can_draw(&self, name: &str) -> bool {
        self.has_sprite(name.strip_suffix(BROKEN).unwrap_or(name)) || self.has_sprite(name)
    }

    pub fn has_ground(&self, name: &str) -> bool {
        self.grounds.contains_key(name)
    }

    pub fn sprite_names(&self) -> impl Iterator<Item = &str> {
        self.sprites.keys().map(String::as_str)
    }

    pub fn ground_names(&self) -> impl Iterator<Item = &str> {
        self.grounds.keys().map(String::as_str)
    }

    /// A decoration, piece or effect.
    pub fn sprite(&self, name: &str) -> Sheet {
        if let Some(whole) = name.strip_suffix(BROKEN).filter(|whole| !self.has_sprite(name) && self.has_sprite(whole))
        {
            return self.sheet(&[self.frame(whole, 0).wrecked(&self.palette)], false, self.sprites[whole].foot);
        }
        if let Some(kind) = name.strip_prefix(ICON).filter(|_| self.has_sprite(name)) {
            return self.icon(&[kind], "");
        }
        let name = if self.has_sprite(name) { name } else { FALLBACK };
        let (animated, foot) = self.sprites.get(name).map_or((false, 0), |sprite| (sprite.animated, sprite.foot));
        self.sheet(&self.frames(name), animated, foot)
    }

    /// A thing, drawn as the first kind of `lineage` that has an icon, in any colour that `name` mentions.
    pub fn icon(&self, lineage: &[&str], name: &str) -> Sheet {
        let mut candidates = lineage.iter().chain(&[FALLBACK]).map(|kind| format!("{ICON}{kind}"));
        let Some((icon, sprite)) = candidates.find_map(|icon| self.sprites.get_key_value(&icon)) else {
            return self.sprite(FALLBACK);
        };
        let colour = words(name).find_map(|word| self.palette.ramp(&word));
        let finish = |frame: Canvas| {
            let side = |drawn: i32| (drawn + 2).max(TILE as i32);
            let mut icon = Canvas::new(side(frame.width), side(frame.height));
            icon.stamp(&frame, (icon.width - frame.width) / 2, (icon.height - frame.height) / 2);
            icon.outline(&self.palette);
            if let Some((main, colour)) = self.palette.main_ramp(frame.letters()).zip(colour) {
                icon.recolour(&self.palette.swap([(main, colour)]));
            }
            icon
        };
        self.sheet(&self.frames(icon).into_iter().map(finish).collect::<Vec<_>>(), sprite.animated, sprite.foot)
    }

    /// A decoration's typical colour, for maps.
    #[cfg_attr(not(any(feature = "cli", feature = "ui")), allow(dead_code))]
    pub fn sprite_colour(&self, name: &str) -> [u8; 3] {
        let frame = self.frame(if self.has_sprite(name) { name } else { FALLBACK }, 0);
        let ramp = self.palette.main_ramp(frame.letters()).unwrap_or_default();
        let [red, green, blue, _] = self.palette.rgba(ramp.get(2).or(ramp.last()).copied().unwrap_or_default());
        [red, green, blue]
    }

    fn sheet(&self, frames: &[Canvas], animated: bool, foot: u32) -> Sheet {
        let (width, height) = frames.first().map_or((1, 1), |frame| (frame.width, frame.height));
        let count = frames.len().max(1) as u32;
        let mut image = Pixmap::new(width as u32 * count, height as u32);
        for (left, frame) in (0..).step_by(width as usize).zip(frames) {
            for (x, y, letter) in frame.pixels() {
                image.blend(left + x, y, self.palette.rgba(letter));
            }
        }
        Sheet { image, frame_width: width as u32, frames: count, animated, foot }
    }
}

/// The words of a name such as `horse_white`, in lower case.
fn words(name: &str) -> impl Iterator<Item = String> {
    name.split(|letter: char| !letter.is_alphabetic()).map(str::to_lowercase)
}
