//! What a signpost says.

use crate::game::played::{GameItem, Site};
use crate::game::tiles::{centre, compass_point};
use crate::game::words::tr;
use bevy::prelude::*;
use bevy_storyworld::Stage;
use bevy_storyworld::view::Landmark;

const SIGNPOST: &str = "signpost";
const MAX_PLACES: usize = 4;
/// A place within so many tiles is where the sign stands.
const HERE: f32 = 18.0;
/// A sign points to where the road is after so many steps.
const LOOK_AHEAD: usize = 16;

/// The signpost within the hero's reach.
pub(crate) fn at_hand(game: &GameItem) -> Option<Vec2> {
    let props = game.world().map(game.spot(game.hero_at()).map)?.props();
    let mut signs = props.filter(|prop| prop.name == SIGNPOST).map(|prop| game.position(prop.at));
    signs.find(|at| at.distance(game.hero_at()) <= Stage::REACH)
}

fn site_of<'a>(landmark: &Landmark, game: &'a GameItem) -> Option<&'a Site> {
    game.sites().find(|site| landmark.places.contains(&site.name.as_str()))
}

/// The objective's place and the nearest, each with the way that the road to it takes. One that is shut off gets its bearing.
pub(super) fn text(game: &GameItem) -> String {
    let from = game.outdoors(game.hero_at());
    let mut landmarks = game.world().map(0).map(|land| land.landmarks()).unwrap_or_default();
    landmarks.sort_by_key(|landmark| centre(landmark.at).distance(from) as u32);
    // The buildings of a settlement go by its name.
    let is_building = |landmark: &Landmark| site_of(landmark, game).is_some_and(|site| game.door_of(site.at).is_some());
    let is_by = |one: &Landmark, other: &Landmark| centre(one.at).distance(centre(other.at)) < HERE;
    let is_lot =
        |it: &&Landmark| is_building(it) && landmarks.iter().any(|other| !is_building(other) && is_by(it, other));
    let (near, mut far): (Vec<_>, Vec<_>) =
        landmarks.iter().filter(|it| !is_lot(it)).partition(|it| centre(it.at).distance(from) < HERE);
    far.sort_by_key(|it| site_of(it, game).map(|site| site.entity) != game.goal().map(|goal| goal.place));
    let mut lines: Vec<String> = near.first().map(|it| format!("{}.", it.heading)).into_iter().collect();
    for landmark in far.into_iter().take(MAX_PLACES) {
        let site = site_of(landmark, game);
        let (way, _) = game.way_on_foot(game.hero_at(), site.map_or(centre(landmark.at), |site| site.at));
        let side = compass_point(way.get(LOOK_AHEAD).copied().unwrap_or(centre(landmark.at)) - from);
        let place = &landmark.heading;
        lines.push(tr!(game.language(), "{place}: {side}.", place, side));
    }
    lines.join("\n")
}
