//! A story's text in a field, with its mistakes and guesses marked on their lines.

use crate::base::diagnostic::Diagnostic;
use crate::game::screens::brush::{BLOOD, GOLD, MIST, NARRATION, PAPER};
use bevy_egui::egui::text::{CCursor, CCursorRange, LayoutJob};
use bevy_egui::egui::{self, Color32, FontId, Stroke, TextFormat};

/// The colour in which a mistake, a guess or another warning is shown.
pub(super) fn colour_of(note: &Diagnostic) -> Color32 {
    if note.is_error {
        BLOOD
    } else if note.is_guess() {
        GOLD
    } else {
        MIST
    }
}

/// The worst that is said of a line.
fn note_on(notes: &[Diagnostic], line: usize) -> Option<&Diagnostic> {
    notes.iter().filter(|note| note.line == line).max_by_key(|note| (note.is_error, note.is_guess()))
}

fn marked(text: &str, notes: &[Diagnostic]) -> LayoutJob {
    let mut job = LayoutJob::default();
    for (number, line) in (1..).zip(text.split_inclusive('\n')) {
        let colour = match line.trim_start().chars().next() {
            Some('#') => MIST,
            Some('>' | '?') => NARRATION,
            _ => PAPER,
        };
        let plain = TextFormat::simple(FontId::monospace(12.0), colour);
        let Some(note) = note_on(notes, number) else {
            job.append(line, 0.0, plain);
            continue;
        };
        let mark = colour_of(note);
        let tinted = TextFormat { background: mark.gamma_multiply(0.22), ..plain };
        // The line may have changed since it was read.
        let span = Some(note.span()).filter(|span| line.get(span.clone()).is_some()).unwrap_or(0..line.len());
        job.append(&line[..span.start], 0.0, tinted.clone());
        job.append(&line[span.clone()], 0.0, TextFormat { underline: Stroke::new(1.5, mark), ..tinted.clone() });
        job.append(&line[span.end..], 0.0, tinted);
    }
    job
}

/// Says whether the text has changed. `jump` is a line to put the cursor on, counted from 1.
pub(super) fn show(
    ui: &mut egui::Ui,
    text: &mut String,
    notes: &[Diagnostic],
    jump: Option<usize>,
    height: f32,
) -> bool {
    let mut layouter = |ui: &egui::Ui, text: &dyn egui::TextBuffer, width: f32| {
        let mut job = marked(text.as_str(), notes);
        job.wrap.max_width = width;
        ui.fonts_mut(|fonts| fonts.layout_job(job))
    };
    let scrolled = egui::ScrollArea::vertical().id_salt("text").max_height(height).auto_shrink(false).show(ui, |ui| {
        let field = egui::TextEdit::multiline(text)
            .code_editor()
            .desired_width(f32::INFINITY)
            .min_size(egui::vec2(0.0, height));
        let mut field = field.layouter(&mut layouter).show(ui);
        let response: &egui::Response = &field.response;
        if let Some(line) = jump {
            let cursor =
                CCursor::new(text.split_inclusive('\n').take(line - 1).map(|line| line.chars().count()).sum::<usize>());
            ui.scroll_to_rect(
                field.galley.pos_from_cursor(cursor).translate(field.galley_pos.to_vec2()),
                Some(egui::Align::Center),
            );
            field.state.cursor.set_char_range(Some(CCursorRange::one(cursor)));
            field.state.store(ui.ctx(), response.id);
            response.request_focus();
        }
        let pointed = response
            .hover_pos()
            .map(|pointer| usize::from(field.galley.cursor_from_pos(pointer - field.galley_pos).index));
        let line = pointed.map(|letters| 1 + text.chars().take(letters).filter(|&letter| letter == '\n').count());
        if let Some(note) = line.and_then(|line| note_on(notes, line)) {
            response.clone().on_hover_text_at_pointer(format!("{}; {}", note.message, note.fix));
        }
        response.changed()
    });
    scrolled.inner
}
