//! Spawning a world's cast, and keeping it in step with the director's facts.

use super::body::{Body, Scenery, WALKING_PACE, transform_of};
use super::choice::Fork;
use super::conversation::Conversation;
use super::look::{Depth, Look, Picture, burst};
use super::motion::{centre, rect_of, tile_at};
use super::script::Scenes;
use super::stage::Fixtures;
use super::{Character, Gate, Hero, InWorld, Kind, Place, Position, Stage, Thing, WorldGenerated, herald, lay};
use crate::base::grid::Tile;
use crate::lore::{Class, Lore};
use crate::story::{Fact, NounId};
use crate::world::GameWorld;
use bevy::prelude::*;
use std::sync::Arc;

/// The tint of one who is dead and still walks.
const UNDEAD: Color = Color::linear_rgb(0.45, 0.9, 0.5);

/// One tile of the gate with this index.
#[derive(Component)]
pub(super) struct GateTile {
    world: Entity,
    gate: usize,
}

/// A world's scenery is about to be despawned, to make way for another's.
#[derive(Event)]
pub(super) struct Striking {
    pub root: Entity,
    pub world: Entity,
}

/// The bars around a captive.
#[derive(Component)]
pub(super) struct Cage(Entity);

pub(crate) type Placed<'w, 's> =
    Query<'w, 's, (&'static mut Position, &'static mut Look, &'static mut Visibility, Option<&'static mut Body>)>;

/// Replaces whatever the entity showed with `source`, as that begins.
pub(super) fn raise(entity: Entity, source: Arc<GameWorld>, old: Option<&Stage>, lore: &Lore, commands: &mut Commands) {
    if let Some(old) = old {
        commands.trigger(Striking { root: old.root, world: entity });
        commands.entity(old.root).try_despawn();
    }
    let scenery = Scenery { tile_size: lore.tile_size() as f32 };
    let root = commands
        .spawn((Name::new("Scenery"), scenery, Transform::default(), Visibility::default(), ChildOf(entity)))
        .id();
    let fixed = |at: Vec2| (Position(at), transform_of(at, Depth::Floor, 0.0, scenery), Visibility::default());
    let world = if source.maps.len() > 1 { Arc::new(source.flattened()) } else { source.clone() };
    let (story, director) = (&world.story, world.director());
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
            place.into_iter().for_each(|place| _ = spawned.insert(Place { area: rect_of(place.stage) }));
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
        let (area, name) = (rect_of(gate.tiles), Name::new(format!("Way into {}", story.noun(gate.place).label)));
        let whole = Gate { area, place: entities[gate.place.0], is_closed: director.holds(&gate.closed_while) };
        gates.push(commands.spawn((name, whole, fixed(area.center()), InWorld(entity), ChildOf(root))).id());
        for tile in gate.tiles.tiles() {
            let look = Look::sprite(world.gate_sprite(gate, tile), Depth::Standing);
            let gate = GateTile { world: entity, gate: index };
            commands.spawn((Name::new("Gate"), gate, look, Position(centre(tile)), ChildOf(root)));
        }
    }

    let mut conversation = Conversation::default();
    conversation.add(if world.played == 0 { &story.prologue } else { &[] }, story, &entities);
    let is_road = |ground: &String| lore.environments.values().any(|environment| environment.path == *ground);
    let roads = world.maps[0].grounds.iter().map(is_road).collect();
    let stage = Stage {
        fork: Fork::new(story),
        insides: source.insides(),
        fixtures: Fixtures::of(&world),
        source,
        world,
        director,
        root,
        entities,
        gates,
        placement: default(),
        tile_size: scenery.tile_size,
        tether: None,
        is_refereed: false,
        to_finish: 0,
        homes,
        roads,
        hero_at: start,
        conversation,
        objective: None,
        held: false,
        interacted: false,
        spotlight: None,
        moved_gates: Vec::new(),
        puzzle: None,
        is_in_prologue: true,
        ended: false,
    };
    stage.think_ahead(stage.director.clone());
    commands.entity(entity).insert((stage, Scenes::default()));
    commands.run_system_cached(lay::locate);
    commands.trigger(WorldGenerated { entity });
    commands.run_system_cached_with(herald::begin, entity);
}

pub(super) fn swing_gates(stages: Query<&Stage>, mut gates: Query<(&GateTile, &mut Look)>) {
    for (tile, mut look) in &mut gates {
        let Ok(stage) = stages.get(tile.world) else { continue };
        let (frame, depth) = if stage.is_closed(tile.gate) { (0, Depth::Standing) } else { (1, Depth::Floor) };
        if look.frame != frame {
            (look.frame, look.depth) = (frame, depth);
        }
    }
}

