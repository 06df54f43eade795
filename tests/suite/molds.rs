//! Molds, and the worlds that they yield.

mod files;
mod moments;
mod rooms;

use bevy_storyworld::{
    GameWorld, Layout, Lore, Mold, MoldStudy, Omission, Preferences, RoomGenerator, Settings, Story,
};
use serde_json::Value;

pub const SUPPER: &str = include_str!("../samples/supper.story");
const LAYOUTS: [Layout; 2] = [Layout::Overworld, Layout::Rooms];
const GENERATORS: [RoomGenerator; 2] = [RoomGenerator::Constructive, RoomGenerator::Optimising];

fn mold_in(lore: &Lore, text: &str) -> Mold {
    Mold::new(&Story::parse(text, lore).unwrap_or_else(|mistakes| panic!("{mistakes}")), lore)
}

fn mold(text: &str) -> Mold {
    mold_in(&Lore::default(), text)
}

fn settings(seed: u64, layout: Layout) -> Settings {
    let mut settings = Settings::default();
    (settings.seed, settings.layout, settings.preferences) = (seed, layout, Preferences::new(0.0, 0.0, 0.0, 0.0));
    settings
}

fn json(world: &GameWorld) -> Value {
    serde_json::from_str(&world.to_json()).unwrap()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// What the mold's file says of a place.
fn location(mold: &Mold, place: &str) -> Value {
    let stored: Value = serde_json::from_slice(&mold.to_bytes()).unwrap();
    let index = mold.story().places().position(|name| name == place).unwrap();
    stored["locations"][index].clone()
}

#[test]
fn a_place_is_motif_only_if_nothing_ever_lies_there() {
    let mold = mold(SUPPER);
    assert_eq!(mold.motif_only().collect::<Vec<_>>(), ["throne-room"], "a gift passes from hand to hand");
    for (place, things) in [("kitchen", &["cup"][..]), ("dining-room", &["table"]), ("chapel", &[]), ("nowhere", &[])] {
        assert_eq!(mold.initial(place).collect::<Vec<_>>(), things, "{place}");
    }
}

#[test]
fn a_mount_that_is_ridden_through_is_in_no_inventory_on_the_way() {
    let mold = mold("1. Ride (ida, horse, stable, forest)\n2. Ride (ida, horse, forest, beach)");
    assert_eq!(mold.initial("stable").collect::<Vec<_>>(), ["horse"]);
    assert_eq!(mold.motif_only().collect::<Vec<_>>(), ["forest", "beach"]);
}

#[test]
fn a_place_finds_its_motif_from_its_name_its_type_or_its_kind() {
    for (place, typed, motif) in [
        ("bedroom_princess", "", "bedroom"),
        ("barber-shop", "", "barber-shop"),
        ("general-store", "", "shop"),
        ("bank-vault", "", "treasury"),
        ("sheriffs-office", "", "sheriffs-office"),
        ("main-street", "", "street"),
        ("out-of-town", "", "outdoors"),
        ("first-national", "bank", "bank"),
        ("old-mill", "tavern", "tavern"),
        ("north-kitchen", "room", "kitchen"),
        ("kitchen", "house", "kitchen"),
        ("vault", "cave", "outdoors"),
        ("xanadu", "", "outdoors"),
    ] {
        let fact = if typed.is_empty() { format!("Place ({place})") } else { format!("Type ({place}, {typed})") };
        let mold = mold(&format!("{fact}\n1. Rest (ida, {place})"));
        assert_eq!(location(&mold, place)["motif"], motif, "{fact}");
    }
    let kinds = br#"(format: 1, kinds: {"snug": (is: "tavern")})"#;
    let lore = Lore::default().with_files([("mine.ron", &kinds[..])]).unwrap();
    assert_eq!(location(&mold_in(&lore, "1. Rest (ida, snug)"), "snug")["motif"], "tavern");
}

/// Three motifs in which a widget can reach a bare cell by a chain of two relations, or by one of three.
const CHAINS: &str = r#"(
    format: 1,
    kinds: {
        "widget": (class: Thing), "nook": (is: "house"), "obelisk": (is: "fixture", decoration: "statue"),
        "plinth": (is: "fixture", decoration: "crate"), "tripod": (is: "fixture", decoration: "crate"),
    },
    motifs: {
        "nook": (style: "house", objects: {"barrel": [1.0]}, relations: ["barrel against wall"]),
        "far": (
            style: "house", objects: {"widget": [1.0], "tripod": [1.0], "obelisk": [1.0]},
            relations: ["widget on tripod", "tripod near obelisk", "obelisk against wall"],
        ),
        "short": (style: "house", objects: {"widget": [1.0], "plinth": [1.0]}, relations: ["widget on plinth"]),
        "rest": (style: "house", objects: {"plinth": [1.0], "barrel": [1.0]}, relations: ["plinth beside barrel"]),
    },
)"#;

#[test]
fn a_motif_is_expanded_by_the_shortest_chain_from_other_motifs() {
    let lore = Lore::default().with_files([("mine.ron", CHAINS.as_bytes())]);
    let nook = location(&mold_in(&lore.unwrap(), "1. Take (ida, widget, nook)"), "nook");
    assert_eq!(nook["objects"][0]["tie"]["Related"], "widget on plinth");
    assert_eq!(nook["objects"][0]["borrowed_from"], serde_json::json!(["short", "rest"]));
    assert_eq!(nook["graph"]["relations"], serde_json::json!(["barrel against wall", "plinth beside barrel"]));
}

#[test]
fn every_world_of_the_full_mold_is_correct_and_each_step_is_needed() {
    let (lore, mold) = (Lore::default(), mold(SUPPER));
    let study = MoldStudy { mold: &mold, lore: &lore };
    let correct = |omission| {
        let is_correct = |&seed: &u64| {
            let mut settings = settings(seed, LAYOUTS[seed as usize % 2]);
            settings.furnishing.generator = GENERATORS[seed as usize / 2 % 2];
            (settings.furnishing.clutter, settings.start_at) = ((seed % 3) as f32 / 2.0, seed as usize % 9);
            study.faults(&study.world(&settings, omission).unwrap()).is_empty()
        };
        (0..18).filter(is_correct).count()
    };
    assert_eq!(correct(None), 18);
    assert!(correct(Some(Omission::MotifExpansion)) < 9);
    assert!(correct(Some(Omission::ImpliedContent)) < 18);
}

#[test]
fn the_mold_of_a_space_has_a_berth_for_whatever_any_of_its_stories_leaves_anywhere() {
    for text in [include_str!("../../assets/stories/honey.story"), include_str!("../../assets/stories/fair.story")] {
        let world = json(&mold(text).generate(&Lore::default(), &settings(1, Layout::Rooms)).unwrap());
        let story = &world["story"];
        let facts = list(&story["points"]).iter().flat_map(|point| list(&point["adds"])).chain(list(&story["initial"]));
        let is_thing = |at: &&Value| story["nouns"][at[0].as_u64().unwrap() as usize]["class"] == "Thing";
        let lying: Vec<&Value> = facts.filter_map(|fact| fact.get("At")).filter(is_thing).collect();
        assert!(!lying.is_empty());
        for at in lying {
            let place = list(&world["places"]).iter().find(|place| place["noun"] == at[1]).unwrap();
            assert!(list(&place["berths"]).iter().any(|berth| berth["thing"] == at[0]), "{at} in {}", story["title"]);
        }
    }
}
