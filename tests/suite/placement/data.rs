//! The outside tasks, and the scores that PlotMap's own evaluator gave.

use super::*;
use std::path::PathBuf;

fn path(name: &str) -> PathBuf {
    let data = std::env::var("STORYWORLD_DATA").expect("STORYWORLD_DATA names the folder that holds `layout`");
    PathBuf::from(data).join("layout").join(name)
}

#[test]
#[ignore = "needs PlotMap's scores: set STORYWORLD_DATA"]
fn every_score_is_plotmaps() {
    let reference: Value = serde_json::from_slice(&std::fs::read(path("scores.json")).unwrap()).unwrap();
    let mut compared = 0;
    for case in reference["cases"].as_array().unwrap() {
        let bytes = std::fs::read(path(&format!("tasks/{}.json", case["task"].as_str().unwrap()))).unwrap();
        let task = PlacementStudy::read(&bytes).unwrap();
        let file = serde_json::from_slice::<Value>(&bytes).unwrap();
        let position = |id: &String| serde_json::from_value(case["positions"][id].clone()).unwrap();
        let scores = task.scores(&task.ids().iter().map(position).collect::<Vec<_>>());
        for (index, (score, _)) in scores.iter().enumerate() {
            let Some(expected) = case["scores"][index].as_f64() else { continue };
            let requirement = &file["requirements"][index];
            let tolerance = if requirement["constraint"] == "InBetween" { 0.002 } else { 1e-9 };
            assert!((score - expected).abs() <= tolerance, "{}: {requirement}: {score}, not {expected}", case["task"]);
            compared += 1;
        }
        assert!(case["satisfied"].is_null() || case["satisfied"] == scores.iter().filter(|it| it.1).count());
    }
    assert_eq!(compared, 4756);
}

#[test]
#[ignore = "needs the outside tasks: set STORYWORLD_DATA"]
fn all_twelve_tasks_are_solved_with_any_seed() {
    let paths: Vec<PathBuf> = path("tasks").read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    assert_eq!(paths.len(), 12);
    for path in paths {
        let task = PlacementStudy::read(&std::fs::read(&path).unwrap()).unwrap();
        for seed in 0..10 {
            assert!(all_hold(&task, &task.solve(false, &[], seed, 1.0, None).positions), "{path:?}, seed {seed}");
        }
    }
}
