//! From format 1 to the working types of a world.

use super::{format_1 as stored, graph, upgrade};
use crate::base::grid::{Layer, Tile, TileRect};
use crate::story::stored::convert_all;
use crate::world::{
    Board, Encounter, Figure, Find, Furnishing, GameWorld, Gate, GateKind, Link, Map, Perch, Pins, Place, Post,
    Preferences, Prize, Prop, Puzzle, Quest, RoomGenerator, Sketch, SketchDoor, SketchPlacement, SketchRegion, Spot,
    ThingSpot, WorldFileError, WorldGraph,
};

/// The world's indices are not checked here. `check.rs` does that for every format.
impl TryFrom<stored::StoredWorld> for GameWorld {
    type Error = WorldFileError;

    fn try_from(mut world: stored::StoredWorld) -> Result<Self, WorldFileError> {
        // A few runs of ground can claim any size, so this comes before any map is made.
        let tiles = world.maps.iter().map(|map| i64::from(map.width.max(0)) * i64::from(map.height.max(0)));
        if tiles.fold(0, i64::saturating_add) > Map::MAX_TILES {
            return Err(WorldFileError::TooLarge);
        }
        let layout = world.layout.take().unwrap_or_else(|| upgrade::layout(&world));
        // The first release kept these three in the sketch alone.
        let placement = world.sketch.placement.as_ref();
        let pins = world.pins.or_else(|| placement.map(|placement| stored::Pins(placement.pins.0.clone())));
        let broken_constraints =
            world.broken_constraints.or_else(|| placement.map(|placement| placement.unmet.clone()));
        let timeline = world.timeline.unwrap_or_else(|| std::mem::take(&mut world.sketch.timeline));
        let graph = match world.areas {
            Some(areas) => {
                graph::read(areas, world.way_details, world.area_runs).map_err(WorldFileError::Inconsistent)?
            }
            None => WorldGraph::default(),
        };
        let maps: Result<Vec<Map>, String> = world.maps.into_iter().map(Map::try_from).collect();
        Ok(Self {
            seed: world.seed,
            layout: layout.into(),
            preferences: world.preferences.into(),
            furnishing: world.furnishing.into(),
            pins: pins.map(Into::into).unwrap_or_default(),
            broken_constraints: broken_constraints.unwrap_or_default(),
            scenes: convert_all(timeline),
            played: world.played,
            graph,
            start: world.start.into(),
            places: convert_all(world.places),
            links: convert_all(world.links),
            gates: convert_all(world.gates),
            figures: convert_all(world.figures),
            puzzles: convert_all(world.puzzles),
            encounters: convert_all(world.encounters),
            finds: convert_all(world.finds),
            quests: convert_all(world.quests),
            locks: world.obstacles.into_iter().map(TryInto::try_into).collect::<Result<_, _>>()?,
            pickups: convert_all(world.pickups),
            chambers: convert_all(world.chambers),
            stations: convert_all(world.stations),
            maps: maps.map_err(WorldFileError::Inconsistent)?,
            sketch: world.sketch.into(),
            story: world.story.into(),
        })
    }
}

impl TryFrom<stored::StoredMap> for Map {
    type Error = String;

