//! No lock can be walked around, and no way of dealing with a map's locks can lose what the story needs there.
//!
//! Each map is judged apart, with only what lies on it, so the cost of several dungeons adds up. The story's gates count as open.

use super::zones::{Corners, ZoneId};
use super::{Verifier, VerifyError};
use crate::base::maze::{self, Flaw, Maze};
use crate::world::{Deeds, Lock, LockKind, Spot};
use std::collections::{BTreeMap, BTreeSet};

impl Verifier<'_> {
    pub(super) fn locks_hold(&self) -> Result<(), VerifyError> {
        let locks = || self.world.locks.iter().filter(|lock| !lock.is_storys);
        for lock in locks().filter(|lock| lock.kind != LockKind::Shutter && !lock.can_be_bypassed) {
            let [before, behind] = lock.sides().map(|tile| Spot { map: lock.map, tile });
            let is_free = |zone| self.zones.lock(zone).is_none_or(|it| self.world.locks[it].kind == LockKind::Shutter);
            if self.zones.flood(before, Corners::Leak, is_free).includes(behind) {
                return Err(self.bad_lock(lock, "can be walked around"));
            }
        }
        locks().map(|lock| lock.map).collect::<BTreeSet<_>>().into_iter().try_for_each(|map| self.judge(map))
    }

    /// Whether a spot can be reached from the start while some gates are shut. A switch's door counts as open once its
    /// switch can be reached, and any other lock at once.
    pub(super) fn can_slip_to(&self, to: Spot, is_closed: impl Fn(usize) -> bool) -> bool {
        let world = self.world;
        let mut deeds = Deeds::at_start(world);
        loop {
            let lets_by = |lock: usize| world.locks[lock].kind != LockKind::Switch || deeds.opened.contains(&lock);
            let is_open = |zone| self.zones.is_open(zone, &is_closed) && self.zones.lock(zone).is_none_or(lets_by);
            let reach = self.zones.flood(world.origin(), Corners::Leak, is_open);
            let known = deeds.opened.len();
            for pickup in (0..world.pickups.len()).filter(|&pickup| reach.includes(world.pickups[pickup].at)) {
                deeds.take(pickup, world);
            }
            if deeds.opened.len() == known {
                return reach.includes(to);
            }
        }
    }

    fn bad_lock(&self, lock: &Lock, why: &'static str) -> VerifyError {
        let what = match (lock.kind, &lock.needs) {
            (LockKind::Ledge, _) => "the ledge".to_owned(),
            (_, Some(needs)) => format!("the obstacle that needs `{needs}`"),
            _ => "the shutter".to_owned(),
        };
        VerifyError::BadLock { what, at: Spot { map: lock.map, tile: lock.tiles.centre() }.to_string(), why }
    }

    /// Where the hero first is on a map, and what they must always be able to get to there.
    fn ends(&self, map: usize) -> (Spot, Vec<Spot>) {
        let world = self.world;
        let doors = world.links.iter().flat_map(|link| [(link.from, link.to), (link.to, link.from)]);
        let doors: Vec<Spot> =
            doors.filter(|(near, far)| near.map == map && far.map != map).map(|(near, _)| near).collect();
        let entry = doors.first().copied().filter(|_| world.origin().map != map).unwrap_or(world.origin());
        if self.is_whole_game(map) {
            return (entry, vec![world.goal()]);
        }
        let venues = world.venues().map(|venue| venue.at);
        let rewards = world.quests.iter().map(|quest| world.finds[quest.reward].at);
        (entry, venues.chain(rewards).filter(|spot| spot.map == map).chain(doors).collect())
    }

    /// Whether a designer's own mission is played there, which ends at its goal and need have no way back.
    fn is_whole_game(&self, map: usize) -> bool {
        let world = self.world;
        world.story.dungeons.values().any(Option::is_some) && world.goal().map == map
    }

    fn judge(&self, map: usize) -> Result<(), VerifyError> {
        let Verifier { world, zones, .. } = self;
        let (entry, goals) = self.ends(map);
        let reach = zones.flood(entry, Corners::Block, |zone| zones.map_of(zone) == map);
        let numbers: BTreeMap<ZoneId, usize> = reach.zones().zip(0..).collect();
        let number = |spot: Spot| numbers.get(&zones.at(spot)?).copied();
        let cut_off = |spot: Spot| VerifyError::CutOff { what: "a room of a dungeon".to_owned(), at: spot.tile.into() };
        let mut maze = Maze {
            zones: numbers.len(),
            start: number(entry).ok_or_else(|| cut_off(entry))?,
            goals: goals.into_iter().map(|goal| number(goal).ok_or_else(|| cut_off(goal))).collect::<Result<_, _>>()?,

            ..Maze::default()
        };

        let mut items: BTreeMap<&str, usize> = BTreeMap::new();
        let mut own_locks: BTreeMap<usize, usize> = BTreeMap::new();
        for (index, lock) in world.locks.iter().enumerate().filter(|(_, lock)| lock.map == map && !lock.is_storys) {
            let Some(needs) = &lock.needs else { continue };
            let next = items.len();
            own_locks.insert(index, maze.locks.len());
            maze.locks
                .push(maze::Lock { needs: *items.entry(needs).or_insert(next), spends: lock.kind == LockKind::Key });
        }
        // What the hero brings from another map, or gets from the story on the land, may come too late. So it does not count.
        for pickup in world
            .pickups
            .iter()
            .filter(|pickup| pickup.is_given || pickup.at.map == map && (map > 0 || pickup.thing.is_none()))
        {
            let zone = number(pickup.at).filter(|_| !pickup.is_given);
            if let Some(&gives) = items.get(pickup.gives.as_str()).filter(|_| zone.is_some() || pickup.is_given) {
                maze.pickups.push(maze::Pickup { zone, gives });
            }
        }
        let mut culprits = Vec::new();
        for (&zone, &from) in &numbers {
            for (next, &to) in zones.next(zone, Corners::Block).filter_map(|next| Some((next, numbers.get(&next)?))) {
                let lock = zones.lock(next).and_then(|lock| own_locks.get(&lock).copied());
                maze.steps.push(maze::Step { from, to, lock });
                culprits.push(zones.lock(next).or(zones.lock(zone)));
            }
        }
        let fault = |step: Option<usize>, why| match step.and_then(|step| culprits[step]) {
            Some(lock) => self.bad_lock(&world.locks[lock], why),
            None => VerifyError::BadLock {
                what: "the way".to_owned(),
                at: entry.to_string(),
                why: "leads to no end from which one can come back",
            },
        };
        maze.judge().map_err(|flaw| match flaw {
            Flaw::Barred(step) => fault(step, "bars the way, and what opens it cannot be had by then"),
            Flaw::Trap(step) => fault(Some(step), "can be taken so that the end is lost for good"),
            Flaw::Unknown => VerifyError::BadLock {
                what: "the dungeon".to_owned(),
                at: entry.to_string(),
                why: "has too many orders of keys to know whether it can be lost",
            },
        })
    }
}
