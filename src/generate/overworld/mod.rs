//! Islands and bridges, found by a genetic algorithm.
//!
//! After section IV of Hartsook, Zook, Das and Riedl, "Toward Supporting Stories with Procedurally
//! Generated Game Worlds". `docs/research/game-forge.md` lists where this departs from it.

mod branching;
mod fitness;
mod mapping;
mod plan;
mod search;
mod shortcuts;
mod sites;
#[cfg(feature = "study")]
pub(crate) mod study;
mod transitions;
mod tree;

pub use plan::{PlanError, RegionPlan, Stop};

use super::GenerateError;
use super::barriers::Barriers;
use super::blueprint::needs::NeedsByPlace;
use super::blueprint::{Blueprint, LayoutPlan};
use super::context::Context;
use super::nesting::Nests;
use crate::base::chance::{self, Chance};
use crate::base::grid::Tile;
use crate::base::progress::Progress;
use fitness::{PlayerModel, Targets};
use search::Search;
use transitions::{EnvironmentId, TransitionGraph};

/// The most bridges that evolve together. A mutation changes one node, so one population for a
/// whole long story would need both more generations and more work in each.
const STRETCH: usize = 9;
/// How many space trees may fail to fit the grid.
const MAPPINGS: usize = 32;
/// The share of a generation's progress that the search stands for.
const SHARE: f32 = 0.3;

/// What is asked of one stretch of the story.
struct Problem<'a> {
    /// For each bridge, the environments of the islands that it leads from and to.
    ends: &'a [[EnvironmentId; 2]],
    graph: &'a TransitionGraph<'a>,
    player: PlayerModel,
    targets: Targets,
}

/// A node of the space tree, in its own cell of a grid.
#[derive(Clone, Debug)]
struct Region {
    /// A name in the lore.
    environment: String,
    /// One step from the parent's cell.
    cell: Tile,
    parent: Option<usize>,
    /// The index of the stop that it is, or that its road leads to.
    stop: usize,
    role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Role {
    Island,
    Road,
    SidePath,
}

/// The best space tree that fits the grid.
pub(super) struct OverworldPlan {
    /// The hero starts in the first. A parent comes before its children.
    regions: Vec<Region>,
    /// The best penalty in each generation of the search.
    curve: Vec<f32>,
}

impl LayoutPlan<'_> for OverworldPlan {
    const NESTS: Nests = Nests::AlongRoads;
    const BARRIERS: Barriers = Barriers::OnRoads;

    fn search(context: Context) -> Result<Self, GenerateError> {
        let Context { lore, settings, nesting, travels, seed, progress, .. } = context;
        if let Some((name, layout)) = &settings.extensions.layout {
            let mut plan = RegionPlan::new(context);
            let regions = (layout.0.0)(&mut plan).and_then(|()| Ok(plan.finish()?));
            let regions =
                regions.map_err(|why| GenerateError::Extension { name: name.clone(), why: why.to_string() })?;
            return Ok(Self { regions, curve: Vec::new() });
        }
        let graph = TransitionGraph::new(lore);
        let islands: Vec<EnvironmentId> = nesting.stops.iter().map(|stop| graph.id(&stop.environment)).collect();
        let ends: Vec<_> = (1..islands.len()).map(|stop| [islands[travels.parents[stop]], islands[stop]]).collect();
        let player = match travels.is_chain() {
            true => PlayerModel::new(settings.preferences),
            false => PlayerModel::among_hubs(settings.preferences),
        };
        let problems = stretches(&ends, &graph, player);
        let mut chance = chance::stream(seed, "space tree");
        let mut searches = Vec::new();
        for problem in &problems {
            progress.report(SHARE * searches.len() as f32 / problems.len() as f32)?;
            searches.push(Search::run(problem, &mut chance));
        }
        let regions = match travels.is_chain() {
            true => map_chain(islands[0], &graph, &mut searches, &mut chance, progress)?,
            false => {
                let bridges: Vec<_> = searches.iter().flat_map(|search| search.best().tree.bridges()).collect();
                let map = |_| branching::map(&islands, &travels.parents, &bridges, &graph, &mut chance);
                (0..MAPPINGS).find_map(map).ok_or(GenerateError::NoLayout { attempts: MAPPINGS })?
            }
        };
        Ok(Self { regions, curve: mean_curve(&searches) })
    }

