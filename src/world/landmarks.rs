//! What to write on a picture of one of a world's maps.

use super::GameWorld;
use crate::base::grid::Tile;
use crate::lore::template::capitalised;
use crate::story::NounId;

/// A place on its own map, or a building as its door on the land.
pub(crate) struct Landmark {
    pub heading: String,
    /// The tile below which the heading covers least.
    pub at: Tile,
    pub places: Vec<NounId>,
}

impl GameWorld {
    /// The name of a later map as a player reads it.
    pub(crate) fn map_heading(&self, map: usize) -> String {
        let name = &self.maps[map].name;
        let place = self.places.iter().find(|place| place.name == *name);
        place.map_or_else(|| capitalised(&name.replace(['-', '_'], " ")), |place| self.story.noun(place.noun).heading())
    }

    pub(crate) fn landmarks(&self, map: usize) -> Vec<Landmark> {
        let mut landmarks: Vec<Landmark> = Vec::new();
        for place in self.places.iter().filter(|place| place.at.map == map) {
            let at = Tile::new(place.at.tile.x, place.venue.max.y - 1);
            landmarks.push(Landmark { heading: self.story.noun(place.noun).heading(), at, places: vec![place.noun] });
        }
        for room in self.places.iter().filter(|place| map == 0 && place.at.map > 0) {
            let heading = self.map_heading(room.at.map);
            let at = self.outdoors(room.at) + Tile::new(0, 1);
            // A building whose yard is a place shares the label of that.
            let is_yard = |known: &Landmark| self.story.noun(known.places[0]).name == self.maps[room.at.map].name;
            match landmarks.iter_mut().find(|known| known.at == at || is_yard(known)) {
                Some(known) => known.places.push(room.noun),
                None => landmarks.push(Landmark { heading, at, places: vec![room.noun] }),
            }
        }
        landmarks
    }
}
