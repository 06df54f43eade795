//! The grammar designer: shapes, rules and a gallery of designs, any of which can be played.

mod dialogs;
mod document;
mod gallery;
mod glyph;
mod rules;
mod settings;
mod shapes;

pub(crate) use document::Document;

use super::panel::Panel;
use crate::game::screens::brush::{BLOOD, GOLD, INK};
use crate::game::screens::widgets::style;
use crate::game::screens::{Covered, DrawScreens, Screen};
use crate::generate::Dungeons;
use crate::lore::Lore;
use crate::lore::grammar::{Design, Shape};
use crate::plugin::{Seed, StoryWorld};
use crate::story::Story;
use crate::world::Layout;
use bevy::prelude::*;
use bevy::window::WindowCloseRequested;
use bevy_egui::egui::{self, Key, KeyboardShortcut, Modifiers, RichText};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};
use dialogs::{Dialog, MenuAction};

/// What is played in a design.
const STORY: (&str, &[u8]) = ("delve.story", include_bytes!("../../../assets/stories/delve.story"));

/// The app's window must not close by itself, so that the designer can ask first.
pub(crate) fn add_designer(app: &mut App, document: Document, lore: Lore) {
    let step = Step::first_for(&document);
    app.insert_resource(Designer {
        document,
        lore,
        step,
        chosen: default(),
        editor: default(),
        gallery: default(),
        dialog: default(),
        note: default(),
    })
    .insert_resource(Covered)
    .add_systems(EguiPrimaryContextPass, show.after(DrawScreens));
}

#[derive(Clone, Copy, PartialEq)]
enum Step {
    Shapes,
    Rules,
    Designs,
}

impl Step {
    fn first_for(document: &Document) -> Self {
        if document.grammar.rules.is_empty() { Step::Shapes } else { Step::Designs }
    }
}

#[derive(Resource)]
struct Designer {
    document: Document,
    /// Without the grammar that is being edited.
    lore: Lore,
    step: Step,
    /// The shape whose rules are shown, or that is in the compound editor.
    chosen: Option<Shape>,
    editor: shapes::CompoundEditor,
    gallery: gallery::Gallery,
    dialog: Option<Dialog>,
    /// What was last done.
    note: String,
}

/// What the designer asks of the app.
enum Request {
    Play(Design),
    Quit,
}

fn show(
    mut contexts: EguiContexts,
    mut designer: ResMut<Designer>,
    covered: Option<Res<Covered>>,
    worlds: Query<Entity, With<StoryWorld>>,
    (mut stories, mut panel, mut screen): (ResMut<Assets<Story>>, ResMut<Panel>, ResMut<Screen>),
    mut closing: MessageReader<WindowCloseRequested>,
    mut commands: Commands,
) {
    let Ok(context) = contexts.ctx_mut() else { return };
    let is_closing = closing.read().count() > 0;
    if covered.is_none() {
        if !is_closing && !is_going_back(context) {
            return;
        }
        for world in worlds.iter() {
            commands.entity(world).despawn();
        }
        commands.insert_resource(Covered);
    }
    let asked = is_closing.then(|| designer.begin(MenuAction::Quit)).flatten();
    match asked.or_else(|| designer.show(context)) {
        Some(Request::Quit) => _ = commands.write_message(AppExit::Success),
        Some(Request::Play(design)) => {
            let Document { name, grammar, .. } = &designer.document;
            let lore = designer.lore.with_files([("the grammar.ron", grammar.to_lore(name).as_bytes())]);
            match lore.and_then(|lore| Ok((Story::read(&[STORY], &lore, &default())?, lore))) {
                Ok((story, lore)) => {
                    let dungeons = Dungeons { grammar: Some(name.clone()), design: Some(design.to_string()) };
                    commands.spawn((
                        StoryWorld::new(stories.add(story)),
                        Layout::Dungeon,
                        Seed(grammar.seed),
                        dungeons,
                    ));
                    commands.insert_resource(lore);
                    commands.remove_resource::<Covered>();
                    panel.is_open = false;
                    *screen = Screen::Play;
                }
                Err(mistakes) => designer.dialog = Some(Dialog::Failure(mistakes.to_string())),
            }
        }
        None => {}
    }
}

fn is_going_back(context: &egui::Context) -> bool {
    let corner = egui::Area::new("back to the designer".into()).anchor(egui::Align2::LEFT_BOTTOM, [8.0, -40.0]);
    let button = corner.show(context, |ui| {
        style(ui);
        ui.add(egui::Button::new("Back to the designer (F2)").sense(egui::Sense::CLICK)).clicked()
    });
    button.inner || context.input(|input| input.key_pressed(Key::F2))
}

