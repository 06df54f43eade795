//! Furnishing each stage, and each other cell that is indoors, from its motif.

use super::bays::Bay;
use super::floor::Floor;
use crate::base::chance::stream;
use crate::base::grid::Tile;
use crate::generate::blueprint::floor_plan::FloorPlan;
use crate::generate::interiors::arrange::{Brief, Footing, Plot, arrange};
use crate::generate::passes::canvas::{Canvas, Use};
use crate::generate::passes::stage::{Setting, Stage};
use crate::generate::passes::{Commission, Furnished, Setback};

pub(super) fn furnish(
    furnished: &mut Furnished,
    plan: &FloorPlan,
    bays: &[Bay],
    floor: &Floor,
    commission: &Commission,
) -> Result<(), Setback> {
    let Commission { lore, settings, seed, progress, .. } = *commission;
    let chance = &mut stream(seed, "annexes");
    for (bay, site) in bays.iter().zip(furnished.sites) {
        progress.report(0.6)?;
        match &site.stage {
            Some(stage) if stage.setting == Setting::Walled => {
                let plot = plot(&furnished.canvas, bay, floor, Some(stage));
                furnished.dress(stage, &plot, commission);
                continue;
            }
            Some(stage) => furnished.dress(stage, &stage.plot(&furnished.canvas), commission),
            None => {}
        }
        if bay.style.indoors.is_some() {
            let room = &plan.rooms[bay.room];
            let motif = if room.place().is_some() { lore.wing_motif(&room.look) } else { &room.look.motif };
            let plot = plot(&furnished.canvas, bay, floor, site.stage.as_ref());
            let brief = Brief { graph: lore.factor_graph(motif), demands: Vec::new() };
            // With no demands, no room is too small.
            let arrangement = arrange(&plot, &brief, settings.furnishing, lore, chance).unwrap_or_default();
            furnished.canvas.furnish(&arrangement.pieces, chance);
        }
    }
    Ok(())
}

/// A bay's floor, but for the pen of a trap.
fn plot(canvas: &Canvas, bay: &Bay, floor: &Floor, stage: Option<&Stage>) -> Plot {
    let (room, pen) =
        (stage.filter(|stage| !stage.trap), stage.filter(|stage| stage.trap).map(|pen| pen.area.grown(1)));
    // In a place's room, furniture may stand on paths that do not show, and leaves other ways round.
    let may_stray = room.is_some() && !bay.has_runner();
    let is_opening = |tile: Tile| floor.has(tile) && !bay.floor.contains(tile);
    let footing = |tile: Tile| {
        let is_before_opening = |step: Tile| (1..=2).any(|count| is_opening(tile + step * count));
        // An arch is wider than its doorway.
        let is_face = tile.y < bay.floor.min.y && (-1..=1).all(|x| !floor.has(tile + Tile::new(x, 0)));
        match (bay.floor.nearest(tile).steps_to(tile), canvas.cell(tile).usage) {
            (0, _) if pen.is_some_and(|pen| pen.contains(tile)) => Footing::Wall,
            (0, _) if Tile::STEPS.into_iter().any(is_before_opening) => Footing::Entrance,
            (0, _) if room.is_some_and(|stage| stage.clear.contains(tile)) => Footing::Clear,
            (0, Use::Free) => Footing::Free,
            (0, Use::Verge | Use::Path) if may_stray => Footing::Free,
            (0, _) => Footing::Clear,
            (1, _) if floor.has(tile) => Footing::Entrance,
            (1, _) if is_face => Footing::Face,
            _ => Footing::Wall,
        }
    };
    let hub = pen.map_or(bay.centre, |pen| Tile::new(bay.centre.x, pen.max.y + 2));
    Plot::new(bay.floor.grown(1), hub, true, footing)
}
