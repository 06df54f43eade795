//! `extract`, and prose wherever a story is taken.

use crate::cli::Desk;
use serde_json::{Value, json};

const TALE: &str = "Ann walks to the town of Karn, which lies north of the old mill.\nThe mill is near the river.";

#[test]
fn extract_prints_json_and_keeps_warnings_off_standard_output() {
    let desk = Desk::new("extract-json");
    desk.write("tale.txt", TALE);
    let run = desk.run("extract tale.txt --json");
    let why = "this sentence was not understood in full: no constraint says that";
    let expected = json!({
        "facilities": ["karn", "old mill"],
        "constraints": [{ "constraint": "ToTheNorthOfSome", "arguments": ["karn", "old mill"] }],
        "plot_points": [],
        "not_understood": [{ "file": "tale.txt", "line": 2, "sentence": "The mill is near the river.", "why": why }],
    });
    assert_eq!((run.code, serde_json::from_str::<Value>(&run.out).unwrap()), (Some(0), expected));
    assert!(run.err.contains("tale.txt:2"), "{}", run.err);
}

#[test]
fn prose_gives_the_same_world_as_the_story_that_is_extracted_from_it() {
    let desk = Desk::new("extract-world");
    desk.write("tale.txt", TALE);
    desk.ok("extract tale.txt -o tale.story --hero Bo");
    desk.ok("generate tale.story -o edited.json --size 0");
    let run = desk.run("generate tale.txt -o direct.json --size 0 --hero Bo");
    assert!(run.err.contains("reading this as prose") && run.err.contains("near the river"), "{}", run.err);
    let [edited, direct] =
        ["edited.json", "direct.json"].map(|name| serde_json::from_slice::<Value>(&desk.read(name)).unwrap());
    assert_eq!((&direct["maps"], &direct["places"]), (&edited["maps"], &edited["places"]));
    let row = |index: usize| direct["places"][index]["at"][2].as_u64().unwrap();
    assert!(direct["places"][0]["name"] == "karn" && row(0) < row(1));
    assert!(desk.ok("verify direct.json").contains("Bo goes to the old mill"));
}

#[test]
fn extract_loses_no_work() {
    let desk = Desk::new("extract-keeps");
    desk.write("tale.txt", TALE);
    assert!(desk.run("extract tale.txt -o tale.txt").err.contains("is also an input"));
    desk.write("tale.story", "an edited story");
    desk.ok("extract tale.txt -o tale.story");
    assert_eq!(desk.read("tale.story.kept-1"), b"an edited story");
}

#[test]
fn a_story_with_a_slip_is_never_taken_for_prose() {
    let desk = Desk::new("extract-slips");
    let stories = [
        ("open.txt", "Karn lies north of Ys.\n1. Take (ann, key, cave", "not closed"),
        ("list.txt", "1. Ann finds the hut in the forest.\n2. Ann dies.\n3. Ann takes the key.", "died on line 2"),
        ("plain.txt", "Ann finds the hut in the forest. Ann dies. Ann takes the key.", "add --prose"),
        ("named.story", "Karn lies north of Ys. Ys is near the lake.\n[", "round brackets"),
    ];
    for (name, text, complaint) in stories {
        desk.write(name, text);
        let run = desk.run(&format!("check {name}"));
        assert!(run.code == Some(1) && run.err.contains(complaint) && !run.err.contains("reading this"), "{}", run.err);
    }
    assert!(desk.ok("check plain.txt --prose").contains("The hut is in the forest."));
    assert!(desk.ok("check saltmere").contains("Odile goes to Heron Keep."));
}

#[test]
fn prose_with_no_places_gives_empty_lists_and_no_story() {
    let desk = Desk::new("extract-empty");
    desk.write("rain.txt", "It rained all day.");
    assert_eq!(serde_json::from_str::<Value>(&desk.ok("extract rain.txt --json")).unwrap()["facilities"], json!([]));
    let run = desk.run("extract rain.txt");
    assert!(run.code == Some(1) && run.out.is_empty() && run.err.contains("rain.txt: no places were found"));
    assert_eq!(desk.run("extract rain.txt --model any").code, Some(2), "there is no default host");
}

#[test]
fn plan_reads_prose_as_the_other_commands_do() {
    let desk = Desk::new("plan-prose");
    desk.ok("extract saltmere -o salt.story");
    assert_eq!(desk.ok("plan saltmere --shortest"), desk.ok("plan salt.story --shortest"));
    desk.write("plain.txt", "Ann finds the hut in the forest. Ann dies. Ann takes the key.");
    desk.ok("plan plain.txt --prose");
}
