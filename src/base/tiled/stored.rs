//! As much of Tiled's JSON as we read.

use base64::Engine;
use serde::Deserialize;
use serde_json::Value;
use std::io::Read;

#[derive(Deserialize)]
pub(super) struct Map {
    pub orientation: String,
    #[serde(default)]
    pub infinite: bool,
    pub width: i32,
    pub height: i32,
    pub tilewidth: f64,
    pub tileheight: f64,
    #[serde(default)]
    pub properties: Vec<Property>,
    #[serde(default)]
    pub tilesets: Vec<Tileset>,
    #[serde(default)]
    pub layers: Vec<Layer>,
}

#[derive(Deserialize)]
pub(super) struct Property {
    pub name: String,
    #[serde(default)]
    pub value: Value,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Tileset {
    pub firstgid: u32,
    pub source: Option<String>,
    pub tiles: Vec<TileNote>,
}

#[derive(Deserialize)]
pub(super) struct TileNote {
    pub id: u32,
    #[serde(default)]
    pub properties: Vec<Property>,
}

/// Of tiles, of objects, or of other layers.
#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Layer {
    pub name: String,
    pub data: Option<Data>,
    pub compression: String,
    pub objects: Vec<Object>,
    pub layers: Vec<Layer>,
}

pub(super) enum Data {
    Numbers(Vec<u32>),
    Base64(String),
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Object {
    pub id: u32,
    pub name: String,
    /// Tiled 1.9 calls it `class`.
    #[serde(rename = "type", alias = "class")]
    pub class: String,
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
    pub gid: u32,
    pub template: Option<String>,
    pub properties: Vec<Property>,
}

/// By hand, since an untagged enum would hold each number as a value of 32 bytes first.
impl<'de> Deserialize<'de> for Data {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Visitor;
        impl<'de> serde::de::Visitor<'de> for Visitor {
            type Value = Data;

            fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
                formatter.write_str("a layer's tiles, as numbers or in Base64")
            }

            fn visit_str<E>(self, text: &str) -> Result<Data, E> {
                Ok(Data::Base64(text.to_owned()))
            }

            fn visit_seq<A: serde::de::SeqAccess<'de>>(self, numbers: A) -> Result<Data, A::Error> {
                Vec::deserialize(serde::de::value::SeqAccessDeserializer::new(numbers)).map(Data::Numbers)
            }
        }
        deserializer.deserialize_any(Visitor)
    }
}

impl Data {
    /// It unpacks at most a little more than `count` tiles.
    pub fn tiles(self, compression: &str, count: usize) -> Result<Vec<u32>, String> {
        let packed = match self {
            Data::Numbers(tiles) => return Ok(tiles),
            Data::Base64(text) => {
                base64::prelude::BASE64_STANDARD.decode(text.trim()).map_err(|error| error.to_string())?
            }
        };
        let reader: Box<dyn Read> = match compression {
            "" => Box::new(&packed[..]),
            "zlib" => Box::new(flate2::read::ZlibDecoder::new(&packed[..])),
            "gzip" => Box::new(flate2::read::GzDecoder::new(&packed[..])),
            other => return Err(format!("they are packed with {other}, so set the map's Tile Layer Format to CSV")),
        };
        let mut bytes = Vec::new();
        reader.take(4 * count as u64 + 4).read_to_end(&mut bytes).map_err(|error| error.to_string())?;
        Ok(bytes.as_chunks().0.iter().map(|&bytes| u32::from_le_bytes(bytes)).collect())
    }
}
