//! Stories as assets.

use crate::lore::Lore;
use crate::story::{DOMAIN_FILE, Story, lacks_domain};
use bevy::asset::io::Reader;
use bevy::asset::{AssetLoader, LoadContext};
use bevy::prelude::*;
use std::sync::{Arc, Mutex, PoisonError};
use std::task::{Poll, Waker};

pub(super) fn plugin(app: &mut App) {
    // It has no lore until the app starts, since a game may yet insert its own, or its `LoreFiles`.
    let lore = LoaderLore::default();
    app.init_asset::<Story>().register_asset_loader(StoryLoader(lore.clone())).insert_resource(lore);
}

/// The [`Lore`] resource, where the loader can reach it from its own thread, and the loads that wait for it.
#[derive(Resource, Clone, Default)]
pub(super) struct LoaderLore(Arc<Mutex<(Option<Lore>, Vec<Waker>)>>);

impl LoaderLore {
    /// Says whether stories may have been read with another.
    pub fn set(&self, lore: Option<Lore>) -> bool {
        let (shared, waiting) = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let old = std::mem::replace(shared, lore);
        if shared.is_some() {
            for waker in waiting.drain(..) {
                waker.wake();
            }
        }
        old.zip(shared.as_ref()).is_some_and(|(old, new)| !old.is_same_as(new))
    }

    fn get(&self) -> impl Future<Output = Lore> {
        std::future::poll_fn(|context| {
            let (shared, waiting) = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
            if shared.is_none() {
                waiting.push(context.waker().clone());
            }
            shared.clone().map_or(Poll::Pending, Poll::Ready)
        })
    }
}

#[derive(TypePath)]
struct StoryLoader(LoaderLore);

impl AssetLoader for StoryLoader {
    type Asset = Story;
    type Settings = ();
    type Error = BevyError;

    async fn load(&self, reader: &mut dyn Reader, _: &(), context: &mut LoadContext<'_>) -> Result<Story, Self::Error> {
        let mut bytes = Vec::new();
        reader.read_to_end(&mut bytes).await?;
        let lore = self.0.get().await;
        let mut files = vec![(context.path().to_string(), bytes)];
        if lacks_domain([files[0].1.as_slice()]) {
            let domain = context.path().resolve_embed_str(DOMAIN_FILE)?;
            files.push((domain.to_string(), context.read_asset_bytes(domain).await?));
        }
        let files: Vec<_> = files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())).collect();
        let story = Story::read(&files, &lore, &default())?;
        for warning in story.warnings().iter() {
            warn!("{warning}");
        }
        Ok(story)
    }

    fn extensions(&self) -> &[&str] {
        // A story in any other file is found by its type, so a host's own `.md` and `.csv` files stay the host's.
        &["story", "pddl"]
    }
}
