//! The interact key.
//!
//! A page turns at once, but no system can know that a run condition will pause the story in the frame to come. So
//! a turn is taken back if it does, and one that comes during a pause waits to see whether that is over.

use super::look::burst;
use super::motion::centre;
use super::playback::{Play, Plays};
use super::script::ScriptSystems;
use super::{Dialogue, Position, StoryWorldSystems};
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Pause>()
        .add_observer(interact)
        .add_systems(Update, note_play.in_set(StoryWorldSystems::Direct).before(ScriptSystems))
        .add_systems(Update, drop_paused_interactions.in_set(StoryWorldSystems::Present).in_set(PauseSystems));
}

/// The first part of `Present`.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct PauseSystems;

/// Trigger this when the player presses the interact key. It turns a page of dialogue, or does what the world's
/// [`Prompt`](super::Prompt) says. It does nothing while the story is paused.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct Interact {
    /// The entity of the world.
    pub entity: Entity,
    /// Which answer to give, if the dialogue offers a choice.
    pub answer: usize,
}

impl Interact {
    /// An interaction in the world `entity` that takes the first answer of any choice.
    pub fn new(entity: Entity) -> Self {
        Self { entity, answer: 0 }
    }

    /// An interaction that gives one of the [answers](super::Page::answers), counted from 0.
    pub fn answering(entity: Entity, answer: usize) -> Self {
        Self { entity, answer }
    }
}

/// The player has interacted, and the story had no use for that [`Interact`]. Observe this to give the same key uses of
/// your own, such as reading a sign or greeting a passer-by.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct InteractIgnored {
    /// The entity of the world.
    pub entity: Entity,
}

#[derive(Resource, Default)]
struct Pause {
    /// Whether the scripts have run in this frame, and whether they did not in the last.
    has_played: bool,
    was_paused: bool,
}

/// The dialogue before the pages that have been turned since the scripts last ran.
pub(super) struct Undo {
    dialogue: Dialogue,
    answers_given: usize,
    news: usize,
}

fn interact(asked: On<Interact>, mut plays: Plays, pause: Res<Pause>) {
    let Some(mut play) = plays.get(asked.entity) else { return };
    if pause.was_paused {
        play.playback.deferred = Some(asked.answer);
    } else {
        play.interact(asked.answer);
    }
}

impl Play<'_> {
    fn interact(&mut self, answer: usize) {
        if !self.dialogue.is_active() {
            self.playback.interacted = true;
            return;
        }
        if self.playback.undo.is_none() {
            let answers_given = self.choices.chosen.as_ref().map_or(0, |chosen| chosen.given.len());
            let news = self.playback.news.len();
            self.playback.undo = Some(Undo { dialogue: self.dialogue.clone(), answers_given, news });
        }
        self.turn_page(answer);
        self.publish();
    }

    fn take_back_interactions(&mut self) {
        self.playback.deferred = None;
        self.playback.interacted = false;
        let Some(undo) = self.playback.undo.take() else { return };
        *self.dialogue = undo.dialogue;
        self.playback.news.truncate(undo.news);
        self.planning.picked = None;
        if let Some(chosen) = &mut self.choices.chosen {
            chosen.given.truncate(undo.answers_given);
        }
        self.publish();
    }
}

/// Takes in what the player has done since the scripts last ran.
pub(super) fn begin_frame(
    In(world): In<Entity>,
    mut plays: Plays,
    mut positions: Query<&mut Position>,
    mut commands: Commands,
) {
    let Some(mut play) = plays.get(world) else { return };
    let Ok(mut hero_at) = positions.get_mut(play.hero()) else { return };
    if let Some(answer) = play.playback.deferred.take() {
        play.interact(answer);
    }
    play.playback.undo = None;
    if play.playback.interacted
        && let Some((_, far_end)) = play.stairs_at_hand()
    {
        hero_at.0 = centre(far_end);
        play.playback.interacted = false;
        commands.spawn(burst(play.cast.root, "puff", hero_at.0));
    }
    if let Some(wanted) = play.digest.wanted {
        play.stage.digest.wanted = None;
        play.choices.pursue(wanted);
    }
    play.playback.hero_at = hero_at.0;
    play.playback.held = false;
}

fn note_play(mut pause: ResMut<Pause>) {
    pause.has_played = true;
}

fn drop_paused_interactions(mut pause: ResMut<Pause>, mut plays: Plays) {
    pause.was_paused = !std::mem::take(&mut pause.has_played);
    if pause.was_paused {
        for mut play in plays.all() {
            play.take_back_interactions();
        }
    }
}
