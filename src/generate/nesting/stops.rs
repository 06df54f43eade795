//! Grouping the places into lots and stops, and choosing what each looks like from outside.

use super::holders::Holders;
use super::{Building, Lot, Nests, Stop};
use crate::generate::error::GenerateError;
use crate::lore::{Container, Lore, Scale};
use crate::story::NounId;
use std::collections::{BTreeMap, BTreeSet};

/// A building of more rooms is split into several, since its floor plan must fit one map.
const MAX_ROOMS: usize = 40;

/// Places that share the name of a holder, or a place by itself.
struct Group<'a> {
    name: &'a str,
    places: Vec<NounId>,
}

/// The holders in `parted` hold nothing together.
pub(super) fn group(holders: &Holders, nests: Nests, parted: &BTreeSet<String>) -> Result<Vec<Stop>, GenerateError> {
    let story = holders.story;
    let mut stops: Vec<(Group, Vec<Group>)> = Vec::new();
    // The stop and the lot that each name is filling.
    let mut stop_indices: BTreeMap<&str, usize> = BTreeMap::new();
    let mut lot_indices: BTreeMap<&str, [usize; 2]> = BTreeMap::new();
    for &place in &story.itinerary {
        let name = story.noun(place).name.as_str();
        let holds = |name: &&str| nests != Nests::Nothing && !parted.contains(*name);
        let outwards: Vec<&str> = story.outwards(name).filter(holds).collect();
        let outermost =
            |scale, from: usize| (from..outwards.len()).rfind(|&at| holders.scale(outwards[at]) == Some(scale));
        let building = outermost(Scale::Building, 0);
        let settlement = outermost(Scale::Settlement, building.map_or(0, |at| at + 1)).map(|at| outwards[at]);
        let lot_name = building.map_or(name, |at| outwards[at]);

        let has_room = |&[stop, lot]: &[usize; 2]| stops[stop].1[lot].places.len() < MAX_ROOMS;
        let [stop, lot] = lot_indices.get(lot_name).copied().filter(has_room).unwrap_or_else(|| {
            let stop = settlement.map_or(stops.len(), |name| *stop_indices.entry(name).or_insert(stops.len()));
            if stop == stops.len() {
                stops.push((Group { name: settlement.unwrap_or(lot_name), places: Vec::new() }, Vec::new()));
            }
            stops[stop].1.push(Group { name: lot_name, places: Vec::new() });
            [stop, stops[stop].1.len() - 1]
        });
        lot_indices.insert(lot_name, [stop, lot]);
        stops[stop].0.places.push(place);
        stops[stop].1[lot].places.push(place);
    }
    stops.into_iter().map(|(whole, lots)| stop(whole, &lots, holders, nests)).collect()
}

fn stop(whole: Group, groups: &[Group], holders: &Holders, nests: Nests) -> Result<Stop, GenerateError> {
    let Holders { story, lore, .. } = *holders;
    let is_settlement = groups.len() > 1 || groups[0].name != whole.name;
    let stays_on_map = |group: &Group| match nests {
        Nests::Nothing => true,
        Nests::AmongRooms => !is_settlement && !holders.container(group.name).is_some_and(|it| it.has_approach),
        Nests::AlongRoads | Nests::OnTerrain => false,
    };
    let is_dungeon = |group: &Group| nests != Nests::Nothing && holders.is_dungeon(group.name, &group.places);
    let mut lots: Vec<Lot> =
        groups.iter().map(|group| lot(group, stays_on_map(group), is_dungeon(group), holders)).collect();
    let is_region = |name: &&str| holders.scale(name).is_none();
    let region_name = story.outwards(whole.name).skip(1).find(is_region);

    let own = environment(holders.kind(whole.name), lore);
    let grounds = |container: Option<&Container>| container.and_then(|container| container.grounds.clone());
    let environment = match &lots[0].building {
        _ if is_settlement => own.or_else(|| lore.containers.values().find_map(|it| grounds(Some(it).filter(is_town)))),
        Some(building) => {
            let of_region = environment(region_name.and_then(|name| holders.kind(name)), lore);
            let called = holders.container(whole.name).filter(|_| building.container.is_some());
            let likely = holders.likely_building(whole.name);
            of_region.or(grounds(called)).or(grounds(likely)).or(own).or(grounds(building.container.as_ref()))
        }
        None => own,
    };
    let first = story.noun(whole.places[0]);
    let missing = || GenerateError::NoEnvironment { place: first.name.clone(), kind: first.kind.clone() };
    let environment = environment.or_else(|| self::environment(Some(&first.kind), lore)).ok_or_else(missing)?;

    let centre = if is_settlement { take_square(&mut lots, &whole, &environment, holders) } else { lots.remove(0) };
    let region = region_name.and_then(|name| holders.place(name));
    Ok(Stop { name: whole.name.to_owned(), environment, places: whole.places, centre, lots, region })
}

