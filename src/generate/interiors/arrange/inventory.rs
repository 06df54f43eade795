//! Decides what a room holds: the copies that chance gives, and those that the demands take.

use super::item::{Aim, Item, ItemId, Priority, Role, Siblings, Wish};
use super::room::Room;
use super::{Brief, Footing, Need, wishes};
use crate::base::chance::Chance;
use crate::lore::{Decoration, Factor, Form, Lore, Part, Relation, Target};
use rand::RngExt;
use std::collections::BTreeMap;

/// The least and the most floor that a motif's odds are written for.
const USUAL_FLOOR: (f32, f32) = (110.0, 160.0);
/// The most times that they are repeated on a larger one.
const MAX_REPEATS: f32 = 10.0;
/// Things of this kind are stacked together.
const CONTAINER: &str = "chest";

/// The copies of each object, by its name.
pub(super) type Objects<'a> = BTreeMap<&'a str, Siblings>;

pub(super) fn draw<'a>(room: &Room, brief: &'a Brief, clutter: f32, lore: &Lore, chance: &mut Chance) -> Vec<Item<'a>> {
    let can_hang = room.plot.is_walled && room.plot.footings.contains(&Footing::Face);
    let piece = |kind: &'a str, priority: Priority| {
        let mut decoration = lore.scenery(kind).1;
        if decoration.form == Form::Hung && !can_hang && priority == Priority::Demanded {
            decoration.form = Form::Solid;
        }
        let item = Item::new(kind, decoration, Role::Piece, priority, Siblings { first: 0, count: 0 });
        Item { is_stock: lore.is_a(kind, CONTAINER) && decoration.size == (1, 1), ..item }
    };

    let mut copies: BTreeMap<&str, Vec<Item>> = BTreeMap::new();
    // For each demand for furniture, its object and its number among the copies.
    let mut furniture = BTreeMap::new();
    for (index, demand) in brief.demands.iter().enumerate() {
        if let Need::Standing { object } = &demand.need {
            let copies = copies.entry(object).or_default();
            furniture.insert(index, (object.as_str(), copies.len()));
            copies.push(piece(&demand.kind, Priority::Demanded));
        }
    }
    let floors = (room.size as f32 / (room.size as f32).clamp(USUAL_FLOOR.0, USUAL_FLOOR.1)).min(MAX_REPEATS);
    for (object, odds) in &brief.graph.objects {
        let is_at_wall = |factor: &Factor| {
            factor.probability > 0.9
                && matches!(factor.target, Target::Part(Part::Wall | Part::BackWall | Part::SideWall))
        };
        // Walls do not grow as fast as floors do.
        let scale =
            if brief.graph.relations_of(object).any(is_at_wall) { (floors + floors.sqrt()) / 2.0 } else { floors };
        let priorities = priorities(odds, clutter, scale, chance);
        let copies = copies.entry(object).or_default();
        let known = copies.len();
        if let Some(model) = (priorities.len() > known).then(|| piece(object, Priority::Spare)) {
            let is_possible = can_hang || model.decoration.form != Form::Hung;
            copies.extend(
                priorities[known..].iter().filter(|_| is_possible).map(|&priority| Item { priority, ..model.clone() }),
            );
        }
    }

    let hosts = find_hosts(brief, &furniture, &mut copies, |object| piece(object, Priority::Demanded));
    let mut items = Vec::new();
    let mut objects = Objects::new();
    for (object, copies) in copies.into_iter().filter(|(_, copies)| !copies.is_empty()) {
        let siblings = Siblings { first: items.len(), count: copies.len() };
        objects.insert(object, siblings);
        items.extend(copies.into_iter().map(|item| Item { siblings, ..item }));
    }
    wishes::deal(&mut items, &objects, &brief.graph, chance);
    let id = |(object, copy): CopyId| objects[object].first + copy;
    add_perches(
        &mut items,
        brief,
        &hosts.into_iter().map(|host| host.map(|(copy, relation)| (id(copy), relation))).collect::<Vec<_>>(),
    );
    items
}

/// One rank for each copy. A single draw decides them all, so copies with the same odds come together.
fn priorities(odds: &[f32], clutter: f32, scale: f32, chance: &mut Chance) -> Vec<Priority> {
    let thrift = (2.0 * clutter).min(1.0);
    let plenty = (2.0 * clutter - 1.0).max(0.0);
    let luck = chance.random::<f32>() / scale.sqrt();
    let is_drawn = |&&odds: &&f32| odds >= 1.0 || odds > 0.0 && luck < odds * thrift + (1.0 - odds) * plenty * 0.8;
    let priority = |(copy, &chance): (usize, &f32)| match chance {
        1.0.. => Priority::Certain,
        _ if copy == 0 || copy == 1 && odds[0] == chance => Priority::Likely,
        _ => Priority::Spare,
    };
    let mut priorities: Vec<Priority> = odds.iter().take_while(is_drawn).enumerate().map(priority).collect();

    let repeats = match odds {
        // The one thing that makes the room what it is, such as a throne, stays single for longest.
        [1.0] => (scale / 3.0).floor().max(1.0),
        [_] => (0.8 * scale).max(1.0),
        _ => (scale * (1.0 + 0.4 * plenty)).max(1.0),
    };
    let more = priorities.len() as f32 * (repeats - 1.0) * thrift;
    let step = if priorities.len().is_multiple_of(2) { 2.0 } else { 1.0 };
    priorities
        .resize(priorities.len() + ((more / step + chance.random::<f32>()).floor() * step) as usize, Priority::Spare);
    priorities
}

