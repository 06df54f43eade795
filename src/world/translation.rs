//! A world as it is shown in another language.

use super::GameWorld;
use crate::base::language::Language;

impl GameWorld {
    /// Its story, and the names of its buildings, dungeons and their rooms, in a language. No name that is an id changes.
    #[must_use]
    pub fn translated(&self, language: &Language) -> GameWorld {
        let mut world = GameWorld { story: self.story.translated(language), ..self.clone() };
        for (index, map) in world.maps.iter_mut().enumerate().skip(1) {
            let heading = self.map_heading(index);
            if self.places.iter().all(|place| place.name != map.name) && language.get(&heading) != heading {
                map.name = language.get(&heading).to_owned();
            }
        }
        for text in world
            .quests
            .iter_mut()
            .map(|quest| &mut quest.title)
            .chain(world.chambers.iter_mut().map(|it| &mut it.name))
        {
            *text = language.get(text).to_owned();
        }
        world
    }
}
