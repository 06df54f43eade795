//! Tiled's map format, version 1.10. Each map is a file of its own.

use super::atlas::{Atlas, SOLID, TileId, numbered};
use super::level::{Level, TileLayer};
use super::objects::Object;
use super::{Editor, SideFile, read_back, tmx};
use crate::world::GameWorld;
use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde::Serialize;
use serde_json::{Value, json};

const FRAME_MILLISECONDS: u32 = 250;

/// The tiles are kept out of `Value`, which would take eight times the memory.
#[derive(Serialize)]
pub(super) struct File {
    #[serde(flatten)]
    pub head: Value,
    pub layers: Vec<Layer>,
}

#[derive(Serialize)]
pub(super) struct Layer {
    #[serde(flatten)]
    pub head: Value,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub data: Vec<u32>,
}

struct Writer<'a> {
    world: &'a GameWorld,
    /// The world as a file.
    packed: Vec<u8>,
    atlas: &'a Atlas,
    /// The number of each page's first tile. 0 is an empty cell.
    firsts: Vec<u32>,
    stem: &'a str,
    form: Editor,
}

pub(super) fn files(
    world: &GameWorld,
    levels: &[Level],
    atlas: &Atlas,
    stem: &str,
    form: Editor,
) -> (Vec<u8>, Vec<SideFile>) {
    let first = |page: usize| 1 + (0..page).map(|earlier| atlas.columns * atlas.rows(earlier)).sum::<u32>();
    let firsts = (0..atlas.pages.len()).map(first).collect();
    let writer = Writer { world, packed: world.to_bytes(), atlas, firsts, stem, form };
    let file = |(index, level)| {
        let map = writer.map(level, index);
        let bytes = match form {
            Editor::TiledXml => tmx::write(&map),
            _ => serde_json::to_vec(&map).expect("a map is plain data"),
        };
        SideFile { suffix: writer.suffix(index), bytes }
    };
    let mut files: Vec<SideFile> = levels.iter().enumerate().map(file).collect();
    (files.remove(0).bytes, files)
}

