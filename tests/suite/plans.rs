//! Plans that come with their PDDL, or with a story file. Plans by themselves are in `samples/reading/plans.cases`.

use crate::cli::Desk;
use crate::planning::{json, strings};

const DOMAIN: &str = "(define (domain feud) (:types person item place)
  (:predicates (at ?x ?l - place) (has ?p - person ?i - item) (alive ?p - person))
  (:action amble :parameters (?to ?from - place ?p - person)
    :precondition (and (alive ?p) (at ?p ?from)) :effect (and (at ?p ?to) (not (at ?p ?from))))
  (:action take :parameters (?i - item ?p - person ?l - place)
    :precondition (and (at ?p ?l) (at ?i ?l)) :effect (and (has ?p ?i) (not (at ?i ?l))))
  (:action zap :parameters (?p ?q - person ?i - item ?l - place)
    :precondition (and (at ?p ?l) (at ?q ?l) (has ?p ?i)) :effect (not (alive ?q)))
  (:action haunt :parameters (?p ?q - person) :precondition (not (alive ?p)) :effect (scared ?q))
  (:action flood :parameters (?l - place) :effect (wet ?l)))";
const PROBLEM: &str = "(define (problem p) (:domain feud)
  (:objects sword crown miller - person knight - item x1 x2 x3 - place)
  (:init (at sword x1) (at crown x3) (at miller x1) (at knight x2) (alive sword) (alive crown) (alive miller))
  (:goal (not (alive crown))))";
const PLAN: &str = "(amble x2 x1 sword)\n(take knight sword x2)\n(amble x3 x2 sword)\n(zap sword crown knight x3)\n";
const FILES: &str = "p.plan --domain d.pddl --problem p.pddl";

fn desk(name: &str, plan: &str) -> Desk {
    let desk = Desk::new(&format!("plans-{name}"));
    desk.write("d.pddl", DOMAIN);
    desk.write("p.pddl", PROBLEM);
    desk.write("p.plan", plan);
    desk
}

#[test]
fn the_pddl_says_what_each_name_is_and_where_it_starts() {
    let desk = desk("types", PLAN);
    let report = json(&desk, &format!("check {FILES}"));
    assert_eq!(strings(&report["characters"]), ["sword", "crown", "miller"]);
    assert_eq!(strings(&report["things"]), ["knight"]);
    assert_eq!(strings(&report["places"]), ["x1", "x2", "x3"]);
    assert!(report["hero"] == "sword" && report["plot_points"] == 4 && report["warnings"][0].is_null(), "{report}");
    let told = desk.ok(&format!("check {FILES}"));
    assert!(
        told.contains("Sword goes to X2. (x1)") && told.contains("Sword zaps Crown with the knight. (x3)"),
        "{told}"
    );
    assert_eq!(desk.ok(&format!("plan {FILES} --shortest")).lines().count(), 4);
}

#[test]
fn every_notation_is_followed_through_the_pddl() {
    let expected = desk("notation", PLAN).ok(&format!("check {FILES}"));
    let each = |write: fn(usize, &str) -> String| -> String {
        PLAN.lines().enumerate().map(|(at, step)| write(at, step.trim_matches(['(', ')'])) + "\n").collect()
    };
    for plan in [
        each(|_, step| step.to_owned()),
        each(|at, step| format!("{at}.000: ({}) [1.000]", step.to_uppercase())),
        each(|_, step| step.replacen(' ', "(", 1).replace(' ', ", ") + ")"),
        format!("(define (plan p) (:steps {PLAN} (non-executed (flood x9))))"),
    ] {
        assert_eq!(desk("notation", &plan).ok(&format!("check {FILES}")), expected, "{plan}");
    }
}

