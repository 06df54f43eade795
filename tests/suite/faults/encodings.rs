//! Each format that people type, as editors and word processors save it.

use super::put;
use crate::cli::Desk;
use bevy_storyworld::{Lore, Story, Terrain};

const LORE: &str = r#"// A café's "own" verb.
(
    verbs: {
        "toast": (synonyms: ["sauté"], roles: "actor:character", summary: "Toasts.", objective: "Toast", script: [Do("wait 1")]),
    },
)
"#;
const TASK: &str = r#"{
    "plotFacilities": [{"id": "a", "tags": ["café"]}, {"id": "b", "tags": ["mill"]}],
    "requirements": [{"constraint": "CloseToSome", "arguments": ["café", "mill"]}],
    "zones": [{"id": 7, "tags": ["PLAINS"], "polygon": [[0, 0], [100, 0], [100, 100], [0, 100]]}]
}
"#;
const GRAPH: &str = "graph {\n    \"old café\" -- hall [label = \"a door\"]\n}\n";

fn curled(text: &str) -> String {
    let mut quotes = ['“', '”'].into_iter().cycle();
    text.chars().map(|letter| if letter == '"' { quotes.next().unwrap() } else { letter }).collect()
}

fn variants(text: &str) -> [(&'static str, Vec<u8>); 10] {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    [
        ("a byte-order mark", format!("\u{feff}{text}").into()),
        ("UTF-16", utf16(&format!("\u{feff}{text}"), u16::to_le_bytes)),
        ("unmarked UTF-16", utf16(text, u16::to_be_bytes)),
        ("Windows-1252", text.chars().map(|letter| letter as u8).collect()),
        ("CR LF and blank lines", format!("\n \n{text}\n\n").replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("tabs", text.replace("    ", "\t").into()),
        ("no-break spaces", text.replace(' ', "\u{a0}").into()),
        ("curly quotes", curled(text).into()),
        ("a decomposed accent", text.replacen('é', "e\u{301}", 1).into()),
    ]
}

#[test]
fn every_way_to_save_a_file_gives_the_same_result() {
    let desk = Desk::new("saved-as");
    put(&desk, "dusk.pddl", include_str!("../../samples/pddl/dusk.pddl"));
    for (file, text, arguments, words) in [
        ("lore/a.ron", LORE, "verbs --lore lore", "sauté"),
        ("task.json", TASK, "place task.json --json", "\"satisfied\":1"),
        ("a.dot", GRAPH, "embed a.dot --json", "old café"),
        ("domain.pddl", include_str!("../../samples/pddl/domain.pddl"), "plan dusk.pddl --shortest", "light"),
        ("a.level", include_str!("../../samples/format-1.level"), "grammar compare a.level a.level", "0"),
        ("a.room", include_str!("../../samples/format-1.room"), "learn a.room", "bookcase"),
    ] {
        put(&desk, file, text);
        let expected = desk.ok(arguments);
        assert!(expected.contains(words), "{file}: {expected}");
        for (variant, bytes) in variants(text) {
            put(&desk, file, bytes);
            let run = desk.run(arguments);
            assert_eq!(run.out, expected, "{file} with {variant}: {}", run.err);
        }
    }
    let expected = Terrain::from_json(TASK.as_bytes()).unwrap().to_json();
    for (variant, bytes) in variants(TASK) {
        assert_eq!(Terrain::from_json(&bytes).unwrap().to_json(), expected, "{variant}");
    }
}

#[test]
fn a_theme_finds_its_image_however_either_spells_an_accent() {
    let image = include_bytes!("../../../assets/lore/bitmaps/farm.png");
    let theme = "(\n    format: 1, tile_size: 2,\n    things: {\"key\": (image: \"clé.png\", cells: [0])},\n)\n";
    for (variant, bytes) in variants(theme) {
        let lore = Lore::default().with_files([("cle\u{301}.png", &image[..]), ("a.theme", &bytes)]);
        assert_eq!(lore.err(), None, "{variant}");
    }
}

#[test]
fn curly_quotes_within_plain_ones_are_kept() {
    let lore = LORE.replace("Toasts.", "Says “cheers”, twice.").replace("\"toast\"", "„toast“");
    let lore = Lore::default().with_files([("a.ron", lore.as_bytes())]).unwrap();
    let story = Story::parse("1. Toast (ann, inn)", &lore).unwrap();
    assert_eq!(story.plot_points().last(), Some("Says “cheers”, twice."));
}

#[test]
fn an_encoding_that_would_be_misread_is_named() {
    let read = |bytes: &[u8]| Story::read(&[("a", bytes)], &Lore::default(), &Default::default());
    let cyrillic = read(b"1. Take (\xc8\xe2\xe0\xed, key, cave)").unwrap_err().to_string();
    assert!(cyrillic.contains("neither Unicode nor Western"), "{cyrillic}");
    let mixed = read(&["1. Talk (zoë, rené, inn)\n2. Rest (zo".as_bytes(), b"\xeb)"].concat()).unwrap_err();
    assert!(mixed.iter().any(|note| note.line == 2 && note.message.contains("not in UTF-8")), "{mixed}");
    let german = read(b"Title: Zu \x84gro\xdf\x93 \x97\x97\x97\x97\n1. Rest (ann)").unwrap();
    assert_eq!(german.title(), "Zu „groß“ ————");
}

#[test]
fn what_is_not_json_is_quoted() {
    for (text, word) in [(format!("// Mine\n{TASK}"), "`//`"), (TASK.replace("[100, 0]", "[NaN, 0]"), "`NaN`")] {
        let error = Terrain::from_json(text.as_bytes()).unwrap_err().to_string();
        assert!(error.contains(word), "{error}");
    }
}
