//! Every ground tile that one map can need, and which of them to stack at each cell.

use super::ground::{Cover, Edge, FOAM_FRAMES, FULL, Ground, PHASES, Shore};
use super::shape::noise;
use super::{Art, Pixmap, TILE};

/// Four grounds at one cell, and the shore between two of them.
pub(crate) const GROUND_LAYERS: usize = 5;
const COLUMNS: u32 = 16;
/// The most layers that a texture array is sure to have on a desktop.
const MAX_TILES: u32 = 2048;
/// The sprite that shows the side of the land where it drops into a liquid.
const BANK: &str = "bank";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct GroundTile {
    pub index: u32,
    /// More than one if it is animated, over consecutive indices.
    pub frames: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct Tileset {
    /// Tiles in rows of 16.
    pub image: Pixmap,
    grounds: Vec<GroundTiles>,
    /// Foam on a beach, foam below a bank, and a bank alone.
    shores: [EdgeTiles; 3],
}

#[derive(Clone, Copy, Debug)]
struct GroundTiles {
    order: i32,
    shore: Shore,
    full: GroundTile,
    variants: u32,
    edges: EdgeTiles,
}

/// Tiles for each set of corners but none and all, in each phase.
#[derive(Clone, Copy, Debug)]
struct EdgeTiles {
    first: u32,
    phases: u32,
    frames: u32,
}

impl EdgeTiles {
    fn draw(
        tiles: &mut Vec<Pixmap>,
        edge: Edge,
        phases: u32,
        frames: u32,
        cell: impl Fn(Cover, u32) -> Pixmap,
    ) -> Self {
        let first = tiles.len() as u32;
        let phases = if edge == Edge::Straight { 1 } else { phases };
        for cover in (1..FULL).flat_map(|corners| (0..phases).map(move |phase| Cover { corners, phase, edge })) {
            tiles.extend((0..frames).map(|frame| cell(cover, frame)));
        }
        Self { first, phases, frames }
    }

    fn tile(self, corners: u8, x: i32, y: i32) -> GroundTile {
        let phase = ((x & 1) + 2 * (y & 1)) as u32 % self.phases;
        let index = self.first + (u32::from(corners - 1) * self.phases + phase) * self.frames;
        GroundTile { index, frames: self.frames }
    }
}

impl Art {
    /// The tiles for a map with this list of grounds.
    pub fn tileset(&self, grounds: &[String]) -> Tileset {
        let tileset = self.tileset_in_phases(grounds, PHASES);
        // A map with nearly every ground makes do with edges that repeat in each cell.
        if tileset.image.height / TILE * COLUMNS > MAX_TILES { self.tileset_in_phases(grounds, 1) } else { tileset }
    }

    fn tileset_in_phases(&self, grounds: &[String], phases: u32) -> Tileset {
        let mut tiles = Vec::new();
        let grounds = grounds.iter().filter_map(|name| self.ground(name));
        let grounds = grounds.map(|ground| self.ground_tiles(ground, phases, &mut tiles)).collect();
        let bank = self.frame(BANK, 0);
        let shores = [(None, true), (Some(&bank), true), (Some(&bank), false)].map(|(bank, foams)| {
            EdgeTiles::draw(&mut tiles, Edge::Raised, phases, if foams { FOAM_FRAMES } else { 1 }, |cover, frame| {
                self.shore_cell(cover, bank, foams.then_some(frame))
            })
        });
        let mut image = Pixmap::new(COLUMNS * TILE, (tiles.len() as u32).div_ceil(COLUMNS) * TILE);
        for (index, tile) in (0..).zip(&tiles) {
            image.blit(tile, (index % COLUMNS * TILE) as i32, (index / COLUMNS * TILE) as i32);
        }
        Tileset { image, grounds, shores }
    }

    fn ground_tiles(&self, ground: &Ground, phases: u32, tiles: &mut Vec<Pixmap>) -> GroundTiles {
        let frames = self.frames(&ground.texture);
        let variants = (frames[0].width as u32 / TILE).max(1);
        let full = GroundTile { index: tiles.len() as u32, frames: frames.len() as u32 };
        for variant in 0..variants {
            let cover = Cover { corners: FULL, phase: 0, edge: ground.edge };
            tiles.extend(frames.iter().map(|texture| self.ground_cell(ground, texture, variant, cover)));
        }
        let edges = EdgeTiles::draw(tiles, ground.edge, phases, 1, |cover, _| {
            self.ground_cell(ground, &frames[0], (u32::from(cover.corners) + cover.phase) % variants, cover)
        });
        GroundTiles { order: ground.order, shore: ground.shore, full, variants, edges }
    }
}

impl Tileset {
    /// The tiles of the drawn cell `x`, `y`, bottom first.
    ///
    /// The cell is centred on the corner that four map tiles share. `corners` gives the grounds of
    /// (x-1, y-1), (x, y-1), (x-1, y) and (x, y), as indices into the list that made the tileset.
    pub fn stack(&self, corners: [u8; 4], x: i32, y: i32) -> impl Iterator<Item = GroundTile> + use<> {
        let mut stack = [None; GROUND_LAYERS];
        if let Some(last) = self.grounds.len().checked_sub(1) {
            // Land lies on liquid whatever their orders, so that a cell has at most one shore.
            let ranks = corners
                .map(|index| usize::from(index).min(last))
                .map(|index| (!self.grounds[index].shore.is_liquid(), self.grounds[index].order, index));
            let mut sorted = ranks;
            sorted.sort_unstable();
            let bottom = self.grounds[sorted[0].2];
            let variant = (noise(0, x, y) % u64::from(bottom.variants)) as u32;
            stack[0] = Some(GroundTile { index: bottom.full.index + variant * bottom.full.frames, ..bottom.full });
            let mut slots = stack[1..].iter_mut();
            let mut push = |tile| slots.next().map(|slot| *slot = Some(tile));
            for pair in sorted.windows(2).filter(|pair| pair[0] != pair[1]) {
                let (below, ground) = (self.grounds[pair[0].2], self.grounds[pair[1].2]);
                // A ground also runs under all that lie on it, so no gap opens between their edges.
                let covered = (0..4).map(|corner| u8::from(ranks[corner] >= pair[1]) << corner).sum();
                if below.shore.is_liquid() && !ground.shore.is_liquid() {
                    let shore = match (below.shore, ground.shore) {
                        (Shore::Foam, Shore::Beach) => 0,
                        (Shore::Foam, _) => 1,
                        _ => 2,
                    };
                    push(self.shores[shore].tile(covered, x, y));
                }
                push(ground.edges.tile(covered, x, y));
            }
        }
        stack.into_iter().flatten()
    }

    /// The index of the ground that a tile is full of, unless it is an edge.
    pub fn whole_ground(&self, tile: u32) -> Option<usize> {
        self.grounds.iter().position(|it| (it.full.index..it.full.index + it.variants * it.full.frames).contains(&tile))
    }

    /// The pixels of one tile.
    pub fn tile(&self, index: u32) -> Pixmap {
        self.image.crop(index % COLUMNS * TILE, index / COLUMNS * TILE, TILE, TILE)
    }
}
