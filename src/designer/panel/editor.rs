//! The story editor: the world follows what is typed, and each step can be undone.

use super::manuscript::{Manuscript, text_of};
use super::text_view;
use crate::game::screens::brush::{GOLD, INK, MIST};
use crate::game::screens::widgets::{modal, style};
use crate::lore::Lore;
use crate::plugin::Reroll;
use crate::plugin::revising::KeepFrom;
use crate::story::Story;
use crate::world::GameWorld;
use bevy::prelude::*;
use bevy_egui::egui::{self, RichText};
use std::sync::Arc;

const WIDTH: f32 = 450.0;
/// The height of the lists under the text.
const LISTS: f32 = 150.0;
const MAX_UNDO: usize = 40;

#[derive(Default)]
pub(super) struct Editor {
    pub is_open: bool,
    pub is_asking: bool,
    /// What the last change did to the world, or what came of saving.
    pub news: Vec<String>,
    manuscript: Option<Manuscript>,
    /// The story and the world before each change.
    history: Vec<(Story, Arc<GameWorld>)>,
    /// Whether the world has a [`KeepFrom`], and whether its story has changed without the world having followed yet.
    has_base: bool,
    is_awaiting_world: bool,
    shows_plot_points: bool,
    /// The line to put the cursor on.
    jump: Option<usize>,
}

/// The world that is played, and what changes it.
pub(super) struct EditedWorld<'a, 'w, 's> {
    pub entity: Entity,
    pub story: &'a Handle<Story>,
    pub world: &'a Arc<GameWorld>,
    pub stories: &'a mut Assets<Story>,
    pub commands: &'a mut Commands<'w, 's>,
}

impl Editor {
    pub fn can_undo(&self) -> bool {
        !self.history.is_empty()
    }

    /// A world has come. One that was not kept is none that an undo could go back from.
    pub fn note_world(&mut self, changes: Option<&[String]>) {
        if let Some(changes) = changes {
            self.news = changes.iter().map(|change| crate::lore::template::capitalised(change) + ".").collect();
        } else if !self.is_awaiting_world {
            self.history.clear();
        }
        self.is_awaiting_world = false;
    }

    fn remember(&mut self, edited: &EditedWorld) {
        if let Some(story) = edited.stories.get(edited.story) {
            self.history.push((story.clone(), edited.world.clone()));
        }
        self.history.drain(..self.history.len().saturating_sub(MAX_UNDO));
    }

    pub fn reroll(&mut self, places: Vec<String>, edited: &mut EditedWorld) {
        self.remember(edited);
        edited.commands.entity(edited.entity).remove::<KeepFrom>();
        self.has_base = false;
        edited.commands.trigger(Reroll::new(edited.entity, places));
    }

    pub fn undo(&mut self, edited: &mut EditedWorld) {
        let Some((story, world)) = self.history.pop() else { return };
        if let Some((manuscript, text)) = self.manuscript.as_mut().zip(text_of(&story)) {
            manuscript.go_back_to(text, story.warnings());
        }
        self.apply(story, Some(world), edited);
    }

    fn apply(&mut self, story: Story, base: Option<Arc<GameWorld>>, edited: &mut EditedWorld) {
        if let Some(base) = base {
            edited.commands.entity(edited.entity).insert(KeepFrom(base));
            self.has_base = true;
        }
        self.is_awaiting_world = edited.stories.insert(edited.story, story).is_ok();
    }

    /// Call this in each frame, shown or not.
    pub fn follow(&mut self, context: &egui::Context, lore: &Lore, edited: &mut EditedWorld) {
        self.keep_in_step(context, edited);
        let now = context.input(|input| input.time);
        let Some(manuscript) = self.manuscript.as_mut().filter(|it| it.story == *edited.story && !self.is_asking)
        else {
            return;
        };
        if let Some(story) = manuscript.follow(now, lore).filter(|story| text_of(story) != Some(&manuscript.applied)) {
            manuscript.applied = text_of(&story).unwrap_or_default().to_owned();
            self.remember(edited);
            self.apply(story, (!self.has_base).then(|| edited.world.clone()), edited);
        }
        if self.has_base && !self.is_awaiting_world && !context.text_edit_focused() {
            edited.commands.entity(edited.entity).remove::<KeepFrom>();
            self.has_base = false;
        }
    }

    /// Takes up another story, or a file that has changed, but asks first if that would drop unsaved text.
    fn keep_in_step(&mut self, context: &egui::Context, edited: &mut EditedWorld) {
        let Some(story) = edited.stories.get(edited.story) else { return };
        let is_stale =
            |it: &Manuscript| it.story != *edited.story || text_of(story).is_some_and(|text| it.is_changed_to(text));
        self.is_asking = false;
        let Some(mut old) = self.manuscript.take_if(|it| is_stale(it)) else {
            if self.manuscript.is_none() && self.is_open {
                self.manuscript = Manuscript::of(edited.story, story);
            }
            return;
        };
        if !old.is_unsaved() {
            return;
        }
        let answer = modal(context, "storyworld-unsaved").show(context, |ui| {
            style(ui);
            ui.label(RichText::new(format!("{} is not saved", old.name)).heading().color(GOLD));
            ui.label(if old.story == *edited.story {
                "Its file has changed meanwhile."
            } else {
                "Another story is about to take its place."
            });
            ui.label(RichText::new(self.news.join("\n")).color(MIST));
            ui.horizontal(|ui| [ui.button("Save mine").clicked(), ui.button("Drop mine").clicked()]).inner
        });
        match answer.inner {
            [_, true] => return old.discard(),
            [true, _] => self.news = vec![old.save().unwrap_or_else(|why| why)],
            _ => {}
        }
        self.is_asking = old.is_unsaved();
        self.manuscript = Some(old);
    }

