//! The quests that the autopilot goes after, besides the story.

use super::adventure::Adventure;
use super::played::GameItem;
use bevy::prelude::*;
use bevy_storyworld::view::Quest;

/// With this, the autopilot wins each quest as soon as its reward can be reached, and does the story's side quests.
#[derive(Resource, Default)]
pub(crate) struct QuestSeeker {
    /// The quests within reach.
    open: Vec<usize>,
    /// The number of plot points and deeds after which `open` was found.
    found_after: Option<usize>,
    /// The encounter that it is after.
    enemy: Option<usize>,
}

impl QuestSeeker {
    /// The next enemy or reward to walk to. `awake` says where an enemy is that has left its post.
    pub(super) fn next_target(
        &mut self,
        game: &GameItem,
        adventure: &Adventure,
        awake: impl Fn(usize) -> Option<Vec2>,
    ) -> Option<Vec2> {
        let world = game.world();
        let quests = world.dungeon_quests();
        let reward = |quest: &Quest| game.position(world.finds()[quest.reward].at);
        let way_in = |quest: &Quest| quest.entrance.map_or(reward(quest), |door| game.position(door));
        let post = |enemy: usize| game.position(world.encounters()[enemy].at);
        let progress = Some(game.bearings.finished + game.bearings.deeds);
        if self.found_after != progress {
            self.found_after = progress;
            let is_open = |quest: &Quest| {
                let is_under_way = quest.entrance.is_some() && game.quest_here() == Some(quest);
                !adventure.has_won(quest) && (is_under_way || game.find_path(game.hero_at(), way_in(quest)).is_some())
            };
            self.open = (0..quests.len()).filter(|&index| is_open(&quests[index])).collect();
        }
        let quest = self.open.iter().filter_map(|&index| quests.get(index)).find(|quest| !adventure.has_won(quest))?;
        let is_left = |index: &usize| quest.enemies.contains(index) && !adventure.defeated.contains(index);
        // They are listed from the way in to the end.
        let mut left = quest.enemies.clone().filter(is_left);
        let steps = |&enemy: &usize| (post(enemy) - game.hero_at()).abs().element_sum() as u32;
        let next = if quest.entrance.is_some() { left.next() } else { left.min_by_key(steps) };
        self.enemy = self.enemy.filter(is_left).or(next).filter(|_| adventure.owed(quest) > 0);
        Some(self.enemy.map_or(reward(quest), |enemy| awake(enemy).unwrap_or(post(enemy))))
    }
}
