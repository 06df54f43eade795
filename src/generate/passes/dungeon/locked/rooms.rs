//! The floor of each cell: a room piece of the overlay, with a clear lane to each doorway.

use super::Works;
use crate::base::grid::{Tile, TileRect};
use crate::base::quick_hash::QuickMap;
use crate::generate::mission::cells::Role;
use crate::generate::passes::canvas::Use;
use crate::generate::passes::dungeon::pieces::lay;
use crate::lore::mission::Feature;
use crate::lore::{Purpose, ROCK, STAIR_HEAD, STAIRS};
use rand::RngExt;
use rand::seq::IndexedRandom;

/// From the middle of a floor to its edge.
const PASSAGE: Tile = Tile::new(1, 1);
const LANDING: Tile = Tile::new(4, 2);
const CLOSET: Tile = Tile::new(4, 3);
const CHAMBER: Tile = Tile::new(4, 4);
const HALL: Tile = Tile::new(6, 4);
const YARD: Tile = Tile::new(7, 5);
/// The share of a rough room's rim that stays rock.
const ROUGHNESS: f64 = 0.3;

/// What a cell's floor is like.
struct Shape {
    reach: Tile,
    /// Without one, it is kept bare.
    piece: Option<Purpose>,
}

impl Works<'_, '_> {
    /// Gives all tiles that have been dug.
    pub(super) fn dig_cells(&mut self) -> Vec<Tile> {
        (0..self.cells.cells.len()).flat_map(|cell| self.dig(cell)).collect()
    }

    fn shape(&self, cell: usize) -> Shape {
        let index = self.cells.cells[cell].room;
        let has = |feature| self.mission.rooms[index].has(&feature);
        let is_large = self.shapes_of(index).iter().any(|shape| shape.purpose == Some(Purpose::Compound));
        let (reach, piece) = match self.cells.cells[cell].role {
            Role::Passage => (PASSAGE, None),
            Role::Stairs => (LANDING, None),
            Role::Room if self.has_story_puzzle(index) => (YARD, None),
            Role::Room if self.has_scenes(index) => (HALL, None),
            Role::Room if self.has_puzzle(index) => (YARD, None),
            Role::Room if has(Feature::Trap) => (HALL, None),
            Role::Room if has(Feature::Boss) => (HALL, Some(Purpose::Final)),
            Role::Room if has(Feature::Ambush) || has(Feature::Enemies) && is_large => (HALL, Some(Purpose::Compound)),
            Role::Room if has(Feature::Enemies) => (CHAMBER, Some(Purpose::Basic)),
            Role::Room if has(Feature::Start) || has(Feature::Rest) => (CLOSET, Some(Purpose::Initial)),
            Role::Room if has(Feature::Goal) => (CLOSET, Some(Purpose::Final)),
            Role::Room => (CLOSET, Some(Purpose::Basic)),
        };
        Shape { reach, piece }
    }

    /// The letters of a room piece that fits a floor. Only one that fills the floor keeps its rock.
    fn letters(&mut self, purpose: Purpose, bounds: TileRect) -> QuickMap<Tile, char> {
        let size = Tile::new(bounds.width(), bounds.height());
        let mut pieces: Vec<_> = self.style.overlay.pieces[&purpose].iter().collect();
        pieces.retain(|piece| (3..=size.x).contains(&piece.size().x) && piece.size().y <= size.y);
        let rows = pieces.choose(&mut self.chance).map(|piece| piece.grown(size)).unwrap_or_default();
        let width = rows.first().map_or(0, Vec::len) as i32;
        let corner = bounds.centre() - Tile::new(width / 2, rows.len() as i32 / 2);
        let is_whole = Tile::new(width, rows.len() as i32) == size;
        let letters = (0..)
            .zip(rows)
            .flat_map(|(y, row)| (0..).zip(row).map(move |(x, letter)| (corner + Tile::new(x, y), letter)));
        letters.filter(|&(_, letter)| letter != ROCK || is_whole).collect()
    }

