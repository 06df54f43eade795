//! From the working types of a mold to format 1.

use super::format_1 as stored;
use crate::generate::mold::{Fluctuation, Location, Mold, NarrativeObject, Tie};
use crate::lore::{Factor, FactorGraph, Relation};
use crate::story::stored::convert_all;

impl From<&Mold> for stored::StoredMold {
    fn from(mold: &Mold) -> Self {
        let format = if mold.story.has_consequences() || !mold.story.dungeons.is_empty() { 2 } else { 1 };
        Self { format, locations: convert_all(&mold.locations), story: (&mold.story).into() }
    }
}

impl From<&Location> for stored::Location {
    fn from(location: &Location) -> Self {
        Self {
            place: location.place.into(),
            motif: location.motif.clone(),
            initial: convert_all(location.initial.iter().copied()),
            fluctuations: convert_all(&location.fluctuations),
            graph: (&location.graph).into(),
            objects: convert_all(&location.objects),
        }
    }
}

impl From<&Fluctuation> for stored::Fluctuation {
    fn from(change: &Fluctuation) -> Self {
        Self { point: change.point.into(), thing: change.thing.into(), arrives: change.arrives }
    }
}

impl From<&FactorGraph> for stored::FactorGraph {
    fn from(graph: &FactorGraph) -> Self {
        Self { objects: graph.objects.clone(), relations: convert_all(&graph.relations) }
    }
}

impl From<&Factor> for stored::Factor {
    fn from(factor: &Factor) -> Self {
        Self(factor.to_string())
    }
}

impl From<&NarrativeObject> for stored::NarrativeObject {
    fn from(object: &NarrativeObject) -> Self {
        Self {
            thing: object.thing.into(),
            tie: (&object.tie).into(),
            arrivals: convert_all(object.arrivals.iter().copied()),
            borrowed_from: object.borrowed_from.clone(),
            implies: object.implies.clone(),
        }
    }
}

impl From<&Tie> for stored::Tie {
    fn from(tie: &Tie) -> Self {
        match tie {
            Tie::Furniture { object, kind } => Self::Furniture { object: object.clone(), kind: kind.clone() },
            Tie::Related(factor) => Self::Related(factor.into()),
            Tie::Told(relation, furniture) => Self::Told((*relation).into(), (*furniture).into()),
        }
    }
}

impl From<Relation> for stored::Relation {
    fn from(relation: Relation) -> Self {
        match relation {
            Relation::On => Self::On,
            Relation::In => Self::In,
            Relation::Near => Self::Near,
            Relation::Beside => Self::Beside,
            Relation::Facing => Self::Facing,
            Relation::Flanking => Self::Flanking,
            Relation::Aligned => Self::Aligned,
            Relation::Against => Self::Against,
        }
    }
}
