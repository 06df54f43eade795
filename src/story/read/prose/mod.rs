//! Finding places and spatial constraints in ordinary English, after PlotMap's Figure 2.
//!
//! A text is cut into sentences, words and phrases, and then read twice: the first reading only learns which names
//! are places. `docs/reference/prose.md` says what is understood.

mod cue;
#[cfg(any(feature = "cli", feature = "site"))]
mod detect;
mod gazetteer;
mod meaning;
mod memory;
mod obstacle;
mod phrases;
mod plot;
#[cfg(feature = "llm")]
mod prompt;
mod reader;
#[cfg(any(feature = "llm", fuzzing, test))]
mod reply;
mod rules;
mod sentences;
mod story;
mod vocabulary;
mod words;

#[cfg(feature = "llm")]
pub(crate) use prompt::instructions;

use crate::base::diagnostic::{Diagnostic, Mistakes};
use crate::base::text;
use crate::lore::Lore;
use crate::story::{ReadOptions, Rule, Story};
use sentences::Passage;

const MAX_BYTES: usize = 1 << 20;
const MAX_FACILITIES: usize = 500;
const MAX_CONSTRAINTS: usize = 5000;
/// A story's names have at most 80 letters, and may need a number.
const MAX_NAME: usize = 72;

/// The places of a text in ordinary English, what it says of where they lie, and a draft of its plot.
///
/// ```
/// # use bevy_storyworld::{Lore, Prose};
/// let lore = Lore::default();
/// let prose = Prose::parse("The old mill stands by a lake. North of it lies the town of Wick.", &lore)?;
/// assert_eq!(prose.facilities().collect::<Vec<_>>(), ["old mill", "wick"]);
/// let story = prose.story(&lore)?;
/// assert_eq!(story.constraints().last().unwrap(), "Wick is north of the old mill.");
/// # Ok::<(), bevy_storyworld::Mistakes>(())
/// ```
#[derive(Clone, Debug)]
pub struct Prose {
    files: Vec<String>,
    passage: Passage,
    /// In the order told.
    facilities: Vec<Facility>,
    constraints: Vec<Constraint>,
    /// As the text spells the name.
    hero: Option<String>,
    /// Plot points in the call notation, each with its lines of narration. With none, the hero visits each place.
    plot: Vec<(String, String)>,
    /// The characters and things of a plot that the rules found.
    cast: Vec<Member>,
    unread: Vec<(usize, Diagnostic)>,
    guesses: Vec<Diagnostic>,
    /// How many sentences set out to say where something lies.
    descriptive: usize,
}

#[derive(Clone, Debug)]
struct Facility {
    name: String,
    /// As a sentence says it.
    label: String,
    /// The lore's kind.
    kind: String,
    /// The first that has it.
    sentence: usize,
}

#[derive(Clone, Debug)]
struct Member {
    /// As a story spells it.
    id: String,
    label: String,
    is_character: bool,
    /// The lore's, if the text says what it is.
    kind: Option<String>,
}

#[derive(Clone, Debug)]
struct Constraint {
    rule: Rule,
    facilities: Vec<usize>,
    sentence: Option<usize>,
}

impl Prose {
    /// Reads a text, as [`Prose::read`] reads a file.
    pub fn parse(text: &str, lore: &Lore) -> Result<Prose, Mistakes> {
        Self::read(&[("prose", text.as_bytes())], lore)
    }

    /// Reads one or more files as one text. Each is a name and its bytes, in any encoding that a story may have.
    ///
    /// It fails if there are no sentences, or more than 1 MB of them, 500 places or 5,000 constraints. A sentence that
    /// is not understood gives only a [warning](Prose::warnings).
    pub fn read(files: &[(&str, &[u8])], lore: &Lore) -> Result<Prose, Mistakes> {
        let mut prose = Self::unread_text(files)?;
        prose.apply_rules(lore);
        prose.check_size()?;
        prose.draft_plot(lore);
        Ok(prose)
    }

