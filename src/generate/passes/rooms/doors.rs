//! Arches, stairs, and the gates that shut them.

use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::Blueprint;
use crate::generate::blueprint::sections::{ALCOVE, Section, Side};
use crate::generate::passes::canvas::Canvas;
use crate::generate::passes::draft::{Draft, PassResult};
use crate::lore::{STAIR_HEAD, STAIRS};
use crate::story::{Fact, NounId};
use crate::world::{AreaId, Gate, GateKind, Link, Spot, WayKind};
use std::collections::BTreeMap;

/// Where a doorway or the alcove of a stair leaves a room.
#[derive(Clone, Copy, Default)]
struct Opening {
    /// The middle of its first row, just beyond the floor.
    tile: Tile,
    /// Away from the room.
    step: Tile,
    /// How far it reaches to each side of its middle.
    half: i32,
}

impl Opening {
    fn row(self, depth: i32) -> TileRect {
        TileRect::around(self.tile + self.step * depth, self.half * self.step.y.abs(), self.half * self.step.x.abs())
    }

    /// The top step, if this is an alcove.
    fn stair(self) -> Tile {
        self.tile + self.step * (ALCOVE - 1)
    }
}

/// Adds the gates of the ways that can be shut, and a link for each flight of stairs.
pub(in crate::generate::passes) fn fit(
    Draft { canvas, blueprint, gates, links, chance, .. }: &mut Draft,
) -> PassResult {
    let ways = &blueprint.graph.ways;
    let mut openings = vec![[Opening::default(); 2]; ways.len()];
    for (section, site) in blueprint.sections.iter().zip(&blueprint.sites) {
        let end = |door: usize| usize::from(site.area == Some(ways[door].to));
        for (side, step) in section.sides.into_iter().zip(Tile::STEPS) {
            if let Side::Door(door, _) = side {
                openings[door][end(door)] = Opening { tile: section.threshold(step, 1), step, half: 1 };
                frame(canvas, section, openings[door][end(door)], chance);
            }
        }
        for &(door, column) in &section.stairs {
            let opening = Opening { tile: Tile::new(column, section.floor.min.y - 1), step: Tile::STEPS[0], half: 0 };
            for name in [STAIRS, STAIR_HEAD] {
                let piece = canvas.piece(name);
                canvas.put(piece, opening.stair(), chance);
            }
            openings[door][end(door)] = opening;
        }
    }
    for (_, [from, to]) in ways.iter().zip(&openings).filter(|(way, _)| way.kind == WayKind::Stairs) {
        links.push(Link { from: Spot::on_land(from.stair()), to: Spot::on_land(to.stair()), is_ferry: false });
    }
    gates.extend(gates_of(blueprint, &openings));
    Ok(())
}

fn frame<'a>(canvas: &mut Canvas<'a>, section: &Section<'a>, opening: Opening, chance: &mut Chance) {
    if let Some(arch) = section.style.arch.as_ref().filter(|_| opening.step.x == 0).map(|name| canvas.piece(name)) {
        canvas.put(arch, opening.tile - Tile::new(arch.footprint(Tile::default()).max.x / 2, 0), chance);
    }
    if let Some(post) = section.style.doorpost.as_ref().map(|name| canvas.piece(name)) {
        let TileRect { min, max } = Opening { half: 2, ..opening }.row(-1);
        if canvas.has_room(post, min) && canvas.has_room(post, max) {
            for tile in [min, max] {
                canvas.try_put(post, tile, chance);
            }
        }
    }
}

/// A gate for each fact that shuts a way: a barrier before a sealed room, or a door that can be locked.
fn gates_of(Blueprint { graph, arrivals, sites, .. }: &Blueprint, openings: &[[Opening; 2]]) -> Vec<Gate> {
    let firsts: BTreeMap<AreaId, NounId> =
        sites.iter().filter_map(|site| Some((site.area?, site.stop?.first()))).collect();
    let mut gates = Vec::new();
    for (way, openings) in graph.ways.iter().zip(openings) {
        let places = [way.from, way.to].map(|area| firsts.get(&area).copied());
        let arrivals = [way.from, way.to].map(|area| arrivals[&area]);
        let mut depths = [0; 2];
        for closed_while in way.shut_while.iter().cloned() {
            let (end, kind) = match closed_while {
                Fact::Sealed(place) => (usize::from(places[1] == Some(place)), GateKind::Barrier),
                _ => (usize::from(arrivals[1] > arrivals[0]), GateKind::Door),
            };
            let Some(place) = places[end] else { continue };
            // Stairs are shut at their foot, so that nobody climbs them only to find a door at the top.
            let (opening, outwards) =
                if way.kind == WayKind::Stairs { (openings[1 - end], -1) } else { (openings[end], 1) };
            let tiles = opening.row(depths[end]);
            depths[end] += 1;
            let is_from_behind = arrivals[1 - end].seal >= arrivals[end].seal;
            let outside = tiles.centre() + opening.step * outwards;
            gates.push((is_from_behind, Gate::on_land(kind, place, closed_while, tiles, outside)));
        }
    }
    // A place is opened at its first barrier, which must be one that can be reached before then.
    gates.sort_by_key(|&(is_from_behind, _)| is_from_behind);
    gates.into_iter().map(|(_, gate)| gate).collect()
}
