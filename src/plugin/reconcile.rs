//! Keeping a world's characters and things in step with the director's facts.

use super::body::{Body, WALKING_PACE};
use super::look::{Depth, Look, burst};
use super::motion::{centre, tile_at};
use super::playback::{Play, Plays};
use super::visibility::Visibility;
use super::{Position, Stage};
use crate::base::grid::Tile;
use crate::lore::Lore;
use crate::story::{Fact, NounId};
use bevy::prelude::*;

/// The tint of one who is dead and still walks.
const UNDEAD: Color = Color::linear_rgb(0.45, 0.9, 0.5);

/// Someone who is further than this from their home, in tiles, is sent back to it.
const HOME_RANGE: f32 = 9.0;

/// The bars around a captive.
#[derive(Component)]
pub(super) struct Cage(Entity);

pub(super) type Placed<'w, 's> =
    Query<'w, 's, (&'static mut Position, &'static mut Look, &'static mut Visibility, Option<&'static mut Body>)>;

/// Puts everyone and everything where the facts say. Scripts only perform; this is what makes
/// the outcome right whatever they did or left undone.
pub(super) fn reconcile(
    In(world): In<Entity>,
    mut plays: Plays,
    mut placed: Placed,
    cages: Query<&Cage>,
    lore: Res<Lore>,
    mut commands: Commands,
) {
    let Some(mut play) = plays.get(world) else { return };
    show_states(&mut play, &mut placed, &lore);
    let game_world = play.world.clone();
    let story = &game_world.story;
    let busy: Vec<NounId> = play.open_points().into_iter().flat_map(|id| story.point(id).present.clone()).collect();
    let ridden: Vec<Entity> = play.cast.nouns.iter().filter_map(|&entity| placed.get(entity).ok()?.3?.mount).collect();
    for (noun, entity) in play.cast.nouns.clone().into_iter().enumerate().map(|(index, entity)| (NounId(index), entity))
    {
        let Ok((mut at, mut look, mut visibility, body)) = placed.get_mut(entity) else { continue };
        let place = play.state.director.place_of(noun);
        let dead = play.state.director.has_fallen(story, noun);
        let trap = place.filter(|&place| play.state.director.holds(&Fact::Trapped(noun, place)));
        let has_things = play.state.director.holdings().any(|(holder, _)| holder == noun);
        let vanished = dead && story.noun(noun).evil && !has_things && !busy.contains(&noun);
        let was_hidden = *visibility == Visibility::Hidden;
        if vanished && !was_hidden {
            commands.spawn(burst(play.cast.root, "puff", at.0));
        }
        // The story's furniture is drawn with the map.
        let is_scenery =
            place.and_then(|place| game_world.place(place)?.thing_spot(noun, &[])).is_some_and(|it| it.is_scenery);
        *visibility =
            if place.is_some() && !vanished && !is_scenery { Visibility::Inherited } else { Visibility::Hidden };
        look.lift = 0.0;
        look.tint = if !dead && play.state.director.holds(&Fact::Dead(noun)) { UNDEAD } else { Color::WHITE };
        look.depth = Depth::Standing;

        let is_new = !play.homes.contains_key(&noun);
        let is_freed = play.leave_cell(noun, at.0);
        let cell = trap.and_then(|place| play.post(noun, place)).filter(|post| post.is_cell).map(|post| post.tile);
        if let Some((place, cell)) = trap.zip(cell) {
            play.stage.homes.insert(noun, (place, cell));
        }
        let home = place.filter(|_| noun != story.hero).map(|place| play.home(noun, place, None));
        if place.is_none() {
            play.stage.homes.remove(&noun);
        }
        let Some(mut body) = body else {
            at.0 = home.map_or(at.0, centre);
            (look.lift, look.depth) = play.resting(at.0);
            continue;
        };
        if body.dead != dead {
            body.dead = dead;
            body.gesture = None;
        }
        body.busy = busy.contains(&noun) || trap.is_some();
        if noun == story.hero {
            body.mount = None;
            body.path.clear();
            // A trap that closed on nobody would end the story, so the hero is always in it.
            let pen = trap.and_then(|place| game_world.place(place));
            if let Some(pen) = pen.filter(|pen| !pen.venue.contains(tile_at(at.0))) {
                at.0 = centre(pen.at.tile);
            }
            continue;
        }
        if let Some(cell) = cell {
            body.path.clear();
            at.0 = centre(cell);
            continue;
        }
        let is_away = |home: &Tile| {
            (is_freed || at.distance(centre(*home)) > HOME_RANGE) && body.path.is_empty() && !ridden.contains(&entity)
        };
        match home.filter(is_away) {
            Some(home) if is_new || dead => at.0 = centre(home),
            Some(home) => send(&play, &mut body, &mut at, home, &mut commands),
            None => {}
        }
        match (trap, cages.get(entity)) {
            (Some(_), Err(_)) => {
                body.path.clear();
                let bars = (Name::new("Cage"), Look::sprite("bars", Depth::Standing), Position(at.0 + Vec2::Y * 0.1));
                let cage = commands.spawn((bars, ChildOf(play.cast.root))).id();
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

fn show_states(play: &mut Play, placed: &mut Placed, lore: &Lore) {
    let states = play.world.states(play.state.director.history(), lore);
    for (&thing, &state) in &states {
        if let Ok((_, mut look, ..)) = placed.get_mut(play.entity_of(thing)) {
            look.picture = lore.icon_in_state(play.story().noun(thing).picture(), state);
        }
    }
    for edit in play.stage.world().state_edits(&states, lore) {
        play.stage.edit(edit);
    }
}

/// Starts a walk. One who has no way there, being behind a closed gate, arrives in a puff of smoke.
pub(super) fn send(stage: &Stage, body: &mut Body, at: &mut Position, to: Tile, commands: &mut Commands) {
    body.pace = WALKING_PACE;
    match stage.way(tile_at(at.0), to) {
        Some(path) => body.path = path,
        None => {
            body.path.clear();
            at.0 = centre(to);
            commands.spawn(burst(stage.cast.root, "puff", at.0));
        }
    }
}
