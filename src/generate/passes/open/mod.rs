//! From places on a terrain to one continuous land, with roads, bridges and ferries.
//!
//! Each place, each biome and each stretch of road is a site, so the ground, the scatter, the buildings
//! and the enemies come from the same steps as in the overworld.

mod blur;
mod country;
mod crossings;
mod grounds;
mod network;
mod router;

use super::canvas::{Canvas, SiteId};
use super::needs::Needs;
use super::site::Site;
use super::stage::{self, Stage};
use super::{Commission, Furnished, Setback, bitmaps, ground, scatter};
use crate::base::chance::stream;
use crate::base::grid::{Tile, TileRect};
use crate::base::point::Point;
use crate::generate::GenerateError;
use crate::generate::blueprint::Region;
use crate::generate::open::Placement;
use crate::generate::open::terrain::SIDE;
use crate::lore::Biome;
use crate::story::Fact;
use crate::world::{GameWorld, Map, Sketch, SketchPlacement, SketchRegion};
use std::collections::BTreeMap;

/// The tiles of open sea around the terrain.
const SEA: i32 = 20;
/// The side of the squares among which enemies and chests are shared out.
const BLOCK: i32 = 26;

/// `lay_out` is given the tiles that each place takes up, and says where each stands.
pub(crate) fn furnish(
    commission: &Commission,
    lay_out: impl Fn(&[TileRect]) -> Result<Placement, GenerateError>,
) -> Result<GameWorld, Setback> {
    let Commission { story, lore, settings, seed, progress, .. } = *commission;
    let (needs, chance) = (Needs::of_places(commission), &mut stream(seed, "sites"));
    let stages: Vec<Stage> =
        story.itinerary.iter().map(|place| Stage::in_the_open(*place, &needs[place], commission, chance)).collect();
    let placement = lay_out(&stages.iter().map(grounds::footprint).collect::<Vec<_>>())?;
    let side = (SIDE * placement.scale).round() as i32 + 2 * SEA;
    if !Map::can_have_size(side, side) {
        return Err(GenerateError::TooLarge.into());
    }
    let regions = regions(commission);
    let plans = bitmaps::Bitmaps::decode(&regions, lore);
    let mut sites = Sites { all: Vec::new(), regions: &regions, places: stages.len(), commission };
    stages
        .into_iter()
        .zip(&placement.points)
        .for_each(|(stage, &point)| sites.add_place(stage, placement.tile(point), &plans));
    let lands = sites.add_lands();

    let mut canvas = Canvas::new(Tile::new(side, side), lore);
    country::raise(&mut canvas, &placement, &lands, seed);
    progress.report(0.45)?;
    let places = &sites.all[..sites.places];
    grounds::lay(&mut canvas, places, story, seed);
    let (links, glades) = network::lay(&mut canvas, places, settings.preferences.branchiness, seed, progress)?;
    sites.add_wilds(&mut canvas, &glades);
    let (sites, land) = (sites.all, country::measure_depths(&mut canvas));
    ground::paint(&mut canvas, &sites, &land, seed);
    progress.report(0.7)?;

    let chance = &mut stream(seed, "buildings");
    let mut gates = grounds::enclose(&mut canvas, &sites, chance);
    gates.extend(stage::build(&mut canvas, &sites, story.hero, chance));
    crossings::moor_boats(&mut canvas, &links, chance);
    let mut furnished = Furnished::new(canvas, &sites, gates, links, sketch(&sites, placement, commission));
    furnished.dress_in_the_open(&needs, commission)?;
    bitmaps::stamp(&mut furnished.canvas, &sites, &plans, seed, chance);
    stage::adorn(&mut furnished.canvas, &sites, chance);
    country::mingle(&mut furnished.canvas, &sites, &land, chance);
    scatter::scatter(&mut furnished.canvas, &sites, &land, seed);
    progress.report(0.85)?;
    furnished.populate(commission)
}

impl Placement {
    fn tile(&self, point: Point) -> Tile {
        Tile::new((point.x * self.scale) as i32 + SEA, (point.y * self.scale) as i32 + SEA)
    }
}

