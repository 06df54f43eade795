//! A world's components taken together, as the plugin works on them.
//!
//! What changes in most frames is in [`Playback`], which no game sees. The public components are written only when they
//! would differ, so that `Changed` means something.

use super::choosing::Planning;
use super::host::HostHero;
use super::interact::Undo;
use super::locks::LastErrand;
use super::motion::centre;
use super::{Choices, Cutscene, Dialogue, Goal, Happening, Objective, Prompt, Purse, Stage, StoryState, Task};
use crate::base::grid::Tile;
use crate::story::{NounId, PlotPoint, PointId, Reading};
use crate::world::{Gate, GateKind};
use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use std::collections::BTreeMap;
use std::ops::Deref;

/// What the scripts of a world tell each other.
#[derive(Component, Default)]
pub(super) struct Playback {
    pub hero_at: Vec2,
    pub hero_facing: Vec2,
    pub host_hero: Option<HostHero>,
    /// Set anew in each frame by the running actions, as are `held` and `interacted`.
    pub goal: Option<Goal>,
    pub held: bool,
    pub interacted: bool,
    pub last_errand: LastErrand,
    pub spotlight: Option<Vec2>,
    pub is_in_prologue: bool,
    /// Whether the running scenes have been brought in line with the director since that last changed.
    pub is_current: bool,
    /// How many plot points the game has asked to finish, which are yet to be, and whether it has asked to fail one.
    pub to_finish: usize,
    pub is_to_fail: bool,
    /// From a saved game, for when its script comes to that conversation again.
    pub resumed_reading: Option<Reading>,
    /// The answer of an interaction that came while the story was paused.
    pub deferred: Option<usize>,
    pub undo: Option<Undo>,
    /// What has yet to be told, and cannot be seen by comparing states.
    pub news: Vec<Happening>,
}

impl Playback {
    /// What the player is looking at.
    pub fn focus(&self) -> Vec2 {
        self.spotlight.unwrap_or(self.hero_at)
    }
}

type Parts = (
    &'static mut Stage,
    &'static mut StoryState,
    &'static mut Dialogue,
    &'static mut Choices,
    &'static mut Playback,
    &'static mut Planning,
    Option<&'static mut Purse>,
    (&'static mut Objective, &'static mut Cutscene, &'static mut Prompt),
);

/// One world in play. It derefs to its [`Stage`].
pub(super) struct Play<'a> {
    pub stage: Mut<'a, Stage>,
    pub state: Mut<'a, StoryState>,
    pub dialogue: Mut<'a, Dialogue>,
    pub choices: Mut<'a, Choices>,
    pub playback: Mut<'a, Playback>,
    pub planning: Mut<'a, Planning>,
    pub purse: Option<Mut<'a, Purse>>,
    objective: Mut<'a, Objective>,
    cutscene: Mut<'a, Cutscene>,
    prompt: Mut<'a, Prompt>,
}

#[derive(SystemParam)]
pub(super) struct Plays<'w, 's>(Query<'w, 's, Parts>);

impl Plays<'_, '_> {
    pub fn get(&mut self, world: Entity) -> Option<Play<'_>> {
        self.0.get_mut(world).ok().map(Play::new)
    }

    pub fn all(&mut self) -> impl Iterator<Item = Play<'_>> {
        self.0.iter_mut().map(Play::new)
    }
}

impl Deref for Play<'_> {
    type Target = Stage;

    fn deref(&self) -> &Stage {
        &self.stage
    }
}

impl<'a> Play<'a> {
    fn new(parts: bevy::ecs::query::QueryItem<'a, '_, Parts>) -> Self {
        let (stage, state, dialogue, choices, playback, planning, purse, (objective, cutscene, prompt)) = parts;
        Self { stage, state, dialogue, choices, playback, planning, purse, objective, cutscene, prompt }
    }

    pub fn of(world: &'a mut World, entity: Entity) -> Option<Self> {
        world.get_entity_mut(entity).ok()?.into_components_mut::<Parts>().ok().map(Self::new)
    }

    pub fn holds_hero(&self) -> bool {
        let Playback { held, spotlight, .. } = *self.playback;
        held || spotlight.is_some() || self.dialogue.is_active() || !self.state.is_player(self.story().hero)
    }

