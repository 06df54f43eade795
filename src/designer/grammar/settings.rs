//! Beside the gallery: the frequencies, the Wundt curve, and what can be done with a design.

use super::dialogs::MenuAction;
use super::gallery::Gallery;
use super::glyph::{self, CARD, Tone};
use super::heading;
use crate::base::chance::mix;
use crate::export::design_name;
use crate::game::screens::brush::{BLOOD, GOLD, INK, MIST, PAPER};
use crate::lore::Lore;
use crate::lore::grammar::{Grammar, MAX_LENGTH, Method, Shape};
use bevy_egui::egui::{self, Align2, DragValue, FontId, RichText, Sense, Slider, SliderClamping, vec2};

pub(super) fn frequencies(ui: &mut egui::Ui, grammar: &mut Grammar, gallery: &Gallery) {
    heading(ui, "Frequencies");
    ui.horizontal(|ui| {
        ui.selectable_value(&mut grammar.method, Method::Probabilistic, "Probabilistic");
        ui.selectable_value(&mut grammar.method, Method::Random, "Random");
    });
    let made: Vec<Shape> =
        gallery.designs.iter().flat_map(|it| it.design.shapes()).filter(|it| it.is_repeatable()).collect();
    let shares = grammar.shares();
    egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().slider_width = 120.0;
        for shape in grammar.shapes() {
            ui.horizontal(|ui| {
                glyph::button(ui, shape, 36.0, Tone::Plain);
                ui.vertical(|ui| {
                    ui.spacing_mut().item_spacing.y = 1.0;
                    let got = made.iter().filter(|&&other| other == shape).count() as f64 / made.len().max(1) as f64;
                    let told = shares
                        .get(&shape)
                        .map(|share| format!("   asked {:.0}%, got {:.0}%", 100.0 * share, 100.0 * got));
                    ui.label(RichText::new(format!("{shape}{}", told.unwrap_or_default())).size(11.0));
                    let mut frequency = grammar.frequency(shape);
                    let slider =
                        Slider::new(&mut frequency, 0.0..=20.0).clamping(SliderClamping::Edits).max_decimals(1);
                    if ui.add_enabled(grammar.method == Method::Probabilistic, slider).changed() {
                        grammar.frequencies.insert(shape, frequency);
                    }
                });
            });
        }
    });
}

pub(super) fn show(ui: &mut egui::Ui, grammar: &mut Grammar, gallery: &Gallery, lore: &Lore) -> Option<MenuAction> {
    let mut action = None;
    egui::ScrollArea::vertical().show(ui, |ui| {
        if let Some(design) = gallery.designs.get(gallery.chosen).map(|judged| &judged.design) {
            let play = RichText::new(format!("Play design {}", design_name(gallery.chosen))).heading().color(GOLD);
            if ui.add_sized([ui.available_width(), 32.0], egui::Button::new(play)).clicked() {
                action = Some(MenuAction::Play(design.clone()));
            }
            ui.horizontal(|ui| {
                if ui.button("Save as a picture").clicked() {
                    action = Some(MenuAction::Picture(design.clone()));
                }
                if ui.button("Use as a reference").clicked() && !grammar.references.contains(design) {
                    grammar.references.push(design.clone());
                }
            });
        }
        generation(ui, grammar, lore);
        heading(ui, "Interest (I) by novelty (N)");
        curve(ui, grammar, gallery);
        creativity(ui, grammar);
    });
    action
}

fn number<T: egui::emath::Numeric>(ui: &mut egui::Ui, value: &mut T, range: std::ops::RangeInclusive<T>, speed: f64) {
    ui.add(DragValue::new(value).range(range).clamp_existing_to_range(false).speed(speed));
}

