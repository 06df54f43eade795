//! The layers, entities and tilesets that an LDtk project declares. All share one range of numbers.

use crate::export::editors::atlas::{Atlas, numbered};
use crate::export::editors::level::{Level, TileLayer};
use crate::export::editors::objects::Object;
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

/// A level's: the name and the index of its map, and the tile of that at which it begins.
pub(super) const LEVEL_FIELDS: [(&str, &str); 4] = [("name", "String"), ("map", "Int"), ("x", "Int"), ("y", "Int")];
const COLOURS: [&str; 10] =
    ["#ffd040", "#5fcf6a", "#60c4ff", "#f6a0e8", "#f0f0f0", "#c08850", "#a080ff", "#40e0d0", "#ee4848", "#ff9030"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layer {
    Objects,
    Collision,
    /// With the page of the atlas, since a layer has only one tileset.
    Tiles(TileLayer, usize),
}

pub(super) struct Class {
    /// Its fields have the numbers that follow.
    pub uid: usize,
    pub colour: &'static str,
    fields: Vec<(&'static str, &'static str)>,
}

pub(super) struct Definitions {
    /// From the top down, each after its number.
    pub layers: Vec<(usize, Layer)>,
    /// The number of the first of [`LEVEL_FIELDS`].
    pub level_fields: usize,
    pub classes: BTreeMap<&'static str, Class>,
}

pub(super) fn tileset_uid(page: usize) -> usize {
    page + 1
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
    /// `bevy_ecs_ldtk` paints a grid in its colours unless it has a tileset, so the collision has one too.
    pub fn page(self) -> Option<usize> {
        match self {
            Layer::Objects => None,
            Layer::Collision => Some(0),
            Layer::Tiles(_, page) => Some(page),
        }
    }

    pub fn name(self) -> String {
        match self {
            Layer::Objects => "Objects".to_owned(),
            Layer::Collision => "Collision".to_owned(),
            Layer::Tiles(tile_layer, page) => numbered(tile_layer.name(), '_', page),
        }
    }

    pub fn kind(self) -> &'static str {
        match self {
            Layer::Objects => "Entities",
            Layer::Collision => "IntGrid",
            Layer::Tiles(..) => "Tiles",
        }
    }

    pub fn offset(self, side: i32) -> i32 {
        if let Layer::Tiles(tile_layer, _) = self { tile_layer.offset(side) } else { 0 }
    }

    pub fn opacity(self) -> f32 {
        if self == Layer::Collision { 0.5 } else { 1.0 }
    }

    fn json(self, uid: usize, side: i32) -> Value {
        let solid = json!({"value": 1, "identifier": "solid", "color": "#e6283c", "groupUid": 0});
        json!({
            "__type": self.kind(), "type": self.kind(), "identifier": self.name(), "uid": uid, "gridSize": side,
            "pxOffsetX": self.offset(side), "pxOffsetY": self.offset(side), "displayOpacity": self.opacity(),
            "tilesetDefUid": self.page().map(tileset_uid),
            "intGridValues": Vec::from_iter((self == Layer::Collision).then_some(solid)), "intGridValuesGroups": [],
            "guideGridWid": 0, "guideGridHei": 0, "inactiveOpacity": 1, "hideInList": false,
            "hideFieldsWhenInactive": true, "canSelectWhenInactive": true, "renderInWorldView": true,
            "parallaxFactorX": 0, "parallaxFactorY": 0, "parallaxScaling": true, "requiredTags": [], "excludedTags": [],
            "uiFilterTags": [], "useAsyncRender": false, "autoRuleGroups": [], "tilePivotX": 0, "tilePivotY": 0,
            // LDtk's schema lets this be left out, but `bevy_ecs_ldtk` does not.
            "uiColor": null,
        })
    }
}

impl Definitions {
    pub fn of(levels: &[Level], atlas: &Atlas) -> Self {
        let mut used =
            BTreeSet::from([TileLayer::Ground, TileLayer::Decorations, TileLayer::Overhead].map(|it| (it, 0)));
        for (kind, tiles) in levels.iter().flat_map(|level| TileLayer::ALL.into_iter().zip(&level.tile_layers)) {
            used.extend(tiles.iter().map(|(_, tile)| (kind, tile.page)));
        }
        let tile_layers = used.into_iter().rev().map(|(kind, page)| Layer::Tiles(kind, page));
        let first = tileset_uid(atlas.pages.len());
        let layers: Vec<_> = (first..).zip([Layer::Objects, Layer::Collision].into_iter().chain(tile_layers)).collect();
        let mut all = Self { level_fields: first + layers.len(), layers, classes: BTreeMap::new() };
        for Object { class, properties, .. } in levels.iter().flat_map(|level| &level.objects) {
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
        let after = |class: &Class| class.uid + class.fields.len() + 1;
        self.classes.values().map(after).fold(self.level_fields + LEVEL_FIELDS.len(), usize::max)
    }

    pub fn json(&self, atlas: &Atlas, stem: &str) -> Value {
        let Atlas { side, columns, .. } = *atlas;
        let tileset = |page: usize| {
            json!({
                "identifier": numbered("Storyworld", '_', page), "uid": tileset_uid(page),
                "relPath": stem.to_owned() + &Atlas::suffix(page), "__cWid": columns, "__cHei": atlas.rows(page),
                "pxWid": columns * side, "pxHei": atlas.rows(page) * side, "tileGridSize": side, "spacing": 0, "padding": 0,
                "tags": [], "enumTags": [], "customData": [], "savedSelections": [],
            })
        };
        let level_fields = (self.level_fields..).zip(LEVEL_FIELDS).map(|(uid, (name, kind))| field(uid, name, kind));
        json!({
            "layers": self.layers.iter().map(|&(uid, layer)| layer.json(uid, side as i32)).collect::<Vec<_>>(),
            "tilesets": (0..atlas.pages.len()).map(tileset).collect::<Vec<_>>(), "enums": [], "externalEnums": [],
            "entities": self.classes.iter().map(|(name, class)| class.json(name, side)).collect::<Vec<_>>(),
            "levelFields": level_fields.collect::<Vec<_>>(),
        })
    }
}

impl Class {
    fn json(&self, name: &str, side: u32) -> Value {
        let fields: Vec<Value> = (self.uid + 1..).zip(&self.fields).map(|(uid, it)| field(uid, it.0, it.1)).collect();
        json!({
            "identifier": name, "uid": self.uid, "color": self.colour, "fieldDefs": fields, "tags": [],
            "width": side, "height": side, "pivotX": 0, "pivotY": 0, "resizableX": true, "resizableY": true,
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
