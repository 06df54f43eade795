//! The loading screen, and the box that other screens stand in.

use super::brush::{Brush, GOLD, INK, PAPER};
use bevy_egui::egui::{Align2, Rect, pos2, vec2};
use bevy_storyworld::Generating;

pub(crate) fn loading(brush: &mut Brush, generating: Option<&Generating>, has_failed: bool) {
    let screen = brush.screen;
    brush.fill(screen, INK);
    if has_failed && generating.is_none() {
        return;
    }
    let bar = Rect::from_center_size(screen.center(), vec2(160.0, 11.0));
    brush.bar(bar, generating.map_or(0.0, Generating::fraction), GOLD);
    brush.text(bar.center_top() - vec2(0.0, 4.0), Align2::CENTER_BOTTOM, "Making a world", PAPER);
}

/// Dims the game and draws a box with a heading and a line of keys. Gives the room inside.
pub(crate) fn page(brush: &Brush, width: f32, height: f32, heading: &str, keys: &str) -> Rect {
    brush.shade(brush.screen, 0.55);
    let frame =
        Rect::from_center_size(brush.screen.center(), vec2(width, height).min(brush.screen.size() - vec2(16.0, 16.0)));
    brush.frame(frame);
    brush.large_text(frame.center_top() + vec2(0.0, 12.0), Align2::CENTER_TOP, heading, GOLD, 2.0);
    let bottom = brush.hints(frame.center_bottom() - vec2(0.0, 4.0), frame.width() - 16.0, keys);
    Rect { min: frame.min + vec2(14.0, 42.0), max: pos2(frame.max.x - 14.0, bottom - 6.0) }
}
