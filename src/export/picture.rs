//! A world as one picture, with its places labelled and its plot points numbered.

use super::legend::{INK, Label, Lettering};
use super::scene;
use crate::art::{Pixmap, TILE};
use crate::story::{NounId, PlotPoint};
use crate::{GameWorld, Lore};

const SIDE: i32 = TILE as i32;
/// The longest side of the maps together, in pixels.
const MAX_SIDE: i32 = 4096;
/// Room for the legend below a tiny world.
const MIN_WIDTH: i32 = 640;
/// Tiles between two maps.
const GAP: i32 = 2;

impl GameWorld {
    /// The bytes of a PNG file that shows the world in the game's art, with each place labelled,
    /// the plot points numbered where they happen, and a legend. A large world is scaled down.
    pub fn picture(&self, lore: &Lore) -> Vec<u8> {
        // The maps stand one below the other.
        let mut tops = vec![0];
        for map in &self.maps {
            tops.push(tops[tops.len() - 1] + map.height + GAP);
        }
        let full_width = self.maps.iter().map(|map| map.width * SIDE).max().unwrap_or(0);
        let full_height = (tops[self.maps.len()] - GAP).max(0) * SIDE;
        let shrink = (full_width.max(full_height) as u32).div_ceil(MAX_SIDE as u32).next_power_of_two() as i32;
        let (width, height) = ((full_width / shrink).max(MIN_WIDTH), full_height / shrink);

        // Letters stay about a pixel thick when the whole picture is fitted to a screen.
        let screens = (width as f32 / 1100.0).max(height as f32 / 750.0);
        let crowding = if self.places.len() > 40 { 0.6 } else { 1.0 };
        let lettering =
            Lettering { font: lore.art.font(), scale: ((screens * crowding).ceil() as i32).clamp(1, width / 300) };
        let legend = lettering.legend(&self.story, width);

        let mut image = Pixmap::new(width as u32, height as u32 + legend.height);
        image.fill(0, 0, width, height, INK);
        let corner = |map: usize| ((width - self.maps[map].width * SIDE / shrink) / 2, tops[map] * SIDE / shrink);
        for map in 0..self.maps.len() {
            image.blit(&scene::draw(self, map, lore, shrink), corner(map).0, corner(map).1);
        }
        let labels = self.places.iter().map(|place| {
            let (left, top) = corner(place.at.map);
            let points = (1..).zip(self.story.scenes());
            let here = points.filter(|(_, point)| self.shown_at(point) == place.noun);
            Label {
                name: heading(&self.story.noun(place.noun).label),
                numbers: here.map(|(number, _)| number).collect(),
                anchor: (left + (place.at.tile.x * SIDE + SIDE / 2) / shrink, top + place.stage.max.y * SIDE / shrink),
            }
        });
        lettering.label(&mut image, &labels.collect::<Vec<_>>());
        image.blit(&legend, 0, height);
        image.to_png()
    }

    /// A lock can be opened from several sides, so that plot point is shown at the place behind it.
    fn shown_at(&self, point: &PlotPoint) -> NounId {
        let opened = point.roles.values().copied().find(|&role| point.unlocks && self.place(role).is_some());
        opened.or(point.destination).unwrap_or(point.place)
    }
}

/// `the old mill` as a map would print it: `Old mill`.
fn heading(label: &str) -> String {
    let mut letters = label.strip_prefix("the ").unwrap_or(label).chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
