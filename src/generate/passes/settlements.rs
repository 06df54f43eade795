//! A settlement's streets, the lots along them, and the houses that fill the rest.

use super::canvas::{Canvas, Piece, Use};
use super::draft::{Draft, PassResult};
use super::roads::straight;
use super::venues::fence;
use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::site::Site;
use crate::generate::blueprint::streets::{Parcel, Streets};
use crate::lore::Form;
use rand::RngExt;
use rand::seq::IndexedRandom;

/// How likely it is that what stands next along a street is no house.
const BETWEEN_HOUSES: f64 = 0.35;

/// Makes firm ground of each settlement, and keeps its streets and yards clear.
pub(super) fn lay(Draft { context, needs, canvas, blueprint, settlements, .. }: &mut Draft) -> PassResult {
    for (index, site) in blueprint.sites.iter().enumerate() {
        let (Some(stop), Some(square)) = (site.stop, &site.venue) else { continue };
        let Some(streets) = Streets::around(square, stop, needs, *context) else { continue };
        for tile in streets.bounds.tiles() {
            canvas.reserve(tile, site.id, Use::Free);
        }
        // Trees may grow behind the houses, but not between them and their street.
        let frontages = streets.lots.iter().map(|lot| lot.bounds).chain(streets.gaps.iter().copied());
        for tile in frontages.flat_map(|front| front.grown(1).tiles()) {
            canvas.edit(tile, |cell| cell.planned = true);
        }
        let middles = streets.lines.iter().flat_map(|ends| straight(ends));
        let ways_in = streets.lots.iter().map(way_in);
        for tile in middles.map(|middle| TileRect::around(middle, 1, 1)).chain(ways_in).flat_map(TileRect::tiles) {
            canvas.reserve(tile, site.id, Use::Path);
        }
        for yard in streets.lots.iter().map(|lot| &lot.venue).filter(|venue| venue.place.is_some()) {
            for tile in yard.bounds.tiles() {
                canvas.reserve(tile, site.id, Use::Clearing);
            }
        }
        settlements.push((index, streets));
    }
    Ok(())
}

/// From a lot's yard or door to its kerb.
fn way_in(Parcel { venue, bounds, .. }: &Parcel) -> TileRect {
    let first = TileRect::around(Tile::new(venue.centre.x, venue.bounds.max.y), 1, 0);
    first.including(Tile::new(venue.centre.x, bounds.max.y))
}

/// Fences each yard that is sealed, and builds along the kerbs that no lot has.
pub(super) fn build(Draft { context, canvas, blueprint, settlements, gates, chance, .. }: &mut Draft) -> PassResult {
    for (index, streets) in settlements.iter() {
        let site = &blueprint.sites[*index];
        let Some(stop) = site.stop else { continue };
        for (parcel, lot) in streets.lots.iter().zip(&stop.lots) {
            if let Some(place) = lot.barrier(stop, context.story).filter(|_| parcel.is_fenced) {
                gates.push(fence(canvas, site, parcel.bounds, parcel.venue.centre.x, place, chance));
            }
        }
        for &gap in &streets.gaps {
            fill(canvas, site, gap, chance);
        }
        if let Some(ornament) = site.environment.ornament.as_ref().map(|name| canvas.piece(name)) {
            for parcel in streets.lots.iter().filter(|parcel| parcel.venue.place.is_none()) {
                canvas.try_put(ornament, parcel.bounds.max + Tile::new(1, 0), chance);
            }
        }
    }
    Ok(())
}

/// With the houses of the environment's plan, and here and there one of its trees, wells or stalls.
fn fill(canvas: &mut Canvas, site: &Site, kerb: TileRect, chance: &mut Chance) {
    let names = site.environment.plan.iter().flat_map(|plan| &plan.layers).flat_map(|layer| &layer.of);
    let pieces = names.map(|name| canvas.piece(name)).filter(|piece| piece.decoration.form == Form::Solid);
    let (houses, others): (Vec<Piece>, Vec<Piece>) = pieces.partition(|piece| piece.decoration.can_have_door());
    let mut x = kerb.min.x;
    loop {
        let choices = if chance.random_bool(BETWEEN_HOUSES) && !others.is_empty() { &others } else { &houses };
        let fits = |piece: &&Piece| x + i32::from(piece.decoration.size.0) <= kerb.max.x + 1;
        let Some(&piece) = choices.choose(chance).filter(fits) else { break };
        canvas.try_put(piece, Tile::new(x, kerb.min.y - i32::from(piece.decoration.size.1)), chance);
        x += i32::from(piece.decoration.size.0) + 1;
    }
}

/// Gives each yard the ground of its own place, so that a garden is green even in a town.
pub(super) fn lay_yards(Draft { context, canvas, settlements, .. }: &mut Draft) -> PassResult {
    let lore = context.lore;
    for venue in settlements.iter().flat_map(|(_, streets)| &streets.lots).map(|lot| &lot.venue) {
        let kind = venue.place.map(|place| &context.story.noun(place).kind);
        let Some(name) = kind.and_then(|kind| lore.inherited(kind, |kind| kind.environment.as_ref())) else { continue };
        let environment = &lore.environments[name];
        let rim = canvas.ground(&environment.ground);
        let middle = canvas.ground(environment.clearing.as_ref().unwrap_or(&environment.ground));
        for tile in venue.bounds.tiles() {
            if canvas.cell(tile).usage == Use::Crossing {
                continue;
            }
            let is_worn = venue.bounds.grown(-3).contains(tile) || (tile.x - venue.centre.x).abs() <= 1;
            canvas.edit(tile, |cell| cell.ground = if is_worn { middle } else { rim });
        }
    }
    Ok(())
}
