//! Scores, against values worked out from the formulas and against a slow count over every zone.

use super::*;

fn assert_scores(zones: &[Zone], facilities: &str, cases: &[(&str, &[[f64; 2]], f64)]) {
    for &(constraint, points, expected) in cases {
        let task = task(zones, facilities, constraint);
        let layout: Vec<_> = points.iter().copied().chain(std::iter::repeat([0.0; 2])).take(task.ids().len()).collect();
        let (score, holds) = task.scores(&layout)[0];
        assert!((score - expected).abs() < 1e-12, "{constraint} at {points:?} scores {score}, not {expected}");
        assert_eq!(holds, expected >= if constraint.starts_with("InBetween") { 0.99 } else { 1.0 }, "{constraint}");
    }
}

#[test]
fn each_family_scores_by_its_formula_on_both_sides_of_its_threshold() {
    let chord = |aside: f64| (1.0 - (aside / 22.5).powi(2)).sqrt();
    let cases: &[(&str, &[[f64; 2]], f64)] = &[
        ("InsideLAKE a", &[[40., 50.]], 1.0),
        ("InsideLAKE a", &[[39., 50.]], 1.0 - 1.0 / 150.0),
        ("InsideLAKE a", &[[69., 72.]], 0.9),
        ("OutsideLAKE a", &[[40., 50.]], 1.0),
        ("OutsideLAKE a", &[[43., 50.]], 0.98),
        ("CloseToLAKE a", &[[32.5, 50.]], 1.0),
        ("CloseToLAKE a", &[[31., 50.]], 0.94),
        ("AwayFromLAKE a", &[[10., 50.]], 1.0),
        ("AwayFromLAKE a", &[[13., 50.]], 0.18),
        ("AwayFromLAKE a", &[[50., 50.]], 0.0),
        ("ToTheNorthOfLAKE a", &[[0., 39.9]], 1.0),
        ("ToTheNorthOfLAKE a", &[[0., 40.]], 0.0),
        ("ToTheEastOfLAKE a", &[[60.1, 0.]], 1.0),
        ("AcrossLAKE a b", &[[30., 50.], [50., 30.]], 1.0),
        ("AcrossLAKE a b", &[[30., 49.9], [50., 30.]], 0.0),
        ("AcrossLAKE a b", &[[50., 50.], [50., 50.]], 1.0),
        ("AcrossLAKE a b", &[[10., 40.], [39., 40.]], 0.0),
        ("CloseToSome a b", &[[0., 0.], [4.5, 6.]], 1.0),
        ("CloseToSome a b", &[[0., 0.], [9., 12.]], 0.9),
        ("AwayFromAll a b", &[[0., 0.], [18., 24.]], 1.0),
        ("AwayFromAll a b", &[[0., 0.], [9., 12.]], 0.1),
        ("ToTheSouthOfSome a b", &[[0., 6.], [9., 5.]], 1.0),
        ("ToTheWestOfSome a b", &[[9., 6.], [9., 5.]], 0.0),
        ("OnWest a", &[[49.9, 90.]], 1.0),
        ("OnSouth a", &[[90., 50.]], 0.0),
        ("VisibleFromSome a b", &[[35., 50.], [65., 50.]], 1.0),
        ("VisibleFromSome a b", &[[35., 50.], [65.1, 50.]], 0.0),
        ("VisibleFromSome a b", &[[10., 25.], [25., 10.]], 0.0),
        ("InBetween a b c", &[[22.5, 0.], [0., 0.], [45., 0.]], 1.0),
        ("InBetween a b c", &[[22., 0.], [0., 0.], [90., 0.]], 0.0),
        ("InBetween a b c", &[[50., 3.17], [0., 0.], [90., 0.]], chord(3.17)),
        ("InBetween a b c", &[[50., 3.18], [0., 0.], [90., 0.]], chord(3.18)),
        ("InBetween a b c", &[[50., 50.], [9., 9.], [9., 9.]], 0.0),
    ];
    assert_scores(&valley(), "a b c", cases);
}

