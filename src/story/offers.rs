//! What the player may choose next in a story space.
//!
//! A planner's steps include every walk from one place to the next. A player just walks, so an offer
//! is a scene together with the walks that bring its characters there.
#![cfg_attr(not(feature = "server"), allow(dead_code))]

use super::planner::{Machine, Navigator, Prospect, State, StepId, Way};
use super::space::Planned;
use super::{Director, Fact, NounId, PlotPoint, PointId, Story};
use std::collections::{BTreeMap, BTreeSet};

/// Once the scenes of one turn have cost this much work, the rest get only a glance.
const TURN_BUDGET: u64 = 40_000_000;
/// How many scenes of others are tested for whether they can happen by themselves.
const MAX_TESTED: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Offer {
    pub walks: Vec<PointId>,
    pub point: PointId,
}

impl Offer {
    pub fn steps(&self) -> impl Iterator<Item = PointId> {
        self.walks.iter().copied().chain([self.point])
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct OpenOffers {
    /// Unless the goal is lost, the first is on a short way to it.
    pub offers: Vec<Offer>,
    /// How many of the offers, from the first on, are known to keep the goal within reach.
    pub safe: usize,
    /// The hero's scenes after which the goal is known to be lost.
    pub withheld: Vec<PointId>,
    /// Whether the first offer happens without the player's say.
    pub is_settled: bool,
    pub is_lost: bool,
}

/// An offer, and where it leads.
struct Outlook {
    offer: Offer,
    prospect: Prospect,
    /// Whether the hero is the one who acts.
    is_own: bool,
}

impl Outlook {
    fn is_safe(&self) -> bool {
        matches!(self.prospect, Prospect::Within(_))
    }
}

pub(crate) struct OfferFinder {
    planned: Planned,
    machine: Machine,
    navigator: Navigator,
    /// The navigator's work at which this turn's budget is spent.
    work_limit: u64,
}

impl OfferFinder {
    pub fn new(story: &Story) -> Self {
        let planned = story.planned();
        Self { machine: Machine::new(&planned.task), navigator: Navigator::new(&planned.task), planned, work_limit: 0 }
    }

    pub fn open_offers(&mut self, story: &Story, director: &Director) -> OpenOffers {
        if director.ended(story) {
            return OpenOffers::default();
        }
        self.work_limit = self.navigator.work() + TURN_BUDGET;
        let state = self.state(director);
        let is_lost = self.navigator.way_to_goal(&state) == Way::Lost;
        let outlooks = self.outlooks(story, director, &state, is_lost);
        let allows_dead_ends = story.space.as_ref().is_some_and(|space| space.allows_dead_ends);
        let is_allowed = |it: &Outlook| it.prospect != Prospect::Lost || allows_dead_ends && it.is_own;
        let (mut kept, risky): (Vec<_>, Vec<_>) = outlooks.into_iter().partition(is_allowed);

        // Others act only to some purpose: to bring the goal nearer, or to give the hero something new to do.
        let par = kept.first().map_or(Prospect::Lost, |lead| lead.prospect);
        let may_help = |it: &Outlook| it.prospect <= par || it.prospect == Prospect::Unknown;
        let before = choices(story, director);
        let gives_more = |it: &Outlook| {
            director.after(story, &it.offer).is_some_and(|after| !choices(story, &after).is_subset(&before))
        };
        kept.retain(|it| it.is_own || may_help(it) || gives_more(it));

        let is_elsewhere = |it: &Outlook| !it.is_own && !story.point(it.offer.point).present.contains(&story.hero);
        let candidates = (0..kept.len()).filter(|&index| kept[index].is_safe() && is_elsewhere(&kept[index]));
        let harmless = candidates.take(MAX_TESTED).find(|&index| self.takes_no_choice(story, director, &kept, index));
        if let Some(index) = harmless {
            kept[..=index].rotate_right(1);
        }
        OpenOffers {
            safe: kept.iter().take_while(|outlook| outlook.is_safe()).count(),
            is_settled: !is_lost && (harmless.is_some() || kept.len() == 1),
            withheld: risky.iter().filter(|outlook| outlook.is_own).map(|outlook| outlook.offer.point).collect(),
            offers: kept.into_iter().map(|outlook| outlook.offer).collect(),
            is_lost,
        }
    }

    /// One for each scene within reach: the lead, then the safe ones, then the rest.
    fn outlooks(&mut self, story: &Story, director: &Director, state: &State, is_lost: bool) -> Vec<Outlook> {
        let lead = self.lead(story, director).and_then(|offer| self.look(story, state, offer));
        let mut outlooks = Vec::new();
        // A scene that can happen at several places is weighed only until one of them proves safe.
        let mut safe = BTreeSet::new();
        for offer in scenes(story, director) {
            let scene = identity(story.point(offer.point));
            if !safe.contains(&scene)
                && let Some(outlook) = self.look(story, state, offer)
            {
                if outlook.is_safe() {
                    safe.insert(scene);
                }
                outlooks.push(if is_lost { Outlook { prospect: Prospect::Lost, ..outlook } } else { outlook });
            }
        }
        outlooks.sort_by_key(|outlook| (!outlook.is_safe(), outlook.prospect == Prospect::Lost));
        if let Some(mut lead) = lead {
            // The lead is on a way to the goal, even if the search from its end ran out of budget.
            if !lead.is_safe() {
                lead.prospect = Prospect::Within(usize::MAX);
            }
            // Of two ways that are as short, the player's own comes first.
            let yields = !lead.is_own && !story.point(lead.offer.point).is_walk;
            let rival = outlooks.iter().position(|it| yields && it.is_own && it.prospect <= lead.prospect);
            let first = rival.map(|index| outlooks.remove(index));
            outlooks.splice(0..0, first.into_iter().chain([lead]));
        }
        let mut seen = BTreeSet::new();
        outlooks.retain(|outlook| seen.insert(identity(story.point(outlook.offer.point))));
        outlooks
    }

    /// The next offer on a short way to the goal. Taking it each time ends the story.
    pub fn lead(&mut self, story: &Story, director: &Director) -> Option<Offer> {
        let state = self.state(director);
        let plan = self.plan(&state)?;
        let first_scene = plan.iter().position(|&id| !story.point(id).is_walk);
        // The plan may walk people ahead for later scenes. That can wait, unless it matters to this one.
        let direct = first_scene.and_then(|index| approach(story, director, plan[index], &mut BTreeMap::new()));
        if let Some(offer) = direct
            && let Some(rest) = self.after(&state, &offer).and_then(|after| self.plan(&after))
            && count_scenes(story, &rest) < count_scenes(story, &plan)
        {
            return Some(offer);
        }
        // The hero never moves but by the player's walking there.
        let steps = &plan[..first_scene.map_or(plan.len(), |index| index + 1)];
        let last = steps
            .iter()
            .rposition(|&id| story.point(id).present.contains(&story.hero))
            .or(steps.len().checked_sub(1))?;
        Some(Offer { walks: steps[..last].to_vec(), point: steps[last] })
    }

    fn state(&self, director: &Director) -> State {
        self.machine.state_of(director.facts().filter_map(|fact| self.planned.atom(fact)))
    }

    fn plan(&mut self, state: &State) -> Option<Vec<PointId>> {
        let Way::Found(steps) = self.navigator.way_to_goal(state) else { return None };
        Some(steps.into_iter().map(|step| PointId(step.0)).collect())
    }

    /// `None` if its steps cannot be taken, or if its scene would change nothing.
    fn after(&self, state: &State, offer: &Offer) -> Option<State> {
        let take = |state: &State, id: &PointId| self.machine.take(state, StepId(id.0));
        let there = offer.walks.iter().try_fold(state.clone(), |state, walk| take(&state, walk))?;
        take(&there, &offer.point).filter(|after| *after != there)
    }

    fn look(&mut self, story: &Story, state: &State, offer: Offer) -> Option<Outlook> {
        let after = self.after(state, &offer)?;
        let has_time = self.navigator.work() < self.work_limit;
        let prospect = if has_time { self.navigator.prospect(&after) } else { self.navigator.glance(&after) };
        Some(Outlook { is_own: story.point(offer.point).actor() == Some(story.hero), prospect, offer })
    }

    /// Whether all else that is on offer would still be, and would still lead to the goal.
    fn takes_no_choice(&mut self, story: &Story, director: &Director, offers: &[Outlook], index: usize) -> bool {
        let offer = &offers[index].offer;
        let Some(after) = director.after(story, offer) else { return false };
        let state = self.state(&after);
        // What can be undone must not happen by itself for ever.
        let is_new = !director.history().contains(&offer.point);
        let mut ranges = BTreeMap::new();
        let mut survives = |other: &Outlook| {
            let again = approach(story, &after, other.offer.point, &mut ranges);
            let again = again.and_then(|offer| self.look(story, &state, offer));
            again.is_some_and(|again| again.is_safe() || again.prospect <= other.prospect)
        };
        is_new && !after.ended(story) && offers.iter().filter(|other| other.offer != *offer).all(&mut survives)
    }
}

/// Plot points with the same identity are one scene at several places, and are offered once.
type Identity<'a> = (&'a str, &'a str, &'a [usize], Vec<&'a Fact>, Vec<&'a Fact>);

/// What the player is told, and what changes. Where things come from, and that they end up here, goes with the place.
fn identity(point: &PlotPoint) -> Identity<'_> {
    let is_here = |fact: &Fact| matches!(*fact, Fact::At(_, place) | Fact::Trapped(_, place) if place == point.place);
    let adds = point.all_adds().filter(|fact| !is_here(fact));
    let deletes = point.deletes.iter().chain(point.side_effects.iter().flat_map(|effect| &effect.deletes));
    let deletes = deletes.filter(|fact| !matches!(fact, Fact::At(..) | Fact::Trapped(..)));
    (&point.summary, &point.objective, &point.answers, adds.collect(), deletes.collect())
}

