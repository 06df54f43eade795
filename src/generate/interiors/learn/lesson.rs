//! From examples to a motif: the odds of each object, and the relations that are neither rare nor mere chance.

use super::Example;
use super::observe::{Edge, Observations, Tally};
use crate::lore::{Factor, FactorGraph, Lore, MAX_COPIES, Motif, Part, Relation, Target};
use std::collections::BTreeMap;

/// The least [`Tally::surprise`] of a relation that a piece may have by accident.
const DELIBERATE: f32 = 0.4;
/// Of the pieces against any wall, the share against one that makes it their wall.
const MOSTLY: f32 = 0.9;

pub(crate) struct Lesson {
    pub name: String,
    pub examples: usize,
    pub graph: FactorGraph,
}

impl Tally {
    fn share(self) -> f32 {
        self.held / self.cases
    }

    /// 0 if the relation holds as often as by chance, and 1 if it always holds. This is Cohen's kappa, but
    /// with half a case added, so that of two relations that always hold the less likely one comes first.
    fn surprise(self) -> f32 {
        (self.held - self.expected) / (self.cases - self.expected + 0.5)
    }
}

fn rounded(share: f32) -> f32 {
    (share * 100.0).round() / 100.0
}

impl Lesson {
    /// One for each motif among the examples. What is rarer than `cut_off` is left out.
    pub fn all(examples: &[Example], cut_off: f32, lore: &Lore) -> Vec<Self> {
        let mut motifs: BTreeMap<&str, Vec<&Example>> = BTreeMap::new();
        for example in examples.iter() {
            motifs.entry(&example.motif).or_default().push(example);
        }
        motifs.into_iter().map(|(name, examples)| Self::learn(name, &examples, cut_off, lore)).collect()
    }

    fn learn(name: &str, examples: &[&Example], cut_off: f32, lore: &Lore) -> Self {
        let objects = count_objects(examples, cut_off);
        let mut observations = Observations::default();
        for example in examples.iter() {
            observations.add(example, lore);
        }
        let mut relations = Vec::new();
        for (subject, mut tallies) in observations.0.into_iter().filter(|(subject, _)| objects.contains_key(*subject)) {
            let pieces = tallies.values().map(|tally| tally.cases).fold(0.0, f32::max);
            tallies.retain(|(_, target), tally| {
                tally.held > 0.0
                    && tally.held >= cut_off * pieces
                    && target.object().is_none_or(|kind| objects.contains_key(kind))
            });
            relations.extend(explain(&tallies, lore.scenery(subject).1.size.0 > 1).into_iter().map(|edge| {
                let probability = rounded(tallies[edge].share());
                let (relation, target) = edge.clone();
                Factor { subject: subject.to_owned(), relation, target, probability }
            }));
        }
        Self { name: name.to_owned(), examples: examples.len(), graph: FactorGraph { objects, relations } }
    }

    /// As an entry of a lore file. It replaces the motif of its name, or else is a kind of the motif `like`.
    fn entry(&self, like: &str, lore: &Lore) -> String {
        let known = lore.motifs.get(&self.name);
        let Motif { is, words, style, building, .. } =
            known.cloned().unwrap_or(Motif { is: Some(like.to_owned()), ..Motif::default() });
        // What the examples lack is kept with odds of 0: stories and other motifs may still ask where it goes.
        let old = lore.factor_graph(if known.is_some() { &self.name } else { like });
        let is_unseen = |kind: &String| !self.graph.objects.contains_key(kind);
        let unseen = old.objects.keys().filter(|kind| is_unseen(kind)).map(|kind| (kind, &[0.0][..]));
        let objects = self.graph.objects.iter().map(|(kind, odds)| (kind, odds.as_slice())).chain(unseen);
        let relations =
            self.graph.relations.iter().chain(old.relations.iter().filter(|factor| is_unseen(&factor.subject)));

        let mut lines =
            vec![format!("// From {} example{}.", self.examples, if self.examples == 1 { "" } else { "s" })];
        lines.push(format!("{:?}: (", self.name));
        let fields = [("is", is), ("style", style), ("building", building)];
        lines.extend(fields.into_iter().filter_map(|(field, value)| Some(format!("    {field}: {:?},", value?))));
        if !words.is_empty() {
            lines.push(format!("    words: {words:?},"));
        }
        lines.push("    objects: {".to_owned());
        lines.extend(objects.map(|(kind, odds)| format!("        {kind:?}: {odds:?},")));
        lines.extend(["    },", "    relations: ["].map(str::to_owned));
        lines.extend(relations.map(|factor| format!("        {:?},", factor.to_string())));
        lines.extend(["    ],", "),"].map(str::to_owned));
        lines.iter().map(|line| format!("        {line}\n")).collect()
    }
}

