//! A world as it is shown in another language.

use super::GameWorld;
use crate::base::language::Language;

impl GameWorld {
    /// Returns a copy of the world in which all that a player reads is in `language`: the story, and the names of
    /// buildings, dungeons and their rooms. Names that serve as ids stay as they are.
    ///
    /// In Bevy you do not need this. Put the [`Language`] on the world's entity instead.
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
