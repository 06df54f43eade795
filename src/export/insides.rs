//! A world's buildings or dungeons in rows, each over its name.

use super::legend::{Lettering, PAPER};
use super::scene;
use crate::base::grid::{Tile, TileRect};
use crate::lore::Lore;
use crate::lore::art::{Pixmap, TILE};
use crate::world::{GameWorld, shelve};

/// They are drawn smaller until they need no more pixels than this, from top to bottom.
const MAX_HEIGHT: i32 = 3072;
const BACKGROUND: [u8; 4] = [0, 0, 0, 255];

/// An image of this width of the maps with these indices. It has no height if there are none.
pub(super) fn draw(world: &GameWorld, indices: &[usize], lore: &Lore, width: i32) -> Pixmap {
    let maps = indices.iter().map(|&map| &world.maps[map]).collect::<Vec<_>>();
    let font = lore.font();
    let text_scale = |shrink: i32| if width > 1600 { 2 } else { (2 / shrink).max(1) };
    let shelves = |shrink: i32| {
        let caption = if shrink <= 4 { font.height as i32 * text_scale(shrink) } else { 0 };
        let sizes = maps.iter().map(|map| Tile::new(map.width, map.height) * TILE as i32);
        let areas = shelve(sizes.map(|size| Tile::new(size.x / shrink, size.y / shrink + caption)), width, 0);
        let whole = areas.iter().fold(TileRect::default(), |whole, area| whole.including(area.max));
        (shrink, caption, areas, whole)
    };
    let fitting =
        [1, 2, 4, 8].map(shelves).into_iter().find(|(.., it)| it.width() <= width && it.height() <= MAX_HEIGHT);
    let (shrink, caption, areas, whole) = fitting.unwrap_or_else(|| shelves(TILE as i32));
    let height = if maps.is_empty() { 0 } else { whole.height().min(MAX_HEIGHT) + caption };
    let mut image = Pixmap::new(width as u32, height as u32);
    image.fill(0, 0, width, height, BACKGROUND);
    let lettering = Lettering { font, scale: text_scale(shrink) };
    for (map, area) in indices.iter().copied().zip(areas).filter(|(_, area)| area.min.y < height) {
        let area = area.moved(Tile::new((width - whole.width()).max(0) / 2, 0));
        image.blit(&scene::draw(world, map, lore, shrink), area.min.x, area.min.y);
        let rooms = world.labels(map, area.min, shrink);
        if rooms.len() > 1 && shrink <= 2 {
            Lettering { font: lettering.font.clone(), scale: 1 }.label(&mut image, &rooms);
        }
        let name = world.map_heading(map);
        for line in
            lettering.wrap(&name, (area.width() / lettering.scale).max(1) as u32, 1).into_iter().filter(|_| caption > 0)
        {
            let left = area.centre().x - lettering.font.width(&line) as i32 * lettering.scale / 2;
            lettering.font.write(&mut image, &line, (left, area.max.y - caption), lettering.scale, PAPER);
        }
    }
    image
}
