//! How dark each tile of a map is: at night, or in a cave.

use crate::base::grid::{Layer, Tile, TileRect};
use crate::lore::art::{Pixmap, TILE};
use crate::lore::{Lore, Shade};
use crate::world::{Map, view};

/// The lighting of a dark map: the shade that lies over it, and how far its lamps lift that shade from each tile.
///
/// Get it from [`Map::light`](view::Map::light). To draw it, cover each tile with the [`shade`](Self::shade), and
/// multiply the shade's opacity by one minus the tile's [`glow`](Self::glow).
#[derive(Clone)]
pub struct Light {
    shade: Shade,
    /// From 0 for no light to 255 for enough to lift all of the shade.
    glow: Layer<u8>,
}

impl view::Map<'_> {
    /// Works out the lighting of the map, or returns `None` if the map is not dark. It looks at every prop, so keep the
    /// result.
    pub fn light(self, lore: &Lore) -> Option<Light> {
        Light::of(self.data(), lore)
    }
}

impl Light {
    /// The red, green, blue and opacity of the shade where no light falls.
    pub fn shade(&self) -> [u8; 4] {
        self.shade.into()
    }

    pub(super) fn of(map: &Map, lore: &Lore) -> Option<Self> {
        let shade = map.shade?;
        let mut glow = Layer::new(map.width, map.height, 0_u8);
        let decorations: Vec<_> = map.decorations.iter().map(|name| lore.decoration(name)).collect();
        for prop in &map.props {
            let lamp = decorations[usize::from(prop.decoration)];
            let middle = prop.at + Tile::new(i32::from(lamp.size.0) / 2, 0);
            let reach = i32::from(lamp.glow);
            if reach == 0 {
                continue;
            }
            for tile in TileRect::around(middle, reach, reach).clipped_to(map.bounds()).tiles() {
                let brightness = Self::brightness((tile.squared_distance(middle) as f32).sqrt(), reach as f32);
                glow.set(tile, glow.get(tile).max((255.0 * brightness) as u8));
            }
        }
        Some(Self { shade, glow })
    }

    /// How bright a lamp makes a spot that is `distance` tiles away, from 0 to 1, if its light carries `reach` tiles.
    /// Use it to make a light of your own, such as one around the hero, look like the lamps.
    pub fn brightness(distance: f32, reach: f32) -> f32 {
        (1.3 * (1.0 - distance / reach)).clamp(0.0, 0.9)
    }

    /// How much of the shade the lamps lift from a tile, from 0 to 1.
    pub fn glow(&self, tile: Tile) -> f32 {
        f32::from(self.glow.get(tile)) / 255.0
    }

    /// Lays the shade over a picture of the map, in which `shrink` pixels each way have become one.
    pub(super) fn darken(&self, image: &mut Pixmap, shrink: i32) {
        let (red, green, blue, opacity) = self.shade;
        let tiles = |pixel: i32| (pixel * shrink) as f32 / TILE as f32 - 0.5;
        for pixel in
            (TileRect { min: Tile::default(), max: Tile::new(image.width as i32 - 1, image.height as i32 - 1) }).tiles()
        {
            // The dark around a cave stays as black as the picture around it.
            if image.get(pixel.x, pixel.y) == [0, 0, 0, 255] {
                continue;
            }
            let (x, y) = (tiles(pixel.x), tiles(pixel.y));
            let corner = Tile::new(x.floor() as i32, y.floor() as i32);
            let mix = |from: f32, to: f32, share: f32| from + (to - from) * (share - share.floor());
            let row =
                |down: i32| mix(self.glow(corner + Tile::new(0, down)), self.glow(corner + Tile::new(1, down)), x);
            let cover = f32::from(opacity) * (1.0 - mix(row(0), row(1), y));
            image.blend(pixel.x, pixel.y, [red, green, blue, cover as u8]);
        }
    }
}
