//! Story spaces as planning domains: the model, the reader for PDDL, and grounding.

mod actor;
mod geography;
pub(crate) mod ground;
mod implied;
mod model;
mod pddl;
mod universe;

pub(crate) use geography::Hints;
pub(crate) use ground::{explain_unreachable, ground};
pub(crate) use model::*;
pub(crate) use pddl::{is_pddl, read_pddl};
