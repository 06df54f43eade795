//! The firm ground that the land grows from: places, clearings, and the roads between them.
//!
//! A site's roads stay two tiles inside its bounds except where they cross into a linked site. So
//! there is always room for water between sites that are not linked.

use super::canvas::{Canvas, Use};
use super::draft::{Draft, PassResult};
use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::base::noise::Noise;
use crate::generate::blueprint::site::{GLADE, MARGIN, Site};
use crate::generate::blueprint::venue::{Venue, VenueKind};
use crate::story::Fact;
use crate::world::{Gate, GateKind};
use rand::RngExt;
use std::f32::consts::PI;

/// How far a road runs straight on each side of a border.
const NECK: i32 = 2;

/// Where a road leaves a site: its last tile there, and the step across the border.
#[derive(Clone, Copy)]
struct Exit {
    tile: Tile,
    step: Tile,
    side_path: bool,
}

/// Lays all firm ground, with a barrier across each road that the story shuts.
pub(super) fn lay(Draft { context, canvas, blueprint, gates, .. }: &mut Draft) -> PassResult {
    let chance = &mut blueprint.road_chance.clone();
    let wear = Noise::new(context.seed, "road wear", 6.0);
    let sites = &blueprint.sites;
    let mut exits = vec![Vec::new(); sites.len()];
    for (way, [parent, child]) in blueprint.roads() {
        let way_in = border_crossing(&sites[child], &sites[parent], blueprint.graph[way.to].is_side_path, chance);
        exits[child].push(way_in);
        exits[parent].push(Exit { tile: way_in.tile + way_in.step, step: way_in.step * -1, ..way_in });
        if let Some(fact) = way.shut_while.first() {
            gates.extend(barrier(canvas, &sites[child], &sites[parent], way_in, fact.clone()));
        }
    }
    for (site, exits) in sites.iter().zip(&exits) {
        for tile in site.core.tiles() {
            canvas.reserve(tile, site.id, Use::Free);
        }
        clear(canvas, site);
        if let Some(venue) = &site.venue {
            pave(canvas, site, &straight(&[site.hub, venue.centre]), false, wear);
            // A part has no road yet, but needs a way out.
            if blueprint.is_part {
                pave(canvas, site, &straight(&[site.hub, street_end(site, venue, Tile::new(0, 1))]), false, wear);
            }
        }
        for &exit in exits {
            let line = match &site.venue {
                Some(venue) => street(site, venue, exit, chance),
                None => country_road(site, exit, exits, chance),
            };
            pave(canvas, site, &line, exit.side_path, wear);
        }
    }
    Ok(())
}

/// Where the road from `site` to its parent crosses their border: near the line of a place's
/// street, or else anywhere away from the corners.
fn border_crossing(site: &Site, parent: &Site, side_path: bool, chance: &mut Chance) -> Exit {
    // Sites in one row or column of the grid begin at the same line.
    let offset = parent.bounds.min - site.bounds.min;
    let step = Tile::new(offset.x.signum(), offset.y.signum());
    let facing = [(site, step), (parent, step * -1)];
    let street = facing.into_iter().find_map(|(site, step)| {
        let end = street_end(site, site.venue.as_ref()?, step);
        // The further it is to the border, the more the road may stray on the way.
        let stray = (end.steps_to(edge(site.bounds, end, step)) - MARGIN) * 2 / 3;
        Some(TileRect::around(end, stray, stray))
    });
    let TileRect { min, max } = street.unwrap_or(site.bounds.grown(-MARGIN - 3));
    let aim = Tile::new(chance.random_range(min.x..=max.x), chance.random_range(min.y..=max.y));
    let tile = edge(site.bounds, site.bounds.grown(-MARGIN).nearest(aim), step);
    Exit { tile, step, side_path }
}

/// The last tile of `area` on the way from `from` in the direction of `step`.
fn edge(area: TileRect, from: Tile, step: Tile) -> Tile {
    area.nearest(from + step * (area.width() + area.height()))
}

/// Where a place's street in the direction of `step` begins.
pub(super) fn street_start(venue: &Venue, step: Tile) -> Tile {
    if step.y < 0 { Tile::new(venue.north_lane(), venue.hub().y) } else { venue.hub() }
}

/// Where that street has passed all that is built, and may begin to wind.
pub(super) fn street_end(site: &Site, venue: &Venue, step: Tile) -> Tile {
    edge(site.core, street_start(venue, step), step)
}

fn barrier(canvas: &mut Canvas, site: &Site, parent: &Site, exit: Exit, closed_while: Fact) -> Option<Gate> {
    let Exit { tile, step, .. } = exit;
    let across = |along: i32| TileRect::around(tile + step * along, step.y.abs(), step.x.abs());
    for along in 1 - NECK..=NECK {
        let owner = if along > 0 { parent.id } else { site.id };
        for tile in across(along).tiles() {
            canvas.reserve(tile, owner, Use::Crossing);
        }
    }
    Some(Gate::on_land(GateKind::Barrier, site.stop?.first(), closed_while, across(0), tile + step))
}

