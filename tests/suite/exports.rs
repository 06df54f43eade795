//! Tiled's and LDtk's files, and `--seeds`.

use crate::cli::Desk;
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

const STORY: &str = "Title: \"=1+1\" \\ ../x\nType (inn, tavern)\n1. Take (zoë, key, inn)\n2. Unlock (zoë, cave, key)\n3. Kill (zoë, troll, cave)";
const SMALL: &str = "own.story --size 0 --branchiness 0 --seed 2";

fn exported(name: &str, ending: &str) -> (Desk, Value) {
    let desk = Desk::new(name);
    desk.write("own.story", STORY);
    desk.ok(&format!("generate {SMALL} -o w.json"));
    desk.ok(&format!("generate w.json -o w.{ending}"));
    let world = json(&desk, "w.json");
    (desk, world)
}

fn json(desk: &Desk, file: &str) -> Value {
    serde_json::from_slice(&desk.read(file)).unwrap()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn number(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

fn find<'a>(items: &'a Value, key: &str, value: &str) -> &'a Value {
    list(items).iter().find(|item| item[key] == value).unwrap_or_else(|| panic!("no {value}"))
}

fn assert_same_collision(cells: &Value, map: &Value) {
    let solid = list(&map["solid"]).iter().flat_map(|row| row.as_str().unwrap().chars()).map(|letter| letter == '#');
    assert!(list(cells).iter().map(|cell| cell != 0).eq(solid));
}

/// The width and the RGBA pixels of a PNG.
fn pixels(bytes: &[u8]) -> (usize, Vec<u8>) {
    let mut reader = png::Decoder::new(std::io::Cursor::new(bytes)).read_info().unwrap();
    let mut rgba = vec![0; reader.output_buffer_size().unwrap()];
    (reader.next_frame(&mut rgba).unwrap().width as usize, rgba)
}

#[test]
fn tiled_gets_each_map_with_its_collision_and_the_story() {
    let (desk, world) = exported("tiled", "tmj");
    let maps = [json(&desk, "w.tmj"), json(&desk, "w.1.tmj")];
    for (tiled, map) in maps.iter().zip(list(&world["maps"])) {
        assert_same_collision(&find(&tiled["layers"], "name", "Collision")["data"], map);
        let mut next = 1;
        for tileset in list(&tiled["tilesets"]) {
            let (width, rgba) = pixels(&desk.read(tileset["image"].as_str().unwrap()));
            assert_eq!((width, rgba.len()), (number(&tileset["imagewidth"]), number(&tileset["tilecount"]) * 1024));
            assert_eq!(number(&tileset["firstgid"]), next);
            next += number(&tileset["tilecount"]);
        }
        let ground = &find(&tiled["layers"], "name", "Ground 1")["data"];
        assert!(list(ground).iter().all(|tile| (1..next).contains(&number(tile))));
    }
    assert_eq!(find(&maps[0]["properties"], "name", "title")["value"], world["story"]["title"]);
    let [land, inn] = maps.each_ref().map(|map| &find(&map["layers"], "name", "Objects")["objects"]);
    let hero = find(inn, "type", "Hero");
    let start = &world["start"];
    assert_eq!((&hero["name"], number(&hero["x"])), (&"zoë".into(), 16 * number(&start[1])));
    assert_eq!(find(&find(land, "type", "Gate")["properties"], "name", "closed")["value"], true);
    assert_eq!(find(&find(inn, "type", "Link")["properties"], "name", "to_file")["value"], "w.tmj");
    assert_eq!(find(&find(inn, "name", "take")["properties"], "name", "summary")["value"], "Zoë takes the key.");
}