fn is_town(container: &&Container) -> bool {
    container.scale == Scale::Settlement
}

fn environment(kind: Option<&str>, lore: &Lore) -> Option<String> {
    lore.inherited(kind?, |kind| kind.environment.clone())
}

fn landmark(kind: Option<&str>, lore: &Lore) -> Option<String> {
    lore.inherited(kind?, |kind| kind.landmark.clone())
}

/// The settlement's own place, or else its busiest street, or else a square where nothing happens.
fn take_square(lots: &mut Vec<Lot>, whole: &Group, environment: &str, holders: &Holders) -> Lot {
    let Holders { story, lore, .. } = *holders;
    let merit = |lot: &Lot| {
        let place =
            lot.yard.filter(|&yard| lot.building.is_none() && holders.is_thoroughfare(yard, whole.places[0]))?;
        let noun = story.noun(place);
        let is_own = noun.name == whole.name;
        let is_street = self::environment(Some(&noun.kind), lore).as_deref() == Some(environment);
        (is_own || is_street).then(|| (is_own, story.points.iter().filter(|point| point.place == place).count()))
    };
    match (0..lots.len()).rev().filter_map(|index| Some((merit(&lots[index])?, index))).max_by_key(|&(merit, _)| merit)
    {
        Some((_, index)) => lots.remove(index),
        None => Lot { landmark: landmark(holders.kind(whole.name), lore), ..Lot::default() },
    }
}

/// If it `stays_on_map`, a lone room needs no building around it.
fn lot(group: &Group, stays_on_map: bool, is_dungeon: bool, holders: &Holders) -> Lot {
    let Holders { story, lore, .. } = *holders;
    let places = group.places.clone();
    let own = holders.place(group.name).filter(|own| places.contains(own));
    let is_lone = own.is_some() && places.len() == 1;
    let is_drawn = lore.drawing(story.noun(places[0]).locale(), holders.motif(places[0])).is_some();
    if is_lone && !is_dungeon && (stays_on_map || !holders.is_indoors(places[0])) {
        return Lot {
            yard: own,
            building: None,
            landmark: landmark(Some(&story.noun(places[0]).kind), lore).filter(|_| !is_drawn),
            places,
        };
    }
    let yard = own.filter(|&own| !is_dungeon && !holders.is_indoors(own) && holders.is_thoroughfare(own, places[0]));
    let rooms: Vec<NounId> = places.iter().copied().filter(|&place| Some(place) != yard).collect();
    let called = holders.container(group.name);
    let container = match called {
        _ if is_lone => called.filter(|container| container.has_approach).cloned(),
        Some(container) => Some(container.clone()),
        // It is built as the usual one is, but in the style of its own room.
        None => lore.usual_building().map(|usual| {
            let own_style = own.and_then(|own| lore.indoor_style(holders.motif(own))).map(|(name, _)| name.to_owned());
            Container { style: own_style.or(usual.style.clone()), ..usual.clone() }
        }),
    };
    let sized = |container: Option<&Container>| {
        let outsides = container.into_iter().flat_map(|container| &container.outsides);
        outsides.filter(|&&(least, _)| least <= rooms.len()).max().map(|(_, outside)| outside.clone())
    };
    let of_room = |&room: &NounId| lore.building(holders.motif(room), &story.noun(room).kind).map(str::to_owned);
    let outsides = [
        sized(called.filter(|_| !is_lone)),
        own.as_ref().and_then(of_room),
        landmark(holders.kind(group.name), lore),
        sized(container.as_ref()),
        rooms.iter().find_map(of_room),
    ];
    let has_door = |name: &String| lore.decorations[name].can_have_door();
    let landmark = outsides.into_iter().flatten().find(has_door).or_else(|| lore.plain_building().map(str::to_owned));
    Lot {
        places,
        yard,
        building: Some(Building { name: group.name.to_owned(), rooms, container, is_dungeon }),
        landmark,
    }
}
