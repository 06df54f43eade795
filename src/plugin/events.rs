//! Telling a game all that the story does.

use super::motion::tile_at;
use super::stage::Task;
use super::{Gate, Stage};
use crate::story::{Fact, NounId};
use crate::world::Board;
use bevy::prelude::*;
use std::collections::BTreeSet;

/// Something has changed in a world's story. What was so when the world began is not told: ask the [`Stage`].
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct Happened {
    /// The world.
    pub entity: Entity,
    /// The change.
    pub what: Happening,
}

/// One change in a story. Where it names the hero, that is [`Stage::hero`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant's text names its fields")]
pub enum Happening {
    /// A page of dialogue has come up. With no `speaker`, it is narration.
    #[non_exhaustive]
    Said { speaker: Option<Entity>, text: String },
    /// The player has a new objective.
    #[non_exhaustive]
    Asked { objective: String },
    /// A story that branches has new [choices](Stage::choices).
    Offered,
    /// The hero has walked into a `place`.
    #[non_exhaustive]
    Entered { place: Entity },
    /// The plugin has set the `Transform` of a [`HeroOf`](crate::HeroOf) by more than a step, as a door does.
    HeroPlaced,
    /// A script has the hero fight a `foe`.
    #[non_exhaustive]
    FightStarted { foe: Entity },
    /// A character or thing, `who`, now belongs at a `place`. A character may still be on the way.
    #[non_exhaustive]
    Moved { who: Entity, place: Entity },
    /// A `holder` has got a `thing`, or the first of one that is counted.
    #[non_exhaustive]
    Gained { holder: Entity, thing: Entity },
    /// A `holder` no longer has a `thing`.
    #[non_exhaustive]
    Lost { holder: Entity, thing: Entity },
    /// A `thing` is now nowhere and nobody's.
    #[non_exhaustive]
    Destroyed { thing: Entity },
    /// A character has died.
    #[non_exhaustive]
    Died { who: Entity },
    /// A character is alive again.
    #[non_exhaustive]
    Revived { who: Entity },
    /// A character is shut in.
    #[non_exhaustive]
    Trapped { who: Entity },
    /// A character is no longer shut in.
    #[non_exhaustive]
    Freed { who: Entity },
    /// A [`Gate`] has opened.
    #[non_exhaustive]
    Opened { gate: Entity },
    /// A [`Gate`] has shut.
    #[non_exhaustive]
    Closed { gate: Entity },
    /// A gate or a piece of a puzzle has moved, so the [obstacles](Stage::obstacles) are others.
    ObstaclesChanged,
    /// Any other `fact` of the story, such as `hungry (joe)`, now `holds` or no longer does.
    #[non_exhaustive]
    Changed { fact: String, holds: bool },
    /// The goal is [out of reach](Stage::is_lost).
    DeadEnd,
}

/// What the game has been told.
#[derive(Component, Default)]
pub(super) struct Reported {
    played: usize,
    facts: BTreeSet<Fact>,
    moved_gates: Vec<usize>,
    board: Option<Board>,
    objective: String,
    place: Option<NounId>,
    foe: Option<Entity>,
    /// After how many plot points choices were last offered.
    offered: Option<usize>,
    is_lost: bool,
}

/// Counts all that holds in a world as reported, once any saved game has been restored in it.
pub(super) fn start_reporting(
    In(world): In<Entity>,
    stages: Query<&Stage>,
    mut gates: Query<&mut Gate>,
    mut commands: Commands,
) {
    let Ok(stage) = stages.get(world) else { return };
    let played = stage.director.history().len();
    let facts = stage.director.facts().cloned().collect();
    update_gates(stage, &mut gates, &mut Vec::new());
    commands.entity(world).try_insert(Reported { played, facts, ..default() });
}

