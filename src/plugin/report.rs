//! Telling a game all that the story does, by comparing how things are with what it has been told.

use super::motion::{rect_of, tile_at};
use super::playback::{Play, Playback, Plays};
use super::{Dialogue, Gate, Happened, Happening, StoryState, Task};
use crate::base::grid::Tile;
use crate::story::{Fact, NounId};
use crate::world::snapshot::Told;
use crate::world::{Board, Deeds};
use bevy::prelude::*;
use std::collections::BTreeSet;

/// What the game has been told.
#[derive(Component, Default)]
pub(super) struct Reported {
    revision: usize,
    facts: BTreeSet<Fact>,
    closed: Vec<bool>,
    barred: BTreeSet<Tile>,
    board: Option<Board>,
    deeds: Deeds,
    shut_chamber: Option<usize>,
    edits: usize,
    place: Option<NounId>,
    /// The revision for which choices were last offered.
    offered: Option<usize>,
    objective: Option<String>,
    is_lost: bool,
    /// The number of the last page.
    page: usize,
    /// What it was told before its snapshot was taken, and has not come up again yet.
    echo: Told,
}

impl Reported {
    /// Counts all that holds as told. After a snapshot, so does what had been told then.
    pub fn of(play: &Play, told: Option<Told>) -> Self {
        let mut reported = Self {
            revision: play.state.revision(),
            facts: play.state.director.facts().cloned().collect(),
            edits: play.maps.edits.len(),
            ..default()
        };
        reported.obstacles(play, &mut Vec::new());
        if let Some(told) = told {
            reported.place = reported.place_of_hero(play);
            reported.offered = told.has_offered.then_some(reported.revision);
            reported.is_lost = told.is_lost;
            reported.echo = told;
        }
        reported
    }

    /// For a snapshot.
    pub fn told(&self, state: &StoryState, dialogue: &Dialogue, playback: &Playback) -> Told {
        let goal = playback.goal.as_ref();
        let objective = goal.map(|goal| goal.text.clone()).filter(|text| self.objective.as_ref() == Some(text));
        let line = dialogue.page().filter(|page| page.number == self.page).map(|page| page.text.clone());
        let echo = if self.revision == state.revision() { self.echo.clone() } else { Told::default() };
        Told {
            objective: objective.or(echo.objective),
            line: line.or(echo.line),
            is_fighting: goal.is_some_and(|goal| matches!(goal.task, Task::Defeat(_))) || echo.is_fighting,
            has_offered: self.offered == Some(state.revision()),
            has_handed_over: dialogue.handed_over().is_some() || echo.has_handed_over,
            is_lost: self.is_lost,
            has_ended: state.has_ended,
        }
    }

    /// What comes after a scene has ended, one way or the other, is news.
    pub fn forget_scene(&mut self) {
        self.offered = None;
        self.echo = Told::default();
    }

    /// Whether the game has heard this before its snapshot was taken. That counts once.
    fn is_echo(&mut self, happening: &Happening) -> bool {
        match happening {
            Happening::Asked { objective } => self.echo.objective.take_if(|it| it == objective).is_some(),
            Happening::Said { text, .. } => self.echo.line.take_if(|it| it == text).is_some(),
            Happening::FightStarted { .. } => std::mem::take(&mut self.echo.is_fighting),
            Happening::HandedOver { .. } => std::mem::take(&mut self.echo.has_handed_over),
            _ => false,
        }
    }

    fn facts(&mut self, play: &Play, happenings: &mut Vec<Happening>) {
        if replace(&mut self.revision, &play.state.revision()) {
            let before = std::mem::replace(&mut self.facts, play.state.director.facts().cloned().collect());
            happenings.extend(before.difference(&self.facts).flat_map(|fact| ended(fact, play)));
            happenings.extend(self.facts.difference(&before).filter_map(|fact| begun(fact, play)));
        }
    }

    /// Says whether a lock has opened.
    fn deeds(&mut self, now: &Deeds, happenings: &mut Vec<Happening>) -> bool {
        let has_opened = now.opened != self.deeds.opened;
        happenings.extend(now.solved.difference(&self.deeds.solved).map(|&chamber| Happening::Solved { chamber }));
        happenings.extend(now.taken.difference(&self.deeds.taken).map(|&pickup| Happening::Found { pickup }));
        happenings.extend(now.opened.difference(&self.deeds.opened).map(|&lock| Happening::Unlocked { lock }));
        replace(&mut self.deeds, now);
        has_opened
    }

    fn obstacles(&mut self, play: &Play, happenings: &mut Vec<Happening>) {
        let mut has_changed = replace(&mut self.barred, &play.obstacles.barred);
        has_changed |= replace(&mut self.shut_chamber, &play.obstacles.locks.shut);
        has_changed |= self.deeds(&play.obstacles.locks.deeds, happenings);
        self.closed.resize(play.cast.gates.len(), false);
        for (index, &gate) in play.cast.gates.iter().enumerate() {
            let is_closed = play.obstacles.is_closed(index);
            if replace(&mut self.closed[index], &is_closed) {
                happenings.push(if is_closed { Happening::Closed { gate } } else { Happening::Opened { gate } });
                has_changed = true;
            }
        }
        let board = play.board().map(|(_, board)| board);
        if has_changed || self.board.as_ref() != board {
            self.board = board.cloned();
            happenings.push(Happening::ObstaclesChanged);
        }
        let solid = play.edited_since(self.edits).filter(|&(_, is_solid)| is_solid);
        happenings.extend(solid.map(|(area, _)| Happening::CollidersChanged { area: rect_of(area) }));
        self.edits = play.maps.edits.len();
    }

