//! Carries out a sprite's steps.

use super::canvas::{Canvas, SIDES};
use super::palette::CLEAR;
use super::shape::{Rect, Shape, across, ball_light, noise};
use super::sprite::{Clip, Paint, Step, Style};
use super::{Art, TILE};
use crate::base::chance::{hash, mix};

/// How often `scatter` looks for room, for each copy.
pub(super) const SCATTER_TRIES: i32 = 8;

impl Art {
    pub(super) fn frames(&self, name: &str) -> Vec<Canvas> {
        (0..self.frame_count(name)).map(|index| self.frame(name, index)).collect()
    }

    pub(super) fn frame_count(&self, name: &str) -> usize {
        self.sprites.get(name).map_or(1, |sprite| sprite.frames.len())
    }

    /// One frame of a sprite. The index wraps around.
    pub(super) fn frame(&self, name: &str, index: usize) -> Canvas {
        let Some(sprite) = self.sprites.get(name) else { return Canvas::new(1, 1) };
        let index = index % sprite.frames.len();
        // Variants differ by chance, but the frames of an animation must agree.
        let seed = hash(name) ^ if sprite.animated { 0 } else { mix(index as u64) };
        let mut painter = Painter { art: self, canvas: Canvas::new(sprite.width, sprite.height), index, seed };
        for step in &sprite.frames[index] {
            painter.take(step);
        }
        painter.canvas
    }
}

struct Painter<'a> {
    art: &'a Art,
    canvas: Canvas,
    index: usize,
    seed: u64,
}

