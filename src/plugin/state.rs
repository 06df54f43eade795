//! What is true in a world's story, and what has been played.

use super::stage::Cast;
use crate::base::diagnostic::closest;
use crate::story::{Director, ExternalChange, Fact, NounId, PlotPoint, PointId, Story};
use crate::world::GameWorld;
use bevy::prelude::*;
use std::collections::BTreeSet;
use std::sync::Arc;

/// The facts of a world's story, and the plot points that have been played. This component is on the world's entity,
/// and changes only when they do.
///
/// Your game can read any fact, and can set those that the story declares `External:`.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_storyworld::play::StoryState;
/// # #[derive(Resource)]
/// # struct Level(u32);
/// fn promote(level: Res<Level>, mut story: Single<&mut StoryState>) -> Result {
///     if level.0 >= 5 && !story.holds("veteran")? {
///         story.set("veteran", true)?;
///     }
///     Ok(())
/// }
/// ```
#[derive(Component, Clone, Reflect)]
#[reflect(Component, opaque)]
pub struct StoryState {
    world: Arc<GameWorld>,
    cast: Arc<Cast>,
    /// For each of the story's points.
    pub(super) ids: Arc<[String]>,
    pub(crate) director: Director,
    pub(super) externals: Vec<ExternalChange>,
    /// Whether anything has been offered or opened yet.
    pub(super) has_begun: bool,
    pub(super) is_lost: bool,
    pub(super) has_ended: bool,
}

/// A plot point that has been played, from [`StoryState::played`]. It has what a journal needs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Played<'a> {
    /// The id of the plot point, which is one of [`Story::plot_point_ids`].
    pub id: &'a str,
    /// What happened, as a sentence.
    pub summary: &'a str,
    /// The last line in it that someone other than the hero says. Lines under an answer or a condition do not count.
    pub quote: Option<&'a str>,
    /// The words of those of the player's answers that made a difference to the story.
    pub answers: Vec<&'a str>,
    /// The [`Place`](crate::Place) at which it ended.
    pub place: Entity,
    /// The characters and things that were there.
    pub present: Vec<Entity>,
    /// The gems that it gave the player, less those that it took. This is negative for a price.
    pub gems: i64,
}

/// How far one of the story's quests has come, from [`StoryState::quests`]. For a quest that has not opened yet, both
/// `played` and `left` are 0.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct QuestStatus<'a> {
    /// The title that the story gives the quest.
    pub title: &'a str,
    /// Whether it is a side quest, which the player may leave undone.
    pub is_optional: bool,
    /// How many of its plot points have been played.
    pub played: usize,
    /// How many of its plot points are still to come. Some of these may yet be skipped.
    pub left: usize,
}

/// The reason why [`StoryState`] cannot read or set a fact.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum FactError {
    #[error("the story has no fact `{fact}`{}", .closest.as_ref().map(|it| format!(": did you mean `{it}`?")).unwrap_or_default())]
    #[non_exhaustive]
    Unknown { fact: String, closest: Option<String> },
    #[error("`{0}` is the story's own: a game can set only what the story declares `External:`")]
    NotExternal(String),
}

impl StoryState {
    pub(super) fn new(world: Arc<GameWorld>, cast: Arc<Cast>) -> Self {
        let given = world.director();
        let director = Director::replay(&world.story, given.history(), given.history().len(), &[]).unwrap_or(given);
        let ids = world.story.ids().into();
        Self { world, cast, ids, director, externals: Vec::new(), has_begun: false, is_lost: false, has_ended: false }
    }

    /// Whether a fact is true now. Write the fact as the story would, such as `spared`, `dead (golem)` or
    /// `has (ada, 3 herbs)`. A fact that the story does not have is an error.
    pub fn holds(&self, fact: &str) -> Result<bool, FactError> {
        Ok(self.director.holds(&self.fact(fact)?))
    }

    /// Lists the facts that are true now, each as the story would write it.
    pub fn facts(&self) -> impl Iterator<Item = String> {
        let is_below_count = |fact: &Fact| match *fact {
            Fact::AtLeast(holder, thing, count) => self.director.holds(&Fact::AtLeast(holder, thing, count + 1)),
            _ => false,
        };
        let public = self.director.facts().filter(move |fact| self.story().is_public(fact) && !is_below_count(fact));
        public.map(|fact| self.story().spell(fact))
    }

    /// Makes a fact true or false. Only a fact that the story declares `External:` can be set, and all of those are
    /// false at first.
    pub fn set(&mut self, fact: &str, holds: bool) -> Result<(), FactError> {
        let index = match self.fact(fact)? {
            Fact::Other(index) if self.story().externals.contains(&index) => index,
            _ => return Err(FactError::NotExternal(fact.to_owned())),
        };
        if self.director.holds(&Fact::Other(index)) == holds {
            return Ok(());
        }
        let history = self.director.history();
        self.externals.push(ExternalChange { after: self.has_begun.then_some(history.len()), fact: index, holds });
        // An `If:` on the first plot point has been looked at already, but nobody has seen the outcome yet.
        let anew = (!self.has_begun).then(|| Director::replay(self.story(), history, history.len(), &self.externals));
        match anew.flatten() {
            Some(director) => self.director = director,
            None => self.director.set_external(index, holds),
        }
        Ok(())
    }

