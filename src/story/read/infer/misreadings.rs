//! What a sentence may say that no plot point can: a condition, an alternative, a second deed in a side clause.

use crate::base::diagnostic::Diagnostic;
use crate::story::read::draft::{Draft, DraftPoint};
use crate::story::read::english::{self, Words};
use crate::story::read::lexicon::Lexicon;
use crate::story::read::syntax::clause::Marker;
use crate::story::read::syntax::markup::{after_bullet, after_number};
use crate::story::read::syntax::tokens::{self, Token};
use std::collections::BTreeSet;

const CONDITIONS: Words = Words("if unless provided whenever");
const ALTERNATIVES: Words = Words("either or otherwise");
/// What follows one of these happens too, as opposed to a reason or a purpose.
const SEQUELS: Words = Words("who whom which where when while until so before after");
/// No name is one of these, or starts with one.
const FUNCTION_WORDS: Words = Words(
    "the and or but nor if then when while because although though unless whether not is are was were has have had",
);
/// These stand for no one in particular.
const QUANTIFIERS: Words =
    Words("nobody no-one none everyone everybody someone somebody anyone all both each nothing everything something");
/// With one of these verbs, a noun may be the deed itself: `takes a nap`, `sets fire`.
const LIGHT_VERBS: Words = Words("take make pay give get set catch lose");
const FIGURES: Words = Words(
    "friends fire peace revenge refuge shelter aim care place part sight control command charge turns amends haste \
     hope heart chase birth way advantage courage consciousness sure ready rid lost",
);

/// False if a line cannot be read, so that whatever were inferred from it would mislead.
pub(crate) fn report(draft: &Draft, lexicon: &Lexicon, notes: &mut Vec<Diagnostic>) -> bool {
    let declared: BTreeSet<&str> = draft.declarations.iter().map(|fact| fact.subject.as_str()).collect();
    let is_declared = |name: &str| declared.contains(name);
    let mut is_readable = true;
    for point in &draft.points {
        let is_sentence = !point.clause.is_call;
        let found = is_sentence.then(|| branching(point)).flatten();
        let found = found.or_else(|| false_name(point, &is_declared, lexicon));
        let found = found.or_else(|| is_sentence.then(|| false_deed(point, &is_declared, lexicon))?);
        let found = found.or_else(|| untold_deed(point, lexicon));
        is_readable &= found.as_ref().is_none_or(|note| !note.is_error);
        notes.extend(found);
    }
    is_readable
}

fn branching(point: &DraftPoint) -> Option<Diagnostic> {
    let line = point.source.text.trim();
    let line = after_number(line).or(after_bullet(line)).unwrap_or(line);
    let words: Vec<Token> =
        tokens::sentences(line.split(['#', '(']).next().unwrap_or(line)).into_iter().flatten().collect();
    let is_told = |word: &str| point.clause.aside.split(' ').skip(1).any(|told| told == word);
    let find = |list: Words| words.iter().find(|it| !it.is_quoted && list.has(&it.word) && !is_told(it.written));
    // In `asks the king if he knows`, it is no condition.
    let is_question = point.clause.verb.starts_with("ask") && words.first().is_some_and(|it| !CONDITIONS.has(&it.word));
    let (word, message, fix) = match (find(CONDITIONS).filter(|_| !is_question), find(ALTERNATIVES)) {
        (Some(word), _) => (
            word,
            "a sentence cannot have a condition",
            "write the deed alone, and indent a line such as `If: spared` under it",
        ),
        (_, Some(word)) => (
            word,
            "a sentence cannot offer a choice",
            "write an answer such as `? Take the axe.` for each, and indent its deed under it",
        ),
        _ => return None,
    };
    Some(point.source.error(message, fix).about(&word.word))
}

