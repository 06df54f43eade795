//! A proportional pixel font.

use super::{Art, Pixmap};
use ab_glyph::{Font as _, FontRef, ScaleFont};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use unicode_normalization::UnicodeNormalization;

/// Seven rows down to the baseline and two below it.
pub(super) const GLYPH_ROWS: usize = 9;
const LINE_HEIGHT: u32 = GLYPH_ROWS as u32 + 2;
const ATLAS_WIDTH: u32 = 256;
const SPACE_WIDTH: u32 = 3;
/// The row on which letters stand, and how high a line of a font file is drawn.
const BASELINE: i32 = 8;
const OUTLINE_HEIGHT: f32 = 11.0;

/// The pixel font of the lore's art, for drawing text that matches the world. Get it from
/// [`Lore::font`](crate::Lore::font).
///
/// Make a texture of [`pixels`](Self::pixels), and draw each letter as the part of it that [`glyph`](Self::glyph)
/// gives.
#[derive(Clone, Debug)]
pub struct Font {
    /// White glyphs on a transparent ground.
    pub(crate) image: Pixmap,
    /// The height of a line of text in pixels, which is also the height of every glyph.
    pub height: u32,
    glyphs: BTreeMap<char, Glyph>,
    /// The lore's font files, for the letters that have no glyph.
    outlines: Vec<Arc<[u8]>>,
}

/// Where one letter lies in [`Font::pixels`]. It is [`Font::height`] pixels high. Leave one pixel between it and the
/// next letter that you draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Glyph {
    /// The column of its leftmost pixels.
    pub x: u32,
    /// The row of its topmost pixels.
    pub y: u32,
    /// Its width in pixels.
    pub width: u32,
}

/// A letter with an accent. A tall one loses two of its rows to make room for that, and an `i` its dot.
fn accented(plain: &[String], accent: &[String]) -> Vec<String> {
    let is_empty = |row: &String| !row.contains('#');
    let mut rows = plain.to_vec();
    rows.resize(GLYPH_ROWS, String::new());
    if !accent.iter().take(2).all(is_empty) {
        if !is_empty(&rows[1]) {
            for _ in 0..2 {
                let repeated = (1..7).rev().find(|&row| !is_empty(&rows[row]) && rows[row] == rows[row - 1]);
                rows.remove(repeated.unwrap_or(4));
                rows.insert(0, String::new());
            }
        }
        rows[0].clear();
    }
    let width = |rows: &[String]| rows.iter().map(String::len).max().unwrap_or(0);
    let full = width(plain).max(width(accent));
    let has_dot = |rows: &[String], own: usize, x: usize, y: usize| {
        x.checked_sub((full - own).div_ceil(2))
            .is_some_and(|x| rows.get(y).is_some_and(|row| row.as_bytes().get(x) == Some(&b'#')))
    };
    let dot = |x, y| if has_dot(&rows, width(plain), x, y) || has_dot(accent, width(accent), x, y) { '#' } else { '.' };
    (0..GLYPH_ROWS).map(|y| (0..full).map(|x| dot(x, y)).collect()).collect()
}

impl Art {
    /// Those that are drawn, and the Latin, Greek and Cyrillic letters that can be put together from those.
    fn all_glyphs(&self) -> BTreeMap<char, Vec<String>> {
        let composed = |letter: char| {
            let parts: Vec<char> = letter.nfd().collect();
            let [plain, accent] = parts[..] else { return None };
            Some((letter, accented(self.glyphs.get(&plain)?, self.glyphs.get(&accent)?)))
        };
        let mut glyphs: BTreeMap<char, Vec<String>> = ('\u{c0}'..'\u{460}').filter_map(composed).collect();
        glyphs.extend(self.glyphs.clone());
        glyphs
    }

    pub fn font(&self) -> Font {
        let all = self.all_glyphs();
        let mut glyphs = BTreeMap::from([(' ', Glyph { x: 0, y: 0, width: SPACE_WIDTH })]);
        let (mut x, mut y) = (SPACE_WIDTH + 1, 0);
        for (&letter, rows) in &all {
            let width = rows.iter().map(String::len).max().unwrap_or(0) as u32;
            if x + width > ATLAS_WIDTH {
                x = 0;
                y += LINE_HEIGHT;
            }
            glyphs.insert(letter, Glyph { x, y, width });
            x += width + 1;
        }
        let mut image = Pixmap::new(ATLAS_WIDTH, y + LINE_HEIGHT);
        for (letter, rows) in &all {
            let cell = glyphs[letter];
            for (y, row) in (cell.y as i32 + 1..).zip(rows) {
                for (x, _) in (cell.x as i32..).zip(row.bytes()).filter(|&(_, dot)| dot == b'#') {
                    image.blend(x, y, [u8::MAX; 4]);
                }
            }
        }
        Font { image, height: LINE_HEIGHT, glyphs, outlines: Vec::new() }
    }
}

