//! Example rooms as text.

use super::example::Piece;
use super::{Example, FORMAT};
use crate::base::grid::Tile;
use crate::generate::interiors::arrange::Footing;
use std::collections::BTreeMap;

pub(crate) fn write(examples: &[Example]) -> String {
    format!("format {FORMAT}\n{}", examples.iter().map(room).collect::<String>())
}

fn room(Example { motif, plot, pieces }: &Example) -> String {
    let mut legend: BTreeMap<char, String> = BTreeMap::new();
    // Rugs have a grid of their own, since furniture stands on them.
    let mut grids: [BTreeMap<Tile, char>; 2] = Default::default();
    for piece in pieces {
        let meaning = meaning(piece);
        let letter = letters(&piece.kind).find(|letter| legend.get(letter).is_none_or(|known| *known == meaning));
        let letter = letter.unwrap_or('?');
        legend.insert(letter, meaning);
        grids[usize::from(piece.decoration.is_rug())].extend(piece.area.tiles().map(|tile| (tile, letter)));
    }
    let mut text = format!("\nroom {motif}\n");
    for (_, grid) in grids.iter().enumerate().filter(|(layer, grid)| *layer == 0 || !grid.is_empty()) {
        for tile in plot.bounds.tiles() {
            let bare = match plot.footing(tile) {
                Footing::Wall | Footing::Face => '#',
                Footing::Entrance => '+',
                Footing::Free | Footing::Clear => '.',
            };
            if tile.x == plot.bounds.min.x {
                text.push('|');
            }
            text.push(grid.get(&tile).copied().unwrap_or(bare));
            if tile.x == plot.bounds.max.x {
                text.push('\n');
            }
        }
        text.push('\n');
    }
    text + &legend.iter().map(|(letter, meaning)| format!("{letter} = {meaning}\n")).collect::<String>()
}

fn meaning(Piece { kind, load, .. }: &Piece) -> String {
    let mut load = load.clone();
    load.sort();
    if load.is_empty() { kind.clone() } else { format!("{kind} with {}", load.join(", ")) }
}

/// The letters that may stand for a kind, its own first. The ideographs outnumber the tiles of any room.
fn letters(kind: &str) -> impl Iterator<Item = char> {
    let own = kind.chars().filter(char::is_ascii_alphabetic).flat_map(|letter| [letter, letter.to_ascii_uppercase()]);
    own.chain('a'..='z').chain('A'..='Z').chain('0'..='9').chain('α'..='ω').chain('а'..='я').chain('一'..='龥')
}
