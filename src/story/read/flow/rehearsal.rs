//! Playing every branch through once, in the written order, to learn where each scene is and where things start.

use crate::base::diagnostic::Diagnostic;
use crate::lore::Effect;
use crate::story::flow::Node;
use crate::story::read::consequences::{Deeds, Quests};
use crate::story::read::continuity::Continuity;
use crate::story::read::draft::Draft;
use crate::story::read::infer::event::Event;
use crate::story::read::infer::starts;
use crate::story::read::linear::start;
use crate::story::{Fact, NounId, PlotPoint};
use std::collections::{BTreeMap, BTreeSet};

pub(super) struct Rehearsal {
    /// One for each event.
    pub points: Vec<PlotPoint>,
    pub itinerary: Vec<NounId>,
    pub initial: BTreeSet<Fact>,
}

impl Rehearsal {
    pub fn of(
        draft: &Draft,
        events: &[Event],
        sites: &[NounId],
        nodes: &[Node],
        deeds: Deeds,
        notes: &mut Vec<Diagnostic>,
    ) -> Self {
        starts::declared(&draft.declarations, deeds.cast, notes);
        let mut remarks = Vec::new();
        let mut continuity = Continuity::new(deeds.cast, deeds.lore, deeds.hero, &mut remarks);
        continuity.begin(&draft.declarations, start(events, sites, deeds.cast, deeds.hero));
        for (thing, (with, line)) in fetched_elsewhere(draft, events, sites) {
            continuity.start_with(thing, with, line);
        }
        play(nodes, &mut continuity, &mut |continuity, scene| continuity.play(&events[scene], sites[scene]));
        continuity.end();
        let Continuity { points, itinerary, initial, .. } = continuity;
        // What goes wrong on paper need not in play, where not all of it happens. That is for the check to find.
        let is_line =
            nodes.iter().all(|node| matches!(node, Node::Scene(_))) && draft.claims().count() == draft.asked.len();
        notes.extend(remarks.into_iter().filter(|note| is_line || !note.is_error));
        Self { points, itinerary, initial }
    }

    pub fn sealed(&self) -> impl Iterator<Item = NounId> {
        self.initial.iter().filter_map(|fact| if let Fact::Sealed(place) = *fact { Some(place) } else { None })
    }
}

/// Each branch sets out from where the story forked, and so does what follows it.
fn play(nodes: &[Node], continuity: &mut Continuity, scene: &mut impl FnMut(&mut Continuity, usize)) {
    for node in nodes {
        let branches = match node {
            Node::Scene(index) => {
                scene(continuity, *index);
                continue;
            }
            Node::If(_, body) | Node::Side(body) => std::slice::from_ref(body),
            Node::AnyOrder(quests) => quests,
        };
        let fork = continuity.fork();
        for branch in branches {
            play(branch, continuity, scene);
            continuity.return_to(&fork);
        }
    }
}

/// The things that one quest needs someone to have, and another that is written later has them fetch. Each has the
/// place or the holder that it is fetched from, and the line.
fn fetched_elsewhere(draft: &Draft, events: &[Event], sites: &[NounId]) -> BTreeMap<NounId, (NounId, usize)> {
    let quests = Quests::of(draft).of_points;
    let mut first_uses: BTreeMap<NounId, (Option<NounId>, Option<usize>)> = BTreeMap::new();
    let mut fetched = BTreeMap::new();
    for (index, event) in events.iter().enumerate() {
        for effect in &event.verb.effects {
            let Effect::Gets(who, role) = effect else { continue };
            let Some((thing, &(user, quest))) =
                event.role(role).and_then(|thing| Some((thing, first_uses.get(&thing)?)))
            else {
                continue;
            };
            if user == event.role(who) && user.is_some() && quest.is_some() && quest != quests[index] {
                fetched
                    .entry(thing)
                    .or_insert((event.holder_in(role).unwrap_or(sites[index]), event.draft.source.line));
            }
        }
        for (role, &noun) in &event.roles {
            first_uses.entry(noun).or_insert((event.holder_in(role), quests[index]));
        }
    }
    fetched
}
