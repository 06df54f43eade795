//! Choosing what happens next in a story space.

use super::conversation::Utterance;
use super::look::burst;
use super::motion::{centre, tile_at};
use super::stage::{Objective, REACH, Task};
use super::{Position, Stage, frame_time};
use crate::base::grid::Tile;
use crate::story::{Answer, Director, Fact, NounId, Offer, OfferFinder, OpenOffers, PlotPoint, PointId, Story};
use crate::world::{Gate, GateKind};
use bevy::prelude::*;
use bevy::tasks::AsyncComputeTaskPool;
use std::sync::{Arc, Mutex, PoisonError};

/// The key that ends a dialogue is often pressed once too often, which must not choose anything.
const GRACE_SECONDS: f32 = 0.4;
const MAX_MENU: usize = 7;

/// A scene that the player can start.
pub(crate) struct Choice {
    pub offer: Offer,
    /// False if the goal is lost after it, which only a story that allows dead ends offers.
    pub is_safe: bool,
    pub place: NounId,
    pub at: Vec2,
    task: Task,
    gate: Option<Tile>,
}

/// The scene that is being played.
pub(crate) struct Chosen {
    pub offer: Offer,
    /// Where it is played if that is beside a gate.
    pub gate: Option<Tile>,
    /// The facts behind the gates that it opens.
    pub lifts: Vec<Fact>,
}

/// How far a story space has come between two scenes. A linear story has none of this.
#[derive(Default)]
pub(crate) struct ChoiceState {
    offer_finder: Option<Arc<Mutex<OfferFinder>>>,
    pub choices: Vec<Choice>,
    #[cfg_attr(not(feature = "ui"), allow(dead_code))]
    pub withheld: Vec<PointId>,
    pub is_lost: bool,
    /// The index of the choice that the objective shows.
    pub pursued: usize,
    /// The choices that the interact key would offer now.
    pub at_hand: Vec<usize>,
    pub chosen: Option<Chosen>,
    /// The places that the hero can go to.
    reach: Vec<NounId>,
    /// What the answers of the open menu stand for.
    menu: Vec<usize>,
    /// Seconds since the choices were offered, or `None` if they must be found anew.
    age: Option<f32>,
}

impl ChoiceState {
    pub fn new(story: &Story) -> Self {
        Self { offer_finder: story.is_space().then(|| Arc::new(Mutex::new(OfferFinder::new(story)))), ..default() }
    }
}

impl Stage {
    /// In a story space, what the player can do next, and the [`Position`] at which to start it.
    /// There are none while a scene plays, and none in a linear story.
    pub fn choices(&self) -> impl ExactSizeIterator<Item = (&str, Vec2)> {
        self.choice_state
            .choices
            .iter()
            .map(|choice| (self.story().point(choice.offer.point).objective.as_str(), choice.at))
    }

    /// Makes one of the [`choices`](Self::choices) the [`objective`](Self::objective). The others stay open.
    pub fn pursue(&mut self, choice: usize) {
        if choice < self.choice_state.choices.len() {
            self.choice_state.pursued = choice;
        }
    }

    #[cfg_attr(not(feature = "game"), allow(dead_code))]
    pub(crate) fn pursue_next(&mut self) {
        self.pursue((self.choice_state.pursued + 1) % self.choice_state.choices.len().max(1));
    }

    /// Whether the goal can no longer be reached. Only a story that allows dead ends can come to that.
    pub fn is_lost(&self) -> bool {
        self.choice_state.is_lost
    }

    /// Starts an offer's scene.
    pub(crate) fn choose(&mut self, offer: Offer) {
        let lifts = self.lifted_by(&offer);
        let gate = self.gate_for(&offer, &lifts);
        let mut after = self.director.clone();
        after.play(self.story(), &offer);
        self.think_ahead(after);
        self.choice_state = ChoiceState {
            offer_finder: self.choice_state.offer_finder.take(),
            chosen: Some(Chosen { offer, gate, lifts }),
            ..default()
        };
    }

    /// Plans for a state that is to come on another thread, while a scene or the prologue plays.
    pub(super) fn think_ahead(&self, state: Director) {
        if let Some(offer_finder) = self.choice_state.offer_finder.clone() {
            let world = self.world.clone();
            AsyncComputeTaskPool::get()
                .spawn(async move { _ = open_offers(&offer_finder, &world.story, &state) })
                .detach();
        }
    }

