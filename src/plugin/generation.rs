//! A world is an entity, which regenerates in the background when its settings change.

use super::{Stage, StoryWorldSystems, staging};
use crate::{GameWorld, Layout, Lore, Preferences, Progress, RegionSize, Settings, Story, generate_with_progress};
use bevy::asset::LoadState;
use bevy::prelude::*;
use bevy::tasks::futures::check_ready;
use bevy::tasks::{AsyncComputeTaskPool, Task};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (adopt_ready_worlds, start, finish).chain().in_set(StoryWorldSystems::Generate))
        .add_observer(|asked: On<Regenerate>, mut orders: Query<&mut LastOrder>| {
            orders.get_mut(asked.entity).into_iter().for_each(|mut order| order.0 = None);
        });
}

/// Spawn this to get a world. It regenerates when its story, [`Seed`], [`Layout`], [`RegionSize`]
/// or [`Preferences`] change, and despawning it removes all that it spawned.
#[derive(Component, Clone, Debug)]
#[require(Seed, Layout, RegionSize, Preferences, LastOrder, Transform, Visibility, Name::new("Story world"))]
pub struct StoryWorld {
    story: Handle<Story>,
    ready: Option<Arc<GameWorld>>,
}

impl StoryWorld {
    /// A world for this story, generated once the story has loaded.
    pub fn new(story: Handle<Story>) -> Self {
        Self { story, ready: None }
    }

    /// A world that has been generated already. The entity takes on its seed and preferences.
    pub fn ready(world: GameWorld) -> Self {
        Self { story: Handle::default(), ready: Some(Arc::new(world)) }
    }

    /// The story that the world is made for.
    pub fn story(&self) -> &Handle<Story> {
        &self.story
    }
}

/// The same seed, story, lore and settings always give the same world.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq, Eq, Reflect)]
#[reflect(Component)]
pub struct Seed(pub u64);

/// On a world's entity while it is being generated. Removing it cancels the work.
#[derive(Component)]
pub struct Generating {
    task: Task<Result<GameWorld, String>>,
    progress: Progress,
}

impl Generating {
    pub(crate) fn start(story: Story, lore: Lore, settings: Settings) -> Self {
        let progress = Progress::default();
        let watched = progress.clone();
        let task = AsyncComputeTaskPool::get().spawn(async move {
            let outcome = catch_unwind(AssertUnwindSafe(|| generate_with_progress(&story, &lore, &settings, &watched)));
            outcome.map_err(|_| "generation panicked, which is a bug".to_owned())?.map_err(|error| error.to_string())
        });
        Self { task, progress }
    }

    /// Gives the outcome once, after which this must be dropped.
    pub(crate) fn poll(&mut self) -> Option<Result<GameWorld, String>> {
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

/// Trigger this to generate a world again and start its story over.
#[derive(EntityEvent, Clone, Debug)]
pub struct Regenerate {
    /// The world.
    pub entity: Entity,
}

/// A world has been generated and spawned, and its entity has a new [`Stage`].
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct WorldGenerated {
    /// The world.
    pub entity: Entity,
}

/// A story could not be loaded, or no world could be made for it. Any earlier world stays.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct GenerationFailed {
    /// The world.
    pub entity: Entity,
    /// What went wrong, and what to change.
    pub reason: String,
}

/// What generation was last started for.
#[derive(Component, Default)]
struct LastOrder(Option<(AssetId<Story>, Seed, Layout, RegionSize, Preferences)>);

impl LastOrder {
    fn is(
        &self,
        story: AssetId<Story>,
        (seed, layout, region, wanted): (&Seed, &Layout, &RegionSize, &Preferences),
    ) -> bool {
        // Compared by bits, or a NaN would differ from itself and fail anew in every frame.
        let bits = |p: &Preferences| [p.size, p.branchiness, p.combat, p.treasure].map(f32::to_bits);
        self.0.as_ref().is_some_and(|last| {
            (last.0, &last.1, &last.2, &last.3) == (story, seed, layout, region) && bits(&last.4) == bits(wanted)
        })
    }
}

fn adopt_ready_worlds(
    mut worlds: Query<(Entity, &mut StoryWorld, &Layout, &RegionSize, Option<&Stage>), Changed<StoryWorld>>,
    mut stories: ResMut<Assets<Story>>,
    lore: Res<Lore>,
    mut commands: Commands,
) {
    for (entity, mut source, &layout, &region, old) in &mut worlds {
        let Some(world) = source.bypass_change_detection().ready.take() else { continue };
        let known = stories.iter().find(|(_, story)| story.is_same_as(&world.story)).map(|(id, _)| id);
        source.story =
            known.and_then(|id| stories.get_strong_handle(id)).unwrap_or_else(|| stories.add(world.story.clone()));
        let layout = world.maps[world.start.map].name.parse().unwrap_or(layout);
        let order = LastOrder(Some((source.story.id(), Seed(world.seed), layout, region, world.preferences)));
        commands.entity(entity).remove::<Generating>().insert((Seed(world.seed), layout, world.preferences, order));
        staging::raise(entity, world, old, &lore, &mut commands);
    }
}

fn start(
    mut worlds: Query<(Entity, &StoryWorld, &mut LastOrder, (&Seed, &Layout, &RegionSize, &Preferences))>,
    mut changes: MessageReader<AssetEvent<Story>>,
    stories: Res<Assets<Story>>,
    server: Res<AssetServer>,
    lore: Res<Lore>,
    mut commands: Commands,
) {
    let changes: Vec<_> = changes.read().collect();
    for (entity, source, mut last, settings) in &mut worlds {
        let id = source.story.id();
        let edited = changes.iter().any(|change| change.is_modified(id) || change.is_loaded_with_dependencies(id));
        let new_lore = lore.is_changed() && !lore.is_added();
        if last.is(id, settings) && !edited && !new_lore {
            continue;
        }
        let (&seed, &layout, &region, &preferences) = settings;
        match (stories.get(id), server.load_state(id)) {
            (Some(story), _) => {
                let settings = Settings { seed: seed.0, layout, region, preferences };
                commands.entity(entity).try_insert(Generating::start(story.clone(), lore.clone(), settings));
            }
            (None, LoadState::Failed(error)) => {
                commands.trigger(GenerationFailed { entity, reason: error.to_string() })
            }
            (None, _) => continue,
        }
        last.0 = Some((id, seed, layout, region, preferences));
    }
}

fn finish(mut worlds: Query<(Entity, &mut Generating, Option<&Stage>)>, lore: Res<Lore>, mut commands: Commands) {
    for (entity, mut generating, old) in &mut worlds {
        let Some(outcome) = generating.poll() else { continue };
        commands.entity(entity).remove::<Generating>();
        match outcome {
            Ok(world) => staging::raise(entity, Arc::new(world), old, &lore, &mut commands),
            Err(reason) => {
                error!("no world could be generated: {reason}");
                commands.trigger(GenerationFailed { entity, reason });
            }
        }
    }
}
