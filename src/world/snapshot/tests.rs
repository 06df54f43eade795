use super::{SaveError, Snapshot, format_1};
use serde_json::json;

const SAMPLE: &[u8] = include_bytes!("../../../tests/samples/format-1.save");

fn refusal(bytes: &[u8]) -> String {
    Snapshot::read(bytes).err().map_or("none".to_owned(), |error| error.to_string())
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
fn a_fortune_that_no_game_reaches_is_refused() {
    let (progress, world) = Snapshot::read(SAMPLE).unwrap();
    let sound = serde_json::to_value(format_1::Snapshot::from(&progress)).unwrap();
    let world = world.flattened();
    assert!(Snapshot::read_for(sound.to_string().as_bytes(), &world).is_ok());
    for (field, value) in [
        ("health", json!(255)),
        ("hearts", json!(0)),
        ("seconds", json!(1e39)),
        ("seconds", json!(-1)),
        ("opened", json!([world.finds.len()])),
        ("defeated", json!([world.encounters.len()])),
    ] {
        let mut wrong = sound.clone();
        wrong["adventure"][field] = value;
        let outcome = Snapshot::read_for(wrong.to_string().as_bytes(), &world);
        assert!(matches!(outcome, Err(SaveError::Damaged(_))), "{field}");
    }
}
