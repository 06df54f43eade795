//! The minimap and the full map, under fog. Both show the land, or the building or cave that the hero is in.

use super::brush::{BLOOD, Brush, GOLD, INK, MIST, PAPER};
use crate::base::grid::{Tile, TileRect};
use crate::export::overview;
use crate::game::adventure::Adventure;
use crate::lore::art::Pixmap;
use crate::plugin::Stage;
use crate::plugin::motion::{centre, tile_at};
use crate::world::Landmark;
use bevy::prelude::{Entity, Vec2};
use bevy_egui::egui::{self, Align2, Color32, Pos2, Rect, TextureHandle, TextureOptions, pos2, vec2};
use std::collections::BTreeMap;

/// The largest texture that every graphics driver takes.
const MAX_SIDE: u32 = 2048;
const FOG: Color32 = Color32::from_rgb(44, 42, 70);
/// How much of the land shows through the fog: enough for its outline.
const HAZE: f32 = 0.16;
const SKY: Color32 = Color32::from_rgb(110, 190, 255);
const VIOLET: Color32 = Color32::from_rgb(214, 140, 255);
/// The minimap's size, at one dot a tile.
const CORNER: egui::Vec2 = vec2(84.0, 64.0);

/// A map's overview at no more than a texture's size, and how many tiles each pixel then spans.
pub(crate) fn shrunk(full: Pixmap) -> (Pixmap, i32) {
    let step = full.width.max(full.height).div_ceil(MAX_SIDE).max(1);
    if step == 1 {
        return (full, 1);
    }
    let (width, height) = (full.width.div_ceil(step), full.height.div_ceil(step));
    let pixels = (0..height).flat_map(|y| (0..width).map(move |x| ((x * step) as i32, (y * step) as i32)));
    (Pixmap { width, height, rgba: pixels.flat_map(|(x, y)| full.get(x, y)).collect() }, step as i32)
}

/// The dots for each tile of the minimap indoors.
const INDOOR_ZOOM: f32 = 2.0;

/// A view of each map that the hero has been on, in the world with this scenery.
#[derive(Default)]
pub(crate) struct MapViews {
    scenery: Option<Entity>,
    views: BTreeMap<usize, MapView>,
}

pub(crate) struct MapView {
    /// The index of its map, and where that map's first tile is on the plane.
    map: usize,
    corner: Tile,
    land: Pixmap,
    step: i32,
    texture: TextureHandle,
    /// The number of finished plot points and of explored cells that the texture shows.
    shown: (usize, usize),
}

impl MapViews {
    /// The view of the map that the hero is on.
    pub fn refresh(&mut self, stage: &Stage, adventure: &Adventure, brush: &Brush) -> &MapView {
        if self.scenery.replace(stage.root) != Some(stage.root) {
            self.views.clear();
        }
        let (map, corner) = stage.map_at(tile_at(stage.hero_at));
        let view = self.views.entry(map).or_insert_with(|| {
            let (land, step) = shrunk(overview(&stage.source.maps[map], brush.lore));
            let texture = super::brush::texture(&brush.context, &land);
            MapView { map, corner, land, step, texture, shown: (usize::MAX, 0) }
        });
        view.lift_fog(stage, adventure);
        view
    }
}

impl MapView {
    /// Where a position is on this map, in tiles. What is elsewhere counts as at the door that leads there.
    fn on_map(&self, stage: &Stage, at: Vec2) -> egui::Vec2 {
        let way_out = || stage.other_end(stage.insides[self.map - 1].door).map_or(at, centre);
        let on_plane = match self.map {
            0 => stage.outdoors(at),
            _ if self.has(stage, at) => at,
            _ => way_out(),
        };
        vec2(on_plane.x - self.corner.x as f32, on_plane.y - self.corner.y as f32)
    }

    /// The land has everything, since it has every door.
    fn has(&self, stage: &Stage, at: Vec2) -> bool {
        self.map == 0 || stage.insides[self.map - 1].area.contains(tile_at(at))
    }

    /// Walking lifts the fog only around the hero, so only that part is drawn again.
    fn lift_fog(&mut self, stage: &Stage, adventure: &Adventure) {
        let now = (stage.director.history().len(), adventure.explored.len());
        if now != self.shown {
            let last = Tile::new(self.land.width as i32 - 1, self.land.height as i32 - 1);
            let hero = self.on_map(stage, stage.hero_at) / self.step as f32;
            let hero = Tile::new(hero.x as i32, hero.y as i32);
            let near =
                TileRect { min: hero, max: hero }.grown(if now.0 == self.shown.0 { 20 } else { MAX_SIDE as i32 });
            let [min, max] = [near.min, near.max].map(|at| Tile::new(at.x.clamp(0, last.x), at.y.clamp(0, last.y)));
            let pixel = |at: Tile| {
                let [red, green, blue, _] = self.land.get(at.x, at.y);
                let is_seen = adventure.has_seen(self.corner + at * self.step);
                FOG.lerp_to_gamma(Color32::from_rgb(red, green, blue), if is_seen { 1.0 } else { HAZE })
            };
            let size = [(max.x - min.x + 1) as usize, (max.y - min.y + 1) as usize];
            let patch = egui::ColorImage::new(size, TileRect { min, max }.tiles().map(pixel).collect());
            self.texture.set_partial([min.x as usize, min.y as usize], patch, TextureOptions::NEAREST);
            self.shown = now;
        }
    }

    /// The map's size in tiles.
    fn size(&self) -> egui::Vec2 {
        self.texture.size_vec2() * self.step as f32
    }

