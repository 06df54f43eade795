//! Maps from Tiled, as JSON or as XML.
//!
//! No path in a file is ever opened. A tileset is looked for by its file's name, among the files that were given.

mod stored;
mod xml;

use super::diagnostic::Diagnostic;
use super::grid::{Tile, TileRect};
use serde::de::DeserializeOwned;
use serde_json::Value;
use std::collections::BTreeMap;

/// The properties by which a tile says what it is.
pub(crate) const GROUND: &str = "ground";
pub(crate) const PROP: &str = "prop";
/// That of a tile that is only a part of the picture of a ground or a prop.
pub(crate) const PART: &str = "part_of";

/// In all layers of a map.
const MAX_CELLS: usize = 1 << 26;
const MAX_OBJECTS: usize = 100_000;
/// The bits of a tile's number that do not flip or turn it.
const NUMBER: u32 = 0x0fff_ffff;

#[derive(Clone, Debug, Default)]
pub(crate) struct Properties(BTreeMap<String, String>);

pub(crate) struct TiledMap {
    pub file: String,
    pub size: Tile,
    pub properties: Properties,
    /// From the bottom up, each with its name and its tiles' numbers, row by row. 0 is an empty cell.
    pub layers: Vec<(String, Vec<u32>)>,
    pub objects: Vec<Object>,
    tiles: BTreeMap<u32, Properties>,
}

pub(crate) struct Object {
    pub id: u32,
    pub class: String,
    pub name: String,
    pub tiles: TileRect,
    pub properties: Properties,
}

impl Properties {
    fn of(stored: Vec<stored::Property>) -> Self {
        let text = |value: Value| if let Value::String(text) = value { text } else { value.to_string() };
        Self(stored.into_iter().map(|property| (property.name, text(property.value))).collect())
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(String::as_str)
    }
}

/// Whether this is what Tiled calls a world: a list of maps, whose file ends in `.world` as ours do.
pub(crate) fn is_world(bytes: &[u8]) -> bool {
    const LONGEST: usize = 8 << 20;
    let text = super::text::characters("", bytes).ok().filter(|text| text.len() <= LONGEST);
    let Some(world) = text.and_then(|text| serde_json::from_str::<Value>(&text).ok()) else { return false };
    world["type"] == "world" || world["patterns"].is_array() || world["maps"][0]["fileName"].is_string()
}

/// Without its folders.
pub(crate) fn file_name(path: &str) -> String {
    super::text::composed(path.rsplit(['/', '\\']).next().unwrap_or(path))
}

fn parse<T: DeserializeOwned>(file: &str, bytes: &[u8]) -> Result<T, Diagnostic> {
    let unreadable = |why: String| {
        Diagnostic::error(file, format!("this cannot be read as a file of Tiled: {why}"), "save it from Tiled again")
    };
    if super::json::is_too_large(bytes) || bytes.iter().filter(|&&byte| byte == b'<').count() > 40 * MAX_OBJECTS {
        return Err(unreadable("it is too large".to_owned()));
    }
    let text = super::text::characters(file, bytes)?;
    match text.trim_start().starts_with('<') {
        true => xml::to_json(text.trim_start())
            .and_then(|json| serde_json::from_value(json).map_err(|error| error.to_string())),
        false => serde_json::from_str(&text).map_err(|error| error.to_string()),
    }
    .map_err(unreadable)
}

impl TiledMap {
    /// Its tilesets are among the `others`.
    pub fn read(file: &str, bytes: &[u8], others: &[(&str, &[u8])]) -> Result<Self, Diagnostic> {
        let stored: stored::Map = parse(file, bytes)?;
        let mut map = Self {
            file: file.to_owned(),
            size: Tile::new(stored.width, stored.height),
            properties: Properties::of(stored.properties),
            layers: Vec::new(),
            objects: Vec::new(),
            tiles: BTreeMap::new(),
        };
        let cells = i64::from(stored.width) * i64::from(stored.height);
        if stored.orientation != "orthogonal" || stored.infinite {
            return Err(map.mistake("this map is infinite, or not orthogonal", "change that under Map, Map Properties"));
        } else if stored.width.min(stored.height) < 1
            || cells > MAX_CELLS as i64
            || stored.tilewidth.min(stored.tileheight) < 1.0
        {
            return Err(map.mistake(
                format!("this map is {} x {} tiles, or those have no size", stored.width, stored.height),
                "resize it",
            ));
        }
        for tileset in stored.tilesets {
            map.add_tileset(tileset, others)?;
        }
        stored.layers.into_iter().try_for_each(|layer| map.add_layer(layer, [stored.tilewidth, stored.tileheight]))?;
        Ok(map)
    }

