//! Quests that are planned apart: against brute force, and at the size of an RPG.

#[path = "../../../benches/shared/quests.rs"]
mod stories;

use super::model::{Formula, Problem, State};
use super::random::{adventure, quests, seeds, with_chores};
use super::{json, strings};
use crate::cli::Desk;
use bevy_storyworld::{Lore, OfferStudy, Story};
use std::collections::{BTreeMap, BTreeSet};
use stories::{RIVALS, dilemmas, errands, in_one_order};

/// So many chores make too many states to search as a whole. They change no answer, so brute force needs just one.
const CHORES: usize = 24;

fn read(text: &str) -> Story {
    Story::parse(text, &Lore::default()).unwrap_or_else(|mistakes| panic!("{mistakes}\n{text}"))
}

fn problems(cases: u64) -> impl Iterator<Item = Problem> {
    seeds(cases).map(|seed| if seed % 4 == 0 { adventure(seed, 3, true) } else { quests(seed) })
}

/// Each state from which the goal is lost, with its distance from the start.
fn lost_states(problem: &Problem) -> BTreeMap<State, usize> {
    let mut lost = with_chores(problem, 1).explore();
    let model = with_chores(problem, 1);
    let mut saved: BTreeSet<State> = lost.keys().filter(|state| model.is_goal(state)).cloned().collect();
    while !saved.is_empty() {
        lost.retain(|state, _| !saved.contains(state));
        let is_saved = |state: &&State| lost[*state].1.values().any(|next| saved.contains(next));
        saved = lost.keys().filter(is_saved).cloned().collect();
    }
    lost.into_iter().map(|(state, (distance, _))| (state, distance)).collect()
}

fn without_chores(state: &State) -> State {
    state.iter().filter(|fact| !fact.starts_with("did-chore")).cloned().collect()
}

#[test]
fn check_agrees_with_brute_force_among_unrelated_chores() {
    let desk = Desk::new("apart-check");
    let mut tally = BTreeMap::<&str, usize>::new();
    for problem in problems(40) {
        let lost = lost_states(&problem);
        let large = with_chores(&problem, CHORES);
        desk.write("p.pddl", &large.pddl());
        let run = desk.run("check p.pddl --json");
        if lost.contains_key(&problem.initial) {
            let is_told = run.err.contains("the goal can") || run.err.contains("the goal needs");
            assert!(is_told && (run.code == Some(1) || run.err.contains("not known")), "{}\n{}", run.err, large.pddl());
            *tally.entry("impossible").or_default() += 1;
            continue;
        }
        assert_eq!(run.code, Some(0), "{}\n{}", run.err, large.pddl());
        let found = &serde_json::from_str::<serde_json::Value>(&run.out).unwrap()["dead_ends"];
        let way = strings(&found["shortest"]);
        let end = without_chores(&large.play(&way)[way.len()]);
        assert_eq!(lost.contains_key(&end), !way.is_empty(), "{found}\n{}", large.pddl());
        if found["complete"] == true {
            assert_eq!(way.len(), lost.values().copied().min().unwrap_or(0), "{found}\n{}", large.pddl());
            *tally.entry(if way.is_empty() { "sound" } else { "with dead ends" }).or_default() += 1;
        }
    }
    assert!(tally.len() == 3 && tally.values().all(|&count| count >= 3), "{tally:?}");
}

#[test]
fn only_what_loses_the_goal_is_withheld_and_what_is_called_safe_is_so() {
    let mut withheld = 0;
    for (number, problem) in problems(60).enumerate() {
        let lost = lost_states(&problem);
        if lost.contains_key(&problem.initial) {
            continue;
        }
        let large = with_chores(&problem, CHORES);
        let mut study = OfferStudy::new(&read(&large.pddl()));
        let mut played: Vec<String> = Vec::new();
        while let Some(turn) = study.turn() {
            let state = large.play(&played).pop().unwrap();
            let after = |state: State, step: &String| large.steps(&state).remove(step).unwrap();
            for (_, steps) in &turn.offers[..turn.safe] {
                let end = without_chores(&steps.iter().fold(state.clone(), after));
                assert!(!lost.contains_key(&end), "{played:?}, {steps:?}\n{}", large.pddl());
            }
            // A deed's walks change nothing but the walker's place, so any that lead to it will do.
            for deed in turn.withheld.iter().filter(|_| number % 4 != 0) {
                let at = |place| {
                    let others = state.iter().filter(|fact| !fact.starts_with("at ann")).cloned();
                    others.chain([format!("at ann p{place}")]).collect()
                };
                let end = (0..4).find_map(|place| large.steps(&at(place)).remove(deed)).unwrap();
                assert!(lost.contains_key(&without_chores(&end)), "{played:?}, {deed}\n{}", large.pddl());
                withheld += 1;
            }
            assert!(turn.safe > 0 && played.len() < 200, "{played:?}\n{}", large.pddl());
            // The deeds come first, while the chores still keep the goal far off.
            let is_deed = |offer: &usize| turn.offers[*offer].1.last().unwrap().starts_with("deed");
            let deeds: Vec<usize> = (0..turn.safe).filter(is_deed).collect();
            let chosen = deeds.get((number + played.len()) % deeds.len().max(1)).copied().unwrap_or(0);
            assert!(study.choose(chosen));
            played.extend(turn.offers[chosen].1.iter().cloned());
        }
    }
    assert!(withheld > 10, "{withheld}");
}

