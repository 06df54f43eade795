//! What a solver is asked, and what it answers.

use super::Regions;
use super::edges::Bounds;
use crate::base::point::Point;
use crate::story::Rule;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Constraint {
    pub rule: Rule,
    /// For each argument, the facilities that it stands for. Unless they share a tag, that is one.
    pub arguments: Vec<Vec<usize>>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Facility {
    /// Where it must stand.
    pub pin: Option<Point>,
    /// The only points at which it may stand unless it is pinned. Without them it may stand anywhere.
    pub habitat: Option<Arc<[Point]>>,
    /// The north-west and the south-east corner of the rectangle that it takes up, from its point. No two may overlap.
    pub footprint: Option<[Point; 2]>,
}

#[derive(Clone)]
pub(crate) struct Problem<'a> {
    pub regions: &'a Regions,
    pub facilities: Vec<Facility>,
    /// Each names only biomes that the map has.
    pub constraints: Vec<Constraint>,
}

/// The best layout that was found. It always keeps to the pins and the habitats.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Solution {
    pub positions: Vec<Point>,
    /// The indices of the constraints that it does not satisfy.
    pub unmet: Vec<usize>,
    /// Whether each facility has room: no two footprints overlap or touch, and no habitat is empty. The default solver
    /// gives up constraints before it gives up this.
    pub is_apart: bool,
    /// How often a single constraint was scored.
    pub evaluations: u64,
    /// For each facility, the points that it went through, from the first to the last. Only an agent leaves trails.
    pub trails: Vec<Vec<Point>>,
}

/// Is told the evaluations so far and the layout, whenever a solver has its best yet.
pub(crate) type Watcher<'a> = &'a mut dyn FnMut(u64, &[Point]);

/// A small set of constraints that no layout was found for.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Conflict {
    pub constraints: Vec<usize>,
    /// Whether they are shown to be impossible together, with the pins but whatever the habitats and footprints.
    /// If not, the search only gave up.
    pub is_proven: bool,
}

impl Constraint {
    /// Each facility that it is about, once and in order.
    pub fn facilities(&self) -> Vec<usize> {
        let mut all = self.arguments.concat();
        all.sort_unstable();
        all.dedup();
        all
    }

    /// Constraints with one subject each, which together say at least as much. A search can then see who is at fault.
    pub(crate) fn parts(&self) -> impl Iterator<Item = Constraint> {
        let seconds = match self.rule {
            Rule::AwayFrom => self.arguments[1].iter().map(|&other| vec![vec![other]]).collect(),
            _ => vec![self.arguments[1..].to_vec()],
        };
        let pairs = (0..self.arguments[0].len() * seconds.len())
            .map(move |at| (self.arguments[0][at / seconds.len()], seconds[at % seconds.len()].clone()));
        pairs.map(|(subject, rest)| Constraint { rule: self.rule, arguments: [vec![vec![subject]], rest].concat() })
    }
}

/// For each of so many facilities, the indices of the constraints that are about it.
pub(crate) fn concerns(facilities: usize, constraints: &[Constraint]) -> Vec<Vec<usize>> {
    let mut concerns = vec![Vec::new(); facilities];
    for (index, constraint) in constraints.iter().enumerate() {
        for facility in constraint.facilities() {
            concerns[facility].push(index);
        }
    }
    concerns
}

impl Problem<'_> {
    /// Judges a layout by the exact scores, whatever a solver made of it.
    pub(crate) fn solution(&self, positions: Vec<Point>, evaluations: u64) -> Solution {
        let unmet = (0..self.constraints.len()).filter(|&index| !self.holds(index, &positions)).collect();
        let taken = |(facility, &at): (&Facility, &Point)| Some(Bounds::of(facility.footprint?.map(|it| at + it)));
        let taken: Vec<Bounds> = self.facilities.iter().zip(&positions).filter_map(taken).collect();
        let is_homeless = |it: &Facility| it.pin.is_none() && it.habitat.as_deref().is_some_and(<[Point]>::is_empty);
        let is_apart = (0..taken.len()).all(|one| !taken[..one].iter().any(|other| other.meets(taken[one])))
            && !self.facilities.iter().any(is_homeless);
        Solution { positions, unmet, is_apart, evaluations, trails: Vec::new() }
    }
}
