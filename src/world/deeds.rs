//! What the hero has done about a world's locks, and what follows from that.

use super::{GameWorld, LockKind};
use std::collections::BTreeSet;

/// Indices into a world's pickups, locks and chambers.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Deeds {
    pub taken: BTreeSet<usize>,
    pub opened: BTreeSet<usize>,
    pub solved: BTreeSet<usize>,
}

impl Deeds {
    pub fn at_start(world: &GameWorld) -> Self {
        Self {
            taken: (0..world.pickups.len()).filter(|&pickup| world.pickups[pickup].is_given).collect(),
            ..Self::default()
        }
    }

    /// Small keys that are spent do not count.
    pub fn held(&self, name: &str, world: &GameWorld) -> usize {
        let found = self.taken.iter().filter(|&&pickup| world.pickups[pickup].gives == name);
        let doors = self.opened.iter().map(|&lock| &world.locks[lock]);
        let spent = doors.filter(|lock| lock.kind == LockKind::Key && lock.needs.as_deref() == Some(name));
        found.count().saturating_sub(spent.count())
    }

    /// The story's gates and the shutters of an ambush count as open, and no ledge does.
    pub fn has_passed(&self, lock: usize, world: &GameWorld) -> bool {
        let it = &world.locks[lock];
        it.is_storys || it.kind == LockKind::Shutter || self.opened.contains(&lock)
    }

    pub fn can_open(&self, lock: usize, world: &GameWorld) -> bool {
        !self.has_passed(lock, world) && world.locks[lock].needs.as_ref().is_some_and(|name| self.held(name, world) > 0)
    }

    /// A switch opens its doors at once.
    pub fn take(&mut self, pickup: usize, world: &GameWorld) {
        let gives = Some(&world.pickups[pickup].gives);
        let doors = world.locks.iter().enumerate();
        let doors = doors.filter(|(_, lock)| lock.kind == LockKind::Switch && lock.needs.as_ref() == gives);
        self.opened.extend(doors.map(|(index, _)| index));
        self.taken.insert(pickup);
    }
}
