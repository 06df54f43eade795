//! Reading a line of plot points or facts, in whichever notation it uses.

use super::{DraftPoint, MAX_SENTENCE, Reader};
use crate::base::diagnostic::Diagnostic;
use crate::lore::{Effect, Verb};
use crate::story::read::english::{FLOORS, WALLS};
use crate::story::read::siting::Stated;
use crate::story::read::source::Source;
use crate::story::read::syntax::clause::{self, Argument, Call, Clause, Marker};
use crate::story::read::syntax::declaration::Declaration;
use crate::story::read::syntax::dialogue::{Voice, Written};
use crate::story::read::syntax::markup::{self, after_number};

const MAX_ARGUMENTS: usize = 12;
const MAX_NAME: usize = 80;
const EXAMPLE: &str = "write a plot point as `1. Take (hero, key, cave)` or `1) Hero take key in cave`";

impl<'a> Reader<'a, '_> {
    pub(super) fn add_statement(&mut self, source: Source<'a>, text: &str, is_item: bool) {
        let before_bracket = text.split('(').next().unwrap_or(text);
        let is_sentence = before_bracket.split_whitespace().count() > 2
            && !self.grammar.lexicon.is_verb(&clause::normalised(before_bracket));
        if self.add_with_asides(source, text, is_item) {
            // It was a sentence with words in brackets or after a dash.
        } else if text.contains(['[', ']', '{', '}']) {
            self.notes.push(source.error("only round brackets can stand in a plot point or a fact", EXAMPLE));
        } else if let Some(step) = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'))
            && let [verb, arguments @ ..] = &step.split_whitespace().collect::<Vec<_>>()[..]
            && !arguments.is_empty()
            && !step.contains(['(', ')', ','])
            && (is_item || self.grammar.lexicon.is_verb(&verb.to_lowercase()))
        {
            // A planner prints its steps as `(take hero key cave)`.
            let arguments = arguments.iter().map(|&name| name.to_owned()).collect();
            self.add_call(source, &Call { name: verb.to_lowercase(), arguments }, false);
        } else if !text.contains(['(', ')']) {
            self.add_sentences(source, text, is_item);
        } else if is_sentence && text.trim_end_matches('.').ends_with(')') && before_bracket.len() < text.len() {
            self.add_sentences(source, before_bracket, is_item);
            self.add_aside(source, text[before_bracket.len()..].trim_matches(['(', ')', '.']));
        } else {
            match clause::calls(text) {
                Ok((calls, remark)) => {
                    let is_numbered = after_number(&markup::narrowed(source.text.trim_start())).is_some();
                    let among_facts = !is_numbered && (calls.len() > 1 || self.is_list && !is_item);
                    for call in &calls {
                        self.add_call(source, call, among_facts);
                    }
                    self.add_remark(source, remark);
                }
                Err(problem) => self.notes.push(source.error(problem, EXAMPLE)),
            }
        }
    }

    pub(super) fn add_remark(&mut self, source: Source<'a>, remark: &str) {
        if !remark.is_empty() {
            let text = crate::lore::template::capitalised(remark);
            self.add_dialogue(source, Written::new(Voice::Narrator, text, 0));
        }
    }

    pub(super) fn add_sentences(&mut self, source: Source<'a>, text: &str, is_item: bool) {
        let lexicon = self.grammar.lexicon;
        if text.len() > MAX_SENTENCE {
            let fix = "split it into several, or start the line with `>` if it is narration";
            return self.notes.push(source.error("this line is too long to be a plot point", fix));
        } else if let Some((verb, rest)) = text.split_once(' ')
            && rest.contains(',')
            && rest.split(',').all(|name| name.split_whitespace().count() == 1)
            && lexicon.is_verb(&verb.trim_end_matches(':').to_lowercase())
        {
            let fix = format!("write `{} ({rest})`", verb.trim_end_matches(':'));
            return self.notes.push(source.error("the arguments have no brackets", fix));
        }
        let is_sure = is_item || !self.is_list;
        let fits = |clauses: &Vec<Clause>| is_sure || clauses.iter().all(|clause| lexicon.is_verb(&clause.verb));
        let Some(clauses) = self.grammar.clauses(text).filter(fits) else {
            let fix = format!("{EXAMPLE}, narration as `> text`, and a comment as `# text`");
            return self.notes.push(source.error("this line is not a plot point, a fact or dialogue", fix));
        };
        for clause in clauses {
            self.add_point(source, clause);
        }
    }

    pub(super) fn add_call(&mut self, source: Source<'a>, call: &Call, among_facts: bool) {
        self.calls += 1;
        if self.is_overfull() {
            return;
        } else if let Some(siting) = Stated::read(source, call).filter(|_| !self.grammar.lexicon.is_verb(&call.name)) {
            match too_long(source, &call.arguments) {
                Some(mistake) => self.notes.push(mistake),
                None => self.draft.sitings.push(siting),
            }
            return;
        } else if self.add_premise(source, call, among_facts) {
            return;
        }
        match Declaration::read(source, call, among_facts, self.grammar.lexicon) {
            None => self.add_point(source, Clause::from_call(call)),
            Some(Err(note)) => self.notes.push(note),
            Some(Ok(fact)) => match too_long(source, [&fact.subject, &fact.object]) {
                Some(mistake) => self.notes.push(mistake),
                None => self.draft.declarations.push(fact),
            },
        }
    }

    fn add_point(&mut self, source: Source<'a>, mut clause: Clause) {
        let moves_things =
            |verb: &Verb| verb.effects.iter().any(|it| matches!(it, Effect::Drops(_) | Effect::Gets(..)));
        let is_surface = |it: &Argument| {
            matches!(it.marker(), Marker::On | Marker::From | Marker::To)
                && (FLOORS.has(&it.name) || WALLS.has(&it.name))
        };
        let surface = clause.arguments.iter().position(is_surface).filter(|&at| at > 1);
        if let Some(at) = surface.filter(|_| self.grammar.lexicon.meanings(&clause.verb).any(moves_things)) {
            let Argument { name, preposition, .. } = clause.arguments.remove(at);
            clause.aside = format!("{preposition} the {name} {}", clause.aside).trim_end().to_owned();
        }
        let names = clause.arguments.iter().map(|argument| &argument.name).chain([&clause.verb]);
        if clause.arguments.len() > MAX_ARGUMENTS {
            let fix = "split it into several, or start the line with `>` if it is narration";
            self.notes.push(source.error(format!("this plot point has more than {MAX_ARGUMENTS} arguments"), fix));
        } else if let Some(mistake) = too_long(source, names) {
            self.notes.push(mistake);
        } else {
            self.place_point(DraftPoint::new(source, clause));
        }
    }
}

fn too_long<'a>(source: Source, names: impl IntoIterator<Item = &'a String>) -> Option<Diagnostic> {
    let found = names.into_iter().any(|name| name.chars().count() > MAX_NAME);
    found.then(|| source.error(format!("a name is longer than {MAX_NAME} letters"), "shorten it"))
}
