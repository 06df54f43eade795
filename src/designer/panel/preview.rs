//! A small map of the world that the panel's settings would give.

use crate::base::grid::Tile;
use crate::export::overview;
use crate::game::screens::brush::{BLOOD, GOLD, INK, texture};
use crate::game::screens::map_view::shrunk;
use crate::generate::{Settings, rooms};
use crate::lore::template::capitalised;
use crate::lore::{Lore, Pixels};
use crate::plugin::job::{Generating, Job};
use crate::story::{Branches, Fact, NounId, Story};
use crate::world::{Area, AreaId, GameWorld, Way, WayKind};
use bevy::prelude::*;
use bevy::tasks::futures::check_ready;
use bevy::tasks::{AsyncComputeTaskPool, Task};
use bevy_egui::egui::{self, Color32, Rect, Sense, Stroke, pos2, vec2};
use std::collections::BTreeMap;
use std::sync::Arc;

const HEIGHT: f32 = 190.0;
/// How many pixels from an area the pointer may be to name it.
const POINTING_RANGE: u32 = 20;
const SIDE_PATH: Color32 = Color32::from_rgb(255, 140, 190);

/// What a world is generated from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Recipe {
    pub story: Handle<Story>,
    pub settings: Settings,
}

#[derive(Default)]
pub(crate) struct Preview {
    work: Option<(Recipe, Generating)>,
    made: Option<Recipe>,
    drawing: Option<(Arc<GameWorld>, Task<Pixels>)>,
    shown: Option<(Arc<GameWorld>, egui::TextureHandle)>,
    /// A new texture can be drawn only from the next frame on, so it waits here to spare a flicker.
    next: Option<(Arc<GameWorld>, egui::TextureHandle)>,
    sea: Color32,
    /// The places that are joined, and whether the door between them can be locked.
    pub paths: BTreeMap<[NounId; 2], bool>,
    pub branches: Option<Branches>,
    pub failure: Option<String>,
}

impl Preview {
    /// Work under way is left to finish, so that the picture keeps changing during a long drag.
    pub fn follow(&mut self, wanted: &Recipe, stories: &Assets<Story>, lore: &Lore) {
        if let Some(outcome) = self.work.as_mut().and_then(|(_, work)| work.poll()) {
            self.made = self.work.take().map(|(recipe, _)| recipe);
            self.failure = outcome.map(|made| self.draw(Arc::new(made.world), lore)).err().map(|why| why.to_string());
        }
        if let Some(story) = stories
            .get(&wanted.story)
            .filter(|_| self.work.is_none() && self.drawing.is_none() && self.made.as_ref() != Some(wanted))
        {
            let job = Job { story: story.clone(), settings: wanted.settings.clone(), kept: None };
            self.work = Some((wanted.clone(), Generating::start(job, lore.clone())));
        }
    }

    /// Shows a world that exists already.
    pub fn adopt(&mut self, recipe: &Recipe, world: &Arc<GameWorld>, lore: &Lore) {
        if !self.world().is_some_and(|shown| std::ptr::eq(shown, &**world)) {
            self.draw(world.clone(), lore);
        }
        self.work = None;
        self.made = Some(recipe.clone());
        self.failure = None;
    }

    fn draw(&mut self, world: Arc<GameWorld>, lore: &Lore) {
        let has_graph = world.story.is_space() || world.layout.is_walled();
        let passages = has_graph.then(|| rooms::passages(&world.story)).into_iter().flatten();
        self.paths = passages.map(|passage| (passage.ends, passage.lockable)).collect();
        self.branches = world.story.branches().filter(|_| world.story.is_branching());
        let (drawn, lore) = (world.clone(), lore.clone());
        let picture = async move { shrunk(overview(&drawn.maps[0], &lore).into()).0 };
        self.drawing = Some((world, AsyncComputeTaskPool::get().spawn(picture)));
    }

    /// Call this at the start of each frame.
    pub fn turn(&mut self, context: &egui::Context) {
        self.shown = self.next.take().or(self.shown.take());
        if let Some(land) = self.drawing.as_mut().and_then(|(_, task)| check_ready(task)) {
            self.sea = Color32::from_rgb(land.rgba[0], land.rgba[1], land.rgba[2]);
            self.next = self.drawing.take().map(|(world, _)| (world, texture(context, &land)));
        }
    }

    pub fn world(&self) -> Option<&GameWorld> {
        let drawn = self.next.as_ref().or(self.shown.as_ref()).map(|(world, _)| world);
        self.drawing.as_ref().map(|(world, _)| world).or(drawn).map(|world| &**world)
    }

