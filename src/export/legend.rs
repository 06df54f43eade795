//! The lettering of a picture: a label at each place, and the list of plot points below the map.

use crate::base::grid::{Tile, TileRect};
use crate::lore::art::{Font, Pixmap};
use crate::story::Story;

pub(super) const INK: [u8; 4] = [26, 20, 40, 255];
pub(super) const PAPER: [u8; 4] = [251, 248, 238, 255];
pub(super) const GOLD: [u8; 4] = [251, 208, 69, 255];

/// The widest that a label and a column of the legend get, in the font's pixels.
const LABEL_WIDTH: u32 = 110;
const COLUMN_WIDTH: i32 = 250;
const PADDING: i32 = 8;
/// Lines for one plot point, and for all of a column, before the rest is left out.
const MAX_ENTRY_LINES: usize = 3;
const MAX_COLUMN_LINES: usize = 40;

pub(super) struct Lettering {
    pub font: Font,
    /// The picture's pixels for each of the font's.
    pub scale: i32,
}

/// A place's name, and the numbers of the plot points that happen there.
pub(super) struct Label {
    pub name: String,
    pub numbers: Vec<usize>,
    /// The pixel that it hangs below.
    pub anchor: (i32, i32),
}

impl Lettering {
    fn line_height(&self) -> i32 {
        self.font.height as i32 * self.scale
    }

    fn width(&self, text: &str) -> i32 {
        self.font.width(text) as i32 * self.scale
    }

    /// Labels that would cover each other are written smaller, and if that does not do, moved up or down.
    pub fn label(&self, image: &mut Pixmap, labels: &[Label]) {
        let is_apart =
            |a: TileRect, b: TileRect| a.max.x < b.min.x || b.max.x < a.min.x || a.max.y < b.min.y || b.max.y < a.min.y;
        let mut taken: Vec<TileRect> = Vec::new();
        let mut left: Vec<&Label> = labels.iter().collect();
        for scale in (1..=self.scale).rev() {
            let lettering = Lettering { font: self.font.clone(), scale };
            let areas: Vec<TileRect> = left.iter().map(|label| lettering.area(label, 0, image)).collect();
            let mut crowded = Vec::new();
            for (index, label) in left.into_iter().enumerate() {
                let is_alone = (0..areas.len()).all(|other| other == index || is_apart(areas[index], areas[other]));
                if scale > 1 && !is_alone {
                    crowded.push(label);
                    continue;
                }
                let mut spots =
                    [0, 1, -1, 2, -2, 3, -3, 4, -4].into_iter().map(|shift| lettering.area(label, shift, image));
                let area = spots.find(|&spot| taken.iter().all(|&other| is_apart(spot, other))).unwrap_or(areas[index]);
                taken.push(area);
                lettering.draw(label, area, image);
            }
            left = crowded;
        }
    }

    /// The lines of a label's name, and of its numbers.
    fn lines(&self, label: &Label) -> [Vec<String>; 2] {
        [self.wrap(&label.name, LABEL_WIDTH, 2), self.wrap(&runs(&label.numbers), LABEL_WIDTH, 3)]
    }

    /// The pixels that a label covers when it is moved down by `shift` lines.
    fn area(&self, label: &Label, shift: i32, image: &Pixmap) -> TileRect {
        let lines = self.lines(label).concat();
        let width = lines.iter().map(|text| self.width(text)).max().unwrap_or(0) + 8 * self.scale;
        let height = lines.len() as i32 * self.line_height() + 2 * self.scale;
        let left = (label.anchor.0 - width / 2).min(image.width as i32 - width).max(0);
        let top =
            (label.anchor.1 + 3 * self.scale + shift * self.line_height()).min(image.height as i32 - height).max(0);
        TileRect { min: Tile::new(left, top), max: Tile::new(left + width - 1, top + height - 1) }
    }

