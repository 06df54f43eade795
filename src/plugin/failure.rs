//! Why a world could not be made.

use crate::base::diagnostic::Mistakes;
use crate::generate::GenerateError;
use bevy::asset::AssetLoadError;
use bevy::prelude::*;

/// A story could not be loaded, or no world could be made for it. Any earlier world stays.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct GenerationFailed {
    /// The entity of the world.
    pub entity: Entity,
    /// What went wrong, and what to change.
    pub reason: String,
    /// What went wrong, as a value that your code can match on.
    pub failure: Failure,
}

/// The cause of a [`GenerationFailed`].
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// The file of the story, or a lore file, could not be read.
    #[error("{0}")]
    File(String),
    /// The story has mistakes. Each names its file and line.
    #[error("{0}")]
    Story(Mistakes),
    /// One of the [`LoreFiles`](crate::LoreFiles) has mistakes.
    #[error("{0}")]
    Lore(Mistakes),
    /// The story is sound, but no world could be made for it with these settings.
    #[error("{0}")]
    Generation(GenerateError),
    /// Generation panicked with this message.
    #[error("generation panicked, which is a bug: {0}")]
    Panic(String),
}

impl GenerationFailed {
    pub(crate) fn new(entity: Entity, failure: Failure) -> Self {
        Self { entity, reason: failure.to_string(), failure }
    }
}

impl Failure {
    /// A story's mistakes say where they are, so they need none of Bevy's words before them.
    pub(super) fn of_loading(error: &AssetLoadError) -> Self {
        let AssetLoadError::AssetLoaderError(failed) = error else { return Self::File(error.to_string()) };
        let mistakes = failed.error().downcast_ref::<Mistakes>();
        mistakes.map_or_else(|| Self::File(error.to_string()), |mistakes| Self::Story(mistakes.clone()))
    }
}
