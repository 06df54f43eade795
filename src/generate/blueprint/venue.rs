//! The ground where a place's scenes are played, with its landmark and its trap.

use super::needs::{Needs, NeedsByPlace, PUZZLE_YARD};
use super::streets::Streets;
use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::generate::context::Context;
use crate::generate::nesting::{Lot, Stop};
use crate::lore::Lore;
use crate::story::NounId;
use crate::world::Place;
use rand::RngExt;

/// How far a plain venue reaches from its centre. Bitmaps are drawn around one of this size.
pub(crate) const REACH: Tile = Tile::new(6, 4);
/// The floor of a plain room. Its scenes are played in front of its furniture, and clear of the wall that hides its last row.
const ROOM: TileRect = TileRect { min: Tile::new(-7, -6), max: Tile::new(7, 4) };
/// That of one among several rooms.
const SMALL_ROOM: TileRect = TileRect { min: Tile::new(-6, -5), max: Tile::new(6, 4) };
/// A yard on a street, where nobody ever goes.
const DOORYARD: TileRect = TileRect { min: Tile::new(-3, -2), max: Tile::new(3, 2) };
/// From what a room keeps clear to its walls, at the least.
const SURROUND: TileRect = TileRect { min: Tile::new(-3, -4), max: Tile::new(3, 2) };
/// A venue grows no wider for a crowd, which then shares marks.
const MAX_REACH: i32 = 32;
/// From a trap's venue to the middle of the road that passes it.
const BYPASS: i32 = 3;
/// From the way north to a landmark that has been moved out of it.
const ASIDE: i32 = 4;
/// On a terrain, from a place's grounds to the middle of the nearest road that may pass.
pub(crate) const ROAD_GAP: i32 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum VenueKind {
    /// A clearing, or the pen of a trap.
    Open,
    /// The whole floor of a room.
    Walled,
    /// Only the ground before a building, or an empty square. No scene is played on it.
    Forecourt,
}

#[derive(Clone, Copy)]
pub(crate) struct Venue<'a> {
    /// `None` for a forecourt.
    pub place: Option<NounId>,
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
    /// If it is a settlement's square, what the streets and lots cover, from its centre.
    streets: Option<TileRect>,
    /// The side on which a road to the north passes the landmark: -1 for west, 1 for east.
    side: i32,
}

impl<'a> Venue<'a> {
    /// A venue that is large enough, with its centre at (0, 0).
    pub fn new(place: NounId, kind: VenueKind, needs: &Needs, chance: &mut Chance) -> Self {
        let least = match kind {
            VenueKind::Walled => ROOM,
            _ if needs.puzzle => TileRect::around(Tile::default(), REACH.x, -PUZZLE_YARD.min.y),
            _ => TileRect::around(Tile::default(), REACH.x, REACH.y),
        };
        Self::at_least(least, place, kind, needs, chance)
    }

    /// The same for one room of several in a building.
    pub fn small_room(place: NounId, needs: &Needs, chance: &mut Chance) -> Self {
        Self::at_least(SMALL_ROOM, place, VenueKind::Walled, needs, chance)
    }

    fn at_least(mut bounds: TileRect, place: NounId, kind: VenueKind, needs: &Needs, chance: &mut Chance) -> Self {
        let mut clear = needs.clear;
        if kind == VenueKind::Walled {
            bounds = bounds.including(clear.min + SURROUND.min).including(clear.max + SURROUND.max);
        }
        if let Some(drawn) = needs.drawn {
            // A venue reaches as far to either side, and a way leads all round a drawing.
            let reach = drawn.max.x.max(-drawn.min.x);
            let around = drawn.including(Tile::new(reach, 0)).including(Tile::new(-reach, 0)).grown(1);
            let least = if needs.puzzle { bounds } else { TileRect::around(Tile::default(), 3, 3) };
            bounds = least.including(around.min).including(around.max);
            clear = clear.including(drawn.min).including(drawn.max);
        }
        let grown = |bounds: TileRect| match kind {
            VenueKind::Walled => TileRect { min: bounds.min - Tile::new(2, 2), max: bounds.max + Tile::new(2, 0) },
            _ => bounds.grown(2),
        };
        while !needs.fit(bounds) && needs.drawn.is_none() && bounds.max.x < MAX_REACH {
            bounds = grown(bounds);
        }
        Venue {
            place: Some(place),
            kind,
            bounds: (0..needs.growth).fold(bounds, |bounds, _| grown(bounds)),
            clear,
            puzzle: needs.puzzle,
            trap: needs.trap && kind == VenueKind::Open,
            ..Self::forecourt(Tile::default(), chance)
        }
    }

