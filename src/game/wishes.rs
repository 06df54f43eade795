//! Which choice the autopilot pursues, and which answer it gives.

use super::adventure::Adventure;
use super::seeker::QuestSeeker;
use crate::base::chance::{hash, mix};
use crate::plugin::Stage;
use crate::plugin::conversation::Utterance;
use bevy::prelude::*;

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

    fn at_random(&self, salt: u64, count: usize) -> Option<usize> {
        self.whim.filter(|_| count > 0).map(|seed| (mix(mix(seed) ^ salt) % count as u64) as usize)
    }

    /// The menu of choices has the one that is pursued first.
    pub(super) fn answer(&self, page: &Utterance) -> usize {
        let texts: Vec<&str> = page.answers.iter().map(|answer| answer.text.as_str()).collect();
        let wished =
            || self.preferred(&texts).or_else(|| self.at_random(hash(&texts.concat()) ^ hash(&page.text), texts.len()));
        page.reading.as_ref().and_then(|_| wished()).unwrap_or(0)
    }
}

pub(super) fn pursue(
    wishes: Res<Wishes>,
    seeker: Option<Res<QuestSeeker>>,
    mut stage: Single<&mut Stage, With<Adventure>>,
) {
    if wishes.words.is_empty() && wishes.whim.is_none() && seeker.is_none() {
        return;
    }
    let story = stage.story();
    let history = stage.director.history();
    let choices = &stage.choice_state.choices;
    let is_fresh = |&index: &usize| choices[index].is_safe && !history.contains(&choices[index].offer.point);
    let fresh: Vec<usize> = (0..choices.len()).filter(is_fresh).collect();
    let texts: Vec<&str> = fresh.iter().map(|&index| choices[index].text.as_str()).collect();
    let side_quest = || {
        fresh.iter().position(|&index| seeker.is_some() && story.is_optional(story.point(choices[index].offer.point)))
    };
    let random = || wishes.at_random(history.len() as u64, fresh.len()).filter(|_| history.len() < MAX_RANDOM_STEPS);
    match wishes.preferred(&texts).or_else(side_quest).or_else(random) {
        Some(wished) => stage.pursue(fresh[wished]),
        None if wishes.whim.is_some() => stage.pursue(0),
        None => {}
    }
}
