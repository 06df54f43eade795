//! The open layout's map, on which a designer drags places and sees which constraints hold.

use super::preview::Preview;
use crate::base::point::Point;
use crate::game::screens::brush::{BLOOD, GOLD, INK, MIST, PAPER};
use crate::game::screens::widgets::style;
use crate::generate::terrain::SIDE;
use crate::world::{GameWorld, Pins, SketchPlacement};
use bevy_egui::egui::{self, Align2, Color32, FontId, Pos2, Rect, RichText, Sense, Stroke, Vec2, pos2, vec2};

const MET: Color32 = Color32::from_rgb(120, 220, 130);
const LIST_WIDTH: f32 = 280.0;
/// How much of its way to a new point a place glides in a second, as a rate of decay.
const GLIDE: f32 = 9.0;
/// How many of the agent's steps a place takes in a second.
const PACE: f32 = 5.0;
/// Beyond this many places, only the one under the pointer has its name shown.
const MAX_NAMES: usize = 30;

#[derive(Default)]
pub(crate) struct PlacementMap {
    pub is_open: bool,
    /// Where each place is drawn, on its way to where it is.
    drawn: Vec<Point>,
    /// The agent's trails that are being shown.
    trails: Vec<Vec<Point>>,
    /// How many steps along their trails the places have come.
    steps_walked: f32,
    /// The constraint under the pointer.
    pointed: Option<usize>,
}

impl PlacementMap {
    /// Says whether the designer has asked to play the world. `inset` is the panel's width.
    pub fn show(&mut self, context: &egui::Context, preview: &Preview, pins: &mut Pins, inset: f32) -> bool {
        let shown =
            preview.shown().and_then(|(world, picture)| Some((world, world.sketch.placement.as_ref()?, picture)));
        let Some((world, placement, picture)) = shown.filter(|_| self.is_open) else { return false };
        let screen = context.viewport_rect();
        let side = (screen.height() - 50.0).min(screen.width() - inset - LIST_WIDTH - 60.0).max(160.0);
        let mut is_played = false;
        let area = egui::Area::new("storyworld-places".into()).anchor(Align2::CENTER_CENTER, vec2(-inset / 2.0, 0.0));
        area.show(context, |ui| {
            style(ui);
            egui::Frame::popup(ui.style()).fill(INK).inner_margin(10.0).show(ui, |ui| {
                ui.horizontal_top(|ui| {
                    let (map, _) = ui.allocate_exact_size(Vec2::splat(side), Sense::hover());
                    ui.painter().image(picture.id(), map, terrain_in_picture(world, placement), Color32::WHITE);
                    self.places(ui, map, world, placement, pins);
                    ui.vertical(|ui| {
                        ui.set_max_size(vec2(LIST_WIDTH, side));
                        ui.set_min_width(LIST_WIDTH);
                        is_played = self.list(ui, world, pins, preview.failure.as_deref());
                    });
                });
            });
        });
        if is_played {
            self.is_open = false;
        }
        is_played
    }

    fn places(
        &mut self,
        ui: &mut egui::Ui,
        map: Rect,
        world: &GameWorld,
        placement: &SketchPlacement,
        pins: &mut Pins,
    ) {
        let story = &world.story;
        let scale = map.width() / SIDE as f32;
        let locate = |point: Point| map.min + vec2(point.x as f32, point.y as f32) * scale;
        if self.drawn.len() != placement.points.len() {
            self.drawn.clone_from(&placement.points);
        }
        let seconds = ui.input(|input| input.stable_dt);
        let share = f64::from(1.0 - (-GLIDE * seconds).exp());
        // With the agent, the others wait until the dragged place is let go and the world has caught up.
        let is_waiting = pins.by_agent && (ui.ctx().dragged_id().is_some() || *pins != world.pins);
        if self.trails != placement.trails {
            self.trails.clone_from(&placement.trails);
            self.steps_walked = 0.0;
        }
        self.steps_walked = if is_waiting { 0.0 } else { self.steps_walked + PACE * seconds };
        let trails = &self.trails;
        let steps = self.steps_walked as usize;
        let mut hovered = None;
        for (index, name) in story.places().enumerate() {
            let handle = Rect::from_center_size(locate(self.drawn[index]), Vec2::splat(22.0));
            let response = ui
                .interact(handle, ui.id().with(index), Sense::click_and_drag())
                .on_hover_cursor(egui::CursorIcon::Grab);
            if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.dragged()) {
                let at = (map.clamp(pointer) - map.min) / scale;
                pins.pin(name, [at.x, at.y].map(|value| f64::from(value.round()).clamp(0.0, SIDE)));
            } else if response.secondary_clicked() {
                pins.unpin(name);
            }
            // Until the world has caught up with a pin, its place stays where it was let go.
            let pin = |pins: &Pins| pins.iter().find(|&(place, _)| place == name).map(|(_, at)| at);
            let pending = pin(pins).filter(|&at| response.dragged() || Some(at) != pin(&world.pins));
            let goal = *trails.get(index).and_then(|trail| trail.get(steps)).unwrap_or(&placement.points[index]);
            let glided = if is_waiting { self.drawn[index] } else { self.drawn[index].lerp(goal, share) };
            self.drawn[index] = pending.map_or(glided, Point::from);
            hovered = hovered.or((response.hovered() || response.dragged()).then_some(index));
        }

