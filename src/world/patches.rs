//! A world's tiles in patches: as many tiles of one value as hang together by their sides.
//!
//! It works on stretches of rows, of which there are far fewer than tiles.

use super::Spot;
use crate::base::grid::{Layer, Tile, TileRect};
use petgraph::unionfind::UnionFind;
use std::ops::Range;

pub(super) struct Patches<T> {
    /// In the order in which a reader comes to them, map after map.
    pub all: Vec<Patch<T>>,
    /// Each is here in both directions.
    pub contacts: Vec<Contact>,
    /// In reading order.
    pub runs: Vec<Run>,
}

pub(super) struct Patch<T> {
    pub value: T,
    pub size: u32,
    pub extent: TileRect,
    /// The middle of its longest run.
    pub middle: Spot,
}

/// One patch touches another, by a side or only by a corner.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Contact {
    pub from: usize,
    pub to: usize,
    pub step: Tile,
}

impl Contact {
    pub fn is_by_corner(&self) -> bool {
        self.step.x != 0 && self.step.y != 0
    }
}

/// A stretch of one row of one patch.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub first: Spot,
    /// Its last column.
    right: i32,
    pub patch: usize,
}

impl Run {
    pub fn tiles(self) -> TileRect {
        TileRect { min: self.first.tile, max: Tile::new(self.right, self.first.tile.y) }
    }
}

impl<T: Copy + PartialEq> Patches<T> {
    /// There is a layer for each map. Its background belongs to no patch.
    pub fn new(layers: &[Layer<T>]) -> Self {
        let mut runs = Vec::new();
        let mut values = Vec::new();
        for (map, layer) in layers.iter().enumerate() {
            layer.for_each_run(|tile, right, value| {
                runs.push(Run { first: Spot { map, tile }, right, patch: 0 });
                values.push(value);
            });
        }
        let mut joined = UnionFind::<u32>::new(runs.len());
        let mut touches = Vec::new();
        for_each_touch(&runs, |touch| {
            if values[touch.from] == values[touch.to] && !touch.is_by_corner() {
                joined.union(touch.from as u32, touch.to as u32);
            } else {
                touches.push(touch);
            }
        });
        let all = gather(&mut runs, &values, joined.into_labeling());

        let mut contacts = Vec::new();
        for Contact { from, to, step } in touches {
            let [from, to] = [runs[from].patch, runs[to].patch];
            if from != to {
                contacts.push(Contact { from, to, step });
                contacts.push(Contact { from: to, to: from, step: step * -1 });
            }
        }
        contacts.sort_unstable();
        contacts.dedup();
        Self { all, contacts, runs }
    }

    /// The index of the patch that a tile is in.
    pub fn at(&self, spot: Spot) -> Option<usize> {
        let after = self.runs.partition_point(|run| run.first.reading_order() <= spot.reading_order());
        let run = self.runs[..after].last()?;
        (run.first.is_in_row_of(spot) && spot.tile.x <= run.right).then_some(run.patch)
    }
}

/// Makes a patch of all runs that have the same root, and tells each run which is its own.
fn gather<T: Copy>(runs: &mut [Run], values: &[T], roots: Vec<u32>) -> Vec<Patch<T>> {
    let mut patches: Vec<Patch<T>> = Vec::new();
    let mut longest_runs = Vec::new();
    let mut patch_of_root = vec![None; runs.len()];
    for ((run, &value), root) in runs.iter_mut().zip(values).zip(roots) {
        run.patch = *patch_of_root[root as usize].get_or_insert_with(|| {
            patches.push(Patch { value, size: 0, extent: TileRect::of(run.first.tile), middle: run.first });
            longest_runs.push(0);
            patches.len() - 1
        });
        let patch = &mut patches[run.patch];
        let tiles = run.tiles();
        patch.size += tiles.width() as u32;
        patch.extent = patch.extent.including(tiles.min).including(tiles.max);
        if tiles.width() > longest_runs[run.patch] {
            longest_runs[run.patch] = tiles.width();
            patch.middle.tile = tiles.centre();
        }
    }
    patches
}

