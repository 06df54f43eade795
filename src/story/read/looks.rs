//! Telling a writer which places the lore has no look of their own for.

use super::draft::Draft;
use super::english::ADJECTIVES;
use super::infer::cast::Cast;
use crate::base::diagnostic::Diagnostic;
use crate::base::text::words;
use crate::lore::{Class, Lore, PLAIN_MOTIF};
use crate::story::{Motifs, NounId, Story};

/// So many places are named, and the rest are counted.
const MOST: usize = 12;

/// One warning for all places that get only a general look.
pub(super) fn summary(story: &Story, draft: &Draft, cast: &Cast, lore: &Lore) -> Option<Diagnostic> {
    let motifs = Motifs::new(story, lore);
    let mentions =
        draft.points.iter().flat_map(|point| point.clause.arguments.iter().map(|it| (&it.name, point.source)));
    let facts = draft.declarations.iter().flat_map(|fact| [(&fact.subject, fact.source), (&fact.object, fact.source)]);
    let is_written = |place: &NounId| cast.id(&story.noun(*place).name).is_some() && !cast.is_queried(*place);
    let places = story.itinerary.iter().copied().filter(is_written);
    let general: Vec<(&str, String)> = places
        .filter_map(|place| Some((&*story.noun(place).name, general_look(story, place, &motifs, lore)?)))
        .collect();
    let &(first, _) = general.first()?;
    let (_, source) = mentions.chain(facts).find(|(name, _)| *name == first)?;

    let mut list: Vec<String> = general.iter().take(MOST).map(|(name, look)| format!("`{name}` ({look})")).collect();
    if general.len() > MOST {
        list.push(format!("and {} more", general.len() - MOST));
    }
    let subject = if general.len() == 1 { "this place gets" } else { "these places get" };
    let fix = format!("give it a known type, as in `Type ({first}, forest)`, or `room` for indoors");
    Some(source.warning(format!("{subject} only a general look: {}", list.join(", ")), fix).about(first))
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
    let is_named = is_called(&name) || is_called(&plain) || name.contains(&noun.kind.as_str());
    let is_holder = story.within.values().any(|holder| *holder == noun.name);
    if noun.typed.is_some() || is_named || lore.motif_of(noun.locale()) != PLAIN_MOTIF || is_unknown && is_holder {
        return None;
    }
    match motifs.of(place) {
        PLAIN_MOTIF => Some(format!("any {}", if is_unknown { "meadow" } else { &noun.kind })),
        _ => Some("any room".to_owned()),
    }
}
