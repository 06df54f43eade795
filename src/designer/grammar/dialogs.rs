//! Opening and saving, and the questions that come before anything is dropped or replaced.

use super::{Designer, Document, Request, Step, heading};
use crate::base::diagnostic::Mistakes;
use crate::base::file::write_atomically;
use crate::export::design_picture;
use crate::game::screens::brush::BLOOD;
use crate::game::screens::widgets::{modal, style};
use crate::lore::Lore;
use crate::lore::grammar::{Design, Grammar, read_level};
use bevy_egui::egui::{self, Key, RichText};
use std::io::Read;
use std::path::{Path, PathBuf};

/// More than any grammar or level.
const MAX_BYTES: u64 = 16 << 20;
const MAX_LISTED: usize = 200;

#[derive(Clone, PartialEq)]
pub(super) enum MenuAction {
    New,
    Open,
    Learn,
    Save,
    SaveAs,
    Picture(Design),
    Play(Design),
    Quit,
}

pub(super) enum Dialog {
    /// This would drop changes.
    Unsaved(MenuAction),
    File(Box<Picker>),
    Failure(String),
}

pub(super) struct Picker {
    action: MenuAction,
    /// What was waiting for the grammar to be saved.
    then: Option<MenuAction>,
    path: String,
    /// A folder, and what may be picked in it.
    listed: Option<(PathBuf, Vec<String>)>,
    /// The path of a file that the user has been asked about replacing.
    warned_of: Option<String>,
    error: String,
    turned: bool,
}

impl Designer {
    pub(super) fn begin(&mut self, action: MenuAction) -> Option<Request> {
        let drops_document =
            matches!(action, MenuAction::New | MenuAction::Open | MenuAction::Learn | MenuAction::Quit);
        if drops_document && !self.document.is_saved() {
            self.dialog = Some(Dialog::Unsaved(action));
            return None;
        }
        self.carry_out(action, None)
    }

    fn carry_out(&mut self, action: MenuAction, then: Option<MenuAction>) -> Option<Request> {
        self.dialog = None;
        self.note = String::new();
        let stem = self.document.name.replace(|letter: char| !letter.is_alphanumeric(), "-");
        let path = match (&action, self.document.path.clone()) {
            (MenuAction::Quit, _) => return Some(Request::Quit),
            (MenuAction::Play(design), _) => return Some(Request::Play(design.clone())),
            (MenuAction::New, _) => {
                self.adopt(Document::default());
                return None;
            }
            (MenuAction::Save, Some(path)) => {
                let saved = self.document.save(&path);
                return self.report(saved, then);
            }
            (MenuAction::Save | MenuAction::SaveAs, _) => format!("{stem}.ron"),
            (MenuAction::Picture(_), _) => format!("{stem}.png"),
            (MenuAction::Open | MenuAction::Learn, _) => String::new(),
        };
        let picker = Picker { action, then, path, listed: None, warned_of: None, error: String::new(), turned: true };
        self.dialog = Some(Dialog::File(picker.into()));
        None
    }

    fn report(&mut self, outcome: Result<String, String>, then: Option<MenuAction>) -> Option<Request> {
        let request = then.filter(|_| outcome.is_ok()).and_then(|then| self.carry_out(then, None));
        match outcome {
            Ok(note) => self.note = note,
            Err(why) => self.dialog = Some(Dialog::Failure(why)),
        }
        request
    }

    fn adopt(&mut self, document: Document) {
        self.step = Step::first_for(&document);
        self.document = document;
        self.chosen = None;
    }

    pub(super) fn show_dialog(&mut self, context: &egui::Context) -> Option<Request> {
        let mut dialog = self.dialog.take()?;
        let modal = modal(context, "designer dialog").show(context, |ui| {
            style(ui);
            ui.set_width(460.0);
            match &mut dialog {
                Dialog::Unsaved(action) => self.ask_to_save(ui, action),
                Dialog::File(picker) => self.pick(ui, picker),
                Dialog::Failure(why) => {
                    ui.label(RichText::new(&*why).monospace().color(BLOOD));
                    ui.button("OK").clicked().then_some(None)
                }
            }
        });
        if modal.inner.is_none() && !modal.should_close() {
            self.dialog = Some(dialog);
        }
        modal.inner.flatten()
    }

    /// Gives something once the user has answered.
    fn ask_to_save(&mut self, ui: &mut egui::Ui, action: &MenuAction) -> Option<Option<Request>> {
        heading(ui, &format!("Save your changes to {}?", self.document.name));
        match ui.horizontal(|ui| ["Save", "Discard them", "Cancel"].map(|text| ui.button(text).clicked())).inner {
            [true, ..] => Some(self.carry_out(MenuAction::Save, Some(action.clone()))),
            [_, true, _] => Some(self.carry_out(action.clone(), None)),
            [.., cancels] => cancels.then_some(None),
        }
    }

