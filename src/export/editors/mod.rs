//! A world for level editors: tiles from one atlas, collision, and objects with their story properties.

mod atlas;
mod ldtk;
mod objects;
#[cfg(feature = "cli")]
pub(crate) mod palette;
mod read_back;
mod tiled;

use super::scene;
use crate::base::grid::{Tile, TileRect};
use crate::base::tiled::{GROUND, PART, PROP};
use crate::lore::Lore;
use crate::lore::art::{Pixmap, TILE};
use crate::world::{GameWorld, Map, Prop};
use atlas::Atlas;
use objects::Object;
use std::collections::{BTreeMap, BTreeSet};

const SIDE: i32 = TILE as i32;
/// In all of a world's maps. An LDtk file takes about 60 bytes for each.
const MAX_TILES: i64 = 1 << 21;

#[derive(Clone, Copy)]
pub(crate) enum Editor {
    Tiled,
    Ldtk,
}

/// A file that lies beside the main one, and is named by what follows their common stem.
pub(crate) struct SideFile {
    pub suffix: String,
    pub bytes: Vec<u8>,
}

/// From the bottom up. Characters walk between the last two.
#[derive(Clone, Copy, PartialEq)]
enum TileLayer {
    Ground,
    Decorations,
    Overhead,
}

/// One map, as both editors get it.
struct Level<'a> {
    map: &'a Map,
    /// For each tile layer, cells with an atlas tile. Those of one cell are in the order of drawing.
    tile_layers: [Vec<(Tile, u32)>; 3],
    objects: Vec<Object>,
    background: String,
}

const ATLAS_SUFFIX: &str = ".tiles.png";

impl TileLayer {
    const ALL: [TileLayer; 3] = [TileLayer::Ground, TileLayer::Decorations, TileLayer::Overhead];

    fn name(self) -> &'static str {
        ["Ground", "Decorations", "Overhead"][self as usize]
    }

    /// In pixels along both axes. A tile of ground is drawn where four cells meet.
    fn offset(self) -> i32 {
        if self == TileLayer::Ground { -SIDE / 2 } else { 0 }
    }
}

/// One of the files of an export. They name each other, so they belong in one folder.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExportedFile {
    /// With its ending.
    pub name: String,
    /// All of it.
    pub bytes: Vec<u8>,
}

/// Why a world cannot be exported.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum ExportError {
    #[error("the world has {tiles} tiles, and an editor's file may have {MAX_TILES}: lower --size")]
    #[non_exhaustive]
    TooLarge { tiles: i64 },
}

impl GameWorld {
    /// The world for Tiled. The first file is `{stem}.tmj`, and the others are its insides and its tiles.
    pub fn to_tiled(&self, lore: &Lore, stem: &str) -> Result<Vec<ExportedFile>, ExportError> {
        Editor::Tiled.files(self, lore, stem, ".tmj")
    }

    /// The world for LDtk. The first file is `{stem}.ldtk`, and the second has its tiles.
    pub fn to_ldtk(&self, lore: &Lore, stem: &str) -> Result<Vec<ExportedFile>, ExportError> {
        Editor::Ldtk.files(self, lore, stem, ".ldtk")
    }
}

impl Editor {
    fn files(self, world: &GameWorld, lore: &Lore, stem: &str, ending: &str) -> Result<Vec<ExportedFile>, ExportError> {
        let (bytes, side_files) = self.export(world, lore, stem)?;
        let all = [SideFile { suffix: ending.to_owned(), bytes }].into_iter().chain(side_files);
        Ok(all.map(|SideFile { suffix, bytes }| ExportedFile { name: format!("{stem}{suffix}"), bytes }).collect())
    }

