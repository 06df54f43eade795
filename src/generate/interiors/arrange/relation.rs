//! What each relation means on the grid. A miss is about how many tiles a piece is from standing so.

use super::room::{EAST, NORTH, Room, SOUTH, WEST};
use crate::base::grid::{Tile, TileRect};
use crate::lore::{Decoration, Faces, Form, Part, Relation};

/// The widest gap between things that are near each other.
const NEAR: i32 = 2;
/// The widest gap between a thing and one that flanks it, and between a door and what is near it.
const WITHIN_SIGHT: i32 = 3;

/// The side of `area` that `other` is on.
pub(crate) fn side_towards(area: TileRect, other: TileRect) -> usize {
    let gaps = area.gaps(other);
    match (gaps.x > gaps.y, other.min.x > area.min.x, other.min.y > area.min.y) {
        (true, true, _) => EAST,
        (true, false, _) => WEST,
        (false, _, true) => SOUTH,
        (false, _, false) => NORTH,
    }
}

/// The side that a piece's front is on, unless it turns. A stool looks the same from every side.
pub(crate) fn fixed_front(decoration: Decoration) -> Option<usize> {
    match decoration.faces {
        Faces::North => Some(NORTH),
        Faces::South if decoration.size != (1, 1) => Some(SOUTH),
        _ => None,
    }
}

/// How far `other` lies ahead of an area whose front is on `side`, and how far off to one side.
fn bearing(area: TileRect, side: usize, other: TileRect) -> (i32, i32) {
    let gaps = area.gaps(other);
    let ahead =
        [area.min.y - other.max.y, other.min.x - area.max.x, other.min.y - area.max.y, area.min.x - other.max.x];
    (ahead[side] - 1, (if side == NORTH || side == SOUTH { gaps.x } else { gaps.y } + 1).max(0))
}

/// For a relation between two things that both stand on the floor.
pub(crate) fn miss(relation: Relation, area: TileRect, front: Option<usize>, other: TileRect) -> i32 {
    let gaps = area.gaps(other);
    let rows_apart = (gaps.y + 1).max(0);
    match relation {
        Relation::Beside | Relation::Against => gaps.x.abs() + rows_apart,
        Relation::Flanking => (gaps.x - gaps.x.clamp(0, WITHIN_SIGHT)).abs() + rows_apart,
        Relation::Aligned => (area.min.x - other.min.x).abs().min((area.max.y - other.max.y).abs()),
        Relation::Facing => {
            let (ahead, aside) = bearing(area, front.unwrap_or_else(|| side_towards(area, other)), other);
            // A seat for one is drawn up to what it faces. A pew only needs to have it in view.
            let astray = if area.min == area.max { aside + (ahead - NEAR).max(0) } else { (aside - ahead - 1).max(0) };
            astray + (-ahead).max(0)
        }
        Relation::Near | Relation::On | Relation::In => (area.gap(other) - NEAR).max(0),
    }
}

impl Room<'_> {
    /// For a relation to a part of the room.
    pub fn miss(&self, relation: Relation, area: TileRect, form: Form, part: Part) -> i32 {
        let slack = if relation == Relation::Near { NEAR } else { 0 };
        let beyond = |gap: i32, slack: i32| (gap - slack).max(0);
        let middle = TileRect::of(self.span.centre()).including(self.span.min + self.span.max - self.span.centre());
        match part {
            Part::Floor => 0,
            Part::Centre if relation == Relation::Facing => beyond(area.gaps(middle).x, -1),
            Part::Centre => beyond(area.gap(middle), NEAR),
            Part::Door => self.nearest_entrance(area).map_or(0, |door| beyond(area.gap(door), WITHIN_SIGHT)),
            Part::Wall | Part::BackWall | Part::SideWall if form == Form::Hung => 0,
            _ => {
                let below = Tile::new(0, (form == Form::Hung).into());
                let [north, east, south, west] = self.margins(area.moved(below));
                match part {
                    Part::BackWall => beyond(north, slack),
                    Part::SideWall => beyond(east.min(west), slack),
                    Part::Corner => beyond(north.min(south), slack) + beyond(east.min(west), slack),
                    _ => beyond(north.min(south).min(east).min(west), slack),
                }
            }
        }
    }
}
