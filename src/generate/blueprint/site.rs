//! Where an area lies on the first map.

use super::venue::Venue;
use crate::base::grid::{Tile, TileRect};
use crate::generate::nesting::Stop;
use crate::lore::{Environment, Lore};
use crate::story::Story;
use crate::world::{Area, AreaId, AreaKind, SketchRegion, WorldGraph};
use std::collections::BTreeMap;

/// The tiles between a site's core and its edge, which leave room for a river.
pub(crate) const MARGIN: i32 = 3;
/// How far the clearing at the end of a side path reaches from its shrine.
pub(crate) const GLADE: i32 = 3;

/// An index into the sites.
pub(crate) type SiteId = u16;

/// An area with its place on the map. A room of several cells has a site for each.
pub(crate) struct Site<'a> {
    pub id: SiteId,
    /// `None` for wild land, which is parted into areas once it has tiles.
    pub area: Option<AreaId>,
    pub environment: &'a Environment,
    /// Sites that agree in this are decorated alike.
    pub environment_name: String,
    /// Its cell of the grid. Its roads keep to this, but its land need not.
    pub bounds: TileRect,
    /// What must be land: a place's grounds, or just the hub.
    pub core: TileRect,
    /// Where its roads meet.
    pub hub: Tile,
    /// A site has both of these, or neither.
    pub stop: Option<&'a Stop>,
    pub venue: Option<Venue<'a>>,
    /// Whether a barrier shuts it off until the story opens the way.
    pub sealed: bool,
    pub ends_side_path: bool,
    /// Whether it gets those of its environment's patches that nobody can walk on.
    pub has_ponds: bool,
    /// The number of regions between it and the start.
    pub remoteness: usize,
    /// The sites that its land runs into.
    pub merged: Vec<usize>,
}

impl<'a> Site<'a> {
    /// A plain site that fills `bounds`. The lore's check has made sure of the environment's name.
    pub fn new(id: usize, area: Option<AreaId>, environment: &str, bounds: TileRect, lore: &'a Lore) -> Self {
        Self {
            id: id as SiteId,
            area,
            environment: &lore.environments[environment],
            environment_name: environment.to_owned(),
            bounds,
            core: bounds,
            hub: bounds.centre(),
            stop: None,
            venue: None,
            sealed: false,
            ends_side_path: false,
            has_ponds: true,
            remoteness: 0,
            merged: Vec::new(),
        }
    }

    /// Whether the roads through its core are streets.
    pub fn is_built_up(&self) -> bool {
        self.venue.as_ref().is_some_and(|venue| venue.trap || venue.has_streets() || self.environment.plan.is_some())
    }

    /// Its entry in the sketch. `parent` is the index of another.
    pub fn sketch(&self, graph: &WorldGraph, parent: Option<usize>) -> SketchRegion {
        let area = self.area.map(|area| &graph[area]);
        SketchRegion {
            environment: self.environment_name.clone(),
            area: self.bounds,
            parent,
            place: self.stop.map(Stop::first),
            side_path: area.is_some_and(|area| area.is_side_path),
            cells: Vec::new(),
        }
    }
}

impl Stop {
    /// The area of its land on the first map.
    pub fn area(&self, story: &Story) -> Area {
        let own = self.places.iter().copied().find(|&place| story.noun(place).name == self.name);
        match own {
            Some(place) if self.centre.yard == own => Area::of_place(place, story, &self.environment),
            Some(_) => Area::new(format!("{} grounds", self.name), AreaKind::Grounds, &self.environment),
            None => Area::new(self.name.clone(), AreaKind::Holder, &self.environment),
        }
    }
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
