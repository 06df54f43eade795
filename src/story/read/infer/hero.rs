//! Whom the player plays.

use super::cast::Cast;
use super::event::Event;
use crate::base::diagnostic::{Diagnostic, closest, did_you_mean};
use crate::base::text;
use crate::lore::{ACTOR, Class};
use crate::story::NounId;
use crate::story::read::draft::Draft;
use crate::story::read::english::Words;
use crate::story::read::syntax::clause::normalised;
use crate::story::read::syntax::declaration::Predicate;

const HEROES: Words = Words("hero heroine player protagonist");
const VILLAINS: Words = Words("villain antagonist enemy");

/// The one asked for, or declared, or called the hero, or else the character who acts most often.
pub(crate) fn choose(
    file: &str,
    asked: Option<&str>,
    draft: &Draft,
    events: &[Event],
    cast: &Cast,
    notes: &mut Vec<Diagnostic>,
) -> Result<NounId, Box<Diagnostic>> {
    let characters = || cast.of_class(Class::Character);
    if let Some(name) = asked.map(|name| normalised(&text::composed(name))) {
        let names = || characters().map(|(_, noun)| noun.name.as_str());
        let fix =
            did_you_mean(closest(&name, names()), format!("choose one of {}", names().collect::<Vec<_>>().join(", ")));
        let missing = Diagnostic::error(file, format!("the story has no character `{name}` to be the hero"), fix);
        return characters().find(|(_, noun)| noun.name == name).map(|(id, _)| id).ok_or(missing.into());
    }
    let mut declared = draft.declarations.iter().filter(|fact| fact.predicate == Predicate::Hero);
    if let Some(first) = declared.next() {
        if let Some(second) = declared.find(|fact| fact.subject != first.subject) {
            let message = format!("`{}` is the hero already, by line {}", first.subject, first.source.line);
            return Err(second.source.error(message, format!("write `NPC ({})`", second.subject)).into());
        }
        if let Some(id) = cast.id(&first.subject) {
            return Ok(id);
        }
    }
    if let Some((id, _)) = characters().find(|(_, noun)| HEROES.has(&noun.name)) {
        return Ok(id);
    }
    let nobody = || Diagnostic::error(file, "the story has no characters", "name one, as in `Hero (knight)`").into();
    busiest(events, cast, notes).ok_or_else(nobody)
}

/// A villain is passed over if anyone else acts. One who does no more than another is a guess.
fn busiest(events: &[Event], cast: &Cast, notes: &mut Vec<Diagnostic>) -> Option<NounId> {
    let mut deeds = vec![0; cast.nouns.len()];
    let mut parts = vec![0; cast.nouns.len()];
    for event in events {
        for (role, noun) in &event.roles {
            deeds[noun.0] += usize::from(role == ACTOR);
            parts[noun.0] += 1;
        }
    }
    let is_villain = |id: NounId| cast.noun(id).evil || VILLAINS.has(&cast.noun(id).name);
    let rank = |id: NounId| (deeds[id.0] > 0 && !is_villain(id), deeds[id.0]);
    let mut characters: Vec<NounId> = cast.of_class(Class::Character).map(|(id, _)| id).collect();
    characters.sort_by_key(|&id| std::cmp::Reverse(rank(id)));
    let &hero = characters.first()?;
    let meets =
        |rival: NounId| events.iter().any(|it| [hero, rival].iter().all(|who| it.roles.values().any(|id| id == who)));
    let is_rival = |&&rival: &&NounId| {
        rank(rival) == rank(hero)
            && (parts[rival.0] > parts[hero.0] || parts[rival.0] == parts[hero.0] && !meets(rival))
    };
    if let Some(&rival) = characters[1..].iter().find(is_rival)
        && let Some(event) = events.iter().find(|event| event.role(ACTOR) == Some(hero))
    {
        let [hero, rival] = [hero, rival].map(|id| &cast.noun(id).name);
        let message = format!("`{hero}` is read as the hero, but `{rival}` does as much");
        notes.push(event.draft.source.guess(message, format!("write `Hero ({hero})` or `Hero ({rival})`")).about(hero));
    }
    Some(hero)
}
