//! The locks in a dungeon's doorways, each on the border between two cells.

use super::{BOMBS, Works};
use crate::base::grid::{Tile, TileRect};
use crate::generate::passes::tools::obstacle;
use crate::lore::mission::{Door, Item};
use crate::world::{Lock, LockKind, Way, WayKind};

/// From the border to a ledge, which leaves room for the deepest lock before it.
const LEDGE: i32 = 2;

fn row(middle: Tile, across: Tile) -> TileRect {
    TileRect::around(middle, across.y.abs(), across.x.abs())
}

impl Works<'_, '_> {
    /// The name that an item has in the world.
    pub(super) fn name_of(&self, item: &Item) -> String {
        match item {
            Item::Key => format!("small key of {}", self.name),
            Item::BossKey => format!("boss key of {}", self.name),
            Item::Switch(name) => format!("switch {name} of {}", self.name),
            Item::Tool => self.tool.to_owned(),
            Item::Bombs => BOMBS.to_owned(),
        }
    }

    /// In the order of the mission's doors.
    pub(super) fn fit_doors(&mut self) {
        let doorways = self.cells.doorways.iter().filter_map(|doorway| Some((doorway.door?, doorway.cells)));
        for (index, [near, far]) in doorways.collect::<Vec<_>>() {
            let door = self.mission.doors[index].clone();
            let across = self.cells.cells[far].at - self.cells.cells[near].at;
            let border = self.edge(near, across);
            let can_be_bypassed = self.has_way_round(&door);
            if let Some(item) = &door.needs {
                let lock = self.lock(item, border, across);
                self.draft.locks.push(Lock { can_be_bypassed, ..lock });
            }
            if door.is_one_way {
                let ledge = self.plain(LockKind::Ledge, "ledge", border + across * LEDGE, across);
                self.draft.locks.push(Lock { can_be_bypassed: can_be_bypassed && door.needs.is_none(), ..ledge });
                let kind = if door.is_stairs { WayKind::Stairs } else { WayKind::Door };
                let way = Way::new(self.areas[door.from], self.areas[door.to], kind);
                if self.mission.doors.iter().all(|other| [other.to, other.from] != [door.from, door.to]) {
                    self.draft.blueprint.graph.ways.push(Way { is_one_way: true, ..way });
                }
            }
        }
    }

    fn has_way_round(&self, door: &Door) -> bool {
        self.mission.reach(door.from, |other| other.needs.is_none() && !other.is_one_way).contains(&door.to)
    }

    fn plain(&self, kind: LockKind, sprite: &str, middle: Tile, across: Tile) -> Lock {
        Lock {
            kind,
            map: self.map,
            tiles: row(middle, across),
            across,
            needs: None,
            sprite: sprite.to_owned(),
            middle_sprite: None,
            is_storys: false,
            can_be_bypassed: false,
        }
    }

    fn lock(&self, item: &Item, middle: Tile, across: Tile) -> Lock {
        let side = if across.x == 0 { "" } else { "-side" };
        let (kind, sprite, has_keyhole) = match item {
            Item::Key => (LockKind::Key, "door", true),
            Item::BossKey => (LockKind::BossKey, "boss-door", true),
            Item::Switch(_) => (LockKind::Switch, "switch-door", false),
            Item::Tool | Item::Bombs => {
                return obstacle(&self.name_of(item), self.map, middle, across, self.draft.context.lore);
            }
        };
        Lock {
            needs: Some(self.name_of(item)),
            middle_sprite: has_keyhole.then(|| format!("{sprite}-lock{side}")),
            ..self.plain(kind, &format!("{sprite}{side}"), middle, across)
        }
    }

    /// One in each doorway of a room, right beside its floor.
    pub(super) fn add_shutters(&mut self, cell: usize) {
        let floor = self.floors[cell];
        for step in self.cells.openings(cell) {
            let middle = floor.nearest(floor.centre() + step * floor.width()) + step;
            let sprite = if step.x == 0 { "portcullis" } else { "portcullis-side" };
            let shutter = self.plain(LockKind::Shutter, sprite, middle, step);
            self.draft.locks.push(shutter);
        }
    }
}
