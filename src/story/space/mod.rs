//! Story spaces. Our text format and PDDL both become a planning domain, and the steps of that
//! domain become the story's plot points.

mod actions;
mod assemble;
mod casting;
mod dictionary;
mod doubts;
mod map;
mod pddl;
mod routes;
mod spelling;
mod starts;
mod survey;
mod task;
mod telling;
mod text;

pub(crate) use map::Barriers;
pub(super) use pddl::from_pddl;
pub(crate) use survey::{LastSurvey, Survey};
pub(crate) use task::Planned;
pub(super) use text::from_text;
