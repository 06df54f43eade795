//! What is worth leaving the road for, and the quests of dungeons.

use super::Spot;
use crate::lore::Picture;

/// Something worth leaving the road for. It stands on an open tile.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Find {
    /// What it holds, or is.
    pub prize: Prize,
    /// Where it stands.
    pub at: Spot,
    /// In the taxonomy, if it is an ally.
    pub kind: String,
}

/// What a [`Find`] gives. What that is worth is for the game to say.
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
    /// It heals a little.
    Food,
    /// They make the hero faster.
    Boots,
    /// It turns some blows.
    Armour,
    /// A better weapon.
    Blade,
    /// An ally who fights.
    Companion,
    /// An ally who carries the hero.
    Mount,
    /// An ally who heals.
    Healer,
    /// The map of its dungeon.
    Map,
}

/// A dungeon with a reward at its end.
#[derive(Clone, Debug, PartialEq)]
pub struct Quest {
    /// As a player reads it.
    pub title: String,
    pub(crate) grammar: String,
    /// As its shapes.
    pub(crate) design: String,
    /// The door of a side quest. The story itself is played in a dungeon that has none.
    pub entrance: Option<Spot>,
    /// Indices into the world's encounters.
    pub enemies: std::ops::Range<usize>,
    /// How many of those must be defeated first. A dungeon that has locks asks for none.
    pub quota: usize,
    /// An index into the world's finds.
    pub reward: usize,
}

/// Which art draws a find: a sprite's name, or a kind for its icon or its figure.
pub(crate) enum Appearance<'a> {
    Sprite(&'a str),
    Icon(&'a str),
    Figure(&'a str),
}

impl Find {
    /// What it looks like. A chest's frame 1 is open.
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