    fn lifted_by(&self, offer: &Offer) -> Vec<Fact> {
        let mut after = self.director.clone();
        after.play(self.story(), offer);
        let facts = self.world.gates.iter().map(|gate| &gate.closed_while);
        facts.filter(|fact| self.director.holds(fact) && !after.holds(fact)).cloned().collect()
    }

    /// A lock is opened from beside it, on the side of the scene's place.
    fn gate_for(&self, offer: &Offer, lifts: &[Fact]) -> Option<Tile> {
        let point = Some(self.story().point(offer.point)).filter(|point| point.unlocks)?;
        let opened = self.world.gates.iter().filter(|gate| {
            matches!(gate.kind, GateKind::Barrier | GateKind::Door) && lifts.contains(&gate.closed_while)
        });
        let steps = |tile: Tile| Some((self.way(self.centre_of(point.place), tile)?.len(), tile));
        opened.flat_map(Gate::sides).filter_map(steps).min().map(|(_, tile)| tile)
    }

    fn offer(&mut self, open: OpenOffers) {
        let story = self.story();
        let choice = |(index, offer): (usize, Offer)| {
            let point = story.point(offer.point);
            let gate = point.unlocks.then(|| self.gate_for(&offer, &self.lifted_by(&offer))).flatten();
            let is_alone = point.destination.is_some() && point.present == [story.hero];
            let task = if is_alone { Task::Reach } else { Task::Interact };
            Choice { is_safe: index < open.safe, place: point.place, at: self.hero_at, task, gate, offer }
        };
        let choices: Vec<Choice> = open.offers.into_iter().enumerate().map(choice).collect();
        // The objective stays with the train of thought that the player is on.
        let history = self.director.history();
        let thought = history.last().and_then(|&last| story.point(last).tags.thought.as_ref());
        let follows = |choice: &Choice| {
            let point = choice.offer.point;
            choice.is_safe
                && thought.is_some()
                && story.point(point).tags.thought.as_ref() == thought
                && !history.contains(&point)
        };
        let pursued = choices.iter().position(follows).unwrap_or(0);
        let reach = self.director.reach(story);
        let withheld = open.withheld;
        let is_lost = open.is_lost;
        let offer_finder = self.choice_state.offer_finder.take();
        self.choice_state =
            ChoiceState { offer_finder, choices, withheld, is_lost, pursued, reach, age: Some(0.0), ..default() };
    }

    /// With whoever or whatever the scene is about, if that is there yet, or else in the middle of its place.
    fn spot_of(&self, choice: &Choice, positions: &Query<&Position>) -> (NounId, Vec2) {
        let point = self.story().point(choice.offer.point);
        let hero = self.story().hero;
        let bearers = point.present.iter().map(|&noun| self.director.holder_of(noun).unwrap_or(noun));
        let located = bearers
            .filter(|&noun| noun != hero)
            .filter_map(|noun| Some((self.director.place_of(noun)?, positions.get(self.entities[noun.0]).ok()?.0)));
        let middle = |place: NounId| (place, centre(self.centre_of(place)));
        let has_hero = point.present.contains(&hero);
        let mut there =
            located.filter(
                |(place, _)| if has_hero { *place == point.place } else { self.choice_state.reach.contains(place) },
            );
        match (choice.gate.filter(|_| has_hero), point.destination) {
            (Some(gate), _) => (point.place, centre(gate)),
            (_, Some(to)) if choice.task == Task::Reach => middle(to),
            _ => there
                .next()
                .unwrap_or(middle(self.director.place_of(hero).filter(|_| !has_hero).unwrap_or(point.place))),
        }
    }

    fn open_menu(&mut self) {
        let menu: Vec<usize> = self.choice_state.at_hand.iter().copied().take(MAX_MENU).collect();
        let texts: Vec<&str> = self.choices().map(|(text, _)| text).collect();
        let texts = menu.iter().map(|&index| texts[index]).chain(["Not now"]);
        let answers = texts.map(|text| Answer { text: text.to_owned(), lines: Vec::new() }).collect();
        self.conversation.ask(Utterance { text: "What do you do?".to_owned(), answers, ..default() });
        self.choice_state.menu = menu;
    }
}