pub(super) fn report(
    In(world): In<Entity>,
    mut stages: Query<(&mut Stage, &mut Reported)>,
    mut gates: Query<&mut Gate>,
    mut commands: Commands,
) {
    let Ok((mut stage, mut reported)) = stages.get_mut(world) else { return };
    let mut happenings = Vec::new();
    let played = stage.director.history().len();
    let has_played = replace(&mut reported.played, &played);
    if has_played {
        let before = std::mem::replace(&mut reported.facts, stage.director.facts().cloned().collect());
        happenings.extend(before.difference(&reported.facts).flat_map(|fact| ended(fact, &stage)));
        happenings.extend(reported.facts.difference(&before).filter_map(|fact| begun(fact, &stage)));
    }
    let has_gate_moved = (replace(&mut reported.moved_gates, &stage.moved_gates) || has_played)
        && update_gates(&stage, &mut gates, &mut happenings);
    let board = stage.puzzle().map(|(_, board)| board);
    if has_gate_moved || reported.board.as_ref() != board {
        reported.board = board.cloned();
        happenings.push(Happening::ObstaclesChanged);
    }

    let is_here =
        |place: &NounId| stage.world.place(*place).is_some_and(|it| it.venue.contains(tile_at(stage.hero_at)));
    let place = stage.world.places.iter().find(|place| place.venue.contains(tile_at(stage.hero_at)));
    let place = reported.place.filter(is_here).or(place.map(|place| place.noun));
    if replace(&mut reported.place, &place)
        && let Some(place) = place
    {
        happenings.push(Happening::Entered { place: stage.entities[place.0] });
    }
    if !stage.choice_state.choices.is_empty() && replace(&mut reported.offered, &Some(played)) {
        happenings.push(Happening::Offered);
    }
    let objective = stage.objective.as_ref();
    if objective.is_none() {
        reported.objective.clear();
    }
    if let Some(objective) = objective.filter(|objective| replace(&mut reported.objective, &objective.text)) {
        happenings.push(Happening::Asked { objective: objective.text.clone() });
    }
    let foe = objective.and_then(|it| if let Task::Defeat(foe) = it.task { Some(foe) } else { None });
    if replace(&mut reported.foe, &foe)
        && let Some(foe) = foe
    {
        happenings.push(Happening::FightStarted { foe });
    }
    if stage.is_lost() && replace(&mut reported.is_lost, &true) {
        happenings.push(Happening::DeadEnd);
    }
    if let Some(page) = stage.conversation.current_mut().filter(|page| !page.is_reported) {
        page.is_reported = true;
        happenings
            .push(Happening::Said { speaker: page.speaker.as_ref().map(|it| it.entity), text: page.text.clone() });
    }
    for what in happenings {
        commands.trigger(Happened { entity: world, what });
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

/// Brings each [`Gate`] up to date, and says whether any has moved.
fn update_gates(stage: &Stage, gates: &mut Query<&mut Gate>, happenings: &mut Vec<Happening>) -> bool {
    let before = happenings.len();
    for (index, &gate) in stage.gates.iter().enumerate() {
        let is_closed = stage.is_closed(index);
        if gates.get_mut(gate).is_ok_and(|it| it.map_unchanged(|it| &mut it.is_closed).set_if_neq(is_closed)) {
            happenings.push(if is_closed { Happening::Closed { gate } } else { Happening::Opened { gate } });
        }
    }
    happenings.len() > before
}

fn begun(fact: &Fact, stage: &Stage) -> Option<Happening> {
    let of = |noun: NounId| stage.entities[noun.0];
    match *fact {
        Fact::At(who, place) => Some(Happening::Moved { who: of(who), place: of(place) }),
        Fact::Holds(holder, thing) | Fact::AtLeast(holder, thing, 1) => {
            Some(Happening::Gained { holder: of(holder), thing: of(thing) })
        }
        Fact::Dead(who) => Some(Happening::Died { who: of(who) }),
        Fact::Trapped(who, _) => Some(Happening::Trapped { who: of(who) }),
        _ => other(fact, true, stage),
    }
}

fn ended(fact: &Fact, stage: &Stage) -> impl Iterator<Item = Happening> + use<> {
    let of = |noun: NounId| stage.entities[noun.0];
    let change = match *fact {
        Fact::Holds(holder, thing) | Fact::AtLeast(holder, thing, 1) => {
            Some(Happening::Lost { holder: of(holder), thing: of(thing) })
        }
        Fact::Dead(who) => Some(Happening::Revived { who: of(who) }),
        Fact::Trapped(who, _) => Some(Happening::Freed { who: of(who) }),
        _ => other(fact, false, stage),
    };
    let is_gone = |it: NounId| stage.director.place_of(it).or(stage.director.holder_of(it)).is_none();
    let destroyed = match *fact {
        Fact::Holds(_, thing) | Fact::At(thing, _) if !stage.is_character(thing) && is_gone(thing) => Some(of(thing)),
        _ => None,
    };
    change.into_iter().chain(destroyed.map(|thing| Happening::Destroyed { thing }))
}

fn other(fact: &Fact, holds: bool, stage: &Stage) -> Option<Happening> {
    let Fact::Other(index) = *fact else { return None };
    Some(Happening::Changed { fact: stage.story().literal(index)?.clone(), holds })
}
