//! Decomposing an example level, drawn as a text grid with one letter for each cell, into shapes.

use super::{Compound, Content, Design, Group, MAX_COMPOUND, Port, Shape, Side};
use crate::base::diagnostic::Diagnostic;
use crate::base::grid::{Tile, TileRect};
use crate::base::text;
use std::collections::{BTreeMap, BTreeSet};

const FORMAT: u32 = 1;
const START: char = '@';
const END: char = '>';
const MAX_CELLS: usize = 50_000;

type Read<T> = Result<T, Box<Diagnostic>>;

struct Level<'a> {
    file: &'a str,
    lines: Vec<&'a str>,
    /// Each cell that is not rock. Its row is its line's index.
    floor: BTreeMap<Tile, char>,
}

pub(crate) fn read_level(file: &str, bytes: &[u8]) -> Read<Design> {
    let source = text::decode(file, bytes)?;
    let mut level = Level::read(file, &source)?;
    let (start, _) = (level.only(START, "start")?, level.only(END, "end")?);
    let niches = level.take_niches();
    let mut groups = level.follow(start, &level.rooms()?)?;
    let owners: BTreeMap<Tile, usize> = groups
        .iter()
        .enumerate()
        .flat_map(|(index, group)| group.cells.tiles().map(move |cell| (cell, index)))
        .collect();
    if let Some(&cell) = level.floor.keys().find(|cell| !owners.contains_key(cell)) {
        return Err(level.mistake(
            cell,
            "this floor is not on the way from @ to >",
            "join it to the way, or remove it",
        ));
    }
    let on_floor = level.floor.iter().filter_map(|(&cell, &letter)| Some((cell, cell, content(letter)?)));
    for (cell, floor, content) in niches.into_iter().chain(on_floor) {
        let group = &mut groups[owners[&floor]];
        let opens = |side: Side| [group.shape.entry(), group.shape.exit()].iter().flatten().any(|it| it.side == side);
        let gap = |side: Side| {
            let wall = group.cells.nearest(floor + side.step() * i32::from(MAX_COMPOUND)) + side.step();
            (wall.steps_to(cell), opens(side))
        };
        let side = Side::ALL.into_iter().filter(|&side| group.has_room(content, side)).min_by_key(|&side| gap(side));
        let crowded = || level.mistake(cell, "a room holds up to four NPCs and four objects", "remove one");
        group.contents.push((content, side.ok_or_else(crowded)?));
    }
    let design = Design::of(groups.iter().flat_map(Group::shapes));
    design.map_err(|why| Diagnostic::error(file, why, "draw a shorter level").into())
}

fn content(letter: char) -> Option<Content> {
    Content::ALL.into_iter().find(|known| known.1 == letter).map(|known| known.0)
}

impl<'a> Level<'a> {
    fn read(file: &'a str, source: &'a str) -> Read<Self> {
        let mut level = Level { file, lines: source.lines().collect(), floor: BTreeMap::new() };
        for (y, line) in (0..).zip(level.lines.clone()) {
            let drawing = line.split(';').next().unwrap_or_default().trim_end();
            if let Some(number) = drawing.trim().to_lowercase().strip_prefix("format ") {
                if number.trim().parse() != Ok(FORMAT) {
                    let message = format!("this level has format {}, and this release reads {FORMAT}", number.trim());
                    return Err(level.mistake(Tile::new(0, y), &message, "update bevy_storyworld"));
                }
                continue;
            }
            for (x, letter) in (0..).zip(drawing.chars()).filter(|(_, letter)| !" #".contains(*letter)) {
                let cell = Tile::new(x, y);
                if letter == '\t' {
                    return Err(level.mistake(cell, "a tab has no one width", "use spaces or # for rock"));
                } else if !['.', START, END].contains(&letter) && content(letter).is_none() {
                    let known: String = Content::ALL.iter().map(|known| known.1).collect();
                    let fix =
                        format!("use . for floor, # or a space for rock, @ and > for the ends, or one of {known}");
                    return Err(level.mistake(cell, &format!("`{letter}` stands for nothing"), &fix));
                } else if level.floor.insert(cell, letter).is_none() && level.floor.len() > MAX_CELLS {
                    return Err(level.mistake(cell, "the level is too large", "keep it under 50000 cells"));
                }
            }
        }
        Ok(level)
    }

    fn mistake(&self, cell: Tile, message: &str, fix: &str) -> Box<Diagnostic> {
        let mistake = Diagnostic::error(self.file, format!("column {}: {message}", cell.x + 1), fix);
        mistake.on_line(cell.y as usize + 1, self.lines[cell.y as usize]).at_column(cell.x as usize).into()
    }

