//! A terrain, named facilities and their constraints, and the ways to solve that.

use super::invent::{self, Mix};
use super::search::Search;
use super::{Constraint, Facility, Problem, Regions, Solution, Watcher};
use crate::Progress;
use crate::progress::Cancelled;
use crate::terrain::{Point, Terrain};

#[derive(Clone)]
pub(crate) struct Task {
    pub terrain: Terrain,
    pub ids: Vec<String>,
    pub constraints: Vec<Constraint>,
    /// For each constraint, the tags that are its arguments.
    pub tags: Vec<Vec<String>>,
}

impl Task {
    /// A task by the paper's Algorithm 1, and a layout that solves it. `size` counts facilities and constraints.
    /// It has fewer constraints if no more are true of that layout.
    pub fn invent(regions: &Regions, mix: Mix, size: [usize; 2], seed: u64) -> (Task, Vec<Point>) {
        let (constraints, witness) = invent::constraints(regions, mix, size, seed);
        let ids: Vec<String> = (0..size[0]).map(|index| format!("f{index}")).collect();
        let tags = |constraint: &Constraint| constraint.arguments.iter().map(|it| ids[it[0]].clone()).collect();
        let tags = constraints.iter().map(tags).collect();
        (Task { terrain: regions.terrain.clone(), ids, constraints, tags }, witness)
    }

    /// `regions` must be its terrain's.
    pub fn problem<'a>(&self, regions: &'a Regions, pins: &[(usize, Point)]) -> Problem<'a> {
        let mut facilities = vec![Facility::default(); self.ids.len()];
        pins.iter().for_each(|&(facility, at)| facilities[facility].pin = Some(at));
        Problem { regions, facilities, constraints: self.constraints.clone() }
    }

    /// A constraint as an English clause.
    pub fn tell(&self, constraint: usize) -> String {
        self.constraints[constraint].rule.tell(&self.tags[constraint].iter().map(String::as_str).collect::<Vec<_>>())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Solver {
    /// Moves one facility at a time
    MinConflicts,
    /// The paper's: CMA-ES with restarts and a doubling population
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

impl Problem<'_> {
    /// Rounds each position to two decimals, unless it is pinned, is as in `from`, or would break a constraint.
    pub fn rounded(&self, solution: Solution, from: &[Point]) -> Solution {
        let Solution { mut positions, unmet, evaluations, trails, .. } = solution;
        let mut held = vec![Vec::new(); positions.len()];
        for index in (0..self.constraints.len()).filter(|index| unmet.binary_search(index).is_err()) {
            self.constraints[index].facilities().into_iter().for_each(|facility| held[facility].push(index));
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
