//! Reads a world's exports with the `tiled` and `ldtk2` crates, and compares them with its JSON and with each other.

mod picture;

use ldtk2::serde_json::{self, Value, json};
use picture::Picture;
use tiled::{ObjectShape, PropertyValue};

fn main() {
    let name = std::env::args().nth(1).expect("the files' name without its ending");
    let world: Value = serde_json::from_slice(&std::fs::read(format!("{name}.json")).unwrap()).unwrap();
    let project = ldtk2::Ldtk::from_path(format!("{name}.ldtk")).unwrap();
    let (maps, mut objects) = (world["maps"].as_array().unwrap(), Vec::new());
    let atlas = Picture::open(project.defs.tilesets[0].rel_path.as_ref().unwrap());
    assert_eq!(project.levels.len(), maps.len());
    for (index, (map, level)) in maps.iter().zip(&project.levels).enumerate() {
        let stem = if index == 0 { name.clone() } else { format!("{name}.{index}") };
        let tiled = tiled::Loader::new().load_tmx_map(format!("{stem}.tmx")).unwrap();
        assert_eq!(plain(&tiled.properties["title"]), world["story"]["title"], "{stem}");
        check_collision(map, &tiled, level);
        let found = tiled_objects(&tiled);
        assert_eq!(found, ldtk_objects(level), "{stem}");
        objects.extend(found.into_iter().map(|object| (index, object)));
        let wrong = Picture::of_level(level, &atlas).differences(&Picture::open(&format!("{stem}.png")));
        assert_eq!(wrong, 0, "pixels in which Tiled's picture of {stem} differs from the LDtk level");
    }
    let has = |class: &str, name: &Value, at: &Value| {
        objects.iter().any(|(map, it)| it["class"] == class && it["name"] == *name && at[0] == *map && covers(it, at))
    };
    let hero = &world["story"]["nouns"][world["story"]["hero"].as_u64().unwrap() as usize];
    assert!(has("Hero", &hero["name"], &world["start"]), "{hero}");
    for place in world["places"].as_array().unwrap() {
        assert!(has("Place", &place["name"], &place["at"]), "{}", place["name"]);
    }
    println!("{name}: {} maps and {} objects agree", maps.len(), objects.len());
}

fn covers(object: &Value, spot: &Value) -> bool {
    let (number, area) = (|value: &Value| value.as_i64().unwrap(), &object["area"]);
    [0, 1]
        .iter()
        .all(|&axis| (0..number(&area[axis + 2])).contains(&(16 * number(&spot[axis + 1]) - number(&area[axis]))))
}

fn check_collision(map: &Value, tiled: &tiled::Map, level: &ldtk2::Level) {
    let rows = map["solid"].as_array().unwrap().iter().map(|row| row.as_str().unwrap());
    let solid: Vec<bool> = rows.flat_map(str::chars).map(|letter| letter == '#').collect();
    let layer = tiled.layers().find(|layer| layer.name == "Collision").and_then(|it| it.as_tile_layer()).unwrap();
    let cells = (0..tiled.height as i32).flat_map(|y| (0..tiled.width as i32).map(move |x| (x, y)));
    assert!(cells.map(|(x, y)| layer.get_tile(x, y).is_some()).eq(solid.iter().copied()), "Tiled's collision");
    assert!(ldtk_layer(level, "Collision").int_grid_csv.iter().map(|&cell| cell == 1).eq(solid), "LDtk's collision");
}

fn ldtk_layer<'a>(level: &'a ldtk2::Level, name: &str) -> &'a ldtk2::LayerInstance {
    level.layer_instances.iter().flatten().find(|layer| layer.identifier == name).unwrap()
}

fn plain(property: &PropertyValue) -> Value {
    match property {
        PropertyValue::BoolValue(flag) => json!(flag),
        PropertyValue::IntValue(number) => json!(number),
        PropertyValue::StringValue(text) => json!(text),
        other => panic!("unexpected {other:?}"),
    }
}

fn tiled_objects(map: &tiled::Map) -> Vec<Value> {
    let object = |object: tiled::Object| {
        let ObjectShape::Rect { width, height } = object.shape else { panic!("`{}` is no rectangle", object.name) };
        let area = [object.x, object.y, width, height].map(|pixels| pixels as i64);
        let mut found = json!({"class": object.user_type, "name": object.name, "area": area});
        for (name, property) in &object.properties {
            match property {
                PropertyValue::FileValue(file) => assert!(std::path::Path::new(file).is_file(), "{file}"),
                other => found[name] = plain(other),
            }
        }
        found
    };
    map.layers().find_map(|layer| layer.as_object_layer()).unwrap().objects().map(object).collect()
}

fn ldtk_objects(level: &ldtk2::Level) -> Vec<Value> {
    let object = |it: &ldtk2::EntityInstance| {
        let mut found = json!({"class": it.identifier, "area": [it.px[0], it.px[1], it.width, it.height]});
        it.field_instances.iter().for_each(|field| found[&field.identifier] = json!(field.value));
        found
    };
    ldtk_layer(level, "Objects").entity_instances.iter().map(object).collect()
}
