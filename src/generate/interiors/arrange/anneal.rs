//! The optimising generator: simulated annealing over the spots of all items.
//!
//! It only ever steps from one layout that keeps the hard rules to another, so it can stop at any time.

use super::item::{ItemId, Priority, Wish};
use super::layout::{ItemSpot, RoomLayout};
use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

const STEPS_AN_ITEM: usize = 40;
/// The most steps times tiles of floor, since a step may look at them all.
const MAX_WORK: usize = 1_000_000;
/// The first and last temperature. A missed relation costs a little over 100.
const HOT: f32 = 25.0;
const COLD: f32 = 1.0;
/// The widest gap across which one piece changes the cost of another that it has no relation to.
const INFLUENCE: i32 = 3;

/// An item as it was before a move.
struct Lifted {
    id: ItemId,
    spot: Option<ItemSpot>,
    wishes: Vec<Wish>,
}

struct Annealer<'a, 'b> {
    layout: RoomLayout<'a>,
    /// Each item's place in the order of placing.
    turns: Vec<usize>,
    costs: Vec<i32>,
    chance: &'b mut Chance,
}

/// The cheapest layout that the walk from this one comes across.
pub(super) fn anneal<'a>(layout: RoomLayout<'a>, order: &[ItemId], chance: &mut Chance) -> RoomLayout<'a> {
    let mut turns = vec![0; order.len()];
    for (turn, &id) in order.iter().enumerate() {
        turns[id] = turn;
    }
    let costs = (0..order.len()).map(|id| layout.cost(id)).collect();
    let mut best = layout.clone();
    let mut excess = 0;
    let mut annealer = Annealer { layout, turns, costs, chance };
    let steps = (STEPS_AN_ITEM * order.len()).min(MAX_WORK / annealer.layout.room.size.max(1));
    for step in 0..steps {
        excess += annealer.step(HOT * libm::powf(COLD / HOT, step as f32 / steps as f32));
        if excess < 0 {
            best = annealer.layout.clone();
            excess = 0;
        }
    }
    best
}

impl Annealer<'_, '_> {
    /// Tries one move, and returns the change in cost.
    fn step(&mut self, temperature: f32) -> i32 {
        let id = self.chance.random_range(0..self.costs.len());
        let mut lifted = Vec::new();
        let on_floor = self.layout.spots[id].filter(|spot| spot.host.is_none());
        let is_legal = match (on_floor, self.chance.random_range(0..10)) {
            (Some(_), 0..4) => self.nudge(id, &mut lifted),
            (Some(spot), 4..7) => self.swap(id, spot.area, &mut lifted),
            _ => self.rebuild(id, &mut lifted),
        };
        let costs = if is_legal { self.changed_costs(&lifted) } else { Vec::new() };
        let change: i32 = costs.iter().map(|&(id, cost)| cost - self.costs[id]).sum();
        let is_taken = is_legal && self.chance.random::<f32>() < libm::expf(-change as f32 / temperature);
        // Lifting a piece from among others can leave a pocket behind.
        if is_taken && self.layout.is_connected() {
            for (id, cost) in costs {
                self.costs[id] = cost;
            }
            return change;
        }
        for item in &lifted {
            self.layout.lift(item.id);
        }
        for Lifted { id, spot, wishes } in lifted {
            self.layout.items[id].wishes = wishes;
            if let Some(spot) = spot {
                self.layout.put(id, spot);
            }
        }
        0
    }

    /// Moves a group by a tile or two. Half of the time another copy's group mirrors that.
    fn nudge(&mut self, id: ItemId, lifted: &mut Vec<Lifted>) -> bool {
        let by = Tile::STEPS[self.chance.random_range(0..4)] * self.chance.random_range(1..=2);
        let twin = self.layout.items[id].twin(id).filter(|_| self.chance.random());
        self.lift(id, lifted);
        let own = lifted.len();
        if let Some(twin) = twin {
            self.lift(twin, lifted);
        }
        self.shift(&lifted[..own], by) && self.shift(&lifted[own..], Tile::new(-by.x, by.y))
    }

