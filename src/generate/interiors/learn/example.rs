//! A furnished room, as a designer would describe it.

use crate::base::grid::{Tile, TileRect};
use crate::generate::interiors::arrange::{Footing, Placed, Plot};
use crate::generate::interiors::single_room::Interior;
use crate::lore::{Decoration, Form, Lore};

pub(crate) struct Example {
    pub motif: String,
    pub plot: Plot,
    pub pieces: Vec<Piece>,
}

pub(crate) struct Piece {
    pub kind: String,
    pub decoration: Decoration,
    pub area: TileRect,
    /// The kinds of the things on or in it.
    pub load: Vec<String>,
}

impl Piece {
    pub fn new(kind: &str, corner: Tile, lore: &Lore) -> Self {
        let decoration = lore.scenery(kind).1;
        let last = Tile::new(i32::from(decoration.size.0.max(1)) - 1, i32::from(decoration.size.1.max(1)) - 1);
        Self { kind: kind.to_owned(), decoration, area: TileRect { min: corner, max: corner + last }, load: Vec::new() }
    }
}

impl Example {
    pub fn of(motif: &str, interior: &Interior, placed: &[Placed], lore: &Lore) -> Self {
        let mut pieces: Vec<Piece> = Vec::new();
        for Placed { kind, at, .. } in placed {
            let mut piece = Piece::new(kind, *at, lore);
            piece.area = piece.area.moved(Tile::new(0, 1 - piece.area.height()));
            let carries = |host: &&mut Piece| {
                host.decoration.top.is_some() && !host.decoration.is_rug() && host.area.contains(*at)
            };
            match pieces.iter_mut().find(carries).filter(|_| piece.decoration.form == Form::Loose) {
                Some(host) => host.load.push(piece.kind),
                None => pieces.push(piece),
            }
        }
        let door = interior.threshold() + Tile::new(0, 1);
        let plot = Plot::new(interior.floor.grown(1), interior.hub, true, |tile| match tile {
            _ if tile == door => Footing::Entrance,
            _ if interior.floor.contains(tile) => Footing::Free,
            _ => Footing::Wall,
        });
        Self { motif: motif.to_owned(), plot, pieces }
    }
}
