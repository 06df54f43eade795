//! The minimap and the full map, under fog. Both show the land, or the building or cave that the hero is in.

use super::brush::{BLOOD, Brush, GOLD, INK, LINE, PAPER};
use super::guide::Guide;
use crate::game::adventure::Adventure;
use crate::game::fortunes::Progress;
use crate::game::played::GameItem;
use crate::game::tiles::{centre, middle_of, tile_at};
use crate::game::town::favours::Favours;
use bevy::prelude::{Entity, Vec2};
use bevy_egui::egui::{self, Align2, Color32, Pos2, Rect, TextureHandle, TextureOptions, pos2, vec2};
use bevy_storyworld::view::{Landmark, LockKind, Pixels, Tile, TileRect};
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
pub(crate) fn shrunk(full: Pixels) -> (Pixels, i32) {
    let step = full.width.max(full.height).div_ceil(MAX_SIDE).max(1);
    if step == 1 {
        return (full, 1);
    }
    let (width, height) = (full.width.div_ceil(step), full.height.div_ceil(step));
    let pixels = (0..height).flat_map(|y| (0..width).map(move |x| ((x * step) as i32, (y * step) as i32)));
    (Pixels { width, height, rgba: pixels.flat_map(|(x, y)| pixel(&full, x, y)).collect() }, step as i32)
}

fn pixel(image: &Pixels, x: i32, y: i32) -> [u8; 4] {
    image.rgba.as_chunks().0[y as usize * image.width as usize + x as usize]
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
    land: Pixels,
    step: i32,
    texture: TextureHandle,
    /// The number of plot points and finds, either of which may lift fog far off, and of explored cells that the texture shows.
    shown: (usize, usize),
}

impl MapViews {
    /// The view of the map that the hero is on.
    pub fn refresh(&mut self, game: &GameItem, adventure: &Adventure, brush: &Brush) -> Option<&MapView> {
        if self.scenery.replace(game.scenery()) != Some(game.scenery()) {
            self.views.clear();
        }
        let (map, corner) = game.map_at(game.hero_at());
        let shown = game.world().map(map)?;
        let view = self.views.entry(map).or_insert_with(|| {
            let (land, step) = shrunk(shown.overview(brush.lore));
            let texture = super::brush::texture(&brush.context, &land);
            MapView { map, corner, land, step, texture, shown: (usize::MAX, 0) }
        });
        view.lift_fog(game, adventure);
        Some(view)
    }
}

impl MapView {
    /// Where a position is on this map, in tiles. What is elsewhere counts as at the door that leads there.
    fn on_map(&self, game: &GameItem, at: Vec2) -> egui::Vec2 {
        let way_out = || game.link_at(game.outdoors(centre(self.corner))).unwrap_or(at);
        let on_plane = match self.map {
            0 => game.outdoors(at),
            _ if self.has(game, at) => at,
            _ => way_out(),
        };
        vec2(on_plane.x - self.corner.x as f32, on_plane.y - self.corner.y as f32)
    }

    /// The land has everything, since it has every door.
    fn has(&self, game: &GameItem, at: Vec2) -> bool {
        self.map == 0 || game.spot(at).map == self.map
    }

    /// Walking lifts the fog only around the hero, so only that part is drawn again.
    fn lift_fog(&mut self, game: &GameItem, adventure: &Adventure) {
        let now = (game.bearings.finished + adventure.opened.len(), adventure.explored.len());
        if now != self.shown {
            let last = Tile::new(self.land.width as i32 - 1, self.land.height as i32 - 1);
            let hero = self.on_map(game, game.hero_at()) / self.step as f32;
            let hero = Tile::new(hero.x as i32, hero.y as i32);
            let near =
                TileRect { min: hero, max: hero }.grown(if now.0 == self.shown.0 { 20 } else { MAX_SIDE as i32 });
            let [min, max] = [near.min, near.max].map(|at| Tile::new(at.x.clamp(0, last.x), at.y.clamp(0, last.y)));
            let colour = |at: Tile| {
                let [red, green, blue, _] = pixel(&self.land, at.x, at.y);
                let is_seen = adventure.has_seen(self.corner + at * self.step);
                FOG.lerp_to_gamma(Color32::from_rgb(red, green, blue), if is_seen { 1.0 } else { HAZE })
            };
            let size = [(max.x - min.x + 1) as usize, (max.y - min.y + 1) as usize];
            let patch = egui::ColorImage::new(size, TileRect { min, max }.tiles().map(colour).collect());
            self.texture.set_partial([min.x as usize, min.y as usize], patch, TextureOptions::NEAREST);
            self.shown = now;
        }
    }

