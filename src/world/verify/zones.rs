//! A world's open tiles, flooded once into zones, so that each question of reach is one about a
//! small graph of directed steps. Within a zone the hero walks freely. A gate or a lock is a zone of its own.

use crate::base::grid::{Layer, Tile, TileRect};
use crate::world::patches::Patches;
use crate::world::{GameWorld, LockKind, Spot};
use std::collections::BTreeSet;

/// An index into the zones.
pub(crate) type ZoneId = usize;

/// Whether the hero is trusted to fit between two solid tiles that touch by a corner.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Corners {
    /// To show that something can be reached, assume not.
    Block,
    /// To show that it cannot, assume so.
    Leak,
}

#[derive(Clone, Copy, PartialEq)]
enum Ground {
    Solid,
    Open,
    Gate(u32),
    Lock(u32),
}

/// A step from one zone into another. The step back, if there is one, is another.
#[derive(Clone, Copy)]
struct Step {
    to: ZoneId,
    is_by_corner: bool,
}

pub(crate) struct Zones {
    patches: Patches<Ground>,
    /// The steps out of each zone.
    steps: Vec<Vec<Step>>,
}

/// The zones that can be reached from somewhere.
pub(crate) struct Reach<'a> {
    zones: &'a Zones,
    reached: BTreeSet<ZoneId>,
}

impl Zones {
    pub fn new(world: &GameWorld) -> Self {
        let ground = |is_solid: bool| if is_solid { Ground::Solid } else { Ground::Open };
        let mut layers: Vec<Layer<Ground>> = world.maps.iter().map(|map| map.solid.map(ground)).collect();
        for (index, gate) in (0..).zip(&world.gates) {
            for tile in gate.tiles.tiles() {
                layers[gate.map].replace(tile, Ground::Open, Ground::Gate(index));
            }
        }
        for (index, lock) in (0..).zip(&world.locks) {
            for tile in lock.tiles.tiles() {
                layers[lock.map].replace(tile, Ground::Open, Ground::Lock(index));
            }
        }
        let patches = Patches::new(&layers);
        let ledge = |zone: usize| match patches.all[zone].value {
            Ground::Lock(lock) => Some(&world.locks[lock as usize]).filter(|lock| lock.kind == LockKind::Ledge),
            _ => None,
        };
        let mut steps = vec![Vec::new(); patches.all.len()];
        for contact in &patches.contacts {
            if [contact.from, contact.to].into_iter().filter_map(ledge).all(|ledge| ledge.across == contact.step) {
                steps[contact.from].push(Step { to: contact.to, is_by_corner: contact.is_by_corner() });
            }
        }
        for link in &world.links {
            let (Some(one), Some(other)) = (patches.at(link.from), patches.at(link.to)) else { continue };
            steps[one].push(Step { to: other, is_by_corner: false });
            steps[other].push(Step { to: one, is_by_corner: false });
        }
        Self { patches, steps }
    }

    /// The zone of an open tile.
    pub fn at(&self, spot: Spot) -> Option<ZoneId> {
        self.patches.at(spot)
    }

    /// The zones from which something on a tile can be touched. What lies on furniture is touched from beside it.
    pub fn beside(&self, spot: Spot) -> Vec<ZoneId> {
        match self.at(spot) {
            Some(zone) => vec![zone],
            None => spot.tile.neighbours().into_iter().filter_map(|tile| self.at(Spot { tile, ..spot })).collect(),
        }
    }

    /// Whether someone can be in a zone, while the gates for which `closed` holds are shut.
    pub fn is_open(&self, zone: ZoneId, closed: impl Fn(usize) -> bool) -> bool {
        !matches!(self.patches.all[zone].value, Ground::Gate(gate) if closed(gate as usize))
    }

    /// The zones that are one step on from a zone, whether they are open or not.
    pub fn next(&self, from: ZoneId, corners: Corners) -> impl Iterator<Item = ZoneId> {
        self.steps[from].iter().filter(move |step| corners == Corners::Leak || !step.is_by_corner).map(|step| step.to)
    }

    /// Everywhere that can be reached from `from` while the gates for which `closed` holds are shut.
    pub fn reach(&self, from: Spot, corners: Corners, closed: impl Fn(usize) -> bool) -> Reach<'_> {
        self.flood(from, corners, |zone| self.is_open(zone, &closed))
    }

    /// The index of the lock that a zone is.
    pub fn lock(&self, zone: ZoneId) -> Option<usize> {
        if let Ground::Lock(lock) = self.patches.all[zone].value { Some(lock as usize) } else { None }
    }

    pub fn map_of(&self, zone: ZoneId) -> usize {
        self.patches.all[zone].middle.map
    }

    /// Everywhere that can be reached from `from` through the zones that are open.
    pub fn flood(&self, from: Spot, corners: Corners, is_open: impl Fn(ZoneId) -> bool) -> Reach<'_> {
        let mut reached = BTreeSet::new();
        let mut frontier: Vec<ZoneId> = self.at(from).into_iter().collect();
        while let Some(zone) = frontier.pop() {
            if is_open(zone) && reached.insert(zone) {
                frontier.extend(self.next(zone, corners));
            }
        }
        Reach { zones: self, reached }
    }

    /// Whether `to` can be walked to from `from`.
    pub fn joins(&self, from: Spot, to: Spot, closed: impl Fn(usize) -> bool) -> bool {
        let is_one_zone = self.at(from).is_some_and(|zone| Some(zone) == self.at(to) && self.is_open(zone, &closed));
        is_one_zone || self.reach(from, Corners::Block, closed).includes(to)
    }
}

impl Reach<'_> {
    pub fn zones(&self) -> impl Iterator<Item = ZoneId> {
        self.reached.iter().copied()
    }

    pub fn includes(&self, spot: Spot) -> bool {
        self.zones.at(spot).is_some_and(|zone| self.reached.contains(&zone))
    }

    /// Its tiles on a map of some size.
    pub fn tiles(&self, map: usize, size: Tile) -> Layer<bool> {
        let mut layer = Layer::new(size.x, size.y, false);
        let runs =
            self.zones.patches.runs.iter().filter(|run| run.first.map == map && self.reached.contains(&run.patch));
        for tile in runs.flat_map(|run| run.tiles().tiles()) {
            layer.set(tile, true);
        }
        layer
    }

    /// Whether something on a tile can be touched.
    pub fn touches(&self, spot: Spot) -> bool {
        self.zones.beside(spot).iter().any(|zone| self.reached.contains(zone))
    }

    /// The map and the rectangle around each zone.
    pub fn extents(&self) -> impl Iterator<Item = (usize, TileRect)> {
        let patches = self.reached.iter().map(|&zone| &self.zones.patches.all[zone]);
        patches.map(|patch| (patch.middle.map, patch.extent))
    }
}
