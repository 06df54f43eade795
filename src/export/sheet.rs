//! Maps side by side in one picture, each under its name.

use super::legend::{INK, PAPER};
use super::scene;
use crate::lore::Lore;
use crate::lore::art::{Pixmap, TILE};
use crate::world::Map;

/// The bytes of a PNG file. A single map has no name on it.
pub(crate) fn sheet(maps: &[Map], lore: &Lore) -> Vec<u8> {
    let side = |of: fn(&Map) -> i32| maps.iter().map(of).max().unwrap_or(1) * TILE as i32;
    let (width, height) = (side(|map| map.width), side(|map| map.height));
    let columns = (1..).find(|columns| columns * columns >= maps.len()).unwrap_or(1) as i32;
    let rows = (maps.len() as i32 + columns - 1) / columns;
    let mut image = Pixmap::new((columns * width) as u32, (rows.max(1) * height) as u32);
    image.fill(0, 0, columns * width, rows * height, INK);
    let font = lore.font();
    for (index, map) in (0..).zip(maps) {
        let (left, top) = (index % columns * width, index / columns * height);
        image.blit(&scene::draw_bare(map, lore), left, top);
        if maps.len() > 1 {
            font.write(&mut image, &map.name, (left + (width - font.width(&map.name) as i32) / 2, top + 2), 1, PAPER);
        }
    }
    image.to_png()
}
