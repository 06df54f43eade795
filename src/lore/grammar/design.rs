//! A design: shapes laid end to end on a grid, with a branch from each fork.

use super::{Content, MAX_LENGTH, Shape, Side};
use crate::base::grid::{Tile, TileRect};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeSet, VecDeque};
use std::fmt;
use std::str::FromStr;

/// A terrain shape with the NPCs and objects that apply to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Group {
    pub shape: Shape,
    pub cells: TileRect,
    /// Each side has at most one NPC and one object.
    pub contents: Vec<(Content, Side)>,
}

/// From an initial shape to a final one, with no cell used twice. It is spelled as its shapes in order.
/// After the way through come the branches, in the order of their forks, each to a final shape of its own.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Design {
    pub groups: Vec<Group>,
}

impl Group {
    pub fn first(shape: Shape) -> Self {
        Self { shape, cells: shape.cells(), contents: Vec::new() }
    }

    /// The cell that its exit leads to.
    pub fn beyond(&self) -> Option<Tile> {
        self.shape.exit().map(|exit| exit.within(self.cells) + exit.side.step())
    }

    /// A fork as its branch sees it.
    pub fn branch(&self) -> Option<Group> {
        Some(Group { shape: self.shape.branch()?, cells: self.cells, contents: Vec::new() })
    }

    /// A terrain shape, with its entry at this one's exit.
    pub fn followed_by(&self, shape: Shape) -> Option<Group> {
        let cells = shape.cells().moved(self.beyond()? - shape.entry()?.within(shape.cells()));
        Some(Group { shape, cells, contents: Vec::new() })
    }

    pub fn has_room(&self, content: Content, side: Side) -> bool {
        !self.contents.iter().any(|&(other, at)| at == side && other.is_npc() == content.is_npc())
    }

    pub fn shapes(&self) -> impl Iterator<Item = Shape> {
        [self.shape].into_iter().chain(self.contents.iter().map(|&(content, side)| Shape::Content(content, side)))
    }
}

impl Design {
    pub fn shapes(&self) -> impl Iterator<Item = Shape> {
        self.groups.iter().flat_map(Group::shapes)
    }

    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn bounds(&self) -> TileRect {
        self.groups
            .iter()
            .fold(TileRect::default(), |all, group| all.including(group.cells.min).including(group.cells.max))
    }

    /// The rules that make it, as often as each fires.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn rules(&self) -> impl Iterator<Item = [Shape; 2]> {
        let contents = self.groups.iter().flat_map(|group| group.shapes().skip(1).map(|added| [group.shape, added]));
        let mut forks = self.groups.iter().filter_map(|group| group.shape.branch());
        let link = move |pair: &[Group]| {
            Some([if pair[0].shape.is_final() { forks.next()? } else { pair[0].shape }, pair[1].shape])
        };
        self.groups.windows(2).filter_map(link).chain(contents)
    }

    /// How many of its groups are the way through.
    pub fn way_length(&self) -> usize {
        self.groups.iter().position(|group| group.shape.is_final()).map_or(self.groups.len(), |last| last + 1)
    }

    pub fn of(shapes: impl IntoIterator<Item = Shape>) -> Result<Design, String> {
        let mut groups = Vec::<Group>::new();
        let mut taken = BTreeSet::new();
        let mut forks = VecDeque::new();
        for (shape, number) in shapes.into_iter().zip(1..) {
            let fault = |why: &str| format!("shape {number} of the design, {shape}, {why}");
            let group = match (groups.last_mut(), shape) {
                (None, Shape::Initial { .. }) => Group::first(shape),
                (None, _) => return Err(fault("is no initial shape")),
                (Some(last), Shape::Content(content, side)) if last.has_room(content, side) => {
                    last.contents.push((content, side));
                    continue;
                }
                (Some(_), Shape::Content(..)) => return Err(fault("is on a side that has one of its kind")),
                (Some(last), _) => {
                    let fork = if last.shape.is_final() { forks.pop_front() } else { None };
                    let last = fork.as_ref().unwrap_or(last);
                    match (last.shape.refusal(shape), last.followed_by(shape)) {
                        (None, Some(group)) => group,
                        (why, _) => return Err(fault(&format!("does not join: {}", why.unwrap_or_default()))),
                    }
                }
            };
            forks.extend(group.branch());
            if !group.cells.tiles().all(|cell| taken.insert(cell)) {
                return Err(fault("overlaps an earlier one"));
            } else if groups.len() == MAX_LENGTH {
                return Err(fault(&format!("is one too many: a design has up to {MAX_LENGTH} terrain shapes")));
            }
            groups.push(group);
        }
        match groups.last() {
            Some(_) if !forks.is_empty() => {
                Err("a fork of the design has no branch: add one after its final shape".to_owned())
            }
            Some(last) if last.shape.is_final() => Ok(Design { groups }),
            _ => Err("the design does not end with a final shape, such as F_LC".to_owned()),
        }
    }
}

impl fmt::Display for Design {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.shapes().map(String::from).collect::<Vec<_>>().join(" "))
    }
}

impl FromStr for Design {
    type Err = String;

    fn from_str(text: &str) -> Result<Design, String> {
        let words = text.split(|letter: char| letter.is_whitespace() || letter == ',').filter(|word| !word.is_empty());
        Design::of(words.map(str::parse).collect::<Result<Vec<Shape>, _>>()?)
    }
}

impl TryFrom<String> for Design {
    type Error = String;
    fn try_from(text: String) -> Result<Design, String> {
        text.parse()
    }
}

impl From<Design> for String {
    fn from(design: Design) -> String {
        design.to_string()
    }
}
