//! Reading a sentence that has asides: `Ida (a ranger) kills Grub [at last] — nobody mourns him.`

use super::{MAX_SENTENCE, Reader};
use crate::lore::Class;
use crate::story::read::english;
use crate::story::read::source::Source;
use crate::story::read::syntax::aside::{Aside, split_at_dash, without_brackets};
use crate::story::read::syntax::clause::{self, Argument, Marker, normalised};
use crate::story::read::syntax::declaration::{self, Declaration, Predicate};
use crate::story::read::syntax::tokens;

/// The most words in which an aside says what kind of thing a name is.
const MAX_KIND_WORDS: usize = 3;
const MAX_SUBJECT_WORDS: usize = 4;

impl<'a> Reader<'a, '_> {
    /// False if the line is no such sentence.
    pub(super) fn add_with_asides(&mut self, source: Source<'a>, text: &str, is_item: bool) -> bool {
        let Some((rest, mut asides)) = (text.len() <= MAX_SENTENCE).then(|| without_brackets(text)).flatten() else {
            return false;
        };
        if let [direction] = &asides[..]
            && rest.is_empty()
            && direction.text.ends_with(['.', '!', '?'])
        {
            self.add_aside(source, direction.text);
            return true;
        } else if !asides.is_empty() && !self.is_sentence(text, &rest, &asides) {
            return false;
        }
        let sentence = match self.without_insertion(&rest) {
            Some((sentence, insertion)) => {
                asides.push(insertion);
                sentence
            }
            None => self.without_dashes(&rest, &mut asides),
        };
        if asides.is_empty() {
            return false;
        }
        let first = self.draft.points.len();
        self.add_sentences(source, &sentence, is_item);
        for aside in asides {
            let before = rest.get(..aside.at).unwrap_or_default();
            let is_in_middle = rest[before.len()..].contains(char::is_alphanumeric);
            // A last word in brackets may as well be the place, so it needs more to be taken for a kind.
            let owner = self.named_last(before, first);
            match owner.and_then(|owner| Some((owner, self.kind(owner, aside.text, is_in_middle)?))) {
                Some((owner, kind)) => self.declare_kind(source, owner.name.clone(), kind),
                None => self.add_aside(source, aside.text),
            }
        }
        true
    }

    /// Narrates it, and says so if it tells of a deed.
    pub(super) fn add_aside(&mut self, source: Source<'a>, aside: &str) {
        let lexicon = self.grammar.lexicon;
        let words: Vec<_> = tokens::sentences(aside).into_iter().flatten().collect();
        let has_effects = |word: &str| lexicon.meanings(word).any(|verb| !verb.effects.is_empty());
        let is_deed = |pair: &[tokens::Token]| {
            let has_object = pair[1].is_article() || pair[1].is_capitalised() || pair[1].marker().is_some();
            english::is_inflected(&pair[0].word) && has_effects(&pair[0].word) && has_object
        };
        let is_death = words.last().is_some_and(|word| lexicon.verbs(&word.word) == ["die"]);
        if is_death || words.windows(2).any(is_deed) {
            let message = format!("`{aside}` is only told, and does not happen in play");
            self.notes.push(source.guess(message, "give it a sentence of its own, or make it narration with `>`"));
        }
        self.add_remark(source, aside);
    }

    /// Tells `Ida (ranger) kills Grub (goblin)` from `Type (ida, ranger), Kill (ida, grub)`.
    fn is_sentence(&self, text: &str, rest: &str, asides: &[Aside]) -> bool {
        let lexicon = self.grammar.lexicon;
        let head = normalised(rest.get(..asides[0].at).unwrap_or_default());
        let is_call = lexicon.is_verb(&head) || declaration::is_known(&head);
        let is_one_call = clause::calls(text).is_ok_and(|(calls, _)| calls.len() == 1);
        if text.starts_with('(') || is_call || is_one_call || rest.contains(['{', '}']) {
            return false;
        }
        // The verb of a call stands right before its bracket, and is not inflected.
        let is_verb = |word: &str| {
            let plain = word.trim_end_matches([',', '.']);
            let is_before_bracket = text.contains(&format!("{word} (")) || text.contains(&format!("{word}("));
            let is_inflected = english::is_inflected(plain) && !declaration::is_known(plain);
            let is_known = lexicon.is_verb(plain);
            word.starts_with(char::is_lowercase)
                && if is_before_bracket { is_known && is_inflected } else { is_known || is_inflected }
        };
        rest.split_whitespace().skip(1).any(is_verb)
    }

    /// Takes out what stands between commas after the subject: `Luis, a thief, steals the cheese`.
    fn without_insertion<'t>(&self, text: &'t str) -> Option<(String, Aside<'t>)> {
        let (subject, rest) = text.split_once(", ")?;
        let (insertion, predicate) = rest.split_once(", ")?;
        let lexicon = self.grammar.lexicon;
        let words: Vec<_> = tokens::sentences(subject).into_iter().flatten().collect();
        let is_name = |word: &tokens::Token| {
            let is_opener = word.marker().is_some() || english::CONNECTIVES.has(&word.word);
            !is_opener && (word.is_capitalised() || !lexicon.is_verb(&word.word) && !english::is_inflected(&word.word))
        };
        let verb = predicate.split(' ').next()?.trim_end_matches('.');
        let is_verb = verb.starts_with(char::is_lowercase) && (lexicon.is_verb(verb) || english::is_inflected(verb));
        let is_subject = (1..=MAX_SUBJECT_WORDS).contains(&words.len()) && words.iter().all(is_name);
        let is_inserted = is_subject && is_verb && insertion.starts_with(char::is_lowercase);
        is_inserted.then(|| (format!("{subject} {predicate}"), Aside { text: insertion, at: subject.len() }))
    }

    /// Takes out what stands between two dashes, or after one, if a deed is left.
    fn without_dashes<'t>(&self, text: &'t str, asides: &mut Vec<Aside<'t>>) -> String {
        let is_name = |word: &str| self.grammar.names.contains(&normalised(word));
        let is_deed = |text: &str| {
            let clauses = self.grammar.clauses(text).unwrap_or_default();
            clauses.first().is_some_and(|it| self.grammar.lexicon.is_verb(&it.verb) || english::is_inflected(&it.verb))
        };
        let Some((before, after)) = split_at_dash(text, &is_name) else { return text.to_owned() };
        let (sentence, aside) = match split_at_dash(after, &is_name) {
            Some((between, rest)) if between.contains(' ') => (format!("{before} {rest}"), between),
            // `Ann - take - key` only parts its words.
            None if after.contains(' ') => (before.to_owned(), after),
            _ => return text.to_owned(),
        };
        let goes_on =
            aside.split(' ').next().is_some_and(|word| Marker::of(word).is_some_and(|it| it != Marker::Other));
        if goes_on || !is_deed(&sentence) {
            return text.to_owned();
        }
        asides.push(Aside { text: aside, at: before.len() });
        sentence
    }

    /// The name that these words end in, among those of the plot points from `first` on.
    fn named_last(&self, words: &str, first: usize) -> Option<&Argument> {
        let words = format!("-{}", normalised(words));
        let arguments = self.draft.points[first..].iter().flat_map(|point| &point.clause.arguments);
        arguments.filter(|it| words.ends_with(&format!("-{}", it.name))).max_by_key(|it| it.name.len())
    }

    /// The kind that an aside such as `a ranger` gives its owner.
    fn kind(&self, owner: &Argument, aside: &str, is_in_middle: bool) -> Option<String> {
        let lexicon = self.grammar.lexicon;
        let words: Vec<_> = tokens::sentences(aside).into_iter().flatten().skip_while(|it| it.is_article()).collect();
        let is_other = |it: &tokens::Token| {
            let is_deed = lexicon.is_verb(&it.word) && english::is_inflected(&it.word);
            is_deed || it.is_article() || it.marker().is_some() || it.before_comma || english::HEDGES.has(&it.word)
        };
        if words.len() > MAX_KIND_WORDS || words.iter().any(is_other) {
            return None;
        }
        let head = &words.last()?.word;
        let class = Class::ALL.into_iter().find(|&class| lexicon.is_common(head, class))?;
        let fits = match lexicon.guesses(&owner.name).first() {
            _ if matches!(owner.marker(), Marker::In) => class == Class::Place,
            Some(guess) => guess.class == class,
            None => class == Class::Character || is_in_middle && class == Class::Thing,
        };
        fits.then(|| tokens::joined(&words))
    }

    fn declare_kind(&mut self, source: Source<'a>, subject: String, kind: String) {
        if !self.draft.declarations.iter().any(|fact| fact.predicate == Predicate::Type && fact.subject == subject) {
            self.draft.declarations.push(Declaration { source, predicate: Predicate::Type, subject, object: kind });
        }
    }
}
