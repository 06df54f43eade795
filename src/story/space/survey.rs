//! Finding the map on which a story space tells its best stories, and what is kept of that search.

use crate::base::progress::{Cancelled, Progress};
use crate::story::planner::{Edge, Effort, MapSearch, Scored, Stories, Taste, search_map, stories};
use crate::story::{NounId, PointId, Story};
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, PoisonError};

/// How many of a map's stories a world keeps to show.
const MAX_TALES: usize = 24;
/// The share of a generation's progress that the search stands for.
const SHARE: f32 = 0.3;

/// A map's stories, for designers' tools.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Survey {
    /// The best story for each order of scenes, the best first.
    pub tales: Vec<Tale>,
    /// How many stories were found, counting every way to walk them.
    pub count: usize,
    pub is_sampled: bool,
    pub score: f32,
    /// The score of each map that was tried. It is empty if the story gave the map.
    pub curve: Vec<f32>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tale {
    /// Without the walks.
    pub scenes: Vec<PointId>,
    pub features: [f32; 6],
    pub quality: f32,
}

/// The outcome of the last search, which a story's clones share. Only the seed and branchiness change
/// the map, so this keeps dragging any other slider quick.
#[derive(Clone, Debug, Default)]
pub(crate) struct LastSurvey(Arc<Mutex<Option<(u64, Taste, Vec<[NounId; 2]>, Survey)>>>);

/// It is no part of what a story says.
impl PartialEq for LastSurvey {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Story {
    /// The space on its own map or on the best one found, or `None` if no map has a story.
    /// `accept` says whether a map with this many places can be laid out. Unless the story says how much
    /// variety counts, the player's `branchiness` does.
    pub(crate) fn surveyed(
        &self,
        seed: u64,
        branchiness: f32,
        accept: impl Fn(usize, &[Edge]) -> bool,
        progress: &Progress,
    ) -> Result<Option<(Story, Survey)>, Cancelled> {
        let Some(space) = &self.space else { return Ok(None) };
        let taste = if space.is_mapped { space.taste.clone() } else { space.taste.for_player(branchiness) };
        let last = || self.last_survey.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = last().clone().filter(|(last_seed, last_taste, ..)| *last_seed == seed && *last_taste == taste);
        let (paths, survey) = match known {
            Some((.., paths, survey)) => (paths, survey),
            None => match self.search(space.is_mapped, &taste, seed, accept, progress)? {
                Some(found) => found,
                None => return Ok(None),
            },
        };
        *last() = Some((seed, taste, paths.clone(), survey.clone()));
        Ok(Some((self.on_map(&paths), survey)))
    }

    fn search(
        &self,
        is_mapped: bool,
        taste: &Taste,
        seed: u64,
        accept: impl Fn(usize, &[Edge]) -> bool,
        progress: &Progress,
    ) -> Result<Option<(Vec<[NounId; 2]>, Survey)>, Cancelled> {
        let task = self.planned().task;
        if is_mapped {
            let stories = stories(&task, taste, Effort::BRISK, seed, progress)?;
            return Ok(Some((Vec::new(), self.survey(stories, Vec::new()))));
        }
        let search = MapSearch { share: SHARE, ..MapSearch::brisk(taste.clone(), task.map(), seed) };
        Ok(search_map(&task, &search, |edges| accept(task.places, edges), progress)?.map(|best| {
            let paths: Vec<[NounId; 2]> =
                best.edges.iter().map(|edge| edge.map(|place| self.itinerary[place])).collect();
            (paths, self.survey(best.stories, best.curve))
        }))
    }

    fn survey(&self, mut stories: Stories, curve: Vec<f32>) -> Survey {
        stories.list.sort_by(|a, b| b.quality.total_cmp(&a.quality));
        // Walks come last among the plot points, so leaving some out on a map moves no scene.
        let tale = |&Scored { ref steps, features, quality }: &Scored| {
            let scenes = steps.iter().map(|step| PointId(step.0)).filter(|&id| !self.point(id).is_walk).collect();
            Tale { scenes, features, quality }
        };
        let mut seen = BTreeSet::new();
        let tales =
            stories.list.iter().map(tale).filter(|tale| seen.insert(tale.scenes.clone())).take(MAX_TALES).collect();
        Survey { tales, count: stories.list.len(), is_sampled: stories.is_sampled(), score: stories.score, curve }
    }
}
