//! Story spaces as planning domains: the model, the reader for PDDL, and grounding.

mod model;

pub(crate) use model::*;
