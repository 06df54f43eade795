//! A world while the passes work on it.

use super::canvas::Canvas;
use super::dungeon::{DungeonBuilder, DungeonQuest};
use super::heights::Cliffs;
use super::rooms::floor::Floor;
use crate::base::chance::{Chance, stream};
use crate::base::grid::{Tile, TileRect};
use crate::base::progress::Cancelled;
use crate::generate::barriers;
use crate::generate::blueprint::needs::NeedsByPlace;
use crate::generate::blueprint::streets::Streets;
use crate::generate::blueprint::venue::Venue;
use crate::generate::blueprint::{Backdrop, Blueprint};
use crate::generate::context::Context;
use crate::generate::error::GenerateError;
use crate::generate::nesting::{Lot, Stop};
use crate::lore::grammar::Design;
use crate::lore::{UNDERGROUND, VOID};
use crate::story::NounId;
use crate::world::{
    AreaId, Chamber, Encounter, Find, GameWorld, Gate, Label, Labels, Link, Lock, Map, Pickup, Pins, Place, Puzzle,
    Quest, Spot, Station,
};
use std::collections::BTreeMap;

/// Why the passes gave no world.
pub(crate) enum PassError {
    /// These places are too small for what the story needs there.
    Cramped(Vec<NounId>),
    Failed(GenerateError),
}

pub(super) type PassResult = Result<(), PassError>;

impl From<GenerateError> for PassError {
    fn from(error: GenerateError) -> Self {
        PassError::Failed(error)
    }
}

impl From<Cancelled> for PassError {
    fn from(cancelled: Cancelled) -> Self {
        PassError::Failed(cancelled.into())
    }
}

pub(super) struct Draft<'a> {
    pub context: Context<'a>,
    pub needs: &'a NeedsByPlace,
    /// A pass that makes a new area adds it to the blueprint's graph.
    pub blueprint: Blueprint<'a>,
    /// The first map.
    pub canvas: Canvas<'a>,
    /// The stream of the passes that build and furnish.
    pub chance: Chance,

    /// The tiles that lie neither on a room's floor nor in the open sea.
    pub land: Vec<Tile>,
    /// All that lies within the walls of rooms.
    pub floor: Floor,
    pub cliffs: Cliffs,
    /// The tiles on which those walls stand.
    pub walls: Vec<Tile>,
    /// The index of each settlement's site, and its streets.
    pub settlements: Vec<(usize, Streets<'a>)>,
    /// The places on the first map that are not the whole of their site.
    pub yards: Vec<(TileRect, AreaId)>,
    /// The chambers on the first map, once they are dug.
    pub chambers: Option<DungeonBuilder<'a>>,
    /// The dungeons whose contents are yet to be added.
    pub dungeons: Vec<DungeonQuest>,

    /// The maps after the first.
    pub insides: Vec<InnerMap>,
    pub places: Vec<Place>,
    pub gates: Vec<Gate>,
    pub links: Vec<Link>,
    pub puzzles: Vec<Puzzle>,
    pub encounters: Vec<Encounter>,
    pub finds: Vec<Find>,
    pub quests: Vec<Quest>,
    pub locks: Vec<Lock>,
    pub pickups: Vec<Pickup>,
    /// Those of the dungeons that have a mission.
    pub rooms: Vec<Chamber>,
    pub stations: Vec<Station>,
    /// The designs of those dungeons, from which each further one should differ.
    pub designs: Vec<Design>,
    /// The middle of each glade that has a dungeon's entrance.
    pub glades: Vec<Tile>,
}

/// The inside of a building, or a side quest.
pub(super) struct InnerMap {
    pub map: Map,
    /// Between them, these cover its open tiles.
    pub areas: Vec<(TileRect, AreaId)>,
}

impl<'a> Draft<'a> {
    pub fn new(blueprint: Blueprint<'a>, context: Context<'a>, needs: &'a NeedsByPlace) -> Self {
        let background = match blueprint.backdrop {
            Backdrop::Sea(_) | Backdrop::Terrain(_) => &context.lore.waters.sea,
            Backdrop::Rock => VOID,
        };
        let mut canvas = Canvas::over(background, blueprint.size, context.lore);
        let underground = matches!(blueprint.backdrop, Backdrop::Rock).then_some(UNDERGROUND);
        let moods = underground.into_iter().chain(context.story.setting.words());
        canvas.moods = moods.filter_map(|word| context.lore.moods.get(word)).collect();
        Self {
            context,
            needs,
            canvas,
            blueprint,
            chance: stream(context.seed, "buildings"),
            land: Vec::new(),
            floor: Floor::default(),
            cliffs: Cliffs::new(),
            walls: Vec::new(),
            settlements: Vec::new(),
            yards: Vec::new(),
            chambers: None,
            dungeons: Vec::new(),
            insides: Vec::new(),
            places: Vec::new(),
            gates: Vec::new(),
            links: Vec::new(),
            puzzles: Vec::new(),
            encounters: Vec::new(),
            finds: Vec::new(),
            quests: Vec::new(),
            locks: Vec::new(),
            pickups: Vec::new(),
            rooms: Vec::new(),
            stations: Vec::new(),
            designs: Vec::new(),
            glades: Vec::new(),
        }
    }