    /// That of a place which is on a map already.
    pub fn of_place(place: &Place, is_walled: bool, needs: &Needs) -> Self {
        Venue {
            place: Some(place.noun),
            kind: if is_walled { VenueKind::Walled } else { VenueKind::Open },
            centre: place.at.tile,
            bounds: place.venue,
            clear: needs.clear.moved(place.at.tile),
            puzzle: needs.puzzle,
            ..Self::forecourt(Tile::default(), &mut crate::base::chance::stream(0, &place.name))
        }
    }

    fn forecourt(reach: Tile, chance: &mut Chance) -> Self {
        let centre = Tile::default();
        Venue {
            place: None,
            kind: VenueKind::Forecourt,
            centre,
            bounds: TileRect::around(centre, reach.x, reach.y),
            clear: TileRect::of(centre),
            puzzle: false,
            trap: false,
            landmark: None,
            landmark_size: Tile::default(),
            landmark_shift: 0,
            streets: None,
            side: if chance.random() { 1 } else { -1 },
        }
    }

    /// A lot's yard with its landmark. Without a yard, it is the ground within `reach` before that.
    pub fn of_lot(lot: &Lot, reach: Tile, needs: &NeedsByPlace, lore: &'a Lore, chance: &mut Chance) -> Self {
        let mut venue = match lot.yard {
            Some(place) if needs[&place].visitors.is_empty() && reach.y < REACH.y => {
                Venue::at_least(DOORYARD, place, VenueKind::Open, &needs[&place], chance)
            }
            Some(place) => Venue::new(place, VenueKind::Open, &needs[&place], chance),
            None => Venue::forecourt(reach, chance),
        };
        venue.set_landmark(lot.landmark.as_deref(), lore);
        venue
    }

    /// The centre of a stop under the sky, which takes up the room of all its streets.
    pub(in crate::generate) fn of_stop(
        stop: &Stop,
        needs: &NeedsByPlace,
        context: Context<'a>,
        chance: &mut Chance,
    ) -> Self {
        let mut venue = Venue::of_lot(&stop.centre, REACH, needs, context.lore, chance);
        venue.streets = Streets::around(&venue, stop, needs, context).map(|streets| streets.bounds);
        venue
    }

    pub fn has_streets(&self) -> bool {
        self.streets.is_some()
    }

    /// How far its landmark can reach to either side, even if that is moved aside.
    pub fn landmark_reach(&self) -> i32 {
        self.landmark_size.x + ASIDE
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
        self.landmark_shift = self.side * (self.landmark_size.x / 2 + ASIDE);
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

    /// The same with its streets.
    pub fn built_up(&self) -> TileRect {
        self.with_streets(self.with_landmark())
    }

    fn with_streets(&self, area: TileRect) -> TileRect {
        let Some(TileRect { min, max }) = self.streets else { return area };
        area.including(self.centre + min).including(self.centre + max)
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

    /// The venue, with the wall and the road around it if it is a trap.
    pub fn square(&self) -> TileRect {
        let around = if self.trap { BYPASS + 1 } else { 0 };
        TileRect { min: self.bounds.min - Tile::new(around, 0), max: self.bounds.max + Tile::new(around, around) }
    }

    /// The same with its streets.
    pub fn precinct(&self) -> TileRect {
        self.with_streets(self.square())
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
