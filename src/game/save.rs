//! The game's part in saving and loading: its own component, the automatic save, and a word to the player.

use super::adventure::Adventure;
use super::notices::Notices;
use super::options::GameOptions;
use super::words::tr;
use bevy::prelude::*;
use bevy_storyworld::play::SaveReport;
use bevy_storyworld::{PlotPointFinished, SaveFile, SaveGame, StoryWorldAppExt};
use std::path::PathBuf;

pub(super) fn plugin(app: &mut App) {
    app.keep_in_snapshots::<Adventure>("adventure").add_observer(tell).add_observer(mark_due);
    app.add_systems(Last, save_itself.run_if(resource_exists::<AutomaticSave>));
}

/// It exists from the end of a plot point until the game has saved itself.
#[derive(Resource)]
pub(super) struct AutomaticSave;

/// The automatic save has a file of its own, so that it never replaces one that the player has made.
pub(super) fn automatic_file(SaveFile(path): &SaveFile) -> PathBuf {
    path.with_extension("auto.save")
}

/// Triggers a save or a load with another file.
pub(super) fn with_file(ecs: &mut World, path: PathBuf, trigger: impl FnOnce(&mut World)) {
    let own = std::mem::replace(&mut ecs.resource_mut::<SaveFile>().0, path);
    trigger(ecs);
    ecs.flush();
    ecs.resource_mut::<SaveFile>().0 = own;
}

fn mark_due(
    finished: On<PlotPointFinished>,
    played: Query<(), With<Adventure>>,
    options: Res<GameOptions>,
    mut commands: Commands,
) {
    if options.saves_itself && played.contains(finished.entity) {
        commands.insert_resource(AutomaticSave);
    }
}

fn save_itself(ecs: &mut World) {
    with_file(ecs, automatic_file(ecs.resource()), |ecs| ecs.trigger(SaveGame));
    ecs.remove_resource::<AutomaticSave>();
}

fn tell(
    report: On<SaveReport>,
    file: Res<SaveFile>,
    stages: Query<&bevy_storyworld::Stage>,
    automatic: Option<Res<AutomaticSave>>,
    mut notices: ResMut<Notices>,
) {
    let path = file.0.display();
    let language = stages.iter().next().map(|stage| stage.language().clone()).unwrap_or_default();
    notices.post(match report.event() {
        SaveReport::Saved(None) if automatic.is_some() => return,
        SaveReport::Saved(None) => "Saved.".to_owned(),
        SaveReport::Saved(Some(kept)) => {
            let path = kept.display();
            tr!(language, "Saved. The file that could not be read is kept as {path}.", path)
        }
        SaveReport::Loaded => "Loaded.".to_owned(),
        SaveReport::NotSaved(why) => tr!(language, "Cannot save to {path}: {why}.", path, why),
        SaveReport::NotLoaded(why) => tr!(language, "Cannot load {path}: {why}.", path, why),
        _ => return,
    });
}
