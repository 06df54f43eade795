//! The shade of the night or of a cave, with light around each lamp and around the hero.

use super::brush::{Brush, translucent};
use crate::game::played::GameItem;
use crate::game::tiles::{centre, tile_at};
use bevy::prelude::{Entity, Vec2};
use bevy_egui::egui::{Color32, Mesh};
use bevy_storyworld::view::{Light, Tile, TileRect};
use std::collections::BTreeMap;

/// How many tiles far the hero sees well.
const SIGHT: f32 = 6.5;

/// The light of each map that has been shown, in the world with this scenery.
#[derive(Default)]
pub(super) struct Darkness {
    /// With the number of finished plot points, since one may light a fire.
    shown: Option<(Entity, usize)>,
    lights: BTreeMap<usize, Option<Light>>,
}

impl Darkness {
    /// `middle` is the position in the middle of the screen.
    pub fn draw(&mut self, brush: &Brush, game: &GameItem, middle: Vec2) {
        let now = (game.scenery(), game.bearings.finished);
        if self.shown.replace(now) != Some(now) {
            self.lights.clear();
        }
        let (map, corner) = game.map_at(game.focus());
        let light = self.lights.entry(map).or_insert_with(|| game.world().map(map)?.light(brush.lore));
        let Some(light) = light else { return };
        let dots = brush.locate(Vec2::X).x - brush.locate(Vec2::ZERO).x;
        let reach = brush.screen.size() / dots.max(1.0) / 2.0;
        let view = TileRect::around(tile_at(middle), reach.x as i32 + 2, reach.y as i32 + 2);

        // A corner in the middle of each tile, which the renderer blends between.
        let [red, green, blue, opacity] = light.shade();
        let mut mesh = Mesh::default();
        for tile in view.tiles() {
            let seen = Light::brightness(centre(tile).distance(game.focus()), SIGHT);
            let cover = f32::from(opacity) / 255.0 * (1.0 - light.glow(tile - corner).max(seen));
            let colour = translucent(Color32::from_rgb(red, green, blue), cover);
            mesh.colored_vertex(brush.locate(centre(tile)), colour);
        }
        let index = |tile: Tile| ((tile.y - view.min.y) * (view.max.x - view.min.x + 1) + tile.x - view.min.x) as u32;
        for tile in (TileRect { max: view.max - Tile::new(1, 1), ..view }).tiles() {
            let [own, east, south, far] = [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(x, y)| index(tile + Tile::new(x, y)));
            mesh.add_triangle(own, east, far);
            mesh.add_triangle(own, far, south);
        }
        brush.mesh(mesh);
    }
}