    fn try_from(map: stored::StoredMap) -> Result<Self, String> {
        let stored::StoredMap {
            name,
            width,
            height,
            solid: rows,
            grounds,
            ground: runs,
            decorations,
            props,
            perched,
            shade,
        } = map;
        if !Map::can_have_size(width, height) {
            return Err(format!("the map `{name}` cannot be {width} x {height} tiles"));
        }
        if rows.len() != height as usize || rows.iter().any(|row| row.len() != width as usize) {
            return Err(format!("`solid` of the map `{name}` is not {height} rows of {width} tiles"));
        }
        if runs.iter().map(|&(_, length)| u64::from(length)).sum::<u64>() != (width * height) as u64 {
            return Err(format!("`ground` of the map `{name}` does not cover its {width} x {height} tiles"));
        }
        if let Some((number, _)) = runs.iter().find(|&&(number, _)| usize::from(number) >= grounds.len()) {
            return Err(format!("the map `{name}` has no ground {number}"));
        }
        let prop =
            |(decoration, x, y, variant)| Prop { decoration, at: Tile::new(x, y), variant, lift: 0, sunk: false };
        let mut props: Vec<Prop> = props.into_iter().map(prop).collect();
        for (index, lift, sunk) in perched {
            let prop = props.get_mut(index).ok_or_else(|| format!("the map `{name}` has no prop {index}"))?;
            prop.lift = lift;
            prop.sunk = sunk;
        }
        let ground = Layer::new(width, height, 0);
        let solid = Layer::new(width, height, true);
        let mut map = Map { name, width, height, grounds, ground, solid, decorations, props, shade };
        let letters = rows.iter().flat_map(|row| row.bytes());
        let numbers = runs.iter().flat_map(|&(number, length)| std::iter::repeat_n(number, length as usize));
        for ((tile, letter), number) in map.bounds().tiles().zip(letters).zip(numbers) {
            if !matches!(letter, b'#' | b'.') {
                return Err(format!(
                    "`solid` of the map `{}` has neither # nor . at [{}, {}]",
                    map.name, tile.x, tile.y
                ));
            }
            map.solid.set(tile, letter == b'#');
            map.ground.set(tile, number);
        }
        Ok(map)
    }
}

impl From<stored::Spot> for Spot {
    fn from((map, x, y): stored::Spot) -> Self {
        Self { map, tile: Tile::new(x, y) }
    }
}

impl From<stored::TileRect> for TileRect {
    fn from(rect: stored::TileRect) -> Self {
        Self { min: rect.min, max: rect.max }
    }
}

impl From<stored::Preferences> for Preferences {
    fn from(preferences: stored::Preferences) -> Self {
        Self {
            size: preferences.size,
            branchiness: preferences.branchiness,
            combat: preferences.combat,
            treasure: preferences.treasure,
        }
    }
}

impl From<stored::Furnishing> for Furnishing {
    fn from(furnishing: stored::Furnishing) -> Self {
        Self { clutter: furnishing.clutter, generator: furnishing.generator.into() }
    }
}

impl From<stored::RoomGenerator> for RoomGenerator {
    fn from(generator: stored::RoomGenerator) -> Self {
        match generator {
            stored::RoomGenerator::Constructive => Self::Constructive,
            stored::RoomGenerator::Optimising => Self::Optimising,
        }
    }
}

impl From<stored::Place> for Place {
    fn from(place: stored::Place) -> Self {
        Self {
            name: place.name,
            noun: place.noun.into(),
            at: place.at.into(),
            venue: place.stage.into(),
            marks: place.marks,
            thing_spots: convert_all(place.berths),
            posts: convert_all(place.posts),
        }
    }
}

impl From<stored::Post> for Post {
    fn from(post: stored::Post) -> Self {
        Self { who: post.who.into(), tile: post.tile, is_cell: post.is_cell, until: convert_all(post.until) }
    }
}

impl From<stored::Berth> for ThingSpot {
    fn from(berth: stored::Berth) -> Self {
        Self {
            thing: berth.thing.into(),
            perch: Perch { tile: berth.tile, lift: berth.lift, sunk: berth.sunk },
            is_scenery: berth.is_scenery,
            arrivals: convert_all(berth.arrivals),
        }
    }
}

impl From<stored::Link> for Link {
    fn from(link: stored::Link) -> Self {
        Self { from: link.from.into(), to: link.to.into(), is_ferry: link.is_ferry }
    }
}

impl From<stored::Gate> for Gate {
    fn from(gate: stored::Gate) -> Self {
        Self {
            kind: gate.kind.into(),
            place: gate.place.into(),
            closed_while: gate.closed_while.into(),
            map: gate.map,
            tiles: gate.tiles.into(),
            outside: gate.outside,
            is_indoors: gate.is_indoors,
        }
    }
}

impl From<stored::GateKind> for GateKind {
    fn from(kind: stored::GateKind) -> Self {
        match kind {
            stored::GateKind::Barrier => Self::Barrier,
            stored::GateKind::Trap => Self::Trap,
            stored::GateKind::Door => Self::Door,
            stored::GateKind::Shortcut => Self::Shortcut,
        }
    }
}

