//! One room by itself, to try a motif on: a floor, its walls, and a doorway in the south.

use super::arrange::{Footing, Placed, Plot};
use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::generate::passes::canvas::Canvas;
use crate::lore::{Environment, Lore, RoomStyle, VOID};
use crate::world::Map;
use rand::seq::IndexedRandom;

/// The tiles from the edge of the map to the floor: the void, and a wall as deep as the doorway.
const MARGIN: i32 = 3;
const DOORWAY: i32 = 2;

pub(crate) struct Interior<'a> {
    lore: &'a Lore,
    style: &'a RoomStyle,
    indoors: &'a Environment,
    pub floor: TileRect,
    pub hub: Tile,
    /// How many columns and rows stay clear on each side of the hub.
    pub reach: Tile,
}

impl<'a> Interior<'a> {
    pub const MIN_SIZE: Tile = Tile::new(3, 3);

    /// `None` unless the style is one for indoors. An even width grows by one, to have the door in the middle.
    pub fn new(style: &str, size: Tile, lore: &'a Lore) -> Option<Self> {
        let style = lore.rooms.get(style)?;
        let last = Tile::new((size.x.max(Self::MIN_SIZE.x) | 1) - 1, size.y.max(Self::MIN_SIZE.y) - 1);
        let floor = TileRect { min: Tile::default(), max: last }.moved(Tile::new(MARGIN, MARGIN));
        let hub = Tile::new(floor.centre().x, floor.max.y - 1);
        Some(Self { lore, style, indoors: style.indoors.as_ref()?, floor, hub, reach: Tile::new(1, 1) })
    }

    /// The outer tile of the doorway.
    pub fn exit(&self) -> Tile {
        self.threshold() + Tile::new(0, DOORWAY)
    }

    /// The tile of the floor just inside the doorway.
    pub fn threshold(&self) -> Tile {
        Tile::new(self.floor.centre().x, self.floor.max.y)
    }

    /// The floor around the hub that stays clear.
    pub fn kept_clear(&self) -> TileRect {
        let TileRect { min, max } = TileRect::around(self.hub, self.reach.x, self.reach.y);
        TileRect { min: self.floor.nearest(min), max: self.floor.nearest(max) }
    }

    pub fn plot(&self) -> Plot {
        let kept_clear = self.kept_clear();
        let threshold = self.threshold();
        let turn = TileRect::of(Tile::new(threshold.x, self.hub.y));
        let ways = [kept_clear, turn.including(threshold), turn.including(self.hub)];
        Plot::new(self.floor.grown(1), self.hub, true, |tile| match tile {
            _ if tile == threshold => Footing::Entrance,
            _ if self.floor.contains(tile + Tile::new(0, 1)) && tile.y < self.floor.min.y => Footing::Face,
            _ if !self.floor.contains(tile) => Footing::Wall,
            _ if ways.iter().any(|way| way.contains(tile)) => Footing::Clear,
            _ => Footing::Free,
        })
    }

    pub fn to_map(&self, name: String, pieces: &[Placed], chance: &mut Chance) -> Map {
        let mut canvas = Canvas::over(VOID, self.floor.max + Tile::new(MARGIN + 1, MARGIN + 1), self.lore);
        let doorway = TileRect::of(self.exit()).including(self.threshold() + Tile::new(0, 1));
        let mut walls = self.floor.grown(1);
        walls.max.y = doorway.max.y;
        for tile in walls.tiles() {
            let is_open = self.floor.contains(tile) || doorway.contains(tile);
            // Grounds blend half a tile outwards, and the floor would show beyond the walls.
            if is_open || self.floor.grown(1).contains(tile) {
                let ground = canvas.ground(self.ground(tile));
                canvas.edit(tile, |cell| cell.ground = ground);
            }
            if !is_open {
                let wall = canvas.piece(self.style.walls.choose(chance).unwrap_or(&self.indoors.wall));
                canvas.put(wall, tile, chance);
            }
        }
        canvas.furnish(pieces, chance);
        canvas.into_map(name)
    }

    fn ground(&self, tile: Tile) -> &'a str {
        let Environment { ground, path, .. } = self.indoors;
        let from_axis = (tile.x - self.threshold().x).abs();
        let is_runner =
            from_axis <= i32::from(self.floor.width() >= 9 && self.floor.contains(tile)) && tile.y > self.floor.min.y;
        // The south wall hides the row behind it.
        let is_at_wall = !self.floor.grown(-1).contains(tile);
        match &self.style.border {
            _ if is_runner && path != ground => path,
            Some(border) if is_at_wall => border,
            _ => ground,
        }
    }
}
