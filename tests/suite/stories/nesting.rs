//! Which places lie within which.

use super::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::collections::BTreeMap;

fn holders(story: &Story) -> BTreeMap<String, String> {
    serde_json::from_value(serde_json::to_value(story).unwrap()["within"].take()).unwrap_or_default()
}

/// Each nested place as `inner<outer`.
fn nesting(text: &str) -> String {
    holders(&read(text)).iter().map(|(inner, outer)| format!("{inner}<{outer}")).collect::<Vec<_>>().join(" ")
}

/// A story that visits these places in turn.
fn tour(places: &str) -> String {
    places.split(' ').map(|place| format!("- Ada rests in {place}\n")).collect()
}

#[test]
fn in_nests_places_to_any_depth_and_still_says_where_a_thing_starts() {
    let text = "In (zarn, mill), In (mill, brookend), Type (brookend, village), In (rope, mill)
        1. Take (ada, key, zarn)
        2. Take (ada, rope, mill)";
    assert_eq!(nesting(text), "mill<brookend zarn<mill");
    assert_eq!(sorted(read(text).things()), "key rope");
    assert_eq!(
        nesting("In (loft, glen), In (loft, barn), In (barn, glen)\n1. Rest (ada, loft)"),
        "barn<glen loft<barn"
    );
}

#[test]
fn a_cycle_and_two_holders_are_errors() {
    let cycle = errors("In (loft, mill)\nIn (mill, farm)\nIn (farm, loft)\n1. Rest (ada, loft)");
    assert_eq!(
        (cycle[0].line, &*cycle[0].message),
        (3, "`farm` would lie within itself: farm in loft in mill in farm")
    );
    assert_eq!(error_lines("In (cave, cave)\n1. Rest (ada, cave)"), [1]);
    let twice = errors("In (loft, mill)\nIn (loft, barn)\n1. Rest (ada, loft)");
    assert_eq!((twice[0].line, &*twice[0].message), (2, "`loft` lies in `mill` already, by line 1"));
}

#[test]
fn sentences_nest_places_and_the_scene_is_in_the_innermost() {
    let text = "1. The knight talks to the cook in the kitchen of the castle.
        2. The knight talks to the queen in the throne room in the castle.";
    assert_eq!(nesting(text), "kitchen<castle throne-room<castle");
    assert_eq!(read(text).places().collect::<Vec<_>>(), ["kitchen", "throne-room"]);
    assert_eq!(told(text), ["The knight talks with the cook.", "The knight talks with the queen."]);
    assert_eq!(nesting("1. Ada rests in the cellar of the inn in Brookend."), "cellar<inn inn<brookend");
    assert_eq!(nesting("1. Ada rests in the great hall of Castle Dour."), "great-hall<castle-dour");
    assert_eq!(nesting("1. In the palace, Ada rests in the garden."), "garden<palace");
}

#[test]
fn sentences_that_disagree_give_a_warning_and_the_first_holds() {
    let text = "1. Ada rests in the forest in the mountains.\n2. Ada rests in the mountains in the forest.";
    assert_eq!(nesting(text), "forest<mountains");
    assert_eq!(warning(&read(text), "would lie within itself").line, 2);
}

#[test]
fn rooms_of_one_name_in_two_buildings_are_two_places() {
    let text = "1. Ada rests in the kitchen of the inn.\n2. Ada rests in the kitchen of the castle.";
    assert_eq!(nesting(text), "castle-kitchen<castle inn-kitchen<inn");
}

#[test]
fn words_that_only_sound_like_nesting_nest_nothing() {
    for text in [
        "1. Ada rests in the hall of mirrors.",
        "1. Ada rests in the hall of the mountain king.",
        "1. Ada finds the key in the chest in the cave.",
        "1. The king tells Ada about the crown in the cave in the castle.",
        "1. Ada takes the key of the castle in the forest.",
        "Type (vault, cave)\n1. Rest (ada, castle)\n2. Rest (ada, vault)",
    ] {
        assert_eq!(nesting(text), "", "{text}");
    }
}

#[test]
fn a_name_says_whose_room_it_is() {
    assert_eq!(nesting(&tour("castle-kitchen forest castle-cells")), "castle-cells<castle castle-kitchen<castle");
    assert_eq!(nesting(&tour("harrow-castle forest castle-kitchen")), "castle-kitchen<harrow-castle");
    assert_eq!(nesting(&tour("tower forest tower-room")), "tower-room<tower");
    assert_eq!(nesting(&tour("forest forest-inn")), "");
}

