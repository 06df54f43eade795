//! Made-up stories whose places lie within each other.
#![allow(dead_code, reason = "each benchmark takes some of them")]

use rand::rngs::Xoshiro256PlusPlus as Chance;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

const LANDS: [&str; 6] = ["forest", "swamp", "mountain", "beach", "graveyard", "garden"];
const SETTLEMENTS: [&str; 2] = ["village", "town"];
const BUILDINGS: [&str; 9] = ["castle", "house", "inn", "shop", "chapel", "tower", "cave", "crypt", "mill"];
const ROOMS: [&str; 9] = ["kitchen", "hall", "cellar", "bedroom", "library", "prison", "attic", "courtyard", "study"];

/// A story of about so many places, nested at random, with locks, traps, fights, escorts, captives and scenes elsewhere.
pub fn linear(seed: u64, places: usize) -> String {
    let chance = &mut Chance::seed_from_u64(seed);
    let (mut text, holders) = geography(places, chance);
    let mut visited: Vec<usize> = Vec::new();
    for site in 0..places {
        // A holder may have no scene of its own.
        if holders.contains(&Some(site)) && chance.random_bool(0.5) {
            continue;
        }
        let here = format!("site{site}");
        text += &format!("Type (key{site}, key), NPC (host{site})\n");
        match (visited.last(), chance.random_range(0..8)) {
            (Some(last), 0 | 1) => text += &format!("Unlock (ida, {here}, key{last})\n"),
            (Some(last), 2) => text += &format!("Escort (ida, host{last}, site{last}, {here})\n"),
            (_, 3) => {
                text += &format!("Trap-Closes (ida, {here})\nSolve-Puzzle (ida, {here})\nTrap-Opens (ida, {here})\n")
            }
            (_, 4) => text += &format!("Type (foe{site}, troll)\nKill (ida, foe{site}, {here})\n"),
            (_, 5) => text += &format!("Rescue (ida, host{site}, {here})\n"),
            (Some(_), 6) => text += &format!("Rest (host{site}, {here})\n"),
            _ => {}
        }
        text += &format!("Take (ida, key{site}, {here})\n");
        if let Some(earlier) = visited.choose(chance).filter(|_| chance.random_bool(0.3)) {
            text += &format!("Rest (ida, site{earlier})\nRest (ida, {here})\n");
        }
        visited.push(site);
    }
    text
}

/// The same as a story space with a given map, on which some doors are locked.
pub fn space(seed: u64, places: usize) -> String {
    let chance = &mut Chance::seed_from_u64(seed);
    let (mut text, holders) = geography(places, chance);
    text += &format!("Start: at (ida, site0)\nGoal: has (ida, key{})\n", places - 1);
    for (site, holder) in holders.into_iter().enumerate() {
        text += &format!("Type (key{site}, key)\nTake (ida, key{site}, site{site})\n");
        if site == 0 {
            continue;
        }
        let near = holder.unwrap_or_else(|| chance.random_range(0..site));
        text += &match chance.random_bool(0.3) {
            true => format!("Locked (site{near}, site{site})\nUnlock (ida, site{site}, key{})\n", site - 1),
            false => format!("Path (site{near}, site{site})\n"),
        };
    }
    text
}

/// The facts that give each place a kind and a holder, and those holders. Now and then a holder makes little sense.
fn geography(places: usize, chance: &mut Chance) -> (String, Vec<Option<usize>>) {
    let scales: [&[&str]; 4] = [&LANDS, &SETTLEMENTS, &BUILDINGS, &ROOMS];
    let mut text = String::from("Hero (ida)\n");
    let mut drawn: Vec<usize> = Vec::new();
    let mut holders = Vec::new();
    for site in 0..places {
        let scale = [0, 1, 2, 2, 3, 3, 3][chance.random_range(0..7)];
        let is_odd = chance.random_bool(0.1);
        let larger: Vec<usize> = (0..site).filter(|&other| drawn[other] < scale || is_odd).collect();
        let nearest = larger.iter().copied().max_by_key(|&other| drawn[other]);
        let holder = if chance.random_bool(0.7) { nearest } else { larger.choose(chance).copied() };
        text += &format!("Type (site{site}, {})\n", scales[scale][chance.random_range(0..scales[scale].len())]);
        text.extend(holder.map(|holder| format!("In (site{site}, site{holder})\n")));
        drawn.push(scale);
        holders.push(holder);
    }
    (text, holders)
}

/// The same ten places over and over: a village with a shop and an inn, a castle of three rooms, a forest and a cave.
pub fn realm(places: usize) -> String {
    let shire = [
        ("village", None),
        ("shop", Some("village")),
        ("inn", Some("village")),
        ("bedroom", Some("inn")),
        ("forest", None),
        ("castle", None),
        ("hall", Some("castle")),
        ("kitchen", Some("castle")),
        ("prison", Some("castle")),
        ("cave", None),
    ];
    let mut text = String::from("Hero (ida)\n");
    for (number, (kind, holder)) in shire.into_iter().cycle().take(places).enumerate() {
        let shire = number / shire.len();
        text += &format!("Type ({kind}{shire}, {kind})\nTalk (ida, host{number}, {kind}{shire})\n");
        text.extend(holder.map(|holder| format!("In ({kind}{shire}, {holder}{shire})\n")));
        if kind == "forest" {
            text += &format!("Rest (ida, village{shire})\n");
        }
    }
    text
}
