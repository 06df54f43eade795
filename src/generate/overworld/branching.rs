//! From a space tree with hubs to cells of a grid.
//!
//! A cell has four sides, and a hub may have more roads. So a later road forks from an earlier one, as near to
//! the hub as there is room. Islands are placed in the story's order, so none lies behind a barrier that opens later.

use super::mapping::{Grid, random_directions};
use super::transitions::{EnvironmentId, TransitionGraph};
use super::tree::{Bridge, Span};
use super::{Region, Role};
use crate::base::chance::Chance;
use crate::base::grid::Tile;
use std::collections::BTreeMap;

/// How many cells may be tried for one road from one region.
const BUDGET: usize = 120;

/// `bridges[n]` leads to island `n + 1`, from island `parents[n + 1]`. `None` if one finds no room.
pub(super) fn map(
    islands: &[EnvironmentId],
    parents: &[usize],
    bridges: &[&Bridge],
    graph: &TransitionGraph,
    chance: &mut Chance,
) -> Option<Vec<Region>> {
    let mut roads_to_come = vec![0; islands.len()];
    let mut longest = vec![0; islands.len()];
    for (&parent, bridge) in parents[1..].iter().zip(bridges) {
        roads_to_come[parent] += 1;
        longest[parent] = bridge.spans.len().max(longest[parent]);
    }
    let origin = Tile::default();
    let mut mapper = Mapper {
        graph,
        regions: Vec::new(),
        environments: Vec::new(),
        grid: Grid::new(origin),
        forks: vec![Vec::new(); islands.len()],
        hubs: BTreeMap::new(),
        side_paths: Vec::new(),
    };
    mapper.add_island(islands[0], origin, None, 0, roads_to_come[0]);
    for (stop, bridge) in (1..).zip(bridges) {
        let from = parents[stop];
        let road =
            Road { from, to: stop, island: islands[stop], onward: roads_to_come[stop], least: longest[from] / 2 + 1 };
        mapper.add_road(road, &bridge.spans, chance)?;
    }
    mapper.add_side_paths(chance);
    Some(mapper.regions)
}

#[derive(Clone, Copy)]
struct Road {
    from: usize,
    to: usize,
    island: EnvironmentId,
    /// How many roads will leave the island that it leads to.
    onward: usize,
    /// Its fewest regions: over half of the longest road from the same hub, so that no errand is far nearer than another.
    least: usize,
}

struct Mapper<'a> {
    graph: &'a TransitionGraph<'a>,
    regions: Vec<Region>,
    environments: Vec<EnvironmentId>,
    grid: Grid,
    /// For each island, itself and the regions of the roads that leave it, each after its steps from there.
    forks: Vec<Vec<(usize, usize)>>,
    /// The cells of the islands that more roads will leave, and how many.
    hubs: BTreeMap<Tile, usize>,
    /// Each with the region that it leaves. They wait, so that none is in the way of a road.
    side_paths: Vec<(usize, &'a [EnvironmentId])>,
}

impl<'a> Mapper<'a> {
    fn add(&mut self, environment: EnvironmentId, cell: Tile, parent: Option<usize>, stop: usize, role: Role) -> usize {
        self.grid.take(cell);
        self.environments.push(environment);
        self.regions.push(Region { environment: self.graph.name(environment).to_owned(), cell, parent, stop, role });
        self.regions.len() - 1
    }

    fn add_island(
        &mut self,
        environment: EnvironmentId,
        cell: Tile,
        parent: Option<usize>,
        stop: usize,
        onward: usize,
    ) {
        let region = self.add(environment, cell, parent, stop, Role::Island);
        self.forks[stop].push((0, region));
        if onward > 0 {
            self.hubs.insert(cell, onward);
        }
    }

