//! Inferring the class and kind of every noun.

use super::binding::{Binding, Slot};
use super::label;
use crate::base::diagnostic::Diagnostic;
use crate::lore::{ANIMAL, Class, FIXTURE};
use crate::story::read::draft::Draft;
use crate::story::read::lexicon::Lexicon;
use crate::story::read::source::Source;
use crate::story::read::syntax::clause::{Clause, Marker};
use crate::story::read::syntax::declaration::{Declaration, Predicate};
use crate::story::{Noun, NounId};
use std::collections::{BTreeMap, BTreeSet};

/// What a name and its grammar say for a class. The strongest of these is the noun's prior.
const CALLED_EVIL: i32 = 30;
const HEAD_OF_TYPE: i32 = 90;
const HEAD_OF_NAME: i32 = 40;
const OTHER_WORD: i32 = 15;
const ANIMAL_AS_THING: i32 = 20;
const FIXTURE_AFTER_IN: i32 = 150;
const PLACE_AFTER_IN: i32 = 30;

/// What each part that a noun plays says for a class. These are added up.
const REQUIRED_ROLE_VOTE: i32 = 45;
const OPTIONAL_ROLE_VOTE: i32 = 10;
const SITE_VOTE: i32 = 25;
const FIRST_ARGUMENT_VOTE: i32 = 15;
const MAX_VOTES: i32 = 60;

/// A story's nouns.
pub(crate) struct Cast {
    pub nouns: Vec<Noun>,
    ids: BTreeMap<String, NounId>,
    /// Whether a fact gave each noun's class.
    declared: Vec<bool>,
    queried: BTreeSet<NounId>,
}

/// What is known of a noun so far.
struct Clues<'a> {
    name: &'a str,
    first_seen: Source<'a>,
    declared: Option<(Class, Source<'a>)>,
    typed: Option<&'a Declaration<'a>>,
    /// Whether a fact puts it at a place.
    is_located: bool,
    /// The weight for each class from its name and grammar, and from the roles that it fills.
    prior: [i32; 3],
    votes: [i32; 3],
}

impl Clues<'_> {
    fn weight(&self, class: Class) -> i32 {
        self.prior[class as usize] + self.votes[class as usize].min(MAX_VOTES)
    }

    fn class(&self) -> Class {
        let likeliest =
            [Class::Place, Class::Character, Class::Thing].into_iter().max_by_key(|&class| self.weight(class));
        self.declared.map(|(class, _)| class).or(likeliest).unwrap_or(Class::Thing)
    }

    fn fit(&self, class: Class, is_last: bool) -> Option<i32> {
        let [character, thing, place] = self.prior;
        let plainly_the_site = is_last && place > 0 && character + thing == 0;
        match self.declared {
            Some((declared, _)) => (declared == class).then_some(0),
            None if self.is_located && place == 0 && class == Class::Place => None,
            None if plainly_the_site && class != Class::Place => None,
            None => Some(self.weight(class) - self.weight(self.class())),
        }
    }
}

#[derive(Default)]
struct Inference<'a> {
    clues: Vec<Clues<'a>>,
    ids: BTreeMap<String, NounId>,
}

