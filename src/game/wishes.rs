//! Which choice the autopilot pursues, and which answer it gives.

use super::dice::roll;
use super::played::Bearings;
use super::seeker::QuestSeeker;
use bevy::prelude::*;
use bevy_storyworld::play::{Choices, Page, StoryState};
use std::hash::Hash;

/// After this many steps it heads for the goal.
const MAX_RANDOM_STEPS: usize = 200;

/// With none, it follows the objective and gives the first answer.
#[derive(Resource, Default)]
pub(crate) struct Wishes {
    /// It prefers an answer or an objective that has one of these in it, in any case. An earlier one counts more.
    pub words: Vec<String>,
    /// With this seed, it leaves the rest to chance.
    pub whim: Option<u64>,
}

impl Wishes {
    fn preferred(&self, texts: &[&str]) -> Option<usize> {
        self.words
            .iter()
            .find_map(|words| texts.iter().position(|text| text.to_lowercase().contains(&words.to_lowercase())))
    }

    fn at_random(&self, salt: impl Hash, count: usize) -> Option<usize> {
        self.whim.filter(|_| count > 0).map(|seed| (roll((seed, salt)) % count as u64) as usize)
    }

    /// The menu of choices has the one that is pursued first.
    pub(super) fn answer(&self, page: &Page) -> usize {
        let texts: Vec<&str> = page.answers.iter().map(|answer| answer.text.as_str()).collect();
        if page.is_menu {
            return 0;
        }
        self.preferred(&texts).or_else(|| self.at_random((&texts, &page.text), texts.len())).unwrap_or(0)
    }
}

pub(super) fn pursue(
    wishes: Res<Wishes>,
    seeker: Option<Res<QuestSeeker>>,
    world: Single<(&StoryState, &Bearings, &mut Choices)>,
) {
    let (state, &Bearings { finished, .. }, mut choices) = world.into_inner();
    let open = choices.open();
    if open.is_empty() || wishes.words.is_empty() && wishes.whim.is_none() && seeker.is_none() {
        return;
    }
    let fresh: Vec<usize> = (0..open.len()).filter(|&index| open[index].is_safe && !open[index].is_repeat).collect();
    let texts: Vec<&str> = fresh.iter().map(|&index| open[index].text.as_str()).collect();
    let side_quest = || {
        let are_optional: Vec<bool> = seeker.and(Some(state.quests()))?.map(|quest| quest.is_optional).collect();
        fresh.iter().position(|&index| open[index].quest.is_some_and(|quest| are_optional[quest]))
    };
    let random = || wishes.at_random(finished, fresh.len()).filter(|_| finished < MAX_RANDOM_STEPS);
    let wished = wishes.preferred(&texts).or_else(side_quest).or_else(random).map(|wished| fresh[wished]);
    if let Some(wished) = wished.or(wishes.whim.and(Some(0))).filter(|&wished| Some(wished) != choices.pursued()) {
        choices.pursue(wished);
    }
}
