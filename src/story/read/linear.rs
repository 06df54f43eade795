//! A story that is one line of plot points.

use super::continuity::Continuity;
use super::draft::Draft;
use super::infer::cast::Cast;
use super::infer::event::Event;
use super::infer::wording::Wording;
use super::lexicon::Lexicon;
use crate::base::diagnostic::Diagnostic;
use crate::lore::Class;
use crate::story::planner::Condition;
use crate::story::{Fact, Line, NounId, PlotPoint, PointId, Story};
use std::collections::{BTreeMap, BTreeSet};

/// There is at least one event. `sites` has for each the first place that the story names from there on.
pub(crate) fn play_through(
    draft: &Draft,
    events: &[Event],
    sites: Vec<NounId>,
    (cast, lexicon, hero): (&Cast, &Lexicon, NounId),
    notes: &mut Vec<Diagnostic>,
) -> Story {
    let entrance = events.iter().position(|event| event.present(cast).iter().any(|&(_, id)| id == hero));
    let start = entrance.and_then(|at| events[..=at].iter().rev().find_map(|event| event.site)).unwrap_or(sites[0]);
    let mut continuity = Continuity::new(cast, lexicon.lore, hero, notes);
    continuity.begin(&draft.declarations, start);
    for (event, next_site) in events.iter().zip(sites) {
        continuity.play(event, next_site);
    }
    continuity.end();
    let Continuity { itinerary, mut initial, mut points, .. } = continuity;

    let wording = Wording::new(cast, lexicon, hero);
    for (point, event) in points.iter_mut().zip(events) {
        wording.word(point, event, notes);
    }
    place_bystanders(cast, &points, itinerary[0], &mut initial);
    let prologue = wording.lines(&draft.prologue, notes);
    let epilogue = wording.lines(&draft.epilogue, notes);
    let goal = Condition::Holds(Fact::Done(PointId(points.len() - 1)));
    let title = draft.title.clone();
    Story {
        title,
        nouns: cast.nouns.clone(),
        hero,
        points,
        itinerary,
        initial,
        goal,
        space: None,
        sitings: Vec::new(),
        within: Default::default(),
        setting: draft.setting.clone(),
        defaults: draft.defaults.clone(),
        last_survey: Default::default(),
        prologue,
        epilogue,
        warnings: vec![],
    }
}

/// A character with no part in any plot point stands where they first speak, or else at the start.
/// One who is only talked about stays out of the world.
fn place_bystanders(cast: &Cast, points: &[PlotPoint], start: NounId, initial: &mut BTreeSet<Fact>) {
    fn note_speakers(lines: &[Line], place: NounId, places: &mut BTreeMap<NounId, NounId>) {
        for line in lines {
            match line {
                Line::Speech(speaker, _) => {
                    places.entry(*speaker).or_insert(place);
                }
                Line::Choice(answers) => {
                    for answer in answers.iter() {
                        note_speakers(&answer.lines, place, places);
                    }
                }
                Line::Narration(_) => {}
            }
        }
    }
    let mut places = BTreeMap::new();
    for point in points {
        note_speakers(&point.lines, point.place, &mut places);
        note_speakers(&point.closing_lines, point.place, &mut places);
    }
    let named: BTreeSet<NounId> = points.iter().flat_map(|point| point.roles.values().copied()).collect();
    for (id, _) in cast.of_class(Class::Character) {
        let is_placed = initial.range(Fact::At(id, NounId(0))..=Fact::At(id, NounId(usize::MAX))).next().is_some();
        let place = places.get(&id).copied().or((cast.is_declared(id) && !named.contains(&id)).then_some(start));
        initial.extend(place.filter(|_| !is_placed).map(|place| Fact::At(id, place)));
    }
}
