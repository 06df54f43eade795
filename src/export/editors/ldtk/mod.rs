//! An LDtk 1.5.3 project with a level for each map. The editor wants every field, also those that only it uses.

mod definitions;

use super::atlas::Atlas;
use super::objects::Object;
use super::{ATLAS_SUFFIX, Level, SIDE, TileLayer};
use crate::base::chance::mix;
use crate::base::grid::Tile;
use crate::world::GameWorld;
use definitions::{ATLAS, Definitions, Layer, kind};
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

/// The pixels between two levels.
const GAP: i32 = 8 * SIDE;

/// The tiles are kept out of `Value`, which would take a hundred times the memory.
#[derive(Serialize)]
struct Project<'a> {
    #[serde(flatten)]
    head: Value,
    levels: Vec<LevelFile<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct LevelFile<'a> {
    #[serde(flatten)]
    head: Value,
    layer_instances: Vec<LayerFile<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct LayerFile<'a> {
    #[serde(flatten)]
    head: Value,
    int_grid_csv: Vec<u8>,
    #[serde(serialize_with = "tiles")]
    grid_tiles: (&'a Level<'a>, &'a [(Tile, u32)]),
}

fn tiles<S: Serializer>(&(level, tiles): &(&Level, &[(Tile, u32)]), serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(tiles.iter().map(|&(cell, tile)| {
        json!({"px": cell * SIDE, "src": Atlas::position(tile), "f": 0, "t": tile, "d": [level.number(cell)], "a": 1})
    }))
}

struct Writer {
    definitions: Definitions,
    atlas_file: String,
    /// What the next identifier is made from.
    state: u64,
}

pub(super) fn project(world: &GameWorld, levels: &[Level], atlas: &Atlas, stem: &str) -> Vec<u8> {
    let definitions = Definitions::of(levels.iter().flat_map(|level| &level.objects));
    let mut writer = Writer { definitions, atlas_file: format!("{stem}{ATLAS_SUFFIX}"), state: mix(world.seed) };
    let first_uid = writer.definitions.next_uid();
    let mut left = 0;
    let place = |(index, level): (usize, _)| {
        let file = writer.level(level, index, first_uid + index, left);
        left += level.map.width * SIDE + GAP;
        file
    };
    let files: Vec<LevelFile> = levels.iter().enumerate().map(place).collect();
    let mut head = json!({
        "__header__": {"fileType": "LDtk Project JSON", "app": "LDtk", "appVersion": "1.5.3"},
        "iid": writer.iid(), "dummyWorldIid": writer.iid(), "jsonVersion": "1.5.3", "appBuildId": 0,
        "nextUid": first_uid + files.len(), "defs": writer.definitions.json(atlas, &writer.atlas_file),
        "worldLayout": "Free", "worldGridWidth": 256, "worldGridHeight": 256, "worlds": [], "toc": [],
        "bgColor": "#1a1428", "defaultLevelBgColor": levels[0].background, "defaultGridSize": SIDE,
    });
    let settings = json!({
        "defaultLevelWidth": 256, "defaultLevelHeight": 256, "defaultPivotX": 0, "defaultPivotY": 0,
        "defaultEntityWidth": SIDE, "defaultEntityHeight": SIDE, "identifierStyle": "Free", "minifyJson": true,
        "externalLevels": false, "exportTiled": false, "simplifiedExport": false, "imageExportMode": "None",
        "exportLevelBg": true, "backupOnSave": false, "backupLimit": 10, "levelNamePattern": "Level_%idx",
        "customCommands": [], "flags": [],
    });
    for (key, value) in settings.as_object().into_iter().flatten() {
        head[key] = value.clone();
    }
    serde_json::to_vec(&Project { head, levels: files }).expect("a project is plain data")
}

impl Writer {
    /// A UUID, and the same ones each time for one world.
    fn iid(&mut self) -> String {
        let [high, low] = [(); 2].map(|()| {
            self.state = self.state.wrapping_add(1);
            format!("{:016x}", mix(self.state))
        });
        format!("{}-{}-4{}-8{}-{}", &high[..8], &high[8..12], &high[13..], &low[1..4], &low[4..])
    }

    fn level<'a>(&mut self, level: &'a Level, index: usize, uid: usize, left: i32) -> LevelFile<'a> {
        let name = field(self.definitions.level_name, "name", &level.map.name.as_str().into());
        let head = json!({
            "identifier": format!("Map_{index}"), "iid": self.iid(), "uid": uid, "useAutoIdentifier": false,
            "worldX": left, "worldY": 0, "worldDepth": 0, "pxWid": level.map.width * SIDE, "pxHei": level.map.height * SIDE,
            "bgColor": level.background, "__bgColor": level.background, "__smartColor": level.background,
            "bgPivotX": 0.5, "bgPivotY": 0.5, "__neighbours": [], "fieldInstances": [name],
        });
        LevelFile { head, layer_instances: Layer::ALL.map(|layer| self.layer(layer, level, uid, left)).into() }
    }

    fn layer<'a>(&mut self, layer: Layer, level: &'a Level, level_uid: usize, left: i32) -> LayerFile<'a> {
        let tile_layer: Option<TileLayer> = layer.tile_layer();
        let objects = level.objects.iter().filter(|_| layer == Layer::Objects);
        let entities: Vec<Value> = objects.map(|object| self.entity(object, left)).collect();
        let head = json!({
            "__identifier": layer.name(), "__type": layer.kind(), "__cWid": level.map.width, "__cHei": level.map.height,
            "__gridSize": SIDE, "__opacity": layer.opacity(), "__pxTotalOffsetX": layer.offset(),
            "__pxTotalOffsetY": layer.offset(), "__tilesetDefUid": tile_layer.map(|_| ATLAS),
            "__tilesetRelPath": tile_layer.map(|_| self.atlas_file.clone()), "iid": self.iid(), "levelId": level_uid,
            "layerDefUid": layer.uid(), "pxOffsetX": 0, "pxOffsetY": 0, "visible": layer != Layer::Collision,
            "optionalRules": [], "autoLayerTiles": [], "seed": 0, "entityInstances": entities,
        });
        let int_grid_csv = if layer == Layer::Collision { level.solid().map(u8::from).collect() } else { Vec::new() };
        LayerFile {
            head,
            int_grid_csv,
            grid_tiles: (level, tile_layer.map_or(&[], |it| &level.tile_layers[it as usize])),
        }
    }

    fn entity(&mut self, Object { class, name, area, properties }: &Object, left: i32) -> Value {
        let iid = self.iid();
        let definition = &self.definitions.classes[class];
        let corner = area.min * SIDE;
        let named = [("name", name.as_str().into())];
        let fields: Vec<Value> = (definition.uid + 1..)
            .zip(named.iter().chain(properties))
            .map(|(uid, (name, value))| field(uid, name, value))
            .collect();
        json!({
            "__identifier": class, "__grid": area.min, "__pivot": [0, 0], "__tags": [], "__tile": null,
            "__smartColor": definition.colour, "__worldX": left + corner.x, "__worldY": corner.y, "iid": iid,
            "defUid": definition.uid, "px": corner, "width": area.width() * SIDE, "height": area.height() * SIDE,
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
