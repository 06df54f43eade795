//! Signposts, where roads fork and where they leave a place. A game words them from the world's places.

use super::canvas::{Canvas, Use};
use super::draft::{Draft, PassResult};
use crate::base::chance::stream;
use crate::base::grid::{Tile, TileRect};

const SIGNPOST: &str = "signpost";
/// How far from a fork, or from what is built, one may stand.
const REACH: i32 = 5;

pub(super) fn post(Draft { context, canvas, blueprint, .. }: &mut Draft) -> PassResult {
    let chance = &mut stream(context.seed, "signs");
    let mut roads = vec![0; blueprint.sites.len()];
    for site in blueprint.roads().into_iter().flat_map(|(_, ends)| ends) {
        roads[site] += 1;
    }
    for (site, roads) in blueprint.sites.iter().zip(roads) {
        let middle = match &site.venue {
            Some(venue) => venue.built_up(),
            None if roads > 2 => TileRect::of(site.hub),
            None => continue,
        };
        let spots = middle.grown(REACH).tiles().filter(|&tile| !middle.contains(tile) && is_by_road(canvas, tile));
        if let Some(spot) = spots.min_by_key(|tile| tile.squared_distance(site.hub)) {
            let signpost = canvas.piece(SIGNPOST);
            canvas.try_put(signpost, spot, chance);
        }
    }
    Ok(())
}

/// Whether a tile is free and in sight, with a road just south of it.
fn is_by_road(canvas: &Canvas, tile: Tile) -> bool {
    let cell = canvas.cell(tile);
    let is_free = cell.usage == Use::Free && canvas.is_open(cell) && !cell.taken && !cell.hidden && !cell.doorstep;
    is_free && matches!(canvas.cell(tile + Tile::new(0, 1)).usage, Use::Verge | Use::Path)
}
