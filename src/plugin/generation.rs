//! A world is an entity, which regenerates in the background when its settings change.

use super::job::{Generating, Job};
use super::lore_files::LoreLoading;
use super::revising::{KeepFrom, Kept, Reroll};
use super::spawn::Arrival;
use super::story_defaults::{self, follow_story};
use super::visibility::Visibility;
use super::{Failure, GenerationFailed, Position, Stage, StoryState, StoryWorldSystems, spawn};
use crate::base::language::Language;
use crate::generate::{Dungeons, Extensions, RegionSize, Revision, Settings, Solver, Terrain};
use crate::lore::Lore;
use crate::story::Story;
use crate::world::snapshot::Playthrough;
use crate::world::{Furnishing, GameWorld, Layout, Pins, Preferences, Snapshot};
use bevy::asset::{AssetLoadFailedEvent, LoadState};
use bevy::ecs::query::QueryData;
use bevy::prelude::*;
use std::sync::Arc;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (change_language, adopt_ready_worlds, follow_story, start, finish)
            .chain()
            .in_set(StoryWorldSystems::Generate)
            .in_set(GenerationSystems),
    )
    .add_plugins(story_defaults::plugin)
    .add_observer(go_to)
    .add_observer(|asked: On<Reroll>, mut requests: Query<&mut LastRequest>| {
        if let Ok(mut request) = requests.get_mut(asked.entity) {
            request.reroll.extend(asked.places.iter().cloned());
        }
    })
    .add_observer(|asked: On<Regenerate>, mut requests: Query<&mut LastRequest>| {
        if let Ok(mut request) = requests.get_mut(asked.entity) {
            request.wanted = None;
        }
    });
}

#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct GenerationSystems;

/// Spawn this to get a world. It regenerates when its story, [`Seed`], [`Layout`], [`RegionSize`],
/// [`Preferences`], [`Furnishing`], [`StartAt`], [`Terrain`], [`Pins`], [`Dungeons`] or [`Extensions`] change, and despawning it
/// removes all that it spawned.
///
/// An edit of the story alone changes [only what it must](GameWorld::revise), and play goes on where it was.
///
/// Each of the settings but the terrain is added if it is missing. A missing seed, layout or preferences follow the story's
/// own `Seed:`, `Layout:` and slider lines, or else what suits it, until the game sets them.
#[derive(Component, Clone, Debug, Reflect)]
#[reflect(Component)]
#[component(on_add = story_defaults::add_missing)]
#[require(RegionSize, Furnishing, StartAt, Pins, Dungeons, Extensions)]
#[require(LastRequest, Transform, Visibility, Name::new("Story world"))]
pub struct StoryWorld {
    story: Handle<Story>,
    #[reflect(ignore)]
    ready: Option<(Arc<GameWorld>, Option<Box<Playthrough>>)>,
}

impl StoryWorld {
    /// A world for this story, generated once the story has loaded.
    pub fn new(story: Handle<Story>) -> Self {
        Self { story, ready: None }
    }

    /// A world that has been generated already. The entity takes on its settings, but for a [`StartAt`] that comes with this.
    pub fn ready(world: GameWorld) -> Self {
        Self { story: Handle::default(), ready: Some((Arc::new(world), None)) }
    }

