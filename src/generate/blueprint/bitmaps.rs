//! Custom distributions: a designer's bitmaps, and how they lie around the venue of a place.

use super::venue::{REACH, Venue};
use crate::base::grid::{Tile, TileRect};
use crate::generate::nesting::Stop;
use crate::lore::{Bitmap, Environment, Lore, Plan, PlanLayer};
use std::collections::BTreeMap;

/// The bitmaps that a world's places use, by file name.
#[derive(Default)]
pub(crate) struct Bitmaps<'a>(BTreeMap<&'a str, Bitmap>);

impl<'a> Bitmaps<'a> {
    pub fn decode(stops: &[Stop], lore: &'a Lore) -> Self {
        let plans = stops.iter().filter_map(|stop| lore.environments[&stop.environment].plan.as_ref());
        let files: BTreeMap<_, _> =
            plans.flat_map(|plan| &plan.layers).map(|layer| (&*layer.bitmap, &lore.bitmaps[&layer.bitmap])).collect();
        // The lore's check has decoded each of them before.
        Self(files.into_iter().filter_map(|(name, bytes)| Some((name, Bitmap::decode(bytes).ok()?))).collect())
    }

    pub fn get(&self, layer: &PlanLayer) -> &Bitmap {
        &self.0[&*layer.bitmap]
    }

    /// The land that a place needs for its venue and its plan.
    pub fn grounds(&self, environment: &Environment, venue: &Venue) -> TileRect {
        let planned = environment.plan.as_ref().map_or(venue.bounds, |plan| Fit::new(self, plan, venue).bounds());
        venue.grounds().including(planned.min).including(planned.max)
    }
}

/// How one variant of a plan lies on the map.
pub(crate) struct Fit {
    centre: Tile,
    /// The size of a variant in pixels.
    size: Tile,
    /// How many tiles are inserted on each side of the middle, to go round a venue that has grown.
    stretch: TileRect,
    pub variant: i32,
    pub mirrored: bool,
}

impl Fit {
    pub fn new(bitmaps: &Bitmaps, plan: &Plan, venue: &Venue) -> Self {
        let bitmap = bitmaps.get(&plan.layers[0]);
        let centre = venue.centre;
        let precinct = venue.square();
        Self {
            centre,
            size: Tile::new(bitmap.width / i32::from(plan.variants), bitmap.height),
            stretch: TileRect { min: precinct.min - centre + REACH, max: precinct.max - centre - REACH },
            variant: 0,
            mirrored: false,
        }
    }

    pub fn bounds(&self) -> TileRect {
        let plain = TileRect::around(self.centre, self.size.x / 2, self.size.y / 2);
        TileRect { min: plain.min + self.stretch.min, max: plain.max + self.stretch.max }
    }

    pub fn intensity(&self, bitmap: &Bitmap, layer: &PlanLayer, tile: Tile) -> f32 {
        // The middle two pixels repeat across the stretch, which keeps walls whole and rows in step.
        let unstretch = |offset: i32, before: i32, after: i32| {
            let beyond = offset.abs() - if offset < 0 { -before } else { after };
            (if beyond < 0 { beyond.rem_euclid(2) } else { beyond }) * if offset < 0 { -1 } else { 1 }
        };
        let offset = tile - self.centre;
        let TileRect { min, max } = self.stretch;
        let x = self.size.x / 2 + unstretch(offset.x, min.x, max.x) * if self.mirrored { -1 } else { 1 };
        let y = self.size.y / 2 + unstretch(offset.y, min.y, max.y);
        if (0..self.size.x).contains(&x) {
            bitmap.intensity(self.variant * self.size.x + x, y, layer.channel)
        } else {
            0.0
        }
    }
}