    /// What it covers, beside a panel that is `inset` wide.
    pub fn width(&self, context: &egui::Context, inset: f32) -> f32 {
        if self.is_open { WIDTH.min(context.viewport_rect().width() - inset).max(140.0) } else { 0.0 }
    }

    /// Gives the plot point that was clicked, counted from 1.
    pub fn show(&mut self, context: &egui::Context, inset: f32, edited: &mut EditedWorld) -> Option<usize> {
        let screen = context.viewport_rect();
        let size = egui::vec2(self.width(context, inset) - 20.0, screen.height() - 20.0);
        let area = egui::Area::new("storyworld-editor".into()).fixed_pos(screen.min);
        let shown = area.show(context, |ui| {
            style(ui);
            egui::Frame::new().fill(INK).inner_margin(10.0).show(ui, |ui| {
                ui.set_min_size(size);
                ui.set_max_size(size);
                self.buttons(ui, edited);
                let Some(manuscript) = &mut self.manuscript else {
                    ui.label("This story was not read from one file of text, so it cannot be edited here.");
                    return None;
                };
                let lists = LISTS.min(size.y / 3.0);
                if text_view::show(
                    ui,
                    &mut manuscript.text,
                    &manuscript.notes,
                    self.jump.take(),
                    ui.available_height() - lists,
                ) {
                    manuscript.typed_at = ui.input(|input| input.time);
                }
                self.lists(ui, edited.world)
            })
        });
        shown.inner.inner
    }

    fn buttons(&mut self, ui: &mut egui::Ui, edited: &mut EditedWorld) {
        let is_unsaved = self.manuscript.as_ref().is_some_and(Manuscript::is_unsaved);
        ui.horizontal(|ui| {
            let has_pressed = ui.input_mut(|input| input.consume_key(egui::Modifiers::COMMAND, egui::Key::S));
            let is_saved = ui.add_enabled(is_unsaved, egui::Button::new("Save")).clicked() || has_pressed;
            if let Some(manuscript) = self.manuscript.as_mut().filter(|_| is_saved) {
                self.news = vec![manuscript.save().unwrap_or_else(|why| why)];
            }
            if let Some(manuscript) = &self.manuscript
                && ui.button("Save world").clicked()
            {
                self.news = vec![manuscript.save_world(edited.world)];
            }
            if ui.add_enabled(self.can_undo(), egui::Button::new("Undo")).clicked() {
                self.undo(edited);
            }
            if ui.button("Close").clicked() {
                self.is_open = false;
            }
            let name = self.manuscript.as_ref().map_or("", |it| &it.name);
            ui.add(
                egui::Label::new(
                    RichText::new(format!("{name}{}", if is_unsaved { " (not saved)" } else { "" })).color(GOLD),
                )
                .truncate(),
            );
        });
    }

    fn lists(&mut self, ui: &mut egui::Ui, world: &GameWorld) -> Option<usize> {
        let notes = self.manuscript.as_ref().map_or(&[][..], |it| &it.notes);
        ui.horizontal(|ui| {
            ui.selectable_value(
                &mut self.shows_plot_points,
                false,
                format!("Notes ({})", notes.len() + self.news.len()),
            );
            ui.selectable_value(&mut self.shows_plot_points, true, "Plot points");
        });
        let link = |ui: &mut egui::Ui, text: RichText| {
            ui.add(egui::Label::new(text).sense(egui::Sense::click()).selectable(false))
                .on_hover_cursor(egui::CursorIcon::PointingHand)
                .clicked()
        };
        let list = egui::ScrollArea::vertical().id_salt(self.shows_plot_points).auto_shrink(false).show(ui, |ui| {
            if self.shows_plot_points {
                let mut clicked = None;
                for (number, offer) in (1..).zip(world.timeline().iter()) {
                    let summary = &world.story.point(offer.point).summary;
                    if link(ui, format!("{number}. {summary}").into()) {
                        clicked = Some(number);
                    }
                }
                return clicked;
            }
            let (mistakes, doubts): (Vec<_>, Vec<_>) = notes.iter().partition(|note| note.is_error);
            if mistakes.is_empty() {
                for news in &self.news {
                    ui.label(news);
                }
            }
            for note in mistakes.into_iter().chain(doubts) {
                let line = note.line.max(1);
                let text = RichText::new(format!("Line {line}: {}; {}", note.message, note.fix));
                if link(ui, text.color(text_view::colour_of(note))) {
                    self.jump = Some(line);
                }
            }
            None
        });
        list.inner
    }
}
