//! How much room the story asks of each place.

use super::{Commission, puzzles};
use crate::base::grid::{Tile, TileRect};
use crate::story::{Fact, NounId};
use std::collections::{BTreeMap, BTreeSet};

/// What stays clear around the centre of every stage, and for the actions that need more.
const SCENE: TileRect = TileRect { min: Tile::new(-1, 0), max: Tile::new(1, 2) };
const ACTIONS: [(&str, TileRect); 2] = [
    ("fight", TileRect { min: Tile::new(-4, -2), max: Tile::new(4, 2) }),
    ("decorate", TileRect { min: Tile::new(-5, -3), max: Tile::new(5, 3) }),
];

#[derive(Clone)]
pub(crate) struct Needs {
    visitors: BTreeSet<NounId>,
    /// About how many tiles the story's own furniture and things cover.
    bulk: i32,
    /// What takes no furniture, from the centre.
    pub clear: TileRect,
    pub puzzle: bool,
    pub trap: bool,
    /// How often it has been too small.
    pub growth: i32,
}

impl Needs {
    pub fn of_places(commission: &Commission) -> BTreeMap<NounId, Needs> {
        let Commission { story, lore, grounding, .. } = *commission;
        let plain = |&place: &NounId| {
            let (bulk, growth) = (grounding[&place].bulk(story, lore), commission.growth_of(place));
            (place, Needs { visitors: BTreeSet::new(), bulk, clear: SCENE, puzzle: false, trap: false, growth })
        };
        let mut all: BTreeMap<NounId, Needs> = story.itinerary.iter().map(plain).collect();
        for fact in story.initial.iter().chain(story.points.iter().flat_map(|point| &point.adds)) {
            match *fact {
                Fact::At(noun, place) => _ = all.get_mut(&place).map(|needs| needs.visitors.insert(noun)),
                Fact::Trapped(who, place) => _ = all.get_mut(&place).map(|needs| needs.trap |= who == story.hero),
                _ => {}
            }
        }
        for point in &story.points {
            let Some(needs) = all.get_mut(&point.place) else { continue };
            needs.visitors.extend(&point.present);
            needs.puzzle |= point.puzzle;
            let script = lore.verbs.get(&point.verb).map_or(&[][..], |verb| &verb.script);
            let called = ACTIONS.into_iter().filter(|(action, _)| lore.calls(script, action)).map(|(_, area)| area);
            for area in called.chain(point.puzzle.then_some(puzzles::YARD)) {
                needs.clear = needs.clear.including(area.min).including(area.max);
            }
        }
        all
    }

    /// Whether a stage has about enough marks, with the story's furniture on it.
    pub fn fit(&self, stage: TileRect) -> bool {
        let yard = if self.puzzle { puzzles::YARD.width() * puzzles::YARD.height() } else { 0 };
        (stage.width() - 2) * (stage.height() - 2) - yard >= 5 * self.visitors.len() as i32 + 2 * self.bulk
    }
}
