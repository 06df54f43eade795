//! One map, as both editors get it.

use super::atlas::{Atlas, Tag, TileId};
use super::objects::{self, Object};
use crate::base::grid::{Tile, TileRect};
use crate::base::tiled::{GROUND, PART, PROP};
use crate::export::ground::{Grounds, Source};
use crate::export::scene;
use crate::lore::Lore;
use crate::lore::art::Pixmap;
use crate::world::{GameWorld, Map, Prop};
use std::collections::{BTreeMap, BTreeSet};

/// From the bottom up. Characters walk between the last two.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum TileLayer {
    Ground,
    Theme,
    Decorations,
    Overhead,
}

pub(super) struct Level<'a> {
    pub map: &'a Map,
    /// For each tile layer, cells with a tile. Those of one cell are in the order of drawing, and so of their pages.
    pub tile_layers: [Vec<(Tile, TileId)>; 4],
    pub objects: Vec<Object>,
    pub background: String,
}

impl TileLayer {
    pub const ALL: [TileLayer; 4] = [TileLayer::Ground, TileLayer::Theme, TileLayer::Decorations, TileLayer::Overhead];

    pub fn name(self) -> &'static str {
        ["Ground", "Theme", "Decorations", "Overhead"][self as usize]
    }

    /// In pixels along both axes.
    pub fn offset(self, side: i32) -> i32 {
        if self == TileLayer::Ground { Source::Lore.offset(side) } else { 0 }
    }
}

impl<'a> Level<'a> {
    pub fn new(world: &'a GameWorld, index: usize, lore: &Lore, atlas: &mut Atlas) -> Self {
        let map = &world.maps[index];
        let grounds = Grounds::new(map, lore, atlas.side);
        let [own, themed] = [Source::Lore, Source::Theme].map(|source| ground(map, &grounds, source, atlas));
        let [decorations, overhead] = decorations(map, lore, atlas);
        let [red, green, blue] = lore.ground_colour(&map.grounds[0]);
        Self {
            map,
            tile_layers: [own, themed, decorations, overhead],
            objects: objects::on_map(world, index),
            background: format!("#{red:02x}{green:02x}{blue:02x}"),
        }
    }
}

fn ground(map: &Map, grounds: &Grounds, source: Source, atlas: &mut Atlas) -> Vec<(Tile, TileId)> {
    let mut known = BTreeMap::new();
    let mut tiles = Vec::new();
    for cell in map.bounds().tiles() {
        let mut page = 0;
        for layer in grounds.stack(source, cell) {
            let whole = grounds.whole(source, layer.index, cell);
            let tile = *known.entry((layer.index, whole, page)).or_insert_with(|| {
                let frames = (0..layer.frames).map(|frame| grounds.image(source, layer.index + frame)).collect();
                let tag: Tag = whole.map_or((PART, GROUND.to_owned()), |ground| (GROUND, map.grounds[ground].clone()));
                atlas.add(frames, Some(tag), page)
            });
            page = tile.page;
            tiles.push((cell, tile));
        }
    }
    tiles
}

/// The map's props, cut along the grid: what lies on or beside their footprints, and what rises behind those.
fn decorations(map: &Map, lore: &Lore, atlas: &mut Atlas) -> [Vec<(Tile, TileId)>; 2] {
    let side = atlas.side as i32;
    let mut tile_layers = [Vec::new(), Vec::new()];
    let mut covered = BTreeSet::new();
    let mut pages = BTreeMap::new();
    let cell_at = |Tile { x, y }: Tile| Tile::new(x.div_euclid(side), y.div_euclid(side));
    scene::for_each_prop(map, lore, side, |image: &Pixmap, corner: Tile, back: Option<i32>, prop: &Prop| {
        let far = corner + Tile::new(image.width as i32 - 1, image.height as i32 - 1);
        let cells = TileRect { min: cell_at(corner), max: cell_at(far) }.including(prop.at);
        for cell in cells.tiles().filter(|&it| map.bounds().contains(it)) {
            let mut slice = Pixmap::new(atlas.side, atlas.side);
            let shift = corner - cell * side;
            slice.blit(image, shift.x, shift.y);
            // The piece at its foot stands for the whole prop.
            let tag = (cell == prop.at && prop.lift == 0).then(|| (PROP, map.name_of(prop).to_owned()));
            if tag.is_none() && slice.rgba.iter().all(|&byte| byte == 0) {
                continue;
            }
            // What is drawn later must stay in front of what is overhead.
            let is_overhead = back.is_some_and(|back| cell.y < back) || covered.contains(&cell);
            if is_overhead {
                covered.insert(cell);
            }
            let page = pages.entry((cell, is_overhead)).or_insert(0);
            let tile = atlas.add(vec![slice], tag, *page);
            *page = tile.page;
            tile_layers[usize::from(is_overhead)].push((cell, tile));
        }
    });
    tile_layers
}