    /// Whether the player has a part in a plot point.
    pub fn has_player(&self, point: &PlotPoint) -> bool {
        point.present.iter().any(|&noun| self.state.is_player(noun))
    }

    pub fn ask(&mut self, text: String, place: NounId, at: Vec2, task: Task) {
        self.playback.goal = Some(Goal { text, place: self.entity_of(place), at, task, detour: None });
    }

    pub fn open_points(&self) -> Vec<PointId> {
        match self.story().is_line() {
            true => self.state.director.open(self.story()).collect(),
            false => self.choices.chosen.iter().map(|chosen| chosen.offer.point).collect(),
        }
    }

    pub fn roles(&self, point: PointId) -> BTreeMap<String, Entity> {
        self.story().point(point).roles.iter().map(|(role, &noun)| (role.clone(), self.entity_of(noun))).collect()
    }

    /// The tile beside a gate on which a plot point is played, if it is.
    pub fn gate_of(&self, point: &PlotPoint) -> Option<Tile> {
        let chosen = self.choices.chosen.as_ref().filter(|it| self.story().point(it.offer.point).step == point.step);
        let is_its_own = |gate: &&Gate| gate.kind == GateKind::Barrier && gate.place == point.place;
        let barrier = || self.world.gates.iter().find(is_its_own).filter(|_| point.at_gate()).map(|gate| gate.outside);
        chosen.and_then(|chosen| chosen.gate).or_else(barrier)
    }

    /// The middle of a plot point's scene.
    pub fn spot_of(&self, point: &PlotPoint) -> Tile {
        let middle = self.world.venue_of(point).map_or(self.world.start.tile, |venue| venue.at.tile);
        self.gate_of(point).unwrap_or(middle)
    }

    /// Brings all that a game can see up to date. It must come before any event.
    pub fn publish(&mut self) {
        let told = &self.digest.state;
        let summary = |state: &StoryState| (state.revision(), state.is_lost, state.has_ended);
        if summary(told) != summary(&self.state) {
            self.repeat_state();
        }
        let cutscene = Cutscene { holds_hero: self.holds_hero(), spotlight: self.playback.spotlight };
        if self.cutscene.set_if_neq(cutscene) {
            self.stage.digest.cutscene = cutscene;
        }
        let goal = self.shown_goal();
        if self.objective.0 != goal {
            self.objective.0.clone_from(&goal);
            self.stage.digest.goal = goal;
        }
        if self.digest.page.as_ref() != self.dialogue.page() {
            self.stage.digest.page = self.dialogue.page().cloned();
        }
        let choices = self.choices.open().iter().map(|choice| (choice.text.as_str(), choice.at));
        if !self.stage.choices().eq(choices.clone()) {
            self.stage.digest.choices = choices.map(|(text, at)| (text.to_owned(), at)).collect();
        }
        let prompt = self.find_prompt();
        self.prompt.set_if_neq(prompt);
    }

    pub fn repeat_state(&mut self) {
        let closed = self.world.gates.iter().map(|gate| self.state.director.holds(&gate.closed_while)).collect();
        self.stage.obstacles.follow_story(closed);
        self.stage.digest.state = self.state.clone();
    }

    pub fn find_prompt(&self) -> Prompt {
        let is_near = |goal: &Goal| self.is_within_reach(self.playback.hero_at, goal.at);
        let asks = self.playback.goal.as_ref().is_some_and(|goal| goal.task == Task::Interact && is_near(goal));
        if self.holds_hero() {
            return Prompt::Nothing;
        } else if let Some((near, _)) = self.stairs_at_hand() {
            return if self.is_ferry(near) { Prompt::Ferry(centre(near)) } else { Prompt::Stairs(centre(near)) };
        }
        match (self.nearest_switch(self.playback.hero_at), &self.planning.at_hand[..]) {
            (Some((lever, Some(_))), _) => Prompt::Lever(centre(lever)),
            (Some((stone, None)), _) => Prompt::Reset(centre(stone)),
            (None, &[only]) => Prompt::Choice(only),
            (None, [_, ..]) => Prompt::Menu,
            (None, []) if asks && self.choices.open().is_empty() => Prompt::Objective,
            (None, []) => self.lock_prompt().unwrap_or_default(),
        }
    }
}
