//! The room generators, for the benchmark. This is not part of the stable API.

use super::item::ItemId;
use super::room::Room;
use super::{Brief, lay_out};
use crate::base::chance::stream;
use crate::base::grid::Tile;
use crate::generate::interiors::single_room::Interior;
use crate::lore::Lore;
use crate::world::Furnishing;
use std::time::{Duration, Instant};

/// How well one room follows its motif.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RoomStudy {
    /// How many pieces chance gave the room.
    pub drawn: usize,
    /// How many of them found a spot.
    pub placed: usize,
    /// How many relations chance gave those pieces.
    pub relations: usize,
    /// How many of them hold. None holds for a piece that was left out.
    pub satisfied: usize,
    /// The cost that the optimising generator lowers.
    pub cost: i32,
    /// How long the generator took.
    pub time: Duration,
}

impl RoomStudy {
    /// One room for each motif for indoors. Both generators are given the same pieces for the same seed.
    pub fn of_all(size: Tile, furnishing: Furnishing, seed: u64, lore: &Lore) -> Vec<Self> {
        let study = |motif: &String| {
            let plot = Interior::new(lore.of_motif(motif, |motif| motif.style.as_deref())?, size, lore)?.plot();
            let brief = Brief { graph: lore.factor_graph(motif), demands: Vec::new() };
            let start = Instant::now();
            let room = Room::new(&plot);
            let layout = lay_out(&room, &brief, furnishing, lore, &mut stream(seed, motif)).ok()?;
            std::hint::black_box(layout.finish(0));
            let time = start.elapsed();
            let ids = (0..layout.items.len()).filter(|&id| !layout.items[id].is_orphan);
            let satisfied = |id: ItemId| {
                let holds = |&wish: &_| layout.spots[id].is_some_and(|spot| layout.miss(id, spot, wish) == Some(0));
                layout.items[id].wishes.iter().copied().filter(holds).count()
            };
            Some(Self {
                drawn: ids.clone().count(),
                placed: layout.spots.iter().flatten().count(),
                relations: ids.clone().map(|id| layout.items[id].wishes.len()).sum(),
                satisfied: ids.clone().map(satisfied).sum(),
                cost: ids.map(|id| layout.cost(id)).sum(),
                time,
            })
        };
        lore.motifs.keys().filter_map(study).collect()
    }
}