    /// A world that goes on from a saved game, just where the snapshot was taken. Events that were triggered before
    /// then are not triggered again.
    pub fn restored(snapshot: Snapshot) -> Self {
        Self { story: Handle::default(), ready: Some((snapshot.world, Some(Box::new(snapshot.playthrough)))) }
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

/// The plot point at which the world begins, as [`Settings::start_at`] counts them.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq, Eq, Reflect)]
#[reflect(Component)]
pub struct StartAt(pub usize);

/// Trigger this to generate a world again and start its story over.
#[derive(EntityEvent, Clone, Debug)]
pub struct Regenerate {
    /// The entity of the world.
    pub entity: Entity,
}

/// Has a world begin at a plot point as it is, even if its [`StartAt`] is that already.
#[derive(EntityEvent)]
#[cfg_attr(not(feature = "ui"), allow(dead_code))]
pub(crate) struct GoTo {
    pub entity: Entity,
    pub number: usize,
}

fn go_to(asked: On<GoTo>, stages: Query<&Stage>, mut commands: Commands) {
    let number = asked.number;
    if let Ok(world) = stages.get(asked.entity).map(|stage| stage.generated().clone()) {
        commands.entity(asked.entity).insert(Generating::move_to(world, number, true));
    }
}

/// A world has been generated and spawned, and its entity has a new [`Stage`].
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct WorldGenerated {
    /// The entity of the world.
    pub entity: Entity,
    /// Whether the world goes on from a [`Snapshot`], and does not start afresh.
    pub is_restored: bool,
    /// If the old world has been kept through an edit of its story or a [`Reroll`], this has a sentence for each thing
    /// that had to change. It is `None` for a world that is all new.
    pub changes: Option<Vec<String>>,
}

/// The components of a world's entity that its [`Settings`] are made of.
#[derive(QueryData)]
pub(crate) struct SettingsQuery {
    seed: &'static Seed,
    layout: &'static Layout,
    region: &'static RegionSize,
    preferences: &'static Preferences,
    furnishing: &'static Furnishing,
    start_at: &'static StartAt,
    terrain: Option<&'static Terrain>,
    pins: &'static Pins,
    dungeons: &'static Dungeons,
    extensions: &'static Extensions,
    solver: Option<&'static Solver>,
}

impl SettingsQueryItem<'_, '_> {
    pub fn settings(&self) -> Settings {
        let Self {
            seed,
            layout,
            region,
            preferences,
            furnishing,
            start_at,
            terrain,
            pins,
            dungeons,
            extensions,
            solver,
        } = *self;
        Settings {
            seed: seed.0,
            layout: *layout,
            preferences: *preferences,
            region: *region,
            furnishing: *furnishing,
            start_at: start_at.0,
            terrain: terrain.cloned(),
            pins: pins.clone(),
            dungeons: dungeons.clone(),
            extensions: extensions.clone(),
            solver: solver.copied().unwrap_or_default(),
        }
    }
}

impl Settings {
    /// All but the terrain, which an entity need not have.
    pub(crate) fn components(&self) -> impl Bundle + use<> {
        (
            Seed(self.seed),
            self.layout,
            self.region,
            self.preferences,
            self.furnishing,
            StartAt(self.start_at),
            self.pins.clone(),
            self.dungeons.clone(),
            self.extensions.clone(),
            self.solver,
        )
    }

    /// Whether both give the same land and furniture.
    fn builds_as(&self, other: &Settings) -> bool {
        // Compared by bits, or a NaN would differ from itself and fail anew in every frame.
        let key = |Settings { seed, layout, region, preferences, furnishing, solver, .. }: &Settings| {
            let Preferences { size, branchiness, combat, treasure } = *preferences;
            let shares = [size, branchiness, combat, treasure, furnishing.clutter].map(f32::to_bits);
            (*seed, *layout, *region, shares, furnishing.generator, *solver)
        };
        key(self) == key(other)
            && self.extensions == other.extensions
            && (&self.terrain, &self.pins, &self.dungeons) == (&other.terrain, &other.pins, &other.dungeons)
    }
}

#[derive(Component, Default)]
struct LastRequest {
    /// What generation was last started for.
    wanted: Option<(AssetId<Story>, Settings)>,
    /// Whether the entity's [`Stage`] has that land and furniture.
    is_built: bool,
    /// Whether the story had never loaded then. No event says that it is modified when it does.
    lacks_story: bool,
    /// The story's mistakes, once told. Bevy tries a reload that fails again, and reports both.
    mistakes: Option<String>,
    /// The fingerprint of the lore that it was made with.
    lore: u64,
    /// What is yet to be rerolled.
    reroll: Vec<String>,
}

/// Play goes on from a snapshot, which holds no word of any translation.
fn change_language(worlds: Query<(Entity, &Stage, Option<&Language>), Without<Generating>>, mut commands: Commands) {
    for (entity, stage, language) in &worlds {
        if *stage.language() == language.cloned().unwrap_or_default() {
            continue;
        }
        commands.queue(move |ecs: &mut World| -> Result {
            let snapshot = Snapshot::take(ecs, entity)?;
            ecs.entity_mut(entity).insert(StoryWorld::restored(snapshot));
            Ok(())
        });
    }
}

fn adopt_ready_worlds(
    mut worlds: Query<
        (Entity, &mut StoryWorld, SettingsQuery, Ref<StartAt>, Option<&Stage>, Option<&Language>),
        Changed<StoryWorld>,
    >,
    mut stories: ResMut<Assets<Story>>,
    lore: Res<Lore>,
    mut commands: Commands,
) {
    for (entity, mut source, components, start_at, old, language) in &mut worlds {
        let Some((world, saved)) = source.bypass_change_detection().ready.take() else { continue };
        let known = stories.iter().find(|(_, story)| story.is_same_as(&world.story)).map(|(id, _)| id);
        source.story =
            known.and_then(|id| stories.get_strong_handle(id)).unwrap_or_else(|| stories.add(world.story.clone()));
        let own_start = if world.played > 0 { world.played + 1 } else { 0 };
        let is_start_given = start_at.is_changed() && start_at.0 > 0 && saved.is_none();
        let start_at = if is_start_given { start_at.0 } else { own_start };
        let settings = Settings {
            seed: world.seed,
            layout: world.layout,
            preferences: world.preferences,
            furnishing: world.furnishing,
            start_at,
            pins: world.pins.clone(),
            ..components.settings()
        };
        commands.entity(entity).remove::<Generating>().insert(settings.components());
        let wanted = Some((source.story.id(), settings));
        commands.entity(entity).insert(LastRequest { wanted, is_built: true, lore: lore.fingerprint, ..default() });
        if start_at.max(1) == own_start.max(1) {
            let shown = (old, &language.cloned().unwrap_or_default());
            spawn::spawn_world(entity, world, Arrival { saved, changes: None }, shown, &lore, &mut commands);
        } else {
            commands.entity(entity).insert(Generating::move_to(world, start_at, false));
        }
    }
}

fn start(
    mut worlds: Query<(Entity, &StoryWorld, &mut LastRequest, SettingsQuery, Option<&Stage>)>,
    (played, positions): (Query<(&StoryState, Option<&KeepFrom>)>, Query<&Position>),
    mut changes: MessageReader<AssetEvent<Story>>,
    mut failures: MessageReader<AssetLoadFailedEvent<Story>>,
    stories: Res<Assets<Story>>,
    server: Res<AssetServer>,
    (lore, lore_loading): (Res<Lore>, Res<LoreLoading>),
    mut last_lore: Local<Option<Lore>>,
    mut commands: Commands,
) {
    let changes: Vec<_> = changes.read().collect();
    let failures: Vec<_> = failures.read().collect();
    if lore_loading.is_pending {
        return;
    }
    let has_new_lore = last_lore.replace(lore.clone()).is_some_and(|last| !last.is_same_as(&lore));
    for (entity, source, mut last, components, stage) in &mut worlds {
        let id = source.story.id();
        let settings = components.settings();
        if has_new_lore {
            last.mistakes = None;
        }
        if let Some(failed) = failures.iter().rfind(|failed| failed.id == id) {
            let failed = GenerationFailed::new(entity, Failure::of_loading(&failed.error));
            if last.mistakes.replace(failed.reason.clone()).as_ref() != Some(&failed.reason) {
                commands.trigger(failed);
            }
            last.wanted.get_or_insert((id, settings));
            last.lacks_story = !stories.contains(id);
            continue;
        }
        let edited = changes.iter().any(|change| change.is_modified(id)) || (last.lacks_story && stories.contains(id));
        // A story from a file is read again with the new lore, and that regenerates its worlds.
        let new_lore = has_new_lore && server.get_path(id).is_none();
        let same_land = last.wanted.as_ref().filter(|(story, it)| *story == id && it.builds_as(&settings));
        let is_revised = (edited || !last.reroll.is_empty())
            && same_land.is_some()
            && last.is_built
            && last.lore == lore.fingerprint;
        if is_revised
            && let Some(stage) = stage
            && let Some(story) = stories.get(id)
            && let Ok((state, base)) = played.get(entity)
        {
            let kept = Kept::of(stage, state, base, &positions, std::mem::take(&mut last.reroll));
            let job = Job { story: story.clone(), settings, kept: Some(kept) };
            commands.entity(entity).try_insert(Generating::start(job, lore.clone()));
            last.mistakes = None;
            continue;
        }
        let alike = same_land.filter(|_| !edited && !new_lore);
        if alike.is_some_and(|(_, it)| it.start_at == settings.start_at) {
            continue;
        }
        // Only the time has changed, so a world that was loaded stays the one that it is.
        let kept = stage.filter(|_| alike.is_some() && last.is_built).map(|stage| stage.generated().clone());
        let is_built = kept.is_some();
        match (kept, stories.get(id), server.load_state(id)) {
            (Some(world), ..) => {
                commands.entity(entity).try_insert(Generating::move_to(world, settings.start_at, false));
            }
            (_, Some(story), _) => {
                let job = Job { story: story.clone(), settings: settings.clone(), kept: None };
                commands.entity(entity).try_insert(Generating::start(job, lore.clone()));
            }
            (.., LoadState::Failed(error)) => {
                commands.trigger(GenerationFailed::new(entity, Failure::of_loading(&error)))
            }
            _ => continue,
        }
        *last = LastRequest {
            wanted: Some((id, settings)),
            is_built,
            lacks_story: !stories.contains(id),
            lore: lore.fingerprint,
            ..default()
        };
    }
}

fn finish(
    mut worlds: Query<(Entity, &mut Generating, &mut LastRequest, Option<&Stage>, Option<&Language>)>,
    lore: Res<Lore>,
    mut commands: Commands,
) {
    for (entity, mut generating, mut request, old, language) in &mut worlds {
        let Some(outcome) = generating.poll() else { continue };
        commands.entity(entity).remove::<Generating>();
        match outcome {
            Ok(Revision { world, changes, is_kept }) => {
                request.is_built = true;
                for change in &changes {
                    info!("{change}");
                }
                for sentence in world.ignored_constraints() {
                    warn!("only `Layout::Open` heeds where places lie, so this world ignores: {sentence}");
                }
                let arrival = Arrival { saved: None, changes: is_kept.then_some(changes) };
                spawn::spawn_world(
                    entity,
                    Arc::new(world),
                    arrival,
                    (old, &language.cloned().unwrap_or_default()),
                    &lore,
                    &mut commands,
                );
            }
            Err(failure) => {
                error!("no world could be generated: {failure}");
                commands.trigger(GenerationFailed::new(entity, failure));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_in_generation_becomes_a_failure_and_the_next_world_is_made() {
        let mut app = App::new();
        app.add_plugins((MinimalPlugins, AssetPlugin::default(), crate::plugin::StoryWorldPlugin));
        let (sender, outcomes) = std::sync::mpsc::channel();
        let also = sender.clone();
        app.add_observer(move |failed: On<GenerationFailed>| _ = sender.send(failed.reason.clone()))
            .add_observer(move |_: On<WorldGenerated>| _ = also.send("generated".to_owned()));
        let next = |app: &mut App| loop {
            app.update();
            if let Ok(outcome) = outcomes.recv_timeout(std::time::Duration::from_millis(2)) {
                return outcome;
            }
        };
        let story = Story::parse("1. Take (elf, bow, forest)", &Lore::default()).unwrap();
        let story = app.world_mut().resource_mut::<Assets<Story>>().add(story);
        let world = app.world_mut().spawn(StoryWorld::new(story)).id();
        assert_eq!(next(&mut app), "generated");
        app.world_mut().entity_mut(world).insert(Generating::spawn(|_| panic!("no {} here", "island")));
        assert_eq!(next(&mut app), "generation panicked, which is a bug: no island here");
        app.world_mut().entity_mut(world).insert(Seed(5));
        assert_eq!(next(&mut app), "generated");
    }
}
