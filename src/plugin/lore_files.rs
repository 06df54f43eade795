//! Lore that is loaded, and reloaded, by the asset server.

use super::assets::{LoaderLore, reason};
use super::generation::GenerationSystems;
use super::{GenerationFailed, StoryWorld, StoryWorldSystems};
use crate::lore::Lore;
use crate::story::Story;
use bevy::asset::io::Reader;
use bevy::asset::{AssetLoadFailedEvent, AssetLoader, AssetPath, LoadContext};
use bevy::platform::collections::HashSet;
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.init_asset::<LoreFile>()
        .register_asset_loader(LoreFileLoader)
        .init_resource::<LoreFiles>()
        .init_resource::<LoreLoading>()
        .add_systems(PreStartup, layer)
        .add_systems(Update, layer.in_set(StoryWorldSystems::Generate).before(GenerationSystems));
}

/// Lore files among your assets, which are layered over the [`Lore`] resource in this order.
///
/// Insert it before the app runs, and no story is read until they are there. When one changes, stories are read again and worlds regenerate.
/// A mistake gives each world a [`GenerationFailed`], and leaves the lore as it was.
#[derive(Resource, Clone, Debug, Default, Reflect)]
#[reflect(Resource)]
pub struct LoreFiles(Vec<AssetPath<'static>>);

impl LoreFiles {
    /// The paths of files that [`Lore::with_files`] takes.
    pub fn new(paths: impl IntoIterator<Item = impl Into<AssetPath<'static>>>) -> Self {
        Self(paths.into_iter().map(Into::into).collect())
    }
}

#[derive(Asset, TypePath)]
struct LoreFile(Vec<u8>);

/// It claims no endings, so that a game's own loaders for `.ron` and `.png` stay in charge of them.
#[derive(TypePath)]
struct LoreFileLoader;

impl AssetLoader for LoreFileLoader {
    type Asset = LoreFile;
    type Settings = ();
    type Error = std::io::Error;

    async fn load(&self, reader: &mut dyn Reader, _: &(), _: &mut LoadContext<'_>) -> std::io::Result<LoreFile> {
        let mut bytes = Vec::new();
        reader.read_to_end(&mut bytes).await.map(|_| LoreFile(bytes))
    }
}

#[derive(Resource, Default)]
pub(super) struct LoreLoading {
    files: Vec<Handle<LoreFile>>,
    /// The lore that the game gave, and the same with the files over it.
    layered: Option<(Lore, Lore)>,
    is_stale: bool,
    has_run: bool,
    /// Until the files have been good once.
    pub is_pending: bool,
    failure: Option<String>,
}

fn layer(
    (listed, server, files): (Res<LoreFiles>, Res<AssetServer>, Res<Assets<LoreFile>>),
    (mut changes, mut failures): (MessageReader<AssetEvent<LoreFile>>, MessageReader<AssetLoadFailedEvent<LoreFile>>),
    (mut lore, mut state, shared): (ResMut<Lore>, ResMut<LoreLoading>, Res<LoaderLore>),
    stories: Res<Assets<Story>>,
    worlds: Query<(Entity, Ref<StoryWorld>)>,
    mut commands: Commands,
) {
    let state = &mut *state;
    let paths = || state.files.iter().filter_map(Handle::path);
    if listed.is_changed() && !paths().eq(&listed.0) {
        state.files = listed.0.iter().map(|path| server.load(path)).collect();
        // Once the game runs, stories have been read already, and are read again instead of waiting.
        state.is_stale = true;
        state.is_pending = state.is_pending || !state.has_run;
    }
    state.has_run = true;
    let base = match &state.layered {
        Some((base, layered)) if layered.is_same_as(&lore) => base.clone(),
        _ => lore.clone(),
    };
    let is_replaced = state.layered.take_if(|(_, layered)| !layered.is_same_as(&lore)).is_some();
    // A file that arrives is no edit. It has been waited for, and its event comes a frame after it was layered.
    let edits = changes.read().filter(|it| matches!(it, AssetEvent::Modified { .. })).count();
    state.is_stale |= is_replaced || edits > 0;

    let is_listed = |failed: &&AssetLoadFailedEvent<LoreFile>| state.files.iter().any(|file| file.id() == failed.id);
    let mut failure =
        failures.read().filter(is_listed).map(|failed| reason(&failed.error)).reduce(|a, b| a + "\n" + &b);
    let read = |file: &Handle<LoreFile>| Some((file.path()?.to_string(), files.get(file)?.0.as_slice()));
    let loaded = state.is_stale.then(|| state.files.iter().map(read).collect::<Option<Vec<_>>>()).flatten();
    if let Some(loaded) = loaded {
        state.is_stale = false;
        match base.with_files(loaded.iter().map(|(name, bytes)| (name.as_str(), *bytes))) {
            Ok(layered) => {
                *lore = layered.clone();
                state.layered = Some((base, layered));
                state.is_pending = false;
                state.failure = None;
            }
            Err(mistakes) => failure = Some(mistakes.to_string()),
        }
    }
    if shared.set((!state.is_pending).then(|| lore.clone())) {
        let ids: HashSet<_> = stories.ids().chain(worlds.iter().map(|(_, world)| world.story().id())).collect();
        for path in ids.into_iter().filter_map(|id| server.get_path(id)) {
            server.reload(path);
        }
    }

    let is_new = failure.inspect(|why| error!("the lore cannot be used:\n{why}")).map(|why| state.failure = Some(why));
    for (entity, _) in worlds.iter().filter(|(_, world)| is_new.is_some() || (world.is_added() && state.is_pending)) {
        if let Some(why) = &state.failure {
            commands.trigger(GenerationFailed { entity, reason: why.clone() });
        }
    }
}
