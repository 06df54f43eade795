//! What is worth leaving the road for, and the quests of dungeons.

use super::Spot;
use crate::lore::Picture;

/// A reward that is no part of the story, such as a chest, a shrine or an ally.
/// [`GameWorld::finds`](crate::GameWorld::finds) lists them, and it is up to the game to spawn them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Find {
    /// What the player gets from it.
    pub prize: Prize,
    /// The open tile on which it stands.
    pub at: Spot,
    /// If it is an ally, that ally's kind in the lore's taxonomy. Otherwise this is empty.
    pub kind: String,
}

/// What a [`Find`] gives. It is up to the game what each is worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Prize {
    /// A chest of this many gems.
    Gems(u16),
    /// A chest with a potion.
    Potion,
    /// A shrine at the end of a side path, which gives one more heart.
    Shrine,
    /// The chest at the end of a quest.
    Reward,
    /// Knives to throw.
    Darts,
    /// A vein of gems.
    Ore,
    /// Food, which heals a little.
    Food,
    /// Boots, which make the hero faster.
    Boots,
    /// Armour, which turns some blows.
    Armour,
    /// A better weapon.
    Blade,
    /// An ally who fights.
    Companion,
    /// An ally who carries the hero.
    Mount,
    /// An ally who heals.
    Healer,
    /// The map of the dungeon that it lies in.
    Map,
}

/// The challenge of one dungeon, which is to win the reward at its end.
/// [`GameWorld::dungeon_quests`](crate::GameWorld::dungeon_quests) lists them.
///
/// These are made by the generator. For the quests that a story's writer has written, see `StoryState::quests`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Quest {
    /// The name of the dungeon, as a player reads it.
    pub title: String,
    pub(crate) grammar: String,
    /// As its shapes.
    pub(crate) design: String,
    /// The door that leads into the dungeon from the land. It is `None` for the dungeon in which the story itself is
    /// played.
    pub entrance: Option<Spot>,
    /// The dungeon's enemies, as a range of indices into [`GameWorld::encounters`](crate::GameWorld::encounters).
    pub enemies: std::ops::Range<usize>,
    /// How many of the enemies must be defeated before the reward can be taken. It is 0 in a dungeon that has locks.
    pub quota: usize,
    /// The reward, as an index into [`GameWorld::finds`](crate::GameWorld::finds).
    pub reward: usize,
}

impl Find {
    /// The picture to show for the find. For a chest, frame 0 is shut and frame 1 is open.
    pub fn picture(&self) -> Picture {
        let sprite = |name: &str| Picture::Sprite(name.to_owned());
        let icon = |kind: &str| Picture::Icon { kind: kind.to_owned(), name: kind.to_owned() };
        match self.prize {
            Prize::Gems(_) | Prize::Potion => sprite("treasure-chest"),
            Prize::Shrine => sprite("shrine"),
            Prize::Reward => sprite("great-chest"),
            Prize::Darts => icon("dagger"),
            Prize::Map => icon("map"),
            Prize::Ore => icon("gold"),
            Prize::Food => icon("meat"),
            Prize::Boots => icon("boots"),
            Prize::Armour => icon("armour"),
            Prize::Blade => icon("axe"),
            Prize::Mount => icon(&self.kind),
            Prize::Companion | Prize::Healer => {
                Picture::Figure { kind: self.kind.clone(), name: self.kind.clone(), evil: false }
            }
        }
    }
}
