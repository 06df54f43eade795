//! Motifs: what a kind of place tends to hold, and how it stands there, as a factor graph.

mod check;
mod choice;
mod factor;

pub(crate) use check::MAX_COPIES;
pub(crate) use choice::Locale;
pub(crate) use factor::{Factor, Part, Relation, Target};

use super::taxonomy::MAX_DEPTH;
use super::{Decoration, FIXTURE, Form, Lore};
use serde::Deserialize;
use std::collections::BTreeMap;

/// The motif of a place that has no other.
pub(crate) const PLAIN_MOTIF: &str = "outdoors";
/// The kind of furniture in which a captive is kept.
pub(crate) const CELL: &str = "prison-cell";
/// The start of the name of a thing's icon.
pub(crate) const ICON: &str = "icon-";

/// `docs/reference/motifs.md` has every field.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Motif {
    /// The motif that it adds to, and takes its style and building from.
    pub is: Option<String>,
    /// Besides its own name, the kinds of place and the words of a name that call for it.
    pub words: Vec<String>,
    /// The room style of its floor and walls. If that is one for indoors, so is the motif.
    pub style: Option<String>,
    /// The decoration that it looks like from outside.
    pub building: Option<String>,
    /// Whether other rooms open from it, as they do from a hall.
    pub is_passage: bool,
    /// Kinds of character, each with the object that one of them stands at. The first has the first claim.
    pub posts: Vec<(String, String)>,
    pub objects: BTreeMap<String, Vec<f32>>,
    pub relations: Vec<Factor>,
}

/// The nodes and edges of a motif, with those that it inherits.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct FactorGraph {
    /// For each kind of thing, the probability that there is at least one, at least two, and so on.
    pub objects: BTreeMap<String, Vec<f32>>,
    pub relations: Vec<Factor>,
}

impl FactorGraph {
    pub fn relations_of<'a>(&'a self, subject: &'a str) -> impl Iterator<Item = &'a Factor> + Clone {
        self.relations.iter().filter(move |factor| factor.subject == subject)
    }
}

impl Lore {
    /// A motif's name followed by its ancestors' names.
    pub(crate) fn motif_lineage<'a>(&'a self, motif: &'a str) -> impl Iterator<Item = &'a str> + Clone {
        std::iter::successors(Some(motif), |&name| self.motifs.get(name)?.is.as_deref()).take(MAX_DEPTH)
    }

    /// The nearest value of a field up the taxonomy of motifs.
    pub(crate) fn of_motif<'a, T>(&'a self, motif: &'a str, field: impl Fn(&'a Motif) -> Option<T>) -> Option<T> {
        self.motif_lineage(motif).find_map(|name| field(self.motifs.get(name)?))
    }

    /// A motif laid over its ancestors. What it says of how an object stands replaces all that they say of it.
    pub(crate) fn factor_graph(&self, motif: &str) -> FactorGraph {
        let mut graph = FactorGraph::default();
        let lineage: Vec<&Motif> = self.motif_lineage(motif).filter_map(|name| self.motifs.get(name)).collect();
        for motif in lineage.into_iter().rev() {
            graph.objects.extend(motif.objects.clone());
            graph.relations.retain(|old| motif.relations.iter().all(|new| new.subject != old.subject));
            graph.relations.extend(motif.relations.iter().cloned());
        }
        graph.objects.retain(|_, odds| !odds.is_empty());
        let has = |kind: &str| graph.objects.contains_key(kind);
        graph.relations.retain(|factor| has(&factor.subject) && factor.target.object().is_none_or(has));
        graph
    }

    /// Looks up what the props with this name are like. A name that the lore does not know gives a solid prop of one
    /// tile.
    pub fn decoration(&self, name: &str) -> Decoration {
        let of_icon = || name.strip_prefix(ICON).map(|kind| self.scenery(kind).1);
        let plain = Some(super::plain_sprite(name)).filter(|&plain| plain != name);
        let of_plain = || plain.map(|plain| Decoration { glow: 0, ..self.decoration(plain) });
        self.decorations.get(name).copied().or_else(of_plain).or_else(of_icon).unwrap_or_default()
    }

    /// The sprite and footprint of a kind of thing as scenery.
    ///
    /// A fixture is the decoration of its own name. Anything without a decoration is its icon.
    pub(crate) fn scenery(&self, kind: &str) -> (String, Decoration) {
        let is_fixture = self.is_a(kind, FIXTURE);
        let as_icon = Decoration { form: if is_fixture { Form::Solid } else { Form::Loose }, ..Decoration::default() };
        let drawn = |name: &str| {
            let named = self.kinds.get(name)?.decoration.as_deref().or(is_fixture.then_some(name));
            let icon = format!("{ICON}{name}");
            let decoration = named.and_then(|name| Some((name.to_owned(), *self.decorations.get(name)?)));
            decoration.or(self.art.has_sprite(&icon).then_some((icon, as_icon)))
        };
        self.lineage(kind).find_map(drawn).unwrap_or_else(|| (kind.to_owned(), as_icon))
    }
}
