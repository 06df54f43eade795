//! Reading PDDL: what is taken, what is inferred, and what is refused.

mod axioms;

use crate::cli::{Desk, Run};
use crate::planning::{json, strings};
use bevy_storyworld::{Lore, ReadOptions, Story};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

const DOMAIN: &str = include_str!("../samples/pddl/domain.pddl");
const PROBLEM: &str = include_str!("../samples/pddl/dusk.pddl");

/// Holds the sample, with one text replaced in either file.
fn desk(name: &str, old: &str, new: &str) -> Desk {
    assert!(DOMAIN.contains(old) || PROBLEM.contains(old), "{old}");
    let desk = Desk::new(&format!("pddl-{name}"));
    desk.write("d.pddl", &DOMAIN.replacen(old, new, 1));
    desk.write("p.pddl", &PROBLEM.replacen(old, new, 1));
    desk
}

fn plan(desk: &Desk, options: &str) -> Run {
    desk.run(&format!("plan p.pddl --domain d.pddl {options}"))
}

#[test]
fn the_sample_is_planned_with_its_own_map_and_intentions_are_ignored_with_a_warning() {
    let desk = desk("sample", "", "");
    let report = json(&desk, "plan p.pddl --domain d.pddl");
    let steps = strings(&report["shortest"]);
    assert_eq!((steps.len(), steps[0].as_str(), steps[2].as_str()), (7, "take isla handbell hut", "ring isla"));
    assert_eq!(report["map"]["paths"], serde_json::json!([["hut", "quay"], ["quay", "jetty"]]));
    assert_eq!(json(&desk, "plan p.pddl --domain d.pddl --new-map")["map"]["searched"], true);
    let run = plan(&desk, "--shortest");
    assert_eq!(run.out.lines().count(), 7);
    assert!(run.err.contains("warning: `:agents` is ignored") && run.err.contains("warning: `intends` is ignored"));
}

#[test]
fn the_domain_beside_a_problem_never_stands_in_for_one_that_is_named() {
    let desk = desk("named", DOMAIN, "");
    desk.write("domain.pddl", DOMAIN);
    desk.ok("plan p.pddl --shortest");
    let run = plan(&desk, "--shortest");
    assert!(run.code == Some(1) && run.err.contains("comes without its domain"), "{}", run.err);
}

#[test]
fn a_typeset_dash_still_gives_a_type() {
    assert_eq!(
        plan(&desk("dash", "Ferryman - person", "Ferryman \u{2013} person"), "--shortest").out.lines().count(),
        7
    );
}

#[test]
fn what_is_not_supported_is_refused_by_name_with_its_line() {
    for (old, new, words, place) in [
        ("(lit ?lamp) (i", "(increase (light) 1) (i", "numeric fluents (`increase`)", "d.pddl:32"),
        ("(:action take", "(:durative-action take", "durative actions (`:durative-action`)", "d.pddl:16"),
        ("(lit ?lamp) (i", "(increase (total-cost) 5) (i", "numeric fluents (`increase`)", "d.pddl:32"),
        ("(:action take", "(:derived (dark) (not (dark))) (:action take", "derived in a circle", "d.pddl:16"),
        ("(:action take", "(:derived (lit ?x) (dark)) (:action take", "also set by an action", "d.pddl:16"),
        ("(:action take", "(:axiom :context (dark)) (:action take", "implies nothing", "d.pddl:16"),
        ("(lit ?lamp) (i", "(oneof (lit ?lamp) (wet)) (i", "uncertain facts (`oneof`)", "d.pddl:32"),
        ("(:goal", "(:metric minimize (total-time)) (:goal", "plan metrics (`:metric`)", "p.pddl:10"),
        ("(player isla)", "(= (oil) 3)", "numeric and object fluents", "p.pddl:7"),
        (":agents", ":efect", "did you mean `:effect`?", "d.pddl:14"),
        ("(holds ?who ?what)", "(holds ?who ?wat)", "`?wat` is not declared", "d.pddl:19"),
        ("(holds ?who ?what)))", "(holds ?who ?what))", "never closed", "d.pddl:16"),
    ] {
        let desk = desk("refused", old, new);
        for run in [plan(&desk, ""), plan(&desk, "--shortest")] {
            assert!(run.code == Some(1) && run.err.contains(words) && run.err.contains(place), "{new}: {}", run.err);
        }
    }
}

