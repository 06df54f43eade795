//! Inferring the class and kind of every noun.

use super::binding::{Binding, Slot};
use super::label;
use super::usage::Usage;
use super::weighing::Weighing;
use crate::base::diagnostic::Diagnostic;
use crate::lore::{ANIMAL, Class, FIXTURE, Lore, MOUNT};
use crate::story::read::draft::Draft;
use crate::story::read::draft::claim::HAS;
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
const ENDING: i32 = 20;
/// For a name that says nothing else: `the quern` is more likely a thing, and `Tobin` a character.
const USAGE: i32 = 14;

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
    /// How a sentence writes each noun whose kind is not known.
    unknown: BTreeMap<NounId, Usage>,
    /// The mounts that the story speaks of having, which are therefore taken along like any thing.
    carried: BTreeSet<NounId>,
}

/// What is known of a noun so far.
struct Clues<'a> {
    name: &'a str,
    first_seen: Source<'a>,
    declared: Option<(Class, Source<'a>)>,
    typed: Option<&'a Declaration<'a>>,
    /// Whether a fact puts it at a place.
    is_located: bool,
    /// Whether it comes first in a plot point.
    acts: bool,
    usage: Usage,
    /// The class that reads best, once all its uses have been weighed.
    settled: Option<Class>,
    /// The weight for each class from its name and grammar, and from the roles that it fills.
    prior: [i32; 3],
    votes: [i32; 3],
    /// What its ending or its article says, which counts only when all its uses are weighed.
    hints: [i32; 3],
}