    /// Starts at the hub or on one of its roads, or if those are hemmed in, at the nearest region that is not.
    fn add_road(&mut self, road: Road, spans: &'a [Span], chance: &mut Chance) -> Option<()> {
        let mut forks = self.forks[road.from].clone();
        forks.sort_unstable();
        let hub = self.regions[forks[0].1].cell;
        if let Some(left) = self.hubs.remove(&hub).filter(|&left| left > 1) {
            self.hubs.insert(hub, left - 1);
        }
        if forks.into_iter().any(|fork| self.try_road(road, spans, fork, hub, chance)) {
            return Some(());
        }
        let steps = |region: usize| (self.regions[region].cell.steps_to(hub) as usize, region);
        let mut others: Vec<(usize, usize)> = (0..self.regions.len()).map(steps).collect();
        others.sort_unstable();
        others.into_iter().any(|fork| self.try_road(road, spans, fork, hub, chance)).then_some(())
    }

    fn try_road(
        &mut self,
        road: Road,
        spans: &'a [Span],
        fork: (usize, usize),
        hub: Tile,
        chance: &mut Chance,
    ) -> bool {
        let (shared, mut parent) = fork;
        let start = self.regions[parent].cell;
        if !start.neighbours().into_iter().any(|next| self.grid.is_free(next)) {
            return false;
        }
        // What it shares with another road counts towards its length.
        let spans = &spans[shared.min(spans.len() - 1)..];
        let joint = self.graph.join(self.environments[parent], spans[0].environment, chance);
        let joint = joint.into_iter().map(|environment| (environment, &[][..]));
        let mut route: Vec<_> = joint.chain(spans.iter().map(|span| (span.environment, &span.side_path[..]))).collect();
        let last = (spans[spans.len() - 1].environment, &[][..]);
        route.resize(route.len().max(road.least.saturating_sub(shared)), last);
        let mut cells = vec![start];
        let mut budget = BUDGET;
        if !self.walk(&mut cells, route.len() + 1, road, hub, &mut budget, chance) {
            return false;
        }
        for (steps, ((environment, side_path), &cell)) in (shared + 1..).zip(route.into_iter().zip(&cells[1..])) {
            parent = self.add(environment, cell, Some(parent), road.to, Role::Road);
            self.forks[road.from].push((steps, parent));
            self.side_paths.push((parent, side_path));
        }
        self.add_island(road.island, cells[cells.len() - 1], Some(parent), road.to, road.onward);
        true
    }

    /// Adds so many free cells to a path, depth first, each further from the hub if it can be.
    fn walk(
        &mut self,
        cells: &mut Vec<Tile>,
        left: usize,
        road: Road,
        hub: Tile,
        budget: &mut usize,
        chance: &mut Chance,
    ) -> bool {
        let last = cells[cells.len() - 1];
        if left == 0 {
            let free_sides = last.neighbours().into_iter().filter(|&next| self.grid.is_free(next)).count();
            return road.onward == 0 || free_sides >= road.onward.min(3) && self.grid.has_way_out(last);
        }
        let mut steps = random_directions(last, chance);
        steps.sort_by_key(|next| next.steps_to(hub) > last.steps_to(hub));
        while let Some(next) = steps.pop().filter(|_| *budget > 0) {
            if self.crowds_a_hub(next, cells[0]) || !self.grid.take(next) {
                continue;
            }
            *budget -= 1;
            cells.push(next);
            if self.walk(cells, left - 1, road, hub, budget, chance) {
                return true;
            }
            cells.pop();
            self.grid.free(next);
        }
        false
    }

    /// The cells beside a hub are kept for its own roads.
    fn crowds_a_hub(&self, cell: Tile, start: Tile) -> bool {
        cell.neighbours().iter().any(|next| *next != start && self.hubs.contains_key(next))
    }

    /// A side path ends early where there is no room.
    fn add_side_paths(&mut self, chance: &mut Chance) {
        for (mut parent, environments) in std::mem::take(&mut self.side_paths) {
            for &environment in environments {
                let Region { cell, stop, .. } = self.regions[parent];
                let free = random_directions(cell, chance).into_iter().rfind(|&next| self.grid.is_free(next));
                let Some(next) = free else { break };
                parent = self.add(environment, next, Some(parent), stop, Role::SidePath);
            }
        }
    }
}
