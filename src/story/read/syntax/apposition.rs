//! `Rook the bandit` is one character.

use super::declaration::{Declaration, Predicate};
use super::tokens::{self, Token, joined};
use crate::lore::{ANIMAL, Class};
use crate::story::read::draft::Draft;
use crate::story::read::english::{ADJECTIVES, CONNECTIVES};
use crate::story::read::lexicon::Lexicon;

/// Takes what a character is out of a sentence. Returns the last word of each name, and that.
pub(super) fn take(sentence: &mut Vec<Token>, lexicon: &Lexicon) -> Vec<(String, String)> {
    let is_being = |word: &Token| {
        lexicon.is_common(&word.word, Class::Character)
            && !lexicon.guesses(&word.word).iter().any(|it| lexicon.lore.is_a(it.kind, ANIMAL))
    };
    let is_name = |at: usize, word: &Token| {
        let opens = at == 0
            && (lexicon.is_verb(&word.word)
                || CONNECTIVES.has(&word.word)
                || word.before_comma && !lexicon.is_given_name(&word.word));
        word.is_capitalised()
            && word.marker().is_none()
            && !opens
            && lexicon.guesses(&word.word).iter().all(|it| it.class == Class::Character)
    };
    let mut found = Vec::new();
    let mut at = 0;
    while let Some([name, article, rest @ ..]) = sentence.get(at..) {
        let length = rest.iter().take_while(|word| ADJECTIVES.has(&word.word)).count() + 1;
        let is_after_preposition = at > 0 && sentence[at - 1].marker().is_some() && name.before_comma;
        let runs_on = rest
            .get(length)
            .is_some_and(|next| !lexicon.is_verb(&next.word) && !lexicon.guesses(&next.word).is_empty());
        let is_set_off =
            !name.before_comma || rest.get(length - 1).is_some_and(|last| last.before_comma || rest.len() == length);
        if is_name(at, name)
            && article.word == "the"
            && rest.get(length - 1).is_some_and(is_being)
            && !runs_on
            && is_set_off
            && !(is_after_preposition && at < 3)
        {
            found.push((name.word.clone(), joined(&rest[..length])));
            sentence[at].before_comma = false;
            sentence.drain(at + 1..at + 2 + length);
        }
        at += 1;
    }
    // `defeats the boss, Grimfang` has the name last.
    if let [before @ .., article, kind, name] = &sentence[..]
        && article.is_article()
        && kind.before_comma
        && is_being(kind)
        && is_name(sentence.len() - 1, name)
        && before.iter().all(|word| !word.before_comma)
    {
        let at = before.len();
        found.push((name.word.clone(), kind.word.clone()));
        sentence.drain(at..at + 2);
    }
    found
}

/// What a sentence says that a character is, is their type, unless a fact gives one.
pub(crate) fn declare_types(draft: &mut Draft, lexicon: &Lexicon) {
    for point in draft.points.iter().filter(|point| !point.clause.is_call && point.source.text.contains(" the ")) {
        for (word, kind) in tokens::sentences(point.source.text).iter_mut().flat_map(|sentence| take(sentence, lexicon))
        {
            let Some(name) = point.clause.arguments.iter().map(|it| &it.name).find(|name| name.ends_with(&word)) else {
                continue;
            };
            if !draft.declarations.iter().any(|fact| fact.predicate == Predicate::Type && fact.subject == *name) {
                draft.declarations.push(Declaration {
                    source: point.source,
                    predicate: Predicate::Type,
                    subject: name.clone(),
                    object: kind,
                });
            }
        }
    }
}
