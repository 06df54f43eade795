//! One chamber's tiles: the way through it, a room piece around that, and its walls.

use super::Room;
use crate::base::chance::Chance;
use crate::base::grid::{Layer, Tile, TileRect};
use crate::base::noise::Noise;
use crate::generate::blueprint::dungeon::Chamber;
use crate::generate::passes::canvas::{Canvas, Cell, Surface, Use};
use crate::generate::passes::roads::straight;
use crate::lore::grammar::Side;
use crate::lore::{Overlay, PIECE_SIDE, Purpose, ROCK};
use rand::RngExt;
use rand::seq::IndexedRandom;
use std::collections::{BTreeMap, BTreeSet};

/// From the axes of a cell to the edge of its floor, at the most.
const REACH: i32 = PIECE_SIDE / 2;
/// The tiles that each further cell adds to a hall.
const HALL_PITCH: i32 = 8;
/// The columns from one hanging to the next.
const HANGING_PITCH: i32 = 4;
const NICHE_PITCH: i32 = 5;
const LITTER: f64 = 0.04;

pub(super) fn dig<'a>(
    canvas: &mut Canvas<'a>,
    overlay: &'a Overlay,
    chamber: &'a Chamber,
    purpose: Purpose,
    cell: impl Fn(Tile) -> (TileRect, Tile),
    chance: &mut Chance,
) -> Room<'a> {
    let area = hall(chamber, TileRect { min: cell(chamber.cells.min).1, max: cell(chamber.cells.max).1 });
    let way = way(chamber, area, &cell);
    let mut letters = BTreeMap::new();
    let within_walls = TileRect { min: cell(chamber.cells.min).0.min, max: cell(chamber.cells.max).0.max }.grown(-1);
    let niches = niches(&way, area, within_walls).filter(|_| !overlay.niches.is_empty()).collect::<Vec<_>>();
    if let Some(piece) = overlay.pieces[&purpose].choose(chance) {
        let rows = piece.grown(Tile::new(area.width(), area.height()));
        let corner = area.centre() - Tile::new(rows[0].len() as i32 / 2, rows.len() as i32 / 2);
        for (y, row) in (0..).zip(rows) {
            letters
                .extend((0..).zip(row).filter(|it| it.1 != ROCK).map(|(x, letter)| (corner + Tile::new(x, y), letter)));
        }
    }
    let alcoves = chamber.contents.iter().filter(|_| purpose == Purpose::Basic);
    let alcoves =
        alcoves.flat_map(|&(_, side)| TileRect::around(area.centre() + side.step() * (REACH - 1), 1, 1).tiles());
    let mut floor: BTreeSet<Tile> = letters.keys().chain(&way).chain(&niches).copied().chain(alcoves).collect();
    fray(&mut floor, within_walls, overlay.fray, chance);

    let [ground, path, bridge] = [&overlay.ground, &overlay.way, &overlay.bridge].map(|name| canvas.ground(name));
    let mark = |tile: &Tile| overlay.key.get(letters.get(tile)?);
    for &tile in &floor {
        let own = mark(&tile).and_then(|mark| mark.ground.as_ref()).map(|name| canvas.ground(name));
        let (ground, usage) = match (way.contains(&tile), own) {
            (true, Some(own)) if canvas.is_solid_ground(own) => (bridge, Use::Crossing),
            (true, _) => (own.filter(|_| path == ground).unwrap_or(path), Use::Verge),
            (false, _) => (own.unwrap_or(ground), Use::Free),
        };
        lay(canvas, tile, ground, usage);
    }
    // Each letter is one decoration throughout a room, which keeps it symmetric.
    let variety = usize::from(chance.random::<u16>());
    for (&tile, mark) in floor.iter().filter_map(|tile| Some((tile, mark(tile).filter(|mark| !mark.of.is_empty())?))) {
        let piece = canvas.piece(&mark.of[variety % mark.of.len()]);
        let Tile { x, y } = piece.footprint(Tile::default()).max;
        // A large piece reaches from its letter towards the middle.
        let corner = tile - Tile::new(x * i32::from(tile.x > area.centre().x), y * i32::from(tile.y > area.centre().y));
        canvas.try_put(piece, corner, chance);
    }
    for tile in niches {
        let piece = canvas.piece(&overlay.niches[variety % overlay.niches.len()]);
        canvas.try_put(piece, tile, chance);
    }
    Room { chamber, purpose, bounds: area, floor: floor.into_iter().collect() }
}

pub(super) fn lay(canvas: &mut Canvas, tile: Tile, ground: u8, usage: Use) {
    canvas.reserve(tile, 0, usage);
    canvas.edit(tile, |cell| *cell = Cell { ground, surface: Surface::Inland, ..*cell });
}

/// What a chamber's floor keeps to: the middle of its cells, which a story's places may have made much wider.
fn hall(chamber: &Chamber, span: TileRect) -> TileRect {
    let size = (chamber.cells.max - chamber.cells.min) * HALL_PITCH;
    let min = span.centre() - Tile::new(size.x / 2, size.y / 2);
    TileRect { min, max: min + size }.grown(REACH)
}