    fn blueprint<'b>(&'b self, context: Context<'b>, needs: &NeedsByPlace) -> Result<Blueprint<'b>, GenerateError> {
        let mut blueprint = sites::blueprint(&self.regions, context, needs)?;
        blueprint.parents = Some(self.parents());
        blueprint.shortcuts = shortcuts::choose(&self.regions, context);
        blueprint.sketch.curve.clone_from(&self.curve);
        Ok(blueprint)
    }
}

impl OverworldPlan {
    /// For each stop, the last one on the way there.
    fn parents(&self) -> Vec<usize> {
        let regions = &self.regions;
        let parent = |island: &Region| {
            let mut way_back = std::iter::successors(island.parent, |&region| regions[region].parent);
            way_back.find(|&region| regions[region].role == Role::Island).map_or(0, |region| regions[region].stop)
        };
        regions.iter().filter(|region| region.role == Role::Island).map(parent).collect()
    }
}

/// Maps the best trees to the grid, and goes back to the search for one that does not fit.
fn map_chain(
    first: EnvironmentId,
    graph: &TransitionGraph,
    searches: &mut [Search],
    chance: &mut Chance,
    progress: &Progress,
) -> Result<Vec<Region>, GenerateError> {
    for _ in 0..MAPPINGS {
        progress.report(SHARE)?;
        let (mut regions, stretch_ends) = chain(first, graph, searches);
        match mapping::assign_cells(&mut regions, chance) {
            Ok(()) => return Ok(regions),
            Err(stuck) => searches[stretch_ends.partition_point(|&end| end <= stuck.region)].discard_best(chance),
        }
    }
    Err(GenerateError::NoLayout { attempts: MAPPINGS })
}

/// Cuts the bridges into even stretches.
fn stretches<'a>(ends: &'a [[EnvironmentId; 2]], graph: &'a TransitionGraph, player: PlayerModel) -> Vec<Problem<'a>> {
    let count = ends.len().div_ceil(STRETCH);
    let stretch = |index: usize| {
        let ends = &ends[index * ends.len() / count..(index + 1) * ends.len() / count];
        Problem { ends, graph, player, targets: Targets::new(player, graph, ends.len()) }
    };
    (0..count).map(stretch).collect()
}

/// The best trees as one, depth first with side paths first, and where each stretch of it ends.
fn chain(first: EnvironmentId, graph: &TransitionGraph, searches: &[Search]) -> (Vec<Region>, Vec<usize>) {
    let mut regions = Vec::new();
    let mut add = |environment, parent, stop, role| {
        let environment = graph.name(environment).to_owned();
        regions.push(Region { environment, cell: Tile::default(), parent, stop, role });
        regions.len() - 1
    };
    let mut stop = 0;
    let mut route = add(first, None, stop, Role::Island);
    let mut stretch_ends = Vec::new();
    for search in searches {
        for (bridge, &[_, island]) in search.best().tree.bridges().zip(search.problem.ends) {
            stop += 1;
            for span in &bridge.spans {
                route = add(span.environment, Some(route), stop, Role::Road);
                span.side_path.iter().fold(route, |parent, &next| add(next, Some(parent), stop, Role::SidePath));
            }
            route = add(island, Some(route), stop, Role::Island);
        }
        stretch_ends.push(route + 1);
    }
    (regions, stretch_ends)
}

/// The mean of the learning curves. A search that has stopped counts with its last penalty.
fn mean_curve(searches: &[Search]) -> Vec<f32> {
    let generations = searches.iter().map(|search| search.curve.len()).max().unwrap_or(0);
    let penalty = |search: &Search, generation: usize| search.curve[generation.min(search.curve.len() - 1)];
    let mean = |at| searches.iter().map(|search| penalty(search, at)).sum::<f32>() / searches.len() as f32;
    (0..generations).map(mean).collect()
}
