//! The `rooms` layout.

mod survey;

use super::{ENVIRONMENTS, json, list, props, read, settings, story, tour, vault};
use bevy_storyworld::{
    GameWorld, GenerateError, Layout, Lore, Preferences, Progress, Story, generate, generate_with_progress,
};
use rand::rngs::Xoshiro256PlusPlus as Chance;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use serde_json::Value;
use std::collections::BTreeSet;
use survey::{Pairs, Survey, index, pair};

const INTERIORS: [&str; 10] =
    ["chamber", "kitchen", "prison", "temple", "house", "tavern", "shop", "hall", "chapel", "tower"];

fn rooms_with(story: &Story, lore: &Lore, seed: u64, preferences: Preferences) -> GameWorld {
    let mut settings = settings(seed, preferences);
    settings.layout = Layout::Rooms;
    generate(story, lore, &settings).unwrap_or_else(|why| panic!("seed {seed}, {preferences:?}: {why}"))
}

/// A world that needed no second try, as JSON.
fn rooms(story: &Story, seed: u64, preferences: Preferences) -> Value {
    let world = json(&rooms_with(story, &Lore::default(), seed, preferences));
    assert_eq!(world["sketch"]["retries"], 0, "seed {seed}, {preferences:?}");
    world
}

fn any_preferences(chance: &mut Chance) -> Preferences {
    let [size, branchiness, combat, treasure] = [(); 4].map(|()| chance.random_range(0..=4) as f32 / 4.0);
    Preferences::new(size, branchiness, combat, treasure)
}

/// A story that wanders among up to nine places, with locks, traps and puzzles, and each of its moves.
/// No place lies within another or has an inside, so all are rooms of the first map.
fn wandering(chance: &mut Chance) -> (Story, Vec<[String; 2]>) {
    let is_flat =
        |story: &Story| serde_json::to_value(story).unwrap()["within"].as_object().is_none_or(|it| it.is_empty());
    std::iter::repeat_with(|| any_wandering(chance)).find(|(story, _)| is_flat(story)).unwrap()
}

fn any_wandering(chance: &mut Chance) -> (Story, Vec<[String; 2]>) {
    let count = chance.random_range(2..10);
    let mut kinds = [&ENVIRONMENTS[..], &INTERIORS].concat();
    kinds.retain(|kind| !["cave", "tower"].contains(kind));
    let types = (0..count).map(|site| format!("Type (site{site}, {})\n", kinds.choose(chance).unwrap()));
    let types: String = types.collect();
    let mut points = vec!["Take (ida, key, site0)".to_owned()];
    let mut route = vec![0];
    for _ in 0..chance.random_range(count..4 * count) {
        let site = chance.random_range(0..count);
        if !route.contains(&site) && chance.random_bool(0.4) {
            points.push(format!("Unlock (ida, site{site}, key)"));
        }
        let verbs = [&["Solve-Puzzle"][..], &["Trap-Closes", "Trap-Opens"]].get(chance.random_range(0..12)).copied();
        points.extend(["Rest"].iter().chain(verbs.unwrap_or_default()).map(|verb| format!("{verb} (ida, site{site})")));
        route.push(site);
    }
    let unvisited: Vec<usize> = (0..count).filter(|site| !route.contains(site)).collect();
    points.extend(unvisited.iter().map(|site| format!("Rest (ida, site{site})")));
    route.extend(unvisited);
    let text: String = (1..).zip(points).map(|(number, point)| format!("{number}. {point}\n")).collect();
    let moves =
        route.windows(2).filter(|step| step[0] != step[1]).map(|step| [0, 1].map(|end| format!("site{}", step[end])));
    (story(&(types + &text)), moves.collect())
}

fn noun(world: &Value, name: &str) -> usize {
    index(&list(&world["places"]).iter().find(|place| place["name"] == name).unwrap()["noun"])
}

fn sketched_doors(world: &Value) -> Pairs {
    list(&world["sketch"]["doors"])
        .iter()
        .map(|door| pair(index(&door["regions"][0]), index(&door["regions"][1])))
        .collect()
}

