//! Settling what a phrase means by its neighbours.

use super::{Article, Mention, Phrase, Sort};
use crate::story::read::prose::cue::{Action, CueWord, Form, Link, Pronoun};

pub(super) fn tidy(phrases: Vec<Phrase>) -> Vec<Phrase> {
    let mut tidied: Vec<Phrase> = Vec::new();
    let mut rest = &phrases[..];
    while let Some((phrase, after)) = rest.split_first() {
        rest = after;
        match phrase {
            Phrase::CueWord(cue) => add_cue(&mut tidied, *cue, rest),
            Phrase::Mention(mention) => rest = &rest[add_mention(&mut tidied, mention.clone(), rest)..],
        }
    }
    name_opening_description(&mut tidied);
    tidied
}

fn cue_at(phrases: &[Phrase], at: usize) -> Option<CueWord> {
    phrases.get(at)?.cue()
}

fn add_cue(tidied: &mut Vec<Phrase>, cue: CueWord, rest: &[Phrase]) {
    let before = tidied.iter().rev().map(Phrase::cue).find(|cue| *cue != Some(CueWord::Not)).flatten();
    let is_passive = matches!(before, Some(CueWord::Verb(Action::Is, _)));
    let is_before_link = matches!(cue_at(rest, 0), Some(CueWord::Link(_)));
    let cue = match cue {
        // What stood between two commas was left out, as "however" is.
        CueWord::Comma if before == Some(CueWord::Comma) => {
            let goes_on = matches!(tidied[..], [.., Phrase::CueWord(CueWord::Verb(..) | CueWord::Not), _]);
            return tidied.truncate(tidied.len() - usize::from(goes_on));
        }
        CueWord::Comma if tidied.is_empty() => return,
        // "Ash: in the forest".
        CueWord::Semicolon if tidied.len() == 1 && !rest.iter().filter_map(Phrase::cue).any(CueWord::is_finite) => {
            CueWord::Verb(Action::Is, Form::Finite)
        }
        // "Carved into the mountain", and "lies towards the western end".
        CueWord::To
            if before.is_some_and(CueWord::is_locative)
                && let Some(Phrase::Mention(next)) = rest.first() =>
        {
            let is_placed = !before.is_some_and(CueWord::is_finite) && next.land.is_some();
            if is_placed || (next.sort == Sort::Map && next.side.is_some()) { CueWord::Link(Link::In) } else { cue }
        }
        CueWord::Does(link, form) if rest.first().is_some_and(|next| next.mention().is_some()) => {
            tidied.push(Phrase::CueWord(CueWord::Verb(Action::Stands, form)));
            CueWord::Link(link)
        }
        CueWord::Does(_, form) => CueWord::Verb(Action::Other, form),
        CueWord::Verb(Action::Finds | Action::Puts, Form::Finite) if is_before_link => {
            CueWord::Verb(Action::Stands, Form::Participle)
        }
        CueWord::Verb(Action::Sees, Form::Finite) if is_passive => CueWord::Visible,
        CueWord::Verb(Action::Reaches, Form::Finite) if is_passive => CueWord::Verb(Action::Other, Form::Participle),
        CueWord::Verb(action, Form::Finite) if is_passive && !cue.is_locative() && action != Action::Has => {
            CueWord::Verb(Action::Other, Form::Participle)
        }
        // "They built a fort", and not "a fort built near the lake".
        CueWord::Verb(Action::Lies | Action::Stands, Form::Participle)
            if !is_passive && rest.first().is_some_and(|next| next.mention().is_some()) =>
        {
            let has_subject = tidied.last().is_some_and(|last| last.mention().is_some());
            if has_subject { CueWord::Verb(Action::Finds, Form::Finite) } else { cue }
        }
        // "To see" and "to reach" start no clause.
        CueWord::Verb(action, Form::Plain) if before == Some(CueWord::To) => {
            tidied.pop();
            CueWord::Verb(action, Form::Participle)
        }
        _ => cue,
    };
    tidied.push(Phrase::CueWord(cue));
}

