//! From a layout's regions to tiles, and to what stands on them.
//!
//! The way through is laid first and nothing later may touch it, so a world is playable by
//! construction. The land then grows outwards from the roads.

mod bitmaps;
mod buildings;
pub(crate) mod canvas;
mod dressing;
mod dungeon;
mod ground;
mod land;
mod needs;
pub(super) mod open;
mod populate;
mod puzzles;
mod roads;
pub(super) mod rooms;
mod scatter;
mod site;
mod stage;

use super::blueprint::Blueprint;
use super::interiors::arrange::Plot;
use super::mold::Grounding;
use super::{GenerateError, Settings};
use crate::base::chance::stream;
use crate::base::grid::Tile;
use crate::base::progress::{Cancelled, Progress};
use crate::lore::Lore;
use crate::story::{NounId, Story};
use crate::world::{GameWorld, Gate, Link, Map, Place, Sketch, SketchRegion, Spot};
use canvas::Canvas;
use dungeon::side_quests::{self, SideQuest};
use needs::Needs;
use site::Site;
use stage::{Setting, Stage};
use std::collections::BTreeMap;

/// How often a place may grow. Each time adds four columns.
const MAX_GROWTH: i32 = 12;

/// All that a layout is furnished from.
#[derive(Clone)]
pub(crate) struct Commission<'a> {
    pub story: &'a Story,
    pub lore: &'a Lore,
    pub settings: &'a Settings,
    pub grounding: &'a Grounding,
    pub seed: u64,
    pub progress: &'a Progress,
    /// How often each place has been too small.
    pub growth: BTreeMap<NounId, i32>,
}

/// Why one try at furnishing gave no world.
pub(crate) enum Setback {
    Cramped(Vec<NounId>),
    Failed(GenerateError),
}

impl From<GenerateError> for Setback {
    fn from(error: GenerateError) -> Self {
        Setback::Failed(error)
    }
}

impl From<Cancelled> for Setback {
    fn from(cancelled: Cancelled) -> Self {
        Setback::Failed(cancelled.into())
    }
}

impl Commission<'_> {
    /// Furnishes a layout, and again with more room for as long as any place is too small.
    pub fn carry_out(
        mut self,
        furnish: impl Fn(&Self) -> Result<GameWorld, Setback>,
    ) -> Result<GameWorld, GenerateError> {
        loop {
            let cramped = match furnish(&self) {
                Ok(world) => return Ok(world),
                Err(Setback::Failed(error)) => return Err(error),
                Err(Setback::Cramped(places)) => places,
            };
            for place in cramped {
                if *self.growth.entry(place).and_modify(|growth| *growth += 1).or_insert(1) > MAX_GROWTH {
                    return Err(GenerateError::NoRoom { place: self.story.noun(place).name.clone() });
                }
            }
        }
    }

    fn growth_of(&self, place: NounId) -> i32 {
        self.growth.get(&place).copied().unwrap_or(0)
    }
}

pub(crate) fn overworld(blueprint: &Blueprint, commission: &Commission) -> Result<GameWorld, Setback> {
    let Commission { story, lore, settings, seed, progress, .. } = *commission;
    let (plans, needs) = (bitmaps::Bitmaps::decode(&blueprint.regions, lore), Needs::of_places(commission));
    let (sites, size) = site::survey(blueprint, &needs, &plans, commission)?;
    let mut canvas = Canvas::new(size, lore);

    let mut gates = roads::lay(&mut canvas, &sites, seed);
    progress.report(0.35)?;
    let land = land::raise(&mut canvas, &sites, settings.region, seed);
    progress.report(0.55)?;
    ground::paint(&mut canvas, &sites, &land, seed);
    progress.report(0.7)?;
    let mut chance = stream(seed, "buildings");
    gates.extend(stage::build(&mut canvas, &sites, story.hero, &mut chance));
    let mut furnished = Furnished::new(canvas, &sites, gates, Vec::new(), sketch(blueprint, &sites));
    furnished.dress_in_the_open(&needs, commission)?;
    bitmaps::stamp(&mut furnished.canvas, &sites, &plans, seed, &mut chance);
    stage::adorn(&mut furnished.canvas, &sites, &mut chance);
    scatter::scatter(&mut furnished.canvas, &sites, &land, seed);
    drop(land);
    progress.report(0.85)?;
    furnished.populate(commission)
}