    pub fn corner(&self, brush: &mut Brush, stage: &Stage, adventure: &Adventure, now: f32) {
        let window = Align2::RIGHT_TOP.anchor_size(brush.screen.right_top() + vec2(-9.0, 9.0), CORNER);
        brush.frame(window.expand(3.0));
        brush.fill(window, FOG);
        let zoom = if self.map == 0 { 1.0 } else { INDOOR_ZOOM };
        let dots = |at: Vec2| self.on_map(stage, at) * zoom;
        let whole = Rect::from_min_size((window.center() - dots(stage.hero_at)).round(), self.size() * zoom);
        let seen = whole.intersect(window);
        let [min, max] = [seen.min, seen.max].map(|corner| ((corner - whole.min) / whole.size()).to_pos2());
        brush.image(&self.texture, seen, Rect { min, max });
        let locate = |at: Vec2| whole.min + dots(at);
        for at in unopened(stage, adventure)
            .filter(|&at| self.has(stage, at))
            .map(locate)
            .filter(|&at| window.shrink(2.0).contains(at))
        {
            pin(brush, at, 2.0, BLOOD);
        }
        let doors = side_quests(stage, adventure).filter(|_| self.map == 0).map(|(_, door)| locate(door));
        for at in doors.filter(|&at| window.shrink(2.0).contains(at)) {
            pin(brush, at, 3.0, VIOLET);
        }
        let others = stage.choices().map(|(_, at)| locate(at)).filter(|&at| window.shrink(2.0).contains(at));
        for at in others {
            pin(brush, at, 3.0, SKY);
        }
        if let Some(objective) = stage.objective.as_ref().filter(|_| now.fract() < 0.7) {
            pin(brush, window.shrink(3.0).clamp(locate(objective.at)), 4.0, GOLD);
        }
        pin(brush, window.center(), 3.0, Color32::WHITE);
    }

    pub fn full(&self, brush: &mut Brush, stage: &Stage, adventure: &Adventure) {
        brush.fill(brush.screen, INK);
        let room = brush.screen.shrink2(vec2(12.0, 24.0));
        let scale = (room.size() / self.size()).min_elem();
        let map = Rect::from_center_size(room.center(), self.size() * scale);
        brush.frame(map.expand(3.0));
        brush.image(&self.texture, map, Rect { min: Pos2::ZERO, max: pos2(1.0, 1.0) });
        let locate = |at: Vec2| map.min + self.on_map(stage, at) * scale;
        let goal = stage.objective.as_ref();
        for Landmark { heading, at, places } in stage.source.landmarks(self.map) {
            let is_goal = goal.is_some_and(|goal| places.contains(&goal.place));
            let is_choice = stage.choice_state.choices.iter().any(|choice| places.contains(&choice.place));
            if is_goal || is_choice || adventure.has_seen(self.corner + at) {
                let below = if self.map == 0 { 9.0 } else { 0.0 };
                brush.label(
                    locate(centre(self.corner + at)) + vec2(0.0, below),
                    &heading,
                    if is_goal { GOLD } else { PAPER },
                );
            }
        }
        for (title, door) in side_quests(stage, adventure).filter(|_| self.map == 0) {
            pin(brush, locate(door), 4.0, VIOLET);
            if adventure.has_seen(tile_at(door)) {
                brush.label(locate(door) + vec2(0.0, 13.0), title, VIOLET);
            }
        }
        for at in unopened(stage, adventure).filter(|&at| self.has(stage, at)) {
            pin(brush, locate(at), 2.0, BLOOD);
        }
        for (_, at) in stage.choices() {
            pin(brush, locate(at), 4.0, SKY);
        }
        if let Some(goal) = goal {
            pin(brush, locate(goal.at), 5.0, GOLD);
        }
        pin(brush, locate(stage.hero_at), 4.0, Color32::WHITE);
        brush.text(pos2(room.center().x, 7.0), Align2::CENTER_TOP, goal.map_or("", |goal| &goal.text), GOLD);
        let key = match stage.choices().len() {
            0 | 1 if side_quests(stage, adventure).next().is_some() => {
                "White: you    Gold: your goal    Violet: side quests    Red: treasure"
            }
            0 | 1 => "White: you    Gold: your goal    Red: treasure    M closes the map",
            _ => "White: you   Gold: your goal   Blue: other choices (Tab)   Red: treasure",
        };
        brush.text(brush.screen.center_bottom() - vec2(0.0, 5.0), Align2::CENTER_BOTTOM, key, MIST);
    }
}

fn unopened(stage: &Stage, adventure: &Adventure) -> impl Iterator<Item = Vec2> {
    let finds = stage.world.finds.iter().enumerate().filter(|(index, _)| !adventure.opened.contains(index));
    finds.filter(|(_, find)| adventure.has_seen(find.at.tile)).map(|(_, find)| centre(find.at.tile))
}

/// The title and the door of each that is not won.
fn side_quests<'a>(stage: &'a Stage, adventure: &Adventure) -> impl Iterator<Item = (&'a str, Vec2)> {
    let open = stage.world.quests.iter().filter(|quest| !adventure.has_won(quest));
    open.filter_map(|quest| Some((quest.title.as_str(), centre(quest.entrance?.tile))))
}

fn pin(brush: &Brush, at: Pos2, size: f32, colour: Color32) {
    let dot = Rect::from_center_size(at, vec2(size, size));
    brush.fill(dot.expand(1.0), INK);
    brush.fill(dot, colour);
}
