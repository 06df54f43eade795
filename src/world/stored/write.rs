//! From the working types of a world to format 1.

use super::{format_1 as stored, graph};
use crate::base::grid::{Tile, TileRect};
use crate::story::stored::convert_all;
use crate::world::{
    Board, Encounter, Figure, Find, Furnishing, GameWorld, Gate, GateKind, Link, Map, Pins, Place, Post, Preferences,
    Prize, Puzzle, Quest, RoomGenerator, SketchDoor, SketchPlacement, SketchRegion, Spot, ThingSpot,
};

impl From<&GameWorld> for stored::StoredWorld {
    fn from(world: &GameWorld) -> Self {
        Self {
            format: world.format(),
            seed: world.seed,
            layout: Some(world.layout.into()),
            preferences: world.preferences.into(),
            furnishing: world.furnishing.into(),
            pins: Some((&world.pins).into()),
            broken_constraints: Some(world.broken_constraints.clone()),
            timeline: Some(convert_all(&world.scenes)),
            played: world.played,
            start: world.start.into(),
            goal: world.goal().into(),
            areas: Some(graph::areas(&world.graph)),
            ways: world.graph.ways.iter().map(|way| [way.from.0, way.to.0]).collect(),
            way_details: convert_all(&world.graph.ways),
            area_runs: graph::runs(&world.graph),
            places: convert_all(&world.places),
            links: convert_all(&world.links),
            gates: convert_all(&world.gates),
            figures: convert_all(&world.figures),
            puzzles: convert_all(&world.puzzles),
            encounters: convert_all(&world.encounters),
            finds: convert_all(&world.finds),
            quests: convert_all(&world.quests),
            obstacles: convert_all(&world.locks),
            pickups: convert_all(&world.pickups),
            chambers: convert_all(&world.chambers),
            stations: convert_all(&world.stations),
            maps: convert_all(&world.maps),
            sketch: sketch(world),
            story: (&world.story).into(),
        }
    }
}

impl From<&Map> for stored::StoredMap {
    fn from(map: &Map) -> Self {
        let row = |y| (0..map.width).map(|x| if map.solid.get(Tile::new(x, y)) { '#' } else { '.' }).collect();
        let mut ground: Vec<(u8, u32)> = Vec::new();
        for next in map.bounds().tiles().map(|tile| map.ground.get(tile)) {
            match ground.last_mut() {
                Some((last, length)) if *last == next => *length += 1,
                _ => ground.push((next, 1)),
            }
        }
        let perched = map.props.iter().enumerate().filter(|(_, prop)| prop.lift > 0 || prop.sunk);
        Self {
            name: map.name.clone(),
            width: map.width,
            height: map.height,
            solid: (0..map.height).map(row).collect(),
            grounds: map.grounds.clone(),
            ground,
            decorations: map.decorations.clone(),
            props: map.props.iter().map(|prop| (prop.decoration, prop.at.x, prop.at.y, prop.variant)).collect(),
            perched: perched.map(|(index, prop)| (index, prop.lift, prop.sunk)).collect(),
            shade: map.shade,
        }
    }
}

impl From<Spot> for stored::Spot {
    fn from(spot: Spot) -> Self {
        (spot.map, spot.tile.x, spot.tile.y)
    }
}

impl From<TileRect> for stored::TileRect {
    fn from(rect: TileRect) -> Self {
        Self { min: rect.min, max: rect.max }
    }
}

impl From<Preferences> for stored::Preferences {
    fn from(preferences: Preferences) -> Self {
        Self {
            size: preferences.size,
            branchiness: preferences.branchiness,
            combat: preferences.combat,
            treasure: preferences.treasure,
        }
    }
}

impl From<Furnishing> for stored::Furnishing {
    fn from(furnishing: Furnishing) -> Self {
        Self { clutter: furnishing.clutter, generator: furnishing.generator.into() }
    }
}

impl From<RoomGenerator> for stored::RoomGenerator {
    fn from(generator: RoomGenerator) -> Self {
        match generator {
            RoomGenerator::Constructive => Self::Constructive,
            RoomGenerator::Optimising => Self::Optimising,
        }
    }
}

impl From<&Place> for stored::Place {
    fn from(place: &Place) -> Self {
        Self {
            name: place.name.clone(),
            noun: place.noun.into(),
            at: place.at.into(),
            stage: place.venue.into(),
            marks: place.marks.clone(),
            berths: convert_all(&place.thing_spots),
            posts: convert_all(&place.posts),
        }
    }
}

impl From<&Post> for stored::Post {
    fn from(post: &Post) -> Self {
        let until = convert_all(post.until.iter().copied());
        Self { who: post.who.into(), tile: post.tile, is_cell: post.is_cell, until }
    }
}

impl From<&ThingSpot> for stored::Berth {
    fn from(spot: &ThingSpot) -> Self {
        Self {
            thing: spot.thing.into(),
            tile: spot.perch.tile,
            lift: spot.perch.lift,
            sunk: spot.perch.sunk,
            is_scenery: spot.is_scenery,
            arrivals: convert_all(spot.arrivals.iter().copied()),
        }
    }
}

