//! Offering what can happen next in a story that branches, until the player picks something.

use super::choices::Chosen;
use super::look::burst;
use super::motion::{centre, tile_at};
use super::offering::{BackgroundPlanner, Offering};
use super::playback::{Play, Plays};
use super::{Answer, Choice, Goal, Page, Position, Task, frame_time};
use crate::base::grid::Tile;
use crate::story::{Fact, NounId, Offer, OpenOffers, PlotPoint, PointId};
use crate::world::{Gate, GateKind};
use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;
use std::collections::{BTreeMap, BTreeSet};

/// The key that ends a dialogue is often pressed once too often, which must not choose anything.
const GRACE_SECONDS: f32 = 0.4;
const MAX_MENU: usize = 7;
/// Under a manual clock, a frame waits for the plans of a story with at most so many scenes, so that a run repeats exactly.
const MAX_AWAITED_SCENES: usize = 60;

/// How far a story has come between two scenes.
#[derive(Component, Default)]
pub(super) struct Planning {
    pub planner: BackgroundPlanner,
    /// The choices that the interact key would offer now.
    pub at_hand: Vec<usize>,
    /// The answer that has been given in the menu.
    pub picked: Option<usize>,
    /// The places that the hero can go to.
    reach: Vec<NounId>,
    /// What the answers of the open menu stand for.
    menu: Vec<usize>,
    /// The revision of the story's state that the choices are for, and the seconds since they were offered.
    offered: Option<usize>,
    age: f32,
}

/// What has come of offering the next choices.
enum OfferStatus {
    /// The planner is still at work.
    Planning,
    /// There was nothing to choose, so a scene has begun by itself.
    SceneBegun,
    Offered,
}

