//! What a story is once it has been read: nouns, plot points and facts.

use super::planner::{Condition, Effect, Tags, Taste};
use super::{Chat, Ending, Flow, Line, Questline};
use crate::lore::{Class, Locale, Picture};
use std::collections::{BTreeMap, BTreeSet};

/// A character, thing or place of one story.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NounId(pub usize);

/// A plot point of one story.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct PointId(pub usize);

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Noun {
    /// As the story spells it, in lower case: `king-alfred`.
    pub name: String,
    /// As a sentence says it: `King Alfred`, `the water bucket`.
    pub label: String,
    pub class: Class,
    /// Its entry in the taxonomy.
    pub kind: String,
    /// For a place, the word that the story gives for its type.
    pub typed: Option<String>,
    pub evil: bool,
}

impl Noun {
    pub fn locale(&self) -> Locale<'_> {
        Locale { name: &self.name, kind: &self.kind, typed: self.typed.as_deref() }
    }

    pub fn picture(&self) -> Picture {
        let (kind, name) = (self.kind.clone(), self.name.clone());
        match self.class {
            Class::Character => Picture::Figure { kind, name, evil: self.evil },
            _ => Picture::Icon { kind, name },
        }
    }

    /// The label as it stands over a line of dialogue or on a map: `King`, `Keeper Oda`.
    pub fn heading(&self) -> String {
        heading(&self.label)
    }
}

pub(crate) fn heading(label: &str) -> String {
    crate::lore::template::capitalised(label.strip_prefix("the ").unwrap_or(label))
}

/// Something that is true at one moment of a story.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fact {
    Done(PointId),
    /// A character, or a thing that nobody holds, is at a place.
    At(NounId, NounId),
    /// A character holds a thing.
    Holds(NounId, NounId),
    Dead(NounId),
    /// The way into a place is closed.
    Sealed(NounId),
    /// A character is shut in at a place.
    Trapped(NounId, NounId),
    /// The map lets characters walk from one place to another.
    Path(NounId, NounId),
    /// The door between two places is shut to the hero. The lower id comes first.
    Barred(NounId, NounId),
    /// Any other fact, as an index into the literals of the story's [`Space`] or [`Flow`].
    Other(usize),
    /// A plot point has not been played yet. It follows from the history, so nothing adds or deletes it.
    Before(PointId),
    /// A character has at least so many of a thing that is counted. Each lower number holds too.
    AtLeast(NounId, NounId, u32),
    /// The player has at least so many gems. Only the game knows that, so only lines, answers and endings ask.
    Gems(u32),
    /// A [`Flow`] has come to this point of one of its strands.
    Turn(usize),
    /// An answer with plot points of its own has been given.
    Answered(usize),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct PlotPoint {
    /// The lore's name for the verb.
    pub verb: String,
    /// The arguments, by the names of the verb's roles.
    pub roles: BTreeMap<String, NounId>,
    /// The characters and things that must be there, as opposed to being talked about.
    pub present: Vec<NounId>,
    /// Where it happens. A journey starts here.
    pub place: NounId,
    /// Where a journey ends.
    pub destination: Option<NounId>,
    /// Whether a puzzle must be solved at `place`.
    pub puzzle: bool,
    pub needs: Condition<Fact>,
    pub adds: Vec<Fact>,
    pub deletes: Vec<Fact>,
    /// What it changes only in some states.
    pub side_effects: Vec<Effect<Fact>>,
    /// Whether it only takes its actor along a path. A walk has no scene of its own.
    pub is_walk: bool,
    pub rest: Rest,
    /// In a story space, whether it opens a lock, and so is played beside the gate.
    pub unlocks: bool,
    /// Unless the story is one plain line, the step as a planner prints it: `take joe honey beehive`.
    pub step: String,
    pub tags: Tags,
    /// What happened, as a sentence.
    pub summary: String,
    /// What the player is asked to do.
    pub objective: String,
    /// Dialogue before the deed, and after it.
    pub lines: Vec<Line>,
    pub closing_lines: Vec<Line>,
    /// A scene has a plot point for each set of answers that makes a difference, all with one `step`. These are their keys.
    pub answers: Vec<usize>,
    /// Each holder and counted thing, and how many that one gains or loses.
    pub counts: Vec<(NounId, NounId, i32)>,
    pub money: Money,
    /// An index into the story's questlines.
    pub quest: Option<usize>,
}

