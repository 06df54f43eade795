//! The shortest chain of relations from a kind of thing to what a motif has, by Dijkstra's method.
//!
//! The nodes are kinds, and the edges are the relations of every motif. A step through the taxonomy
//! is cheaper than an edge, so poison lies where potions do before it brings furniture of its own.

use crate::generate::mold::Location;
use crate::lore::{FIXTURE, Factor, FactorGraph, Form, Lore, Part, Relation, Target};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

/// What a relation costs. An improbable one, or one with an improbable object, costs up to `DOUBT` more.
const EDGE: u32 = 100;
const DOUBT: f32 = 30.0;
/// What it costs besides if it is another motif's, and if it brings a new object into the room.
const BORROWED: u32 = 25;
const NEWCOMER: u32 = 40;
/// A step from the thing's kind to its parent, and one between the kinds of two pieces of furniture.
const GENERALISING: u32 = 60;
const LIKENING: u32 = 15;

/// How the thing at the head of a chain is in the room.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stance {
    /// It is small, and lies on or in something.
    Lies,
    /// It is too large for that, and comes or goes.
    Roams,
    /// It is furniture.
    Stands,
}

#[derive(Clone)]
pub(super) struct Chain {
    /// From the thing itself.
    pub first: Factor,
    /// Each object that is new to the room, with its odds where it was found, and the relation that holds it.
    links: Vec<(f32, Factor)>,
    /// The other motifs that it draws on.
    pub motifs: Vec<String>,
}

/// One relation of one motif.
struct KnownRelation<'a> {
    motif: &'a str,
    is_indoors: bool,
    factor: &'a Factor,
}

/// Every motif's relations, by their subjects.
pub(super) struct MotifIndex<'a> {
    pub lore: &'a Lore,
    known_relations: BTreeMap<&'a str, Vec<KnownRelation<'a>>>,
}

/// A chain that may still be open at its far end.
struct OpenChain {
    chain: Chain,
    /// The new object that needs a relation yet, and its odds.
    open: Option<(String, f32)>,
}

impl<'a> MotifIndex<'a> {
    pub fn new(lore: &'a Lore) -> Self {
        let mut known_relations: BTreeMap<&str, Vec<KnownRelation>> = BTreeMap::new();
        for (motif, entry) in &lore.motifs {
            let is_indoors = lore.indoor_style(motif).is_some();
            for factor in entry.relations.iter().filter(|factor| factor.relation != Relation::Aligned) {
                known_relations.entry(&factor.subject).or_default().push(KnownRelation { motif, is_indoors, factor });
            }
        }
        Self { lore, known_relations }
    }

    /// If no motif has a use for the kind or any of its ancestors, it is on the floor.
    pub fn shortest_chain(&self, kind: &str, stance: Stance, location: &Location) -> Chain {
        let mut open_chains = Vec::new();
        let mut frontier = BinaryHeap::new();
        let mut settled = BTreeSet::new();
        let mut ways = self.ways_on(None, (kind, 0.0), stance, location);
        let mut so_far = 0;
        loop {
            for (cost, open_chain) in ways {
                frontier.push(Reverse((so_far + cost, open_chains.len())));
                open_chains.push(open_chain);
            }
            let Some(Reverse((cost, index))) = frontier.pop() else { break };
            let OpenChain { chain, open } = &open_chains[index];
            let Some((object, odds)) = open else { return chain.clone() };
            let is_new = object != kind && settled.insert(object.clone());
            ways = if is_new { self.ways_on(Some(chain), (object, *odds), Stance::Stands, location) } else { vec![] };
            so_far = cost;
        }
        let relation = Relation::On;
        let target = Target::Part(Part::Floor);
        let first = Factor { subject: kind.to_owned(), relation, target, probability: 1.0 };
        Chain { first, links: Vec::new(), motifs: Vec::new() }
    }

