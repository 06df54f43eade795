//! The sentence notation of a plot point: `Hero take key in cave`, `The hero takes the key in the cave.`

use super::apposition;
use super::clause::{Argument, Clause, Marker};
use super::objects::starts_count;
use super::opening::Opening;
use super::tokens::{self, Token, joined};
use crate::lore::{Class, MOUNT, Verb};
use crate::story::read::english::{
    self, ADJECTIVES, AUXILIARIES, CONNECTIVES, HEDGES, PARTICLES, SUBORDINATORS, SURE, Words,
};
use crate::story::read::lexicon::Lexicon;
use std::collections::BTreeSet;

pub(super) const MAX_NAME_WORDS: usize = 6;
/// A verb with this role takes `a and b` in one plot point.
const SECOND_OBJECT: &str = "other";
/// A verb happens if it follows one of these: after `to`, as a participle, or with `ing`.
const BEFORE_TO: Words = Words("has have had needs need manages manage managed proceeds proceed starts begins");
const PERFECT: Words = Words("has have had");
const BEFORE_ING: Words = Words("is are was were starts start started begins begin began keeps keep");
/// With a thing and `to`, these say where it is brought.
const CARRYING: Words = Words("take carry bring return deliver haul drag bear smuggle convey ferry");
/// Whoever takes one of these somewhere only goes there.
const WAYS: Words = Words("stairs steps staircase road path trail track route shortcut tunnel passage lift elevator");

pub(crate) struct Grammar<'a> {
    pub lexicon: &'a Lexicon<'a>,
    /// The names that the story spells out beyond doubt somewhere.
    pub names: BTreeSet<String>,
}

