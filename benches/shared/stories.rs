//! The stories that are measured. Those of other people come from the folder that `STORYWORLD_DATA` names, if it is set.
#![allow(dead_code, reason = "each benchmark takes some of them")]

use bevy_storyworld::{Lore, Preferences, Prose, Story};
use std::path::{Path, PathBuf};

pub type Named = (&'static str, Story);

pub fn in_crate(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Two shipped stories, `cheese` as one plain line, and the papers' three.
pub fn linear() -> Vec<Named> {
    let papers = [
        ("paladin", &["stories/paladin.txt", "stories/paladin-initial-state.txt"][..]),
        ("medieval", &["stories/medieval.txt"]),
        ("heist", &["stories/heist.txt"]),
    ];
    let papers = papers.into_iter().filter_map(|(name, files)| outside(name, files));
    let cheese = read("cheese", &[in_crate("tests/samples/cheese.story")]);
    [lantern(), cheese, shipped("winter")].into_iter().chain(papers).collect()
}

/// The shipped story spaces, and the four PDDL worlds.
pub fn branching() -> Vec<Named> {
    let world = |name| outside(name, &[&format!("pddl/{name}/prob01.pddl"), &format!("pddl/{name}/domain.pddl")]);
    let worlds = ["arthur", "bank", "spy-types", "zombie"].into_iter().filter_map(world);
    ["honey", "vault", "fair"].map(shipped).into_iter().chain(worlds).collect()
}

/// Every story with its number, or only those that `STORIES=fair,vault` names.
pub fn chosen() -> Vec<(usize, Named)> {
    let all: Vec<_> = all().into_iter().enumerate().collect();
    let find = |name: &str| all.iter().find(|(_, story)| story.0 == name).cloned();
    let find = |name: &str| find(name).unwrap_or_else(|| panic!("STORIES: there is no story `{name}`"));
    std::env::var("STORIES").map_or_else(|_| all.clone(), |names| names.split(',').map(find).collect())
}

fn all() -> Vec<Named> {
    let lore = Lore::default();
    let prose = Prose::parse(include_str!("../../assets/prose/saltmere.txt"), &lore).and_then(|it| it.story(&lore));
    let adventure = ("adventure", shipped("lantern").1);
    let others =
        vec![shipped("delve"), shipped("isle"), shipped("mine"), ("saltmere", prose.expect("it ships")), adventure];
    [linear(), others, branching()].concat()
}

/// The same ten kinds of place over and over, with someone to talk to in each.
pub fn tour(places: usize) -> Story {
    let kinds = ["village", "forest", "graveyard", "castle", "cave", "beach", "town", "swamp", "ruins", "desert"];
    let visit =
        |(number, kind)| format!("Type (site{number}, {kind})\n{number}. Talk (ida, host{number}, site{number})\n");
    let text: String = (1..=places).zip(kinds.into_iter().cycle()).map(visit).collect();
    Story::parse(&text, &Lore::default()).expect("a sound story")
}

/// The periods have no common factor, so that each slider meets every value of the others.
pub fn sliders(seed: u64) -> Preferences {
    let [size, branchiness, combat, treasure] =
        [11, 9, 5, 4].map(|period| (seed % period) as f32 / (period - 1) as f32);
    Preferences::new(size, branchiness, combat, treasure)
}

/// `lantern` as the first release had it: one line of nine places. Figures are measured on this, so that they compare.
pub fn lantern() -> Named {
    read("lantern", &[in_crate("tests/samples/lantern.story")])
}

pub fn shipped(name: &'static str) -> Named {
    read(name, &[in_crate(&format!("assets/stories/{name}.story"))])
}

fn outside(name: &'static str, files: &[&str]) -> Option<Named> {
    let data = PathBuf::from(std::env::var_os("STORYWORLD_DATA")?);
    Some(read(name, &files.iter().map(|file| data.join(file)).collect::<Vec<_>>()))
}

fn read(name: &'static str, paths: &[PathBuf]) -> Named {
    let load = |path: &PathBuf| std::fs::read(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let contents: Vec<Vec<u8>> = paths.iter().map(load).collect();
    let files: Vec<(&str, &[u8])> = contents.iter().map(|bytes| (name, &bytes[..])).collect();
    let story = Story::read(&files, &Lore::default(), &Default::default());
    (name, story.unwrap_or_else(|mistakes| panic!("{mistakes}")))
}
