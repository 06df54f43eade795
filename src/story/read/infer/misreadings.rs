//! What a sentence may say that no plot point can: a condition, an alternative, a second deed in a side clause.

use crate::base::diagnostic::Diagnostic;
use crate::story::read::draft::{Draft, DraftPoint};
use crate::story::read::english::{self, Words};
use crate::story::read::lexicon::Lexicon;
use crate::story::read::syntax::markup::{after_bullet, after_number};
use crate::story::read::syntax::tokens::{self, Token};

const CONDITIONS: Words = Words("if unless provided whenever");
const ALTERNATIVES: Words = Words("either or otherwise");
/// What follows one of these happens too, as opposed to a reason or a purpose.
const SEQUELS: Words = Words("who whom which where when while until so before after");
/// No name is one of these, or starts with one.
const FUNCTION_WORDS: Words = Words(
    "the and or but nor if then when while because although though unless whether not is are was were has have had",
);

pub(crate) fn report(draft: &Draft, lexicon: &Lexicon, notes: &mut Vec<Diagnostic>) {
    for point in &draft.points {
        let is_declared = |name: &str| draft.declarations.iter().any(|fact| fact.subject == name);
        let of_sentence = (!point.clause.is_call).then(|| branching(point)).flatten();
        notes.extend(
            of_sentence.or_else(|| false_name(point, &is_declared, lexicon)).or_else(|| untold_deed(point, lexicon)),
        );
    }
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
        if !(is_number || is_function_word || is_deed) || is_declared(name) {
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

fn untold_deed(point: &DraftPoint, lexicon: &Lexicon) -> Option<Diagnostic> {
    let words: Vec<&str> = point.clause.aside.split(' ').skip_while(|word| !SEQUELS.has(word)).collect();
    let has_effects =
        |word: &&&str| english::is_inflected(word) && lexicon.meanings(word).any(|verb| !verb.effects.is_empty());
    let verb = words.iter().find(has_effects)?;
    let message = format!("`{}` is only told, and does not happen in play", words.join(" "));
    Some(point.source.guess(message, "give it a sentence of its own, or make it narration with `>`").about(verb))
}
