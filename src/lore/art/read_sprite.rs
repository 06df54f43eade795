//! Reads a `sprite` entry into the steps of each of its frames.

use super::palette::Swap;
use super::read::{Line, Read, Reader};
use super::shape::{Rect, Relief, Shape};
use super::sprite::{Clip, Paint, Sprite, Step, Style};

const MAX_SIDE: i32 = 256;
const MAX_FRAMES: i32 = 32;
const MAX_COPIES: i32 = 256;
const STEPS: [&str; 13] =
    ["at", "on", "rect", "oval", "poly", "line", "stamp", "heap", "scatter", "swap", "mirror", "outline", "shadow"];
const STYLES: [&str; 11] =
    ["round", "ball", "bevel", "rocky", "edge", "over", "under", "flip", "turn", "tiled", "frame"];
/// The bits of a wall's frame number, lowest first.
const JOINS: [&str; 4] = ["north", "east", "south", "west"];

pub(super) fn read<'a>(reader: &mut Reader<'a>, head: Line<'a>, options: &[&str], body: &[Line<'a>]) -> Read<Sprite> {
    let (mut sprite, margin) = header(head, options)?;
    let count = sprite.frames.len();
    let mut pen = Pen { selected: (0..count).collect(), cursors: vec![(margin, margin); count], reach: (0, 0) };
    for &line in body {
        if let Err(mistake) = pen.line(reader, line, &mut sprite) {
            reader.mistakes.push(*mistake);
        }
    }
    if sprite.width == 0 {
        sprite.width = pen.reach.0 + margin;
        sprite.height = pen.reach.1 + margin;
    }
    if reader.mistakes.is_empty() && ![sprite.width, sprite.height].iter().all(|side| (1..=MAX_SIDE).contains(side)) {
        let fix = format!("give it a size such as `16x16`, or rows of pixels, up to {MAX_SIDE} each way");
        return Err(head.mistake("the sprite is empty or too large", fix));
    }
    Ok(sprite)
}

/// The sprite with no steps, and its margin.
fn header(line: Line, options: &[&str]) -> Read<(Sprite, i32)> {
    let mut sprite = Sprite { frames: vec![Vec::new()], ..Sprite::default() };
    let mut margin = 0;
    let mut foot = None;
    let mut words = options.iter().copied();
    while let Some(word) = words.next() {
        let mut number = |least, most| line.number(words.next().unwrap_or_default(), least, most);
        match (word, word.split_once('x')) {
            ("animated", _) => sprite.animated = true,
            ("planted", _) => sprite.planted = true,
            ("frames", _) => sprite.frames = vec![Vec::new(); number(1, MAX_FRAMES)? as usize],
            ("foot", _) => foot = Some(number(0, MAX_SIDE)?),
            ("margin", _) => margin = number(0, 16)?,
            (_, Some((width, height))) => {
                sprite.width = line.number(width, 1, MAX_SIDE)?;
                sprite.height = line.number(height, 1, MAX_SIDE)?;
            }
            _ => return Err(line.unknown("option", word, ["frames", "animated", "foot", "margin", "planted"])),
        }
    }
    // With a margin, the outline's lowest row stands just inside the footprint.
    sprite.foot = foot.unwrap_or((margin - 2).max(0)) as u32;
    Ok((sprite, margin))
}

struct Pen {
    /// The frames that the next line draws on.
    selected: Vec<usize>,
    /// Where each frame's next row of pixels goes.
    cursors: Vec<(i32, i32)>,
    /// How far right and down the rows have come.
    reach: (i32, i32),
}

