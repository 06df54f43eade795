//! Choosing what happens next in a story that branches.

use super::conversation::{Reply, Utterance};
use super::look::burst;
use super::motion::{centre, tile_at};
use super::offering::{Offering, Thinker};
use super::purse::gems;
use super::stage::{Objective, REACH, Task};
use super::{Position, Stage, frame_time};
use crate::base::grid::Tile;
use crate::story::{Fact, NounId, Offer, PlotPoint, PointId};
use crate::world::{Gate, GateKind};
use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;
use std::collections::BTreeMap;

/// The key that ends a dialogue is often pressed once too often, which must not choose anything.
const GRACE_SECONDS: f32 = 0.4;
const MAX_MENU: usize = 7;
/// Under a manual clock, a frame waits for the plans of a story with at most so many scenes, so that a run repeats exactly.
const MAX_AWAITED_SCENES: usize = 60;

/// A scene that the player can start.
pub(crate) struct Choice {
    pub offer: Offer,
    /// The plot points that its answers can make of it.
    outcomes: Vec<PointId>,
    pub text: String,
    /// The least that it costs.
    pub price: u32,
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
    /// The plot points that its answers can make of it, and the keys of those given so far.
    pub outcomes: Vec<PointId>,
    pub given: Vec<usize>,
    /// Where it is played if that is beside a gate.
    pub gate: Option<Tile>,
    /// The facts behind the gates that it opens.
    pub lifts: Vec<Fact>,
}

/// How far a story has come between two scenes. A plain line has none of this.
#[derive(Default)]
pub(crate) struct ChoiceState {
    pub(super) thinker: Thinker,
    /// The quest that the player has picked.
    pub followed: Option<usize>,
    pub choices: Vec<Choice>,
    #[cfg_attr(not(feature = "ui"), allow(dead_code))]
    pub withheld: Vec<PointId>,
    pub is_lost: bool,
    /// Whether the next choices are still being worked out.
    pub is_planning: bool,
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
    /// Forgets all that was about the last choices.
    fn clear(&mut self) {
        *self = Self { thinker: std::mem::take(&mut self.thinker), followed: self.followed, ..default() };
    }
}

impl Stage {
    /// In a story that branches, what the player can do next, and the [`Position`] at which to start it.
    /// There are none while a scene plays, and none in a linear story.
    pub fn choices(&self) -> impl ExactSizeIterator<Item = (&str, Vec2)> {
        self.choice_state.choices.iter().map(|choice| (choice.text.as_str(), choice.at))
    }

    /// Makes one of the [`choices`](Self::choices) the [`objective`](Self::objective). The others stay open.
    /// If it is part of a quest, the objective then follows that quest.
    pub fn pursue(&mut self, choice: usize) {
        if let Some(pursued) = self.choice_state.choices.get(choice) {
            self.choice_state.followed = self.story().point(pursued.offer.point).quest;
            self.choice_state.pursued = choice;
        }
    }

    #[cfg_attr(not(feature = "game"), allow(dead_code))]
    pub(crate) fn pursue_next(&mut self) {
        self.pursue((self.choice_state.pursued + 1) % self.choice_state.choices.len().max(1));
    }

    /// The quest that the objective is part of.
    #[cfg_attr(not(feature = "ui"), allow(dead_code))]
    pub(crate) fn quest_pursued(&self) -> Option<usize> {
        let ChoiceState { chosen, choices, pursued, .. } = &self.choice_state;
        let offer = chosen.as_ref().map(|it| &it.offer).or(choices.get(*pursued).map(|it| &it.offer))?;
        self.story().point(offer.point).quest
    }

    /// Whether the goal can no longer be reached. Only a story that allows dead ends can come to that.
    pub fn is_lost(&self) -> bool {
        self.choice_state.is_lost
    }

    /// Starts the scene of one of the choices. False if there is no such choice.
    pub(super) fn take_up(&mut self, choice: usize) -> bool {
        let Some(Choice { offer, outcomes, .. }) = self.choice_state.choices.get(choice) else { return false };
        self.choose(offer.clone(), outcomes.clone());
        true
    }

