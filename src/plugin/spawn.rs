//! Spawning the entities of a world: its characters, things, places and gates.

use super::body::{Body, Scenery, transform_of};
use super::look::{Depth, Look, Picture};
use super::motion::{centre, rect_of};
use super::script::Scenes;
use super::stage::GatesAndLinks;
use super::{Character, Gate, Hero, InWorld, Kind, Place, Position, Stage, Thing, WorldGenerated, events, geometry};
use crate::base::grid::Tile;
use crate::lore::{Class, Lore};
use crate::story::{NounId, Passage};
use crate::world::GameWorld;
use bevy::prelude::*;
use std::sync::Arc;

/// One tile of the gate with this index.
#[derive(Component)]
pub(super) struct GateTile {
    world: Entity,
    gate: usize,
}

/// A world's scenery is about to be despawned, to make way for another's.
#[derive(Event)]
pub(super) struct DespawningScenery {
    pub root: Entity,
    pub world: Entity,
}

/// Replaces whatever the entity showed with `source`, as that begins.
pub(super) fn spawn_world(
    entity: Entity,
    source: Arc<GameWorld>,
    old: Option<&Stage>,
    lore: &Lore,
    commands: &mut Commands,
) {
    if let Some(old) = old {
        commands.trigger(DespawningScenery { root: old.root, world: entity });
        commands.entity(old.root).try_despawn();
    }
    let scenery = Scenery { tile_size: lore.tile_size() as f32 };
    let root = commands
        .spawn((Name::new("Scenery"), scenery, Transform::default(), Visibility::default(), ChildOf(entity)))
        .id();
    let fixed = |at: Vec2| (Position(at), transform_of(at, Depth::Floor, 0.0, scenery), Visibility::default());
    let world = if source.maps.len() > 1 { Arc::new(source.flattened()) } else { source.clone() };
    let story = &world.story;
    let director = world.director();
    let start = centre(world.start.tile);
    let figures = world
        .figures
        .iter()
        .filter_map(|figure| Some((figure.noun, (director.place_of(figure.noun)?, figure.at.tile))));
    let homes: std::collections::BTreeMap<NounId, (NounId, Tile)> = figures.collect();

    let spawn = |(index, noun): (usize, &crate::story::Noun)| {
        let mut spawned = commands.spawn((Name::new(noun.name.clone()), InWorld(entity), ChildOf(root)));
        let at = homes.get(&NounId(index)).map_or(start, |&(_, tile)| centre(tile));
        if noun.class == Class::Place {
            let place = world.place(NounId(index));
            spawned.insert(fixed(place.map_or(start, |place| centre(place.at.tile))));
            if let Some(place) = place {
                spawned.insert(Place { area: rect_of(place.venue) });
            }
        } else {
            let look = Look::new(Picture::of(noun), Depth::Standing);
            spawned.insert((Position(at), transform_of(at, look.depth, 0.0, scenery), look, Visibility::Hidden));
            spawned.insert_if(Character, || noun.class == Class::Character);
            spawned.insert_if(Thing, || noun.class != Class::Character);
        }
        if noun.class == Class::Character || lore.is_a(&noun.kind, crate::lore::MOUNT) {
            spawned.insert(Body::new(entity, at));
        }
        // Last, since a game's own components come with it.
        spawned.insert_if(Hero, || NounId(index) == story.hero).insert(Kind(noun.kind.clone())).id()
    };
    let entities: Vec<Entity> = story.nouns.iter().enumerate().map(spawn).collect();

    let mut gates = Vec::new();
    for (index, gate) in world.gates.iter().enumerate() {
        let area = rect_of(gate.tiles);
        let name = Name::new(format!("Way into {}", story.noun(gate.place).label));
        let whole = Gate { area, place: entities[gate.place.0], is_closed: director.holds(&gate.closed_while) };
        gates.push(commands.spawn((name, whole, fixed(area.center()), InWorld(entity), ChildOf(root))).id());
        for tile in gate.tiles.tiles() {
            let look = Look::sprite(world.gate_sprite(gate, tile), Depth::Standing);
            let gate = GateTile { world: entity, gate: index };
            commands.spawn((Name::new("Gate"), gate, look, Position(centre(tile)), ChildOf(root)));
        }
    }

    let is_road = |ground: &String| lore.environments.values().any(|environment| environment.path == *ground);
    let roads = world.maps[0].grounds.iter().map(is_road).collect();
    let mut stage = Stage {
        choice_state: default(),
        insides: source.insides(),
        gates_and_links: GatesAndLinks::of(&world),
        source,
        world,
        director,
        root,
        entities,
        gates,
        placement: default(),
        tile_size: scenery.tile_size,
        host_hero: None,
        is_refereed: false,
        to_finish: 0,
        homes,
        roads,
        hero_at: start,
        conversation: default(),
        resumed_reading: None,
        purse: None,
        objective: None,
        held: false,
        interacted: false,
        spotlight: None,
        moved_gates: Vec::new(),
        puzzle: None,
        is_in_prologue: true,
        ended: false,
    };
    if stage.world.played == 0 {
        stage.read(Passage::Prologue);
    }
    stage.think();
    commands.entity(entity).insert((stage, Scenes::default()));
    commands.run_system_cached(geometry::locate);
    commands.trigger(WorldGenerated { entity });
    commands.run_system_cached_with(events::start_reporting, entity);
}

pub(super) fn show_gates(stages: Query<&Stage>, mut gates: Query<(&GateTile, &mut Look)>) {
    for (tile, mut look) in &mut gates {
        let Ok(stage) = stages.get(tile.world) else { continue };
        let (frame, depth) = if stage.is_closed(tile.gate) { (0, Depth::Standing) } else { (1, Depth::Floor) };
        if look.frame != frame {
            look.frame = frame;
            look.depth = depth;
        }
    }
}
