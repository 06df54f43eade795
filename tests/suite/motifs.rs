//! `storyworld room` and `storyworld learn`, as a designer uses them.

use crate::cli::Desk;
use std::collections::BTreeMap;

const SAMPLE: &str = include_str!("../samples/format-1.room");

/// A motif with every relation in it.
const SOURCE: &str = r#"(format: 1, motifs: {"source": (
    is: "bare-room",
    objects: {
        "hearth": [1.0], "banner": [1.0, 1.0], "round-table": [1.0], "chair": [1.0, 1.0, 0.5], "cup": [0.8, 0.3],
        "chest": [0.6], "gold": [1.0], "lancet": [1.0], "pillar": [1.0, 1.0, 1.0, 1.0], "cot": [1.0],
        "nightstand": [1.0], "anvil": [0.04],
    },
    relations: [
        "hearth against back-wall", "banner flanking hearth", "round-table near centre", "chair facing round-table",
        "cup on round-table 0.7", "cup on nightstand 0.3", "chest against side-wall", "gold in chest", "lancet on wall",
        "pillar aligned pillar", "cot against back-wall", "nightstand beside cot",
    ],
)})"#;

fn text(desk: &Desk, name: &str) -> String {
    String::from_utf8(desk.read(name)).unwrap()
}

/// The odds of each object in a learned motif, and the probability of each relation.
fn entries(lore: &str) -> BTreeMap<String, Vec<f32>> {
    let entry = |line: &str| {
        let (quoted, odds) = line.trim().strip_prefix('"')?.split_once('"')?;
        let odds = odds.split([':', ' ', '[', ']', ',']).filter_map(|odds| odds.parse().ok()).collect();
        Some(match quoted.split(' ').collect::<Vec<_>>()[..] {
            [subject, relation, target, share] => (format!("{subject} {relation} {target}"), vec![share.parse().ok()?]),
            [_, _, _] => (quoted.to_owned(), vec![1.0]),
            _ => (quoted.to_owned(), odds),
        })
    };
    lore.lines().filter_map(entry).collect()
}

#[test]
fn room_draws_one_motif_or_a_sheet_and_repeats_itself() {
    let desk = Desk::new("room");
    let size = |name: &str| [16, 20].map(|at| u32::from_be_bytes(desk.read(name)[at..at + 4].try_into().unwrap()));
    desk.ok("room kitchen --size 9x7 -o one.png");
    desk.ok("room kitchen street chapel --size 9x7 --generator optimising -o sheet.png");
    assert_eq!(size("one.png").map(|side| 2 * side), size("sheet.png"));
    for (name, options) in [("a", "--seed 1"), ("b", "--seed 1"), ("c", "--seed 2"), ("bare", "--clutter 0")] {
        desk.ok(&format!("room kitchen {options} -o {name}.room"));
    }
    assert!(desk.read("a.room") == desk.read("b.room") && desk.read("a.room") != desk.read("c.room"));
    assert!(text(&desk, "bare.room").contains("= oven") && desk.read("bare.room").len() < desk.read("a.room").len());
}

#[test]
fn a_motif_named_twice_by_one_of_its_words_gives_two_rooms() {
    let desk = Desk::new("room-words");
    desk.ok("room scullery scullery -o word.room");
    desk.ok("room kitchen kitchen -o name.room");
    assert_eq!(text(&desk, "word.room"), text(&desk, "name.room"));
}

#[test]
fn room_names_what_is_wrong() {
    let desk = Desk::new("room-mistakes");
    for (arguments, code, message) in [
        ("room kitchn -o a.png", 1, "did you mean `kitchen`?"),
        ("room kitchen -o a.gif", 2, "end it in .png or .room"),
        ("room kitchen --size 14x10 -o a.png", 2, "an odd width"),
        ("room kitchen --size 9999x9999 -o a.png", 2, "sides from 3 to 63"),
        ("room kitchen --clutter 2 -o a.png", 2, "from 0 to 1"),
        ("learn missing.room", 1, "cannot read missing.room"),
        ("learn missing.room -o a.txt", 2, "end it in .ron"),
    ] {
        let run = desk.run(arguments);
        assert!(run.code == Some(code) && run.err.contains(message), "{arguments}: {}", run.err);
    }
}

