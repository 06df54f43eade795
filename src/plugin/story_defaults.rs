//! A story's own seed, layout and sliders apply wherever the game has given none.
//!
//! A required component cannot be told from one that a game has spawned with the same value. So a hook adds these three.

use super::{Seed, StoryWorld};
use crate::generate::Settings;
use crate::story::Story;
use crate::world::{Layout, Preferences};
use bevy::ecs::component::Mutable;
use bevy::ecs::lifecycle::HookContext;
use bevy::ecs::world::DeferredWorld;
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_observer(overrule::<Seed>).add_observer(overrule::<Layout>).add_observer(overrule::<Preferences>);
}

/// On a world whose `T` is left to its story: the value that this was last given.
#[derive(Component)]
pub(super) struct LeftToStory<T: Component>(T);

pub(super) fn add_missing(mut world: DeferredWorld, HookContext { entity, .. }: HookContext) {
    world.commands().queue(move |world: &mut World| {
        let Ok(mut entity) = world.get_entity_mut(entity) else { return };
        leave_to_story::<Seed>(&mut entity);
        leave_to_story::<Layout>(&mut entity);
        leave_to_story::<Preferences>(&mut entity);
    });
}

fn leave_to_story<T: Component + Default>(entity: &mut EntityWorldMut) {
    if !entity.contains::<T>() {
        // One after the other, since inserting a `T` overrules the story.
        entity.insert(T::default());
        entity.insert(LeftToStory(T::default()));
    }
}

fn overrule<T: Component>(inserted: On<Insert, T>, left: Query<(), With<LeftToStory<T>>>, mut commands: Commands) {
    if left.contains(inserted.entity) {
        commands.entity(inserted.entity).try_remove::<LeftToStory<T>>();
    }
}

type Left<'w, 's, T> = Query<'w, 's, (Entity, &'static StoryWorld, &'static mut T, &'static mut LeftToStory<T>)>;

pub(super) fn follow_story(
    seeds: Left<Seed>,
    layouts: Left<Layout>,
    preferences: Left<Preferences>,
    stories: Res<Assets<Story>>,
    mut commands: Commands,
) {
    follow(seeds, |settings| Seed(settings.seed), &stories, &mut commands);
    follow(layouts, |settings| settings.layout, &stories, &mut commands);
    follow(preferences, |settings| settings.preferences, &stories, &mut commands);
}

fn follow<T: Component<Mutability = Mutable> + Copy + PartialEq>(
    mut worlds: Left<T>,
    part: fn(Settings) -> T,
    stories: &Assets<Story>,
    commands: &mut Commands,
) {
    for (entity, source, mut value, mut last) in &mut worlds {
        if *value != last.0 {
            // The game has changed it.
            commands.entity(entity).try_remove::<LeftToStory<T>>();
        } else if let Some(story) = stories.get(source.story()) {
            last.0 = part(Settings::for_story(story));
            value.set_if_neq(last.0);
        }
    }
}
