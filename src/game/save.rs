//! The game's part in saving and loading: its own component, and a word to the player.

use super::adventure::Adventure;
use super::notices::Notices;
use bevy::prelude::*;
use bevy_storyworld::play::SaveReport;
use bevy_storyworld::{SaveFile, StoryWorldAppExt};

pub(super) fn plugin(app: &mut App) {
    app.keep_in_snapshots::<Adventure>("adventure").add_observer(tell);
}

fn tell(report: On<SaveReport>, file: Res<SaveFile>, mut notices: ResMut<Notices>) {
    let path = file.0.display();
    notices.post(match report.event() {
        SaveReport::Saved(None) => "Saved.".to_owned(),
        SaveReport::Saved(Some(kept)) => {
            format!("Saved. The file that could not be read is kept as {}.", kept.display())
        }
        SaveReport::Loaded => "Loaded.".to_owned(),
        SaveReport::NotSaved(why) => format!("Cannot save to {path}: {why}."),
        SaveReport::NotLoaded(why) => format!("Cannot load {path}: {why}."),
        _ => return,
    });
}
