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
    /// The pixels of what it names.
    pub subject: TileRect,
}

impl Lettering {
    fn line_height(&self) -> i32 {
        self.font.height as i32 * self.scale
    }

    fn width(&self, text: &str) -> i32 {
        self.font.width(text) as i32 * self.scale
    }

    /// Each goes beside its place, wherever it covers least of the places and the other labels. Where it would still cover
    /// some, it is written smaller.
    pub fn label(&self, image: &mut Pixmap, labels: &[Label]) {
        let overlap =
            |a: TileRect, b: TileRect| if a.meets(b) { a.clipped_to(b).width() * a.clipped_to(b).height() } else { 0 };
        let letterings: Vec<Lettering> = (self.scale.div_euclid(2).max(1)..=self.scale)
            .rev()
            .map(|scale| Lettering { font: self.font.clone(), scale })
            .collect();
        let mut taken: Vec<TileRect> = Vec::new();
        for label in labels {
            let hidden = |&(_, area): &(&Lettering, TileRect)| {
                let places: i32 = labels.iter().map(|other| overlap(area, other.subject)).sum();
                places + 8 * taken.iter().map(|&other| overlap(area, other)).sum::<i32>()
            };
            let spots = letterings.iter().flat_map(|it| it.spots(label, image).into_iter().map(move |area| (it, area)));
            let Some((lettering, area)) = spots.min_by_key(hidden) else { continue };
            taken.push(area);
            lettering.draw(label, area, image);
        }
    }

    /// The lines of a label's name, and of its numbers.
    fn lines(&self, label: &Label) -> [Vec<String>; 2] {
        [self.wrap(&label.name, LABEL_WIDTH, 2), self.wrap(&runs(&label.numbers), LABEL_WIDTH, 3)]
    }

    /// Where a label can go, the best first: below its place, above it, beside it, and then further off.
    fn spots(&self, label: &Label, image: &Pixmap) -> Vec<TileRect> {
        let lines = self.lines(label).concat();
        let width = lines.iter().map(|text| self.width(text)).max().unwrap_or(0) + 8 * self.scale;
        let height = lines.len() as i32 * self.line_height() + 2 * self.scale;
        let middle = label.subject.centre() - Tile::new(width / 2, height / 2);
        let corners = |gap: i32| {
            let TileRect { min, max } = label.subject.grown(gap);
            [(middle.x, max.y), (middle.x, min.y - height), (max.x, middle.y), (min.x - width, middle.y)]
        };
        let area = |(left, top): (i32, i32)| {
            let min =
                Tile::new(left.min(image.width as i32 - width).max(0), top.min(image.height as i32 - height).max(0));
            TileRect { min, max: min + Tile::new(width - 1, height - 1) }
        };
        [0, height].into_iter().flat_map(|further| corners(3 * self.scale + further)).map(area).collect()
    }

    fn draw(&self, label: &Label, area: TileRect, image: &mut Pixmap) {
        let unit = self.scale;
        let line = self.line_height();
        let [names, numbers] = self.lines(label);
        let Tile { x: left, y: top } = area.min;
        let (width, height) = (area.width(), area.height());
        // A line leads to the place.
        let from = area.nearest(label.subject.centre());
        let line_to = TileRect::of(from).including(label.subject.grown(-unit).nearest(from)).grown(unit / 2);
        image.fill(line_to.min.x, line_to.min.y, line_to.width(), line_to.height(), INK);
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
