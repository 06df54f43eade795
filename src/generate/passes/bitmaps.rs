//! Builds what a designer's bitmaps show around each place.

use super::canvas::{Canvas, Piece, Use};
use super::draft::{Draft, PassResult};
use crate::base::grid::Tile;
use crate::base::noise::Noise;
use crate::generate::blueprint::bitmaps::Fit;
use rand::RngExt;
use rand::seq::IndexedRandom;
use std::collections::BTreeMap;

/// Lays each place's plan. Places of one environment take its variants in turn, the first one first.
pub(super) fn stamp(Draft { context, canvas, blueprint, chance, .. }: &mut Draft) -> PassResult {
    let bitmaps = &blueprint.bitmaps;
    let wear = Noise::new(context.seed, "wear", 4.0);
    let mut built: BTreeMap<&str, i32> = BTreeMap::new();
    for site in &blueprint.sites {
        let (Some(venue), Some(plan)) = (&site.venue, &site.environment.plan) else { continue };
        let count = built.entry(&site.environment_name).or_default();
        let variant = *count % i32::from(plan.variants);
        *count += 1;
        let mut fit = Fit::new(bitmaps, plan, venue);
        fit.variant = variant;
        fit.mirrored = chance.random();
        for tile in fit.bounds().tiles() {
            canvas.edit(tile, |cell| cell.planned = true);
        }
        for layer in &plan.layers {
            let bitmap = bitmaps.get(layer);
            let intensity = |tile| fit.intensity(bitmap, layer, tile);
            if let Some(ground) = &layer.ground {
                // Smooth noise in place of a draw for each tile, so that faint ground lies in patches.
                let covered = fit.bounds().tiles().filter(|&tile| intensity(tile) > 0.99 * wear.at(tile));
                cover(canvas, ground, covered);
            }
            let pieces: Vec<Piece> = layer.of.iter().map(|name| canvas.piece(name)).collect();
            for tile in fit.bounds().tiles().filter(|&tile| intensity(tile) > 0.0) {
                let fits = |piece: &Piece| piece.footprint(tile).tiles().all(|under| intensity(under) > 0.0);
                let fitting: Vec<Piece> =
                    pieces.iter().copied().filter(|piece| fits(piece) && canvas.has_room(*piece, tile)).collect();
                if let Some(&piece) = fitting.choose(chance).filter(|_| chance.random::<f32>() < intensity(tile)) {
                    canvas.try_put(piece, tile, chance);
                }
            }
        }
    }
    Ok(())
}

fn cover<'a>(canvas: &mut Canvas<'a>, ground: &'a str, tiles: impl Iterator<Item = Tile>) {
    let ground = canvas.ground(ground);
    let solid = canvas.is_solid_ground(ground);
    for tile in tiles {
        canvas.edit(tile, |cell| {
            let is_free = cell.usage == Use::Free && cell.is_land();
            if is_free && !(solid && (cell.taken || cell.doorstep)) || cell.usage == Use::Clearing && !solid {
                cell.ground = ground;
            }
        });
    }
}