/// What a plot point does with the player's gems.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Money {
    /// It waits until the player has so many, and takes them.
    pub price: u32,
    pub reward: u32,
    /// How many the world must hold for its sake.
    pub funds: u32,
}

impl Money {
    #[cfg_attr(not(feature = "server"), allow(dead_code))]
    pub fn applied_to(self, gems: u32) -> u32 {
        gems.saturating_add(self.reward).saturating_sub(self.price)
    }
}

/// Where the thing lies that a plot point puts down or picks up.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Rest {
    /// On or in the plot point's furniture, or else wherever such things lie.
    #[default]
    Supported,
    /// Under, behind or by its furniture.
    Beside,
    Floor,
}

impl PlotPoint {
    pub fn actor(&self) -> Option<NounId> {
        self.roles.get(crate::lore::ACTOR).copied()
    }

    /// The two places that a journey joins, the lower id first.
    pub fn passage(&self) -> Option<[NounId; 2]> {
        self.destination.filter(|&to| to != self.place).map(|to| [self.place.min(to), self.place.max(to)])
    }

    /// Each character or thing that it needs at a place, and that place.
    pub fn stations(&self) -> impl Iterator<Item = (NounId, NounId)> {
        self.needs.conjuncts().into_iter().filter_map(|need| match *need {
            Condition::Holds(Fact::At(who, place)) => Some((who, place)),
            _ => None,
        })
    }

    pub fn conditions(&self) -> impl Iterator<Item = &Condition<Fact>> {
        self.side_effects.iter().map(|effect| &effect.when).chain([&self.needs])
    }

    /// Every fact that it can make true.
    pub fn all_adds(&self) -> impl Iterator<Item = &Fact> {
        self.adds.iter().chain(self.side_effects.iter().flat_map(|effect| &effect.adds))
    }

    /// Every fact that it can make true or false.
    pub fn changes(&self) -> impl Iterator<Item = &Fact> {
        self.all_adds().chain(&self.deletes).chain(self.side_effects.iter().flat_map(|effect| &effect.deletes))
    }

    /// Whether the hero must be there for it.
    pub fn involves(&self, hero: NounId) -> bool {
        self.puzzle || self.present.contains(&hero) || self.adds.contains(&Fact::Trapped(hero, self.place))
    }

    /// Whether it opens the way into its own place, and so is played outside that place's gate.
    pub fn at_gate(&self) -> bool {
        self.deletes.contains(&Fact::Sealed(self.place))
    }
}

/// What a story has besides if its plot points can happen in many orders.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Space {
    /// What each [`Fact::Other`] says: `hungry (joe)`.
    pub literals: Vec<String>,
    /// Whether the paths that are true at the start are the whole map. If not, they are those that
    /// every map must have, and a search adds the rest.
    pub is_mapped: bool,
    pub taste: Taste,
    /// Whether the player may take a step after which the goal is lost.
    pub allows_dead_ends: bool,
    /// In a world, for each place the one that it is reached through. A barrier opens for whatever lies behind it.
    /// Without this, each place lies behind all earlier ones of the itinerary.
    pub behind: Option<BTreeMap<NounId, NounId>>,
}

