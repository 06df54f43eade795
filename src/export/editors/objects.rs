//! What stands on a map apart from its tiles. `docs/reference/exports.md` lists the classes and their properties.

use crate::base::grid::TileRect;
use crate::lore::Class;
use crate::story::NounId;
use crate::world::{Board, GameWorld, Prize, Spot};
use serde_json::Value;

pub(super) struct Object {
    pub class: &'static str,
    pub name: String,
    pub area: TileRect,
    /// Texts, whole numbers and flags. Objects of one class have the same ones.
    pub properties: Vec<(&'static str, Value)>,
}

struct ObjectList<'a> {
    world: &'a GameWorld,
    map: usize,
    objects: Vec<Object>,
}

pub(super) fn on_map(world: &GameWorld, map: usize) -> Vec<Object> {
    let mut list = ObjectList { world, map, objects: Vec::new() };
    list.add_story();
    list.add_ways();
    list.add_locks();
    list.add_dangers_and_rewards();
    list.objects
}

fn at(spot: Spot) -> (usize, TileRect) {
    (spot.map, TileRect::of(spot.tile))
}

impl ObjectList<'_> {
    fn add<const N: usize>(
        &mut self,
        class: &'static str,
        name: &str,
        (map, area): (usize, TileRect),
        properties: [(&'static str, Value); N],
    ) {
        if map == self.map {
            self.objects.push(Object { class, name: name.to_owned(), area, properties: properties.into() });
        }
    }

    fn add_noun(&mut self, class: &'static str, noun: NounId, site: (usize, TileRect)) {
        let noun = self.world.story.noun(noun);
        let properties =
            [("label", noun.heading().into()), ("kind", noun.kind.as_str().into()), ("evil", noun.evil.into())];
        self.add(class, &noun.name, site, properties);
    }

    fn add_story(&mut self) {
        let world = self.world;
        let story = &self.world.story;
        for place in &world.places {
            self.add_noun("Place", place.noun, (place.at.map, place.venue));
        }
        self.add_noun("Hero", story.hero, at(world.start));
        for figure in &world.figures {
            let class = if story.noun(figure.noun).class == Class::Character { "Character" } else { "Thing" };
            self.add_noun(class, figure.noun, at(figure.at));
        }
        for (number, point) in (1..).zip(story.scenes()) {
            let Some(place) = world.place(world.shown_at(point)) else { continue };
            let roles: Vec<String> =
                point.roles.iter().map(|(role, &noun)| format!("{role}={}", story.noun(noun).name)).collect();
            let properties = [
                ("number", Value::from(number)),
                ("summary", point.summary.as_str().into()),
                ("place", place.name.as_str().into()),
                ("roles", roles.join(" ").into()),
            ];
            self.add("PlotPoint", &point.verb, at(place.at), properties);
        }
    }

    fn add_ways(&mut self) {
        let world = self.world;
        let director = self.world.director();
        for gate in &world.gates {
            let properties =
                [("kind", format!("{:?}", gate.kind).into()), ("closed", director.holds(&gate.closed_while).into())];
            self.add("Gate", &world.story.noun(gate.place).name, (gate.map, gate.tiles), properties);
        }
        for (link, [near, far]) in world.links.iter().flat_map(|it| [(it, [it.from, it.to]), (it, [it.to, it.from])]) {
            let properties = [
                ("to_map", far.map.into()),
                ("to_x", far.tile.x.into()),
                ("to_y", far.tile.y.into()),
                ("ferry", link.is_ferry.into()),
            ];
            self.add("Link", &world.maps[far.map].name, at(near), properties);
        }
    }

    fn add_locks(&mut self) {
        let world = self.world;
        for lock in &world.locks {
            let properties = [
                ("kind", format!("{:?}", lock.kind).into()),
                ("across_x", lock.across.x.into()),
                ("across_y", lock.across.y.into()),
            ];
            self.add("Lock", lock.needs.as_deref().unwrap_or_default(), (lock.map, lock.tiles), properties);
        }
        for pickup in &world.pickups {
            self.add("Pickup", &pickup.gives, at(pickup.at), [("opens", format!("{:?}", pickup.opens).into())]);
        }
        for chamber in &world.chambers {
            self.add("Chamber", &chamber.name, (chamber.map, chamber.floor), [("ambush", chamber.is_ambush.into())]);
            for &tile in &chamber.spikes {
                self.add("Spikes", "", (chamber.map, TileRect::of(tile)), []);
            }
        }
    }

    fn add_dangers_and_rewards(&mut self) {
        let world = self.world;
        for puzzle in &world.puzzles {
            let name = match puzzle.board {
                Board::Levers { .. } => "levers",
                Board::Blocks { .. } => "blocks",
                Board::Torches { .. } => "torches",
            };
            let board = puzzle.board.to_json();
            self.add("Puzzle", name, (puzzle.map, puzzle.floor), [("board", board.into())]);
        }
        for enemy in &world.encounters {
            let properties = [("rare", enemy.is_rare.into()), ("static", enemy.is_static.into())];
            self.add("Enemy", &enemy.enemy, at(enemy.at), properties);
        }
        for find in &world.finds {
            let (name, gems) = match find.prize {
                Prize::Gems(gems) => ("gems".to_owned(), gems),
                prize => (format!("{prize:?}").to_lowercase(), 0),
            };
            self.add("Find", &name, at(find.at), [("gems", gems.into()), ("kind", find.kind.as_str().into())]);
        }
    }
}