    /// The world that is on screen, and its picture.
    pub fn shown(&self) -> Option<(&GameWorld, &egui::TextureHandle)> {
        self.shown.as_ref().map(|(world, texture)| (&**world, texture))
    }

    /// A click on a place picks it. Says whether the map was clicked elsewhere.
    pub(super) fn show(&self, ui: &mut egui::Ui, with_tree: bool, locks: &mut super::locks::Locks) -> bool {
        let (room, response) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::click());
        let painter = ui.painter_at(room);
        let Some((world, texture)) = &self.shown else { return false };
        let map = &world.maps[0];
        painter.rect_filled(room, 3.0, self.sea);
        let size = vec2(map.width as f32, map.height as f32);
        let scale = (room.size() / size).min_elem();
        let rect = Rect::from_center_size(room.center(), size * scale);
        painter.image(texture.id(), rect, Rect { min: pos2(0.0, 0.0), max: pos2(1.0, 1.0) }, Color32::WHITE);
        let locate = |tile: Tile| rect.min + vec2(tile.x as f32, tile.y as f32) * scale;

        if with_tree {
            draw_graph(&painter, world, locate);
        }
        let click = response.interact_pointer_pos().filter(|_| response.clicked());
        let distance = |place: &&crate::world::Place| {
            click.map_or(u32::MAX, |click| locate(world.outdoors(place.at)).distance(click) as u32)
        };
        let clicked = world.places.iter().min_by_key(distance).filter(|place| distance(place) < POINTING_RANGE / 2);
        if click.is_some() {
            locks.picked = clicked.map(|place| place.name.clone());
        }
        for (index, place) in world.places.iter().enumerate() {
            let at = locate(world.outdoors(place.at));
            let fill = if locks.locked.contains(&place.name) { Color32::WHITE } else { GOLD };
            let rim = if locks.picked.as_ref() == Some(&place.name) {
                Stroke::new(2.0, BLOOD)
            } else {
                Stroke::new(1.0, INK)
            };
            painter.circle(at, if world.places.len() > 30 { 2.5 } else { 6.5 }, fill, rim);
            if world.places.len() <= 30 {
                painter.text(at, egui::Align2::CENTER_CENTER, index + 1, egui::FontId::proportional(10.0), INK);
            }
        }
        let pointed = response.hover_pos().and_then(|pointer| {
            let distance = |&area: &AreaId| locate(world.graph[area].at.tile).distance(pointer) as u32;
            let shown = world.graph.ids().filter(|&area| world.graph[area].at.map == 0);
            shown.min_by_key(distance).filter(|area| distance(area) < POINTING_RANGE)
        });
        if let Some(area) = pointed {
            response.on_hover_text_at_pointer(describe(world, area));
        }
        click.is_some() && clicked.is_none()
    }
}

/// The areas of the first map, and the ways between them but for mere borders.
fn draw_graph(painter: &egui::Painter, world: &GameWorld, locate: impl Fn(Tile) -> egui::Pos2) {
    let graph = &world.graph;
    let is_drawn = |way: &&Way| way.kind != WayKind::Border && graph[way.from].at.map == 0 && graph[way.to].at.map == 0;
    let colour_of = |area: AreaId| if graph[area].is_side_path { SIDE_PATH } else { Color32::WHITE };
    for way in graph.ways.iter().filter(is_drawn) {
        let colour = if way.shut_while.iter().any(|fact| matches!(fact, Fact::Barred(..))) {
            BLOOD
        } else if matches!(way.kind, WayKind::Stairs | WayKind::Ferry) {
            GOLD
        } else {
            colour_of(way.to)
        };
        painter.line_segment([way.from, way.to].map(|area| locate(graph[area].at.tile)), Stroke::new(1.5, colour));
    }
    for area in graph.ids().filter(|&area| graph[area].at.map == 0) {
        painter.circle(locate(graph[area].at.tile), 2.5, colour_of(area), Stroke::new(1.0, INK));
    }
}

fn describe(world: &GameWorld, area: AreaId) -> String {
    let Area { name, environment, place, .. } = &world.graph[area];
    let name = place.map_or_else(|| capitalised(&name.replace('-', " ")), |place| world.story.noun(place).heading());
    let heading = format!("{name}: {environment}");
    match world.area_progress().get(&area) {
        Some(index) => format!("{heading}\nReached by plot point {}", index + 1),
        None => heading,
    }
}
