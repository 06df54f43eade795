//! What one sentence adds to a plot.

use super::cast::{Cast, EntityId, Position};
use super::clauses::{Clause, NounAt, clauses};
use super::deed::{Action, Deed, Staging, known_verb};
use super::noun::{NounPhrase, is};
use super::pieces::{Form, Piece};
use crate::lore::{Class, Verb};
use crate::story::read::prose::vocabulary::ENGLISH;
use crate::story::read::prose::words::Word;
use crate::story::read::syntax::aside::without_brackets;
use std::collections::BTreeMap;
use std::ops::Range;

/// The most subjects, or objects in a list, that each get a plot point.
const MAX_LISTED: usize = 4;

type Pieces = Vec<(Piece, Range<usize>)>;

/// What is told of a sentence's events.
#[derive(Default)]
pub(super) struct Telling {
    /// Each with the words that it comes from.
    pub deeds: Vec<(Deed, Range<usize>)>,
    /// The words that are not played.
    pub unplayed: Vec<Range<usize>>,
    /// Those of the sentence, as they are written. A mark is empty.
    words: Vec<String>,
    /// Whether a clause says what someone is.
    pub describes: bool,
    pub doubts: Vec<String>,
}

/// Without what stands in brackets or is spoken, neither of which happens. Speech may go on from the sentence before.
pub(super) fn narrated(text: &str, is_quoted: &mut bool) -> String {
    let text = without_brackets(text).map_or(text.to_owned(), |(rest, _)| rest);
    let mut kept = String::new();
    for (index, piece) in text.split(['"', '“', '”']).enumerate() {
        *is_quoted ^= index > 0;
        let is_name = index > 0 && piece.split(' ').count() <= 3 && piece.ends_with(char::is_alphabetic);
        kept.push_str(if !*is_quoted || is_name { piece } else { "," });
    }
    kept
}

/// The names before a verb that only a character could be the subject of.
pub(super) fn actors(pieces: &Pieces, is_deed: impl Fn(&str) -> bool) -> impl Iterator<Item = &NounPhrase> {
    pieces.windows(2).filter_map(move |pair| match pair {
        [(Piece::Noun(noun), _), (Piece::Verb(verb), _)]
            if verb.is_finite() && !verb.is_passive && is_deed(&verb.word) =>
        {
            Some(noun)
        }
        _ => None,
    })
}

/// Makes one noun of "Orm, a wizard," and of "her brother, Col,".
fn join_appositions(pieces: &mut Pieces, cast: &Cast) {
    let mut at = 0;
    while at + 2 < pieces.len() {
        let is_closed = matches!(pieces.get(at + 3), None | Some((Piece::Comma | Piece::Stop | Piece::Relative, _)));
        let is_described_on = matches!(pieces.get(at + 3), Some((Piece::Preposition(_), _)));
        let is_fronted = at == 1 && matches!(pieces[0].0, Piece::Preposition(_) | Piece::Sequel);
        let joined = match &pieces[at..at + 3] {
            [(Piece::Noun(one), _), (Piece::Comma, _), (Piece::Noun(other), _)] => {
                let (named, common) = if one.name.is_empty() { (other, one) } else { (one, other) };
                let classes = cast.class_by_words(named).zip(cast.class_by_words(common));
                let is_alike = classes.is_none_or(|(one, other)| one == other) && !is("plot time", common.head());
                let is_pair = !named.name.is_empty()
                    && named.common.is_empty()
                    && common.name.is_empty()
                    && !common.common.is_empty();
                let is_sure = !is_fronted || classes.is_some() || cast.class_by_words(common) == Some(Class::Place);
                let is_set_off = is_closed || is_described_on && !one.name.is_empty() && !is_fronted;
                (is_pair && is_alike && is_sure && is_set_off && !common.is_plural).then(|| NounPhrase {
                    name: named.name.clone(),
                    owner: None,
                    ..common.clone()
                })
            }
            _ => None,
        };
        if let Some(joined) = joined {
            let is_subject = at == 0 || !matches!(pieces[at - 1].0, Piece::Verb(_) | Piece::Preposition(_));
            let is_before_verb = matches!(pieces.get(at + 3..at + 5), Some([(Piece::Comma, _), (Piece::Verb(_), _)]));
            let words = pieces[at].1.start..pieces[at + 2].1.end;
            pieces.splice(at..at + 3 + usize::from(is_subject && is_before_verb), [(Piece::Noun(joined), words)]);
        }
        at += 1;
    }
}

