//! Which way the objective lies, by the roads instead of as the crow flies.

use crate::game::controls::{Action, Shortcuts};
use crate::game::played::Game;
use crate::game::tiles::{centre, tile_at};
use bevy::prelude::*;
use bevy_storyworld::play::{Goal, Task};
use bevy_storyworld::view::Tile;

/// The pointer aims this many steps along the way.
const LOOK_AHEAD: usize = 7;
/// The way is found again when the hero or the goal is this many steps off it.
const STRAY: i32 = 3;

/// The way to the objective, last step first.
#[derive(Resource, Default)]
pub(crate) struct Guide {
    way: Vec<Tile>,
    /// The hero's and the goal's tiles when the way was last looked for.
    asked: Option<(Tile, Tile)>,
    /// The door or stairs at which the way ends, if the goal lies beyond them.
    pub stairs: Option<Tile>,
    /// Where to head for, unless the objective is in plain reach.
    pub lead: Option<Vec2>,
    /// In a dungeon it shows the way only while the player asks for hints.
    pub is_hidden: bool,
    wants_hints: bool,
}

pub(crate) fn follow(game: Single<Game>, keys: Res<Shortcuts>, mut guide: ResMut<Guide>) {
    guide.wants_hints ^= keys.0.contains(&Action::Way);
    let map = game.spot(game.hero_at()).map;
    let is_in_dungeon = game.world().chambers().iter().any(|chamber| chamber.map == map);
    let is_in_sight = |goal: &Goal| game.room_at(game.hero_at()).is_some_and(|it| it.contains(tile_at(goal.at)));
    let is_at_hand = game.goal().is_some_and(|goal| goal.detour.is_none() && is_in_sight(goal));
    guide.is_hidden = is_in_dungeon && !guide.wants_hints && !is_at_hand;
    let room = game.room_at(game.hero_at());
    let is_plain = |at: Vec2| {
        at.distance(game.hero_at()) < 3.0
            || room.is_some_and(|floor| floor.contains(tile_at(at)))
            || (at.distance(game.hero_at()) < 12.0 && game.is_clear(game.hero_at(), at))
    };
    let Some(objective) = game.goal().filter(|objective| objective.task != Task::Wait && !is_plain(objective.at))
    else {
        guide.lead = None;
        guide.stairs = None;
        guide.asked = None;
        return;
    };
    let here = tile_at(game.hero_at());
    let goal = tile_at(objective.at);
    let recent = guide.way.iter().enumerate().rev().take(3 * LOOK_AHEAD);
    let nearest = recent.min_by_key(|&(index, tile)| (tile.steps_to(here), index)).map(|(index, &tile)| (index, tile));
    let is_same_goal = guide.asked.is_some_and(|(_, asked)| asked.steps_to(goal) <= STRAY);
    match nearest {
        Some((index, tile)) if is_same_goal && tile.steps_to(here) <= STRAY => guide.way.truncate(index + 1),
        None if is_same_goal && guide.asked.is_some_and(|(from, _)| from.steps_to(here) <= STRAY) => {}
        _ => {
            let (way, is_to_stairs) = game.way_on_foot(game.hero_at(), objective.at);
            guide.stairs = way.back().copied().map(tile_at).filter(|_| is_to_stairs);
            guide.way = way.into_iter().rev().map(tile_at).collect();
            guide.asked = Some((here, goal));
        }
    }
    // It never points across what the way goes round.
    let ahead = guide.way.len().checked_sub(LOOK_AHEAD).map(|index| &guide.way[index..]);
    let in_sight = |ahead: &[Tile]| ahead.iter().copied().find(|&tile| game.is_clear(game.hero_at(), centre(tile)));
    guide.lead = ahead.map(|ahead| in_sight(ahead).unwrap_or(ahead[0])).or(guide.stairs).map(centre);
}