/// An object, and a number among its copies.
type CopyId<'a> = (&'a str, usize);

/// For each demand, the piece that its perch is on or near, and which of those. Adds the implied necessary content.
fn find_hosts<'a>(
    brief: &'a Brief,
    furniture: &BTreeMap<usize, CopyId<'a>>,
    copies: &mut BTreeMap<&'a str, Vec<Item<'a>>>,
    implied_copy: impl Fn(&'a str) -> Item<'a>,
) -> Vec<Option<(CopyId<'a>, Relation)>> {
    let mut hosts = vec![None; brief.demands.len()];
    let mut loads: BTreeMap<CopyId, usize> = BTreeMap::new();
    // A front row goes first to what belongs in that very piece, then to the piece's own perch, and then to the rest.
    let mut demands: Vec<_> = brief.demands.iter().enumerate().collect();
    demands.sort_by_key(|(_, demand)| match demand.need {
        Need::PerchWith { .. } => 0,
        Need::Standing { .. } => 1,
        Need::Perch { .. } => 2,
    });
    for (index, demand) in demands {
        let is_furniture = matches!(demand.need, Need::Standing { .. });
        let has_space = |item: &Item, copy: CopyId| {
            let takes_it =
                if is_furniture { !item.is_rug() && item.decoration.form != Form::Loose } else { item.carries() };
            takes_it && loads.get(&copy).copied().unwrap_or(0) < item.size().x as usize
        };
        let (host, relation, is_demanded) = match &demand.need {
            Need::Standing { .. } => (furniture.get(&index).copied(), Relation::On, true),
            Need::PerchWith { relation, demand } => (furniture.get(demand).copied(), *relation, true),
            Need::Perch { target: Target::Part(_), .. } => continue,
            Need::Perch { relation, target: Target::Object(object), implied } => {
                let copies = copies.entry(object).or_default();
                let model = implied_copy(object);
                let is_carried = relation.is_support() && model.carries();
                let found = (0..copies.len()).find(|&copy| !is_carried || has_space(&copies[copy], (object, copy)));
                let copy = found.or(implied.then_some(copies.len()));
                if copy == Some(copies.len()) {
                    copies.push(model);
                }
                (copy.map(|copy| (object.as_str(), copy)), *relation, *implied)
            }
        };
        let Some((host, item)) = host.and_then(|host| Some((host, copies.get_mut(host.0)?.get_mut(host.1)?))) else {
            continue;
        };
        let is_carried = relation.is_support() && has_space(item, host);
        hosts[index] = Some((host, if is_carried || !relation.is_support() { relation } else { Relation::Near }));
        if is_demanded {
            item.priority = Priority::Demanded;
        }
        if is_carried {
            let load = loads.entry(host).or_default();
            *load += 1;
            item.perches_needed = *load;
        }
    }
    hosts
}

fn add_perches<'a>(items: &mut Vec<Item<'a>>, brief: &'a Brief, hosts: &[Option<(ItemId, Relation)>]) {
    let mut perches: Vec<Option<ItemId>> = Vec::new();
    for (index, (demand, host)) in brief.demands.iter().zip(hosts).enumerate() {
        let with_host = host.map(|(host, relation)| Wish { relation, aim: Aim::Item(host) });
        let (role, priority, wish) = match demand.need {
            Need::Standing { .. } => (Role::FurniturePerch(index), Priority::Demanded, with_host),
            Need::Perch { relation, target: Target::Part(part), .. } => {
                (Role::Perch(index), Priority::Demanded, Some(Wish { relation, aim: Aim::Part(part) }))
            }
            Need::Perch { implied, .. } => {
                (Role::Perch(index), if implied { Priority::Demanded } else { Priority::Likely }, with_host)
            }
            Need::PerchWith { demand, .. } => {
                let aim = perches.get(demand).copied().flatten().map_or(Aim::Part(Part::Floor), Aim::Item);
                (Role::Perch(index), Priority::Demanded, with_host.or(Some(Wish { relation: Relation::Near, aim })))
            }
        };
        perches.push(wish.map(|_| items.len()));
        let Some(wish) = wish else { continue };
        let loose = Decoration { form: Form::Loose, ..Decoration::default() };
        let siblings = Siblings { first: items.len(), count: 1 };
        items.push(Item { wishes: vec![wish], ..Item::new(&demand.kind, loose, role, priority, siblings) });
    }
}
