//! What stays clear in each room: its stage, and a way from there to each door and stair.

use super::bays::{ALCOVE, BYPASS, Bay, Side};
use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::base::noise::Noise;
use crate::generate::passes::canvas::{Canvas, Use};
use crate::generate::passes::roads::{clear, pave, straight};
use crate::generate::passes::site::Site;
use rand::RngExt;

/// The rows between a runner and the north wall, for the throne or altar that it leads to.
const DAIS: i32 = 3;

pub(super) fn lay(canvas: &mut Canvas, bays: &[Bay], sites: &[Site], seed: u64, chance: &mut Chance) {
    let wear = Noise::new(seed, "road wear", 6.0);
    for (bay, site) in bays.iter().zip(sites) {
        let mut lay = |corners: &[Tile], minor: bool| {
            let line = straight(corners);
            pave(canvas, site, &line, minor, wear);
            if bay.is_built() && !minor {
                let tiles = line.iter().flat_map(|&tile| TileRect::around(tile, 1, 1).tiles());
                tiles.filter(|&tile| bay.area.contains(tile)).for_each(|tile| canvas.reserve(tile, site.id, Use::Path));
            }
        };
        // The ways into a room with a trap end on a ring around it.
        let trap = site.stage.as_ref().filter(|stage| stage.trap);
        let ring = trap.map_or(TileRect::around(bay.centre, 0, 0), |stage| stage.with_landmark().grown(BYPASS));
        let TileRect { min, max } = ring;
        if trap.is_some() {
            lay(&[min, Tile::new(max.x, min.y), max, Tile::new(min.x, max.y), min], false);
            lay(&[Tile::new(bay.centre.x, max.y), bay.centre], false);
        }
        if site.stage.is_some() && trap.is_none() && bay.has_runner() {
            lay(&[bay.centre, Tile::new(bay.centre.x, bay.floor.min.y + DAIS + 1)], false);
        }
        for (side, step) in bay.sides.into_iter().zip(Tile::STEPS).filter(|&(side, _)| side != Side::Wall) {
            let far = bay.centre + step * (bay.area.width() + bay.area.height());
            let (start, mouth) = (ring.nearest(far), bay.threshold(step, -2));
            let mut corners = vec![start];
            // A landmark has stepped aside for the way north, but only just.
            if !bay.is_built() && trap.is_none() && (site.stage.is_none() || step.y >= 0) {
                let sway = Tile::new(step.y, step.x) * chance.random_range(-2..=2);
                corners.extend([start + step * (start.steps_to(mouth) / 2) + sway, mouth]);
            }
            corners.push(bay.area.nearest(far));
            lay(&corners, matches!(side, Side::Door(_, true)));
        }
        for &(_, column) in &bay.stairs {
            let (foot, turn) = (Tile::new(column, bay.floor.min.y + 1), Tile::new(column, bay.centre.y));
            lay(&[foot, turn, ring.nearest(turn)], true);
        }
        for &(_, column) in &bay.stairs {
            (0..=ALCOVE)
                .for_each(|depth| canvas.reserve(Tile::new(column, bay.floor.min.y - depth), site.id, Use::Path));
        }
        clear(canvas, site);
        if let Some(stage) = &site.stage {
            let grounds = stage.with_landmark().tiles().chain(stage.area.grown(2).tiles());
            grounds.filter(|&tile| bay.floor.contains(tile)).for_each(|tile| canvas.reserve(tile, site.id, Use::Free));
        }
    }
}
