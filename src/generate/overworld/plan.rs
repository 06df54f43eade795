//! A game's own layout: a tree of regions on a grid, in place of the one that the search would find.

use super::{Region, Role};
use crate::base::grid::Tile;
use crate::generate::context::Context;
use crate::lore::Lore;
use std::collections::BTreeMap;

/// What lies where, on a grid whose cells are regions. The first stop lies at 0, 0, and all else grows from there.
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

/// What gets one region: a place, or a building or a settlement with all the places in it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stop {
    /// That of the place, the building or the settlement.
    pub name: String,
    /// The lore's name for its land.
    pub environment: String,
    /// The index of the stop from which the story first goes there. No way there may lead through a later stop.
    pub reached_from: usize,
}

/// What is wrong with a [`RegionPlan`].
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

    /// In the order in which the story first goes there.
    pub fn stops(&self) -> &[Stop] {
        &self.stops
    }

    /// To draw all chance from.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// Whether a cell has no region yet.
    pub fn is_free(&self, cell: Tile) -> bool {
        !self.cells.contains_key(&cell)
    }

    /// Adds wild land one `step` from a region, with a road between the two, and gives its cell. Wilds that lead to no
    /// stop are a side path, with something to find at its end.
    pub fn add_wilds(&mut self, from: Tile, step: Tile, environment: &str) -> Result<Tile, PlanError> {
        if !self.lore.environments.contains_key(environment) {
            return Err(PlanError::UnknownEnvironment(environment.to_owned()));
        }
        self.add(from, step, environment.to_owned(), None)
    }

    /// The same for the stop with an index.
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