impl Designer {
    fn show(&mut self, context: &egui::Context) -> Option<Request> {
        let builder = egui::UiBuilder::new().layer_id(egui::LayerId::background()).max_rect(context.viewport_rect());
        let ui = &mut egui::Ui::new(context.clone(), "designer".into(), builder);
        style(ui);
        let frame = egui::Frame::new().fill(INK).inner_margin(10.0);
        let action =
            egui::Panel::top("files").frame(frame).show(ui, |ui| ui.horizontal(|ui| self.toolbar(ui)).inner).inner;
        self.gallery.follow(&self.document.grammar, &self.lore);
        egui::Panel::bottom("faults").frame(frame).show(ui, |ui| self.status(ui));
        let Self { document: Document { grammar, .. }, chosen, editor, gallery, lore, .. } = self;
        chosen.take_if(|shape| !grammar.shapes().contains(shape));
        let left = egui::Panel::left("shapes").exact_size(250.0).resizable(false).frame(frame);
        left.show(ui, |ui| match self.step {
            Step::Designs => settings::frequencies(ui, grammar, gallery),
            _ => shapes::picked(ui, grammar, chosen, editor),
        });
        let right = egui::Panel::right("settings").exact_size(270.0).resizable(false).frame(frame);
        let clicked =
            (self.step == Step::Designs).then(|| right.show(ui, |ui| settings::show(ui, grammar, gallery, lore)).inner);
        egui::CentralPanel::default().frame(frame).show(ui, |ui| match self.step {
            Step::Shapes => shapes::palette(ui, grammar, chosen, editor),
            Step::Rules => rules::show(ui, grammar, chosen),
            Step::Designs => gallery.show(ui, grammar),
        });
        // A drag or a typed word is one step to undo.
        if !context.text_edit_focused() && !context.input(|input| input.pointer.any_down()) {
            self.document.checkpoint();
        }
        action.or(clicked.flatten()).and_then(|action| self.begin(action)).or_else(|| self.show_dialog(context))
    }

    fn toolbar(&mut self, ui: &mut egui::Ui) -> Option<MenuAction> {
        let is_free = self.dialog.is_none() && !ui.ctx().text_edit_focused();
        let button = |ui: &mut egui::Ui, text: &str, is_enabled: bool, key: Option<Key>| {
            let shortcut = key.map(|key| KeyboardShortcut::new(Modifiers::COMMAND, key));
            let is_pressed =
                is_free && shortcut.is_some_and(|keys| ui.input_mut(|input| input.consume_shortcut(&keys)));
            ui.add_enabled(is_enabled, egui::Button::new(text)).clicked() || is_enabled && is_pressed
        };
        for (step, name) in [(Step::Shapes, "1  Shapes"), (Step::Rules, "2  Rules"), (Step::Designs, "3  Designs")] {
            ui.selectable_value(&mut self.step, step, RichText::new(name).heading());
        }
        ui.separator();
        let actions = [
            ("New", Some(Key::N), MenuAction::New),
            ("Open", Some(Key::O), MenuAction::Open),
            ("Learn from a level", None, MenuAction::Learn),
            ("Save", Some(Key::S), MenuAction::Save),
            ("Save as", None, MenuAction::SaveAs),
        ];
        let asked: Vec<MenuAction> =
            actions.into_iter().filter(|it| button(ui, it.0, true, it.1)).map(|it| it.2).collect();
        ui.separator();
        if button(ui, "Undo", self.document.can_undo(), Some(Key::Z)) {
            self.document.undo();
        }
        if button(ui, "Redo", self.document.can_redo(), Some(Key::Y)) {
            self.document.redo();
        }
        ui.separator();
        ui.label("Name");
        ui.add(egui::TextEdit::singleline(&mut self.document.name).desired_width(120.0).char_limit(40));
        let file = self.document.path.as_ref().map_or("no file yet".to_owned(), |path| path.display().to_string());
        let (state, colour) =
            if self.document.is_saved() { ("", ui.visuals().weak_text_color()) } else { ("unsaved changes, ", GOLD) };
        ui.add(egui::Label::new(RichText::new(format!("{state}{file}")).color(colour)).truncate());
        asked.into_iter().next()
    }

    fn status(&mut self, ui: &mut egui::Ui) {
        ui.horizontal(|ui| {
            let dull = self.gallery.designs.iter().filter(|judged| !self.document.grammar.passes(judged)).count();
            match &self.gallery.faults[..] {
                [] if dull > 0 => {
                    let fix = "add shapes and rules, or lower the threshold";
                    ui.label(format!("{dull} designs, in red, are only the most interesting that were found; {fix}."));
                }
                [] => _ = ui.label("The grammar can make designs."),
                [fault, rest @ ..] => {
                    let more = if rest.is_empty() { String::new() } else { format!(" ({} more)", rest.len()) };
                    ui.colored_label(BLOOD, format!("Not finished: {}; {}.{more}", fault.message, fault.fix));
                    if let Some([left, right]) = fault.rule.filter(|_| ui.button("Show").clicked()) {
                        self.step = Step::Rules;
                        self.chosen = Some(if left.refusal(right).is_some() { left } else { right });
                    }
                }
            }
            ui.colored_label(GOLD, &self.note);
        });
    }
}

fn heading(ui: &mut egui::Ui, text: &str) {
    ui.label(RichText::new(text).size(15.0).color(GOLD));
}
