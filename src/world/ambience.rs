//! The weather and the music of each part of a world.

use super::{GameWorld, Layout, Spot};
use crate::lore::{Lore, Weather};

/// The tunes of an environment that names none, and of what lies under ground.
const USUAL_TUNE: &str = "road";
const DUNGEON_TUNE: &str = "dungeon";

/// The weather and the music that belong to a spot, from [`GameWorld::ambience`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ambience<'a> {
    /// The weather there, if there is any. There is none under a roof.
    pub weather: Option<Weather>,
    /// The name of the tune to play there. [`Lore::music`] turns it into sound.
    pub tune: &'a str,
}

impl GameWorld {
    /// Finds the weather and the music for a spot. They follow from the kind of land there and from the story's
    /// setting, such as its season. A building has the music of the land around it.
    pub fn ambience<'a>(&self, spot: Spot, lore: &'a Lore) -> Ambience<'a> {
        let is_dark_inside = spot.map > 0 && self.maps.get(spot.map).is_some_and(|map| map.shade.is_some());
        if is_dark_inside || self.chambers.iter().any(|chamber| chamber.map == spot.map) {
            return Ambience { weather: None, tune: DUNGEON_TUNE };
        }
        let environment = self.locate(spot).and_then(|location| lore.environments.get(location.biome?));
        let of_season = self.story.setting.words().find_map(|word| lore.moods.get(word)?.weather);
        let has_sky = spot.map == 0 && !matches!(self.layout, Layout::Rooms | Layout::Dungeon);
        Ambience {
            weather: of_season.or(environment.and_then(|it| it.weather)).filter(|_| has_sky),
            tune: environment.and_then(|it| it.tune.as_deref()).unwrap_or(USUAL_TUNE),
        }
    }
}
