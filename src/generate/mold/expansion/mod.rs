//! Expanding each location's motif with the story's things.

mod chain;

use super::{Location, NarrativeObject, Tie};
use crate::lore::{FIXTURE, Factor, Form, Lore, MOUNT, Part, Relation, SUPPORT, Target};
use crate::story::{NounId, PlotPoint, PointId, Rest, Story};
use chain::{MotifIndex, Stance};
use std::collections::BTreeSet;

/// A location ties no more of the story's things to its motif. Any others lie on the floor.
pub(super) const MAX_OBJECTS: usize = 32;

/// What the story says of where a thing lies.
#[derive(Clone, Copy, PartialEq)]
enum ToldSpot {
    Untold,
    Floor,
    With(NounId, Rest),
}

/// A thing in one spot, and the plot points that bring it there.
struct Stay {
    thing: NounId,
    spot: ToldSpot,
    arrivals: Vec<PointId>,
}

pub(super) fn expand(locations: &mut [Location], story: &Story, lore: &Lore) {
    let motif_index = MotifIndex::new(lore);
    for location in locations.iter_mut().filter(|location| !location.is_motif_only()) {
        let moves = location.fluctuations.iter().filter(|it| !changes_state(story.point(it.point), it.thing, lore));
        let moving: BTreeSet<NounId> = moves.map(|change| change.thing).collect();
        let stands = |thing: &NounId| !moving.contains(thing) && is_furniture(&story.noun(*thing).kind, lore);
        let (mut furniture, loose): (Vec<_>, Vec<_>) = location.things().into_iter().partition(stands);
        furniture.truncate(MAX_OBJECTS);
        let stays = loose.iter().flat_map(|&thing| stays(location, thing, &furniture, story));
        let stays: Vec<Stay> = stays.take(MAX_OBJECTS - furniture.len()).collect();
        for &thing in &furniture {
            let load = stays.iter().filter(|stay| stay.spot == ToldSpot::With(thing, Rest::Supported)).count();
            let object = stand(location, thing, &story.noun(thing).kind, load, &motif_index);
            location.objects.push(object);
        }
        for Stay { thing, spot, arrivals } in stays {
            let kind = &story.noun(thing).kind;
            let (tie, borrowed_from, implies) = match told(location, kind, spot, lore) {
                Some(tie) => (tie, Vec::new(), Vec::new()),
                None => {
                    let stance = if lore.is_a(kind, FIXTURE) { Stance::Roams } else { Stance::Lies };
                    let chain = motif_index.shortest_chain(kind, stance, location);
                    let implies = chain.append_to(&mut location.graph);
                    (Tie::Related(chain.first), chain.motifs, implies)
                }
            };
            location.objects.push(NarrativeObject { thing, tie, arrivals, borrowed_from, implies });
        }
    }
}

/// Furniture that is broken or mended stays where it stands.
fn changes_state(point: &PlotPoint, thing: NounId, lore: &Lore) -> bool {
    let mut roles = lore.verbs.get(&point.verb).into_iter().flat_map(|verb| verb.states.keys());
    roles.any(|role| point.roles.get(role) == Some(&thing))
}

fn is_furniture(kind: &str, lore: &Lore) -> bool {
    lore.is_a(kind, FIXTURE) && !lore.is_a(kind, MOUNT) && lore.scenery(kind).1.form == Form::Solid
}

/// A thing lies where the scene that brings it says, or else where the scene that takes it away finds it.
fn stays(location: &Location, thing: NounId, furniture: &[NounId], story: &Story) -> Vec<Stay> {
    let spot = |point: &PlotPoint| {
        let mut company = point.roles.get(SUPPORT).into_iter().chain(&point.present);
        match company.find(|other| furniture.contains(other)) {
            Some(&support) => Some(ToldSpot::With(support, point.rest)),
            None => (point.rest == Rest::Floor).then_some(ToldSpot::Floor),
        }
    };
    let changes: Vec<_> = location.fluctuations.iter().filter(|change| change.thing == thing).collect();
    let at_start = location.initial.contains(&thing).then_some((None, 0));
    let later =
        (1..).zip(&changes).filter(|(_, change)| change.arrives).map(|(next, change)| (Some(change.point), next));
    let mut stays: Vec<Stay> = Vec::new();
    for (arrival, next) in at_start.into_iter().chain(later) {
        let departure = changes.get(next).filter(|change| !change.arrives).map(|change| change.point);
        let spot =
            arrival.into_iter().chain(departure).find_map(|id| spot(story.point(id))).unwrap_or(ToldSpot::Untold);
        match stays.iter_mut().find(|stay| stay.spot == spot) {
            Some(stay) => stay.arrivals.extend(arrival),
            None => stays.push(Stay { thing, spot, arrivals: arrival.into_iter().collect() }),
        }
    }
    stays
}