#[test]
fn an_unreachable_goal_is_traced_to_the_need_that_nothing_provides() {
    let desk = desk("unreachable", "(lies beacon jetty)", "");
    for run in [plan(&desk, ""), plan(&desk, "--shortest")] {
        let chain = "the goal needs `lit (beacon)`, which only `light` gives; that needs `lies (beacon, ?where)`";
        assert!(run.code == Some(1) && run.err.contains(chain) && run.err.contains("nothing provides"), "{}", run.err);
    }
}

#[test]
fn a_problem_with_no_map_gets_one() {
    let desk = desk("no-map", "(lane hut quay) (lane quay hut) (lane quay jetty) (lane jetty quay)", "");
    assert_eq!(json(&desk, "plan p.pddl --domain d.pddl")["map"]["searched"], true);
    assert!(plan(&desk, "--shortest").out.contains("light"));
}

#[test]
fn the_adjacency_can_be_named_and_a_wrong_name_is_caught() {
    let desk = desk("hints", "(lane ?from ?to)", "(lane ?from ?to) (sees ?from ?to)");
    let views = "(sees hut quay) (sees quay hut) (sees quay jetty) (sees jetty quay) (sees hut jetty) (sees jetty hut)";
    desk.write("p.pddl", &PROBLEM.replace("(player isla)", views));
    let paths = |options: &str| json(&desk, &format!("plan p.pddl --domain d.pddl {options}"))["map"]["paths"].take();
    assert_eq!([paths(""), paths("--adjacency LANE")].map(|paths| paths.as_array().unwrap().len()), [3, 2]);
    for (options, words) in [
        ("--adjacency lanes", "did you mean `lane`?"),
        ("--at-predicate asleep", "names no predicate with two arguments"),
        ("--move-action ring", "`ring` moves nobody"),
    ] {
        let run = plan(&desk, options);
        assert!(run.code == Some(1) && run.err.contains(words), "{options}: {}", run.err);
    }
}

#[test]
fn a_domain_with_no_places_is_planned_though_it_looks_as_if_it_had() {
    let desk = Desk::new("pddl-blocks");
    let blocks = "(define (domain blocks) (:action move :parameters (?b ?x ?y)
        :precondition (and (on ?b ?x) (clear ?b) (clear ?y) (not (= ?b ?y)))
        :effect (and (on ?b ?y) (clear ?x) (not (on ?b ?x)) (not (clear ?y)))))
      (define (problem p) (:init (on a t1) (on c a) (on b t2) (clear c) (clear b) (clear t3)) (:goal (and (on a b) (on b c))))";
    desk.write("p.pddl", blocks);
    assert_eq!(
        strings(&json(&desk, "plan p.pddl --shortest")["shortest"]),
        ["move c a t3", "move b t2 c", "move a t1 b"]
    );
    assert_eq!(strings(&json(&desk, "plan p.pddl")["shortest"]).len(), 3);
}

#[test]
fn actions_have_the_intensity_and_the_thought_of_their_nearest_verbs() {
    let desk = Desk::new("pddl-tags");
    let scores = |deed: &str| {
        let pddl = format!(
            "(define (domain d) (:types person)
               (:action befriend :parameters (?a - person) :precondition (eager ?a) :effect (first))
               (:action {deed} :parameters (?a - person) :precondition (and (eager ?a) (first)) :effect (second)))
             (define (problem p) (:objects ann - person) (:init (eager ann)) (:goal (second)))"
        );
        desk.write("p.pddl", &pddl);
        json(&desk, "plan p.pddl")["stories"][0]["features"].take()
    };
    let [calm, cruel] = ["chat-quietly", "brutally-attack"].map(scores);
    assert_ne!(calm["intensity"], cruel["intensity"]);
    assert!(calm["action_consistency"] == 1.0 && cruel["action_consistency"].as_f64() < Some(1.0), "{calm} {cruel}");
}

