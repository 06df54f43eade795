//! Reading one of the story's conversations page by page. What is shown follows from the story and the answers so far.

use super::conversation::{Reply, Speaker, Utterance};
use super::stage::{REACH, Task};
use super::{Position, Stage};
use crate::story::{Fact, Line, NounId, Pager, Passage, PointId, Reading};
use bevy::prelude::*;

impl Stage {
    /// Starts a conversation, or takes it up where a saved game left it.
    pub(crate) fn read(&mut self, passage: Passage) {
        let resumed = self.resumed_reading.take_if(|reading| reading.passage == passage);
        if let Some(page) = self.page(resumed.unwrap_or(Reading { passage, picks: Vec::new(), turned: 0 })) {
            self.conversation.add(page);
        }
    }

    pub(super) fn turn_page(&mut self, answer: usize) {
        let Some((page, reply)) = self.conversation.advance(answer, self.is_refereed) else { return };
        let Some(mut reading) = page.reading else { return };
        reading.turned += 1;
        reading.picks.extend(reply.as_ref().map(|reply| reply.index));
        if let Some((key, chosen)) = reply.and_then(|reply| reply.key).zip(self.choice_state.chosen.as_mut()) {
            chosen.given.push(key);
        }
        if let Some(next) = self.page(reading) {
            self.conversation.put_first(next);
        }
    }

    /// Has a character say the first of their chats that holds. False if none does.
    pub(crate) fn chat_with(&mut self, who: NounId) -> bool {
        let chat =
            self.story().chats.iter().position(|chat| chat.who == who && chat.when.is_met(&|fact| self.holds(fact)));
        if let Some(chat) = chat {
            self.read(Passage::Chat(chat));
        }
        chat.is_some()
    }

    /// With no game to keep a purse, the player has any number of gems.
    fn holds(&self, fact: &Fact) -> bool {
        match *fact {
            Fact::Gems(count) => self.can_pay(count),
            _ => self.director.holds(fact),
        }
    }

    /// The ways in which the scene under way can still go.
    fn outcomes_left(&self) -> impl Iterator<Item = PointId> {
        let chosen = self.choice_state.chosen.iter();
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

    fn lines(&self, passage: Passage) -> Option<&[Line]> {
        let story = self.story();
        let ending = || story.endings.iter().find(|ending| ending.when.is_met(&|fact| self.holds(fact)));
        Some(match passage {
            Passage::Prologue => &story.prologue,
            Passage::Opening => &story.point(self.outcome()?).lines,
            Passage::Closing => &story.point(self.outcome()?).closing_lines,
            Passage::Ending => ending().map_or(&story.epilogue, |ending| &ending.lines),
            Passage::Chat(chat) => &story.chats.get(chat)?.lines,
        })
    }

    fn page(&self, reading: Reading) -> Option<Utterance> {
        let story = self.story();
        let allows = |key: usize| {
            self.outcomes_left()
                .map(|id| story.point(id))
                .any(|it| it.answers.contains(&key) && self.can_pay(it.money.price))
        };
        let mut pager =
            Pager { holds: &|fact| self.holds(fact), allows: &allows, picks: reading.picks.iter(), pages: Vec::new() };
        pager.add(self.lines(reading.passage)?);
        let page = pager.pages.into_iter().nth(reading.turned)?;
        let speaker =
            page.speaker.map(|noun| Speaker { name: story.noun(noun).heading(), entity: self.entities[noun.0] });
        let answers =
            page.answers.iter().map(|&(index, answer)| Reply { text: answer.text.clone(), index, key: answer.key });
        Some(Utterance {
            speaker,
            text: page.text.to_owned(),
            answers: answers.collect(),
            reading: Some(reading),
            ..default()
        })
    }
}

/// An interaction that the story has no other use for starts the chat of whoever is near.
pub(super) fn chat_nearby(In(world): In<Entity>, mut stages: Query<&mut Stage>, positions: Query<&Position>) {
    let Ok(mut stage) = stages.get_mut(world) else { return };
    let is_near = |at: Vec2| at.distance(stage.hero_at) <= REACH;
    let has_task = stage.objective.as_ref().is_some_and(|it| it.task != Task::Reach && is_near(it.at));
    if has_task || stage.is_hero_held() || !stage.choice_state.at_hand.is_empty() {
        return;
    }
    let is_at_hand = |&who: &NounId| {
        let is_about = stage.director.place_of(who).is_some() && !stage.director.has_fallen(stage.story(), who);
        is_about && positions.get(stage.entities[who.0]).is_ok_and(|at| is_near(at.0))
    };
    let near: Vec<NounId> = stage.story().chats.iter().map(|chat| chat.who).filter(is_at_hand).collect();
    near.into_iter().any(|who| stage.chat_with(who));
}
