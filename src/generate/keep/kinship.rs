//! Which nouns, places and plot points of the old story are which of the new one.

use crate::lore::Class;
use crate::story::{Fact, NounId, PointId, Story};
use std::collections::BTreeMap;

/// Each from the old story's id to the new one's.
pub(super) struct Kinship {
    pub nouns: BTreeMap<NounId, NounId>,
    /// Only those that stay where they are.
    pub places: BTreeMap<NounId, NounId>,
    /// A scene has a plot point for each outcome.
    points: Vec<Vec<PointId>>,
    /// The places of the new story that it has put into another holder, or taken out of one.
    pub rehoused: Vec<NounId>,
}

fn holder<'a>(story: &'a Story, name: &str) -> Option<&'a String> {
    story.within.get(name)
}

/// Whether a name is that of a place, or of what holds one.
fn has(story: &Story, name: &str) -> bool {
    story.places().any(|place| story.outwards(place).any(|outer| outer == name))
}

impl Kinship {
    pub fn new(old: &Story, new: &Story) -> Self {
        let by_name: BTreeMap<&str, NounId> =
            new.nouns.iter().map(|it| it.name.as_str()).zip((0..).map(NounId)).collect();
        let namesake = |(id, noun): (NounId, &crate::story::Noun)| {
            let other = *by_name.get(noun.name.as_str())?;
            let is_alike = noun.class != Class::Thing || noun.kind == new.noun(other).kind;
            (noun.class == new.noun(other).class && is_alike).then_some((id, other))
        };
        let nouns: BTreeMap<NounId, NounId> = (0..).map(NounId).zip(&old.nouns).filter_map(namesake).collect();
        let still_a_place = |place: &NounId| Some((*place, *nouns.get(place).filter(|it| new.itinerary.contains(it))?));
        let places = old.itinerary.iter().filter_map(still_a_place).collect();

        let mut by_id: BTreeMap<String, Vec<PointId>> = BTreeMap::new();
        for (index, id) in new.ids().into_iter().enumerate() {
            by_id.entry(id).or_default().push(PointId(index));
        }
        let points = old.ids().iter().map(|id| by_id.get(id).cloned().unwrap_or_default()).collect();
        let mut kinship = Self { nouns, places, points, rehoused: Vec::new() };
        kinship.find_rehoused(old, new);
        kinship.pair_renamed(old, new);
        kinship
    }

    /// A holder that only one of the stories knows moves nothing, since a new room is enough to have one inferred.
    fn find_rehoused(&mut self, old: &Story, new: &Story) {
        let has_moved = |name: &str| {
            let (before, after) = (holder(old, name), holder(new, name));
            let has_left = before.is_some_and(|it| has(new, it) && !new.outwards(name).any(|outer| outer == it));
            let has_joined = after.is_some_and(|it| has(old, it) && !old.outwards(name).any(|outer| outer == it));
            has(old, name) && (has_left || has_joined)
        };
        let is_rehoused = |place: &NounId| new.outwards(&new.noun(*place).name).any(has_moved);
        self.rehoused = self.places.values().copied().filter(is_rehoused).collect();
        self.places.retain(|_, place| !self.rehoused.contains(place));
    }

    /// A place that is gone makes way for a new one of its kind, in its holder.
    fn pair_renamed(&mut self, old: &Story, new: &Story) {
        let is_gone = |place: &&NounId| self.nouns.get(place).is_none_or(|it| !new.itinerary.contains(it));
        let mut gone: Vec<NounId> = old.itinerary.iter().filter(is_gone).copied().collect();
        for &place in &new.itinerary {
            let noun = new.noun(place);
            if old.places().any(|name| name == noun.name) {
                continue;
            }
            let is_alike = |other: &NounId| {
                let other = old.noun(*other);
                other.kind == noun.kind && holder(old, &other.name) == holder(new, &noun.name)
            };
            if let Some(index) = gone.iter().position(is_alike) {
                self.places.insert(gone.remove(index), place);
            }
        }
    }

    pub fn points(&self, old: &[PointId]) -> Vec<PointId> {
        let mut new: Vec<PointId> = old.iter().flat_map(|id| &self.points[id.0]).copied().collect();
        new.sort_unstable();
        new.dedup();
        new
    }

    /// The same for a fact that shuts a gate. A ferry whose plot point is gone waits for the next.
    pub fn closure(&self, fact: &Fact, new: &Story) -> Option<Fact> {
        let place = |old: NounId| self.places.get(&old).copied();
        Some(match *fact {
            Fact::Sealed(sealed) => Fact::Sealed(place(sealed)?),
            Fact::Trapped(_, trap) => Fact::Trapped(new.hero, place(trap)?),
            Fact::Barred(one, other) => Fact::Barred(place(one)?.min(place(other)?), place(one)?.max(place(other)?)),
            Fact::Before(point) => Fact::Before(*self.points[point.0..].iter().flatten().next()?),
            _ => return None,
        })
    }
}
