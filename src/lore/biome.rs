//! The nine kinds of land and water.

use serde::Deserialize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
pub(crate) enum Biome {
    #[default]
    DeepOcean,
    Ocean,
    Coast,
    Lake,
    Plains,
    Forest,
    Hills,
    WoodedHills,
    Mountain,
}

/// For each biome: PlotMap's tag, how a sentence says it, the other words for it, and its colour on a chart.
const FACTS: [(&str, &str, &[&str], [u8; 3]); 9] = [
    ("DEEPOCEAN", "the deep ocean", &["deepsea"], [0x1e, 0x3c, 0x8c]),
    ("OCEAN", "the ocean", &["sea"], [0x32, 0x78, 0xc8]),
    ("COAST", "the coast", &["beach", "shore"], [0xee, 0xd6, 0x96]),
    ("LAKE", "the lake", &["lakes"], [0x64, 0xc8, 0xf0]),
    ("PLAINS", "the plains", &["plain", "grassland"], [0x96, 0xd2, 0x5a]),
    ("FOREST", "the forest", &["forests", "woods"], [0x28, 0x82, 0x3c]),
    ("HILLS", "the hills", &["hill"], [0xb4, 0xa0, 0x50]),
    ("WOODED_HILLS", "the wooded hills", &["woodedhill"], [0x5a, 0x64, 0x28]),
    ("MOUNTAIN", "the mountains", &["mountains"], [0x8c, 0x8c, 0x8c]),
];

impl Biome {
    /// What cannot be seen through.
    pub const OPAQUE: [Biome; 4] = [Biome::Forest, Biome::Hills, Biome::WoodedHills, Biome::Mountain];

    pub const ALL: [Biome; 9] = [
        Biome::DeepOcean,
        Biome::Ocean,
        Biome::Coast,
        Biome::Lake,
        Biome::Plains,
        Biome::Forest,
        Biome::Hills,
        Biome::WoodedHills,
        Biome::Mountain,
    ];

    /// As PlotMap's files spell it.
    pub fn tag(self) -> &'static str {
        FACTS[self as usize].0
    }

    pub fn label(self) -> &'static str {
        FACTS[self as usize].1
    }

    pub fn colour(self) -> [u8; 3] {
        FACTS[self as usize].3
    }

    pub fn from_tag(tag: &str) -> Option<Biome> {
        Self::ALL.into_iter().find(|biome| biome.tag() == tag)
    }

    /// The biome that a person means, in any case and with any marks between the words.
    pub fn from_word(word: &str) -> Option<Biome> {
        let bare = |text: &str| text.to_lowercase().replace(|letter: char| !letter.is_alphanumeric(), "");
        let word = bare(word);
        Self::ALL.into_iter().find(|&biome| bare(biome.tag()) == word || FACTS[biome as usize].2.contains(&&*word))
    }

    /// Each biome as a story or a legend names it, for error messages.
    pub fn words() -> String {
        Self::ALL.map(|biome| biome.label().trim_start_matches("the ").replace(' ', "-")).join(", ")
    }

    pub fn is_water(self) -> bool {
        matches!(self, Biome::DeepOcean | Biome::Ocean | Biome::Lake)
    }
}
