//! From a layout's regions to tiles, and to what stands on them.
//!
//! The way through is laid first and nothing later may touch it, so a world is playable by
//! construction. The land then grows outwards from the roads.

pub(crate) mod arrange;
mod canvas;
mod ground;
pub(crate) mod interior;
mod land;
pub(crate) mod learn;
mod noise;
mod plan;
mod populate;
mod puzzles;
mod roads;
pub(crate) mod rooms;
mod scatter;
mod site;
mod stage;

use crate::chance::stream;
use crate::layout::Blueprint;
use crate::world::{Gate, Link, Sketch, SketchRegion, Spot};
use crate::{GameWorld, GenerateError, Lore, Progress, Settings, Story, Tile};
use canvas::Canvas;
use site::Site;

pub(crate) fn furnish(
    blueprint: &Blueprint,
    story: &Story,
    lore: &Lore,
    settings: &Settings,
    seed: u64,
    progress: &Progress,
) -> Result<GameWorld, GenerateError> {
    let plans = plan::Bitmaps::decode(blueprint, lore);
    let (sites, size) = site::survey(blueprint, story, lore, &plans, settings.region, &mut stream(seed, "sites"))?;
    let mut canvas = Canvas::new(size, lore);

    let mut gates = roads::lay(&mut canvas, &sites, seed);
    progress.report(0.35)?;
    let land = land::raise(&mut canvas, &sites, settings.region, seed);
    progress.report(0.55)?;
    ground::paint(&mut canvas, &sites, &land, seed);
    progress.report(0.7)?;
    let mut chance = stream(seed, "buildings");
    gates.extend(stage::build(&mut canvas, &sites, story.hero, &mut chance));
    plan::stamp(&mut canvas, &sites, &plans, seed, &mut chance);
    stage::adorn(&mut canvas, &sites, &mut chance);
    scatter::scatter(&mut canvas, &sites, &land, seed);
    drop(land);
    progress.report(0.85)?;

    let sketch = sketch(blueprint, &sites);
    Furnished { canvas, sites: &sites, gates, links: Vec::new(), sketch }.populate(story, settings, seed)
}

/// A map whose tiles are final, with nobody on it yet.
struct Furnished<'a> {
    canvas: Canvas<'a>,
    /// The hero starts on the first stage among them.
    sites: &'a [Site<'a>],
    gates: Vec<Gate>,
    links: Vec<Link>,
    sketch: Sketch,
}

impl Furnished<'_> {
    fn populate(self, story: &Story, settings: &Settings, seed: u64) -> Result<GameWorld, GenerateError> {
        let Furnished { canvas, sites, gates, links, sketch } = self;
        let stages = || sites.iter().filter_map(|site| site.stage.as_ref());
        let start = stages().next().ok_or(GenerateError::NoPlaces)?.start();
        let places: Vec<_> = stages().map(|stage| stage.to_place(story)).collect();
        let detours = populate::Detours::measure(&canvas);
        let preferences = settings.preferences;
        let (combat, chance) = (preferences.combat, &mut stream(seed, "encounters"));
        Ok(GameWorld {
            story: story.clone(),
            seed: settings.seed,
            preferences,
            start: spot(start),
            figures: populate::figures(story, &places),
            puzzles: puzzles::invent(story, &places, &mut stream(seed, "puzzles"))?,
            encounters: populate::encounters(&canvas, &detours, sites, &gates, combat, chance),
            finds: populate::finds(&canvas, &detours, sites, preferences.treasure, &mut stream(seed, "finds")),
            sketch,
            maps: vec![canvas.into_map(settings.layout.to_string())],
            places,
            gates,
            links,
        })
    }
}

/// Everything is on the one map.
fn spot(tile: Tile) -> Spot {
    Spot { map: 0, tile }
}

fn sketch(blueprint: &Blueprint, sites: &[Site]) -> Sketch {
    let region = |&Site { region, area, .. }: &Site| SketchRegion {
        environment: region.environment.clone(),
        area,
        parent: region.parent,
        place: region.place,
        side_path: region.side_path,
        cells: Vec::new(),
    };
    Sketch { regions: sites.iter().map(region).collect(), curve: blueprint.curve.clone(), ..Sketch::default() }
}