/// A world's maps while their places are furnished, with nobody on them yet.
struct Furnished<'a> {
    canvas: Canvas<'a>,
    /// The hero starts at the first place among them.
    sites: &'a [Site<'a>],
    /// The maps after the first.
    insides: Vec<Map>,
    places: Vec<Place>,
    /// The places that are too small for what the story needs there.
    cramped: Vec<NounId>,
    gates: Vec<Gate>,
    links: Vec<Link>,
    sketch: Sketch,
    side_quests: Vec<SideQuest<'a>>,
}

impl<'a> Furnished<'a> {
    fn new(canvas: Canvas<'a>, sites: &'a [Site<'a>], gates: Vec<Gate>, links: Vec<Link>, sketch: Sketch) -> Self {
        let (insides, places, cramped, side_quests) = Default::default();
        Self { canvas, sites, insides, places, cramped, gates, links, sketch, side_quests }
    }

    /// Furnishes each clearing, the inside of each building, and the dungeons of side quests.
    fn dress_in_the_open(
        &mut self,
        needs: &BTreeMap<NounId, Needs>,
        commission: &Commission<'a>,
    ) -> Result<(), GenerateError> {
        for stage in self.sites.iter().filter_map(|site| site.stage.as_ref()) {
            match stage.setting {
                Setting::Forecourt => buildings::enter(self, stage, &needs[&stage.place], commission),
                _ => self.dress(stage, &stage.plot(&self.canvas), commission),
            }
            commission.progress.report(0.7)?;
        }
        if self.cramped.is_empty() { side_quests::open(self, commission) } else { Ok(()) }
    }

    /// Furnishes a stage of the first map.
    fn dress(&mut self, stage: &Stage, plot: &Plot, commission: &Commission) {
        let Ok((pieces, place)) = dressing::dress(stage, 0, plot, commission) else {
            return self.cramped.push(stage.place);
        };
        self.canvas.furnish(&pieces, &mut stream(commission.seed, &place.name));
        self.places.push(place);
    }

    fn populate(self, commission: &Commission) -> Result<GameWorld, Setback> {
        let Furnished { canvas, sites, insides, places, cramped, gates, links, sketch, side_quests } = self;
        let Commission { story, settings, seed, .. } = *commission;
        if !cramped.is_empty() {
            return Err(Setback::Cramped(cramped));
        }
        let (detours, preferences) = (populate::Detours::measure(&canvas), settings.preferences);
        let (combat, chance) = (preferences.combat, &mut stream(seed, "encounters"));
        let entrances: Vec<Tile> = side_quests.iter().map(|quest| quest.glade).collect();
        let mut world = GameWorld {
            story: story.clone(),
            seed: settings.seed,
            preferences,
            furnishing: settings.furnishing,
            played: 0,
            start: places.first().ok_or(GenerateError::NoPlaces)?.start(),
            figures: Vec::new(),
            puzzles: puzzles::invent(story, &places, &mut stream(seed, "puzzles"))?,
            encounters: populate::encounters(&canvas, &detours, sites, &gates, combat, chance),
            finds: populate::finds(
                &canvas,
                &detours,
                sites,
                &entrances,
                preferences.treasure,
                &mut stream(seed, "finds"),
            ),
            quests: Vec::new(),
            sketch,
            maps: std::iter::once(canvas.into_map(settings.layout.to_string())).chain(insides).collect(),
            places,
            gates,
            links,
        };
        side_quests.into_iter().for_each(|quest| quest.join(&mut world));
        if !Map::can_share_world(&world.maps) {
            return Err(GenerateError::TooLarge.into());
        }
        Ok(world.at(1).map_err(GenerateError::from)?)
    }
}

/// A tile of the first map.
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