impl Pen {
    fn line<'a>(&mut self, reader: &mut Reader<'a>, line: Line<'a>, sprite: &mut Sprite) -> Read<()> {
        if let Some(row) = line.text.strip_prefix('|') {
            return self.row(reader, line, row, sprite);
        }
        let words = line.words();
        if words[0] == "on" {
            return self.select(line, &words[1..], sprite.frames.len());
        }
        let varies = line.text.contains('/');
        let mut last = None;
        for (nth, &frame) in self.selected.iter().enumerate() {
            let word = |word: &'a str| if varies { word.split('/').cycle().nth(nth).unwrap_or(word) } else { word };
            match words[..] {
                ["at", x, y] => self.cursors[frame] = (coordinate(line, word(x))?, coordinate(line, word(y))?),
                ["at", ..] => return Err(line.usage("at X Y")),
                _ if varies || last.is_none() => {
                    let step = step(reader, line, &words.iter().copied().map(word).collect::<Vec<_>>())?;
                    reader.mentions.extend(step.part().map(|_| (word(words[1]), line)));
                    last = Some(step);
                }
                _ => {}
            }
            sprite.frames[frame].extend(last.clone());
        }
        Ok(())
    }

    fn row(&mut self, reader: &Reader, line: Line, row: &str, sprite: &mut Sprite) -> Read<()> {
        let cells = row.split('|').map(|cell| reader.letters(line, cell.trim_ascii())).collect::<Read<Vec<_>>>()?;
        if cells.len() > self.selected.len() {
            return Err(line.mistake("the row has more cells than there are frames", "raise `frames`, or drop a `|`"));
        }
        for (&frame, &letters) in self.selected.iter().zip(cells.iter().cycle()) {
            let (x, y) = self.cursors[frame];
            self.cursors[frame].1 += 1;
            self.reach = (self.reach.0.max(x + letters.len() as i32), self.reach.1.max(y + 1));
            sprite.frames[frame].push(Step::Row { x, y, letters: letters.into() });
        }
        Ok(())
    }

    /// Numbers add frames, and joins such as `north` or `no-west` narrow them down.
    fn select(&mut self, line: Line, words: &[&str], count: usize) -> Read<()> {
        let mut numbers = Vec::new();
        let mut joins = Vec::new();
        for &word in words.iter().filter(|&&word| word != "all") {
            let side = word.strip_prefix("no-").unwrap_or(word);
            match JOINS.iter().position(|&join| join == side) {
                Some(bit) => joins.push((bit, side == word)),
                None => numbers.push(line.number(word, 0, count as i32 - 1)? as usize),
            }
        }
        let wanted = |frame: &usize| {
            (numbers.is_empty() || numbers.contains(frame))
                && joins.iter().all(|&(bit, joined)| (frame >> bit & 1 == 1) == joined)
        };
        self.selected = (0..count).filter(wanted).collect();
        Ok(())
    }
}

