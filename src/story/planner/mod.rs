//! Planning: which stories can happen, how good they are, and which map tells the best ones.
//!
//! After Valls-Vargas, Ontañón and Zhu, "Towards Story-Based Content Generation: From Plot-Points to Maps".

mod apart;
mod budget;
#[cfg(feature = "cli")]
mod causes;
#[cfg(feature = "cli")]
pub(crate) mod dead_ends;
mod enumerate;
mod epsilon;
mod errands;
mod greedy;
mod guided;
mod landmarks;
mod logic;
mod machine;
mod map;
mod map_scorer;
mod navigator;
mod quality;
mod reduce;
mod relaxation;
mod sample;
mod search;
mod shortest;
pub(crate) mod stories;
mod table;
mod task;
mod taste;
mod walkers;
mod wandering;

#[cfg(feature = "cli")]
pub(crate) use causes::causal_links;
#[cfg(feature = "cli")]
pub(crate) use dead_ends::{DEAD_ENDS_BUDGET, DeadEnds, dead_ends};
#[cfg(feature = "study")]
pub(crate) use guided::guided_length;
pub(crate) use logic::{Condition, Effect};
pub(crate) use machine::{Machine, State};
pub(crate) use map::Edge;
pub(crate) use navigator::{Navigator, Prospect, Way};
pub(crate) use relaxation::Relaxation;
pub(crate) use search::{MapSearch, search_map};
#[cfg(feature = "cli")]
pub(crate) use shortest::shortest;
pub(crate) use shortest::{SHORTEST_BUDGET, Search};
#[cfg(feature = "cli")]
pub(crate) use stories::Coverage;
pub(crate) use stories::{Effort, Scored, Stories, stories};
pub(crate) use task::{Atom, Path, Step, StepId, Tags, Task, Walk};
#[cfg(any(feature = "cli", feature = "ui"))]
pub(crate) use taste::FEATURES;
pub(crate) use taste::{Aggregation, Taste};