    fn dig(&mut self, cell: usize) -> Vec<Tile> {
        let overlay = self.style.overlay;
        let middle = self.middle(cell);
        let Shape { reach, piece } = self.shape(cell);
        let bounds = TileRect::around(middle, reach.x, reach.y);
        self.floors.push(bounds);
        if self.places.iter().any(|&room| self.cells.of_room(room) == cell) {
            return Vec::new();
        }
        let lane = |step: Tile| TileRect::of(middle).including(self.edge(cell, step) - step);
        let lanes = self.cells.openings(cell).into_iter().map(lane).chain([TileRect::of(middle)]);
        let lanes: Vec<TileRect> = lanes.map(|lane| lane.grown(1)).collect();
        let letters = piece.map(|purpose| self.letters(purpose, bounds)).unwrap_or_default();

        let is_rough = overlay.fray > 0 && self.cells.cells[cell].role == Role::Room;
        let mut floor: Vec<Tile> = lanes.iter().flat_map(|lane| lane.tiles()).collect();
        for tile in bounds.tiles().filter(|tile| letters.get(tile) != Some(&ROCK)) {
            let rims =
                usize::from((tile.x - middle.x).abs() == reach.x) + usize::from((tile.y - middle.y).abs() == reach.y);
            if !is_rough || rims == 0 || rims == 1 && !self.chance.random_bool(ROUGHNESS) {
                floor.push(tile);
            }
        }
        floor.sort_unstable();
        floor.dedup();
        let [ground, way, bridge] =
            [&overlay.ground, &overlay.way, &overlay.bridge].map(|name| self.canvas.ground(name));
        let mark = |tile: &Tile| overlay.key.get(letters.get(tile)?);
        for &tile in &floor {
            let own = mark(&tile).and_then(|mark| mark.ground.as_ref()).map(|name| self.canvas.ground(name));
            let (ground, usage) = match (lanes.iter().any(|lane| lane.contains(tile)), own) {
                (true, Some(own)) if self.canvas.is_solid_ground(own) => (bridge, Use::Crossing),
                // Nothing is strewn where a lock may stand.
                (true, _) if !bounds.contains(tile) => (way, Use::Crossing),
                (true, _) => (own.unwrap_or(ground), Use::Verge),
                (false, _) => (own.unwrap_or(ground), Use::Free),
            };
            lay(&mut self.canvas, tile, ground, usage);
        }
        // Each letter is one decoration throughout a room, which keeps it symmetric.
        let variety = usize::from(self.chance.random::<u16>());
        for (&tile, mark) in floor.iter().filter_map(|tile| Some((tile, mark(tile).filter(|it| !it.of.is_empty())?))) {
            let piece = self.canvas.piece(&mark.of[variety % mark.of.len()]);
            let Tile { x, y } = piece.footprint(Tile::default()).max;
            let corner = tile - Tile::new(x * i32::from(tile.x > middle.x), y * i32::from(tile.y > middle.y));
            self.canvas.try_put(piece, corner, &mut self.chance);
        }
        if piece.is_none() && reach == HALL && self.has_scenes(self.cells.cells[cell].room) {
            self.add_ornaments(middle, variety);
        }
        floor
    }

    /// Four of a kind. No scene stands on an odd column, and so far from a rough rim they cut none of it off.
    fn add_ornaments(&mut self, middle: Tile, variety: usize) {
        let niches = self.style.overlay.niches.iter().map(|name| self.canvas.piece(name));
        let small: Vec<_> = niches.filter(|piece| piece.decoration.size == (1, 1)).collect();
        let Some(&piece) = small.get(variety % small.len().max(1)) else { return };
        for corner in Tile::DIAGONALS {
            self.canvas.try_put(piece, middle + Tile::new(corner.x * 3, corner.y * 2), &mut self.chance);
        }
    }

    /// In an alcove of the north wall, aside from any doorway there.
    pub(super) fn add_stairs(&mut self, cell: usize) -> Option<Tile> {
        if self.cells.cells[cell].role != Role::Stairs {
            return None;
        }
        let opens_north = self.cells.openings(cell).contains(&Tile::new(0, -1));
        let tile = self.middle(cell) + Tile::new(if opens_north { LANDING.x - 1 } else { 0 }, -LANDING.y - 1);
        let ground = self.canvas.ground(&self.style.overlay.way);
        lay(&mut self.canvas, tile, ground, Use::Crossing);
        for name in [STAIRS, STAIR_HEAD] {
            let piece = self.canvas.piece(name);
            self.canvas.put(piece, tile, &mut self.chance);
        }
        Some(tile)
    }
}