impl Painter<'_> {
    fn take(&mut self, step: &Step) {
        self.seed = mix(self.seed);
        let canvas = &mut self.canvas;
        match step {
            Step::Row { x, y, letters } => {
                for (x, &letter) in (*x..).zip(letters).filter(|&(_, &letter)| letter != CLEAR) {
                    canvas.set(x, *y, letter);
                }
            }
            Step::Fill { shape, paint, style } => self.fill(shape, paint, style),
            Step::Stamp { part, x, y, style } => self.lay(&self.part(part, self.index, style), *x, *y, style),
            Step::Heap { part, area, style } => self.heap(part, *area, style),
            Step::Scatter { part, area, count, style } => self.scatter(part, *area, *count, style),
            Step::Recolour(swap) => canvas.recolour(swap),
            Step::Mirror => {
                let last = canvas.width - 1;
                *canvas = Canvas::from_fn(canvas.width, canvas.height, |x, y| canvas.get(x.min(last - x), y));
            }
            Step::Outline => canvas.outline(&self.art.palette),
            Step::Shadow(width) => {
                let [left, _, right, bottom] = canvas.bounds().unwrap_or_default();
                let width = width.unwrap_or(right - left + 2);
                canvas.shadow((left + right + 3 - width) / 2, width, (bottom + 2).min(canvas.height - 1));
            }
        }
    }

    fn part(&self, name: &str, index: usize, style: &Style) -> Canvas {
        let part = self.art.frame(name, style.frame.unwrap_or(index));
        let part = if style.turn { part.turned() } else { part };
        if style.flip { part.flipped() } else { part }
    }

    /// Every step that adds pixels ends here, so that all of them take the same style words.
    fn lay(&mut self, layer: &Canvas, left: i32, top: i32, style: &Style) {
        let palette = &self.art.palette;
        for (x, y, letter) in layer.pixels() {
            let letter = palette.lit(letter, style.light);
            let letter = style.swap.as_ref().map_or(letter, |swap| swap[usize::from(letter)]);
            let mut put = |x: i32, y: i32, letter: u8| {
                let covered = palette.is_opaque(self.canvas.get(left + x, top + y));
                let allowed = match style.clip {
                    // A translucent pixel would cut a hole in what it lands on.
                    Clip::Anywhere => !covered || palette.is_opaque(letter),
                    Clip::Over => covered,
                    Clip::Under => !covered,
                };
                if allowed {
                    self.canvas.set(left + x, top + y, letter);
                }
            };
            put(x, y, letter);
            if style.edge && palette.is_opaque(letter) {
                for (dx, dy) in SIDES.into_iter().filter(|(dx, dy)| layer.get(x + dx, y + dy) == CLEAR) {
                    put(x + dx, y + dy, palette.darkest(letter));
                }
            }
        }
    }

    fn fill(&mut self, shape: &Shape, paint: &Paint, style: &Style) {
        let palette = &self.art.palette;
        let pixels = shape.pixels(self.canvas.width, self.canvas.height);
        let (source, [left, top, ..]) = match paint {
            Paint::Colour(CLEAR) => {
                for (x, y) in pixels {
                    self.canvas.set(x, y, CLEAR);
                }
                return;
            }
            Paint::Colour(letter) => (Canvas::from_fn(1, 1, |_, _| *letter), shape.bounds()),
            Paint::Pattern(name) => (self.part(name, self.index, style), shape.bounds()),
            Paint::Light(_) => (self.canvas.clone(), [0; 4]),
        };
        let light = if let Paint::Light(steps) = paint { *steps } else { 0 };
        let mut layer = Canvas::new(self.canvas.width, self.canvas.height);
        for row in pixels.chunk_by(|a, b| a.1 == b.1) {
            let ends = (row[0].0, row[row.len() - 1].0);
            for &(x, y) in row {
                let letter = source.get((x - left) % source.width, (y - top) % source.height);
                let relief = style.relief.map_or(0, |relief| relief.light(shape, (x, y), ends, self.seed));
                layer.set(x, y, palette.lit(letter, light + relief));
            }
        }
        self.lay(&layer, 0, 0, style);
    }

    /// Rings of copies from the rim inwards, each from the bottom up, so the lit ones lie on top.
    fn heap(&mut self, name: &str, area: Rect, style: &Style) {
        let part = self.part(name, self.index, style);
        let [left, top, width, height] = area;
        let spacing = (part.width as f32 * 0.62).max(3.0);
        let centre =
            (left as f32 + (width - part.width) as f32 / 2.0, top as f32 + (height - part.height) as f32 / 2.0);
        let reach = ((width - part.width).max(0) as f32 / 2.0, (height - part.height).max(0) as f32 / 2.0);
        let rings = (reach.0.max(reach.1) / (spacing * 0.85)).round().max(1.0) as i32;
        let mut copies = Vec::new();
        for ring in (0..=rings).rev() {
            let share = ring as f32 / rings as f32;
            let count = ((reach.0 + reach.1) * share * std::f32::consts::PI / spacing).ceil().max(1.0) as i32;
            let start = (noise(self.seed, ring, 0) % 100) as f32 / 100.0;
            copies.extend((0..count).map(|copy| {
                let (sin, cos) = libm::sincosf((copy as f32 + start) / count as f32 * std::f32::consts::TAU);
                let (x, y) = (centre.0 + reach.0 * share * cos, centre.1 + reach.1 * share * sin);
                (x.round() as i32, y.round() as i32, ring == rings)
            }));
        }
        copies.sort_by_key(|&(x, y, on_rim)| (!(on_rim && across(area, x, y + part.height / 2).1 < -0.3), -y));
        let mut layer = Canvas::new(self.canvas.width, self.canvas.height);
        for (x, y, _) in copies {
            let light = ball_light(area, x + part.width / 2, y + part.height / 2);
            for (dx, dy, letter) in part.pixels() {
                layer.set(x + dx, y + dy, self.art.palette.lit(letter, light));
            }
        }
        self.lay(&layer, 0, 0, style);
    }

    fn scatter(&mut self, name: &str, [left, top, width, height]: Rect, count: i32, style: &Style) {
        let parts: Vec<_> = (0..self.art.frame_count(name)).map(|index| self.part(name, index, style)).collect();
        let phase = if self.art.sprites.get(name).is_some_and(|part| part.animated) { self.index } else { 0 };
        let (part_width, part_height) = (parts[0].width, parts[0].height);
        let crosses = |start: i32, size: i32| start.rem_euclid(TILE as i32) + size > TILE as i32;
        let mut taken: Vec<(i32, i32)> = Vec::new();
        for attempt in 0..count * SCATTER_TRIES {
            let pick = |axis: i32, room: i32| (noise(self.seed, attempt, axis) % (room.max(0) as u64 + 1)) as i32;
            let (x, y) = (left + pick(0, width - part_width), top + pick(1, height - part_height));
            let crowded = taken.iter().any(|at| (at.0 - x).abs() <= part_width && (at.1 - y).abs() <= part_height);
            if crowded || style.tiled && (crosses(x, part_width) || crosses(y, part_height)) {
                continue;
            }
            self.lay(&parts[(taken.len() + phase) % parts.len()], x, y, style);
            taken.push((x, y));
            if taken.len() == count as usize {
                break;
            }
        }
    }
}
