//! One frame of a story: scenes open, run and end, and the game is told.
//!
//! An action or an observer may despawn the world at any step, so each gives `None` if it is gone.

use super::context;
use super::scene::{Scene, SceneEnd};
use crate::lore::Lore;
use crate::plugin::motion::centre;
use crate::plugin::playback::{Play, Playback};
use crate::plugin::report::{Reported, report};
use crate::plugin::{
    PlotPointFailed, PlotPointFinished, PlotPointStarted, Stage, StoryEnded, Task, choosing, frame_time, interact,
    locks, reading, reconcile,
};
use crate::story::{Offer, Passage, PointId};
use crate::world::snapshot::Bookmark;
use bevy::prelude::*;

/// The scripts that are running in one world.
#[derive(Component, Default)]
pub(crate) struct Scenes {
    pub running: Vec<Scene>,
    /// From a snapshot, for the scenes that open next.
    bookmarks: Vec<Bookmark>,
}

impl Scenes {
    pub(in crate::plugin) fn bookmarks(&self) -> Vec<Bookmark> {
        self.running.iter().map(Scene::bookmark).chain(self.bookmarks.clone()).collect()
    }

    pub(in crate::plugin) fn resume_at(&mut self, bookmarks: &[Bookmark]) {
        self.bookmarks = bookmarks.to_vec();
    }
}

pub(super) fn direct(world: &mut World, stages: &mut QueryState<Entity, (With<Stage>, With<Scenes>)>) {
    let dt = frame_time(world.resource());
    for entity in stages.iter(world).collect::<Vec<_>>() {
        direct_one(entity, dt, world);
    }
}

fn direct_one(entity: Entity, dt: f32, world: &mut World) -> Option<()> {
    world.run_system_cached_with(interact::begin_frame, entity).ok()?;
    world.run_system_cached_with(locks::tend, entity).ok()?;
    tell_news(entity, world)?;
    open_scenes(entity, world)?;
    let endings = tick_scenes(entity, dt, world)?;
    tell_news(entity, world)?;
    for (scene, ending) in endings {
        end_scene(entity, scene, ending, world)?;
    }
    if std::mem::take(&mut world.get_mut::<Playback>(entity)?.interacted) {
        world.run_system_cached_with(reading::chat_nearby, entity).ok()?;
    }
    world.run_system_cached_with(report, (entity, true)).ok()?;

    let is_idle = world.get::<Scenes>(entity)?.running.is_empty();
    let mut play = Play::of(world, entity)?;
    play.forget_idle_strike();
    if is_idle && !play.state.has_ended && !play.dialogue.is_active() && play.state.is_over() {
        play.state.has_ended = true;
        play.playback.spotlight = None;
        play.publish();
        world.trigger(StoryEnded { entity });
    }
    Some(())
}

fn tell_news(entity: Entity, world: &mut World) -> Option<()> {
    if !world.get::<Playback>(entity)?.news.is_empty() {
        world.run_system_cached_with(report, (entity, false)).ok()?;
    }
    Some(())
}

/// Clears the way for a plot point that the game finishes itself. True if that has chosen one.
fn cut_short(play: &mut Play) -> bool {
    if play.state.is_lost || play.state.is_over() {
        play.playback.to_finish = 0;
        return false;
    }
    play.dialogue.clear();
    play.take_up(play.choices.pursued)
}

fn open_scenes(entity: Entity, world: &mut World) -> Option<()> {
    let mut play = Play::of(world, entity)?;
    let mut has_chosen = play.playback.to_finish > 0 && cut_short(&mut play);
    play.playback.is_in_prologue &= play.dialogue.is_active();
    let is_prologue = play.playback.is_in_prologue;
    if !is_prologue && !play.state.has_begun {
        play.state.has_begun = true;
    }
    if !is_prologue && !play.story().is_line() {
        has_chosen |= world.run_system_cached_with(choosing::await_choice, entity).ok()?;
    }
    if world.get::<Playback>(entity)?.is_current && !has_chosen {
        return Some(());
    }
    world.run_system_cached_with(reconcile::reconcile, entity).ok()?;
    let mut play = Play::of(world, entity)?;
    play.playback.is_current = !is_prologue;
    if is_prologue {
        return Some(());
    }
    let open = play.open_points();
    world.get_mut::<Scenes>(entity)?.running.retain(|scene| open.contains(&scene.point));
    for id in open {
        if world.get::<Scenes>(entity)?.running.iter().all(|scene| scene.point != id) {
            open_scene(entity, id, world)?;
        }
    }
    world.get_mut::<Scenes>(entity)?.bookmarks.clear();
    Some(())
}

fn new_scene(entity: Entity, id: PointId, failures: u32, world: &mut World) -> Option<Scene> {
    let lore = world.resource::<Lore>().clone();
    Some(Scene::new(id, failures, &Play::of(world, entity)?, &lore))
}

