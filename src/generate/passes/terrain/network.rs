//! Finds a route over the terrain for each road, and for the side paths.

use super::crossings::Paver;
use super::router::{PITCH, Router, node, smoothed};
use super::wilds;
use crate::base::chance::Chance;
use crate::base::grid::{Layer, Tile, TileRect};
use crate::generate::blueprint::site::Site;
use crate::generate::blueprint::venue::ROAD_GAP;
use crate::generate::context::Context;
use crate::generate::passes::canvas::Canvas;
use crate::generate::passes::draft::{Draft, PassResult};
use crate::generate::passes::roads::straight;
use rand::seq::SliceRandom;

/// With the slider at 1, there are this many side paths for each place.
const SIDE_PATHS: f32 = 2.0;
/// How many nodes a side path's glade is from any road: at least, and at most.
const SECLUSION: [u8; 2] = [5, 12];

/// A street that leaves a place, from its middle to the node at which a road may go on.
struct Street {
    corners: Vec<Tile>,
    port: Tile,
}

/// Lays all roads and ferries, and a glade at the end of each side path.
pub(in crate::generate::passes) fn lay(Draft { context, canvas, blueprint, links, .. }: &mut Draft) -> PassResult {
    let Context { settings, seed, progress, .. } = *context;
    let places = super::places(&blueprint.sites);
    let mut router = Router::new(canvas, places, seed);
    let streets: Vec<Vec<Street>> = places.iter().map(|site| streets(site, &router, canvas)).collect();
    let mut paver = Paver::new(places, seed);
    for (site, venue) in places.iter().filter_map(|site| Some((site, site.venue.as_ref()?))) {
        paver.pave(canvas, &straight(&[site.hub, venue.centre]), false);
    }
    for (_, [from, to]) in blueprint.roads() {
        progress.check()?;
        let ports = |place: usize| -> Vec<Tile> { streets[place].iter().map(|street| street.port).collect() };
        let (starts, goals) = (ports(from), ports(to));
        let across = || route_across(&router, [places[from].hub, places[to].hub], &starts, &goals);
        let across = blueprint.crossings.contains(&[from, to]).then(across).flatten();
        // If there is no way, the world fails verification and another is made.
        let Some(nodes) = across.or_else(|| route(&router, &starts, &goals)) else { continue };
        let street = |place: usize, port: Tile| {
            streets[place].iter().find(|street| street.port == port).into_iter().flat_map(|it| &it.corners)
        };
        let (out, mut home): (_, Vec<Tile>) =
            (street(from, nodes[0]), street(to, nodes[nodes.len() - 1]).copied().collect());
        home.reverse();
        let corners: Vec<Tile> = out.copied().chain(line(&nodes)).chain(home).collect();
        paver.pave(canvas, &straight(&corners), false);
        router.wear(&nodes);
    }
    let mut glades = Vec::new();
    let wanted = (settings.preferences.branchiness * SIDE_PATHS * places.len() as f32).ceil() as usize;
    let spots = secluded(&router, &mut blueprint.road_chance);
    let mut taken = Layer::new(router.bounds.max.x + 1, router.bounds.max.y + 1, false);
    for spot in spots {
        progress.check()?;
        let is_free =
            glades.len() < wanted && !taken.get(spot) && usize::from(canvas.cell(spot * PITCH).owner) >= places.len();
        let Some(nodes) = is_free.then(|| router.route(&[spot], None, false, |at| router.is_road(at))).flatten() else {
            continue;
        };
        // The smoothed road passes within two tiles of its nodes.
        let joint = nodes[nodes.len() - 1] * PITCH;
        let on_road = TileRect::around(joint, 4, 4)
            .tiles()
            .filter(|&tile| paver.has_paved(tile))
            .min_by_key(|tile| tile.squared_distance(joint));
        let Some(on_road) = on_road else { continue };
        paver.pave(canvas, &straight(&[line(&nodes), vec![on_road]].concat()), true);
        let (apart, beside) = (i32::from(SECLUSION[0]) + 2, i32::from(SECLUSION[0]) - 1);
        let near = nodes.iter().flat_map(|&at| TileRect::around(at, beside, beside).tiles());
        for at in near.chain(TileRect::around(spot, apart, apart).tiles()) {
            taken.set(at, true);
        }
        glades.push(spot * PITCH);
    }
    links.extend(paver.ferries);
    wilds::add(canvas, blueprint, &glades);
    Ok(())
}

