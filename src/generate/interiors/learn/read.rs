//! Reads example rooms: for each a heading, one or more grids of letters, and a legend.

use super::example::Piece;
use super::{Example, FORMAT};
use crate::base::diagnostic::{Diagnostic, ENOUGH, Mistakes, closest};
use crate::base::grid::{Tile, TileRect};
use crate::base::text;
use crate::generate::interiors::arrange::{Footing, Plot};
use crate::lore::{Class, Form, Lore};
use std::collections::{BTreeMap, BTreeSet};

const MAX_SIDE: usize = 65;
const MAX_GRIDS: usize = 4;
const MAX_PIECES: usize = 2_000;
/// Wall, what lies outside the wall, floor, and a doorway.
const BARE: [char; 4] = ['#', ' ', '.', '+'];

/// A line's number and text.
type Line<'a> = (usize, &'a str);

#[derive(Default)]
struct Draft<'a> {
    heading: Line<'a>,
    motif: String,
    grids: Vec<Vec<(Line<'a>, Vec<char>)>>,
    /// What each letter stands for, or `None` if its line is at fault.
    legend: BTreeMap<char, Option<(String, Vec<String>)>>,
}

struct Reader<'a> {
    file: &'a str,
    lore: &'a Lore,
    mistakes: Vec<Diagnostic>,
}

pub(crate) fn read(file: &str, bytes: &[u8], lore: &Lore) -> Result<Vec<Example>, Mistakes> {
    let source = text::decode(file, bytes)?;
    let mut reader = Reader { file, lore, mistakes: Vec::new() };
    let drafts = reader.drafts(&source)?;
    let examples: Vec<Example> = drafts.iter().filter_map(|draft| reader.example(draft)).collect();
    reader.mistakes.sort_by_key(|mistake| mistake.line);
    match (reader.mistakes.is_empty(), examples.is_empty()) {
        (true, false) => Ok(examples),
        (true, true) => Err(Diagnostic::error(file, "this file holds no room", "start one with `room kitchen`").into()),
        _ => Err(Mistakes(reader.mistakes)),
    }
}

/// `Side table` as the lore spells it.
fn name(words: &str) -> String {
    words.split_whitespace().collect::<Vec<_>>().join("-").to_lowercase()
}

