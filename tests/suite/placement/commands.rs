//! `storyworld place` and `storyworld tasks`, as a script sees them.

use super::*;
use crate::cli::Desk;
use std::collections::{BTreeMap, BTreeSet};

const TASK: &str = include_str!("../../samples/format-1-task.json");
const LAYOUT: &str = include_str!("../../samples/format-1-layout.json");

fn desk(name: &str) -> Desk {
    let desk = Desk::new(name);
    desk.write("task.json", TASK);
    desk.write("layout.json", LAYOUT);
    desk
}

fn parse(text: impl AsRef<[u8]>) -> Value {
    serde_json::from_slice(text.as_ref()).unwrap()
}

fn solves(task: &[u8], layout: &Value) -> bool {
    let task = PlacementStudy::read(task).unwrap();
    let position = |id: &String| serde_json::from_value(layout["positions"][id].clone()).unwrap();
    all_hold(&task, &task.ids().iter().map(position).collect::<Vec<_>>())
}

#[test]
fn place_prints_and_writes_a_layout_with_either_solver() {
    let desk = desk("place");
    for solver in ["min-conflicts", "cma-es"] {
        let out = desk.ok(&format!("place task.json --json --solver {solver} --pin keep=30.125,20 -o a.json -o a.png"));
        let layout = parse(&out);
        assert!(solves(TASK.as_bytes(), &layout) && desk.read("a.json") == out.as_bytes());
        assert_eq!(layout["positions"]["keep"], json!([30.125, 20.0]));
        assert_eq!(json!([layout["satisfied"], layout["total"], layout["solver"]]), json!([8, 8, solver]));
    }
    let mut picture = png::Decoder::new(std::io::Cursor::new(desk.read("a.png"))).read_info().unwrap();
    let mut pixels = vec![0; picture.output_buffer_size().unwrap()];
    picture.next_frame(&mut pixels).unwrap();
    assert_eq!(pixels[(200 * 1000 + 301) * 4..][..3], [251, 248, 238], "the keep is marked where it stands");
    assert!(desk.ok("place task.json").ends_with("Satisfied: 8 of 8\n"));
}

#[test]
fn the_first_layout_format_still_opens_and_is_adjusted_in_place() {
    let desk = desk("adjust");
    let before = parse(LAYOUT);
    let same = parse(desk.ok("place task.json --from layout.json --json"));
    assert_eq!((&same["positions"], &same["moved"]), (&before["positions"], &json!(0.0)));
    desk.ok("place task.json --from layout.json --pin village=40,95 -o layout.json");
    let after = parse(desk.read("layout.json"));
    assert!(solves(TASK.as_bytes(), &after) && after["positions"]["mill"] != before["positions"]["mill"]);
    assert_eq!(after["positions"]["hermitage"], before["positions"]["hermitage"]);
}

#[test]
fn a_failure_still_gives_a_layout_and_says_impossible_only_with_a_proof() {
    let desk = desk("conflict");
    let run = desk.run("place task.json --json --pin mill=90,50 --effort 0.01");
    let layout = parse(&run.out);
    assert_eq!((run.code, &layout["satisfied"], &layout["conflict"]["proven"]), (Some(1), &json!(7), &json!(true)));
    for line in ["impossible", "requirement 2: village is in the plains", "requirement 4:", "pin: mill is at 90, 50"] {
        assert!(run.err.contains(line), "{}", run.err);
    }
    let hurried = desk.run("place task.json --json --effort 1e-9");
    assert!(hurried.code == Some(1) && parse(&hurried.out)["conflict"].is_null());
    assert!(hurried.err.contains("a layout exists") && !hurried.err.contains("impossible"));
    desk.write("edge.json", &file(&valley(), "a b", "VisibleFromSome a b, AwayFromAll a b").to_string());
    let edge = desk.run("place edge.json");
    assert!(edge.err.contains("gave up") && !edge.err.contains("impossible") && edge.out.contains("1 of 2"));
}

