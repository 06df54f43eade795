//! A world as one picture, with its places labelled and its plot points numbered.

use super::legend::{INK, Label, Lettering};
use super::{insides, scene};
use crate::base::grid::{Tile, TileRect};
use crate::lore::Lore;
use crate::lore::art::{Pixmap, TILE};
use crate::story::{NounId, PlotPoint};
use crate::world::{GameWorld, Landmark, Map};

const SIDE: i32 = TILE as i32;
/// The longest side of the land, in pixels.
const MAX_SIDE: i32 = 4096;
/// The tiles of open sea that are shown around the land.
const BORDER: i32 = 4;
/// Room for the legend below a tiny world.
const MIN_WIDTH: i32 = 640;
/// About what a building covers, from the tile before its door.
const BUILDING: TileRect = TileRect { min: Tile::new(-3, -6), max: Tile::new(3, -1) };

/// The part of a map that is not just sea or dark.
pub(super) fn land(map: &Map) -> TileRect {
    let land = TileRect::enclosing(map.ground.entries().map(|(tile, _)| tile));
    land.map_or(map.bounds(), |land| land.grown(BORDER).clipped_to(map.bounds()))
}

impl GameWorld {
    /// The bytes of a PNG file that shows the world in the game's art, with each place labelled and the plot
    /// points numbered where they happen, the inside of each building and side quest, and a legend. A large world is scaled down.
    pub fn picture(&self, lore: &Lore) -> Vec<u8> {
        let mut world = std::borrow::Cow::Borrowed(self);
        for edit in self.state_edits(&self.states(self.director().history(), lore), lore) {
            world.to_mut().apply(&edit);
        }
        world.picture_as_it_stands(lore)
    }

    fn picture_as_it_stands(&self, lore: &Lore) -> Vec<u8> {
        let shown = land(&self.maps[0]);
        let (full_width, full_height) = (shown.width() * SIDE, shown.height() * SIDE);
        let shrink = (full_width.max(full_height) as u32).div_ceil(MAX_SIDE as u32).next_power_of_two() as i32;
        let is_building = |map: &usize| self.places.iter().any(|place| place.at.map == *map);
        let (buildings, dungeons): (Vec<usize>, Vec<usize>) = (1..self.maps.len()).partition(is_building);
        // A small land must not shrink a large building.
        let widest = buildings.iter().map(|&map| self.maps[map].width * SIDE).fold(MIN_WIDTH, i32::max).min(MAX_SIDE);
        let (width, height) = ((full_width / shrink).max(widest), full_height / shrink);

        // Letters stay about a pixel thick when the whole picture is fitted to a screen.
        let screens = (width as f32 / 1100.0).max(height as f32 / 750.0);
        let crowding = if self.places.len() > 40 { 0.6 } else { 1.0 };
        let lettering =
            Lettering { font: lore.font(), scale: ((screens * crowding).ceil() as i32).clamp(1, width / 300) };
        let [insides, dungeons] = [buildings, dungeons].map(|maps| insides::draw(self, &maps, lore, width));
        let legend = lettering.legend(&self.story, width);

        let mut image = Pixmap::new(width as u32, height as u32 + insides.height + dungeons.height + legend.height);
        image.fill(0, 0, width, height, INK);
        let left = (width - full_width / shrink) / 2;
        let [x, y, across, down] =
            [shown.min.x * SIDE, shown.min.y * SIDE, full_width, full_height].map(|it| (it / shrink) as u32);
        image.blit(&scene::draw(self, 0, lore, shrink).crop(x, y, across, down), left, 0);
        lettering.label(&mut image, &self.labels(0, Tile::new(left - x as i32, -(y as i32)), shrink));
        let mut top = height;
        for part in [&insides, &dungeons, &legend] {
            image.blit(part, 0, top);
            top += part.height as i32;
        }
        image.to_png()
    }

    /// A warning that names the letters which [`GameWorld::picture`] cannot draw, if there are any.
    #[cfg(feature = "cli")]
    pub(crate) fn missing_letters(&self, lore: &Lore) -> Option<String> {
        let headings: Vec<String> =
            (0..self.maps.len()).flat_map(|map| self.landmarks(map)).map(|it| it.heading).collect();
        lore.font()
            .lacks(headings.iter().map(String::as_str).chain(self.story.plot_points()).chain([self.story.title()]))
    }

    /// For a map whose top left corner is at the pixel `corner`.
    pub(super) fn labels(&self, map: usize, corner: Tile, shrink: i32) -> Vec<Label> {
        let scenes = self.story.scenes();
        let label = |Landmark { heading, at, places }: Landmark| {
            let here = (1..).zip(&scenes).filter(|(_, point)| places.contains(&self.shown_at(point)));
            let venue = self.place(places[0]).filter(|place| place.at.map == map).map(|place| place.venue);
            let TileRect { min, max } = venue.unwrap_or(BUILDING.moved(at));
            let pixel = |tile: Tile| corner + Tile::new(tile.x * SIDE / shrink, tile.y * SIDE / shrink);
            let subject = TileRect { min: pixel(min), max: pixel(max + Tile::new(1, 1)) };
            Label { name: heading, numbers: here.map(|(number, _)| number).collect(), subject }
        };
        self.landmarks(map).into_iter().map(label).collect()
    }

    /// A lock can be opened from several sides, so that plot point is shown at the place behind it.
    pub(super) fn shown_at(&self, point: &PlotPoint) -> NounId {
        let opened = point.roles.values().copied().find(|&role| point.unlocks && self.place(role).is_some());
        opened.or(point.destination).unwrap_or(point.place)
    }
}
