//! How the menus are drawn.

use super::{Entry, Menu};
use crate::game::controls::bindings::{Bindings, rebindable};
use crate::game::controls::names::{Keyboard, button_name};
use crate::game::controls::{Action, Rebinding};
use crate::game::options::GameOptions;
use crate::game::screens::brush::{Brush, GOLD, LINE, MIST, PAPER};
use crate::game::screens::pages::page;
use crate::game::screens::shown::Screen;
use bevy::ecs::system::SystemParam;
use bevy::prelude::{Gamepad, Query, Res, ResMut, With};
use bevy_egui::egui::{Align2, Rect, vec2};

const ROW: f32 = LINE + 6.0;

#[derive(SystemParam)]
pub(crate) struct MenuView<'w, 's> {
    menu: ResMut<'w, Menu>,
    options: Res<'w, GameOptions>,
    bindings: Res<'w, Bindings>,
    keyboard: Res<'w, Keyboard>,
    rebinding: Res<'w, Rebinding>,
    pads: Query<'w, 's, (), With<Gamepad>>,
}

impl MenuView<'_, '_> {
    /// Over the start of the world that a new game is played in.
    pub fn title(&mut self, brush: &Brush, title: &str) {
        let screen = brush.screen;
        let scale = brush.title_scale(title);
        brush.shade(screen, 0.6);
        brush.large_text(screen.center() - vec2(0.0, 80.0), Align2::CENTER_CENTER, title, GOLD, scale);
        let list =
            Rect::from_center_size(screen.center() + vec2(0.0, 76.0), vec2(90.0, self.menu.entries.len() as f32 * ROW));
        brush.frame(list.expand2(vec2(20.0, 6.0)).translate(vec2(-4.0, -4.0)));
        self.list(brush, list);
        let keys = "<up>/<down> choose   <use> select   <panel> designer's panel";
        brush.hints(screen.center_bottom() - vec2(0.0, 2.0), screen.width() - 12.0, keys);
    }

    pub fn page(&mut self, brush: &Brush) {
        let heading = match self.menu.screen {
            Screen::Options => "Options",
            Screen::Keys => "Controls",
            _ => "Paused",
        };
        let height = self.menu.entries.len() as f32 * ROW + 72.0;
        let room = page(brush, 300.0, height, heading, "<up>/<down> choose   <use> select   <pause> back");
        self.list(brush, room.shrink2(vec2(10.0, 0.0)));
    }

    fn list(&mut self, brush: &Brush, room: Rect) {
        let pitch = ROW.min(room.height() / self.menu.entries.len() as f32);
        let is_binding = *self.rebinding != Rebinding::No;
        if let Some((at, has_tapped)) =
            brush.pointer().filter(|&(at, _)| room.expand2(vec2(12.0, 0.0)).contains(at) && !is_binding)
        {
            let row = ((at.y - room.min.y) / pitch) as usize;
            if row < self.menu.entries.len() {
                self.menu.selected = row;
                self.menu.is_tapped |= has_tapped;
            }
        }
        for (row, entry) in self.menu.entries.iter().enumerate() {
            let line = room.translate(vec2(0.0, row as f32 * pitch));
            let is_selected = row == self.menu.selected;
            let (label, value) = self.words(entry);
            brush.text(line.min, Align2::LEFT_TOP, label, if is_selected { GOLD } else { PAPER });
            brush.text(line.right_top(), Align2::RIGHT_TOP, &value, if is_selected { GOLD } else { MIST });
            if is_selected {
                brush.text(line.min - vec2(4.0, 0.0), Align2::RIGHT_TOP, ">", GOLD);
            }
        }
    }

    /// An entry's name, and what it is set to.
    fn words(&self, entry: &Entry) -> (&'static str, String) {
        let switch = |is_on: bool| if is_on { "on".to_owned() } else { "off".to_owned() };
        let volume = |volume: f32| format!("{:.0}%", volume * 100.0);
        let label = match *entry {
            Entry::Music => return ("Music", volume(self.options.music)),
            Entry::Sounds => return ("Sounds", volume(self.options.sounds)),
            Entry::Arrow => return ("Guide arrow", switch(self.options.shows_arrow)),
            Entry::Adapting => return ("Fights adapt to you", switch(self.options.adapts)),
            Entry::Saving => return ("Save automatically", switch(self.options.saves_itself)),
            Entry::Bind(action) => return self.binding(action),
            Entry::New => "New game",
            Entry::Continue(_) => "Continue",
            Entry::OtherStory => "Another story",
            Entry::Resume => "Go on",
            Entry::Save => "Save",
            Entry::Load => "Load",
            Entry::Open(Screen::Keys) => "Controls",
            Entry::Open(_) => "Options",
            Entry::UsualKeys => "Reset all",
            Entry::Back => "Back",
            Entry::Quit => "Quit",
        };
        (label, String::new())
    }

    fn binding(&self, action: Action) -> (&'static str, String) {
        let Some(bindable) = rebindable().find(|bindable| bindable.action == action) else {
            return ("", String::new());
        };
        if *self.rebinding == Rebinding::Awaits(action) {
            return (bindable.label, "press a key".to_owned());
        }
        let button = self.bindings.button(bindable).filter(|_| !self.pads.is_empty()).map(button_name);
        let names: Vec<String> = [self.keyboard.name(self.bindings.key(bindable))].into_iter().chain(button).collect();
        (bindable.label, names.join(" / "))
    }
}
