//! Why a world could not be made.

use crate::base::diagnostic::Mistakes;
use crate::generate::GenerateError;
use bevy::asset::AssetLoadError;
use bevy::prelude::*;

/// A story could not be loaded, or no world could be made for it. Any earlier world stays.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct GenerationFailed {
    /// The world.
    pub entity: Entity,
    /// What went wrong, and what to change.
    pub reason: String,
    /// The same, to match on.
    pub failure: Failure,
}

/// What has kept a world from being made.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// A story's or a lore's file cannot be read.
    #[error("{0}")]
    File(String),
    /// The story has mistakes, each with its file and line.
    #[error("{0}")]
    Story(Mistakes),
    /// So has one of the [`LoreFiles`](crate::LoreFiles).
    #[error("{0}")]
    Lore(Mistakes),
    /// The story is good, and no world fits it and its settings.
    #[error("{0}")]
    Generation(GenerateError),
    /// With the panic's message.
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
