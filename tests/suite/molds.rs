//! Molds, and the worlds that they yield.

mod files;
mod moments;
mod rooms;

use crate::LAYOUTS;
use bevy_storyworld::{
    GameWorld, Layout, Lore, Mold, MoldStudy, Omission, Preferences, RoomGenerator, Settings, Story,
};
use serde_json::Value;

pub const SUPPER: &str = include_str!("../samples/supper.story");
const GENERATORS: [RoomGenerator; 2] = [RoomGenerator::Constructive, RoomGenerator::Optimising];

fn mold_in(lore: &Lore, text: &str) -> Mold {
    Mold::new(&Story::parse(text, lore).unwrap_or_else(|mistakes| panic!("{mistakes}")), lore)
}

fn mold(text: &str) -> Mold {
    mold_in(&Lore::default(), text)
}

fn settings(seed: u64, layout: Layout) -> Settings {
    let mut settings = Settings::default();
    settings.seed = seed;
    settings.layout = layout;
    settings.preferences = Preferences::new(0.0, 0.0, 0.0, 0.0);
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
        ("vault", "cave", "cave"),
        ("xanadu", "", "outdoors"),
        ("bathroom", "", "room"),
        ("castle-cells", "", "prison"),
        ("river-bank", "", "outdoors"),
        ("prison-yard", "", "courtyard"),
        ("witch-tower", "", "study"),
    ] {
        let fact = if typed.is_empty() { format!("Place ({place})") } else { format!("Type ({place}, {typed})") };
        let mold = mold(&format!("{fact}\n1. Rest (ida, {place})"));
        assert_eq!(location(&mold, place)["motif"], motif, "{fact}");
    }
    let kinds = br#"(format: 1, kinds: {"snug": (is: "tavern")})"#;
    let lore = Lore::default().with_files([("mine.ron", &kinds[..])]).unwrap();
    assert_eq!(location(&mold_in(&lore, "1. Rest (ida, snug)"), "snug")["motif"], "tavern");
}

#[test]
fn things_lie_where_the_story_says() {
    let mold = mold(
        "1. Ann takes the key from the chest in the bedroom.
         2. Ann puts the key on the bed in the bedroom.
         3. Ann hides the letter under the bed in the bedroom.
         4. Ann puts the book on the floor in the bedroom.
         5. Take (ann, key, bedroom)
         6. Ann puts the key in the wardrobe in the bedroom.
         7. Ann steals the gold off the bar in the saloon.",
    );
    let summaries: Vec<&str> = mold.story().plot_points().collect();
    assert_eq!(summaries[0], "Ann takes the key from the chest.");
    assert_eq!(summaries[2..4], ["Ann hides the letter under the bed.", "Ann puts the book down on the floor."]);
    assert_eq!(summaries[5..], ["Ann puts the key down in the wardrobe.", "Ann steals the gold from the bar."]);
    assert_eq!(mold.story().places().collect::<Vec<_>>(), ["bedroom", "saloon"]);

    let stored: Value = serde_json::from_slice(&mold.to_bytes()).unwrap();
    let name = |noun: &Value| stored["story"]["nouns"][noun.as_u64().unwrap() as usize]["name"].as_str().unwrap();
    let spot = |object: &Value| match (object["tie"].get("Told"), object["tie"].get("Related")) {
        (Some(told), _) => Some(format!("{} {} {}", name(&object["thing"]), told[0].as_str()?, name(&told[1]))),
        (_, related) => Some(related?.as_str()?.to_owned()),
    };
    let spots: Vec<String> = list(&stored["locations"][0]["objects"]).iter().filter_map(spot).collect();
    assert_eq!(spots, ["key In chest", "key On bed", "key In wardrobe", "letter Near bed", "book on floor"]);
    let study = MoldStudy { mold: &mold, lore: &Lore::default() };
    let world = study.world(&settings(1, Layout::Rooms), None).unwrap();
    assert!((1..=8).all(|number| study.faults(&study.at(&world, number).unwrap()).is_empty()));
}

#[test]
fn the_storys_table_is_long_enough_for_what_is_put_on_it() {
    let lines = ["cup", "bread", "book", "key"].map(|thing| format!("- Put (ida, {thing}, table, tavern)\n"));
    let tavern = location(&mold(&lines.concat()), "tavern");
    assert_eq!(list(&tavern["objects"]).iter().filter(|object| object["tie"]["Told"][0] == "On").count(), 4);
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
    let lore = Lore::default();
    let mold = mold(SUPPER);
    let study = MoldStudy { mold: &mold, lore: &lore };
    let correct = |omission| {
        let is_correct = |&seed: &u64| {
            let mut settings = settings(seed, LAYOUTS[seed as usize % 4]);
            settings.furnishing.generator = GENERATORS[seed as usize / 4 % 2];
            settings.furnishing.clutter = (seed % 3) as f32 / 2.0;
            settings.start_at = seed as usize % 9;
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