    pub fn mistake(&self, message: impl Into<String>, fix: impl Into<String>) -> Diagnostic {
        Diagnostic::error(&self.file, message, fix)
    }

    pub fn bounds(&self) -> TileRect {
        TileRect { min: Tile::default(), max: self.size - Tile::new(1, 1) }
    }

    /// What its tileset says of the tile with a number.
    pub fn tag(&self, number: u32, name: &str) -> Option<&str> {
        self.tiles.get(&number)?.get(name)
    }

    fn add_tileset(&mut self, tileset: stored::Tileset, others: &[(&str, &[u8])]) -> Result<(), Diagnostic> {
        let tiles = match tileset.source.as_deref().map(file_name) {
            Some(wanted) => {
                let missing = || {
                    self.mistake(
                        format!("its tileset `{wanted}` is not in its folder"),
                        "copy that there, or embed it in the map",
                    )
                };
                let &(file, bytes) = others.iter().find(|(name, _)| file_name(name) == wanted).ok_or_else(missing)?;
                parse::<stored::Tileset>(file, bytes)?.tiles
            }
            None => tileset.tiles,
        };
        self.tiles.extend(
            tiles.into_iter().map(|tile| (tileset.firstgid.saturating_add(tile.id), Properties::of(tile.properties))),
        );
        if self.tiles.len() > 10 * MAX_OBJECTS {
            Err(self.mistake("its tilesets have too many tiles", "remove some"))
        } else {
            Ok(())
        }
    }

    fn add_layer(&mut self, layer: stored::Layer, side: [f64; 2]) -> Result<(), Diagnostic> {
        let cells = (self.size.x * self.size.y) as usize;
        let stored::Layer { name, data, compression, objects, layers } = layer;
        if (self.layers.len() + 1) * cells > MAX_CELLS || self.objects.len() + objects.len() > MAX_OBJECTS {
            return Err(self.mistake("it has too many layers or objects", "remove some"));
        }
        if let Some(data) = data {
            let counted = |tiles: Vec<u32>| {
                if tiles.len() == cells { Ok(tiles) } else { Err(format!("there are not {cells} of them")) }
            };
            let unreadable = |why| {
                self.mistake(
                    format!("the tiles of the layer `{name}` cannot be read: {why}"),
                    "save it from Tiled again",
                )
            };
            let tiles = data.tiles(&compression, cells).and_then(counted).map_err(unreadable)?;
            self.layers.push((name, tiles.into_iter().map(|number| number & NUMBER).collect()));
        }
        for object in objects {
            let object = self.object(object, side)?;
            self.objects.push(object);
        }
        layers.into_iter().try_for_each(|inner| self.add_layer(inner, side))
    }

    /// A rectangle has the tiles that it is nearest to, and a point the one that it is on.
    fn object(&self, stored: stored::Object, [across, down]: [f64; 2]) -> Result<Object, Diagnostic> {
        let span = |start: f64, length: f64, side: f64| {
            let tiles = (length / side).round().clamp(1.0, 1e6);
            let first = ((start + length / 2.0) / side - (tiles - 1.0) / 2.0).floor().clamp(-1e6, 1e6);
            (first as i32, (first + tiles) as i32 - 1)
        };
        let ((left, right), (top, bottom)) =
            (span(stored.x, stored.width, across), span(stored.y, stored.height, down));
        let tiles = TileRect { min: Tile::new(left, top), max: Tile::new(right, bottom) };
        let which = format!("the object {} at [{left}, {top}]", stored.id);
        if stored.gid != 0 || stored.template.is_some() {
            Err(self.mistake(
                format!("{which} is a tile or a template"),
                "paint tiles on a tile layer, and detach templates",
            ))
        } else if !self.bounds().encloses(tiles) {
            Err(self.mistake(format!("{which} lies outside the map"), "move it inside"))
        } else {
            let name = super::text::composed(&stored.name);
            Ok(Object {
                id: stored.id,
                class: stored.class,
                name,
                tiles,
                properties: Properties::of(stored.properties),
            })
        }
    }
}