fn generation(ui: &mut egui::Ui, grammar: &mut Grammar, lore: &Lore) {
    ui.horizontal(|ui| {
        if ui.button("Generate").clicked() {
            grammar.seed = mix(grammar.seed) % 100_000;
        }
        number(ui, &mut grammar.seed, 0..=u32::MAX.into(), 0.2);
        ui.label("Seed");
    });
    ui.horizontal(|ui| {
        let (least, most) = &mut grammar.length;
        number(ui, least, 2..=*most, 0.1);
        ui.label("to");
        number(ui, most, *least..=MAX_LENGTH, 0.1);
        ui.label("terrain shapes");
    });
    egui::ComboBox::from_label("Overlay").selected_text(&grammar.overlay).show_ui(ui, |ui| {
        for name in lore.overlays.keys() {
            ui.selectable_value(&mut grammar.overlay, name.clone(), name);
        }
    });
}

fn curve(ui: &mut egui::Ui, grammar: &Grammar, gallery: &Gallery) {
    let (frame, _) = ui.allocate_exact_size(vec2(ui.available_width(), 130.0), Sense::hover());
    let painter = ui.painter_at(frame);
    let plot = frame.shrink2(vec2(10.0, 14.0));
    let point = |novelty: f64, interest: f64| plot.left_bottom() + vec2(novelty as f32, -interest as f32) * plot.size();
    painter.rect_filled(frame, 4.0, CARD);
    painter.line_segment([0.0, 1.0].map(|novelty| point(novelty, grammar.threshold)), (1.0, BLOOD));
    let line =
        (0..=100).map(|step| f64::from(step) / 100.0).map(|novelty| point(novelty, grammar.wundt.interest(novelty)));
    painter.line(line.collect(), (1.5, PAPER));
    for novelty in [0.0, 0.5, 1.0] {
        painter.text(
            point(novelty, 0.0) + vec2(0.0, 2.0),
            Align2::CENTER_TOP,
            novelty,
            FontId::proportional(10.0),
            MIST,
        );
    }
    let chosen = gallery.designs.get(gallery.chosen).map(|judged| (judged, 5.0, GOLD));
    for (judged, radius, fill) in gallery.designs.iter().map(|judged| (judged, 3.5, MIST)).chain(chosen) {
        if let Some((novelty, interest)) = judged.novelty().zip(judged.interest) {
            painter.circle(point(novelty, interest), radius, fill, (1.0, INK));
        }
    }
}

fn creativity(ui: &mut egui::Ui, grammar: &mut Grammar) {
    let mut threshold = grammar.threshold;
    if ui
        .add(Slider::new(&mut threshold, 0.0..=1.0).clamping(SliderClamping::Edits).fixed_decimals(2).text("Threshold"))
        .changed()
    {
        grammar.threshold = threshold;
    }
    egui::Grid::new("wundt").show(ui, |ui| {
        for title in ["", "Reward", "Punishment"] {
            ui.weak(title);
        }
        ui.end_row();
        let wundt = &mut grammar.wundt;
        for (name, pair, most) in [
            ("Height", &mut wundt.heights, 1.0),
            ("Slope", &mut wundt.slopes, 100.0),
            ("Onset", &mut wundt.onsets, 1.0),
        ] {
            ui.label(name);
            for value in [&mut pair.0, &mut pair.1] {
                number(ui, value, 0.0..=most, most / 200.0);
            }
            ui.end_row();
        }
    });
    ui.checkbox(&mut grammar.remembers, "Each design is a reference for the next");
    heading(ui, "References");
    if grammar.references.is_empty() {
        ui.weak("None yet. Choose a design that you like, and use it as one.");
    }
    ui.horizontal_wrapped(|ui| {
        grammar.references.retain(|reference| {
            let (card, response) = ui.allocate_exact_size(vec2(78.0, 78.0), Sense::click());
            ui.painter().rect_filled(card, 4.0, CARD);
            glyph::paint(ui.painter(), &reference.groups, card.shrink(4.0), 15.0);
            !response.on_hover_text("Click to remove it").clicked()
        });
    });
}