/// A story that has been read and checked: a line of plot points, which may branch, or a space of many stories.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "server", derive(bevy::asset::Asset, bevy::reflect::TypePath))]
pub struct Story {
    pub(crate) title: String,
    pub(crate) nouns: Vec<Noun>,
    pub(crate) hero: NounId,
    pub(crate) points: Vec<PlotPoint>,
    /// Every place, in the order in which the story first goes there. The hero starts in the first.
    pub(crate) itinerary: Vec<NounId>,
    pub(crate) initial: BTreeSet<Fact>,
    pub(crate) goal: Condition<Fact>,
    pub(crate) space: Option<Space>,
    pub(crate) flow: Option<Flow>,
    pub(crate) quests: Vec<Questline>,
    /// The gems that the hero starts with.
    pub(crate) purse: u32,
    pub(crate) sitings: Vec<super::Siting>,
    /// For each place that lies in another, the name of that other, which need not be among the nouns. It has no cycle.
    pub(crate) within: BTreeMap<String, String>,
    /// The places that are said to be dungeons, each with its mission if that is given.
    pub(crate) dungeons: BTreeMap<String, Option<crate::lore::mission::Mission>>,
    pub(crate) setting: super::Setting,
    pub(crate) defaults: super::Defaults,
    pub(crate) prologue: Vec<Line>,
    /// The first of these that holds is played, or else the epilogue.
    pub(crate) endings: Vec<Ending>,
    pub(crate) epilogue: Vec<Line>,
    pub(crate) chats: Vec<Chat>,
    /// The facts that only the host game sets, as numbers of [`Fact::Other`]. They are among the initial facts, since
    /// all but play takes them to come true in time.
    pub(crate) externals: BTreeSet<usize>,
    pub(crate) last_survey: super::space::LastSurvey,
    pub(crate) warnings: Vec<crate::base::diagnostic::Diagnostic>,
    pub(crate) text: super::read::Text,
}

impl Story {
    /// One with nothing in it yet but its cast.
    pub(crate) fn of(nouns: Vec<Noun>, hero: NounId) -> Self {
        Self {
            title: String::new(),
            nouns,
            hero,
            points: Vec::new(),
            itinerary: Vec::new(),
            initial: BTreeSet::new(),
            goal: Condition::default(),
            space: None,
            flow: None,
            quests: Vec::new(),
            purse: 0,
            sitings: Vec::new(),
            within: BTreeMap::new(),
            dungeons: BTreeMap::new(),
            setting: Default::default(),
            defaults: Default::default(),
            prologue: Vec::new(),
            endings: Vec::new(),
            epilogue: Vec::new(),
            chats: Vec::new(),
            externals: BTreeSet::new(),
            last_survey: Default::default(),
            warnings: Vec::new(),
            text: Default::default(),
        }
    }

    /// The title, which is empty if the story gives none.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The name of the character that the player plays.
    pub fn hero(&self) -> &str {
        &self.noun(self.hero).name
    }

    /// Each plot point as a sentence. Those of a story that branches do not all happen, nor in this order.
    pub fn plot_points(&self) -> impl ExactSizeIterator<Item = &str> {
        self.scenes().into_iter().map(|point| point.summary.as_str())
    }

    /// Whether the player's choices decide what happens: in a story space, or by quests and answers with effects.
    pub fn is_branching(&self) -> bool {
        self.is_space()
            || self.flow.is_some() && self.points.iter().any(|it| it.quest.is_some() || !it.answers.is_empty())
    }

    /// Whether it is one plain line, in which each plot point follows the last.
    pub(crate) fn is_line(&self) -> bool {
        self.space.is_none() && self.flow.is_none()
    }

    /// What a [`Fact::Other`] says: `hungry (joe)`.
    pub(crate) fn literal(&self, index: usize) -> Option<&String> {
        let of_space = self.space.as_ref().map(|space| &space.literals);
        of_space.or(self.flow.as_ref().map(|flow| &flow.literals))?.get(index)
    }

    /// Whether it has anything that format 1 of a stored story cannot hold.
    pub(crate) fn has_consequences(&self) -> bool {
        let is_count = |fact: &Fact| matches!(fact, Fact::AtLeast(..));
        let is_plain = |point: &PlotPoint| {
            let has_counts = point.changes().any(is_count) || point.money != Money::default();
            point.answers.is_empty()
                && !has_counts
                && point.lines.iter().chain(&point.closing_lines).all(Line::is_plain)
        };
        let has_extras =
            !self.quests.is_empty() || !self.endings.is_empty() || !self.chats.is_empty() || self.purse > 0;
        self.flow.is_some()
            || has_extras
            || !self.externals.is_empty()
            || self.initial.iter().any(is_count)
            || !self.points.iter().all(is_plain)
            || !self.prologue.iter().chain(&self.epilogue).all(Line::is_plain)
    }

