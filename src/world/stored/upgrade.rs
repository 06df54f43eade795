//! What is worked out for a file that the first release wrote, which has no `layout` and no `areas`.

use super::format_1::{Layout, StoredWorld};
use crate::base::grid::TileRect;
use crate::world::{self, Area, AreaKind, GameWorld, GateKind, Labels, Spot};
use std::collections::BTreeSet;

/// How many times over the sketch's regions may cover the first map. Those of a generated world do not overlap.
const MAX_COVER: i64 = 2;
/// Such a file does not say what grows outside its regions.
const UNKNOWN: &str = "land";

/// The first release named the first map after the layout. If someone has renamed it, the sketch still tells.
pub(super) fn layout(world: &StoredWorld) -> Layout {
    let has_own_dungeon = world.quests.iter().any(|quest| quest.entrance.is_none());
    match world.maps.first().map(|map| map.name.to_ascii_lowercase()).as_deref() {
        Some("overworld") => Layout::Overworld,
        Some("rooms") => Layout::Rooms,
        Some("open") => Layout::Open,
        Some("dungeon") => Layout::Dungeon,
        _ if world.sketch.placement.is_some() => Layout::Open,
        _ if has_own_dungeon => Layout::Dungeon,
        _ if !world.sketch.doors.is_empty() => Layout::Rooms,
        _ => Layout::Overworld,
    }
}

/// Makes the graph from the sketch's regions, the places and the maps. The world's indices have been checked.
pub(super) fn chart(world: &mut GameWorld) {
    let mut labels = Labels::new(Labels::wild(&world.maps[0]), vec![UNKNOWN.to_owned()]);
    for map in world.maps[1..].iter() {
        labels.add_map(map);
    }
    add_regions(world, &mut labels);
    add_places(world, &mut labels);
    for (index, map) in world.maps.iter().enumerate().skip(1) {
        if world.places.iter().all(|place| place.at.map != index) {
            let area = Area::new(map.name.to_lowercase(), AreaKind::Chamber, UNKNOWN);
            labels.paint(index, map.bounds(), world.graph.add(Area { is_side_path: true, ..area }));
        }
    }
    world.chart(labels);
}

fn add_regions(world: &mut GameWorld, labels: &mut Labels) {
    let size = |tiles: &TileRect| i64::from(tiles.width().max(0)) * i64::from(tiles.height().max(0));
    let mut budget = MAX_COVER * size(&world.maps[0].bounds());
    let (word, kind) = if world.layout.is_walled() { ("room", AreaKind::Room) } else { ("region", AreaKind::Wilds) };
    let mut seen_places = BTreeSet::new();
    for (number, region) in (1..).zip(&world.sketch.regions) {
        let cells = if region.cells.is_empty() { std::slice::from_ref(&region.area) } else { &region.cells };
        budget -= cells.iter().map(|cell| size(cell).max(1)).sum::<i64>();
        if budget < 0 {
            return;
        }
        let area = match region.place.filter(|&place| seen_places.insert(place)) {
            Some(place) => Area::of_place(place, &world.story, &region.environment),
            None => Area::new(format!("{word} {number}"), kind, &region.environment),
        };
        let area = world.graph.add(Area { is_side_path: region.side_path, ..area });
        for &cell in cells.iter() {
            labels.paint(0, cell, area);
        }
    }
}

/// A place gets an area within another wherever generation would give it one.
fn add_places(world: &mut GameWorld, labels: &mut Labels) {
    for place in &world.places {
        if world.graph.area_of(place.noun).is_none() {
            world.graph.add(Area::of_place(place.noun, &world.story, UNKNOWN));
        }
        let gate = |kind: GateKind| world.gates.iter().find(|gate| gate.place == place.noun && gate.kind == kind);
        let barrier = gate(GateKind::Barrier).filter(|_| world.layout == world::Layout::Open).map(|gate| gate.outside);
        let door = (place.at.map > 0).then(|| world.outdoors(place.at));
        let entrance = door.or(gate(GateKind::Trap).map(|gate| gate.outside));
        for (word, outside) in [("outskirts", barrier), ("grounds", entrance)] {
            let (Some(outer), Some(outside)) = (world.graph.area_of(place.noun), outside) else { continue };
            labels.paint(0, TileRect::around(outside, 1, 1), outer);
            world.graph.enclose(outer, format!("{} {word}", place.name), Spot::on_land(outside));
        }
        if let Some(area) = world.graph.area_of(place.noun) {
            labels.paint(place.at.map, place.venue, area);
        }
    }
}