fn step(reader: &Reader, line: Line, words: &[&str]) -> Read<Step> {
    let style = |words| style(reader, line, words);
    Ok(match *words {
        [kind @ ("rect" | "oval"), with, x, y, width, height, ref rest @ ..] => {
            let area = area(line, [x, y, width, height])?;
            let shape = if kind == "rect" { Shape::Rect(area) } else { Shape::Oval(area) };
            Step::Fill { shape, paint: paint(reader, line, with)?, style: style(rest)? }
        }
        [kind @ ("poly" | "line"), with, ref rest @ ..] if rest.get(1).is_some_and(|word| word.contains(',')) => {
            let points = rest.iter().map_while(|word| word.split_once(','));
            let points: Vec<_> =
                points.map(|(x, y)| Ok((coordinate(line, x)?, coordinate(line, y)?))).collect::<Read<_>>()?;
            let style = style(&rest[points.len()..])?;
            let shape = if kind == "poly" { Shape::Polygon(points) } else { Shape::Line(points) };
            Step::Fill { shape, paint: paint(reader, line, with)?, style }
        }
        ["stamp", part, x, y, ref rest @ ..] => {
            Step::Stamp { part: part.into(), x: coordinate(line, x)?, y: coordinate(line, y)?, style: style(rest)? }
        }
        ["heap", part, x, y, width, height, ref rest @ ..] => {
            Step::Heap { part: part.into(), area: area(line, [x, y, width, height])?, style: style(rest)? }
        }
        ["scatter", part, x, y, width, height, count, ref rest @ ..] => Step::Scatter {
            part: part.into(),
            area: area(line, [x, y, width, height])?,
            count: line.number(count, 0, MAX_COPIES)?,
            style: style(rest)?,
        },
        ["swap", _, ..] => Step::Recolour(swap(reader, line, &words[1..])?),
        ["mirror"] => Step::Mirror,
        ["outline"] => Step::Outline,
        ["shadow"] => Step::Shadow(None),
        ["shadow", width] => Step::Shadow(Some(line.number(width, 1, MAX_SIDE)?)),
        _ => {
            let form = match words[0] {
                "rect" | "oval" => " PAINT X Y WIDTH HEIGHT",
                "poly" | "line" => " PAINT X,Y X,Y ...",
                "stamp" => " SPRITE X Y",
                "heap" => " SPRITE X Y WIDTH HEIGHT",
                "scatter" => " SPRITE X Y WIDTH HEIGHT COUNT",
                "swap" => " RAMP>RAMP",
                "mirror" | "outline" | "shadow" => "",
                other => return Err(line.unknown("step", other, STEPS)),
            };
            return Err(line.usage(&format!("{}{form}", words[0])));
        }
    })
}

fn coordinate(line: Line, word: &str) -> Read<i32> {
    line.number(word, -MAX_SIDE, MAX_SIDE)
}

fn area(line: Line, [x, y, width, height]: [&str; 4]) -> Read<Rect> {
    Ok([
        coordinate(line, x)?,
        coordinate(line, y)?,
        line.number(width, 0, MAX_SIDE)?,
        line.number(height, 0, MAX_SIDE)?,
    ])
}

fn paint(reader: &Reader, line: Line, word: &str) -> Read<Paint> {
    Ok(match word.chars().count() {
        1 => Paint::Colour(reader.letters(line, word)?[0]),
        _ if word.starts_with(['+', '-']) => Paint::Light(line.number(word, -9, 9)?),
        _ => Paint::Pattern(word.to_owned()),
    })
}

fn style(reader: &Reader, line: Line, words: &[&str]) -> Read<Style> {
    let mut style = Style::default();
    let mut swaps = Vec::new();
    let mut words = words.iter().copied();
    while let Some(word) = words.next() {
        match word {
            "round" => style.relief = Some(Relief::Round),
            "ball" => style.relief = Some(Relief::Ball),
            "bevel" => style.relief = Some(Relief::Bevel),
            "rocky" => style.relief = Some(Relief::Rocky),
            "over" => style.clip = Clip::Over,
            "under" => style.clip = Clip::Under,
            "edge" => style.edge = true,
            "flip" => style.flip = true,
            "turn" => style.turn = true,
            "tiled" => style.tiled = true,
            "frame" => style.frame = Some(line.number(words.next().unwrap_or_default(), 0, MAX_FRAMES)? as usize),
            "-" => {}
            _ if word.contains('>') => swaps.push(word),
            _ if word.starts_with(['+', '-']) => style.light = line.number(word, -9, 9)?,
            _ => return Err(line.unknown("style", word, STYLES)),
        }
    }
    if !swaps.is_empty() {
        style.swap = Some(swap(reader, line, &swaps)?);
    }
    Ok(style)
}

fn swap(reader: &Reader, line: Line, words: &[&str]) -> Read<Box<Swap>> {
    let pairs = words.iter().filter(|&&word| word != "-").map(|word| {
        let (from, to) = word.split_once('>').ok_or_else(|| line.usage("swap RAMP>RAMP"))?;
        Ok((reader.ramp(line, from)?, reader.ramp(line, to)?))
    });
    Ok(Box::new(reader.art.palette.swap(pairs.collect::<Read<Vec<_>>>()?)))
}
