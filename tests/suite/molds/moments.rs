use super::*;
use bevy_storyworld::GenerateError;

fn at(mold: &Mold, layout: Layout, number: usize) -> Result<GameWorld, GenerateError> {
    let mut settings = settings(4, layout);
    settings.start_at = number;
    mold.generate(&Lore::default(), &settings)
}

/// The place on whose stage a position is.
fn place_at<'a>(world: &'a Value, at: &Value) -> &'a Value {
    let is_on = |place: &&Value| {
        let within = |axis: usize| {
            let [min, max] = ["min", "max"].map(|end| place["stage"][end][axis].as_i64().unwrap());
            (min..=max).contains(&at[axis + 1].as_i64().unwrap())
        };
        place["at"][0] == at[0] && within(0) && within(1)
    };
    list(&world["places"]).iter().find(is_on).unwrap()
}

/// Where a noun is, and how high it lies there.
fn whereabouts<'a>(world: &'a Value, name: &str) -> Option<(&'a str, u64)> {
    let noun = list(&world["story"]["nouns"]).iter().position(|noun| noun["name"] == name).unwrap();
    let at = &list(&world["figures"]).iter().find(|figure| figure["noun"] == noun)?["at"];
    let place = place_at(world, at);
    let berth = list(&place["berths"]).iter().find(|berth| list(&berth["tile"]) == &list(at)[1..]);
    Some((place["name"].as_str().unwrap(), berth.map_or(0, |berth| berth["lift"].as_u64().unwrap())))
}

#[test]
fn things_are_where_the_story_has_them_at_each_plot_point_among_the_same_furniture() {
    let mold = mold(SUPPER);
    for layout in LAYOUTS {
        let worlds: Vec<Value> = (1..=8).map(|number| json(&at(&mold, layout, number).unwrap())).collect();
        let cups: Vec<_> = worlds.iter().map(|world| whereabouts(world, "cup").map(|(place, _)| place)).collect();
        assert_eq!(cups[..4], [Some("kitchen"), None, None, Some("dining-room")]);
        assert!(whereabouts(&worlds[7], "cup").unwrap().1 > 0, "the cup is on the table");
        let heroes: Vec<_> = worlds.iter().map(|world| place_at(world, &world["start"])["name"].clone()).collect();
        assert_eq!(heroes[..5], ["kitchen", "throne-room", "dining-room", "bedroom", "chapel"]);
        assert!(worlds.iter().all(|world| world["maps"] == worlds[0]["maps"]));
        assert!(json(&at(&mold, layout, 0).unwrap()) == worlds[0]);
    }
}

#[test]
fn a_world_that_begins_late_is_saved_so_and_verified_from_there() {
    let world = at(&mold(SUPPER), Layout::Overworld, 6).unwrap();
    let walkthrough = GameWorld::from_bytes(&world.to_bytes()).unwrap().verify().unwrap();
    assert_eq!(walkthrough.steps().len(), 2);
    assert!(walkthrough.to_string().starts_with("6. The cook takes the flower."), "{walkthrough}");
    let mut too_late = json(&world);
    too_late["played"] = 8.into();
    let error = GameWorld::from_bytes(too_late.to_string().as_bytes()).unwrap_err();
    assert!(error.to_string().contains("cannot begin after 8"), "{error}");
}

#[test]
fn there_is_no_plot_point_after_the_end() {
    let error = at(&mold(SUPPER), Layout::Rooms, 9).unwrap_err();
    assert_eq!(error.to_string(), "there is no plot point 9: the story has 7, and 8 is its end");
}

#[test]
fn every_moment_of_a_story_with_gates_and_traps_or_of_a_space_can_be_played_on() {
    for text in [include_str!("../../samples/vault.story"), include_str!("../../../assets/stories/vault.story")] {
        let mold = mold(text);
        let lore = Lore::default();
        let study = MoldStudy { mold: &mold, lore: &lore };
        for layout in LAYOUTS {
            let world = at(&mold, layout, 1).unwrap();
            let count = world.verify().unwrap().steps().len();
            for played in 0..=count {
                assert_eq!(study.at(&world, played + 1).unwrap().verify().unwrap().steps().len(), count - played);
            }
        }
    }
}
