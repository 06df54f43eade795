//! What a story says of dungeons and of the tools that open its places.

use super::draft::{Draft, DraftPoint};
use super::syntax::clause::{Argument, Marker, normalised};
use super::syntax::declaration::Predicate;

use crate::base::diagnostic::Diagnostic;
use crate::lore::Lore;
use crate::story::Story;

const UNLOCK: &str = "unlock-place";
const PURPOSES: [&str; 6] =
    ["to open the way into ", "to open the way to ", "to open ", "to unlock ", "to get into ", "to enter "];

/// `blows up the wall with the bombs to open the cave` is an `Unlock` of the cave.
pub(super) fn read_openings(draft: &mut Draft, lore: &Lore) {
    for point in &mut draft.points {
        let aside = point.clause.aside.to_lowercase();
        let Some(place) = PURPOSES.iter().find_map(|purpose| aside.trim().strip_prefix(purpose)) else { continue };
        let is_tool = |it: &&Argument| it.marker() != Marker::In && lore.tool_called(&it.name).is_some();
        let arguments = &point.clause.arguments;
        let (Some(actor), Some(tool)) = (arguments.first(), arguments.iter().skip(1).find(is_tool)) else { continue };
        let is_used = tool.marker() == Marker::With || point.clause.verb.starts_with("use");
        if is_used && place.split(' ').count() <= 3 {
            let place = normalised(place.trim_start_matches("the "));
            let names = [actor.name.clone(), place, tool.name.clone()];
            point.clause = DraftPoint::call(point.source, UNLOCK, &names, "").clause;
        }
    }
}

/// Notes each place that a fact makes a dungeon, unless it cannot be one.
pub(super) fn declare(story: &mut Story, draft: &Draft, notes: &mut Vec<Diagnostic>) {
    for fact in draft.declarations.iter().filter(|fact| fact.predicate == Predicate::Dungeon) {
        match story.why_no_dungeon(&fact.subject) {
            None => _ = story.dungeons.insert(fact.subject.clone(), None),
            Some(why) => {
                let message = format!("`{}` is no dungeon of many rooms, since {why}", fact.subject);
                notes.push(fact.source.warning(message, "change that, or remove this fact").about(&fact.subject));
            }
        }
    }
}
