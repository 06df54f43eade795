//! What the player hears: the music of each region, and a sound for what happens.

mod effects;
mod mixer;

#[cfg(any(feature = "sound", windows, target_os = "macos", target_family = "wasm"))]
#[path = "engine.rs"]
mod output;
#[cfg(all(target_os = "linux", not(feature = "sound")))]
#[path = "pulse.rs"]
mod output;

use super::adventure::Adventure;
use super::fighters::{Blow, Enemy, HeroCombat};
use super::options::GameOptions;
use super::played::Game;
use super::schedule::frame_time;
use bevy::prelude::*;
use bevy::tasks::futures::check_ready;
use bevy::tasks::{AsyncComputeTaskPool, Task};
use bevy::winit::WinitPlugin;
use bevy_storyworld::view::Music;
use bevy_storyworld::{Happened, Happening, Lore, Position, Stage, StoryEnded, StoryWorldSystems};
use effects::*;
use mixer::{RATE, Speaker};
use std::sync::Arc;

/// An app with no window is silent.
pub(super) fn plugin(app: &mut App) {
    if !app.is_plugin_added::<WinitPlugin>() {
        return;
    }
    let speaker = Speaker::default();
    output::connect(app, speaker.clone());
    app.insert_resource(speaker)
        .add_systems(Update, (set_volumes, choose_music, hear_fights).chain().after(StoryWorldSystems::Present))
        .add_observer(hear_story)
        .add_observer(|_: On<StoryEnded>, speaker: Res<Speaker>| speaker.play(FANFARE));
}

const BOSS_TUNE: &str = "boss";
/// A boss is heard within so many tiles.
const BOSS_RANGE: f32 = 14.0;
/// The seconds in a region before its music begins, so that walking along a border does not change it to and fro.
const SETTLING_SECONDS: f32 = 2.5;

impl Speaker {
    fn play(&self, effect: Effect) {
        let samples = effect.samples(RATE);
        self.mixer().play(samples);
    }
}

/// With no game, the music is off.
fn set_volumes(options: Res<GameOptions>, games: Query<(), With<Adventure>>, speaker: Res<Speaker>) {
    let mut mixer = speaker.mixer();
    mixer.music_volume = if games.is_empty() { 0.0 } else { options.music };
    mixer.effects_volume = options.sounds;
}

#[derive(Default)]
struct Jukebox {
    tune: String,
    /// The seconds for which another has been due.
    overdue: f32,
    making: Option<Task<Option<Music>>>,
}

fn choose_music(
    (time, lore, speaker): (Res<Time>, Res<Lore>, Res<Speaker>),
    game: Single<Game>,
    enemies: Query<(&Enemy, &Position)>,
    mut jukebox: Local<Jukebox>,
) {
    if let Some(made) = jukebox.making.as_mut().and_then(check_ready) {
        jukebox.making = None;
        if let Some(music) = made {
            speaker.mixer().fade_to(Arc::new(music));
        }
    }
    let is_boss = |(enemy, at): (&Enemy, &Position)| {
        enemy.fights_as_boss && enemy.health > 0 && at.distance(game.hero_at()) < BOSS_RANGE
    };
    let of_region = game.world().ambience(game.spot(game.hero_at()), &lore).tune;
    let due = if enemies.iter().any(is_boss) { BOSS_TUNE } else { of_region };
    jukebox.overdue = if due == jukebox.tune { 0.0 } else { jukebox.overdue + frame_time(&time) };
    let is_urgent = due == BOSS_TUNE || jukebox.tune.is_empty();
    if due != jukebox.tune && (is_urgent || jukebox.overdue > SETTLING_SECONDS) {
        let (lore, tune) = (lore.clone(), due.to_owned());
        jukebox.making = Some(AsyncComputeTaskPool::get().spawn(async move { lore.music(&tune) }));
        jukebox.tune = due.to_owned();
    }
}

fn hear_story(news: On<Happened>, played: Query<&Stage, With<Adventure>>, speaker: Res<Speaker>) {
    let Ok(stage) = played.get(news.entity) else { return };
    match news.what {
        Happening::Said { .. } => speaker.play(PAGE),
        Happening::Gained { holder, .. } if holder == stage.hero() => speaker.play(GAIN),
        Happening::Found { .. } | Happening::Solved { .. } => speaker.play(GAIN),
        Happening::Opened { .. } | Happening::Closed { .. } | Happening::Unlocked { .. } => speaker.play(GATE),
        Happening::FightStarted { .. } | Happening::DeadEnd => speaker.play(ALARM),
        _ => {}
    }
}

/// What sounds when it changes.
#[derive(Clone, Copy)]
struct Heard {
    health: u8,
    gems: u32,
    is_swinging: bool,
    is_rolling: bool,
    is_charged: bool,
}

fn hear_fights(
    adventure: Single<&Adventure>,
    hero: Single<&HeroCombat>,
    mut blows: MessageReader<Blow>,
    mut last: Local<Option<Heard>>,
    speaker: Res<Speaker>,
) {
    let now = Heard {
        health: adventure.health,
        gems: adventure.gems,
        is_swinging: hero.is_swinging(),
        is_rolling: hero.is_rolling(),
        is_charged: hero.is_charged(),
    };
    let before = last.replace(now).unwrap_or(now);
    let heard = [
        (now.health < before.health, if now.health == 0 { FALL } else { HURT }),
        (now.gems != before.gems, GEM),
        (now.is_swinging && !before.is_swinging, SWING),
        (now.is_rolling && !before.is_rolling, ROLL),
        (now.is_charged && !before.is_charged, CHARGED),
        (blows.read().count() > 0, HIT),
    ];
    for (_, effect) in heard.into_iter().filter(|&(is_heard, _)| is_heard) {
        speaker.play(effect);
    }
}