/// Tells `visit` of each two runs that touch, by their indices, the earlier one first.
fn for_each_touch(runs: &[Run], mut visit: impl FnMut(Contact)) {
    let mut above: Range<usize> = 0..0;
    for row in runs.chunk_by(|one, next| one.first.is_in_row_of(next.first)) {
        let start = above.end;
        let one_up = Spot { tile: row[0].first.tile - Tile::new(0, 1), ..row[0].first };
        if !runs[above.clone()].first().is_some_and(|run| run.first.is_in_row_of(one_up)) {
            above.start = above.end;
        }
        for (to, run) in (start..).zip(row) {
            let left = run.first.tile.x;
            if to > start && runs[to - 1].right + 1 == left {
                visit(Contact { from: to - 1, to, step: Tile::new(1, 0) });
            }
            while !above.is_empty() && runs[above.start].right + 1 < left {
                above.start += 1;
            }
            for from in above.clone().take_while(|&from| runs[from].first.tile.x <= run.right + 1) {
                let across = i32::from(runs[from].right < left) - i32::from(runs[from].first.tile.x > run.right);
                visit(Contact { from, to, step: Tile::new(across, 1) });
            }
        }
        above = start..start + row.len();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use std::collections::BTreeSet;

    /// Wider than a chunk of a layer.
    const BOUNDS: TileRect = TileRect { min: Tile::new(0, 0), max: Tile::new(18, 4) };

    fn flood(layer: &Layer<u8>, from: Tile) -> BTreeSet<Tile> {
        let mut found = BTreeSet::from([from]);
        let mut frontier = vec![from];
        while let Some(tile) = frontier.pop() {
            let alike = tile.neighbours().into_iter().filter(|&next| layer.get(next) == layer.get(from));
            frontier.extend(alike.filter(|&next| found.insert(next)));
        }
        found
    }

    proptest! {
        #[test]
        fn patches_are_what_a_flood_finds_tile_by_tile(values in prop::collection::vec(0..3_u8, 2 * 19 * 5)) {
            let mut layers = vec![Layer::new(19, 5, 0); 2];
            let spots: Vec<Spot> = (0..2).flat_map(|map| BOUNDS.tiles().map(move |tile| Spot { map, tile })).collect();
            for (spot, value) in spots.iter().zip(values) {
                layers[spot.map].set(spot.tile, value);
            }
            let patches = Patches::new(&layers);
            let mut touching = BTreeSet::new();
            for &spot in &spots {
                prop_assert_eq!(patches.at(spot).is_some(), layers[spot.map].get(spot.tile) != 0);
                let Some(from) = patches.at(spot) else { continue };
                let flooded = flood(&layers[spot.map], spot.tile);
                let patch_at = |tile: Tile| patches.at(Spot { tile, ..spot });
                prop_assert_eq!(patches.all[from].size as usize, flooded.len());
                prop_assert_eq!(patches.at(patches.all[from].middle), Some(from));
                prop_assert!(flooded.iter().all(|&tile| patch_at(tile) == Some(from)));
                prop_assert!(patches.all[from].extent.contains(spot.tile));
                for step in Tile::AROUND {
                    let other = patch_at(spot.tile + step).filter(|&to| to != from);
                    touching.extend(other.map(|to| Contact { from, to, step }));
                }
            }
            let by_side = |contact: &&Contact| !contact.is_by_corner();
            let pairs = |contacts: &BTreeSet<Contact>| -> BTreeSet<_> { contacts.iter().map(|it| (it.from, it.to)).collect() };
            let found: BTreeSet<Contact> = patches.contacts.iter().copied().collect();
            prop_assert!(found.iter().filter(by_side).eq(touching.iter().filter(by_side)));
            prop_assert_eq!(pairs(&found), pairs(&touching));
        }
    }
}
