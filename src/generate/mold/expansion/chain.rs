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
pub(super) enum Bearing {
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
struct Precedent<'a> {
    motif: &'a str,
    is_indoors: bool,
    factor: &'a Factor,
}

/// Every motif's relations, by their subjects.
pub(super) struct Library<'a> {
    pub lore: &'a Lore,
    precedents: BTreeMap<&'a str, Vec<Precedent<'a>>>,
}

/// A chain that may still be open at its far end.
struct Attempt {
    chain: Chain,
    /// The new object that needs a relation yet, and its odds.
    open: Option<(String, f32)>,
}

impl<'a> Library<'a> {
    pub fn new(lore: &'a Lore) -> Self {
        let mut precedents: BTreeMap<&str, Vec<Precedent>> = BTreeMap::new();
        for (motif, entry) in &lore.motifs {
            let is_indoors = lore.indoor_style(motif).is_some();
            for factor in entry.relations.iter().filter(|factor| factor.relation != Relation::Aligned) {
                precedents.entry(&factor.subject).or_default().push(Precedent { motif, is_indoors, factor });
            }
        }
        Self { lore, precedents }
    }

    /// If no motif has a use for the kind or any of its ancestors, it is on the floor.
    pub fn shortest_chain(&self, kind: &str, bearing: Bearing, location: &Location) -> Chain {
        let (mut attempts, mut frontier, mut settled) = (Vec::new(), BinaryHeap::new(), BTreeSet::new());
        let mut ways = self.ways_on(None, (kind, 0.0), bearing, location);
        let mut so_far = 0;
        loop {
            for (cost, attempt) in ways {
                frontier.push(Reverse((so_far + cost, attempts.len())));
                attempts.push(attempt);
            }
            let Some(Reverse((cost, index))) = frontier.pop() else { break };
            let Attempt { chain, open } = &attempts[index];
            let Some((object, odds)) = open else { return chain.clone() };
            let is_new = object != kind && settled.insert(object.clone());
            ways = if is_new { self.ways_on(Some(chain), (object, *odds), Bearing::Stands, location) } else { vec![] };
            so_far = cost;
        }
        let (relation, target) = (Relation::On, Target::Part(Part::Floor));
        let first = Factor { subject: kind.to_owned(), relation, target, probability: 1.0 };
        Chain { first, links: Vec::new(), motifs: Vec::new() }
    }

    /// Each way to lengthen a chain by a relation of `kind`, with what that adds to its cost.
    fn ways_on(
        &self,
        chain: Option<&Chain>,
        (kind, odds): (&str, f32),
        bearing: Bearing,
        location: &Location,
    ) -> Vec<(u32, Attempt)> {
        let (lore, mut ways) = (self.lore, Vec::new());
        let is_indoors = lore.indoor_style(&location.motif).is_some();
        for (generality, ancestor) in (0..).zip(lore.lineage(kind)) {
            let precedents = self.precedents.get(ancestor).into_iter().flatten();
            // A sword in a meadow lies in the grass, though swords indoors lie on tables.
            for precedent in precedents.filter(|it| it.is_indoors == is_indoors && self.suits(it.factor, bearing)) {
                let is_own = location.graph.relations.contains(precedent.factor);
                let cost = EDGE + GENERALISING * generality + doubt(precedent.factor.probability);
                for (extra, target, open) in self.landings(precedent, &location.graph) {
                    let relation = self.relation_to(precedent.factor.relation, &target, bearing);
                    let factor = Factor { subject: kind.to_owned(), relation, target, probability: 1.0 };
                    let mut longer = match chain {
                        Some(chain) => Chain { links: [&chain.links[..], &[(odds, factor)]].concat(), ..chain.clone() },
                        None => Chain { first: factor, links: Vec::new(), motifs: Vec::new() },
                    };
                    // That every room may have anything on its table is no sign that it is at home there.
                    let is_borrowed = !is_own || lore.kinds.get(ancestor).is_some_and(|kind| kind.is.is_none());
                    if is_borrowed && !longer.motifs.iter().any(|motif| motif == precedent.motif) {
                        longer.motifs.push(precedent.motif.to_owned());
                    }
                    ways.push((cost + extra + if is_own { 0 } else { BORROWED }, Attempt { chain: longer, open }));
                }
            }
        }
        ways
    }

    fn suits(&self, Factor { relation, target, .. }: &Factor, bearing: Bearing) -> bool {
        let is_solid = |kind: &str| self.lore.scenery(kind).1.form == Form::Solid;
        match (bearing, target) {
            (_, Target::Part(Part::Floor)) => true,
            (Bearing::Lies, Target::Object(_)) => relation.is_support(),
            (Bearing::Lies, Target::Part(_)) => false,
            _ => !relation.is_support() && target.object().is_none_or(is_solid),
        }
    }

    /// What a precedent's target can be in this room: a part of it, an object like it, or else itself.
    fn landings(&self, precedent: &Precedent, graph: &FactorGraph) -> Vec<(u32, Target, Option<(String, f32)>)> {
        let Precedent { motif, factor: Factor { relation, target, .. }, .. } = precedent;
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

    fn relation_to(&self, relation: Relation, target: &Target, bearing: Bearing) -> Relation {
        match (bearing, target) {
            (Bearing::Lies, Target::Object(support)) if self.lore.scenery(support).1.hollow => Relation::In,
            (Bearing::Lies, _) | (_, Target::Part(Part::Floor)) => Relation::On,
            (Bearing::Roams, _) => Relation::Near,
            (Bearing::Stands, _) => relation,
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
