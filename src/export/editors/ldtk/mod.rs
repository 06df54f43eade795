//! An LDtk 1.5.3 project. The editor wants every field, also those that only it uses.

mod definitions;
mod pieces;

use super::atlas::Atlas;
use super::level::Level;
use super::objects::Object;
use crate::base::chance::mix;
use crate::base::grid::Tile;
use crate::world::GameWorld;
use definitions::{Definitions, LEVEL_FIELDS, Layer, kind, tileset_uid};
use pieces::Piece;
use serde::Serialize;
use serde_json::{Value, json};

/// The tiles are kept out of `Value`, which would take a hundred times the memory.
#[derive(Serialize)]
struct Project {
    #[serde(flatten)]
    head: Value,
    levels: Vec<LevelFile>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct LevelFile {
    #[serde(flatten)]
    head: Value,
    layer_instances: Vec<LayerFile>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct LayerFile {
    #[serde(flatten)]
    head: Value,
    int_grid_csv: Vec<u8>,
    grid_tiles: Vec<GridTile>,
}

/// Where it is drawn and where it is cut from, its flips, its index, its cell's number and its opacity.
#[derive(Serialize)]
struct GridTile {
    px: Tile,
    src: [u32; 2],
    f: u8,
    t: u32,
    d: [i32; 1],
    a: u8,
}

struct Writer<'a> {
    definitions: Definitions,
    atlas: &'a Atlas,
    side: i32,
    stem: &'a str,
    /// What the next identifier is made from.
    state: u64,
}

pub(super) fn project(world: &GameWorld, levels: &[Level], atlas: &Atlas, stem: &str) -> Vec<u8> {
    let side = atlas.side as i32;
    let mut writer = Writer { definitions: Definitions::of(levels, atlas), atlas, side, stem, state: mix(world.seed) };
    let first_uid = writer.definitions.next_uid();
    let pieces: Vec<(String, Piece)> = pieces::cut(levels, side).into_iter().map(|it| (writer.iid(), it)).collect();
    let mut files = Vec::new();
    for (uid, (iid, piece)) in (first_uid..).zip(&pieces) {
        let neighbour =
            |(iid, other): &(String, Piece)| Some(json!({"levelIid": iid, "dir": piece.direction_to(other)?}));
        files.push(writer.level(piece, uid, iid, pieces.iter().filter_map(neighbour).collect()));
    }
    let mut head = json!({
        "__header__": {"fileType": "LDtk Project JSON", "app": "LDtk", "appVersion": "1.5.3"},
        "iid": writer.iid(), "dummyWorldIid": writer.iid(), "jsonVersion": "1.5.3", "appBuildId": 0,
        "nextUid": first_uid + files.len(), "defs": writer.definitions.json(atlas, stem),
        "worldLayout": "Free", "worldGridWidth": 256, "worldGridHeight": 256, "worlds": [], "toc": [],
        "bgColor": "#1a1428", "defaultLevelBgColor": levels[0].background, "defaultGridSize": side,
    });
    let settings = json!({
        "defaultLevelWidth": 256, "defaultLevelHeight": 256, "defaultPivotX": 0, "defaultPivotY": 0,
        "defaultEntityWidth": side, "defaultEntityHeight": side, "identifierStyle": "Free", "minifyJson": true,
        "externalLevels": false, "exportTiled": false, "simplifiedExport": false, "imageExportMode": "None",
        "exportLevelBg": true, "backupOnSave": false, "backupLimit": 10, "levelNamePattern": "Level_%idx",
        "customCommands": [], "flags": [],
    });
    for (key, value) in settings.as_object().into_iter().flatten() {
        head[key] = value.clone();
    }
    serde_json::to_vec(&Project { head, levels: files }).expect("a project is plain data")
}

impl Writer<'_> {
    /// A UUID, and the same ones each time for one world.
    fn iid(&mut self) -> String {
        let [high, low] = [(); 2].map(|()| {
            self.state = self.state.wrapping_add(1);
            format!("{:016x}", mix(self.state))
        });
        format!("{}-{}-4{}-8{}-{}", &high[..8], &high[8..12], &high[13..], &low[1..4], &low[4..])
    }