    /// Those on this map that the hero has seen, to come back to.
    fn shut_locks(&self, game: &GameItem, adventure: &Adventure) -> impl Iterator<Item = (Vec2, Color32)> {
        let locks = game
            .world()
            .locks()
            .iter()
            .enumerate()
            .filter(|&(index, it)| it.map == self.map && !game.is_lock_open(index));
        locks.filter_map(|(_, lock)| {
            let at = middle_of(lock, game);
            let colour = match lock.kind {
                LockKind::Key => Color32::LIGHT_GRAY,
                LockKind::BossKey => Color32::ORANGE,
                LockKind::Switch => SKY,
                LockKind::Tool => Color32::LIGHT_GREEN,
                _ => return None,
            };
            adventure.has_seen(tile_at(at)).then_some((at, colour))
        })
    }

    /// The map's size in tiles.
    fn size(&self) -> egui::Vec2 {
        self.texture.size_vec2() * self.step as f32
    }

    pub fn corner(
        &self,
        brush: &mut Brush,
        game: &GameItem,
        adventure: &Adventure,
        (guide, favours): (&Guide, &Favours),
        now: f32,
    ) {
        let window = Align2::RIGHT_TOP.anchor_size(brush.screen.right_top() + vec2(-9.0, 9.0), CORNER);
        brush.frame(window.expand(3.0));
        brush.fill(window, FOG);
        let zoom = if self.map == 0 { 1.0 } else { INDOOR_ZOOM };
        let dots = |at: Vec2| self.on_map(game, at) * zoom;
        let whole = Rect::from_min_size((window.center() - dots(game.hero_at())).round(), self.size() * zoom);
        let seen = whole.intersect(window);
        let [min, max] = [seen.min, seen.max].map(|corner| ((corner - whole.min) / whole.size()).to_pos2());
        brush.image(&self.texture, seen, Rect { min, max });
        let locate = |at: Vec2| whole.min + dots(at);
        let pin_if_shown = |at: Vec2, size: f32, colour: Color32| {
            if window.shrink(2.0).contains(locate(at)) {
                pin(brush, locate(at), size, colour);
            }
        };
        for at in unopened(game, adventure).filter(|&at| self.has(game, at)) {
            pin_if_shown(at, 2.0, BLOOD);
        }
        if self.map == 0 {
            for (_, door) in side_quests(game, adventure, favours) {
                pin_if_shown(door, 3.0, VIOLET);
            }
        }
        for (at, colour) in self.shut_locks(game, adventure) {
            pin_if_shown(at, 3.0, colour);
        }
        for (_, at) in game.choices() {
            pin_if_shown(at, 3.0, SKY);
        }
        if let Some(objective) = game.goal().filter(|_| now.fract() < 0.7 && !guide.is_hidden) {
            pin(brush, window.shrink(3.0).clamp(locate(objective.at)), 4.0, GOLD);
        }
        pin(brush, window.center(), 3.0, Color32::WHITE);
    }

