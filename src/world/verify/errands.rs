//! What a hero should do next, when locks stand between them and where they want to be.
//!
//! `verify` has shown that nothing can be lost, so any errand that can be run is a safe one.

use super::zones::{Corners, Reach, Zones};
use crate::world::{Deeds, GameWorld, LockKind, Pickup, Spot};
use std::collections::{BTreeSet, VecDeque};

/// Each number is an index into the world's pickups or locks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Errand {
    Fetch(usize),
    /// With the side from which it can be reached. A ledge is hopped down.
    Open(usize, Spot),
}

pub(crate) struct Errands(Zones);

/// One question to [`Errands`].
struct Search<'a> {
    zones: &'a Zones,
    world: &'a GameWorld,
    deeds: &'a Deeds,
}

impl Errands {
    pub fn new(world: &GameWorld) -> Self {
        Self(Zones::new(world))
    }

    /// `None` if no lock is in the way, or nothing can be done about it. Locks and pickups are listed in the order of
    /// their missions, so the answer stays the same while the hero walks.
    pub fn next(&self, world: &GameWorld, from: Spot, to: Spot, deeds: &Deeds) -> Option<Errand> {
        let search = Search { zones: &self.0, world, deeds };
        if let Some(switch) = search.switch_in_passing(from, to) {
            return Some(switch);
        } else if self.0.at(from) == self.0.at(to) || search.on_foot(from).touches(to) {
            return None;
        }
        let reach =
            search.flood(from, |lock| deeds.has_passed(lock, world) || world.locks[lock].kind == LockKind::Ledge);
        if reach.touches(to) {
            return search.first_ledge(from, to);
        }
        let map = if reach.zones().any(|zone| self.0.map_of(zone) == to.map) { to.map } else { from.map };
        let (errand, at) = search.lock_to_open(map, &reach, to).or_else(|| search.pickup_to_fetch(map, &reach))?;
        search.first_ledge(from, at).or(Some(errand))
    }

    /// Runs every errand on a way. `walk` is told each stretch on foot, with what has been done before it.
    pub fn run(
        &self,
        world: &GameWorld,
        [mut from, to]: [Spot; 2],
        deeds: &mut Deeds,
        mut walk: impl FnMut([Spot; 2], &Deeds),
    ) {
        // Between two deeds, no ledge is taken twice.
        for _ in 0..(world.locks.len() + world.pickups.len()).pow(2) {
            match self.next(world, from, to, deeds) {
                None => break,
                Some(Errand::Fetch(pickup)) => {
                    walk([from, world.pickups[pickup].at], deeds);
                    from = world.pickups[pickup].at;
                    deeds.take(pickup, world);
                }
                Some(Errand::Open(lock, side)) => {
                    walk([from, side], deeds);
                    from = side;
                    match &world.locks[lock] {
                        ledge if ledge.kind == LockKind::Ledge => from.tile = ledge.sides()[1],
                        _ => _ = deeds.opened.insert(lock),
                    }
                }
            }
        }
        walk([from, to], deeds);
    }
}

impl Search<'_> {
    fn flood(&self, from: Spot, lets_through: impl Fn(usize) -> bool) -> Reach<'_> {
        self.zones.flood(from, Corners::Block, |zone| self.zones.lock(zone).is_none_or(&lets_through))
    }

    fn on_foot(&self, from: Spot) -> Reach<'_> {
        self.flood(from, |lock| self.deeds.has_passed(lock, self.world))
    }

    fn sides(&self, lock: usize) -> [Spot; 2] {
        let lock = &self.world.locks[lock];
        lock.sides().map(|tile| Spot { map: lock.map, tile })
    }

    /// One in the room that the hero is about to leave. It may open a shortcut.
    fn switch_in_passing(&self, from: Spot, to: Spot) -> Option<Errand> {
        let chamber = self.world.chambers.iter().find(|chamber| chamber.holds(from) && !chamber.holds(to))?;
        let switch = self.wanted(from.map).find(|(_, it)| it.opens == LockKind::Switch && chamber.holds(it.at));
        switch.map(|(index, _)| Errand::Fetch(index))
    }

    /// On the way that takes the fewest. `None` if that takes none.
    fn first_ledge(&self, from: Spot, to: Spot) -> Option<Errand> {
        let locks = &self.world.locks;
        let mut left: BTreeSet<usize> = (0..locks.len()).filter(|&it| locks[it].kind == LockKind::Ledge).collect();
        let mut frontier = VecDeque::from([(from, None)]);
        while let Some((spot, first)) = frontier.pop_front() {
            let reach = self.on_foot(spot);
            if reach.touches(to) {
                return first;
            }
            for ledge in left.extract_if(.., |&ledge| reach.includes(self.sides(ledge)[0])) {
                let [top, foot] = self.sides(ledge);
                frontier.push_back((foot, first.or(Some(Errand::Open(ledge, top)))));
            }
        }
        None
    }

    /// Those on a map that are still lying there, and that a shut lock there needs.
    fn wanted(&self, map: usize) -> impl Iterator<Item = (usize, &Pickup)> {
        let is_needed = move |name: &String| {
            let mut locks = self.world.locks.iter().enumerate();
            locks.any(|(index, it)| {
                it.map == map && it.needs.as_ref() == Some(name) && !self.deeds.has_passed(index, self.world)
            })
        };
        let pickups = self.world.pickups.iter().enumerate();
        pickups
            .filter(move |&(index, it)| it.at.map == map && !self.deeds.taken.contains(&index) && is_needed(&it.gives))
    }

    fn pickup_to_fetch(&self, map: usize, reach: &Reach) -> Option<(Errand, Spot)> {
        self.wanted(map).find(|(_, it)| reach.includes(it.at)).map(|(index, it)| (Errand::Fetch(index), it.at))
    }

    /// One that has more than a secret behind it.
    fn lock_to_open(&self, map: usize, reach: &Reach, to: Spot) -> Option<(Errand, Spot)> {
        let locks = &self.world.locks;
        (0..locks.len()).filter(|&lock| locks[lock].map == map && self.deeds.can_open(lock, self.world)).find_map(
            |lock| {
                let [one, other] = self.sides(lock);
                let [near, far] = if reach.includes(one) { [one, other] } else { [other, one] };
                let beyond =
                    (reach.includes(near) && !reach.includes(far)).then(|| self.flood(far, |it| it != lock))?;
                let leads_on = beyond.touches(to) || self.wanted(map).any(|(_, it)| beyond.includes(it.at));
                leads_on.then_some((Errand::Open(lock, near), near))
            },
        )
    }
}
