//! Input past a limit, or with a number out of range, in 2 GB of address space.

use super::put;
use crate::cli::Desk;
use std::io::Write;
use std::process::Command;

/// The exit status and the standard error.
fn capped(desk: &Desk, arguments: &str) -> (Option<i32>, String) {
    let mut command = Command::new("sh");
    command.args(["-c", r#"ulimit -v 2097152; exec "$@""#, "sh", env!("CARGO_BIN_EXE_storyworld")]);
    let output = command.args(arguments.split(' ')).current_dir(desk.path("")).output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

fn assert_refused(file: &str, bytes: impl AsRef<[u8]>, arguments: &str, words: &str) {
    let desk = Desk::new(&format!("limit-{}", words.replace(|letter: char| !letter.is_alphanumeric(), "")));
    put(&desk, file, bytes);
    let (code, error) = capped(&desk, arguments);
    assert!(code == Some(1) && error.contains(words), "{words}: {code:?} {error:.500}");
}

fn numbered(count: usize, item: fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

#[test]
fn a_small_world_file_that_would_unpack_to_gigabytes_is_refused() {
    let mut encoder = flate2::write::DeflateEncoder::new(Vec::new(), flate2::Compression::fast());
    write!(encoder, r#"{{"format":1,"maps":[{{"solid":[{}""]}}]}}"#, r#""","#.repeat(14_000_000)).unwrap();
    let payload = encoder.finish().unwrap();
    let mut crc = flate2::Crc::new();
    crc.update(&payload);
    let header = [1, payload.len() as u32, crc.sum()].map(u32::to_le_bytes);
    let file = [b"\x89WORLD\r\n", header.as_flattened(), &payload].concat();
    assert_refused("a.world", file, "verify a.world", "larger than any that");
}

#[test]
fn json_that_would_fill_the_memory_is_refused() {
    let lists = format!("{{\"zones\":{}", "[".repeat(20 << 20));
    assert_refused("a.json", &lists, "place a.json", "too many values");
    assert_refused("a.mold", &lists, "mold a.mold", "larger than any mold");
    let id = format!(r#"{{"zones":[{{"id":[{}0]}}]}}"#, r#"{"":0},"#.repeat(1000));
    assert_refused("a.json", id, "terrain --terrain a.json -o b.json", "a name or a number");
}

#[test]
fn a_picture_is_refused_by_its_header() {
    let mut png = Vec::new();
    let mut writer = png::Encoder::new(&mut png, 60_000, 60_000).write_header().unwrap();
    writer.write_chunk(png::chunk::IDAT, &[0; 9]).unwrap();
    drop(writer);
    assert_refused("a.png", png, "terrain --terrain a.png -o b.json", "60000 x 60000 pixels");
}

#[test]
fn lore_has_limits_on_entries_nesting_and_mistakes() {
    let kinds = numbered(10_001, |number| format!("\"k{number}\": (is: \"q\"),"));
    for (file, text, words) in [
        ("l/a.ron", format!("(kinds: {{{kinds}}})"), "keep to 10000"),
        ("l/a.ron", format!("(scripts: {{\"a\": [{}", "Race([".repeat(10_000)), "nested too deep"),
        ("l/a.ron", format!("(rooms: {{\"a\": (back: [{}])}})", "\"q\",".repeat(50_000)), "and 200 more"),
        (
            "l/a.theme",
            format!("(format: 1, tile_size: 8, sprites: {{\"{}\": ()}})", "q|".repeat(10_000)),
            "10000 names",
        ),
    ] {
        assert_refused(file, text, "verbs --lore l", words);
    }
}

#[test]
fn a_lore_folder_that_leads_into_itself_or_is_huge_is_refused() {
    let desk = Desk::new("limit-folder");
    put(&desk, "loop/a.ron", "()");
    for number in 0..20 {
        std::os::unix::fs::symlink(".", desk.path(&format!("loop/{number}"))).unwrap();
    }
    put(&desk, "huge/a.png", "");
    std::fs::File::create(desk.path("huge/a.png")).unwrap().set_len(1 << 33).unwrap();
    for (folder, words) in [("loop", "more than 20000 files"), ("huge", "larger than 128 MB")] {
        let (code, error) = capped(&desk, &format!("verbs --lore {folder}"));
        assert!(code == Some(1) && error.contains(words), "{error}");
    }
}

#[test]
fn one_line_cannot_hold_endless_facts() {
    assert_refused("a.story", format!("Rest (ann)\n{}", "Evil(a)".repeat(100_001)), "check a.story", "100000 facts");
    let pddl = format!("(define (problem p) (:init {}))", "(a)".repeat(500_000));
    assert_refused("a.pddl", pddl, "check a.pddl", "1000000 words");
    assert_refused("a.room", format!("room a\n{}", "?\n".repeat(50_000)), "learn a.room", "and 200 more");
}

#[test]
fn a_story_space_of_hundreds_of_places_and_no_map_is_refused() {
    let points = numbered(1000, |number| format!("Take (ann, key{number}, cave{})\n", number % 400));
    assert_refused("a.story", format!("Goal: at (ann, cave3)\n{points}"), "check a.story", "too many to search");
}

#[test]
fn no_option_takes_a_number_out_of_its_range() {
    let desk = Desk::new("limit-numbers");
    put(&desk, "task.json", include_str!("../../samples/format-1-task.json"));
    for (command, options) in [
        ("generate good.story -o a.world", "seed=# size=# branchiness=# combat=# treasure=# clutter=# at=#"),
        ("generate good.story -o a.world", "region=#x20 pin=cave=#,5 seeds=0..#"),
        ("plan vault", "top=# iterations=# variety=# length=# arc=0,# weights=#,1,1,1,1,1"),
        ("room kitchen -o a.png", "clutter=# size=#x9"),
        ("learn a.room", "cut-off=#"),
        ("place task.json", "effort=# pin=keep=5,#"),
        ("tasks -o tasks", "count=# facilities=# constraints=# maps=#"),
        ("grammar designs barrow", "count=# length=2..# threshold=# wundt=1,#,0.2,1,20,0.7 frequency=S_LR=#"),
    ] {
        for option in options.split(' ') {
            for number in ["NaN", "inf", "-1", "1e30", "99999999999999999999"] {
                let arguments = format!("{command} --{}", option.replace('#', number));
                let (code, error) = capped(&desk, &arguments);
                assert!(matches!(code, Some(1 | 2)) && error.starts_with("error"), "{arguments}: {code:?} {error}");
            }
        }
    }
}
