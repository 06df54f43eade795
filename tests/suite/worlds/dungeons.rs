use super::*;
use bevy_storyworld::{GenerateError, Layout};
use std::collections::BTreeSet;

fn dungeon(
    story: &Story,
    seed: u64,
    preferences: Preferences,
    grammar: &str,
    design: Option<&str>,
) -> Result<Value, GenerateError> {
    let mut settings = settings(seed, preferences);
    settings.layout = Layout::Dungeon;
    settings.dungeons.grammar = Some(grammar.to_owned());
    settings.dungeons.design = design.map(str::to_owned);
    generate(story, &Lore::default(), &settings).map(|world| json(&world))
}

/// The places in the order in which a walk from the start comes to them.
fn order_on_foot(world: &Value) -> Vec<&Value> {
    let one_way_in = tiles::walled(world, |obstacle| obstacle["needs"].to_string().contains("way out"));
    let distances = tiles::Tiles::new(&one_way_in).distances(tiles::position(&world["start"]));
    let mut places: Vec<&Value> = list(&world["places"]).iter().collect();
    places.reverse();
    places.sort_by_key(|place| distances[&tiles::position(&place["at"])]);
    places.into_iter().map(|place| &place["name"]).collect()
}

#[test]
fn places_of_every_environment_are_chambers_in_story_order() {
    let tour = story(&tour(ENVIRONMENTS));
    for (seed, grammar) in (0..).zip(["barrow", "citadel", "warren"]) {
        for story in [&tour, &vault()] {
            let world =
                dungeon(story, seed, Preferences::new(0.4 * seed as f32, 1.0, 1.0, 1.0), grammar, None).unwrap();
            assert_eq!(order_on_foot(&world), story.places().collect::<Vec<_>>());
            assert_eq!((&world["sketch"]["retries"], list(&world["quests"]).len()), (&0.into(), 1));
        }
    }
}

#[test]
fn each_slider_changes_the_dungeon() {
    let measures: [fn(&Value) -> usize; 4] = [
        |world| list(&world["chambers"]).len(),
        |world| list(&world["ways"]).len() + 2 - list(&world["areas"]).len(),
        |world| list(&world["encounters"]).len(),
        |world| list(&world["finds"]).len(),
    ];
    for (slider, measure) in measures.into_iter().enumerate() {
        let [low, middle, high] = [0.0, 0.3, 1.0].map(|value| {
            let mut sliders = [0.6; 4];
            sliders[slider] = value;
            let preferences = Preferences::new(sliders[0], sliders[1], sliders[2], sliders[3]);
            (0..2).map(|seed| measure(&dungeon(&vault(), seed, preferences, "barrow", None).unwrap())).sum::<usize>()
        });
        assert!(low < middle && middle < high, "slider {slider}: {low}, {middle}, {high}");
    }
}

pub const EVERYTHING: &str = "I_CR N5_T N6_B O3_T O9_B S_LR N7_T O8_B O10_T S_LR O2_T O4_B O5_R S_LR O6_T O7_B \
    C2x2_L1R2 N3_T N4_B O1_L S_LR N2_T F_LC N1_R";

#[test]
fn all_seventeen_subcategories_come_to_life() {
    let world =
        dungeon(&story(&tour(["cave"])), 1, Preferences::new(0.0, 0.0, 0.2, 1.0), "citadel", Some(EVERYTHING)).unwrap();
    let prizes = list(&world["finds"]).iter().map(|find| find["prize"].to_string()).collect::<String>();
    for prize in
        ["Companion", "Mount", "Healer", "Shrine", "Darts", "Gems", "Ore", "Food", "Potion", "Boots", "Armour", "Blade"]
    {
        assert!(prizes.contains(prize), "{prize}");
    }
    let ranks = list(&world["encounters"]).iter().map(|enemy| (enemy["is_rare"] == true, enemy["is_static"] == true));
    assert_eq!(ranks.collect::<BTreeSet<_>>().len(), 4);
    assert_eq!(
        ["weapon-rack", "map-table", "great-bookcase", "cask"].map(|name| props(&world, name)).iter().sum::<usize>(),
        1
    );
}

