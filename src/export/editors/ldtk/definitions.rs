//! The layers, entities and tileset that an LDtk project declares. All share one range of numbers.

use crate::export::editors::atlas::{Atlas, COLUMNS};
use crate::export::editors::objects::Object;
use crate::export::editors::{SIDE, TileLayer};
use crate::lore::art::TILE;
use serde_json::{Value, json};
use std::collections::BTreeMap;

pub(super) const ATLAS: usize = 1;
const COLOURS: [&str; 10] =
    ["#ffd040", "#5fcf6a", "#60c4ff", "#f6a0e8", "#f0f0f0", "#c08850", "#a080ff", "#40e0d0", "#ee4848", "#ff9030"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layer {
    Objects,
    Collision,
    Tiles(TileLayer),
}

pub(super) struct Class {
    /// Its fields have the numbers that follow.
    pub uid: usize,
    pub colour: &'static str,
    fields: Vec<(&'static str, &'static str)>,
}

pub(super) struct Definitions {
    /// The field that has a level's name.
    pub level_name: usize,
    pub classes: BTreeMap<&'static str, Class>,
}

/// The type of a field that holds this.
pub(super) fn kind(value: &Value) -> &'static str {
    match value {
        Value::Bool(_) => "Bool",
        Value::Number(_) => "Int",
        _ => "String",
    }
}

impl Layer {
    /// From the top down.
    pub const ALL: [Layer; 5] = [
        Layer::Objects,
        Layer::Collision,
        Layer::Tiles(TileLayer::Overhead),
        Layer::Tiles(TileLayer::Decorations),
        Layer::Tiles(TileLayer::Ground),
    ];

    pub fn tile_layer(self) -> Option<TileLayer> {
        if let Layer::Tiles(tile_layer) = self { Some(tile_layer) } else { None }
    }

    pub fn uid(self) -> usize {
        ATLAS + 1 + Layer::ALL.iter().take_while(|&&other| other != self).count()
    }

    pub fn name(self) -> &'static str {
        match self {
            Layer::Objects => "Objects",
            Layer::Collision => "Collision",
            Layer::Tiles(tile_layer) => tile_layer.name(),
        }
    }

    pub fn kind(self) -> &'static str {
        match self {
            Layer::Objects => "Entities",
            Layer::Collision => "IntGrid",
            Layer::Tiles(_) => "Tiles",
        }
    }

    pub fn offset(self) -> i32 {
        self.tile_layer().map_or(0, TileLayer::offset)
    }

    pub fn opacity(self) -> f32 {
        if self == Layer::Collision { 0.5 } else { 1.0 }
    }

    fn json(self) -> Value {
        let solid = json!({"value": 1, "identifier": "solid", "color": "#e6283c", "groupUid": 0});
        json!({
            "__type": self.kind(), "type": self.kind(), "identifier": self.name(), "uid": self.uid(), "gridSize": SIDE,
            "pxOffsetX": self.offset(), "pxOffsetY": self.offset(), "displayOpacity": self.opacity(),
            "tilesetDefUid": self.tile_layer().map(|_| ATLAS),
            "intGridValues": Vec::from_iter((self == Layer::Collision).then_some(solid)), "intGridValuesGroups": [],
            "guideGridWid": 0, "guideGridHei": 0, "inactiveOpacity": 1, "hideInList": false,
            "hideFieldsWhenInactive": true, "canSelectWhenInactive": true, "renderInWorldView": true,
            "parallaxFactorX": 0, "parallaxFactorY": 0, "parallaxScaling": true, "requiredTags": [], "excludedTags": [],
            "uiFilterTags": [], "useAsyncRender": false, "autoRuleGroups": [], "tilePivotX": 0, "tilePivotY": 0,
        })
    }
}

impl Definitions {
    pub fn of<'a>(objects: impl Iterator<Item = &'a Object>) -> Self {
        let mut all = Self { level_name: ATLAS + 1 + Layer::ALL.len(), classes: BTreeMap::new() };
        for Object { class, properties, .. } in objects {
            if !all.classes.contains_key(class) {
                let own = properties.iter().map(|(name, value)| (*name, kind(value)));
                let uid = all.next_uid();
                let colour = COLOURS[all.classes.len() % COLOURS.len()];
                all.classes.insert(
                    class,
                    Class { uid, colour, fields: [("name", "String")].into_iter().chain(own).collect() },
                );
            }
        }
        all
    }

    pub fn next_uid(&self) -> usize {
        1 + self.classes.values().map(|class| class.uid + class.fields.len()).fold(self.level_name, usize::max)
    }

    pub fn json(&self, atlas: &Atlas, atlas_file: &str) -> Value {
        let tileset = json!({
            "identifier": "Storyworld", "uid": ATLAS, "relPath": atlas_file, "__cWid": COLUMNS, "__cHei": atlas.rows(),
            "pxWid": COLUMNS * TILE, "pxHei": atlas.rows() * TILE, "tileGridSize": SIDE, "spacing": 0, "padding": 0,
            "tags": [], "enumTags": [], "customData": [], "savedSelections": [],
        });
        json!({
            "layers": Layer::ALL.map(Layer::json), "tilesets": [tileset], "enums": [], "externalEnums": [],
            "entities": self.classes.iter().map(|(name, class)| class.json(name)).collect::<Vec<_>>(),
            "levelFields": [field(self.level_name, "name", "String")],
        })
    }
}

impl Class {
    fn json(&self, name: &str) -> Value {
        let fields: Vec<Value> = (self.uid + 1..).zip(&self.fields).map(|(uid, it)| field(uid, it.0, it.1)).collect();
        json!({
            "identifier": name, "uid": self.uid, "color": self.colour, "fieldDefs": fields, "tags": [],
            "width": SIDE, "height": SIDE, "pivotX": 0, "pivotY": 0, "resizableX": true, "resizableY": true,
            "keepAspectRatio": false, "exportToToc": false, "allowOutOfBounds": false, "renderMode": "Rectangle",
            "tileOpacity": 1, "fillOpacity": 0.2, "lineOpacity": 1, "hollow": name == "Place", "showName": true,
            "tileRenderMode": "FitInside", "nineSliceBorders": [], "maxCount": 0, "limitScope": "PerLevel",
            "limitBehavior": "MoveLastOne",
        })
    }
}

fn field(uid: usize, name: &str, kind: &str) -> Value {
    json!({
        "identifier": name, "uid": uid, "__type": kind, "type": format!("F_{kind}"), "isArray": false,
        "canBeNull": kind == "String", "editorDisplayMode": if name == "name" { "ValueOnly" } else { "Hidden" },
        "editorDisplayScale": 1, "editorDisplayPos": "Above", "editorLinkStyle": "StraightArrow",
        "editorAlwaysShow": false, "editorShowInWorld": true, "editorCutLongValues": true, "useForSmartColor": false,
        "exportToToc": false, "searchable": false, "symmetricalRef": false, "autoChainRef": true,
        "allowOutOfLevelRef": true, "allowedRefs": "OnlySame", "allowedRefTags": [],
    })
}
