//! Paying for what the story sells, and showing a player who is short of gems where to find some.

use super::adventure::Adventure;
use super::notices::Notices;
use super::schedule::GameSystems;
use crate::plugin::motion::{centre, tile_at};
use crate::plugin::purse::{Purse, gems};
use crate::plugin::{PlotPointFinished, Stage};
use crate::story::Money;
use crate::world::{Find, Prize};
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_observer(pay).add_systems(Update, tell_stage.in_set(GameSystems::FillPurse));
}

impl Adventure {
    /// A hero who begins late has what the story has left them by then.
    pub(super) fn beginning_in(stage: &Stage) -> Self {
        let moneys = stage.director.history().iter().map(|&id| stage.story().point(id).money);
        Self { gems: moneys.fold(stage.story().purse, |gems, money| money.applied_to(gems)), ..default() }
    }
}

fn pay(finished: On<PlotPointFinished>, mut worlds: Query<(&Stage, &mut Adventure)>, mut notices: ResMut<Notices>) {
    let Ok((stage, mut adventure)) = worlds.get_mut(finished.entity) else { return };
    let money @ Money { price, reward, .. } = stage.story().point(finished.point).money;
    adventure.gems = money.applied_to(adventure.gems);
    adventure.spent += price.saturating_sub(reward);
    if price > reward {
        notices.post(format!("You pay {}.", gems(price - reward)));
    } else if reward > price {
        notices.post(format!("You gain {}.", gems(reward - price)));
    }
}

/// `sought` is after how many plot points and finds a chest was last looked for.
fn tell_stage(game: Single<(&mut Stage, &Adventure)>, mut sought: Local<Option<(Entity, usize, usize)>>) {
    let (mut stage, adventure) = game.into_inner();
    let pursued = stage.choice_state.choices.get(stage.choice_state.pursued);
    let now = pursued
        .filter(|it| it.price > adventure.gems)
        .map(|_| (stage.root, stage.director.history().len(), adventure.opened.len()));
    let more_at = match std::mem::replace(&mut *sought, now) == now {
        true => stage.purse.and_then(|purse| purse.more_at),
        false => now.and_then(|_| nearest_chest(&stage, adventure)),
    };
    stage.purse = Some(Purse { gems: adventure.gems, more_at });
}

/// Of those with gems that can be reached. One in a side dungeon is the last resort.
fn nearest_chest(stage: &Stage, adventure: &Adventure) -> Option<Vec2> {
    let is_full =
        |(index, find): &(usize, &Find)| matches!(find.prize, Prize::Gems(_)) && !adventure.opened.contains(index);
    let mut chests: Vec<_> =
        stage.world.finds.iter().enumerate().filter(is_full).map(|(_, find)| find.at.tile).collect();
    let here = stage.outdoors(stage.hero_at);
    chests.sort_by_cached_key(|&tile| {
        let door = stage.inside(tile).map(|inside| inside.door);
        let is_guarded =
            door.is_some() && stage.world.quests.iter().any(|quest| quest.entrance.map(|it| it.tile) == door);
        (is_guarded, stage.outdoors(centre(tile)).distance(here) as u32)
    });
    chests.into_iter().find(|&tile| stage.way(tile_at(stage.hero_at), tile).is_some()).map(centre)
}