/// Keeps a site's open venue clear, or the glade at the end of a side path.
pub(crate) fn clear(canvas: &mut Canvas, site: &Site) {
    if let Some(venue) = &site.venue {
        if venue.kind != VenueKind::Walled {
            for tile in venue.bounds.tiles() {
                canvas.reserve(tile, site.id, Use::Clearing);
            }
        }
    } else if site.ends_side_path {
        let glade = TileRect::around(site.hub, GLADE, GLADE)
            .tiles()
            .filter(|tile| tile.squared_distance(site.hub) <= GLADE * GLADE + 1);
        for tile in glade {
            canvas.reserve(tile, site.id, Use::Clearing);
        }
    }
}

/// Keeps three tiles clear along `line`, and wears a path into them: two or three tiles wide on
/// the story's route, and one off it, so that a player can tell them apart.
pub(crate) fn pave(canvas: &mut Canvas, site: &Site, line: &[Tile], side_path: bool, wear: Noise) {
    for &centre in line {
        for tile in TileRect::around(centre, 1, 1).tiles().filter(|&tile| site.bounds.contains(tile)) {
            let worn = is_worn(tile, centre, side_path, site.is_built_up() && site.core.contains(tile), wear);
            canvas.reserve(tile, site.id, if worn { Use::Path } else { Use::Verge });
        }
    }
}

/// Whether the path shows on a tile at or beside its middle.
pub(crate) fn is_worn(tile: Tile, middle: Tile, side_path: bool, is_street: bool, wear: Noise) -> bool {
    let Tile { x, y } = tile - middle;
    match side_path {
        true => tile == middle,
        false => is_street || x >= 0 && y >= 0 || (x == 0 || y == 0) && wear.at(tile) < 0.35,
    }
}

fn street(site: &Site, venue: &Venue, exit: Exit, chance: &mut Chance) -> Vec<Tile> {
    let end = street_end(site, venue, exit.step);
    let mut corners = curve(site, exit, end, exit.step, chance);
    corners.extend([street_start(venue, exit.step), site.hub]);
    straight(&corners)
}

fn country_road(site: &Site, exit: Exit, exits: &[Exit], chance: &mut Chance) -> Vec<Tile> {
    // The way in and the way on leave the hub in opposite directions, so the road has no kink there.
    let mut through = exits.iter().filter(|other| other.side_path == exit.side_path && other.tile != exit.tile);
    let heading = exit.tile - through.next().map_or(site.hub, |other| other.tile);
    straight(&curve(site, exit, site.hub, heading, chance))
}

/// Points of a cubic Bézier curve from the border to `end`, which it leaves along `heading`, with
/// a meander that dies away at both ends.
fn curve(site: &Site, exit: Exit, end: Tile, heading: Tile, chance: &mut Chance) -> Vec<Tile> {
    let point = |tile: Tile| [tile.x as f32, tile.y as f32];
    let distance = |from: Tile, to: Tile| libm::sqrtf(from.squared_distance(to) as f32).max(1.0);
    let along = |from: Tile, step: Tile, by: f32| [0, 1].map(|axis| point(from)[axis] + point(step)[axis] * by);
    let neck = exit.tile - exit.step * MARGIN;
    let length = distance(neck, end);
    let handle = 0.4 * length;
    let last_handle = along(end, heading, handle / distance(heading, Tile::default()));
    let controls = [point(neck), along(neck, exit.step, -handle), last_handle, point(end)];

    let bends = (length / 9.0).round().max(1.0);
    let sway = chance.random_range(-1.0..1.0) * (0.2 * length).min(4.0);
    let sideways = point(Tile::new(exit.step.y, exit.step.x));
    let samples = 2 * length as i32;
    let points = (0..=samples).map(|sample| {
        let t = sample as f32 / samples as f32;
        let s = 1.0 - t;
        let weights = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
        let meander = sway * libm::sinf(PI * t) * libm::sinf(PI * t * bends);
        let [x, y] = [0, 1].map(|axis| {
            let on_curve: f32 = weights.iter().zip(controls).map(|(weight, control)| weight * control[axis]).sum();
            (on_curve + meander * sideways[axis]).round() as i32
        });
        site.bounds.grown(-MARGIN).nearest(Tile::new(x, y))
    });
    [exit.tile, neck].into_iter().chain(points).collect()
}

/// Every tile on the way through `corners`, each one step from the last.
pub(crate) fn straight(corners: &[Tile]) -> Vec<Tile> {
    let mut line = vec![corners[0]];
    let mut tile = corners[0];
    for &corner in corners {
        while tile != corner {
            let Tile { x, y } = corner - tile;
            tile = tile + if x.abs() > y.abs() { Tile::new(x.signum(), 0) } else { Tile::new(0, y.signum()) };
            line.push(tile);
        }
    }
    line
}
