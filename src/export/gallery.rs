//! Designs as abstract plans, alone or in a gallery with their differences and the Wundt curve.

use super::legend::{GOLD, INK, PAPER};
use crate::base::grid::{Tile, TileRect};
use crate::lore::Lore;
use crate::lore::art::{Font, Pixmap};
use crate::lore::grammar::{Content, Design, Grammar, Group, Judged, Port, Shape, Side};

/// The side of a cell, in the units of strokes.
pub(crate) const CELL: i32 = 15;
const CARD: Tile = Tile::new(300, 250);
const COLUMNS: i32 = 4;
const CHARTS: i32 = 290;
/// The longest side of a picture of one design.
const MAX_SIDE: i32 = 4096;

type Colour = [u8; 4];
const CARD_COLOUR: Colour = [40, 36, 62, 255];
const MIST: Colour = [170, 176, 208, 255];
const RULE: Colour = [70, 68, 100, 255];
const SLATE: Colour = [88, 92, 128, 255];
const TEAL: Colour = [70, 120, 140, 255];
const GREEN: Colour = [76, 160, 92, 255];
const AMBER: Colour = [196, 130, 48, 255];
const RED: Colour = [238, 72, 72, 255];
const PINK: Colour = [236, 96, 226, 255];
const BLUE: Colour = [96, 196, 255, 255];
pub(crate) const LEGEND: [(&str, Colour); 8] = [
    ("basic", SLATE),
    ("compound", TEAL),
    ("initial", GREEN),
    ("final", AMBER),
    ("enemy", RED),
    ("rare enemy", PINK),
    ("ally", BLUE),
    ("object", GOLD),
];

/// Coloured rectangles that draw a group, in the order of drawing.
pub(crate) fn strokes(group: &Group) -> Vec<(TileRect, Colour)> {
    let whole = TileRect { min: group.cells.min * CELL, max: group.cells.max * CELL + Tile::new(CELL - 1, CELL - 1) };
    let floor = match group.shape {
        Shape::Compound(_) => TEAL,
        Shape::Initial { .. } => GREEN,
        Shape::Final { .. } => AMBER,
        _ => SLATE,
    };
    let mut strokes = vec![(whole.grown(-1), floor)];
    let middle = Tile::new((whole.min.x + whole.max.x).div_euclid(2), (whole.min.y + whole.max.y).div_euclid(2));
    let inner = |port: Port| (port.within(group.cells) * CELL + Tile::new(CELL / 2, CELL / 2), port.side);
    let mouth = |(centre, side): (Tile, Side)| centre + side.step() * (CELL / 2);
    let [entry, exit] = [group.shape.entry(), group.shape.exit()].map(|port| port.map(inner));
    let within = entry.zip(exit).map_or(vec![middle], |(entry, exit)| Side::route(entry, exit, middle));
    let corners: Vec<Tile> = entry.map(mouth).into_iter().chain(within).chain(exit.map(mouth)).collect();
    strokes.extend(corners.windows(2).map(|pair| (TileRect::of(pair[0]).including(pair[1]), PAPER)));
    if let Some(exit) = exit {
        let step = exit.1.step();
        let barb = |back: i32| TileRect::around(mouth(exit) - step * back, back * step.y.abs(), back * step.x.abs());
        strokes.extend([1, 2].map(|back| (barb(back), PAPER)));
    }
    if let Some(branch) = group.shape.branch().and_then(Shape::exit).map(inner) {
        strokes.push((TileRect::of(branch.0).including(mouth(branch)), PAPER));
    }
    for &(content, side) in &group.contents {
        let (colour, aside) = match content {
            Content::Npc(npc) if npc.is_rare() => (PINK, -3),
            Content::Npc(npc) => (if npc.is_enemy() { RED } else { BLUE }, -3),
            Content::Object(_) => (GOLD, 3),
        };
        let step = side.step();
        let at = whole.grown(-3).nearest(middle + step * (5 * CELL)) + Tile::new(-step.y, step.x) * (aside * 2 / 3);
        strokes.extend([(TileRect::around(at, 2, 2), INK), (TileRect::around(at, 1, 1), colour)]);
    }
    strokes
}

/// Draws a design as large as fits into `room`, or up to `most` pixels to a unit.
fn plan(image: &mut Pixmap, design: &Design, room: TileRect, most: f32) {
    let bounds = design.bounds();
    let size = Tile::new(bounds.width(), bounds.height()) * CELL;
    let scale = (room.width() as f32 / size.x as f32).min(room.height() as f32 / size.y as f32).min(most);
    let pixel = |unit: Tile| {
        let Tile { x, y } = (unit - bounds.min * CELL) * 2 - size;
        room.centre() + Tile::new((x as f32 * scale / 2.0).round() as i32, (y as f32 * scale / 2.0).round() as i32)
    };
    for (area, colour) in design.groups.iter().flat_map(strokes) {
        let (min, max) = (pixel(area.min), pixel(area.max + Tile::new(1, 1)));
        image.fill(min.x, min.y, (max.x - min.x).max(1), (max.y - min.y).max(1), colour);
    }
}

struct Page {
    image: Pixmap,
    font: Font,
}

/// A to Z, and then numbers.
pub(crate) fn design_name(index: usize) -> String {
    ('A'..='Z').nth(index).map_or_else(|| (index + 1).to_string(), String::from)
}

