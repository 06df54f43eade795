//! What the command does to the files around it.

use super::listing;
use crate::cli::Desk;
use std::fs::{self, File, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

#[test]
fn an_endless_or_huge_file_is_refused_and_not_cut() {
    let desk = Desk::new("endless");
    File::create(desk.path("huge.json")).unwrap().set_len(1 << 33).unwrap();
    for arguments in ["check /dev/zero", "verify huge.json", "place huge.json"] {
        let run = desk.run(arguments);
        assert!(run.code == Some(1) && run.err.contains("larger than 128 MB"), "{arguments}: {}", run.err);
    }
}

#[test]
fn a_write_that_fails_halfway_leaves_the_old_file_and_nothing_else() {
    let desk = Desk::new("halfway");
    desk.write("old.json", "old");
    let before = listing(&desk);
    let script = r#"trap "" XFSZ; ulimit -f 4; exec "$0" generate good.story -o old.json"#;
    let mut command = Command::new("sh");
    let output = command.args(["-c", script, env!("CARGO_BIN_EXE_storyworld")]).current_dir(desk.path("")).output();
    assert!(String::from_utf8_lossy(&output.unwrap().stderr).contains("cannot write old.json"));
    assert_eq!((desk.read("old.json"), listing(&desk)), (b"old".to_vec(), before));
}

#[test]
fn a_write_follows_a_link_keeps_permissions_and_spares_a_read_only_file() {
    let desk = Desk::new("links");
    desk.write("real.mold", "old");
    symlink("real.mold", desk.path("link.mold")).unwrap();
    fs::set_permissions(desk.path("real.mold"), Permissions::from_mode(0o400)).unwrap();
    assert!(desk.run("mold good.story -o link.mold").err.contains("read-only"));
    assert_eq!(desk.read("real.mold"), b"old");

    fs::set_permissions(desk.path("real.mold"), Permissions::from_mode(0o600)).unwrap();
    desk.ok("mold good.story -o link.mold");
    assert!(desk.path("link.mold").is_symlink() && desk.read("real.mold").starts_with(b"{"));
    assert_eq!(desk.path("real.mold").metadata().unwrap().permissions().mode() & 0o777, 0o600);
}

#[test]
fn the_longest_name_can_be_written_beside_a_leftover() {
    let desk = Desk::new("longest");
    let name = format!("{}.mold", "a".repeat(250));
    desk.write(".storyworld-0.part", "another's");
    desk.ok(&format!("mold good.story -o {name}"));
    assert!(desk.read(&name).starts_with(b"{") && desk.read(".storyworld-0.part") == b"another's");
}

#[test]
fn a_graph_does_not_replace_the_story_that_it_is_drawn_from() {
    let desk = Desk::new("graph-on-story");
    let story = desk.read("good.story");
    assert!(desk.run("plan good.story --map-graph ./good.story").err.contains("also an input"));
    assert_eq!(desk.read("good.story"), story);
}

#[test]
fn a_world_does_not_replace_the_level_that_it_is_made_from() {
    let desk = Desk::new("world-on-level");
    desk.write("level.json", "I_CR S_LT F_BC");
    assert!(desk.run("generate good.story --design level.json -o level.json").err.contains("also an input"));
    assert_eq!(desk.read("level.json"), b"I_CR S_LT F_BC");
}

#[test]
fn a_saved_world_refuses_the_options_that_it_cannot_heed() {
    let desk = Desk::new("world-with-options");
    desk.ok("generate good.story -o good.world --layout rooms --seed 3");
    desk.ok("generate good.world -o later.json --at 1");
    for option in ["--seed 4", "--layout overworld", "--size 0.9"] {
        assert!(desk.run(&format!("generate good.world -o other.json {option}")).err.contains("give its story"));
    }
}