#[test]
fn a_shared_tag_takes_the_mean_as_subject_and_else_the_best_but_for_away() {
    let row: &[[f64; 2]] = &[[0., 50.], [45., 50.], [3., 50.]];
    let cases = [
        ("CloseToSome c inn", row, 1.0),
        ("CloseToSome inn c", row, (1.0 + 0.72) / 2.0),
        ("AwayFromAll c inn", row, 0.02),
        ("InsideLAKE inn", row, 1.0 - 20.0 / 150.0),
        ("AwayFromAll inn inn", row, 0.0),
    ];
    assert_scores(&valley(), "a:inn b:inn:inn c", &cases);
}

#[test]
fn the_way_out_passes_over_edges_within_a_region_and_finds_its_holes() {
    let lakes = |areas: &[[f64; 4]]| areas.iter().map(|&area| rectangle("LAKE", area)).collect::<Vec<_>>();
    let tee = lakes(&[[20., 20., 80., 50.], [20., 50., 45., 80.], [45., 50., 80., 80.]]);
    assert_scores(&tee, "a", &[("OutsideLAKE a", &[[50., 50.]], 0.8), ("InsideLAKE a", &[[45., 50.]], 1.0)]);
    let cross = lakes(&[[-50., 41., 150., 59.], [38., 0., 62., 100.], [38., 0., 62., 100.]]);
    assert_scores(&cross, "a", &[("OutsideLAKE a", &[[50., 50.]], 0.9), ("OutsideLAKE a", &[[0., 50.]], 0.94)]);
    let ring = lakes(&[[0., 0., 100., 40.], [0., 60., 100., 100.], [0., 0., 40., 100.], [60., 0., 100., 100.]]);
    assert_scores(&ring, "a", &[("OutsideLAKE a", &[[37., 50.]], 0.98), ("InsideLAKE a", &[[43., 50.]], 0.98)]);
}

fn side(a: [f64; 2], b: [f64; 2], p: [f64; 2]) -> f64 {
    (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])
}

fn gap(a: [f64; 2], b: [f64; 2], p: [f64; 2]) -> f64 {
    let along = ((p[0] - a[0]) * (b[0] - a[0]) + (p[1] - a[1]) * (b[1] - a[1])) / distance(a, b).powi(2);
    distance([0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * along.clamp(0.0, 1.0)), p)
}

#[test]
fn the_index_agrees_with_asking_every_triangle_of_a_heap() {
    for seed in 0..20 {
        let mut chance = chance(seed);
        let mut triangle = |_| {
            let centre = anywhere(&mut chance);
            ("LAKE", (0..3).map(|_| centre.map(|it| it + chance.random_range(-25.0..25.0))).collect())
        };
        let zones: Vec<Zone> = (0..=2 * seed).map(&mut triangle).collect();
        let sides = |(_, corners): &Zone| [0, 1, 2].map(|at| (corners[at], corners[(at + 1) % 3]));
        let task = task(&zones, "a b", "InsideLAKE a, AcrossLAKE a b");
        for _ in 0..300 {
            let [p, q] = [0; 2].map(|_| anywhere(&mut chance));
            let covers =
                |zone| [1.0, -1.0].iter().any(|turn| sides(zone).iter().all(|&(a, b)| turn * side(a, b, p) > 0.0));
            let is_inside = zones.iter().any(covers);
            let edges = || zones.iter().flat_map(sides);
            let away = if is_inside { 0.0 } else { edges().map(|(a, b)| gap(a, b, p)).fold(f64::MAX, f64::min) };
            let cuts = |(a, b)| side(a, b, p) * side(a, b, q) < 0.0 && side(p, q, a) * side(p, q, b) < 0.0;
            let scores = task.scores(&[p, q]);
            assert!((scores[0].0 - (1.0 - away / 150.0)).abs() < 1e-12, "seed {seed} at {p:?}");
            assert_eq!(scores[1].1, is_inside || edges().any(cuts), "seed {seed} from {p:?} to {q:?}");
        }
    }
}
