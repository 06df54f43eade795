//! Step 1: picking shapes, and making compound ones.

use super::glyph::{self, Tone};
use super::heading;
use crate::base::grid::Tile;
use crate::game::screens::brush::{BLOOD, INK, MIST};
use crate::lore::grammar::{Compound, Content, Grammar, Group, MAX_COMPOUND, Port, Shape, Side};
use bevy_egui::egui::{self, Color32, Rect, Sense, vec2};

/// The side of a cell in the compound editor.
const CELL: f32 = 45.0;
const ENTRY: Color32 = Color32::from_rgb(110, 220, 130);
const EXIT: Color32 = Color32::from_rgb(255, 160, 60);

pub(super) struct CompoundEditor {
    compound: Compound,
    /// Whether a click moves the exit, or else the entry.
    moves_exit: bool,
}

impl Default for CompoundEditor {
    fn default() -> Self {
        let [entry, exit] = [Side::Left, Side::Right].map(|side| Port { side, cell: 0 });
        Self { compound: Compound { width: 2, height: 2, entry, exit }, moves_exit: false }
    }
}

/// The grammar's shapes, one of which can be chosen.
pub(super) fn picked(
    ui: &mut egui::Ui,
    grammar: &mut Grammar,
    chosen: &mut Option<Shape>,
    editor: &mut CompoundEditor,
) {
    heading(ui, "In the grammar");
    let delete = ui.add_enabled(chosen.is_some(), egui::Button::new("Delete the chosen shape and its rules"));
    if delete.clicked()
        && let Some(shape) = chosen.take()
    {
        grammar.remove_shape(shape);
    }
    let shapes = grammar.shapes();
    if shapes.is_empty() {
        ui.weak(
            "Nothing yet. Click shapes on the right to add them: at least one initial, one final and a few between.",
        );
    }
    egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing = vec2(3.0, 3.0);
        ui.horizontal_wrapped(|ui| {
            for shape in shapes {
                if glyph::button(ui, shape, 54.0, if *chosen == Some(shape) { Tone::Picked } else { Tone::Plain })
                    .clicked()
                {
                    *chosen = Some(shape);
                    if let Shape::Compound(compound) = shape {
                        editor.compound = compound;
                    }
                }
            }
        });
    });
}

/// Every shape there is. A click adds one to the grammar, or takes it out.
pub(super) fn palette(
    ui: &mut egui::Ui,
    grammar: &mut Grammar,
    chosen: &mut Option<Shape>,
    editor: &mut CompoundEditor,
) {
    let known = grammar.shapes();
    let toggles = |ui: &mut egui::Ui, grammar: &mut Grammar, shapes: &[Shape], side: f32| {
        for &shape in shapes {
            let is_in = known.contains(&shape);
            if glyph::button(ui, shape, side, if is_in { Tone::Picked } else { Tone::Plain }).clicked() {
                if is_in { grammar.remove_shape(shape) } else { grammar.add_shape(shape) }
            }
        }
    };
    let basic =
        Side::ALL.into_iter().flat_map(|entry| [2, 1, 3].map(|turn| Shape::Basic { entry, exit: entry.turned(turn) }));
    let terrain = [
        ("Initial", Side::ALL.map(|exit| Shape::Initial { exit }).to_vec()),
        ("Basic", basic.collect()),
        ("Final", Side::ALL.map(|entry| Shape::Final { entry }).to_vec()),
    ];
    egui::ScrollArea::both().auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing = vec2(3.0, 4.0);
        ui.horizontal(|ui| {
            for (name, shapes) in terrain {
                ui.vertical(|ui| {
                    heading(ui, name);
                    ui.horizontal(|ui| toggles(ui, grammar, &shapes, 45.0));
                });
                ui.add_space(12.0);
            }
        });
        ui.collapsing("Forks", |ui| {
            for entry in Side::ALL {
                let turns = [[2, 1], [2, 3], [1, 2], [1, 3], [3, 2], [3, 1]];
                let forks = turns.map(|[exit, branch]| Shape::Fork {
                    entry,
                    exit: entry.turned(exit),
                    branch: entry.turned(branch),
                });
                ui.horizontal(|ui| toggles(ui, grammar, &forks, 45.0));
            }
        });
        ui.add_space(10.0);
        ui.horizontal_top(|ui| {
            for (name, is_npc) in [("NPCs, by side", true), ("Objects, by side", false)] {
                ui.vertical(|ui| {
                    heading(ui, name);
                    for (content, _, name) in Content::ALL.into_iter().filter(|it| it.0.is_npc() == is_npc) {
                        ui.horizontal(|ui| {
                            toggles(ui, grammar, &Side::ALL.map(|side| Shape::Content(content, side)), 36.0);
                            ui.label(format!(" {}  {name}", content.symbol()));
                        });
                    }
                });
                ui.add_space(24.0);
            }
            ui.vertical(|ui| editor.show(ui, grammar, chosen));
        });
    });
}

