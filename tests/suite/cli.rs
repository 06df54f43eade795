//! The `storyworld` command, as a script sees it.

use serde_json::{Value, json};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A folder of one test's own, with a good and a broken story.
pub struct Desk(PathBuf);

pub struct Run {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Desk {
    pub fn new(name: &str) -> Self {
        let desk = Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("cli-{name}-{}", std::process::id())));
        fs::create_dir_all(&desk.0).unwrap();
        desk.write("good.story", "1. Take (Zed, Key, Cave)\n2) Zed give king key in castle");
        desk.write("broken.story", "1. Die (king, cave)\n2. Go (king, inn)\n3. Take (king");
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.0.join(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.join(name)).unwrap()
    }

    pub fn run(&self, arguments: &str) -> Run {
        self.run_with(&[], arguments)
    }

    pub fn run_with(&self, variables: &[(&str, &str)], arguments: &str) -> Run {
        let mut command = Command::new(env!("CARGO_BIN_EXE_storyworld"));
        command.envs(variables.iter().copied());
        let output = command.args(arguments.split_whitespace()).current_dir(&self.0).output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { code: output.status.code(), out, err }
    }

    /// The standard output of a run that must succeed.
    pub fn ok(&self, arguments: &str) -> String {
        let run = self.run(arguments);
        assert_eq!(run.code, Some(0), "{arguments}: {}", run.err);
        run.out
    }
}

impl Drop for Desk {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.0).ok();
    }
}

#[test]
fn check_prints_json_and_keeps_warnings_off_standard_output() {
    let desk = Desk::new("json");
    desk.write("odd.story", "1. Juggle (Zed, Key, Cave)\n2) Zed give king key in castle");
    let run = desk.run("check odd.story --json");
    let mut report: Value = serde_json::from_str(&run.out).unwrap();
    let warnings = report["warnings"].take();
    assert!(warnings[0].as_str().unwrap().contains("line 1: `juggle`") && run.err.contains("warning: `juggle`"));
    let expected = json!({
        "title": "", "hero": "zed", "plot_points": 2, "warnings": null, "branching": false, "dead_ends": null,
        "places": ["cave", "castle"], "characters": ["zed", "king"], "things": ["key"], "constraints": [],
        "within": {}, "quests": [], "guesses": [],
    });
    assert_eq!((run.code, report), (Some(0), expected));
}

#[test]
fn check_tells_back_what_lies_in_what() {
    let desk = Desk::new("within");
    desk.write("manor.story", "1. Ada rests in the study.\n2. Ada rests in the wine cellar.");
    assert!(desk.ok("check manor.story").contains("  in house: study, wine-cellar\n"));
    let report: Value = serde_json::from_str(&desk.ok("check manor.story --json")).unwrap();
    assert_eq!(report["within"], json!({ "study": "house", "wine-cellar": "house" }));
}

