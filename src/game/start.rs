//! Starting the game in a world that has been generated or loaded.

use super::adventure::Adventure;
use super::fighters::HeroCombat;
use super::finds;
use super::minds::Mind;
use super::played::{Bearings, Site};
use super::tiles::tile_at;
use super::typewriter::Typewriter;
use bevy::prelude::*;
use bevy_storyworld::play::{DisplayName, HandsOn, Purse, StoryState};
use bevy_storyworld::view::TileRect;
use bevy_storyworld::{Character, HeroOf, Place, Position, Stage, WorldGenerated};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(begin);
}

fn begin(
    generated: On<WorldGenerated>,
    worlds: Query<(&Stage, &StoryState, Option<&Adventure>)>,
    played: Query<Entity, With<Bearings>>,
    hosts: Query<&HeroOf>,
    families: Query<&Children>,
    nouns: Query<(Entity, &Name, &DisplayName, &Position, Option<&Place>, Has<Character>)>,
    mut commands: Commands,
) {
    let world = generated.entity;
    let Ok((stage, state, earlier)) = worlds.get(world) else { return };
    if played.iter().any(|other| other != world) || hosts.iter().any(|of| of.0 == world) {
        commands.entity(world).remove_if::<(Adventure, Bearings, Purse, HandsOn)>(|| earlier.is_some());
        return;
    }
    let mut bearings = Bearings::default();
    for (entity, name, label, at, place, is_character) in
        nouns.iter_many(families.relationship_sources(stage.scenery()))
    {
        if entity == stage.hero() {
            bearings.hero_at = at.0;
            commands.entity(entity).insert(HeroCombat::default());
        } else if is_character {
            commands.entity(entity).insert(Mind::of_character(entity, (stage.world().seed(), name.as_str())));
        } else if let Some(Place { area, .. }) = place {
            let venue = TileRect { min: tile_at(area.min + 0.5), max: tile_at(area.max - 0.5) };
            bearings.sites.push(Site { entity, name: name.to_string(), label: label.clone(), at: at.0, venue });
        }
    }
    // A hero who begins late has what the story has left them by then.
    let fresh = || Adventure { gems: state.gems(), ..default() };
    let adventure = earlier.filter(|_| generated.is_restored).cloned().unwrap_or_else(fresh);
    finds::spawn(world, stage, &adventure, &mut commands);
    commands.entity(world).insert((Purse::new(adventure.gems), adventure, bearings, HandsOn));
    commands.insert_resource(Typewriter::default());
}
