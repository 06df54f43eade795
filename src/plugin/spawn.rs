//! Spawning the entities of a world: its characters, things, places and gates.

use super::body::{Body, Scenery, transform_of};
use super::choosing::Planning;
use super::gate_sprites::GateTile;
use super::locks::{Locks, spawn_locks};
use super::look::{Depth, Look};
use super::motion::{centre, rect_of};
use super::obstacles::Obstacles;
use super::playback::{Play, Playback};
use super::script::Scenes;
use super::stage::{Cast, Digest, Maps, Placement};
use super::visibility::Visibility;
use super::{
    Character, Choices, Cutscene, Dialogue, DisplayName, Gate, Hero, InWorld, Kind, Objective, Place, Position, Prompt,
    Stage, StoryState, Thing, WorldGenerated, geometry, snapshots,
};
use crate::base::grid::Tile;
use crate::base::language::Language;
use crate::lore::{Class, Lore, MOUNT};
use crate::story::{Noun, NounId, Passage};
use crate::world::GameWorld;
use crate::world::snapshot::Playthrough;
use bevy::prelude::*;
use std::collections::BTreeMap;
use std::sync::Arc;

/// A world's scenery is about to be despawned, to make way for another's.
#[derive(Event)]
#[cfg_attr(not(feature = "plugin"), allow(dead_code))]
pub(super) struct DespawningScenery {
    pub root: Entity,
    pub world: Entity,
}

/// Spawns the entities of one world.
struct Spawner<'a> {
    entity: Entity,
    root: Entity,
    scenery: Scenery,
    plane: &'a GameWorld,
    lore: &'a Lore,
}

/// How a world comes to be played.
#[derive(Default)]
pub(super) struct Arrival {
    pub saved: Option<Box<Playthrough>>,
    /// If it has been kept, what had to change.
    pub changes: Option<Vec<String>>,
}

/// Replaces whatever the entity showed with `source`, as that begins or as it was `saved`.
pub(super) fn spawn_world(
    entity: Entity,
    source: Arc<GameWorld>,
    Arrival { saved, changes }: Arrival,
    (old, language): (Option<&Stage>, &Language),
    lore: &Lore,
    commands: &mut Commands,
) {
    if let Some(old) = old {
        commands.trigger(DespawningScenery { root: old.cast.root, world: entity });
        commands.entity(old.cast.root).try_despawn();
    }
    let scenery = Scenery { tile_size: lore.tile_size() as f32 };
    let root = commands
        .spawn((Name::new("Scenery"), scenery, Transform::default(), Visibility::default(), ChildOf(entity)))
        .id();
    let shown = if language.is_original() { source.clone() } else { Arc::new(source.translated(language)) };
    let world = if shown.maps.len() > 1 { Arc::new(shown.flattened()) } else { shown.clone() };
    let director = world.director();
    let figures = world.figures.iter();
    let homes = figures.filter_map(|it| Some((it.noun, (director.place_of(it.noun)?, it.at.tile))));
    let homes: BTreeMap<NounId, (NounId, Tile)> = homes.collect();

    let spawner = Spawner { entity, root, scenery, plane: &world, lore };
    let home = |noun: NounId| homes.get(&noun).map_or(world.start.tile, |&(_, tile)| tile);
    let nouns = (0..).map(NounId).zip(&world.story.nouns);
    let nouns: Vec<Entity> = nouns.map(|(id, noun)| spawner.noun(id, noun, centre(home(id)), commands)).collect();
    let gates = (0..world.gates.len()).map(|gate| spawner.gate(gate, &nouns, &director, commands)).collect();
    let cast = Arc::new(Cast { world: entity, root, nouns, gates });

    let state = StoryState::new(shown.clone(), cast.clone());
    let playback = Playback { hero_at: centre(world.start.tile), is_in_prologue: true, ..default() };
    let obstacles = Obstacles::new(Locks::new(&source, lore));
    let stage = Stage {
        maps: Maps { edited: shown, ..Maps::of(source, &world, lore) },
        language: language.clone(),
        world,
        cast,
        placement: Placement { transform: default(), tile_size: scenery.tile_size },
        obstacles,
        homes,
        digest: Digest {
            state: state.clone(),
            goal: None,
            page: None,
            choices: Vec::new(),
            cutscene: default(),
            wanted: None,
        },
    };
    spawn_locks(&stage, commands);
    let public =
        (Objective::default(), Dialogue::default(), Choices::default(), Cutscene::default(), Prompt::default());
    commands.entity(entity).insert((stage, state, public, playback, Planning::default(), Scenes::default()));
    let told = saved.as_ref().map(|saved| saved.told.clone());
    commands.queue(move |ecs: &mut World| _ = begin(ecs, entity, saved));
    commands.run_system_cached(geometry::locate);
    commands.trigger(WorldGenerated { entity, is_restored: told.is_some(), changes });
    commands.run_system_cached_with(snapshots::settle, (entity, told));
}