/// Gives the number of the following phrases that it took in.
fn add_mention(tidied: &mut Vec<Phrase>, mut mention: Mention, rest: &[Phrase]) -> usize {
    let before = tidied.last().and_then(Phrase::cue);
    let cues = [0, 1, 2, 3].map(|at| cue_at(rest, at));
    let name_at = |at: usize| rest.get(at)?.mention().filter(|it| it.is_proper && it.sort != Sort::Person);
    let verb = cues.into_iter().find(|cue| !matches!(cue, Some(CueWord::Not | CueWord::Can))).flatten();
    let is_before_locative = verb.is_some_and(|verb| verb.is_locative() || matches!(verb, CueWord::Does(..)));
    match mention.sort {
        Sort::Pronoun(Pronoun::There) if matches!(before, Some(CueWord::Verb(Action::Is | Action::Lies, _))) => {
            tidied.extend(rest.is_empty().then_some(Phrase::CueWord(CueWord::Link(Link::In))));
        }
        Sort::Pronoun(Pronoun::There) if !matches!(before, Some(CueWord::Link(_) | CueWord::From)) => return 0,
        // Places only lie about, so whoever does anything else is people.
        Sort::Pronoun(Pronoun::They) if !matches!(before, Some(CueWord::Link(_))) && !is_before_locative => {
            mention = Mention { is_plural: true, ..Mention::of(Sort::Person) };
        }
        Sort::Spot if mention.article == Article::None && !mention.name.contains(' ') => mention.sort = Sort::Thing,
        // "No lake" keeps its biome only for "no lake lies near".
        Sort::Thing if mention.land.is_some() => {
            let is_near = cues[usize::from(is_before_locative)] == Some(CueWord::Link(Link::Near));
            let land = Mention { sort: Sort::Land, ..mention };
            tidied.extend(match is_near {
                true => vec![Phrase::Mention(land), Phrase::CueWord(CueWord::Not)],
                false => vec![Phrase::Mention(Mention::of(Sort::Thing))],
            });
            return 0;
        }
        Sort::View if before == Some(CueWord::Link(Link::Outside)) => {}
        Sort::View if matches!(cues[0], Some(CueWord::Of | CueWord::Link(Link::Across))) => {
            tidied.push(Phrase::CueWord(CueWord::Link(Link::Overlooks)));
            return 1;
        }
        Sort::Unknown | Sort::Thing if mention.article != Article::None && is_sited(&mention, before, cues) => {
            mention.sort = Sort::Spot;
        }
        _ if mention.is_description() => {
            let ends = rest.len() == 2 || cues[2] == Some(CueWord::Semicolon);
            let is_set_off =
                cues[2] == Some(CueWord::Comma) && cues[3].is_some_and(|it| it != CueWord::And && it != CueWord::Nor);
            let is_fronted = matches!(before, Some(CueWord::Link(_))) && tidied.len() == 1;
            let distance = match cues {
                [Some(CueWord::Called), ..] => 1,
                [Some(CueWord::Comma), Some(CueWord::Called), ..] => 2,
                [Some(CueWord::Comma), ..] if ends || (is_set_off && !is_fronted) => 1,
                _ => usize::MAX,
            };
            if let Some(name) = name_at(distance) {
                tidied.push(Phrase::Mention(name.clone().described_as(&mention)));
                return distance + 1;
            }
        }
        _ => {}
    }
    tidied.push(Phrase::Mention(mention));
    0
}

/// A noun that no list has is a place if it is "located" somewhere, or has a bearing to something.
fn is_sited(mention: &Mention, before: Option<CueWord>, after: [Option<CueWord>; 4]) -> bool {
    let is_bearing = |cue| matches!(cue, Some(CueWord::Link(Link::Toward(_))));
    let located = Some(CueWord::Verb(Action::Lies, Form::Participle));
    let is_subject = after[0].is_some_and(|verb| verb.is_locative() && verb.is_finite());
    let is_located = after[0] == located && after[1].is_some() || (is_subject && after[1] == located);
    let is_unknown = mention.sort == Sort::Unknown && !mention.is_plural;
    is_unknown && (is_located || is_bearing(before) || (is_subject && is_bearing(after[1])))
}

/// In "A small port on the coast, Ash is" and in "The port on the coast is called Ash", the port is Ash.
fn name_opening_description(phrases: &mut [Phrase]) {
    let Some(description) = phrases.first().and_then(Phrase::mention).filter(|it| it.is_description()) else { return };
    let verb = phrases.iter().position(|phrase| phrase.cue().is_some_and(CueWord::is_finite)).unwrap_or_default();
    let name = match phrases.split_at(verb) {
        ([.., Phrase::CueWord(CueWord::Comma), Phrase::Mention(name)], _)
            if description.article == Article::Indefinite =>
        {
            name
        }
        (
            _,
            [
                Phrase::CueWord(CueWord::Verb(Action::Is, _)),
                Phrase::CueWord(CueWord::Called),
                Phrase::Mention(name),
                ..,
            ],
        ) => name,
        (_, [Phrase::CueWord(CueWord::Verb(Action::Is, _)), Phrase::Mention(name), ..]) => name,
        _ => return,
    };
    if name.is_proper && name.sort != Sort::Person {
        phrases[0] = Phrase::Mention(name.clone().described_as(description));
    }
}
