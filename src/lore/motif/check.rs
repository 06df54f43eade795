//! Refuses motifs that no room could follow.

use super::{Factor, FactorGraph, Motif, Part, Relation, Target};
use crate::base::diagnostic::{Diagnostic, ENOUGH, closest, did_you_mean};
use crate::lore::{Class, Form, Lore};

const MAX_OBJECTS: usize = 200;
pub(crate) const MAX_COPIES: usize = 64;
const MAX_RELATIONS: usize = 2_000;

/// What is wrong, and how to put it right.
type Fault = (String, String);

fn unknown<'a>(what: &str, name: &str, known: impl IntoIterator<Item = &'a String>) -> Fault {
    let close = closest(name, known.into_iter().map(String::as_str));
    let fix = did_you_mean(close, "add it to the lore");
    (format!("names the {what} `{name}`, which does not exist"), fix)
}

impl Lore {
    pub(in crate::lore) fn check_motifs(&self, mistakes: &mut Vec<Diagnostic>) {
        let is_too_large = |it: &Motif| it.objects.len() > MAX_OBJECTS || it.relations.len() > MAX_RELATIONS;
        // Its heirs would each copy it, so nothing else is looked at.
        if let Some((name, _)) = self.motifs.iter().find(|(_, motif)| is_too_large(motif)) {
            let fix = format!("keep to {MAX_OBJECTS} objects and {MAX_RELATIONS} relations");
            return self.report(mistakes, name, format!("the motif `{name}` is too large"), fix);
        }
        for (name, motif) in &self.motifs {
            if mistakes.len() >= ENOUGH {
                break;
            }
            let graph = self.factor_graph(name);
            let objects = motif.objects.iter().filter_map(|(kind, odds)| self.object_fault(kind, odds));
            let relations = motif.relations.iter().filter_map(|factor| self.relation_fault(factor, &graph));
            for (message, fix) in self.motif_fault(name, motif).into_iter().chain(objects).chain(relations) {
                self.report(mistakes, name, format!("the motif `{name}` {message}"), fix);
            }
        }
    }

    fn motif_fault(&self, name: &str, Motif { is, style, building, posts, .. }: &Motif) -> Option<Fault> {
        let mut kinds = posts.iter().flat_map(|(who, object)| [who, object]);
        if let Some(kind) = kinds.find(|&kind| !self.kinds.contains_key(kind)) {
            return Some(unknown("kind", kind, self.kinds.keys()));
        }
        match (is, style, building) {
            (Some(parent), ..) if !self.motifs.contains_key(parent) => {
                Some(unknown("motif", parent, self.motifs.keys()))
            }
            _ if self.motif_lineage(name).skip(1).any(|ancestor| ancestor == name) => {
                Some(("is its own ancestor".into(), "break the loop of `is`".into()))
            }
            (_, Some(style), _) if !self.rooms.contains_key(style) => Some(unknown("room", style, self.rooms.keys())),
            (.., Some(building)) if !self.decorations.contains_key(building) => {
                Some(unknown("decoration", building, self.decorations.keys()))
            }
            (.., Some(building)) if !self.decorations[building].can_have_door() => Some((
                format!("has `{building}` for its building, which has no room for a door"),
                "use a Solid decoration of at least 3 x 2 tiles".into(),
            )),
            _ => None,
        }
    }

    fn object_fault(&self, kind: &str, odds: &[f32]) -> Option<Fault> {
        if self.class_of(kind) != Some(Class::Thing) {
            let things = self.kinds.keys().filter(|kind| self.class_of(kind) == Some(Class::Thing));
            return Some(unknown("kind of thing", kind, things));
        }
        let are_odds = odds.iter().all(|odds| (0.0..=1.0).contains(odds)) && odds.is_sorted_by(|a, b| a >= b);
        (!are_odds || odds.len() > MAX_COPIES).then(|| {
            let fix = format!("list up to {MAX_COPIES} numbers from 1 down to 0: the odds of one, of two, and so on");
            (format!("has wrong probabilities for `{kind}`"), fix)
        })
    }

    fn relation_fault(&self, factor: &Factor, graph: &FactorGraph) -> Option<Fault> {
        let Factor { subject, relation, target, .. } = factor;
        let fault = |why: String, fix: &str| Some((format!("has `{factor}`, but {why}"), fix.to_owned()));
        let mut named = [Some(subject.as_str()), target.object()].into_iter().flatten();
        if let Some(missing) = named.find(|&kind| !graph.objects.contains_key(kind)) {
            return fault(format!("`{missing}` is not among its objects"), "add it to `objects`");
        }
        let form = self.scenery(subject).1.form;
        let other = target.object().map(|kind| self.scenery(kind).1);
        let is_wall = matches!(target, Target::Part(Part::Wall | Part::BackWall | Part::SideWall | Part::Corner));
        match (relation, other) {
            (Relation::On | Relation::In, Some(other)) if other.top.is_none() => {
                fault(format!("nothing can be put {relation} `{target}`"), "give its decoration a `top`")
            }
            (Relation::On | Relation::In, Some(_)) if form != Form::Loose => {
                fault(format!("`{subject}` is too large to put there"), "give it a decoration whose form is Loose")
            }
            (Relation::On, None) if is_wall && form != Form::Hung => {
                fault(format!("`{subject}` cannot hang"), "use `against`, or a decoration whose form is Hung")
            }
            (Relation::Against, _) if !is_wall => {
                fault(format!("`{target}` is no wall"), "use wall, back-wall, side-wall or corner, or use `beside`")
            }
            (Relation::Aligned, _) if target.object() != Some(subject) => {
                fault("only things of one kind are aligned".to_owned(), "name the same kind twice")
            }
            _ => None,
        }
    }
}