    fn only(&self, letter: char, what: &str) -> Read<Tile> {
        let mut cells = self.floor.iter().filter(|it| *it.1 == letter).map(|it| *it.0);
        match (cells.next(), cells.next()) {
            (Some(cell), None) => Ok(cell),
            (_, Some(second)) => Err(self.mistake(second, &format!("the level has a second {what}"), "keep one")),
            _ => {
                Err(Diagnostic::error(self.file, format!("the level has no {what}"), format!("mark it with {letter}"))
                    .into())
            }
        }
    }

    fn around(&self, cell: Tile) -> impl Iterator<Item = Tile> {
        cell.neighbours().into_iter().filter(|next| self.floor.contains_key(next))
    }

    /// A letter that touches one cell of floor is on that cell's side, and no floor itself. Gives the two cells.
    fn take_niches(&mut self) -> Vec<(Tile, Tile, Content)> {
        let niche = |(&cell, &letter): (&Tile, &char)| match self.around(cell).collect::<Vec<_>>()[..] {
            [floor] if self.around(floor).count() > 1 => Some((cell, floor, content(letter)?)),
            _ => None,
        };
        let niches: Vec<_> = self.floor.iter().filter_map(niche).collect();
        for (cell, ..) in niches.iter() {
            self.floor.remove(cell);
        }
        niches
    }

    /// The room of each cell that is part of a square of floor.
    fn rooms(&self) -> Read<BTreeMap<Tile, TileRect>> {
        let squares = self.floor.keys().map(|&min| TileRect { min, max: min + Tile::new(1, 1) });
        let squares = squares.filter(|square| square.tiles().all(|cell| self.floor.contains_key(&cell)));
        let (mut broad, mut rooms): (BTreeSet<Tile>, _) =
            (squares.flat_map(TileRect::tiles).collect(), BTreeMap::new());
        while let Some(first) = broad.pop_first() {
            let mut room = TileRect::of(first);
            let mut frontier = vec![first];
            let mut count = 0;
            while let Some(cell) = frontier.pop() {
                room = room.including(cell);
                count += 1;
                frontier.extend(cell.neighbours().into_iter().filter(|next| broad.remove(next)));
            }
            if room.width().max(room.height()) > MAX_COMPOUND.into() || count != room.width() * room.height() {
                let fix = "draw rooms as rectangles, with a corridor between two, and rock between two corridors";
                return Err(self.mistake(first, "this room is no rectangle of up to 5 x 5 cells", fix));
            } else if let Some(end) = room.tiles().find(|cell| [START, END].contains(&self.floor[cell])) {
                return Err(self.mistake(
                    end,
                    "the way cannot start or end within a room",
                    "move it to a cell beside the room",
                ));
            }
            rooms.extend(room.tiles().map(|cell| (cell, room)));
        }
        Ok(rooms)
    }

    /// The terrain from the start to the end.
    fn follow(&self, start: Tile, rooms: &BTreeMap<Tile, TileRect>) -> Read<Vec<Group>> {
        let mut groups = Vec::new();
        let mut cell = start;
        let mut entry = None::<Side>;
        loop {
            let cells = rooms.get(&cell).copied().unwrap_or(TileRect::of(cell));
            let sides = cells.tiles().flat_map(|from| Side::ALL.map(|side| (from, side)));
            let mut exits = sides.filter(|&(from, side)| {
                let to = from + side.step();
                self.floor.contains_key(&to) && !cells.contains(to) && (from, Some(side)) != (cell, entry)
            });
            let exit = exits.next();
            let is_end = self.floor[&cell] == END;
            if let Some((from, _)) = if is_end { exit } else { exits.next() } {
                return Err(self.mistake(
                    from,
                    "the way forks here",
                    "draw one way from @ to >, with no branch or loop",
                ));
            }
            let shape = match (entry, exit) {
                (Some(entry), None) if is_end => Shape::Final { entry },
                (_, None) => return Err(self.mistake(cell, "the way ends here", "lead it on to >")),
                (None, Some((_, exit))) => Shape::Initial { exit },
                (Some(entry), Some((_, exit))) if cells.min == cells.max => Shape::Basic { entry, exit },
                (Some(entry), Some((from, exit))) => Shape::Compound(Compound {
                    width: cells.width() as u8,
                    height: cells.height() as u8,
                    entry: Port::of(cell, entry, cells),
                    exit: Port::of(from, exit, cells),
                }),
            };
            groups.push(Group { shape, cells, contents: Vec::new() });
            let Some((from, side)) = exit else { return Ok(groups) };
            cell = from + side.step();
            entry = Some(side.opposite());
        }
    }
}
