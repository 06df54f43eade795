//! A world from the maps that were exported of it for Tiled, with what has been edited there.

mod objects;
mod tiles;

use crate::base::diagnostic::{Diagnostic, Mistakes};
use crate::base::grid::Tile;
use crate::base::tiled::TiledMap;
use crate::lore::Lore;
use crate::world::{GameWorld, Spot, VerifyError};
use base64::Engine;

/// The properties of a map that hold the world as it was exported, and that say which of its maps this is.
pub(super) const WORLD: &str = "storyworld";
pub(super) const PART_OF: &str = "storyworld_map";

pub(super) fn part_name(map: usize, packed_world: &[u8]) -> String {
    let mut sum = flate2::Crc::new();
    sum.update(packed_world);
    format!("{map} of {:08x}", sum.sum())
}

impl GameWorld {
    /// Reads back a world that was exported with [`to_tiled`](Self::to_tiled) or [`to_tmx`](Self::to_tmx), with the
    /// edits that have since been made to its ground, props, collision and objects.
    ///
    /// Each of the `files` is a name and its bytes. The first must be the land. The others are the world's insides, and
    /// any tilesets that have been added.
    ///
    /// The edited world is verified. If its story can no longer be finished, the error names the tile at fault.
    pub fn from_tiled(files: &[(&str, &[u8])], lore: &Lore) -> Result<GameWorld, Mistakes> {
        let &(name, bytes) =
            files.first().ok_or_else(|| Diagnostic::error("", "no file is given", "give the land's"))?;
        let land = TiledMap::read(name, bytes, files)?;
        let (exported, packed) = exported_world(&land)?;
        let mut world = exported.clone();
        let mut names = vec![name; world.maps.len()];
        let mut read = vec![(0, land)];
        for &(name, bytes) in files[1..].iter().filter(|(name, _)| name.ends_with(".tmj") || name.ends_with(".tmx")) {
            let map = TiledMap::read(name, bytes, files)?;
            let index = (1..names.len()).find(|&index| map.properties.get(PART_OF) == Some(&part_name(index, &packed)));
            // An earlier export of a larger world may have left more files.
            let Some(index) = index else { continue };
            if read.iter().any(|(known, _)| *known == index) {
                return Err(map
                    .mistake(format!("this is the same map as {}", names[index]), "keep only one of them")
                    .into());
            }
            names[index] = name;
            read.push((index, map));
        }
        for (index, map) in &read {
            tiles::apply(map, *index, &mut world, lore)?;
        }
        objects::apply(&read, &exported, &mut world, lore)?;
        world.rechart();
        world.check_consistent().map_err(|why| {
            Diagnostic::error(name, format!("the world no longer holds together: {why}"), "undo that")
        })?;
        match world.check_playable() {
            Ok(_) => Ok(world),
            Err(why) => Err(blame(world, &exported, why, &names).into()),
        }
    }
}

fn exported_world(land: &TiledMap) -> Result<(GameWorld, Vec<u8>), Diagnostic> {
    let Some(text) = land.properties.get(WORLD) else {
        return Err(match land.properties.get(PART_OF) {
            Some(_) => {
                land.mistake("this is only the inside of something", "give the file of the land, which has no number")
            }
            None => land.mistake(
                "this map holds no world",
                "export one with `storyworld generate -o FILE.tmj` of this release",
            ),
        });
    };
    let damaged = |why: String| {
        land.mistake(format!("its property `{WORLD}` cannot be read: {why}"), "copy that from a new export")
    };
    let packed = base64::prelude::BASE64_STANDARD.decode(text.trim()).map_err(|why| damaged(why.to_string()))?;
    Ok((GameWorld::from_bytes(&packed).map_err(|why| damaged(why.to_string()))?, packed))
}

/// Finds the tile with which the world first fails, of those that have been blocked or else of those that have been opened.
fn blame(mut world: GameWorld, exported: &GameWorld, why: VerifyError, names: &[&str]) -> Diagnostic {
    for is_solid in [true, false] {
        let tiles = |map: usize| exported.maps[map].bounds().tiles().map(move |tile| Spot { map, tile });
        let is_changed = |at: &Spot| {
            world.maps[at.map].solid.get(at.tile) == is_solid && exported.maps[at.map].solid.get(at.tile) != is_solid
        };
        let changed: Vec<Spot> = (0..names.len()).flat_map(tiles).filter(is_changed).collect();
        let mut with_first = |count: usize| {
            for (number, at) in changed.iter().enumerate() {
                world.maps[at.map].solid.set(at.tile, is_solid == (number < count));
            }
            world.check_playable()
        };
        if changed.is_empty() || with_first(0).is_err() {
            continue;
        }
        let (mut good, mut bad) = (0, changed.len());
        while good + 1 < bad {
            let middle = good.midpoint(bad);
            if with_first(middle).is_ok() {
                good = middle;
            } else {
                bad = middle;
            }
        }
        let Spot { map, tile: Tile { x, y } } = changed[good];
        let (state, fix) =
            if is_solid { ("solid", "clear it, or open a way round") } else { ("open", "block it again") };
        let why = with_first(bad).err().unwrap_or(why);
        return Diagnostic::error(names[map], format!("the tile [{x}, {y}] is {state} now, and then {why}"), fix);
    }
    Diagnostic::error(names[0], format!("with the objects where they are now, {why}"), "move that back")
}