fn open_scene(entity: Entity, id: PointId, world: &mut World) -> Option<()> {
    let mut scene = new_scene(entity, id, 0, world)?;
    let mut scenes = world.get_mut::<Scenes>(entity)?;
    let bookmark = scenes.bookmarks.iter().find(|bookmark| bookmark.point == id);
    let is_resumed = bookmark.is_some();
    if let Some(bookmark) = bookmark {
        scene.open_at(bookmark);
    }
    scenes.running.push(scene);
    let mut play = Play::of(world, entity)?;
    let point = play.story().point(id).clone();
    if play.has_player(&point) {
        play.playback.spotlight = None;
    }
    play.publish();
    let started = PlotPointStarted {
        entity,
        id: play.state.ids[id.0].clone(),
        verb: point.verb,
        objective: point.objective,
        place: play.entity_of(point.place),
        roles: play.roles(id),
    };
    if !is_resumed {
        world.trigger(started);
    }
    Some(())
}

/// Gives those that have ended.
fn tick_scenes(entity: Entity, dt: f32, world: &mut World) -> Option<Vec<(Scene, SceneEnd)>> {
    let is_to_fail = std::mem::take(&mut world.get_mut::<Playback>(entity)?.is_to_fail);
    let mut endings = Vec::new();
    for mut scene in std::mem::take(&mut world.get_mut::<Scenes>(entity)?.running) {
        let mut play = Play::of(world, entity)?;
        let ending = if is_to_fail {
            Some(SceneEnd::Lost)
        } else if play.playback.to_finish > 0 {
            play.playback.to_finish -= 1;
            play.dialogue.clear();
            Some(SceneEnd::Finished)
        } else {
            scene.tick(entity, dt, world)
        };
        match ending {
            Some(ending) => endings.push((scene, ending)),
            None => {
                show_own_objective(&mut Play::of(world, entity)?, scene.point);
                world.get_mut::<Scenes>(entity)?.running.push(scene);
            }
        }
    }
    Some(endings)
}

/// A game's own action gives no objective, so the plot point's stands in.
fn show_own_objective(play: &mut Play, id: PointId) {
    let point = play.story().point(id);

    if play.playback.goal.is_none() && play.has_player(point) && !play.holds_hero() {
        play.ask(point.objective.clone(), point.place, centre(play.spot_of(point)), Task::Wait);
    }
}

fn end_scene(entity: Entity, scene: Scene, ending: SceneEnd, world: &mut World) -> Option<()> {
    world.run_system_cached_with(context::clear_scene, (entity, scene.point)).ok()?;
    world.get_mut::<Playback>(entity)?.is_current = false;
    world.get_mut::<Reported>(entity)?.forget_scene();
    match ending {
        SceneEnd::Finished => finish(entity, scene.point, world),
        SceneEnd::Lost => fail(entity, scene.point, world),
        SceneEnd::Broken => {
            let again = new_scene(entity, scene.point, scene.failures + 1, world)?;
            world.get_mut::<Scenes>(entity)?.running.push(again);
            Some(())
        }
    }
}

fn fail(entity: Entity, point: PointId, world: &mut World) -> Option<()> {
    let mut play = Play::of(world, entity)?;
    play.dialogue.clear();
    play.forget_choices();
    play.playback.resumed_reading = None;
    play.playback.spotlight = None;
    play.playback.interacted = false;
    play.publish();
    let id = play.state.ids[point.0].clone();
    world.trigger(PlotPointFailed { entity, id });
    Some(())
}

/// `begun` is the plot point that the scene began as. Its answers may have made it another.
fn finish(entity: Entity, begun: PointId, world: &mut World) -> Option<()> {
    let mut play = Play::of(world, entity)?;
    let id = play.outcome().unwrap_or(begun);
    let walks = play.choices.chosen.as_ref().map(|chosen| chosen.offer.walks.clone()).unwrap_or_default();
    if play.choices.chosen.is_some() {
        play.forget_choices();
    }
    play.playback.resumed_reading = None;
    let generated = play.generated().clone();
    let story = &generated.story;
    if !play.state.director.play(story, &Offer { walks, point: id }) {
        // The game has withdrawn an external fact that it needs.
        return fail(entity, id, world);
    }
    // Held for the one frame until the next scene starts, so that the hero cannot step out of a trap.
    play.playback.held = true;
    let point = story.point(id);
    if let Some(purse) = play.purse.as_mut().filter(|_| point.money.price != point.money.reward) {
        purse.gems = point.money.applied_to(purse.gems);
    }
    if play.state.is_over() {
        play.read(Passage::Ending);
    }
    play.publish();
    let finished = PlotPointFinished {
        entity,
        id: play.state.ids[id.0].clone(),
        verb: point.verb.clone(),
        summary: point.summary.clone(),
        place: play.entity_of(point.place),
        roles: play.roles(id),
    };
    world.run_system_cached_with(choosing::recall_hero, (entity, id)).ok()?;
    world.trigger(finished);
    Some(())
}