#[test]
fn a_domain_too_large_to_ground_is_refused() {
    let desk = Desk::new("pddl-large");
    let objects: String = (0..60).map(|number| format!(" o{number}")).collect();
    let domain = "(define (domain d) (:action all :parameters (?a ?b ?c ?d ?e ?f) :effect (p ?a ?b ?c ?d ?e ?f)))";
    desk.write("p.pddl", &format!("{domain} (define (problem p) (:objects{objects}) (:goal (q)))"));
    let run = desk.run("plan p.pddl --shortest");
    assert!(run.code == Some(1) && run.err.contains("too many ways to fill in `all`"), "{}", run.err);
}

#[test]
fn no_slip_in_the_sample_panics_and_every_note_has_a_fix() {
    let spaced = format!("{DOMAIN}\n{PROBLEM}").replace('(', "( ").replace(')', " )");
    let words: Vec<&str> = spaced.split(' ').filter(|word| !word.is_empty()).collect();
    let lore = Lore::default();
    let check = |slips: Vec<(usize, Option<usize>)>| {
        let mut text = words.clone();
        for (at, other) in slips {
            text[at] = other.map_or("", |other| words[other]);
        }
        let notes: Vec<_> = match Story::read(&[("p.pddl", text.join(" ").as_bytes())], &lore, &ReadOptions::default())
        {
            Ok(story) => story.warnings().to_vec(),
            Err(mistakes) => mistakes.iter().cloned().collect(),
        };
        prop_assert!(notes.iter().all(|note| !note.fix.is_empty() && note.render().contains(&note.message)));
        Ok(())
    };
    let effort: u32 = std::env::var("STORYWORLD_EFFORT").map_or(1, |effort| effort.parse().unwrap());
    let config =
        Config { cases: 400 * effort, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    // A lone bracket only ever gives one error, so the slips are mostly of words.
    let word = proptest::sample::select(Vec::from_iter((0..words.len()).filter(|&at| !words[at].contains(['(', ')']))));
    let word = prop_oneof![20 => word, 1 => 0..words.len()];
    TestRunner::new(config).run(&prop::collection::vec((word.clone(), prop::option::of(word)), 1..4), check).unwrap();
}

#[test]
#[ignore = "needs the PDDL worlds: set STORYWORLD_DATA"]
fn the_researchers_worlds_have_shortest_plans_of_the_expected_lengths() {
    let folder = std::env::var("STORYWORLD_DATA").expect("STORYWORLD_DATA names the folder that holds `pddl`");
    let read = |name: &str| std::fs::read_to_string(format!("{folder}/pddl/{name}")).unwrap();
    let desk = Desk::new("pddl-worlds");
    let table = read("expected.tsv");
    let rows: Vec<Vec<&str>> = table.lines().skip(1).map(|row| row.split('\t').collect()).collect();
    assert_eq!(rows.len(), 4);
    for row in rows {
        desk.write("d.pddl", &read(row[0]));
        desk.write("p.pddl", &read(row[1]));
        for options in ["--shortest", ""] {
            let report = json(&desk, &format!("plan p.pddl --domain d.pddl {options}"));
            assert_eq!(strings(&report["shortest"]).len().to_string(), row[2].trim(), "{row:?} {options}");
        }
        let report = json(&desk, "plan p.pddl --domain d.pddl --new-map --iterations 40");
        assert_eq!(report["map"]["searched"], true, "{row:?}");
    }
}