#[test]
fn ldtk_gets_the_same_tiles_and_declares_all_that_it_uses() {
    let (desk, world) = exported("ldtk", "ldtk");
    desk.ok("generate w.json -o w.tmj");
    let project = json(&desk, "w.ldtk");
    assert_eq!(list(&project["levels"]).len(), 3);
    // `bevy_ecs_ldtk` refuses a project that leaves it out.
    assert!(list(&project["defs"]["layers"]).iter().all(|layer| layer.get("uiColor").is_some()));
    for ((level, map), file) in
        list(&project["levels"]).iter().zip(list(&world["maps"])).zip(["w.tmj", "w.1.tmj", "w.2.tmj"])
    {
        let layer = |name| find(&level["layerInstances"], "__identifier", name);
        let tiled = json(&desk, file);
        assert_same_collision(&layer("Collision")["intGridCsv"], map);
        for name in ["Ground", "Decorations", "Overhead"] {
            let mut ours = BTreeMap::<usize, Vec<usize>>::new();
            let mut theirs = BTreeMap::<usize, Vec<usize>>::new();
            let layers = list(&level["layerInstances"]).iter().rev();
            for layer in layers.filter(|it| it["__identifier"].as_str().unwrap().starts_with(name)) {
                let tileset = find(&tiled["tilesets"], "image", layer["__tilesetRelPath"].as_str().unwrap());
                for tile in list(&layer["gridTiles"]) {
                    ours.entry(number(&tile["d"][0]))
                        .or_default()
                        .push(number(&tile["t"]) + number(&tileset["firstgid"]));
                }
            }
            for layer in list(&tiled["layers"]).iter().filter(|it| it["name"].as_str().unwrap().starts_with(name)) {
                let tiles = list(&layer["data"]).iter().map(number).enumerate().filter(|&(_, tile)| tile > 0);
                for (cell, tile) in tiles {
                    theirs.entry(cell).or_default().push(tile);
                }
            }
            assert!(!ours.is_empty() && ours == theirs, "{name}");
        }
        for entity in list(&layer("Objects")["entityInstances"]) {
            let class = find(&project["defs"]["entities"], "identifier", entity["__identifier"].as_str().unwrap());
            let used = list(&entity["fieldInstances"]).iter().map(|it| (&it["defUid"], &it["__type"]));
            assert!(used.eq(list(&class["fieldDefs"]).iter().map(|it| (&it["uid"], &it["__type"]))));
        }
    }
    let text = String::from_utf8(desk.read("w.ldtk")).unwrap();
    for key in ["\"uid\":", "\"iid\":"] {
        let ids: Vec<&str> = text.split(key).skip(1).map(|rest| rest.split([',', '}']).next().unwrap()).collect();
        assert_eq!(BTreeSet::from_iter(&ids).len(), ids.len(), "{key}");
    }
}

#[test]
fn a_large_world_is_cut_into_levels_and_tilesets_that_the_loaders_can_take() {
    let desk = Desk::new("large");
    desk.ok("generate lantern --size 0.8 -o w.json");
    desk.ok("generate w.json -o w.ldtk");
    let (world, project) = (json(&desk, "w.json"), json(&desk, "w.ldtk"));
    let tilesets = list(&project["defs"]["tilesets"]);
    assert!(tilesets.len() > 1 && tilesets.iter().all(|it| number(&it["__cWid"]) * number(&it["__cHei"]) <= 2048));
    let mut cells = 0;
    for level in list(&project["levels"]) {
        assert!(number(&level["pxWid"]).max(number(&level["pxHei"])) <= 4096);
        let [map, left, top] =
            ["map", "x", "y"].map(|name| number(&find(&level["fieldInstances"], "__identifier", name)["__value"]));
        let collision = find(&level["layerInstances"], "__identifier", "Collision");
        for (y, row) in (top..).zip(list(&collision["intGridCsv"]).chunks(number(&collision["__cWid"]))) {
            let solid = world["maps"][map]["solid"][y].as_str().unwrap().bytes().skip(left).take(row.len());
            assert!(row.iter().map(|cell| cell == 1).eq(solid.map(|letter| letter == b'#')));
            cells += row.len();
        }
    }
    assert_eq!(
        cells,
        list(&world["maps"]).iter().map(|it| number(&it["width"]) * number(&it["height"])).sum::<usize>()
    );
    let neighbours = list(&find(&project["levels"], "identifier", "Map_0_0_0")["__neighbours"]);
    assert!(neighbours.iter().map(|it| &it["dir"]).eq(["e", "s", "se"]));
}

#[test]
fn xml_holds_the_same_world_as_json() {
    let (desk, world) = exported("tmx", "tmx");
    assert!(desk.read("w.1.tmx").starts_with(b"<?xml"));
    desk.ok("generate w.tmx -o back.json");
    assert!(json(&desk, "back.json")["maps"] == world["maps"]);
}

