//! Cut, copy and paste in egui's text fields.

use arboard::Clipboard;
use bevy::prelude::*;
use bevy_egui::egui::{Event, Key, OutputCommand};
use bevy_egui::{EguiInput, EguiOutput, EguiPreUpdateSet};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, exchange.after(EguiPreUpdateSet::ProcessInput).before(EguiPreUpdateSet::BeginPass));
}

/// It is opened at its first use and then kept, since under X11 copied text lasts only as long as its owner.
fn exchange(mut contexts: Query<(&mut EguiInput, &EguiOutput)>, mut clipboard: Local<Option<Clipboard>>) {
    for (mut input, output) in &mut contexts {
        for command in &output.platform_output.commands {
            if let (OutputCommand::CopyText(text), Some(clipboard)) = (command, &mut *clipboard) {
                _ = clipboard.set_text(text).inspect_err(|why| warn!("cannot copy: {why}"));
            }
        }
        // A game may have switched on the clipboard of `bevy_egui`.
        let is_handled = input.events.iter().any(|event| matches!(event, Event::Copy | Event::Cut | Event::Paste(_)));
        let shortcut = input.events.iter().find_map(|event| match *event {
            Event::Key { key: key @ (Key::C | Key::X | Key::V), pressed: true, modifiers, .. } if modifiers.command => {
                Some(key)
            }
            _ => None,
        });
        let Some(key) = shortcut.filter(|_| !is_handled) else { continue };
        if clipboard.is_none() {
            *clipboard = Clipboard::new().inspect_err(|why| warn!("there is no clipboard: {why}")).ok();
        }
        input.events.extend(match key {
            Key::C => Some(Event::Copy),
            Key::X => Some(Event::Cut),
            _ => clipboard.as_mut().and_then(|it| it.get_text().ok()).map(Event::Paste),
        });
    }
}
