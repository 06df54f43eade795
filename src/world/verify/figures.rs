//! Each character and thing stands where the story says.

use super::{Verifier, VerifyError};
use crate::story::{Fact, NounId};
use crate::world::{Figure, Spot};
use std::collections::BTreeMap;

impl Verifier<'_> {
    /// When the world begins, each noun that is at a place has one figure there, and no other has any.
    pub(super) fn figures_stand_right(&self) -> Result<(), VerifyError> {
        let mut unclaimed: BTreeMap<NounId, Vec<Spot>> = BTreeMap::new();
        for &Figure { noun, at } in &self.world.figures {
            unclaimed.entry(noun).or_default().push(at);
        }
        for fact in self.world.director().facts() {
            let Fact::At(noun, place) = *fact else { continue };
            let Some(place) = self.world.venue_for(noun, place).filter(|_| noun != self.world.story.hero) else {
                continue;
            };
            let spots = unclaimed.entry(noun).or_default();
            let is_there = |spot: &Spot| spot.map == place.at.map && place.venue.contains(spot.tile);
            let Some(index) = spots.iter().position(is_there) else {
                let found = spots.first().map_or("is nowhere".to_owned(), |spot| format!("stands at {spot}"));
                let why = format!("{found}, but the story has it at `{}`", self.name(place.noun));
                return Err(VerifyError::Misplaced { what: self.name(noun), why });
            };
            spots.remove(index);
        }
        match unclaimed.iter().find_map(|(&noun, spots)| Some((noun, spots.first()?))) {
            Some((noun, spot)) => {
                let why = format!("stands at {spot}, but the story has no such figure there");
                Err(VerifyError::Misplaced { what: self.name(noun), why })
            }
            None => Ok(()),
        }
    }
}
