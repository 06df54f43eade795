//! Which of a story's places can be dungeons, and which of its things are tools.

use super::{Fact, NounId, PointId, Story};
use crate::lore::{Class, Lore};

impl Story {
    /// What keeps a place, with those within it, from being a dungeon.
    pub(crate) fn why_no_dungeon(&self, name: &str) -> Option<&'static str> {
        let is_within = |place: &NounId| self.outwards(&self.noun(*place).name).any(|outer| outer == name);
        let places: Vec<NounId> = self.itinerary.iter().copied().filter(is_within).collect();
        let traps = self.traps();
        if self.is_space() {
            Some("a story space has no order for its plot points to lie in")
        } else if places.is_empty() {
            Some("nothing happens there")
        } else if places.iter().any(|place| traps.contains(place)) {
            Some("the hero is shut in there")
        } else {
            places[1..].iter().any(|&place| self.is_sealed(place)).then_some("the story locks a place within it")
        }
    }

    /// The name of the tool of the lore that a thing is.
    pub(crate) fn tool<'a>(&self, thing: NounId, lore: &'a Lore) -> Option<&'a str> {
        let noun = Some(self.noun(thing)).filter(|noun| noun.class == Class::Thing)?;
        lore.tool_called(&noun.name)
    }

    /// Each tool that the hero comes to hold: the thing, the tool's name, and the first plot point to give it, if any does.
    pub(crate) fn tools<'a>(&self, lore: &'a Lore) -> Vec<(NounId, &'a str, Option<PointId>)> {
        let at_start = self.initial.iter().map(|fact| (fact, None));
        let given =
            (0..).map(PointId).zip(&self.points).flat_map(|(id, it)| it.adds.iter().map(move |fact| (fact, Some(id))));
        let mut tools: Vec<(NounId, &str, Option<PointId>)> = Vec::new();
        for (fact, point) in at_start.chain(given) {
            if let Fact::Holds(holder, thing) | Fact::AtLeast(holder, thing, 1) = *fact
                && holder == self.hero
                && tools.iter().all(|known| known.0 != thing)
                && let Some(tool) = self.tool(thing, lore)
            {
                tools.push((thing, tool, point));
            }
        }
        tools
    }
}