type Ranges = BTreeMap<NounId, BTreeMap<NounId, Vec<PointId>>>;

/// A plot point with the walks that it needs, if it would then be open.
fn approach(story: &Story, director: &Director, id: PointId, ranges: &mut Ranges) -> Option<Offer> {
    let point = story.point(id);
    let moved: Vec<(NounId, NounId)> =
        point.stations().filter(|&(who, place)| !director.holds(&Fact::At(who, place))).collect();
    if !point.needs.is_met(&|fact| director.would_hold(fact, &moved)) {
        return None;
    }
    let mut walks = Vec::new();
    for (who, place) in BTreeSet::from_iter(moved) {
        if who == story.hero && !point.present.contains(&who) {
            return None;
        }
        walks.extend(ranges.entry(who).or_insert_with(|| director.range(story, who)).get(&place)?);
    }
    Some(Offer { walks, point: id })
}

/// The scenes within reach, and the hero's walks that end the story. Those for which fewer must walk come first.
fn scenes(story: &Story, director: &Director) -> Vec<Offer> {
    let mut ranges = Ranges::new();
    let ends_story = |to: NounId| story.goal.is_met(&|fact| director.would_hold(fact, &[(story.hero, to)]));
    let is_scene = |&id: &PointId| {
        let point = story.point(id);
        !point.is_walk || point.actor() == Some(story.hero) && point.destination.is_some_and(ends_story)
    };
    let ids = (0..story.points.len()).map(PointId).filter(is_scene);
    let mut offers: Vec<Offer> = ids.filter_map(|id| approach(story, director, id, &mut ranges)).collect();
    let others =
        |offer: &Offer| offer.walks.iter().filter(|&&walk| story.point(walk).actor() != Some(story.hero)).count();
    offers.sort_by_key(|offer| (others(offer), offer.walks.len()));
    offers
}

/// The scenes within reach in which the hero acts, by their identities.
fn choices<'a>(story: &'a Story, director: &Director) -> BTreeSet<Identity<'a>> {
    let points = scenes(story, director).into_iter().map(|offer| story.point(offer.point));
    points.filter(|point| point.actor() == Some(story.hero)).map(identity).collect()
}

fn count_scenes(story: &Story, plan: &[PointId]) -> usize {
    plan.iter().filter(|&&id| !story.point(id).is_walk).count()
}
