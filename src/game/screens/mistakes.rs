//! Why there is no new world, shown over the old one.

use super::brush::{BLOOD, INK, PAPER};
use crate::game::camera::Framing;
use bevy::prelude::*;
use bevy_egui::EguiContexts;
use bevy_egui::egui::{self, RichText};
use bevy_storyworld::{GenerationFailed, Stage, WorldGenerated};

pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<Failure>()
        .add_observer(|failed: On<GenerationFailed>, mut failure: ResMut<Failure>| {
            *failure = Failure { reason: Some((failed.entity, failed.reason.clone())), is_hidden: false }
        })
        .add_observer(|generated: On<WorldGenerated>, mut failure: ResMut<Failure>| {
            failure.reason.take_if(|(world, _)| *world == generated.entity);
        });
}

/// Why the last generation failed.
#[derive(Resource, Default)]
pub(crate) struct Failure {
    reason: Option<(Entity, String)>,
    is_hidden: bool,
}

impl Failure {
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_ref().map(|(_, reason)| reason.as_str())
    }
}

/// In a font of even width, since a mistake is underlined in its line.
pub(crate) fn show(
    mut contexts: EguiContexts,
    mut failure: ResMut<Failure>,
    framing: Res<Framing>,
    stages: Query<&Stage>,
) {
    let (Ok(context), Failure { reason: Some((world, reason)), is_hidden: is_hidden @ false }) =
        (contexts.ctx_mut(), &mut *failure)
    else {
        return;
    };
    let room = context.viewport_rect().size() - egui::vec2(framing.inset / context.zoom_factor() + 64.0, 0.0);
    let has_world = stages.contains(*world);
    let frame = egui::Frame::new().fill(INK).stroke((2.0, BLOOD)).inner_margin(12.0);
    egui::Area::new("storyworld-mistakes".into()).fixed_pos([18.0, 18.0]).show(context, |ui| {
        super::widgets::style(ui);
        frame.show(ui, |ui| {
            ui.set_width(room.x.max(100.0));
            ui.horizontal(|ui| {
                let heading = if has_world { "This world stays, because of:" } else { "There is no world to play" };
                ui.label(RichText::new(heading).heading().color(BLOOD));
                *is_hidden = has_world && ui.button("Hide").clicked();
            });
            egui::ScrollArea::vertical().max_height(room.y * 0.6).min_scrolled_height(room.y * 0.6).show(ui, |ui| {
                ui.label(RichText::new(&*reason).monospace().size(14.0).color(PAPER));
            });
        });
    });
}