    /// Lists the things that the character `holder` has. Those that are counted are in [`counts`](Self::counts)
    /// instead.
    pub fn holdings(&self, holder: Entity) -> impl Iterator<Item = Entity> {
        let held = self.director.holdings().filter(move |(who, _)| self.cast.nouns[who.0] == holder);
        held.map(|(_, thing)| self.cast.nouns[thing.0])
    }

    /// Lists each counted thing that the character `holder` has, such as herbs, and how many of it.
    pub fn counts(&self, holder: Entity) -> impl Iterator<Item = (Entity, u32)> {
        let counts = self.cast.noun_of(holder).into_iter().flat_map(|holder| self.director.counts(holder));
        counts.map(|(thing, count)| (self.cast.nouns[thing.0], count))
    }

    /// The [`Place`](crate::Place) at which the story has a character or a thing. It is `None` for a thing that someone
    /// holds.
    pub fn place_of(&self, entity: Entity) -> Option<Entity> {
        Some(self.cast.nouns[self.director.place_of(self.cast.noun_of(entity)?)?.0])
    }

    /// How many gems the hero would have now from the story's own prices and rewards alone. Start a
    /// [`Purse`](super::Purse) with this many.
    pub fn gems(&self) -> u32 {
        let moneys = self.director.history().iter().map(|&id| self.story().point(id).money);
        moneys.fold(self.story().purse, |gems, money| money.applied_to(gems))
    }

    /// The most gems that the rest of the story may ask for. If your game has a shop, it should leave the player this
    /// many, so that the story can still be finished.
    pub fn gems_needed(&self) -> u32 {
        let story = self.story();
        let over: BTreeSet<usize> = self.director.history().iter().map(|id| id.0).collect();
        let steps: BTreeSet<&str> = over.iter().map(|&id| story.points[id].step.as_str()).collect();
        // The other outcomes of a scene that is over will never be played.
        let is_to_come = |(id, point): &(usize, &PlotPoint)| {
            !over.contains(id) && (point.step.is_empty() || !steps.contains(point.step.as_str()))
        };
        let to_come = story.points.iter().enumerate().filter(is_to_come).filter(|_| !self.is_over());
        to_come.fold(0, |gems, (_, point)| point.money.price.saturating_add(gems))
    }

    /// Lists the plot points that have been finished, in the order in which they were played.
    pub fn played(&self) -> impl DoubleEndedIterator<Item = Played<'_>> + ExactSizeIterator {
        self.told_points().into_iter().map(|id| {
            let point = self.story().point(id);
            Played {
                id: &self.ids[id.0],
                summary: &point.summary,
                quote: point.last_words(self.story().hero),
                answers: point.answer_texts(),
                place: self.cast.nouns[point.destination.unwrap_or(point.place).0],
                present: point.present.iter().map(|noun| self.cast.nouns[noun.0]).collect(),
                gems: i64::from(point.money.reward) - i64::from(point.money.price),
            }
        })
    }

    /// Lists the story's quests and side quests in the order in which they are written, with how far each has come.
    pub fn quests(&self) -> impl ExactSizeIterator<Item = QuestStatus<'_>> {
        let story = self.story();
        story.quests.iter().zip(self.director.quest_progress(story)).map(|(quest, progress)| QuestStatus {
            title: &quest.title,
            is_optional: quest.is_optional,
            played: progress.played,
            left: progress.left,
        })
    }

    /// Whether the last plot point and the epilogue have been played.
    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// Whether the goal can no longer be reached. Only a story that allows dead ends can come to that.
    pub fn is_lost(&self) -> bool {
        self.is_lost
    }

    pub(super) fn story(&self) -> &Story {
        &self.world.story
    }

    /// It grows whenever the facts change.
    pub(super) fn revision(&self) -> usize {
        self.director.history().len() + self.externals.len()
    }

    pub(super) fn is_over(&self) -> bool {
        self.director.ended(self.story())
    }

    /// A hero who has died is directed like anyone else.
    pub(super) fn is_player(&self, noun: NounId) -> bool {
        noun == self.story().hero && !self.director.has_fallen(self.story(), noun)
    }

    /// A walk is worth telling only if it ends the story.
    pub(super) fn told_points(&self) -> Vec<PointId> {
        let history = self.director.history();
        let is_walk = |id: &PointId| self.story().point(*id).is_walk;
        let ending = history.last().filter(|id| is_walk(id) && self.is_over());
        history.iter().filter(|id| !is_walk(id)).chain(ending).copied().collect()
    }

    fn fact(&self, text: &str) -> Result<Fact, FactError> {
        self.story().fact_named(text).ok_or_else(|| FactError::Unknown {
            fact: text.to_owned(),
            closest: closest(text, self.story().own_facts().map(|(_, name)| name)).map(str::to_owned),
        })
    }
}