struct Reader<'r, 'a> {
    pieces: &'r Pieces,
    cast: &'r mut Cast<'a>,
    resolved: BTreeMap<NounAt, Vec<EntityId>>,
}

pub(super) fn tell(
    words: &[Word],
    mut pieces: Pieces,
    is_question: bool,
    cast: &mut Cast,
    staging: &mut Staging,
) -> Telling {
    join_appositions(&mut pieces, cast);
    let mut telling = Telling { words: words.iter().map(|it| it.written.clone()).collect(), ..Telling::default() };
    let mut reader = Reader { pieces: &pieces, cast, resolved: BTreeMap::new() };
    let clauses = clauses(&pieces);
    for (index, clause) in clauses.iter().enumerate().filter(|(_, clause)| !clause.is_lead_in) {
        let doubts = reader.cast.doubts.len();
        let is_description = clause.happens && reader.describe(clause);
        let mut deeds = Vec::new();
        let mut is_played = clause.happens && !is_question;
        for mut action in reader.actions(clause, is_description) {
            if index == 0 && clause.verb.form == Form::Gerund {
                reader.give_to_player(&mut action);
            }
            if clause.happens && !is_question {
                is_played &= staging.play(&action, reader.cast, &mut deeds);
            }
        }
        if deeds.is_empty() {
            reader.cast.doubts.truncate(doubts);
        }
        telling.describes |= is_description;
        if !is_played && !is_description {
            telling.unplayed.push(clause.words.clone());
        }
        telling.deeds.extend(deeds.into_iter().map(|deed| (deed, clause.words.clone())));
    }
    if !clauses.is_empty() {
        telling.unplayed.extend(reader.strays(&clauses));
    }
    telling.doubts = std::mem::take(&mut reader.cast.doubts);
    telling.doubts.dedup();
    telling
}

impl Telling {
    /// The words that are not played, in as few runs as leave out those that are.
    pub fn unplayed_runs(&self) -> Vec<String> {
        let mut spans = self.unplayed.clone();
        spans.sort_by_key(|span| span.start);
        let mut runs: Vec<Range<usize>> = Vec::new();
        for span in spans {
            let is_parted =
                |run: &Range<usize>| self.deeds.iter().any(|(_, words)| (run.end..span.start).contains(&words.start));
            match runs.last_mut().filter(|run| !is_parted(run)) {
                Some(run) => run.end = run.end.max(span.end),
                None => runs.push(span),
            }
        }
        let written = |run: Range<usize>| self.words[run].join(" ").replace("  ", ", ");
        runs.into_iter().map(written).collect()
    }
}