impl From<&Link> for stored::Link {
    fn from(link: &Link) -> Self {
        Self { from: link.from.into(), to: link.to.into(), is_ferry: link.is_ferry }
    }
}

impl From<&Gate> for stored::Gate {
    fn from(gate: &Gate) -> Self {
        Self {
            kind: gate.kind.into(),
            place: gate.place.into(),
            closed_while: (&gate.closed_while).into(),
            map: gate.map,
            tiles: gate.tiles.into(),
            outside: gate.outside,
            is_indoors: gate.is_indoors,
        }
    }
}

impl From<GateKind> for stored::GateKind {
    fn from(kind: GateKind) -> Self {
        match kind {
            GateKind::Barrier => Self::Barrier,
            GateKind::Trap => Self::Trap,
            GateKind::Door => Self::Door,
            GateKind::Shortcut => Self::Shortcut,
        }
    }
}

impl From<&Figure> for stored::Figure {
    fn from(figure: &Figure) -> Self {
        Self { noun: figure.noun.into(), at: figure.at.into() }
    }
}

impl From<&Puzzle> for stored::Puzzle {
    fn from(puzzle: &Puzzle) -> Self {
        Self {
            point: puzzle.point.map(Into::into),
            map: puzzle.map,
            floor: puzzle.floor.into(),
            reset: puzzle.reset,
            board: (&puzzle.board).into(),
        }
    }
}

impl From<&Board> for stored::Board {
    fn from(board: &Board) -> Self {
        match board {
            Board::Levers { levers, lamps, lit } => {
                Self::Levers { levers: levers.clone(), lamps: lamps.clone(), lit: *lit }
            }
            Board::Blocks { blocks, plates, posts } => {
                Self::Blocks { blocks: blocks.clone(), plates: plates.clone(), posts: posts.clone() }
            }
            Board::Torches { torches, lit } => Self::Torches { torches: torches.clone(), lit: lit.clone() },
        }
    }
}

impl From<&Encounter> for stored::Encounter {
    fn from(encounter: &Encounter) -> Self {
        Self {
            enemy: encounter.enemy.clone(),
            at: encounter.at.into(),
            is_rare: encounter.is_rare,
            is_static: encounter.is_static,
        }
    }
}

impl From<&Find> for stored::Find {
    fn from(find: &Find) -> Self {
        Self { prize: find.prize.into(), at: find.at.into(), kind: find.kind.clone() }
    }
}

impl From<Prize> for stored::Prize {
    fn from(prize: Prize) -> Self {
        match prize {
            Prize::Gems(count) => Self::Gems(count),
            Prize::Potion => Self::Potion,
            Prize::Shrine => Self::Shrine,
            Prize::Reward => Self::Reward,
            Prize::Darts => Self::Darts,
            Prize::Ore => Self::Ore,
            Prize::Food => Self::Food,
            Prize::Boots => Self::Boots,
            Prize::Armour => Self::Armour,
            Prize::Blade => Self::Blade,
            Prize::Companion => Self::Companion,
            Prize::Mount => Self::Mount,
            Prize::Healer => Self::Healer,
            Prize::Map => Self::Map,
        }
    }
}

impl From<&Quest> for stored::Quest {
    fn from(quest: &Quest) -> Self {
        Self {
            title: quest.title.clone(),
            grammar: quest.grammar.clone(),
            design: quest.design.clone(),
            entrance: quest.entrance.map(Into::into),
            enemies: quest.enemies.clone(),
            quota: quest.quota,
            reward: quest.reward,
        }
    }
}

/// It repeats the timeline, the pins and the broken constraints, which the first release's readers look for here.
fn sketch(world: &GameWorld) -> stored::Sketch {
    let placement = |placement: &SketchPlacement| stored::SketchPlacement {
        origin: placement.origin,
        scale: placement.scale,
        points: placement.points.clone(),
        unmet: world.broken_constraints.clone(),
        pins: (&world.pins).into(),
    };
    let sketch = &world.sketch;
    stored::Sketch {
        regions: convert_all(&sketch.regions),
        curve: sketch.curve.clone(),
        retries: sketch.retries,
        survey: sketch.survey.as_ref().map(Into::into),
        timeline: convert_all(&world.scenes),
        doors: convert_all(&sketch.doors),
        placement: sketch.placement.as_ref().map(placement),
    }
}

impl From<&SketchRegion> for stored::SketchRegion {
    fn from(region: &SketchRegion) -> Self {
        Self {
            environment: region.environment.clone(),
            area: region.area.into(),
            parent: region.parent,
            place: region.place.map(Into::into),
            side_path: region.side_path,
            cells: convert_all(region.cells.iter().copied()),
        }
    }
}

impl From<&SketchDoor> for stored::SketchDoor {
    fn from(door: &SketchDoor) -> Self {
        Self { regions: door.regions, ends: door.ends, stairs: door.stairs, lockable: door.lockable }
    }
}

impl From<&Pins> for stored::Pins {
    fn from(pins: &Pins) -> Self {
        Self(pins.points.clone())
    }
}
