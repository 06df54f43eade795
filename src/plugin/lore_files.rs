//! Lore that is loaded, and reloaded, by the asset server.

use super::assets::LoaderLore;
use super::generation::GenerationSystems;
use super::{Failure, GenerationFailed, StoryWorld, StoryWorldSystems};
use crate::lore::Lore;
use crate::story::Story;
use bevy::asset::io::Reader;
use bevy::asset::io::embedded::EmbeddedAssetRegistry;
use bevy::asset::{AssetLoadFailedEvent, AssetLoader, AssetPath, LoadContext};
use bevy::platform::collections::HashSet;
use bevy::prelude::*;
use bevy::tasks::futures::check_ready;
use bevy::tasks::{IoTaskPool, Task};
use std::path::PathBuf;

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
    type Error = BevyError;

    async fn load(&self, reader: &mut dyn Reader, _: &(), context: &mut LoadContext<'_>) -> Result<LoreFile> {
        let mut bytes = Vec::new();
        reader.read_to_end(&mut bytes).await?;
        if context.path().path().extension().is_some_and(|ending| ending == POINTER) {
            let target = AssetPath::try_parse(str::from_utf8(&bytes)?)?.into_owned();
            bytes = context.read_asset_bytes(target).await?;
        }
        Ok(LoreFile(bytes))
    }
}

/// The ending of an embedded asset that holds only the path of a lore file.
const POINTER: &str = "lore-pointer";

/// One of the [`LoreFiles`].
struct Listed {
    path: AssetPath<'static>,
    /// Whether a `.meta` file lies beside it.
    has_meta: Task<bool>,
    handle: Option<Handle<LoreFile>>,
}

impl Listed {
    fn new(path: &AssetPath<'static>, server: &AssetServer) -> Self {
        let (server, asked) = (server.clone(), path.clone());
        let has_meta = IoTaskPool::get().spawn(async move {
            let Ok(source) = server.get_source(asked.source()) else { return false };
            source.reader().read_meta(asked.path()).await.is_ok()
        });
        Self { path: path.clone(), has_meta, handle: None }
    }

    /// A `.meta` file names a loader of its own, and Bevy then neither runs ours nor says that it has failed. Through
    /// a pointer ours gets the bytes all the same, and runs again when they change.
    fn start_loading(&mut self, server: &AssetServer, embedded: &EmbeddedAssetRegistry) {
        let Some(has_meta) = self.handle.is_none().then(|| check_ready(&mut self.has_meta)).flatten() else { return };
        if !has_meta {
            self.handle = Some(server.load(&self.path));
            return;
        }
        let target = self.path.to_string();
        let pointer = PathBuf::from(format!("bevy_storyworld/{:x}.{POINTER}", crate::base::chance::hash(&target)));
        embedded.insert_asset(pointer.clone(), &pointer, target.into_bytes());
        self.handle = Some(server.load(AssetPath::from_path_buf(pointer).with_source("embedded")));
    }
}

#[derive(Resource, Default)]
pub(super) struct LoreLoading {
    files: Vec<Listed>,
    /// The lore that the game gave, and the same with the files over it.
    layered: Option<(Lore, Lore)>,
    is_stale: bool,
    has_run: bool,
    /// Until the files have been good once.
    pub is_pending: bool,
    failure: Option<Failure>,
}

fn layer(
    (listed, server, files): (Res<LoreFiles>, Res<AssetServer>, Res<Assets<LoreFile>>),
    (mut changes, mut failures): (MessageReader<AssetEvent<LoreFile>>, MessageReader<AssetLoadFailedEvent<LoreFile>>),
    (mut lore, mut state, shared): (ResMut<Lore>, ResMut<LoreLoading>, Res<LoaderLore>),
    (stories, embedded): (Res<Assets<Story>>, Res<EmbeddedAssetRegistry>),
    worlds: Query<(Entity, Ref<StoryWorld>)>,
    mut commands: Commands,
) {
    let state = &mut *state;
    let paths = || state.files.iter().map(|file| &file.path);
    if listed.is_changed() && !paths().eq(&listed.0) {
        state.files = listed.0.iter().map(|path| Listed::new(path, &server)).collect();
        // Once the game runs, stories have been read already, and are read again instead of waiting.
        state.is_stale = true;
        state.is_pending = state.is_pending || !state.has_run;
    }
    state.has_run = true;
    for file in &mut state.files {
        file.start_loading(&server, &embedded);
    }
    let base = match &state.layered {
        Some((base, layered)) if layered.is_same_as(&lore) => base.clone(),
        _ => lore.clone(),
    };
    let is_replaced = state.layered.take_if(|(_, layered)| !layered.is_same_as(&lore)).is_some();
    // A file that arrives is no edit. It has been waited for, and its event comes a frame after it was layered.
    let edits = changes.read().filter(|it| matches!(it, AssetEvent::Modified { .. })).count();
    state.is_stale |= is_replaced || edits > 0;

    let handles = || state.files.iter().filter_map(|file| file.handle.as_ref());
    let is_listed = |failed: &&AssetLoadFailedEvent<LoreFile>| handles().any(|handle| handle.id() == failed.id);
    let reasons = failures.read().filter(is_listed).map(|failed| failed.error.to_string());
    let mut failure = reasons.reduce(|all, next| all + "\n" + &next).map(Failure::File);
    let read = |file: &Listed| Some((file.path.to_string(), files.get(file.handle.as_ref()?)?.0.as_slice()));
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
            Err(mistakes) => failure = Some(Failure::Lore(mistakes)),
        }
    }
    if shared.set((!state.is_pending).then(|| lore.clone())) {
        let ids: HashSet<_> = stories.ids().chain(worlds.iter().map(|(_, world)| world.story().id())).collect();
        for path in ids.into_iter().filter_map(|id| server.get_path(id)) {
            server.reload(path);
        }
    }

    let has_just_failed = failure.is_some();
    if let Some(why) = failure {
        error!("the lore cannot be used:\n{why}");
        state.failure = Some(why);
    }
    let Some(why) = &state.failure else { return };
    for (entity, world) in &worlds {
        let would_wait_for_ever = world.is_added() && state.is_pending;
        if has_just_failed || would_wait_for_ever {
            commands.trigger(GenerationFailed::new(entity, why.clone()));
        }
    }
}
