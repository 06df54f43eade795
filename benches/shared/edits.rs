//! Random edits to random stories, and how much of a world lasts through one.

use super::nested;
use bevy_storyworld::{GameWorld, Lore, Story};
use rand::rngs::Xoshiro256PlusPlus as Chance;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use std::collections::BTreeMap;

const KINDS: [&str; 8] = ["forest", "beach", "mill", "village", "kitchen", "cave", "castle", "graveyard"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Edit {
    AddPlace,
    RemovePlace,
    AddPlotPoint,
    RemovePlotPoint,
    MovePlotPoint,
}

impl Edit {
    pub const ALL: [Edit; 5] =
        [Edit::AddPlace, Edit::RemovePlace, Edit::AddPlotPoint, Edit::RemovePlotPoint, Edit::MovePlotPoint];

    fn apply(self, text: &str, places: usize, chance: &mut Chance) -> String {
        let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
        let is_space = text.contains("Goal:");
        let scenes: Vec<usize> =
            (1..lines.len()).filter(|&line| lines[line].contains("(ida, ") && !lines[line].contains(':')).collect();
        let [line, other] = [(); 2].map(|()| scenes.choose(chance).copied().unwrap_or(1));
        let number = chance.random_range(0..places);
        let site = format!("site{number}");
        match self {
            Edit::AddPlace => {
                let mut new = format!(
                    "Type (fresh, {})\nTalk (ida, stranger, fresh)",
                    KINDS[chance.random_range(0..KINDS.len())]
                );
                new.extend(chance.random_bool(0.4).then(|| format!("\nIn (fresh, {site})")));
                new.extend(is_space.then(|| format!("\nPath ({site}, fresh)")));
                lines.insert(line, new);
            }
            Edit::RemovePlace => {
                lines.retain(|line| !["site", "key", "host"].iter().any(|it| line.contains(&format!("{it}{number}"))))
            }
            Edit::AddPlotPoint => {
                let scenes = [
                    format!("Talk (ida, stranger, {site})"),
                    format!("Take (ida, crown, {site})"),
                    format!("Light (ida, beacon, {site})"),
                    format!("Kill (ida, dragon, {site})"),
                    format!("Solve-Puzzle (ida, {site})"),
                    format!("Buy (ida, merchant, rope, 20 gems, {site})"),
                    format!("Tell-About (sage, ring, {site}, ida)"),
                    format!("Trap-Closes (ida, {site})\nTrap-Opens (ida, {site})"),
                ];
                lines.insert(line, scenes[chance.random_range(0..scenes.len())].clone());
            }
            Edit::RemovePlotPoint => _ = lines.remove(line),
            Edit::MovePlotPoint => {
                let moved = lines.remove(line);
                lines.insert(other.min(lines.len()), moved);
            }
        }
        lines.join("\n")
    }

    /// A nested story, one with a dungeon, or a story space, and the same after this edit. Both can be read.
    pub fn example(self, seed: u64) -> [(String, Story); 2] {
        let chance = &mut Chance::seed_from_u64(seed);
        let read = |text: String| Story::parse(&text, &Lore::default()).ok().map(|story| (text, story));
        let mut attempt = || {
            let places = chance.random_range(5..10);
            let text = match seed % 4 {
                0 => nested::space(chance.random(), places),
                1 => {
                    nested::linear(chance.random(), places)
                        + "Dungeon (pit)\nTake (ida, bombs, pit)\nKill (ida, ogre, pit)\n"
                }
                _ => nested::linear(chance.random(), places),
            };
            let edited = self.apply(&text, places, chance);
            Some([read(text)?, read(edited)?]).filter(|[(old, _), (new, _)]| old.trim() != new.trim())
        };
        std::iter::repeat_with(&mut attempt).flatten().next().expect("it never stops trying")
    }
}

/// How much of an old world a new one has.
#[derive(Clone, Copy, Debug, Default)]
pub struct Kept {
    /// Those that both stories have, and of them those whose stage is where it was.
    pub places: [usize; 2],
    /// The share of the old land's open tiles that are open still, with the same ground.
    pub tiles: f64,
}

pub fn stages(world: &GameWorld) -> BTreeMap<String, (u64, String)> {
    let json: serde_json::Value = serde_json::from_str(&world.to_json()).expect("a world writes JSON");
    let stage = |place: &serde_json::Value| {
        Some((place["name"].as_str()?.to_owned(), (place["at"][0].as_u64()?, place["stage"].to_string())))
    };
    json["places"].as_array().into_iter().flatten().filter_map(stage).collect()
}

impl Kept {
    pub fn between(old: &GameWorld, new: &GameWorld) -> Self {
        let (before, after) = (stages(old), stages(new));
        let common: Vec<bool> = before.iter().filter_map(|(name, stage)| Some(after.get(name)? == stage)).collect();
        let [old_land, new_land] = [old, new].map(|world| world.map(0).expect("a world has land"));
        let open: Vec<_> = old_land.bounds().tiles().filter(|&tile| !old_land.is_solid(tile)).collect();
        let same =
            open.iter().filter(|&&tile| !new_land.is_solid(tile) && new_land.ground(tile) == old_land.ground(tile));
        Self {
            places: [common.len(), common.iter().filter(|&&stays| stays).count()],
            tiles: same.count() as f64 / open.len() as f64,
        }
    }
}