impl Play<'_> {
    /// Forgets the choices and the scene under way, so that choices are offered anew.
    pub(super) fn forget_choices(&mut self) {
        self.choices.clear();
        *self.planning = Planning { planner: std::mem::take(&mut self.planning.planner), ..default() };
    }

    /// Starts the scene of one of the choices. False if there is no such choice.
    pub(super) fn take_up(&mut self, choice: usize) -> bool {
        let Some(Choice { offer, outcomes, .. }) = self.choices.open.get(choice) else { return false };
        self.choose(offer.clone(), outcomes.clone());
        true
    }

    /// Starts an offer's scene, and plans for what follows while that plays.
    pub(super) fn choose(&mut self, offer: Offer, mut outcomes: Vec<PointId>) {
        let lifts = if self.story().is_space() { self.lifted_by(&offer) } else { Vec::new() };
        let gate = self.gate_for(&offer, &lifts);
        let quest = self.story().point(offer.point).quest;
        self.plan_ahead(Some(offer.clone()));
        if outcomes.is_empty() {
            outcomes.push(offer.point);
        }
        self.forget_choices();
        self.choices.chosen = Some(Chosen { offer, quest, outcomes, given: Vec::new(), gate, lifts });
    }

    fn lifted_by(&self, offer: &Offer) -> Vec<Fact> {
        let mut after = self.state.director.clone();
        after.play(self.story(), offer);
        let facts = self.world.gates.iter().map(|gate| &gate.closed_while);
        facts.filter(|fact| self.state.director.holds(fact) && !after.holds(fact)).cloned().collect()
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
        let obstacle = gate.and_then(|tile| self.obstacle_beside(tile));
        let is_alone = point.destination.is_some() && point.present == [story.hero];
        Choice {
            id: self.state.ids[offer.point.0].clone(),
            text: point.objective.clone(),
            price: u32::MAX,
            is_safe,
            is_repeat: self.state.director.history().contains(&offer.point),
            quest: point.quest,
            place: self.entity_of(point.place),
            at: self.playback.hero_at,
            outcomes: Vec::new(),
            task: if is_alone { Task::Reach } else { obstacle.map_or(Task::Interact, Task::Open) },
            gate,
            offer,
        }
    }

    /// The offers that differ only in their answers are one choice.
    fn choices_among(&self, open: &OpenOffers) -> Vec<Choice> {
        let mut choices: Vec<Choice> = Vec::new();
        let mut scenes = BTreeMap::new();
        for (index, offer) in open.offers.iter().enumerate() {
            let point = self.story().point(offer.point);
            let scene = *scenes.entry((&point.step, point.place)).or_insert(choices.len());
            if scene == choices.len() {
                choices.push(self.choice_of(offer.clone(), index < open.safe));
            }
            choices[scene].outcomes.push(offer.point);
            choices[scene].price = choices[scene].price.min(point.money.price);
        }
        for choice in choices.iter_mut().filter(|it| it.price > 0 && !it.text.contains(&it.price.to_string())) {
            choice.text = format!("{} ({})", choice.text, self.gems(choice.price));
        }
        choices
    }

    fn offer(&mut self, Offering { open, waiting, reach }: Offering) {
        let choices = self.choices_among(&open);
        let mut listed: BTreeSet<&str> = choices.iter().map(|choice| choice.id.as_str()).collect();
        let [withheld, waiting] = [open.withheld, waiting].map(|points| {
            let new = points.into_iter().filter(|id| listed.insert(&self.state.ids[id.0]));
            new.map(|id| self.story().point(id).objective.clone()).collect()
        });
        let pursued = self.likeliest(&choices);
        if self.dialogue.page().is_some_and(|page| page.is_menu) {
            self.dialogue.take_page();
        }
        self.forget_choices();
        self.choices.open = choices;
        self.choices.pursued = pursued;
        self.choices.withheld = withheld;
        self.choices.waiting = waiting;
        self.planning.reach = reach;
        self.planning.offered = Some(self.state.revision());
        self.playback.goal = None;
        if self.state.is_lost != open.is_lost {
            self.state.is_lost = open.is_lost;
        }
    }

    /// The objective stays with the quest that the player has picked, or else with the quest or the train of thought
    /// that they are on. It leads into no side quest by itself.
    fn likeliest(&self, choices: &[Choice]) -> usize {
        let story = self.story();
        let last = self.state.director.history().last().map(|&last| story.point(last));
        let find = |fits: &dyn Fn(&PlotPoint) -> bool| {
            choices.iter().position(|it| it.is_safe && !it.is_repeat && fits(story.point(it.offer.point)))
        };
        let in_quest = |quest: usize| find(&|point| point.quest == Some(quest));
        let in_thought = |thought: &String| find(&|point| point.tags.thought.as_ref() == Some(thought));
        let main = || find(&|point| !story.is_optional(point)).filter(|_| !story.is_space());
        let picked = self.choices.followed.and_then(in_quest);
        let own =
            || last.and_then(|last| last.quest.and_then(in_quest).or_else(|| in_thought(last.tags.thought.as_ref()?)));
        picked.or_else(own).or_else(main).unwrap_or(0)
    }

    /// With whoever or whatever the scene is about, if that is there yet, or else in the middle of its place.
    fn start_of(&self, choice: &Choice, positions: &Query<&Position>) -> (NounId, Vec2) {
        let point = self.story().point(choice.offer.point);
        let hero = self.story().hero;
        let director = &self.state.director;
        let bearers = point.present.iter().map(|&noun| director.holder_of(noun).unwrap_or(noun));
        let located = bearers
            .filter(|&noun| noun != hero)
            .filter_map(|noun| Some((director.place_of(noun)?, positions.get(self.entity_of(noun)).ok()?.0)));
        let middle = |place: NounId| (place, centre(self.centre_of(place)));
        let has_hero = point.present.contains(&hero) || !self.story().is_space();
        let is_there =
            |place: &NounId| if has_hero { *place == point.place } else { self.planning.reach.contains(place) };
        let venue = self.world.venue_of(point);
        let is_dungeon = self.is_dungeon(point.place);
        let is_in_room = |at: Vec2| !is_dungeon || venue.is_some_and(|it| it.venue.contains(tile_at(at)));
        let mut there = located.filter(|(place, at)| is_there(place) && is_in_room(*at));
        match (choice.gate.filter(|_| has_hero), point.destination) {
            (Some(gate), _) => (point.place, centre(gate)),
            (_, Some(to)) if choice.task == Task::Reach => middle(to),
            _ if has_hero => {
                there.next().unwrap_or((point.place, centre(venue.map_or(self.world.start, |it| it.at).tile)))
            }
            _ => there.next().unwrap_or(middle(director.place_of(hero).unwrap_or(point.place))),
        }
    }

    /// Keeps each choice with whoever it is about, and finds those at hand. Gives the place of each.
    fn follow_choices(&mut self, positions: &Query<&Position>) -> Vec<NounId> {
        let starts: Vec<(NounId, Vec2)> = self.choices.open.iter().map(|it| self.start_of(it, positions)).collect();
        for (index, &(place, at)) in starts.iter().enumerate() {
            let place = self.entity_of(place);
            if (self.choices.open[index].place, self.choices.open[index].at) != (place, at) {
                self.choices.open[index].place = place;
                self.choices.open[index].at = at;
            }
        }
        let is_near = |choice: &Choice| self.is_within_reach(self.playback.hero_at, choice.at);
        let is_at_hand = |choice: &Choice| choice.task == Task::Interact && is_near(choice);
        let open = self.choices.open.iter().enumerate().filter(|_| self.planning.age > GRACE_SECONDS);
        let mut at_hand: Vec<usize> = open.filter(|(_, choice)| is_at_hand(choice)).map(|(index, _)| index).collect();
        at_hand.sort_by_key(|&index| index != self.choices.pursued);
        self.planning.at_hand = at_hand;
        starts.into_iter().map(|(place, _)| place).collect()
    }

    fn open_menu(&mut self) {
        let menu: Vec<usize> = self.planning.at_hand.iter().copied().take(MAX_MENU).collect();
        let listed = menu.iter().map(|&index| &self.choices.open[index]);
        let has_prices = listed.clone().any(|choice| choice.price > 0);
        let entries = listed
            .map(|choice| (choice.id.as_str(), choice.text.as_str()))
            .chain([("", self.language().get("Not now"))]);
        let answer =
            |(index, (id, text)): (usize, (&str, &str))| Answer { id: id.into(), text: text.into(), index, key: None };
        let answers = entries.enumerate().map(answer).collect();
        let text = match self.purse.as_ref().filter(|_| has_prices) {
            Some(purse) => {
                self.language().fill("You have {gems}. What do you do?", &[("gems", &self.gems(purse.gems))])
            }
            None => self.language().get("What do you do?").to_owned(),
        };
        self.dialogue.add(Page { text, answers, is_menu: true, ..default() });
        self.planning.menu = menu;
    }

    /// The choice that the player has made in this frame. One with a price is always confirmed in the menu.
    fn pick(&mut self, has_arrived: bool) -> Option<usize> {
        let pursued = self.choices.pursued;
        let is_free = self.choices.open[pursued].price == 0 || self.purse.is_none();
        let is_plain = self.planning.at_hand == [pursued] && is_free;
        match self.planning.picked.take() {
            Some(answer) => std::mem::take(&mut self.planning.menu).get(answer).copied(),
            _ if self.dialogue.is_active() => None,
            _ if let Some(lock) = self.obstacles.locks.struck => {
                self.choices.open.iter().position(|it| it.task == Task::Open(lock))
            }
            _ if has_arrived || self.playback.interacted && is_plain => Some(pursued),
            _ if self.playback.interacted && !self.planning.at_hand.is_empty() => {
                self.open_menu();
                None
            }
            _ => None,
        }
    }

    fn offer_anew(&mut self, has_manual_clock: bool) -> OfferStatus {
        let is_small = || self.story().points.iter().filter(|point| !point.is_walk).nth(MAX_AWAITED_SCENES).is_none();
        let may_wait = self.playback.to_finish > 0 || has_manual_clock && is_small();
        let Some(offering) = self.offering(may_wait) else {
            if !self.choices.is_planning {
                self.forget_choices();
                self.choices.is_planning = true;
            }
            return OfferStatus::Planning;
        };
        let has_player = self.state.is_player(self.story().hero);
        let is_settled = offering.open.is_settled || !has_player && !offering.open.is_lost;
        self.offer(offering);
        let is_free = self.choices.open.first().is_some_and(|first| first.price == 0 || !has_player);
        if is_settled && is_free {
            self.take_up(0);
            return OfferStatus::SceneBegun;
        }
        self.playback.spotlight = None;
        OfferStatus::Offered
    }
}

