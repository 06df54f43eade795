//! What a caller asks of a world.

use super::Solver;
use super::error::GenerateError;
use super::extensions::Extensions;
use super::nesting::Nesting;
use super::terrain::Terrain;
use crate::lore::Lore;
use crate::lore::grammar::Grammar;
use crate::story::Story;
use crate::world::{Furnishing, Layout, Pins, Preferences};
#[cfg(feature = "server")]
use bevy::ecs::reflect::ReflectComponent;
use std::ops::RangeInclusive;
use std::str::FromStr;

/// Everything but the story and the lore that decides what a world is like.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The same seed gives the same world.
    pub seed: u64,
    /// How places are arranged.
    pub layout: Layout,
    /// How the player likes to play.
    pub preferences: Preferences,
    /// How large each region of the overworld is.
    pub region: RegionSize,
    /// How rooms are furnished.
    pub furnishing: Furnishing,
    /// The plot point at which the world begins, counted from 1. Both 0 and 1 are the start, and one
    /// more than the last is the end. In a story space, they are counted along one short story.
    pub start_at: usize,
    /// The land of the `open` layout. Without one, it generates one that holds the story.
    pub terrain: Option<Terrain>,
    /// Where a designer has put places in the `open` layout.
    pub pins: Pins,
    /// Which grammar makes the dungeons.
    pub dungeons: Dungeons,
    /// Your own layout and passes, if you have any.
    pub extensions: Extensions,
    /// What places the stops of the `open` layout.
    pub(crate) solver: Solver,
}

/// Which dungeons a world has: the one of the `dungeon` layout, and those of side quests in the others.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "server", derive(bevy::ecs::component::Component, bevy::reflect::Reflect), reflect(Component))]
#[non_exhaustive]
#[cfg_attr(feature = "server", type_path = "bevy_storyworld::layout::dungeon")]
pub struct Dungeons {
    /// The name of a grammar in the lore. Without one, the seed picks.
    pub grammar: Option<String>,
    /// The design of the `dungeon` layout, as its shapes: `I_CR S_LT N4_R F_BC`. Without one, the grammar makes one.
    pub design: Option<String>,
}

impl Dungeons {
    /// The grammars to pick from.
    pub(crate) fn grammars<'a>(&self, lore: &'a Lore) -> Result<Vec<(&'a String, &'a Grammar)>, GenerateError> {
        let Some(name) = &self.grammar else { return Ok(lore.grammars.iter().collect()) };
        let known = || lore.grammars.keys().cloned().collect::<Vec<_>>().join(", ");
        let named = lore.grammars.get_key_value(name).map(|grammar| vec![grammar]);
        named.ok_or_else(|| GenerateError::UnknownGrammar { name: name.clone(), known: known() })
    }
}

impl FromStr for Layout {
    type Err = GenerateError;

    fn from_str(name: &str) -> Result<Self, GenerateError> {
        match name.to_ascii_lowercase().as_str() {
            "overworld" => Ok(Layout::Overworld),
            "rooms" => Ok(Layout::Rooms),
            "open" => Ok(Layout::Open),
            "dungeon" => Ok(Layout::Dungeon),
            _ => Err(GenerateError::UnknownLayout(name.to_owned())),
        }
    }
}

/// The tiles that one node of a layout takes up. A region grows if its place needs more room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "server", derive(bevy::ecs::component::Component, bevy::reflect::Reflect), reflect(Component))]
#[cfg_attr(feature = "server", type_path = "bevy_storyworld::settings")]
pub struct RegionSize {
    pub(crate) width: u32,
    pub(crate) height: u32,
}

impl RegionSize {
    /// Game Forge's regions: 3 x 3 screens of 34 x 16 tiles.
    pub const PAPER: Self = Self::new(102, 48);

    const SIDES: RangeInclusive<u32> = 16..=128;

    /// A size in tiles. [`generate`](crate::generate) refuses a side below 16 or above 128.
    pub const fn new(width: u32, height: u32) -> Self {
        Self { width, height }
    }
}

impl Default for RegionSize {
    /// About five seconds' walk across.
    fn default() -> Self {
        Self::new(28, 24)
    }
}

impl Settings {
    /// The settings that a story asks for with its `Layout:`, `Seed:` and slider lines. Where the story says nothing,
    /// you get the default values, and the layout that suits the story best.
    ///
    /// [`generate`](crate::generate()) looks only at the settings that it is given. So start from these if the story's
    /// own lines should count.
    ///
    /// ```
    /// # use bevy_storyworld::{Layout, Lore, Settings, Story};
    /// let story = Story::parse("Layout: rooms\nSeed: 7\n1. Take (elf, bow, forest)", &Lore::default())?;
    /// let settings = Settings::for_story(&story);
    /// assert_eq!((settings.layout, settings.seed), (Layout::Rooms, 7));
    /// # Ok::<(), bevy_storyworld::Mistakes>(())
    /// ```
    pub fn for_story(story: &Story) -> Self {
        Self { layout: Layout::suiting(story), ..Self::default() }.overruled_by(story)
    }

    /// These settings, but for what a story gives itself.
    pub(crate) fn overruled_by(mut self, story: &Story) -> Self {
        let given = &story.defaults;
        self.layout = given.layout.as_ref().and_then(|name| name.parse().ok()).unwrap_or(self.layout);
        self.seed = given.seed.unwrap_or(self.seed);
        let sliders = &mut self.preferences;
        sliders.size = given.size.unwrap_or(sliders.size);
        sliders.branchiness = given.branchiness.unwrap_or(sliders.branchiness);
        sliders.combat = given.combat.unwrap_or(sliders.combat);
        sliders.treasure = given.treasure.unwrap_or(sliders.treasure);
        self
    }

    /// A game's own layout fills the overworld.
    pub(super) fn layout_in_use(&self) -> Layout {
        if self.extensions.layout.is_some() { Layout::Overworld } else { self.layout }
    }

    /// A peaceful story has no enemies, and one that never leaves its building has no side paths either.
    pub(super) fn fitted_to(&self, story: &Story, nesting: &Nesting) -> Self {
        let mut fitted = Self { layout: self.layout_in_use(), ..self.clone() };
        let is_indoors = nesting.is_one_building() || story.setting.is_indoors();
        if is_indoors || story.setting.is_peaceful() {
            fitted.preferences.combat = 0.0;
        }
        if is_indoors {
            fitted.preferences.branchiness = 0.0;
        }
        fitted
    }

    pub(crate) fn check(&self) -> Result<(), GenerateError> {
        let Preferences { size, branchiness, combat, treasure } = self.preferences;
        let (least, most) = (*RegionSize::SIDES.start() as f32, *RegionSize::SIDES.end() as f32);
        let ranges = [
            ("size", size, 0.0, 1.0),
            ("branchiness", branchiness, 0.0, 1.0),
            ("combat", combat, 0.0, 1.0),
            ("treasure", treasure, 0.0, 1.0),
            ("clutter", self.furnishing.clutter, 0.0, 1.0),
            ("the region's width", self.region.width as f32, least, most),
            ("the region's height", self.region.height as f32, least, most),
        ];
        match ranges.into_iter().find(|&(_, value, least, most)| !(least..=most).contains(&value)) {
            Some((setting, value, least, most)) => Err(GenerateError::OutOfRange { setting, value, least, most }),
            None => Ok(()),
        }
    }
}
