//! A writer's names stay text, whatever they look like.

use super::{listing, put};
use crate::cli::Desk;
use serde_json::Value;

const STORY: &str =
    "Title: ../title\nType (../inn, tavern)\n1. Take (=ann, /key\\N, ../inn)\n2. Rest (=ann, \"a&lt;b\")";

#[test]
fn no_name_steers_where_a_file_is_written() {
    let desk = Desk::new("steering");
    put(&desk, "out/a.story", STORY);
    let before = listing(&desk);
    desk.ok("generate out/a.story --size 0 --branchiness 0 -o out/w.tmj");
    assert_eq!(listing(&desk), before);
    let files = std::fs::read_dir(desk.path("out")).unwrap().map(|entry| entry.unwrap().file_name());
    let mut files: Vec<_> = files.collect();
    files.sort();
    assert_eq!(files, ["a.story", "w.1.tmj", "w.tiles.png", "w.tmj"]);
    let inn: Value = serde_json::from_slice(&desk.read("out/w.1.tmj")).unwrap();
    assert_eq!(inn["properties"][0]["value"], "../inn");
}

#[test]
fn no_name_steers_where_a_file_is_read() {
    let desk = Desk::new("reading");
    put(&desk, "outside.png", include_bytes!("../../../assets/lore/bitmaps/farm.png"));
    put(&desk, "l/a.theme", r#"(format: 1, tile_size: 2, things: {"key": (image: "../outside.png", cells: [0])})"#);
    assert!(desk.run("verbs --lore l").err.contains("there is no image `../outside.png`"));
}

#[test]
fn graphviz_gets_names_escaped() {
    let desk = Desk::new("graphviz");
    put(&desk, "a.story", STORY);
    desk.ok("plan a.story --map-graph a.dot");
    let graph = String::from_utf8(desk.read("a.dot")).unwrap();
    assert!(graph.contains(r"/key\\n") && graph.contains("a&amp;lt;b"), "{graph}");
    assert!(desk.ok("embed a.dot").contains("Rooms: 2"));
}
