//! Handing a plot point's dialogue to another system, and taking its result back.

use super::playback::Play;
use super::{Answer, Dialogue, Happening};
use crate::story::{Line, Passage, PointId, Reading, answer_ids};
use bevy::prelude::*;
use std::collections::BTreeSet;

/// Put this on a world's entity to play the dialogue of plot points yourself, with Yarn Spinner or the like.
///
/// When such a plot point comes to its lines, the hero is held and [`Happening::HandedOver`] gives its id. None of the
/// story's lines for it are shown. Call [`Dialogue::hand_back`] when yours are over.
#[derive(Component, Clone, Debug, Default, PartialEq, Eq, Reflect)]
#[reflect(Component)]
pub struct OwnDialogue {
    /// `None` for all.
    ids: Option<Vec<String>>,
}

impl OwnDialogue {
    /// Takes over the dialogue of every plot point whose script has a place for lines.
    pub fn all() -> Self {
        Self { ids: None }
    }

    /// Takes over the dialogue of the plot points with these ids, which come from
    /// [`Story::plot_point_ids`](crate::Story::plot_point_ids).
    pub fn of(ids: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { ids: Some(ids.into_iter().map(Into::into).collect()) }
    }

    pub(super) fn has(&self, id: &str) -> bool {
        self.ids.as_ref().is_none_or(|ids| ids.iter().any(|own| own == id))
    }

    /// Those that the story does not have.
    pub(super) fn strays<'a>(&'a self, known: &'a [String]) -> impl Iterator<Item = &'a String> {
        self.ids.iter().flatten().filter(|id| !known.contains(id))
    }
}

/// The reason why [`Dialogue::hand_back`] has refused some answers. The dialogue then stays with your game.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum AnswerError {
    #[error("no dialogue has been handed over")]
    NotHandedOver,
    #[error("`{answer}` is not on offer: the answers are {}", .offered.join(", "))]
    #[non_exhaustive]
    Unknown { answer: String, offered: Vec<String> },
    #[error("`{0}` and `{1}` answer the same question")]
    Exclusive(String, String),
}

#[derive(Clone, Debug)]
pub(super) struct Handover {
    id: String,
    offered: Vec<Offered>,
    /// The ids of the answers given, once it is back.
    result: Option<BTreeSet<String>>,
}

#[derive(Clone, Debug)]
struct Offered {
    answer: Answer,
    /// The index of the first answer to the same question, and that of the answer under which it stands.
    question: usize,
    parent: Option<usize>,
}

impl Dialogue {
    /// While your game has been [handed](OwnDialogue) a dialogue to play, this gives the id of its plot point and every
    /// answer that the story offers in it. At other times it gives `None`.
    pub fn handed_over(&self) -> Option<(&str, impl Iterator<Item = &Answer>)> {
        let handover = self.handover.as_ref().filter(|handover| handover.result.is_none())?;
        Some((handover.id.as_str(), handover.offered.iter().map(|offered| &offered.answer)))
    }

    /// Ends the dialogue that was handed over to your game, so that the story goes on.
    ///
    /// `answers` are the [ids](Answer::id) of the answers that the player has given, and the story takes the branch
    /// that they stand for. The part of an id after the `/` is enough. Any question that they leave open gets its first
    /// answer.
    pub fn hand_back(&mut self, answers: &[&str]) -> Result<(), AnswerError> {
        let handover = self.handover.as_mut().filter(|it| it.result.is_none()).ok_or(AnswerError::NotHandedOver)?;
        let offered = &handover.offered;
        let id = |index: usize| offered[index].answer.id.clone();
        let mut given = BTreeSet::new();
        for &answer in answers {
            let is_meant = |it: &Offered| it.answer.id == answer || it.answer.id == format!("{}/{answer}", handover.id);
            let unknown =
                || AnswerError::Unknown { answer: answer.to_owned(), offered: (0..offered.len()).map(id).collect() };
            let found = offered.iter().position(is_meant).ok_or_else(unknown)?;
            given.extend(std::iter::successors(Some(found), |&index| offered[index].parent));
        }
        for &one in &given {
            if let Some(&other) = given.range(one + 1..).find(|&&it| offered[it].question == offered[one].question) {
                return Err(AnswerError::Exclusive(id(one), id(other)));
            }
        }
        handover.result = Some(given.into_iter().map(id).collect());
        Ok(())
    }
}

impl Play<'_> {
    pub(super) fn hand_over(&mut self, point: PointId) {
        let id = self.state.ids[point.0].clone();
        let written = self.story().point(self.outcome().unwrap_or(point));
        let ids = answer_ids(&id, written.lines.iter().chain(&written.closing_lines));
        let mut offered = Vec::new();
        for lines in [&written.lines, &written.closing_lines] {
            self.find_offered(lines, None, &ids, &mut offered);
        }
        self.playback.news.push(Happening::HandedOver { id: id.clone() });
        self.dialogue.handover = Some(Handover { id, offered, result: None });
    }

    fn find_offered(
        &self,
        lines: &[Line],
        parent: Option<usize>,
        ids: &[(&crate::story::Answer, String)],
        offered: &mut Vec<Offered>,
    ) {
        for line in lines {
            let Line::Choice(answers) = line else { continue };
            let question = offered.len();
            for (index, written) in answers.iter().enumerate().filter(|(_, written)| self.offers(written)) {
                offered.push(Offered { answer: Answer::of(written, index, ids), question, parent });
                self.find_offered(&written.lines, Some(offered.len() - 1), ids, offered);
            }
        }
    }

    /// Reads the story's own lines in silence, with the answers that the game has given. False while it has not.
    pub(super) fn take_back(&mut self) -> bool {
        let Some(given) = self.dialogue.handover.as_ref().and_then(|it| it.result.clone()) else { return false };
        self.dialogue.handover = None;
        for passage in [Passage::Opening, Passage::Closing] {
            let mut next = self.page(Reading { passage, picks: Vec::new(), turned: 0 });
            while let Some(page) = next {
                let answer = page.answers.iter().position(|answer| given.contains(&answer.id));
                next = self.page_after(page, answer.unwrap_or(0));
            }
        }
        true
    }
}
