use super::*;
use bevy_storyworld::{GenerateError, MoldFileError, generate};
use serde_json::json;

#[test]
fn a_saved_mold_yields_the_worlds_that_its_story_does() {
    let lore = Lore::default();
    for text in [SUPPER, include_str!("../../../assets/stories/vault.story")] {
        let mold = mold(text);
        let read = Mold::from_bytes(&mold.to_bytes()).unwrap();
        let worlds = [1, 2].map(|seed| read.generate(&lore, &settings(seed, Layout::Rooms)).unwrap().to_json());
        assert!(worlds[0] == generate(mold.story(), &lore, &settings(1, Layout::Rooms)).unwrap().to_json());
        assert!(worlds[0] != worlds[1]);
    }
}

#[test]
fn format_1_keeps_opening() {
    let mold = Mold::from_bytes(include_bytes!("../../samples/format-1.mold")).unwrap();
    assert_eq!(mold.initial("kitchen").collect::<Vec<_>>(), ["cup"]);
    for layout in LAYOUTS {
        assert_eq!(mold.generate(&Lore::default(), &settings(3, layout)).unwrap().verify().unwrap().steps().len(), 7);
    }
}

#[test]
fn a_file_that_is_no_good_mold_says_why() {
    let good: Value = serde_json::from_slice(&mold(SUPPER).to_bytes()).unwrap();
    for (pointer, value, words) in [
        ("/format", json!(3), "update bevy_storyworld"),
        ("/locations/0/place", json!(99), "not the places of its story"),
        ("/locations/0/initial/0", json!(99), "`kitchen` holds something that is no thing"),
        ("/locations/0/fluctuations/0/point", json!(99), "not in the story"),
        ("/locations/0/graph/objects/oven", json!([]), "wrong probabilities"),
        ("/locations/0/graph/relations/0", json!("oven near moon"), "a relation to nothing"),
        ("/locations/0/objects/0/tie", json!({"Told": ["On", 0]}), "no tie to its motif"),
        ("/story/hero", json!(99), "no noun 99"),
    ] {
        let mut bad = good.clone();
        *bad.pointer_mut(pointer).unwrap() = value;
        let error = Mold::from_bytes(bad.to_string().as_bytes()).unwrap_err().to_string();
        assert!(error.contains(words), "{pointer}: {error}");
    }
    assert!(matches!(Mold::from_bytes(&good.to_string().as_bytes()[..200]), Err(MoldFileError::Damaged(_))));
}

#[test]
fn a_mold_made_with_other_lore_names_what_is_missing() {
    let mine =
        br#"(format: 1, kinds: {"ladle": (is: "cup")}, motifs: {"kitchen": (is: "room", objects: {"ladle": [1.0]})})"#;
    let lore = Lore::default().with_files([("mine.ron", &mine[..])]).unwrap();
    let error = mold_in(&lore, SUPPER).generate(&Lore::default(), &Settings::default()).unwrap_err();
    assert_eq!(error, GenerateError::UnknownKind("ladle".into()));
}
