//! The formats that people type.

use super::{accepted, one_in, reopen, sample_story, small_world};
use crate::base::diagnostic::{self, Mistakes};
use crate::base::dot;
use crate::base::grid::Tile;
use crate::base::progress::Progress;
use crate::base::text;
use crate::generate::interiors::learn::{self, Lesson};
use crate::generate::rooms::embed::{Hubs, Request, embed};
use crate::generate::{Mold, Settings, generate};
use crate::lore::Lore;
use crate::lore::art::Pixmap;
use crate::lore::grammar::{Design, Grammar, read_level};
use crate::story::{ReadOptions, Story};
use crate::world::Layout;
use std::sync::LazyLock;

/// Our own text, or a PDDL domain and problem in one file.
pub(super) fn story(bytes: &[u8]) {
    story_in(&[("story", bytes)], bytes);
}

pub(super) fn markdown(bytes: &[u8]) {
    story_in(&[("story.md", bytes)], bytes);
}

pub(super) fn table(bytes: &[u8]) {
    story_in(&[("story.csv", bytes)], bytes);
}

/// A plan, and after a form feed its PDDL.
pub(super) fn plan(bytes: &[u8]) {
    let files: Vec<_> = ["plan", "pddl"].into_iter().zip(bytes.splitn(2, |&byte| byte == b'\x0c')).collect();
    story_in(&files, bytes);
}

fn story_in(files: &[(&str, &[u8])], bytes: &[u8]) {
    let lore = Lore::default();
    let Some(story) = accepted(Story::read(files, &lore, &ReadOptions::default())) else { return };
    diagnostic::report(story.warnings());
    crate::world::check_story(&story).expect("a story that was read holds together");
    if let Some(seed) = one_in(64, bytes) {
        let mold = Mold::from_bytes(&Mold::new(&story, &lore).to_bytes()).expect("a story's mold opens");
        reopen(mold.generate(&lore, &small_world(seed)));
    }
}

pub(super) fn dot(bytes: &[u8]) {
    story_in(&[("graph.dot", bytes)], bytes);
    let Some(graph) = accepted(dot::read("graph", bytes).map_err(Mistakes::from)) else { return };
    if let Some(seed) = one_in(64, bytes).filter(|_| graph.names.len() < 30) {
        let request = Request { nodes: graph.names.len(), edges: &graph.edges, stairs: true, hubs: Hubs::Never, seed };
        embed(request, &Progress::default()).expect("with stairs, every graph has a layout");
    }
}

pub(super) fn lore(bytes: &[u8]) {
    let Some(lore) = accepted(Lore::default().with_files([("lore.ron", bytes)])) else { return };
    if let Some((seed, story)) = one_in(8, bytes).and_then(|seed| Some((seed, sample_story(&lore)?))) {
        reopen(generate(&story, &lore, &small_world(seed)));
    }
}

/// Whatever passes the checks can be cut from its images.
pub(super) fn theme(bytes: &[u8]) {
    static WITH_IMAGES: LazyLock<Lore> = LazyLock::new(|| {
        let png = Pixmap::new(200, 150).to_png();
        let files = ["cells.png", "tiles.png", "props.png", "people.png"].map(|name| (name, png.as_slice()));
        Lore::default().with_files(files).expect("images are lore")
    });
    let Some(lore) = accepted(WITH_IMAGES.with_files([("a.theme", bytes)])) else { return };
    let theme = lore.theme.as_ref().expect("a theme was read");
    let source = String::from_utf8_lossy(bytes);
    let names: Vec<String> = source.split(['"', '|']).take(255).map(str::to_owned).collect();
    for name in &names {
        _ = (theme.sprite(name), theme.thing(&[name]), theme.character(&[name]));
    }
    if let Some(tiles) = theme.tiles(&names) {
        for x in 0..255 {
            tiles.tile(Tile::new(x, 0), |at| (at.x / 2) as u8);
        }
    }
}

pub(super) fn art(bytes: &[u8]) {
    let Some(source) = accepted(text::decode("art", bytes)) else { return };
    let mut art = Lore::default().art.clone();
    if accepted(art.add_source("art", &source).map_err(Mistakes)).is_none() {
        return;
    }
    for line in source.lines() {
        match line.split_whitespace().take(2).collect::<Vec<_>>()[..] {
            ["sprite", name] => _ = (art.sprite(name), art.sprite_colour(name)),
            ["figure", name] => _ = art.figure(&[name], "red", bytes.len().is_multiple_of(2)),
            ["ground", name] => _ = art.tileset(&["grass".to_owned(), name.to_owned()]),
            ["glyphs", letters] => _ = art.font().width(letters),
            _ => {}
        }
    }
}

/// An example level, or a design as its shapes.
pub(super) fn level(bytes: &[u8]) {
    let drawn = accepted(read_level("level", bytes).map_err(|mistake| Mistakes::from(*mistake)));
    let Some(design) = drawn.or_else(|| accepted(String::from_utf8_lossy(bytes).parse::<Design>())) else { return };
    let shapes = design.to_string();
    assert_eq!(shapes.parse::<Design>().expect("a design's shapes are a design").to_string(), shapes);
    if one_in(16, bytes).is_some() {
        let file = Grammar::derive(vec![design], false).to_lore("learned");
        Lore::read_grammar("learned", file.as_bytes()).expect("a learned grammar opens");
    }
    let lore = Lore::default();
    if let Some((seed, story)) = one_in(256, bytes).and_then(|seed| Some((seed, sample_story(&lore)?))) {
        let mut settings = Settings { layout: Layout::Dungeon, ..small_world(seed) };
        settings.dungeons.design = Some(shapes);
        reopen(generate(&story, &lore, &settings));
    }
}

pub(super) fn rooms(bytes: &[u8]) {
    let lore = Lore::default();
    let Some(examples) = accepted(learn::read("rooms", bytes, &lore)) else { return };
    let learned = learn::lore_file(&Lesson::all(&examples, 0.15, &lore), "bare-room", &lore);
    if one_in(32, bytes).is_some() {
        accepted(lore.with_files([("learned.ron", learned.as_bytes())]));
    }
}