pub(crate) fn lore_file(lessons: &[Lesson], like: &str, lore: &Lore) -> String {
    let entries: String = lessons.iter().map(|lesson| lesson.entry(like, lore)).collect();
    format!(
        "// Written by `storyworld learn`. docs/reference/motifs.md explains each field.\n(\n    format: 1,\n    motifs: {{\n{entries}    }},\n)\n"
    )
}

/// For each kind, the share of rooms with at least one, at least two, and so on.
fn count_objects(examples: &[&Example], cut_off: f32) -> BTreeMap<String, Vec<f32>> {
    let mut rooms: BTreeMap<&String, Vec<usize>> = BTreeMap::new();
    for example in examples {
        let mut counts: BTreeMap<&String, usize> = BTreeMap::new();
        for kind in example.pieces.iter().flat_map(|piece| [&piece.kind].into_iter().chain(&piece.load)) {
            *counts.entry(kind).or_default() += 1;
        }
        for (kind, count) in counts {
            rooms.entry(kind).or_default().push(count);
        }
    }
    let odds = |(kind, counts): (&String, Vec<usize>)| {
        let share = |copy: usize| counts.iter().filter(|&&count| count > copy).count() as f32 / examples.len() as f32;
        let odds: Vec<f32> =
            (0..MAX_COPIES).map(share).take_while(|&share| share > 0.0 && share >= cut_off).map(rounded).collect();
        (!odds.is_empty()).then(|| (kind.clone(), odds))
    };
    rooms.into_iter().filter_map(odds).collect()
}

/// The few relations that account for where one kind stands. Many more hold, but only because these do.
fn explain(tallies: &BTreeMap<Edge, Tally>, is_wide: bool) -> Vec<&Edge> {
    let deliberate = |is_wanted: &dyn Fn(&Edge) -> bool| -> Vec<&Edge> {
        let mut edges: Vec<&Edge> =
            tallies.keys().filter(|&edge| is_wanted(edge) && tallies[edge].surprise() >= DELIBERATE).collect();
        edges.sort_by(|&a, &b| tallies[b].surprise().total_cmp(&tallies[a].surprise()));
        edges
    };
    let against = |part| tallies.get_key_value(&(Relation::Against, Target::Part(part)));
    let wall = against(Part::Wall).and_then(|any| {
        let own = [Part::BackWall, Part::SideWall]
            .into_iter()
            .filter_map(against)
            .find(|(_, own)| own.held >= MOSTLY * any.1.held);
        Some(own.unwrap_or(any)).filter(|(_, tally)| tally.surprise() >= DELIBERATE).map(|(edge, _)| edge)
    });
    // A seat faces one thing, so the shares of the things that it faces add up to about 1 at most.
    let mut share = 0.0;
    let mut faced: Vec<&Edge> = tallies.keys().filter(|edge| edge.0 == Relation::Facing).collect();
    faced.retain(|&edge| {
        tallies[edge].surprise() >= if edge.1.object().is_some() { DELIBERATE / 2.0 } else { DELIBERATE }
    });
    faced.sort_by(|&a, &b| tallies[b].surprise().total_cmp(&tallies[a].surprise()));
    faced.retain(|&edge| {
        let is_open = share < 0.8;
        share += tallies[edge].share();
        is_open
    });
    let is_tie = |(relation, target): &Edge| {
        matches!(relation, Relation::Flanking | Relation::Beside | Relation::Near) && target.object().is_some()
    };
    let ties = deliberate(&is_tie);
    // Whatever flanks a thing is also near it, and may be beside it.
    let closest = |best: &&Edge| {
        let says_as_much = |edge: &&&Edge| tallies[**edge].share() >= MOSTLY * tallies[*best].share();
        [Relation::Flanking, Relation::Beside]
            .iter()
            .find_map(|relation| ties.iter().filter(says_as_much).find(|edge| edge.0 == *relation))
            .copied()
    };
    let is_seated = faced.iter().any(|edge| edge.1.object().is_some());
    let tie = ties.first().map(|best| closest(best).unwrap_or(best)).filter(|_| !is_seated);
    let is_placed = is_seated || tie.is_some_and(|edge| edge.0 != Relation::Near);
    let part = deliberate(&|(relation, target)| *relation == Relation::Near && target.object().is_none() && !is_placed);
    let supports = tallies.keys().filter(|edge| edge.0.is_support());
    // Chairs line up because their table is straight. Pews line up of their own accord.
    let row = deliberate(&|edge| edge.0 == Relation::Aligned && (!is_placed || is_wide));
    supports.chain(wall).chain(faced).chain(tie).chain(part.first().copied()).chain(row).collect()
}
