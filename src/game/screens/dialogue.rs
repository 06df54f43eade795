//! The dialogue box.

use super::brush::{Brush, GOLD, LINE, MIST, NARRATION, PAPER};
use crate::game::typewriter::Typewriter;
use bevy::prelude::{Query, Time};
use bevy_egui::egui::{Align2, Color32, Rect, vec2};
use bevy_storyworld::play::{Look, Page};

const PADDING: f32 = 10.0;
const PORTRAIT: f32 = 52.0;

/// It stands at the bottom, unless it would hide the `hero` there and not at the top.
pub(crate) fn show(
    brush: &mut Brush,
    page: &Page,
    hero: Rect,
    typewriter: &Typewriter,
    looks: &Query<&Look>,
    time: &Time,
) {
    let portrait = page.speaker.as_ref().and_then(|speaker| looks.get(speaker.entity).ok());
    let indent = PADDING + if portrait.is_some() { PORTRAIT + 4.0 } else { 2.0 };
    let width = (brush.screen.width() - 24.0).min(440.0);
    let lines = brush.wrap(&page.text, width - indent - PADDING);
    let answers: Vec<Vec<String>> =
        page.answers.iter().map(|answer| brush.wrap(&answer.text, width - indent - 30.0)).collect();
    let rows = usize::from(page.speaker.is_some()) + lines.len() + answers.iter().map(Vec::len).sum::<usize>();
    let height = (rows as f32 * LINE + 2.0 * PADDING + 6.0).max(PORTRAIT + 12.0);
    let low = Align2::CENTER_BOTTOM.anchor_size(brush.screen.center_bottom() - vec2(0.0, 8.0), vec2(width, height));
    let high = low.translate(vec2(0.0, 8.0 - low.min.y));
    let frame = if low.intersects(hero) && !high.intersects(hero) { high } else { low };
    brush.frame(frame);
    if let Some(look) = portrait {
        let backdrop = Rect::from_min_size(frame.min + vec2(6.0, 6.0), vec2(PORTRAIT, PORTRAIT));
        brush.fill(backdrop, Color32::from_rgb(70, 78, 120));
        brush.picture(&look.picture, 0, backdrop.center(), PORTRAIT + 12.0, 0.0);
    }

    let mut pen = frame.min + vec2(indent, PADDING);
    if let Some(speaker) = &page.speaker {
        brush.text(pen, Align2::LEFT_TOP, &speaker.name, GOLD);
        pen.y += LINE + 2.0;
    }
    let mut letters = typewriter.shown(page);
    for line in &lines {
        let shown: String = line.chars().take(letters).collect();
        letters = letters.saturating_sub(line.chars().count());
        brush.text(pen, Align2::LEFT_TOP, &shown, if page.speaker.is_some() { PAPER } else { NARRATION });
        pen.y += LINE;
    }
    if !typewriter.is_complete(page) {
        return;
    }
    pen.y += 4.0;
    for (index, answer) in answers.iter().enumerate() {
        let is_selected = index == typewriter.selected(page);
        if is_selected {
            brush.text(pen + vec2(4.0, 0.0), Align2::LEFT_TOP, ">", GOLD);
        }
        for line in answer {
            brush.text(pen + vec2(14.0, 0.0), Align2::LEFT_TOP, line, if is_selected { GOLD } else { MIST });
            pen.y += LINE;
        }
    }
    let pulse = 0.7 + 0.3 * (time.elapsed_secs_wrapped() * 5.0).sin();
    let keys = if answers.len() > 1 { "<up>/<down>, <use>" } else { "<use>" };
    brush.text(frame.max - vec2(7.0, 3.0), Align2::RIGHT_BOTTOM, keys, GOLD.gamma_multiply(pulse));
}
