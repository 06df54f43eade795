//! Islands and bridges, found by a genetic algorithm.
//!
//! After section IV of Hartsook, Zook, Das and Riedl, "Toward Supporting Stories with Procedurally
//! Generated Game Worlds". `docs/overworld.md` lists where this departs from it.

mod fitness;
mod mapping;
mod search;
mod sites;
#[cfg(feature = "study")]
pub(crate) mod study;
mod transitions;
mod tree;

use super::GenerateError;
use super::blueprint::needs::NeedsByPlace;
use super::blueprint::{Blueprint, LayoutPlan};
use super::context::Context;
use crate::base::chance::{self, Chance};
use crate::base::grid::Tile;
use crate::base::progress::Progress;
use crate::lore::Lore;
use crate::story::Barriers;
use crate::story::{NounId, Story};
use crate::world::Preferences;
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

/// A region where plot points happen.
#[derive(Clone, Copy, Debug)]
struct Island {
    place: NounId,
    environment: EnvironmentId,
}

/// What is asked of one stretch of the story.
struct Problem<'a> {
    islands: &'a [Island],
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
    /// The place, if this is an island.
    place: Option<NounId>,
    side_path: bool,
}

/// The best space tree that fits the grid.
pub(super) struct OverworldPlan {
    /// The hero starts in the first. A parent comes before its children.
    regions: Vec<Region>,
    /// The best penalty in each generation of the search.
    curve: Vec<f32>,
}

impl LayoutPlan<'_> for OverworldPlan {
    const BARRIERS: Barriers = Barriers::OnStretches;

    fn search(Context { story, lore, settings, seed, progress, .. }: Context) -> Result<Self, GenerateError> {
        let graph = TransitionGraph::new(lore);
        let islands = islands(story, lore, &graph)?;
        let problems = stretches(&islands, &graph, settings.preferences);
        let mut chance = chance::stream(seed, "space tree");
        let mut searches = Vec::new();
        for problem in &problems {
            progress.report(SHARE * searches.len() as f32 / problems.len() as f32)?;
            searches.push(Search::run(problem, &mut chance));
        }
        map_to_grid(islands[0], &graph, &mut searches, &mut chance, progress)
    }

    fn blueprint<'b>(&'b self, context: Context<'b>, needs: &NeedsByPlace) -> Result<Blueprint<'b>, GenerateError> {
        let mut blueprint = sites::blueprint(&self.regions, context, needs)?;
        blueprint.sketch.curve.clone_from(&self.curve);
        Ok(blueprint)
    }
}

/// Maps the best trees to the grid, and goes back to the search for one that does not fit.
fn map_to_grid(
    first: Island,
    graph: &TransitionGraph,
    searches: &mut [Search],
    chance: &mut Chance,
    progress: &Progress,
) -> Result<OverworldPlan, GenerateError> {
    for _ in 0..MAPPINGS {
        progress.report(SHARE)?;
        let (mut regions, stretch_ends) = regions(first, graph, searches);
        match mapping::assign_cells(&mut regions, chance) {
            Ok(()) => return Ok(OverworldPlan { regions, curve: mean_curve(searches) }),
            Err(stuck) => searches[stretch_ends.partition_point(|&end| end <= stuck.region)].discard_best(chance),
        }
    }
    Err(GenerateError::NoLayout { attempts: MAPPINGS })
}

fn islands(story: &Story, lore: &Lore, graph: &TransitionGraph) -> Result<Vec<Island>, GenerateError> {
    let island = |&place: &NounId| {
        let noun = story.noun(place);
        let name = lore.inherited(&noun.kind, |kind| kind.environment.as_deref());
        let environment = name.and_then(|name| graph.find(name));
        let missing = || GenerateError::NoEnvironment { place: noun.name.clone(), kind: noun.kind.clone() };
        Ok(Island { place, environment: environment.ok_or_else(missing)? })
    };
    if story.itinerary.is_empty() { Err(GenerateError::NoPlaces) } else { story.itinerary.iter().map(island).collect() }
}

/// Cuts the story into even stretches. Each starts on the island where the last one ended.
fn stretches<'a>(islands: &'a [Island], graph: &'a TransitionGraph, preferences: Preferences) -> Vec<Problem<'a>> {
    let bridges = islands.len() - 1;
    let count = bridges.div_ceil(STRETCH);
    let player = PlayerModel::new(preferences);
    let stretch = |index: usize| {
        let islands = &islands[index * bridges / count..=(index + 1) * bridges / count];
        Problem { islands, graph, player, targets: Targets::new(player, graph, islands.len() - 1) }
    };
    (0..count).map(stretch).collect()
}

/// The best trees as one, depth first with side paths first, and where each stretch of it ends.
fn regions(first: Island, graph: &TransitionGraph, searches: &[Search]) -> (Vec<Region>, Vec<usize>) {
    let mut regions = Vec::new();
    let mut add = |environment, parent, place, side_path| {
        let environment = graph.name(environment).to_owned();
        regions.push(Region { environment, cell: Tile::default(), parent, place, side_path });
        regions.len() - 1
    };
    let mut route = add(first.environment, None, Some(first.place), false);
    let mut stretch_ends = Vec::new();
    for search in searches {
        for (bridge, island) in search.best().tree.bridges().zip(&search.problem.islands[1..]) {
            for span in &bridge.spans {
                route = add(span.environment, Some(route), None, false);
                span.side_path.iter().fold(route, |parent, &environment| add(environment, Some(parent), None, true));
            }
            route = add(island.environment, Some(route), Some(island.place), false);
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