    /// Each venue of the first map, after the index of its site: the centres of the stops, and then their lots.
    pub fn venues(&self) -> Vec<(usize, Venue<'a>)> {
        let centres = self.blueprint.sites.iter().enumerate().filter_map(|(index, site)| Some((index, site.venue?)));
        let lots =
            self.settlements.iter().flat_map(|(site, streets)| streets.lots.iter().map(|lot| (*site, lot.venue)));
        centres.chain(lots).collect()
    }

    /// The same, each after its stop and its lot.
    pub fn lots(&self) -> Vec<(&'a Stop, &'a Lot, Venue<'a>)> {
        let sites = &self.blueprint.sites;
        let mut lots: Vec<_> =
            sites.iter().filter_map(|site| Some((site.stop?, &site.stop?.centre, site.venue?))).collect();
        for (site, streets) in &self.settlements {
            let Some(stop) = sites[*site].stop else { continue };
            lots.extend(stop.lots.iter().zip(&streets.lots).map(|(lot, parcel)| (stop, lot, parcel.venue)));
        }
        lots
    }

    /// The world at the start of its story, with an area for each tile that can be walked to.
    pub fn into_world(mut self) -> Result<GameWorld, GenerateError> {
        let Context { story, lore, settings, nesting, .. } = self.context;
        let order: BTreeMap<NounId, usize> = story.itinerary.iter().copied().zip(0..).collect();
        self.places.sort_by_key(|place| order[&place.noun]);
        let is_part = self.blueprint.is_part;
        if !is_part {
            self.blueprint.graph.nest(story);
        }
        let hub = Spot::on_land(self.blueprint.sites[0].hub);
        // Memory is at its peak here, and this list is about as large as the labels.
        self.land = Vec::new();
        let labels = self.labels();
        let land = self.canvas.into_map(settings.layout.to_string());
        let is_placed = matches!(self.blueprint.backdrop, Backdrop::Terrain(_));
        let mut world = GameWorld {
            story: story.clone(),
            seed: settings.seed,
            layout: settings.layout,
            preferences: settings.preferences,
            furnishing: settings.furnishing,
            pins: if is_placed { settings.pins.clone() } else { Pins::default() },
            broken_constraints: self.blueprint.broken_constraints,
            scenes: Vec::new(),
            played: 0,
            maps: std::iter::once(land).chain(self.insides.into_iter().map(|inside| inside.map)).collect(),
            graph: self.blueprint.graph,
            start: if is_part { hub } else { self.places.first().ok_or(GenerateError::NoPlaces)?.start() },
            places: self.places,
            gates: self.gates,
            links: self.links,
            figures: Vec::new(),
            puzzles: self.puzzles,
            encounters: self.encounters,
            finds: self.finds,
            quests: self.quests,
            locks: self.locks,
            pickups: self.pickups,
            chambers: self.rooms,
            stations: self.stations,
            sketch: self.blueprint.sketch,
        };
        if !Map::can_share_world(&world.maps) {
            return Err(GenerateError::TooLarge);
        }
        if is_part {
            world.chart(labels);
            return Ok(world);
        }
        if let Some(space) = &mut world.story.space {
            space.behind = self.blueprint.parents.map(|parents| barriers::behind(nesting, &parents));
        }
        world.lift_barriers_on_other_ways();
        super::tools::add_the_storys(&mut world, lore);
        world.chart(labels);
        Ok(world.at(1)?)
    }

    /// The area that each open tile was made for.
    fn labels(&self) -> Labels {
        let sites = &self.blueprint.sites;
        let of_site: Vec<Label> =
            sites.iter().map(|site| site.area.map_or(Label::Wild(site.id), Label::Area)).collect();
        let first = self.canvas.layer(|cell| match self.canvas.is_open(cell) {
            true => of_site[usize::from(cell.owner)],
            false => Label::Solid,
        });
        let mut labels = Labels::new(first, sites.iter().map(|site| site.environment_name.clone()).collect());
        for &(tiles, area) in self.blueprint.chambers.iter().flat_map(|chambers| &chambers.areas).chain(&self.yards) {
            labels.paint(0, tiles, area);
        }
        for (index, inside) in (1..).zip(&self.insides) {
            labels.add_map(&inside.map);
            for &(tiles, area) in &inside.areas {
                labels.paint(index, tiles, area);
            }
        }
        labels
    }
}
