//! Step 3: twelve designs, made anew in the background whenever the grammar changes.

use super::glyph::{self, CARD};
use crate::export::design_name;
use crate::export::gallery::LEGEND;
use crate::game::screens::brush::{BLOOD, GOLD, MIST, PAPER};
use crate::lore::Lore;
use crate::lore::grammar::{Fault, Grammar, Judged};
use bevy::tasks::futures::check_ready;
use bevy::tasks::{AsyncComputeTaskPool, Task};
use bevy_egui::egui::{self, Align2, FontId, Rect, Sense, StrokeKind, vec2};

const COLUMNS: usize = 4;
const ROWS: usize = 3;

#[derive(Default)]
pub(super) struct Gallery {
    pub designs: Vec<Judged>,
    pub faults: Vec<Fault>,
    pub chosen: usize,
    /// The text of the grammar that they are for, or that the task is for.
    source: String,
    task: Option<Task<(Vec<Fault>, Vec<Judged>)>>,
}

impl Gallery {
    pub fn follow(&mut self, grammar: &Grammar, lore: &Lore) {
        if let Some(done) = self.task.as_mut().and_then(check_ready) {
            (self.faults, self.designs) = done;
            self.task = None;
        }
        let source = grammar.to_lore("");
        if self.task.is_none() && source != self.source {
            let (grammar, lore) = (grammar.clone(), lore.clone());
            self.source = source;
            self.task = Some(AsyncComputeTaskPool::get().spawn(async move {
                let faults = lore.grammar_faults(&grammar);
                match faults.is_empty().then(|| grammar.gallery(COLUMNS * ROWS)) {
                    Some(Err(why)) => (vec![why.into()], Vec::new()),
                    designs => (faults, designs.and_then(Result::ok).unwrap_or_default()),
                }
            }));
        }
    }

    pub fn show(&mut self, ui: &mut egui::Ui, grammar: &Grammar) {
        if self.designs.is_empty() {
            for it in self.faults.iter().take(12) {
                ui.colored_label(BLOOD, format!("{}; {}.", it.message, it.fix));
            }
            return;
        }
        ui.horizontal(|ui| {
            for (name, fill) in LEGEND {
                ui.colored_label(glyph::colour(fill), format!("■ {name}"));
            }
        });
        let room = ui.available_rect_before_wrap();
        let size = room.size() / vec2(COLUMNS as f32, ROWS as f32);
        for (index, judged) in self.designs.iter().enumerate() {
            let corner = room.min + vec2((index % COLUMNS) as f32, (index / COLUMNS) as f32) * size;
            let card = Rect::from_min_size(corner, size).shrink(3.0);
            let response = ui.interact(card, ui.id().with(index), Sense::click());
            if response.clicked() {
                self.chosen = index;
            }
            let painter = ui.painter();
            let font = FontId::proportional(12.5);
            painter.rect_filled(card, 4.0, CARD);
            glyph::paint(painter, &judged.design.groups, card.with_min_y(card.min.y + 18.0).shrink(6.0), 30.0);
            painter.text(card.min + vec2(7.0, 4.0), Align2::LEFT_TOP, design_name(index), font.clone(), GOLD);
            let text = judged.caption().unwrap_or("no reference".into());
            let colour = if grammar.passes(judged) { PAPER } else { BLOOD };
            painter.text(card.right_top() + vec2(-7.0, 4.0), Align2::RIGHT_TOP, text, font, colour);
            if index == self.chosen || response.hovered() {
                painter.rect_stroke(
                    card,
                    4.0,
                    (2.0, if index == self.chosen { GOLD } else { MIST }),
                    StrokeKind::Inside,
                );
            }
        }
    }
}
