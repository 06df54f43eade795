//! From text to a checked story.

mod builder;
mod consequences;
mod continuity;
pub(crate) mod domain;
mod draft;
mod dungeons;
mod english;
mod files;
mod flow;
pub(crate) mod graph;
mod infer;
mod lexicon;
mod linear;
mod looks;
mod nesting;
mod nouns;
pub(crate) mod plans;
pub(crate) mod prose;
mod siting;
mod source;
mod space;
mod syntax;

pub use builder::{StoryBuilder, StoryRule};

use super::{NounId, Story};
use crate::base::diagnostic::{Diagnostic, Mistakes};
use crate::base::text;
use crate::lore::{ACTOR, Class, Lore};
use domain::is_pddl;
use draft::{Draft, MAX_PLOT_POINTS};
use infer::cast::Cast;
use infer::event::{self, Event};
use infer::{misreadings, pronouns, synonyms};
use lexicon::Lexicon;
use std::collections::BTreeSet;
use syntax::apposition;

/// How a warning starts that a budget has run out.
pub(crate) const NOT_KNOWN: &str = "it is not known";
const MAX_NOUNS: usize = 5000;
const MAX_PLACES: usize = 500;

/// What [`Story::read`] cannot tell from the files.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The character to play, instead of the story's own hero.
    pub hero: Option<String>,
    /// Whether to search for a map even if the story space gives one.
    pub new_map: bool,
    /// Whether the player may take a step after which the goal is lost.
    pub allow_dead_ends: bool,
    /// The PDDL action that moves a character, or several with commas between, if it is inferred wrongly.
    pub move_action: Option<String>,
    /// The PDDL predicate that joins two places, if it is inferred wrongly.
    pub adjacency: Option<String>,
    /// The PDDL predicate that puts someone at a place, if it is inferred wrongly.
    pub at_predicate: Option<String>,
    /// What the placeholders of a story that is built in code stand for.
    pub(crate) verbatim: draft::verbatim::Verbatim,
}

impl Story {
    /// Reads a story from its text.
    ///
    /// ```
    /// # use bevy_storyworld::{Lore, Story};
    /// let story = Story::parse("1. Take (knight, sword, castle)\n2) Knight slay dragon in cave", &Lore::default())?;
    /// assert_eq!(story.places().collect::<Vec<_>>(), ["castle", "cave"]);
    /// # Ok::<(), bevy_storyworld::Mistakes>(())
    /// ```
    pub fn parse(text: &str, lore: &Lore) -> Result<Story, Mistakes> {
        Self::read(&[("story", text.as_bytes())], lore, &ReadOptions::default())
    }

    /// Reads a story from one or more files, each a name and its bytes. They are in our text
    /// format, or they are a PDDL domain and problem, or a planner's plan with or without those.
    /// Text beside PDDL or a plan may give a title, looks and a prologue.
    pub fn read(files: &[(&str, &[u8])], lore: &Lore, options: &ReadOptions) -> Result<Story, Mistakes> {
        let decode = |&(name, bytes)| Ok((name, text::decode(name, bytes)?));
        let texts = files.iter().map(decode).collect::<Result<Vec<_>, Diagnostic>>()?;
        let mut notes = Vec::new();
        let plans = plans::Plan::among(&texts, lore);
        let (pddl, others): (Vec<_>, Vec<_>) = texts.iter().cloned().partition(|(_, text)| is_pddl(text));
        let pddl: Vec<(&str, &str)> = pddl.iter().map(|(name, text)| (*name, text.as_str())).collect();
        let mut story = match plans.is_empty() {
            _ if texts.iter().any(|(name, text)| graph::is_graph(name, text)) => {
                from_graph(&texts, lore, options, &mut notes)
            }
            true => files::read(&others, lore, &mut notes, |texts, notes| match pddl.is_empty() {
                true => compile(texts, lore, options, notes),
                false => space::from_pddl(&pddl, texts, lore, options, notes),
            }),
            false => plans::read(&plans, &texts, lore, options, &mut notes),
        };
        if let Some(space) = story.as_mut().and_then(|story| story.space.as_mut()) {
            space.allows_dead_ends |= options.allow_dead_ends;
        }
        notes.sort_by_key(|note| (files.iter().position(|(name, _)| *name == note.file), note.line));
        notes.dedup();
        match story {
            Some(story) if !notes.iter().any(|note| note.is_error) => {
                let only = Some(&texts[..]).and_then(|texts| if let [only] = texts { Some(only) } else { None });
                let text = Text(
                    only.map(|(name, text)| std::sync::Arc::new(((*name).to_owned(), text.clone(), options.clone()))),
                );
                Ok(Story { warnings: notes, text, ..story })
            }
            _ => Err(Mistakes(notes)),
        }
    }
}

/// The name and the text of the one file that a story was read from, and how. The panel's editor starts from it.
#[derive(Clone, Default)]
#[cfg_attr(not(feature = "ui"), allow(dead_code))]
pub(crate) struct Text(pub Option<std::sync::Arc<(String, String, ReadOptions)>>);

/// It is no part of what a story says.
impl PartialEq for Text {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl std::fmt::Debug for Text {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("..")
    }
}

fn from_graph(
    files: &[(&str, String)],
    lore: &Lore,
    options: &ReadOptions,
    notes: &mut Vec<Diagnostic>,
) -> Option<Story> {
    let read = match files {
        [(name, text)] => graph::read(name, text, notes),
        _ => Err(Diagnostic::error(files[0].0, "a mission graph is a whole story", "give it alone")),
    };
    let (mission, place, text) = read.map_err(|mistake| notes.push(mistake)).ok()?;
    let mut story = compile(&[(files[0].0, text)], lore, options, notes)?;
    story.dungeons.insert(place, Some(mission));
    Some(story)
}