impl<'a> Inference<'a> {
    fn of(&mut self, name: &'a str, first_seen: Source<'a>) -> &mut Clues<'a> {
        let id = *self.ids.entry(name.to_owned()).or_insert(NounId(self.clues.len()));
        if id.0 == self.clues.len() {
            self.clues.push(Clues {
                name,
                first_seen,
                declared: None,
                typed: None,
                is_located: false,
                prior: [0; 3],
                votes: [0; 3],
            });
        }
        &mut self.clues[id.0]
    }

    fn declare(&mut self, name: &'a str, class: Class, source: Source<'a>, notes: &mut Vec<Diagnostic>) {
        let (earlier, at) = *self.of(name, source).declared.get_or_insert((class, source));
        if earlier != class {
            let message = format!("`{name}` is a {class} here, but a {earlier} on line {}", at.line);
            notes.push(source.error(message, "give the two different names").about(name));
        }
    }

    fn note_facts(&mut self, draft: &'a Draft, notes: &mut Vec<Diagnostic>) {
        for fact in &draft.declarations {
            let (subject, object) = match fact.predicate {
                Predicate::Hero | Predicate::Character => (Some(Class::Character), None),
                Predicate::Thing => (Some(Class::Thing), None),
                Predicate::Place => (Some(Class::Place), None),
                Predicate::At | Predicate::In => (None, Some(Class::Place)),
                Predicate::Has => (Some(Class::Character), Some(Class::Thing)),
                Predicate::Evil | Predicate::Type | Predicate::Name | Predicate::Mention => (None, None),
            };
            let clues = self.of(&fact.subject, fact.source);
            match fact.predicate {
                Predicate::Type => clues.typed = Some(fact),
                Predicate::At => clues.is_located = true,
                Predicate::Evil => clues.prior[Class::Character as usize] = CALLED_EVIL,
                _ => {}
            }
            for (name, class) in [(&fact.subject, subject), (&fact.object, object)] {
                if let Some(class) = class {
                    self.declare(name, class, fact.source, notes);
                }
            }
        }
    }

    fn note_names_and_grammar(&mut self, draft: &Draft, lexicon: &Lexicon) {
        for clues in &mut self.clues {
            let typed = clues.typed.map(|fact| lexicon.guesses(&fact.object)).filter(|guesses| !guesses.is_empty());
            let head = if typed.is_some() { HEAD_OF_TYPE } else { HEAD_OF_NAME };
            for guess in typed.unwrap_or_else(|| lexicon.guesses(clues.name)) {
                let prior = &mut clues.prior[guess.class as usize];
                *prior = (*prior).max(if guess.from_head { head } else { OTHER_WORD });
                if guess.from_head && lexicon.lore.is_a(guess.kind, ANIMAL) {
                    let prior = &mut clues.prior[Class::Thing as usize];
                    *prior = (*prior).max(ANIMAL_AS_THING);
                }
            }
        }
        let marked = |marker: Marker| -> BTreeSet<&str> {
            draft
                .arguments()
                .filter(|argument| argument.marker() == marker)
                .map(|argument| argument.name.as_str())
                .collect()
        };
        let destinations = marked(Marker::To);
        for name in marked(Marker::In) {
            // `in the chest` names no place, unless someone goes there.
            let is_fixture =
                lexicon.guesses(name).iter().map(|guess| lexicon.lore.is_a(guess.kind, FIXTURE)).min() == Some(true);
            let (class, weight) = if is_fixture && !destinations.contains(name) {
                (Class::Thing, FIXTURE_AFTER_IN)
            } else {
                (Class::Place, PLACE_AFTER_IN)
            };
            let prior = &mut self.clues[self.ids[name].0].prior[class as usize];
            *prior = (*prior).max(weight);
        }
    }

    /// A name that ends a journey and several other calls is a place, even if it sounds like a thing: `death-star`.
    fn note_settings(&mut self, draft: &Draft, lexicon: &Lexicon) {
        let mut endings: BTreeMap<&str, Vec<&Clause>> = BTreeMap::new();
        for clause in draft.points.iter().map(|point| &point.clause).filter(|clause| clause.is_call) {
            if let [_, .., last] = &clause.arguments[..] {
                endings.entry(&last.name).or_default().push(clause);
            }
        }
        let is_journey = |clause: &&Clause| {
            lexicon.is_verb(&clause.verb) && lexicon.meanings(&clause.verb).all(|verb| verb.is_journey())
        };
        for (name, _) in endings.iter().filter(|(_, clauses)| clauses.len() > 2 && clauses.iter().any(is_journey)) {
            let [_, thing, place] = &mut self.clues[self.ids[*name].0].prior;
            *place = (*place).max(std::mem::take(thing));
        }
    }

    /// Binds every plot point by what is known, and lets each role vote on its argument's class.
    fn vote(&mut self, draft: &Draft, lexicon: &Lexicon) {
        let mut votes = vec![[0; 3]; self.clues.len()];
        for clause in draft.points.iter().map(|point| &point.clause) {
            let id = |at: usize| self.ids[&clause.arguments[at].name].0;
            let fit = |at: usize, class| self.clues[id(at)].fit(class, at + 1 == clause.arguments.len());
            let binding = Binding::best(clause, lexicon, &fit);
            for (at, &slot) in binding.slots.iter().enumerate() {
                let (class, weight) = match binding.role(slot) {
                    Some(role) => (
                        lexicon.lore.class_taken_by(role),
                        if role.optional { OPTIONAL_ROLE_VOTE } else { REQUIRED_ROLE_VOTE },
                    ),
                    None => ((slot == Slot::Site).then_some(Class::Place), SITE_VOTE),
                };
                if let Some(class) = class {
                    votes[id(at)][class as usize] += if at == 0 { weight + FIRST_ARGUMENT_VOTE } else { weight };
                }
            }
        }
        for (clues, votes) in self.clues.iter_mut().zip(votes) {
            clues.votes = votes;
        }
    }
}

