//! What the player may choose next in a story space.
//!
//! A planner's steps include every walk from one place to the next. A player just walks, so an offer
//! is a scene together with the walks that bring its characters there.
#![cfg_attr(not(feature = "plugin"), allow(dead_code))]

use super::planner::{Machine, Navigator, Way};
use super::space::Planned;
use super::{Director, Fact, NounId, PointId, Story};
use std::collections::{BTreeMap, BTreeSet};

/// No more scenes than this are weighed at one turn, the nearest first.
const MAX_OFFERS: usize = 48;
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
    /// How many of the offers, from the first on, keep the goal within reach.
    pub safe: usize,
    /// The hero's scenes after which no way to the goal is known.
    pub withheld: Vec<PointId>,
    /// Whether the first offer happens without the player's say.
    pub is_settled: bool,
    pub is_lost: bool,
}

/// An offer, and where it leads.
struct Outlook {
    offer: Offer,
    after: Director,
    /// How many scenes a short way to the goal has from there, if one is known.
    left: Option<usize>,
    /// Whether the hero is the one who acts.
    is_own: bool,
}

pub(crate) struct OfferFinder {
    planned: Planned,
    machine: Machine,
    navigator: Navigator,
}

impl OfferFinder {
    pub fn new(story: &Story) -> Self {
        let planned = story.planned();
        Self { machine: Machine::new(&planned.task), navigator: Navigator::new(&planned.task), planned }
    }

    pub fn open_offers(&mut self, story: &Story, director: &Director) -> OpenOffers {
        if director.ended(story) {
            return OpenOffers::default();
        }
        let outlooks = self.outlooks(story, director);
        let is_lost = self.way(director) == Way::Lost;
        let allows_dead_ends = story.space.as_ref().is_some_and(|space| space.allows_dead_ends);
        let is_allowed = |outlook: &Outlook| outlook.left.is_some() || allows_dead_ends && outlook.is_own;
        let (mut kept, risky): (Vec<_>, Vec<_>) = outlooks.into_iter().partition(is_allowed);

        // Others act only to some purpose: to bring the goal nearer, or to give the hero something new to do.
        let par = kept.first().and_then(|lead| lead.left);
        let before = choices(story, director);
        kept.retain(|it| it.is_own || it.left <= par || !choices(story, &it.after).is_subset(&before));

        let is_elsewhere = |it: &Outlook| !it.is_own && !story.point(it.offer.point).present.contains(&story.hero);
        let mut elsewhere = (0..kept.len()).filter(|&index| is_elsewhere(&kept[index])).take(MAX_TESTED);
        let harmless = elsewhere.find(|&index| self.takes_no_choice(story, director, &kept, index));
        if let Some(index) = harmless {
            kept[..=index].rotate_right(1);
        }
        OpenOffers {
            safe: kept.iter().take_while(|outlook| outlook.left.is_some()).count(),
            is_settled: !is_lost && (harmless.is_some() || kept.len() == 1),
            withheld: risky.iter().filter(|outlook| outlook.is_own).map(|outlook| outlook.offer.point).collect(),
            offers: kept.into_iter().map(|outlook| outlook.offer).collect(),
            is_lost,
        }
    }

    /// One for each scene within reach: the lead, then the safe ones, then the rest.
    fn outlooks(&mut self, story: &Story, director: &Director) -> Vec<Outlook> {
        let offers = scenes(story, director).into_iter();
        let mut outlooks: Vec<Outlook> = offers.filter_map(|offer| self.look(story, director, offer)).collect();
        outlooks.sort_by_key(|outlook| outlook.left.is_none());
        if let Some(lead) = self.lead(story, director).and_then(|offer| self.look(story, director, offer)) {
            // Of two ways that are as short, the player's own comes first.
            let yields = !lead.is_own && !story.point(lead.offer.point).is_walk;
            let rival = outlooks.iter().position(|it| yields && it.is_own && it.left.is_some() && it.left <= lead.left);
            let first = rival.map(|index| outlooks.remove(index));
            outlooks.splice(0..0, first.into_iter().chain([lead]));
        }
        let mut seen = BTreeSet::new();
        outlooks.retain(|outlook| seen.insert(&story.point(outlook.offer.point).summary));
        outlooks
    }

    /// The next offer on a short way to the goal. Taking it each time ends the story.
    pub fn lead(&mut self, story: &Story, director: &Director) -> Option<Offer> {
        let plan = self.plan(director)?;
        let first_scene = plan.iter().position(|&id| !story.point(id).is_walk);
        // The plan may walk people ahead for later scenes. That can wait, unless it matters to this one.
        let direct = first_scene.and_then(|index| approach(story, director, plan[index], &mut BTreeMap::new()));
        let is_progress = |outlook: &Outlook| outlook.left.is_some_and(|left| left < count_scenes(story, &plan));
        if let Some(outlook) = direct.and_then(|offer| self.look(story, director, offer)).filter(is_progress) {
            return Some(outlook.offer);
        }
        // The hero never moves but by the player's walking there.
        let steps = &plan[..first_scene.map_or(plan.len(), |index| index + 1)];
        let last = steps
            .iter()
            .rposition(|&id| story.point(id).present.contains(&story.hero))
            .or(steps.len().checked_sub(1))?;
        Some(Offer { walks: steps[..last].to_vec(), point: steps[last] })
    }

    fn way(&mut self, director: &Director) -> Way {
        self.navigator.way_to_goal(&self.machine.state_of(director.facts().filter_map(|fact| self.planned.atom(fact))))
    }

    fn plan(&mut self, director: &Director) -> Option<Vec<PointId>> {
        let Way::Found(steps) = self.way(director) else { return None };
        Some(steps.into_iter().map(|step| PointId(step.0)).collect())
    }

    /// `None` if its steps cannot be taken, or change nothing.
    fn look(&mut self, story: &Story, director: &Director, offer: Offer) -> Option<Outlook> {
        let after = director.after(story, &offer)?;
        let left = self.plan(&after).map(|plan| count_scenes(story, &plan));
        Some(Outlook { is_own: story.point(offer.point).actor() == Some(story.hero), left, offer, after })
    }

    /// Whether all else that is on offer would still be, and would still lead to the goal.
    fn takes_no_choice(&mut self, story: &Story, director: &Director, offers: &[Outlook], index: usize) -> bool {
        let Outlook { offer, after, .. } = &offers[index];
        // What can be undone must not happen by itself for ever.
        let is_new = !director.history().contains(&offer.point);
        let mut ranges = BTreeMap::new();
        let mut survives = |other: &Outlook| {
            let again =
                approach(story, after, other.offer.point, &mut ranges).and_then(|it| self.look(story, after, it));
            again.is_some_and(|again| again.left.is_some() || other.left.is_none())
        };
        is_new && !after.ended(story) && offers.iter().filter(|other| other.offer != *offer).all(&mut survives)
    }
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
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    // A scene that can happen anywhere must not crowd out the rest.
    offers.sort_by_cached_key(|offer| {
        *counts.entry(&story.point(offer.point).summary).and_modify(|count| *count += 1).or_default()
    });
    offers.truncate(MAX_OFFERS);
    offers
}

/// The scenes within reach in which the hero acts, by their summaries.
fn choices<'a>(story: &'a Story, director: &Director) -> BTreeSet<&'a str> {
    let points = scenes(story, director).into_iter().map(|offer| story.point(offer.point));
    points.filter(|point| point.actor() == Some(story.hero)).map(|point| point.summary.as_str()).collect()
}

fn count_scenes(story: &Story, plan: &[PointId]) -> usize {
    plan.iter().filter(|&&id| !story.point(id).is_walk).count()
}