    /// The main file, and those beside it. `stem` is the main file's name without its ending.
    pub fn export(self, world: &GameWorld, lore: &Lore, stem: &str) -> Result<(Vec<u8>, Vec<SideFile>), ExportError> {
        let tiles: i64 = world.maps.iter().map(|map| i64::from(map.width) * i64::from(map.height)).sum();
        if tiles > MAX_TILES {
            return Err(ExportError::TooLarge { tiles });
        }
        let mut atlas = Atlas::new();
        let levels: Vec<Level> = (0..world.maps.len()).map(|map| Level::new(world, map, lore, &mut atlas)).collect();
        let (main, mut side_files) = match self {
            Editor::Tiled => tiled::files(world, &levels, &atlas, stem),
            Editor::Ldtk => (ldtk::project(world, &levels, &atlas, stem), Vec::new()),
        };
        side_files.push(SideFile { suffix: ATLAS_SUFFIX.to_owned(), bytes: atlas.image().to_png() });
        Ok((main, side_files))
    }
}

impl<'a> Level<'a> {
    fn new(world: &'a GameWorld, index: usize, lore: &Lore, atlas: &mut Atlas) -> Self {
        let map = &world.maps[index];
        let [decorations, overhead] = decorations(map, lore, atlas);
        let [red, green, blue] = lore.art.ground_colour(&map.grounds[0]);
        Self {
            map,
            tile_layers: [ground(map, lore, atlas), decorations, overhead],
            objects: objects::on_map(world, index),
            background: format!("#{red:02x}{green:02x}{blue:02x}"),
        }
    }

    /// A cell's number, row after row.
    fn number(&self, cell: Tile) -> usize {
        (cell.y * self.map.width + cell.x) as usize
    }

    fn solid(&self) -> impl Iterator<Item = bool> {
        self.map.bounds().tiles().map(|cell| self.map.solid.get(cell))
    }
}

fn ground(map: &Map, lore: &Lore, atlas: &mut Atlas) -> Vec<(Tile, u32)> {
    let tileset = lore.art.tileset(&map.grounds);
    let mut known = BTreeMap::new();
    let mut tiles = Vec::new();
    for cell in map.bounds().tiles() {
        for layer in tileset.stack(scene::corners(map, cell), cell.x, cell.y) {
            let frames = || (0..layer.frames).map(|frame| tileset.tile(layer.index + frame)).collect();
            let tag = || {
                tileset
                    .whole_ground(layer.index)
                    .map_or((PART, GROUND.to_owned()), |ground| (GROUND, map.grounds[ground].clone()))
            };
            tiles.push((cell, *known.entry(layer.index).or_insert_with(|| atlas.add(frames(), Some(tag())))));
        }
    }
    tiles
}

/// The map's props, cut along the grid: what lies on or beside their footprints, and what rises behind those.
fn decorations(map: &Map, lore: &Lore, atlas: &mut Atlas) -> [Vec<(Tile, u32)>; 2] {
    let mut tile_layers = [Vec::new(), Vec::new()];
    let mut covered = BTreeSet::new();
    let cell_at = |Tile { x, y }: Tile| Tile::new(x.div_euclid(SIDE), y.div_euclid(SIDE));
    scene::for_each_prop(map, lore, |image: &Pixmap, corner: Tile, back: Option<i32>, prop: &Prop| {
        let far = corner + Tile::new(image.width as i32 - 1, image.height as i32 - 1);
        for cell in (TileRect { min: cell_at(corner), max: cell_at(far) })
            .including(prop.at)
            .tiles()
            .filter(|&it| map.bounds().contains(it))
        {
            let mut slice = Pixmap::new(TILE, TILE);
            let shift = corner - cell * SIDE;
            slice.blit(image, shift.x, shift.y);
            // The piece at its foot stands for the whole prop.
            let tag = (cell == prop.at && prop.lift == 0).then(|| (PROP, map.name_of(prop).to_owned()));
            if tag.is_some() || slice.rgba.iter().any(|&byte| byte != 0) {
                // What is drawn later must stay in front of what is overhead.
                let is_overhead = back.is_some_and(|back| cell.y < back) || covered.contains(&cell);
                if is_overhead {
                    covered.insert(cell);
                }
                tile_layers[usize::from(is_overhead)].push((cell, atlas.add(vec![slice], tag)));
            }
        }
    });
    tile_layers
}
