//! A world's open tiles, flooded once into areas, so that each question of reach is one about a
//! small graph. Each gate is an area of its own.

use super::{GameWorld, Spot};
use crate::base::grid::{Layer, Tile, TileRect};

/// Gate `n` is area `n`.
type AreaId = u32;
const NONE: AreaId = AreaId::MAX;

/// Whether the hero is trusted to fit between two solid tiles that touch by a corner.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Corners {
    /// To show that something can be reached, assume not.
    Block,
    /// To show that it cannot, assume so.
    Leak,
}

pub(super) struct Areas {
    labels: Vec<Layer<AreaId>>,
    /// Each area's map, and the rectangle around it.
    extents: Vec<(usize, TileRect)>,
    /// What each area touches, and what that takes for granted.
    contacts: Vec<Vec<(AreaId, Corners)>>,
    gates: usize,
}

/// The areas that can be reached from somewhere.
pub(super) struct Reach<'a> {
    areas: &'a Areas,
    reached: Vec<bool>,
}

impl Areas {
    pub fn new(world: &GameWorld) -> Self {
        let mut areas = Areas {
            labels: world.maps.iter().map(|map| Layer::new(map.width, map.height, NONE)).collect(),
            extents: world.gates.iter().map(|gate| (gate.map, gate.tiles)).collect(),
            contacts: vec![Vec::new(); world.gates.len()],
            gates: world.gates.len(),
        };
        let mut touching = Vec::new();
        for (id, gate) in (0..).zip(&world.gates) {
            for tile in gate.tiles.tiles().filter(|&tile| !world.maps[gate.map].solid.get(tile)) {
                areas.labels[gate.map].set(tile, id);
                let spot = |step| Spot { map: gate.map, tile: tile + step };
                touching.extend(Tile::STEPS.map(|step| (spot(Tile::default()), spot(step), Corners::Block)));
                touching.extend(Tile::DIAGONALS.map(|step| (spot(Tile::default()), spot(step), Corners::Leak)));
            }
        }
        for (index, map) in world.maps.iter().enumerate() {
            for (tile, _) in map.solid.entries() {
                if areas.labels[index].get(tile) == NONE {
                    areas.flood(Spot { map: index, tile }, &map.solid, &mut touching);
                }
            }
        }
        touching.extend(world.links.iter().map(|link| (link.from, link.to, Corners::Block)));
        for (a, b, corners) in touching {
            let (a, b) = (areas.label(a), areas.label(b));
            if a != b && a != NONE && b != NONE {
                areas.contacts[a as usize].push((b, corners));
                areas.contacts[b as usize].push((a, corners));
            }
        }
        areas
    }

    /// Labels a new area, and notes where it touches an open tile by a corner alone.
    fn flood(&mut self, from: Spot, solid: &Layer<bool>, touching: &mut Vec<(Spot, Spot, Corners)>) {
        let (id, labels) = (self.extents.len() as AreaId, &mut self.labels[from.map]);
        let mut extent = TileRect::around(from.tile, 0, 0);
        let mut frontier = vec![from.tile];
        labels.set(from.tile, id);
        while let Some(tile) = frontier.pop() {
            extent = extent.including(tile);
            let (is_solid, known, mut joined) = (solid.around(tile), labels.around(tile), [false; 4]);
            for (side, &step) in Tile::STEPS.iter().enumerate() {
                let is_new = known[side] == NONE && !is_solid[side];
                if is_new {
                    labels.set(tile + step, id);
                    frontier.push(tile + step);
                }
                joined[side] = is_new || known[side] == id;
            }
            for (side, &step) in Tile::DIAGONALS.iter().enumerate() {
                if !joined[side] && !joined[(side + 1) % 4] && !is_solid[4 + side] {
                    touching.push((Spot { tile, ..from }, Spot { tile: tile + step, ..from }, Corners::Leak));
                }
            }
        }
        self.extents.push((from.map, extent));
        self.contacts.push(Vec::new());
    }

    fn label(&self, spot: Spot) -> AreaId {
        self.labels[spot.map].get(spot.tile)
    }

    /// The gate on a tile, if there is one.
    pub fn gate_at(&self, spot: Spot) -> Option<usize> {
        Some(self.label(spot) as usize).filter(|&id| id < self.gates)
    }

    /// Everywhere that can be reached from `from` while the gates for which `closed` holds are shut.
    pub fn reach(&self, from: Spot, corners: Corners, closed: impl Fn(usize) -> bool) -> Reach<'_> {
        let mut reached = vec![false; self.extents.len()];
        let mut frontier = vec![self.label(from)];
        while let Some(id) = frontier.pop() {
            let index = id as usize;
            if id != NONE && !(index < self.gates && closed(index)) && !std::mem::replace(&mut reached[index], true) {
                let usable =
                    self.contacts[index].iter().filter(|contact| corners == Corners::Leak || contact.1 == corners);
                frontier.extend(usable.map(|&(other, _)| other));
            }
        }
        Reach { areas: self, reached }
    }

    /// Whether `to` can be walked to from `from`.
    pub fn joins(&self, from: Spot, to: Spot, closed: impl Fn(usize) -> bool) -> bool {
        let same_area = self.label(from) == self.label(to) && self.label(to) != NONE && self.gate_at(to).is_none();
        same_area || self.reach(from, Corners::Block, closed).includes(to)
    }
}

impl Reach<'_> {
    pub fn includes(&self, spot: Spot) -> bool {
        self.reached.get(self.areas.label(spot) as usize) == Some(&true)
    }

    /// The map and the rectangle around each area.
    pub fn extents(&self) -> impl Iterator<Item = (usize, TileRect)> {
        self.areas.extents.iter().zip(&self.reached).filter(|&(_, &reached)| reached).map(|(&extent, _)| extent)
    }
}
