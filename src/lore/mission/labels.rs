//! The words for what a room holds and what a door needs: plain ones, and the letters of the Video Game Level Corpus.

use super::{Feature, Item};

/// What one part of a door's label says.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Passage {
    Open,
    Needs(Item),
    OneWay,
    Stairs,
    /// It is opened from the room that it leads from.
    Shortcut,
    /// It shuts until the room that it leads from is cleared.
    Shutter,
    /// The room beyond can be seen, and not entered.
    Window,
}

/// Letters keep their case. Words have none, and a hyphen is as good as a space.
fn plain(label: &str) -> String {
    let label = label.trim();
    if label.chars().count() == 1 { label.to_owned() } else { label.to_lowercase().replace(['-', '_'], " ") }
}

/// `S1`, `switch`, `switch red` or `red switch`.
fn switch(label: &str) -> Option<Item> {
    let numbered = label.trim().strip_prefix('S').filter(|rest| rest.chars().all(|letter| letter.is_ascii_digit()));
    let words = plain(label);
    let mut named =
        ["switch", "lever"].into_iter().filter_map(|word| words.strip_prefix(word).or(words.strip_suffix(word)));
    let named = named
        .find(|rest| rest.is_empty() || rest.starts_with(' ') || rest.ends_with(' ') || rest.parse::<u32>().is_ok());
    numbered.or(named.filter(|rest| rest.trim() != "room")).map(|name| Item::Switch(name.trim().to_owned()))
}

impl Feature {
    pub fn labelled(label: &str) -> Option<Self> {
        Some(match plain(label).as_str() {
            "s" | "start" | "entrance" | "entry" => Self::Start,
            "t" | "goal" | "end" | "finish" | "triforce" => Self::Goal,
            "e" | "enemy" | "enemies" | "fight" | "monsters" => Self::Enemies,
            "m" | "ambush" | "miniboss" | "mini boss" => Self::Ambush,
            "b" | "boss" => Self::Boss,
            "p" | "puzzle" => Self::Puzzle,
            "trap" | "traps" | "spikes" => Self::Trap,
            "rest" => Self::Rest,
            "i" | "treasure" | "chest" | "loot" => Self::Treasure,
            "map" => Self::Map,
            "k" | "key" | "small key" => Self::Holds(Item::Key),
            "K" | "boss key" | "big key" => Self::Holds(Item::BossKey),
            "I" | "tool" | "item" | "key item" => Self::Holds(Item::Tool),
            "bomb" | "bombs" => Self::Holds(Item::Bombs),
            _ => Self::Holds(switch(label)?),
        })
    }
}

impl Passage {
    pub const WORDS: &str = "key, boss key, tool, bomb, switch NAME, one-way, shortcut, shutter, stairs or window";

    pub fn labelled(label: &str) -> Option<Self> {
        Some(match plain(label).as_str() {
            "" | "open" | "door" => Self::Open,
            "k" | "key" | "small key" | "locked" | "lock" | "locked door" | "key door" => Self::Needs(Item::Key),
            "K" | "boss key" | "big key" | "boss door" | "boss lock" => Self::Needs(Item::BossKey),
            "I" | "tool" | "item" | "key item" => Self::Needs(Item::Tool),
            "b" | "bomb" | "bombs" | "bombable" | "cracked" | "cracked wall" => Self::Needs(Item::Bombs),
            "one way" | "oneway" | "drop" | "ledge" => Self::OneWay,
            "stairs" => Self::Stairs,
            "shortcut" => Self::Shortcut,
            "l" | "shutter" | "soft lock" => Self::Shutter,
            "s" | "window" | "visible" => Self::Window,
            _ => Self::Needs(switch(label)?),
        })
    }
}
