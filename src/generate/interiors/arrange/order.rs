//! The order of placing: what is large before what is small, and each piece straight before what gathers round it.

use super::item::{Aim, Item, ItemId, Priority, Role};
use crate::lore::{Form, Part, Relation};
use std::cmp::Reverse;

/// With `demands_first`, nothing that may be left out comes before a demand.
pub(super) fn order(items: &[Item], demands_first: bool) -> Vec<ItemId> {
    let mut queue: Vec<ItemId> = (0..items.len()).collect();
    queue.sort_by_cached_key(|&id| precedence(&items[id], &items[items[id].siblings.first]));
    let mut followers = vec![Vec::new(); items.len()];
    for &id in &queue {
        let item = &items[id];
        let leader = item.wishes.iter().find(|wish| item.is_perch() || wish.is_tight() && wish.partner().is_some());
        let follows = item.is_perch() || item.decoration.form.is_solid();
        if let Some(leader) = leader.and_then(|wish| wish.partner()).filter(|_| follows) {
            followers[leader].push(id);
        }
    }
    // Perches go first, since they need a way to them. The furniture's own perch takes what they leave.
    let urgency = |&id: &ItemId| match items[id].role {
        Role::Perch(_) if items[id].support().is_some() => 0,
        Role::FurniturePerch(_) => 1,
        Role::Piece if items[id].partner(Relation::Flanking).is_some() => 2,
        _ => 3,
    };
    for followers in followers.iter_mut() {
        followers.sort_by_key(urgency);
    }

    // A stack instead of recursion, since a chain of partners may be as long as the list of items.
    let mut order = Vec::new();
    let mut seen = vec![false; items.len()];
    let mut stack: Vec<(ItemId, bool)> = queue.into_iter().rev().map(|id| (id, false)).collect();
    while let Some((id, is_ready)) = stack.pop() {
        if is_ready {
            order.push(id);
            stack.extend(followers[id].iter().rev().map(|&follower| (follower, false)));
        } else if !std::mem::replace(&mut seen[id], true) {
            stack.push((id, true));
            stack.extend(items[id].wishes.iter().filter_map(|wish| wish.partner()).map(|partner| (partner, false)));
        }
    }
    if demands_first {
        order.sort_by_key(|&id| items[id].priority != Priority::Demanded);
    }
    order
}

fn precedence(item: &Item, first: &Item) -> impl Ord + use<> {
    let phase = match item.decoration.form {
        _ if item.is_perch() => 1,
        Form::Hung if item.priority == Priority::Demanded => 0,
        Form::Solid | Form::Wall | Form::Soft => 0,
        Form::Flat if item.is_rug() => 2,
        _ => 3,
    };
    let is_in_ranks = item.aims_at(Aim::Siblings) && !item.keeps_to_walls() && !item.is_stock;
    let is_centred = item.wishes.iter().any(|wish| wish.relation == Relation::Facing && wish.partner().is_none());
    // A block of pews or pillars is laid out whole, before anything can break its ranks.
    let priority = if is_in_ranks { first.priority } else { item.priority }.max(Priority::Certain);
    let size = item.size();
    let bulk = size.x * size.y + i32::from(item.decoration.rise) + 2 * item.side_clearance + 4 * i32::from(is_in_ranks);
    (phase, !is_centred, priority, Reverse(bulk + 2 * i32::from(item.aims_at(Aim::Part(Part::BackWall)))))
}