impl From<stored::Figure> for Figure {
    fn from(figure: stored::Figure) -> Self {
        Self { noun: figure.noun.into(), at: figure.at.into() }
    }
}

impl From<stored::Puzzle> for Puzzle {
    fn from(puzzle: stored::Puzzle) -> Self {
        Self {
            point: puzzle.point.map(Into::into),
            map: puzzle.map,
            floor: puzzle.floor.into(),
            reset: puzzle.reset,
            board: puzzle.board.into(),
        }
    }
}

impl From<stored::Board> for Board {
    fn from(board: stored::Board) -> Self {
        match board {
            stored::Board::Levers { levers, lamps, lit } => Self::Levers { levers, lamps, lit },
            stored::Board::Blocks { blocks, plates, posts } => Self::Blocks { blocks, plates, posts },
            stored::Board::Torches { torches, lit } => Self::Torches { torches, lit },
        }
    }
}

impl From<stored::Encounter> for Encounter {
    fn from(encounter: stored::Encounter) -> Self {
        Self {
            enemy: encounter.enemy,
            at: encounter.at.into(),
            is_rare: encounter.is_rare,
            is_static: encounter.is_static,
        }
    }
}

impl From<stored::Find> for Find {
    fn from(find: stored::Find) -> Self {
        Self { prize: find.prize.into(), at: find.at.into(), kind: find.kind }
    }
}

impl From<stored::Prize> for Prize {
    fn from(prize: stored::Prize) -> Self {
        match prize {
            stored::Prize::Gems(count) => Self::Gems(count),
            stored::Prize::Potion => Self::Potion,
            stored::Prize::Shrine => Self::Shrine,
            stored::Prize::Reward => Self::Reward,
            stored::Prize::Darts => Self::Darts,
            stored::Prize::Ore => Self::Ore,
            stored::Prize::Food => Self::Food,
            stored::Prize::Boots => Self::Boots,
            stored::Prize::Armour => Self::Armour,
            stored::Prize::Blade => Self::Blade,
            stored::Prize::Companion => Self::Companion,
            stored::Prize::Mount => Self::Mount,
            stored::Prize::Healer => Self::Healer,
            stored::Prize::Map => Self::Map,
        }
    }
}

impl From<stored::Quest> for Quest {
    fn from(quest: stored::Quest) -> Self {
        Self {
            title: quest.title,
            grammar: quest.grammar,
            design: quest.design,
            entrance: quest.entrance.map(Into::into),
            enemies: quest.enemies,
            quota: quest.quota,
            reward: quest.reward,
        }
    }
}

impl From<stored::Sketch> for Sketch {
    fn from(sketch: stored::Sketch) -> Self {
        Self {
            regions: convert_all(sketch.regions),
            curve: sketch.curve,
            retries: sketch.retries,
            survey: sketch.survey.map(Into::into),
            doors: convert_all(sketch.doors),
            placement: sketch.placement.map(Into::into),
        }
    }
}

impl From<stored::SketchRegion> for SketchRegion {
    fn from(region: stored::SketchRegion) -> Self {
        Self {
            environment: region.environment,
            area: region.area.into(),
            parent: region.parent,
            place: region.place.map(Into::into),
            side_path: region.side_path,
            cells: convert_all(region.cells),
        }
    }
}

impl From<stored::SketchDoor> for SketchDoor {
    fn from(door: stored::SketchDoor) -> Self {
        Self { regions: door.regions, ends: door.ends, stairs: door.stairs, lockable: door.lockable }
    }
}

impl From<stored::SketchPlacement> for SketchPlacement {
    fn from(placement: stored::SketchPlacement) -> Self {
        Self { origin: placement.origin, scale: placement.scale, points: placement.points, trails: Vec::new() }
    }
}

impl From<stored::Pins> for Pins {
    fn from(pins: stored::Pins) -> Self {
        Self { points: pins.0, by_agent: false }
    }
}
