//! The regions as the world graph, each with its rectangle of tiles.

use super::Region;
use crate::base::chance::{Chance, stream};
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::bitmaps::Bitmaps;
use crate::generate::blueprint::needs::NeedsByPlace;
use crate::generate::blueprint::site::{GLADE, MARGIN, Site, SiteId, tracks};
use crate::generate::blueprint::venue::Venue;
use crate::generate::blueprint::{Backdrop, Blueprint};
use crate::generate::context::Context;
use crate::generate::{GenerateError, RegionSize};
use crate::story::{Fact, Story};
use crate::world::{Area, AreaId, AreaKind, Map, Spot, Way, WayKind, WorldGraph};
use rand::RngExt;

/// Site `n` is that of region `n`.
pub(super) fn blueprint<'a>(
    regions: &[Region],
    context: Context<'a>,
    needs: &NeedsByPlace,
) -> Result<Blueprint<'a>, GenerateError> {
    let Context { story, lore, settings, seed, .. } = context;
    if SiteId::try_from(regions.len()).is_err() {
        return Err(GenerateError::TooLarge);
    }
    let chance = &mut stream(seed, "sites");
    let (mut graph, areas) = fill_graph(regions, story);
    let bitmaps = Bitmaps::decode(&graph, lore);
    let neighbours = neighbours(regions);
    let mut sites: Vec<Site> = Vec::new();
    for (index, region) in regions.iter().enumerate() {
        let mut site = Site::new(index, Some(areas[index]), &region.environment, TileRect::default(), lore);
        if let Some(place) = region.place {
            let venue = Venue::in_the_open(place, &needs[&place], context, chance);
            site.core = bitmaps.grounds(site.environment, &venue);
            site.hub = venue.hub();
            site.venue = Some(venue);
        }
        site.sealed = seal(region, story).is_some();
        site.ends_side_path = region.side_path && neighbours[index].len() == 1;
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

/// The fact that shuts the road into a region. The hero starts inside the first, so that has no way in to bar.
fn seal(region: &Region, story: &Story) -> Option<Fact> {
    let fact = Fact::Sealed(region.place?);
    (region.parent.is_some() && story.initial.contains(&fact)).then_some(fact)
}

/// An area for each region, and a road to it from its parent.
fn fill_graph(regions: &[Region], story: &Story) -> (WorldGraph, Vec<AreaId>) {
    let mut graph = WorldGraph::default();
    let mut areas: Vec<AreaId> = Vec::new();
    // How many regions of the route, and of its side paths, have come since the last place.
    let mut stretches = 0;
    let mut side_stretches = 0;
    for (index, region) in regions.iter().enumerate() {
        let next_place = regions[index..].iter().find_map(|later| later.place);
        let destination = next_place.map_or("nowhere", |place| &story.noun(place).name);
        let area = if let Some(place) = region.place {
            stretches = 0;
            side_stretches = 0;
            Area::of_place(place, story, &region.environment)
        } else if region.side_path {
            side_stretches += 1;
            let name = format!("side path {side_stretches} before {destination}");
            Area { is_side_path: true, ..Area::new(name, AreaKind::Wilds, &region.environment) }
        } else {
            stretches += 1;
            Area::new(format!("road {stretches} to {destination}"), AreaKind::Wilds, &region.environment)
        };
        let area = graph.add(area);
        if let Some(parent) = region.parent {
            let shut_while = seal(region, story).into_iter().collect();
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
