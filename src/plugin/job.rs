//! Making a world in the background.

use super::Failure;
use super::revising::Kept;
use crate::base::progress::Progress;
use crate::generate::{GenerateError, Revision, Settings, generate_with_progress};
use crate::lore::Lore;
use crate::story::Story;
use crate::world::GameWorld;
use bevy::prelude::*;
use bevy::tasks::futures::check_ready;
use bevy::tasks::{AsyncComputeTaskPool, Task};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, OnceLock};

/// A page has one thread, which a job would hold up. The site of `web/build` sets this to hand each to a web worker.
pub(crate) static WORKER: OnceLock<fn(Job) -> Task<Result<Revision, Failure>>> = OnceLock::new();

/// All that a world is made from, but for the lore.
pub(crate) struct Job {
    pub story: Story,
    pub settings: Settings,
    /// The world to keep, if the new one is not made afresh.
    pub kept: Option<Kept>,
}

impl Job {
    pub fn run(&self, lore: &Lore, progress: &Progress) -> Result<Revision, GenerateError> {
        let Self { story, settings, kept } = self;
        if let Some(kept) = kept {
            return kept.revise((story, lore, settings), progress);
        }
        let world = generate_with_progress(story, lore, settings, progress)?;
        Ok(Revision { world, changes: Vec::new(), is_kept: false })
    }
}

/// On a world's entity while it is being generated. Removing it cancels the work.
#[derive(Component, Reflect)]
#[reflect(Component, from_reflect = false)]
#[type_path = "bevy_storyworld::plugin::generation"]
pub struct Generating {
    #[reflect(ignore)]
    task: Task<Result<Revision, Failure>>,
    #[reflect(ignore)]
    progress: Progress,
}

impl Generating {
    pub(crate) fn start(job: Job, lore: Lore) -> Self {
        match WORKER.get() {
            Some(hand_over) => Self { task: hand_over(job), progress: Progress::default() },
            None => Self::spawn(move |progress| job.run(&lore, progress)),
        }
    }

    /// Has a world begin at another plot point. `is_kept` says whether that counts as the same world.
    pub(super) fn move_to(world: Arc<GameWorld>, number: usize, is_kept: bool) -> Self {
        Self::spawn(move |_| {
            let world = GameWorld::clone(&world).verified_at(number)?;
            Ok(Revision { world, changes: Vec::new(), is_kept })
        })
    }

    pub(super) fn spawn(work: impl FnOnce(&Progress) -> Result<Revision, GenerateError> + Send + 'static) -> Self {
        let progress = Progress::default();
        let watched = progress.clone();
        let task = AsyncComputeTaskPool::get().spawn(async move {
            let outcome = catch_unwind(AssertUnwindSafe(|| work(&watched)));
            let words = |panic: Box<dyn std::any::Any + Send>| {
                let said = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
                Failure::Panic(said.unwrap_or("it gave no reason").to_owned())
            };
            outcome.map_err(words)?.map_err(Failure::Generation)
        });
        Self { task, progress }
    }

    /// Gives the outcome once, after which this must be dropped.
    pub(crate) fn poll(&mut self) -> Option<Result<Revision, Failure>> {
        check_ready(&mut self.task)
    }

    /// How much is done, from 0 to 1.
    pub fn fraction(&self) -> f32 {
        self.progress.fraction()
    }
}

impl Drop for Generating {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}
