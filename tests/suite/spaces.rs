//! Story spaces: reading them, and making their worlds.

use crate::LAYOUTS;
use bevy_storyworld::{GameWorld, Layout, Lore, Preferences, ReadOptions, Settings, Story, generate};
use proptest::prelude::*;

pub const HONEY: &str = include_str!("../../assets/stories/honey.story");
pub const VAULT: &str = include_str!("../../assets/stories/vault.story");
const FAIR: &str = include_str!("../../assets/stories/fair.story");

/// A given map with one lock, and a goal that is a place.
pub const BRIDGE: &str = "
    Path (hall, cellar), Path (hall, garden), Locked (ann, hall, garden)
    Start: at (ann, hall)
    Goal: at (ann, garden)
    1. Take (ann, key, cellar)
    2. Unlock (ann, garden, key)
";

fn read(text: &str) -> Story {
    Story::parse(text, &Lore::default()).unwrap_or_else(|mistakes| panic!("{mistakes}"))
}

fn first_error(text: &str) -> (usize, String) {
    let mistakes = Story::parse(text, &Lore::default()).unwrap_err();
    let error = mistakes.iter().find(|note| note.is_error).unwrap();
    (error.line, format!("{}; {}", error.message, error.fix))
}

fn world(story: &Story, layout: Layout, seed: u64) -> GameWorld {
    let mut settings = Settings::default();
    settings.seed = seed;
    settings.layout = layout;
    settings.preferences = Preferences::new(0.0, 0.2, 0.2, 0.2);
    generate(story, &Lore::default(), &settings).unwrap()
}

fn walkthrough(text: &str) -> Vec<String> {
    let story = read(text);
    let [rooms, others @ ..] = LAYOUTS.map(|layout| {
        let way = world(&story, layout, 1).verify().unwrap();
        way.steps().map(|(summary, _)| summary.to_owned()).collect::<Vec<_>>()
    });
    assert!(others.iter().all(|other| *other == rooms), "{rooms:?}, but {others:?}");
    rooms
}

#[test]
fn a_way_that_shuts_behind_the_hero_fits_every_layout() {
    let text = "
        Path (hall, cellar), Path (cellar, garden)
        Start: at (ann, hall)
        Goal: has (ann, key), has (ann, gem)
        1. Take (ann, key, cellar)
        Adds: locked (hall, cellar)
        2. Take (ann, gem, garden)
        Needs: has (ann, key)
    ";
    assert_eq!(walkthrough(text), ["Ann takes the key.", "Ann takes the gem."]);
}

#[test]
fn the_shipped_spaces_have_the_sizes_of_the_papers_inputs_and_no_warnings() {
    for (text, size) in [(HONEY, (8, 7)), (VAULT, (8, 6)), (FAIR, (26, 11))] {
        let story = read(text);
        assert!(story.is_branching());
        assert_eq!((story.plot_points().len(), story.places().count()), size);
        assert_eq!(story.warnings(), []);
    }
}

#[test]
fn plot_points_happen_in_the_order_that_their_needs_allow() {
    let text = "
        Goal: has (king, crown), not dead (ann)
        1. Give (ann, king, crown, castle)
        2. Take (ann, crown, cave)
           Needs: asleep (dragon) or dead (dragon)
        3. Play (ann, flute, cave)
           Needs: has (ann, flute)
           Adds: asleep (dragon)
        4. Buy (ann, merchant, flute, market)
    ";
    let expected = [
        "Ann buys the flute from the merchant.",
        "Ann plays the flute.",
        "Ann takes the crown.",
        "Ann gives the crown to the king.",
    ];
    assert_eq!(walkthrough(text), expected);
}

#[test]
fn facts_may_be_written_as_a_planner_writes_them() {
    let plain = "Start: hungry (joe)\nGoal: not hungry (joe), fed\n1. Eat (joe, apple, farm)\nNeeds: hungry (joe), not dead (joe)\nAdds: fed\nDeletes: hungry (joe)";
    let other = "Hungry (Joe)\nGOALS: (not (hungry joe)) and FED.\n1. Eat (joe, apple, farm)\n - Requires: (hungry joe); alive(Joe)\n - Add: fed, !hungry (joe)";
    let stored = |text| serde_json::to_value(read(text)).unwrap();
    assert_eq!(stored(plain), stored(other));
}