/// Puts everyone and everything where the facts say. Scripts only perform; this is what makes
/// the outcome right whatever they did or left undone.
pub(super) fn reconcile(
    In(world): In<Entity>,
    mut stages: Query<&mut Stage>,
    mut placed: Placed,
    cages: Query<&Cage>,
    mut commands: Commands,
) {
    let Ok(mut stage) = stages.get_mut(world) else { return };
    let game_world = stage.world.clone();
    let story = &game_world.story;
    let busy: Vec<NounId> = stage.open_points().into_iter().flat_map(|id| story.point(id).present.clone()).collect();
    let ridden: Vec<Entity> = stage.entities.iter().filter_map(|&entity| placed.get(entity).ok()?.3?.mount).collect();
    for (noun, entity) in stage.entities.clone().into_iter().enumerate().map(|(index, entity)| (NounId(index), entity))
    {
        let Ok((mut at, mut look, mut visibility, body)) = placed.get_mut(entity) else { continue };
        let place = stage.director.place_of(noun);
        let dead = stage.director.has_fallen(story, noun);
        let trap = place.filter(|&place| stage.director.holds(&Fact::Trapped(noun, place)));
        let has_things = stage.director.holdings().any(|(holder, _)| holder == noun);
        let vanished = dead && story.noun(noun).evil && !has_things && !busy.contains(&noun);
        let was_hidden = *visibility == Visibility::Hidden;
        if vanished && !was_hidden {
            commands.spawn(burst(stage.root, "puff", at.0));
        }
        // The story's furniture is drawn with the map.
        let is_scenery =
            place.and_then(|place| game_world.place(place)?.berth(noun, &[])).is_some_and(|it| it.is_scenery);
        *visibility =
            if place.is_some() && !vanished && !is_scenery { Visibility::Inherited } else { Visibility::Hidden };
        (look.lift, look.tint, look.depth) = (
            0.0,
            if !dead && stage.director.holds(&Fact::Dead(noun)) { UNDEAD } else { Color::WHITE },
            Depth::Standing,
        );

        let is_new = !stage.homes.contains_key(&noun);
        let home = place.filter(|_| noun != story.hero).map(|place| stage.home(noun, place, None));
        if place.is_none() {
            stage.homes.remove(&noun);
        }
        let Some(mut body) = body else {
            at.0 = home.map_or(at.0, centre);
            (look.lift, look.depth) = stage.resting(at.0);
            continue;
        };
        if body.dead != dead {
            (body.dead, body.gesture) = (dead, None);
        }
        body.busy = busy.contains(&noun) || trap.is_some();
        if noun == story.hero {
            body.mount = None;
            body.path.clear();
            // A trap that closed on nobody would end the story, so the hero is always in it.
            let pen = trap.and_then(|place| game_world.place(place));
            if let Some(pen) = pen.filter(|pen| !pen.stage.contains(tile_at(at.0))) {
                at.0 = centre(pen.at.tile);
            }
            continue;
        }
        let is_away =
            |home: &Tile| at.distance(centre(*home)) > 9.0 && body.path.is_empty() && !ridden.contains(&entity);
        match home.filter(is_away) {
            Some(home) if is_new || dead => at.0 = centre(home),
            Some(home) => send(&stage, &mut body, &mut at, home, &mut commands),
            None => {}
        }
        match (trap, cages.get(entity)) {
            (Some(_), Err(_)) => {
                body.path.clear();
                let bars = (Name::new("Cage"), Look::sprite("bars", Depth::Standing), Position(at.0 + Vec2::Y * 0.1));
                let cage = commands.spawn((bars, ChildOf(stage.root))).id();
                commands.entity(entity).insert(Cage(cage));
            }
            (None, Ok(cage)) => {
                commands.entity(cage.0).try_despawn();
                commands.entity(entity).remove::<Cage>();
            }
            _ => {}
        }
    }
}

/// Starts a walk. One who has no way there, being behind a closed gate, arrives in a puff of smoke.
pub(crate) fn send(stage: &Stage, body: &mut Body, at: &mut Position, to: Tile, commands: &mut Commands) {
    body.pace = WALKING_PACE;
    match stage.way(tile_at(at.0), to) {
        Some(path) => body.path = path,
        None => {
            body.path.clear();
            at.0 = centre(to);
            commands.spawn(burst(stage.root, "puff", at.0));
        }
    }
}