impl Reader<'_> {
    fn refuse<T>(&mut self, (number, text): Line, message: String, fix: &str) -> Option<T> {
        if self.mistakes.len() < ENOUGH {
            self.mistakes.push(Diagnostic::error(self.file, message, fix).on_line(number, text));
        }
        None
    }

    fn drafts<'a>(&mut self, source: &'a str) -> Result<Vec<Draft<'a>>, Mistakes> {
        let mut drafts: Vec<Draft> = Vec::new();
        let mut is_in_grid = false;
        for line in (1..).zip(source.lines()) {
            let text = line.1.split("//").next().unwrap_or_default().trim();
            let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
            let word = word.to_lowercase();
            let row = text.strip_prefix('|');
            match (row, text.split_once('='), drafts.last_mut()) {
                _ if text.is_empty() => is_in_grid &= !line.1.trim().is_empty(),
                (Some(row), _, Some(draft)) => {
                    if !is_in_grid {
                        draft.grids.push(Vec::new());
                    }
                    if let Some(grid) = draft.grids.last_mut() {
                        grid.push((line, row.chars().collect()));
                    }
                }
                (None, Some((letter, meaning)), Some(draft)) => _ = self.entry(line, letter.trim(), meaning, draft),
                (None, None, _) if word == "format" => self.format(line, rest.trim())?,
                (None, None, _) if word == "room" && !rest.is_empty() => {
                    drafts.push(Draft { heading: line, motif: name(rest), ..Draft::default() });
                }
                (.., None) => {
                    let mistake =
                        Diagnostic::error(self.file, "this is in no room", "put a line such as `room kitchen` first");
                    return Err(mistake.on_line(line.0, line.1).into());
                }
                _ => {
                    let fix = "start a row of the grid with `|`, and write the legend as `t = table with cup, bread`";
                    self.refuse::<()>(line, "this is neither a row nor part of the legend".to_owned(), fix);
                }
            }
            is_in_grid = row.is_some() || is_in_grid && text.is_empty();
        }
        Ok(drafts)
    }

    fn format(&self, (number, text): Line, format: &str) -> Result<(), Mistakes> {
        let (message, fix) = match format.parse() {
            Ok(1..=FORMAT) => return Ok(()),
            Ok(later @ 1..) => (
                format!("these rooms have format {later}, and this release reads up to {FORMAT}"),
                "update bevy_storyworld",
            ),
            _ => (format!("`{format}` is no format"), "write `format 1`"),
        };
        Err(Diagnostic::error(self.file, message, fix).on_line(number, text).into())
    }

    fn entry(&mut self, line: Line, letter: &str, meaning: &str, draft: &mut Draft) -> Option<()> {
        let Some(letter) = letter.parse().ok().filter(|letter| !BARE.contains(letter)) else {
            return self.refuse(line, format!("`{letter}` cannot stand for a piece"), "use one letter or digit");
        };
        if draft.legend.insert(letter, None).is_some() {
            return self.refuse(line, format!("`{letter}` is in this room's legend twice"), "use another letter");
        }
        let meaning = name(meaning);
        let (kind, load) = meaning.split_once("-with-").unwrap_or((&meaning, ""));
        let load: Vec<&str> =
            load.split(',').map(|thing| thing.trim_matches('-')).filter(|thing| !thing.is_empty()).collect();
        let lore = self.lore;
        let is_thing = |kind: &str| lore.class_of(kind) == Some(Class::Thing);
        if let Some(unknown) = [kind].iter().chain(&load).find(|kind| !is_thing(kind)) {
            let close = closest(unknown, lore.kinds.keys().map(String::as_str).filter(|kind| is_thing(kind)));
            let fix = close
                .map_or("add it to the lore, and pass --lore".to_owned(), |close| format!("did you mean `{close}`?"));
            return self.refuse(line, format!("`{unknown}` is no kind of thing"), &fix);
        }
        if !load.is_empty() && lore.scenery(kind).1.top.is_none() {
            return self.refuse(line, format!("nothing can be put on or in `{kind}`"), "give its decoration a `top`");
        }
        if let Some(large) = load.iter().find(|thing| lore.scenery(thing).1.form != Form::Loose) {
            return self.refuse(line, format!("`{large}` is too large to put there"), "give it a letter of its own");
        }
        draft.legend.insert(letter, Some((kind.to_owned(), load.into_iter().map(str::to_owned).collect())));
        Some(())
    }

    fn example(&mut self, draft: &Draft) -> Option<Example> {
        let Some(first) = draft.grids.first() else {
            return self.refuse(
                draft.heading,
                "this room has no grid".to_owned(),
                "draw it in rows that start with `|`",
            );
        };
        let width = draft.grids.iter().flatten().map(|(_, row)| row.len()).max().unwrap_or(0);
        let too_large = |reader: &mut Self| {
            let fix = format!("keep to {MAX_GRIDS} grids of {MAX_SIDE} x {MAX_SIDE} tiles, and to {MAX_PIECES} pieces");
            reader.refuse(draft.heading, "this room is too large".to_owned(), &fix)
        };
        if width.max(first.len()) > MAX_SIDE || draft.grids.len() > MAX_GRIDS {
            return too_large(self);
        }
        if let Some(grid) = draft.grids.iter().find(|grid| grid.len() != first.len()) {
            let message = format!("this grid has {} rows, and the room's first has {}", grid.len(), first.len());
            return self.refuse(
                grid[0].0,
                message,
                "a blank line starts another layer of the same room: make them alike",
            );
        }
        let pieces: Vec<Piece> = draft.grids.iter().flat_map(|grid| self.pieces(grid, draft)).collect();
        if pieces.iter().map(|piece| 1 + piece.load.len()).sum::<usize>() > MAX_PIECES {
            return too_large(self);
        }
        let hung = pieces.iter().filter(|piece| piece.decoration.form == Form::Hung);
        let hung: BTreeSet<Tile> = hung.flat_map(|piece| piece.area.tiles()).collect();
        let bounds = TileRect { min: Tile::default(), max: Tile::new(width as i32 - 1, first.len() as i32 - 1) };
        let plot =
            Plot::new(bounds, bounds.centre(), true, |tile| match first[tile.y as usize].1.get(tile.x as usize) {
                None | Some('#' | ' ') => Footing::Wall,
                Some('+') => Footing::Entrance,
                _ if hung.contains(&tile) => Footing::Face,
                _ => Footing::Free,
            });
        Some(Example { motif: draft.motif.clone(), plot, pieces })
    }

    /// Cuts each run of a letter into footprints, from the top left.
    fn pieces(&mut self, grid: &[(Line, Vec<char>)], draft: &Draft) -> Vec<Piece> {
        let letter_at = |tile: Tile| grid.get(tile.y as usize).and_then(|(_, row)| row.get(tile.x as usize)).copied();
        let mut pieces = Vec::new();
        let mut taken = BTreeSet::new();
        let mut refused = BTreeSet::new();
        for (y, (line, row)) in (0..).zip(grid) {
            for (tile, &letter) in (0..).map(|x| Tile::new(x, y)).zip(row) {
                if BARE.contains(&letter) || taken.contains(&tile) || refused.contains(&letter) {
                    continue;
                }
                let (message, fix) = match draft.legend.get(&letter) {
                    None => (
                        format!("`{letter}` is not in this room's legend"),
                        format!("add a line such as `{letter} = table`"),
                    ),
                    Some(None) => continue,
                    Some(Some((kind, load))) => {
                        let piece = Piece { load: load.clone(), ..Piece::new(kind, tile, self.lore) };
                        let area = piece.area;
                        if area.tiles().all(|tile| letter_at(tile) == Some(letter) && taken.insert(tile)) {
                            pieces.push(piece);
                            continue;
                        }
                        let fix = format!("draw it {} wide and {} deep", area.width(), area.height());
                        (format!("the `{letter}` in column {} does not have the shape of `{kind}`", tile.x + 1), fix)
                    }
                };
                refused.insert(letter);
                self.refuse::<()>(*line, message, &fix);
            }
        }
        pieces
    }
}