impl Clues<'_> {
    fn weight(&self, class: Class) -> i32 {
        self.prior[class as usize] + self.votes[class as usize].min(MAX_VOTES)
    }

    fn class(&self) -> Class {
        let likeliest =
            [Class::Place, Class::Character, Class::Thing].into_iter().max_by_key(|&class| self.weight(class));
        self.declared.map(|(class, _)| class).or(self.settled).or(likeliest).unwrap_or(Class::Thing)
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
                acts: false,
                usage: Usage::Unmarked,
                settled: None,
                prior: [0; 3],
                votes: [0; 3],
                hints: [0; 3],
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
                Predicate::Place | Predicate::Dungeon => (Some(Class::Place), None),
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

    /// For a name whose words say nothing, its ending or its article may.
    fn note_hints(&mut self, lexicon: &Lexicon) {
        for clues in self.clues.iter_mut().filter(|clues| clues.prior == [0; 3]) {
            let by_usage = match clues.usage {
                Usage::Common => Some((Class::Thing, USAGE)),
                Usage::Proper => Some((Class::Character, USAGE)),
                Usage::Unmarked => None,
            };
            if let Some((class, weight)) = lexicon.guess_by_ending(clues.name).map(|it| (it.class, ENDING)).or(by_usage)
            {
                clues.hints[class as usize] = weight;
            }
        }
    }

    /// Settles the names that their words leave in doubt, and reports those that stay so.
    fn weigh(&mut self, draft: &Draft, lexicon: &Lexicon, notes: &mut Vec<Diagnostic>) {
        let is_in_doubt = |clues: &Clues| {
            let is_settled = clues.declared.is_some() || clues.is_located || clues.acts;
            !is_settled
                && (clues.prior[clues.class() as usize] < HEAD_OF_NAME
                    || clues.prior.iter().filter(|&&it| it > OTHER_WORD).count() > 1)
        };
        let doubt: BTreeSet<usize> = (0..self.clues.len()).filter(|&noun| is_in_doubt(&self.clues[noun])).collect();
        let nouns = |clause: &Clause| clause.arguments.iter().map(|argument| self.ids[&argument.name].0).collect();
        let mut weighing = Weighing {
            lexicon,
            clauses: draft.points.iter().map(|point| (&point.clause, nouns(&point.clause))).collect(),
            classes: self.clues.iter().map(Clues::class).collect(),
            priors: self
                .clues
                .iter()
                .map(|clues| [0, 1, 2].map(|class| clues.prior[class] + clues.hints[class]))
                .collect(),
        };
        let mut rivals = weighing.settle(&doubt);
        for (clues, class) in self.clues.iter_mut().zip(weighing.classes) {
            clues.settled = Some(class);
        }
        // A known noun is none of the classes that its words do not allow: `the cat` is no place.
        rivals.retain(|&(noun, rival)| {
            let Clues { prior, .. } = &self.clues[noun];
            let is_as_named = prior[self.clues[noun].class() as usize] > OTHER_WORD;
            prior[rival as usize] > 0 || !is_as_named || prior.iter().all(|&weight| weight < HEAD_OF_NAME)
        });
        // A part that only a character can play is poor proof that `the lamp` is one.
        for (noun, clues) in self.clues.iter().enumerate().filter(|(noun, _)| doubt.contains(noun)) {
            let [character, thing, _] = clues.prior;
            let is_overruled = clues.class() == Class::Character && character == 0 && thing >= HEAD_OF_NAME;
            if is_overruled && clues.usage == Usage::Common && rivals.iter().all(|&(other, _)| other != noun) {
                rivals.push((noun, Class::Thing));
            }
        }
        let is_used: BTreeSet<usize> = weighing.clauses.into_iter().flat_map(|(_, nouns)| nouns).collect();
        for (noun, rival) in rivals.into_iter().filter(|(noun, _)| is_used.contains(noun)) {
            let Clues { name, first_seen, .. } = self.clues[noun];
            notes.push(Cast::doubt(first_seen, name, self.clues[noun].class(), rival));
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
            for (at, argument) in point.clause.arguments.iter().enumerate() {
                let clues = inference.of(&argument.name, point.source);
                clues.acts |= at == 0 && lexicon.meanings(&point.clause.verb).all(|verb| !verb.roles.0[0].optional);
                if clues.usage == Usage::Unmarked && !point.clause.is_call {
                    clues.usage = Usage::of(&argument.name, point.source);
                }
            }
        }
        inference.note_facts(draft, notes);
        inference.note_names_and_grammar(draft, lexicon);
        inference.note_settings(draft, lexicon);
        for _ in 0..2 {
            inference.vote(draft, lexicon);
        }

        inference.note_hints(lexicon);
        inference.weigh(draft, lexicon, notes);

        let mut unknown = BTreeMap::new();
        let noun = |clues: &Clues| {
            let name = clues.name.to_owned();
            let class = clues.class();
            let typed = clues.typed.filter(|_| class == Class::Place).map(|fact| fact.object.clone());
            let kind = kind(clues, lexicon, notes).unwrap_or_else(|| {
                unknown.insert(inference.ids[&name], clues.usage);
                class.generic_kind()
            });
            Noun { name, label: String::new(), class, kind: kind.to_owned(), typed, evil: false }
        };
        let mut nouns: Vec<Noun> = inference.clues.iter().map(noun).collect();
        label::assign(&mut nouns, lexicon);
        for (noun, clues) in nouns.iter_mut().zip(&inference.clues) {
            label::follow_usage(noun, clues.usage, lexicon);
        }
        for fact in &draft.declarations {
            let noun = &mut nouns[inference.ids[&fact.subject].0];
            match fact.predicate {
                Predicate::Evil => noun.evil = true,
                Predicate::Name => noun.label.clone_from(&fact.object),
                _ => {}
            }
        }
        let declared = inference.clues.iter().map(|clues| clues.declared.is_some()).collect();
        let had = draft.claims().filter(|claim| claim.is(HAS));
        let carried = had.filter_map(|claim| inference.ids.get(&claim.literal.arguments[1]).copied()).collect();
        Self { nouns, ids: inference.ids, declared, unknown, carried }
    }

    /// The guess that a name is of one class, and not of its rival.
    pub fn doubt(source: Source, name: &str, class: Class, rival: Class) -> Diagnostic {
        let message = format!("`{name}` is read as a {class}, but could as well be a {rival}");
        let fix = format!("write `{} ({name})`, or `{} ({name})` for the other", fact_for(class), fact_for(rival));
        source.guess(message, fix).about(name)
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

    /// How a sentence writes a noun, if its kind is not known.
    pub fn usage_of_unknown(&self, id: NounId) -> Option<Usage> {
        self.unknown.get(&id).copied()
    }

    /// Whether it is a mount, which stays on the ground when someone gets it.
    pub fn stands_by(&self, id: NounId, lore: &Lore) -> bool {
        lore.is_a(&self.noun(id).kind, MOUNT)
            && !self.carried.contains(&id)
            && lore.tool_called(&self.noun(id).name).is_none()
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

fn fact_for(class: Class) -> &'static str {
    ["NPC", "Thing", "Place"][class as usize]
}

/// A noun's kind, if its type or its name gives one. A type that gives none gets a warning.
fn kind<'a>(clues: &Clues, lexicon: &Lexicon<'a>, notes: &mut Vec<Diagnostic>) -> Option<&'a str> {
    let Clues { name, .. } = clues;
    let class = clues.class();
    let find =
        |word: &str| lexicon.guesses(word).into_iter().find(|guess| guess.class == class).map(|guess| guess.kind);
    let by_ending = || lexicon.guess_by_ending(name).filter(|guess| guess.class == class && class == Class::Thing);
    let own = find(name).or_else(|| Some(by_ending()?.kind));
    let Some(Declaration { object: word, source, .. }) = clues.typed else { return own };
    find(word).or_else(|| {
        let kind = own.unwrap_or(class.generic_kind());
        let example = ["knight", "gem", "forest"][class as usize];
        let close = lexicon
            .closest_kind(word, class)
            .map(|close| format!("did you mean `{close}`? To say so, write `Type ({name}, {close})`"));
        let fix = close.unwrap_or_else(|| format!("give it a known type, as in `Type ({name}, {example})`"));
        let message = format!("`{word}` is not a known kind of {class}, so `{name}` looks like any {kind}");
        notes.push(source.warning(message, fix).about(word));
        Some(kind)
    })
}
