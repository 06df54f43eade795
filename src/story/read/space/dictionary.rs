//! What each literal of a domain means to the game.

use crate::lore::Class;
use crate::story::planner::{Atom, Condition, Effect};
use crate::story::read::domain::{Geography, LYING, Literal};
use crate::story::read::draft::claim::{DEAD, TRAPPED};
use crate::story::read::draft::counts::count_in;
use crate::story::read::english::Words;
use crate::story::read::infer::cast::Cast;
use crate::story::{Fact, NounId};
use std::collections::BTreeSet;

pub(crate) const HOLDING: Words = Words("has have holds holding carries carrying owns possesses");
const LIVING: Words = Words("alive is-alive living");

pub(crate) struct Dictionary {
    /// For each atom, a fact, and whether the atom says that it is true.
    meanings: Vec<(Fact, bool)>,
    /// What each [`Fact::Other`] says.
    pub others: Vec<String>,
}

impl Dictionary {
    /// Only our own format's `trapped` builds a trap, and only PDDL has other words for `at`.
    pub fn new(literals: &[Literal], geography: &Geography, cast: &Cast, is_ours: bool) -> Self {
        let mut taken = BTreeSet::new();
        let mut others = Vec::new();
        // Two atoms never share a fact, so the story stays the task that was written.
        let mut translate = |literal: &Literal| {
            let known = meaning(literal, geography, cast, is_ours).filter(|(fact, _)| taken.insert(fact.clone()));
            known.unwrap_or_else(|| {
                others.push(literal.to_string());
                (Fact::Other(others.len() - 1), true)
            })
        };
        Self { meanings: literals.iter().map(&mut translate).collect(), others }
    }

    pub fn condition(&self, condition: &Condition<Atom>) -> Condition<Fact> {
        condition.substitute(&mut |atom, wanted| {
            let (fact, is_true) = &self.meanings[atom.0 as usize];
            Condition::literal(fact.clone(), wanted == *is_true)
        })
    }

    /// A fact, and whether the atom says that it is true.
    pub fn meaning(&self, atom: usize) -> &(Fact, bool) {
        &self.meanings[atom]
    }

    pub fn effect(&self, effect: &Effect<Atom>) -> Effect<Fact> {
        let mut translated = Effect { when: self.condition(&effect.when), adds: vec![], deletes: vec![] };
        for (atom, adds) in effect.changes().filter(|&(atom, adds)| adds || !effect.adds.contains(atom)) {
            let (fact, is_true) = &self.meanings[atom.0 as usize];
            if adds == *is_true { &mut translated.adds } else { &mut translated.deletes }.push(fact.clone());
        }
        translated
    }

    pub fn state(&self, atoms: &[Atom]) -> BTreeSet<Fact> {
        let atoms: BTreeSet<Atom> = atoms.iter().copied().collect();
        let true_now =
            (0..).zip(&self.meanings).filter(|(atom, (_, is_true))| atoms.contains(&Atom(*atom)) == *is_true);
        true_now.map(|(_, (fact, _))| fact.clone()).collect()
    }
}

/// Whether a predicate says that someone is dead, or else that they live. `None` if it says neither.
pub(super) fn says_dead(predicate: &str) -> Option<bool> {
    (predicate == DEAD || LIVING.has(predicate)).then_some(predicate == DEAD)
}

pub(crate) fn meaning(literal: &Literal, geography: &Geography, cast: &Cast, is_ours: bool) -> Option<(Fact, bool)> {
    use Class::{Character, Place, Thing};
    let noun = |name: &String| cast.id(name).map(|id| (cast.noun(id).class, id));
    let nouns: Vec<(Class, NounId)> = literal.arguments.iter().map(noun).collect::<Option<_>>()?;
    let predicate = literal.predicate.as_str();
    let is_at = literal.predicate == geography.at;
    let fact = match nouns[..] {
        [(Character, who)] => return Some((Fact::Dead(who), says_dead(predicate)?)),
        [(Place, _), (Place, _)] => {
            let (from, to) = geography.way(literal).filter(|(from, to)| from != to)?;
            Fact::Path(cast.id(from)?, cast.id(to)?)
        }
        [(_, what), (Place, place)] if is_at => Fact::At(what, place),
        // A domain may have one predicate for where people are, and another for things.
        [(Thing, what), (Place, place)] if !is_ours && predicate.split(['-', '_']).any(|word| LYING.has(word)) => {
            Fact::At(what, place)
        }
        [(Character, who), (Place, place)] if is_ours && predicate == TRAPPED => Fact::Trapped(who, place),
        [(Character, who), (Thing, what)] if count_in(literal).is_some() => {
            Fact::AtLeast(who, what, count_in(literal)?.2)
        }
        [(Character, who), (Thing, what)] if HOLDING.has(predicate) => Fact::Holds(who, what),
        [(Thing, what), (Character, who)] if is_at || HOLDING.has(predicate) => Fact::Holds(who, what),
        _ => return None,
    };
    Some((fact, true))
}
