//! A map at one pixel a tile.

use crate::base::grid::Tile;

use crate::lore::art::Pixmap;
use crate::lore::{Form, Lore, Pixels, VOID};
use crate::world::{Map, view};

/// Indoors, a wall has about the colour of its floor, and a plan must tell them apart.
const INNER_WALL: [u8; 3] = [228, 222, 208];

impl view::Map<'_> {
    /// Paints the map at one pixel for each tile, which suits a minimap. A pixel has the colour of its ground, or of
    /// the prop that stands in the way there.
    pub fn overview(self, lore: &Lore) -> Pixels {
        overview(self.data(), lore).into()
    }
}

/// The ground's colours, with a dab for each decoration that stands in the way.
pub(crate) fn overview(map: &Map, lore: &Lore) -> Pixmap {
    let opaque = |[red, green, blue]: [u8; 3]| [red, green, blue, u8::MAX];
    let grounds: Vec<_> = map.grounds.iter().map(|name| opaque(lore.ground_colour(name))).collect();
    let mut image = Pixmap::new(map.width.max(0) as u32, map.height.max(0) as u32);
    for (x, y) in (0..map.height).flat_map(|y| (0..map.width).map(move |x| (x, y))) {
        image.blend(x, y, grounds.get(usize::from(map.ground.get(Tile::new(x, y)))).copied().unwrap_or_default());
    }
    let is_indoors = map.grounds.first().is_some_and(|ground| ground == VOID);
    let dab = |name: &String| {
        let decoration = lore.decoration(name);
        let colour = if is_indoors && decoration.form == Form::Wall { INNER_WALL } else { lore.sprite_colour(name)? };
        matches!(decoration.form, Form::Solid | Form::Wall).then(|| (decoration.size, opaque(colour)))
    };
    let dabs: Vec<_> = map.decorations.iter().map(dab).collect();
    for prop in &map.props {
        if let Some(&Some(((width, height), colour))) = dabs.get(usize::from(prop.decoration)) {
            image.fill(prop.at.x, prop.at.y + 1 - i32::from(height), width.into(), height.into(), colour);
        }
    }
    image
}
