//! The ground where a place's scenes are played, with its landmark and its trap.

use super::canvas::{Canvas, Use};
use super::needs::Needs;
use super::site::{GLADE, Site};
use super::{Commission, puzzles};
use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::generate::interiors::arrange::{Footing, Plot};
use crate::lore::Lore;
use crate::story::{Fact, NounId};
use crate::world::{Gate, GateKind, Place};
use rand::RngExt;

/// How far a plain stage reaches from its centre. Bitmaps are drawn around one of this size.
pub(crate) const REACH: Tile = Tile::new(6, 4);
/// The floor of a plain room. Its scenes are played in front of its furniture, and clear of the wall that hides its last row.
const ROOM: TileRect = TileRect { min: Tile::new(-7, -6), max: Tile::new(7, 4) };
/// From what a room keeps clear to its walls, at the least.
const SURROUND: TileRect = TileRect { min: Tile::new(-3, -4), max: Tile::new(3, 2) };
/// A stage grows no wider for a crowd, which then shares marks.
const MAX_REACH: i32 = 12;
/// From a trap's stage to the middle of the road that passes it.
const BYPASS: i32 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Setting {
    /// A clearing, or the pen of a trap.
    Open,
    /// The whole floor of a room.
    Walled,
    /// Only the ground before a building. The scenes are played inside.
    Forecourt,
}

pub(crate) struct Stage<'a> {
    pub place: NounId,
    pub setting: Setting,
    pub centre: Tile,
    pub area: TileRect,
    /// What takes no furniture.
    pub clear: TileRect,
    pub puzzle: bool,
    /// Whether it is a pen, with a wall and a gate.
    pub trap: bool,
    landmark: Option<&'a str>,
    landmark_size: Tile,
    /// How far the landmark stands to the side of the middle of the stage's north edge.
    landmark_shift: i32,
    /// The side on which a road to the north passes the landmark: -1 for west, 1 for east.
    side: i32,
}

impl<'a> Stage<'a> {
    /// A stage that is large enough, with its centre at (0, 0).
    pub fn new(place: NounId, setting: Setting, needs: &Needs, chance: &mut Chance) -> Self {
        let (centre, clear) = (Tile::default(), needs.clear);
        let mut area = match setting {
            Setting::Open if needs.puzzle => TileRect::around(centre, REACH.x, -puzzles::YARD.min.y),
            Setting::Open | Setting::Forecourt => TileRect::around(centre, REACH.x, REACH.y),
            Setting::Walled => ROOM.including(clear.min + SURROUND.min).including(clear.max + SURROUND.max),
        };
        let grown = |area: TileRect| match setting {
            Setting::Open => area.grown(2),
            Setting::Walled => TileRect { min: area.min - Tile::new(2, 2), max: area.max + Tile::new(2, 0) },
            Setting::Forecourt => area,
        };
        while setting != Setting::Forecourt && !needs.fit(area) && area.max.x < MAX_REACH {
            area = grown(area);
        }
        let area = (0..needs.growth).fold(area, |area, _| grown(area));
        let (puzzle, trap) = (needs.puzzle && setting != Setting::Forecourt, needs.trap && setting == Setting::Open);
        let (landmark, landmark_size, landmark_shift) = Default::default();
        let side = if chance.random() { 1 } else { -1 };
        Stage { place, setting, centre, area, clear, puzzle, trap, landmark, landmark_size, landmark_shift, side }
    }

    /// The stage of a place in open country: its clearing with its landmark, or the ground before its building.
    pub fn in_the_open(place: NounId, needs: &Needs, commission: &Commission<'a>, chance: &mut Chance) -> Self {
        let (lore, kind) = (commission.lore, &commission.story.noun(place).kind);
        let building = lore.building(&commission.grounding[&place].motif, kind);
        let mut stage =
            Stage::new(place, if building.is_some() { Setting::Forecourt } else { Setting::Open }, needs, chance);
        stage.set_landmark(building.or(lore.inherited(kind, |kind| kind.landmark.as_deref())), lore);
        stage
    }

    pub fn shift(&mut self, by: Tile) {
        (self.centre, self.area, self.clear) = (self.centre + by, self.area.moved(by), self.clear.moved(by));
    }

    pub fn set_landmark(&mut self, name: Option<&str>, lore: &'a Lore) {
        let landmark = name.and_then(|name| lore.decorations.get_key_value(name));
        let (width, height) = landmark.map_or((0, 0), |(_, decoration)| decoration.size);
        self.landmark = landmark.map(|(name, _)| name.as_str());
        self.landmark_size = Tile::new(width.into(), height.into());
    }

