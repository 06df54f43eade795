//! What the first release wrote opens whole. `game/released.rs` plays it.

use bevy_storyworld::{Furnishing, GameWorld, Lore, Mold, Pins, Preferences, RoomGenerator, Settings, Story};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use std::io::Read;
use std::path::{Path, PathBuf};

/// Each is a `.world` and a `.save`: `ferry.story` in each layout, and a story space from its start and from its third scene.
pub const GAMES: [&str; 6] = ["overworld", "rooms", "open", "dungeon", "space", "space-begun"];

pub fn sample(name: &str, ending: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/samples/format-1-games/{name}.{ending}"))
}

pub fn bytes(name: &str, ending: &str) -> Vec<u8> {
    std::fs::read(sample(name, ending)).unwrap()
}

/// The JSON in a `.world` file, read without the library.
pub fn stored_json(world: &[u8]) -> Value {
    let mut text = String::new();
    flate2::read::DeflateDecoder::new(&world[20..]).read_to_string(&mut text).unwrap();
    serde_json::from_str(&text).unwrap()
}

/// `new` may have more fields than `old`, but has lost and changed none.
pub fn assert_keeps(old: &Value, new: &Value, path: &str) {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => {
            for (key, value) in old {
                let path = format!("{path}.{key}");
                assert_keeps(value, new.get(key).unwrap_or_else(|| panic!("{path} is lost")), &path);
            }
        }
        (Value::Array(old), Value::Array(new)) => {
            assert_eq!(old.len(), new.len(), "the length of {path}");
            for (index, (old, new)) in old.iter().zip(new).enumerate() {
                assert_keeps(old, new, &format!("{path}[{index}]"));
            }
        }
        _ => assert_eq!(old, new, "{path}"),
    }
}

#[test]
fn worlds_keep_every_field_and_verify() {
    for name in GAMES {
        let file = bytes(name, "world");
        let world = GameWorld::from_bytes(&file).unwrap();
        assert_keeps(&stored_json(&file), &serde_json::from_str(&world.to_json()).unwrap(), name);
        assert!(world.verify().unwrap().distance() > 0, "{name}");
    }
}

#[test]
fn molds_keep_every_field_and_make_worlds() {
    for name in ["linear", "space"] {
        let file = bytes(name, "mold");
        let mold = Mold::from_bytes(&file).unwrap();
        assert_keeps(&serde_json::from_slice(&file).unwrap(), &serde_json::from_slice(&mold.to_bytes()).unwrap(), name);
        mold.generate(&Lore::default(), &Settings::default()).unwrap().verify().unwrap();
    }
}

#[test]
fn a_story_that_a_game_has_serialised_reads_back() {
    for name in GAMES {
        let stored = stored_json(&bytes(name, "world"))["story"].take();
        let story: Story = serde_json::from_value(stored.clone()).unwrap();
        assert_keeps(&stored, &serde_json::from_str(&serde_json::to_string(&story).unwrap()).unwrap(), name);
    }
}

/// Lore and themes are read straight into their working types, which refuse a name that they do not know.
#[test]
fn lore_that_uses_every_field_opens_and_makes_a_world() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/lore-format-1-every-field");
    let lore = Lore::default().with_folder(folder).unwrap_or_else(|mistakes| panic!("{mistakes}"));
    let story = Story::parse(&String::from_utf8(bytes("ferry", "story")).unwrap(), &lore).unwrap();
    crate::stories::small_world(&story, &lore).unwrap();
}

#[test]
fn settings_that_a_game_has_serialised_read_back() {
    fn assert_reads_back<T: Serialize + DeserializeOwned>(text: &str) {
        let read: T = serde_json::from_str(text).unwrap();
        assert_eq!(serde_json::to_string(&read).unwrap(), text);
    }
    assert_reads_back::<Preferences>(r#"{"size":0.1,"branchiness":0.2,"combat":0.3,"treasure":0.4}"#);
    assert_reads_back::<Furnishing>(r#"{"clutter":0.25,"generator":"Optimising"}"#);
    assert_reads_back::<RoomGenerator>(r#""Constructive""#);
    assert_reads_back::<Pins>(r#"[["mill",[10.0,20.5]]]"#);
}
