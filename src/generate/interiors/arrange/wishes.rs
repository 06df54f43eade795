//! Deals a motif's relations out among the copies of each object.

use super::inventory::Objects;
use super::item::{Aim, Item, Priority, Wish};
use crate::base::chance::Chance;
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
    let mut followers = vec![0; items.len()];
    for (&object, &siblings) in objects {
        let all: Vec<&Factor> = graph.relations_of(object).collect();
        for group in GROUPS.into_iter().filter(|group| all.iter().any(|factor| group.contains(&factor.relation))) {
            let stated: Vec<&Factor> = all.iter().copied().filter(|factor| group.contains(&factor.relation)).collect();
            let shares = shares(&stated, objects);
            let luck = chance.random::<f32>();
            for id in siblings.ids() {
                // Evenly spaced draws give each relation its share. A row, a pair or a stack goes one way together.
                let leader = match group[0] {
                    Relation::Aligned | Relation::Flanking => siblings.first,
                    _ if items[id].is_stock => siblings.stack_of(id),
                    _ => id,
                };
                for factor in pick(&shares, (luck + (leader - siblings.first) as f32 / siblings.count as f32).fract()) {
                    let aim = match &factor.target {
                        Target::Part(part) => Aim::Part(*part),
                        Target::Object(target) if target == object => Aim::Siblings,
                        Target::Object(target) => {
                            let target = objects[target.as_str()];
                            let seats_two = factor.relation == Relation::Facing && items[target.first].size().y > 1;
                            let turn = match factor.relation {
                                Relation::Flanking => (id - siblings.first) / 2,
                                _ => followers[target.first] / (1 + usize::from(seats_two)),
                            };
                            followers[target.first] +=
                                usize::from(factor.relation != Relation::Near || siblings.count > 1);
                            Aim::Item(target.first + turn % target.count)
                        }
                    };
                    let wish = Wish { relation: factor.relation, aim };
                    let wish = eased(wish, &items[id], id - siblings.first);
                    items[id].wishes.extend(wish);
                }
                let is_lost =
                    group[0] == Relation::On || group[0] == Relation::Facing && items[id].priority > Priority::Certain;
                items[id].is_orphan |= shares.is_empty() && is_lost && items[id].priority != Priority::Demanded;
            }
        }
    }
    make_way(items);
}

/// The factors of one group whose targets are in the room, each with its share of the copies.
fn shares<'a>(stated: &[&'a Factor], objects: &Objects) -> Vec<(&'a Factor, f32)> {
    let is_possible = |factor: &&Factor| {
        factor.probability > 0.0 && factor.target.object().is_none_or(|target| objects.contains_key(target))
    };
    let possible = || stated.iter().copied().filter(is_possible);
    let total: f32 = possible().map(|factor| factor.probability).sum();
    // A thing has one support and faces one way, and what is there takes the share of what is not.
    let scale = |relation| match relation {
        Relation::On | Relation::In => 1.0 / total,
        Relation::Facing => stated.iter().map(|factor| factor.probability).sum::<f32>().min(1.0) / total,
        _ => 1.0,
    };
    possible().map(|factor| (factor, factor.probability * scale(factor.relation))).collect()
}

/// The shares lie end to end round a circle of length 1, and those that cover the point `luck` hold.
fn pick<'a>(shares: &[(&'a Factor, f32)], luck: f32) -> impl Iterator<Item = &'a Factor> {
    let mut end = 0.0;
    shares.iter().filter_map(move |&(factor, share)| {
        let start = end;
        end += share;
        (share >= 1.0 || (luck - start).rem_euclid(1.0) < share).then_some(factor)
    })
}

/// A room has one centre and four corners. The further copies that a large one takes spread out instead.
fn eased(wish: Wish, item: &Item, copy: usize) -> Option<Wish> {
    let is_spare = item.priority == Priority::Spare && wish.relation == Relation::Near;
    let in_the_middle = match item.size().x {
        1 => 4,
        _ if item.is_rug() => 1,
        _ => 2 - item.siblings.count % 2,
    };
    match wish.aim {
        Aim::Part(Part::Centre | Part::Door) if is_spare && copy >= in_the_middle => None,
        Aim::Part(Part::Corner) if is_spare && copy >= 4 && !item.is_stock => {
            Some(Wish { relation: Relation::Against, aim: Aim::Part(Part::Wall) })
        }
        _ => Some(wish),
    }
}

/// Tells each item what will gather round it.
fn make_way(items: &mut [Item]) {
    for id in 0..items.len() {
        let size = items[id].size();
        let is_first_of_pair = (id - items[id].siblings.first).is_multiple_of(2);
        if let Some(table) = items[id].partner(Relation::Facing).filter(|_| size.x == 1) {
            items[table].is_faced |= items[table].decoration.top.is_some();
        }
        if let Some(middle) = items[id].partner(Relation::Flanking).filter(|_| is_first_of_pair) {
            items[middle].side_clearance += if items[id].decoration.form == Form::Hung { 0 } else { size.x };
        }
        let item = &mut items[id];
        let is_low = size.x == 1 && size.y == 1 && item.decoration.rise == 0 && item.decoration.top < Some(12);
        item.is_stock |= is_low && item.aims_at(Aim::Siblings) && !item.aims_at(Aim::Part(Part::Centre));
    }
}
