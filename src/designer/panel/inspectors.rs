//! The panel's views of the search and of the running script.

use crate::game::screens::brush::{BLOOD, GOLD, MIST};
use crate::plugin::Stage;
use crate::plugin::script::Scenes;
use bevy_egui::egui::{self, Align2, Color32, FontId, RichText, Sense, Stroke, pos2, vec2};

/// The best penalty in each generation of the genetic algorithm.
pub(crate) fn curve(ui: &mut egui::Ui, curve: &[f32]) {
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 64.0), Sense::hover());
    let painter = ui.painter_at(rect);
    painter.rect_filled(rect, 3.0, ui.visuals().extreme_bg_color);
    let Some(&last) = curve.last() else { return };
    let plot = rect.shrink(6.0);
    let top = curve.iter().copied().fold(1e-6, f32::max);
    let point = |(generation, penalty): (usize, &f32)| {
        pos2(
            plot.min.x + plot.width() * generation as f32 / (curve.len() - 1).max(1) as f32,
            plot.max.y - plot.height() * penalty / top,
        )
    };
    let points: Vec<_> = curve.iter().enumerate().map(point).collect();
    painter.circle_filled(points[points.len() - 1], 2.0, GOLD);
    painter.line(points, Stroke::new(1.5, GOLD));
    let caption = format!("penalty {:.1}% to {:.1}% in {} generations", top * 100.0, last * 100.0, curve.len() - 1);
    painter.text(plot.left_bottom(), Align2::LEFT_BOTTOM, caption, FontId::proportional(11.0), MIST);
}

/// The behaviour tree of each open plot point, with the running leaves in gold.
pub(crate) fn scripts(ui: &mut egui::Ui, stage: &Stage, scenes: &Scenes) {
    if scenes.running.is_empty() {
        ui.weak("No script is running.");
    }
    ui.spacing_mut().item_spacing.y = 0.0;
    for scene in &scenes.running {
        let point = stage.story().point(scene.point);
        ui.strong(format!("{}. {}", scene.point.0 + 1, point.verb));
        for row in &scene.outline.rows {
            let (mark, colour) =
                match row.leaf.map(|leaf| &scene.outline.leaves[leaf]).map(|leaf| (leaf.running, leaf.outcome)) {
                    Some((Some(_), _)) => ('>', GOLD),
                    Some((_, Some(true))) => ('+', Color32::from_rgb(120, 200, 120)),
                    Some((_, Some(false))) => ('x', BLOOD),
                    _ => (' ', Color32::GRAY),
                };
            ui.label(
                RichText::new(format!("{mark} {}{}", "  ".repeat(row.depth), row.label)).monospace().color(colour),
            );
        }
    }
}
