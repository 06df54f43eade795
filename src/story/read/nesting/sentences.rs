//! Places within places, as sentences put it: `the kitchen of the castle`, `in the hall in the castle`.

use super::Nest;
use crate::base::text::words;
use crate::lore::Vocabulary;
use crate::lore::template::capitalised;
use crate::lore::{Class, Effect};
use crate::story::read::draft::{Draft, DraftPoint};
use crate::story::read::lexicon::Lexicon;
use crate::story::read::syntax::clause::{Argument, Marker};
use crate::story::read::syntax::declaration::Predicate;
use std::collections::{BTreeMap, BTreeSet};

/// Leaves each plot point with the innermost of its places, and returns what it said of the others.
pub(in crate::story::read) fn take_from_sentences<'a>(draft: &mut Draft<'a>, lexicon: &Lexicon) -> Vec<Nest<'a>> {
    let reader = Reader::new(draft, lexicon);
    let mut found = Vec::new();
    for (index, point) in draft.points.iter_mut().enumerate() {
        found.extend(reader.take_outer_places(point).into_iter().map(|(argument, names)| (index, argument, names)));
    }

    // The kitchen of the inn is not the kitchen of the castle.
    let mut holders: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for pair in found.iter().flat_map(|(_, _, names)| names.windows(2)) {
        holders.entry(&pair[0]).or_default().insert(&pair[1]);
    }
    let is_shared = |name: &str| {
        let buildings =
            holders.get(name).into_iter().flatten().filter(|outer| reader.is_of_same_scale(outer, &holders[name]));
        buildings.count() > 1
    };
    let mut nests = Vec::new();
    for (index, argument, names) in &found {
        let point = &mut draft.points[*index];
        let mut names = names.clone();
        for at in (0..names.len() - 1).rev() {
            if is_shared(&names[at]) {
                names[at] = format!("{}-{}", names[at + 1], names[at]);
            }
        }
        let written = &mut point.clause.arguments[*argument].name;
        if reader.fixed.contains(written) {
            names[0].clone_from(written);
        }
        written.clone_from(&names[0]);
        let nest = |pair: &[String]| Nest {
            source: point.source,
            inner: pair[0].clone(),
            outer: pair[1].clone(),
            is_fact: false,
        };
        nests.extend(names.windows(2).map(nest));
    }
    nests
}

struct Reader<'a> {
    lexicon: &'a Lexicon<'a>,
    vocabulary: Vocabulary<'a>,
    /// The names that facts use, which must stay as they are.
    fixed: BTreeSet<String>,
    /// The names that facts make places of.
    declared_places: BTreeSet<String>,
}

impl<'a> Reader<'a> {
    fn new(draft: &Draft, lexicon: &'a Lexicon<'a>) -> Self {
        let claimed = draft.claims().flat_map(|claim| &claim.literal.arguments);
        let fixed =
            draft.declarations.iter().flat_map(|fact| [&fact.subject, &fact.object]).chain(claimed).cloned().collect();
        let mut declared_places = BTreeSet::new();
        for fact in &draft.declarations {
            match fact.predicate {
                Predicate::Place | Predicate::Dungeon => _ = declared_places.insert(fact.subject.clone()),
                Predicate::Type if sounds_like_a_place(&fact.object, lexicon) => {
                    _ = declared_places.insert(fact.subject.clone())
                }
                Predicate::At | Predicate::In => _ = declared_places.insert(fact.object.clone()),
                _ => {}
            }
        }
        Self { lexicon, vocabulary: Vocabulary::new(lexicon.lore), fixed, declared_places }
    }

    fn is_place(&self, name: &str) -> bool {
        self.declared_places.contains(name)
            || sounds_like_a_place(name, self.lexicon)
            || self.vocabulary.word(name).is_some()
    }

    /// Whether another of `all` is a container as large as `outer`, so that the two cannot lie in each other.
    fn is_of_same_scale(&self, outer: &str, all: &BTreeSet<&str>) -> bool {
        let scale = |name: &str| self.vocabulary.container(name).map(|container| container.scale);
        all.iter().any(|other| *other != outer && scale(other) == scale(outer))
    }

    /// For each argument that lies in other places, its index and the names from the innermost outwards.
    fn take_outer_places(&self, point: &mut DraftPoint) -> Vec<(usize, Vec<String>)> {
        let mut found = Vec::new();
        let mut at = 1;
        while at < point.clause.arguments.len() {
            let mut names = self.parted(&point.clause.arguments[at].name);
            while self.is_holder(point, at, &names[names.len() - 1]) {
                names.extend(self.parted(&point.clause.arguments.remove(at + 1).name));
            }
            if names.len() > 1 {
                found.push((at, names));
            }
            at += 1;
        }
        found
    }

    /// `kitchen-of-the-castle` is two places, but `hall-of-mirrors` is one.
    fn parted(&self, name: &str) -> Vec<String> {
        let Some((inner, rest)) = name.split_once("-of-") else { return vec![name.to_owned()] };
        let outer = rest.strip_prefix("the-").unwrap_or(rest);
        let is_holder =
            self.declared_places.contains(outer) || self.vocabulary.container(outer).is_some() || self.is_titled(outer);
        let is_surely_a_place = is_holder || (outer != rest && sounds_like_a_place(outer, self.lexicon));
        let is_part = self.vocabulary.belongs_in(inner, outer)
            || (self.declared_places.contains(outer) && self.vocabulary.word(inner).is_some());
        match is_surely_a_place && is_part {
            true => [vec![inner.to_owned()], self.parted(outer)].concat(),
            false => vec![name.to_owned()],
        }
    }

    /// Whether a name is like `Castle Dour`, and not like `castle guard`.
    fn is_titled(&self, name: &str) -> bool {
        let Some((title, rest)) = name.split_once('-') else { return false };
        self.lexicon.lore.container_called(title).is_some() && self.lexicon.guesses(rest).is_empty()
    }

    /// Whether the argument after the one `at` says where that lies, whose outermost place so far is `inner`.
    fn is_holder(&self, point: &DraftPoint, at: usize, inner: &str) -> bool {
        let [this, next @ Argument { name: outer, .. }, ..] = &point.clause.arguments[at..] else { return false };
        if next.marker() != Marker::In || !self.is_place(inner) || inner == outer {
            return false;
        }
        let is_proper_name = self.lexicon.guesses(outer).is_empty()
            && words(outer).first().is_some_and(|word| point.source.text.contains(&capitalised(word)));
        if !self.is_place(outer) && !is_proper_name {
            return false;
        }
        // In `tells of the crown in the cave in the castle`, the telling happens in the castle.
        let reveals = |effect: &Effect| matches!(effect, Effect::Reveals(_));
        let may_name_two = self.lexicon.meanings(&point.clause.verb).any(|verb| verb.effects.iter().any(reveals));
        match this.marker() {
            Marker::In if !may_name_two => true,
            Marker::In | Marker::To | Marker::From | Marker::None => self.vocabulary.belongs_in(inner, outer),
            _ => false,
        }
    }
}

fn sounds_like_a_place(name: &str, lexicon: &Lexicon) -> bool {
    lexicon.guesses(name).first().is_some_and(|guess| guess.from_head && guess.class == Class::Place)
}
