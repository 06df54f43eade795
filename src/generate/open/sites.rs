//! The placed places as the world graph, each with its site, and the roads that join them.

use super::Placement;
use crate::base::chance::{Chance, stream};
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::bitmaps::Bitmaps;
use crate::generate::blueprint::needs::NeedsByPlace;
use crate::generate::blueprint::site::Site;
use crate::generate::blueprint::venue::{ROAD_GAP, Venue};
use crate::generate::blueprint::{Backdrop, Blueprint, PlacedTerrain};
use crate::generate::context::Context;
use crate::generate::error::GenerateError;
use crate::generate::nesting::Nesting;
use crate::generate::terrain::SIDE;
use crate::story::{Rule, Story};
use crate::world::{AreaId, Map, SketchPlacement, Spot, Way, WayKind, WorldGraph};
use rand::RngExt;
use std::collections::{BTreeMap, BTreeSet};

/// The rows to a place's south that are left for the road to its gate.
const APRON: i32 = 3;

/// One for each stop, centred on (0, 0).
pub(super) fn venues<'a>(context: Context<'a>, needs: &NeedsByPlace) -> Vec<Venue<'a>> {
    let chance = &mut stream(context.seed, "sites");
    context.nesting.stops.iter().map(|stop| Venue::of_stop(stop, needs, context, chance)).collect()
}

/// What no other place's footprint may overlap.
pub(super) fn footprint(venue: &Venue) -> TileRect {
    let grounds = venue.grounds().grown(ROAD_GAP);
    grounds.including(grounds.max + Tile::new(0, APRON))
}

/// A site for each stop, and then one with no tiles of its own for each biome.
pub(super) fn blueprint<'a>(
    venues: Vec<Venue<'a>>,
    Placement { terrain, scale, points, unmet, trails }: Placement,
    Context { story, lore, settings, nesting, seed, .. }: Context<'a>,
) -> Result<Blueprint<'a>, GenerateError> {
    let side = (SIDE * scale).round() as i32 + 2 * PlacedTerrain::MARGIN;
    if !Map::can_have_size(side, side) {
        return Err(GenerateError::TooLarge);
    }
    let mut terrain = PlacedTerrain { terrain, scale, biome_sites: BTreeMap::new() };
    let mut graph = WorldGraph::default();
    let areas: Vec<AreaId> = nesting.stops.iter().map(|stop| graph.add(stop.area(story))).collect();

    let bitmaps = Bitmaps::decode(&nesting.stops, lore);
    let mut sites = Vec::new();
    for (index, mut venue) in venues.into_iter().enumerate() {
        venue.shift(terrain.tile(points[index]));
        let mut site = Site::new(index, Some(areas[index]), &graph[areas[index]].environment, venue.bounds, lore);
        site.core = bitmaps.grounds(site.environment, &venue);
        site.hub = venue.hub();
        site.sealed = story.is_sealed(nesting.stops[index].first());
        site.stop = Some(&nesting.stops[index]);
        graph[areas[index]].at = Spot::on_land(site.hub);
        site.venue = Some(venue);
        sites.push(site);
    }
    let mut chance = stream(seed, "roads");
    let crossings = crossings(story, nesting);
    let mut roads = pairs(&sites, settings.preferences.branchiness, &mut chance);
    roads.retain(|&[a, b]| !crossings.contains(&[a.min(b), a.max(b)]));
    roads.splice(..0, crossings.iter().copied());
    graph.ways = roads.into_iter().map(|[from, to]| Way::new(areas[from], areas[to], WayKind::Road)).collect();
    let regions = sites.iter().map(|site| site.sketch(&graph, None)).collect();

    for (&biome, environment) in &lore.biomes {
        // Only the terrain says where there is a lake.
        let site = Site { has_ponds: false, ..Site::new(sites.len(), None, environment, TileRect::default(), lore) };
        terrain.biome_sites.insert(biome, site.id);
        sites.push(site);
    }
    let origin = Tile::new(PlacedTerrain::MARGIN, PlacedTerrain::MARGIN);
    let mut blueprint = Blueprint::new(graph, Tile::new(side, side), Backdrop::Terrain(terrain), sites, chance);
    blueprint.bitmaps = bitmaps;
    blueprint.parents = Some(vec![0; nesting.stops.len()]);
    blueprint.crossings = crossings;
    blueprint.broken_constraints = unmet;
    blueprint.sketch.regions = regions;
    let stops = || story.itinerary.iter().map(|&place| nesting.index_of(place));
    let points = stops().map(|stop| points[stop]).collect();
    let trails = stops().filter_map(|stop| trails.get(stop).cloned()).collect();
    blueprint.sketch.placement = Some(SketchPlacement { origin, scale, points, trails });
    Ok(blueprint)
}

/// The pairs of stops that the story has across water from each other, the earlier first.
fn crossings(story: &Story, nesting: &Nesting) -> Vec<[usize; 2]> {
    let across_water = story.sitings.iter().filter(|it| matches!(it.rule, Rule::Across(biome) if biome.is_water()));
    let stops = across_water.map(|siting| [0, 1].map(|end| nesting.index_of(siting.places[end])));
    let pairs: BTreeSet<[usize; 2]> = stops.filter(|[a, b]| a != b).map(|[a, b]| [a.min(b), a.max(b)]).collect();
    pairs.into_iter().collect()
}

/// The shortest roads that join all places, and then some more between neighbours.
fn pairs(places: &[Site], branchiness: f32, chance: &mut Chance) -> Vec<[usize; 2]> {
    let gap = |a: usize, b: usize| places[a].hub.squared_distance(places[b].hub);
    let mut pairs = Vec::new();
    let mut nearest: Vec<[usize; 2]> = (1..places.len()).map(|place| [0, place]).collect();
    while let Some(index) = (0..nearest.len()).min_by_key(|&index| gap(nearest[index][0], nearest[index][1])) {
        let [from, joined] = nearest.swap_remove(index);
        pairs.push([from, joined]);
        for pair in nearest.iter_mut().filter(|[from, to]| gap(joined, *to) < gap(*from, *to)) {
            pair[0] = joined;
        }
    }
    for place in 0..places.len() {
        let mut others: Vec<usize> = (0..places.len()).filter(|&other| other != place).collect();
        others.sort_by_key(|&other| gap(place, other));
        // As in Gabriel's graph, no third place lies in the circle between the two.
        let is_direct = |&&to: &&usize| {
            others.iter().take(6).all(|&third| third == to || gap(place, third) + gap(third, to) > gap(place, to))
        };
        for &other in others.iter().take(4).filter(is_direct).filter(|&&other| other > place) {
            let is_wanted = chance.random::<f32>() < branchiness || other == place + 1;
            if is_wanted && !pairs.contains(&[place, other]) && !pairs.contains(&[other, place]) {
                pairs.push([place, other]);
            }
        }
    }
    pairs
}