#[test]
fn exports_pictures_and_the_minimap_have_the_themes_art() {
    const PINK: [u8; 4] = [255, 0, 200, 255];
    let (desk, world) = exported("themed", "png");
    let mut image = png::Encoder::new(std::fs::File::create(desk.path("pink.png")).unwrap(), 24, 24);
    image.set_color(png::ColorType::Rgba);
    image.write_header().unwrap().write_image_data(&PINK.repeat(24 * 24)).unwrap();
    std::fs::create_dir(desk.path("lore")).unwrap();
    std::fs::rename(desk.path("pink.png"), desk.path("lore/pink.png")).unwrap();
    desk.write(
        "lore/a.theme",
        r#"(format: 1, tile_size: 24, grounds: {"grass|sea": (image: "pink.png", cells: [0])})"#,
    );
    let has_pink = |rgba: &[u8]| rgba.chunks(4).any(|pixel| pixel == PINK);
    assert!(!has_pink(&pixels(&desk.read("w.png")).1));
    for file in ["w.png", "w.tmj", "w.ldtk"] {
        desk.ok(&format!("generate w.json --lore lore -o {file}"));
    }
    assert!(["w.png", "w.tiles.png"].iter().all(|file| has_pink(&pixels(&desk.read(file)).1)));
    assert!(json(&desk, "w.tmj")["tilewidth"] == 24 && json(&desk, "w.ldtk")["defaultGridSize"] == 24);
    desk.ok("generate w.tmj --lore lore -o back.json");
    assert!(json(&desk, "back.json")["maps"] == world["maps"]);

    let lore = bevy_storyworld::Lore::default().with_folder(desk.path("lore")).unwrap();
    let world = bevy_storyworld::GameWorld::from_bytes(&desk.read("w.json")).unwrap();
    assert!(has_pink(&world.map(0).unwrap().overview(&lore).rgba));
}

#[test]
fn a_world_of_tileds_is_named_as_such_and_never_replaced() {
    let desk = Desk::new("tiled-world");
    let theirs = r#"{"maps": [{"fileName": "a.tmx", "x": 0, "y": 0}], "onlyShowAdjacentMaps": false, "type": "world"}"#;
    desk.write("a.world", theirs);
    for command in ["generate good.story --size 0 -o a.world", "verify a.world"] {
        let run = desk.run(command);
        assert!(run.code == Some(1) && run.err.contains("one of Tiled's worlds"), "{}", run.err);
    }
    assert_eq!(desk.read("a.world"), theirs.as_bytes());
}

#[test]
fn a_file_that_only_shares_a_name_with_an_exports_is_kept() {
    let desk = Desk::new("companions");
    desk.write("w.tiles.png", "mine");
    desk.ok("generate good.story --size 0 -o w.tmj");
    assert_eq!(desk.read("w.tiles.png.kept-1"), b"mine");
    assert!(!desk.run("generate good.story --size 0 --seed 1 -o w.tmj").err.contains("kept"));
}

#[test]
fn each_of_many_seeds_gives_the_world_that_it_gives_alone() {
    let desk = Desk::new("seeds");
    let table = desk.ok("generate good.story --size 0 --seeds 3..7 -o w.json");
    assert_eq!(table.as_bytes(), desk.read("w.csv"));
    let rows: Vec<Vec<&str>> = table.lines().map(|line| line.split(',').collect()).collect();
    assert!(rows.iter().map(|row| row[0]).eq(["seed", "3", "4", "5", "6", "7"]));
    desk.ok("generate good.story --size 0 --seed 6 -o alone.json");
    assert_eq!(desk.read("w-6.json"), desk.read("alone.json"));
    let enemies = rows[0].iter().position(|&name| name == "enemies").unwrap();
    assert_eq!(rows[4][enemies], list(&json(&desk, "alone.json")["encounters"]).len().to_string());
    assert!(pixels(&desk.read("w.png")).0 > 1000);
    for seeds in ["7..3", "0..1000", "1", "0..18446744073709551615", "1..2 --seed 1"] {
        assert_eq!(desk.run(&format!("generate good.story --seeds {seeds} -o w.png")).code, Some(2), "{seeds}");
    }
    assert!(desk.run("generate good.story --seeds 1..2 --grammar none -o w.png").err.contains("no grammar called"));
}