    fn level(&mut self, piece: &Piece, uid: usize, iid: &str, neighbours: Vec<Value>) -> LevelFile {
        let Piece { level, tiles, corner, .. } = piece;
        let values = [json!(level.map.name), json!(piece.map), json!(tiles.min.x), json!(tiles.min.y)];
        let fields = (self.definitions.level_fields..).zip(LEVEL_FIELDS).zip(&values);
        let fields: Vec<Value> = fields.map(|((uid, (name, _)), value)| field(uid, name, value)).collect();
        let head = json!({
            "identifier": piece.name, "iid": iid, "uid": uid, "useAutoIdentifier": false,
            "worldX": corner.x * self.side, "worldY": corner.y * self.side, "worldDepth": 0,
            "pxWid": tiles.width() * self.side, "pxHei": tiles.height() * self.side,
            "bgColor": level.background, "__bgColor": level.background, "__smartColor": level.background,
            "bgPivotX": 0.5, "bgPivotY": 0.5, "__neighbours": neighbours, "fieldInstances": fields,
        });
        let layers = self.definitions.layers.clone();
        LevelFile { head, layer_instances: layers.into_iter().map(|layer| self.layer(layer, piece, uid)).collect() }
    }

    fn layer(&mut self, (uid, layer): (usize, Layer), piece: &Piece, level_uid: usize) -> LayerFile {
        let (Piece { level, tiles, .. }, offset) = (piece, layer.offset(self.side));
        let objects = level.objects.iter().filter(|it| layer == Layer::Objects && tiles.contains(it.area.min));
        let entities: Vec<Value> = objects.map(|object| self.entity(object, piece)).collect();
        let head = json!({
            "__identifier": layer.name(), "__type": layer.kind(), "__cWid": tiles.width(), "__cHei": tiles.height(),
            "__gridSize": self.side, "__opacity": layer.opacity(), "__pxTotalOffsetX": offset, "__pxTotalOffsetY": offset,
            "__tilesetDefUid": layer.page().map(tileset_uid),
            "__tilesetRelPath": layer.page().map(|page| self.stem.to_owned() + &Atlas::suffix(page)),
            "iid": self.iid(), "levelId": level_uid,
            "layerDefUid": uid, "pxOffsetX": 0, "pxOffsetY": 0, "visible": layer != Layer::Collision,
            "optionalRules": [], "autoLayerTiles": [], "seed": 0, "entityInstances": entities,
        });
        let cells = tiles.tiles().filter(|_| layer == Layer::Collision);
        let int_grid_csv = cells.map(|cell| level.map.solid.get(cell).into()).collect();
        LayerFile { head, int_grid_csv, grid_tiles: self.tiles(layer, piece) }
    }

    fn tiles(&self, layer: Layer, Piece { level, tiles, .. }: &Piece) -> Vec<GridTile> {
        let Layer::Tiles(kind, page) = layer else { return Vec::new() };
        let own = level.tile_layers[kind as usize].iter().filter(|(cell, it)| it.page == page && tiles.contains(*cell));
        let placed = own.map(|&(cell, tile)| (cell - tiles.min, tile.index));
        let grid_tile = |(cell, index): (Tile, u32)| GridTile {
            px: cell * self.side,
            src: self.atlas.position(index),
            f: 0,
            t: index,
            d: [cell.y * tiles.width() + cell.x],
            a: 1,
        };
        placed.map(grid_tile).collect()
    }

    fn entity(&mut self, Object { class, name, area, properties }: &Object, piece: &Piece) -> Value {
        let iid = self.iid();
        let definition = &self.definitions.classes[class];
        let cell = area.min - piece.tiles.min;
        let in_world = (piece.corner + cell) * self.side;
        let named = [("name", name.as_str().into())];
        let fields: Vec<Value> = (definition.uid + 1..)
            .zip(named.iter().chain(properties))
            .map(|(uid, (name, value))| field(uid, name, value))
            .collect();
        json!({
            "__identifier": class, "__grid": cell, "__pivot": [0, 0], "__tags": [], "__tile": null,
            "__smartColor": definition.colour, "__worldX": in_world.x, "__worldY": in_world.y, "iid": iid,
            "defUid": definition.uid, "px": cell * self.side, "width": area.width() * self.side, "height": area.height() * self.side,
            "fieldInstances": fields,
        })
    }
}

fn field(uid: usize, name: &str, value: &Value) -> Value {
    let edited = json!({"id": format!("V_{}", kind(value)), "params": [value]});
    json!({
        "__identifier": name, "__type": kind(value), "__value": value, "__tile": null, "defUid": uid,
        "realEditorValues": [edited],
    })
}
