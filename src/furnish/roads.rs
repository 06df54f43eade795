//! The firm ground that the land grows from: places, clearings, and the roads between them.
//!
//! A site's roads stay two tiles inside its area except where they cross into a linked site. So
//! there is always room for water between sites that are not linked.

use super::canvas::{Canvas, Use};
use super::site::{GLADE, MARGIN, Site};
use crate::chance::Chance;
use crate::grid::{Area, Tile};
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

/// Lays all firm ground, and returns the barriers across the roads.
pub(super) fn lay(canvas: &mut Canvas, sites: &[Site], chance: &mut Chance) -> Vec<Gate> {
    let mut exits = vec![Vec::new(); sites.len()];
    let mut gates = Vec::new();
    for (index, site) in sites.iter().enumerate() {
        let Some(parent) = site.region.parent else { continue };
        let way_in = border_crossing(site, &sites[parent], chance);
        exits[index].push(way_in);
        exits[parent].push(Exit { tile: way_in.tile + way_in.step, step: way_in.step * -1, ..way_in });
        if site.sealed {
            gates.extend(barrier(canvas, site, &sites[parent], way_in));
        }
    }
    for (site, exits) in sites.iter().zip(&exits) {
        clear(canvas, site);
        for &exit in exits {
            let line = if site.stage.is_some() { street(site, exit) } else { country_road(site, exit, exits, chance) };
            pave(canvas, site, &line, exit.side_path);
        }
    }
    gates
}

/// Where the road from `site` to its parent crosses their border: in line with a place's street,
/// or else anywhere away from the corners.
fn border_crossing(site: &Site, parent: &Site, chance: &mut Chance) -> Exit {
    let step = parent.region.cell - site.region.cell;
    let middle = site.area.grown(-MARGIN - 3);
    let anywhere =
        Tile::new(chance.random_range(middle.min.x..=middle.max.x), chance.random_range(middle.min.y..=middle.max.y));
    let aim = street_start(site, step).or(street_start(parent, step * -1)).unwrap_or(anywhere);
    let far = site.area.width() + site.area.height();
    let tile = site.area.nearest(site.area.nearest(aim) + step * far);
    Exit { tile, step, side_path: site.region.side_path }
}

/// Where a place's street in the direction of `step` begins.
fn street_start(site: &Site, step: Tile) -> Option<Tile> {
    let stage = site.stage.as_ref()?;
    Some(if step.y < 0 { Tile::new(stage.north_lane(), site.hub.y) } else { site.hub })
}

fn barrier(canvas: &mut Canvas, site: &Site, parent: &Site, Exit { tile, step, .. }: Exit) -> Option<Gate> {
    let across = |along: i32| Area::around(tile + step * along, step.y.abs(), step.x.abs());
    for along in 1 - NECK..=NECK {
        let owner = if along > 0 { parent.id } else { site.id };
        across(along).tiles().for_each(|tile| canvas.reserve(tile, owner, Use::Crossing));
    }
    let place = site.region.place?;
    let closed_while = Fact::Sealed(place);
    Some(Gate { kind: GateKind::Barrier, place, closed_while, map: 0, tiles: across(0), outside: tile + step })
}

fn clear(canvas: &mut Canvas, site: &Site) {
    site.core.tiles().for_each(|tile| canvas.reserve(tile, site.id, Use::Free));
    if let Some(stage) = &site.stage {
        stage.area.tiles().for_each(|tile| canvas.reserve(tile, site.id, Use::Clearing));
        pave(canvas, site, &straight(&[site.hub, stage.centre()]), false);
    } else if site.ends_side_path() {
        let glade = site.core.grown(GLADE).tiles().filter(|tile| tile.squared_distance(site.hub) <= GLADE * GLADE + 1);
        glade.for_each(|tile| canvas.reserve(tile, site.id, Use::Clearing));
    }
}

/// Keeps three tiles clear along `line`, and wears a path into them: a narrower one off the route.
fn pave(canvas: &mut Canvas, site: &Site, line: &[Tile], side_path: bool) {
    for &centre in line {
        for tile in Area::around(centre, 1, 1).tiles().filter(|&tile| site.area.contains(tile)) {
            let offset = tile - centre;
            let worn = match side_path {
                true => offset.x >= 0 && offset.y >= 0,
                false => offset.x == 0 || offset.y == 0 || site.core.contains(tile),
            };
            canvas.reserve(tile, site.id, if worn { Use::Path } else { Use::Verge });
        }
    }
}

fn street(site: &Site, exit: Exit) -> Vec<Tile> {
    let start = street_start(site, exit.step).unwrap_or(site.hub);
    let edge = site.core.nearest(start + exit.step * (site.core.width() + site.core.height()));
    straight(&[site.hub, start, edge, exit.tile - exit.step * MARGIN, exit.tile])
}

/// A cubic Bézier curve from the border to the hub, with a meander that dies away at both ends.
fn country_road(site: &Site, exit: Exit, exits: &[Exit], chance: &mut Chance) -> Vec<Tile> {
    let point = |tile: Tile| [tile.x as f32, tile.y as f32];
    let neck = exit.tile - exit.step * MARGIN;
    let length = libm::sqrtf(neck.squared_distance(site.hub) as f32).max(1.0);
    // The way in and the way on leave the hub in opposite directions, so the road has no kink there.
    let mut through = exits.iter().filter(|other| other.side_path == exit.side_path && other.tile != exit.tile);
    let heading = exit.tile - through.next().map_or(site.hub, |other| other.tile);
    let scale = 0.4 * length / libm::sqrtf(heading.squared_distance(Tile::default()) as f32);
    let along = |from: Tile, step: Tile, by: f32| [0, 1].map(|axis| point(from)[axis] + point(step)[axis] * by);
    let controls =
        [point(neck), along(neck, exit.step, -0.4 * length), along(site.hub, heading, scale), point(site.hub)];

    let bends = (length / 9.0).round().max(1.0);
    let sway = chance.random_range(-1.0..1.0) * (0.2 * length).min(4.0);
    let sideways = point(Tile::new(exit.step.y, exit.step.x));
    let inside = site.area.grown(-MARGIN);
    let samples = 2 * length as i32;
    let curve = (0..=samples).map(|sample| {
        let t = sample as f32 / samples as f32;
        let weights =
            [(1.0 - t) * (1.0 - t) * (1.0 - t), 3.0 * t * (1.0 - t) * (1.0 - t), 3.0 * t * t * (1.0 - t), t * t * t];
        let meander = sway * libm::sinf(PI * t) * libm::sinf(PI * t * bends);
        let [x, y] = [0, 1].map(|axis| {
            let on_curve: f32 = weights.iter().zip(controls).map(|(weight, control)| weight * control[axis]).sum();
            (on_curve + meander * sideways[axis]).round() as i32
        });
        inside.nearest(Tile::new(x, y))
    });
    straight(&[exit.tile, neck].into_iter().chain(curve).collect::<Vec<_>>())
}

/// Every tile on the way through `corners`, each touching the last.
fn straight(corners: &[Tile]) -> Vec<Tile> {
    let mut line = vec![corners[0]];
    let mut tile = corners[0];
    for &corner in corners {
        while tile != corner {
            tile = tile + Tile::new((corner.x - tile.x).signum(), (corner.y - tile.y).signum());
            line.push(tile);
        }
    }
    line
}