#[test]
fn a_motif_is_learned_back_from_its_own_rooms() {
    let desk = Desk::new("round-trip");
    desk.write("source.ron", SOURCE);
    desk.ok(&format!("room {} --lore . -o rooms.room", "source ".repeat(120)));
    desk.write("rooms.room", &text(&desk, "rooms.room").replace("room source", "room copy"));
    let lore = desk.ok("learn rooms.room");
    let learned = entries(&lore);
    let expected: [(&str, &[f32]); _] = [
        ("hearth", &[1.0]),
        ("chair", &[1.0, 1.0, 0.5]),
        ("cup", &[0.8, 0.3]),
        ("chest", &[0.6]),
        ("hearth against back-wall", &[1.0]),
        ("banner flanking hearth", &[1.0]),
        ("round-table near centre", &[1.0]),
        ("chair facing round-table", &[1.0]),
        ("cup on round-table", &[0.7]),
        ("cup on nightstand", &[0.3]),
        ("chest against side-wall", &[1.0]),
        ("gold in chest", &[1.0]),
        ("lancet on wall", &[1.0]),
        ("pillar aligned pillar", &[1.0]),
        ("cot against back-wall", &[1.0]),
        ("nightstand beside cot", &[1.0]),
    ];
    for (entry, odds) in expected {
        let is_close =
            |found: &Vec<f32>| found.len() == odds.len() && found.iter().zip(odds).all(|(a, b)| (a - b).abs() < 0.13);
        assert!(learned.get(entry).is_some_and(is_close), "{entry} in {lore}");
    }
    assert!(learned.keys().filter(|entry| entry.contains(' ')).count() <= 24, "too much is learned: {lore}");
    assert!(!learned.contains_key("anvil") && desk.ok("learn rooms.room --cut-off 0").contains("anvil"));
    assert!(!desk.ok("learn rooms.room --cut-off 0.5").contains("cup on nightstand"));
}

#[test]
fn rooms_of_format_1_teach_a_motif_that_loads() {
    let desk = Desk::new("sample");
    desk.write("snug.room", SAMPLE);
    desk.ok("learn snug.room --like study -o snug.ron");
    let learned = entries(&text(&desk, "snug.ron"));
    assert_eq!([&learned["bookcase"], &learned["rug"], &learned["desk"]], [&[1.0, 0.5][..], &[0.5], &[0.0]]);
    for relation in ["armchair facing round-table", "book on round-table", "gold in chest", "hearth against back-wall"]
    {
        assert_eq!(learned.get(relation), Some(&vec![1.0]), "{relation} in {learned:?}");
    }
    desk.ok("room snug --lore . -o new.room");
    assert!(text(&desk, "new.room").contains("= round-table with book"));
}

#[test]
fn relearning_a_motif_keeps_its_walls_and_its_children() {
    let desk = Desk::new("relearn");
    desk.write("bedroom.room", &SAMPLE.replace("room snug", "room bedroom"));
    desk.ok("learn bedroom.room -o bedroom.ron");
    assert!(text(&desk, "bedroom.ron").contains(r#"style: "bedroom""#));
    desk.ok("room bedroom guestroom --lore . -o new.room");
}

#[test]
fn a_mistake_in_an_example_is_named_with_its_line() {
    let desk = Desk::new("example-mistakes");
    for (from, to, line, message) in [
        ("format 1", "format 2", 1, "reads up to 1"),
        ("room snug", "", 5, "in no room"),
        ("= hearth", "= haerth", 23, "did you mean `hearth`?"),
        ("bb.hhh.bb", "bb.hh..bb", 6, "3 wide and 1 deep"),
        ("TT...x", "TT...y", 9, "`y` is not in this room's legend"),
        ("chest with gold", "anchor with gold", 26, "nothing can be put on or in `anchor`"),
        ("chest with gold", "chest with bed", 26, "`bed` is too large"),
        ("r = rug", "b = rug", 27, "in this room's legend twice"),
        ("|#..rrrr...#\n", "", 13, "this grid has 6 rows"),
        ("|#..cTTc", "#..cTTc", 8, "start a row of the grid with `|`"),
    ] {
        desk.write("a.room", &SAMPLE.replacen(from, to, 1));
        let run = desk.run("learn a.room");
        let is_named = run.err.contains(message) && run.err.contains(&format!("a.room:{line}:"));
        assert!(run.code == Some(1) && run.out.is_empty() && is_named, "{to}: {}", run.err);
    }
}
