//! Grounding a mold at one moment of its story, with the content that other moments imply.

use super::{Location, Mold, NarrativeObject, Tie};
use crate::lore::{FactorGraph, Lore};
use crate::story::{NounId, Story};
use std::collections::BTreeMap;

/// A step of the method to leave out, as the paper does to show that it is needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Omission {
    /// Rooms have only what their own motifs have a place for.
    MotifExpansion,
    /// Rooms are ready only for what is there at the moment.
    ImpliedContent,
}

/// Each place's motif at one moment.
pub(crate) type Grounding = BTreeMap<NounId, Grounded>;

#[derive(Clone, Debug)]
pub(crate) struct Grounded {
    pub motif: String,
    /// All that is necessary has the probability 1.
    pub graph: FactorGraph,
    /// Each of the story's things, and whether the room must be ready for it.
    pub objects: Vec<(NarrativeObject, bool)>,
}

impl Mold {
    /// The motifs after the first `played` plot points.
    ///
    /// What is there then is necessary, and so is whatever will hold or has held anything else. Those are
    /// the same at every moment, so with nothing omitted a seed gives the same furniture throughout.
    pub(crate) fn ground(&self, played: usize, omission: Option<Omission>, lore: &Lore) -> Grounding {
        self.locations.iter().map(|location| (location.place, location.ground(played, omission, lore))).collect()
    }
}

impl Location {
    fn ground(&self, played: usize, omission: Option<Omission>, lore: &Lore) -> Grounded {
        let inventory = self.inventory(played);
        let is_expanded = omission != Some(Omission::MotifExpansion);
        let mut graph = if is_expanded { self.graph.clone() } else { lore.factor_graph(&self.motif) };
        let mut objects: Vec<(NarrativeObject, bool)> = Vec::new();
        let mut copies: BTreeMap<&str, usize> = BTreeMap::new();
        for object in &self.objects {
            let has_tie = match &object.tie {
                _ if is_expanded => true,
                Tie::Told(_, furniture) => objects.iter().any(|(other, _)| other.thing == *furniture),
                Tie::Furniture { object, .. } => graph.objects.contains_key(object),
                Tie::Related(_) => {
                    object.borrowed_from.is_empty() && object.implies.iter().all(|it| graph.objects.contains_key(it))
                }
            };
            let is_necessary = inventory.contains(&object.thing) || omission != Some(Omission::ImpliedContent);
            if has_tie && is_necessary {
                for implied in &object.implies {
                    graph.require(implied, 1);
                }
                if let Tie::Furniture { object, .. } = &object.tie {
                    graph.require(object, *copies.entry(object).and_modify(|count| *count += 1).or_insert(1));
                }
            }
            if has_tie {
                objects.push((object.clone(), is_necessary));
            }
        }
        Grounded { motif: self.motif.clone(), graph, objects }
    }
}

impl FactorGraph {
    fn require(&mut self, object: &str, copies: usize) {
        let odds = self.objects.entry(object.to_owned()).or_default();
        odds.resize(odds.len().max(copies), 1.0);
        odds[..copies].fill(1.0);
    }
}

impl Grounded {
    /// About how many tiles its necessary content covers.
    pub fn bulk(&self, story: &Story, lore: &Lore) -> i32 {
        let tiles = |(object, _): &(NarrativeObject, bool)| match &object.tie {
            Tie::Furniture { .. } => {
                let (width, depth) = lore.scenery(&story.noun(object.thing).kind).1.size;
                i32::from(width) * i32::from(depth)
            }
            _ => 1,
        };
        self.objects.iter().map(tiles).sum()
    }
}
