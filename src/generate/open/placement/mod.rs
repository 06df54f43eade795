//! Placing facilities on a terrain so that spatial constraints hold. It knows nothing of stories.
//!
//! After Wang, Luo, Gaier, Atherton and Koch, "PlotMap: Automated Layout Design for Building Game Worlds".
//! `docs/placement.md` lists where this departs from it.

mod adjust;
#[cfg(feature = "learn")]
pub(crate) mod agent;
mod conflict;
mod domain;
mod edges;
mod eigen;
mod evolve;
mod file;
mod habitat;
mod invent;
mod miss;
mod problem;
mod proof;
mod propose;
mod region;
mod score;
mod search;
mod shape;
mod solver;
mod strategy;
#[cfg(feature = "study")]
pub(crate) mod study;
mod task;
#[cfg(test)]
mod tests;
mod tracked;

pub(crate) use adjust::travel;
pub(crate) use evolve::MAX_EVOLVED;
pub(crate) use file::{LAYOUT_FORMAT, MAX_CHOICES, MAX_FACILITIES};
pub(crate) use invent::Mix;
pub(crate) use problem::{Conflict, Constraint, Facility, Problem, Solution, Watcher};
pub(crate) use region::Regions;
pub(crate) use solver::Solver;
pub(crate) use task::Task;
