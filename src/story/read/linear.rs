//! A story that is one line of plot points.

use super::consequences::Passages;
use super::continuity::Continuity;
use super::draft::Draft;
use super::infer::cast::Cast;
use super::infer::event::Event;
use super::infer::wording::Wording;
use super::lexicon::Lexicon;
use crate::base::diagnostic::Diagnostic;
use crate::lore::{Class, Lore, Scale};
use crate::story::planner::Condition;
use crate::story::{Fact, Line, NounId, PointId, Story};
use std::collections::{BTreeMap, BTreeSet};

/// There is at least one event. `sites` has for each the first place that the story names from there on.
pub(crate) fn play_through(
    draft: &Draft,
    events: &[Event],
    sites: Vec<NounId>,
    (cast, lexicon, hero): (&Cast, &Lexicon, NounId),
    notes: &mut Vec<Diagnostic>,
) -> Story {
    let mut continuity = Continuity::new(cast, lexicon.lore, hero, notes);
    continuity.begin(&draft.declarations, start(events, &sites, cast, hero));
    for (event, next_site) in events.iter().zip(sites) {
        continuity.play(event, next_site);
    }
    continuity.end();
    let Continuity { itinerary, initial, mut points, .. } = continuity;

    let wording = Wording::new(cast, lexicon, hero);
    for (point, event) in points.iter_mut().zip(events) {
        wording.word(point, event, Vec::new(), notes);
    }
    let goal = Condition::Holds(Fact::Done(PointId(points.len() - 1)));
    let mut story = Story { points, itinerary, initial, goal, ..draft.story(cast, hero) };
    Passages { draft, cast, wording: &wording }.add_to(&mut story, &mut |_| Condition::default(), notes);
    place_bystanders(cast, lexicon.lore, &mut story);
    story
}

/// Where the hero starts, unless the story says so.
pub(super) fn start(events: &[Event], sites: &[NounId], cast: &Cast, hero: NounId) -> NounId {
    let entrance = events.iter().position(|event| event.present(cast).iter().any(|&(_, id)| id == hero));
    entrance.and_then(|at| events[..=at].iter().rev().find_map(|event| event.site)).unwrap_or(sites[0])
}

/// A character with no part in any plot point stands where they first speak, or else at the start.
/// One who chats stands in the first settlement. One who is only talked about stays out of the world.
pub(super) fn place_bystanders(cast: &Cast, lore: &Lore, story: &mut Story) {
    let mut places = BTreeMap::new();
    for point in &story.points {
        for line in point.lines.iter().chain(&point.closing_lines).flat_map(Line::all) {
            if let Line::Speech(speaker, _) = line {
                places.entry(*speaker).or_insert(point.place);
            }
        }
    }
    let start = story.itinerary[0];
    let is_town = |place: &NounId| {
        lore.container_called(&story.noun(*place).kind).is_some_and(|it| it.scale == Scale::Settlement)
    };
    let town = story.itinerary.iter().copied().find(is_town);
    let named: BTreeSet<NounId> = story.points.iter().flat_map(|point| point.roles.values().copied()).collect();
    for (id, _) in cast.of_class(Class::Character) {
        let is_placed =
            story.initial.range(Fact::At(id, NounId(0))..=Fact::At(id, NounId(usize::MAX))).next().is_some();
        let home = story.chats.iter().any(|chat| chat.who == id).then(|| town.unwrap_or(start));
        let place =
            places.get(&id).copied().or(home).or((cast.is_declared(id) && !named.contains(&id)).then_some(start));
        story.initial.extend(place.filter(|_| !is_placed).map(|place| Fact::At(id, place)));
    }
}
