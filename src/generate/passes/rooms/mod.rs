//! From a floor plan's cells to rooms, halls and courtyards with walls, doors and furniture.
//!
//! Each cell is a site, so the ground, the stages and all that lives there come from the same steps
//! as in the overworld. The paths are laid first and nothing later may touch them.

mod bays;
mod beds;
mod doors;
pub(crate) mod dungeon;
mod floor;
mod flooring;
mod furniture;
mod motifs;
mod paths;
mod sites;
mod sketch;
mod walls;

use super::canvas::Canvas;
use super::{Commission, Furnished, Setback, ground, land, scatter, stage};
use crate::base::chance::{Chance, stream};
use crate::base::grid::Tile;
use crate::generate::RegionSize;
use crate::generate::blueprint::floor_plan::FloorPlan;
use crate::world::GameWorld;

/// The land reaches as far beyond the walls as it does beyond the roads of regions of this size.
const GROUNDS: RegionSize = RegionSize::new(14, 14);

pub(crate) fn furnish(plan: &FloorPlan, commission: &Commission) -> Result<GameWorld, Setback> {
    let Commission { story, lore, seed, progress, .. } = *commission;
    let chance = &mut stream(seed, "bays");
    let (mut bays, size) = bays::survey(plan, commission, chance)?;
    let regions = sites::regions(plan, &bays);
    let [inside, outside] = sites::sites(plan, &mut bays, &regions, lore);
    let mut canvas = Canvas::new(size, lore);

    paths::lay(&mut canvas, &bays, &inside, seed, chance);
    let floor = floor::lay(&mut canvas, &bays, seed);
    let ring = walls::ring(&mut canvas, &bays, &floor);
    progress.report(0.4)?;
    let (within, around): (Vec<Tile>, Vec<Tile>) =
        land::raise(&mut canvas, &outside, GROUNDS, seed).into_iter().partition(|&tile| floor.has(tile));
    walls::flood(&mut canvas, &bays, &around);
    ground::paint(&mut canvas, &outside, &around, seed);
    flooring::paint(&mut canvas, &bays, &inside, &floor, &within, seed);
    progress.report(0.6)?;

    let chance = &mut stream(seed, "buildings");
    walls::build(&mut canvas, &bays, &outside, &ring, chance);
    let (mut gates, links) = doors::fit(&mut canvas, plan, &bays, chance);
    gates.extend(stage::build(&mut canvas, &inside, story.hero, chance));
    stage::adorn(&mut canvas, &inside, chance);
    let mut furnished = Furnished::new(canvas, &inside, gates, links, sketch::draw(plan, &bays));
    fill(&mut furnished, plan, &bays, &floor, &within, commission, chance)?;
    scatter::scatter(&mut furnished.canvas, &outside, &around, seed);
    furnished.populate(commission)
}

/// Everything that stands on the floors `within` the walls.
fn fill<'a>(
    furnished: &mut Furnished<'a>,
    plan: &FloorPlan,
    bays: &[bays::Bay<'a>],
    floor: &floor::Floor,
    within: &[Tile],
    commission: &Commission,
    chance: &mut Chance,
) -> Result<(), Setback> {
    motifs::furnish(furnished, plan, bays, floor, commission)?;
    let Furnished { canvas, sites, .. } = furnished;
    furniture::arrange(canvas, bays, floor, chance);
    beds::plant(canvas, bays, sites, floor, chance);
    scatter::scatter(canvas, sites, within, commission.seed);
    Ok(commission.progress.report(0.85)?)
}
