//! Format 1 of a mold. `docs/reference/molds.md` describes the fields.
//!
//! Users' files hold these names, in this order. Never change a name here, nor a default. A field may
//! be added if it has a default.

use crate::story::stored::format_1::{NounId, PointId, Story};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Serialize, Deserialize)]
pub(super) struct StoredMold {
    pub format: u32,
    pub locations: Vec<Location>,
    pub story: Story,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Location {
    pub place: NounId,
    pub motif: String,
    pub initial: Vec<NounId>,
    pub fluctuations: Vec<Fluctuation>,
    pub graph: FactorGraph,
    pub objects: Vec<NarrativeObject>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Fluctuation {
    pub point: PointId,
    pub thing: NounId,
    pub arrives: bool,
}

#[derive(Serialize, Deserialize)]
pub(super) struct FactorGraph {
    pub objects: BTreeMap<String, Vec<f32>>,
    pub relations: Vec<Factor>,
}

/// In the words of a motif: `cup on table 0.8`. Reading refuses any other string.
#[derive(Serialize, Deserialize)]
#[serde(try_from = "String")]
pub(super) struct Factor(pub String);

#[derive(Serialize, Deserialize)]
pub(super) struct NarrativeObject {
    pub thing: NounId,
    pub tie: Tie,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub arrivals: Vec<PointId>,
    pub borrowed_from: Vec<String>,
    pub implies: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Tie {
    Furniture { object: String, kind: String },
    Related(Factor),
    Told(Relation, NounId),
}

#[derive(Serialize, Deserialize)]
pub(super) enum Relation {
    On,
    In,
    Near,
    Beside,
    Facing,
    Flanking,
    Aligned,
    Against,
}