    fn draw(&self, label: &Label, area: TileRect, image: &mut Pixmap) {
        let unit = self.scale;
        let line = self.line_height();
        let [names, numbers] = self.lines(label);
        let Tile { x: left, y: top } = area.min;
        let (width, height) = (area.width(), area.height());
        for step in 0..3 {
            let y = top - (step + 1) * unit;
            image.fill(label.anchor.0 - (3 - step) * unit, y, (6 - 2 * step) * unit, unit, INK);
        }
        image.fill(left + unit, top, width - 2 * unit, height, INK);
        image.fill(left, top + unit, width, height - 2 * unit, INK);
        let below_name = top + unit + names.len() as i32 * line;
        image.fill(left + unit, below_name, width - 2 * unit, numbers.len() as i32 * line, GOLD);
        let lines = names.iter().map(|text| (text, PAPER)).chain(numbers.iter().map(|text| (text, INK)));
        for (row, (text, colour)) in (0..).zip(lines) {
            let at = (left + (width - self.width(text)) / 2, top + 2 * unit + row * line);
            self.font.write(image, text, at, unit, colour);
        }
    }

    /// The title and the numbered plot points, in as many columns as fit into `width`.
    pub fn legend(&self, story: &Story, width: i32) -> Pixmap {
        let unit = self.scale;
        let line = self.line_height();
        let room = width / unit - PADDING;
        let columns = (room / COLUMN_WIDTH).max(1);
        let indent = self.font.width(&story.plot_points().len().to_string()) as i32 + 6;
        let text_width = (room / columns - PADDING - indent).max(1) as u32;
        let entries: Vec<_> = story.plot_points().map(|text| self.wrap(text, text_width, MAX_ENTRY_LINES)).collect();
        let share = entries.iter().map(Vec::len).sum::<usize>().div_ceil(columns as usize).min(MAX_COLUMN_LINES);

        let mut placed = Vec::new();
        let mut column = 0;
        let mut row = 0;
        let mut rows = 0;
        for (number, lines) in (1..).zip(&entries) {
            if row >= share {
                column += 1;
                row = 0;
            }
            if column == columns {
                break;
            }
            placed.push((number, column, row as i32, lines));
            row += lines.len();
            rows = rows.max(row as i32);
        }
        let left_out = entries.len() - placed.len();
        let title = self.wrap(story.title(), (room - PADDING).max(2) as u32 / 2, 1);
        let top = PADDING * unit + title.len() as i32 * (2 * line + 2 * unit);
        let height = top + (rows + i32::from(left_out > 0)) * line + PADDING * unit;

        let mut image = Pixmap::new(width as u32, height as u32);
        image.fill(0, 0, width, height, INK);
        image.fill(0, 0, width, unit, GOLD);
        for text in &title {
            self.font.write(&mut image, text, (PADDING * unit, PADDING * unit), 2 * unit, GOLD);
        }
        for (number, column, row, lines) in placed {
            let left = (PADDING + column * (room / columns) + indent) * unit;
            let number = format!("{number}");
            self.font.write(&mut image, &number, (left - 5 * unit - self.width(&number), top + row * line), unit, GOLD);
            for (row, text) in (row..).zip(lines) {
                self.font.write(&mut image, text, (left, top + row * line), unit, PAPER);
            }
        }
        if left_out > 0 {
            let at = (PADDING * unit, top + rows * line);
            self.font.write(&mut image, &format!("… and {left_out} more"), at, unit, GOLD);
        }
        image
    }

    /// At most `most` lines, none wider than `width`. An ellipsis marks what is cut off.
    pub fn wrap(&self, text: &str, width: u32, most: usize) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for word in text.split_whitespace() {
            let full = lines.len() == most;
            match lines.last_mut() {
                Some(line) if full || self.font.width(&format!("{line} {word}")) <= width => line.extend([" ", word]),
                _ => lines.push(word.to_owned()),
            }
        }
        for line in lines.iter_mut().filter(|line| self.font.width(line) > width) {
            *line = line.chars().take(width as usize).collect();
            while self.font.width(line) + self.font.width(" …") > width && line.pop().is_some() {}
            line.push('…');
        }
        lines
    }
}

/// Rising numbers, with three or more in a row as a range: `1-3, 7, 8`.
pub(super) fn runs(numbers: &[usize]) -> String {
    let run = |run: &[usize]| match run {
        [first, _, .., last] => format!("{first}-{last}"),
        _ => run.iter().map(usize::to_string).collect::<Vec<_>>().join(", "),
    };
    numbers.chunk_by(|a, b| a + 1 == *b).map(run).collect::<Vec<_>>().join(", ")
}
