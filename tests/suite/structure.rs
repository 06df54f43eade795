//! The folders of `src` import one way, as `docs/architecture.md` lists them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// Each may import only from those before it.
const PIPELINE: [&str; 13] = [
    "base", "lore", "story", "world", "generate", "export", "plugin", "game", "designer", "app", "cli", "site",
    "fuzzing",
];

/// A module's path from the crate's root.
type Module = Vec<String>;

fn source_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap().to_str().unwrap().to_owned()
}

/// Each module's code, without its comments and its unit tests.
fn modules(folder: &Path, parent: &Module) -> Vec<(Module, String)> {
    let mut found = Vec::new();
    for path in entries(folder) {
        let name = stem(&path);
        let module = if name == "mod" { parent.clone() } else { [parent.clone(), vec![name.clone()]].concat() };
        if ["lib", "main", "tests"].contains(&name.as_str()) {
            continue;
        }
        if path.is_dir() {
            found.extend(modules(&path, &module));
            continue;
        }
        let text = std::fs::read_to_string(&path).unwrap();
        let lines = text.lines().take_while(|line| *line != "mod tests {");
        found.push((module, lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")));
    }
    found
}

/// Every path in `code` that starts with `crate` or `super`, from the crate's root, with its braces multiplied out.
fn imports(module: &Module, code: &str) -> Vec<Module> {
    let is_in_name = |letter: char| letter.is_alphanumeric() || letter == '_';
    let mut paths = Vec::new();
    for (at, _) in code.match_indices("crate::").chain(code.match_indices("super::")) {
        if code[..at].ends_with(|letter| is_in_name(letter) || letter == ':') {
            continue;
        }
        let mut path = module.clone();
        let mut name = String::new();
        let mut open = Vec::<Module>::new();
        for letter in code[at..].chars() {
            if is_in_name(letter) {
                name.push(letter);
                continue;
            }
            match std::mem::take(&mut name).as_str() {
                "" | "self" => {}
                "crate" => path.clear(),
                "super" => _ = path.pop(),
                name => path.push(name.to_owned()),
            }
            match letter {
                ':' => {}
                '{' => open.push(path.clone()),
                ',' | '}' if !open.is_empty() => {
                    paths.push(path);
                    path = if letter == ',' { open.last().unwrap().clone() } else { open.pop().unwrap() };
                    if open.is_empty() {
                        break;
                    }
                }
                _ if open.is_empty() => {
                    paths.push(path);
                    break;
                }
                _ => {}
            }
        }
    }
    paths
}

/// For each child of `parent`, the other children that it imports from.
fn arrows(parent: &[&str]) -> BTreeMap<String, BTreeSet<String>> {
    let child = |path: &Module| path.get(parent.len()).filter(|_| path[..parent.len()] == *parent).cloned();
    let mut arrows: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for (module, code) in modules(&source_folder(), &Vec::new()) {
        let Some(from) = child(&module) else { continue };
        let targets = imports(&module, &code).into_iter().filter_map(|path| child(&path)).filter(|to| *to != from);
        arrows.entry(from.clone()).or_default().extend(targets);
    }
    arrows
}

#[test]
fn imports_are_found_however_they_are_written() {
    let module = ["world", "verify"].map(str::to_owned).to_vec();
    let code = "use crate::{cli, game::{self, Hero}};\nuse super::super::plugin::Stage;\nlet x = super::Map::new();";
    let found: BTreeSet<String> = imports(&module, code).iter().map(|path| path.join("::")).collect();
    for path in ["cli", "game", "game::Hero", "plugin::Stage", "world::Map::new"] {
        assert!(found.contains(path), "{path} is not among {found:?}");
    }
}

#[test]
fn src_holds_the_pipeline_and_nothing_else() {
    let found: BTreeSet<String> = entries(&source_folder()).iter().map(|path| stem(path)).collect();
    assert_eq!(found, PIPELINE.into_iter().chain(["lib"]).map(str::to_owned).collect());
}

/// The children of `parent` that are on a cycle of imports, or import from one.
fn tangled(parent: &[&str]) -> Vec<String> {
    let mut arrows = arrows(parent);
    for (from, targets) in &arrows {
        for to in targets {
            // The parent imports its children, so whatever it defines or re-exports would close a cycle.
            assert!(arrows.contains_key(to), "`{from}` imports `{to}` from `{}` itself", parent.join("::"));
        }
    }
    while let Some(leaf) = arrows.keys().find(|&from| arrows[from].iter().all(|to| !arrows.contains_key(to))).cloned() {
        arrows.remove(&leaf);
    }
    arrows.into_keys().collect()
}

#[test]
fn the_files_of_the_game_import_one_way() {
    for parent in [&["game"][..], &["game", "screens"]] {
        let tangled = tangled(parent);
        assert!(tangled.is_empty(), "there is a cycle among {tangled:?}");
    }
}

#[test]
fn no_folder_imports_from_a_later_one() {
    for (from, targets) in arrows(&[]) {
        let earlier = PIPELINE.split(|&folder| folder == from).next().unwrap();
        for to in targets {
            // A name that the root exports would hide its folder, so it is refused too.
            assert!(earlier.contains(&to.as_str()), "`{from}` imports `crate::{to}`, which is no earlier folder");
        }
    }
}