    fn pick(&mut self, ui: &mut egui::Ui, picker: &mut Picker) -> Option<Option<Request>> {
        let (title, verb, ending) = match picker.action {
            MenuAction::Open => ("Open a grammar", "Open", "ron"),
            MenuAction::Learn => ("Derive a grammar from an example level", "Learn", "level"),
            MenuAction::Picture(_) => ("Save the design as a picture", "Save", "png"),
            _ => ("Save the grammar, its seed and its settings", "Save", "ron"),
        };
        heading(ui, title);
        if picker.action == MenuAction::Open {
            let offer = |ui: &mut egui::Ui| {
                ui.label("From the lore:");
                self.lore.grammars.iter().filter(|(name, _)| ui.button(*name).clicked()).collect::<Vec<_>>().pop()
            };
            if let Some((name, grammar)) = ui.horizontal_wrapped(offer).inner {
                self.adopt(Document::new(name.clone(), grammar.clone(), None));
                return Some(None);
            }
        }
        picker.browse(ui, ending);
        let field = ui.add(egui::TextEdit::singleline(&mut picker.path).desired_width(f32::INFINITY).hint_text("path"));
        let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if ui.memory(|memory| memory.focused().is_none()) {
            field.request_focus();
        }
        if picker.action == MenuAction::Learn {
            ui.checkbox(&mut picker.turned, "Add each shape and rule in all four directions");
        }
        let is_warned = picker.warned_of.as_ref() == Some(&picker.path);
        ui.label(RichText::new(if is_warned { "That file exists." } else { &picker.error }).monospace().color(BLOOD));
        let buttons = [if is_warned { "Replace it" } else { verb }, "Cancel"];
        let [agrees, cancels] = ui.horizontal(|ui| buttons.map(|text| ui.button(text).clicked())).inner;
        // Only the button replaces a file, so that a second Enter does no harm.
        let is_confirmed = agrees || (is_entered && !is_warned);
        if !is_confirmed || picker.path.trim().is_empty() {
            return cancels.then_some(None);
        }
        let typed = PathBuf::from(picker.path.trim());
        let writes = verb == "Save";
        let path = if writes && typed.extension().is_none_or(|it| it != ending) {
            typed.with_added_extension(ending)
        } else {
            typed
        };
        if writes && !is_warned && path.exists() && self.document.path.as_ref() != Some(&path) {
            picker.warned_of = Some(picker.path.clone());
            return None;
        }
        match self.act(picker, &path) {
            Ok(note) => return Some(self.report(Ok(note), picker.then.take())),
            Err(why) => {
                picker.error = why;
                picker.warned_of = None;
            }
        }
        None
    }

    fn act(&mut self, picker: &Picker, path: &Path) -> Result<String, String> {
        let file = path.display().to_string();
        let read = || {
            let mut bytes = Vec::new();
            let outcome = std::fs::File::open(path).and_then(|file| file.take(MAX_BYTES).read_to_end(&mut bytes));
            outcome.map(|_| bytes).map_err(|error| format!("Cannot read {file}: {error}"))
        };
        match &picker.action {
            MenuAction::Open => {
                let (name, grammar) = Lore::read_grammar(&file, &read()?).map_err(|mistakes| mistakes.to_string())?;
                self.adopt(Document::new(name, grammar, Some(path.to_owned())));
                Ok(format!("Opened {file}."))
            }
            MenuAction::Learn => {
                let level = read_level(&file, &read()?).map_err(|mistake| Mistakes::from(*mistake).to_string())?;
                let name = path.file_stem().unwrap_or_default().to_string_lossy().into();
                self.adopt(Document::unsaved(name, Grammar::derive(vec![level], picker.turned)));
                Ok(format!("Derived from {file}."))
            }
            MenuAction::Picture(design) => write_atomically(path, &design_picture(design, &self.lore))
                .map(|()| format!("Saved {file}."))
                .map_err(|error| format!("Cannot write {file}: {error}")),
            _ => self.document.save(path),
        }
    }
}

impl Picker {
    /// The folders and the files with this ending, in the folder that the path names so far.
    fn browse(&mut self, ui: &mut egui::Ui, ending: &str) {
        let (folder, name) = self.path.split_at(self.path.rfind(std::path::is_separator).map_or(0, |at| at + 1));
        self.listed.take_if(|(listed, _)| listed != Path::new(folder));
        let (_, entries) =
            self.listed.get_or_insert_with(|| (folder.into(), list(&Path::new(".").join(folder), ending)));
        let list = egui::ScrollArea::vertical().max_height(180.0).min_scrolled_height(180.0).auto_shrink(false);
        let clicked =
            list.show(ui, |ui| entries.iter().filter(|it| ui.selectable_label(*it == name, *it).clicked()).last());
        if let Some(entry) = clicked.inner {
            self.path = format!("{folder}{entry}{}", if entry.ends_with('/') { name } else { "" });
        }
    }
}

fn list(folder: &Path, ending: &str) -> Vec<String> {
    let name = |entry: std::fs::DirEntry| {
        let path = entry.path();
        let name = entry.file_name().into_string().ok().filter(|name| !name.starts_with('.'))?;
        if path.is_dir() { Some((false, name + "/")) } else { (path.extension()? == ending).then_some((true, name)) }
    };
    let mut entries: Vec<_> =
        std::fs::read_dir(folder).into_iter().flatten().flatten().filter_map(name).take(MAX_LISTED).collect();
    entries.sort();
    ["../".to_owned()].into_iter().chain(entries.into_iter().map(|(_, name)| name)).collect()
}