#[test]
fn a_lock_is_opened_before_a_walk_through_it_ends_the_story() {
    assert_eq!(
        walkthrough(BRIDGE)[1..],
        ["Ann opens the way into the garden with the key.", "Ann goes to the garden."]
    );
}

#[test]
fn a_character_walks_to_where_they_are_wanted_but_waits_for_an_escort() {
    let walks = "Goal: wed\nStart: at (ann, farm), at (bob, mill)\n1. Marry (ann, bob, chapel)\nAdds: wed";
    assert_eq!(walkthrough(walks), ["Ann marries Bob."]);
    let waits = "Goal: at (bob, chapel)\nStart: at (ann, farm), at (bob, mill)\n1. Escort (ann, bob, chapel)";
    assert_eq!(walkthrough(waits), ["Ann escorts Bob to the chapel."]);
}

#[test]
fn a_journey_follows_the_given_map_and_waits_for_its_locks() {
    let text = "Path (camp, town), Locked (town, castle)\nStart: at (ann, camp)\nGoal: at (bob, castle)
        1. Escort (ann, bob, camp, castle)\n2. Unlock (ann, castle)";
    assert_eq!(walkthrough(text), ["Ann opens the way into the castle.", "Ann escorts Bob to the castle."]);
    assert!(first_error(&text.replace("2. Unlock (ann, castle)", "")).1.contains("locked (ann, town, castle)"));
}

#[test]
fn two_others_meet_for_a_plot_point_with_no_place() {
    let text = "Hero (ann)\nStart: at (ann, farm), at (witch, cave), at (bob, mill)\nGoal: cursed\n1. Curse (witch, bob)\nAdds: cursed";
    assert_eq!(walkthrough(&format!("NPC (bob)\n{text}")), ["The witch lays a spell on Bob."]);
    assert!(!read(&text.replace("Curse", "Zap")).places().any(|place| place == "bob"));
}

#[test]
fn pddl_with_an_unnamed_agent_gets_a_hero() {
    let text = "(define (domain doors) (:types room door key)
        (:action move :parameters (?a ?b - room ?d - door)
            :precondition (and (robot-at ?a) (open ?d) (or (joins ?d ?a ?b) (joins ?d ?b ?a))) :effect (and (not (robot-at ?a)) (robot-at ?b)))
        (:action pick-up :parameters (?k - key ?r - room) :precondition (and (robot-at ?r) (key-at ?k ?r)) :effect (and (holding ?k) (not (key-at ?k ?r))))
        (:action unlock :parameters (?d - door ?k - key ?a ?b - room) :precondition (and (robot-at ?a) (joins ?d ?a ?b) (holding ?k)) :effect (open ?d)))
        (define (problem p) (:domain doors) (:objects hall cave vault - room arch hatch - door key - key)
        (:init (robot-at hall) (joins arch hall cave) (joins hatch hall vault) (open arch) (key-at key cave)) (:goal (robot-at vault)))";
    assert_eq!(
        walkthrough(text),
        ["The robot takes the key.", "The robot unlocks the hatch with the key.", "The robot goes to the vault."]
    );
    let why = first_error(&text.replace("(key-at key cave)", "(key-at key vault)")).1;
    assert!(why.contains("`at (robot, vault)`, which only `move` gives; that needs `open (hatch)`"), "{why}");
}

#[test]
fn a_secret_path_a_trap_and_a_place_with_no_path_all_make_worlds() {
    let text = "
        Path (hall, cave), Place (tower), Start: at (ann, hall)
        Goal: has (ann, gem), at (ann, hall)
        1. Trap-Closes (ann, cave)
           Adds: caught
        2. Solve-Puzzle (ann, cave)
           Needs: caught
           Adds: path (cave, garden)
           Deletes: trapped (ann, cave)
        3. Take (ann, gem, garden)
    ";
    let told = walkthrough(&text.replace(", Start", "\nStart"));
    assert_eq!(
        told,
        ["A trap closes on Ann.", "Ann solves the puzzle.", "Ann takes the gem.", "Ann goes to the hall."]
    );
}

