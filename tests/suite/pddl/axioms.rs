//! Axioms and derived predicates.
//!
//! The planner folds them into its steps, and the reader of plans applies them one by one. Each checks the other.

use crate::cli::Desk;
use bevy_storyworld::{Lore, ReadOptions, Story};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

fn shortest(desk: &Desk, pddl: &str) -> Vec<String> {
    desk.write("p.pddl", pddl);
    steps(&desk.ok("plan p.pddl --shortest"))
}

/// The printed steps without their numbers.
fn steps(printed: &str) -> Vec<String> {
    printed.lines().filter_map(|line| Some(line.split_once(". ")?.1.to_owned())).collect()
}

#[test]
fn a_recursive_predicate_is_derived_anew_after_each_step() {
    let pipes = |goal: &str| {
        format!(
            "(define (domain pipes) (:derived (wet ?x) (or (spring ?x) (exists (?y) (and (wet ?y) (open ?y ?x)))))
               (:action open :parameters (?a ?b) :precondition (pipe ?a ?b) :effect (open ?a ?b))
               (:action shut :parameters (?a ?b) :precondition (open ?a ?b) :effect (not (open ?a ?b))))
             (define (problem p) (:objects a b c d)
               (:init (spring a) (pipe c d) (open a b) (open b c) (open c b)) (:goal {goal}))"
        )
    };
    let desk = Desk::new("axioms-pipes");
    assert_eq!(shortest(&desk, &pipes("(wet d)")), ["open c d"]);
    // `b` and `c` must not keep each other wet.
    assert_eq!(shortest(&desk, &pipes("(not (wet b))")), ["shut a b"]);
}

#[test]
fn an_axiom_may_move_things_with_whoever_holds_them() {
    let pddl = "(define (domain d) (:types person item place)
        (:action go :parameters (?p - person ?a ?b - place)
          :precondition (at ?p ?a) :effect (and (at ?p ?b) (not (at ?p ?a))))
        (:action take :parameters (?p - person ?i - item ?l - place)
          :precondition (and (at ?p ?l) (at ?i ?l) (forall (?q - person) (not (has ?q ?i)))) :effect (has ?p ?i))
        (:action give :parameters (?p ?q - person ?i - item ?l - place)
          :precondition (and (at ?p ?l) (at ?q ?l) (has ?p ?i)) :effect (and (has ?q ?i) (not (has ?p ?i))))
        (:axiom :vars (?p - person ?i - item ?a ?b - place)
          :context (and (has ?p ?i) (at ?p ?b) (at ?i ?a) (not (= ?a ?b))) :implies (and (at ?i ?b) (not (at ?i ?a)))))
      (define (problem p) (:objects ann bob - person cup key - item inn well mill yard - place)
        (:init (at ann inn) (at bob mill) (at cup inn) (at key yard)) (:goal (and (at cup well) (not (at cup inn)))))";
    let desk = Desk::new("axioms-carried");
    assert_eq!(shortest(&desk, pddl), ["take ann cup inn", "go ann inn well"]);
    desk.ok("generate p.pddl -o p.world");
}

#[test]
fn axioms_that_undo_each_other_are_refused() {
    let desk = Desk::new("axioms-endless");
    desk.write(
        "p.pddl",
        "(define (domain d) (:action wait :effect (done))
           (:axiom :context (not (on)) :implies (on)) (:axiom :context (on) :implies (not (on))))
         (define (problem p) (:goal (done)))",
    );
    desk.write("p.plan", "(wait)");
    for command in ["check p.pddl", "check p.plan --problem p.pddl"] {
        let run = desk.run(command);
        assert!(
            run.code == Some(1) && run.err.contains("undo each other") && run.err.contains("p.pddl:2"),
            "{}",
            run.err
        );
    }
}

/// A conjunction or a disjunction of facts among `atoms`, or of their negations.
fn condition(atoms: &'static [&str]) -> impl Strategy<Value = String> {
    let literal = (prop::sample::select(atoms), any::<bool>())
        .prop_map(|(atom, wanted)| if wanted { format!("({atom})") } else { format!("(not ({atom}))") });
    (prop::sample::select(&["and", "or"][..]), prop::collection::vec(literal, 1..3))
        .prop_map(|(joint, parts)| format!("({joint} {})", parts.join(" ")))
}

#[test]
fn the_planner_and_the_reader_of_plans_agree_on_random_axioms() {
    const ALL: &[&str] = &["a", "b", "c", "derived", "set", "later"];
    const STEPS: [&str; 3] = ["(one)", "(two)", "(three)"];
    let desk = Desk::new("axioms-random");
    let lore = Lore::default();
    let conditions = [&ALL[..3], &ALL[..4], ALL, ALL, ALL, ALL].map(condition);
    let check = |[derived, set, first, second, goal, more]: [String; 6]| {
        let pddl = format!(
            "(define (domain d) (:derived (derived) {derived})
               (:axiom :context (and (not (set)) {set}) :implies (set))
               (:axiom :context (and (set) (not {set})) :implies (not (set)))
               (:axiom :context (and (not (later)) (set) (b)) :implies (later))
               (:action one :effect (and (a) (when {first} (not (b)))))
               (:action two :precondition {second} :effect (and (b) (not (a))))
               (:action three :effect (and (when (c) (not (c))) (when (not (c)) (c)))))
             (define (problem p) (:init (moved)) (:goal (and {goal} {more})))"
        );
        let solves = |plan: &str| {
            let files = [("p.plan", plan.as_bytes()), ("p.pddl", pddl.as_bytes())];
            let meets_goal =
                |story: Story| story.warnings().iter().all(|it| it.message.contains("there are no places"));
            Story::read(&files, &lore, &ReadOptions::default()).is_ok_and(meets_goal)
        };
        desk.write("p.pddl", &pddl);
        let run = desk.run("plan p.pddl --shortest");
        let found: Vec<String> = steps(&run.out).iter().map(|step| format!("({step})")).collect();
        prop_assert!(found.is_empty() || solves(&found.join("\n")), "{pddl}\n{found:?}");
        let pairs = STEPS.iter().flat_map(|first| STEPS.map(|second| vec![*first, second]));
        for plan in STEPS.map(|step| vec![step]).into_iter().chain(pairs).filter(|plan| solves(&plan.join("\n"))) {
            prop_assert!(run.code == Some(0) && found.len() <= plan.len(), "{pddl}\n{plan:?}\n{}", run.err);
        }
        Ok(())
    };
    let config = Config { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    TestRunner::new(config).run(&conditions, check).unwrap();
}
