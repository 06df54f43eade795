//! Finding the scenes that are open. A story space is planned on another thread.

use super::Stage;
use crate::story::{Director, Fact, NounId, Offer, OfferFinder, OpenOffers, PlotPoint, PointId, Story};
use bevy::tasks::futures::check_ready;
use bevy::tasks::{AsyncComputeTaskPool, Task, block_on};
use std::sync::{Arc, Mutex, PoisonError};

/// The open offers, and the places that the hero can go to.
pub(super) type Offering = (OpenOffers, Vec<NounId>);

#[derive(Default)]
pub(super) struct Thinker {
    finder: Arc<Mutex<Option<OfferFinder>>>,
    /// The history that it is for, and the work.
    task: Option<(Vec<PointId>, Task<Offering>)>,
}

impl Stage {
    /// In a story space, starts to plan for a state, which may be yet to come.
    pub(super) fn think_ahead(
        &mut self,
        state: impl FnOnce(&Story) -> Director + Send + 'static,
        history: Vec<PointId>,
    ) {
        if !self.story().is_space() {
            return;
        }
        let finder = self.choice_state.thinker.finder.clone();
        let world = self.world.clone();
        let work = async move {
            let story = &world.story;
            let state = state(story);
            let mut finder = finder.lock().unwrap_or_else(PoisonError::into_inner);
            (finder.get_or_insert_with(|| OfferFinder::new(story)).open_offers(story, &state), state.reach(story))
        };
        self.choice_state.thinker.task = Some((history, AsyncComputeTaskPool::get().spawn(work)));
    }

    pub(super) fn think(&mut self) {
        let state = self.director.clone();
        self.think_ahead(|_| state, self.director.history().to_vec());
    }

    /// `None` while the planner is at work, unless the frame `may_wait` for that.
    pub(super) fn offering(&mut self, may_wait: bool) -> Option<Offering> {
        if !self.story().is_space() {
            return Some((offers_of_flow(self.story(), &self.director), Vec::new()));
        }
        if self.choice_state.thinker.task.as_ref().is_none_or(|(history, _)| history != self.director.history()) {
            self.think();
        }
        let (_, task) = self.choice_state.thinker.task.as_mut()?;
        let offering = if may_wait { block_on(task) } else { check_ready(task)? };
        self.choice_state.thinker.task = None;
        Some(offering)
    }
}

/// The check has shown that none of them leads to a dead end. One that needs no choosing comes first.
fn offers_of_flow(story: &Story, director: &Director) -> OpenOffers {
    let mut open: Vec<PointId> = director.open(story).filter(|_| !director.ended(story)).collect();
    let last = director.history().last().copied();
    let is_alone = open.iter().all(|&id| story.point(id).step == story.point(open[0]).step);
    let next = last.and_then(|last| {
        open.iter().copied().find(|&id| id > last && story.point(id).quest == story.point(last).quest)
    });
    let follows_at_once = |point: &PlotPoint, last: &PlotPoint| {
        let is_answered = last.adds.iter().any(|fact| matches!(fact, Fact::Answered(_)));
        point.place == last.place && (is_answered || point.actor() != Some(story.hero))
    };
    let ends_story =
        |id: PointId| director.after(story, &Offer { walks: Vec::new(), point: id }).is_some_and(|it| it.ended(story));
    let is_due = |&id: &PointId| {
        let point = story.point(id);
        let follows = Some(id) == next && last.is_some_and(|last| follows_at_once(point, story.point(last)));
        point.money.price == 0 && (is_alone || (follows || !point.involves(story.hero)) && !ends_story(id))
    };
    let settled = open.iter().position(is_due);
    if let Some(index) = settled {
        open[..=index].rotate_right(1);
    }
    let offers: Vec<Offer> = open.into_iter().map(|point| Offer { walks: Vec::new(), point }).collect();
    let is_lost = offers.is_empty() && !director.ended(story);
    OpenOffers { safe: offers.len(), offers, is_settled: settled.is_some(), is_lost, ..OpenOffers::default() }
}
