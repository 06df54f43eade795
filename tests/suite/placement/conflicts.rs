//! What is said of constraints that do not hold together.

use super::*;

/// Harmless, and about the same facilities as the conflicts.
const NOISE: &str = "AwayFromAll a x, CloseToSome y b, ToTheWestOfSome z c, OutsideHILLS x, AcrossLAKE y z";

#[test]
fn the_usual_contradictions_are_proven_and_named_exactly() {
    for (core, pins) in [
        ("ToTheNorthOfSome a b, ToTheSouthOfSome c b, ToTheNorthOfSome c a", &[][..]),
        ("CloseToSome a b, AwayFromAll b a", &[]),
        ("CloseToSome a b, CloseToSome b c, CloseToSome c d, AwayFromAll a d", &[]),
        ("OnNorth a, OnSouth a", &[]),
        ("OnEast a, OnWest b, ToTheWestOfSome a b", &[]),
        ("InsideLAKE a, InsideFOREST a", &[]),
        ("CloseToLAKE a, AwayFromLAKE a", &[]),
        ("ToTheWestOfFOREST a", &[]),
        ("InsideFOREST a, CloseToSome a b, CloseToLAKE b", &[]),
        ("InsideFOREST a, InsideFOREST b, AwayFromAll a b", &[]),
        ("InBetween a b c, InBetween b a c", &[]),
        ("InBetween a b c, VisibleFromSome b c", &[]),
        ("AcrossFOREST a b, VisibleFromSome b a", &[]),
        ("ToTheNorthOfLAKE a, ToTheNorthOfLAKE b, AcrossLAKE a b", &[]),
        ("AwayFromAll a a", &[]),
        ("OnWest pair, OnEast d", &[]),
        ("InsideLAKE a", &[[39.9, 50.0]]),
        ("CloseToSome c a, CloseToSome c b", &[[30.0, 50.0], [46.0, 50.0]]),
        ("ToTheNorthOfSome b a", &[[50.0, 0.0]]),
    ] {
        let mut task = task(&valley(), "a b c:pair d:pair x y z", &format!("{NOISE}, {core}"));
        for (facility, &at) in pins.iter().enumerate() {
            task.pin(facility, at);
        }
        let trial = solve(&task, 0.02);
        assert_eq!(trial.unmet.len(), 1, "{core}");
        assert_eq!(task.conflict(&trial), ((5..5 + core.split(',').count()).collect(), true), "{core}");
    }
}

#[test]
fn what_holds_only_on_a_knife_edge_is_not_called_impossible() {
    let chain = "CloseToSome a b, CloseToSome b c, CloseToSome c d, CloseToSome d e, AwayFromAll a e";
    let row = [0.0, 7.5, 15.0, 22.5, 30.0].map(|x| [x, 50.0]);
    for (constraints, layout) in [
        (chain, row),
        ("VisibleFromSome a e, AwayFromAll a e", row),
        ("InsideLAKE a, OutsideLAKE a", [[40.0, 50.0]; 5]),
        ("CloseToSome pair pair, ToTheWestOfSome a pair, ToTheEastOfSome b pair", row),
    ] {
        let task = task(&valley(), "a:pair b:pair c d e", constraints);
        assert!(all_hold(&task, &layout) && !task.is_refuted(), "{constraints}");
    }
}

#[test]
fn no_task_with_a_solution_is_refuted_however_it_is_pinned() {
    for seed in 0..150 {
        let (mut task, witness) = ISLAND.invent(true, [3 + seed as usize % 6, 80], seed);
        for (facility, &at) in witness.iter().enumerate().take(seed as usize % 3) {
            task.pin(facility, at);
        }
        assert!(!task.is_refuted(), "seed {seed}");
    }
}

#[test]
fn a_conflict_without_a_proof_is_still_narrowed_down() {
    // No five points of the map are all 30 apart and all close to the lake's west half.
    let names = ["a", "b", "c", "d", "e"];
    let pairs =
        (0..5).flat_map(|one| (0..one).map(move |other| format!("AwayFromAll {} {},", names[one], names[other])));
    let constraints = pairs.collect::<String>() + "CloseToLAKE all, OnWest all, InsideHILLS x, AwayFromAll x a";
    let task = task(&valley(), "a:all b:all c:all d:all e:all x", &constraints);
    let (core, is_proven) = task.conflict(&solve(&task, 0.02));
    assert!(
        !is_proven && core.contains(&10) && (4..=11).contains(&core.len()) && core.iter().all(|&it| it < 12),
        "{core:?}"
    );
}

#[test]
fn many_conflicts_in_a_large_task_cost_one_constraint_each() {
    let (sound, _) = ISLAND.invent(false, [300, 450], 3);
    let mut file: Value = serde_json::from_str(&sound.to_json()).unwrap();
    for (number, name) in (0..20).flat_map(|number| [(number, "OnNorth"), (number, "OnSouth")]) {
        let requirement = json!({"constraint": name, "arguments": [format!("f{number}")]});
        file["requirements"].as_array_mut().unwrap().push(requirement);
    }
    let task = PlacementStudy::read(file.to_string().as_bytes()).unwrap();
    let trial = solve(&task, 0.1);
    let (core, is_proven) = task.conflict(&trial);
    assert_eq!((trial.unmet.len(), core.len(), is_proven), (20, 2, true));
}
