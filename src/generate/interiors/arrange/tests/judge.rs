//! Checks a finished room against the hard rules, with none of the generators' own bookkeeping.

use crate::base::grid::{Tile, TileRect};
use crate::generate::interiors::arrange::{Arrangement, Brief, Demand, Footing, Need, Plot};
use crate::lore::{Form, Lore, Target};
use std::collections::{BTreeMap, BTreeSet};

/// The first rule that is broken.
pub fn fault(plot: &Plot, brief: &Brief, room: &Arrangement, lore: &Lore) -> Option<String> {
    let mut open: BTreeSet<Tile> = plot.bounds.tiles().filter(|&tile| plot.footing(tile).is_floor()).collect();
    let mut rugs = BTreeSet::new();
    let mut hidden = BTreeSet::new();
    let mut hung = BTreeSet::new();
    let mut things = BTreeSet::new();
    let mut standing = BTreeMap::new();
    for piece in &room.pieces {
        let decoration = lore.scenery(&piece.kind).1;
        let fault = |what: &str| Some(format!("{piece:?} {what}"));
        if piece.lift > 0 {
            let is_carried = standing.get(&piece.at).is_some_and(|&(kind, _)| lore.scenery(kind).1.top.is_some());
            if !is_carried || !things.insert((piece.at, piece.lift)) {
                return fault("has no place of its own on anything");
            }
            continue;
        }
        let (width, depth) = (i32::from(decoration.size.0), i32::from(decoration.size.1));
        let area = TileRect::of(piece.at).including(piece.at + Tile::new(width - 1, 1 - depth));
        for tile in area.tiles() {
            let footing = plot.footing(tile);
            let fits = match decoration.form {
                _ if decoration.is_rug() => footing.is_floor() && rugs.insert(tile),
                Form::Hung if footing == Footing::Face => hung.insert(tile),
                _ => footing == Footing::Free,
            };
            if !fits || !decoration.is_rug() && standing.insert(tile, (piece.kind.as_str(), area)).is_some() {
                return fault("overlaps something, or is on a tile that it may not take");
            }
            // A hanging that is demanded where there is no wall for it stands on the floor.
            if decoration.form.is_solid() || decoration.form == Form::Hung {
                open.remove(&tile);
            }
            hidden.extend((1..=decoration.rise.into()).map(|rows| Tile::new(tile.x, area.min.y - rows)));
        }
    }

    let mut reached = BTreeSet::from([plot.hub]);
    let mut queue = vec![plot.hub];
    while let Some(tile) = queue.pop() {
        queue.extend(tile.neighbours().into_iter().filter(|next| open.contains(next) && reached.insert(*next)));
    }
    if reached != open {
        return Some("the floor is in pieces".to_owned());
    }
    let is_watched =
        |&&tile: &&Tile| tile == plot.hub || plot.footing(tile) == Footing::Entrance || hung.contains(&tile);
    if let Some(tile) = hidden.iter().find(is_watched) {
        return Some(format!("{tile:?} is hidden"));
    }

    let mut taken = BTreeSet::new();
    for (index, (demand, perch)) in brief.demands.iter().zip(&room.perches).enumerate() {
        let fault = |what: &str| Some(format!("{demand:?} at {perch:?} {what}"));
        let Some(perch) = perch else {
            if matches!(demand.need, Need::Perch { implied: false, .. }) {
                continue;
            }
            return fault("has no perch");
        };
        let tile = perch.tile;
        let under = standing.get(&perch.tile);
        if !taken.insert(tile) || things.contains(&(tile, perch.lift)) {
            return fault("has no tile of its own");
        }
        if hidden.contains(&tile)
            || plot.is_behind_wall(tile)
            || !(open.contains(&tile) || tile.neighbours().iter().any(|next| open.contains(next)))
        {
            return fault("is hidden or out of reach");
        }
        if matches!(plot.footing(tile), Footing::Clear | Footing::Entrance)
            || under.is_some_and(|(_, area)| area.max.y != tile.y)
        {
            return fault("is on a clear tile or a back row");
        }
        let is_served = match &demand.need {
            Need::Standing { .. } => {
                let decoration = lore.scenery(&demand.kind).1;
                let is_with = |other: &&Demand| matches!(other.need, Need::PerchWith { demand, .. } if demand == index);
                let is_full = brief.demands.iter().filter(is_with).count() >= decoration.size.0.into();
                let may_be_off = is_full || decoration.is_rug() || decoration.form == Form::Loose;
                under.is_some_and(|(kind, _)| *kind == demand.kind)
                    || may_be_off && room.pieces.iter().any(|piece| piece.kind == demand.kind)
            }
            Need::Perch { relation, target: Target::Object(kind), .. } if relation.is_support() => {
                let top = lore.scenery(kind).1.top;
                top.is_none() || top == Some(perch.lift) && under.is_some_and(|(under, _)| under == kind)
            }
            _ => under.is_some() == (perch.lift > 0),
        };
        if !is_served {
            return fault("is not as demanded");
        }
    }
    (room.perches.len() != brief.demands.len()).then(|| "a perch is missing".to_owned())
}
