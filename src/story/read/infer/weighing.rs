//! Settling the class of each name that its words leave in doubt, by how well all its plot points then read.

use super::binding::Binding;
use crate::lore::Class;
use crate::story::read::lexicon::Lexicon;
use crate::story::read::syntax::clause::Clause;
use std::collections::BTreeSet;

/// A reading that scores no more than this below the best could as well have been it.
const CLOSE: i32 = 12;
/// Only so many of a name's plot points are weighed.
const MAX_USES: usize = 8;

pub(super) struct Weighing<'a> {
    pub lexicon: &'a Lexicon<'a>,
    /// Each plot point, with the noun in each argument.
    pub clauses: Vec<(&'a Clause, Vec<usize>)>,
    /// For each noun, its class so far, and what its name alone says for each class.
    pub classes: Vec<Class>,
    pub priors: Vec<[i32; 3]>,
}

/// Other classes for one noun, or for two that would swap their roles.
type Change = Vec<(usize, Class)>;

impl Weighing<'_> {
    /// Gives the nouns in `doubt` the classes that read best. Returns those for which another reads nearly as well.
    pub fn settle(&mut self, doubt: &BTreeSet<usize>) -> Vec<(usize, Class)> {
        let mut uses = vec![Vec::new(); self.classes.len()];
        for (index, (_, nouns)) in self.clauses.iter().enumerate() {
            for &noun in nouns.iter().filter(|noun| doubt.contains(noun)) {
                if uses[noun].len() < MAX_USES {
                    uses[noun].push(index);
                }
            }
        }
        let mut has_changed = false;
        let mut rivals = Vec::new();
        for &noun in doubt {
            let (gain, change) = self.best_change(noun, doubt, &uses);
            if gain > 0 {
                self.apply(&change);
                has_changed = true;
            }
            rivals.push((gain, change));
        }
        if has_changed {
            rivals = doubt.iter().map(|&noun| self.best_change(noun, doubt, &uses)).collect();
        }
        // One guess serves for two nouns that would swap.
        let mut told = BTreeSet::new();
        let close = rivals
            .into_iter()
            .filter(|(gain, change)| *gain >= -CLOSE && change.iter().all(|&(noun, _)| told.insert(noun)));
        close.filter_map(|(_, change)| change.first().copied()).collect()
    }

    fn best_change(&mut self, noun: usize, doubt: &BTreeSet<usize>, uses: &[Vec<usize>]) -> (i32, Change) {
        let own = self.classes[noun];
        let others = Class::ALL.into_iter().filter(|&class| class != own).map(|class| vec![(noun, class)]);
        let partners: BTreeSet<usize> =
            uses[noun].iter().flat_map(|&clause| self.clauses[clause].1.iter().copied()).collect();
        let partners = partners.into_iter().filter(|other| doubt.contains(other) && self.classes[*other] != own);
        let changes: Vec<Change> =
            others.chain(partners.map(|other| vec![(noun, self.classes[other]), (other, own)])).collect();
        let gains = changes.into_iter().map(|change| (self.gain(&change, uses), change));
        gains.min_by_key(|(gain, _)| -gain).unwrap_or_default()
    }

    fn gain(&mut self, change: &Change, uses: &[Vec<usize>]) -> i32 {
        let clauses: BTreeSet<usize> = change.iter().flat_map(|&(noun, _)| &uses[noun]).copied().collect();
        let before = self.score(change, &clauses);
        let undo = self.apply(change);
        let after = self.score(change, &clauses);
        self.apply(&undo);
        after - before
    }

    /// Returns the change that undoes it.
    fn apply(&mut self, change: &Change) -> Change {
        change.iter().map(|&(noun, class)| (noun, std::mem::replace(&mut self.classes[noun], class))).collect()
    }

    fn score(&self, nouns: &Change, clauses: &BTreeSet<usize>) -> i32 {
        let reading = |&clause: &usize| {
            let (clause, nouns) = &self.clauses[clause];
            Binding::best(clause, self.lexicon, &|at, class| (self.classes[nouns[at]] == class).then_some(0)).score
        };
        let priors = nouns.iter().map(|&(noun, _)| self.priors[noun][self.classes[noun] as usize]);
        clauses.iter().map(reading).chain(priors).sum()
    }
}