#[test]
fn an_unreachable_goal_is_explained() {
    let lacking = "Goal: has (ann, gem)\n1. Take (ann, gem, cave)\nNeeds: lit (lamp)\n2. Light (ann, lamp, cave)\nNeeds: has (ann, oil)\nAdds: lit (lamp)";
    let (line, why) = first_error(lacking);
    assert!(line == 4 && why.contains("`has (ann, oil)`, which nothing provides"), "{line}: {why}");
    let rivals = "Goal: has (bob, gem), has (cy, gem)\n1. Give (ann, bob, gem, hall)\n2. Give (ann, cy, gem, hall)";
    let (line, why) = first_error(rivals);
    assert!(line == 1 && why.contains("`has (cy, gem)` as well as `has (bob, gem)`"), "{why}");
}

#[test]
fn each_mistake_names_its_line() {
    let cases = [
        ("Goal: save the princess\n1. Rest (ann, inn)", 1, "is not a fact"),
        ("Goal: (a and b) or c\n1. Rest (ann, inn)", 1, "cannot be grouped"),
        ("Goal:\n1. Rest (ann, inn)", 1, "names no fact"),
        ("Goal: at (ann, inn)\n1. Rest (ann, inn)", 1, "met at the start"),
        ("Goal: a\nNeeds: b\n1. Rest (ann, inn)", 2, "no plot point"),
        ("Goal: a\n1. Rest (ann, inn)\nAdds: a or b", 3, "only a need or a goal"),
        ("Goal: a\n1. Rest (ann, inn)\nAdds: a, at (ann)", 3, "at (who, place)"),
        ("Goal: a\n1. Rest (ann, inn)\nAdds: a, has (?x, key)", 3, "variable"),
        ("Goal: a\n1. Rest (ann, inn)\nAdds: a\nIntensity: NaN", 4, "from 0 to 1"),
        ("Goal: a\nWeights: 1, 0\n1. Rest (ann, inn)\nAdds: a", 2, "6 numbers"),
        ("Goal: a\nWeights: 0 0 0 0 0 0\n1. Rest (ann, inn)\nAdds: a", 2, "all 0"),
        ("Goal: a\nPath (inn, inn)\n1. Rest (ann, inn)\nAdds: a", 2, "to itself"),
        ("1. Rest (ann, inn)\nNeeds: tired (ann)", 2, "only a story with a goal"),
    ];
    for (text, line, words) in cases {
        let found = first_error(text);
        assert!(found.0 == line && found.1.contains(words), "{text}: {found:?}");
    }
}

#[test]
fn what_can_never_matter_gives_a_warning() {
    let story = read(
        "Goal: rested\nStart: tird (ann)\n1. Rest (ann, inn)\nAdds: rested\n2. Pray (ann, inn)\nNeeds: tired (ann)",
    );
    let found: Vec<_> = story.warnings().iter().filter(|note| !note.message.contains("kind")).collect();
    assert!(found[0].line == 2 && found[0].fix.contains("`tired`"), "{found:?}");
    assert!(found[1].line == 5 && found[1].message.contains("never happen: it needs `tired (ann)`"), "{found:?}");
}

#[test]
fn a_slip_in_an_alternative_gives_a_warning() {
    let story = read("Goal: has (elf, gme) or dead (troll)\n1. Take (elf, gem, cave)\n2. Kill (elf, troll, cave)");
    assert_eq!(story.warnings()[0].fix, "did you mean `has (elf, gem)`?");
}

#[test]
fn a_given_map_is_kept_unless_a_new_one_is_asked_for() {
    let text = "Path (hall, cave), Path (cave, mill), Path (mill, farm)\nLength: 2\nStart: at (ann, hall)\nGoal: has (ann, gem)\n1. Take (ann, gem, farm)";
    let has_shortcut = |new_map| {
        let mut options = ReadOptions::default();
        options.new_map = new_map;
        let story = Story::read(&[("a", text.as_bytes())], &Lore::default(), &options).unwrap();
        let story = serde_json::to_value(world(&story, Layout::Rooms, 1).story()).unwrap();
        let id = |name: &str| story["nouns"].as_array().unwrap().iter().position(|noun| noun["name"] == name);
        story["initial"].as_array().unwrap().contains(&serde_json::json!({ "Path": [id("hall"), id("farm")] }))
    };
    assert_eq!((has_shortcut(false), has_shortcut(true)), (false, true));
}

