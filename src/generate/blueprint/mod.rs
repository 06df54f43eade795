//! What every layout hands to the passes: the world graph, and where each of its areas lies.

pub(super) mod bitmaps;
pub(super) mod dungeon;
pub(super) mod floor_plan;
pub(super) mod needs;
pub(super) mod sections;
pub(super) mod site;
pub(super) mod streets;
pub(super) mod venue;
mod walled;

use super::barriers::Barriers;
use super::context::Context;
use super::error::GenerateError;
use super::nesting::Nests;
use super::settings::RegionSize;
use super::terrain::Terrain;
use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::base::point::Point;
use crate::lore::Biome;
use crate::story::Fact;
use crate::world::{AreaId, Sketch, Way, WayKind, WorldGraph};
use bitmaps::Bitmaps;
use dungeon::{Dungeon, PlacedMission};
use floor_plan::Arrival;
use needs::NeedsByPlace;
use sections::Section;
use site::{Site, SiteId};
use std::collections::BTreeMap;

/// The one interface of the layouts. A value is what a layout's search has found, before anything has a size.
pub(super) trait LayoutPlan<'a>: Sized {
    const NESTS: Nests;
    /// How the layout keeps the hero from the places that a story space opens later.
    const BARRIERS: Barriers;

    /// Decides what lies beside what. This is done once for each attempt.
    fn search(context: Context<'a>) -> Result<Self, GenerateError>;

    /// Fills the graph, and gives each area its room. This is done again whenever a place proves too small.
    fn blueprint<'b>(&'b self, context: Context<'b>, needs: &NeedsByPlace) -> Result<Blueprint<'b>, GenerateError>;
}

/// A world before it has tiles.
pub(super) struct Blueprint<'a> {
    pub graph: WorldGraph,
    /// The size of the first map.
    pub size: Tile,
    pub backdrop: Backdrop,
    /// Where the areas lie. The hero starts at the first place among them.
    pub sites: Vec<Site<'a>>,
    /// If the areas are walled rooms, the shape of each site.
    pub sections: Vec<Section<'a>>,
    /// If the areas are walled rooms, the land outside the walls of each site.
    pub surroundings: Vec<Site<'a>>,
    /// If the areas are walled rooms, when each can first be reached.
    pub arrivals: BTreeMap<AreaId, Arrival>,
    /// The chambers between the places, if the story is played in a dungeon.
    pub chambers: Option<Chambers<'a>>,
    pub bitmaps: Bitmaps<'a>,
    /// For each stop, the one that it is reached through, unless each lies behind all earlier ones.
    pub parents: Option<Vec<usize>>,
    pub shortcuts: Vec<Shortcut>,
    /// The pairs of sites whose road crosses the water between them.
    pub crossings: Vec<[usize; 2]>,
    /// The stream from which roads and paths are drawn. A layout may have begun it.
    pub road_chance: Chance,
    /// The story's spatial constraints that pins have broken.
    pub broken_constraints: Vec<usize>,
    pub sketch: Sketch,
    /// Whether it is only one stop, to be joined to a world that is kept.
    pub is_part: bool,
}

/// A ferry between two sites that are a long walk apart.
pub(super) struct Shortcut {
    pub sites: [usize; 2],
    pub closed_while: Fact,
}

/// What the sites lie on.
pub(super) enum Backdrop {
    /// Land grows out of the sea around them, as far as it would around regions of this size.
    Sea(RegionSize),
    /// The land was there first.
    Terrain(PlacedTerrain),
    /// Solid rock.
    Rock,
}

/// A terrain on the first map.
pub(super) struct PlacedTerrain {
    pub terrain: Terrain,
    /// Tiles to a unit.
    pub scale: f64,
    /// The site that stands for all wild land of each biome.
    pub biome_sites: BTreeMap<Biome, SiteId>,
}

impl PlacedTerrain {
    /// The tiles of open sea around it.
    pub const MARGIN: i32 = 20;

    pub fn tile(&self, point: Point) -> Tile {
        Tile::new((point.x * self.scale) as i32 + Self::MARGIN, (point.y * self.scale) as i32 + Self::MARGIN)
    }
}

/// A dungeon on the first map.
pub(super) struct Chambers<'a> {
    pub dungeon: &'a Dungeon<'a>,
    /// Without one, its design is dug as it is drawn.
    pub mission: Option<&'a PlacedMission>,
    /// The tiles of each cell, and the one where its axes cross.
    pub cells: BTreeMap<Tile, (TileRect, Tile)>,
    /// The tiles of each cell that is part of no place, and its area.
    pub areas: Vec<(TileRect, AreaId)>,
}

impl<'a> Blueprint<'a> {
    /// Sites in open country.
    pub fn new(graph: WorldGraph, size: Tile, backdrop: Backdrop, sites: Vec<Site<'a>>, road_chance: Chance) -> Self {
        Self {
            graph,
            size,
            backdrop,
            sites,
            sections: Vec::new(),
            surroundings: Vec::new(),
            arrivals: BTreeMap::new(),
            chambers: None,
            bitmaps: Bitmaps::default(),
            parents: None,
            shortcuts: Vec::new(),
            crossings: Vec::new(),
            road_chance,
            broken_constraints: Vec::new(),
            sketch: Sketch::default(),
            is_part: false,
        }
    }

    pub fn is_walled(&self) -> bool {
        !self.sections.is_empty()
    }

    /// The sites that shape the land under the sky.
    pub fn land_sites(&self) -> &[Site<'a>] {
        if self.is_walled() { &self.surroundings } else { &self.sites }
    }

    /// The sites at the two ends of each road.
    pub fn roads(&self) -> Vec<(&Way, [usize; 2])> {
        let site_of: BTreeMap<AreaId, usize> =
            self.sites.iter().filter_map(|site| Some((site.area?, usize::from(site.id)))).collect();
        let roads = self.graph.ways.iter().filter(|way| way.kind == WayKind::Road);
        roads.map(|way| (way, [site_of[&way.from], site_of[&way.to]])).collect()
    }
}
