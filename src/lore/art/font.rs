//! A proportional pixel font.

use super::{Art, Pixmap};
use std::collections::BTreeMap;
use unicode_normalization::UnicodeNormalization;

/// Seven rows down to the baseline and two below it.
pub(super) const GLYPH_ROWS: usize = 9;
const LINE_HEIGHT: u32 = GLYPH_ROWS as u32 + 2;
const ATLAS_WIDTH: u32 = 256;
const SPACE_WIDTH: u32 = 3;

/// The letters of the lore's art.
#[derive(Clone, Debug)]
pub struct Font {
    /// White glyphs on a transparent ground.
    pub(crate) image: Pixmap,
    /// The height of a line, and of every glyph's cell.
    pub height: u32,
    glyphs: BTreeMap<char, Glyph>,
}

/// A cell of [`Font::pixels`]. The next glyph starts one pixel after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Glyph {
    /// Its left edge.
    pub x: u32,
    /// Its top edge.
    pub y: u32,
    /// In pixels.
    pub width: u32,
}

impl Art {
    pub fn font(&self) -> Font {
        let mut glyphs = BTreeMap::from([(' ', Glyph { x: 0, y: 0, width: SPACE_WIDTH })]);
        let (mut x, mut y) = (SPACE_WIDTH + 1, 0);
        for (&letter, rows) in &self.glyphs {
            let width = rows.iter().map(String::len).max().unwrap_or(0) as u32;
            if x + width > ATLAS_WIDTH {
                x = 0;
                y += LINE_HEIGHT;
            }
            glyphs.insert(letter, Glyph { x, y, width });
            x += width + 1;
        }
        let mut image = Pixmap::new(ATLAS_WIDTH, y + LINE_HEIGHT);
        for (letter, rows) in &self.glyphs {
            let cell = glyphs[letter];
            for (y, row) in (cell.y as i32 + 1..).zip(rows) {
                for (x, _) in (cell.x as i32..).zip(row.bytes()).filter(|&(_, dot)| dot == b'#') {
                    image.blend(x, y, [u8::MAX; 4]);
                }
            }
        }
        Font { image, height: LINE_HEIGHT, glyphs }
    }
}

impl Font {
    /// All glyphs, in white on a clear ground.
    pub fn pixels(&self) -> crate::lore::Pixels {
        self.image.clone().into()
    }

    /// The default font, without reading the rest of the art.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn plain() -> Font {
        let mut art = Art::default();
        for (file, bytes) in super::DEFAULT_FILES.iter().filter(|(file, _)| *file == "font.art") {
            art.add_source(file, &String::from_utf8_lossy(bytes)).expect("the default font has no mistakes");
        }
        art.font()
    }

    /// The glyph of `letter`, or else of the letter without its accents.
    pub fn glyph(&self, letter: char) -> Option<Glyph> {
        self.glyphs.get(&letter).or_else(|| self.glyphs.get(&letter.nfkd().next()?)).copied()
    }

    /// The width of one line of text, in the font's own pixels.
    pub(crate) fn width(&self, text: &str) -> u32 {
        self.spell(text).map(|glyph| glyph.width + 1).sum::<u32>().saturating_sub(1)
    }

    /// Draws one line of text from its top left corner, `scale` times its own size.
    pub(crate) fn write(
        &self,
        target: &mut Pixmap,
        text: &str,
        (mut left, top): (i32, i32),
        scale: i32,
        colour: [u8; 4],
    ) {
        for glyph in self.spell(text) {
            for (x, y) in (0..self.height as i32).flat_map(|y| (0..glyph.width as i32).map(move |x| (x, y))) {
                if self.image.get(glyph.x as i32 + x, glyph.y as i32 + y)[3] > 0 {
                    target.fill(left + x * scale, top + y * scale, scale, scale, colour);
                }
            }
            left += (glyph.width as i32 + 1) * scale;
        }
    }

    fn spell(&self, text: &str) -> impl Iterator<Item = Glyph> {
        text.chars().filter_map(|letter| self.glyph(letter).or_else(|| self.glyph('?')))
    }
}