fn route(router: &Router, starts: &[Tile], goals: &[Tile]) -> Option<Vec<Tile>> {
    let aim = goals.iter().copied().map(TileRect::of).reduce(|all, it| all.including(it.min));
    router.route(starts, aim, true, |at| goals.contains(&at))
}

/// A route that goes straight over the widest water between two hubs, however easy it would be to go round.
fn route_across(router: &Router, hubs: [Tile; 2], starts: &[Tile], goals: &[Tile]) -> Option<Vec<Tile>> {
    let [from, to] = hubs.map(node);
    let count = from.steps_to(to).max(1);
    let on_line = |step: i32| from + Tile::new((to.x - from.x) * step / count, (to.y - from.y) * step / count);
    let nodes: Vec<Tile> = (0..=count).map(on_line).collect();
    let runs = nodes.chunk_by(|&a, &b| router.is_water(a) == router.is_water(b));
    let water = runs.filter(|run| router.is_water(run[0])).max_by_key(|run| run.len())?;
    let first = nodes.iter().position(|&at| at == water[0])?;
    // An islet has no shore but its own streets.
    let shore = |at: Option<&Tile>, afloat: Tile| at.copied().filter(|&at| router.is_open(at)).unwrap_or(afloat);
    let near = shore(nodes[..first].last(), water[0]);
    let far = shore(nodes.get(first + water.len()), water[water.len() - 1]);
    Some([route(router, starts, &[near])?, water.to_vec(), route(router, &[far], goals)?].concat())
}

fn line(nodes: &[Tile]) -> Vec<Tile> {
    smoothed(&nodes.iter().map(|&at| at * PITCH).collect::<Vec<_>>())
}

/// A sealed place has only the street to its gate. The others run through all that is built, if there is room.
fn streets(site: &Site, router: &Router, canvas: &Canvas) -> Vec<Street> {
    let Some(venue) = &site.venue else { return Vec::new() };
    let street = |step: Tile| {
        let start = if step.y < 0 { Tile::new(venue.north_lane(), site.hub.y) } else { site.hub };
        let edge = venue.grounds().grown(ROAD_GAP + 1).nearest(start + step * 1000);
        let is_clear = |&tile: &Tile| router.is_open(node(tile)) && canvas.cell(tile).is_land();
        let onwards =
            (1..).map(|count| edge + step * count).take_while(|tile| site.core.contains(*tile) && is_clear(tile));
        let end = onwards.last().unwrap_or(edge);
        router.is_open(node(end)).then(|| Street { corners: vec![site.hub, start, end], port: node(end) })
    };
    Tile::STEPS.into_iter().filter(|step| !site.sealed || step.y > 0).filter_map(street).collect()
}

/// The nodes that are a fair walk from the nearest road, in no order.
fn secluded(router: &Router, chance: &mut Chance) -> Vec<Tile> {
    let mut seen = Layer::new(router.bounds.max.x + 1, router.bounds.max.y + 1, false);
    let (mut frontier, mut spots): (Vec<Tile>, _) =
        (router.bounds.tiles().filter(|&at| router.is_road(at)).collect(), Vec::new());
    for &at in frontier.iter() {
        seen.set(at, true);
    }
    for steps in 1..=SECLUSION[1] {
        for next in std::mem::take(&mut frontier).into_iter().flat_map(|at| TileRect::around(at, 1, 1).tiles()) {
            if !seen.get(next) && router.is_open(next) {
                seen.set(next, true);
                frontier.push(next);
            }
        }
        let has_room =
            |at: &&Tile| steps >= SECLUSION[0] && TileRect::around(**at, 1, 1).tiles().all(|near| router.is_wild(near));
        spots.extend(frontier.iter().filter(has_room));
    }
    spots.shuffle(chance);
    spots
}