#[test]
fn pddl_becomes_plot_points_in_the_words_of_its_actions() {
    let domain = "(define (domain errand) (:types person room thing)
        (:action walk :parameters (?p - person ?a ?b - room) :precondition (at ?p ?a) :effect (and (not (at ?p ?a)) (at ?p ?b)))
        (:action pick-up-item :parameters (?p - person ?t - thing ?r - room) :precondition (and (at ?p ?r) (at ?t ?r))
            :effect (and (not (at ?t ?r)) (holding ?p ?t)))
        (:action paint-red :parameters (?p - person ?t - thing) :precondition (holding ?p ?t) :effect (red ?t)))";
    let problem = "(define (problem one) (:domain errand) (:objects ann - person hall cave mill - room vase - thing)
        (:init (at ann hall) (at vase cave)) (:goal (red vase)))";
    let looks = "Title: Wet Paint\nType (ann, witch)\nName (vase, \"the urn\")";
    let files = [("p", problem.as_bytes()), ("d", domain.as_bytes()), ("looks", looks.as_bytes())];
    let story = Story::read(&files, &Lore::default(), &ReadOptions::default()).unwrap();
    assert_eq!((story.title(), story.hero(), story.places().count()), ("Wet Paint", "ann", 3));
    let way = world(&story, Layout::Rooms, 1).verify().unwrap();
    assert!(way.steps().map(|(summary, _)| summary).eq(["Ann takes the urn.", "Ann paints the urn red."]), "{way}");
}

#[test]
fn a_world_of_a_space_survives_its_file_and_one_of_format_1_still_opens() {
    let made = world(&read(VAULT), Layout::Rooms, 5);
    for bytes in [made.to_bytes(), made.to_json().into_bytes()] {
        let opened = GameWorld::from_bytes(&bytes).unwrap();
        assert_eq!((opened.to_bytes(), opened.verify()), (made.to_bytes(), made.verify()));
    }
    let sample = GameWorld::from_bytes(include_bytes!("../samples/format-1-space.world")).unwrap();
    assert_eq!(sample.verify().unwrap().steps().last().unwrap().0, "Ann goes to the garden.");
    assert_eq!(read(include_str!("../samples/format-1-space.story")).plot_points().len(), 4);
}

#[test]
fn verify_finds_a_door_that_is_missing() {
    let text =
        "Path (hall, cellar), Path (hall, garden), Path (garden, mill), Locked (hall, garden), Locked (garden, mill)
        Start: at (ann, hall)\nGoal: at (ann, mill)\n1. Unlock (ann, garden)\n2. Unlock (ann, mill)";
    let json: serde_json::Value = serde_json::from_str(&world(&read(text), Layout::Rooms, 1).to_json()).unwrap();
    for kept in [0..0, 0..1, 1..2] {
        let mut broken = json.clone();
        broken["gates"] = json["gates"].as_array().unwrap()[kept].into();
        let error = GameWorld::from_bytes(broken.to_string().as_bytes()).unwrap().verify().unwrap_err();
        assert!(error.to_string().contains("around its"), "{error}");
    }
}

