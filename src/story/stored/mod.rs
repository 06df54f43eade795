//! A story as files hold it: inside a world, inside a mold, or wherever a game serialises one.
//!
//! [`format_1`] fixes the names and shapes. The working types have no serde derives, so they can
//! change freely, and the compiler then points at `read.rs` and `write.rs`.

pub(crate) mod format_1;
mod read;
mod write;

use super::Story;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

impl Serialize for Story {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        format_1::Story::from(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Story {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        format_1::Story::deserialize(deserializer).map(Story::from)
    }
}

/// Converts each item of a list. Reading gives its lists by value, so that their texts are moved and not copied.
pub(crate) fn convert_all<A, B: From<A>>(items: impl IntoIterator<Item = A>) -> Vec<B> {
    items.into_iter().map(B::from).collect()
}