    /// Makes way for a path that runs north from the centre.
    pub fn move_landmark_aside(&mut self) {
        self.landmark_shift = self.side * (self.landmark_size.x / 2 + 4);
    }

    /// The middle of the landmark's front row, if there is a landmark.
    pub fn landmark_foot(&self) -> Option<Tile> {
        self.landmark.map(|_| self.landmark_corner() + Tile::new(self.landmark_size.x / 2, self.landmark_size.y - 1))
    }

    /// The rectangle around the stage and its landmark.
    pub fn with_landmark(&self) -> TileRect {
        let corner = self.landmark_corner();
        self.area.including(corner).including(corner + Tile::new(self.landmark_size.x - 1, 0))
    }

    pub fn start(&self) -> Tile {
        self.centre + Place::START
    }

    /// Where the roads meet: on the stage, or outside the doorway of a trap.
    pub fn hub(&self) -> Tile {
        if self.trap { Tile::new(self.centre.x, self.area.max.y + BYPASS) } else { self.centre }
    }

    /// The column of the road to the north.
    pub fn north_lane(&self) -> i32 {
        let past_landmark = (self.landmark_size.x / 2 + 2).max(REACH.x - 1);
        self.centre.x + self.side * if self.trap { self.area.width() / 2 + BYPASS } else { past_landmark }
    }

    /// The stage, with the wall and the road around a trap.
    pub fn precinct(&self) -> TileRect {
        let around = if self.trap { BYPASS + 1 } else { 0 };
        TileRect { min: self.area.min - Tile::new(around, 0), max: self.area.max + Tile::new(around, around) }
    }

    /// Everything that the stage itself needs to be land.
    pub fn grounds(&self) -> TileRect {
        let landmark = self.landmark_corner();
        self.precinct().including(landmark).including(Tile::new(self.north_lane(), landmark.y)).grown(2)
    }

    /// An open stage as ground to furnish. Each road runs straight on to its middle, as does a lane from the landmark.
    pub fn plot(&self, canvas: &Canvas) -> Plot {
        let is_road = |tile: Tile| canvas.cell(tile).usage != Use::Free && canvas.is_open(canvas.cell(tile));
        let is_door =
            |tile: Tile| self.landmark_foot().is_some_and(|foot| foot.y == tile.y && foot.steps_to(tile) <= 1);
        let (bounds, middle) = (self.area.grown(1), TileRect::around(self.centre, 2, 1));
        let footing = |tile: Tile| {
            let Tile { x, y } = tile - self.centre;
            let row_end = Tile::new(if x < 0 { bounds.min.x } else { bounds.max.x }, tile.y);
            let column_end = Tile::new(tile.x, if y < 0 { bounds.min.y } else { bounds.max.y });
            let is_on_lane = is_road(row_end) || is_road(column_end) || is_door(column_end);
            match self.area.contains(tile) {
                false if is_road(tile) && self.area.nearest(tile).steps_to(tile) == 1 => Footing::Entrance,
                false => Footing::Wall,
                true if is_on_lane || self.clear.contains(tile) || middle.contains(tile) => Footing::Clear,
                true => Footing::Free,
            }
        };
        Plot::new(bounds, self.centre, false, footing)
    }

    fn landmark_corner(&self) -> Tile {
        let Tile { x: width, y: depth } = self.landmark_size;
        Tile::new(self.centre.x - width / 2 + self.landmark_shift, self.area.min.y - depth)
    }
}

/// Puts up the landmarks and the walls of traps, and returns the traps' gates.
pub(crate) fn build<'a>(canvas: &mut Canvas<'a>, sites: &[Site<'a>], hero: NounId, chance: &mut Chance) -> Vec<Gate> {
    let mut gates = Vec::new();
    for (site, stage) in sites.iter().filter_map(|site| Some((site, site.stage.as_ref()?))) {
        if let Some(landmark) = stage.landmark {
            let landmark = canvas.piece(landmark);
            canvas.put(landmark, stage.landmark_corner(), chance);
        }
        if stage.trap {
            let threshold = Tile::new(stage.centre.x, stage.area.max.y + 1);
            let doorway = TileRect::around(threshold, 1, 0);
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
pub(crate) fn adorn<'a>(canvas: &mut Canvas<'a>, sites: &[Site<'a>], chance: &mut Chance) {
    for site in sites {
        let (centre, reach) = match &site.stage {
            Some(stage) if site.environment.plan.is_none() && stage.setting != Setting::Walled => {
                (stage.centre, stage.area.max - stage.centre)
            }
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
