//! What stays clear in each room: its venue, and a way from there to each door and stair.

use crate::base::grid::{Tile, TileRect};
use crate::base::noise::Noise;
use crate::generate::blueprint::Blueprint;
use crate::generate::blueprint::sections::{ALCOVE, BYPASS, Side};
use crate::generate::passes::canvas::Use;
use crate::generate::passes::draft::{Draft, PassResult};
use crate::generate::passes::roads::{clear, pave, straight};
use rand::RngExt;

/// The rows between a runner and the north wall, for the throne or altar that it leads to.
const DAIS: i32 = 3;

pub(in crate::generate::passes) fn lay(Draft { context, canvas, blueprint, .. }: &mut Draft) -> PassResult {
    let Blueprint { sections, sites, road_chance: chance, .. } = blueprint;
    let wear = Noise::new(context.seed, "road wear", 6.0);
    for (section, site) in sections.iter().zip(&*sites) {
        let mut lay = |corners: &[Tile], minor: bool| {
            let line = straight(corners);
            pave(canvas, site, &line, minor, wear);
            if section.is_built() && !minor {
                let tiles = line.iter().flat_map(|&tile| TileRect::around(tile, 1, 1).tiles());
                for tile in tiles.filter(|&tile| section.bounds.contains(tile)) {
                    canvas.reserve(tile, site.id, Use::Path);
                }
            }
        };
        // The ways into a room with a trap end on a ring around it.
        let trap = site.venue.as_ref().filter(|venue| venue.trap);
        let ring = trap.map_or(TileRect::around(section.centre, 0, 0), |venue| venue.with_landmark().grown(BYPASS));
        let TileRect { min, max } = ring;
        if trap.is_some() {
            lay(&[min, Tile::new(max.x, min.y), max, Tile::new(min.x, max.y), min], false);
            lay(&[Tile::new(section.centre.x, max.y), section.centre], false);
        }
        if site.venue.is_some() && trap.is_none() && section.has_runner() {
            lay(&[section.centre, Tile::new(section.centre.x, section.floor.min.y + DAIS + 1)], false);
        }
        let has_building = site.stop.is_some_and(|stop| stop.centre.building.is_some());
        if let Some(door) = site.venue.and_then(|venue| venue.landmark_foot()).filter(|_| has_building) {
            lay(&[door + Tile::new(0, 2), Tile::new(door.x, section.centre.y), section.centre], false);
        }
        for (side, step) in section.sides.into_iter().zip(Tile::STEPS).filter(|&(side, _)| side != Side::Wall) {
            let far = section.centre + step * (section.bounds.width() + section.bounds.height());
            let start = ring.nearest(far);
            let mouth = section.threshold(step, -2);
            let mut corners = vec![start];
            // A landmark has stepped aside for the way north, but only just.
            let may_wind = site.venue.is_none_or(|venue| step.y >= 0 && !venue.trap && !venue.has_streets());
            if !section.is_built() && may_wind {
                let sway = Tile::new(step.y, step.x) * chance.random_range(-2..=2);
                corners.extend([start + step * (start.steps_to(mouth) / 2) + sway, mouth]);
            }
            corners.push(section.bounds.nearest(far));
            lay(&corners, matches!(side, Side::Door(_, true)));
        }
        for &(_, column) in &section.stairs {
            let foot = Tile::new(column, section.floor.min.y + 1);
            let turn = Tile::new(column, section.centre.y);
            lay(&[foot, turn, ring.nearest(turn)], true);
        }
        for &(_, column) in &section.stairs {
            for depth in 0..=ALCOVE {
                canvas.reserve(Tile::new(column, section.floor.min.y - depth), site.id, Use::Path);
            }
        }
        clear(canvas, site);
        if let Some(venue) = &site.venue {
            let grounds = venue.with_landmark().tiles().chain(venue.bounds.grown(2).tiles());
            for tile in grounds.filter(|&tile| section.floor.contains(tile)) {
                canvas.reserve(tile, site.id, Use::Free);
            }
        }
    }
    Ok(())
}