    pub fn full(
        &self,
        brush: &mut Brush,
        game: &GameItem,
        adventure: &Adventure,
        (guide, favours): (&Guide, &Favours),
    ) {
        brush.fill(brush.screen, INK);
        let room = brush.screen.shrink2(vec2(12.0, 24.0));
        let scale = (room.size() / self.size()).min_elem();
        let map = Rect::from_center_size(room.center(), self.size() * scale);
        brush.frame(map.expand(3.0));
        brush.image(&self.texture, map, Rect { min: Pos2::ZERO, max: pos2(1.0, 1.0) });
        let locate = |at: Vec2| map.min + self.on_map(game, at) * scale;
        let goal = game.goal();
        let mut labels = Vec::new();
        for Landmark { heading, at, places, .. } in
            game.world().map(self.map).map(|map| map.landmarks()).unwrap_or_default()
        {
            let has = |place: Entity| game.site(place).is_some_and(|site| places.contains(&site.name.as_str()));
            let is_goal = goal.is_some_and(|goal| has(goal.place));
            let is_choice = game.choices.open().iter().any(|choice| has(choice.place));
            if is_goal || is_choice || adventure.has_seen(self.corner + at) {
                labels.push((heading, locate(centre(self.corner + at)), if is_goal { GOLD } else { PAPER }));
            }
        }
        for (title, door) in side_quests(game, adventure, favours).filter(|_| self.map == 0) {
            pin(brush, locate(door), 4.0, VIOLET);
            labels.push((title.to_owned(), locate(door), VIOLET));
        }
        write_apart(brush, &labels, locate(game.hero_at()));
        for at in unopened(game, adventure).filter(|&at| self.has(game, at)) {
            pin(brush, locate(at), 2.0, BLOOD);
        }
        for (_, at) in game.choices() {
            pin(brush, locate(at), 4.0, SKY);
        }
        for (at, colour) in self.shut_locks(game, adventure) {
            pin(brush, locate(at), 4.0, colour);
        }
        if let Some(goal) = goal.filter(|_| !guide.is_hidden) {
            pin(brush, locate(goal.at), 5.0, GOLD);
        }
        pin(brush, locate(game.hero_at()), 6.0, Color32::WHITE);
        brush.text(pos2(room.center().x, 7.0), Align2::CENTER_TOP, goal.map_or("", |goal| &goal.text), GOLD);
        let key = match game.choices().len() {
            _ if self.map > 0 && self.shut_locks(game, adventure).next().is_some() => {
                "Grey: small key   Orange: boss key   Blue: switch   Green: tool   Red: treasure"
            }
            0 | 1 if side_quests(game, adventure, favours).next().is_some() => {
                "White: you    Gold: your goal    Violet: side quests    Red: treasure"
            }
            0 | 1 => "White: you    Gold: your goal    Red: treasure    <map> closes the map",
            _ => "White: you   Gold: your goal   Blue: other choices (<choice>)   Red: treasure",
        };
        brush.hints(brush.screen.center_bottom(), brush.screen.width() - 12.0, key);
    }
}

/// Each label goes below its point, or else above or further off, wherever it covers neither another nor the hero.
fn write_apart(brush: &Brush, labels: &[(String, Pos2, Color32)], hero: Pos2) {
    let mut taken = vec![Rect::from_center_size(hero, vec2(10.0, 10.0))];
    for (text, at, colour) in labels {
        let size = vec2(brush.width(text) + 8.0, LINE + 2.0);
        let spots = [12.0, -12.0, 27.0, -27.0, 42.0].map(|below| Rect::from_center_size(*at + vec2(0.0, below), size));
        let spot = spots.into_iter().find(|spot| taken.iter().all(|it| !it.intersects(*spot))).unwrap_or(spots[0]);
        brush.label(spot.center(), text, *colour);
        taken.push(spot);
    }
}

fn unopened(game: &GameItem, adventure: &Adventure) -> impl Iterator<Item = Vec2> {
    let finds = game.world().finds().iter().enumerate().filter(|(index, _)| !adventure.opened.contains(index));
    finds.map(|(_, find)| game.position(find.at)).filter(|&at| adventure.has_seen(tile_at(at)))
}

/// The title and the door of each that is known and not won, and the same for the favours under way.
fn side_quests<'a>(
    game: &'a GameItem,
    adventure: &Adventure,
    favours: &'a Favours,
) -> impl Iterator<Item = (&'a str, Vec2)> {
    let open =
        game.world().dungeon_quests().iter().filter(|quest| !adventure.has_won(quest) && adventure.knows_of(quest));
    let doors = open.filter_map(|quest| Some((quest.title.as_str(), centre(quest.entrance?.tile))));
    let under_way = favours.taken_on(adventure).filter(|&(_, progress, _)| progress != Progress::Paid);
    doors.chain(under_way.map(|(planned, _, at)| (planned.favour.title.as_str(), at)))
}

fn pin(brush: &Brush, at: Pos2, size: f32, colour: Color32) {
    let dot = Rect::from_center_size(at, vec2(size, size));
    brush.fill(dot.expand(1.0), INK);
    brush.fill(dot, colour);
}