fn false_name(point: &DraftPoint, is_declared: &dyn Fn(&str) -> bool, lexicon: &Lexicon) -> Option<Diagnostic> {
    let is_sentence = !point.clause.is_call;
    for name in point.clause.arguments.iter().map(|argument| argument.name.as_str()) {
        let first = name.split('-').next().unwrap_or(name);
        let is_number =
            name.bytes().all(|byte| byte.is_ascii_digit()) || is_sentence && english::number(name).is_some();
        let is_function_word = FUNCTION_WORDS.has(name) || is_sentence && FUNCTION_WORDS.has(first) && first != "the";
        let is_deed =
            is_sentence && lexicon.is_verb(name) && lexicon.guesses(name).is_empty() && english::is_inflected(name);
        if is_sentence && QUANTIFIERS.has(name) && !is_declared(name) {
            let message = format!("`{name}` is read as a name of its own, but could stand for others, or for none");
            return Some(
                point.source.guess(message, "write who or what is meant, or make it narration with `>`").about(name),
            );
        } else if !(is_number || is_function_word || is_deed) || is_declared(name) {
            continue;
        }
        let fix = format!(
            "write the line as a call such as `Take (who, what, where)`, or add `Thing ({name})` if it is a name"
        );
        return Some(match is_deed {
            true => point.source.guess(format!("`{name}` is read as a name, but could be a verb"), fix).about(name),
            false => point.source.error(format!("`{first}` cannot be a name"), fix).about(first),
        });
    }
    None
}

/// A sentence whose verb is none, or does not say what is done.
fn false_deed(point: &DraftPoint, is_declared: &dyn Fn(&str) -> bool, lexicon: &Lexicon) -> Option<Diagnostic> {
    let DraftPoint { source, clause, .. } = point;
    let verb = clause.verb.as_str();
    let is_function_word = english::ARTICLES.has(verb) || Marker::of(verb).is_some() || verb.parse::<u32>().is_ok();
    if is_function_word && !lexicon.is_verb(verb) {
        let fix = "write who does what, as in `Ann takes the key`, or make it narration with `>`";
        return Some(source.error("no verb is found in this sentence", fix).about(verb));
    } else if english::COPULAS.has(verb) {
        let message = "this is read as a scene, but could be a description";
        return Some(
            source.guess(message, "write a fact such as `At (key, well)`, or make it narration with `>`").about(verb),
        );
    }
    let object = clause.arguments.get(1).filter(|it| it.preposition.is_empty() && !is_declared(&it.name))?;
    let name = object.name.as_str();
    let is_deed = FIGURES.has(name) || lexicon.is_verb(name) && lexicon.guesses(name).is_empty();
    let is_light = lexicon.plain_form(verb).is_some_and(|plain| LIGHT_VERBS.has(plain));
    let is_definite = source.text.contains(&format!("the {name}"));
    let message = format!("`{name}` is read as a name, but `{verb} {name}` could be a figure of speech");
    let fix = format!("use one verb from `storyworld verbs`, or write `the {name}` if it is a name");
    (is_light && is_deed && !is_definite).then(|| source.guess(message, fix).about(name))
}

fn untold_deed(point: &DraftPoint, lexicon: &Lexicon) -> Option<Diagnostic> {
    let has_effects = |form: &str| lexicon.meanings(form).any(|verb| !verb.effects.is_empty());
    let is_deed = |word: &&&str| {
        english::is_inflected(word) && has_effects(word) || english::gerund_stems(word).iter().any(|it| has_effects(it))
    };
    let aside: Vec<&str> = point.clause.aside.split(' ').collect();
    let sequel = aside.iter().position(|word| SEQUELS.has(word)).unwrap_or(aside.len());
    // `sees Bob steal the gem` has no word that brings the deed in.
    let is_bare = has_effects(aside[0]) || is_deed(&&aside[0]);
    let words = if is_bare { &aside[..] } else { &aside[sequel..] };
    let verb = if is_bare { &aside[0] } else { words.iter().find(is_deed)? };
    let message = format!("`{}` is only told, and does not happen in play", words.join(" "));
    Some(point.source.guess(message, "give it a sentence of its own, or make it narration with `>`").about(verb))
}
