//! What every generated world must be like, and what the settings change.

use super::*;
use bevy_storyworld::{GenerateError, Layout, Progress, RegionSize, generate_with_progress};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::collections::BTreeSet;

/// A world without its story, whose wording belongs to the verbs.
fn fingerprint(world: &GameWorld) -> u64 {
    let mut world = json(world);
    world["story"].take();
    world
        .to_string()
        .bytes()
        .fold(0xcbf2_9ce4_8422_2325, |sum, byte| (sum ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

#[test]
fn one_seed_gives_one_world_in_any_profile_and_on_any_thread() {
    // Changes with the default environments, decorations and generator. Run it with --release too.
    const GOLDEN: u64 = 17_339_364_525_918_449_984;
    let make = |seed| fingerprint(&world(&vault(), seed, Preferences::default()));
    let threads: Vec<_> = (0..4).map(|_| std::thread::spawn(move || make(7))).collect();
    for thread in threads {
        assert_eq!(thread.join().unwrap(), GOLDEN);
    }
    assert_ne!(make(8), GOLDEN);
}

/// What the game takes for granted, beyond what `verify` shows.
fn assert_well_made(world: &GameWorld) {
    world.verify().unwrap();
    let world = json(&GameWorld::from_bytes(&world.to_bytes()).unwrap());
    assert_eq!(world["sketch"]["retries"], 0);
    let regions = list(&world["sketch"]["regions"]);
    let islands = regions.iter().map(|region| &region["place"]).filter(|place| !place.is_null());
    assert!(islands.eq(list(&world["story"]["itinerary"])));
    for place in list(&world["places"]) {
        let start = Some(&world["start"]).filter(|start| start[0] == place["at"][0]);
        let stands: Vec<_> = list(&place["marks"]).iter().chain([&place["at"]]).chain(start).map(xy).collect();
        let apart = |a: &(i64, i64), b: &(i64, i64)| (a.0 - b.0).abs().max((a.1 - b.1).abs()) >= 2;
        assert!((0..stands.len()).all(|index| stands[..index].iter().all(|other| apart(other, &stands[index]))));
    }
    let on_bridges: BTreeSet<_> = regions
        .iter()
        .filter(|region| region["place"].is_null())
        .flat_map(|region| tiles(&region["area"], 0))
        .collect();
    let outdoors = list(&world["places"]).iter().filter(|place| place["at"][0] == 0);
    let near_stages: BTreeSet<_> = outdoors.flat_map(|place| tiles(&place["stage"], 8)).collect();
    let mut enemies = outdoors_of(&world["encounters"]).map(|enemy| xy(&enemy["at"]));
    assert!(enemies.all(|enemy| on_bridges.contains(&enemy) && !near_stages.contains(&enemy)));
    assert_eq!(shrines(&world).len() + list(&world["quests"]).len(), side_paths(&world));
    assert_roads_are_three_tiles_wide(&world);
}

/// Something of 3 x 3 tiles can go from the start to every place or its door, and to every shrine.
fn assert_roads_are_three_tiles_wide(world: &Value) {
    let rows: Vec<&[u8]> =
        list(&world["maps"][0]["solid"]).iter().map(|row| row.as_str().unwrap().as_bytes()).collect();
    let mut reached = vec![vec![false; rows[0].len()]; rows.len()];
    let index = |position: &Value| {
        let door = list(&world["links"])
            .iter()
            .find(|link| link["from"][0] == 0 && position[0] != 0 && link["to"][0] == position[0]);
        let (x, y) = door.map_or(xy(position), |door| (xy(&door["from"]).0, xy(&door["from"]).1 + 2));
        (x as usize, y as usize)
    };
    let mut frontier = vec![index(&world["start"])];
    while let Some((x, y)) = frontier.pop() {
        if !reached[y][x] && rows[y - 1..=y + 1].iter().all(|row| row[x - 1..=x + 1] == *b"...") {
            reached[y][x] = true;
            frontier.extend([(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)]);
        }
    }
    for (x, y) in list(&world["places"]).iter().chain(shrines(world)).map(|goal| index(&goal["at"])) {
        assert!(reached[y][x], "the road to [{x}, {y}] is too narrow");
    }
}

fn outdoors_of(things: &Value) -> impl Iterator<Item = &Value> {
    list(things).iter().filter(|thing| thing["at"][0] == 0)
}

/// Without those that are secrets behind a tool's obstacle.
fn shrines(world: &Value) -> Vec<&Value> {
    let open =
        super::missions::reach_without(world, |it| it["map"] == 0 && it["kind"] == "tool" && it["is_storys"] != true);
    let is_open = |find: &&Value| open.contains(&super::tiles::position(&find["at"]));
    outdoors_of(&world["finds"]).filter(|find| find["prize"] == "Shrine").filter(is_open).collect()
}

fn side_paths(world: &Value) -> usize {
    let regions = list(&world["sketch"]["regions"]);
    let leaves_route = |region: &&Value| regions[region["parent"].as_u64().unwrap() as usize]["side_path"] == false;
    regions.iter().filter(|region| region["side_path"] == true).filter(leaves_route).count()
}

/// A place's kind, whether it is locked, holds a trap and holds a puzzle, and how many live there.
type Chapter = (&'static str, bool, bool, bool, usize);

fn saga(chapters: &[Chapter]) -> Story {
    let mut facts = String::from("Hero (ida)\n");
    let mut points = Vec::new();
    for (index, &(kind, locked, trap, puzzle, people)) in chapters.iter().enumerate() {
        let place = format!("site{index}");
        facts += &format!("Type ({place}, {kind}), Type (key{index}, key)\n");
        if locked && index > 0 {
            points.push(format!("Unlock (ida, {place}, key{})", index - 1));
        }
        points.push(format!("Take (ida, key{index}, {place})"));
        points.extend((0..people).map(|person| format!("Talk (ida, guest{index}x{person}, {place})")));
        for (wanted, verb) in [(trap, "Trap-Closes"), (puzzle, "Solve-Puzzle"), (trap, "Trap-Opens")] {
            if wanted {
                points.push(format!("{verb} (ida, {place})"));
            }
        }
    }
    points.push("Drop (ida, key0, site0)".to_owned());
    story(&(facts + &(1..).zip(points).map(|(number, point)| format!("{number}. {point}\n")).collect::<String>()))
}

fn slider() -> impl Strategy<Value = f32> {
    prop_oneof![Just(0.0), Just(1.0), 0.0..1.0f32, 0.0..1.0f32]
}

fn chapter() -> impl Strategy<Value = Chapter> {
    let people = prop_oneof![8 => 0..3usize, 1 => 10..90usize];
    (prop::sample::select(&ENVIRONMENTS[..]), any::<bool>(), any::<bool>(), any::<bool>(), people)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(60) })]

    #[test]
    fn any_story_and_settings_give_a_well_made_world_at_the_first_try(
        chapters in prop::collection::vec(chapter(), 1..6),
        (size, branchiness, combat, treasure) in (slider(), slider(), slider(), slider()),
        (width, height, seed) in (16..40u32, 16..40u32, any::<u64>()),
    ) {
        let mut settings = settings(seed, Preferences::new(size, branchiness, combat, treasure));
        settings.region = RegionSize::new(width, height);
        assert_well_made(&generate(&saga(&chapters), &Lore::default(), &settings).unwrap());
    }
}

#[test]
fn a_hundred_places_and_the_papers_regions_work() {
    assert_well_made(&world(&story(&tour(ENVIRONMENTS.into_iter().cycle().take(100))), 1, Preferences::default()));
    let mut settings = Settings::default();
    settings.region = RegionSize::PAPER;
    assert_well_made(&generate(&vault(), &Lore::default(), &settings).unwrap());
}

#[test]
fn a_crowd_gets_a_mark_each() {
    let world = json(&world(&saga(&[("town", false, true, true, 40)]), 1, Preferences::default()));
    assert_eq!(list(&world["figures"]).iter().map(|figure| xy(&figure["at"])).collect::<BTreeSet<_>>().len(), 41);
}

fn at_three_values(preferences: impl Fn(f32) -> Preferences) -> [Value; 3] {
    [0.0, 0.4, 1.0].map(|value| json(&world(&vault(), 5, preferences(value))))
}

#[test]
fn size_lengthens_the_walk_and_branchiness_adds_side_paths() {
    let sized = at_three_values(|size| Preferences::new(size, 0.0, 0.0, 0.0));
    let [short, middling, long] = sized.map(|world| read(&world).unwrap().verify().unwrap().distance());
    assert!(short < middling && middling < long);
    let [none, few, many] = at_three_values(|value| Preferences::new(0.5, value, 0.0, 0.0)).each_ref().map(side_paths);
    assert!(none == 0 && 0 < few && few < many);
}

#[test]
fn combat_adds_enemies_and_treasure_chests_and_neither_changes_anything_else() {
    let combat = at_three_values(|combat| Preferences::new(0.5, 0.5, combat, 0.5));
    let treasure = at_three_values(|treasure| Preferences::new(0.5, 0.5, 0.5, treasure));
    let enemies = combat.each_ref().map(|world| list(&world["encounters"]).len());
    let chests =
        treasure.each_ref().map(|world| outdoors_of(&world["finds"]).filter(|it| it["prize"] != "Shrine").count());
    for [none, few, many] in [enemies, chests] {
        assert!(none == 0 && 0 < few && few < many);
    }
    for (mut worlds, changed) in [(combat, "encounters"), (treasure, "finds")] {
        for world in &mut worlds {
            // A dungeon's spikes and shutters go with its enemies.
            for field in [changed, "preferences", "quests", "chambers"] {
                world[field] = Default::default();
            }
            world["obstacles"].as_array_mut().unwrap().retain(|obstacle| obstacle["kind"] != "shutter");
        }
        assert!(worlds[0] == worlds[1] && worlds[1] == worlds[2]);
    }
}

#[test]
fn puzzles_take_turns_and_the_seed_picks_the_first() {
    let kinds = |seed| {
        let world = json(&world(&vault(), seed, Preferences::new(0.0, 0.0, 0.0, 0.0)));
        [0, 1].map(|index| world["puzzles"][index]["board"].get("Levers").is_some())
    };
    assert_eq!((0..8).map(kinds).collect::<BTreeSet<_>>(), BTreeSet::from([[false, true], [true, false]]));
}

#[test]
fn places_get_the_buildings_of_their_kind() {
    let world = json(&world(&story(&tour(["castle", "graveyard"])), 2, Preferences::default()));
    for (name, least) in
        [("keep", 1), ("tower", 4), ("castle-wall", 40), ("crypt", 1), ("headstone", 10), ("iron-fence", 50)]
    {
        assert!(props(&world, name) >= least, "{name}");
    }
}

#[test]
fn bad_settings_are_refused_by_name() {
    let refusal = |change: fn(&mut Settings)| {
        let mut settings = Settings::default();
        change(&mut settings);
        generate(&vault(), &Lore::default(), &settings).unwrap_err().to_string()
    };
    assert_eq!(refusal(|settings| settings.preferences.size = f32::NAN), "size is NaN, and must be from 0 to 1");
    assert!(refusal(|settings| settings.preferences.treasure = -0.1).starts_with("treasure"));
    assert!(refusal(|settings| settings.region = RegionSize::new(28, 0)).contains("height is 0"));
    assert!(refusal(|settings| settings.region = RegionSize::new(u32::MAX, 24)).contains("width"));
    assert_eq!(Layout::default().to_string().parse(), Ok(Layout::Overworld));
    assert!("maze".parse::<Layout>().is_err());
}

#[test]
fn progress_ends_at_one_and_cancelling_stops_the_work() {
    let story = vault();
    let lore = Lore::default();
    let settings = Settings::default();
    let progress = Progress::default();
    generate_with_progress(&story, &lore, &settings, &progress).unwrap();
    assert_eq!(progress.fraction(), 1.0);
    progress.cancel();
    assert_eq!(generate_with_progress(&story, &lore, &settings, &progress).unwrap_err(), GenerateError::Cancelled);
}

#[test]
fn someone_who_lives_beyond_a_barrier_can_come_out_to_a_scene() {
    let text =
        "Hero (ann), At (guard, tower)\n1. Talk (ann, guard, farm)\n2. Unlock (guard, cave)\n3. Rest (ann, cave)";
    let story = bevy_storyworld::Story::parse(text, &Default::default()).unwrap();
    assert_eq!(world(&story, 1, Preferences::default()).verify().unwrap().steps().len(), 3);
}