    fn swap(&mut self, id: ItemId, area: TileRect, lifted: &mut Vec<Lifted>) -> bool {
        let other = self.chance.random_range(0..self.costs.len());
        let is_alike = self.layout.items[other].decoration.form == self.layout.items[id].decoration.form;
        let Some(there) = self.layout.spots[other].filter(|spot| is_alike && spot.host.is_none()) else { return false };
        self.lift(id, lifted);
        let own = lifted.len();
        self.lift(other, lifted);
        let by = if self.chance.random() { there.area.min - area.min } else { there.area.max - area.max };
        self.shift(&lifted[..own], by) && self.shift(&lifted[own..], by * -1)
    }

    /// Lifts an item and a few that may be in its way, and lets each take the best spot left, this one first.
    fn rebuild(&mut self, id: ItemId, lifted: &mut Vec<Lifted>) -> bool {
        let layout = &self.layout;
        let item = &self.layout.items[id];
        let is_rival = |&other: &ItemId| {
            let shares_aim = item.wishes.iter().any(|wish| layout.items[other].aims_at(wish.aim));
            let is_close = layout.area(id).zip(layout.area(other)).is_some_and(|(a, b)| a.gap(b) <= 1);
            layout.items[other].decoration.form == item.decoration.form && (shares_aim || is_close)
        };
        let rivals: Vec<ItemId> = (0..self.costs.len()).filter(is_rival).collect();
        let mut leaders: Vec<ItemId> =
            (0..self.chance.random_range(0..3)).filter_map(|_| rivals.choose(self.chance).copied()).collect();
        leaders.shuffle(self.chance);
        for leader in [id].into_iter().chain(leaders) {
            self.lift(leader, lifted);
        }
        // A leader that follows another has to wait for it.
        let follows =
            |item: &Lifted| item.wishes.iter().any(|wish| lifted.iter().any(|other| wish.partner() == Some(other.id)));
        let mut queue: Vec<_> =
            lifted.iter().map(|item| (follows(item).then(|| self.turns[item.id]), item.id)).collect();
        queue.sort_by_key(|&(turn, _)| turn);
        queue
            .into_iter()
            .all(|(_, id)| self.layout.place(id, self.chance) || self.layout.items[id].priority != Priority::Demanded)
    }

    /// Takes up an item with all that is on it or gathers round it, each after what it follows.
    fn lift(&mut self, leader: ItemId, lifted: &mut Vec<Lifted>) {
        let mut queue = vec![leader];
        while let Some(id) = queue.pop() {
            if lifted.iter().all(|item| item.id != id) {
                lifted.push(Lifted { id, spot: self.layout.lift(id), wishes: self.layout.items[id].wishes.clone() });
                queue.extend((0..self.costs.len()).filter(|&other| self.layout.items[other].follows(id)));
            }
        }
    }

    fn shift(&mut self, group: &[Lifted], by: Tile) -> bool {
        group.iter().filter_map(|item| Some((item.id, item.spot?))).all(|(id, ItemSpot { area, host, .. })| {
            let layout = &mut self.layout;
            let area = area.moved(by);
            let spot = match host {
                Some(host) => layout.spot_on(id, host, area.min),
                None => {
                    Some(ItemSpot::on_floor(area)).filter(|_| layout.has_space(id, area) && layout.allows(id, area))
                }
            };
            let Some(spot) = spot.filter(|&spot| layout.is_worth_it(id, spot)) else { return false };
            layout.put(id, spot);
            true
        })
    }

    fn changed_costs(&self, lifted: &[Lifted]) -> Vec<(ItemId, i32)> {
        let layout = &self.layout;
        let is_affected = |&id: &ItemId| {
            let item = &layout.items[id];
            let area = layout.area(id);
            lifted.iter().any(|moved| {
                let ends = [moved.spot, layout.spots[moved.id]];
                item.siblings.ids().contains(&moved.id)
                    || item.wishes.iter().any(|wish| wish.partner() == Some(moved.id))
                    || area.is_some_and(|area| ends.iter().flatten().any(|end| end.area.gap(area) <= INFLUENCE))
            })
        };
        (0..self.costs.len()).filter(is_affected).map(|id| (id, layout.cost(id))).collect()
    }
}
