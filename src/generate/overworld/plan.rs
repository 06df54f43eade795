//! A game's own layout: a tree of regions on a grid, in place of the one that the search would find.

use super::{Region, Role};
use crate::base::grid::Tile;
use crate::generate::context::Context;
use crate::lore::Lore;
use std::collections::BTreeMap;

/// The plan that your own layout fills in to say what lies where.
/// [`Extensions::with_layout`](crate::Extensions::with_layout) hands you one.
///
/// The plan is a grid, and each cell that you fill becomes one region of land. A cell is named by a [`Tile`]. The first
/// of the [`stops`](Self::stops) already lies at 0, 0. You add each further region beside one that is there, and a road
/// joins the two. In the end every stop must have a region.
///
/// ```
/// # use bevy_storyworld::{Extensions, view::Tile};
/// let eastwards = Extensions::default().with_layout("eastwards", |plan| {
///     let mut cell = Tile::new(0, 0);
///     for stop in 1..plan.stops().len() {
///         cell = plan.add_wilds(cell, Tile::new(1, 0), "forest")?;
///         cell = plan.add_stop(cell, Tile::new(1, 0), stop)?;
///     }
///     Ok(())
/// });
/// ```
pub struct RegionPlan {
    stops: Vec<Stop>,
    seed: u64,
    lore: Lore,
    /// In the order in which they were added, so each comes after its parent.
    regions: Vec<Region>,
    cells: BTreeMap<Tile, usize>,
}

/// A part of the story that needs one region of a [`RegionPlan`]. It is a single place, or a building or a settlement
/// with all the places in it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stop {
    /// The name of the place, the building or the settlement.
    pub name: String,
    /// The lore's name for the kind of land around it, such as `forest`.
    pub environment: String,
    /// The index of the stop from which the story first travels to this one. The road here must not lead through a stop
    /// that the story comes to later.
    pub reached_from: usize,
}

/// The reason why a region cannot be added to a [`RegionPlan`], or why the finished plan cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum PlanError {
    #[error("there is no region at [{}, {}] to go on from", .0.x, .0.y)]
    NoRegion(Tile),
    #[error("[{}, {}] is not one step north, east, south or west", .0.x, .0.y)]
    NoStep(Tile),
    #[error("there is a region at [{}, {}] already", .0.x, .0.y)]
    Taken(Tile),
    #[error("the lore has no environment called `{0}`")]
    UnknownEnvironment(String),
    #[error("there is no stop {0}, or it has a region already")]
    BadStop(usize),
    #[error("`{0}` has no region")]
    Unplaced(String),
    #[error("the way to `{0}` leads through `{1}`, which the story comes to later")]
    OutOfOrder(String, String),
}

impl RegionPlan {
    pub(super) fn new(Context { nesting, travels, lore, seed, .. }: Context) -> Self {
        let stops = nesting.stops.iter().zip(&travels.parents).map(|(stop, &reached_from)| Stop {
            name: stop.name.clone(),
            environment: stop.environment.clone(),
            reached_from,
        });
        let stops: Vec<Stop> = stops.collect();
        let cell = Tile::default();
        let first =
            Region { environment: stops[0].environment.clone(), cell, parent: None, stop: 0, role: Role::Island };
        Self { stops, seed, lore: lore.clone(), regions: vec![first], cells: [(cell, 0)].into() }
    }

    /// The stops that need a region, in the order in which the story first goes to them.
    pub fn stops(&self) -> &[Stop] {
        &self.stops
    }

    /// The seed to draw all your random numbers from, so that one seed still gives one world.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// Whether `cell` has no region yet.
    pub fn is_free(&self, cell: Tile) -> bool {
        !self.cells.contains_key(&cell)
    }

    /// Adds a region of wild land beside the region at `from`, and returns its cell.
    ///
    /// `step` is one cell north, east, south or west, such as `Tile::new(1, 0)` for east. `environment` is the lore's
    /// name for a kind of land, such as `forest`. Wild land that leads to no stop becomes a side path, with something
    /// to find at its end.
    pub fn add_wilds(&mut self, from: Tile, step: Tile, environment: &str) -> Result<Tile, PlanError> {
        if !self.lore.environments.contains_key(environment) {
            return Err(PlanError::UnknownEnvironment(environment.to_owned()));
        }
        self.add(from, step, environment.to_owned(), None)
    }

    /// Adds the region of a stop beside the region at `from`, and returns its cell.
    ///
    /// `step` is one cell north, east, south or west, and `stop` is an index into [`stops`](Self::stops).
    pub fn add_stop(&mut self, from: Tile, step: Tile, stop: usize) -> Result<Tile, PlanError> {
        let unplaced = self.stops.get(stop).filter(|_| self.island(stop).is_none());
        self.add(from, step, unplaced.ok_or(PlanError::BadStop(stop))?.environment.clone(), Some(stop))
    }

    fn add(&mut self, from: Tile, step: Tile, environment: String, stop: Option<usize>) -> Result<Tile, PlanError> {
        let &parent = self.cells.get(&from).ok_or(PlanError::NoRegion(from))?;
        if !Tile::STEPS.contains(&step) {
            return Err(PlanError::NoStep(step));
        }
        let cell = from + step;
        if !self.is_free(cell) {
            return Err(PlanError::Taken(cell));
        }
        let role = if stop.is_some() { Role::Island } else { Role::SidePath };
        self.cells.insert(cell, self.regions.len());
        self.regions.push(Region { environment, cell, parent: Some(parent), stop: stop.unwrap_or(0), role });
        Ok(cell)
    }

    fn island(&self, stop: usize) -> Option<usize> {
        self.regions.iter().position(|region| region.role == Role::Island && region.stop == stop)
    }

    /// The road to each stop in turn, and then the side paths.
    pub(super) fn finish(self) -> Result<Vec<Region>, PlanError> {
        let mut sorted: Vec<Region> = Vec::new();
        let mut new_indices: Vec<Option<usize>> = vec![None; self.regions.len()];
        let name = |stop: usize| self.stops[stop].name.clone();
        for stop in 0..self.stops.len() {
            let island = self.island(stop).ok_or_else(|| PlanError::Unplaced(name(stop)))?;
            let way_back = std::iter::successors(Some(island), |&region| self.regions[region].parent);
            let road: Vec<usize> = way_back.take_while(|&region| new_indices[region].is_none()).collect();
            for &index in road.iter().rev() {
                let region = &self.regions[index];
                if region.role == Role::Island && index != island {
                    return Err(PlanError::OutOfOrder(name(stop), name(region.stop)));
                }
                let role = if index == island { Role::Island } else { Role::Road };
                let parent = region.parent.and_then(|parent| new_indices[parent]);
                new_indices[index] = Some(sorted.len());
                sorted.push(Region { parent, stop, role, ..region.clone() });
            }
        }
        for (index, region) in self.regions.iter().enumerate() {
            let Some(parent) = region.parent.and_then(|it| new_indices[it]).filter(|_| new_indices[index].is_none())
            else {
                continue;
            };
            new_indices[index] = Some(sorted.len());
            sorted.push(Region { parent: Some(parent), stop: sorted[parent].stop, ..region.clone() });
        }
        Ok(sorted)
    }
}