/// Three tiles wide, from each opening into the hall, and on to where the first comes in with as few turns as can be.
fn way(chamber: &Chamber, hall: TileRect, cell: impl Fn(Tile) -> (TileRect, Tile)) -> BTreeSet<Tile> {
    let within = |&(own, side): &(Tile, Side)| {
        let centre = cell(own).1;
        side.along(hall.grown(-2).nearest(centre), hall.grown(-REACH).nearest(centre))
    };
    let first = (within(&chamber.openings[0]), chamber.openings[0].1);
    let mut way = BTreeSet::new();
    for opening @ &(own, side) in &chamber.openings {
        let (tiles, centre) = cell(own);
        let inner = within(opening);
        let mouth = tiles.nearest(centre + side.step() * (tiles.width() + tiles.height()));
        let approach = [mouth, centre, side.along(inner, centre)];
        let corners = [&approach[..], &Side::route((inner, side), first, hall.centre())].concat();
        let broad = straight(&corners).into_iter().flat_map(|tile| TileRect::around(tile, 1, 1).tiles());
        let beyond = TileRect::around(mouth + side.step() * 2, 1, 1);
        way.extend(broad.filter(|&tile| !beyond.contains(tile)));
    }
    way
}

/// Tiles that face each other across the passages to a hall, at even steps.
fn niches(way: &BTreeSet<Tile>, hall: TileRect, within: TileRect) -> impl Iterator<Item = Tile> {
    let is_due = |at: i32| at % NICHE_PITCH == 0;
    let pair = move |&middle: &Tile| {
        let is_passage = |&(across, along): &(Tile, Tile)| {
            let strip = |aside: i32| (-2..=2).map(move |ahead| middle + across * aside + along * ahead);
            (-2..=2).all(|aside: i32| strip(aside).all(|tile| way.contains(&tile) == (aside.abs() < 2)))
        };
        let (east, south) = (Tile::new(1, 0), Tile::new(0, 1));
        let axes = [(south, east), (east, south)].into_iter().zip([middle.x, middle.y]);
        let (across, _) = axes.filter(|&(_, at)| is_due(at)).map(|(axes, _)| axes).find(is_passage)?;
        Some([-2, 2].map(|aside| middle + across * aside))
    };
    way.iter().filter(move |&&tile| within.contains(tile) && !hall.grown(2).contains(tile)).filter_map(pair).flatten()
}

/// Adds ragged bays to a floor, within its area.
fn fray(floor: &mut BTreeSet<Tile>, area: TileRect, depth: u8, chance: &mut Chance) {
    let noise = Noise::new(chance.random(), "dungeon edges", 4.0);
    for round in 0..depth {
        let beside = floor.iter().flat_map(|tile| tile.neighbours()).filter(|&tile| area.contains(tile));
        let worn: Vec<Tile> = beside.filter(|&tile| noise.at(tile) > 0.4 + 0.2 * f32::from(round)).collect();
        floor.extend(worn);
    }
}

/// Every tile that touches a floor, even by a corner, and is nobody's yet.
pub(super) fn wall_in<'a>(
    canvas: &mut Canvas<'a>,
    overlay: &'a Overlay,
    floor: impl Iterator<Item = Tile>,
    chance: &mut Chance,
) {
    let (wall, ground) = (canvas.piece(&overlay.wall), canvas.ground(&overlay.ground));
    for tile in floor.flat_map(|tile| TileRect::around(tile, 1, 1).tiles()) {
        if !canvas.cell(tile).firm {
            lay(canvas, tile, ground, Use::Free);
            canvas.put(wall, tile, chance);
        }
    }
}

/// Hangs things on north walls, and strews litter.
pub(super) fn adorn(canvas: &mut Canvas, overlay: &Overlay, floor: impl Iterator<Item = Tile>, chance: &mut Chance) {
    let mut is_floor = Layer::new(canvas.bounds.width(), canvas.bounds.height(), false);
    for tile in floor {
        is_floor.set(tile, true);
    }
    let is_face = |canvas: &Canvas, tile: Tile| {
        is_floor.get(tile + Tile::new(0, 1)) && !is_floor.get(tile) && canvas.cell(tile).blocked
    };
    for (tile, _) in is_floor.entries() {
        let above = tile - Tile::new(0, 1);
        let is_bare = || (-1..=1).all(|x| is_face(canvas, above + Tile::new(x, 0))) && !canvas.cell(above).hidden;
        let turn = ((tile.x / HANGING_PITCH) as usize).checked_rem(overlay.hangings.len());
        if let Some(turn) = turn.filter(|_| tile.x % HANGING_PITCH == 0 && is_bare()) {
            let piece = canvas.piece(&overlay.hangings[turn]);
            canvas.put(piece, above, chance);
        }
        if let Some(name) = chance.random_bool(LITTER).then(|| overlay.litter.choose(chance)).flatten() {
            let piece = canvas.piece(name);
            canvas.try_put(piece, tile, chance);
        }
    }
}