#[test]
fn rooms_that_belong_together_share_a_building() {
    assert_eq!(nesting(&tour("hall forest kitchen throne-room")), "hall<castle kitchen<castle throne-room<castle");
    assert_eq!(nesting(&tour("study library garden wine-cellar")), "library<house study<house wine-cellar<house");
    assert_eq!(nesting(&tour("palace forest kitchen")), "kitchen<palace");
    assert_eq!(nesting(&tour("forest kitchen cave")), "");
    assert_eq!(nesting(&tour("study prison")), "prison<house study<house");
}

#[test]
fn a_room_is_not_put_where_the_story_rules_it_out() {
    assert_eq!(nesting("1. Take (ada, key, kitchen)\n2. Unlock (ada, castle, key)"), "");
    assert_eq!(nesting(&format!("AwayFrom (library, castle)\n{}", tour("castle library"))), "");
}

#[test]
fn shops_lie_in_the_settlement_beside_them() {
    assert_eq!(nesting(&tour("village shop inn forest chapel cave")), "inn<village shop<village");
    assert_eq!(nesting(&tour("village forest bakery town")), "bakery<town");
    assert_eq!(
        nesting(&tour("bank main-street saloon guestroom")),
        "bank<town guestroom<saloon main-street<town saloon<town"
    );
}

#[test]
fn a_story_space_goes_by_its_paths() {
    let text = "Path (village, shop), Path (village, forest), Path (forest, inn)
        Start: at (ada, village)
        Goal: has (ada, key), has (ada, rope)
        1. Take (ada, key, shop)
        2. Take (ada, rope, inn)";
    assert_eq!(nesting(text), "shop<village");
}

#[test]
fn lore_adds_containers() {
    let ship = r#"(format: 1, containers: {"starship": (scale: Building, signs: ["engine-room"], parts: ["galley"])})"#;
    let lore = Lore::default().with_files([("ship.ron", ship.as_bytes())]).unwrap();
    let story = Story::parse(&tour("galley engine-room"), &lore).unwrap();
    assert_eq!(holders(&story).into_values().collect::<Vec<_>>(), ["starship", "starship"]);
    let mistakes =
        Lore::default().with_files([("ship.ron", ship.replace("engine-room", "engine room").as_bytes())]).unwrap_err();
    assert!(mistakes.to_string().contains("`engine room`"), "{mistakes}");
}

#[test]
fn a_world_file_keeps_the_nesting_and_refuses_a_cycle() {
    let world = generate(&read(&tour("study library")), &Lore::default(), &Settings::default()).unwrap();
    assert_eq!(holders(GameWorld::from_bytes(&world.to_bytes()).unwrap().story()), holders(world.story()));
    let mut json: Value = serde_json::from_str(&world.to_json()).unwrap();
    json["story"]["within"]["house"] = "study".into();
    let error = GameWorld::from_bytes(json.to_string().as_bytes()).unwrap_err();
    assert!(error.to_string().contains("lies within itself"), "{error}");
}

const PLACES: [&str; 12] = [
    "castle",
    "kitchen",
    "castle-hall",
    "inn",
    "cellar",
    "village",
    "street",
    "shop",
    "inn-room",
    "house",
    "forest",
    "town",
];

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(16), failure_persistence: None, ..ProptestConfig::with_cases(64) })]

    #[test]
    fn what_is_stated_holds_and_no_place_lies_within_itself(
        visits in prop::collection::vec(prop::sample::select(&PLACES[..]), 1..8),
        facts in prop::collection::vec([prop::sample::select(&PLACES[..]), prop::sample::select(&PLACES[..])], 0..4),
    ) {
        let stated: String = facts.iter().map(|[inner, outer]| format!("In ({inner}, {outer})\n")).collect();
        if let Ok(story) = Story::parse(&(stated + &tour(&visits.join(" "))), &Lore::default()) {
            let holders = holders(&story);
            let around = |place: &str| std::iter::successors(holders.get(place), |inner| holders.get(*inner)).take(30);
            prop_assert!(holders.keys().all(|place| around(place).count() < 30));
            prop_assert!(facts.iter().all(|[inner, outer]| around(inner).any(|holder| holder == outer)));
        } else {
            prop_assert!(!facts.is_empty());
        }
    }
}
