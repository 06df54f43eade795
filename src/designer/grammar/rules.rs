//! Step 2: what may be added to each terrain shape.

use super::glyph::{self, Tone};
use super::heading;
use crate::lore::grammar::{Grammar, Shape};
use bevy_egui::egui::{self, vec2};

pub(super) fn show(ui: &mut egui::Ui, grammar: &mut Grammar, chosen: &mut Option<Shape>) {
    let shapes: Vec<Shape> = grammar.shapes().into_iter().collect();
    ui.columns(2, |columns| {
        table(&mut columns[0], grammar, &shapes, chosen);
        match chosen.filter(|left| left.is_terrain()) {
            Some(left) => editor(&mut columns[1], grammar, &shapes, left),
            None => _ = columns[1].weak("Click a row on the left to edit its rules."),
        }
    });
}

fn table(ui: &mut egui::Ui, grammar: &mut Grammar, shapes: &[Shape], chosen: &mut Option<Shape>) {
    ui.horizontal(|ui| {
        heading(ui, "Rules");
        if ui.button("Join all terrain that fits").clicked() {
            let pairs = shapes.iter().flat_map(|&left| shapes.iter().map(move |&right| (left, right)));
            let joining = pairs.filter(|(left, right)| right.is_terrain() && left.refusal(*right).is_none());
            for (left, right) in joining {
                grammar.add_rule(left, right);
            }
        }
    });
    egui::ScrollArea::vertical().id_salt("rules").auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing = vec2(3.0, 4.0);
        for &left in shapes.iter().filter(|shape| shape.is_terrain()) {
            ui.horizontal_top(|ui| {
                let mut row =
                    glyph::button(ui, left, 45.0, if *chosen == Some(left) { Tone::Picked } else { Tone::Plain });
                row |= ui.add(egui::Label::new("\n  is followed by  ").sense(egui::Sense::click()));
                ui.horizontal_wrapped(|ui| {
                    for &right in grammar.rules.get(&left).into_iter().flatten() {
                        row |= glyph::button(ui, right, 45.0, Tone::Plain);
                    }
                });
                if row.clicked() {
                    *chosen = Some(left);
                }
            });
        }
    });
}

fn editor(ui: &mut egui::Ui, grammar: &mut Grammar, shapes: &[Shape], left: Shape) {
    heading(ui, &format!("What may follow {}", glyph::describe(left)));
    ui.weak("Green shapes join it, and gold ones have a rule. Click one to add its rule, or to remove it.");
    egui::ScrollArea::vertical().id_salt("successors").auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing = vec2(3.0, 3.0);
        ui.horizontal_wrapped(|ui| {
            for &right in shapes {
                let tone = match left.refusal(right) {
                    _ if grammar.has_rule(left, right) => Tone::Picked,
                    None => Tone::Valid,
                    Some(_) => Tone::Faint,
                };
                match (glyph::button(ui, right, 54.0, tone).clicked(), tone) {
                    (true, Tone::Picked) => grammar.remove_rule(left, right),
                    (true, Tone::Valid) => grammar.add_rule(left, right),
                    _ => {}
                }
            }
        });
    });
}
