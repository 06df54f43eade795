//! Furnishing one place from its grounded motif, and finding room among the furniture for its cast.

use super::draft::{Draft, PassError, PassResult};
use crate::base::chance::stream;
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::needs::PUZZLE_YARD;
use crate::generate::blueprint::venue::Venue;
use crate::generate::context::Context;
use crate::generate::interiors::arrange::{Brief, Demand, Footing, Need, Placed, Plot, TooSmall, arrange};
use crate::generate::mold::{Grounded, NarrativeObject, Tie};
use crate::lore::{Form, Lore, Part, Relation, Target};
use crate::story::{NounId, Story};
use crate::world::{Place, Spot, ThingSpot};
use std::collections::BTreeSet;

/// A place that has grown this often lacks supports, not floor. Its loose things then lie on the floor.
const CRAMMED: i32 = 4;

/// Furnishes a venue of the first map, and adds its place.
pub(super) fn furnish(draft: &mut Draft, venue: &Venue, plot: &Plot) -> Result<(), TooSmall> {
    let (pieces, place) = arrange_place(draft, venue, 0, plot)?;
    draft.canvas.furnish(&pieces, &mut stream(draft.context.seed, &place.name));
    draft.places.push(place);
    Ok(())
}

/// All places are tried before any grows, so that they can grow at once.
pub(super) fn outcome(cramped: Vec<NounId>) -> PassResult {
    if cramped.is_empty() { Ok(()) } else { Err(PassError::Cramped(cramped)) }
}

/// The pieces for a venue on the map with this index, and the place that it then is.
pub(super) fn arrange_place(
    draft: &Draft,
    venue: &Venue,
    map: usize,
    plot: &Plot,
) -> Result<(Vec<Placed>, Place), TooSmall> {
    let Context { story, lore, settings, grounding, seed, .. } = draft.context;
    let grounded = &grounding[&venue.place];
    let name = &story.noun(venue.place).name;
    let brief = brief(grounded, story, draft.needs[&venue.place].growth >= CRAMMED);
    let arrangement = arrange(plot, &brief, settings.furnishing, lore, &mut stream(seed, &format!("room {name}")))?;
    let thing_spot = |((object, _), perch): (&(NarrativeObject, bool), &Option<_>)| {
        let is_scenery = matches!(object.tie, Tie::Furniture { .. });
        Some(ThingSpot { thing: object.thing, perch: (*perch)?, is_scenery, arrivals: object.arrivals.clone() })
    };
    let thing_spots: Vec<ThingSpot> =
        grounded.objects.iter().zip(&arrangement.perches).filter_map(thing_spot).collect();
    let mut taken = covered(&arrangement.pieces, lore);
    taken.extend(thing_spots.iter().map(|thing_spot| thing_spot.perch.tile));
    let at = Spot { map, tile: venue.centre };
    let marks = marks(venue, plot, &taken);
    Ok((
        arrangement.pieces,
        Place { name: name.clone(), noun: venue.place, at, venue: venue.bounds, marks, thing_spots },
    ))
}

fn brief(grounded: &Grounded, story: &Story, is_crammed: bool) -> Brief {
    let on_floor = || Need::Perch { relation: Relation::On, target: Target::Part(Part::Floor), implied: true };
    let demand = |&(ref object, implied): &(NarrativeObject, bool)| {
        let own_kind = &story.noun(object.thing).kind;
        let (kind, need) = match &object.tie {
            Tie::Furniture { object, kind } => (kind, Need::Standing { object: object.clone() }),
            _ if is_crammed => (own_kind, on_floor()),
            Tie::Related(factor) => {
                (own_kind, Need::Perch { relation: factor.relation, target: factor.target.clone(), implied })
            }
            &Tie::Told(relation, furniture) => {
                let demand = grounded.objects.iter().position(|(other, _)| other.thing == furniture);
                (own_kind, demand.map_or_else(on_floor, |demand| Need::PerchWith { relation, demand }))
            }
        };
        Demand { kind: kind.clone(), need }
    };
    Brief { graph: grounded.graph.clone(), demands: grounded.objects.iter().map(demand).collect() }
}

/// The tiles on which someone would stand in a piece, or be hidden by it.
fn covered(pieces: &[Placed], lore: &Lore) -> BTreeSet<Tile> {
    let area = |piece: &Placed| {
        let decoration = lore.scenery(&piece.kind).1;
        let width = i32::from(decoration.size.0);
        let depth = i32::from(decoration.size.1) + i32::from(decoration.rise);
        let area = TileRect { min: piece.at - Tile::new(0, depth - 1), max: piece.at + Tile::new(width - 1, 0) };
        (decoration.form != Form::Flat).then_some(area)
    };
    pieces.iter().filter_map(area).flat_map(TileRect::tiles).collect()
}

/// Free tiles with a gap between any two, the nearest to the centre first. Every second tile of every
/// second row is tried first, which packs the most.
fn marks(venue: &Venue, plot: &Plot, taken: &BTreeSet<Tile>) -> Vec<Tile> {
    let floor = plot.bounds.tiles().zip(&plot.footings).filter(|(_, it)| matches!(it, Footing::Free | Footing::Clear));
    let is_free = |tile: &Tile| {
        let is_in_puzzle = venue.puzzle && PUZZLE_YARD.contains(*tile - venue.centre);
        venue.bounds.grown(-1).contains(*tile) && !is_in_puzzle && !taken.contains(tile)
    };
    let mut free: Vec<Tile> = floor.map(|(tile, _)| tile).filter(is_free).collect();
    free.sort_by_key(|&tile| {
        let Tile { x, y } = tile - venue.centre;
        (x % 2 != 0 || y % 2 != 0, x * x + y * y)
    });
    let mut marks = vec![venue.centre, venue.centre + Place::START];
    for tile in free {
        if marks.iter().all(|mark| mark.squared_distance(tile) > 2) {
            marks.push(tile);
        }
    }
    // In a room that is full to the walls, all share the hero's spot.
    marks.drain(..2.min(marks.len() - 1));
    marks.sort_by_key(|mark| mark.squared_distance(venue.centre));
    marks
}
