//! From format 1 to the working types of a mold.

use super::format_1 as stored;
use crate::generate::mold::{Fluctuation, Location, Mold, NarrativeObject, Tie};
use crate::lore::{Factor, FactorGraph, Relation};
use crate::story::stored::convert_all;

impl From<stored::StoredMold> for Mold {
    fn from(mold: stored::StoredMold) -> Self {
        Self { story: mold.story.into(), locations: convert_all(mold.locations) }
    }
}

impl From<stored::Location> for Location {
    fn from(location: stored::Location) -> Self {
        Self {
            place: location.place.into(),
            motif: location.motif,
            initial: convert_all(location.initial),
            fluctuations: convert_all(location.fluctuations),
            graph: location.graph.into(),
            objects: convert_all(location.objects),
        }
    }
}

impl From<stored::Fluctuation> for Fluctuation {
    fn from(change: stored::Fluctuation) -> Self {
        Self { point: change.point.into(), thing: change.thing.into(), arrives: change.arrives }
    }
}

impl From<stored::FactorGraph> for FactorGraph {
    fn from(graph: stored::FactorGraph) -> Self {
        Self { objects: graph.objects, relations: convert_all(graph.relations) }
    }
}

/// The words are checked while the JSON is read, so that an error says where they are.
impl TryFrom<String> for stored::Factor {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        Factor::try_from(text.clone())?;
        Ok(Self(text))
    }
}

impl From<stored::Factor> for Factor {
    fn from(factor: stored::Factor) -> Self {
        Self::try_from(factor.0).expect("its words were checked as they were read")
    }
}

impl From<stored::NarrativeObject> for NarrativeObject {
    fn from(object: stored::NarrativeObject) -> Self {
        Self {
            thing: object.thing.into(),
            tie: object.tie.into(),
            arrivals: convert_all(object.arrivals),
            borrowed_from: object.borrowed_from,
            implies: object.implies,
        }
    }
}

impl From<stored::Tie> for Tie {
    fn from(tie: stored::Tie) -> Self {
        match tie {
            stored::Tie::Furniture { object, kind } => Self::Furniture { object, kind },
            stored::Tie::Related(factor) => Self::Related(factor.into()),
            stored::Tie::Told(relation, furniture) => Self::Told(relation.into(), furniture.into()),
        }
    }
}

impl From<stored::Relation> for Relation {
    fn from(relation: stored::Relation) -> Self {
        match relation {
            stored::Relation::On => Self::On,
            stored::Relation::In => Self::In,
            stored::Relation::Near => Self::Near,
            stored::Relation::Beside => Self::Beside,
            stored::Relation::Facing => Self::Facing,
            stored::Relation::Flanking => Self::Flanking,
            stored::Relation::Aligned => Self::Aligned,
            stored::Relation::Against => Self::Against,
        }
    }
}