#[test]
fn the_ways_between_places_are_exactly_the_moves_of_the_story() {
    let chance = &mut Chance::seed_from_u64(1);
    let mut stairs = 0;
    let mut barred_stairs = 0;
    for seed in 0..40 {
        let (story, moves) = wandering(chance);
        let world = rooms(&story, seed, Preferences::new(chance.random(), 0.0, 1.0, 1.0));
        let survey = Survey::new(&world);
        let moves: Pairs = moves.iter().map(|[a, b]| pair(noun(&world, a), noun(&world, b))).collect();
        assert_eq!(survey.ways(|_| false), moves, "seed {seed}");
        assert_eq!(survey.doors(), sketched_doors(&world), "seed {seed}");
        assert_eq!(props(&world, "stairs"), 2 * list(&world["links"]).len());
        stairs += list(&world["links"]).len();
        barred_stairs +=
            list(&world["gates"]).iter().filter(|gate| gate["tiles"]["min"] == gate["tiles"]["max"]).count();
    }
    assert!(stairs > 0 && barred_stairs > 0, "{stairs} stairs, {barred_stairs} gates on them");
}

#[test]
fn shortcuts_and_side_rooms_open_no_place_sooner() {
    let chance = &mut Chance::seed_from_u64(2);
    let mut shortcuts = 0;
    for seed in 0..20 {
        let (story, _) = wandering(chance);
        let [plain, branchy] =
            [0.0, 1.0].map(|branchiness| rooms(&story, seed, Preferences::new(0.3, branchiness, 0.5, 0.5)));
        let surveys = [&plain, &branchy].map(Survey::new);
        let itinerary = list(&plain["story"]["itinerary"]);
        for opened in 1..itinerary.len() {
            let is_shut = |gate: &Value| gate["kind"] == "Barrier" && itinerary[opened..].contains(&gate["place"]);
            assert_eq!(surveys[0].places_in_reach(is_shut), surveys[1].places_in_reach(is_shut), "seed {seed}");
        }
        assert_eq!(surveys[1].doors(), sketched_doors(&branchy), "seed {seed}");
        let loops = |world: &Value| sketched_doors(world).len() + 1 - list(&world["sketch"]["regions"]).len();
        shortcuts += loops(&branchy) - loops(&plain);
    }
    assert!(shortcuts > 5, "{shortcuts}");
}

#[test]
fn a_lockable_passage_has_one_door_and_no_way_around_it() {
    let space = story(include_str!("../../../assets/stories/vault.story"));
    for seed in 0..3 {
        let world = rooms(&space, seed, Preferences::new(0.5, 1.0, 0.5, 0.5));
        let doors: Vec<&Value> = list(&world["gates"]).iter().filter(|gate| gate["kind"] == "Door").collect();
        let ends = |fact: &Value| pair(index(&fact[0]), index(&fact[1]));
        let paths: Pairs =
            list(&world["story"]["initial"]).iter().filter_map(|fact| fact.get("Path")).map(ends).collect();
        let survey = Survey::new(&world);
        assert_eq!(survey.ways(|_| false), paths);
        for door in &doors {
            let way = BTreeSet::from([ends(&door["closed_while"]["Barred"])]);
            assert_eq!(survey.ways(|gate| gate == *door), &paths - &way);
        }
        let locked = [noun(&world, "prison"), noun(&world, "treasury")];
        assert_eq!(doors.len(), paths.iter().filter(|path| path.iter().any(|end| locked.contains(end))).count());
    }
}

#[test]
fn a_place_can_be_opened_by_someone_who_lives_beyond_it() {
    let story = story(
        "Hero (ida), Type (bo, knight), Type (home, village), Type (keep, castle), Type (den, cave), At (bo, den)
        1. Rest (ida, home)\n2. Unlock (bo, keep)\n3. Rest (ida, keep)\n4. Rest (ida, den)",
    );
    assert_eq!(list(&rooms(&story, 0, Preferences::default())["gates"])[0]["kind"], "Barrier");
}

#[test]
fn the_shipped_stories_can_be_finished_with_any_preferences() {
    let chance = &mut Chance::seed_from_u64(3);
    for text in [
        include_str!("../../samples/lantern.story"),
        include_str!("../../../assets/stories/cheese.story"),
        include_str!("../../../assets/stories/winter.story"),
    ] {
        let story = story(text);
        for seed in 0..6 {
            read(&rooms(&story, seed, any_preferences(chance))).unwrap().verify().unwrap();
        }
    }
}

