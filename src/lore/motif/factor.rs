//! One edge of a motif, written as `cup on table 0.8`.

use serde::Deserialize;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Relation {
    /// Support.
    On,
    /// Containment.
    In,
    /// Within a few tiles.
    Near,
    /// Side by side and touching, in one row.
    Beside,
    /// With its front towards it.
    Facing,
    /// In pairs, to its left and right.
    Flanking,
    /// In even rows and columns with the others of its kind.
    Aligned,
    /// With its back to a wall.
    Against,
}

/// A part of every room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Part {
    Floor,
    Wall,
    /// The north wall, the only one whose face shows.
    BackWall,
    SideWall,
    Corner,
    Centre,
    Door,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Target {
    /// Another of the motif's objects.
    Object(String),
    Part(Part),
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Factor {
    pub subject: String,
    pub relation: Relation,
    pub target: Target,
    /// The share of such objects that stand so.
    pub probability: f32,
}

const RELATIONS: [(&str, Relation); 8] = [
    ("on", Relation::On),
    ("in", Relation::In),
    ("near", Relation::Near),
    ("beside", Relation::Beside),
    ("facing", Relation::Facing),
    ("flanking", Relation::Flanking),
    ("aligned", Relation::Aligned),
    ("against", Relation::Against),
];

const PARTS: [(&str, Part); 7] = [
    ("floor", Part::Floor),
    ("wall", Part::Wall),
    ("back-wall", Part::BackWall),
    ("side-wall", Part::SideWall),
    ("corner", Part::Corner),
    ("centre", Part::Centre),
    ("entrance", Part::Door),
];

fn word_for<T: PartialEq>(words: &[(&'static str, T)], meaning: &T) -> &'static str {
    words.iter().find(|(_, known)| known == meaning).map_or("", |&(word, _)| word)
}

impl Relation {
    /// Whether the target carries the subject.
    pub fn is_support(self) -> bool {
        matches!(self, Relation::On | Relation::In)
    }
}

impl Target {
    pub fn object(&self) -> Option<&str> {
        match self {
            Target::Object(kind) => Some(kind),
            Target::Part(_) => None,
        }
    }
}

impl TryFrom<String> for Factor {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let words: Vec<&str> = text.split_whitespace().collect();
        let (subject, relation, target, probability) = match words[..] {
            [subject, relation, target] => (subject, relation, target, "1"),
            [subject, relation, target, probability] => (subject, relation, target, probability),
            _ => return Err(format!("the relation `{text}` needs the form `cup on table 0.8`")),
        };
        let Some(&(_, relation)) = RELATIONS.iter().find(|(word, _)| *word == relation) else {
            let known = RELATIONS.map(|(word, _)| word).join(", ");
            return Err(format!("`{relation}` in `{text}` is no relation: use one of {known}"));
        };
        let probability = probability.parse().ok().filter(|probability| (0.0..=1.0).contains(probability));
        let probability = probability.ok_or(format!("`{text}` must end in a probability from 0 to 1, or in a name"))?;
        let part = PARTS.iter().find(|(word, _)| *word == target);
        let target = part.map_or_else(|| Target::Object(target.to_owned()), |&(_, part)| Target::Part(part));
        Ok(Factor { subject: subject.to_owned(), relation, target, probability })
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(word_for(&RELATIONS, self))
    }
}

impl fmt::Display for Target {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Target::Object(kind) => kind,
            Target::Part(part) => word_for(&PARTS, part),
        })
    }
}

impl fmt::Display for Factor {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} {} {}", self.subject, self.relation, self.target)?;
        if self.probability < 1.0 { write!(formatter, " {}", self.probability) } else { Ok(()) }
    }
}
