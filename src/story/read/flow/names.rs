//! The fact that each written one stands for.

use crate::base::diagnostic::{Diagnostic, closest, did_you_mean};
use crate::lore::Class;
use crate::story::planner::Condition;
use crate::story::read::consequences::Deeds;
use crate::story::read::domain::Literal;
use crate::story::read::draft::Draft;
use crate::story::read::draft::claim::{AT, CLOSED, DEAD, HAS, LOCKED, PATH, TRAPPED};
use crate::story::read::draft::counts::count_in;
use crate::story::{Fact, NounId, PlotPoint, Story};
use std::collections::{BTreeMap, BTreeSet};

/// So many slips get a guess at what was meant.
const MAX_GUESSES: usize = 50;

pub(super) struct FactNames<'a> {
    pub deeds: Deeds<'a>,
    /// The number of each [`Fact::Other`].
    others: BTreeMap<String, usize>,
}

impl<'a> FactNames<'a> {
    pub fn new(deeds: Deeds<'a>) -> Self {
        Self { deeds, others: BTreeMap::new() }
    }

    pub fn condition(&mut self, condition: &Condition<Literal>) -> Condition<Fact> {
        condition.map(&mut |literal| self.fact(literal))
    }

    pub fn fact(&mut self, literal: &Literal) -> Fact {
        self.known(literal).unwrap_or_else(|| {
            let next = self.others.len();
            Fact::Other(*self.others.entry(literal.to_string()).or_insert(next))
        })
    }

    /// That the story has yet to open a place. Whether a barrier stands there too is for the world to say.
    pub fn closed(&mut self, place: NounId) -> Fact {
        self.fact(&Literal { predicate: CLOSED.to_owned(), arguments: vec![self.deeds.name(place).to_owned()] })
    }

    fn known(&self, literal: &Literal) -> Option<Fact> {
        use Class::{Character, Place, Thing};
        if let Some(gems) = self.deeds.gems_in(literal) {
            return Some(Fact::Gems(gems));
        }
        let cast = self.deeds.cast;
        let noun = |name: &String| cast.id(name).map(|id| (cast.noun(id).class, id));
        let nouns: Vec<(Class, NounId)> = literal.arguments.iter().map(noun).collect::<Option<_>>()?;
        match (literal.predicate.as_str(), &nouns[..]) {
            (AT, &[(Character | Thing, what), (Place, place)]) => Some(Fact::At(what, place)),
            (HAS, &[(Character, who), (Thing, what)]) => Some(Fact::Holds(who, what)),
            (DEAD, &[(Character, who)]) => Some(Fact::Dead(who)),
            (TRAPPED, &[(Character, who), (Place, place)]) => Some(Fact::Trapped(who, place)),
            (_, &[(Character, who), (Thing, what)]) => {
                count_in(literal).map(|(.., count)| Fact::AtLeast(who, what, count))
            }
            _ => None,
        }
    }

    /// Reports the facts that mean nothing here, and those that are asked about and never true.
    pub fn check(&mut self, draft: &Draft, story: &Story, notes: &mut Vec<Diagnostic>) {
        for claim in draft.claims().filter(|claim| claim.is(PATH) || claim.is(LOCKED)) {
            let fix = "use `Unlock`, or add a line such as `Goal: has (hero, key)`";
            notes.push(claim.source.error(format!("only a story with a goal can speak of `{}`", claim.literal), fix));
        }
        let possible: BTreeSet<&Fact> =
            story.initial.iter().chain(story.points.iter().flat_map(PlotPoint::all_adds)).collect();
        let mut slips = 0;
        for claim in &draft.asked {
            let fact = self.fact(&claim.literal);
            if possible.contains(&fact) || matches!(fact, Fact::AtLeast(..) | Fact::Gems(_)) {
                continue;
            }
            slips += 1;
            let written = claim.literal.to_string();
            let others = self
                .others
                .iter()
                .filter(|&(_, &index)| possible.contains(&Fact::Other(index)))
                .map(|(name, _)| name.clone());
            let known = possible.iter().filter(|fact| !matches!(fact, Fact::Other(_))).map(|fact| story.spell(fact));
            let spelled: Vec<String> = if slips <= MAX_GUESSES { others.chain(known).collect() } else { Vec::new() };
            let fix = did_you_mean(
                closest(&written, spelled.iter().map(String::as_str)),
                "make it true with an `Adds:` line, or take it out",
            );
            notes.push(claim.source.warning(format!("`{written}` is never true"), fix).about(&claim.literal.predicate));
        }
    }

    pub fn into_literals(self) -> Vec<String> {
        let by_number: BTreeMap<usize, String> = self.others.into_iter().map(|(name, number)| (number, name)).collect();
        by_number.into_values().collect()
    }
}
