//! The open ground where a place's scenes are played, with its landmark and its trap.

use super::canvas::Canvas;
use super::site::{GLADE, Site};
use super::{puzzles, spot};
use crate::chance::Chance;
use crate::grid::{Area, Tile};
use crate::story::{Fact, NounId};
use crate::world::{Gate, GateKind, Place};
use crate::{Lore, Story};
use rand::RngExt;
use std::collections::{BTreeMap, BTreeSet};

/// How far a plain stage reaches from its centre. Bitmaps are drawn around one of this size.
pub(super) const REACH: Tile = Tile::new(6, 4);
/// A stage grows no further for a crowd, which then shares marks.
const MAX_REACH: Tile = Tile::new(12, 8);
/// From the centre to where the hero starts.
const START: Tile = Tile::new(0, 2);
/// From a trap's stage to the middle of the road that passes it.
const BYPASS: i32 = 3;

/// What the story asks of a place.
#[derive(Default)]
pub(super) struct Needs {
    visitors: BTreeSet<NounId>,
    puzzle: bool,
    trap: bool,
}

impl Needs {
    pub fn of_places(story: &Story) -> BTreeMap<NounId, Needs> {
        let mut needs: BTreeMap<_, _> = story.itinerary.iter().map(|&place| (place, Needs::default())).collect();
        for fact in story.initial.iter().chain(story.points.iter().flat_map(|point| &point.adds)) {
            match *fact {
                Fact::At(noun, place) => needs.entry(place).or_default().visitors.extend([noun]),
                Fact::Trapped(who, place) => needs.entry(place).or_default().trap |= who == story.hero,
                _ => {}
            }
        }
        for point in &story.points {
            let needs = needs.entry(point.place).or_default();
            needs.visitors.extend(&point.present);
            needs.puzzle |= point.puzzle;
        }
        needs
    }
}

pub(super) struct Stage<'a> {
    place: NounId,
    pub area: Area,
    puzzle: bool,
    pub trap: bool,
    landmark: Option<&'a str>,
    landmark_size: Tile,
    /// How far the landmark stands from the middle of the stage's north edge.
    landmark_shift: Tile,
    /// The side on which a road to the north passes the landmark: -1 for west, 1 for east.
    side: i32,
}

impl<'a> Stage<'a> {
    /// A stage that is large enough, centred on (0, 0).
    pub fn new(place: NounId, needs: &Needs, story: &Story, lore: &'a Lore, chance: &mut Chance) -> Self {
        let rows = if needs.puzzle { -puzzles::YARD.min.y } else { REACH.y };
        let mut stage = Stage {
            place,
            area: Area::around(Tile::default(), REACH.x, rows),
            puzzle: needs.puzzle,
            trap: needs.trap,
            landmark: None,
            landmark_size: Tile::default(),
            landmark_shift: Tile::default(),
            side: if chance.random() { 1 } else { -1 },
        };
        stage.set_landmark(lore.inherited(&story.noun(place).kind, |kind| kind.landmark.as_deref()), lore);
        while stage.marks().len() < needs.visitors.len() && stage.area.max != MAX_REACH {
            let Tile { x, y } = stage.area.max;
            let (x, y) = if x < MAX_REACH.x && x <= y + 4 { (x + 2, y) } else { (x, y + 2) };
            stage.area = Area::around(Tile::default(), x, y);
        }
        stage
    }

    pub fn set_landmark(&mut self, name: Option<&str>, lore: &'a Lore) {
        let landmark = name.and_then(|name| lore.decorations.get_key_value(name));
        let (width, height) = landmark.map_or((0, 0), |(_, decoration)| decoration.size);
        self.landmark = landmark.map(|(name, _)| name.as_str());
        self.landmark_size = Tile::new(width.into(), height.into());
    }

    /// Makes way for a path that runs north from the centre.
    pub fn move_landmark_aside(&mut self) {
        self.landmark_shift.x = self.side * (self.landmark_size.x / 2 + 4);
    }

    /// Moves the landmark north until its back is in this row.
    pub fn move_landmark_back(&mut self, row: i32) {
        self.landmark_shift.y += if self.landmark.is_some() { row - self.landmark_corner().y } else { 0 };
    }

    /// The middle of the landmark's front row, if there is a landmark.
    pub fn landmark_foot(&self) -> Option<Tile> {
        self.landmark.map(|_| self.landmark_corner() + Tile::new(self.landmark_size.x / 2, self.landmark_size.y - 1))
    }