    /// Where two places overlap, the hero stays in the one that they were in.
    fn place_of_hero(&self, play: &Play) -> Option<NounId> {
        let mut around = play.world.venues().filter(|place| place.venue.contains(tile_at(play.playback.hero_at)));
        let first = around.next()?.noun;
        Some(around.map(|place| place.noun).find(|&place| Some(place) == self.place).unwrap_or(first))
    }

    fn situation(&mut self, play: &Play, happenings: &mut Vec<Happening>) {
        let place = self.place_of_hero(play);
        if replace(&mut self.place, &place) {
            happenings.extend(place.map(|place| Happening::Entered { place: play.entity_of(place) }));
        }
        if !play.choices.open().is_empty() && replace(&mut self.offered, &Some(self.revision)) {
            happenings.push(Happening::Offered);
        }
        let objective = play.playback.goal.as_ref().map(|goal| &goal.text);
        if self.objective.as_ref() != objective {
            self.objective = objective.cloned();
            happenings.extend(objective.cloned().map(|objective| Happening::Asked { objective }));
        }
        if play.state.is_lost && replace(&mut self.is_lost, &true) {
            happenings.push(Happening::DeadEnd);
        }
        if let Some(page) = play.dialogue.page().filter(|page| replace(&mut self.page, &page.number)) {
            let speaker = page.speaker.as_ref().map(|speaker| speaker.entity);
            happenings.push(Happening::Said { speaker, text: page.text.clone() });
        }
    }
}

/// Tells what the player and the scripts have done. With `is_whole`, also all that has followed from it.
pub(super) fn report(
    In((world, is_whole)): In<(Entity, bool)>,
    mut plays: Plays,
    mut reports: Query<&mut Reported>,
    mut gates: Query<&mut Gate>,
    mut commands: Commands,
) {
    let Some((mut play, mut reported)) = plays.get(world).zip(reports.get_mut(world).ok()) else { return };
    play.publish();
    let mut happenings = std::mem::take(&mut play.playback.news);
    if is_whole {
        reported.facts(&play, &mut happenings);
        reported.obstacles(&play, &mut happenings);
        reported.situation(&play, &mut happenings);
    }
    if happenings.contains(&Happening::ObstaclesChanged) {
        update_gates(&play, &mut gates);
    }
    for what in happenings.into_iter().filter(|what| !reported.is_echo(what)) {
        commands.trigger(Happened { entity: world, what });
    }
}

pub(super) fn update_gates(play: &Play, gates: &mut Query<&mut Gate>) {
    for (index, &entity) in play.cast.gates.iter().enumerate() {
        if let Ok(gate) = gates.get_mut(entity) {
            gate.map_unchanged(|gate| &mut gate.is_closed).set_if_neq(play.obstacles.is_closed(index));
        }
    }
}

/// Says whether that was a change.
fn replace<T: Clone + PartialEq>(old: &mut T, new: &T) -> bool {
    let differs = old != new;
    if differs {
        old.clone_from(new);
    }
    differs
}

fn begun(fact: &Fact, play: &Play) -> Option<Happening> {
    let of = |noun: NounId| play.entity_of(noun);
    match *fact {
        Fact::At(who, place) => Some(Happening::Moved { who: of(who), place: of(place) }),
        Fact::Holds(holder, thing) | Fact::AtLeast(holder, thing, 1) => {
            Some(Happening::Gained { holder: of(holder), thing: of(thing) })
        }
        Fact::Dead(who) => Some(Happening::Died { who: of(who) }),
        Fact::Trapped(who, _) => Some(Happening::Trapped { who: of(who) }),
        _ => other(fact, true, play),
    }
}

fn ended(fact: &Fact, play: &Play) -> impl Iterator<Item = Happening> + use<> {
    let of = |noun: NounId| play.entity_of(noun);
    let change = match *fact {
        Fact::Holds(holder, thing) | Fact::AtLeast(holder, thing, 1) => {
            Some(Happening::Lost { holder: of(holder), thing: of(thing) })
        }
        Fact::Dead(who) => Some(Happening::Revived { who: of(who) }),
        Fact::Trapped(who, _) => Some(Happening::Freed { who: of(who) }),
        _ => other(fact, false, play),
    };
    let director = &play.state.director;
    let is_counted =
        |it: NounId| director.facts().any(|fact| matches!(*fact, Fact::AtLeast(_, thing, _) if thing == it));
    let is_gone = |it: NounId| director.place_of(it).or(director.holder_of(it)).is_none() && !is_counted(it);
    let destroyed = match *fact {
        Fact::Holds(_, thing) | Fact::At(thing, _) if !play.is_character(thing) && is_gone(thing) => Some(of(thing)),
        _ => None,
    };
    change.into_iter().chain(destroyed.map(|thing| Happening::Destroyed { thing }))
}

fn other(fact: &Fact, holds: bool, play: &Play) -> Option<Happening> {
    let is_told = matches!(fact, Fact::Other(_)) && play.story().is_public(fact);
    is_told.then(|| Happening::Changed { fact: play.story().spell(fact), holds })
}
