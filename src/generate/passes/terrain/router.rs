//! Finding the line of a road, on a lattice that is a few tiles wide.

use crate::base::grid::{Layer, Tile, TileRect, cheapest_way};
use crate::base::noise::Noise;
use crate::generate::blueprint::site::Site;
use crate::generate::blueprint::venue::ROAD_GAP;
use crate::generate::passes::canvas::Canvas;

/// The tiles from one node to the next.
pub(super) const PITCH: i32 = 3;

/// What a step onto a node costs. Noise adds up to `ROUGH` on land, which makes roads wind.
const ROAD: u16 = 5;
const LAND: u16 = 9;
const ROUGH: f32 = 16.0;
const SHORE: u16 = 14;
const BUILT_UP: u16 = 50;
const WATER: u16 = 26;
/// What it costs to leave the land.
const EMBARKING: i32 = 70;
const CLOSED: u16 = 0;

pub(super) struct Router {
    costs: Layer<u16>,
    pub bounds: TileRect,
}

pub(super) fn node(tile: Tile) -> Tile {
    Tile::new((tile.x + PITCH / 2).div_euclid(PITCH), (tile.y + PITCH / 2).div_euclid(PITCH))
}

impl Router {
    pub fn new(canvas: &Canvas, places: &[Site], seed: u64) -> Self {
        let rough = Noise::new(seed, "going", 16.0);
        let bounds = TileRect { min: Tile::new(2, 2), max: node(canvas.bounds.max) - Tile::new(2, 2) };
        let mut costs = Layer::new(bounds.max.x + 1, bounds.max.y + 1, CLOSED);
        for (at, tile) in bounds.tiles().map(|at| (at, at * PITCH)) {
            let is_wet = TileRect::around(tile, 2, 2).tiles().any(|near| !canvas.cell(near).is_land());
            let cost = LAND + (ROUGH * rough.at(tile) * rough.at(tile)) as u16 + if is_wet { SHORE } else { 0 };
            costs.set(at, if canvas.cell(tile).is_land() { cost.min(WATER - 1) } else { WATER });
        }
        let nodes = |area: TileRect| {
            TileRect { min: node(area.min), max: node(area.max) }.tiles().filter(move |&at| area.contains(at * PITCH))
        };
        for at in places.iter().flat_map(|site| nodes(site.core)) {
            if !matches!(costs.get(at), WATER | CLOSED) {
                costs.set(at, BUILT_UP);
            }
        }
        let venues = places.iter().filter_map(|site| site.venue.as_ref());
        for at in venues.flat_map(|venue| nodes(venue.grounds().grown(ROAD_GAP - 1))) {
            costs.set(at, CLOSED);
        }
        Self { costs, bounds }
    }

    pub fn is_open(&self, at: Tile) -> bool {
        self.costs.get(at) != CLOSED
    }

    pub fn is_water(&self, at: Tile) -> bool {
        self.costs.get(at) == WATER
    }

    pub fn is_road(&self, at: Tile) -> bool {
        self.costs.get(at) == ROAD
    }

    /// Whether it is land, with no place on it and no water near.
    pub fn is_wild(&self, at: Tile) -> bool {
        (LAND..LAND + SHORE).contains(&self.costs.get(at))
    }

    /// Later roads then like to join this one.
    pub fn wear(&mut self, nodes: &[Tile]) {
        for &at in nodes {
            if self.costs.get(at) != WATER {
                self.costs.set(at, ROAD);
            }
        }
    }

    /// The cheapest way from any of `starts` to a node for which `is_goal` holds, by A*. `aim` says
    /// about where those are. Without `may_sail`, it crosses no more water than a river.
    pub fn route(
        &self,
        starts: &[Tile],
        aim: Option<TileRect>,
        may_sail: bool,
        is_goal: impl Fn(Tile) -> bool,
    ) -> Option<Vec<Tile>> {
        let estimate = |at: Tile| {
            let Tile { x, y } = aim.map_or(at, |aim| aim.nearest(at)) - at;
            (i32::from(ROAD + 2) * (7 * x.abs().max(y.abs()) + 3 * x.abs().min(y.abs())), 0)
        };
        cheapest_way(starts, estimate, is_goal, |at, go| {
            let is_afloat = self.costs.get(at) == WATER;
            for (steps, length) in [(Tile::STEPS, 7), (Tile::DIAGONALS, 10)] {
                for step in steps {
                    let going = self.costs.get(at + step);
                    let cuts_corner =
                        !self.is_open(at + Tile::new(step.x, 0)) || !self.is_open(at + Tile::new(0, step.y));
                    if going != CLOSED && !cuts_corner && (going != WATER || !is_afloat || may_sail) {
                        let embarking = if going == WATER && !is_afloat { 7 * EMBARKING } else { 0 };
                        go(at + step, length * i32::from(going) + embarking);
                    }
                }
            }
        })
    }
}

/// The corners of a line through tiles, each pulled towards its neighbours. The ends stay.
pub(super) fn smoothed(corners: &[Tile]) -> Vec<Tile> {
    let mean = |three: &[Tile]| {
        let Tile { x, y } = three[0] + three[1] * 2 + three[2];
        Tile::new((x + 2).div_euclid(4), (y + 2).div_euclid(4))
    };
    corners.first().copied().into_iter().chain(corners.windows(3).map(mean)).chain(corners.last().copied()).collect()
}