#[test]
fn each_slider_has_its_effect() {
    let story = story(&tour(["castle", "cave", "forest", "prison", "ruins"]));
    let with =
        |size, branchiness, combat, treasure| rooms(&story, 4, Preferences::new(size, branchiness, combat, treasure));
    let least = with(0.0, 0.0, 0.0, 0.0);
    let count = |world: &Value, field: &str| list(&world[field]).len();
    let floor = |world: &Value| super::tiles(&world["sketch"]["regions"][0]["area"], 0).len();
    let regions = |world: &Value, is_wanted: fn(&&Value) -> bool| {
        list(&world["sketch"]["regions"]).iter().filter(is_wanted).count()
    };
    assert_eq!(
        (count(&least, "encounters"), count(&least, "finds"), regions(&least, |room| room["side_path"] == true)),
        (0, 0, 0)
    );
    let large = with(1.0, 0.0, 0.0, 0.0);
    assert!(2 * floor(&large) > 3 * floor(&least) && regions(&large, |room| list(&room["cells"]).len() > 1) > 0);
    let branchy = with(0.0, 1.0, 0.0, 0.1);
    assert!(regions(&branchy, |room| room["side_path"] == true) >= 5);
    assert!(list(&branchy["finds"]).iter().any(|find| find["prize"] == "Shrine"));
    let [some, more] = [0.3, 1.0].map(|share| with(0.5, 0.5, share, share));
    for field in ["encounters", "finds"] {
        assert!(0 < count(&some, field) && count(&some, field) < count(&more, field), "{field}");
    }
    assert_eq!(some["maps"], more["maps"]);
}

#[test]
fn a_room_is_furnished_by_its_name_or_else_its_kind() {
    let only = |name: &str, kind: &str| {
        let story = story(&format!("Type ({name}, {kind})\n1. Rest (ida, {name})"));
        rooms(&story, 0, Preferences::new(0.5, 0.0, 0.0, 0.0))
    };
    assert_eq!(props(&only("old-throne-room", "castle"), "throne"), 1);
    assert_eq!(props(&only("highcastle", "castle"), "keep"), 1);
    assert_eq!(props(&only("three-bells", "tavern"), "bar-counter"), 1);
}

#[test]
fn a_room_style_is_lore_and_is_checked() {
    let layer = |style: &str| {
        let text = format!("(format: 1, rooms: {{\n\"cave\": ({style})}})");
        Lore::default().with_files([("mine.ron", text.as_bytes())])
    };
    let world =
        json(&rooms_with(&vault(), &layer(r#"outline: Wild, walls: ["crystal"]"#).unwrap(), 0, Preferences::default()));
    assert!(props(&world, "crystal") > 60 && props(&world, "cave-wall") == 0);
    for (style, words) in [
        (r#"walls: ["flowers"]"#, "Solid or Wall"),
        (r#"arch: "keep""#, "Hung"),
        (r#"moat: "grass""#, "use a solid ground"),
        (r#"annexes: ["dungon"]"#, "`dungeon`"),
    ] {
        let mistakes = layer(style).unwrap_err().to_string();
        assert!(mistakes.contains(words) && mistakes.contains("mine.ron"), "{mistakes}");
    }
}

#[test]
fn a_seed_fixes_the_world_and_the_work_can_be_cancelled() {
    let world = |seed| rooms(&vault(), seed, Preferences::default());
    assert!(world(1) == world(1) && world(1)["maps"] != world(2)["maps"]);
    let mut settings = settings(0, Preferences::default());
    let progress = Progress::default();
    settings.layout = "Rooms".parse().unwrap();
    progress.cancel();
    let outcome = generate_with_progress(&vault(), &Lore::default(), &settings, &progress);
    assert_eq!(outcome.unwrap_err(), GenerateError::Cancelled);
}

#[test]
fn stairs_that_lead_into_a_wall_are_found_out() {
    let mut world = rooms(&vault(), 0, Preferences::default());
    let stairs = serde_json::json!({ "from": world["start"], "to": [0, 0, 0] });
    world["links"].as_array_mut().unwrap().push(stairs);
    assert!(read(&world).unwrap().verify().unwrap_err().to_string().starts_with("the link at [0, 0]"));
}
