//! Tiled's JSON map format, version 1.10. Each map is a file of its own.

use super::atlas::{Atlas, COLUMNS, SOLID};
use super::objects::Object;
use super::read_back;
use super::{ATLAS_SUFFIX, Level, SIDE, SideFile, TileLayer};
use crate::lore::art::TILE;
use crate::world::GameWorld;
use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde::Serialize;
use serde_json::{Value, json};

const FRAME_MILLISECONDS: u32 = 250;
/// The number of the atlas's first tile. 0 is an empty cell.
const FIRST: u32 = 1;

/// The tiles are kept out of `Value`, which would take eight times the memory.
#[derive(Serialize)]
struct File {
    #[serde(flatten)]
    head: Value,
    layers: Vec<Layer>,
}

#[derive(Serialize)]
struct Layer {
    #[serde(flatten)]
    head: Value,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    data: Vec<u32>,
}

fn suffix(map: usize) -> String {
    if map == 0 { ".tmj".to_owned() } else { format!(".{map}.tmj") }
}

pub(super) fn files(world: &GameWorld, levels: &[Level], atlas: &Atlas, stem: &str) -> (Vec<u8>, Vec<SideFile>) {
    let packed = world.to_bytes();
    let file =
        |(index, level)| SideFile { suffix: suffix(index), bytes: map(world, level, (index, &packed), atlas, stem) };
    let mut files: Vec<SideFile> = levels.iter().enumerate().map(file).collect();
    (files.remove(0).bytes, files)
}

/// The first map holds the whole world, `packed` as a file, which is what makes it possible to read it back.
fn map(world: &GameWorld, level: &Level, (index, packed): (usize, &[u8]), atlas: &Atlas, stem: &str) -> Vec<u8> {
    let (width, height) = (level.map.width, level.map.height);
    let tile_layer = |name: String, offset: i32, data: Vec<u32>| Layer {
        head: json!({
            "type": "tilelayer", "name": name, "width": width, "height": height, "offsetx": offset, "offsety": offset,
            "visible": true, "opacity": 1,
        }),
        data,
    };
    let mut layers = Vec::new();
    for kind in TileLayer::ALL {
        let named = |(number, data)| tile_layer(format!("{} {number}", kind.name()), kind.offset(), data);
        layers.extend((1..).zip(unstacked(level, kind)).map(named));
    }
    let mut collision =
        tile_layer("Collision".into(), 0, level.solid().map(|it| (FIRST + SOLID) * u32::from(it)).collect());
    collision.head["visible"] = false.into();
    collision.head["opacity"] = 0.5.into();
    let objects: Vec<Value> = (1..).zip(&level.objects).map(|(id, it)| object(id, it, stem)).collect();
    let head = json!({
        "type": "objectgroup", "name": "Objects", "draworder": "index", "objects": objects, "visible": true, "opacity": 1,
    });
    layers.extend([collision, Layer { head, data: Vec::new() }]);
    for (id, Layer { head, .. }) in (1..).zip(&mut layers) {
        head["id"] = Value::from(id);
        head["x"] = 0.into();
        head["y"] = 0.into();
    }
    let mut about = vec![
        ("name", json!(level.map.name)),
        ("seed", json!(world.seed.to_string())),
        ("title", json!(world.story.title)),
    ];
    about.push((read_back::PART_OF, json!(read_back::part_name(index, packed))));
    about.extend((index == 0).then(|| (read_back::WORLD, json!(BASE64_STANDARD.encode(packed)))));
    let head = json!({
        "type": "map", "version": "1.10", "orientation": "orthogonal", "renderorder": "right-down", "infinite": false,
        "width": width, "height": height, "tilewidth": SIDE, "tileheight": SIDE, "backgroundcolor": level.background,
        "nextlayerid": layers.len() + 1, "nextobjectid": level.objects.len() + 1,
        "properties": about.iter().map(property).collect::<Vec<_>>(),
        "tilesets": [tileset(atlas, stem)],
    });
    serde_json::to_vec(&File { head, layers }).expect("a map is plain data")
}

/// A layer of Tiled has one tile in each cell, so one of ours takes as many as its highest stack.
fn unstacked(level: &Level, kind: TileLayer) -> Vec<Vec<u32>> {
    let mut layers: Vec<Vec<u32>> = Vec::new();
    for &(cell, tile) in &level.tile_layers[kind as usize] {
        let cell = level.number(cell);
        let depth = layers.iter().take_while(|layer| layer[cell] != 0).count();
        if depth == layers.len() {
            layers.push(vec![0; (level.map.width * level.map.height) as usize]);
        }
        layers[depth][cell] = FIRST + tile;
    }
    layers
}

fn tileset(atlas: &Atlas, stem: &str) -> Value {
    let frame = |tile: u32| json!({"tileid": tile, "duration": FRAME_MILLISECONDS});
    let tile = |(id, (name, value)): (&u32, &(&str, String))| {
        let mut tile = json!({"id": id, "properties": [property(&(name, json!(value)))]});
        if let Some(frames) = atlas.animations.get(id) {
            tile["animation"] = frames.clone().map(frame).collect();
        }
        tile
    };
    json!({
        "firstgid": FIRST, "name": "storyworld", "image": format!("{stem}{ATLAS_SUFFIX}"),
        "imagewidth": COLUMNS * TILE, "imageheight": atlas.rows() * TILE, "columns": COLUMNS,
        "tilecount": COLUMNS * atlas.rows(), "tilewidth": SIDE, "tileheight": SIDE, "margin": 0, "spacing": 0,
        "tiles": atlas.tags.iter().map(tile).collect::<Vec<_>>(),
    })
}

fn object(id: u32, Object { class, name, area, properties }: &Object, stem: &str) -> Value {
    let target = properties.iter().find(|(name, _)| *name == "to_map").and_then(|(_, map)| map.as_u64());
    let file =
        target.map(|map| json!({"name": "to_file", "type": "file", "value": stem.to_owned() + &suffix(map as usize)}));
    json!({
        "id": id, "type": class, "name": name, "x": area.min.x * SIDE, "y": area.min.y * SIDE,
        "width": area.width() * SIDE, "height": area.height() * SIDE, "rotation": 0, "visible": true,
        "properties": properties.iter().map(property).chain(file).collect::<Vec<_>>(),
    })
}

pub(super) fn property((name, value): &(&str, Value)) -> Value {
    let kind = match value {
        Value::Bool(_) => "bool",
        Value::Number(_) => "int",
        _ => "string",
    };
    json!({"name": name, "type": kind, "value": value})
}
