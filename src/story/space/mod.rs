//! What a story space needs once it has been read: a task for the planner, and a map to be played on.

mod map;
mod spelling;
#[cfg(feature = "study")]
pub(crate) mod study;
mod survey;
mod task;

pub(crate) use map::Openings;
pub(crate) use survey::{LastSurvey, Survey, Tale};
pub(crate) use task::Planned;
