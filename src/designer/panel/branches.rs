//! The panel's graph of a story's branches.

use crate::game::screens::brush::{GOLD, INK, MIST, PAPER};
use crate::plugin::Stage;
use crate::story::{BranchKind, Branches, Story};
use bevy_egui::egui::{self, Align2, Color32, FontId, Rect, Sense, Shape, Stroke, vec2};
use std::collections::BTreeMap;

/// From one node to the next.
const PITCH: egui::Vec2 = vec2(30.0, 22.0);
const RADIUS: f32 = 8.0;
const PLAYED: Color32 = Color32::from_rgb(120, 200, 120);

/// Scenes have the numbers that `check` gives them. Those that are open are gold, and those that are played green.
pub(super) fn show(ui: &mut egui::Ui, story: &Story, branches: &Branches, stage: Option<&Stage>) {
    let cells = branches.cells();
    let [rows, columns] = [0, 1].map(|axis| cells.iter().map(|cell| cell[axis] + 1).max().unwrap_or(1) as f32);
    let numbers: BTreeMap<&str, usize> = story.scenes().into_iter().map(|point| point.step.as_str()).zip(1..).collect();
    let mut colours = BTreeMap::new();
    if let Some(stage) = stage {
        colours.extend(stage.director().open(story).map(|id| (&story.point(id).step, GOLD)));
        colours.extend(stage.director().history().iter().map(|&id| (&story.point(id).step, PLAYED)));
    }
    egui::ScrollArea::both().max_height(420.0).show(ui, |ui| {
        let size = vec2((columns * PITCH.x).max(ui.available_width()), rows * PITCH.y);
        let (rect, response) = ui.allocate_exact_size(size, Sense::hover());
        let painter = ui.painter_at(rect);
        painter.rect_filled(rect, 3.0, ui.visuals().extreme_bg_color);
        let margin = vec2((size.x - columns * PITCH.x) / 2.0, 0.0);
        let centre = |node: usize| {
            rect.min + margin + (vec2(cells[node][1] as f32, cells[node][0] as f32) + vec2(0.5, 0.5)) * PITCH
        };
        for arrow in &branches.arrows {
            let [from, to] = [arrow.from, arrow.to].map(centre);
            let bend = egui::pos2(from.x, to.y - PITCH.y);
            painter.line(vec![from, bend, to], Stroke::new(1.2, MIST));
        }
        for (index, node) in branches.nodes.iter().enumerate() {
            let at = centre(index);
            let text = match node.kind {
                BranchKind::Scene(id) => {
                    let step = &story.point(id).step;
                    painter.circle_filled(at, RADIUS, colours.get(step).copied().unwrap_or(PAPER));
                    numbers[step.as_str()].to_string()
                }
                BranchKind::Test => {
                    let corners = [vec2(0.0, -1.0), vec2(1.0, 0.0), vec2(0.0, 1.0), vec2(-1.0, 0.0)];
                    painter.add(Shape::convex_polygon(corners.map(|it| at + it * RADIUS).into(), MIST, Stroke::NONE));
                    "?".to_owned()
                }
                BranchKind::Ending => {
                    painter.rect_filled(Rect::from_center_size(at, vec2(26.0, 14.0)), 3.0, MIST);
                    "End".to_owned()
                }
                BranchKind::Start | BranchKind::Join => {
                    painter.circle_filled(at, 3.5, MIST);
                    String::new()
                }
            };
            painter.text(at, Align2::CENTER_CENTER, text, FontId::proportional(10.0), INK);
        }
        let pointed = response
            .hover_pos()
            .and_then(|pointer| (0..cells.len()).find(|&node| centre(node).distance(pointer) < RADIUS + 3.0));
        if let Some(node) = pointed {
            let labels =
                branches.arrows.iter().filter(|arrow| arrow.to == node && !["", "yes", "no"].contains(&&*arrow.label));
            let quests: String = labels.take(1).map(|arrow| format!("{}\n", arrow.label)).collect();
            response.on_hover_text_at_pointer(quests + &branches.nodes[node].label);
        }
    });
}