#[test]
fn any_design_with_a_shape_for_each_place_holds_the_story() {
    // Places must take compound shapes here, and the last design ends with no free cell beside it.
    for design in ["I_CR C3x2_L2T3 C2x5_B1L1 N4_T F_RC", "I_CT C5x5_B3B5 C1x2_T1B1 C2x2_T2T1 F_BC", SPIRAL] {
        let world = dungeon(&vault(), 0, Preferences::default(), "warren", Some(design)).unwrap();
        assert_eq!(order_on_foot(&world), vault().places().collect::<Vec<_>>(), "{design}");
    }
}

const SPIRAL: &str = "I_CR S_LR S_LB S_TB S_TL S_RL S_RT S_BR F_LC";

#[test]
fn a_wrong_grammar_or_design_is_named() {
    let error =
        |grammar, design| dungeon(&vault(), 0, Preferences::default(), grammar, design).unwrap_err().to_string();
    assert!(error("maze", None).contains("no grammar called `maze`: use one of barrow, citadel, warren"));
    assert!(error("barrow", Some("I_CR F_LC")).contains("a story with 4 places"));
    assert!(error("barrow", Some("I_CR S_TB F_TC")).contains("shape 2 of the design, S_TB, does not join"));
}

#[test]
fn side_quests_are_maps_of_their_own_that_the_story_never_needs() {
    for layout in [Layout::Overworld, Layout::Open] {
        let mut settings = settings(2, Preferences::new(0.5, 1.0, 0.5, 0.5));
        settings.layout = layout;
        let mut world = json(&generate(&vault(), &Lore::default(), &settings).unwrap());
        let quests = list(&world["quests"]).to_vec();
        let designs: BTreeSet<String> = quests.iter().map(|quest| quest["design"].to_string()).collect();
        assert!(quests.len() > 1 && designs.len() == quests.len(), "{layout}: {}", quests.len());
        for quest in &quests {
            let door = list(&world["links"]).iter().find(|link| link["from"] == quest["entrance"]).unwrap();
            let reward = &world["finds"][quest["reward"].as_u64().unwrap() as usize];
            assert!(
                door["to"][0] == reward["at"][0]
                    && list(&world["places"]).iter().all(|it| it["at"][0] != door["to"][0])
            );
        }
        let walkthrough = read(&world).unwrap().verify().unwrap().to_string();
        world["links"]
            .as_array_mut()
            .unwrap()
            .retain(|link| quests.iter().all(|quest| quest["entrance"] != link["from"]));
        assert!(read(&world).unwrap().verify().is_err());
        let gone: Vec<Value> =
            quests.iter().map(|it| world["finds"][tiles::index(&it["reward"])]["at"][0].clone()).collect();
        world["links"].as_array_mut().unwrap().retain(|link| !gone.contains(&link["from"][0]));
        world["obstacles"].as_array_mut().unwrap().retain(|obstacle| !gone.contains(&obstacle["map"]));
        world["puzzles"].as_array_mut().unwrap().retain(|puzzle| !gone.contains(&puzzle["map"]));
        for field in ["quests", "finds", "encounters", "pickups", "chambers"] {
            world[field] = Value::Array(Vec::new());
        }
        assert_eq!(read(&world).unwrap().verify().unwrap().to_string(), walkthrough);
    }
}

#[test]
fn a_stored_quest_that_cannot_be_won_is_refused() {
    let world = dungeon(&vault(), 0, Preferences::default(), "barrow", None).unwrap();
    for (field, value) in
        [("quota", 9999.into()), ("reward", 9999.into()), ("enemies", serde_json::json!({"start": 9, "end": 2}))]
    {
        let mut broken = world.clone();
        broken["quests"][0][field] = value;
        assert!(read(&broken).unwrap_err().to_string().contains("the quest"), "{field}");
    }
}

#[test]
fn nothing_is_put_where_a_side_quests_entrance_cuts_it_off() {
    let lantern = story(include_str!("../../samples/lantern.story"));
    let world = json(&world(&lantern, 564, Preferences::new(0.3, 0.75, 1.0, 0.0)));
    assert!(!list(&world["quests"]).is_empty() && world["sketch"]["retries"] == 0);
}
