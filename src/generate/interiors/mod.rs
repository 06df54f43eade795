//! What stands in a room: the two generators that arrange furniture, and learning a motif from examples.

pub(crate) mod arrange;
#[cfg(feature = "cli")]
pub(crate) mod learn;
#[cfg(any(feature = "cli", test))]
pub(crate) mod single_room;
