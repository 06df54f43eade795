//! The land that belongs to each place, and the wall around one that the story opens later.

use crate::base::grid::{Tile, TileRect};
use crate::base::noise::Noise;
use crate::generate::blueprint::site::Site;
use crate::generate::blueprint::venue::Venue;
use crate::generate::passes::canvas::{Cell, Surface, Use};
use crate::generate::passes::draft::{Draft, PassResult};
use crate::generate::passes::roads::clear;
use crate::generate::passes::venues::fence;
use crate::lore::Biome;
use crate::story::{Rule, Story};
use crate::world::Spot;

/// How many tiles its environment reaches beyond what is built, and beyond the venue of a wild place.
const OUTSKIRTS: f32 = 6.0;
const WILDS: f32 = 15.0;
/// The least water around an islet.
const MOAT: f32 = 6.0;

pub(in crate::generate::passes) fn lay(Draft { context, canvas, blueprint, .. }: &mut Draft) -> PassResult {
    let story = context.story;
    let places = super::places(&blueprint.sites);
    let fray = Noise::new(context.seed, "outskirts", 9.0);
    let beyond = |area: TileRect, tile: Tile| (tile.squared_distance(area.nearest(tile)) as f32).sqrt();
    let venues = || places.iter().filter_map(|site| Some((site, site.venue.as_ref()?)));
    for (site, _) in venues() {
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
    let firm = |site: &Site, venue: &Venue| venue.grounds().grown(if site.sealed { 1 } else { -1 });
    let height = |firm: TileRect, tile: Tile| 0.9 + 2.6 * fray.at(tile) - beyond(firm, tile);
    // Water that is too narrow for a place is widened, so that the place is an islet all the same.
    for (site, venue) in venues() {
        let (Some(water), firm) = (water_around(site, story), firm(site, venue)) else { continue };
        for tile in firm.grown(4 + MOAT as i32).tiles().filter(|&tile| height(firm, tile) > -MOAT) {
            if canvas.cell(tile).is_land() {
                canvas.edit(tile, |cell| cell.surface = water);
            }
        }
    }
    for (site, venue) in venues() {
        // Whatever water there was gives way to a ragged shore, with shallows around it.
        let firm = firm(site, venue);
        for tile in firm.grown(7).tiles() {
            let height = height(firm, tile);
            let cell = canvas.cell(tile);
            if height > 0.0 && !cell.is_land() {
                canvas.edit(tile, |cell| *cell = Cell { surface: Surface::Inland, owner: site.id, ..*cell });
            } else if height > -3.0 && cell.surface == Surface::Sea {
                canvas.edit(tile, |cell| *cell = Cell { surface: Surface::Shallows, owner: site.id, ..*cell });
            }
        }
        for tile in firm.tiles() {
            canvas.reserve(tile, site.id, Use::Free);
        }
        clear(canvas, site);
    }
    Ok(())
}

/// The water that the story has a site's stop in.
fn water_around(site: &Site, story: &Story) -> Option<Surface> {
    let places = &site.stop?.places;
    story.sitings.iter().filter(|siting| places.contains(&siting.places[0])).find_map(|siting| match siting.rule {
        Rule::Inside(Biome::Lake) => Some(Surface::River),
        Rule::Inside(biome) if biome.is_water() => Some(Surface::Shallows),
        _ => None,
    })
}

/// Walls in each sealed stop, with a barrier in the south of its wall.
pub(in crate::generate::passes) fn enclose(Draft { canvas, blueprint, gates, chance, .. }: &mut Draft) -> PassResult {
    for site in blueprint.sites.iter().filter(|site| site.sealed) {
        let (Some(stop), Some(venue), Some(area)) = (site.stop, &site.venue, site.area) else { continue };
        let gate = fence(canvas, site, venue.grounds(), venue.centre.x, stop.first(), chance);
        blueprint.graph.enclose(area, format!("{} outskirts", stop.name), Spot::on_land(gate.outside));
        gates.push(gate);
    }
    Ok(())
}
