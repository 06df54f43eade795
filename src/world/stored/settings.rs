//! The settings that a game may keep in files of its own. They have the same shape there as in a world.

use super::format_1;
use crate::world::{Furnishing, Pins, Preferences, RoomGenerator};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

impl Serialize for Preferences {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        format_1::Preferences::from(*self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Preferences {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        format_1::Preferences::deserialize(deserializer).map(Self::from)
    }
}

impl Serialize for Furnishing {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        format_1::Furnishing::from(*self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Furnishing {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        format_1::Furnishing::deserialize(deserializer).map(Self::from)
    }
}

impl Serialize for RoomGenerator {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        format_1::RoomGenerator::from(*self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for RoomGenerator {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        format_1::RoomGenerator::deserialize(deserializer).map(Self::from)
    }
}

impl Serialize for Pins {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        format_1::Pins::from(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Pins {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        format_1::Pins::deserialize(deserializer).map(Self::from)
    }
}
