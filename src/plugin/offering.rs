//! Finding the scenes that are open. A story space is planned on another thread.

use super::playback::Play;
use crate::story::{Director, Fact, NounId, Offer, OfferFinder, OpenOffers, PlotPoint, PointId, Story};
use bevy::tasks::futures::check_ready;
use bevy::tasks::{AsyncComputeTaskPool, Task, block_on};
use std::sync::{Arc, Mutex, PoisonError};

pub(super) struct Offering {
    pub open: OpenOffers,
    /// What would be open too if the external facts held.
    pub waiting: Vec<PointId>,
    /// The places that the hero can go to.
    pub reach: Vec<NounId>,
}

#[derive(Default)]
pub(super) struct BackgroundPlanner {
    finder: Arc<Mutex<Option<OfferFinder>>>,
    /// The history that it is for, and the work.
    task: Option<(Vec<PointId>, Task<(OpenOffers, Vec<NounId>)>)>,
}

impl Play<'_> {
    /// In a story space, starts to plan for the state after an offer, or else for this one. The planner takes all
    /// external facts to come true.
    pub(super) fn plan_ahead(&mut self, offer: Option<Offer>) {
        if !self.story().is_space() {
            return;
        }
        let finder = self.planning.planner.finder.clone();
        let world = self.generated().clone();
        let mut state = self.state.director.with_externals(self.story());
        let history = state.history().iter().copied().chain(offer.iter().flat_map(Offer::steps)).collect();
        let work = async move {
            let story = &world.story;
            if let Some(offer) = offer {
                state.play(story, &offer);
            }
            let mut finder = finder.lock().unwrap_or_else(PoisonError::into_inner);
            (finder.get_or_insert_with(|| OfferFinder::new(story)).open_offers(story, &state), state.reach(story))
        };
        self.planning.planner.task = Some((history, AsyncComputeTaskPool::get().spawn(work)));
    }

    /// `None` while the planner is at work, unless the frame `may_wait` for that.
    pub(super) fn offering(&mut self, may_wait: bool) -> Option<Offering> {
        if !self.story().is_space() {
            return Some(self.offering_of_flow());
        }
        if self.planning.planner.task.as_ref().is_none_or(|(history, _)| history != self.state.director.history()) {
            self.plan_ahead(None);
        }
        let (_, task) = self.planning.planner.task.as_mut()?;
        let (mut open, reach) = if may_wait { block_on(task) } else { check_ready(task)? };
        self.planning.planner.task = None;
        let waits = |offer: &Offer| {
            !self.story().externals.is_empty() && self.state.director.after(self.story(), offer).is_none()
        };
        let waiting: Vec<PointId> = open.offers.iter().filter(|it| waits(it)).map(|offer| offer.point).collect();
        open.is_settled &= open.offers.first().is_some_and(|first| !waiting.contains(&first.point));
        open.safe = open.offers[..open.safe].iter().filter(|offer| !waiting.contains(&offer.point)).count();
        open.offers.retain(|offer| !waiting.contains(&offer.point));
        Some(Offering { open, waiting, reach })
    }

    fn offering_of_flow(&self) -> Offering {
        let (story, director) = (self.story(), &self.state.director);
        let mut open = offers_of_flow(story, director);
        let mut waiting = Vec::new();
        if !story.externals.is_empty() && !director.ended(story) {
            waiting.extend(director.with_externals(story).open(story).filter(|&id| !director.is_open(story, id)));
        }
        // A side quest must not begin by itself only because the story waits for the game.
        let is_optional = |offer: &Offer| story.is_optional(story.point(offer.point));
        open.is_settled &= waiting.is_empty() || !open.offers.first().is_some_and(is_optional);
        open.is_lost &= waiting.is_empty();
        Offering { open, waiting, reach: Vec::new() }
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
