//! The regions as the world graph, each with its rectangle of tiles.

use super::{Region, Role};
use crate::base::chance::{Chance, stream};
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::bitmaps::Bitmaps;
use crate::generate::blueprint::needs::NeedsByPlace;
use crate::generate::blueprint::site::{GLADE, MARGIN, Site, SiteId, tracks};
use crate::generate::blueprint::venue::Venue;
use crate::generate::blueprint::{Backdrop, Blueprint};
use crate::generate::context::Context;
use crate::generate::{GenerateError, RegionSize};
use crate::story::Fact;
use crate::world::{Area, AreaId, AreaKind, Map, Spot, Way, WayKind, WorldGraph};
use rand::RngExt;

/// Site `n` is that of region `n`.
pub(super) fn blueprint<'a>(
    regions: &[Region],
    context: Context<'a>,
    needs: &NeedsByPlace,
) -> Result<Blueprint<'a>, GenerateError> {
    let Context { lore, settings, nesting, seed, .. } = context;
    if SiteId::try_from(regions.len()).is_err() {
        return Err(GenerateError::TooLarge);
    }
    let chance = &mut stream(seed, "sites");
    let (mut graph, areas) = fill_graph(regions, context);
    let bitmaps = Bitmaps::decode(&nesting.stops, lore);
    let neighbours = neighbours(regions);
    let mut sites: Vec<Site> = Vec::new();
    for (index, region) in regions.iter().enumerate() {
        let mut site = Site::new(index, Some(areas[index]), &region.environment, TileRect::default(), lore);
        if region.role == Role::Island {
            let stop = &nesting.stops[region.stop];
            let venue = Venue::of_stop(stop, needs, context, chance);
            site.stop = Some(stop);
            site.core = bitmaps.grounds(site.environment, &venue);
            site.hub = venue.hub();
            site.venue = Some(venue);
        }
        site.sealed = seal(region, context).is_some();
        site.ends_side_path = region.role == Role::SidePath && neighbours[index].len() == 1;
        site.remoteness = region.parent.map_or(0, |parent| sites[parent].remoteness + 1);
        sites.push(site);
    }
    merge(&mut sites, &neighbours);
    let size = arrange(&mut sites, regions, settings.region, chance);
    if !Map::can_have_size(size.x, size.y) {
        return Err(GenerateError::TooLarge);
    }
    for (site, &area) in sites.iter().zip(&areas) {
        graph[area].at = Spot::on_land(site.hub);
    }
    let sketched = sites.iter().zip(regions).map(|(site, region)| site.sketch(&graph, region.parent)).collect();
    let mut blueprint = Blueprint::new(graph, size, Backdrop::Sea(settings.region), sites, stream(seed, "roads"));
    blueprint.bitmaps = bitmaps;
    blueprint.sketch.regions = sketched;
    Ok(blueprint)
}

/// The fact that shuts the road into a region.
fn seal(region: &Region, Context { story, nesting, .. }: Context) -> Option<Fact> {
    let first = nesting.stops[region.stop].first();
    (region.role == Role::Island && story.is_sealed(first)).then_some(Fact::Sealed(first))
}

/// An area for each region, and a road to it from its parent.
fn fill_graph(regions: &[Region], context: Context) -> (WorldGraph, Vec<AreaId>) {
    let stops = &context.nesting.stops;
    let mut graph = WorldGraph::default();
    let mut areas: Vec<AreaId> = Vec::new();
    // How many regions the road to each stop has had so far, and how many its side paths.
    let mut stretches = vec![0; stops.len()];
    let mut side_stretches = vec![0; stops.len()];
    for region in regions {
        let stop = &stops[region.stop];
        let wilds = |name: String| Area::new(name, AreaKind::Wilds, &region.environment);
        let area = graph.add(match region.role {
            Role::Island => stop.area(context.story),
            Role::Road => {
                stretches[region.stop] += 1;
                wilds(format!("road {} to {}", stretches[region.stop], stop.name))
            }
            Role::SidePath => {
                side_stretches[region.stop] += 1;
                let name = format!("side path {} before {}", side_stretches[region.stop], stop.name);
                Area { is_side_path: true, ..wilds(name) }
            }
        });
        if let Some(parent) = region.parent {
            let shut_while = seal(region, context).into_iter().collect();
            graph.ways.push(Way { shut_while, ..Way::new(areas[parent], area, WayKind::Road) });
        }
        areas.push(area);
    }
    (graph, areas)
}

/// Each region's parent, and then its children.
fn neighbours(regions: &[Region]) -> Vec<Vec<usize>> {
    let mut neighbours = vec![Vec::new(); regions.len()];
    for (index, region) in regions.iter().enumerate() {
        if let Some(parent) = region.parent {
            neighbours[index].push(parent);
            neighbours[parent].push(index);
        }
    }
    neighbours
}

/// Lets each site's land run into those up to two roads away, with no barrier between.
fn merge(sites: &mut [Site], neighbours: &[Vec<usize>]) {
    let is_sealed: Vec<bool> = sites.iter().map(|site| site.sealed).collect();
    // A child comes after its parent, and the barrier between the two is the child's.
    let open = |from: usize| {
        let is_sealed = &is_sealed;
        neighbours[from].iter().copied().filter(move |&to| !is_sealed[from.max(to)])
    };
    for (index, site) in sites.iter_mut().enumerate() {
        site.merged = open(index).flat_map(|near| open(near).chain([near])).filter(|&far| far != index).collect();
    }
}

/// Sizes each column and row of the grid for its largest core, and moves the cores into their cells.
fn arrange(sites: &mut [Site], regions: &[Region], size: RegionSize, chance: &mut Chance) -> Tile {
    let sea = (size.width + size.height) as i32 / 8 + 8;
    let needs = |cell: fn(Tile) -> i32, side: fn(TileRect) -> i32, least: u32| {
        let length = move |site: &Site| (side(site.core) + 2 * MARGIN).max(least as i32);
        sites.iter().zip(regions).map(move |(site, region)| (cell(region.cell), length(site)))
    };
    let (columns, width) = tracks(needs(|cell| cell.x, TileRect::width, size.width), sea);
    let (rows, height) = tracks(needs(|cell| cell.y, TileRect::height, size.height), sea);
    for (site, region) in sites.iter_mut().zip(regions) {
        let (left, right) = columns[&region.cell.x];
        let (top, bottom) = rows[&region.cell.y];
        site.bounds = TileRect { min: Tile::new(left, top), max: Tile::new(right, bottom) };
        let room = site.bounds.grown(if site.venue.is_some() { -MARGIN } else { -MARGIN - GLADE - 1 });
        let (least, most) = (room.min - site.core.min, room.max - site.core.max);
        let shift = Tile::new(chance.random_range(least.x..=most.x), chance.random_range(least.y..=most.y));
        site.core = site.core.moved(shift);
        site.hub = site.hub + shift;
        if let Some(venue) = &mut site.venue {
            venue.shift(shift);
        }
    }
    Tile::new(width, height)
}