#[test]
fn bad_input_is_named_and_costs_no_file() {
    let desk = desk("bad-task");
    let fails = |arguments: &str, code: i32, message: &str| {
        let run = desk.run(arguments);
        assert!(run.code == Some(code) && run.err.contains(message) && run.out.is_empty(), "{arguments}: {}", run.err);
    };
    for (old, new, message) in [
        (
            "AcrossLAKE",
            "AcrossLake",
            "requirement 1, `AcrossLake`: no constraint has this name. Did you mean `AcrossLAKE`?",
        ),
        ("InsideFOREST", "InsideHILLS", "requirement 5, `InsideHILLS`: no zone has the tag HILLS"),
        ("[\"mill\", \"village\"]", "[\"mill\"]", "requirement 4, `CloseToSome`: it takes two facilities, and has 1"),
        ("[\"tower\", \"keep\"]", "[\"Tower\", \"keep\"]", "no facility has the tag `Tower`. Did you mean `tower`?"),
        ("south-tower", "mill", "facility 6: an earlier one has the id `mill` too"),
        ("[100, 100],", "[1, 1],", "`scale` is [1, 1]"),
        ("[70, 40], [70, 60], ", "", "the zone `z1` has fewer than three corners"),
        ("\"requirements\"", "\"needs\"", "missing field `requirements`"),
        ("\"mill\", \"tags\"", "\"mill\" \"tags\"", "line 7"),
    ] {
        desk.write("bad.json", &TASK.replace(old, new));
        fails("place bad.json", 1, message);
    }
    for (layout, message) in [
        (r#"{"positions": {}}"#, "bad.json: there is no position for `keep`"),
        (r#"{"positions": {"keep": [1, 101]}}"#, "`keep` is at [1, 101]"),
        (r#"{"positions": {"keep": [1, 1], "keep": [2, 2]}}"#, "a second position for `keep`"),
        (r#"{"format": 2}"#, "update bevy_storyworld"),
    ] {
        desk.write("bad.json", layout);
        fails("place task.json --from bad.json", 1, message);
    }
    let crowd: String = (0..301).map(|number| format!("f{number}:all ")).collect();
    desk.write("crowd.json", &file(&valley(), &crowd, "InBetween all all all").to_string());
    fails("place crowd.json", 1, "share fewer tags");
    desk.write("crowd.json", &file(&valley(), &crowd, "").to_string());
    fails("place crowd.json --solver cma-es", 1, "at most 300 facilities");
    fails("place task.json --pin keeps=1,1", 1, "Did you mean `keep`?");
    fails("place task.json --pin keep=1,1 --pin keep=2,2", 1, "pinned twice");
    fails("place task.json --pin keep=1,nan", 2, "from 0 to 100");
    fails("place task.json -o ./task.json", 1, "is also an input");
    fails("tasks -o set --facilities 1 --constraints 90", 1, "ask for fewer");
    fails("tasks -o set --facilities 9..3", 2, "a range such as");
    assert_eq!(desk.read("task.json"), TASK.as_bytes());
}

#[test]
fn tasks_writes_different_solvable_tasks_and_replaces_nothing_unasked() {
    let desk = desk("tasks");
    let command = "tasks -o set --count 3 --maps 2 --facilities 8..12 --constraints 20 --witnesses";
    let out = desk.ok(command);
    let paths: Vec<&str> = out.lines().collect();
    for path in &paths {
        assert!(solves(&desk.read(path), &parse(desk.read(&path.replacen("set", "set/witnesses", 1)))));
    }
    let tasks: Vec<Value> = paths.iter().map(|path| parse(desk.read(path))).collect();
    assert!(tasks[0]["zones"] != tasks[1]["zones"] && tasks[0]["zones"] == tasks[2]["zones"]);
    assert_ne!(tasks[0]["requirements"], tasks[2]["requirements"]);
    assert_eq!(desk.ok(command), out);
    desk.write(paths[1], "mine");
    assert!(desk.run(command).err.contains("--force") && desk.read(paths[1]) == b"mine");
    desk.ok(&format!("{command} --force"));
    assert_eq!(parse(desk.read(paths[1])), tasks[1]);
}

#[test]
fn the_mixes_have_their_shares_and_plotmap_can_load_a_map_of_rectangles() {
    let desk = desk("mixes");
    for (mix, across, between) in [("paper", 840..980, 5..30), ("balanced", 130..210, 130..210)] {
        let path = desk.ok(&format!("tasks -o . --mix {mix} --facilities 500 --constraints 2000 --terrain task.json"));
        let task = parse(desk.read(path.trim()));
        let requirements: BTreeSet<String> =
            task["requirements"].as_array().unwrap().iter().map(Value::to_string).collect();
        let count = |name: &str| requirements.iter().filter(|it| it.contains(name)).count();
        assert!(
            requirements.len() == 2000 && across.contains(&count("Across")) && between.contains(&count("InBetween"))
        );
        let mut corners = BTreeMap::<String, BTreeSet<usize>>::new();
        for zone in task["zones"].as_array().unwrap() {
            corners.entry(zone["tags"].to_string()).or_default().insert(zone["polygon"].as_array().unwrap().len());
        }
        assert!(corners.len() == 3 && corners.values().all(|counts| counts.len() > 1));
    }
}
