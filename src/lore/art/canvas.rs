//! An image in palette letters, which can still be shaded and recoloured.

use super::palette::{CLEAR, Palette, SHADOW, Swap};

pub(super) const SIDES: [(i32, i32); 4] = [(0, -1), (-1, 0), (1, 0), (0, 1)];

#[derive(Clone, Debug)]
pub(super) struct Canvas {
    pub width: i32,
    pub height: i32,
    letters: Vec<u8>,
}

impl Canvas {
    pub fn new(width: i32, height: i32) -> Self {
        Self { width, height, letters: vec![CLEAR; (width * height) as usize] }
    }

    pub fn from_fn(width: i32, height: i32, letter: impl Fn(i32, i32) -> u8) -> Self {
        Self { width, height, letters: (0..width * height).map(|at| letter(at % width, at / width)).collect() }
    }

    pub fn letters(&self) -> &[u8] {
        &self.letters
    }

    /// Clear outside the canvas.
    pub fn get(&self, x: i32, y: i32) -> u8 {
        self.offset(x, y).map_or(CLEAR, |at| self.letters[at])
    }

    /// Does nothing outside the canvas.
    pub fn set(&mut self, x: i32, y: i32, letter: u8) {
        if let Some(at) = self.offset(x, y) {
            self.letters[at] = letter;
        }
    }

    /// The pixels that are not clear, row by row.
    pub fn pixels(&self) -> impl Iterator<Item = (i32, i32, u8)> {
        let drawn = (0..).zip(&self.letters).filter(|&(_, &letter)| letter != CLEAR);
        drawn.map(|(at, &letter)| (at % self.width, at / self.width, letter))
    }

    pub fn stamp(&mut self, part: &Canvas, left: i32, top: i32) {
        for (x, y, letter) in part.pixels() {
            self.set(left + x, top + y, letter);
        }
    }

    pub fn recolour(&mut self, swap: &Swap) {
        for letter in &mut self.letters {
            *letter = swap[usize::from(*letter)];
        }
    }

    pub fn flipped(&self) -> Canvas {
        Canvas::from_fn(self.width, self.height, |x, y| self.get(self.width - 1 - x, y))
    }

    /// A quarter turn anticlockwise.
    pub fn turned(&self) -> Canvas {
        Canvas::from_fn(self.height, self.width, |x, y| self.get(self.width - 1 - y, x))
    }

    /// Twice the size, with its slopes smoothed as by the Scale2x method.
    pub fn doubled(&self) -> Canvas {
        Canvas::from_fn(2 * self.width, 2 * self.height, |x, y| {
            let (dx, dy) = (x % 2 * 2 - 1, y % 2 * 2 - 1);
            let near = |right: i32, down: i32| self.get(x / 2 + right, y / 2 + down);
            let is_corner = near(dx, 0) == near(0, dy) && near(dx, 0) != near(0, -dy) && near(0, dy) != near(-dx, 0);
            if is_corner { near(dx, 0) } else { near(0, 0) }
        })
    }

    /// Sunk to three fifths of its height, and darker.
    pub fn slumped(&self, palette: &Palette) -> Canvas {
        let [.., bottom] = self.bounds().unwrap_or_default();
        Canvas::from_fn(self.width, self.height, |x, y| palette.lit(self.get(x, bottom - (bottom - y) * 5 / 3), -1))
    }

    /// A dark stump with a jagged top.
    pub fn wrecked(&self, palette: &Palette) -> Canvas {
        const JAGS: [i32; 11] = [0, 1, 3, 2, 0, -2, -1, 1, 2, -1, -2];
        let [_, top, _, bottom] = self.bounds().unwrap_or_default();
        let stump = |x: i32, y: i32| match y - (top + bottom) / 2 - JAGS[x as usize % JAGS.len()] {
            ..0 => CLEAR,
            _ => palette.lit(self.get(x, y), -1),
        };
        let mut wreck = Canvas::from_fn(self.width, self.height, stump);
        wreck.outline(palette);
        wreck
    }

    /// The left, top, right and bottom of what is drawn, inclusive.
    pub fn bounds(&self) -> Option<[i32; 4]> {
        self.pixels()
            .map(|(x, y, _)| [x, y, x, y])
            .reduce(|[left, top, right, bottom], [x, y, ..]| [left.min(x), top.min(y), right.max(x), bottom.max(y)])
    }

    /// Surrounds what is opaque with the darkest colour of its own ramp, unless it ends in that already.
    pub fn outline(&mut self, palette: &Palette) {
        *self = Canvas::from_fn(self.width, self.height, |x, y| {
            let here = self.get(x, y);
            if palette.is_opaque(here) {
                return here;
            }
            let mut beside = SIDES.iter().map(|(dx, dy)| self.get(x + dx, y + dy));
            beside
                .find(|&letter| palette.is_opaque(letter) && letter != palette.darkest(letter))
                .map_or(here, |letter| palette.darkest(letter))
        });
    }

    /// An oval of shadow behind what is drawn, whose lowest row is `bottom`.
    pub fn shadow(&mut self, left: i32, width: i32, bottom: i32) {
        let height = (width / 3 + 1).clamp(4, 14);
        let oval = super::shape::Shape::Oval([left, bottom + 1 - height, width, height]);
        for (x, y) in oval.pixels(self.width, self.height) {
            if self.get(x, y) == CLEAR {
                self.set(x, y, SHADOW);
            }
        }
    }

    fn offset(&self, x: i32, y: i32) -> Option<usize> {
        (x >= 0 && y >= 0 && x < self.width && y < self.height).then(|| (y * self.width + x) as usize)
    }
}
