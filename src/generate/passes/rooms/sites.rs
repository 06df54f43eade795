//! Bays as sites, so that the steps which furnish the overworld can furnish them.

use super::bays::Bay;
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::Region;
use crate::generate::blueprint::floor_plan::{FloorPlan, Role};
use crate::generate::passes::canvas::SiteId;
use crate::generate::passes::site::Site;
use crate::lore::Lore;
use std::collections::BTreeMap;

/// Each bay's region within its walls, and the one around them.
pub(super) fn regions(plan: &FloorPlan, bays: &[Bay]) -> Vec<[Region; 2]> {
    let regions = |bay: &Bay| {
        let room = &plan.rooms[bay.room];
        let (environment, side_path) = (room.look.environment.clone(), room.role == Role::Side);
        let outside = Region { environment, cell: bay.cell, parent: None, place: room.place(), side_path };
        // Regions of one name are strewn alike, so an interior needs its own.
        let name = bay.style.indoors.as_ref().map(|_| format!("inside {}", room.look.style));
        [Region { environment: name.unwrap_or_else(|| outside.environment.clone()), ..outside.clone() }, outside]
    };
    bays.iter().map(regions).collect()
}

/// Each bay's site within its walls, which takes over its stage, and the one around them.
pub(super) fn sites<'a>(
    plan: &FloorPlan,
    bays: &mut [Bay<'a>],
    regions: &'a [[Region; 2]],
    lore: &'a Lore,
) -> [Vec<Site<'a>>; 2] {
    let (arrivals, neighbours) = (plan.arrivals(), plan.neighbours());
    let indices: BTreeMap<Tile, usize> = bays.iter().map(|bay| bay.cell).zip(0..).collect();
    let sites = |(index, (bay, [inside, outside])): (usize, (&mut Bay<'a>, &'a [Region; 2]))| {
        let environment = &lore.environments[&outside.environment];
        let site = |region, environment, stage, merged| Site {
            id: index as SiteId,
            region,
            environment,
            area: bay.area,
            core: bay.floor,
            hub: bay.centre,
            stage,
            sealed: plan.rooms[bay.room].sealed,
            has_ponds: true,
            remoteness: arrivals[bay.room].doors,
            linked: neighbours[bay.room].clone(),
            merged,
        };
        let near = TileRect::around(bay.cell, 2, 2).tiles().filter_map(|cell| indices.get(&cell).copied());
        let around = site(outside, environment, None, near.filter(|&other| other != index).collect());
        let within = site(inside, bay.style.indoors.as_ref().unwrap_or(environment), None, Vec::new());
        (Site { stage: bay.stage.take(), ..within }, around)
    };
    let (inside, outside) = bays.iter_mut().zip(regions).enumerate().map(sites).unzip();
    [inside, outside]
}
