//! How much room the story asks of each place.

use crate::base::grid::{Tile, TileRect};
use crate::generate::context::Context;
use crate::lore::{Class, Effect, Lore};
use crate::story::{Fact, NounId, PlotPoint, PointId, Story};
use std::collections::{BTreeMap, BTreeSet};

/// What stays clear around the centre of every venue, and for the actions that need more.
const SCENE: TileRect = TileRect { min: Tile::new(-1, 0), max: Tile::new(1, 2) };
const ACTIONS: [(&str, TileRect); 2] = [
    ("fight", TileRect { min: Tile::new(-4, -2), max: Tile::new(4, 2) }),
    ("decorate", TileRect { min: Tile::new(-5, -3), max: Tile::new(5, 3) }),
];

/// The largest floor of a puzzle with its rim, from the centre of the venue.
pub(crate) const PUZZLE_YARD: TileRect = TileRect { min: Tile::new(-6, -6), max: Tile::new(6, -1) };
/// The floor that each visitor takes, and each tile of the story's furniture with the way round it.
const TILES_PER_VISITOR: i32 = 9;
const TILES_PER_BULK: i32 = 2;
/// A room has no more cells, and any further captive gets a cage.
const MAX_CELLS: usize = 3;

#[derive(Clone)]
pub(crate) struct Needs {
    /// The characters who are ever there.
    pub visitors: BTreeSet<NounId>,
    /// Those who are kept there, each with the plot points that let them out.
    pub captives: Vec<(NounId, Vec<PointId>)>,
    /// About how many tiles the story's own furniture and things cover.
    bulk: i32,
    /// What takes no furniture, from the centre.
    pub clear: TileRect,
    /// What its drawing covers, if it has one, from the centre.
    pub drawn: Option<TileRect>,
    pub puzzle: bool,
    pub trap: bool,
    /// How often it has been too small.
    pub growth: i32,
}

pub(crate) type NeedsByPlace = BTreeMap<NounId, Needs>;

impl Needs {
    pub(in crate::generate) fn of_places(Context { story, lore, grounding, .. }: Context) -> NeedsByPlace {
        let plain = |&place: &NounId| {
            let bulk = grounding[&place].bulk(story, lore);
            let (visitors, captives) = Default::default();
            let drawing = lore.drawing(story.noun(place).locale(), &grounding[&place].motif);
            let drawn = drawing.map(|drawing| drawing.bounds.moved(drawing.scene * -1));
            (place, Needs { visitors, captives, bulk, clear: SCENE, drawn, puzzle: false, trap: false, growth: 0 })
        };
        let mut all: NeedsByPlace = story.itinerary.iter().map(plain).collect();
        for fact in story.initial.iter().chain(story.points.iter().flat_map(|point| &point.adds)) {
            let (Fact::At(who, place) | Fact::Trapped(who, place)) = *fact else { continue };
            let Some(needs) = all.get_mut(&place) else { continue };
            if let Fact::At(..) = fact {
                needs.visitors.insert(who);
            } else if who == story.hero {
                needs.trap = true;
            }
        }
        for point in &story.points {
            let Some(needs) = all.get_mut(&point.place) else { continue };
            needs.visitors.extend(&point.present);
            needs.puzzle |= point.puzzle;
            for area in clear_for(point, lore) {
                needs.clear = needs.clear.including(area.min).including(area.max);
            }
        }
        for needs in all.values_mut() {
            needs.visitors.retain(|&noun| story.noun(noun).class == Class::Character);
        }
        for ((place, who), until) in captives(story, lore) {
            if let Some(needs) = all.get_mut(&place).filter(|needs| needs.captives.len() < MAX_CELLS) {
                needs.captives.push((who, until));
            }
        }
        all
    }

    /// Whether a venue has about enough marks, with the story's furniture on it.
    pub fn fit(&self, venue: TileRect) -> bool {
        let yard = if self.puzzle { PUZZLE_YARD.width() * PUZZLE_YARD.height() } else { 0 };
        (venue.width() - 2) * (venue.height() - 2) - yard
            >= TILES_PER_VISITOR * self.visitors.len() as i32 + TILES_PER_BULK * self.bulk
    }
}

/// What must take no furniture for a plot point, from the centre of its venue.
pub(crate) fn clear_for<'a>(point: &PlotPoint, lore: &'a Lore) -> impl Iterator<Item = TileRect> + use<'a> {
    let script = lore.verbs.get(&point.verb).map_or(&[][..], |verb| &verb.script);
    let called = ACTIONS.into_iter().filter(|(action, _)| lore.calls(script, action)).map(|(_, area)| area);
    called.chain(point.puzzle.then_some(PUZZLE_YARD))
}

/// Each place and character who is in a cell whenever they are first there, with the plot points that free them.
fn captives(story: &Story, lore: &Lore) -> BTreeMap<(NounId, NounId), Vec<PointId>> {
    let is_there = |who: NounId, place: NounId| story.initial.contains(&Fact::At(who, place));
    let mut captives: BTreeMap<(NounId, NounId), Vec<PointId>> = BTreeMap::new();
    for fact in &story.initial {
        if let Fact::Trapped(who, place) = *fact {
            captives.entry((place, who)).or_default();
        }
    }
    let mut has_appeared = BTreeSet::new();
    for (id, point) in (0..).map(PointId).zip(&story.points).filter(|(_, point)| !point.is_walk) {
        for fact in &point.adds {
            match *fact {
                Fact::Trapped(who, place) if !is_there(who, place) => _ = captives.entry((place, who)).or_default(),
                _ => {}
            }
        }
        let effects = lore.verbs.get(&point.verb).into_iter().flat_map(|verb| &verb.effects);
        let rescued =
            effects.filter_map(|effect| if let Effect::Frees(role) = effect { point.roles.get(role) } else { None });
        for &who in rescued {
            // Whoever is first seen being rescued must have been a captive all along.
            let was_held = is_there(who, point.place) && !has_appeared.contains(&who);
            if was_held || captives.contains_key(&(point.place, who)) {
                captives.entry((point.place, who)).or_default().push(id);
            }
        }
        for fact in &point.deletes {
            if let Fact::Trapped(who, place) = *fact
                && let Some(until) = captives.get_mut(&(place, who)).filter(|until| !until.contains(&id))
            {
                until.push(id);
            }
        }
        has_appeared.extend(point.present.iter().copied());
    }
    captives.retain(|&(_, who), _| who != story.hero && story.noun(who).class == Class::Character);
    captives
}
