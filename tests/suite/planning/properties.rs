//! What the planner says of random problems, against brute force.

use super::model::{Problem, State};
use super::random::{adventure, logic, seeds};
use super::{json, strings};
use crate::cli::Desk;
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

/// Gives the length of each plan.
fn check_shortest(name: &str, problems: impl Iterator<Item = Problem>) -> Vec<Option<usize>> {
    let desk = Desk::new(name);
    let check = |problem: Problem| {
        desk.write("p.pddl", &problem.pddl());
        let run = desk.run("plan p.pddl --shortest --json");
        let expected = problem.shortest();
        assert_eq!(run.code, Some(i32::from(expected.is_none())), "{}\n{}{}", problem.pddl(), run.out, run.err);
        if let Some(length) = expected {
            let steps = strings(&serde_json::from_str::<Value>(&run.out).unwrap()["shortest"]);
            assert!(
                steps.len() == length && problem.is_goal(&problem.play(&steps)[length]),
                "{}\n{steps:?}",
                problem.pddl()
            );
        } else {
            assert!(run.err.contains("the goal can"), "{}\n{}", problem.pddl(), run.err);
        }
        expected
    };
    problems.map(check).collect()
}

#[test]
fn a_shortest_plan_is_valid_and_shortest_whatever_the_logic() {
    let lengths = check_shortest("logic", seeds(150).map(logic));
    assert!(lengths.contains(&None) && lengths.contains(&Some(0)) && lengths.contains(&Some(3)), "{lengths:?}");
}

#[test]
fn putting_off_walks_loses_no_shortest_plan() {
    let lengths = check_shortest("errands", seeds(60).map(|seed| adventure(seed, 3, true)));
    assert!(lengths.contains(&None) && lengths.iter().any(|&length| length > Some(6)), "{lengths:?}");
}

/// A state and the places that the walker has been.
type Extended = (State, BTreeSet<String>);
/// What tells one story from another: its end, and its plot points in any order.
type Identity = (Extended, BTreeSet<String>);

fn after(((_, been), told): &Identity, step: &str, state: State) -> Identity {
    let mut been = been.clone();
    let mut told = told.clone();
    match step.strip_prefix("go ann ") {
        Some(ends) => been.extend(ends.split(' ').map(str::to_owned)),
        None => _ = told.insert(step.to_owned()),
    }
    ((state, been), told)
}

/// Each story with its length.
fn all_stories(problem: &Problem) -> BTreeMap<Identity, usize> {
    let graph = problem.explore();
    let mut level = BTreeSet::from([((problem.initial.clone(), BTreeSet::new()), BTreeSet::new())]);
    let mut earlier = BTreeSet::<Extended>::new();
    let mut stories = BTreeMap::new();
    let mut length = 0;
    while !level.is_empty() {
        earlier.extend(level.iter().map(|(extended, _)| extended.clone()));
        stories.extend(level.iter().filter(|end| problem.is_goal(&end.0.0)).map(|end| (end.clone(), length)));
        let longer = level
            .iter()
            .flat_map(|end| graph[&end.0.0].1.iter().map(move |(step, next)| after(end, step, next.clone())));
        level = longer.filter(|(extended, _)| !earlier.contains(extended)).collect();
        length += 1;
    }
    stories
}

fn solvable(cases: u64) -> impl Iterator<Item = Problem> {
    seeds(cases).map(|seed| adventure(seed, 4, false)).filter(|problem| problem.shortest().is_some())
}

#[test]
fn every_story_is_listed_once() {
    let desk = Desk::new("all-stories");
    let mut most = 0;
    for problem in solvable(20) {
        desk.write("p.pddl", &problem.pddl());
        let report = json(&desk, "plan p.pddl");
        let identify = |story: &Value| {
            let steps = strings(&story["steps"]);
            let start = ((problem.initial.clone(), BTreeSet::new()), BTreeSet::new());
            let played = steps.iter().zip(problem.play(&steps).into_iter().skip(1));
            (played.fold(start, |so_far, (step, state)| after(&so_far, step, state)), steps.len())
        };
        let mut listed: Vec<_> = report["stories"].as_array().unwrap().iter().map(identify).collect();
        listed.sort();
        assert_eq!(listed, Vec::from_iter(all_stories(&problem)), "{}", problem.pddl());
        assert_eq!((&report["sampled"], Some(strings(&report["shortest"]).len())), (&false.into(), problem.shortest()));
        most = most.max(listed.len());
    }
    assert!(most > 10, "{most}");
}

