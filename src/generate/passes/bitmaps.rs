//! Custom distributions: a designer's bitmaps, laid around the stage of a place.

use super::canvas::{Canvas, Piece, Use};
use super::site::Site;
use super::stage::{REACH, Stage};
use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::base::noise::Noise;
use crate::generate::blueprint::Region;
use crate::lore::{Bitmap, Environment, Lore, Plan, PlanLayer};
use rand::RngExt;
use rand::seq::IndexedRandom;
use std::collections::BTreeMap;

/// The bitmaps that some regions' places use, by file name.
pub(crate) struct Bitmaps<'a>(BTreeMap<&'a str, Bitmap>);

impl<'a> Bitmaps<'a> {
    pub fn decode(regions: &[Region], lore: &'a Lore) -> Self {
        let islands = regions.iter().filter(|region| region.place.is_some());
        let plans = islands.filter_map(|region| lore.environments[&region.environment].plan.as_ref());
        let files: BTreeMap<_, _> =
            plans.flat_map(|plan| &plan.layers).map(|layer| (&*layer.bitmap, &lore.bitmaps[&layer.bitmap])).collect();
        // The lore's check has decoded each of them before.
        Self(files.into_iter().filter_map(|(name, bytes)| Some((name, Bitmap::decode(bytes).ok()?))).collect())
    }

    /// The land that a place needs for its stage and its plan.
    pub fn grounds(&self, environment: &Environment, stage: &Stage) -> TileRect {
        let planned = environment.plan.as_ref().map_or(stage.area, |plan| Fit::new(self, plan, stage).area());
        stage.grounds().including(planned.min).including(planned.max)
    }
}

/// How one variant of a plan lies on the map.
struct Fit {
    centre: Tile,
    /// The size of a variant in pixels.
    size: Tile,
    /// How many tiles are inserted on each side of the middle, to go round a stage that has grown.
    stretch: TileRect,
    variant: i32,
    mirrored: bool,
}

impl Fit {
    fn new(bitmaps: &Bitmaps, plan: &Plan, stage: &Stage) -> Self {
        let bitmap = &bitmaps.0[&*plan.layers[0].bitmap];
        let (centre, precinct) = (stage.centre, stage.precinct());
        Self {
            centre,
            size: Tile::new(bitmap.width / i32::from(plan.variants), bitmap.height),
            stretch: TileRect { min: precinct.min - centre + REACH, max: precinct.max - centre - REACH },
            variant: 0,
            mirrored: false,
        }
    }

    fn area(&self) -> TileRect {
        let plain = TileRect::around(self.centre, self.size.x / 2, self.size.y / 2);
        TileRect { min: plain.min + self.stretch.min, max: plain.max + self.stretch.max }
    }

    fn intensity(&self, bitmap: &Bitmap, layer: &PlanLayer, tile: Tile) -> f32 {
        // The middle two pixels repeat across the stretch, which keeps walls whole and rows in step.
        let unstretch = |offset: i32, before: i32, after: i32| {
            let beyond = offset.abs() - if offset < 0 { -before } else { after };
            (if beyond < 0 { beyond.rem_euclid(2) } else { beyond }) * if offset < 0 { -1 } else { 1 }
        };
        let (offset, TileRect { min, max }) = (tile - self.centre, self.stretch);
        let x = self.size.x / 2 + unstretch(offset.x, min.x, max.x) * if self.mirrored { -1 } else { 1 };
        let y = self.size.y / 2 + unstretch(offset.y, min.y, max.y);
        if (0..self.size.x).contains(&x) {
            bitmap.intensity(self.variant * self.size.x + x, y, layer.channel)
        } else {
            0.0
        }
    }
}

/// Lays each place's plan. Places of one environment take its variants in turn, the first one first.
pub(crate) fn stamp<'a>(
    canvas: &mut Canvas<'a>,
    sites: &[Site<'a>],
    bitmaps: &Bitmaps,
    seed: u64,
    chance: &mut Chance,
) {
    let wear = Noise::new(seed, "wear", 4.0);
    let mut built: BTreeMap<&str, i32> = BTreeMap::new();
    for site in sites {
        let (Some(stage), Some(plan)) = (&site.stage, &site.environment.plan) else { continue };
        let count = built.entry(&site.region.environment).or_default();
        let variant = *count % i32::from(plan.variants);
        *count += 1;
        let fit = Fit { variant, mirrored: chance.random(), ..Fit::new(bitmaps, plan, stage) };
        fit.area().tiles().for_each(|tile| canvas.edit(tile, |cell| cell.planned = true));
        for layer in &plan.layers {
            let bitmap = &bitmaps.0[&*layer.bitmap];
            let intensity = |tile| fit.intensity(bitmap, layer, tile);
            if let Some(ground) = &layer.ground {
                // Smooth noise in place of a draw for each tile, so that faint ground lies in patches.
                let covered = fit.area().tiles().filter(|&tile| intensity(tile) > 0.99 * wear.at(tile));
                cover(canvas, ground, covered);
            }
            let pieces: Vec<Piece> = layer.of.iter().map(|name| canvas.piece(name)).collect();
            for tile in fit.area().tiles().filter(|&tile| intensity(tile) > 0.0) {
                let fits = |piece: &Piece| piece.footprint(tile).tiles().all(|under| intensity(under) > 0.0);
                let fitting: Vec<Piece> =
                    pieces.iter().copied().filter(|piece| fits(piece) && canvas.has_room(*piece, tile)).collect();
                if let Some(&piece) = fitting.choose(chance).filter(|_| chance.random::<f32>() < intensity(tile)) {
                    canvas.try_put(piece, tile, chance);
                }
            }
        }
    }
}

fn cover<'a>(canvas: &mut Canvas<'a>, ground: &'a str, tiles: impl Iterator<Item = Tile>) {
    let ground = canvas.ground(ground);
    let solid = canvas.is_solid_ground(ground);
    for tile in tiles {
        canvas.edit(tile, |cell| {
            let is_free = cell.usage == Use::Free && cell.is_land();
            if is_free && !(solid && cell.taken) || cell.usage == Use::Clearing && !solid {
                cell.ground = ground;
            }
        });
    }
}
