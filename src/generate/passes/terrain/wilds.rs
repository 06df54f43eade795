//! Sites for the wild land along the roads, among which enemies and chests are shared out.

use super::places;
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::Blueprint;
use crate::generate::blueprint::site::Site;
use crate::generate::passes::canvas::Canvas;
use crate::generate::passes::roads::clear;
use crate::world::{Area, AreaKind, Spot};
use std::collections::BTreeMap;

/// The side of a square of wild land.
const BLOCK: i32 = 26;

/// A site for the glade at the end of each side path, and for each square that a road crosses.
pub(super) fn add<'a>(canvas: &mut Canvas<'a>, blueprint: &mut Blueprint<'a>, glades: &[Tile]) {
    let Blueprint { graph, sites, sketch, .. } = blueprint;
    let lore = canvas.lore;
    let biome_sites = places(sites).len()..sites.len();
    let biome_site = |owner: u16| Some(usize::from(owner)).filter(|site| biome_sites.contains(site));
    let wild_site = |sites: &[Site], biome: usize, bounds: TileRect| {
        let site = Site::new(sites.len(), None, &sites[biome].environment_name, bounds, lore);
        Site { has_ponds: false, remoteness: (sites[0].hub.steps_to(site.hub) / BLOCK) as usize, ..site }
    };
    let corner_of = |tile: Tile| Tile::new(tile.x / BLOCK, tile.y / BLOCK) * BLOCK;
    let roads = canvas.cells().filter(|(_, cell)| cell.firm);
    let blocks: BTreeMap<Tile, usize> =
        roads.filter_map(|(tile, cell)| Some((corner_of(tile), biome_site(cell.owner)?))).collect();

    for (number, &glade) in (1..).zip(glades) {
        let Some(biome) = biome_site(canvas.cell(glade).owner) else { continue };
        let mut site = wild_site(sites, biome, TileRect::of(glade));
        let area = Area::new(format!("glade {number}"), AreaKind::Wilds, &site.environment_name);
        site.area = Some(graph.add(Area { is_side_path: true, at: Spot::on_land(glade), ..area }));
        site.ends_side_path = true;
        clear(canvas, &site);
        sketch.regions.push(site.sketch(graph, None));
        sites.push(site);
    }
    for (min, biome) in blocks {
        let bounds = TileRect { min, max: min + Tile::new(BLOCK - 1, BLOCK - 1) }.clipped_to(canvas.bounds);
        let site = wild_site(sites, biome, bounds);
        sites.push(site);
    }
}
