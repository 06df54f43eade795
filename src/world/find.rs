//! What is worth leaving the road for, and the quests of dungeons.

use super::Spot;

/// Something worth leaving the road for. It stands on an open tile.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Find {
    pub prize: Prize,
    pub at: Spot,
    /// In the taxonomy, if it is an ally.
    pub kind: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prize {
    /// A chest of this many gems.
    Gems(u16),
    /// A chest with a potion.
    Potion,
    /// A shrine at the end of a side path, which gives one more heart.
    Shrine,
    /// The chest at the end of a quest.
    Reward,
    Darts,
    Ore,
    Food,
    Boots,
    Armour,
    Blade,
    Companion,
    Mount,
    Healer,
}

/// A dungeon: defeat a quota of its enemies, and win the reward at its end.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Quest {
    pub title: String,
    pub grammar: String,
    /// As its shapes.
    pub design: String,
    /// The door of a side quest. The story itself is played in a dungeon that has none.
    pub entrance: Option<Spot>,
    /// Indices into the encounters, and one into the finds.
    pub enemies: std::ops::Range<usize>,
    pub quota: usize,
    pub reward: usize,
}

/// Which art draws a find: a sprite's name, or a kind for its icon or its figure.
pub(crate) enum Appearance<'a> {
    Sprite(&'a str),
    Icon(&'a str),
    Figure(&'a str),
}

impl Find {
    pub fn appearance(&self) -> Appearance<'_> {
        match self.prize {
            Prize::Gems(_) | Prize::Potion => Appearance::Sprite("treasure-chest"),
            Prize::Shrine => Appearance::Sprite("shrine"),
            Prize::Reward => Appearance::Sprite("great-chest"),
            Prize::Darts => Appearance::Icon("dagger"),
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
