//! A story's places as walled chambers in the dark, with the pieces of a dungeon between them.

use super::{bays, doors, fill, floor, flooring, paths, sites, sketch, walls};
use crate::base::chance::stream;
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::floor_plan::FloorPlan;
use crate::generate::dungeon::Instance;
use crate::generate::interiors::single_room::VOID;
use crate::generate::passes::canvas::{Canvas, Terrain};
use crate::generate::passes::dungeon::Delving;
use crate::generate::passes::{Commission, Furnished, Setback, ground, stage};
use crate::world::GameWorld;
use std::collections::BTreeMap;

pub(crate) fn furnish(instance: &Instance, plan: &FloorPlan, commission: &Commission) -> Result<GameWorld, Setback> {
    let Commission { story, lore, settings, seed, progress, .. } = *commission;
    let chance = &mut stream(seed, "bays");
    let (mut bays, size) = bays::survey(plan, commission, chance)?;
    let cells: BTreeMap<Tile, (TileRect, Tile)> = bays.iter().map(|bay| (bay.cell, (bay.area, bay.centre))).collect();
    let sketch = sketch::draw(plan, &bays);
    bays.truncate(story.itinerary.len());
    let regions = sites::regions(plan, &bays);
    let [inside, outside] = sites::sites(plan, &mut bays, &regions, lore);
    let mut canvas = Canvas::over(VOID, size, lore);

    paths::lay(&mut canvas, &bays, &inside, seed, chance);
    let floor = floor::lay(&mut canvas, &bays, seed);
    let delving = Delving::dig(&mut canvas, instance, |cell| cells[&cell], &mut stream(seed, "pieces"));
    let (ring, within) = (walls::ring(&mut canvas, &bays, &floor), floor.tiles().collect::<Vec<_>>());
    progress.report(0.4)?;
    for &tile in ring.iter().chain(&within) {
        canvas.edit(tile, |cell| cell.terrain = Terrain::Inland);
    }
    ground::paint(&mut canvas, &outside, &ring, seed);
    flooring::paint(&mut canvas, &bays, &inside, &floor, &within, seed);
    progress.report(0.6)?;

    let chance = &mut stream(seed, "buildings");
    walls::build(&mut canvas, &bays, &outside, &ring, chance);
    // Trees and moats need a wall to part them from the dark.
    let around: Vec<Tile> = ring.iter().copied().filter(|&tile| !canvas.cell(tile).walled).collect();
    let dwellers = delving.finish(&mut canvas, &around, 0, settings.preferences, &mut stream(seed, "dwellers"));
    let (mut gates, links) = doors::fit(&mut canvas, plan, &bays, chance);
    gates.extend(stage::build(&mut canvas, &inside, story.hero, chance));
    stage::adorn(&mut canvas, &inside, chance);
    let mut furnished = Furnished::new(canvas, &inside, gates, links, sketch);
    fill(&mut furnished, plan, &bays, &floor, &within, commission, chance)?;
    let mut world = furnished.populate(commission)?;
    dwellers.join(&mut world, instance, None);
    Ok(world)
}