/// The story's furniture takes the place of the motif's own: its rocking chair that of a chair, and its
/// table that of the dining table. What the motif lacks is joined to it by a chain.
fn stand(location: &mut Location, thing: NounId, kind: &str, load: usize, motif_index: &MotifIndex) -> NarrativeObject {
    let lore = motif_index.lore;
    let objects = &location.graph.objects;
    // A vanity is a kind of table too, but nobody would call it one.
    let is_sort = |sort: &&String| {
        let mut names = lore.kinds.get(*sort).into_iter().flat_map(|it| &it.aliases).chain([*sort]);
        names.any(|name| name.ends_with(kind)) && lore.is_a(sort, kind) && is_furniture(sort, lore)
    };
    let likeliest = objects.keys().filter(is_sort).max_by(|a, b| objects[*a][0].total_cmp(&objects[*b][0]));
    let general = || lore.lineage(kind).take_while(|&name| name != FIXTURE).find(|&name| objects.contains_key(name));
    let (object, drawn, borrowed_from, implies) = match (likeliest, general()) {
        (Some(object), _) => (object.clone(), object.clone(), Vec::new(), Vec::new()),
        (_, Some(object)) => (object.to_owned(), kind.to_owned(), Vec::new(), Vec::new()),
        _ => {
            let chain = motif_index.shortest_chain(kind, Stance::Stands, location);
            location.graph.objects.insert(kind.to_owned(), vec![0.0]);
            location.graph.relations.push(chain.first.clone());
            let implies = chain.append_to(&mut location.graph);
            (kind.to_owned(), kind.to_owned(), chain.motifs, implies)
        }
    };
    let roomier = lore.kinds.keys().filter(is_sort).filter(|sort| capacity(sort, lore) > capacity(&drawn, lore));
    let roomier = roomier.min_by_key(|sort| (load.saturating_sub(capacity(sort, lore)), capacity(sort, lore)));
    let kind = roomier.filter(|_| load > capacity(&drawn, lore)).cloned().unwrap_or(drawn.clone());
    NarrativeObject { thing, tie: Tie::Furniture { object, kind }, arrivals: Vec::new(), borrowed_from, implies }
}

/// How many of the story's things a piece of furniture holds: one for each column.
fn capacity(kind: &str, lore: &Lore) -> usize {
    let decoration = lore.scenery(kind).1;
    decoration.top.map_or(0, |_| decoration.size.0.into())
}

/// What has no room on its furniture lies beside it.
fn told(location: &Location, kind: &str, spot: ToldSpot, lore: &Lore) -> Option<Tie> {
    let ToldSpot::With(furniture, rest) = spot else {
        let subject = kind.to_owned();
        let target = Target::Part(Part::Floor);
        return (spot == ToldSpot::Floor).then_some(Tie::Related(Factor {
            subject,
            relation: Relation::On,
            target,
            probability: 1.0,
        }));
    };
    let support = location.objects.iter().find_map(|object| match &object.tie {
        Tie::Furniture { kind, .. } if object.thing == furniture => Some(kind),
        _ => None,
    })?;
    let is_on_it =
        |it: &&NarrativeObject| matches!(it.tie, Tie::Told(relation, on) if on == furniture && relation.is_support());
    let has_room = location.objects.iter().filter(is_on_it).count() < capacity(support, lore);
    let relation = match lore.scenery(support).1.hollow {
        _ if !has_room || rest == Rest::Beside || lore.is_a(kind, FIXTURE) => Relation::Near,
        true => Relation::In,
        false => Relation::On,
    };
    Some(Tie::Told(relation, furniture))
}
