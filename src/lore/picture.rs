//! The lore's art by name, and as pixels for a game's own screens.

use super::Lore;
use super::art::{Font, Pixmap, Sheet, TILE};

/// Names one sheet of the lore's art, or of its theme.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant's text names its fields")]
pub enum Picture {
    /// A sprite, by its name.
    Sprite(String),
    /// A thing of a `kind`. Its `name` picks among the looks of that kind.
    Icon { kind: String, name: String },
    /// A character of a `kind`, who looks the part if `evil`. Frame 0 stands and faces the player.
    Figure { kind: String, name: String, evil: bool },
    /// That figure in the form that it takes to fight as a boss. It has the same frames.
    Boss { kind: String, name: String, evil: bool },
}

/// A picture in memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pixels {
    /// In pixels.
    pub width: u32,
    /// In pixels.
    pub height: u32,
    /// Red, green, blue and opacity of each pixel, row by row, in sRGB.
    pub rgba: Vec<u8>,
}

impl From<Pixmap> for Pixels {
    fn from(Pixmap { width, height, rgba }: Pixmap) -> Self {
        Self { width, height, rgba }
    }
}

impl Picture {
    /// With the side of a tile in its pixels.
    pub(crate) fn sheet(&self, lore: &Lore) -> (Sheet, u32) {
        let names: Vec<&str> = match self {
            Picture::Sprite(name) => vec![name],
            Picture::Icon { kind, name } | Picture::Figure { kind, name, .. } | Picture::Boss { kind, name, .. } => {
                [name.as_str()].into_iter().chain(lore.lineage(kind)).collect()
            }
        };
        let themed = lore.theme.as_ref().and_then(|theme| match self {
            Picture::Sprite(name) => theme.sprite(name),
            Picture::Icon { .. } => theme.thing(&names),
            Picture::Figure { .. } | Picture::Boss { .. } => theme.character(&names),
        });
        let own = || match self {
            Picture::Sprite(name) => lore.art.sprite(name),
            Picture::Icon { name, .. } => lore.art.icon(&names[1..], name),
            Picture::Figure { name, evil, .. } => lore.art.figure(&names[1..], name, *evil),
            Picture::Boss { name, evil, .. } => lore.art.boss(&names[1..], name, *evil),
        };
        themed.map_or_else(|| (own(), TILE), |sheet| (sheet, lore.tile_size()))
    }
}

impl Lore {
    /// One frame of a picture, for a portrait or an inventory. It is painted anew each time, so keep it.
    pub fn pixels(&self, picture: &Picture, frame: u32) -> Pixels {
        picture.sheet(self).0.frame(frame).into()
    }

    /// The pixel font of the lore's art.
    pub fn font(&self) -> Font {
        self.art.font().with_outlines(self.fonts.values().cloned())
    }

    /// The name and the bytes of each font file of the lore, for letters that [`Lore::font`] lacks.
    pub fn font_files(&self) -> impl Iterator<Item = (&str, &[u8])> {
        self.fonts.iter().map(|(name, bytes)| (name.as_str(), &**bytes))
    }

    /// The kinds of people and animals who live in an environment, and have no part in any story.
    pub fn folk(&self, environment: &str) -> &[String] {
        self.environments.get(environment).map_or(&[], |environment| &environment.folk)
    }
}
