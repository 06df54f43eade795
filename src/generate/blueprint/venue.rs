//! The ground where a place's scenes are played, with its landmark and its trap.

use super::needs::{Needs, PUZZLE_YARD};
use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::generate::context::Context;
use crate::lore::Lore;
use crate::story::NounId;
use crate::world::Place;
use rand::RngExt;

/// How far a plain venue reaches from its centre. Bitmaps are drawn around one of this size.
pub(crate) const REACH: Tile = Tile::new(6, 4);
/// The floor of a plain room. Its scenes are played in front of its furniture, and clear of the wall that hides its last row.
const ROOM: TileRect = TileRect { min: Tile::new(-7, -6), max: Tile::new(7, 4) };
/// From what a room keeps clear to its walls, at the least.
const SURROUND: TileRect = TileRect { min: Tile::new(-3, -4), max: Tile::new(3, 2) };
/// A venue grows no wider for a crowd, which then shares marks.
const MAX_REACH: i32 = 12;
/// From a trap's venue to the middle of the road that passes it.
const BYPASS: i32 = 3;
/// On a terrain, from a place's grounds to the middle of the nearest road that may pass.
pub(crate) const ROAD_GAP: i32 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum VenueKind {
    /// A clearing, or the pen of a trap.
    Open,
    /// The whole floor of a room.
    Walled,
    /// Only the ground before a building. The scenes are played inside.
    Forecourt,
}

#[derive(Clone, Copy)]
pub(crate) struct Venue<'a> {
    pub place: NounId,
    pub kind: VenueKind,
    pub centre: Tile,
    pub bounds: TileRect,
    /// What takes no furniture.
    pub clear: TileRect,
    pub puzzle: bool,
    /// Whether it is a pen, with a wall and a gate.
    pub trap: bool,
    pub landmark: Option<&'a str>,
    landmark_size: Tile,
    /// How far the landmark stands to the side of the middle of the venue's north edge.
    landmark_shift: i32,
    /// The side on which a road to the north passes the landmark: -1 for west, 1 for east.
    side: i32,
}

impl<'a> Venue<'a> {
    /// A venue that is large enough, with its centre at (0, 0).
    pub fn new(place: NounId, kind: VenueKind, needs: &Needs, chance: &mut Chance) -> Self {
        let centre = Tile::default();
        let clear = needs.clear;
        let mut bounds = match kind {
            VenueKind::Open if needs.puzzle => TileRect::around(centre, REACH.x, -PUZZLE_YARD.min.y),
            VenueKind::Open | VenueKind::Forecourt => TileRect::around(centre, REACH.x, REACH.y),
            VenueKind::Walled => ROOM.including(clear.min + SURROUND.min).including(clear.max + SURROUND.max),
        };
        let grown = |bounds: TileRect| match kind {
            VenueKind::Open => bounds.grown(2),
            VenueKind::Walled => TileRect { min: bounds.min - Tile::new(2, 2), max: bounds.max + Tile::new(2, 0) },
            VenueKind::Forecourt => bounds,
        };
        while kind != VenueKind::Forecourt && !needs.fit(bounds) && bounds.max.x < MAX_REACH {
            bounds = grown(bounds);
        }
        Venue {
            place,
            kind,
            centre,
            bounds: (0..needs.growth).fold(bounds, |bounds, _| grown(bounds)),
            clear,
            puzzle: needs.puzzle && kind != VenueKind::Forecourt,
            trap: needs.trap && kind == VenueKind::Open,
            landmark: None,
            landmark_size: Tile::default(),
            landmark_shift: 0,
            side: if chance.random() { 1 } else { -1 },
        }
    }

    /// The venue of a place in open country: its clearing with its landmark, or the ground before its building.
    pub(in crate::generate) fn in_the_open(
        place: NounId,
        needs: &Needs,
        context: Context<'a>,
        chance: &mut Chance,
    ) -> Self {
        let lore = context.lore;
        let kind = &context.story.noun(place).kind;
        let building = lore.building(&context.grounding[&place].motif, kind);
        let mut venue =
            Venue::new(place, if building.is_some() { VenueKind::Forecourt } else { VenueKind::Open }, needs, chance);
        venue.set_landmark(building.or(lore.inherited(kind, |kind| kind.landmark.as_deref())), lore);
        venue
    }

    pub fn shift(&mut self, by: Tile) {
        self.centre = self.centre + by;
        self.bounds = self.bounds.moved(by);
        self.clear = self.clear.moved(by);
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

    /// The rectangle around the venue and its landmark.
    pub fn with_landmark(&self) -> TileRect {
        let corner = self.landmark_corner();
        self.bounds.including(corner).including(corner + Tile::new(self.landmark_size.x - 1, 0))
    }

    pub fn start(&self) -> Tile {
        self.centre + Place::START
    }

    /// Where the roads meet: on the venue, or outside the doorway of a trap.
    pub fn hub(&self) -> Tile {
        if self.trap { Tile::new(self.centre.x, self.bounds.max.y + BYPASS) } else { self.centre }
    }

    /// The column of the road to the north.
    pub fn north_lane(&self) -> i32 {
        let past_landmark = (self.landmark_size.x / 2 + 2).max(REACH.x - 1);
        self.centre.x + self.side * if self.trap { self.bounds.width() / 2 + BYPASS } else { past_landmark }
    }

    /// The venue, with the wall and the road around a trap.
    pub fn precinct(&self) -> TileRect {
        let around = if self.trap { BYPASS + 1 } else { 0 };
        TileRect { min: self.bounds.min - Tile::new(around, 0), max: self.bounds.max + Tile::new(around, around) }
    }

    /// Everything that the venue itself needs to be land.
    pub fn grounds(&self) -> TileRect {
        let landmark = self.landmark_corner();
        self.precinct().including(landmark).including(Tile::new(self.north_lane(), landmark.y)).grown(2)
    }

    /// The top left tile of the landmark.
    pub fn landmark_corner(&self) -> Tile {
        let Tile { x: width, y: depth } = self.landmark_size;
        Tile::new(self.centre.x - width / 2 + self.landmark_shift, self.bounds.min.y - depth)
    }
}