/// Where the domain of a PDDL problem is looked for, in the problem's folder.
#[cfg_attr(not(any(feature = "cli", feature = "server")), allow(dead_code))]
pub(crate) const DOMAIN_FILE: &str = "domain.pddl";

/// Whether the files are PDDL with no action in it.
#[cfg_attr(not(any(feature = "cli", feature = "server")), allow(dead_code))]
pub(crate) fn lacks_domain<'a>(files: impl IntoIterator<Item = &'a [u8]>) -> bool {
    let texts = files.into_iter().filter_map(|bytes| text::decode("", bytes).ok());
    let pddl: Vec<String> = texts.filter(|text| is_pddl(text)).collect();
    !pddl.is_empty() && pddl.iter().all(|text| domain::action_names(text).next().is_none())
}

/// Goes on past mistakes for as long as it can, so that the writer sees them all at once.
fn compile(files: &[(&str, String)], lore: &Lore, options: &ReadOptions, notes: &mut Vec<Diagnostic>) -> Option<Story> {
    let file = files.first().map_or("story", |(name, _)| name);
    let mut lexicon = Lexicon::new(lore);
    let mut draft = Draft::read(files, false, &lexicon, notes);
    if let Some(excess) = draft.points.get(MAX_PLOT_POINTS) {
        notes.push(excess.source.error(format!("a story has at most {MAX_PLOT_POINTS} plot points"), "split it"));
        return None;
    }
    options.verbatim.fill_in(&mut draft);
    if !misreadings::report(&draft, &lexicon, notes) {
        return None;
    }
    dungeons::read_openings(&mut draft, lore);
    apposition::declare_types(&mut draft, &lexicon);
    pronouns::resolve(&mut draft, &lexicon, notes);
    draft.take_counts(&lexicon, notes);
    let sitings = siting::resolve(&mut draft, notes);
    let nests = nesting::take_from_sentences(&mut draft, &lexicon);
    let names: BTreeSet<&str> = draft.arguments().map(|argument| argument.name.as_str()).collect();
    if names.iter().copied().chain(draft.declarations.iter().map(|fact| &*fact.subject)).collect::<BTreeSet<_>>().len()
        > MAX_NOUNS
    {
        notes.push(Diagnostic::error(file, format!("a story has at most {MAX_NOUNS} names"), "split it"));
        return None;
    }
    lexicon.note_names(&names);
    synonyms::unify(&mut draft, &lexicon, notes);
    let mut cast = Cast::infer(&draft, &lexicon, notes);
    if cast.of_class(Class::Place).count() > MAX_PLACES {
        notes.push(Diagnostic::error(file, format!("a story has at most {MAX_PLACES} places"), "split it"));
        return None;
    }
    draft.take_setting(|name| cast.has_speaker(name), notes);
    let sitings = siting::bind(&sitings, &draft, &cast, notes);
    let mut events: Vec<Event> = draft.points.iter().filter_map(|p| Event::bind(p, &cast, &lexicon, notes)).collect();
    if events.is_empty() {
        if !notes.iter().any(|note| note.is_error) {
            notes.push(Diagnostic::error(
                file,
                "the story has no plot points",
                "add one, as in `1. Take (hero, key, cave)`",
            ));
        }
        return None;
    }
    let hero = infer::hero::choose(file, options.hero.as_deref(), &draft, &events, &cast, notes);
    let hero = hero.map_err(|mistake| notes.push(*mistake)).ok()?;
    for event in &mut events {
        event.roles.entry(ACTOR.to_owned()).or_insert(hero);
    }

    event::add_piles(&mut events, &mut cast);

    let sites = next_sites(&events, &mut cast);
    let story = match draft.premises {
        Some(_) => space::from_text(&draft, events, (&cast, &lexicon, hero), options.new_map, notes)?,
        None if draft.is_plain_line() => linear::play_through(&draft, &events, sites, (&cast, &lexicon, hero), notes),
        // With a line that could not be read, any branch might seem a dead end.
        None if notes.iter().any(|note| note.is_error) => return None,
        None => flow::compose(&draft, &events, &sites, (&cast, &lexicon, hero), notes),
    };
    let mut story = Story { sitings, ..story };
    story.within = nesting::resolve(&story, &draft.declarations, nests, lore, notes);
    dungeons::declare(&mut story, &draft, notes);
    notes.extend(looks::summary(&story, &draft, &cast, &lexicon));
    Some(story)
}

/// For each plot point, the first place that the story names from there on.
fn next_sites(events: &[Event], cast: &mut Cast) -> Vec<NounId> {
    // A place that the story must first open up is no place to start in.
    let closed: BTreeSet<NounId> = events.iter().flat_map(|event| event.opened_places()).collect();
    let named = |event: &Event| event.site.or(event.destination()).filter(|place| !closed.contains(place));
    let any = events.iter().find_map(named);
    let any = any.or_else(|| cast.of_class(Class::Place).map(|(id, _)| id).min_by_key(|id| closed.contains(id)));
    let mut next = any.unwrap_or_else(|| cast.add_place());
    let mut sites: Vec<NounId> = events
        .iter()
        .rev()
        .map(|event| {
            next = named(event).unwrap_or(next);
            next
        })
        .collect();
    sites.reverse();
    sites
}
