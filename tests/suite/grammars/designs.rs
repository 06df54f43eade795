use super::*;
use std::collections::{BTreeMap, BTreeSet};

fn compare(desk: &Desk, one: &str, other: &str) -> Value {
    json(desk, &format!("compare {} {}", one.replace(' ', ","), other.replace(' ', ",")))
}

#[test]
fn distances_are_those_worked_out_on_paper() {
    let desk = Desk::new("distances");
    let line = "I_CR S_LR F_LC";
    // The two designs, then the distance, the longer length, the warp path's length and its matches.
    for (one, other, [distance, longer, path, matches]) in [
        (line, line, [0.0, 3.0, 3.0, 3.0]),
        // Repeating a group is free.
        (line, "I_CR S_LR S_LR F_LC", [0.0, 4.0, 4.0, 4.0]),
        // One exit and one entrance are a side apart.
        (line, "I_CR S_LT F_BC", [2.0, 3.0, 3.0, 1.0]),
        // Opposite sides are two apart: 2, 2 + 2 and 2.
        (line, "I_CL S_RL F_RC", [8.0, 3.0, 3.0, 0.0]),
        (line, "I_CR C2x2_L1R2 F_LC", [4.0, 3.0, 3.0, 2.0]),
        // An NPC and an object that the other lacks cost 1 + 4 each.
        (line, "I_CR S_LR N3_T F_LC O4_R", [10.0, 3.0, 3.0, 1.0]),
        // The same number on other sides costs 1 + 1.
        ("I_CR S_LR N3_T F_LC", "I_CR S_LR N4_B F_LC", [2.0, 3.0, 3.0, 2.0]),
        ("I_CR S_LR S_LR S_LT S_BT F_BC", "I_CR S_LR S_LT S_BT S_BT F_BC", [0.0, 6.0, 7.0, 7.0]),
    ] {
        let dist = distance / longer / 24.0;
        let misalign = (path - longer) / longer;
        let matched = matches / path;
        let novelty: f64 = (dist + misalign + 1.0 - matched) / 3.0;
        for found in [compare(&desk, one, other), compare(&desk, other, one)] {
            for (name, value) in [
                ("distance", distance),
                ("dist", dist),
                ("misalign", misalign),
                ("match", matched),
                ("novelty", novelty),
            ] {
                assert!((found[name].as_f64().unwrap() - value).abs() < 1e-12, "{one} / {other}: {name} in {found}");
            }
        }
    }
}

#[test]
fn designs_keep_to_their_lengths_and_never_overlap() {
    let desk = Desk::new("overlap");
    for (name, method) in SHIPPED.into_iter().flat_map(|name| [(name, "random"), (name, "probabilistic")]) {
        for (count, least, most) in [(60, 8, 20), (2, 400, 402)] {
            for design in designs(
                &desk,
                &format!("{name} --method {method} --threshold 0 --count {count} --length {least}..{most}"),
            ) {
                let cells: Vec<[i64; 4]> = serde_json::from_value(design["cells"].clone()).unwrap();
                let each = |&[x, y, width, height]: &[i64; 4]| {
                    (0..width * height).map(move |n| (x + n % width, y + n / width))
                };
                let all: Vec<_> = cells.iter().flat_map(each).collect();
                assert!((least..=most).contains(&cells.len()), "{design}");
                assert_eq!(all.len(), BTreeSet::from_iter(&all).len(), "{design}");
                let touch = |pair: &[[i64; 4]]| {
                    each(&pair[0]).any(|a| each(&pair[1]).any(|b| a.0.abs_diff(b.0) + a.1.abs_diff(b.1) == 1))
                };
                assert!(cells.windows(2).all(touch), "{design}");
            }
        }
    }
}

#[test]
fn probabilistic_designs_come_nearer_to_the_frequencies_than_random_ones() {
    let desk = Desk::new("frequencies");
    desk.write("stair.ron", STAIR);
    let worst_gap = |method: &str| {
        let asked =
            "--frequency S_LR=12 --frequency S_TR=3 --frequency S_LB=2 --length 20..30 --count 200 --threshold 0";
        let report = json(&desk, &format!("designs stair.ron --method {method} {asked}"));
        let requested: BTreeMap<String, f64> = serde_json::from_value(report["requested"].clone()).unwrap();
        let all = report["designs"].as_array().unwrap().iter().flat_map(shapes);
        let made: Vec<&str> = all.filter(|shape| requested.contains_key(*shape)).collect();
        let got = |shape: &str| made.iter().filter(|&&other| other == shape).count() as f64 / made.len() as f64;
        requested.iter().map(|(shape, share)| (got(shape) - share).abs()).fold(0.0, f64::max)
    };
    let [steered, random] = ["probabilistic", "random"].map(worst_gap);
    assert!(steered < 0.05 && random > 0.15, "{steered} and {random}");
}

#[test]
fn selected_designs_are_interesting_and_differ_from_each_other() {
    let desk = Desk::new("selection");
    for name in SHIPPED {
        let selected = designs(&desk, name);
        let all = designs(&desk, &format!("{name} --threshold 0 --count 100"));
        assert!(selected.iter().all(|design| design["interest"].as_f64() >= Some(0.9)), "{name}");
        assert!(all.iter().any(|design| design["interest"].as_f64() < Some(0.9)), "{name}");
        for pair in selected[..4].windows(2) {
            let novelty = compare(&desk, &shapes(&pair[0]).join(" "), &shapes(&pair[1]).join(" "))["novelty"].as_f64();
            assert!(novelty >= pair[1]["novelty"].as_f64(), "{name}");
        }
        assert!(selected == designs(&desk, name) && selected != designs(&desk, &format!("{name} --seed 9")));
    }
}

#[test]
fn a_threshold_that_no_design_meets_is_reported_with_the_best_ones() {
    let run = Desk::new("threshold").run("grammar designs barrow --count 2 --wundt 0.5,20,0.25,1,20,0.75");
    assert!(run.code == Some(1) && run.out.contains("I_C") && run.err.contains("2 of these"), "{}", run.err);
}

#[test]
fn a_gallery_and_a_design_are_drawn() {
    let desk = Desk::new("pictures");
    desk.ok("grammar designs warren -o gallery.png");
    desk.ok("grammar draw I_CR,S_LT,N1_R,F_BC -o one.png");
    assert!(["gallery.png", "one.png"].iter().all(|name| desk.read(name).starts_with(b"\x89PNG")));
}
