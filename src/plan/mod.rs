//! Planning: which stories can happen, how good they are, and which map tells the best ones.
//!
//! After Valls-Vargas, Ontañón and Zhu, "Towards Story-Based Content Generation: From Plot-Points to Maps".

mod budget;
mod greedy;
mod logic;
mod machine;
mod navigator;
mod reduce;
mod relaxation;
mod shortest;
mod table;
mod task;

pub(crate) use logic::{Condition, Effect};
pub(crate) use machine::{Machine, State};
pub(crate) use navigator::{Navigator, Way};
pub(crate) use relaxation::Relaxation;
pub(crate) use shortest::{SHORTEST_BUDGET, Search, shortest};
pub(crate) use task::{Atom, Path, Step, StepId, Tags, Task, Walk};
