//! What is true at one moment, and how a plot point changes that.

use super::flow::Junctions;
use super::{Fact, NounId, PlotPoint};
use std::collections::BTreeSet;

/// Nobody has more of a thing.
pub(crate) const MAX_COUNT: u32 = 9_999;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Facts(pub BTreeSet<Fact>);

impl Facts {
    pub fn holds(&self, fact: &Fact) -> bool {
        self.0.contains(fact)
    }

    /// Makes a plot point's changes. `junctions` are those of the story's flow, if it has one.
    pub fn apply(&mut self, point: &PlotPoint, junctions: Option<&Junctions>) {
        let side_effects: Vec<_> =
            point.side_effects.iter().filter(|it| it.when.is_met(&|fact| self.holds(fact))).collect();
        for fact in point.deletes.iter().chain(side_effects.iter().flat_map(|effect| &effect.deletes)) {
            self.0.remove(fact);
        }
        for fact in point.adds.iter().chain(side_effects.iter().flat_map(|effect| &effect.adds)) {
            // A plot point of a flow cannot know where its cast comes from.
            if let (Fact::At(noun, _) | Fact::Holds(_, noun), Some(_)) = (fact, junctions) {
                self.take_away(*noun);
            }
            self.0.insert(fact.clone());
        }
        for &(holder, thing, change) in &point.counts {
            self.add_to_count(holder, thing, change);
        }
        if let Some(junctions) = junctions {
            self.pass_junctions(junctions, &point.adds);
        }
    }

    /// Hands on the turns among the `new` facts, for as long as that needs no scene.
    pub fn pass_junctions(&mut self, junctions: &Junctions, new: &[Fact]) {
        let mut waiting: BTreeSet<usize> = junctions.awaiting(new).collect();
        while let Some(index) = waiting.pop_first() {
            let junction = &junctions.all[index];
            if junction.when.is_met(&|fact| self.holds(fact)) {
                for fact in &junction.deletes {
                    self.0.remove(fact);
                }
                self.0.extend(junction.adds.iter().cloned());
                waiting.extend(junctions.awaiting(&junction.adds).filter(|&later| later > index));
            }
        }
    }

    pub fn add_to_count(&mut self, holder: NounId, thing: NounId, change: i32) {
        let old = self.count(holder, thing);
        let new = old.saturating_add_signed(change).min(MAX_COUNT);
        for count in new + 1..=old {
            self.0.remove(&Fact::AtLeast(holder, thing, count));
        }
        self.0.extend((old + 1..=new).map(|count| Fact::AtLeast(holder, thing, count)));
    }

    pub fn count(&self, holder: NounId, thing: NounId) -> u32 {
        match self.0.range(Fact::AtLeast(holder, thing, 0)..=Fact::AtLeast(holder, thing, u32::MAX)).next_back() {
            Some(&Fact::AtLeast(.., count)) => count,
            _ => 0,
        }
    }

    /// The place of a character, or of a thing that nobody holds.
    pub fn place_of(&self, noun: NounId) -> Option<NounId> {
        match self.0.range(Fact::At(noun, NounId(0))..).next() {
            Some(&Fact::At(found, place)) if found == noun => Some(place),
            _ => None,
        }
    }

    /// Who holds what.
    pub fn holdings(&self) -> impl Iterator<Item = (NounId, NounId)> + '_ {
        self.0.range(Fact::Holds(NounId(0), NounId(0))..).map_while(|fact| match *fact {
            Fact::Holds(holder, thing) => Some((holder, thing)),
            _ => None,
        })
    }

    pub fn holder_of(&self, thing: NounId) -> Option<NounId> {
        self.holdings().find(|&(_, held)| held == thing).map(|(holder, _)| holder)
    }

    fn take_away(&mut self, noun: NounId) {
        let placed = self.place_of(noun).map(|place| Fact::At(noun, place));
        if let Some(fact) = placed.or_else(|| Some(Fact::Holds(self.holder_of(noun)?, noun))) {
            self.0.remove(&fact);
        }
    }
}