fn open_offers(offer_finder: &Mutex<OfferFinder>, story: &Story, director: &Director) -> OpenOffers {
    offer_finder.lock().unwrap_or_else(PoisonError::into_inner).open_offers(story, director)
}

/// Offers what can happen next until something does. True in the frame in which a scene is chosen.
pub(super) fn await_choice(
    In(world): In<Entity>,
    mut stages: Query<&mut Stage>,
    positions: Query<&Position>,
    time: Res<Time>,
) -> bool {
    let Ok(mut stage) = stages.get_mut(world) else { return false };
    let Some(offer_finder) = stage.choice_state.offer_finder.clone().filter(|_| stage.choice_state.chosen.is_none())
    else {
        return false;
    };
    if stage.choice_state.age.is_none() {
        let open = open_offers(&offer_finder, stage.story(), &stage.director);
        let is_settled = open.is_settled || !stage.is_player(stage.story().hero) && !open.is_lost;
        if let Some(offer) = open.offers.first().filter(|_| is_settled) {
            stage.choose(offer.clone());
            return true;
        }
        stage.offer(open);
        stage.spotlight = None;
    }
    let age = stage.choice_state.age.unwrap_or(0.0) + frame_time(&time);
    let spots: Vec<(NounId, Vec2)> =
        stage.choice_state.choices.iter().map(|it| stage.spot_of(it, &positions)).collect();
    let hero_at = stage.hero_at;
    let choice_state = &mut stage.choice_state;
    for (choice, &spot) in choice_state.choices.iter_mut().zip(&spots) {
        (choice.place, choice.at) = spot;
    }
    let is_at_hand = |&index: &usize| {
        choice_state.choices[index].task == Task::Interact && spots[index].1.distance(hero_at) <= REACH
    };
    choice_state.at_hand = (0..spots.len()).filter(|_| age > GRACE_SECONDS).filter(is_at_hand).collect();
    choice_state.at_hand.sort_by_key(|&index| index != choice_state.pursued);
    choice_state.age = Some(age);

    let pursued = choice_state.pursued;
    let Some(&(place, at)) = spots.get(pursued) else { return false };
    let task = stage.choice_state.choices[pursued].task;
    let text = stage.choices().nth(pursued).map(|(text, _)| text.to_owned());
    stage.objective = Some(Objective { text: text.unwrap_or_default(), place, at, task });
    let has_arrived =
        task == Task::Reach && stage.world.place(place).is_some_and(|it| it.venue.grown(-1).contains(tile_at(hero_at)));
    let picked = match stage.conversation.take_answer() {
        Some(answer) if !stage.choice_state.menu.is_empty() => {
            std::mem::take(&mut stage.choice_state.menu).get(answer).copied()
        }
        _ if stage.conversation.is_active() => None,
        _ if has_arrived && age > GRACE_SECONDS || stage.interacted && stage.choice_state.at_hand == [pursued] => {
            Some(pursued)
        }
        _ if stage.interacted && !stage.choice_state.at_hand.is_empty() => {
            stage.open_menu();
            None
        }
        _ => None,
    };
    let Some(offer) = picked.map(|index| stage.choice_state.choices[index].offer.clone()) else { return false };
    stage.choose(offer);
    // The same press serves the scene, which would otherwise ask for another.
    stage.interacted = true;
    true
}

/// Brings a hero whom a scene has carried off, or whom a door has shut out, to where the story has them.
pub(super) fn recall_hero(
    In((world, id)): In<(Entity, PointId)>,
    stages: Query<&Stage>,
    mut positions: Query<&mut Position>,
    mut commands: Commands,
) {
    let Some(stage) = stages.get(world).ok().filter(|stage| stage.story().is_space()) else { return };
    let hero = stage.story().hero;
    let PlotPoint { place, destination, .. } = stage.story().point(id);
    let Some((now_at, mut at)) = stage.director.place_of(hero).zip(positions.get_mut(stage.hero()).ok()) else {
        return;
    };
    let is_moved = stage.story().point(id).all_adds().any(|fact| *fact == Fact::At(hero, now_at));
    let (from, to) = (tile_at(at.0), stage.centre_of(now_at));
    if is_moved && now_at != destination.unwrap_or(*place) || stage.is_solid(from) || stage.way(from, to).is_none() {
        at.0 = centre(to);
        commands.spawn(burst(stage.root, "puff", at.0));
    }
}