#[test]
fn check_takes_several_files_a_hero_lore_and_shipped_stories() {
    let desk = Desk::new("check");
    desk.write("facts.txt", "Hero (king)");
    assert!(desk.ok("check good.story").contains("2. Zed gives the key to the king. (castle)"));
    assert!(desk.ok("check good.story facts.txt").contains("Hero: king"));
    assert!(desk.ok("check good.story facts.txt --hero Zed").contains("Hero: zed"));
    assert!(desk.ok("check lantern").contains("Hero: wren"));
    desk.write("zed.ron", r#"(kinds: {"zed": (is: "knight")})"#);
    assert_eq!(desk.run("check good.story --lore .").err, "");
}

#[test]
fn generate_writes_each_format_and_verify_reads_it_back() {
    let desk = Desk::new("generate");
    for file in ["a.world", "a.json", "a.png"] {
        assert_eq!(desk.ok(&format!("generate good.story --size 0 -o {file}")), "");
    }
    assert!(desk.read("a.png").starts_with(b"\x89PNG"));
    assert!(desk.ok("verify a.world").contains("Zed gives the key to the king."));
    assert_eq!(desk.ok("verify a.json"), desk.ok("verify a.world"));
    let walkthrough: Value = serde_json::from_str(&desk.ok("verify a.world --json")).unwrap();
    let steps = walkthrough["steps"].as_array().unwrap();
    assert_eq!(steps.len(), desk.ok("verify a.world").lines().count());
    for (step, line) in steps.iter().zip(desk.ok("verify a.world").lines()) {
        let [summary, place] = ["summary", "place"].map(|field| step[field].as_str().unwrap());
        assert!(line.contains(&format!("{summary} ({place}, {} tile", step["walked"])), "{step} is not {line}");
    }
    desk.ok("generate a.world -o converted.json");
    assert!(desk.read("converted.json") == desk.read("a.json"));

    let world: Value = serde_json::from_slice(&desk.read("a.json")).unwrap();
    let map = &world["maps"][0];
    assert_eq!((&world["format"], &map["name"]), (&json!(1), &json!("overworld")));
    assert_eq!(map["height"], map["solid"].as_array().unwrap().len());
    assert_eq!(map["width"], map["solid"][0].as_str().unwrap().len());
    assert_eq!([&world["places"][0]["name"], &world["places"][1]["name"]], ["cave", "castle"]);
    assert!(world["links"].is_array());
    for position in [&world["start"], &world["places"][0]["at"], &world["places"][1]["at"]] {
        let [map, x, y]: [usize; 3] = serde_json::from_value(position.clone()).unwrap();
        assert_eq!(world["maps"][map]["solid"][y].as_str().unwrap().as_bytes()[x], b'.');
    }
}

#[test]
fn every_setting_changes_the_world_and_nothing_else_does() {
    let desk = Desk::new("settings");
    let world = |flags: &str| {
        desk.ok(&format!("generate good.story -o a.world {flags}"));
        desk.read("a.world")
    };
    let plain = world("");
    assert!(plain == world("--layout overworld"));
    for flags in ["--seed 99", "--size 0", "--branchiness 0", "--combat 1", "--treasure 1", "--region 40x30"] {
        assert!(plain != world(flags), "{flags}");
    }
}

#[test]
fn verbs_lists_how_to_write_each_verb() {
    let verbs = Desk::new("verbs").ok("verbs");
    assert!(
        verbs.lines().any(|line| line.starts_with("Take (actor, [source], item, [support], [place])") && line.contains("pickup"))
    );
}

#[test]
fn bad_input_exits_with_1_and_writes_nothing() {
    let desk = Desk::new("input");
    desk.write("bad.json", "{");
    for (arguments, words) in [
        ("check broken.story --json", "broken.story:2"),
        ("generate broken.story -o a.world", "broken.story:3"),
        ("check missing.story", "cannot read missing.story"),
        ("check good.story --hero nobody", "choose one of zed, king"),
        ("check good.story --lore missing", "missing: cannot read"),
        ("generate good.story -o missing/a.world", "cannot write"),
        ("verify bad.json", "bad.json"),
        ("verify good.story", "good.story"),
        ("play broken.story --headless", "error"),
    ] {
        let run = desk.run(arguments);
        assert!(run.code == Some(1) && run.out.is_empty() && run.err.contains(words), "{arguments}: {}", run.err);
    }
    assert!(!desk.0.join("a.world").exists());
}

#[test]
fn bad_usage_exits_with_2() {
    let desk = Desk::new("usage");
    let flags = ["", "-o a.gif", "-o a.png --size 2", "-o a.png --size NaN", "-o a.png --layout moon"];
    let generating = flags.map(|flags| format!("generate good.story {flags}"));
    for arguments in generating.iter().map(String::as_str).chain(["", "frob", "check", "check good.story --frob"]) {
        let run = desk.run(arguments);
        assert!(run.code == Some(2) && run.out.is_empty() && !run.err.is_empty(), "{arguments}");
    }
}

#[cfg(feature = "ui")]
#[test]
fn play_lets_the_autopilot_finish_a_story() {
    assert!(Desk::new("play").ok("play good.story --headless --size 0").contains("Zed gives the key to the king."));
}

#[test]
#[cfg(feature = "ui")]
fn the_autopilots_whim_picks_the_story_and_the_largest_space_can_be_finished() {
    let desk = Desk::new("whim");
    let told = |arguments: &str| {
        let lines = desk.ok(&format!("play {arguments} --headless --size 0 --combat 0"));
        lines.lines().filter_map(|line| Some(line.trim().split_once("  ")?.1.to_owned())).collect::<Vec<_>>()
    };
    let (one, other) = (told("honey --whim 1"), told("honey --whim 2"));
    assert!(one != other && one.last() == other.last(), "{one:?} {other:?}");
    assert!(told("fair").len() > 20);
}

#[test]
fn mold_reports_each_place_and_saves_a_file_that_stands_in_for_the_story() {
    let desk = Desk::new("mold");
    desk.write("supper.story", crate::molds::SUPPER);
    let report: Value = serde_json::from_str(&desk.ok("mold supper.story --json -o supper.mold")).unwrap();
    assert_eq!(report["motif_only"], json!(["throne-room"]));
    assert_eq!((&report["initial"]["kitchen"], &report["initial"]["chapel"]), (&json!(["cup"]), &json!([])));
    let text = desk.ok("mold supper.mold");
    assert!(text.contains("  cup: on the table\n    comes at 3: "), "{text}");

    desk.ok("generate supper.story --at 4 --clutter 1 --generator optimising -o direct.json");
    desk.ok("generate supper.mold --clutter 1 --generator optimising -o start.world");
    desk.ok("generate start.world --at 4 -o moved.json");
    assert!(desk.read("direct.json") == desk.read("moved.json"));
    for (arguments, words) in [
        ("generate supper.story --at 9 -o late.json", "the story has 7"),
        ("generate supper.mold --hero queen -o queen.json", "has its hero already"),
        ("mold supper.story -o supper.txt", "end it in .mold"),
        ("check supper.mold", "is a mold"),
        ("verify supper.mold", "needs a world"),
    ] {
        let run = desk.run(arguments);
        assert!(run.code != Some(0) && run.err.contains(words), "{arguments}: {}", run.err);
    }
}

#[test]
fn an_option_overrules_the_storys_own_defaults() {
    let desk = Desk::new("defaults");
    desk.write("own.story", "Layout: rooms\nSeed: 7\nCombat: 0.25\n1. Rest (monk, forest)");
    let made = |options: &str| {
        desk.ok(&format!("generate own.story -o own.json {options}"));
        let world: Value = serde_json::from_slice(&desk.read("own.json")).unwrap();
        json!([world["layout"], world["seed"], world["preferences"]["combat"]])
    };
    assert_eq!(made(""), json!(["rooms", 7, 0.25]));
    assert_eq!(made("--layout overworld --seed 0 --combat 0.5"), json!(["overworld", 0, 0.5]));
}

#[test]
fn cma_es_places_a_world_too() {
    let desk = Desk::new("solver");
    let worlds = ["cma-es", "min-conflicts"].map(|solver| {
        desk.ok(&format!("generate isle --size 0.1 --solver {solver} -o isle.json"));
        serde_json::from_slice::<Value>(&desk.read("isle.json")).unwrap()
    });
    assert!(worlds[0]["broken_constraints"] == json!([]) && worlds[0]["start"] != worlds[1]["start"]);
    assert!(desk.run("generate isle --solver cma-es --layout rooms -o isle.json").err.contains("takes no solver"));
}

#[test]
fn check_short_gives_an_editor_one_line_for_each_mistake() {
    let run = Desk::new("short").run("check broken.story --short");
    assert_eq!(run.code, Some(1));
    assert!(run.out.lines().all(|line| line.starts_with("broken.story:")), "{}", run.out);
    assert!(run.out.lines().any(|line| line.starts_with("broken.story:3:") && line.contains(": error: ")));
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_a_run_and_leaves_no_part_of_a_file() {
    use std::os::unix::process::ExitStatusExt;
    let desk = Desk::new("interrupt");
    for round in 0..8 {
        // Its tasks are so small that it spends most of its time on writing them.
        let folder = desk.path(&format!("tasks-{round}"));
        let mut command = Command::new(env!("CARGO_BIN_EXE_storyworld"));
        command.args("tasks --count 100000 --facilities 2 --constraints 1 --maps 1 -o".split(' ')).arg(&folder);
        let mut run = command.stdout(std::process::Stdio::null()).spawn().unwrap();
        let names = || fs::read_dir(&folder).into_iter().flatten().map(|entry| entry.unwrap().path());
        while names().count() < 3 {
            assert!(run.try_wait().unwrap().is_none());
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
        Command::new("sh").args(["-c", &format!("kill -INT {}", run.id())]).status().unwrap();
        assert_eq!(run.wait().unwrap().signal(), Some(2));
        assert_eq!(names().find(|path| path.extension().is_some_and(|ending| ending == "part")), None);
    }
}
