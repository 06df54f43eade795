//! Furnishes each cell of a building from its motif, and puts what the hero meets into those with no scene.

use super::{Chamber, Inside};
use crate::base::grid::{Tile, TileRect};
use crate::generate::building::Role;
use crate::generate::context::Context;
use crate::generate::interiors::arrange::{Brief, Footing, Plot, arrange};
use crate::generate::nesting::Building;
use crate::generate::passes::draft::Draft;
use crate::generate::passes::furniture;
use crate::lore::Form;
use crate::story::NounId;
use crate::world::{Encounter, Find, Prize, Spot};
use rand::RngExt;
use rand::seq::IndexedRandom;
use std::collections::BTreeSet;

/// Returns the places that proved too small.
pub(super) fn all(inside: &mut Inside, draft: &mut Draft, building: &Building) -> Vec<NounId> {
    let Context { lore, settings, .. } = draft.context;
    let has_enemies = building.container.as_ref().is_some_and(|container| container.has_enemies);
    let mut cramped = Vec::new();
    for index in 0..inside.cells.len() {
        let cell = &inside.cells[index];
        let role = inside.plan.rooms[inside.plan.cells[index].room].role;
        let plot = plot(cell, inside, role != Role::Spare && cell.venue.is_none());
        if let Some(venue) = &cell.venue {
            match furniture::arrange_place(draft.context, draft.needs, venue, inside.map, &plot) {
                Ok(furnished) => draft.places.push(furnished.put_on(&mut inside.canvas, &mut inside.chance)),
                Err(_) => cramped.extend(venue.place),
            }
        } else {
            let brief = Brief { graph: lore.factor_graph(cell.motif), demands: Vec::new() };
            // With no demands, no room is too small.
            let arrangement = arrange(&plot, &brief, settings.furnishing, lore, &mut inside.chance).unwrap_or_default();
            inside.canvas.furnish(&arrangement.pieces, &mut inside.chance);
            if role == Role::Spare {
                hide_chest(inside, draft, index);
            } else if has_enemies {
                post_enemies(inside, draft, index);
            }
        }
        strew(inside, index);
    }
    cramped
}

/// A corridor keeps its lanes clear. A room keeps only its doorways, and the furniture leaves some way between those.
fn plot(cell: &Chamber, inside: &Inside, is_corridor: bool) -> Plot {
    let floor = &inside.floor;
    let aprons = cell.mouths.iter().flat_map(|mouth| [mouth.tiles, mouth.tiles.moved(mouth.step)]);
    let aprons: BTreeSet<Tile> = aprons.flat_map(TileRect::tiles).collect();
    let mut clear = cell.runner();
    clear.extend(cell.venue.map_or(TileRect::around(cell.hub, 1, 1), |venue| venue.clear).tiles());
    if is_corridor {
        clear.extend(cell.lanes());
    }
    for &mouth in cell.mouths.iter().filter(|mouth| mouth.tiles.centre().x == cell.hub.x && mouth.step.y < 0) {
        clear.extend(cell.lane(mouth).into_iter().flat_map(TileRect::tiles));
    }
    let is_face = |tile: Tile| {
        // An arch is wider than its doorway, and so is the head of stairs.
        let is_beside_opening = (-1..=1).any(|x| aprons.contains(&(tile + Tile::new(x, 1))));
        let below = tile + Tile::new(0, 1);
        cell.floor.contains(below) && floor.get(below) && !is_beside_opening
    };
    Plot::new(cell.floor.grown(1), cell.hub, true, |tile| match floor.get(tile) {
        false if is_face(tile) => Footing::Face,
        false => Footing::Wall,
        true if !cell.floor.contains(tile) || aprons.contains(&tile) => Footing::Entrance,
        true if clear.contains(&tile) => Footing::Clear,
        true => Footing::Free,
    })
}

/// The tiles of a cell that are open and in sight, with nothing in front of them.
fn roomy_tiles(inside: &Inside, index: usize) -> Vec<Tile> {
    let canvas = &inside.canvas;
    let is_bare = |tile: Tile| canvas.is_open(canvas.cell(tile)) && !canvas.cell(tile).taken;
    let is_roomy = |&tile: &Tile| is_bare(tile) && !canvas.cell(tile).hidden && is_bare(tile + Tile::new(0, 1));
    inside.cells[index].floor.grown(-1).tiles().filter(is_roomy).collect()
}

fn hide_chest(inside: &mut Inside, draft: &mut Draft, index: usize) {
    let lanes = inside.cells[index].lanes();
    let nooks: Vec<Tile> = roomy_tiles(inside, index).into_iter().filter(|tile| !lanes.contains(tile)).collect();
    let chance = &mut inside.chance;
    // All is drawn whatever the slider says, so that it changes nothing else.
    let nook = nooks.choose(chance).copied();
    let prize = Prize::Gems(5 * chance.random_range(1..=4));
    let is_wanted = chance.random::<f32>() < draft.context.settings.preferences.treasure;
    if let Some(tile) = nook.filter(|_| is_wanted) {
        draft.finds.push(Find { prize, at: Spot { map: inside.map, tile }, kind: String::new() });
    }
}

/// Up to two, as far from the front door as they can be.
fn post_enemies(inside: &mut Inside, draft: &mut Draft, index: usize) {
    let cell = &inside.cells[index];
    let posts: Vec<Tile> = roomy_tiles(inside, index).into_iter().filter(|tile| tile.y < cell.hub.y).collect();
    let chance = &mut inside.chance;
    for tile in posts.sample(chance, 2).copied().collect::<Vec<_>>() {
        let enemy = cell.environment.enemies.choose(chance).cloned();
        let is_wanted = chance.random::<f32>() < draft.context.settings.preferences.combat;
        if let Some(enemy) = enemy.filter(|_| is_wanted) {
            draft.encounters.push(Encounter {
                enemy,
                at: Spot { map: inside.map, tile },
                is_rare: false,
                is_static: false,
            });
        }
    }
}

/// The cracks and pebbles of its floor. Only what lies flat is taken, so nothing can be in the way.
fn strew(Inside { cells, floor, canvas, chance, .. }: &mut Inside, index: usize) {
    let cell = &cells[index];
    for scatter in cell.environment.scatter.iter().filter(|scatter| scatter.clumps.is_none() && scatter.on.is_empty()) {
        for tile in cell.floor.tiles().filter(|&tile| floor.get(tile)) {
            let name = scatter.of.choose(chance).filter(|_| chance.random::<f32>() < scatter.density);
            if let Some(name) = name.filter(|&name| canvas.lore.decorations[name].form == Form::Flat) {
                let piece = canvas.piece(name);
                canvas.try_put(piece, tile, chance);
            }
        }
    }
}