fn begin(ecs: &mut World, entity: Entity, saved: Option<Box<Playthrough>>) -> Option<()> {
    let mut play = Play::of(ecs, entity)?;
    play.repeat_state();
    if let Some(saved) = saved {
        return snapshots::restore(ecs, entity, &saved);
    }
    if play.world.played == 0 {
        play.read(Passage::Prologue);
    } else {
        play.stage.open_way_to_start();
    }
    play.plan_ahead(None);
    play.publish();
    Some(())
}

impl Spawner<'_> {
    fn fixed(&self, at: Vec2) -> impl Bundle + use<> {
        (Position(at), transform_of(at, Depth::Floor, 0.0, self.scenery), Visibility::default())
    }

    fn noun(&self, id: NounId, noun: &Noun, at: Vec2, commands: &mut Commands) -> Entity {
        let names = (Name::new(noun.name.clone()), DisplayName(noun.label.clone()));
        let mut spawned = commands.spawn((names, InWorld(self.entity), ChildOf(self.root)));
        if noun.class == Class::Place {
            let place = self.plane.place(id);
            spawned.insert(self.fixed(place.map_or(at, |place| centre(place.at.tile))));
            if let Some(place) = place {
                spawned.insert(Place { area: rect_of(place.venue) });
            }
        } else {
            let look = Look::new(noun.picture(), Depth::Standing);
            spawned.insert((Position(at), transform_of(at, look.depth, 0.0, self.scenery), look, Visibility::Hidden));
            spawned.insert_if(Character, || noun.class == Class::Character);
            spawned.insert_if(Thing, || noun.class != Class::Character);
        }
        if noun.class == Class::Character || self.lore.is_a(&noun.kind, MOUNT) {
            spawned.insert(Body::new(self.entity, at));
        }
        // Last, since a game's own components come with it.
        spawned.insert_if(Hero, || id == self.plane.story.hero).insert(Kind(noun.kind.clone())).id()
    }

    fn gate(
        &self,
        index: usize,
        nouns: &[Entity],
        director: &crate::story::Director,
        commands: &mut Commands,
    ) -> Entity {
        let gate = &self.plane.gates[index];
        for tile in gate.tiles.tiles() {
            let look = Look::sprite(self.plane.gate_sprite(gate, tile), Depth::Standing);
            let part = GateTile { world: self.entity, gate: index };
            commands.spawn((Name::new("Gate"), part, look, Position(centre(tile)), ChildOf(self.root)));
        }
        let area = rect_of(gate.tiles);
        let name = Name::new(format!("Way into {}", self.plane.story.noun(gate.place).label));
        let is_closed = director.holds(&gate.closed_while);
        let whole = Gate { area, place: nouns[gate.place.0], kind: gate.kind, is_closed };
        commands.spawn((name, whole, self.fixed(area.center()), InWorld(self.entity), ChildOf(self.root))).id()
    }
}