/// Offers what can happen next until something does. True in the frame in which a scene is chosen.
pub(super) fn await_choice(
    In(world): In<Entity>,
    mut plays: Plays,
    positions: Query<&Position>,
    time: Res<Time>,
    clock: Option<Res<TimeUpdateStrategy>>,
) -> bool {
    let Some(mut play) = plays.get(world).filter(|play| play.choices.chosen.is_none()) else { return false };
    if play.planning.offered != Some(play.state.revision()) {
        let is_manual = clock.is_some_and(|clock| !matches!(*clock, TimeUpdateStrategy::Automatic));
        match play.offer_anew(is_manual) {
            OfferStatus::Planning => return false,
            OfferStatus::SceneBegun => return true,
            OfferStatus::Offered => {}
        }
    }
    play.planning.age += frame_time(&time);
    let places = play.follow_choices(&positions);
    let Some(choice) = play.choices.open.get(play.choices.pursued) else { return false };
    let venue = play.world.place(places[play.choices.pursued]).map(|place| place.venue.grown(-1));
    let is_there = venue.is_some_and(|venue| venue.contains(tile_at(play.playback.hero_at)));
    let is_ready = play.planning.age > GRACE_SECONDS && play.can_pay(choice.price);
    let has_arrived = choice.task == Task::Reach && is_there && is_ready;
    let own =
        || Goal { text: choice.text.clone(), place: choice.place, at: choice.at, task: choice.task, detour: None };
    play.playback.goal = Some(play.search_for_gems(choice).unwrap_or_else(own));
    let Some(picked) = play.pick(has_arrived) else { return false };
    let price = play.choices.open[picked].price;
    if !play.can_pay(price) {
        play.choices.pursue(picked);
        let text =
            play.language().fill("You cannot pay {gems} yet. There are chests about.", &[("gems", &play.gems(price))]);
        play.dialogue.say(None, text);
        return false;
    }
    play.take_up(picked);
    // The same press serves the scene, which would otherwise ask for another.
    play.playback.interacted = true;
    true
}

/// Brings a hero whom a scene has carried off, or whom a door has shut out, to where the story has them.
pub(super) fn recall_hero(
    In((world, id)): In<(Entity, PointId)>,
    mut plays: Plays,
    mut positions: Query<&mut Position>,
    mut commands: Commands,
) {
    let Some(play) = plays.get(world).filter(|play| play.story().is_space()) else { return };
    let hero = play.story().hero;
    let point = play.story().point(id);
    let Some((now_at, mut at)) = play.state.director.place_of(hero).zip(positions.get_mut(play.hero()).ok()) else {
        return;
    };
    let is_moved = point.all_adds().any(|fact| *fact == Fact::At(hero, now_at));
    let is_carried_off = is_moved && now_at != point.destination.unwrap_or(point.place);
    let (from, to) = (tile_at(at.0), play.centre_of(now_at));
    // A way that the game has shut is no reason to carry the hero over it.
    let is_cut_off = || play.obstacles.ways.is_empty() && play.way(from, to).is_none();
    if is_carried_off || play.is_solid(from) || is_cut_off() {
        at.0 = centre(to);
        commands.spawn(burst(play.cast.root, "puff", at.0));
    }
}