impl Grammar<'_> {
    /// One clause for each deed, or `None` if some sentence has no verb.
    pub fn clauses(&self, text: &str) -> Option<Vec<Clause>> {
        let mut clauses = Vec::new();
        for mut sentence in tokens::sentences(text) {
            apposition::take(&mut sentence, self.lexicon);
            for words in self.in_order(&sentence) {
                clauses.extend(self.deeds(words)?);
            }
        }
        (!clauses.is_empty()).then_some(clauses)
    }

    fn deeds(&self, words: &[Token]) -> Option<Vec<Clause>> {
        let Opening { setting, mut circumstances, rest } = self.opening(words);
        let (mut subjects, mut rest) = self.subjects(rest)?;
        let mut clauses = Vec::new();
        loop {
            let (mut clause, tail) = self.predicate(&subjects, rest, &setting)?;
            clause.aside = [std::mem::take(&mut circumstances), clause.aside].join(" ").trim().to_owned();
            clauses.extend(self.one_for_each_object(clause));
            if tail.is_empty() {
                return Some(clauses);
            }
            let has_same_subject = self.is_verb(&tail[0]) || self.is_unknown_deed(tail);
            (subjects, rest) = if has_same_subject { (subjects, tail) } else { self.subjects(tail)? };
        }
    }

    /// A verb that the lore lacks shows by its ending and its object: `polishes the ring`.
    fn is_unknown_deed(&self, words: &[Token]) -> bool {
        let [verb, next, ..] = words else { return false };
        let is_noun = self.names.contains(&verb.word) || !self.lexicon.guesses(&verb.word).is_empty();
        let is_word = !(is_noun || verb.is_capitalised() || verb.is_article() || verb.before_comma);
        is_word && verb.marker().is_none() && english::is_inflected(&verb.word) && next.is_article()
    }

    pub fn is_verb(&self, token: &Token) -> bool {
        !token.is_quoted && self.lexicon.is_verb(&token.word)
    }

    /// Who acts, and the words from the verb on. An order such as `Go to the cave` is given to `you`.
    fn subjects<'t>(&self, words: &'t [Token<'t>]) -> Option<(Vec<Argument>, &'t [Token<'t>])> {
        let [first, second, ..] = words else { return None };
        let is_deed = |token: &Token| self.is_verb(token) || english::is_inflected(&token.word);
        if self.is_verb(first) && !self.names.contains(&first.word) && !is_deed(second) {
            let is_someone = !self.lexicon.kinds_called(&first.word).is_empty() || second.marker() == Some(Marker::And);
            let is_noun = self.names.contains(&second.word) || !self.lexicon.guesses(&second.word).is_empty();
            let is_function = second.marker().is_some() || PARTICLES.has(&second.word) || ADJECTIVES.has(&second.word);
            let is_count = starts_count(&words[1..]);
            let starts_object = is_function || is_noun || is_count || second.is_capitalised() || words.len() == 2;
            let has_own_verb = second.is_capitalised() && words[2..].iter().any(is_deed);
            let is_phrasal = PARTICLES.has(&second.word) && words.get(2).is_some_and(|third| third.marker().is_some());
            if second.is_article() || is_phrasal || (starts_object && !is_someone && !has_own_verb) {
                return Some((vec![Argument::new("you".to_owned())], words));
            }
        }
        let is_someone = self.names.contains(&first.word) || !self.lexicon.guesses(&first.word).is_empty();
        let is_finite = |token: &Token| self.is_verb(token) && english::is_inflected(&token.word);
        if second.is_article() && !is_someone && !first.before_comma && !words[2..].iter().any(is_finite) {
            return Some((vec![Argument::new("you".to_owned())], words));
        }
        let mut rest = &words[usize::from(first.word == "both")..];
        let mut subjects: Vec<Argument> = Vec::new();
        while let Some((name, tail)) = self.listed_subject(rest) {
            subjects.push(Argument::new(name));
            rest = tail;
        }
        let (name, rest) = self.subject(rest)?;
        subjects.push(Argument::new(name));
        for companion in &mut subjects[1..] {
            "with".clone_into(&mut companion.preposition);
        }
        Some((subjects, rest))
    }

    /// A subject that another follows, after `and` or a comma. Returns the words from that other on.
    fn listed_subject<'t>(&self, words: &'t [Token<'t>]) -> Option<(String, &'t [Token<'t>])> {
        let and = words.iter().position(|token| token.marker() == Some(Marker::And)).filter(|&at| at > 0)?;
        let start = usize::from(words[0].is_article());
        let is_noun = |token: &Token| {
            let is_known = self.names.contains(&token.word) || !self.lexicon.guesses(&token.word).is_empty();
            let is_described = token.is_capitalised() || token.is_article() || ADJECTIVES.has(&token.word);
            is_described || is_known && !self.is_verb(token)
        };
        let are_nouns = words[..and].iter().skip(start + 1).all(is_noun);
        let end = words[..and].iter().position(|token| token.before_comma).map_or(and, |comma| comma + 1);
        let rest = &words[if end == and { and + 1 } else { end }..];
        (are_nouns && end > start && rest.len() > 1).then(|| (joined(&words[start..end]), rest))
    }

    pub(super) fn subject<'t>(&self, words: &'t [Token<'t>]) -> Option<(String, &'t [Token<'t>])> {
        let has_article = words.len() > 2 && words[0].is_article();
        let words = &words[usize::from(has_article)..];
        let may_end = 1..words.len().min(MAX_NAME_WORDS + 1);
        let is_function = |token: &Token| token.is_article() || token.marker().is_some_and(|_| token.word != "of");
        let in_name = |at: usize| words[at].is_capitalised() || ADJECTIVES.has(&words[at - 1].word);
        let starts_predicate = |token: &Token| {
            let word = token.word.as_str();
            let is_helper = AUXILIARIES.has(word)
                || english::MODALS.has(word)
                || SURE.has(word)
                || HEDGES.has(word)
                || CONNECTIVES.has(word);
            is_helper || english::is_adverb(word) || english::is_inflected(word)
        };
        let reach = || may_end.clone().take_while(|&at| at == 1 || !is_function(&words[at - 1]));
        let lower = || reach().filter(|&at| !in_name(at));
        // In `Ann polish ring` the verb is unknown; in `The palace guard take key` it comes late.
        let may_be_long =
            |&at: &usize| has_article || (1..at).all(in_name) || self.names.contains(&joined(&words[..at]));
        let end = lower()
            .find(|&at| starts_predicate(&words[at]) || (self.is_verb(&words[at]) && may_be_long(&at)))
            .filter(|&at| may_be_long(&at) || self.is_verb(&words[at]) && !self.names.contains(&words[0].word))
            .or_else(|| reach().find(|&at| self.is_verb(&words[at]) && may_be_long(&at)))
            .or_else(|| lower().next())
            .or(may_end.clone().next())?;
        Some((joined(&words[..end]), &words[end..]))
    }

    /// One deed, and the words of the next one in the same sentence.
    fn predicate<'t>(
        &self,
        subjects: &[Argument],
        words: &'t [Token<'t>],
        setting: &[Argument],
    ) -> Option<(Clause, &'t [Token<'t>])> {
        let is_filler = |token: &&Token| CONNECTIVES.has(&token.word) || english::is_adverb(&token.word);
        let (fillers, words) = words.split_at(words.iter().take_while(is_filler).count());
        let manner = fillers.iter().filter(|token| !CONNECTIVES.has(&token.word)).map(|token| token.written);
        words.first()?;
        let words = &words[self.helpers(words)..];
        let is_passive = words.len() > 1 && AUXILIARIES.has(&words[0].word) && english::is_past(&words[1].word);
        let has_agent = is_passive && words.iter().any(|token| token.word == "by");
        let words = &words[usize::from(has_agent)..];
        let length = self.verb_length(words, is_passive && !has_agent);
        let verb = joined(&words[..length]);
        let verb = self.without_ing(&verb).unwrap_or(verb);

        let (words, tail) = self.split_off_next_deed(&words[length..]);
        let is_journey = self.lexicon.meanings(&verb).any(|verb| verb.is_journey());
        // What someone is, is no name of its own.
        let is_quality = |token: &&Token| english::COPULAS.has(&verb) && token.marker().is_none();
        let (quality, words) = words.split_at(words.iter().take_while(is_quality).count());
        let (mut objects, aside) = self.objects(words, is_journey);
        let told = quality.iter().map(|token| token.written).chain(manner).chain([aside.as_str()]);
        let aside = told.collect::<Vec<_>>().join(" ").trim().to_owned();
        self.part_receiver_from_gift(&verb, &mut objects);
        let verb = self.delivery(&verb, &mut objects).map_or(verb, str::to_owned);
        let mut arguments = vec![subjects[0].clone()];
        if let Some(agent) = objects.iter().position(|object| has_agent && object.preposition == "by") {
            arguments.insert(0, Argument::new(objects.remove(agent).name));
        }
        arguments.extend(objects.into_iter().chain(subjects[1..].iter().chain(setting).cloned()));
        Some((Clause { verb, arguments, is_call: false, aside }.in_active_voice(), tail))
    }

    /// How many words before a known verb leave its deed as it is: `must find`, `has taken`, `is walking`, `manages to open`.
    fn helpers(&self, words: &[Token]) -> usize {
        let is_plain = |token: &Token| self.is_verb(token) && !token.is_capitalised();
        match words {
            [helper, to, verb, ..] if BEFORE_TO.has(&helper.word) && to.word == "to" && is_plain(verb) => 2,
            [helper, verb, ..] if SURE.has(&helper.word) && is_plain(verb) => 1,
            [helper, verb, ..] if PERFECT.has(&helper.word) && is_plain(verb) && english::is_past(&verb.word) => {
                let is_adjective = ADJECTIVES.has(&verb.word) && words.get(2).is_some_and(|next| !next.is_article());
                usize::from(!is_adjective)
            }
            [helper, verb, ..] if BEFORE_ING.has(&helper.word) && self.is_gerund(verb) => 1,
            _ => 0,
        }
    }

    /// The lore's word for a verb such as `walking`.
    fn without_ing(&self, verb: &str) -> Option<String> {
        let stems = if self.lexicon.is_verb(verb) { Vec::new() } else { english::gerund_stems(verb) };
        stems.iter().find_map(|stem| self.lexicon.plain_form(stem)).map(str::to_owned)
    }

    /// The lore's verb for `takes the egg to the king`, which is no theft from him, and for `takes the egg to the castle`.
    fn delivery(&self, verb: &str, objects: &mut [Argument]) -> Option<&'static str> {
        let class = |object: &Argument| self.lexicon.guesses(&object.name).first().map(|guess| guess.class);
        let [load, end, ..] = objects else { return None };
        let plain = self.lexicon.plain_form(verb).filter(|plain| CARRYING.has(plain) && end.marker() == Marker::To)?;
        let is_mount =
            self.lexicon.guesses(&load.name).first().is_some_and(|it| self.lexicon.lore.is_a(it.kind, MOUNT));
        let meant = match (class(load), class(end)) {
            _ if plain == "take" && load.name.rsplit('-').next().is_some_and(|head| WAYS.has(head)) => {
                "by".clone_into(&mut load.preposition);
                "go"
            }
            (_, Some(Class::Place)) if plain == "take" && is_mount => "ride",
            (Some(Class::Thing), Some(Class::Place)) => "carry-to",
            (Some(Class::Thing) | None, Some(Class::Character)) if ["take", "carry"].contains(&plain) => "bring",
            _ => return None,
        };
        self.lexicon.is_verb(meant).then_some(meant)
    }

    /// `the dragon egg` is one name, except where the verb needs two: `gives the king gold`.
    fn part_receiver_from_gift(&self, verb: &str, objects: &mut Vec<Argument>) {
        let needs_two =
            |verb: &Verb| verb.roles.0.iter().filter(|role| !role.optional).count() > 2 && !verb.is_journey();
        let is_alone = objects.iter().skip(1).all(|object| object.marker() == Marker::In);
        if let Some((receiver, gift)) = objects.first().and_then(|object| object.name.rsplit_once('-'))
            && is_alone
            && self.lexicon.is_verb(verb)
            && self.lexicon.meanings(verb).all(needs_two)
            && self.lexicon.guesses(receiver).first().is_some_and(|guess| guess.class == Class::Character)
        {
            let parts = [receiver, gift].map(|name| Argument::new(name.to_owned()));
            objects.splice(..1, parts);
        }
    }

    /// A verb that is denied or only tried takes in the words that say so, and so becomes unknown.
    fn verb_length(&self, words: &[Token], is_passive: bool) -> usize {
        let is_at = |at: usize, test: &dyn Fn(&Token) -> bool| words.get(at).is_some_and(test);
        let known = (2..=words.len().min(3)).rfind(|&end| self.lexicon.is_verb(&joined(&words[..end])));
        let hedge = (0..2).find(|&at| is_at(at, &|token| HEDGES.has(&token.word)));
        let is_unknown = !self.is_verb(&words[0]);
        let length = match (hedge, known) {
            (Some(at), _) => at + 2,
            (None, Some(end)) => end,
            _ if english::MODALS.has(&words[0].word) || SURE.has(&words[0].word) => 2,
            _ if is_passive => 2,
            _ if is_unknown && is_at(1, &|token| token.word == "to") && is_at(2, &|token| self.is_verb(token)) => 3,
            _ if is_unknown && is_at(1, &|token| PARTICLES.has(&token.word)) => 2,
            _ => 1,
        };
        length.min(words.len())
    }

    /// Cuts `the dragon and takes the gold` before `takes`, and `the door and the king flees` before `the king`.
    fn split_off_next_deed<'t>(&self, words: &'t [Token<'t>]) -> (&'t [Token<'t>], &'t [Token<'t>]) {
        let is_link = |token: &Token| ["and", "then", "but"].contains(&token.word.as_str());
        let is_deed = |token: &Token| {
            let is_noun = self.names.contains(&token.word) || !self.lexicon.kinds_called(&token.word).is_empty();
            self.is_verb(token) && !token.is_capitalised() && !is_noun && !ADJECTIVES.has(&token.word)
        };
        for at in 0..words.len() {
            if SUBORDINATORS.has(&words[at].word) && !is_link(&words[at]) {
                break;
            } else if is_link(&words[at]) || (at > 0 && words[at - 1].before_comma) {
                let next = &words[at + words[at..].iter().take_while(|token| is_link(token)).count()..];
                let before_object =
                    |next: &[Token]| self.is_verb(&next[0]) && next.get(1).is_some_and(Token::is_article);
                // A noun after `the key and` would have an article too.
                let is_after_article = words[..at].iter().rev().take(2).any(Token::is_article);
                let is_bare_deed = |verb: &Token| {
                    let is_verb = self.is_verb(verb) && english::is_inflected(&verb.word) && !verb.is_capitalised();
                    is_verb
                        && is_after_article
                        && is_link(&words[at])
                        && !self.names.contains(&verb.word)
                        && next.get(1).is_none_or(|after| after.marker().is_some_and(|_| after.word != "of"))
                };
                let has_subject = || self.subject(next).is_some_and(|(_, rest)| is_deed(&rest[0]));
                if !next.is_empty()
                    && (is_deed(&next[0])
                        || is_bare_deed(&next[0])
                        || before_object(next)
                        || self.is_unknown_deed(next)
                        || has_subject())
                {
                    return (&words[..at], next);
                }
            }
        }
        (words, &[])
    }

    /// `takes the sword and the shield` is two deeds.
    fn one_for_each_object(&self, clause: Clause) -> Vec<Clause> {
        let is_listed = |argument: &&Argument| argument.marker() == Marker::And;
        let takes_two = self.lexicon.meanings(&clause.verb).all(|verb| verb.role(SECOND_OBJECT).is_some());
        let Some(second) = clause.arguments.iter().position(|argument| is_listed(&argument)) else {
            return vec![clause];
        };
        if takes_two || second < 2 || clause.arguments[second - 1].marker() != Marker::None {
            return vec![clause];
        }
        let end = second + clause.arguments[second..].iter().take_while(is_listed).count();
        let with_only = |object: &Argument| {
            let mut single = clause.clone();
            single.arguments.splice(second - 1..end, [Argument::new(object.name.clone())]);
            single
        };
        clause.arguments[second - 1..end].iter().map(with_only).collect()
    }
}
