//! The sets of tasks in the paper's Table I, as files.

use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub fn folder() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("learning")
}

fn run(arguments: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_storyworld"));
    command.args(arguments.split_whitespace()).current_dir(folder()).output().expect("the command was built")
}

pub fn storyworld(arguments: &str) {
    let output = run(arguments);
    assert!(output.status.success(), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
}

pub fn report(arguments: &str) -> Value {
    let output = run(&format!("{arguments} --json"));
    serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&output.stderr)))
}

pub fn files(set: &str) -> Vec<String> {
    let entries = fs::read_dir(folder().join(set)).expect("the set was written").flatten();
    let mut files: Vec<String> = entries.map(|entry| format!("{set}/{}", entry.file_name().display())).collect();
    files.sort();
    files
}

/// Writes tasks, and gives their folder.
fn set(mix: &str, [facilities, constraints]: [usize; 2], count: usize, maps: usize, seed: u64) -> String {
    let name = format!("{mix}-{facilities}-{constraints}-{count}-{maps}-{seed}");
    let size = format!("--facilities {facilities} --constraints {constraints}");
    storyworld(&format!("tasks -o {name} --mix {mix} {size} --count {count} --maps {maps} --seed {seed}"));
    name
}

/// 100 tasks on 100 maps, none of which any policy is trained on.
pub fn unseen(mix: &str, size: [usize; 2]) -> String {
    set(mix, size, 100, 100, 2)
}

/// Each set's name, and what stands for it on the command line.
pub fn training() -> [(&'static str, String); 6] {
    let of = |count, maps| set("paper", [10, 10], count, maps, 1);
    let five = of(5, 5);
    let ease = |task: &String| (1000.0 * report(&format!("trial {task}"))["random"].as_f64().expect("a share")) as u32;
    let hardest = files(&five).into_iter().min_by_key(ease).expect("there are five");
    let one_set = on_other_maps(&hardest, &of(300, 300));
    [
        ("1 task", hardest),
        ("5 tasks", five),
        ("50 tasks", of(50, 50)),
        ("10 maps, 100 sets of constraints", of(100, 10)),
        ("1 map, 100 sets", of(100, 1)),
        ("100 maps, 1 set", one_set),
    ]
}

/// One task's constraints on the first 100 maps of a set on which they can be satisfied.
fn on_other_maps(task: &str, maps: &str) -> String {
    let read = |file: &str| -> Value {
        serde_json::from_slice(&fs::read(folder().join(file)).expect("it was written")).expect("it is JSON")
    };
    let (name, mut task, mut count) = ("one-set", read(task), 0);
    fs::create_dir_all(folder().join(name)).expect("the folder is writable");
    for other in files(maps) {
        let file = format!("{name}/{count}.json");
        task["zones"] = read(&other)["zones"].take();
        fs::write(folder().join(&file), task.to_string()).expect("the folder is writable");
        count += usize::from(run(&format!("place {file} --effort 0.1")).status.success());
        if count == 100 {
            return name.to_owned();
        }
    }
    panic!("the constraints hold on only {count} of the maps")
}