impl Cast {
    pub fn infer(draft: &Draft, lexicon: &Lexicon, notes: &mut Vec<Diagnostic>) -> Self {
        let mut inference = Inference::default();
        for point in &draft.points {
            for argument in &point.clause.arguments {
                inference.of(&argument.name, point.source);
            }
        }
        inference.note_facts(draft, notes);
        inference.note_names_and_grammar(draft, lexicon);
        inference.note_settings(draft, lexicon);
        for _ in 0..2 {
            inference.vote(draft, lexicon);
        }

        let mut queried = BTreeSet::new();
        let noun = |clues: &Clues| {
            let name = clues.name.to_owned();
            let class = clues.class();
            let typed = clues.typed.filter(|_| class == Class::Place).map(|fact| fact.object.clone());
            let (kind, query) = kind(clues, lexicon);
            if let Some(query) = query {
                notes.push(query);
                queried.insert(inference.ids[&name]);
            }
            Noun { name, label: String::new(), class, kind: kind.to_owned(), typed, evil: false }
        };
        let mut nouns: Vec<Noun> = inference.clues.iter().map(noun).collect();
        label::assign(&mut nouns, lexicon);
        for fact in &draft.declarations {
            let noun = &mut nouns[inference.ids[&fact.subject].0];
            match fact.predicate {
                Predicate::Evil => noun.evil = true,
                Predicate::Name => noun.label.clone_from(&fact.object),
                _ => {}
            }
        }
        let declared = inference.clues.iter().map(|clues| clues.declared.is_some()).collect();
        Self { nouns, ids: inference.ids, declared, queried }
    }

    pub fn id(&self, name: &str) -> Option<NounId> {
        self.ids.get(name).copied()
    }

    pub fn noun(&self, id: NounId) -> &Noun {
        &self.nouns[id.0]
    }

    /// Whether a character has this for a name, or for a word of one.
    pub fn has_speaker(&self, name: &str) -> bool {
        self.of_class(Class::Character).any(|(_, noun)| crate::base::text::words(&noun.name).contains(&name))
    }

    /// Whether a warning has said that a noun's kind is not known.
    pub fn is_queried(&self, id: NounId) -> bool {
        self.queried.contains(&id)
    }

    pub fn is_character(&self, id: NounId) -> bool {
        self.noun(id).class == Class::Character
    }

    pub fn is_declared(&self, id: NounId) -> bool {
        self.declared[id.0]
    }

    pub fn of_class(&self, class: Class) -> impl Iterator<Item = (NounId, &Noun)> {
        self.nouns.iter().enumerate().filter(move |(_, noun)| noun.class == class).map(|(id, noun)| (NounId(id), noun))
    }

    /// Adds a second noun that looks and is called the same.
    pub fn add_twin(&mut self, of: NounId) -> NounId {
        let twin = NounId(self.nouns.len());
        let mut name = format!("{}-{}", self.noun(of).name, twin.0);
        while self.ids.contains_key(&name) {
            name.push('a');
        }
        self.ids.insert(name.clone(), twin);
        self.nouns.push(Noun { name, ..self.noun(of).clone() });
        self.declared.push(true);
        twin
    }

    /// Adds a place for a story that names none.
    pub fn add_place(&mut self) -> NounId {
        let name = "somewhere".into();
        let label = "the meadow".into();
        let kind = Class::Place.generic_kind().into();
        self.nouns.push(Noun { name, label, class: Class::Place, kind, typed: None, evil: false });
        self.declared.push(false);
        NounId(self.nouns.len() - 1)
    }
}

/// A noun's kind, and a warning if it is not known. A place whose name is no likely slip is left to the summary of looks.
fn kind<'a>(clues: &Clues, lexicon: &Lexicon<'a>) -> (&'a str, Option<Diagnostic>) {
    let name = clues.name;
    let class = clues.class();
    let find =
        |word: &str| lexicon.guesses(word).into_iter().find(|guess| guess.class == class).map(|guess| guess.kind);
    let (word, source) = clues.typed.map_or((name, clues.first_seen), |fact| (&fact.object, fact.source));
    if let Some(kind) = find(word) {
        return (kind, None);
    }
    let kind = find(name).unwrap_or(class.generic_kind());
    let known_type = |example: &str| format!("give it a known type, as in `Type ({name}, {example})`");
    let fix = match (lexicon.closest_kind(word, class), class) {
        (Some(close), _) => format!("did you mean `{close}`? To say so, write `Type ({name}, {close})`"),
        (None, Class::Place) if clues.typed.is_none() => return (kind, None),
        (None, Class::Place) => format!("{}, or `room` for indoors", known_type("forest")),
        (None, Class::Character) => known_type("knight"),
        (None, Class::Thing) => known_type("gem"),
    };
    let message = format!("`{word}` is not a known kind of {class}, so `{name}` looks like any {kind}");
    (kind, Some(source.warning(message, fix).about(word)))
}
