//! Deals a motif's relations out among the copies of each object.

use super::inventory::Objects;
use super::item::{Aim, Item, Wish};
use crate::chance::Chance;
use crate::lore::{Factor, FactorGraph, Form, Part, Relation, Target};
use rand::RngExt;

/// The relations of one group are alternatives, as far as their probabilities allow.
const GROUPS: [&[Relation]; 7] = [
    &[Relation::On, Relation::In],
    &[Relation::Against],
    &[Relation::Flanking],
    &[Relation::Beside],
    &[Relation::Facing],
    &[Relation::Near],
    &[Relation::Aligned],
];

pub(super) fn deal(items: &mut [Item], objects: &Objects, graph: &FactorGraph, chance: &mut Chance) {
    // How many have turned to each object so far, by its first copy. They take its copies in turn.
    let mut suitors = vec![0; items.len()];
    for (&object, &kin) in objects {
        let is_possible = |factor: &&Factor| factor.target.object().is_none_or(|target| objects.contains_key(target));
        let all: Vec<&Factor> = graph.relations_of(object).collect();
        for group in GROUPS {
            let stated = || all.iter().copied().filter(|factor| group.contains(&factor.relation));
            if stated().next().is_none() {
                continue;
            }
            let factors: Vec<&Factor> = stated().filter(is_possible).collect();
            let luck: f32 = chance.random();
            for (copy, id) in kin.ids().enumerate() {
                // Evenly spaced draws give each relation its share. A row or a pair is all or nothing.
                let is_shared = matches!(group[0], Relation::Aligned | Relation::Flanking);
                let luck = if is_shared { luck } else { (luck + copy as f32 / kin.count as f32).fract() };
                for factor in pick(&factors, group[0], luck) {
                    let aim = match &factor.target {
                        Target::Part(part) => Aim::Part(*part),
                        Target::Object(target) if target == object => Aim::Kin,
                        Target::Object(target) => {
                            let target = objects[target.as_str()];
                            let turn =
                                if factor.relation == Relation::Flanking { copy / 2 } else { suitors[target.first] };
                            suitors[target.first] += usize::from(factor.relation != Relation::Near || kin.count > 1);
                            Aim::Item(target.first + turn % target.count)
                        }
                    };
                    items[id].wishes.push(Wish { relation: factor.relation, aim });
                }
                // It is for a table that the room lacks. Nothing can be put on an item's own kin, so it is left out.
                if factors.is_empty() && group[0].is_support() {
                    items[id].wishes.push(Wish { relation: Relation::On, aim: Aim::Item(id) });
                }
            }
        }
    }
    make_way(items);
}

/// The factors lie end to end round a circle of length 1, and those that cover the point `luck` hold.
fn pick<'a>(factors: &[&'a Factor], group: Relation, luck: f32) -> Vec<&'a Factor> {
    let total: f32 = factors.iter().map(|factor| factor.probability).sum();
    // A thing has one support, and faces one way.
    let circle = match group {
        Relation::On => total,
        Relation::Facing => total.max(1.0),
        _ => 1.0,
    };
    let mut start = 0.0;
    let covers = |factor: &&Factor| {
        let (from, share) = (start, factor.probability / circle);
        start += share;
        share >= 1.0 || (luck - from).rem_euclid(1.0) < share
    };
    factors.iter().copied().filter(covers).collect()
}

/// Tells each item what will gather round it.
fn make_way(items: &mut [Item]) {
    for id in 0..items.len() {
        let (size, is_first_of_pair) = (items[id].size(), (id - items[id].kin.first).is_multiple_of(2));
        if let Some(table) = items[id].partner(Relation::Facing).filter(|_| size.x == 1) {
            items[table].is_faced |= items[table].decoration.top.is_some();
        }
        if let Some(middle) = items[id].partner(Relation::Flanking).filter(|_| is_first_of_pair) {
            items[middle].elbow += if items[id].decoration.form == Form::Hung { 0 } else { size.x };
        }
        let item = &mut items[id];
        let is_low = size.x == 1 && size.y == 1 && item.decoration.rise == 0 && item.decoration.top < Some(12);
        item.is_stock |= is_low && item.aims_at(Aim::Kin) && !item.aims_at(Aim::Part(Part::Centre));
    }
}
