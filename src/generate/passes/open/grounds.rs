//! The land that belongs to each place, and the wall around one that the story opens later.

use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::base::noise::Noise;
use crate::generate::passes::canvas::{Canvas, Terrain, Use};
use crate::generate::passes::roads::clear;
use crate::generate::passes::site::Site;
use crate::generate::passes::stage::Stage;
use crate::lore::Biome;
use crate::story::{Fact, Rule, Story};
use crate::world::{Gate, GateKind};

/// From a place's grounds to the middle of the nearest road that may pass.
pub(super) const BERTH: i32 = 3;
/// The rows to its south that are left for the road to its gate.
const APRON: i32 = 3;
/// How many tiles its environment reaches beyond what is built, and beyond the stage of a wild place.
const OUTSKIRTS: f32 = 6.0;
const WILDS: f32 = 15.0;
/// The least water around an islet.
const MOAT: f32 = 6.0;

/// What no other place's footprint may overlap.
pub(super) fn footprint(stage: &Stage) -> TileRect {
    let area = stage.grounds().grown(BERTH);
    area.including(area.max + Tile::new(0, APRON))
}

pub(super) fn lay(canvas: &mut Canvas, places: &[Site], story: &Story, seed: u64) {
    let fray = Noise::new(seed, "outskirts", 9.0);
    let beyond = |area: TileRect, tile: Tile| (tile.squared_distance(area.nearest(tile)) as f32).sqrt();
    let stages = || places.iter().filter_map(|site| Some((site, site.stage.as_ref()?)));
    for (site, _) in stages() {
        let (heart, reach) = if site.environment.plan.is_some() {
            (site.core.grown(-2), OUTSKIRTS)
        } else {
            (site.core.grown(-4), WILDS)
        };
        for tile in
            heart.grown(reach as i32).tiles().filter(|&tile| beyond(heart, tile) < reach * (0.5 + 0.5 * fray.at(tile)))
        {
            let rival = places.get(usize::from(canvas.cell(tile).owner));
            let is_nearer =
                rival.is_none_or(|rival| site.hub.squared_distance(tile) < rival.hub.squared_distance(tile));
            if canvas.cell(tile).is_land() && is_nearer {
                canvas.edit(tile, |cell| cell.owner = site.id);
            }
        }
    }
    let firm = |site: &Site, stage: &Stage| stage.grounds().grown(if site.sealed { 1 } else { -1 });
    let height = |firm: TileRect, tile: Tile| 0.9 + 2.6 * fray.at(tile) - beyond(firm, tile);
    // Water that is too narrow for a place is widened, so that the place is an islet all the same.
    for (site, stage) in stages() {
        let (Some(water), firm) = (water_around(stage, story), firm(site, stage)) else { continue };
        for tile in firm.grown(4 + MOAT as i32).tiles().filter(|&tile| height(firm, tile) > -MOAT) {
            if canvas.cell(tile).is_land() {
                canvas.edit(tile, |cell| cell.terrain = water);
            }
        }
    }
    for (site, stage) in stages() {
        // Whatever water there was gives way to a ragged shore, with shallows around it.
        let firm = firm(site, stage);
        for tile in firm.grown(7).tiles() {
            let (height, cell) = (height(firm, tile), canvas.cell(tile));
            if height > 0.0 && !cell.is_land() {
                canvas.edit(tile, |cell| (cell.terrain, cell.owner) = (Terrain::Inland, site.id));
            } else if height > -3.0 && cell.terrain == Terrain::Sea {
                canvas.edit(tile, |cell| (cell.terrain, cell.owner) = (Terrain::Shallows, site.id));
            }
        }
        firm.tiles().for_each(|tile| canvas.reserve(tile, site.id, Use::Free));
        clear(canvas, site);
    }
}

/// The water that the story has a place in.
fn water_around(stage: &Stage, story: &Story) -> Option<Terrain> {
    story.sitings.iter().filter(|siting| siting.places[0] == stage.place).find_map(|siting| match siting.rule {
        Rule::Inside(Biome::Lake) => Some(Terrain::River),
        Rule::Inside(biome) if biome.is_water() => Some(Terrain::Shallows),
        _ => None,
    })
}

/// Walls in each sealed place, and returns the barriers in the south of those walls.
pub(super) fn enclose<'a>(canvas: &mut Canvas<'a>, sites: &[Site<'a>], chance: &mut Chance) -> Vec<Gate> {
    let mut gates = Vec::new();
    for (site, stage) in sites.iter().filter(|site| site.sealed).filter_map(|site| Some((site, site.stage.as_ref()?))) {
        let (ring, wall) = (stage.grounds(), canvas.piece(&site.environment.wall));
        let tiles = TileRect::around(Tile::new(stage.centre.x, ring.max.y), 1, 0);
        for tile in ring.tiles().filter(|&tile| !ring.grown(-1).contains(tile) && !tiles.contains(tile)) {
            canvas.put(wall, tile, chance);
        }
        let (place, outside) = (stage.place, tiles.centre() + Tile::new(0, 1));
        gates.push(Gate { kind: GateKind::Barrier, place, closed_while: Fact::Sealed(place), map: 0, tiles, outside });
    }
    gates
}
