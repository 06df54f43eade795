//! A small map of the world that the panel's settings would give.

use crate::base::grid::TileRect;
use crate::export::overview;
use crate::game::screens::brush::{BLOOD, GOLD, INK, texture};
use crate::game::screens::map_view::shrunk;
use crate::generate::{Settings, rooms};
use crate::lore::Lore;
use crate::lore::art::Pixmap;
use crate::plugin::Generating;
use crate::story::{NounId, Story};
use crate::world::GameWorld;
use bevy::prelude::*;
use bevy::tasks::futures::check_ready;
use bevy::tasks::{AsyncComputeTaskPool, Task};
use bevy_egui::egui::{self, Color32, Rect, Sense, Stroke, pos2, vec2};
use std::collections::BTreeMap;
use std::sync::Arc;

const HEIGHT: f32 = 190.0;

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
    drawing: Option<(Arc<GameWorld>, Task<Pixmap>)>,
    shown: Option<(Arc<GameWorld>, egui::TextureHandle)>,
    /// A new texture can be drawn only from the next frame on, so it waits here to spare a flicker.
    next: Option<(Arc<GameWorld>, egui::TextureHandle)>,
    sea: Color32,
    /// The places that are joined, and whether the door between them can be locked.
    pub paths: BTreeMap<[NounId; 2], bool>,
    pub failure: Option<String>,
}

impl Preview {
    /// Work under way is left to finish, so that the picture keeps changing during a long drag.
    pub fn follow(&mut self, wanted: &Recipe, stories: &Assets<Story>, lore: &Lore) {
        if let Some(outcome) = self.work.as_mut().and_then(|(_, work)| work.poll()) {
            self.made = self.work.take().map(|(recipe, _)| recipe);
            self.failure = outcome.map(|world| self.draw(Arc::new(world), lore)).err();
        }
        if let Some(story) = stories
            .get(&wanted.story)
            .filter(|_| self.work.is_none() && self.drawing.is_none() && self.made.as_ref() != Some(wanted))
        {
            self.work = Some((wanted.clone(), Generating::start(story.clone(), lore.clone(), wanted.settings.clone())));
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
        let has_graph = world.story.is_branching() || !world.sketch.doors.is_empty();
        let passages = has_graph.then(|| rooms::passages(&world.story)).into_iter().flatten();
        self.paths = passages.map(|passage| (passage.ends, passage.lockable)).collect();
        let (drawn, lore) = (world.clone(), lore.clone());
        let picture = async move { shrunk(overview(&drawn.maps[0], &lore)).0 };
        self.drawing = Some((world, AsyncComputeTaskPool::get().spawn(picture)));
    }

    /// Call this at the start of each frame.
    pub fn turn(&mut self, context: &egui::Context) {
        self.shown = self.next.take().or(self.shown.take());
        if let Some(land) = self.drawing.as_mut().and_then(|(_, task)| check_ready(task)) {
            let [red, green, blue, _] = land.get(0, 0);
            self.sea = Color32::from_rgb(red, green, blue);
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

    pub fn show(&self, ui: &mut egui::Ui, with_tree: bool) -> egui::Response {
        let (room, response) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::click());
        let painter = ui.painter_at(room);
        let Some((world, texture)) = &self.shown else { return response };
        let map = &world.maps[0];
        painter.rect_filled(room, 3.0, self.sea);
        let size = vec2(map.width as f32, map.height as f32);
        let scale = (room.size() / size).min_elem();
        let rect = Rect::from_center_size(room.center(), size * scale);
        painter.image(texture.id(), rect, Rect { min: pos2(0.0, 0.0), max: pos2(1.0, 1.0) }, Color32::WHITE);
        let locate = |area: TileRect| rect.min + vec2(area.centre().x as f32, area.centre().y as f32) * scale;

        let regions = &world.sketch.regions;
        for door in world.sketch.doors.iter().filter(|_| with_tree) {
            let colour = if door.lockable {
                BLOOD
            } else if door.stairs {
                GOLD
            } else {
                Color32::WHITE
            };
            painter.line_segment(door.ends.map(|tile| locate(TileRect::around(tile, 0, 0))), Stroke::new(1.5, colour));
        }
        for region in regions.iter().filter(|_| with_tree && world.sketch.doors.is_empty()) {
            let colour = if region.side_path { Color32::from_rgb(255, 140, 190) } else { Color32::WHITE };
            if let Some(parent) = region.parent.and_then(|parent| regions.get(parent)) {
                painter.line_segment([locate(parent.area), locate(region.area)], Stroke::new(1.5, colour));
            }
            painter.circle(locate(region.area), 2.5, colour, Stroke::new(1.0, INK));
        }
        for (index, place) in world.places.iter().enumerate() {
            let at = locate(TileRect::around(world.outdoors(place.at), 0, 0));
            painter.circle(at, if world.places.len() > 30 { 2.5 } else { 6.5 }, GOLD, Stroke::new(1.0, INK));
            if world.places.len() <= 30 {
                painter.text(at, egui::Align2::CENTER_CENTER, index + 1, egui::FontId::proportional(10.0), INK);
            }
        }
        let pointed = response.hover_pos().and_then(|pointer| {
            let distance = |region: &&crate::world::SketchRegion| locate(region.area).distance(pointer) as u32;
            regions.iter().min_by_key(distance).filter(|region| distance(region) < 20)
        });
        if let Some(region) = pointed {
            let parts = if region.cells.is_empty() { ["Bridge", "Side path"] } else { ["Hall", "Side room"] };
            let part = parts[usize::from(region.side_path)];
            let name = region.place.map_or(part.to_owned(), |place| world.story.noun(place).heading());
            return response.on_hover_text_at_pointer(format!("{name}: {}", region.environment));
        }
        response
    }
}
