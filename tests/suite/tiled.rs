//! What is drawn or edited in Tiled, and comes back.

use crate::LAYOUTS;
use crate::cli::Desk;
use serde_json::{Value, json};

const STORY: &str =
    "Talk (ida, elder, village)\nTalk (ida, smith, my-room)\nTake (ida, bell, my-room)\nRest (ida, forest)";
const ROOM: &str = include_str!("../samples/tiled/format-1-room.tmx");

fn read(desk: &Desk, name: &str) -> Value {
    serde_json::from_slice(&desk.read(name)).unwrap()
}

fn named<'a>(list: &'a mut Value, name: &str) -> &'a mut Value {
    list.as_array_mut().unwrap().iter_mut().find(|it| it["name"] == name).unwrap()
}

fn number(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

/// Its map, column and row.
fn centre(world: &mut Value, place: &str) -> [usize; 3] {
    [0, 1, 2].map(|index| number(&named(&mut world["places"], place)["at"][index]))
}

fn is_solid(world: &Value, [map, x, y]: [usize; 3]) -> bool {
    world["maps"][map]["solid"][y].as_str().unwrap().as_bytes()[x] == b'#'
}

fn with_room(name: &str, room: &str) -> Desk {
    let desk = Desk::new(name);
    desk.write("a.story", STORY);
    desk.write("room.tmx", room);
    desk
}

fn refusal(desk: &Desk, command: &str) -> String {
    let run = desk.run(command);
    assert_eq!(run.code, Some(1), "{}", run.err);
    run.err
}

#[test]
fn a_drawn_room_is_built_as_drawn_in_every_layout() {
    let desk = with_room("drawn", ROOM);
    for (layout, seed) in LAYOUTS.into_iter().flat_map(|layout| [(layout, 0), (layout, 1)]) {
        desk.ok(&format!("generate a.story --lore . --layout {layout} --seed {seed} --size 0 -o a.json"));
        let mut world = read(&desk, "a.json");
        let [map, x, y] = centre(&mut world, "my-room");
        let row =
            |y| (x - 4..=x + 4).map(|x| if is_solid(&world, [map, x, y]) { '#' } else { '.' }).collect::<String>();
        assert_eq!([row(y - 3), row(y - 2), row(y + 3)], ["#########", "###.....#", "####.####"], "{layout}");
        assert_eq!(named(&mut world["places"], "my-room")["berths"][0]["tile"], json!([x + 3, y - 2]), "{layout}");
    }
}

#[test]
fn a_drawing_stands_for_each_place_of_a_kind_and_the_tileset_has_one_to_start_from() {
    let desk = Desk::new("drawn-kind");
    desk.ok("tileset -o lore");
    let mut room = read(&desk, "lore/my-room.tmj");
    room["properties"][0]["value"] = json!("forest");
    desk.write("lore/my-room.tmj", &room.to_string());
    desk.write("a.story", "Take (ida, bell, dark-forest)\nTake (ida, key, old-forest)");
    desk.ok("generate a.story --lore lore --size 0 -o a.json");
    let mut world = read(&desk, "a.json");
    for place in ["dark-forest", "old-forest"] {
        let [_, x, y] = centre(&mut world, place);
        assert_eq!(named(&mut world["places"], place)["berths"][0]["tile"], json!([x - 3, y - 2]), "on the table");
    }
}

#[test]
fn a_drawing_that_does_not_fit_says_what_is_missing() {
    for (old, new, message) in [
        ("name=\"bell\"", "name=\"crown\"", "no spot for `bell`"),
        ("\"Door\"", "\"Thing\"", "no way in"),
        ("1,1,1,1,3,1", "1,1,1,1,1,1", "door at [4, 6] is blocked"),
        ("\"barrel\"", "\"barrle\"", "no `barrle`, which is at [1, 1]"),
        ("\"Character\"", "\"Guest\"", "the class `Guest`"),
        ("</map>", "", "room.tmx"),
        (ROOM, "", "room.tmx"),
    ] {
        let desk = with_room("drawn-badly", &ROOM.replace(old, new));
        let error = refusal(&desk, "generate a.story --lore . -o a.json");
        assert!(error.contains(message) && error.contains("room.tmx"), "{error}");
    }
}

#[test]
fn no_path_in_a_map_leads_out_of_its_folder() {
    let desk = Desk::new("drawn-paths");
    desk.write("a.story", STORY);
    desk.ok("tileset -o lore");
    let name = "storyworld-grounds.tsj";
    std::fs::rename(desk.path("lore").join(name), desk.path(name)).unwrap();
    let mut room = read(&desk, "lore/my-room.tmj");
    for source in [format!("../{name}"), format!("..\\{name}"), desk.path(name).display().to_string()] {
        room["tilesets"][0]["source"] = json!(source);
        desk.write("lore/my-room.tmj", &room.to_string());
        assert!(refusal(&desk, "check a.story --lore lore").contains("is not in its folder"));
    }
}

/// A world as `a.json`, and its land as `a.tmj`.
fn exported(name: &str, layout: &str) -> (Desk, Value, Value) {
    let desk = Desk::new(name);
    desk.write("a.story", STORY);
    desk.ok(&format!("generate a.story --layout {layout} --size 0 -o a.json"));
    desk.ok("generate a.json -o a.tmj");
    let (world, map) = (read(&desk, "a.json"), read(&desk, "a.tmj"));
    (desk, world, map)
}

fn set(map: &mut Value, layer: &str, [_, x, y]: [usize; 3], tile: usize) {
    let cell = y * number(&map["width"]) + x;
    named(&mut map["layers"], layer)["data"][cell] = json!(tile);
}

fn solid_tile(map: &mut Value) -> usize {
    named(&mut map["layers"], "Collision")["data"].as_array().unwrap().iter().map(number).max().unwrap()
}

#[test]
fn a_map_that_is_not_edited_comes_back_as_it_was() {
    for layout in LAYOUTS {
        let (desk, world, _) = exported("same", &layout.to_string());
        desk.ok("generate a.tmj -o b.json");
        let back = read(&desk, "b.json");
        for field in ["maps", "places", "gates", "finds", "encounters", "links", "figures", "start"] {
            assert!(back[field] == world[field], "{layout}: {field}");
        }
    }
}

#[test]
fn edits_of_ground_props_collision_and_objects_come_back_and_last_through_an_edit_of_the_story() {
    let (desk, mut world, mut map) = exported("edited", "overworld");
    let [_, x, y] = centre(&mut world, "forest");
    let [wall, barrel, pond] = [[0, x - 1, y - 1], [0, x, y - 1], [0, x + 1, y - 1]];
    assert!([wall, barrel, pond].iter().all(|&at| !is_solid(&world, at)));
    let tag = |id, name, value| json!({"id": id, "properties": [{"name": name, "type": "string", "value": value}]});
    let own =
        json!({"firstgid": 90_000, "name": "own", "tiles": [tag(0, "prop", "barrel"), tag(1, "ground", "water")]});
    map["tilesets"].as_array_mut().unwrap().push(own);
    let solid = solid_tile(&mut map);
    set(&mut map, "Collision", wall, solid);
    set(&mut map, "Decorations 1", barrel, 90_000);
    set(&mut map, "Ground 1", pond, 90_001);
    let [_, home_x, home_y] = centre(&mut world, "village");
    let elder = named(&mut named(&mut map["layers"], "Objects")["objects"], "elder");
    (elder["x"], elder["y"]) = (json!(16 * (home_x - 1)), json!(16 * home_y));
    desk.write("a.tmj", &map.to_string());

    desk.write("b.story", &format!("{STORY}\nTalk (ida, miller, mill)"));
    for command in ["generate a.tmj -o b.json", "generate b.story --keep a.tmj -o b.json"] {
        desk.ok(command);
        let mut back = read(&desk, "b.json");
        assert!([wall, barrel, pond].iter().all(|&at| is_solid(&back, at)), "{command}");
        assert_eq!(named(&mut back["places"], "village")["posts"][0]["tile"], json!([home_x - 1, home_y]));
    }
}

#[test]
fn an_edit_that_cuts_the_story_off_names_the_tile() {
    let (desk, mut world, mut map) = exported("cut-off", "overworld");
    let [_, x, y] = centre(&mut world, "forest");
    let solid = solid_tile(&mut map);
    set(&mut map, "Collision", [0, x - 1, y - 1], solid);
    set(&mut map, "Collision", [0, x, y], solid);
    desk.write("a.tmj", &map.to_string());
    let error = refusal(&desk, "verify a.tmj");
    assert!(error.contains(&format!("[{x}, {y}] is solid now")) && error.contains("a.tmj"), "{error}");
}

#[test]
fn an_object_that_the_story_needs_cannot_be_deleted_and_an_enemy_can() {
    let (desk, world, map) = exported("deleted", "overworld");
    let without = |class: &str| {
        let mut map = map.clone();
        named(&mut map["layers"], "Objects")["objects"].as_array_mut().unwrap().retain(|it| it["type"] != class);
        desk.write("a.tmj", &map.to_string());
    };
    without("Character");
    assert!(refusal(&desk, "verify a.tmj").contains("`elder`"));
    without("Enemy");
    desk.ok("generate a.tmj -o b.json");
    let on_land = |world: &Value| world["encounters"].as_array().unwrap().iter().filter(|it| it["at"][0] == 0).count();
    assert!(on_land(&world) > 0 && on_land(&read(&desk, "b.json")) == 0);
}

#[test]
fn the_sample_of_an_export_with_packed_layers_opens() {
    let desk = Desk::new("export-sample");
    desk.write("a.tmj", include_str!("../samples/tiled/format-1-export.tmj"));
    assert!(desk.ok("verify a.tmj").starts_with("1. Ida talks with the elder."));
}
