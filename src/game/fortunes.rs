//! The hero's fortunes, and how a saved game holds them.

use bevy::prelude::*;
use bevy_storyworld::view::Tile;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

pub(super) const MAX_HEARTS: u8 = 12;

/// On the entity of the world that the reference game is played in: the hero's fortunes.
#[derive(Component, Clone, Debug, PartialEq, Reflect, Serialize, Deserialize)]
#[reflect(Component)]
#[serde(into = "Stored", try_from = "Stored")]
#[type_path = "bevy_storyworld::saved::adventure"]
pub struct Adventure {
    /// In half hearts.
    pub(crate) health: u8,
    pub(crate) hearts: u8,
    pub(crate) gems: u32,
    /// Whether the sword does double damage.
    pub(crate) is_sharp: bool,
    pub(crate) potions: u32,
    pub(crate) deaths: u32,
    pub(crate) seconds: f32,
    /// Indices into the world's finds and encounters.
    pub(crate) opened: BTreeSet<usize>,
    pub(crate) defeated: BTreeSet<usize>,
    /// The boss of the fight under way keeps its wounds when the hero falls, so that anyone can win in the end.
    pub(crate) boss_wounds: u8,
    /// So does a rare enemy, by the index of its encounter.
    pub(crate) scars: BTreeMap<usize, u8>,
    /// The cells of fog that have lifted.
    #[reflect(ignore)]
    pub(crate) explored: BTreeSet<Tile>,
    pub(crate) gear: Gear,
    /// How much harder than usual enemies press, and whether the hero has fallen since the last plot point.
    pub(crate) pressure: i8,
    pub(crate) has_fallen: bool,
    /// Those that the hero has taken on, by their indices.
    pub(crate) favours: BTreeMap<usize, Progress>,
}

/// How far a favour has come. Saved games hold these names.
#[derive(Clone, Copy, Debug, PartialEq, Reflect, Serialize, Deserialize)]
#[type_path = "bevy_storyworld::saved::adventure"]
pub(crate) enum Progress {
    Asked,
    Done,
    Paid,
}

/// What dungeons have given the hero. Saved games hold these names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Reflect, Serialize, Deserialize)]
#[type_path = "bevy_storyworld::saved::adventure"]
pub(crate) struct Gear {
    /// Each swing throws one.
    pub darts: u8,
    /// The blows that it will still turn.
    pub armour: u8,
    /// The hits that will still do more damage.
    pub blade: u8,
    pub has_boots: bool,
}

impl Default for Adventure {
    fn default() -> Self {
        Self {
            health: 8,
            hearts: 4,
            gems: 0,
            is_sharp: false,
            favours: default(),
            potions: 0,
            deaths: 0,
            seconds: 0.0,
            opened: default(),
            defeated: default(),
            boss_wounds: 0,
            scars: default(),
            explored: default(),
            gear: default(),
            pressure: 0,
            has_fallen: false,
        }
    }
}

/// Users' files hold these names. Never change one, nor a default.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Adventure")]
struct Stored {
    health: u8,
    hearts: u8,
    gems: u32,
    /// In a file without it, sixty gems have sharpened the sword.
    #[serde(default)]
    is_sharp: Option<bool>,
    potions: u32,
    deaths: u32,
    seconds: f32,
    opened: BTreeSet<usize>,
    defeated: BTreeSet<usize>,
    /// It has at most one entry, for the fight under way. Its key means nothing.
    wounds: BTreeMap<usize, u8>,
    #[serde(default)]
    scars: BTreeMap<usize, u8>,
    explored: BTreeSet<Tile>,
    #[serde(default)]
    gear: Gear,
    #[serde(default)]
    pressure: i8,
    #[serde(default)]
    has_fallen: bool,
    #[serde(default)]
    favours: BTreeMap<usize, Progress>,
}

impl From<Adventure> for Stored {
    fn from(adventure: Adventure) -> Self {
        let Adventure { health, hearts, gems, is_sharp, potions, deaths, seconds, boss_wounds, gear, .. } = adventure;
        let Adventure { opened, defeated, scars, explored, pressure, has_fallen, favours, .. } = adventure;
        let wounds = (boss_wounds > 0).then_some((0, boss_wounds)).into_iter().collect();
        Self {
            health,
            hearts,
            gems,
            is_sharp: Some(is_sharp),
            favours,
            potions,
            deaths,
            seconds,
            opened,
            defeated,
            wounds,
            scars,
            explored,
            gear,
            pressure,
            has_fallen,
        }
    }
}

impl TryFrom<Stored> for Adventure {
    type Error = &'static str;

    fn try_from(stored: Stored) -> Result<Self, Self::Error> {
        let Stored { health, hearts, gems, is_sharp, potions, deaths, seconds, gear, .. } = stored;
        let Stored { opened, defeated, wounds, scars, explored, pressure, has_fallen, favours, .. } = stored;
        let is_possible = (1..=MAX_HEARTS).contains(&hearts)
            && health <= 2 * hearts
            && [gems, potions, deaths].iter().all(|&count| count < 1 << 30)
            && (0.0..f32::INFINITY).contains(&seconds);
        if !is_possible {
            return Err("no hero can have such hearts, gems or time");
        }
        let boss_wounds = wounds.into_values().next_back().unwrap_or(0);
        Ok(Self {
            health,
            hearts,
            gems,
            is_sharp: is_sharp.unwrap_or(gems >= 60),
            favours,
            potions,
            deaths,
            seconds,
            opened,
            defeated,
            boss_wounds,
            scars,
            explored,
            gear,
            pressure,
            has_fallen,
        })
    }
}