impl Font {
    /// One picture that holds all the glyphs, in white on a transparent ground.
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

    /// Finds the glyph of `letter`. If the font lacks it, this tries the letter without its accents, and then returns
    /// `None`.
    pub fn glyph(&self, letter: char) -> Option<Glyph> {
        self.glyphs.get(&letter).or_else(|| self.glyphs.get(&letter.nfkd().next()?)).copied()
    }

    /// With font files, which draw into pictures what has no glyph.
    pub(crate) fn with_outlines(self, files: impl Iterator<Item = Arc<[u8]>>) -> Self {
        Self { outlines: files.collect(), ..self }
    }

    fn outline(&self, letter: char) -> Option<FontRef<'_>> {
        if self.outlines.is_empty() || self.glyph(letter).is_some() {
            return None;
        }
        let mut fonts = self.outlines.iter().filter_map(|file| FontRef::try_from_slice(file).ok());
        fonts.find(|font| font.glyph_id(letter).0 != 0)
    }

    /// A warning that names the letters of some texts which it cannot draw, if there are any.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn lacks<'a>(&self, texts: impl Iterator<Item = &'a str>) -> Option<String> {
        const MAX_SHOWN: usize = 40;
        let mut missing: BTreeSet<char> = texts.flat_map(str::chars).filter(|letter| !letter.is_whitespace()).collect();
        missing.retain(|&letter| self.glyph(letter).is_none() && self.outline(letter).is_none());
        let shown: Vec<String> = missing.iter().take(MAX_SHOWN).map(char::to_string).collect();
        let more = if missing.len() > MAX_SHOWN { " …" } else { "" };
        let fix = "put a font that has them (.ttf, .otf or .ttc) in a folder, and name that with --lore";
        missing.first().map(|_| format!("the font lacks {}{more}: {fix}", shown.join(" ")))
    }

    /// From one letter to the next, in the font's own pixels.
    fn advance(&self, letter: char) -> u32 {
        match self.outline(letter) {
            Some(font) => {
                (font.as_scaled(OUTLINE_HEIGHT).h_advance(font.glyph_id(letter)).ceil() as u32).min(4 * LINE_HEIGHT)
            }
            None => self.glyph(letter).or_else(|| self.glyph('?')).map_or(0, |glyph| glyph.width + 1),
        }
    }

    /// The width of one line of text, in the font's own pixels.
    pub(crate) fn width(&self, text: &str) -> u32 {
        text.chars().map(|letter| self.advance(letter)).sum::<u32>().saturating_sub(1)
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
        for letter in text.chars() {
            if let Some(font) = self.outline(letter) {
                let baseline = ab_glyph::point(left as f32, (top + BASELINE * scale) as f32);
                let glyph = font.glyph_id(letter).with_scale_and_position(OUTLINE_HEIGHT * scale as f32, baseline);
                let is_small = |it: &ab_glyph::OutlinedGlyph| {
                    it.px_bounds().width().max(it.px_bounds().height()) < 4.0 * OUTLINE_HEIGHT * scale as f32
                };
                if let Some(outlined) = font.outline_glyph(glyph).filter(is_small) {
                    let ([red, green, blue, _], corner) = (colour, outlined.px_bounds().min);
                    outlined.draw(|x, y, cover| {
                        target.blend(
                            corner.x as i32 + x as i32,
                            corner.y as i32 + y as i32,
                            [red, green, blue, (cover * 255.0) as u8],
                        )
                    });
                }
            } else if let Some(glyph) = self.glyph(letter).or_else(|| self.glyph('?')) {
                for (x, y) in (0..self.height as i32).flat_map(|y| (0..glyph.width as i32).map(move |x| (x, y))) {
                    if self.image.get(glyph.x as i32 + x, glyph.y as i32 + y)[3] > 0 {
                        target.fill(left + x * scale, top + y * scale, scale, scale, colour);
                    }
                }
            }
            left += self.advance(letter) as i32 * scale;
        }
    }
}
