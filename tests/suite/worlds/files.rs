//! World files: round trips, stored samples, and damage.

use super::*;
use bevy_storyworld::RegionSize;
use serde_json::json;

const PACKED: &[u8] = include_bytes!("../../samples/format-1.world");
const PLAIN: &str = include_str!("../../samples/format-1.json");

#[test]
fn a_world_survives_both_forms() {
    let mut settings = Settings::default();
    settings.region = RegionSize::new(20, 18);
    let world = generate(&vault(), &Lore::default(), &settings).unwrap();
    let text = world.to_json();
    let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [world.to_bytes(), text.clone().into_bytes(), format!("\u{feff}\r\n{text}\r\n").into_bytes(), utf16] {
        assert!(GameWorld::from_bytes(&bytes).unwrap().to_json() == text);
    }
}

#[test]
fn the_samples_of_format_1_still_load_and_verify() {
    for (bytes, plot_points) in [(PACKED, 9), (PLAIN.as_bytes(), 2)] {
        assert_eq!(GameWorld::from_bytes(bytes).unwrap().verify().unwrap().steps().len(), plot_points);
    }
}

#[test]
fn a_file_that_is_cut_short_says_so() {
    for bytes in [PACKED, PLAIN.trim_end().as_bytes()] {
        for length in [0, 1, 7, 19, 20, bytes.len() / 2, bytes.len() - 1] {
            assert_eq!(GameWorld::from_bytes(&bytes[..length]).unwrap_err(), WorldFileError::Truncated, "{length}");
        }
    }
}

#[test]
fn any_flipped_bit_or_added_byte_is_noticed() {
    for index in (0..40).chain((40..PACKED.len()).step_by(97)) {
        let mut bytes = PACKED.to_vec();
        bytes[index] ^= 1 << (index % 8);
        assert!(GameWorld::from_bytes(&bytes).is_err(), "byte {index}");
    }
    assert!(matches!(GameWorld::from_bytes(&[PACKED, b"\n"].concat()), Err(WorldFileError::Damaged(_))));
}

#[test]
fn newer_foreign_and_oversized_files_are_told_apart() {
    let mut newer = PACKED.to_vec();
    newer[8] = 3;
    assert!(matches!(GameWorld::from_bytes(&newer), Err(WorldFileError::Newer { found: 3, .. })));
    assert!(matches!(read(&json!({ "format": 7, "maps": "other" })), Err(WorldFileError::Newer { found: 7, .. })));
    for foreign in [&b"\x89PNG\r\n\x1a\n"[..], b"1. Take (ida, key, home)"] {
        assert_eq!(GameWorld::from_bytes(foreign).unwrap_err(), WorldFileError::NotAWorld);
    }
    let mut huge: Value = serde_json::from_str(PLAIN).unwrap();
    huge["maps"][0]["width"] = json!(i32::MAX);
    assert_eq!(read(&huge).unwrap_err(), WorldFileError::TooLarge);
}

/// A pointer to each number, list and text in `value`. Of a long list, only the first items count.
fn pointers(value: &Value, path: String, found: &mut Vec<String>) {
    match value {
        Value::Object(fields) => {
            for (key, field) in fields.iter() {
                pointers(field, format!("{path}/{key}"), found);
            }
        }
        Value::Array(items) => {
            let count = if items.len() > 4 { 2 } else { items.len() };
            for (index, item) in items.iter().enumerate().take(count) {
                pointers(item, format!("{path}/{index}"), found);
            }
            found.push(path);
        }
        _ => found.push(path),
    }
}

#[test]
fn no_wrong_value_in_a_file_causes_a_panic() {
    let mut world = json(&GameWorld::from_bytes(PACKED).unwrap());
    // Decorations are most of the file, and two are as good as all of them here.
    world["maps"][0]["props"].as_array_mut().unwrap().truncate(2);
    let mut paths = Vec::new();
    pointers(&world, String::new(), &mut paths);
    for path in paths {
        let sound = world.pointer(&path).unwrap().clone();
        let wrong = match &sound {
            Value::Number(_) => vec![json!(0), json!(i32::MAX), json!(i32::MIN)],
            Value::Array(_) => vec![json!([])],
            _ => vec![json!("é")],
        };
        for value in wrong {
            // `goal` and `ways` follow from other fields, and are never read.
            let is_free = ["/seed", "/sketch", "/goal", "/ways"].iter().any(|field| path.starts_with(field));
            let is_far_out = value == json!(i32::MAX) && !is_free;
            *world.pointer_mut(&path).unwrap() = value;
            let loaded = read(&world);
            assert!(!(is_far_out && loaded.is_ok()), "{path} is not checked");
            let _ = loaded.map(|world| world.verify());
        }
        *world.pointer_mut(&path).unwrap() = sound;
    }
}
