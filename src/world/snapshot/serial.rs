//! A snapshot inside another file. It is a number and a string, which every serde format can hold.

use super::{Snapshot, check_format, damaged};
use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Snapshot")]
struct Envelope {
    format: u32,
    data: String,
}

impl Serialize for Snapshot {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Envelope { format: self.format(), data: BASE64_STANDARD.encode(self.packed()) }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Snapshot {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Envelope { format, data } = Envelope::deserialize(deserializer)?;
        let packed = check_format(format).and_then(|()| BASE64_STANDARD.decode(data).map_err(damaged));
        let snapshot = packed.and_then(|packed| Self::unpack(&packed));
        snapshot.map_err(|why| de::Error::custom(format!("the snapshot of a story world cannot be used: {why}")))
    }
}