    /// The rectangle around the stage and its landmark.
    pub fn with_landmark(&self) -> Area {
        let corner = self.landmark_corner();
        self.area.including(corner).including(corner + Tile::new(self.landmark_size.x - 1, 0))
    }

    pub fn centre(&self) -> Tile {
        self.area.centre()
    }

    pub fn start(&self) -> Tile {
        self.centre() + START
    }

    /// Where the roads meet: on the stage, or outside the doorway of a trap.
    pub fn hub(&self) -> Tile {
        if self.trap { Tile::new(self.centre().x, self.area.max.y + BYPASS) } else { self.centre() }
    }

    /// The column of the road to the north.
    pub fn north_lane(&self) -> i32 {
        let past_landmark = (self.landmark_size.x / 2 + 2).max(REACH.x - 1);
        self.centre().x + self.side * if self.trap { self.area.width() / 2 + BYPASS } else { past_landmark }
    }

    /// The stage, with the wall and the road around a trap.
    pub fn precinct(&self) -> Area {
        let around = if self.trap { BYPASS + 1 } else { 0 };
        Area { min: self.area.min - Tile::new(around, 0), max: self.area.max + Tile::new(around, around) }
    }

    /// Everything that the stage itself needs to be land.
    pub fn grounds(&self) -> Area {
        let landmark = self.landmark_corner();
        self.precinct().including(landmark).including(Tile::new(self.north_lane(), landmark.y)).grown(2)
    }

    pub fn to_place(&self, story: &Story) -> Place {
        let name = story.noun(self.place).name.clone();
        Place { name, noun: self.place, at: spot(self.centre()), stage: self.area, marks: self.marks() }
    }

    fn landmark_corner(&self) -> Tile {
        let Tile { x: width, y: depth } = self.landmark_size;
        Tile::new(self.centre().x - width / 2, self.area.min.y - depth) + self.landmark_shift
    }

    /// Every second tile of every second row, the nearest to the centre first.
    fn marks(&self) -> Vec<Tile> {
        let centre = self.centre();
        let is_mark = |offset: Tile| {
            let kept = offset == Tile::default() || offset == START || self.puzzle && puzzles::YARD.contains(offset);
            offset.x % 2 == 0 && offset.y % 2 == 0 && !kept
        };
        let mut marks: Vec<Tile> = self.area.grown(-1).tiles().filter(|&tile| is_mark(tile - centre)).collect();
        marks.sort_by_key(|mark| mark.squared_distance(centre));
        marks
    }
}

/// Puts up the landmarks and the walls of traps, and returns the traps' gates.
pub(super) fn build<'a>(canvas: &mut Canvas<'a>, sites: &[Site<'a>], hero: NounId, chance: &mut Chance) -> Vec<Gate> {
    let mut gates = Vec::new();
    for (site, stage) in sites.iter().filter_map(|site| Some((site, site.stage.as_ref()?))) {
        if let Some(landmark) = stage.landmark {
            let landmark = canvas.piece(landmark);
            canvas.put(landmark, stage.landmark_corner(), chance);
        }
        if stage.trap {
            let threshold = Tile::new(stage.centre().x, stage.area.max.y + 1);
            let doorway = Area::around(threshold, 1, 0);
            let wall = canvas.piece(&site.environment.wall);
            for tile in stage.area.grown(1).tiles() {
                // The landmark is part of the ring, so that no wall runs across its door.
                if !stage.area.contains(tile) && !doorway.contains(tile) && !canvas.cell(tile).blocked {
                    canvas.put(wall, tile, chance);
                }
            }
            let (place, outside) = (stage.place, threshold + Tile::new(0, 1));
            let closed_while = Fact::Trapped(hero, place);
            gates.push(Gate { kind: GateKind::Trap, place, closed_while, map: 0, tiles: doorway, outside });
        }
    }
    gates
}

/// Marks the corners of shrines' clearings, and of the stages that no bitmap surrounds.
pub(super) fn adorn<'a>(canvas: &mut Canvas<'a>, sites: &[Site<'a>], chance: &mut Chance) {
    for site in sites {
        let (centre, reach) = match &site.stage {
            Some(stage) if site.environment.plan.is_none() => (stage.centre(), stage.area.max - stage.centre()),
            None if site.ends_side_path() => (site.hub, Tile::new(GLADE, GLADE - 1)),
            _ => continue,
        };
        let Some(ornament) = &site.environment.ornament else { continue };
        let ornament = canvas.piece(ornament);
        for Tile { x, y } in Tile::DIAGONALS {
            canvas.try_put(ornament, centre + Tile::new(x * (reach.x + 1), y * reach.y), chance);
        }
    }
}
