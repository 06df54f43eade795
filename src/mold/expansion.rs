//! Expanding each location's motif with the story's things.

mod chain;

use super::{Location, NarrativeObject, Tie};
use crate::lore::{FIXTURE, Form, MOUNT, Relation};
use crate::story::{Fact, NounId, PlotPoint};
use crate::{Lore, Story};
use chain::{Bearing, Library};
use std::collections::{BTreeMap, BTreeSet};

/// A location ties no more of the story's things to its motif. Any others lie on the floor.
pub(super) const MAX_OBJECTS: usize = 32;

pub(super) fn expand(locations: &mut [Location], story: &Story, lore: &Lore) {
    let library = Library::new(lore);
    let mut scenes: BTreeMap<NounId, Vec<&PlotPoint>> = BTreeMap::new();
    story.points.iter().for_each(|point| scenes.entry(point.place).or_default().push(point));
    for location in locations.iter_mut().filter(|location| !location.is_motif_only()) {
        let moving: BTreeSet<NounId> = location.fluctuations.iter().map(|change| change.thing).collect();
        let stands = |thing: &NounId| !moving.contains(thing) && is_furniture(&story.noun(*thing).kind, lore);
        let (furniture, loose): (Vec<_>, Vec<_>) = location.things().into_iter().partition(stands);
        for &thing in furniture.iter().take(MAX_OBJECTS) {
            let object = stand(location, thing, &story.noun(thing).kind, &library);
            location.objects.push(object);
        }
        for &thing in loose.iter().take(MAX_OBJECTS - location.objects.len()) {
            let kind = &story.noun(thing).kind;
            let scenes = scenes.get(&location.place).map_or(&[][..], Vec::as_slice);
            let told = told(location, thing, kind, scenes, lore);
            let object = told.unwrap_or_else(|| relate(location, thing, kind, &library));
            location.objects.push(object);
        }
    }
}

fn is_furniture(kind: &str, lore: &Lore) -> bool {
    lore.is_a(kind, FIXTURE) && !lore.is_a(kind, MOUNT) && lore.scenery(kind).1.form == Form::Solid
}

/// The story's furniture takes the place of the motif's own: its rocking chair that of a chair, and its
/// table that of the dining table. What the motif lacks is joined to it by a chain.
fn stand(location: &mut Location, thing: NounId, kind: &str, library: &Library) -> NarrativeObject {
    let (lore, objects) = (library.lore, &location.graph.objects);
    let is_sort = |object: &&String| object.ends_with(kind) && lore.is_a(object, kind) && is_furniture(object, lore);
    let likeliest = objects.keys().filter(is_sort).max_by(|a, b| objects[*a][0].total_cmp(&objects[*b][0]));
    let general = || lore.lineage(kind).take_while(|&name| name != FIXTURE).find(|&name| objects.contains_key(name));
    let (object, kind, borrowed_from, implies) = match (likeliest, general()) {
        (Some(object), _) => (object.clone(), object.clone(), Vec::new(), Vec::new()),
        (_, Some(object)) => (object.to_owned(), kind.to_owned(), Vec::new(), Vec::new()),
        _ => {
            let chain = library.shortest_chain(kind, Bearing::Stands, location);
            location.graph.objects.insert(kind.to_owned(), vec![0.0]);
            location.graph.relations.push(chain.first.clone());
            let implies = chain.append_to(&mut location.graph);
            (kind.to_owned(), kind.to_owned(), chain.motifs, implies)
        }
    };
    NarrativeObject { thing, tie: Tie::Furniture { object, kind }, borrowed_from, implies }
}

/// A thing that is put down or picked up in a scene with a piece of the story's furniture belongs to that.
fn told(location: &Location, thing: NounId, kind: &str, scenes: &[&PlotPoint], lore: &Lore) -> Option<NarrativeObject> {
    let moves_it = |point: &&&PlotPoint| point.changes().any(|fact| *fact == Fact::At(thing, location.place));
    let mut company = scenes.iter().filter(moves_it).flat_map(|point| &point.present);
    let (furniture, support) = company.find_map(|&other| {
        location.objects.iter().find_map(|object| match &object.tie {
            Tie::Furniture { kind, .. } if object.thing == other => Some((other, lore.scenery(kind).1)),
            _ => None,
        })
    })?;
    let is_on_it =
        |it: &&NarrativeObject| matches!(it.tie, Tie::Told(relation, on) if on == furniture && relation.is_support());
    let has_room = location.objects.iter().filter(is_on_it).count() + 1 < usize::from(support.size.0).max(2);
    let relation = match support.top.filter(|_| has_room && !lore.is_a(kind, FIXTURE)) {
        Some(_) if support.hollow => Relation::In,
        Some(_) => Relation::On,
        None => Relation::Near,
    };
    Some(NarrativeObject { thing, tie: Tie::Told(relation, furniture), borrowed_from: vec![], implies: vec![] })
}

fn relate(location: &mut Location, thing: NounId, kind: &str, library: &Library) -> NarrativeObject {
    let bearing = if library.lore.is_a(kind, FIXTURE) { Bearing::Roams } else { Bearing::Lies };
    let chain = library.shortest_chain(kind, bearing, location);
    let implies = chain.append_to(&mut location.graph);
    NarrativeObject { thing, tie: Tie::Related(chain.first), borrowed_from: chain.motifs, implies }
}
