//! What stands on each tile of a cliff: rock, stairs, falling water or a ledge.

use super::ledges;
use crate::base::grid::Tile;
use crate::generate::passes::canvas::{Canvas, Surface, Use};
use crate::generate::passes::draft::{Draft, PassResult};
use std::collections::BTreeMap;

/// Each `bool` says whether the land drops on that side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Cliff {
    /// The upper and the lower row of a cliff that looks south.
    Face {
        west: bool,
        east: bool,
    },
    Foot {
        west: bool,
        east: bool,
    },
    /// The edge of one that looks any other way.
    Rim {
        north: bool,
        west: bool,
        east: bool,
    },
    /// Where a northern rim turns inwards.
    Nook {
        is_west: bool,
    },
}

pub(crate) type Cliffs = BTreeMap<Tile, Cliff>;

const SOUTH: Tile = Tile::new(0, 1);

impl Cliff {
    /// The step that leads down it, unless it is a corner.
    pub(super) fn downhill(self) -> Option<Tile> {
        match self {
            Cliff::Face { west: false, east: false } | Cliff::Foot { west: false, east: false } => Some(SOUTH),
            Cliff::Rim { north: true, west: false, east: false } => Some(Tile::new(0, -1)),
            Cliff::Rim { north: false, west, east } if west != east => Some(Tile::new(if west { -1 } else { 1 }, 0)),
            _ => None,
        }
    }

    /// Its decoration and frame, as rock.
    fn rock(self, tile: Tile) -> (&'static str, u8) {
        let ends = |west: bool, east: bool| u8::from(west) + 2 * u8::from(east);
        // A stretch between two ends has two looks.
        let stretch = |west: bool, east: bool| if west || east { ends(west, east) } else { 3 * (tile.x % 2) as u8 };
        match self {
            Cliff::Face { west, east } => ("cliff-face", stretch(west, east)),
            Cliff::Foot { west, east } => ("cliff-foot", stretch(west, east)),
            Cliff::Rim { north, west, east } => ("cliff-rim", ends(west, east) + 4 * u8::from(north)),
            Cliff::Nook { is_west } => ("cliff-nook", is_west.into()),
        }
    }
}

pub(in crate::generate::passes) fn build(draft: &mut Draft) -> PassResult {
    ledges::cut(draft);
    let Draft { canvas, cliffs, .. } = draft;
    for (&tile, &cliff) in &*cliffs {
        let (name, frame) = match (cliff.downhill(), cliff) {
            (downhill, _) if canvas.cell(tile).usage != Use::Free => {
                ("cliff-stairs", u8::from(downhill.is_some_and(|it| it.y == 0)))
            }
            (_, Cliff::Face { .. }) if is_in_river(canvas, tile - SOUTH, SOUTH * 3) => ("waterfall", 0),
            (_, Cliff::Foot { .. }) if is_in_river(canvas, tile - SOUTH * 2, SOUTH * 3) => ("waterfall-foot", 0),
            (Some(step), Cliff::Rim { .. }) if is_in_river(canvas, tile - step, step * 2) => ("rapids", 0),
            _ => cliff.rock(tile),
        };
        canvas.put_frame(name, tile, frame);
    }
    Ok(())
}

/// Whether there is a river above a drop, and any water so far below.
fn is_in_river(canvas: &Canvas, above: Tile, drop: Tile) -> bool {
    canvas.cell(above).surface == Surface::River && !canvas.cell(above + drop).is_land()
}