/// One for each place. Then for each biome of the land one, and one more for its side paths.
fn regions(&Commission { story, lore, .. }: &Commission) -> Vec<Region> {
    let region = |environment: &String, place, side_path| Region {
        environment: environment.clone(),
        cell: Tile::default(),
        parent: None,
        place,
        side_path,
    };
    let places = story.itinerary.iter().filter_map(|&place| {
        Some(region(lore.inherited(&story.noun(place).kind, |kind| kind.environment.as_ref())?, Some(place), false))
    });
    let lands =
        lore.biomes.values().flat_map(|environment| [false, true].map(|is_side| region(environment, None, is_side)));
    places.chain(lands).collect()
}

struct Sites<'a> {
    all: Vec<Site<'a>>,
    regions: &'a [Region],
    places: usize,
    commission: &'a Commission<'a>,
}

impl<'a> Sites<'a> {
    fn add(&mut self, region: &'a Region, area: TileRect) -> &mut Site<'a> {
        let (id, hub) = (self.all.len(), area.centre());
        let remoteness = self.all.first().map_or(0, |start| start.hub.steps_to(hub) / BLOCK) as usize;
        self.all.push(Site {
            id: id as SiteId,
            region,
            environment: &self.commission.lore.environments[&region.environment],
            area,
            core: area,
            hub,
            stage: None,
            sealed: false,
            // Only the terrain says where there is a lake.
            has_ponds: region.place.is_some(),
            remoteness,
            // The end of a side path has one link.
            linked: region.side_path.then_some(0).into_iter().collect(),
            merged: Vec::new(),
        });
        &mut self.all[id]
    }

    fn add_place(&mut self, mut stage: Stage<'a>, centre: Tile, plans: &bitmaps::Bitmaps) {
        stage.shift(centre);
        // The hero starts inside the first place, so it has no way in to bar.
        let sealed = !self.all.is_empty() && self.commission.story.initial.contains(&Fact::Sealed(stage.place));
        let site = self.add(&self.regions[self.all.len()], stage.area);
        (site.core, site.hub, site.sealed) = (plans.grounds(site.environment, &stage), stage.hub(), sealed);
        site.stage = Some(stage);
    }

    /// A site with no tiles of its own for each biome of the land.
    fn add_lands(&mut self) -> BTreeMap<Biome, SiteId> {
        let lands = self.commission.lore.biomes.keys().zip(self.regions[self.places..].iter().step_by(2));
        lands.map(|(&biome, region)| (biome, self.add(region, TileRect::default()).id)).collect()
    }

    /// A site for the glade at the end of each side path, and for each square that a road crosses.
    fn add_wilds(&mut self, canvas: &mut Canvas, glades: &[Tile]) {
        let (regions, places) = (self.regions, self.places);
        let region = |canvas: &Canvas, tile: Tile, is_side: bool| {
            let land = usize::from(canvas.cell(tile).owner).checked_sub(places)?;
            regions.get(places + 2 * land + usize::from(is_side))
        };
        let block = |tile: Tile| Tile::new(tile.x / BLOCK, tile.y / BLOCK) * BLOCK;
        let roads = canvas.cells().filter(|(_, cell)| cell.firm);
        let blocks: BTreeMap<Tile, &Region> =
            roads.filter_map(|(tile, _)| Some((block(tile), region(canvas, tile, false)?))).collect();
        for &glade in glades {
            let Some(region) = region(canvas, glade, true) else { continue };
            super::roads::clear(canvas, self.add(region, TileRect::around(glade, 0, 0)));
        }
        for (min, region) in blocks {
            self.add(region, TileRect { min, max: min + Tile::new(BLOCK - 1, BLOCK - 1) }.clipped_to(canvas.bounds));
        }
    }
}

fn sketch(sites: &[Site], placement: Placement, commission: &Commission) -> Sketch {
    let Placement { scale, points, unmet, trails, .. } = placement;
    let region = |site: &Site| SketchRegion {
        environment: site.region.environment.clone(),
        area: site.area,
        parent: None,
        place: site.region.place,
        side_path: site.region.side_path,
        cells: Vec::new(),
    };
    let regions = sites.iter().filter(|site| site.stage.is_some() || site.region.side_path).map(region).collect();
    let (origin, pins) = (Tile::new(SEA, SEA), commission.settings.pins.clone());
    Sketch {
        regions,
        placement: Some(SketchPlacement { origin, scale, points, unmet, trails, pins }),
        ..Sketch::default()
    }
}
