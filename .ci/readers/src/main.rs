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
    for (index, map) in maps.iter().enumerate() {
        let levels: Vec<&ldtk2::Level> = project.levels.iter().filter(|level| field(level, "map") == index as i64).collect();
        let stem = if index == 0 { name.clone() } else { format!("{name}.{index}") };
        let tiled = tiled::Loader::new().load_tmx_map(format!("{stem}.tmx")).unwrap();
        assert_eq!(plain(&tiled.properties["title"]), world["story"]["title"], "{stem}");
        check_collision(map, &tiled, &levels);
        let mut both = [tiled_objects(&tiled), levels.iter().flat_map(|level| ldtk_objects(level)).collect()];
        both.iter_mut().for_each(|objects| objects.sort_by_key(Value::to_string));
        let [found, in_ldtk] = both;
        assert_eq!(found, in_ldtk, "{stem}");
        objects.extend(found.into_iter().map(|object| (index, object)));
        let wrong = Picture::of_levels(&levels).differences(&Picture::open(&format!("{stem}.png")));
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

fn field(level: &ldtk2::Level, name: &str) -> i64 {
    let field = level.field_instances.iter().find(|field| field.identifier == name).unwrap();
    field.value.as_ref().unwrap().as_i64().unwrap()
}

fn covers(object: &Value, spot: &Value) -> bool {
    let (number, area) = (|value: &Value| value.as_i64().unwrap(), &object["area"]);
    [0, 1]
        .iter()
        .all(|&axis| (0..number(&area[axis + 2])).contains(&(16 * number(&spot[axis + 1]) - number(&area[axis]))))
}

fn check_collision(map: &Value, tiled: &tiled::Map, levels: &[&ldtk2::Level]) {
    let rows = map["solid"].as_array().unwrap().iter().map(|row| row.as_str().unwrap());
    let solid: Vec<bool> = rows.flat_map(str::chars).map(|letter| letter == '#').collect();
    let layer = tiled.layers().find(|layer| layer.name == "Collision").and_then(|it| it.as_tile_layer()).unwrap();
    let cells = (0..tiled.height as i32).flat_map(|y| (0..tiled.width as i32).map(move |x| (x, y)));
    assert!(cells.map(|(x, y)| layer.get_tile(x, y).is_some()).eq(solid.iter().copied()), "Tiled's collision");
    let mut in_ldtk = vec![None; solid.len()];
    for level in levels {
        let layer = ldtk_layer(level, "Collision");
        for (number, &cell) in (0..).zip(&layer.int_grid_csv) {
            let (x, y) = (field(level, "x") + number % layer.c_wid, field(level, "y") + number / layer.c_wid);
            in_ldtk[(y * i64::from(tiled.width) + x) as usize] = Some(cell == 1);
        }
    }
    assert!(solid.into_iter().map(Some).eq(in_ldtk), "LDtk's collision");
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
        let (x, y) = (16 * field(level, "x") + it.px[0], 16 * field(level, "y") + it.px[1]);
        let mut found = json!({"class": it.identifier, "area": [x, y, it.width, it.height]});
        it.field_instances.iter().for_each(|field| found[&field.identifier] = json!(field.value));
        found
    };
    ldtk_layer(level, "Objects").entity_instances.iter().map(object).collect()
}