    /// Whether it has a goal and a map, and no written order.
    pub(crate) fn is_space(&self) -> bool {
        self.space.is_some()
    }

    /// The names of the places, the hero's start first. A linear story has them in the order of its first visits.
    pub fn places(&self) -> impl Iterator<Item = &str> {
        self.itinerary.iter().map(|&place| self.noun(place).name.as_str())
    }

    /// The names of the characters, the hero included.
    pub fn characters(&self) -> impl Iterator<Item = &str> {
        self.names(Class::Character)
    }

    /// The names of the things.
    pub fn things(&self) -> impl Iterator<Item = &str> {
        self.names(Class::Thing)
    }

    /// What was guessed while reading, and how to settle it.
    pub fn warnings(&self) -> &[crate::base::diagnostic::Diagnostic] {
        &self.warnings
    }

    /// Whether both tell the same, whatever warnings their texts gave and whatever map each is on.
    #[cfg_attr(not(feature = "server"), allow(dead_code))]
    pub(crate) fn is_same_as(&self, other: &Story) -> bool {
        (&self.title, self.hero, &self.nouns) == (&other.title, other.hero, &other.nouns)
            && (self.scenes(), &self.sitings) == (other.scenes(), &other.sitings)
            && (&self.within, &self.setting) == (&other.within, &other.setting)
    }

    /// The plot points but the walks. One that can happen at several places is there once.
    pub(crate) fn scenes(&self) -> Vec<&PlotPoint> {
        let mut seen = BTreeSet::new();
        let is_new = |point: &&PlotPoint| !point.is_walk && (point.step.is_empty() || seen.insert(point.step.clone()));
        self.points.iter().filter(is_new).collect()
    }

    /// The plot points that take `who` from one place to another.
    pub(crate) fn journeys(&self, who: NounId) -> impl Iterator<Item = (PointId, &PlotPoint)> {
        let takes_along =
            move |point: &PlotPoint| point.destination.is_some_and(|to| point.adds.contains(&Fact::At(who, to)));
        (0..).map(PointId).zip(&self.points).filter(move |(_, point)| takes_along(point))
    }

    /// Every pair of places that may have a door between them, the lower id first. A pair may come twice.
    pub(crate) fn doors(&self) -> impl Iterator<Item = [NounId; 2]> {
        let joined =
            self.initial.iter().chain(self.points.iter().flat_map(PlotPoint::all_adds)).filter_map(
                |fact| match *fact {
                    Fact::Path(a, b) | Fact::Barred(a, b) => Some([a.min(b), a.max(b)]),
                    _ => None,
                },
            );
        joined.chain(self.points.iter().filter_map(PlotPoint::passage))
    }

    /// The name of a place, of its holder, of that one's holder, and so on.
    pub(crate) fn outwards<'a>(&'a self, place: &'a str) -> impl Iterator<Item = &'a str> {
        std::iter::successors(Some(place), |inner| self.within.get(*inner).map(String::as_str))
    }

    /// Whether a barrier shuts a place at the start. The hero starts inside the first, so that has no way in to bar.
    pub(crate) fn is_sealed(&self, place: NounId) -> bool {
        self.initial.contains(&Fact::Sealed(place)) && self.itinerary.first() != Some(&place)
    }

    /// The places at which the hero is ever shut in.
    pub(crate) fn traps(&self) -> BTreeSet<NounId> {
        let trap = |fact: &Fact| match *fact {
            Fact::Trapped(who, place) if who == self.hero => Some(place),
            _ => None,
        };
        self.initial.iter().chain(self.points.iter().flat_map(|point| &point.adds)).filter_map(trap).collect()
    }

    pub(crate) fn noun(&self, id: NounId) -> &Noun {
        &self.nouns[id.0]
    }

    pub(crate) fn point(&self, id: PointId) -> &PlotPoint {
        &self.points[id.0]
    }

    fn names(&self, class: Class) -> impl Iterator<Item = &str> {
        self.nouns.iter().filter(move |noun| noun.class == class).map(|noun| noun.name.as_str())
    }
}
