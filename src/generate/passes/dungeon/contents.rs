//! What the NPC and object shapes of a design become.

use super::{DungeonBuilder, DungeonContents, Room};
use crate::base::chance::{Chance, stream};
use crate::base::grid::{Tile, TileRect};
use crate::generate::passes::canvas::{Canvas, Use};
use crate::lore::grammar::{Content, Npc, Object, Side};
use crate::lore::{Overlay, Purpose};
use crate::world::{Encounter, Find, Preferences, Prize, Spot};
use rand::RngExt;
use rand::seq::IndexedRandom;
use std::collections::BTreeSet;

/// The enemies of one common shape with the slider at 1, in a basic shape and in a larger one.
const PACK: [usize; 2] = [3, 5];

/// The free tiles of one room that can be walked to.
struct Spots<'a> {
    room: &'a Room<'a>,
    free: BTreeSet<Tile>,
}

pub(super) fn settle(
    canvas: &mut Canvas,
    builder: &DungeonBuilder,
    preferences: Preferences,
    chance: &mut Chance,
) -> DungeonContents {
    let Preferences { combat, treasure, .. } = preferences;
    let overlay = builder.overlay;
    let mut encounters = Vec::new();
    let mut finds = Vec::new();
    let mut reward = None;
    // Each slider changes only its own things: they have a stream apart, and their spots are kept whether used or not.
    let loot_chance = &mut stream(chance.random(), "loot");
    // A design with no room for its final shape keeps its reward in its last one.
    let vault = builder.rooms.iter().rposition(|room| room.purpose == Purpose::Final);
    let vault = vault.or(builder.rooms.iter().rposition(|room| room.purpose != Purpose::Nook));
    for (index, room) in builder.rooms.iter().enumerate() {
        let furniture = room.chamber.contents.iter().filter(|it| it.0 == Content::Object(Object::Furniture));
        for &(_, side) in furniture {
            furnish(canvas, room, side, overlay, chance);
        }
        if room.chamber.contents.is_empty() && Some(index) != vault && room.purpose != Purpose::Nook {
            continue;
        }
        let mut spots = Spots::of(canvas, room);
        let find = |prize: Prize, kind: &str, at: Option<Spot>| at.map(|at| Find { prize, at, kind: kind.to_owned() });
        if Some(index) == vault {
            reward = find(Prize::Reward, "", spots.take(room.bounds.centre()));
        } else if room.purpose == Purpose::Nook {
            let prize = if loot_chance.random::<f32>() < 0.75 * treasure.sqrt() {
                gems(treasure, loot_chance)
            } else {
                Prize::Food
            };
            finds.extend(find(prize, "", spots.take(room.bounds.centre())));
        }
        for &(content, side) in &room.chamber.contents {
            let at = room.beside(side, if content.is_npc() { 2 } else { 1 });
            match content {
                Content::Npc(npc) => {
                    let kind = overlay.cast[&npc].choose(chance).map_or("", String::as_str);
                    let most = if npc.is_rare() { 1 } else { PACK[usize::from(room.purpose != Purpose::Basic)] };
                    let count = (combat * most as f32).ceil() as usize;
                    let is_rare = npc.is_rare();
                    let is_static = matches!(npc, Npc::RareStatic | Npc::CommonStatic);
                    let enemy = |at| Encounter { enemy: kind.to_owned(), at, is_rare, is_static };
                    match ally(npc) {
                        Some(prize) => finds.extend(find(prize, kind, spots.take(at))),
                        None => {
                            let posts: Vec<Spot> = (0..most).filter_map(|_| spots.take(at)).collect();
                            encounters.extend(posts.into_iter().take(count).map(enemy));
                        }
                    }
                }
                Content::Object(object) => {
                    let found = loot(object, treasure, loot_chance).and_then(|prize| find(prize, "", spots.take(at)));
                    finds.extend(found.filter(|_| loot_chance.random::<f32>() < 2.0 * treasure));
                }
            }
        }
    }
    DungeonContents { encounters, finds: reward.map(|reward| [finds, vec![reward]].concat()).unwrap_or_default() }
}