#[test]
fn every_dead_end_is_found_with_the_shortest_way_into_one() {
    let desk = Desk::new("all-dead-ends");
    let mut with_dead_ends = 0;
    for problem in solvable(30) {
        desk.write("p.pddl", &problem.pddl());
        let found = &json(&desk, "check p.pddl")["dead_ends"];
        let graph = problem.explore();
        let mut lost: BTreeSet<&State> = graph.keys().filter(|state| !problem.is_goal(state)).collect();
        while let Some(saved) =
            lost.iter().find(|state| graph[**state].1.values().any(|next| !lost.contains(next))).copied()
        {
            lost.remove(saved);
        }
        assert!(found["states"] == graph.len() && found["lost"] == lost.len(), "{found}\n{}", problem.pddl());
        let way = strings(&found["shortest"]);
        assert_eq!(way.len(), lost.iter().map(|&state| graph[state].0).min().unwrap_or(0));
        assert_eq!(lost.contains(&problem.play(&way)[way.len()]), !lost.is_empty());
        with_dead_ends += usize::from(!lost.is_empty());
    }
    assert!(with_dead_ends > 2, "{with_dead_ends}");
}

/// Even a search of one iteration, which has next to no chance by itself.
#[test]
fn a_searched_map_is_connected_and_its_stories_can_be_played_on_it() {
    let desk = Desk::new("any-map");
    for (mut problem, iterations) in solvable(16).zip([1, 30].into_iter().cycle()) {
        desk.write("p.pddl", &problem.pddl());
        let report = json(&desk, &format!("plan p.pddl --new-map --iterations {iterations}"));
        let paths: Vec<Vec<String>> = report["map"]["paths"].as_array().unwrap().iter().map(strings).collect();
        let mut reached = BTreeSet::from([&paths[0][0]]);
        for path in paths.iter().cycle().take(4 * paths.len()) {
            if path.iter().any(|end| reached.contains(end)) {
                reached.extend(path);
            }
        }
        assert_eq!(reached.len(), 4, "{paths:?}");
        problem.initial.retain(|fact| !fact.starts_with("path"));
        problem
            .initial
            .extend(paths.iter().flat_map(|ends| [0, 1].map(|end| format!("path {} {}", ends[end], ends[1 - end]))));
        assert_eq!(report["count"], all_stories(&problem).len());
        for story in report["stories"].as_array().unwrap().iter().take(3) {
            assert!(problem.is_goal(problem.play(&strings(&story["steps"])).last().unwrap()));
        }
    }
}

#[test]
fn a_sample_says_so_has_the_shortest_story_and_never_loops() {
    // With forty places, there are too many ways to have been at some of them.
    let problem = (0..).map(|seed| adventure(seed, 40, false)).find(|problem| problem.shortest() > Some(8)).unwrap();
    let desk = Desk::new("sample");
    desk.write("p.pddl", &problem.pddl());
    let report = json(&desk, "plan p.pddl");
    let stories: Vec<Vec<String>> =
        report["stories"].as_array().unwrap().iter().map(|it| strings(&it["steps"])).collect();
    assert!(report["sampled"] == true && stories.len() > 10, "{}", stories.len());
    assert_eq!(
        stories.iter().map(Vec::len).min(),
        Some(strings(&json(&desk, "plan p.pddl --shortest")["shortest"]).len())
    );
    for steps in stories.iter().step_by(stories.len() / 10) {
        let states = problem.play(steps);
        assert_eq!(states.iter().position(|state| problem.is_goal(state)), Some(steps.len()));
        let been = |count: usize| -> BTreeSet<_> {
            steps[..count]
                .iter()
                .filter_map(|step| step.strip_prefix("go ann "))
                .flat_map(|ends| ends.split(' '))
                .collect()
        };
        assert_eq!(BTreeSet::from_iter(states.iter().zip((0..).map(been))).len(), states.len(), "{steps:?}");
    }
}
