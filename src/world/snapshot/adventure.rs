//! The hero's fortunes in the reference game.

use super::format_1;
use crate::base::grid::Tile;
use crate::story::PointId;
use crate::world::GameWorld;
#[cfg(feature = "game")]
use bevy::prelude::{Component, Reflect, ReflectComponent};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::collections::{BTreeMap, BTreeSet};

pub(crate) const MAX_HEARTS: u8 = 12;

/// On the entity of the world that the reference game is played in: the hero's fortunes.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "game", derive(Component, Reflect), reflect(Component))]
#[cfg_attr(feature = "game", type_path = "bevy_storyworld::saved::adventure")]
pub struct Adventure {
    /// In half hearts.
    pub(crate) health: u8,
    pub(crate) hearts: u8,
    pub(crate) gems: u32,
    /// The gems that have been paid out.
    pub(crate) spent: u32,
    pub(crate) potions: u32,
    pub(crate) deaths: u32,
    pub(crate) seconds: f32,
    /// Indices into the world's finds and encounters.
    pub(crate) opened: BTreeSet<usize>,
    pub(crate) defeated: BTreeSet<usize>,
    /// A boss keeps its wounds when the hero falls, so that anyone can win in the end.
    #[cfg_attr(feature = "game", reflect(ignore))]
    pub(crate) wounds: BTreeMap<PointId, u8>,
    /// So does a rare enemy, by the index of its encounter.
    pub(crate) scars: BTreeMap<usize, u8>,
    /// The cells of fog that have lifted.
    #[cfg_attr(feature = "game", reflect(ignore))]
    pub(crate) explored: BTreeSet<Tile>,
    pub(crate) gear: Gear,
}

/// What dungeons have given the hero.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "game", derive(Reflect))]
#[cfg_attr(feature = "game", type_path = "bevy_storyworld::saved::adventure")]
pub(crate) struct Gear {
    /// Each swing throws one.
    pub darts: u8,
    /// The blows that it will still turn.
    pub armour: u8,
    /// The hits that will still do more damage.
    pub blade: u8,
    pub has_boots: bool,
}

impl Adventure {
    pub(super) fn is_possible_in(&self, world: &GameWorld) -> bool {
        (1..=MAX_HEARTS).contains(&self.hearts)
            && self.health <= 2 * self.hearts
            && [self.gems, self.spent, self.potions, self.deaths].iter().all(|&count| count < 1 << 30)
            && (0.0..f32::INFINITY).contains(&self.seconds)
            && self.opened.iter().all(|&find| find < world.finds.len())
            && self.defeated.iter().chain(self.scars.keys()).all(|&enemy| enemy < world.encounters.len())
    }
}

impl Default for Adventure {
    fn default() -> Self {
        Self {
            health: 8,
            hearts: 4,
            gems: 0,
            spent: 0,
            potions: 0,
            deaths: 0,
            seconds: 0.0,
            opened: Default::default(),
            defeated: Default::default(),
            wounds: Default::default(),
            scars: Default::default(),
            explored: Default::default(),
            gear: Default::default(),
        }
    }
}

impl Serialize for Adventure {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        format_1::Adventure::from(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Adventure {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        format_1::Adventure::deserialize(deserializer).map(Self::from)
    }
}