    /// Each way to lengthen a chain by a relation of `kind`, with what that adds to its cost.
    fn ways_on(
        &self,
        chain: Option<&Chain>,
        (kind, odds): (&str, f32),
        stance: Stance,
        location: &Location,
    ) -> Vec<(u32, OpenChain)> {
        let lore = self.lore;
        let mut ways = Vec::new();
        let is_indoors = lore.indoor_style(&location.motif).is_some();
        for (generality, ancestor) in (0..).zip(lore.lineage(kind)) {
            let known_relations = self.known_relations.get(ancestor).into_iter().flatten();
            // A sword in a meadow lies in the grass, though swords indoors lie on tables.
            for known in known_relations.filter(|it| it.is_indoors == is_indoors && self.suits(it.factor, stance)) {
                let is_own = location.graph.relations.contains(known.factor);
                let cost = EDGE + GENERALISING * generality + doubt(known.factor.probability);
                for (extra, target, open) in self.possible_targets(known, &location.graph) {
                    let relation = self.relation_to(known.factor.relation, &target, stance);
                    let factor = Factor { subject: kind.to_owned(), relation, target, probability: 1.0 };
                    let mut longer = match chain {
                        Some(chain) => Chain { links: [&chain.links[..], &[(odds, factor)]].concat(), ..chain.clone() },
                        None => Chain { first: factor, links: Vec::new(), motifs: Vec::new() },
                    };
                    // That every room may have anything on its table is no sign that it is at home there.
                    let is_borrowed = !is_own || lore.kinds.get(ancestor).is_some_and(|kind| kind.is.is_none());
                    if is_borrowed && !longer.motifs.iter().any(|motif| motif == known.motif) {
                        longer.motifs.push(known.motif.to_owned());
                    }
                    ways.push((cost + extra + if is_own { 0 } else { BORROWED }, OpenChain { chain: longer, open }));
                }
            }
        }
        ways
    }

    fn suits(&self, Factor { relation, target, .. }: &Factor, stance: Stance) -> bool {
        let is_solid = |kind: &str| self.lore.scenery(kind).1.form == Form::Solid;
        match (stance, target) {
            (_, Target::Part(Part::Floor)) => true,
            (Stance::Lies, Target::Object(_)) => relation.is_support(),
            (Stance::Lies, Target::Part(_)) => false,
            _ => !relation.is_support() && target.object().is_none_or(is_solid),
        }
    }

    /// What a known relation's target can be in this room: a part of it, an object like it, or else itself.
    fn possible_targets(
        &self,
        known: &KnownRelation,
        graph: &FactorGraph,
    ) -> Vec<(u32, Target, Option<(String, f32)>)> {
        let KnownRelation { motif, factor: Factor { relation, target, .. }, .. } = known;
        let Some(wanted) = target.object() else { return vec![(0, target.clone(), None)] };
        let alike = graph.objects.iter().filter_map(|(object, odds)| {
            let steps = self.likeness(object, wanted)?;
            let decoration = self.lore.scenery(object).1;
            let serves = decoration.form == Form::Solid && (decoration.top.is_some() || !relation.is_support());
            serves.then(|| (LIKENING * steps + doubt(odds[0]), Target::Object(object.clone()), None))
        });
        let odds = self.lore.of_motif(motif, |motif| motif.objects.get(wanted)?.first().copied()).unwrap_or(0.0);
        let new = (NEWCOMER, target.clone(), Some((wanted.to_owned(), odds)));
        alike
            .min_by_key(|landing| landing.0)
            .into_iter()
            .chain((!graph.objects.contains_key(wanted)).then_some(new))
            .collect()
    }

    /// The steps through the taxonomy between two kinds, if they share more than being furniture.
    fn likeness(&self, one: &str, other: &str) -> Option<u32> {
        let lineage = |kind| self.lore.lineage(kind).take_while(|&name| name != FIXTURE).zip(0..);
        lineage(one)
            .find_map(|(name, up)| lineage(other).find(|&(shared, _)| shared == name).map(|(_, down)| up + down))
    }

    fn relation_to(&self, relation: Relation, target: &Target, stance: Stance) -> Relation {
        match (stance, target) {
            (Stance::Lies, Target::Object(support)) if self.lore.scenery(support).1.hollow => Relation::In,
            (Stance::Lies, _) | (_, Target::Part(Part::Floor)) => Relation::On,
            (Stance::Roams, _) => Relation::Near,
            (Stance::Stands, _) => relation,
        }
    }
}

fn doubt(probability: f32) -> u32 {
    (DOUBT * (1.0 - probability)) as u32
}

impl Chain {
    /// Adds its new objects to a graph, and returns every object that it rests on.
    pub fn append_to(&self, graph: &mut FactorGraph) -> Vec<String> {
        for (odds, factor) in &self.links {
            graph.objects.insert(factor.subject.clone(), vec![*odds]);
            graph.relations.push(factor.clone());
        }
        let factors = [&self.first].into_iter().chain(self.links.iter().map(|(_, factor)| factor));
        factors.filter_map(|factor| factor.target.object()).map(str::to_owned).collect()
    }
}
