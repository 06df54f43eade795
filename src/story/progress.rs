//! What a story's quests and purchases ask of its world, and how far the quests have come.

use super::{Director, Fact, NounId, PlotPoint, PointId, Story};
use std::collections::{BTreeMap, BTreeSet};

/// In scenes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(not(feature = "server"), allow(dead_code))]
pub(crate) struct QuestProgress {
    pub played: usize,
    /// Some of these may yet be skipped.
    pub left: usize,
}

impl PlotPoint {
    /// In a flow, where a character comes from if the story is played in the written order.
    pub fn origin_of(&self, who: NounId) -> Option<NounId> {
        self.deletes.iter().find_map(|fact| match *fact {
            Fact::At(noun, place) if noun == who => Some(place),
            _ => None,
        })
    }

    /// In a flow, the turn that it needs.
    pub fn turn(&self) -> Option<usize> {
        self.deletes.iter().find_map(|fact| if let Fact::Turn(turn) = *fact { Some(turn) } else { None })
    }
}

impl Story {
    #[cfg_attr(not(any(feature = "cli", feature = "server")), allow(dead_code))]
    pub(crate) fn is_optional(&self, point: &PlotPoint) -> bool {
        point.quest.is_some_and(|quest| self.quests[quest].is_optional)
    }

    /// The gems that the world must hold at each place, so that all can be bought in time. They lie where the hero
    /// comes to a purchase from, or else at the purchase.
    pub(crate) fn funds(&self) -> BTreeMap<NounId, u32> {
        let traps = self.traps();
        let mut by_scene: BTreeMap<(NounId, &str), u32> = BTreeMap::new();
        for point in self.points.iter().filter(|point| point.money.funds > 0) {
            let origin = point.origin_of(self.hero).filter(|_| !self.is_space() && !traps.contains(&point.place));
            let own = if point.involves(self.hero) { point.place } else { self.itinerary[0] };
            let most = by_scene.entry((origin.unwrap_or(own), &point.step)).or_default();
            *most = point.money.funds.max(*most);
        }
        let mut funds = BTreeMap::new();
        for ((place, _), gems) in by_scene {
            *funds.entry(place).or_default() += gems;
        }
        funds
    }
}

impl Director {
    /// For each of the story's quests. One that has not opened yet has nothing played and nothing left.
    #[cfg_attr(not(feature = "server"), allow(dead_code))]
    pub fn quest_progress(&self, story: &Story) -> Vec<QuestProgress> {
        let played: BTreeSet<&str> = self.history().iter().map(|&id| story.point(id).step.as_str()).collect();
        let is_due = |point: &PlotPoint| {
            point.turn().map_or(!played.contains(&*point.step), |turn| self.holds(&Fact::Turn(turn)))
        };
        let mut progress = vec![QuestProgress::default(); story.quests.len()];
        let mut counted = BTreeSet::new();
        let mut first_scenes = BTreeMap::new();
        let mut last_due = None;
        for (id, point) in (0..).map(PointId).zip(&story.points) {
            if is_due(point) {
                last_due = Some(id);
            }
            let Some(quest) = point.quest else { continue };
            if !counted.insert(&point.step) {
                continue;
            }
            let first = *first_scenes.entry(quest).or_insert(id);
            if played.contains(&*point.step) {
                progress[quest] = QuestProgress { played: progress[quest].played + 1, left: 0 };
            } else if last_due >= Some(first) {
                progress[quest].left += 1;
            }
        }
        progress
    }
}