#[test]
fn a_step_that_cannot_be_applied_is_reported_with_its_line_and_the_cause() {
    for (step, cause) in [
        ("(take knight sword x1)", "it needs `(at sword x1)`, which is false"),
        ("(take sword knight x2)", "`sword` is not of the type `item`"),
        ("(take knigt sword x2)", "did you mean `knight`?"),
        ("(take knight sword)", "`take` takes 3 arguments"),
        ("(prune knight sword x2)", "the domain has no action `prune`"),
    ] {
        let run = desk("faults", &PLAN.replace("(take knight sword x2)", step)).run(&format!("check {FILES}"));
        assert!(run.code == Some(1) && run.err.contains(cause) && run.err.contains("p.plan:2"), "{step}: {}", run.err);
    }
    let short = desk("short", "(amble x2 x1 sword)").run(&format!("check {FILES}"));
    assert!(short.code == Some(0) && short.err.contains("`(not (alive crown))` is false"), "{}", short.err);
}

#[test]
fn what_the_domain_allows_makes_a_world_that_can_be_finished() {
    let desk = desk("world", &format!("{PLAN}(flood x1)\n(haunt crown miller)\n"));
    assert!(desk.ok(&format!("check {FILES}")).contains("X1 floods."));
    for layout in ["overworld", "rooms"] {
        desk.ok(&format!("generate {FILES} --layout {layout} -o {layout}.world"));
        desk.ok(&format!("verify {layout}.world"));
    }
}

#[test]
fn a_timed_plan_is_followed_through_durative_actions() {
    let desk = desk("timed", "2.001: (row ann pier isle) [5.000]\n0.000: (row ann inn pier) [2.000]\n");
    desk.write(
        "domain.pddl",
        "(define (domain d) (:types person place) (:functions (strength ?p - person))
          (:durative-action row :parameters (?p - person ?a ?b - place) :duration (= ?duration 2)
            :condition (and (at start (at ?p ?a)) (at start (not (busy ?p))) (over all (busy ?p)) (at start (> (strength ?p) 0)))
            :effect (and (at start (busy ?p)) (at start (not (at ?p ?a))) (at end (at ?p ?b)) (at end (not (busy ?p)))
              (at end (decrease (strength ?p) 1)))))",
    );
    desk.write(
        "p.pddl",
        "(define (problem p) (:objects ann - person inn pier isle - place)
          (:init (at ann inn) (= (strength ann) 2)) (:goal (at ann isle)) (:metric minimize (total-time)))",
    );
    let run = desk.run("check p.plan --problem p.pddl");
    assert!(run.out.contains("2. Ann goes to the isle.") && run.err.contains("numbers are ignored"), "{}", run.err);
}

#[test]
fn facts_in_the_plan_or_beside_it_settle_a_guess() {
    let plan = "(polish lamp ann cellar)\n; cost = 1 (unit cost)\n";
    let desk = desk("facts", plan);
    assert!(strings(&json(&desk, "check p.plan")["guesses"])[0].contains("write `Thing (lamp)`, or `NPC (lamp)`"));
    desk.write("looks.story", "Title: Shine\nThing (lamp)\n");
    let beside = json(&desk, "check p.plan looks.story");
    assert!(beside["title"] == "Shine" && beside["hero"] == "ann" && beside["guesses"][0].is_null(), "{beside}");
    desk.write("p.plan", &format!("NPC (lamp)\n{plan}"));
    assert_eq!(json(&desk, "check p.plan")["hero"], "lamp");
}

#[test]
fn what_does_not_go_with_a_plan_is_refused() {
    let desk = desk("refused", PLAN);
    desk.write("q.plan", PLAN);
    desk.write("torn.plan", "(walk ann inn mill)\n(take ann axe\n; cost = 2 (unit cost)");
    for (files, cause) in [
        ("p.plan q.plan", "a second plan"),
        ("p.plan good.story", "beside a plan"),
        ("p.plan --domain d.pddl", "--problem"),
        ("p.plan --problem p.pddl", "--domain"),
        ("torn.plan", "torn.plan:2"),
    ] {
        let run = desk.run(&format!("check {files}"));
        assert!(run.code == Some(1) && run.err.contains(cause), "{files}: {}", run.err);
    }
}
