//! The paper's experiments, for the benchmark and the tests. This is not part of the stable API.

use super::{Location, Mold, NarrativeObject, Omission, Tie};
use crate::base::grid::{Tile, TileRect};
use crate::base::progress::Progress;
use crate::generate::{GenerateError, Settings};
use crate::lore::{Lore, Relation, Target};
use crate::story::NounId;
use crate::world::{GameWorld, Place, Prop, ThingSpot};
use std::collections::BTreeSet;

/// How many steps from a piece of furniture still count as near it.
const NEAR: i32 = 4;

/// Makes worlds of a linear story's mold, and judges them by their maps.
#[derive(Clone, Copy)]
pub struct MoldStudy<'a> {
    /// The full mold, which says what is correct.
    pub mold: &'a Mold,
    /// The lore that it was made with.
    pub lore: &'a Lore,
}

impl MoldStudy<'_> {
    /// A world for which a step may be left out.
    pub fn world(&self, settings: &Settings, omission: Option<Omission>) -> Result<GameWorld, GenerateError> {
        self.mold.cast(self.lore, settings, omission, &Progress::default())
    }

    /// The same world at another plot point.
    pub fn at(&self, world: &GameWorld, number: usize) -> Result<GameWorld, GenerateError> {
        world.clone().verified_at(number)
    }

    /// The things that keep a world from being a narrative world: those that are not where the mold
    /// has them now, and those that no room is ready for at another time.
    pub fn faults(&self, world: &GameWorld) -> Vec<&str> {
        let mut faults = Vec::new();
        for (location, place) in self.rooms(world) {
            let inventory = location.inventory(world.played);
            for object in &location.objects {
                let is_its_own = |thing_spot: &&ThingSpot| {
                    (thing_spot.thing, &thing_spot.arrivals) == (object.thing, &object.arrivals)
                };
                let tile = place.thing_spots.iter().find(is_its_own).map(|thing_spot| thing_spot.perch.tile);
                let own = || location.objects.iter().filter(|other| other.thing == object.thing);
                let last_arrival =
                    |it: &&NarrativeObject| it.arrivals.iter().filter(|point| point.0 < world.played).max().copied();
                let is_due = inventory.contains(&object.thing) && own().rev().max_by_key(last_arrival) == Some(object);
                let figure = world.figures.iter().find(|figure| figure.noun == object.thing);
                let is_there = figure.is_some_and(|it| it.at.map == place.at.map && Some(it.at.tile) == tile);
                let is_held = tile.is_some_and(|tile| self.holds(world, location, place, &object.tie, tile));
                if !is_held || is_due && !is_there {
                    faults.push(self.mold.name(object.thing));
                }
            }
        }
        faults
    }

    /// For each narrative location, the kinds of furniture and the story's things that are there.
    pub fn inventories(&self, world: &GameWorld) -> Vec<BTreeSet<String>> {
        let inventory = |(location, place): (&Location, &Place)| {
            let known: BTreeSet<String> = location.graph.objects.keys().map(|kind| self.lore.scenery(kind).0).collect();
            let map = &world.maps[place.at.map];
            let props = map.props.iter().filter(|prop| place.venue.grown(1).contains(prop.at));
            let furniture = props.map(|prop| map.decorations[usize::from(prop.decoration)].clone());
            let is_there = |thing: &NounId| place.thing_spot(*thing, &[]).is_some();
            let things = location.inventory(world.played).into_iter().filter(is_there);
            furniture
                .filter(|name| known.contains(name))
                .chain(things.map(|it| self.mold.name(it).to_owned()))
                .collect()
        };
        self.rooms(world).map(inventory).collect()
    }

    fn rooms<'w>(&self, world: &'w GameWorld) -> impl Iterator<Item = (&Location, &'w Place)> {
        let narrative = self.mold.locations.iter().filter(|location| !location.is_motif_only());
        let rooms = narrative.filter_map(|location| Some((location, world.place(location.place)?)));
        // A dungeon's chambers are not furnished from the mold.
        rooms.filter(|(_, place)| world.chambers.iter().all(|chamber| !chamber.holds(place.at)))
    }

    /// Whether the map has at a tile what a tie asks for.
    fn holds(&self, world: &GameWorld, location: &Location, place: &Place, tie: &Tie, tile: Tile) -> bool {
        let map = &world.maps[place.at.map];
        let is_within = |kind: &str, reach: i32| {
            let (name, decoration) = self.lore.scenery(kind);
            let far = Tile::new(i32::from(decoration.size.0) - 1, 1 - i32::from(decoration.size.1));
            let distance =
                |prop: &Prop| TileRect::around(prop.at, 0, 0).including(prop.at + far).nearest(tile).steps_to(tile);
            let mut props = map.props.iter().filter(|prop| map.decorations[usize::from(prop.decoration)] == name);
            props.any(|prop| distance(prop) <= reach)
        };
        let has = |kind: &str, relation: Relation| is_within(kind, if relation.is_support() { 0 } else { NEAR });
        // The story's own furniture may stand in for the motif's.
        let mut furniture = location.objects.iter().filter_map(|other| match &other.tie {
            Tie::Furniture { object, kind } => Some((other.thing, object, kind)),
            _ => None,
        });
        match tie {
            // Furniture whose front is full of things has its own spot beside it.
            Tie::Furniture { kind, .. } => is_within(kind, 1),
            Tie::Told(relation, thing) => furniture.any(|(other, _, kind)| other == *thing && has(kind, *relation)),
            Tie::Related(factor) => match &factor.target {
                Target::Object(wanted) => {
                    has(wanted, factor.relation)
                        || furniture.any(|(_, it, kind)| it == wanted && has(kind, factor.relation))
                }
                Target::Part(_) => !map.solid.get(tile),
            },
        }
    }
}
