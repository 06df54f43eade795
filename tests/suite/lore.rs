//! Layering verbs and kinds over the default lore.

use crate::stories::{read, small_world, warning};
use bevy_storyworld::{Diagnostic, Lore, Story};
use std::collections::BTreeSet;

fn layered(text: &str) -> Lore {
    Lore::default().with_files([("mine.ron", text.as_bytes())]).unwrap_or_else(|mistakes| panic!("{mistakes}"))
}

fn mistakes(text: &str) -> Vec<Diagnostic> {
    Lore::default().with_files([("mine.ron", text.as_bytes())]).expect_err(text).iter().cloned().collect()
}

/// A file with one verb, on its second line.
fn verb(name: &str, roles: &str, summary: &str, rest: &str) -> String {
    format!("(verbs: {{\n\"{name}\": (roles: \"{roles}\", summary: \"{summary}\", objective: \"Go\", {rest})}})")
}

const WAIT: &str = r#"script: [Do("wait 1")]"#;

#[test]
fn a_folder_of_format_1_adds_verbs_and_kinds() {
    let lore =
        Lore::default().with_folder(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples/lore-format-1")).unwrap();
    let text = "The cook puts up the cornichon in the saltern.";
    let story = Story::parse(text, &lore).unwrap();
    assert_eq!((story.plot_points().next(), story.warnings()), (Some("The cook pickles the cornichon."), &[][..]));
    small_world(&story, &lore).unwrap();
    assert!(Story::parse(&format!("{text}\nCook eat cornichon"), &lore).is_err(), "its effect holds");
    warning(&read(text), "`saltern`");
}

#[test]
fn a_later_entry_replaces_an_earlier_one_and_leaves_the_rest() {
    let take = |summary| verb("take", "actor:character item:thing", summary, WAIT);
    let lore = layered(&take("First.")).with_files([("more.ron", take("{actor} nabs {item}.").as_bytes())]).unwrap();
    let story = Story::parse("Take (ann, key, cave)\nRest (ann)", &lore).unwrap();
    assert_eq!(story.plot_points().collect::<Vec<_>>(), ["Ann nabs the key.", "Ann rests at the cave."]);
}

#[test]
fn a_mistake_in_lore_names_its_file_line_and_cause() {
    let alone = |rest| verb("v", "actor:character", "Hm.", rest);
    for (text, words) in [
        (verb("v", "item:thing", "Hm.", WAIT), "start with actor"),
        (verb("v", "actor:character item:gizmo", "Hm.", WAIT), "unknown `gizmo`"),
        (verb("v", "actor:character", "{item}.", WAIT), "no role `item`"),
        (alone(r#"effects: [Destroys("actor")], script: [Do("wait")]"#), "as a thing"),
        (alone("script: []"), "empty list"),
        (alone(r#"script: [Use("nothing")]"#), "`nothing`"),
        (alone("scirpt: []"), "scirpt"),
        ("(kinds: {\n\"imp\": (is: \"gobiln\")})".to_owned(), "did you mean `goblin`?"),
        ("(kinds: {\n\"imp\": (is: \"imp\")})".to_owned(), "own ancestor"),
        ("(kinds: {\n\"imp\": ()})".to_owned(), "no class"),
        ("(\nformat: 2, novelty: 1)".to_owned(), "update bevy_storyworld"),
    ] {
        let mistake = &mistakes(&text)[0];
        assert!(mistake.file == "mine.ron" && mistake.line == 2 && mistake.to_string().contains(words), "{mistake}");
    }
}

#[test]
fn endless_scripts_are_refused() {
    let doubling: String = (0..30).map(|n| format!("\"s{n}\": [Use(\"s{0}\"), Use(\"s{0}\")],", n + 1)).collect();
    for (scripts, words) in [
        (r#""scene": [Use("scene")]"#.to_owned(), "uses itself"),
        (format!(r#""scene": [Use("s0")], {doubling} "s30": [Do("wait")]"#), "2000 nodes"),
        (format!(r#""scene": {}"#, "[Race(".repeat(100_000)), "nested too deep"),
    ] {
        let mistake = &mistakes(&format!("(scripts: {{{scripts}}})"))[0];
        assert!(mistake.message.contains(words), "{mistake}");
    }
}

#[test]
fn what_is_not_lore_is_refused() {
    let lore = Lore::default();
    assert!(lore.with_files([("notes.txt", &b""[..])]).unwrap_err().to_string().contains("not a lore file"));
    let folder = |path| lore.with_folder(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap_err().to_string();
    assert!(folder("no-such-folder").contains("cannot read"));
    assert!(folder("assets/stories").contains("holds no lore"));
}

#[test]
fn common_places_fall_in_at_least_12_environments() {
    let places = "field woods marsh cliff cavern dunes glacier crater cove crypt maze ranch orchard hamlet city palace";
    let story = read(&places.split(' ').map(|place| format!("Rest (knight, {place})\n")).collect::<String>());
    assert_eq!(story.warnings(), []);
    let world: serde_json::Value =
        serde_json::from_str(&small_world(&story, &Lore::default()).unwrap().to_json()).unwrap();
    let regions = world["sketch"]["regions"].as_array().unwrap();
    let environments: BTreeSet<&str> = regions.iter().map(|region| region["environment"].as_str().unwrap()).collect();
    assert!(environments.len() >= 12, "{environments:?}");
}

#[test]
fn a_tune_sounds_at_the_pitch_that_is_written_and_no_shipped_one_is_clipped() {
    let music = layered(r#"(tunes: {"a": (seconds: 1, voice: Flute, bars: ["C: a4 - - -"])})"#).music("a").unwrap();
    let strength = |hertz: f32| {
        let turn = |index: usize| std::f32::consts::TAU * hertz * index as f32 / music.rate as f32;
        let along =
            |wave: fn(f32) -> f32| music.samples.iter().enumerate().map(|(i, it)| it * wave(turn(i))).sum::<f32>();
        along(f32::sin).hypot(along(f32::cos))
    };
    assert_eq!(music.samples.len(), music.rate as usize);
    assert!(strength(440.0) > 10.0 * strength(415.3).max(strength(466.2)));
    for tune in ["village", "road", "woods", "heights", "shore", "court", "gloom", "wastes", "dungeon", "boss"] {
        let loudest = Lore::default().music(tune).unwrap().samples.into_iter().map(f32::abs).fold(0.0, f32::max);
        assert!((0.2..0.99).contains(&loudest), "{tune}: {loudest}");
    }
}

#[test]
fn a_bad_tune_favour_or_state_is_refused_with_its_cause() {
    let tune =
        |seconds: &str, bar: &str| format!(r#"(tunes: {{"a": (seconds: {seconds}, voice: Harp, bars: ["{bar}"])}})"#);
    let favour = |of: &str, asks: &str| {
        format!(r#"(favours: {{"a": (task: Hunt, of: [{of}], gems: 1, title: "", asks: "{asks}", thanks: "")}})"#)
    };
    let cases = [
        (tune("1", "C: h4"), "`h4` is no note"),
        (tune("1", "C: é"), "`é` is no note"),
        (tune("1", "C7: c4"), "`C7` is no chord"),
        (tune("1", "C:"), "steps"),
        (tune("NaN", "C: c4"), "cannot be played"),
        (favour("", ""), "about nothing"),
        (favour("\"sword\"", ""), "no kind of character"),
        (favour("\"wolf\"", "{who}"), "`{who}`"),
        (
            verb("a", "actor:character", "", &format!("states: {{\"item\": (after: \"lit\")}}, {WAIT}")),
            "no role `item`",
        ),
    ];
    for (text, cause) in cases {
        assert!(mistakes(&text)[0].to_string().contains(cause), "{text}: {}", mistakes(&text)[0]);
    }
}
