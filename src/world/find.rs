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

/// Which art draws a find: a sprite's name, or a kind for its icon or its figure.
pub(crate) enum Appearance<'a> {
    Sprite(&'a str),
    Icon(&'a str),
    Figure(&'a str),
}

impl Find {
    /// The picture to show for the find. For a chest, frame 0 is shut and frame 1 is open.
    pub fn picture(&self) -> Picture {
        match self.appearance() {
            Appearance::Sprite(name) => Picture::Sprite(name.to_owned()),
            Appearance::Icon(kind) => Picture::Icon { kind: kind.to_owned(), name: kind.to_owned() },
            Appearance::Figure(kind) => Picture::Figure { kind: kind.to_owned(), name: kind.to_owned(), evil: false },
        }
    }

    pub(crate) fn appearance(&self) -> Appearance<'_> {
        match self.prize {
            Prize::Gems(_) | Prize::Potion => Appearance::Sprite("treasure-chest"),
            Prize::Shrine => Appearance::Sprite("shrine"),
            Prize::Reward => Appearance::Sprite("great-chest"),
            Prize::Darts => Appearance::Icon("dagger"),
            Prize::Map => Appearance::Icon("map"),
            Prize::Ore => Appearance::Icon("gold"),
            Prize::Food => Appearance::Icon("meat"),
            Prize::Boots => Appearance::Icon("boots"),
            Prize::Armour => Appearance::Icon("armour"),
            Prize::Blade => Appearance::Icon("axe"),
            Prize::Mount => Appearance::Icon(&self.kind),
            Prize::Companion | Prize::Healer => Appearance::Figure(&self.kind),
        }
    }
}
