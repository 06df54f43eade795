//! The look of egui's own widgets, to go with the game's screens.

use super::brush::{INK, PAPER};
use bevy_egui::egui::{self, Color32};

pub(crate) fn style(ui: &mut egui::Ui) {
    ui.spacing_mut().item_spacing = egui::vec2(6.0, 6.0);
    ui.spacing_mut().slider_width = 112.0;
    let visuals = ui.visuals_mut();
    *visuals = egui::Visuals::dark();
    visuals.slider_trailing_fill = true;
    visuals.selection.bg_fill = Color32::from_rgb(170, 124, 44);
    visuals.selection.stroke.color = Color32::WHITE;
    visuals.extreme_bg_color = Color32::from_rgb(14, 12, 24);
    let widgets = &mut visuals.widgets;
    for (widget, fill) in [(&mut widgets.inactive, [56, 54, 86]), (&mut widgets.hovered, [76, 74, 114])] {
        widget.bg_fill = Color32::from_rgb(fill[0], fill[1], fill[2]);
        widget.fg_stroke.color = PAPER;
        widget.weak_bg_fill = widget.bg_fill;
    }
    widgets.noninteractive.fg_stroke.color = PAPER;
}

/// A box for a question, which must be answered before anything else can be clicked.
pub(crate) fn modal(context: &egui::Context, id: &'static str) -> egui::Modal {
    egui::Modal::new(id.into()).frame(egui::Frame::popup(&context.global_style()).fill(INK).inner_margin(16.0))
}