pub(super) fn ally(npc: Npc) -> Option<Prize> {
    match npc {
        Npc::Companion => Some(Prize::Companion),
        Npc::Mount => Some(Prize::Mount),
        Npc::Support => Some(Prize::Healer),
        _ => None,
    }
}

pub(super) fn gems(treasure: f32, chance: &mut Chance) -> Prize {
    Prize::Gems(5 * chance.random_range(1..=1 + (4.0 * treasure) as u16))
}

pub(super) fn loot(object: Object, treasure: f32, chance: &mut Chance) -> Option<Prize> {
    Some(match object {
        Object::Furniture => return None,
        Object::Artifact => Prize::Shrine,
        Object::Ammunition => Prize::Darts,
        Object::Treasure => gems(treasure, chance),
        Object::Resource => Prize::Ore,
        Object::Food => Prize::Food,
        Object::Drink => Prize::Potion,
        Object::Clothing => Prize::Boots,
        Object::Armour => Prize::Armour,
        Object::Weapon => Prize::Blade,
    })
}

/// One piece as near to its side as there is room for, or a smaller one.
fn furnish(canvas: &mut Canvas, room: &Room, side: Side, overlay: &Overlay, chance: &mut Chance) {
    let ideal = room.beside(side, 0);
    for name in overlay.furniture.sample(chance, overlay.furniture.len()).collect::<Vec<_>>() {
        let piece = canvas.piece(name);
        let is_floor = |tile: Tile| room.bounds.contains(tile) && canvas.is_open(canvas.cell(tile));
        let fits = |&&corner: &&Tile| canvas.has_room(piece, corner) && piece.footprint(corner).tiles().all(is_floor);
        let gap = |&&corner: &&Tile| piece.footprint(corner).centre().squared_distance(ideal);
        if let Some(&corner) = room.floor.iter().filter(fits).min_by_key(gap) {
            return canvas.put(piece, corner, chance);
        }
    }
}

impl Room<'_> {
    /// The tile in the middle of a side, some tiles inwards.
    fn beside(&self, side: Side, inwards: i32) -> Tile {
        self.bounds
            .grown(-inwards)
            .nearest(self.bounds.centre() + side.step() * (self.bounds.width() + self.bounds.height()))
    }
}

impl<'a> Spots<'a> {
    fn of(canvas: &Canvas, room: &'a Room<'a>) -> Self {
        let is_open = |tile: Tile| canvas.is_open(canvas.cell(tile));
        let (mut frontier, mut rest): (Vec<Tile>, Vec<Tile>) = (Vec::new(), Vec::new());
        for &tile in room.floor.iter().filter(|&&tile| is_open(tile)) {
            if canvas.cell(tile).usage == Use::Free {
                rest.push(tile);
            } else {
                frontier.push(tile);
            }
        }
        let mut rest = BTreeSet::from_iter(rest);
        let mut free = BTreeSet::new();
        while let Some(tile) = frontier.pop() {
            frontier.extend(tile.neighbours().into_iter().filter(|next| rest.remove(next)));
            let cell = canvas.cell(tile);
            // A wall or a tall piece hides the row behind it, and the lane to the stairs stays clear.
            free.extend((!cell.hidden && cell.usage != Use::Path && is_open(tile + Tile::new(0, 1))).then_some(tile));
        }
        Self { room, free }
    }

    /// The free tile nearest to `ideal`. Those around it are then not free.
    fn take(&mut self, ideal: Tile) -> Option<Spot> {
        let within = self.free.iter().copied().filter(|&tile| self.room.bounds.contains(tile));
        let tile = within.min_by_key(|tile| tile.squared_distance(ideal))?;
        for near in TileRect::around(tile, 1, 1).tiles() {
            self.free.remove(&near);
        }
        Some(Spot::on_land(tile))
    }
}
