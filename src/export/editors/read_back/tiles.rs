//! The ground, the props and the collision of an edited map.

use crate::base::diagnostic::Diagnostic;
use crate::base::grid::Tile;
use crate::base::tiled::{GROUND, PART, PROP, TiledMap};
use crate::export::ground::corners;
use crate::lore::Lore;
use crate::world::{GameWorld, Map, Prop};
use std::collections::BTreeSet;

const COLLISION: &str = "Collision";

/// A cell shows where four tiles meet, so an exported one may have the ground of any. Only an unexpected one is an edit.
fn painted<'a>(edited: &'a TiledMap, old: &Map, cell: usize, tile: Tile) -> Option<&'a str> {
    let is_ground = |&number: &u32| edited.tag(number, GROUND).is_some() || edited.tag(number, PART).is_some();
    let mut stack =
        edited.layers.iter().rev().map(|(_, tiles)| tiles[cell]).filter(|&number| number != 0).filter(is_ground);
    let is_unexpected =
        |name: &&str| corners(old, tile).iter().all(|&ground| old.grounds[usize::from(ground)] != *name);
    let top = edited.tag(stack.next()?, GROUND);
    let below = || stack.filter_map(|number| edited.tag(number, GROUND)).find(is_unexpected);
    top.or_else(below).filter(|&name| name != old.ground_name(tile))
}

pub(super) fn apply(edited: &TiledMap, index: usize, world: &mut GameWorld, lore: &Lore) -> Result<(), Diagnostic> {
    let old = world.maps[index].clone();
    if edited.bounds() != old.bounds() {
        return Err(edited
            .mistake(format!("this map was {} x {} tiles, and has been resized", old.width, old.height), "undo that"));
    }
    let unknown = |what: &str, name: &str, Tile { x, y }| {
        edited.mistake(format!("the lore has no {what} `{name}`, which is at [{x}, {y}]"), "give its lore with --lore")
    };
    let map = &mut world.maps[index];
    let mut standing: BTreeSet<(Tile, &str)> = BTreeSet::new();
    let mut repainted = Vec::new();
    for (cell, tile) in old.bounds().tiles().enumerate() {
        let numbers = edited.layers.iter().map(|(_, tiles)| tiles[cell]).filter(|&number| number != 0);
        standing.extend(numbers.filter_map(|number| Some((tile, edited.tag(number, PROP)?))));
        if let Some(ground) = painted(edited, &old, cell, tile) {
            lore.grounds.get(ground).ok_or_else(|| unknown(GROUND, ground, tile))?;
            map.lay(tile, ground);
            repainted.push(tile);
        }
    }
    let blocked: BTreeSet<Tile> =
        old.standing(lore).filter(|it| it.is_in_the_way()).flat_map(|it| it.footprint().tiles()).collect();
    for &tile in repainted.iter().filter(|tile| !blocked.contains(tile)) {
        map.solid.set(tile, lore.is_solid_ground(map.ground_name(tile)));
    }
    let mut changed = map.clear(lore, |it| it.prop.lift == 0 && !standing.contains(&(it.prop.at, it.name)));
    for place in world.places.iter_mut().filter(|place| place.at.map == index) {
        place.thing_spots.retain(|spot| !changed.contains(&spot.perch.tile));
    }
    let had: BTreeSet<(Tile, &str)> = old.props.iter().map(|prop| (prop.at, old.name_of(prop))).collect();
    for &(at, name) in standing.difference(&had) {
        if !lore.decorations.contains_key(name) && !old.decorations.iter().any(|known| known == name) {
            return Err(unknown(PROP, name, at));
        }
        map.add_prop(name, Prop::at(at, 0), lore.decoration(name));
        changed.insert(at);
    }
    if let Some(around) = crate::base::grid::TileRect::enclosing(changed) {
        map.join_walls(around.grown(1), lore);
    }
    // Where it has been edited, the collision layer has the last word.
    for (_, numbers) in edited.layers.iter().filter(|(name, _)| name == COLLISION) {
        for (tile, is_solid) in old
            .bounds()
            .tiles()
            .zip(numbers.iter().map(|&number| number != 0))
            .filter(|&(tile, it)| it != old.solid.get(tile))
        {
            map.solid.set(tile, is_solid);
        }
    }
    for place in
        world.places.iter_mut().chain(world.stations.iter_mut().map(|it| &mut it.place)).filter(|it| it.at.map == index)
    {
        if place.marks.iter().any(|&mark| !map.solid.get(mark)) {
            place.marks.retain(|&mark| !map.solid.get(mark));
        }
    }
    Ok(())
}
