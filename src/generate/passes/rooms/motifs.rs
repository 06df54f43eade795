//! Furnishing each cell that is indoors from its motif.

use crate::base::chance::stream;
use crate::base::grid::Tile;
use crate::generate::blueprint::venue::{Venue, VenueKind};
use crate::generate::context::Context;
use crate::generate::interiors::arrange::{Brief, Footing, Plot, arrange};
use crate::generate::passes::canvas::Use;
use crate::generate::passes::draft::{Draft, PassResult};
use crate::generate::passes::furniture;

pub(in crate::generate::passes) fn furnish(draft: &mut Draft) -> PassResult {
    let Context { lore, settings, seed, progress, .. } = draft.context;
    let chance = &mut stream(seed, "annexes");
    let mut cramped = Vec::new();
    for index in 0..draft.blueprint.sections.len() {
        progress.check()?;
        let venue = draft.blueprint.sites[index].venue;
        if let Some(venue) = venue.as_ref().filter(|venue| venue.kind == VenueKind::Walled) {
            let plot = plot(draft, index, Some(venue));
            cramped.extend(furniture::furnish(draft, venue, &plot));
            continue;
        }
        let section = &draft.blueprint.sections[index];
        if section.style.indoors.is_some() {
            let plot = plot(draft, index, venue.as_ref());
            let brief = Brief { graph: lore.factor_graph(&section.motif), demands: Vec::new() };
            // With no demands, no room is too small.
            let arrangement = arrange(&plot, &brief, settings.furnishing, lore, chance).unwrap_or_default();
            draft.canvas.furnish(&arrangement.pieces, chance);
        }
    }
    furniture::outcome(cramped)
}

/// The floor of the section with this index, but for the pen of a trap.
fn plot(Draft { canvas, blueprint, floor, .. }: &Draft, index: usize, venue: Option<&Venue>) -> Plot {
    let section = &blueprint.sections[index];
    let room = venue.filter(|venue| !venue.trap);
    let pen = venue.filter(|venue| venue.trap).map(|pen| pen.bounds.grown(1));
    // In a place's room, furniture may stand on paths that do not show, and leaves other ways round.
    let may_stray = room.is_some() && !section.has_runner();
    let is_opening = |tile: Tile| floor.has(tile) && !section.floor.contains(tile);
    let footing = |tile: Tile| {
        let is_before_opening = |step: Tile| (1..=2).any(|count| is_opening(tile + step * count));
        // An arch is wider than its doorway.
        let is_face = tile.y < section.floor.min.y && (-1..=1).all(|x| !floor.has(tile + Tile::new(x, 0)));
        match (section.floor.nearest(tile).steps_to(tile), canvas.cell(tile).usage) {
            (0, _) if pen.is_some_and(|pen| pen.contains(tile)) => Footing::Wall,
            (0, _) if Tile::STEPS.into_iter().any(is_before_opening) => Footing::Entrance,
            (0, _) if room.is_some_and(|venue| venue.clear.contains(tile)) => Footing::Clear,
            (0, Use::Free) => Footing::Free,
            (0, Use::Verge | Use::Path) if may_stray => Footing::Free,
            (0, _) => Footing::Clear,
            (1, _) if floor.has(tile) => Footing::Entrance,
            (1, _) if is_face => Footing::Face,
            _ => Footing::Wall,
        }
    };
    let hub = pen.map_or(section.centre, |pen| Tile::new(section.centre.x, pen.max.y + 2));
    Plot::new(section.floor.grown(1), hub, true, footing)
}
