//! The lore's art by name, and as pixels for a game's own screens.

use super::Lore;
use super::art::{Font, Pixmap, Sheet, TILE};

/// Names a picture in the lore's art or in its theme, without loading it. A picture has one or more frames.
///
/// [`Lore::pixels`] paints a frame, and in Bevy a `Look` shows one in the world.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant's text names its fields")]
pub enum Picture {
    /// The sprite with this name, such as `chest`.
    Sprite(String),
    /// The icon of a thing of this `kind`. Where the kind has several looks, `name` picks one.
    Icon { kind: String, name: String },
    /// The figure of a character of this `kind`. Its `name` picks among the looks of that kind, and `evil` makes it
    /// look like a villain. In frame 0 it stands and faces the player.
    Figure { kind: String, name: String, evil: bool },
    /// The form that a [`Figure`](Self::Figure) with the same `kind`, `name` and `evil` takes to fight as a boss. It
    /// has the same frames.
    Boss { kind: String, name: String, evil: bool },
}

/// An image in memory, from which you can make a texture.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pixels {
    /// Its width in pixels.
    pub width: u32,
    /// Its height in pixels.
    pub height: u32,
    /// Four bytes for each pixel, row by row from the top left: its red, green and blue in sRGB, and its opacity.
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
    /// Paints one frame of a picture, as you might for a portrait or an inventory. Each call paints it anew, so keep
    /// the result.
    ///
    /// ```
    /// # use bevy_storyworld::{Lore, view::Picture};
    /// let sword = Picture::Icon { kind: "sword".into(), name: "sword".into() };
    /// let icon = Lore::default().pixels(&sword, 0);
    /// assert_eq!(icon.rgba.len() as u32, icon.width * icon.height * 4);
    /// ```
    pub fn pixels(&self, picture: &Picture, frame: u32) -> Pixels {
        picture.sheet(self).0.frame(frame).into()
    }

    /// Returns the pixel font of the lore's art.
    pub fn font(&self) -> Font {
        self.art.font().with_outlines(self.fonts.values().cloned())
    }

    /// Lists the name and the bytes of each font file that has been added to the lore. Use them for letters that
    /// [`Lore::font`] lacks.
    pub fn font_files(&self) -> impl Iterator<Item = (&str, &[u8])> {
        self.fonts.iter().map(|(name, bytes)| (name.as_str(), &**bytes))
    }

    /// The kinds of people and animals who live in an environment such as `village`. They have no part in any story, so
    /// it is up to the game to spawn them.
    pub fn folk(&self, environment: &str) -> &[String] {
        self.environments.get(environment).map_or(&[], |environment| &environment.folk)
    }
}