impl<'r> Reader<'r, '_> {
    fn phrase(&self, at: NounAt) -> Option<&'r NounPhrase> {
        if let Piece::Noun(noun) = &self.pieces[at].0 { Some(noun) } else { None }
    }

    fn resolve(&mut self, at: NounAt, position: Position, others: &[EntityId]) -> Vec<EntityId> {
        if let (false, Some(phrase)) = (self.resolved.contains_key(&at), self.phrase(at)) {
            self.resolved.insert(at, self.cast.resolve(phrase, position, others));
        }
        self.resolved.get(&at).cloned().unwrap_or_default()
    }

    /// Takes in a clause such as "Nessa is a ferryman's daughter". False if it is none.
    fn describe(&mut self, clause: &Clause) -> bool {
        let object = clause.objects.iter().find(|(preposition, _)| preposition.is_empty());
        let (true, &[subject], Some(&(_, object))) = (clause.verb.is_copula(), &clause.subjects[..], object) else {
            return false;
        };
        let is_kind = |it: &&NounPhrase| it.name.is_empty() && self.cast.class_by_words(it).is_some();
        let Some(description) = self.phrase(object).filter(is_kind) else { return false };
        let [entity] = self.resolve(subject, Position::Subject, &[])[..] else { return false };
        self.cast.describe(entity, description);
        self.resolved.insert(object, vec![entity]);
        clause.verb.word.len() <= "were".len()
    }

    /// The nouns that belong to no clause, and do not just say when.
    fn strays(&self, clauses: &[Clause]) -> Vec<Range<usize>> {
        let is_in =
            |at: NounAt, it: &Clause| it.subjects.contains(&at) || it.objects.iter().any(|&(_, object)| object == at);
        let is_stray = |&at: &NounAt| {
            let is_named = |it: &NounPhrase| it.pronoun.is_none() && !ENGLISH.has_noun("plot time", it.head());
            self.phrase(at).is_some_and(is_named) && !clauses.iter().any(|clause| is_in(at, clause))
        };
        (0..self.pieces.len()).filter(is_stray).map(|at| self.pieces[at].1.clone()).collect()
    }

    /// In a guide to a game, "upon defeating the spider, Dunstan offers a bell" tells what the player does.
    fn give_to_player(&mut self, action: &mut Action) {
        let player = self.cast.has_player().then(|| self.cast.player()).flatten();
        if let (Some(player), &[other]) = (player, &action.subjects[..])
            && other != player
        {
            let other = &self.cast.entities[other].label;
            self.cast
                .doubts
                .push(format!("`{}` is read as the player's deed, but could be that of {other}", action.verb.word));
            action.subjects = vec![player];
        }
    }

    /// One for each object of a list.
    fn actions(&mut self, clause: &Clause, is_description: bool) -> Vec<Action> {
        let mut subjects = Vec::new();
        for &at in clause.subjects.iter().take(MAX_LISTED) {
            subjects.extend(self.resolve(at, Position::Subject, &subjects.clone()));
        }
        if clause.subjects.is_empty() && clause.verb.form == Form::Plain {
            // An order is given to the player.
            let you = NounPhrase { pronoun: Some("you".to_owned()), ..NounPhrase::default() };
            subjects = self.cast.resolve(&you, Position::Subject, &[]);
        }
        self.cast.note_party(&subjects);
        let lexicon = self.cast.lexicon;
        let is_journey = known_verb(&clause.verb.word, lexicon)
            .is_some_and(|it| lexicon.meanings(it).next().is_some_and(Verb::is_journey));
        let mut action = Action { verb: clause.verb.clone(), subjects, objects: Vec::new() };
        // The other objects of a list, each with the index of the first.
        let mut listed = Vec::new();
        for (preposition, at) in &clause.objects {
            let is_place = ["in", "at", "into", "inside"].contains(&&**preposition)
                || is_journey && ["to", "from"].contains(&&**preposition);
            let others: Vec<EntityId> =
                action.subjects.iter().copied().chain(action.objects.iter().filter_map(|&(_, it)| it)).collect();
            let entity =
                self.resolve(*at, if is_place { Position::Place } else { Position::Object }, &others).first().copied();
            match action.objects.len().checked_sub(1).filter(|_| preposition == "and" && !is_description) {
                Some(first) => listed.push((first, entity)),
                None => action.objects.push((preposition.clone(), entity)),
            }
        }
        listed.retain(|&(first, _)| action.objects[first].0.is_empty());
        let mut actions = vec![action.clone(); 1 + listed.len().min(MAX_LISTED)];
        for (action, (first, entity)) in actions[1..].iter_mut().zip(listed) {
            action.objects[first].1 = entity;
        }
        if clause.verb.is_passive {
            let patients = action.subjects.iter().skip(1);
            actions.extend(patients.map(|&patient| Action { subjects: vec![patient], ..action.clone() }));
        }
        actions
    }
}
