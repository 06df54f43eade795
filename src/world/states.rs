//! The marks that a story leaves on its things: a beacon lit, a chest open, a statue broken.

use super::{GameWorld, PropEdit, Spot};
use crate::lore::{Lore, plain_sprite};
use crate::story::{NounId, PlotPoint, PointId};
use std::collections::BTreeMap;

/// A place's landmark stands within so many tiles of its venue.
const GROUNDS: i32 = 8;

/// The state of each thing whose state the story ever changes.
pub(crate) type States<'a> = BTreeMap<NounId, Option<&'a str>>;

impl GameWorld {
    /// After these plot points. Until one of them has changed it, a thing is as the first that would change it finds it.
    pub(crate) fn states<'a>(&self, history: &[PointId], lore: &'a Lore) -> States<'a> {
        let changes = |point: &PlotPoint| -> Vec<_> {
            let by_role = lore.verbs.get(&point.verb).into_iter().flat_map(|verb| &verb.states);
            by_role.filter_map(|(role, change)| Some((*point.roles.get(role)?, change))).collect()
        };
        let mut states = States::new();
        for (thing, change) in self.story.points.iter().flat_map(changes) {
            states.entry(thing).or_insert(change.before.as_deref());
        }
        for (thing, change) in history.iter().flat_map(|&id| changes(self.story.point(id))) {
            states.insert(thing, change.after.as_deref());
        }
        states
    }

    /// What makes the props show these states: the story's furniture, and the landmark of the place that has it.
    pub(crate) fn state_edits(&self, states: &States, lore: &Lore) -> Vec<PropEdit> {
        let mut edits = Vec::new();
        for place in self.venues() {
            let map = &self.maps[place.at.map];
            let landmark = lore.inherited(&self.story.noun(place.noun).kind, |kind| kind.landmark.as_deref());
            let mut landmark_state = None;
            for spot in place.thing_spots.iter().filter(|spot| spot.is_scenery) {
                let Some(&state) = states.get(&spot.thing) else { continue };
                let at = Spot { tile: spot.perch.tile, ..place.at };
                if let Some(prop) = self.lifting(at, lore) {
                    let shown = lore.sprite_in_state(&prop.name, state);
                    edits.extend(prop.replaced_by(shown));
                }
                // Any sprite can be drawn broken, but a broken cup must not wreck the house.
                let is_drawn = |name: &String| lore.art.has_sprite(name) && name != plain_sprite(name);
                let shown = landmark.map(|landmark| lore.sprite_in_state(landmark, state)).filter(is_drawn);
                landmark_state = shown.or(landmark_state).or(landmark.map(str::to_owned));
            }
            let Some(shown) = landmark_state else { continue };
            let near = map.props.iter().filter(|prop| place.venue.grown(GROUNDS).contains(prop.at));
            let mut landmarks = near.filter(|prop| Some(plain_sprite(map.name_of(prop))) == landmark);
            let prop = landmarks.next().and_then(|it| self.lifting(Spot { tile: it.at, ..place.at }, lore));
            edits.extend(prop.into_iter().flat_map(|prop| prop.replaced_by(shown.clone())));
        }
        edits
    }
}

impl PropEdit {
    /// This removal, and another sprite in its place, unless that is the same.
    fn replaced_by(self, name: String) -> Vec<PropEdit> {
        if name == self.name {
            return Vec::new();
        }
        let placed = PropEdit { name, is_placed: true, ..self.clone() };
        vec![self, placed]
    }
}