#[test]
fn a_guided_search_finds_what_brute_force_finds() {
    let mut longest = None;
    for (number, mut problem) in problems(150).enumerate() {
        if let (0, Formula::And(goals)) = (number % 3, &problem.goal) {
            problem.goal = Formula::Or(goals.windows(2).map(|pair| Formula::And(pair.to_vec())).collect());
        }
        let Ok(story) = Story::parse(&problem.pddl(), &Lore::default()) else { continue };
        assert_eq!(OfferStudy::new(&story).guided_length(), problem.shortest(), "{}", problem.pddl());
        longest = longest.max(problem.shortest());
    }
    assert!(longest > Some(8), "{longest:?}");
}

#[test]
fn many_quests_are_checked_in_full_and_get_a_world() {
    let desk = Desk::new("many-quests");
    let finale = "Goal: crowned\nPray (ann, chapel)\n  Adds: crowned\n  Needs: ";
    let all_for_one = dilemmas(60).lines().filter(|line| !line.starts_with("Goal:")).collect::<Vec<_>>().join("\n");
    let needs: Vec<String> =
        dilemmas(60).lines().filter_map(|it| Some(it.strip_prefix("Goal: ")?.to_owned())).collect();
    let behind_a_lock = errands(80).replace("Path (street, cave)", "Locked (street, cave)")
        + "Take (ann, key, harbour)\nUnlock (ann, cave, key)\n  Deletes: has (ann, key)\n";
    let samples = [include_str!("../../samples/quests-40.story"), include_str!("../../samples/ember-as-space.story")];
    let made = [errands(500), dilemmas(80), format!("{all_for_one}\n{finale}{}", needs.join(", ")), behind_a_lock];
    for text in made.iter().map(String::as_str).chain(samples) {
        desk.write("many.story", text);
        let found = &json(&desk, "check many.story")["dead_ends"];
        assert!(found["complete"] == true && found["lost"] == 0, "{found}\n{text}");
        desk.ok("generate many.story -o many.world");
    }
    assert!(!read(&in_one_order(&errands(80))).is_branching());
}

#[test]
fn an_impossible_story_is_refused_with_just_its_cause_at_any_size() {
    for count in [0, 8, 500] {
        let mistakes = Story::parse(&(errands(count) + RIVALS), &Lore::default()).unwrap_err();
        let message = &mistakes.iter().find(|note| note.is_error).unwrap().message;
        assert!(message.ends_with("no story ends with `paid (king)` as well as `paid (queen)`"), "{message}");
    }
}

#[test]
fn one_dead_end_among_many_quests_is_shown_and_withheld() {
    let text = errands(80) + &RIVALS.replace(", paid (king)\n", "\n");
    let desk = Desk::new("one-dead-end");
    desk.write("ring.story", &text);
    let found = &json(&desk, "check ring.story")["dead_ends"];
    let way = strings(&found["shortest"]);
    assert!(found["complete"] == true && way.len() == 5 && way[4] == "give ann king ring tower", "{found}");

    let mut study = OfferStudy::new(&read(&text));
    let turn = study.turn().unwrap();
    assert_eq!((turn.offers.len(), turn.safe), (81, 81));
    study.choose(turn.offers.iter().position(|(objective, _)| objective.contains("ring")).unwrap());
    assert_eq!(study.turn().unwrap().withheld, ["give ann king ring tower"]);
}

#[test]
fn scenes_that_differ_in_objective_or_effects_are_each_offered_and_one_at_many_places_once() {
    let offers = |text: &str| -> Vec<String> {
        let turn = OfferStudy::new(&read(text)).turn().unwrap();
        turn.offers.into_iter().map(|(objective, _)| objective).collect()
    };
    let twins = include_str!("../../samples/twin-scenes.story");
    assert_eq!(offers(twins), ["Be kind to the farmer", "Be rude to the farmer"]);
    assert_eq!(offers(&twins.replace("rude", "kind")).len(), 2);
    let anywhere =
        "Path (hall, cave), Path (cave, mill)\nStart: at (ann, hall), has (ann, pie)\nGoal: not has (ann, pie)";
    assert_eq!(offers(&format!("{anywhere}\nDrop (ann, pie)\nEat (ann, pie)")).len(), 2);
}

#[test]
fn a_plan_that_is_not_known_to_be_shortest_is_given_with_a_warning() {
    let desk = Desk::new("unproven");
    desk.write("many.story", &errands(80));
    let run = desk.run("plan many.story --shortest");
    assert!(run.code == Some(0) && run.err.contains("not known to be shortest"), "{}", run.err);
    assert_eq!(run.out.lines().filter(|step| step.contains("give")).count(), 80);
}
