//! Paying for what the story sells, and showing a player who is short of gems where to find some.

use super::adventure::Adventure;
use super::notices::Notices;
use super::played::{Game, GameItem};
use super::schedule::GameSystems;
use super::words::{gems, tr};
use bevy::prelude::*;
use bevy_storyworld::PlotPointFinished;
use bevy_storyworld::play::{Purse, StoryState};
use bevy_storyworld::view::{Find, Prize};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(pay).add_systems(Update, fill_purse.in_set(GameSystems::FillPurse));
}

fn pay(
    finished: On<PlotPointFinished>,
    mut worlds: Query<(&bevy_storyworld::Stage, &StoryState, &mut Adventure)>,
    mut notices: ResMut<Notices>,
) {
    let Ok((stage, state, mut adventure)) = worlds.get_mut(finished.entity) else { return };
    let Some(played) = state.played().next_back().filter(|played| played.id == finished.id) else { return };
    let amount = u32::try_from(played.gems.unsigned_abs()).unwrap_or(u32::MAX);
    let gems = gems(amount, stage.language());
    if played.gems < 0 {
        adventure.gems = adventure.gems.saturating_sub(amount);
        notices.post(tr!(stage.language(), "You pay {gems}.", gems));
    } else if played.gems > 0 {
        adventure.gems = adventure.gems.saturating_add(amount);
        notices.post(tr!(stage.language(), "You gain {gems}.", gems));
    }
}

/// `sought` is after how many plot points and finds a chest was last looked for.
fn fill_purse(game: Single<(Game, &Adventure, &mut Purse)>, mut sought: Local<Option<(Entity, usize, usize)>>) {
    let (game, adventure, mut purse) = game.into_inner();
    let pursued = game.choices.pursued().map(|index| &game.choices.open()[index]);
    let is_short = pursued.is_some_and(|choice| choice.price > adventure.gems);
    let now = is_short.then(|| (game.scenery(), game.bearings.finished, adventure.opened.len()));
    if *sought != now {
        *sought = now;
        purse.more_at = now.and_then(|_| nearest_chest(&game, adventure));
    }
    if purse.gems != adventure.gems {
        purse.gems = adventure.gems;
    }
}

/// Of those with gems that can be reached. One in a side dungeon is the last resort.
fn nearest_chest(game: &GameItem, adventure: &Adventure) -> Option<Vec2> {
    let world = game.world();
    let is_full =
        |(index, find): &(usize, &Find)| matches!(find.prize, Prize::Gems(_)) && !adventure.opened.contains(index);
    let full = world.finds().iter().enumerate().filter(is_full);
    let mut chests: Vec<Vec2> = full.map(|(_, find)| game.position(find.at)).collect();
    let here = game.outdoors(game.hero_at());
    chests.sort_by_cached_key(|&at| {
        let mut entrances = world.dungeon_quests().iter().filter_map(|quest| quest.entrance);
        let is_guarded = game.door_of(at).is_some_and(|door| entrances.any(|entrance| entrance.tile == door));
        (is_guarded, game.outdoors(at).distance(here) as u32)
    });
    let on_foot = chests.iter().find(|&&at| game.find_path(game.hero_at(), at).is_some());
    on_foot.or_else(|| chests.iter().find(|&&at| game.detour(game.hero_at(), at).is_some())).copied()
}
