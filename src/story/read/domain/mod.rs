//! Story spaces as planning domains: the model, the reader for PDDL, and grounding.

mod actor;
mod geography;
pub(crate) mod ground;
mod implied;
mod model;
mod pddl;
mod sorts;
mod state;
mod universe;

pub(crate) use geography::Hints;
pub(crate) use ground::{explain_unreachable, ground};
pub(crate) use model::*;
pub(crate) use pddl::{Purpose, action_names, has_solution, is_pddl, read_pddl, read_solution};
pub(crate) use sorts::{LYING, Sort};
pub(crate) use state::{Obstacle, State};
