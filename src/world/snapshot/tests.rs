use super::{Snapshot, SnapshotError, format_1};
use serde_json::json;

const SAMPLE: &[u8] = include_bytes!("../../../tests/samples/format-1.save");

fn refusal(bytes: &[u8]) -> String {
    Snapshot::from_bytes(bytes).err().map_or("none".to_owned(), |error| error.to_string())
}

#[test]
fn a_save_that_is_cut_changed_or_newer_is_refused_with_the_reason() {
    assert_eq!(refusal(SAMPLE), "none");
    for length in [12, 30, SAMPLE.len() / 2, SAMPLE.len() - 1] {
        assert!(refusal(&SAMPLE[..length]).starts_with("it is damaged"), "{length}");
    }
    let flipped = |at: usize| refusal(&[&SAMPLE[..at], &[SAMPLE[at] ^ 2], &SAMPLE[at + 1..]].concat());
    assert_eq!(flipped(0), "it is not a saved game");
    assert!(flipped(8).starts_with("it has format 3"));
    assert!(refusal(&[&SAMPLE[..8], &[0], &SAMPLE[9..]].concat()).starts_with("it is damaged"));
    assert!((100..SAMPLE.len()).step_by(997).all(|at| flipped(at).starts_with("it is damaged")));
}

#[test]
fn changes_that_do_not_fit_the_world_are_refused() {
    let Snapshot { world, playthrough } = Snapshot::from_bytes(SAMPLE).unwrap();
    let sound = serde_json::to_value(format_1::Snapshot::from(&playthrough)).unwrap();
    assert!(Snapshot::read_for(sound.to_string().as_bytes(), world.clone()).is_ok());
    let edit = |map: usize, tile: [i32; 2]| json!([{"name": "rock", "map": map, "footprint": [[5, 5], [5, 5]], "is_placed": true, "tiles": [tile]}]);
    for (field, value) in [
        ("edits", edit(99, [5, 5])),
        ("edits", edit(0, [-1, 5])),
        ("ways", json!({"9999": true})),
        ("externals", json!([[null, 0, true]])),
        ("history", json!([9999])),
        ("taken", json!([9999])),
        ("opened", json!([9999])),
        ("solved", json!([9999])),
    ] {
        let mut wrong = sound.clone();
        wrong[field] = value;
        let outcome = Snapshot::read_for(wrong.to_string().as_bytes(), world.clone());
        assert!(matches!(outcome, Err(SnapshotError::Damaged(_))), "{field}");
    }
}
