use super::*;
use bevy_storyworld::VerifyError;

fn place<'a>(world: &'a Value, name: &str) -> &'a Value {
    list(&world["places"]).iter().find(|place| place["name"] == name).unwrap()
}

fn side(place: &Value, axis: usize) -> std::ops::RangeInclusive<i64> {
    place["stage"]["min"][axis].as_i64().unwrap()..=place["stage"]["max"][axis].as_i64().unwrap()
}

/// The decorations on a place's stage.
fn furniture<'a>(world: &'a Value, name: &str) -> Vec<&'a str> {
    let place = place(world, name);
    let map = &world["maps"][place["at"][0].as_u64().unwrap() as usize];
    let is_there = |prop: &&Value| (0..2).all(|axis| side(place, axis).contains(&prop[axis + 1].as_i64().unwrap()));
    let name = |prop: &Value| map["decorations"][prop[0].as_u64().unwrap() as usize].as_str().unwrap();
    list(&map["props"]).iter().filter(is_there).map(name).collect()
}

#[test]
fn each_room_has_what_makes_it_what_it_is_at_any_clutter_and_more_with_more() {
    let mold = mold(SUPPER);
    for (layout, generator) in LAYOUTS.into_iter().flat_map(|layout| GENERATORS.map(|generator| (layout, generator))) {
        let counts = [0.0, 0.5, 1.0].map(|clutter| {
            let mut settings = settings(5, layout);
            settings.furnishing.clutter = clutter;
            settings.furnishing.generator = generator;
            let world = json(&mold.generate(&Lore::default(), &settings).unwrap());
            let signs = [("kitchen", "oven"), ("throne-room", "throne"), ("dining-room", "dining-table")];
            let count = |(name, sign)| {
                let pieces = furniture(&world, name);
                assert!(pieces.contains(&sign), "{layout}, {generator:?}, {clutter}: {pieces:?}");
                pieces.len()
            };
            signs.map(count).iter().sum::<usize>()
        });
        assert!(counts[0] < counts[1] && counts[1] < counts[2], "{counts:?}");
    }
}

#[test]
fn in_the_overworld_each_building_is_a_map_behind_a_door() {
    let world = json(&mold(SUPPER).generate(&Lore::default(), &settings(1, Layout::Overworld)).unwrap());
    let names: Vec<&Value> = list(&world["maps"]).iter().map(|map| &map["name"]).collect();
    assert_eq!(names, ["overworld", "castle", "chapel"]);
    assert_eq!(place(&world, "meadow")["at"][0], 0);
    let mut doorless = world.clone();
    doorless["links"].as_array_mut().unwrap().pop();
    let error = GameWorld::from_bytes(doorless.to_string().as_bytes()).unwrap().verify().unwrap_err();
    assert!(error.to_string().contains("`chapel`"), "{error}");
}

#[test]
fn a_thing_that_is_walled_in_by_furniture_fails_verification() {
    let mut world = json(&mold(SUPPER).generate(&Lore::default(), &settings(1, Layout::Overworld)).unwrap());
    let [x, y] = [0, 1].map(|axis| world["places"][0]["berths"][0]["tile"][axis].as_u64().unwrap() as usize);
    for (x, y) in [(x, y), (x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)] {
        let mut row = world["maps"][1]["solid"][y].as_str().unwrap().to_owned();
        row.replace_range(x..=x, "#");
        world["maps"][1]["solid"][y] = row.into();
    }
    world["places"][0]["marks"] = serde_json::json!([list(&world["start"])[1..]]);
    let error = GameWorld::from_bytes(world.to_string().as_bytes()).unwrap().verify().unwrap_err();
    assert!(matches!(error, VerifyError::CutOff { .. }), "{error}");
}

#[test]
fn a_room_that_is_too_small_grows() {
    let lore = Lore::default();
    let crowded = |kind: &str, count: usize, place: &str| {
        let lines = (1..=count).map(|n| format!("Type (it{n}, {kind})\n{n}. Examine (ida, it{n}, {place})\n"));
        mold(&lines.collect::<String>())
    };
    for (layout, name) in LAYOUTS.into_iter().flat_map(|layout| [(layout, "study"), (layout, "beach")]) {
        let width = |mold: &Mold| {
            let world = mold.generate(&lore, &settings(2, layout)).unwrap();
            assert_eq!(MoldStudy { mold, lore: &lore }.faults(&world), [""; 0], "{layout}, {name}");
            side(place(&json(&world), name), 0).count()
        };
        let plain = width(&crowded("book", 1, name));
        assert!(width(&crowded("four-poster", 24, name)) > plain);
        // Small things need not make it grow, but each must have its place.
        width(&crowded("book", 60, name));
    }
}

#[test]
fn any_thing_can_be_left_in_any_place() {
    const PLACES: &str = "bedroom kitchen prison library chapel cellar tavern shop bank stable street garden cave \
                          corridor tomb smithy camp hut dungeon market";
    const THINGS: &str = "sword cup book key anvil bed horse crown poison chest lantern rope statue altar fish";
    const VERBS: [&str; 4] = ["Take", "Examine", "Destroy", "Steal"];
    let lore = Lore::default();
    let places = Vec::from_iter(PLACES.split_whitespace());
    let things = Vec::from_iter(THINGS.split(' '));
    for seed in 0..30 {
        let mut text = String::new();
        for n in 0..6 {
            let thing = things[(seed * 7 + n * 4) % things.len()];
            let verb = VERBS[(seed + n) % VERBS.len()];
            let [from, to] = [n / 3, n / 2 + 2].map(|step| places[(seed * 3 + step * 7) % places.len()]);
            text += &format!("{}. {verb} (ida, {thing}, {from})\n", 2 * n + 1);
            let next =
                if verb == "Take" && thing != "horse" { format!("Drop (ida, {thing}, ") } else { "Rest (ida, ".into() };
            text += &format!("{}. {next}{to})\n", 2 * n + 2);
        }
        let mold = mold(&text);
        let mut settings = settings(seed as u64, LAYOUTS[seed % 2]);
        settings.furnishing.generator = GENERATORS[seed / 2 % 2];
        settings.furnishing.clutter = (seed % 5) as f32 / 4.0;
        let study = MoldStudy { mold: &mold, lore: &lore };
        let world = study.world(&settings, None).unwrap_or_else(|error| panic!("{text}{error}"));
        assert!(world.to_json().contains(r#""retries":0"#), "{text}");
        for number in [1, 6, 13] {
            assert_eq!(study.faults(&study.at(&world, number).unwrap()), [""; 0], "{text}");
        }
    }
}