    /// The sentences, with nothing found in them yet.
    pub(crate) fn unread_text(files: &[(&str, &[u8])]) -> Result<Prose, Mistakes> {
        let mut passage = Passage::default();
        let mut size = 0;
        for (index, (name, bytes)) in files.iter().enumerate() {
            let text = text::decode(name, bytes)?;
            size += text.len();
            if size > MAX_BYTES {
                return Err(Diagnostic::error(name, "the prose is longer than 1 MB", "give a part of it").into());
            }
            passage.add(index, &super::files::as_prose(name, text)?);
        }
        if passage.sentences.is_empty() {
            let file = files.first().map_or("prose", |(name, _)| name);
            return Err(Diagnostic::error(file, "there are no sentences", "check that it is the right file").into());
        }
        let files = files.iter().map(|(name, _)| (*name).to_owned()).collect();
        Ok(Prose {
            files,
            passage,
            facilities: Default::default(),
            constraints: Default::default(),
            hero: Default::default(),
            plot: Default::default(),
            cast: Default::default(),
            unread: Default::default(),
            guesses: Default::default(),
            descriptive: Default::default(),
        })
    }

    fn file(&self) -> &str {
        self.files.first().map_or("prose", String::as_str)
    }

    /// A warning about the sentence with that index.
    fn warning(&self, sentence: usize, message: String, fix: &str) -> Diagnostic {
        let sentence = &self.passage.sentences[sentence];
        Diagnostic::error(&self.files[sentence.file], message, fix).on_line(sentence.line, &sentence.text).warning()
    }

    fn check_size(&self) -> Result<(), Mistakes> {
        let limits = [
            (self.facilities.len(), MAX_FACILITIES, "places"),
            (self.constraints.len(), MAX_CONSTRAINTS, "constraints"),
        ];
        match limits.into_iter().find(|(count, most, _)| count > most) {
            Some((_, most, what)) => Err(Diagnostic::error(
                self.file(),
                format!("the prose has more than {most} {what}"),
                "give a part of it",
            )
            .into()),
            None => Ok(()),
        }
    }

    /// The names of the places, in lower case and in the order told.
    pub fn facilities(&self) -> impl ExactSizeIterator<Item = &str> {
        self.facilities.iter().map(|facility| facility.name.as_str())
    }

    /// Each constraint's name as PlotMap spells it, such as `AcrossLAKE`, and its facilities.
    pub fn constraints(&self) -> impl ExactSizeIterator<Item = (String, Vec<&str>)> {
        let names = |it: &Constraint| it.facilities.iter().map(|&index| self.facilities[index].name.as_str()).collect();
        self.constraints.iter().map(move |constraint| (constraint.rule.name(), names(constraint)))
    }

    /// One for each sentence that seemed to say where something lies, or is part of a plot, and was not understood.
    pub fn warnings(&self) -> impl ExactSizeIterator<Item = &Diagnostic> {
        self.unread.iter().map(|(_, warning)| warning)
    }

    /// The sentence of each warning.
    pub(crate) fn unread_sentences(&self) -> impl Iterator<Item = &str> {
        self.unread.iter().map(|&(sentence, _)| self.passage.sentences[sentence].text.as_str())
    }

    /// In the call notation.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn plot_points(&self) -> impl Iterator<Item = &str> {
        self.plot.iter().map(|(call, _)| call.as_str())
    }

    /// Names the character to play. One who has no part in the text takes that of its own hero.
    pub fn with_hero(mut self, hero: &str) -> Self {
        let hero = self.recast(hero);
        Self { hero: Some(hero), ..self }
    }

    /// With the guesses, and those for the constraints that the story leaves out.
    pub(crate) fn story_warnings(&self) -> Vec<Diagnostic> {
        let left_out =
            self.constraints.iter().zip(self.obstacles()).filter_map(|(it, why)| Some(self.left_out(it, why?)));
        self.warnings().chain(&self.guesses).cloned().chain(left_out).collect()
    }

    /// The story of [`Prose::story_text`], with the warnings about the prose as its own.
    pub fn story(&self, lore: &Lore) -> Result<Story, Mistakes> {
        // With the file's own ending, it might be read as Markdown or a table.
        let name = format!("{} as a story", self.file());
        let mut story = Story::read(&[(&name, self.story_text()?.as_bytes())], lore, &ReadOptions::default())?;
        // Nobody sees the lines that its own warnings are about.
        story.warnings = self.story_warnings();
        Ok(story)
    }
}
