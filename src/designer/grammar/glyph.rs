//! Shapes and designs as they are drawn in the designer.

use crate::base::grid::{Tile, TileRect};
use crate::export::gallery::{CELL, strokes};
use crate::game::screens::brush::{GOLD, INK, MIST, PAPER};
use crate::lore::grammar::{Group, Shape};
use bevy_egui::egui::{self, Align2, Color32, FontId, Rect, Response, Sense, StrokeKind, vec2};

pub(super) const CARD: Color32 = Color32::from_rgb(40, 36, 62);
const GREEN: Color32 = Color32::from_rgb(110, 220, 130);

/// How a shape's button looks.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tone {
    Plain,
    Faint,
    /// It could be picked.
    Valid,
    Picked,
}

pub(super) fn colour([red, green, blue, _]: [u8; 4]) -> Color32 {
    Color32::from_rgb(red, green, blue)
}

/// Draws groups as large as fits, or up to `most` points to a cell.
pub(super) fn paint(painter: &egui::Painter, groups: &[Group], room: Rect, most: f32) {
    let bounds = groups.iter().fold(TileRect::default(), |all, it| all.including(it.cells.min).including(it.cells.max));
    let points = |Tile { x, y }: Tile| vec2(x as f32, y as f32);
    let size = points(Tile::new(bounds.width(), bounds.height()) * CELL);
    let scale = (room.size() / size).min_elem().min(most / CELL as f32);
    let locate = |unit: Tile| (room.center() + (points(unit - bounds.min * CELL) - size / 2.0) * scale).round();
    let mut mesh = egui::Mesh::default();
    for (area, fill) in groups.iter().flat_map(strokes) {
        let (min, max) = (locate(area.min), locate(area.max + Tile::new(1, 1)));
        mesh.add_colored_rect(Rect { min, max: max.max(min + vec2(1.0, 1.0)) }, colour(fill));
    }
    painter.add(mesh);
}

pub(super) fn describe(shape: Shape) -> String {
    match shape {
        Shape::Content(content, side) => format!("{shape}: {}, at the {}", content.name(), side.word()),
        _ => {
            let [from, to] = [shape.entry(), shape.exit()].map(|port| port.map_or("centre", |port| port.side.word()));
            let branch =
                shape.branch().and_then(Shape::exit).map(|port| format!(", and a branch to the {}", port.side.word()));
            format!("{shape}: from the {from} to the {to}{}", branch.unwrap_or_default())
        }
    }
}

/// A button of `side` points. From 40 on, it has the shape's name under its picture.
pub(super) fn button(ui: &mut egui::Ui, shape: Shape, side: f32, tone: Tone) -> Response {
    let caption = if side >= 40.0 { 11.0 } else { 0.0 };
    let (rect, response) = ui.allocate_exact_size(vec2(side, side + caption), Sense::click());
    if !ui.is_rect_visible(rect) {
        return response;
    }
    let painter = ui.painter();
    painter.rect_filled(rect, 3.0, CARD);
    let contents = if let Shape::Content(content, side) = shape { vec![(content, side)] } else { Vec::new() };
    let room = rect.with_max_y(rect.max.y - caption).shrink(3.0);
    paint(painter, &[Group { contents, ..Group::first(shape) }], room, side - 6.0);
    if caption > 0.0 {
        painter.text(
            rect.center_bottom() - vec2(0.0, 2.0),
            Align2::CENTER_BOTTOM,
            shape,
            FontId::proportional((1.6 * side / shape.to_string().len() as f32).min(9.5)),
            PAPER,
        );
    }
    let rim = match tone {
        Tone::Picked => GOLD,
        Tone::Valid => GREEN,
        _ if response.hovered() => MIST,
        _ => Color32::TRANSPARENT,
    };
    if tone == Tone::Faint {
        painter.rect_filled(rect, 3.0, INK.gamma_multiply(0.7));
    }
    painter.rect_stroke(rect, 3.0, (2.0, rim), StrokeKind::Inside);
    response.on_hover_text(describe(shape))
}
