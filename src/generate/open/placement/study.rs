//! Tasks and solvers, for the benchmark and the tests. This is not part of the stable API.

use super::{Facility, Mix, Problem, Regions, Solution, Solver, Task};
use crate::base::point::Point;
use crate::base::progress::Progress;
use crate::generate::Terrain;
use std::sync::Arc;

type Layout = Vec<[f64; 2]>;

/// A task, and what is asked of its facilities besides. Clones and tasks invented from it share its index.
#[derive(Clone)]
pub struct PlacementStudy {
    task: Task,
    regions: Arc<Regions>,
    facilities: Vec<Facility>,
}

/// What a solver found.
#[derive(Clone, Debug, PartialEq)]
pub struct PlacementTrial {
    /// For each facility.
    pub positions: Layout,
    /// The constraints that do not hold.
    pub unmet: Vec<usize>,
    /// Whether no two footprints overlap.
    pub is_apart: bool,
    /// How often a single constraint was scored.
    pub evaluations: u64,
}

fn points(layout: &[[f64; 2]]) -> Vec<Point> {
    layout.iter().copied().map(Point::from).collect()
}

fn layout(points: &[Point]) -> Layout {
    points.iter().copied().map(Point::into).collect()
}

impl PlacementStudy {
    fn of(task: Task, regions: Arc<Regions>) -> Self {
        Self { facilities: vec![Facility::default(); task.ids.len()], task, regions }
    }

    fn problem(&self) -> Problem<'_> {
        Problem { facilities: self.facilities.clone(), ..self.task.problem(&self.regions, &[]) }
    }

    /// Reads a task as `storyworld place` does.
    pub fn read(bytes: &[u8]) -> Result<Self, String> {
        let task = Task::from_json(bytes)?;
        let regions = Arc::new(Regions::new(&task.terrain));
        Ok(Self::of(task, regions))
    }

    /// A task with no facilities.
    pub fn on(terrain: &Terrain) -> Self {
        let task = Task { terrain: terrain.clone(), ids: Vec::new(), constraints: Vec::new(), tags: Vec::new() };
        Self::of(task, Arc::new(Regions::new(terrain)))
    }

    /// A task on the same terrain with so many facilities and constraints, and a layout that solves it.
    pub fn invent(&self, is_balanced: bool, size: [usize; 2], seed: u64) -> (Self, Layout) {
        let (task, witness) =
            Task::invent(&self.regions, if is_balanced { Mix::Balanced } else { Mix::Paper }, size, seed);
        (Self::of(task, self.regions.clone()), layout(&witness))
    }

    /// The file of an invented task.
    pub fn to_json(&self) -> String {
        self.task.to_json()
    }

    /// The facilities, in the order of a layout.
    pub fn ids(&self) -> &[String] {
        &self.task.ids
    }

    /// Holds a facility at a point.
    pub fn pin(&mut self, facility: usize, at: [f64; 2]) {
        self.facilities[facility].pin = Some(at.into());
    }

    /// Gives all facilities one habitat, and a square footprint that reaches so far from its point.
    pub fn confine(&mut self, habitat: &[[f64; 2]], reach: f64) {
        let habitat = Arc::<[Point]>::from(points(habitat));
        let corner = Point::new(reach, reach);
        for facility in &mut self.facilities {
            facility.habitat = Some(habitat.clone());
            facility.footprint = Some([corner * -1.0, corner]);
        }
    }

    /// Each constraint's score, and whether it holds.
    pub fn scores(&self, layout: &[[f64; 2]]) -> Vec<(f64, bool)> {
        let problem = self.problem();
        let points = points(layout);
        (0..problem.constraints.len()).map(|it| (problem.score(it, &points), problem.holds(it, &points))).collect()
    }

    /// Runs the paper's solver or the default one, from a layout unless `from` is empty. `watch` is told the
    /// evaluations so far and each layout that is the best yet.
    pub fn solve(
        &self,
        by_paper: bool,
        from: &[[f64; 2]],
        seed: u64,
        effort: f64,
        mut watch: Option<&mut dyn FnMut(u64, Layout)>,
    ) -> PlacementTrial {
        let solver = if by_paper { Solver::CmaEs } else { Solver::MinConflicts };
        let problem = self.problem();
        let mut watcher = |evaluations, best: &[Point]| {
            if let Some(watch) = &mut watch {
                watch(evaluations, layout(best));
            }
        };
        let progress = Progress::default();
        let found = solver.run(&problem, &points(from), seed, effort, Some(&mut watcher), &progress);
        let Solution { positions, unmet, is_apart, evaluations, .. } = found.expect("nothing cancels it");
        PlacementTrial { positions: layout(&positions), unmet, is_apart, evaluations }
    }

    /// A small set of constraints behind a failure, and whether they are proven impossible.
    pub fn conflict(&self, trial: &PlacementTrial) -> (Vec<usize>, bool) {
        let problem = self.problem();
        let conflict = problem.conflict(&problem.solution(points(&trial.positions), 0), 0, &Progress::default());
        conflict.map(|it| (it.constraints, it.is_proven)).expect("nothing cancels it")
    }

    /// Whether the constraints are proven impossible together, with the pins.
    pub fn is_refuted(&self) -> bool {
        super::proof::Prover::new(&self.problem()).refutes(&(0..self.task.constraints.len()).collect::<Vec<_>>())
    }
}