impl CompoundEditor {
    fn show(&mut self, ui: &mut egui::Ui, grammar: &mut Grammar, chosen: &mut Option<Shape>) {
        heading(ui, "Compound");
        let Compound { width, height, entry, exit } = &mut self.compound;
        for (name, side) in [("cells wide", &mut *width), ("cells high", &mut *height)] {
            ui.horizontal(|ui| {
                for cells in 1..=MAX_COMPOUND {
                    ui.selectable_value(side, cells, format!(" {cells} "));
                }
                ui.label(name);
            });
        }
        for port in [entry, exit] {
            let side_length = if port.side.step().x == 0 { *width } else { *height };
            port.cell = port.cell.min(side_length - 1);
        }
        ui.horizontal(|ui| {
            ui.label("A click on an edge sets the");
            ui.selectable_value(&mut self.moves_exit, false, "entry");
            ui.selectable_value(&mut self.moves_exit, true, "exit");
        });
        self.draw_compound(ui);
        let shape = Shape::Compound(self.compound);
        let fault = self.compound.fault();
        let is_new = fault.is_none() && !grammar.shapes().contains(&shape);
        ui.horizontal(|ui| {
            if ui.add_enabled(is_new, egui::Button::new(format!("Add {shape}"))).clicked() {
                grammar.add_shape(shape);
                *chosen = Some(shape);
            }
            let old = chosen.filter(|old| matches!(old, Shape::Compound(_)) && is_new);
            if let Some(old) = old.filter(|old| ui.button(format!("Replace {old}")).clicked()) {
                grammar.replace_shape(old, shape);
                *chosen = Some(shape);
            }
        });
        if let Some(fault) = fault {
            ui.colored_label(BLOOD, format!("No shape: {fault}."));
        }
    }

    /// The shape, with a handle on each outer edge of each cell.
    fn draw_compound(&mut self, ui: &mut egui::Ui) {
        let (room, _) =
            ui.allocate_exact_size(egui::Vec2::splat(CELL * f32::from(MAX_COMPOUND) + 44.0), Sense::hover());
        let group = Group::first(Shape::Compound(self.compound));
        let points = |it: Tile| vec2(it.x as f32, it.y as f32);
        let floor = Rect::from_center_size(room.center(), points(group.cells.max + Tile::new(1, 1)) * CELL);
        ui.painter().rect_filled(room, 4.0, glyph::CARD);
        glyph::paint(ui.painter(), std::slice::from_ref(&group), floor, CELL);
        for (cell, side) in group.cells.tiles().flat_map(|cell| Side::ALL.map(|side| (cell, side))) {
            let port = Port::of(cell, side, group.cells);
            let step = points(side.step());
            if group.cells.contains(cell + side.step()) {
                continue;
            }
            let centre = floor.min + (points(cell) + vec2(0.5, 0.5)) * CELL + step * (CELL / 2.0 + 8.0);
            let handle = Rect::from_center_size(centre, egui::Vec2::splat(CELL - 8.0) - step.abs() * (CELL - 22.0));
            let response = ui.interact(handle, ui.id().with(port), Sense::click());
            let Compound { entry, exit, .. } = &mut self.compound;
            if response.clicked() {
                if self.moves_exit {
                    *exit = port;
                } else {
                    *entry = port;
                }
                self.moves_exit = !self.moves_exit;
            }
            let idle = if response.hovered() { MIST } else { INK };
            ui.painter().rect_filled(
                handle,
                3.0,
                if port == *entry {
                    ENTRY
                } else if port == *exit {
                    EXIT
                } else {
                    idle
                },
            );
        }
    }
}
