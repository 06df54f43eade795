//! Planning: which stories can happen, how good they are, and which map tells the best ones.
//!
//! After Valls-Vargas, Ontañón and Zhu, "Towards Story-Based Content Generation: From Plot-Points to Maps".

mod logic;
mod task;

pub(crate) use logic::{Condition, Effect};
pub(crate) use task::{Atom, Path, Step, StepId, Tags, Task, Walk};
