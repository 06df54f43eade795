//! Placing facilities on a terrain so that spatial constraints hold. It knows nothing of stories.
//!
//! After Wang, Luo, Gaier, Atherton and Koch, "PlotMap: Automated Layout Design for Building Game Worlds".
//! `docs/placement.md` lists where this departs from it.

mod adjust;
mod board;
mod conflict;
mod edges;
mod habitat;
mod invent;
mod miss;
mod problem;
mod propose;
mod region;
mod rule;
mod score;
mod search;
mod shape;

pub(crate) use problem::{Conflict, Constraint, Facility, Problem, Solution};
pub(crate) use region::Regions;
pub(crate) use rule::{Direction, Rule};
