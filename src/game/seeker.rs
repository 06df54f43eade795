//! The quests that the autopilot goes after, besides the story.

use super::adventure::Adventure;
use crate::base::grid::Tile;
use crate::plugin::Stage;
use crate::plugin::motion::tile_at;
use crate::world::Quest;
use bevy::prelude::*;

/// With this, the autopilot wins each quest as soon as its reward can be reached, and does the story's side quests.
#[derive(Resource, Default)]
pub(crate) struct QuestSeeker {
    /// The quests within reach.
    open: Vec<usize>,
    /// The number of plot points after which `open` was found.
    found_after: Option<usize>,
    /// The encounter that it is after.
    enemy: Option<usize>,
}

impl QuestSeeker {
    /// The next enemy or reward to walk to. `awake` says where an enemy is that has left its post.
    pub(super) fn next_target(
        &mut self,
        stage: &Stage,
        adventure: &Adventure,
        awake: impl Fn(usize) -> Option<Vec2>,
    ) -> Option<Tile> {
        let world = &stage.world;
        let here = tile_at(stage.hero_at);
        let played = stage.director.history().len();
        let reward = |quest: &Quest| world.finds[quest.reward].at.tile;
        if self.found_after != Some(played) {
            self.found_after = Some(played);
            let is_open = |quest: &Quest| !adventure.has_won(quest) && stage.way(here, reward(quest)).is_some();
            self.open = (0..world.quests.len()).filter(|&index| is_open(&world.quests[index])).collect();
        }
        let quest = self.open.iter().map(|&index| &world.quests[index]).find(|quest| !adventure.has_won(quest))?;
        let is_left = |index: &usize| quest.enemies.contains(index) && !adventure.defeated.contains(index);
        // They are listed from the way in to the end.
        let mut left = quest.enemies.clone().filter(is_left);
        let next = if quest.entrance.is_some() {
            left.next()
        } else {
            left.min_by_key(|&it| world.encounters[it].at.tile.steps_to(here))
        };
        self.enemy = self.enemy.filter(is_left).or(next).filter(|_| adventure.owed(quest) > 0);
        Some(self.enemy.map_or(reward(quest), |it| awake(it).map_or(world.encounters[it].at.tile, tile_at)))
    }
}
