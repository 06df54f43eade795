//! The linear stories that are measured.

use bevy_storyworld::{Lore, Story};
use std::path::{Path, PathBuf};

pub fn in_crate(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The shipped stories, and the papers' if `STORYWORLD_DATA` names the folder that holds them.
pub fn all() -> Vec<(&'static str, Story)> {
    let shipped =
        ["lantern", "cheese", "winter"].map(|name| (name, vec![in_crate(&format!("assets/stories/{name}.story"))]));
    let papers = std::env::var_os("STORYWORLD_DATA").into_iter().flat_map(|data| {
        let file = |name: &str| Path::new(&data).join(format!("stories/{name}.txt"));
        let paladin = vec![file("paladin"), file("paladin-initial-state")];
        [("paladin", paladin), ("medieval", vec![file("medieval")]), ("heist", vec![file("heist")])]
    });
    shipped.into_iter().chain(papers).map(|(name, files)| (name, read(name, &files))).collect()
}

fn read(name: &str, paths: &[PathBuf]) -> Story {
    let load = |path: &PathBuf| std::fs::read(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let contents: Vec<Vec<u8>> = paths.iter().map(load).collect();
    let files: Vec<(&str, &[u8])> = contents.iter().map(|bytes| (name, &bytes[..])).collect();
    Story::read(&files, &Lore::default(), &Default::default()).unwrap_or_else(|mistakes| panic!("{mistakes}"))
}
