//! What a flow and a story space share: the outcomes of a scene, counts, quests, endings and chats.

mod change;
mod outcomes;
mod passages;
mod quests;
mod sights;

pub(super) use change::{Change, Deeds};
pub(super) use outcomes::{Outcome, outcomes};
pub(super) use passages::{Passages, has_last_resort};
pub(super) use quests::Quests;
pub(super) use sights::{Moment, Sight, sights};
