//! From a space tree that is a chain to cells of a grid, depth first with backtracking.

use super::{Region, Role};
use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use rand::RngExt;
use std::collections::HashSet;

/// How many cells may be tried for each region, on average.
const BUDGET: usize = 64;
/// How much a step towards the first island is favoured, against a random draw from 0 to 1. It
/// curls the route into one landmass, and favours no point of the compass.
const PULL: f32 = 0.3;

/// The budget ran out before this region had a cell.
#[derive(Debug)]
pub(super) struct Stuck {
    pub region: usize,
}

/// Gives each region a free cell beside its parent's. A side path comes before the route goes on.
pub(super) fn assign_cells(regions: &mut [Region], chance: &mut Chance) -> Result<(), Stuck> {
    let mut grid = Grid::new(regions[0].cell);
    // For each region from the second to the one being placed, the cells that it has yet to try.
    let mut untried: Vec<Vec<Tile>> = Vec::new();
    let mut next = 1;
    let mut furthest = 1;
    for _ in 0..BUDGET * regions.len() {
        let Some(parent) = regions.get(next).and_then(|region| region.parent) else { return Ok(()) };
        if untried.len() < next {
            untried.push(random_directions(regions[parent].cell, chance));
        }
        match untried[next - 1].pop() {
            Some(cell) if grid.take(cell) => {
                regions[next].cell = cell;
                let head = regions[..=next]
                    .iter()
                    .rfind(|region| region.role != Role::SidePath)
                    .map_or(cell, |head| head.cell);
                if grid.has_way_out(head) {
                    next += 1;
                    furthest = furthest.max(next);
                } else {
                    grid.free(cell);
                }
            }
            Some(_) => {}
            None if next == 1 => break,
            None => {
                untried.pop();
                next -= 1;
                grid.free(regions[next].cell);
            }
        }
    }
    Err(Stuck { region: furthest.min(regions.len() - 1) })
}

/// The four cells around `cell`, the one to try first at the end.
pub(super) fn random_directions(cell: Tile, chance: &mut Chance) -> Vec<Tile> {
    let distance = |cell: Tile| libm::sqrtf(cell.squared_distance(Tile::default()) as f32);
    let mut scored = cell.neighbours().map(|next| (chance.random::<f32>() - PULL * distance(next), next));
    scored.sort_by(|a, b| a.0.total_cmp(&b.0));
    scored.map(|(_, next)| next).to_vec()
}

pub(super) struct Grid {
    taken: HashSet<Tile>,
    /// Holds every cell that was ever taken.
    bounds: TileRect,
}

impl Grid {
    pub fn new(first: Tile) -> Self {
        Self { taken: HashSet::from([first]), bounds: TileRect::of(first) }
    }

    pub fn is_free(&self, cell: Tile) -> bool {
        !self.taken.contains(&cell)
    }

    pub fn free(&mut self, cell: Tile) {
        self.taken.remove(&cell);
    }

    /// False if it is taken already.
    pub fn take(&mut self, cell: Tile) -> bool {
        self.bounds = self.bounds.including(cell);
        self.taken.insert(cell)
    }

    /// Whether a straight lane of free cells, soon three wide, leads from `cell` to the open sea.
    /// Without this look ahead, a route that has wandered into a pocket would try every way to
    /// fill it before it backed out.
    pub fn has_way_out(&self, cell: Tile) -> bool {
        let is_free = |cell: Tile| self.is_free(cell);
        Tile::STEPS.into_iter().any(|step| {
            let aside = Tile::new(step.y, step.x);
            let mut lane = (2..).map(|count| cell + step * count).take_while(|&cell| self.bounds.contains(cell));
            is_free(cell + step) && lane.all(|cell| is_free(cell) && is_free(cell + aside) && is_free(cell - aside))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::chance::stream;

    fn region(parent: Option<usize>, side_path: bool) -> Region {
        let role = if side_path { Role::SidePath } else { Role::Road };
        Region { environment: String::new(), cell: Tile::default(), parent, stop: 0, role }
    }

    #[test]
    fn a_long_route_with_a_side_path_at_every_other_node_fits() {
        let mut regions = vec![region(None, false)];
        let mut route = 0;
        for node in 0..500 {
            regions.push(region(Some(route), false));
            route = regions.len() - 1;
            regions.extend((0..node % 2 * 3).map(|depth| region(Some(route + depth), true)));
        }
        let fitted = (0..20).filter(|&seed| assign_cells(&mut regions, &mut stream(seed, "test")).is_ok()).count();
        assert_eq!(fitted, 20);
        assert_eq!(regions.iter().map(|region| region.cell).collect::<HashSet<_>>().len(), regions.len());
        assert!(regions[1..].iter().all(|region| region.cell.steps_to(regions[region.parent.unwrap()].cell) == 1));
    }

    #[test]
    fn a_tree_that_cannot_fit_names_the_region_without_a_cell() {
        let mut regions = vec![region(None, false)];
        regions.extend((0..5).map(|_| region(Some(0), false)));
        assert_eq!(assign_cells(&mut regions, &mut stream(0, "test")).unwrap_err().region, 5);
    }
}
