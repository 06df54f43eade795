//! Reading one of the story's conversations page by page. What is shown follows from the story and the answers so far.

use super::playback::{Play, Plays};
use super::{Answer, Body, Happening, InteractIgnored, Page, Position, Speaker, Task};
use crate::story::{self, Fact, Line, NounId, Pager, Passage, PointId, Reading, answer_ids};
use bevy::prelude::*;

impl Answer {
    pub(super) fn of(written: &story::Answer, index: usize, ids: &[(&story::Answer, String)]) -> Self {
        let id = ids.iter().find(|(known, _)| std::ptr::eq(*known, written)).map(|(_, id)| id.clone());
        Self { id: id.unwrap_or_default(), text: written.text.clone(), index, key: written.key }
    }
}

impl Play<'_> {
    /// Starts a conversation, or takes it up where a saved game left it.
    pub(super) fn read(&mut self, passage: Passage) {
        let resumed = self.playback.resumed_reading.take_if(|reading| reading.passage == passage);
        if let Some(page) = self.page(resumed.unwrap_or(Reading { passage, picks: Vec::new(), turned: 0 })) {
            self.dialogue.add(page);
        }
    }

    pub(super) fn turn_page(&mut self, answer: usize) {
        let Some(page) = self.dialogue.take_page() else { return };
        if page.is_menu {
            self.planning.picked = Some(answer);
        } else if let Some(next) = self.page_after(page, answer) {
            self.dialogue.put_first(next);
        }
    }

    /// Gives an answer if the page has any. One beyond the last is the last.
    pub(super) fn page_after(&mut self, page: Page, answer: usize) -> Option<Page> {
        let given = page.answers.get(answer).or(page.answers.last()).cloned();
        if let Some(Answer { id, text, .. }) = given.clone() {
            self.playback.news.push(Happening::Answered { id, text });
        }
        let mut reading = page.reading?;
        reading.turned += 1;
        if let Some(Answer { index, key, .. }) = given {
            reading.picks.push(index);
            if let Some(key) = key
                && let Some(chosen) = &mut self.choices.chosen
            {
                chosen.given.push(key);
            }
        }
        self.page(reading)
    }

    /// Has a character say the first of their chats that holds. False if none does.
    fn chat_with(&mut self, who: NounId) -> bool {
        let chat =
            self.story().chats.iter().position(|chat| chat.who == who && chat.when.is_met(&|fact| self.holds(fact)));
        if let Some(chat) = chat {
            self.read(Passage::Chat(chat));
        }
        chat.is_some()
    }

    /// With no purse, the player has any number of gems.
    fn holds(&self, fact: &Fact) -> bool {
        match *fact {
            Fact::Gems(count) => self.can_pay(count),
            _ => self.state.director.holds(fact),
        }
    }

    /// The ways in which the scene under way can still go.
    fn outcomes_left(&self) -> impl Iterator<Item = PointId> {
        let chosen = self.choices.chosen.iter();
        let all = chosen.flat_map(|chosen| chosen.outcomes.iter().map(move |&id| (chosen, id)));
        all.filter(|&(chosen, id)| chosen.given.iter().all(|key| self.story().point(id).answers.contains(key)))
            .map(|(_, id)| id)
    }

    /// The plot point that the scene under way comes to, unless the player gives more answers.
    pub(super) fn outcome(&self) -> Option<PointId> {
        let rank =
            |&id: &PointId| (!self.can_pay(self.story().point(id).money.price), self.story().point(id).answers.len());
        self.outcomes_left().min_by_key(rank).or_else(|| self.open_points().first().copied())
    }

    /// Whether the story can go on after the answer with a key.
    fn allows(&self, key: usize) -> bool {
        let mut outcomes = self.outcomes_left().map(|id| self.story().point(id));
        outcomes.any(|it| it.answers.contains(&key) && self.can_pay(it.money.price))
    }

    pub(super) fn offers(&self, answer: &story::Answer) -> bool {
        answer.when.is_met(&|fact| self.holds(fact)) && answer.key.is_none_or(|key| self.allows(key))
    }

    /// A passage's lines, and the ids of the answers in them.
    fn lines(&self, passage: Passage) -> Option<(&[Line], Vec<(&story::Answer, String)>)> {
        let story = self.story();
        let ending = || story.endings.iter().find(|ending| ending.when.is_met(&|fact| self.holds(fact)));
        let (lines, owner) = match passage {
            Passage::Opening | Passage::Closing => {
                let id = self.outcome()?;
                let point = story.point(id);
                let lines = if passage == Passage::Opening { &point.lines } else { &point.closing_lines };
                return Some((
                    lines,
                    answer_ids(&self.state.ids[id.0], point.lines.iter().chain(&point.closing_lines)),
                ));
            }
            Passage::Prologue => (&story.prologue, "prologue".to_owned()),
            Passage::Ending => (ending().map_or(&story.epilogue, |ending| &ending.lines), "ending".to_owned()),
            Passage::Chat(chat) => {
                let chat = story.chats.get(chat)?;
                (&chat.lines, format!("chat.{}", story.noun(chat.who).name))
            }
        };
        Some((lines, answer_ids(&owner, lines)))
    }

    pub(super) fn page(&self, reading: Reading) -> Option<Page> {
        let (lines, ids) = self.lines(reading.passage)?;
        let mut pager = Pager {
            holds: &|fact| self.holds(fact),
            allows: &|key| self.allows(key),
            picks: reading.picks.iter(),
            pages: Vec::new(),
        };
        pager.add(lines);
        let page = pager.pages.into_iter().nth(reading.turned)?;
        let speaker = |noun| Speaker { name: self.story().noun(noun).heading(), entity: self.entity_of(noun) };
        Some(Page {
            speaker: page.speaker.map(speaker),
            text: page.text.to_owned(),
            answers: page.answers.iter().map(|&(index, written)| Answer::of(written, index, &ids)).collect(),
            reading: Some(reading),
            ..default()
        })
    }
}

/// An interaction that the story has no other use for starts the chat of whoever is near.
pub(super) fn chat_nearby(
    In(world): In<Entity>,
    mut plays: Plays,
    mut bodies: Query<(&Position, &mut Body)>,
    mut commands: Commands,
) {
    let Some(mut play) = plays.get(world) else { return };
    let hero_at = play.playback.hero_at;
    let is_near = |at: Vec2| play.is_within_reach(hero_at, at);
    let has_task = play.playback.goal.as_ref().is_some_and(|it| it.task == Task::Interact && is_near(it.at));
    let is_in_fight = play.playback.goal.as_ref().is_some_and(|it| matches!(it.task, Task::Defeat(_)));
    if has_task || play.holds_hero() || !play.planning.at_hand.is_empty() {
        return;
    }
    let director = &play.state.director;
    let is_about = |&who: &NounId| director.place_of(who).is_some() && !director.has_fallen(play.story(), who);
    let chats = if is_in_fight { &[][..] } else { &play.story().chats };
    let chatty: Vec<NounId> = chats.iter().map(|chat| chat.who).filter(is_about).collect();
    for who in chatty {
        let Ok((at, mut body)) = bodies.get_mut(play.entity_of(who)) else { continue };
        if play.is_within_reach(hero_at, at.0) && play.chat_with(who) {
            body.face(hero_at - at.0);
            return;
        }
    }
    commands.trigger(InteractIgnored { entity: world });
}
