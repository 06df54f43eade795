//! Stories, their scores and the search for a map, through `storyworld plan`.

mod apart;
mod model;
mod properties;
mod random;

use crate::cli::Desk;
use bevy_storyworld::{Lore, MapStudy, Story};
use serde_json::Value;

pub fn json(desk: &Desk, arguments: &str) -> Value {
    serde_json::from_str(&desk.ok(&format!("{arguments} --json"))).unwrap()
}

pub fn strings(list: &Value) -> Vec<String> {
    serde_json::from_value(list.clone()).unwrap()
}

fn assert_near(actual: &Value, expected: f64) {
    assert!((actual.as_f64().unwrap() - expected).abs() < 1e-4, "{actual} is not {expected}");
}

/// One story on the map `cave:mill`: take, walk, take, walk back, give.
const ERRAND: &str = "Hero (ann), Place (cave), Place (mill)
Start: at (ann, cave)
Goal: has (king, bread)
1. Take (ann, key, cave)
   Thought: king
   Intensity: 0.2
2. Take (ann, bread, mill)
   Needs: has (ann, key)
   Thought: food
   Complements: king
   Intensity: 0.5
3. Give (ann, king, bread, cave)
   Thought: king
   Intensity: 0.1";

#[test]
fn each_feature_has_the_value_that_its_formula_gives() {
    let desk = Desk::new("features");
    desk.write("errand.story", ERRAND);
    let report = json(&desk, "plan errand.story --map cave:mill --length 8");
    let story = &report["stories"][0];
    assert_eq!((&report["count"], strings(&story["steps"]).len()), (&1.into(), 5));
    let arc_gaps = 0.2 + (std::f64::consts::FRAC_PI_4.sin() - 0.5) + 0.1;
    let expected = [
        ("thought_flow", 0.1, 2.0 / 3.0),
        ("activity_flow", 0.05, 2.0 / 3.0),
        // Of three plot points and a walk, two are open, then one, two, one and two.
        ("manipulation", 0.05, 8.0 / (5.0 * 4.0)),
        ("intensity", 0.1, 1.0 - arc_gaps / 3.0),
        ("action_consistency", 0.1, 1.0 - 1.0 / 2.0),
        ("length", 0.6, 1.0 - 3.0 / (0.75 * 8.0)),
    ];
    for &(name, _, value) in expected.iter() {
        assert_near(&story["features"][name], value);
    }
    assert_near(&story["quality"], expected.iter().map(|(_, weight, value)| weight * value).sum());

    let quality =
        |options: &str| json(&desk, &format!("plan errand.story --map cave:mill {options}"))["map"]["score"].take();
    assert_near(&quality("--weights 0,0,0,3,0,0 --arc 0.2,0.5,0.1"), 1.0);
    assert_near(&quality("--weights 0,0,0,3,0,0 --arc 0,1"), 1.0 - (0.2 + 0.9) / 3.0);
    assert_near(&quality("--weights 0,0,0,0,0,1 --length 2"), 0.0);
}

#[test]
fn a_map_scores_the_average_or_minimum_of_its_stories_and_variety_if_asked() {
    let desk = Desk::new("aggregation");
    let plan = |options: &str| json(&desk, &format!("plan honey --map complete {options}"));
    let report = plan("--variety 0");
    let stories = report["stories"].as_array().unwrap();
    let qualities: Vec<f64> = stories.iter().map(|story| story["quality"].as_f64().unwrap()).collect();
    let average = qualities.iter().sum::<f64>() / qualities.len() as f64;
    assert!(qualities.is_sorted_by(|better, worse| better >= worse) && qualities.len() > 2);
    assert_near(&report["map"]["score"], average);
    assert_near(&plan("--variety 0 --aggregation minimum")["map"]["score"], qualities[qualities.len() - 1]);

    let steps: Vec<std::collections::BTreeSet<_>> =
        stories.iter().map(|it| strings(&it["steps"]).into_iter().collect()).collect();
    let missing: usize = steps.iter().flat_map(|one| steps.iter().map(|other| one.difference(other).count())).sum();
    let variety = missing as f64 / steps.iter().map(|one| one.len() * (steps.len() - 1)).sum::<usize>() as f64;
    assert_near(&plan("--variety 3")["map"]["score"], (average + 3.0 * variety) / 4.0);
    let searched = |weight| json(&desk, &format!("plan vault --variety {weight}"))["variety"].as_f64();
    assert!(searched(5) > searched(0));
}