fn any_space() -> impl Strategy<Value = String> {
    let pick = |words: &'static [&'static str]| prop::sample::select(words);
    let who = pick(&["ann", "ann", "troll", "king"]);
    let place = pick(&["hall", "cave", "mill", "garden", "tower"]);
    let thing = pick(&["key", "pie", "gem"]);
    let deed = (0..12, who.clone(), thing.clone(), place.clone()).prop_map(|(verb, who, thing, place)| match verb {
        0 | 1 => format!("Take ({who}, {thing}, {place})"),
        2 => format!("Give (ann, king, {thing}, {place})"),
        3 => format!("Eat ({who}, pie)"),
        4 => format!("Unlock ({who}, {place}, key)"),
        5 => format!("Kill ({who}, wolf, {place})"),
        6 => format!("Escort (ann, king, {place})"),
        10 => format!("Escort (king, ann, {place})"),
        7 => format!("Trap-Closes (ann, {place})"),
        8 => "Escape (ann)".to_owned(),
        9 => format!("Die ({who}, {place})"),
        _ => format!("Pray ({who}, {place})"),
    });
    let fact = (0..8, who, thing, place.clone(), place.clone()).prop_map(|(kind, who, thing, one, other)| match kind {
        0 => format!("has ({who}, {thing})"),
        1 => format!("at ({who}, {one})"),
        2 if one != other => format!("not locked ({one}, {other})"),
        3 if one != other => format!("path ({one}, {other})"),
        kind => format!("sign{}", kind % 3),
    });
    let point = (deed, prop::option::weighted(0.3, fact.clone()), fact.clone(), any::<bool>());
    let way = (pick(&["Path", "Path", "Locked"]), place.clone(), place);
    (prop::collection::vec(point, 2..8), prop::collection::vec(way, 0..7), fact).prop_map(|(points, ways, goal)| {
        let mut text = format!("Hero (ann)\nStart: at (ann, hall)\nGoal: {goal}, {}\n", points[0].2);
        text.extend(ways.iter().filter(|(_, a, b)| a != b).map(|(kind, a, b)| format!("{kind} ({a}, {b})\n")));
        for (deed, need, change, repeats) in points {
            text += &format!("1. {deed}\nAdds: {change}\nRepeat: {}\n", if repeats { "yes" } else { "no" });
            text.extend(need.map(|need| format!("Needs: {need}\n")));
        }
        text
    })
}

/// Those of `count` random spaces that can be read, the same in every run.
pub fn random_spaces(count: usize) -> impl Iterator<Item = (String, Story)> {
    use proptest::strategy::ValueTree;
    let mut runner = proptest::test_runner::TestRunner::deterministic();
    let texts = (0..count).map(move |_| any_space().new_tree(&mut runner).unwrap().current());
    texts.filter_map(|text| Story::parse(&text, &Lore::default()).ok().map(|story| (text, story)))
}

#[test]
fn every_space_that_can_be_read_gets_a_world_in_every_layout() {
    let mut count = 0;
    for (text, story) in random_spaces(std::env::var("SPACES").map_or(120, |count| count.parse().unwrap())) {
        count += 1;
        for layout in LAYOUTS {
            let mut settings = Settings::default();
            settings.seed = count;
            settings.layout = layout;
            settings.preferences = Preferences::new(0.0, 0.0, 0.0, 0.0);
            generate(&story, &Lore::default(), &settings).unwrap_or_else(|error| panic!("{layout}: {error}\n{text}"));
        }
    }
    assert!(count > 30, "{count}");
}

#[test]
fn branchiness_weighs_the_variety_of_a_maps_stories_unless_the_story_does() {
    let paths = |story: &Story, branchiness: f32| {
        let mut settings = Settings::default();
        settings.preferences = Preferences::new(0.0, branchiness, 0.0, 0.0);
        let world = generate(story, &Lore::default(), &settings).unwrap();
        let story = serde_json::to_value(world.story()).unwrap();
        let name = |id: &serde_json::Value| story["nouns"][id.as_u64().unwrap() as usize]["name"].as_str().unwrap();
        let paths = story["initial"].as_array().unwrap().iter().filter_map(|fact| fact.get("Path"));
        paths.map(|ends| format!("{}:{}", name(&ends[0]), name(&ends[1]))).collect::<Vec<_>>().join(",")
    };
    let desk = crate::cli::Desk::new("branchiness");
    let variety =
        |paths: String| crate::planning::json(&desk, &format!("plan vault --map {paths}"))["variety"].as_f64();
    // One story serves both, so the search that it keeps must not be taken for the other's.
    let vault = read(&VAULT.replace("Variety: 1", ""));
    let plain = paths(&vault, 0.0);
    assert!(variety(paths(&vault, 1.0)) > variety(plain.clone()));
    let stated = serde_json::to_value(read(&VAULT.replace("Variety: 1", "Variety: 0"))).unwrap();
    assert_eq!(paths(&serde_json::from_value(stated).unwrap(), 1.0), plain);
}