    /// Starts an offer's scene, and plans for what follows while that plays.
    pub(crate) fn choose(&mut self, offer: Offer, mut outcomes: Vec<PointId>) {
        let lifts = if self.story().is_space() { self.lifted_by(&offer) } else { Vec::new() };
        let gate = self.gate_for(&offer, &lifts);
        let mut state = self.director.clone();
        let history = state.history().iter().copied().chain(offer.steps()).collect();
        let played = offer.clone();
        let after = move |story: &_| {
            state.play(story, &played);
            state
        };
        self.think_ahead(after, history);
        outcomes.extend(outcomes.is_empty().then_some(offer.point));
        self.choice_state.clear();
        self.choice_state.chosen = Some(Chosen { offer, outcomes, given: Vec::new(), gate, lifts });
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

    fn choice_of(&self, offer: Offer, is_safe: bool) -> Choice {
        let story = self.story();
        let point = story.point(offer.point);
        let gate = if point.unlocks {
            self.gate_for(&offer, &self.lifted_by(&offer))
        } else {
            self.gate_of(point).filter(|_| !story.is_space())
        };
        let is_alone = point.destination.is_some() && point.present == [story.hero];
        let task = if is_alone { Task::Reach } else { Task::Interact };
        let text = point.objective.clone();
        let outcomes = Vec::new();
        Choice { outcomes, text, price: u32::MAX, is_safe, place: point.place, at: self.hero_at, task, gate, offer }
    }

    /// The offers that differ only in their answers are one choice.
    fn offer(&mut self, (open, reach): Offering) {
        let story = self.story();
        let mut choices: Vec<Choice> = Vec::new();
        let mut scenes = BTreeMap::new();
        for (index, offer) in open.offers.into_iter().enumerate() {
            let id = offer.point;
            let point = story.point(id);
            let scene = *scenes.entry((&point.step, point.place)).or_insert(choices.len());
            if scene == choices.len() {
                choices.push(self.choice_of(offer, index < open.safe));
            }
            choices[scene].outcomes.push(id);
            choices[scene].price = choices[scene].price.min(point.money.price);
        }
        for choice in choices.iter_mut().filter(|it| it.price > 0 && !it.text.contains(&gems(it.price))) {
            choice.text = format!("{} ({})", choice.text, gems(choice.price));
        }
        let is_offered = |id: &PointId| scenes.keys().any(|(step, _)| **step == story.point(*id).step);
        let withheld = open.withheld.into_iter().filter(|id| !is_offered(id)).collect();
        let pursued = self.likeliest(&choices);
        self.choice_state.clear();
        let kept = std::mem::take(&mut self.choice_state);
        self.choice_state =
            ChoiceState { choices, withheld, is_lost: open.is_lost, pursued, reach, age: Some(0.0), ..kept };
    }

    /// The objective stays with the quest that the player has picked, or else with the quest or the train of thought
    /// that they are on. It leads into no side quest by itself.
    fn likeliest(&self, choices: &[Choice]) -> usize {
        let story = self.story();
        let history = self.director.history();
        let last = history.last().map(|&last| story.point(last));
        let find = |fits: &dyn Fn(&PlotPoint) -> bool| {
            choices
                .iter()
                .position(|it| it.is_safe && fits(story.point(it.offer.point)) && !history.contains(&it.offer.point))
        };
        let in_quest = |quest: usize| find(&|point| point.quest == Some(quest));
        let in_thought = |thought: &String| find(&|point| point.tags.thought.as_ref() == Some(thought));
        let main = || find(&|point| !story.is_optional(point)).filter(|_| !story.is_space());
        let picked = self.choice_state.followed.and_then(in_quest);
        let own =
            || last.and_then(|last| last.quest.and_then(in_quest).or_else(|| in_thought(last.tags.thought.as_ref()?)));
        picked.or_else(own).or_else(main).unwrap_or(0)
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
        let has_hero = point.present.contains(&hero) || !self.story().is_space();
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
        let answers =
            texts.enumerate().map(|(index, text)| Reply { text: text.to_owned(), index, key: None }).collect();
        let has_prices = menu.iter().any(|&index| self.choice_state.choices[index].price > 0);
        let purse = self.purse.filter(|_| has_prices).map(|purse| format!("You have {}. ", gems(purse.gems)));
        self.conversation.ask(Utterance { text: purse.unwrap_or_default() + "What do you do?", answers, ..default() });
        self.choice_state.menu = menu;
    }

    /// The choice that the player has made in this frame. One with a price is always confirmed in the menu.
    fn pick(&mut self, has_arrived: bool) -> Option<usize> {
        let ChoiceState { pursued, ref at_hand, ref choices, .. } = self.choice_state;
        let is_plain = *at_hand == [pursued] && (choices[pursued].price == 0 || self.purse.is_none());
        match self.conversation.take_answer() {
            Some(answer) if !self.choice_state.menu.is_empty() => {
                std::mem::take(&mut self.choice_state.menu).get(answer).copied()
            }
            _ if self.conversation.is_active() => None,
            _ if has_arrived || self.interacted && is_plain => Some(pursued),
            _ if self.interacted && !self.choice_state.at_hand.is_empty() => {
                self.open_menu();
                None
            }
            _ => None,
        }
    }
}

/// Offers what can happen next until something does. True in the frame in which a scene is chosen.
pub(super) fn await_choice(
    In(world): In<Entity>,
    mut stages: Query<&mut Stage>,
    positions: Query<&Position>,
    time: Res<Time>,
    clock: Option<Res<TimeUpdateStrategy>>,
) -> bool {
    let Some(mut stage) = stages.get_mut(world).ok().filter(|stage| stage.choice_state.chosen.is_none()) else {
        return false;
    };
    if stage.choice_state.age.is_none() {
        let is_manual = clock.is_some_and(|clock| !matches!(*clock, TimeUpdateStrategy::Automatic));
        let is_small = || stage.story().points.iter().filter(|point| !point.is_walk).nth(MAX_AWAITED_SCENES).is_none();
        let may_wait = stage.to_finish > 0 || is_manual && is_small();
        let Some(offering) = stage.offering(may_wait) else {
            stage.choice_state.is_planning = true;
            return false;
        };
        let is_settled = offering.0.is_settled || !stage.is_player(stage.story().hero) && !offering.0.is_lost;
        stage.offer(offering);
        let is_free = stage
            .choice_state
            .choices
            .first()
            .is_some_and(|first| first.price == 0 || !stage.is_player(stage.story().hero));
        if is_settled && is_free {
            return stage.take_up(0);
        }
        stage.spotlight = None;
    }
    let age = stage.choice_state.age.unwrap_or(0.0) + frame_time(&time);
    let spots: Vec<(NounId, Vec2)> =
        stage.choice_state.choices.iter().map(|it| stage.spot_of(it, &positions)).collect();
    let hero_at = stage.hero_at;
    let choice_state = &mut stage.choice_state;
    for (choice, &spot) in choice_state.choices.iter_mut().zip(&spots) {
        choice.place = spot.0;
        choice.at = spot.1;
    }
    let is_at_hand = |&index: &usize| {
        choice_state.choices[index].task == Task::Interact && spots[index].1.distance(hero_at) <= REACH
    };
    choice_state.at_hand = (0..spots.len()).filter(|_| age > GRACE_SECONDS).filter(is_at_hand).collect();
    choice_state.at_hand.sort_by_key(|&index| index != choice_state.pursued);
    choice_state.age = Some(age);

    let pursued = choice_state.pursued;
    let Some(&(place, at)) = spots.get(pursued) else { return false };
    let choice = &stage.choice_state.choices[pursued];
    let task = choice.task;
    let search = stage.search_for_gems(choice);
    let is_there = stage.world.place(place).is_some_and(|it| it.venue.grown(-1).contains(tile_at(hero_at)));
    let has_arrived = task == Task::Reach && is_there && age > GRACE_SECONDS && stage.can_pay(choice.price);
    stage.objective = search.or_else(|| Some(Objective { text: choice.text.clone(), place, at, task }));
    let Some(picked) = stage.pick(has_arrived) else { return false };
    let price = stage.choice_state.choices[picked].price;
    if !stage.can_pay(price) {
        stage.pursue(picked);
        stage.conversation.say(None, format!("You cannot pay {} yet. There are chests about.", gems(price)));
        return false;
    }
    stage.take_up(picked);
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
