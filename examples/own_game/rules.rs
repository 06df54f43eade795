//! The game's states, its hero, the door that opens by level, and bombs. None of it needs a window.

use bevy::prelude::*;
use bevy_storyworld::play::{Depth, Look, StoryState};
use bevy_storyworld::prelude::*;
use bevy_storyworld::{StoryWorldSystems, view::Tile, view::TileRect};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

pub fn plugin(app: &mut App) {
    app.init_state::<Phase>()
        .init_resource::<Wish>()
        .init_resource::<Progress>()
        .configure_sets(Update, StoryWorldSystems::Play.run_if(in_state(Phase::Playing)))
        .add_systems(Startup, spawn_world)
        .add_systems(Update, (walk, interact, bomb, promote).chain().in_set(StoryWorldSystems::Input))
        .add_observer(begin)
        .add_observer(|_: On<StoryEnded>, mut next: ResMut<NextState<Phase>>| next.set(Phase::Won));
}

/// Tiles a second.
const PACE: f32 = 7.0;
/// How many tiles far a bomb reaches.
const BLAST: i32 = 2;
pub const VETERAN_LEVEL: u32 = 3;
const EXPERIENCE_A_LEVEL: u32 = 3;

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Phase {
    #[default]
    Loading,
    Playing,
    QuestLog,
    Won,
}

/// What the player asks for in this frame.
#[derive(Resource, Default)]
pub struct Wish {
    /// With y down.
    pub walk: Vec2,
    /// With the answer to give.
    pub interact: Option<usize>,
    pub strike: bool,
    pub bomb: bool,
}

#[derive(Resource, Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub experience: u32,
    pub wounds: f32,
    /// Indices into the world's encounters.
    pub slain: BTreeSet<usize>,
}

impl Progress {
    pub fn level(&self) -> u32 {
        1 + self.experience / EXPERIENCE_A_LEVEL
    }
}

fn spawn_world(mut commands: Commands, mut stories: ResMut<Assets<Story>>, lore: Res<Lore>) -> Result {
    let story = stories.add(Story::parse(include_str!("vault.story"), &lore)?);
    let world = commands.spawn((StoryWorld::new(story), Seed(3), Preferences::new(0.2, 0.3, 0.7, 0.0))).id();
    commands.spawn((Name::new("Scout"), HeroOf(world)));
    Ok(())
}

/// A new game has a rock to try a bomb on. A restored one has it only if it is still there.
fn begin(
    generated: On<WorldGenerated>,
    mut stage: Single<&mut Stage>,
    lore: Res<Lore>,
    mut next: ResMut<NextState<Phase>>,
) {
    next.set(if stage.has_ended() { Phase::Won } else { Phase::Playing });
    if generated.is_restored {
        return;
    }
    let start = stage.position(stage.world().start());
    for steps in 3..12 {
        if stage.place_prop("rock", start + Vec2::X * steps as f32, &lore).is_ok() {
            return;
        }
    }
}

fn walk(time: Res<Time>, wish: Res<Wish>, stage: Single<&Stage>, mut hero: Single<&mut Transform, With<HeroOf>>) {
    if !stage.is_hero_held() {
        let at = stage.to_position(hero.translation.xy());
        let step = wish.walk.clamp_length_max(1.0) * PACE * time.delta_secs();
        hero.translation = stage.to_world(stage.slide(at, step));
    }
}

fn interact(wish: Res<Wish>, world: Single<Entity, With<Stage>>, mut commands: Commands) {
    if let Some(answer) = wish.interact {
        commands.trigger(Interact::answering(*world, answer));
    }
}

fn bomb(
    wish: Res<Wish>,
    mut stage: Single<&mut Stage>,
    hero: Single<&Transform, With<HeroOf>>,
    lore: Res<Lore>,
    mut commands: Commands,
) {
    if !wish.bomb || stage.is_hero_held() {
        return;
    }
    let at = stage.to_position(hero.translation.xy());
    let here = stage.spot(at);
    let blast = TileRect::around(here.tile, BLAST, BLAST);
    let props = stage.world().map(here.map).into_iter().flat_map(|map| map.props());
    let rocks = props.filter(|prop| matches!(prop.name, "rock" | "boulder") && blast.contains(prop.at.tile));
    for rock in rocks.map(|prop| stage.position(prop.at)).collect::<Vec<_>>() {
        if let Err(why) = stage.remove_prop(rock, &lore) {
            info!("this rock stays: {why}");
        }
    }
    for Tile { x, y } in TileRect::around(Tile::new(0, 0), 1, 1).tiles() {
        commands.spawn(stage.effect(Look::sprite("puff", Depth::Air), at + Vec2::new(x as f32, y as f32) * 1.5, 0.5));
    }
}

/// The story declares `External: veteran`, and the vault's door needs that.
fn promote(progress: Res<Progress>, mut story: Single<&mut StoryState>) -> Result {
    if progress.level() >= VETERAN_LEVEL && !story.holds("veteran")? {
        story.set("veteran", true)?;
    }
    Ok(())
}
