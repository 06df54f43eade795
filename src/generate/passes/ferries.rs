//! Builds each shortcut: a path to the nearest open water at both ends, and there a jetty with a gate.

use super::canvas::{Canvas, Cell, Surface, Use};
use super::draft::{Draft, PassResult};
use super::roads::{pave, straight, street_end, street_start};
use crate::base::grid::{Tile, TileRect};
use crate::base::noise::Noise;
use crate::generate::blueprint::site::Site;
use crate::world::{Gate, GateKind, Link, Spot};
use std::collections::{BTreeMap, VecDeque};

/// The planks from the shore to the boat. The gate is on the first.
const JETTY: i32 = 3;
/// How many tiles are looked at for one jetty.
const BUDGET: usize = 6_000;

/// The way from a site's hub to a shore.
struct Landing {
    street: [Tile; 3],
    path: Vec<Tile>,
    /// Out to sea.
    step: Tile,
}

/// A shortcut is left out if either end has no shore within reach.
pub(super) fn lay(Draft { context, canvas, blueprint, land, gates, links, .. }: &mut Draft) -> PassResult {
    let wear = Noise::new(context.seed, "road wear", 6.0);
    for shortcut in &blueprint.shortcuts {
        let sites = shortcut.sites.map(|site| &blueprint.sites[site]);
        let Some(near) = find_landing(canvas, &blueprint.sites, sites[0], None) else { continue };
        let Some(far) = find_landing(canvas, &blueprint.sites, sites[1], Some(near.shore())) else { continue };
        for (site, landing) in sites.into_iter().zip([&near, &far]) {
            pave(canvas, site, &straight(&landing.street), false, wear);
            land.extend(landing.build(canvas));
            let Some(stop) = site.stop else { continue };
            let tiles = TileRect::of(landing.shore() + landing.step);
            gates.push(Gate::on_land(
                GateKind::Shortcut,
                stop.first(),
                shortcut.closed_while.clone(),
                tiles,
                landing.shore(),
            ));
        }
        let [from, to] = [near, far].map(|landing| Spot::on_land(landing.shore() + landing.step * JETTY));
        links.push(Link { from, to, is_ferry: true });
    }
    Ok(())
}

/// Breadth first from the ends of a site's streets, over no water, no cliff, no barrier and no place's grounds.
fn find_landing(canvas: &Canvas, sites: &[Site], site: &Site, other_jetty: Option<Tile>) -> Option<Landing> {
    let venue = site.venue.as_ref()?;
    let streets = Tile::STEPS.map(|step| [site.hub, street_start(venue, step), street_end(site, venue, step)]);
    let is_passable = |tile: Tile| {
        let cell = canvas.cell(tile);
        let owner = &sites[usize::from(cell.owner)];
        let is_built_up = owner.venue.is_some() && owner.core.contains(tile);
        cell.is_land() && !cell.blocked && matches!(cell.usage, Use::Free | Use::Verge | Use::Path) && !is_built_up
    };
    let mut came_from: BTreeMap<Tile, Tile> = streets.iter().map(|&[.., end]| (end, end)).collect();
    let mut frontier: VecDeque<Tile> = came_from.keys().copied().collect();
    while let Some(tile) = frontier.pop_front().filter(|_| came_from.len() < BUDGET) {
        let is_apart = other_jetty.is_none_or(|other| other.steps_to(tile) > 4 * JETTY);
        if let Some(step) = Tile::STEPS.into_iter().find(|&step| is_apart && has_open_water(canvas, tile, step)) {
            let way_back = std::iter::successors(Some(tile), |at| Some(came_from[at]).filter(|before| before != at));
            let mut path: Vec<Tile> = way_back.collect();
            path.reverse();
            let street = streets.into_iter().find(|&[.., end]| end == path[0])?;
            return Some(Landing { street, path, step });
        }
        for next in tile.neighbours().into_iter().filter(|&next| is_passable(next)) {
            came_from.entry(next).or_insert_with(|| {
                frontier.push_back(next);
                tile
            });
        }
    }
    None
}

/// Whether a jetty from a tile would touch no land but its own shore, and leave room for a boat.
fn has_open_water(canvas: &Canvas, shore: Tile, step: Tile) -> bool {
    let row =
        |length: i32, reach: i32| TileRect::around(shore + step * length, reach * step.y.abs(), reach * step.x.abs());
    let mut tiles =
        [row(1, 1)].into_iter().chain((2..=JETTY + 1).map(|length| row(length, 2))).flat_map(TileRect::tiles);
    tiles.all(|tile| canvas.bounds.grown(-1).contains(tile) && !canvas.cell(tile).is_land())
}

impl Landing {
    fn shore(&self) -> Tile {
        self.path[self.path.len() - 1]
    }

    /// Returns the planks that lie on what was open sea.
    fn build(&self, canvas: &mut Canvas) -> Vec<Tile> {
        for &middle in &self.path {
            for tile in TileRect::around(middle, 1, 1).tiles() {
                let cell = canvas.cell(tile);
                if cell.is_land() && !cell.blocked {
                    canvas.reserve(tile, cell.owner, if tile == middle { Use::Path } else { Use::Verge });
                }
            }
        }
        let owner = canvas.cell(self.shore()).owner;
        let planks = (1..=JETTY).map(|length| self.shore() + self.step * length);
        let at_sea = planks.clone().filter(|&plank| canvas.cell(plank).surface == Surface::Sea).collect();
        for plank in planks {
            canvas.reserve(plank, owner, Use::Crossing);
            canvas.edit(plank, |cell| *cell = Cell { surface: Surface::Inland, ..*cell });
        }
        at_sea
    }
}
