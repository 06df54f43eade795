//! A terrain, named facilities and their constraints.

use super::invent::{self, Mix};
use super::{Constraint, Facility, Problem, Regions};
use crate::base::point::Point;
use crate::generate::terrain::Terrain;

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
    #[cfg_attr(not(any(feature = "cli", feature = "server")), allow(dead_code))]
    pub fn invent(regions: &Regions, mix: Mix, size: [usize; 2], seed: u64) -> (Task, Vec<Point>) {
        let (constraints, witness) = invent::constraints(regions, mix, size, seed);
        let ids: Vec<String> = (0..size[0]).map(|index| format!("f{index}")).collect();
        let tags = |constraint: &Constraint| constraint.arguments.iter().map(|it| ids[it[0]].clone()).collect();
        let tags = constraints.iter().map(tags).collect();
        (Task { terrain: regions.terrain.clone(), ids, constraints, tags }, witness)
    }

    /// `regions` must be its terrain's.
    #[cfg_attr(not(any(feature = "cli", feature = "server")), allow(dead_code))]
    pub fn problem<'a>(&self, regions: &'a Regions, pins: &[(usize, Point)]) -> Problem<'a> {
        let mut facilities = vec![Facility::default(); self.ids.len()];
        for &(facility, at) in pins.iter() {
            facilities[facility].pin = Some(at);
        }
        Problem { regions, facilities, constraints: self.constraints.clone() }
    }

    /// A constraint as an English clause.
    pub fn tell(&self, constraint: usize) -> String {
        self.constraints[constraint].rule.tell(&self.tags[constraint].iter().map(String::as_str).collect::<Vec<_>>())
    }
}