        let painter = ui.painter_at(map);
        for (trail, &head) in trails.iter().zip(&self.drawn).filter(|_| !is_waiting) {
            let line: Vec<Pos2> = trail.iter().take(steps).chain([&head]).copied().map(locate).collect();
            for stroke in [Stroke::new(4.5, INK.gamma_multiply(0.6)), Stroke::new(2.5, GOLD)] {
                painter.line(line.clone(), stroke);
            }
        }
        let spot =
            |place| story.itinerary.iter().position(|&other| other == place).map(|index| locate(self.drawn[index]));
        for (index, siting) in story.sitings.iter().enumerate() {
            let colour = if world.broken_constraints.contains(&index) { BLOOD } else { MET };
            let ends: Vec<Pos2> = siting.places.iter().copied().filter_map(spot).collect();
            let width = if self.pointed == Some(index) { 4.0 } else { 1.5 };
            for stroke in [Stroke::new(width + 2.0, INK), Stroke::new(width, colour)] {
                for &end in ends.iter().skip(1) {
                    painter.line_segment([ends[0], end], stroke);
                }
                if let [only] = ends[..] {
                    painter.circle_stroke(only, if colour == BLOOD { 16.0 } else { 12.0 }, stroke);
                }
            }
        }
        for (index, &place) in story.itinerary.iter().enumerate() {
            let at = locate(self.drawn[index]);
            let noun = story.noun(place);
            let is_pinned = pins.iter().any(|(name, _)| name == noun.name);
            painter.circle(at, 7.0, if is_pinned { PAPER } else { GOLD }, Stroke::new(1.5, INK));
            if is_pinned {
                painter.circle_filled(at, 2.5, INK);
            }
            if self.drawn.len() <= MAX_NAMES || hovered == Some(index) {
                let text = painter.layout_no_wrap(noun.heading(), FontId::proportional(13.0), PAPER);
                let label = Align2::CENTER_TOP.anchor_size(at + vec2(0.0, 12.0), text.size());
                painter.rect_filled(label.expand2(vec2(3.0, 1.0)), 3.0, INK.gamma_multiply(0.85));
                painter.galley(label.min, text, PAPER);
            }
        }
    }

    fn list(&mut self, ui: &mut egui::Ui, world: &GameWorld, pins: &mut Pins, failure: Option<&str>) -> bool {
        ui.label(RichText::new("Move places").heading().color(GOLD));
        ui.label(
            RichText::new("Drag a place to pin it, and the others make way. Right-click it to let it go.").color(MIST),
        );
        let buttons = ui.horizontal(|ui| {
            let is_played = ui.button(RichText::new("Play this world").color(GOLD)).clicked();
            if ui.add_enabled(pins.iter().next().is_some(), egui::Button::new("Unpin all")).clicked() {
                pins.clear();
            }
            if ui.button("Close").clicked() {
                self.is_open = false;
            }
            is_played
        });
        if cfg!(feature = "learn") {
            ui.checkbox(&mut pins.by_agent, "Learned agent").on_hover_text("A trained policy walks the others away.");
        }
        if let Some(reason) = failure {
            ui.colored_label(BLOOD, reason);
        }
        ui.separator();
        let count = world.story.constraints().len();
        ui.horizontal(|ui| {
            ui.label(match count {
                0 => "The story has no spatial constraints.".to_owned(),
                _ => format!("{} of {count} constraints hold.", count.saturating_sub(world.broken_constraints.len())),
            });
            // The list is still that of the world before the last drag.
            if *pins != world.pins && failure.is_none() {
                ui.spinner();
            }
        });
        self.pointed = None;
        egui::ScrollArea::vertical().show(ui, |ui| {
            for (index, sentence) in world.story.constraints().enumerate() {
                let (mark, colour) =
                    if world.broken_constraints.contains(&index) { ("✖", BLOOD) } else { ("✔", MET) };
                if ui.colored_label(colour, format!("{mark} {sentence}")).contains_pointer() {
                    self.pointed = Some(index);
                }
            }
        });
        buttons.inner
    }
}

/// The part of the world's picture that the terrain covers, from 0 to 1.
fn terrain_in_picture(world: &GameWorld, &SketchPlacement { origin, scale, .. }: &SketchPlacement) -> Rect {
    let size = vec2(world.maps[0].width as f32, world.maps[0].height as f32);
    let corner = pos2(origin.x as f32 / size.x, origin.y as f32 / size.y);
    Rect::from_min_size(corner, Vec2::splat((SIDE * scale) as f32) / size)
}
