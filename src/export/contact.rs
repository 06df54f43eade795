//! Many worlds side by side, for a designer to pick a seed.

use super::legend::{GOLD, INK, PAPER};
use super::overview;
use super::picture::land;
use crate::base::grid::{Tile, TileRect};
use crate::lore::Lore;
use crate::lore::art::Pixmap;
use crate::world::GameWorld;

/// The side of a thumbnail, and what a card adds around and below it.
const SIDE: i32 = 256;
const MARGIN: i32 = 8;
const CAPTION: i32 = 40;

/// The land with a dot for each place, as large as fits. The first place is white.
pub(crate) fn thumbnail(world: &GameWorld, lore: &Lore) -> Pixmap {
    let (full, shown) = (overview(&world.maps[0], lore), land(&world.maps[0]));
    let span = shown.width().max(shown.height());
    let corner = shown.centre() - Tile::new(span / 2, span / 2);
    let mut image = Pixmap::new(SIDE as u32, SIDE as u32);
    for Tile { x, y } in (TileRect { min: Tile::default(), max: Tile::new(SIDE - 1, SIDE - 1) }).tiles() {
        let tile = shown.nearest(corner + Tile::new(x * span / SIDE, y * span / SIDE));
        image.blend(x, y, full.get(tile.x, tile.y));
    }
    for (index, place) in world.places.iter().enumerate() {
        let Tile { x, y } = (world.outdoors(place.at) - corner) * SIDE;
        image.fill(x / span - 4, y / span - 4, 9, 9, INK);
        image.fill(x / span - 2, y / span - 2, 5, 5, if index == 0 { PAPER } else { GOLD });
    }
    image
}

/// The bytes of a PNG file. Each card has a heading, a line of small print, and a thumbnail unless it failed.
pub(crate) fn contact_sheet(cards: &[([String; 2], Option<&Pixmap>)], lore: &Lore) -> Vec<u8> {
    let columns = (cards.len() * 3 / 2).isqrt().clamp(cards.len().clamp(1, 4), 40);
    let font = lore.font();
    let pitch = Tile::new(SIDE + MARGIN, SIDE + MARGIN + CAPTION);
    let (width, height) = (columns as i32 * pitch.x + MARGIN, cards.len().div_ceil(columns) as i32 * pitch.y + MARGIN);
    let mut image = Pixmap::new(width as u32, height as u32);
    image.fill(0, 0, width, height, INK);
    for (index, ([heading, note], thumbnail)) in cards.iter().enumerate() {
        let (x, y) = (MARGIN + (index % columns) as i32 * pitch.x, MARGIN + (index / columns) as i32 * pitch.y);
        if let Some(thumbnail) = &thumbnail {
            image.blit(thumbnail, x, y);
        }
        font.write(&mut image, heading, (x, y + SIDE + 2), 2, GOLD);
        font.write(&mut image, note, (x, y + SIDE + 26), 1, PAPER);
    }
    image.to_png()
}
