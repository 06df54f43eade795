//! What both solvers find, and how little an adjustment moves.

use super::*;

#[test]
fn invented_tasks_are_solved_with_a_margin_for_rounding() {
    for (seed, size) in (0..60).zip([[10, 30], [10, 90], [30, 60], [60, 90], [300, 450]].into_iter().cycle()) {
        let (task, witness) = ISLAND.invent(seed % 2 == 0, size, seed);
        assert!(task.scores(&witness).len() == size[1] && all_hold(&task, &witness), "seed {seed}");
        let trial = solve(&task, 1.0);
        let rounded: Vec<_> = trial.positions.iter().map(|at| at.map(|it| (it * 100.0).round() / 100.0)).collect();
        assert!(trial.unmet.is_empty() && task.scores(&rounded).iter().all(|it| it.1 && it.0 >= 0.992), "seed {seed}");
    }
}

#[test]
fn a_seed_decides_the_layout_whatever_was_asked_of_the_map_before() {
    let (task, _) = ISLAND.invent(true, [6, 6], 1);
    for by_paper in [false, true] {
        let fresh = PlacementStudy::read(task.to_json().as_bytes()).unwrap();
        let [first, other, again] = [7, 8, 7].map(|seed| fresh.solve(by_paper, &[], seed, 0.01, None));
        assert!(first == again && first.positions != other.positions);
    }
}

#[test]
fn the_papers_solver_solves_small_tasks_around_a_pin() {
    for seed in 0..5 {
        let (mut task, witness) = ISLAND.invent(false, [10, 30], seed);
        task.pin(3, witness[3]);
        let trial = task.solve(true, &[], 0, 0.1, None);
        assert!(all_hold(&task, &trial.positions) && trial.positions[3] == witness[3], "seed {seed}");
        assert!(trial.positions.as_flattened().iter().all(|it| (0.0..=100.0).contains(it)));
    }
}

#[test]
fn a_crowd_that_shares_a_tag_is_placed_one_by_one() {
    let houses: String = (0..200).map(|number| format!("house{number}:house ")).collect();
    let constraints = "CloseToLAKE house, OutsideLAKE house, CloseToSome house well, AwayFromAll den house";
    let task = task(&valley(), &(houses + "one:well two:well den"), constraints);
    assert!(all_hold(&task, &solve(&task, 1.0).positions));
}

#[test]
fn a_layout_that_holds_only_without_a_margin_is_found() {
    let mut task = task(&valley(), "a b c", "ToTheEastOfSome b a, ToTheWestOfSome b c, CloseToSome a c");
    task.confine(&[[10.001, 90.0], [70.0, 70.0]], 0.0);
    task.pin(0, [10.0, 5.0]);
    task.pin(2, [10.002, 12.0]);
    assert_eq!(solve(&task, 0.01).positions[1], [10.001, 90.0]);
}

#[test]
fn facilities_keep_to_their_habitat_and_give_up_constraints_before_they_overlap() {
    let habitat: Vec<[f64; 2]> = (0..2500).map(|it| [f64::from(it % 50), f64::from(it / 50) * 2.0]).collect();
    let check = |constraints: &str, reach: f64, unmet: usize| {
        let mut task = task(&valley(), "a b c d e f g h", constraints);
        task.confine(&habitat, reach);
        let solved = solve(&task, 0.02);
        task.pin(0, [25.0, 30.0]);
        let adjusted = task.solve(false, &solved.positions, 0, 0.05, None);
        assert_eq!(adjusted.positions[0], [25.0, 30.0]);
        for PlacementTrial { positions, unmet: found, is_apart, .. } in [solved, adjusted] {
            let is_clear = |a: [f64; 2], b: &[f64; 2]| (a[0] - b[0]).abs().max((a[1] - b[1]).abs()) > 2.0 * reach;
            assert!(is_apart && (0..8).all(|one| positions[..one].iter().all(|other| is_clear(positions[one], other))));
            assert!(
                positions.iter().all(|at| habitat.contains(at)) && found.len() == unmet,
                "{constraints}: {found:?}"
            );
        }
    };
    check("CloseToSome b a, CloseToSome c a, CloseToSome d a, CloseToSome e a, InsideLAKE f", 2.9, 0);
    check("CloseToSome a b, InsideLAKE c, InsideHILLS d, InsideFOREST e", 10.0, 2);
    let mut cramped = task(&valley(), "a b", "");
    cramped.confine(&[[1.0, 1.0], [2.0, 2.0]], 3.0);
    assert!(!solve(&cramped, 0.001).is_apart);
}

#[test]
fn after_a_drag_only_those_move_that_must_and_only_as_far() {
    let mut task = task(&valley(), "a b c d", "CloseToSome b a, CloseToSome c b, ToTheNorthOfSome d a");
    let before = [[10.0, 70.0], [12.0, 70.0], [14.0, 70.0], [50.0, 10.0]];
    assert_eq!(task.solve(false, &before, 0, 1.0, None).positions, before);
    task.pin(0, [60.0, 70.0]);
    let after = task.solve(false, &before, 0, 1.0, None).positions;
    let moved = (1..4).map(|it| distance(before[it], after[it])).sum::<f64>();
    // b has to reach x = 52.5, and c has to reach x = 45.
    assert!(all_hold(&task, &after) && after[3] == before[3] && (71.5..72.5).contains(&moved), "{after:?}");
}

#[test]
fn a_drag_that_breaks_one_constraint_for_good_still_mends_the_others() {
    let mut task = task(&valley(), "a b c", "InsideLAKE a, CloseToSome b a, OnNorth c");
    task.pin(0, [50.0, 90.0]);
    let trial = task.solve(false, &[[50.0, 50.0], [50.0, 52.0], [5.0, 5.0]], 0, 1.0, None);
    assert_eq!((&trial.unmet[..], trial.positions[2]), (&[0][..], [5.0, 5.0]));
    assert!(distance(trial.positions[1], [50.0, 82.5]) < 0.5);
}
