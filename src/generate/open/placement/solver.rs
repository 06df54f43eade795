//! The choice of a solver, and the rounding of what it finds.

use super::search::Search;
use super::{Problem, Solution, Watcher};
use crate::base::point::Point;
use crate::base::progress::{Cancelled, Progress};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "server", derive(bevy::ecs::component::Component))]
pub(crate) enum Solver {
    /// Moves one facility at a time.
    #[default]
    MinConflicts,
    /// The paper's: CMA-ES with restarts and a doubling population.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    CmaEs,
}

impl Solver {
    /// Solves from nothing, or from the layout `from` unless that is empty. An adjustment is not watched.
    pub fn run<'a>(
        self,
        problem: &'a Problem,
        from: &[Point],
        seed: u64,
        effort: f64,
        watcher: Option<Watcher<'a>>,
        progress: &'a Progress,
    ) -> Result<Solution, Cancelled> {
        match self {
            Solver::CmaEs => problem.evolve(from, seed, effort, watcher, progress),
            Solver::MinConflicts if !from.is_empty() => problem.adjust_with(from, seed, effort, progress),
            Solver::MinConflicts => {
                let mut search = Search::new(problem, &[], seed, progress);
                search.watcher = watcher;
                search.solve(problem.budget(effort))
            }
        }
    }
}

#[cfg(feature = "cli")]
impl Problem<'_> {
    /// Rounds each position to two decimals, unless it is pinned, is as in `from`, or would break a constraint.
    pub fn rounded(&self, solution: Solution, from: &[Point]) -> Solution {
        let Solution { mut positions, unmet, evaluations, trails, .. } = solution;
        let mut held = vec![Vec::new(); positions.len()];
        for index in (0..self.constraints.len()).filter(|index| unmet.binary_search(index).is_err()) {
            for facility in self.constraints[index].facilities() {
                held[facility].push(index);
            }
        }
        let exact = positions.clone();
        let is_loose = |&it: &usize| self.facilities[it].pin.is_none() && from.get(it) != Some(&exact[it]);
        for facility in (0..positions.len()).filter(is_loose) {
            positions[facility] = <[f64; 2]>::from(exact[facility]).map(|it| (it * 100.0).round() / 100.0).into();
        }
        // Going back can break a neighbour's constraint in turn, but with all back, all holds.
        let mut doubtful: Vec<usize> =
            (0..self.constraints.len()).filter(|it| unmet.binary_search(it).is_err()).collect();
        while let Some(index) = doubtful.pop() {
            if !self.holds(index, &positions) {
                for facility in self.constraints[index].facilities() {
                    if std::mem::replace(&mut positions[facility], exact[facility]) != exact[facility] {
                        doubtful.extend(&held[facility]);
                    }
                }
            }
        }
        Solution { trails, ..self.solution(positions, evaluations) }
    }
}
