//! Stories as assets.

use crate::story::{DOMAIN_FILE, lacks_domain};
use crate::{Lore, Story};
use bevy::asset::io::Reader;
use bevy::asset::{AssetLoader, LoadContext};
use bevy::prelude::*;
use std::sync::{Arc, PoisonError, RwLock};

pub(super) fn plugin(app: &mut App) {
    let lore = LoaderLore(Arc::new(RwLock::new(app.world().resource::<Lore>().clone())));
    app.init_asset::<Story>()
        .register_asset_loader(StoryLoader(lore.clone()))
        .insert_resource(lore)
        .add_systems(PreStartup, share_lore)
        .add_systems(First, share_lore.run_if(resource_changed::<Lore>));
}

/// The [`Lore`] resource, where the loader can reach it from its own thread.
#[derive(Resource, Clone)]
struct LoaderLore(Arc<RwLock<Lore>>);

fn share_lore(lore: Res<Lore>, shared: Res<LoaderLore>) {
    *shared.0.write().unwrap_or_else(PoisonError::into_inner) = lore.clone();
}

#[derive(TypePath)]
struct StoryLoader(LoaderLore);

impl AssetLoader for StoryLoader {
    type Asset = Story;
    type Settings = ();
    type Error = Box<dyn std::error::Error + Send + Sync>;

    async fn load(&self, reader: &mut dyn Reader, _: &(), context: &mut LoadContext<'_>) -> Result<Story, Self::Error> {
        let mut bytes = Vec::new();
        reader.read_to_end(&mut bytes).await?;
        let lore = self.0.0.read().unwrap_or_else(PoisonError::into_inner).clone();
        let mut files = vec![(context.path().to_string(), bytes)];
        if lacks_domain([files[0].1.as_slice()]) {
            let domain = context.path().resolve_embed_str(DOMAIN_FILE)?;
            files.push((domain.to_string(), context.read_asset_bytes(domain).await?));
        }
        let files: Vec<_> = files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())).collect();
        let story = Story::read(&files, &lore, &default())?;
        story.warnings().iter().for_each(|warning| warn!("{warning}"));
        Ok(story)
    }

    fn extensions(&self) -> &[&str] {
        &["story", "pddl"]
    }
}
