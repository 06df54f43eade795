use super::*;
use crate::LAYOUTS;
use crate::stories::read;
use bevy_storyworld::{GameWorld, Layout, Mold, Preferences, Settings, generate};

fn settings(layout: Layout, seed: u64) -> Settings {
    let mut settings = Settings::default();
    settings.layout = layout;
    settings.seed = seed;
    settings.preferences = Preferences::new(0.0, 0.3, 0.0, 0.0);
    settings
}

#[test]
fn random_stories_verify_in_every_layout_and_are_stored_whole() {
    let lore = Lore::default();
    for (seed, (text, story)) in (0..24 * sweep()).zip(sound_stories()) {
        let layout = LAYOUTS[seed as usize % 4];
        let world = generate(&story, &lore, &settings(layout, seed))
            .unwrap_or_else(|why| panic!("{layout} {seed}: {why}\n{text}"));
        let reread = GameWorld::from_bytes(&world.to_bytes()).unwrap();
        assert_eq!(reread.verify().unwrap(), world.verify().unwrap());
        assert!(reread.to_bytes() == world.to_bytes(), "{text}");
    }
}

#[test]
fn a_world_can_begin_at_any_plot_point_and_come_from_a_mold() {
    let lore = Lore::default();
    let bytes = Mold::new(&read(MILLER), &lore).to_bytes();
    assert!(bytes.starts_with(br#"{"format":2"#), "an older release would misread it");
    let mold = Mold::from_bytes(&bytes).unwrap();
    for start_at in 1..=13 {
        let mut settings = settings(LAYOUTS[start_at % 4], 1);
        settings.start_at = start_at;
        assert_eq!(mold.generate(&lore, &settings).unwrap().verify().unwrap().steps().len(), 14 - start_at);
    }
}

#[test]
fn a_world_with_too_few_gems_for_a_purchase_does_not_verify() {
    let world = generate(&read(MILLER), &Lore::default(), &settings(Layout::Rooms, 1)).unwrap();
    let mut json = crate::worlds::json(&world);
    let finds = json["finds"].as_array_mut().unwrap();
    finds.retain(|find| find["prize"]["Gems"] != 20);
    let error = GameWorld::from_bytes(json.to_string().as_bytes()).unwrap().verify().unwrap_err().to_string();
    assert!(error.contains("purchases need 20, and there are 0"), "{error}");
}

#[test]
fn a_barrier_that_a_side_quest_opens_never_bars_the_story() {
    let story = read(
        "Talk (elf, king, castle)\nSide quest: The vault\n    Unlock (elf, vault)\n    Take (elf, ring, vault)\nTake (elf, key, cave)\nRest (elf, beach)",
    );
    for layout in LAYOUTS {
        let mut json = crate::worlds::json(&generate(&story, &Lore::default(), &settings(layout, 2)).unwrap());
        let has_barrier = json["gates"].as_array().unwrap().iter().any(|gate| gate["kind"] == "Barrier");
        assert!(has_barrier || layout == Layout::Dungeon, "{layout}");
        // With the unlocking made optional for ever, the rest must still be within reach.
        json["story"]["points"][1]["needs"] = serde_json::json!({ "Any": [] });
        assert_eq!(GameWorld::from_bytes(json.to_string().as_bytes()).unwrap().verify().unwrap().steps().len(), 3);
    }
}

#[test]
fn the_samples_of_format_2_open() {
    let lore = Lore::default();
    let world = GameWorld::from_bytes(include_bytes!("../../samples/format-2-consequences.world")).unwrap();
    let mold = Mold::from_bytes(include_bytes!("../../samples/format-2.mold")).unwrap();
    for world in [world, mold.generate(&lore, &settings(Layout::Rooms, 1)).unwrap()] {
        assert_eq!(world.verify().unwrap().steps().len(), 13);
    }
    assert!(read(&format!("Format: 2\n{MILLER}")).is_branching());
}
