//! Gives each region of a layout its rectangle of tiles.

use super::Commission;
use super::bitmaps::Bitmaps;
use super::canvas::SiteId;
use super::needs::Needs;
use super::stage::Stage;
use crate::base::chance::{Chance, stream};
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::{Blueprint, Region};
use crate::generate::{GenerateError, RegionSize};
use crate::lore::Environment;
use crate::story::{Fact, NounId};
use crate::world::Map;
use rand::RngExt;
use std::collections::BTreeMap;

/// The tiles between a site's core and its edge, which leave room for a river.
pub(crate) const MARGIN: i32 = 3;
/// How far the clearing at the end of a side path reaches from its shrine.
pub(crate) const GLADE: i32 = 3;

/// A region with its place on the map.
pub(crate) struct Site<'a> {
    pub id: SiteId,
    pub region: &'a Region,
    pub environment: &'a Environment,
    /// Its cell of the grid. Its roads keep to this, but its land need not.
    pub area: TileRect,
    /// What must be land: a place's grounds, or just the hub.
    pub core: TileRect,
    /// Where its roads meet.
    pub hub: Tile,
    pub stage: Option<Stage<'a>>,
    /// Whether a barrier parts it from its parent.
    pub sealed: bool,
    /// Whether it gets those of its environment's patches that nobody can walk on.
    pub has_ponds: bool,
    /// The number of regions between it and the start.
    pub remoteness: usize,
    /// Its parent and children.
    pub linked: Vec<usize>,
    /// The sites that its land runs into: those up to two links away, with no barrier between.
    pub merged: Vec<usize>,
}

impl Site<'_> {
    /// Whether the roads through its core are streets.
    pub fn is_built_up(&self) -> bool {
        self.stage.as_ref().is_some_and(|stage| stage.trap || self.environment.plan.is_some())
    }

    pub fn ends_side_path(&self) -> bool {
        self.region.side_path && self.linked.len() == 1
    }
}

/// The sites, and the size of the map.
pub(crate) fn survey<'a>(
    blueprint: &'a Blueprint,
    needs: &BTreeMap<NounId, Needs>,
    plans: &Bitmaps,
    commission: &Commission<'a>,
) -> Result<(Vec<Site<'a>>, Tile), GenerateError> {
    let Commission { story, lore, settings, seed, .. } = *commission;
    let chance = &mut stream(seed, "sites");
    let mut sites: Vec<Site> = Vec::new();
    for (index, region) in blueprint.regions.iter().enumerate() {
        let environment = &lore.environments[&region.environment];
        let stage = region.place.map(|place| Stage::in_the_open(place, &needs[&place], commission, chance));
        let point = TileRect::around(Tile::default(), 0, 0);
        sites.push(Site {
            id: SiteId::try_from(index).map_err(|_| GenerateError::TooLarge)?,
            region,
            environment,
            area: point,
            core: stage.as_ref().map_or(point, |stage| plans.grounds(environment, stage)),
            hub: stage.as_ref().map_or(point.min, Stage::hub),
            stage,
            has_ponds: true,
            sealed: index > 0 && region.place.is_some_and(|place| story.initial.contains(&Fact::Sealed(place))),
            remoteness: region.parent.map_or(0, |parent| sites[parent].remoteness + 1),
            linked: region.parent.into_iter().collect(),
            merged: Vec::new(),
        });
        region.parent.into_iter().for_each(|parent| sites[parent].linked.push(index));
    }
    merge(&mut sites);
    let size = arrange(&mut sites, settings.region, chance);
    if Map::can_have_size(size.x, size.y) { Ok((sites, size)) } else { Err(GenerateError::TooLarge) }
}

fn merge(sites: &mut [Site]) {
    for index in 0..sites.len() {
        // A child comes after its parent, and the barrier between the two is the child's.
        let open = |from: usize| {
            let sites = &*sites;
            sites[from].linked.iter().copied().filter(move |&to| !sites[from.max(to)].sealed)
        };
        let merged = open(index).flat_map(|near| open(near).chain([near])).filter(|&far| far != index).collect();
        sites[index].merged = merged;
    }
}

/// Sizes each column and row of the grid for its largest core, and moves the cores into their cells.
fn arrange(sites: &mut [Site], size: RegionSize, chance: &mut Chance) -> Tile {
    let sea = (size.width + size.height) as i32 / 8 + 8;
    let needs = |cell: fn(Tile) -> i32, side: fn(TileRect) -> i32, least: u32| {
        sites.iter().map(move |site| (cell(site.region.cell), (side(site.core) + 2 * MARGIN).max(least as i32)))
    };
    let (columns, width) = tracks(needs(|cell| cell.x, TileRect::width, size.width), sea);
    let (rows, height) = tracks(needs(|cell| cell.y, TileRect::height, size.height), sea);
    for site in sites {
        let ((left, right), (top, bottom)) = (columns[&site.region.cell.x], rows[&site.region.cell.y]);
        site.area = TileRect { min: Tile::new(left, top), max: Tile::new(right, bottom) };
        let room = site.area.grown(if site.stage.is_some() { -MARGIN } else { -MARGIN - GLADE - 1 });
        let (least, most) = (room.min - site.core.min, room.max - site.core.max);
        let shift = Tile::new(chance.random_range(least.x..=most.x), chance.random_range(least.y..=most.y));
        site.core = site.core.moved(shift);
        site.hub = site.hub + shift;
        site.stage.iter_mut().for_each(|stage| stage.shift(shift));
    }
    Tile::new(width, height)
}

/// The first and last tile of each column or row, and the length of them all with `sea` at both ends.
pub(crate) fn tracks(needs: impl Iterator<Item = (i32, i32)>, sea: i32) -> (BTreeMap<i32, (i32, i32)>, i32) {
    let mut lengths = BTreeMap::new();
    for (track, length) in needs {
        lengths.entry(track).and_modify(|most: &mut i32| *most = length.max(*most)).or_insert(length);
    }
    let mut end = sea;
    let spans = lengths.into_iter().map(|(track, length)| {
        end += length;
        (track, (end - length, end - 1))
    });
    (spans.collect(), end + sea)
}