#[test]
fn the_search_repeats_with_its_seed_and_its_map_scores_the_same_when_given() {
    let desk = Desk::new("search");
    let [first, again, other] = [1, 1, 2].map(|seed| json(&desk, &format!("plan honey --iterations 60 --seed {seed}")));
    assert!(first == again && first["map"]["curve"] != other["map"]["curve"]);
    assert_eq!(first["map"]["curve"].as_array().unwrap().len(), 60);
    let paths: Vec<_> = first["map"]["paths"].as_array().unwrap().iter().map(|path| strings(path).join(":")).collect();
    let given = json(&desk, &format!("plan honey --map {}", paths.join(",")));
    assert_eq!((&given["map"]["score"], &given["stories"]), (&first["map"]["score"], &first["stories"]));
}

#[test]
fn the_search_comes_within_a_hundredth_of_the_best_of_all_maps() {
    let text = ERRAND.replace("Place (mill)", "Place (mill), Place (pond), Place (farm), Place (tower)\nLength: 9");
    let study = MapStudy::new(&Story::parse(&text, &Lore::default()).unwrap());
    let edges = study.edges();
    let map =
        |bits: usize| Vec::from_iter((0..edges.len()).filter(|edge| bits >> edge & 1 == 1).map(|edge| edges[edge]));
    let scores: Vec<f32> = (0..1 << edges.len()).map(|bits| study.judge(&map(bits)).unwrap().average).collect();
    let best = scores.iter().copied().fold(0.0, f32::max);
    assert!(scores.iter().filter(|&&score| score >= 0.99 * best).count() < scores.len() / 10, "it is no easy target");
    assert!((0..3).all(|seed| study.search(true, 500, seed).unwrap().average >= 0.99 * best));
}

#[test]
fn other_characters_walk_only_where_they_are_needed() {
    let desk = Desk::new("aimless");
    let report = json(&desk, "plan vault --map complete");
    let stories: Vec<_> = report["stories"].as_array().unwrap().iter().map(|story| strings(&story["steps"])).collect();
    let last_of_barnaby = |steps: &Vec<String>| steps.iter().rfind(|step| step.contains("barnaby")).cloned();
    let last: std::collections::BTreeSet<_> = stories.iter().filter_map(last_of_barnaby).collect();
    assert!(last.contains("unlock barnaby treasury") && !last.iter().any(|step| step.starts_with("go ")), "{last:?}");
}

#[test]
fn a_linear_story_is_its_only_story() {
    let desk = Desk::new("linear");
    let report = json(&desk, "plan good.story");
    assert_eq!(strings(&report["shortest"]), ["take zed key", "give zed key king"]);
    assert!(report["count"] == 1 && json(&desk, "plan good.story --shortest")["shortest"] == report["shortest"]);
}

#[test]
fn the_graphs_show_what_provides_for_what_and_where_it_happens() {
    let desk = Desk::new("graphs");
    desk.ok("plan vault --causal-graph causes.dot --map-graph map.dot");
    let causes = String::from_utf8(desk.read("causes.dot")).unwrap();
    let arrow = |from: &str, to: &str| causes.lines().find(|line| line.contains(&format!("\"{from}\" -> \"{to}\"")));
    assert!(
        arrow("take odile key chapel", "unlock odile prison key").unwrap().contains("has (odile, key)"),
        "{causes}"
    );
    assert!(arrow("unlock barnaby treasury", "take odile crown treasury").is_some(), "{causes}");
    assert!(arrow("take odile pie kitchen", "take odile key chapel").is_none(), "{causes}");
    let paths = json(&desk, "plan vault")["map"]["paths"].as_array().unwrap().len();
    assert_eq!(json(&desk, "embed map.dot")["doors"].as_array().unwrap().len(), paths);
}

#[test]
fn bad_options_are_named() {
    let desk = Desk::new("plan-mistakes");
    for (options, code, words) in [
        ("vault --map none", 1, "no story can unfold on this map"),
        ("vault --map none --shortest", 1, "no story can unfold on this map"),
        ("vault --map chapel:kitchin", 1, "did you mean `kitchen`?"),
        ("vault --map chapel", 1, "not a pair"),
        ("good.story --map complete", 1, "needs a story space"),
        ("vault --map-graph no/such/folder.dot", 1, "cannot write"),
        ("vault --weights 1,2,3", 2, "six numbers"),
        ("vault --weights 0,0,0,0,0,0", 2, "not all 0"),
        ("vault --arc 0,nan", 2, "from 0 to 1"),
        ("vault --variety inf", 2, "from 0 to 1000"),
        ("vault --aggregation most", 2, "`average` or `minimum`"),
        ("vault --iterations 0", 2, "--iterations"),
    ] {
        let run = desk.run(&format!("plan {options}"));
        assert!(run.code == Some(code) && run.err.contains(words) && run.out.is_empty(), "{options}: {}", run.err);
    }
}
