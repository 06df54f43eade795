//! A dungeon's quest: win the reward at its end. One that has no locks asks for a quota of its enemies first.

use super::adventure::Adventure;
use super::notices::Notices;
use super::played::Game;
use super::schedule::GameSystems;
use super::words::tr;
use bevy::prelude::*;
use bevy_storyworld::Stage;
use bevy_storyworld::view::Quest;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, announce.in_set(GameSystems::Quests));
}

impl Adventure {
    /// How many of the dungeons' quests the hero has won.
    pub fn quests_won(&self, stage: &Stage) -> usize {
        stage.world().dungeon_quests().iter().filter(|quest| self.has_won(quest)).count()
    }

    pub(crate) fn has_won(&self, quest: &Quest) -> bool {
        self.opened.contains(&quest.reward)
    }

    /// Whether the hero has seen its door, if it has one.
    #[cfg_attr(not(feature = "ui"), allow(dead_code))]
    pub(crate) fn knows_of(&self, quest: &Quest) -> bool {
        quest.entrance.is_none_or(|door| self.has_seen(door.tile))
    }

    /// How many more enemies its quota asks for.
    pub(crate) fn owed(&self, quest: &Quest) -> usize {
        quest.quota.saturating_sub(self.defeated.range(quest.enemies.clone()).count())
    }

    /// Its title, and what is left to do.
    #[cfg_attr(not(feature = "ui"), allow(dead_code))]
    pub(crate) fn status(&self, quest: &Quest, language: &bevy_storyworld::Language) -> String {
        let (title, quota) = (&quest.title, quest.quota);
        match self.owed(quest) {
            _ if self.has_won(quest) => tr!(language, "{title}: won", title),
            0 => tr!(language, "{title}: claim the reward at its end", title),
            owed => {
                let defeated = quota - owed;
                tr!(language, "{title}: {defeated} of {quota} enemies defeated", title, defeated, quota)
            }
        }
    }
}

/// Says so when the hero enters a side quest, and when a quota is met.
fn announce(game: Single<(Game, &Adventure)>, mut notices: ResMut<Notices>, mut last: Local<Option<(usize, usize)>>) {
    let (game, adventure) = game.into_inner();
    let quest = game.quest_here().filter(|quest| !adventure.has_won(quest));
    let before = std::mem::replace(&mut *last, quest.map(|quest| (quest.reward, adventure.owed(quest))));
    let Some(quest) = quest else { return };
    match (before.filter(|&(reward, _)| reward == quest.reward), adventure.owed(quest)) {
        (Some((_, 1..)), 0) => notices.post("Somewhere ahead, a great chest unlocks."),
        (None, _) if quest.entrance.is_some() => notices.post(format!("- {} -", quest.title)),
        _ => {}
    }
}
