//! Telling a writer which names the lore has no look of their own for.

use super::draft::Draft;
use super::english::ADJECTIVES;
use super::infer::cast::Cast;
use super::infer::usage::Usage;
use super::lexicon::Lexicon;
use super::nouns::kinds_of_noun;
use crate::base::diagnostic::Diagnostic;
use crate::base::text::words;
use crate::lore::{Class, Lore, PLAIN_MOTIF};
use crate::story::{Motifs, NounId, Story};

/// So many are named, and the rest are counted.
const MOST: usize = 8;

/// One warning for all that gets only a general look. A character's own name is no such thing.
pub(super) fn summary(story: &Story, draft: &Draft, cast: &Cast, lexicon: &Lexicon) -> Option<Diagnostic> {
    let motifs = Motifs::new(story, lexicon.lore);
    let mut slips = 0;
    let look = |id: NounId| {
        let noun = story.noun(id);
        let usage = cast.usage_of_unknown(id);
        slips += usize::from(usage.is_some());
        let is_guessed_at = usage.is_some_and(|usage| usage != Usage::Proper)
            && lexicon.guesses(&noun.name).is_empty()
            && slips <= 4 * MOST;
        let close = is_guessed_at.then(|| lexicon.closest_kind(&noun.name, noun.class)).flatten();
        let look = match noun.class {
            Class::Place => general_look(story, id, &motifs, lexicon.lore)?,
            Class::Character if usage? != Usage::Common && close.is_none() => return None,
            _ => usage.map(|_| format!("any {}", noun.kind))?,
        };
        let slip = close.map(|close| format!("; did you mean `{close}`?")).unwrap_or_default();
        Some((noun, format!("`{}` ({look}{slip})", noun.name)))
    };
    let written = (0..story.nouns.len()).map(NounId).filter(|&id| cast.id(&story.noun(id).name).is_some());
    let general: Vec<_> = written.filter_map(look).collect();
    let &(first, _) = general.first()?;
    let mentions =
        draft.points.iter().flat_map(|point| point.clause.arguments.iter().map(|it| (&it.name, point.source)));
    let facts = draft.declarations.iter().flat_map(|fact| [(&fact.subject, fact.source), (&fact.object, fact.source)]);
    let (_, source) = mentions.chain(facts).find(|(name, _)| **name == first.name)?;

    let mut list: Vec<String> = general.iter().take(MOST).map(|(_, look)| look.clone()).collect();
    if general.len() > MOST {
        list.push(format!("and {} more", general.len() - MOST));
    }
    let subject = if general.len() == 1 { "this gets" } else { "these get" };
    let example = ["knight)`", "gem)`", "forest)`, or `room` for indoors"][first.class as usize];
    let fix = format!("give it a known type, as in `Type ({}, {example}", first.name);
    Some(source.warning(format!("{subject} only a general look: {}", list.join(", ")), fix).about(&first.name))
}

/// What a place looks like, if neither its type, nor its whole name, nor a motif says what it is.
fn general_look(story: &Story, place: NounId, motifs: &Motifs, lore: &Lore) -> Option<String> {
    let noun = story.noun(place);
    let is_unknown = noun.kind == Class::Place.generic_kind();
    let name = words(&noun.name);
    // A black fen is a fen, and a birch grove a grove, but a cryo bay is no bay.
    let is_harmless = |word: &&str| ADJECTIVES.has(word) || lore.decorations.contains_key(*word);
    let plain: Vec<&str> = name.iter().copied().skip_while(is_harmless).collect();
    let is_called = |words: &[&str]| lore.place_called(&words.join("-")).is_some();
    let is_noun = matches!(plain[..], [word] if kinds_of_noun(word).contains(&&*noun.kind)) && !is_unknown;
    let is_named = is_called(&name) || is_called(&plain) || is_noun || name.contains(&noun.kind.as_str());
    let is_holder = story.within.values().any(|holder| *holder == noun.name);
    if noun.typed.is_some() || is_named || lore.motif_of(noun.locale()) != PLAIN_MOTIF || is_unknown && is_holder {
        return None;
    }
    match motifs.of(place) {
        PLAIN_MOTIF => Some(format!("any {}", if is_unknown { "meadow" } else { &noun.kind })),
        _ => Some("any room".to_owned()),
    }
}