/// The bytes of a PNG file of one design.
pub(crate) fn design_picture(design: &Design, lore: &Lore) -> Vec<u8> {
    let side = |cells: i32| (4 * CELL * cells).min(MAX_SIDE);
    let (width, height) = (side(design.bounds().width()).max(760), side(design.bounds().height()));
    let mut page = Page::new(width + 32, height + 72, lore);
    plan(&mut page.image, design, TileRect { min: Tile::new(16, 16), max: Tile::new(width + 15, height + 15) }, 4.0);
    page.legend(&LEGEND, Tile::new(16, height + 40));
    page.image.to_png()
}

/// The bytes of a PNG file, after the paper's Figures 8 to 10.
pub(crate) fn gallery(grammar: &Grammar, designs: &[Judged], lore: &Lore) -> Vec<u8> {
    let rows = (designs.len() as i32 + COLUMNS - 1) / COLUMNS;
    let width = COLUMNS * CARD.x + 8;
    let top = rows * CARD.y + 48;
    let is_judged = designs.iter().any(|judged| judged.difference.is_some());
    let mut page = Page::new(width, top + if is_judged { CHARTS } else { 0 }, lore);
    for (index, judged) in (0..).zip(designs) {
        let min = Tile::new(index % COLUMNS * CARD.x + 8, index / COLUMNS * CARD.y + 8);
        page.image.fill(min.x, min.y, CARD.x - 8, CARD.y - 8, CARD_COLOUR);
        plan(
            &mut page.image,
            &judged.design,
            TileRect { min: min + Tile::new(8, 30), max: min + CARD - Tile::new(17, 17) },
            2.0,
        );
        page.write(&design_name(index as usize), min + Tile::new(8, 6), GOLD);
        if let Some(caption) = judged.caption() {
            let colour = if grammar.passes(judged) { PAPER } else { RED };
            page.write(&caption, min + Tile::new(120, 6), colour);
        }
    }
    page.legend(&LEGEND, Tile::new(16, top - 30));
    if is_judged {
        let chart = |left: i32, right: i32| TileRect {
            min: Tile::new(left, top + 40),
            max: Tile::new(right, top + CHARTS - 36),
        };
        page.differences(designs, chart(56, 720));
        page.curve(grammar, designs, chart(790, width - 24));
    }
    page.image.to_png()
}

impl Page {
    fn new(width: i32, height: i32, lore: &Lore) -> Self {
        let mut image = Pixmap::new(width as u32, height as u32);
        image.fill(0, 0, width, height, INK);
        Self { image, font: lore.font() }
    }

    fn write(&mut self, text: &str, at: Tile, colour: Colour) {
        self.font.write(&mut self.image, text, (at.x, at.y), 2, colour);
    }

    fn legend(&mut self, entries: &[(&str, Colour)], mut at: Tile) {
        for &(name, colour) in entries {
            self.image.fill(at.x, at.y + 3, 12, 12, colour);
            self.write(name, at + Tile::new(17, 0), MIST);
            at.x += 2 * self.font.width(name) as i32 + 32;
        }
    }

    /// Rules a chart from 0 to 1, and returns the row of a value.
    fn axis(&mut self, chart: TileRect) -> impl Fn(f64) -> i32 + use<> {
        let row = move |value: f64| chart.max.y - (value.clamp(0.0, 1.0) * f64::from(chart.height() - 1)) as i32;
        for value in [0.0, 0.5, 1.0] {
            self.image.fill(chart.min.x, row(value), chart.width(), 1, RULE);
            self.write(&format!("{value:.1}"), Tile::new(chart.min.x - 36, row(value) - 9), MIST);
        }
        row
    }

    fn differences(&mut self, designs: &[Judged], chart: TileRect) {
        let series = [("dist", BLUE), ("misalign", GREEN), ("1 - match", AMBER), ("novelty", PAPER)];
        self.legend(&series, chart.min - Tile::new(0, 32));
        let row = self.axis(chart);
        let pitch = chart.width() / designs.len() as i32;
        for (index, difference) in designs.iter().enumerate().filter_map(|(index, it)| Some((index, it.difference?))) {
            let left = chart.min.x + index as i32 * pitch + pitch / 10;
            let width = (pitch / 5).max(1);
            let values = [difference.dist, difference.misalign, 1.0 - difference.matched, difference.novelty()];
            for ((bar, value), (_, colour)) in (0..).zip(values).zip(series) {
                self.image.fill(left + bar * width, row(value), width, chart.max.y - row(value) + 1, colour);
            }
            if pitch >= 24 {
                self.write(&design_name(index), Tile::new(left + 2 * width - 5, chart.max.y + 6), GOLD);
            }
        }
    }

    fn curve(&mut self, grammar: &Grammar, designs: &[Judged], chart: TileRect) {
        self.legend(&[("interest", PAPER), ("designs", GOLD), ("threshold", RED)], chart.min - Tile::new(0, 32));
        let (row, column) =
            (self.axis(chart), |novelty: f64| chart.min.x + (novelty * f64::from(chart.width() - 1)) as i32);
        self.image.fill(chart.min.x, row(grammar.threshold), chart.width(), 1, RED);
        for novelty in (0..=4000).map(|step| f64::from(step) / 4000.0) {
            self.image.fill(column(novelty) - 1, row(grammar.wundt.interest(novelty)) - 1, 2, 2, PAPER);
        }
        for (novelty, interest) in designs.iter().filter_map(|judged| judged.novelty().zip(judged.interest)) {
            self.image.fill(column(novelty) - 5, row(interest) - 5, 10, 10, INK);
            self.image.fill(column(novelty) - 3, row(interest) - 3, 6, 6, GOLD);
        }
        for (text, novelty, back) in [("0", 0.0, 4), ("novelty", 0.5, 36), ("1", 1.0, 4)] {
            self.write(text, Tile::new(column(novelty) - back, chart.max.y + 6), MIST);
        }
    }
}
