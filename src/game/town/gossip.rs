//! What townsfolk know: the story's news, the world's secrets, and the way.

use crate::game::adventure::Adventure;
use crate::game::played::GameItem;
use crate::game::tiles::{centre, compass_point};
use crate::game::words::tr;
use bevy::prelude::*;
use bevy_storyworld::view::{LockKind, Prize, Spot};

/// Nobody needs directions to what is within so many tiles.
const IN_SIGHT: f32 = 20.0;

/// Each `turn` gives the next of all that someone at a position has to say.
pub(super) fn line(turn: usize, from: Vec2, game: &GameItem, adventure: &Adventure) -> String {
    let from = game.outdoors(from);
    let topics = [
        news(game),
        walled_secret(from, game),
        directions(from, game),
        shrine(from, game, adventure),
        dungeon(from, game, adventure),
    ];
    let lines: Vec<String> = topics.into_iter().flatten().collect();
    lines.get(turn % lines.len().max(1)).cloned().unwrap_or_else(|| "Do not mind me. I only live here.".to_owned())
}

fn news(game: &GameItem) -> Option<String> {
    let latest = game.state.played().next_back()?;
    let (news, place) = (latest.summary, game.label(latest.place));
    Some(tr!(
        game.language(),
        "Have you heard the news from {place}? \"{news}\" Nobody talks of anything else.",
        place,
        news
    ))
}

fn directions(from: Vec2, game: &GameItem) -> Option<String> {
    let goal = game.goal().filter(|goal| game.outdoors(goal.at).distance(from) > IN_SIGHT)?;
    let (place, side) = (game.label(goal.place), compass_point(game.outdoors(goal.at) - from));
    Some(tr!(
        game.language(),
        "Looking for {place}? That is off to the {side}, though the road takes its time about it.",
        place,
        side
    ))
}

/// The place that is nearest to a position on the land, and on which side of that the position lies.
fn bearing<'a>(at: Vec2, game: &'a GameItem) -> Option<(&'a str, &'static str)> {
    let site = game.sites().min_by_key(|site| game.outdoors(site.at).distance(at) as u32)?;
    Some((site.label.as_str(), compass_point(at - game.outdoors(site.at))))
}

fn walled_secret(from: Vec2, game: &GameItem) -> Option<String> {
    let locks = game.world().locks().iter().enumerate();
    let shut = locks.filter(|&(index, lock)| lock.map == 0 && lock.kind == LockKind::Tool && !game.is_lock_open(index));
    let lock = shut.map(|(_, lock)| lock).min_by_key(|lock| centre(lock.tiles.centre()).distance(from) as u32)?;
    let (place, side) = bearing(centre(lock.tiles.centre()), game)?;
    let tool = lock.needs.as_deref()?;
    Some(tr!(
        game.language(),
        "Something is shut away by the road, {side} of {place}. You would need the {tool} to get at it.",
        side,
        place,
        tool
    ))
}

fn shrine(from: Vec2, game: &GameItem, adventure: &Adventure) -> Option<String> {
    let finds = game.world().finds().iter().enumerate();
    let left = finds
        .filter(|(index, find)| find.prize == Prize::Shrine && find.at.map == 0 && !adventure.opened.contains(index));
    let at = left.map(|(_, find)| game.position(find.at)).min_by_key(|at| at.distance(from) as u32)?;
    let (place, side) = bearing(at, game)?;
    Some(tr!(
        game.language(),
        "There is an old shrine {side} of {place}. My gran went once, and lived to be a hundred and two.",
        side,
        place
    ))
}

fn dungeon(from: Vec2, game: &GameItem, adventure: &Adventure) -> Option<String> {
    let open = game.world().dungeon_quests().iter().filter(|quest| !adventure.has_won(quest));
    let doors = open.filter_map(|quest| Some((&quest.title, quest.entrance?)));
    let (title, Spot { tile, .. }) = doors.min_by_key(|(_, door)| centre(door.tile).distance(from) as u32)?;
    let (place, side) = bearing(centre(tile), game)?;
    Some(tr!(
        game.language(),
        "{title} lies {side} of {place}. There is a great chest at the bottom, and a good reason why it is still there.",
        title,
        side,
        place
    ))
}
