//! The objects of edited maps. An object is the exported one that has its id.

use super::super::objects::{Object as Exported, on_map};
use crate::base::diagnostic::Diagnostic;
use crate::base::grid::{Tile, TileRect};
use crate::base::tiled::{Object, TiledMap};
use crate::lore::{Class, Lore};
use crate::story::NounId;
use crate::world::{Encounter, Find, GameWorld, Perch, Post, Prize, Prop, Spot, ThingSpot};

/// The classes that may be added and deleted too.
const ENEMY: &str = "Enemy";
const FIND: &str = "Find";
const PRIZES: [Prize; 8] =
    [Prize::Potion, Prize::Shrine, Prize::Darts, Prize::Ore, Prize::Food, Prize::Boots, Prize::Armour, Prize::Blade];

/// What is wrong with an object, and the fix.
type Fault = (String, &'static str);

pub(super) fn apply(
    maps: &[(usize, TiledMap)],
    exported: &GameWorld,
    world: &mut GameWorld,
    lore: &Lore,
) -> Result<(), Diagnostic> {
    let mut enemies_stay = vec![true; world.encounters.len()];
    let mut finds_stay = vec![true; world.finds.len()];
    for (index, map) in maps {
        let before = on_map(exported, *index);
        let now: std::collections::BTreeMap<usize, &Object> =
            map.objects.iter().map(|it| (it.id as usize, it)).collect();
        let fault = |class: &str, name: &str, Tile { x, y }, (why, fix): Fault| {
            map.mistake(format!("the {class} `{name}` at [{x}, {y}] {why}"), fix)
        };
        let mut enemies = (0..exported.encounters.len()).filter(|&it| exported.encounters[it].at.map == *index);
        let mut finds = (0..exported.finds.len()).filter(|&it| exported.finds[it].at.map == *index);
        for (id, old) in (1..).zip(&before) {
            let new = now.get(&id).copied().filter(|new| new.class == old.class);
            let at = |new: &Object| Spot { map: *index, tile: new.tiles.min };
            let outcome = match (old.class, new) {
                (ENEMY, _) => enemies.next().map_or(Ok(()), |number| {
                    enemies_stay[number] = new.is_some();
                    new.map_or(Ok(()), |new| {
                        enemy(new, at(new), Some(old), lore).map(|it| world.encounters[number] = it)
                    })
                }),
                (FIND, _) => finds.next().map_or(Ok(()), |number| {
                    finds_stay[number] = new.is_some();
                    new.map_or(Ok(()), |new| {
                        find(new, at(new), Some((old, &exported.finds[number]))).map(|it| world.finds[number] = it)
                    })
                }),
                ("PlotPoint", _) => Ok(()),
                (_, None) => Err(("has been deleted, and the world needs it".to_owned(), "undo that")),
                (_, Some(new)) if new.tiles == old.area => Ok(()),
                (_, Some(new)) => shift(old, *index, new.tiles, world, lore),
            };
            outcome.map_err(|why| fault(old.class, &old.name, new.map_or(old.area, |it| it.tiles).min, why))?;
        }
        let is_added = |new: &&Object| {
            (new.id as usize).checked_sub(1).and_then(|id| before.get(id)).is_none_or(|old| old.class != new.class)
        };
        for new in map.objects.iter().filter(is_added) {
            let at = Spot { map: *index, tile: new.tiles.min };
            let outcome = match new.class.as_str() {
                ENEMY => enemy(new, at, None, lore).map(|it| world.encounters.push(it)),
                FIND => find(new, at, None).map(|it| world.finds.push(it)),
                class if before.iter().any(|old| old.class == class) => {
                    Err(("is new, and only the story can add one".to_owned(), "delete it"))
                }
                // A game's own.
                _ => Ok(()),
            };
            outcome.map_err(|why| fault(&new.class, &new.name, at.tile, why))?;
        }
    }
    enemies_stay.resize(world.encounters.len(), true);
    finds_stay.resize(world.finds.len(), true);
    world.keep_extras(&enemies_stay, &finds_stay);
    Ok(())
}

fn enemy(new: &Object, at: Spot, old: Option<&Exported>, lore: &Lore) -> Result<Encounter, Fault> {
    if lore.class_of(&new.name) != Some(Class::Character) && old.is_none_or(|old| old.name != new.name) {
        return Err(("is no kind of character in the lore".to_owned(), "name it as one, such as `slime`"));
    }
    let [is_rare, is_static] = ["rare", "static"].map(|name| new.properties.get(name) == Some("true"));
    Ok(Encounter { enemy: new.name.clone(), at, is_rare, is_static })
}

fn find(new: &Object, at: Spot, old: Option<(&Exported, &Find)>) -> Result<Find, Fault> {
    let gems = || new.properties.get("gems").and_then(|gems| gems.parse().ok()).map(Prize::Gems);
    let named = PRIZES.into_iter().find(|prize| format!("{prize:?}").to_lowercase() == new.name);
    match old.filter(|(old, _)| old.name == new.name && new.name != "gems") {
        Some((_, find)) => Ok(Find { at, ..find.clone() }),
        None => {
            let prize = if new.name == "gems" { gems() } else { named };
            let fix = "name it `potion`, `shrine`, `food` or the like, or `gems` with a number in its property `gems`";
            Ok(Find { prize: prize.ok_or(("holds nothing that is known".to_owned(), fix))?, at, kind: String::new() })
        }
    }
}

fn shift(old: &Exported, map: usize, to: TileRect, world: &mut GameWorld, lore: &Lore) -> Result<(), Fault> {
    let from = Spot { map, tile: old.area.min };
    let by = to.min - old.area.min;
    let there = Spot { map, tile: to.min };
    let noun = world.story.nouns.iter().position(|noun| noun.name == old.name).map(NounId);
    match (old.class, noun) {
        _ if old.area.moved(by) != to => return Err(("has been resized".to_owned(), "undo that")),
        ("Hero", _) => world.start = there,
        ("Character" | "Thing", Some(noun)) => return settle(noun, from, there, world, lore),
        ("Link", _) => {
            let ends = world.links.iter_mut().flat_map(|it| [&mut it.from, &mut it.to]);
            for end in ends.filter(|end| **end == from) {
                *end = there;
            }
        }
        ("Pickup", _) => {
            for pickup in world.pickups.iter_mut().filter(|it| it.at == from && it.gives == old.name) {
                pickup.at = there;
            }
        }
        ("Gate" | "Lock", _) => {
            for gate in world.gates.iter_mut().filter(|gate| (gate.map, gate.tiles) == (map, old.area)) {
                gate.tiles = to;
                gate.outside = gate.outside + by;
            }
            for lock in world.locks.iter_mut().filter(|lock| (lock.map, lock.tiles) == (map, old.area)) {
                lock.tiles = to;
            }
        }
        ("Spikes", _) => {
            let spikes =
                world.chambers.iter_mut().filter(|chamber| chamber.map == map).flat_map(|chamber| &mut chamber.spikes);
            for tile in spikes.filter(|tile| **tile == from.tile) {
                *tile = to.min;
            }
        }
        _ => return Err(("cannot be moved".to_owned(), "undo that")),
    }
    Ok(())
}

/// Gives a character a post or a thing a spot, so that it is there whenever the story has it at that place.
fn settle(noun: NounId, from: Spot, to: Spot, world: &mut GameWorld, lore: &Lore) -> Result<(), Fault> {
    let is_character = world.story.noun(noun).class == Class::Character;
    let venues = world.places.iter_mut().chain(world.stations.iter_mut().map(|station| &mut station.place));
    let Some(place) = venues.into_iter().find(|place| place.at.map == from.map && place.venue.contains(from.tile))
    else {
        return Ok(());
    };
    if !place.venue.contains(to.tile) {
        return Err((
            format!("is outside `{}`, where the story has it", place.name),
            "keep it within the rectangle of that Place",
        ));
    }
    if place.marks.iter().any(|&mark| mark != to.tile) {
        place.marks.retain(|&mark| mark != to.tile);
    }
    let map = &mut world.maps[from.map];
    if is_character {
        place.posts.retain(|post| post.who != noun);
        place.posts.push(Post { who: noun, tile: to.tile, is_cell: false, until: Vec::new() });
    } else {
        let is_scenery = place.thing_spots.iter().any(|spot| spot.thing == noun && spot.is_scenery);
        let own = map.standing(lore).find(|it| is_scenery && it.is_in_the_way() && it.footprint().contains(from.tile));
        // Its furniture comes along, unless that has been moved by hand too.
        if let Some((name, prop, decoration)) = own.map(|it| (it.name.to_owned(), *it.prop, it.decoration)) {
            map.clear(lore, |it| *it.prop == prop);
            map.add_prop(&name, Prop { at: prop.at + (to.tile - from.tile), ..prop }, decoration);
        }
        let under = map.standing(lore).find(|it| it.is_in_the_way() && it.footprint().front_row().contains(to.tile));
        let lift = under.and_then(|it| it.decoration.top).filter(|_| !is_scenery).unwrap_or(0);
        place.thing_spots.retain(|spot| spot.thing != noun);
        place.thing_spots.push(ThingSpot {
            thing: noun,
            perch: Perch { tile: to.tile, lift, sunk: false },
            is_scenery,
            arrivals: Vec::new(),
        });
    }
    for figure in world.figures.iter_mut().filter(|figure| figure.noun == noun && figure.at == from) {
        figure.at = to;
    }
    Ok(())
}