impl Writer<'_> {
    fn suffix(&self, map: usize) -> String {
        if map == 0 { self.form.ending().to_owned() } else { format!(".{map}{}", self.form.ending()) }
    }

    fn number(&self, TileId { page, index }: TileId) -> u32 {
        self.firsts[page] + index
    }

    /// The first map holds the whole world, which is what makes it possible to read it back.
    fn map(&self, level: &Level, index: usize) -> File {
        let (world, side, layers) = (self.world, self.atlas.side, self.layers(level));
        let mut about = vec![
            ("name", json!(level.map.name)),
            ("seed", json!(world.seed.to_string())),
            ("title", json!(world.story.title)),
            (read_back::PART_OF, json!(read_back::part_name(index, &self.packed))),
        ];
        if index == 0 {
            about.push((read_back::WORLD, json!(BASE64_STANDARD.encode(&self.packed))));
        }
        let head = json!({
            "type": "map", "version": "1.10", "orientation": "orthogonal", "renderorder": "right-down", "infinite": false,
            "width": level.map.width, "height": level.map.height, "tilewidth": side, "tileheight": side,
            "backgroundcolor": level.background, "nextlayerid": layers.len() + 1, "nextobjectid": level.objects.len() + 1,
            "properties": about.iter().map(property).collect::<Vec<_>>(),
            "tilesets": (0..self.atlas.pages.len()).map(|page| self.tileset(page)).collect::<Vec<_>>(),
        });
        File { head, layers }
    }

    fn layers(&self, level: &Level) -> Vec<Layer> {
        let map = level.map;
        let tile_layer = |name: String, offset: i32, data: Vec<u32>| Layer {
            head: json!({
                "type": "tilelayer", "name": name, "width": map.width, "height": map.height, "offsetx": offset, "offsety": offset,
                "visible": true, "opacity": 1,
            }),
            data,
        };
        let mut layers = Vec::new();
        for kind in TileLayer::ALL {
            let offset = kind.offset(self.atlas.side as i32);
            let named = |(number, data)| tile_layer(format!("{} {number}", kind.name()), offset, data);
            layers.extend((1..).zip(self.unstacked(level, kind)).map(named));
        }
        let solid = map.bounds().tiles().map(|cell| self.number(SOLID) * u32::from(map.solid.get(cell)));
        let mut collision = tile_layer("Collision".into(), 0, solid.collect());
        collision.head["visible"] = false.into();
        collision.head["opacity"] = 0.5.into();
        let objects: Vec<Value> = (1..).zip(&level.objects).map(|(id, it)| self.object(id, it)).collect();
        let head = json!({
            "type": "objectgroup", "name": "Objects", "draworder": "index", "objects": objects, "visible": true, "opacity": 1,
        });
        layers.extend([collision, Layer { head, data: Vec::new() }]);
        for (id, Layer { head, .. }) in (1..).zip(&mut layers) {
            head["id"] = Value::from(id);
            head["x"] = 0.into();
            head["y"] = 0.into();
        }
        layers
    }

    /// A layer of Tiled has one tile in each cell, so one of ours takes as many as its highest stack.
    fn unstacked(&self, level: &Level, kind: TileLayer) -> Vec<Vec<u32>> {
        let mut layers: Vec<Vec<u32>> = Vec::new();
        for &(cell, tile) in &level.tile_layers[kind as usize] {
            let cell = (cell.y * level.map.width + cell.x) as usize;
            let depth = layers.iter().take_while(|layer| layer[cell] != 0).count();
            if depth == layers.len() {
                layers.push(vec![0; (level.map.width * level.map.height) as usize]);
            }
            layers[depth][cell] = self.number(tile);
        }
        layers
    }

    fn tileset(&self, number: usize) -> Value {
        let Atlas { side, columns, ref pages } = *self.atlas;
        let (page, rows) = (&pages[number], self.atlas.rows(number));
        let frame = |tile: u32| json!({"tileid": tile, "duration": FRAME_MILLISECONDS});
        let tile = |(id, (name, value)): (&u32, &(&str, String))| {
            let mut tile = json!({"id": id, "properties": [property(&(name, json!(value)))]});
            if let Some(frames) = page.animations.get(id) {
                tile["animation"] = frames.clone().map(frame).collect();
            }
            tile
        };
        json!({
            "firstgid": self.firsts[number], "name": numbered("storyworld", '-', number),
            "image": self.stem.to_owned() + &Atlas::suffix(number), "imagewidth": columns * side, "imageheight": rows * side,
            "columns": columns, "tilecount": columns * rows, "tilewidth": side, "tileheight": side, "margin": 0, "spacing": 0,
            "tiles": page.tags.iter().map(tile).collect::<Vec<_>>(),
        })
    }

    fn object(&self, id: u32, Object { class, name, area, properties }: &Object) -> Value {
        let side = self.atlas.side as i32;
        let target = properties.iter().find(|(name, _)| *name == "to_map").and_then(|(_, map)| map.as_u64());
        let file = target.map(|map| self.stem.to_owned() + &self.suffix(map as usize));
        let file = file.map(|name| json!({"name": "to_file", "type": "file", "value": name}));
        json!({
            "id": id, "type": class, "name": name, "x": area.min.x * side, "y": area.min.y * side,
            "width": area.width() * side, "height": area.height() * side, "rotation": 0, "visible": true,
            "properties": properties.iter().map(property).chain(file).collect::<Vec<_>>(),
        })
    }
}

pub(super) fn property((name, value): &(&str, Value)) -> Value {
    let kind = match value {
        Value::Bool(_) => "bool",
        Value::Number(_) => "int",
        _ => "string",
    };
    json!({"name": name, "type": kind, "value": value})
}
