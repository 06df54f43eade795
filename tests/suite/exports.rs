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
        let tileset = &tiled["tilesets"][0];
        let ground = &find(&tiled["layers"], "name", "Ground 1")["data"];
        assert!(list(ground).iter().all(|tile| (1..=number(&tileset["tilecount"])).contains(&number(tile))));
        let (width, rgba) = pixels(&desk.read(tileset["image"].as_str().unwrap()));
        assert_eq!((width, rgba.len()), (number(&tileset["imagewidth"]), number(&tileset["tilecount"]) * 1024));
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
    for ((level, map), file) in
        list(&project["levels"]).iter().zip(list(&world["maps"])).zip(["w.tmj", "w.1.tmj", "w.2.tmj"])
    {
        let layer = |name| find(&level["layerInstances"], "__identifier", name);
        let tiled = json(&desk, file);
        assert_same_collision(&layer("Collision")["intGridCsv"], map);
        for name in ["Ground", "Decorations", "Overhead"] {
            let mut ours = BTreeMap::<usize, Vec<usize>>::new();
            let mut theirs = BTreeMap::<usize, Vec<usize>>::new();
            for tile in list(&layer(name)["gridTiles"]) {
                ours.entry(number(&tile["d"][0])).or_default().push(number(&tile["t"]) + 1);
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
