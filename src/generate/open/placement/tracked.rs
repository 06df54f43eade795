//! A layout that knows what is wrong with it while facilities move one at a time.

use super::edges::Bounds;
use super::habitat::{self, Habitat};
use super::{Constraint, Problem, propose};
use crate::base::chance::Chance;
use crate::base::point::Point;
use rand::seq::IndexedRandom;
use std::borrow::Cow;
use std::sync::Arc;

/// This many tests of two footprints take about as long as scoring a constraint.
const PAIRS: u64 = 12;

/// A set of indices from which one can be drawn at once.
pub(crate) struct IndexSet {
    pub items: Vec<usize>,
    slots: Vec<Option<usize>>,
}

impl IndexSet {
    pub fn new(capacity: usize) -> Self {
        Self { items: Vec::new(), slots: vec![None; capacity] }
    }

    pub fn set(&mut self, item: usize, is_in: bool) {
        match (self.slots[item], is_in) {
            (None, true) => {
                self.slots[item] = Some(self.items.len());
                self.items.push(item);
            }
            (Some(slot), false) => {
                self.items.swap_remove(slot);
                if let Some(&moved) = self.items.get(slot) {
                    self.slots[moved] = Some(slot);
                }
                self.slots[item] = None;
            }
            _ => {}
        }
    }

    pub fn has(&self, item: usize) -> bool {
        self.slots[item].is_some()
    }

    pub fn pop(&mut self) -> Option<usize> {
        self.items.pop().inspect(|&item| self.slots[item] = None)
    }
}

/// The pairs of footprints that overlap, and the constraints that are missed. Less is better, in that order.
pub(crate) type Faults = (usize, usize);

pub(crate) struct TrackedLayout<'a> {
    pub problem: &'a Problem<'a>,
    /// The problem's, in parts. Every index of a constraint here is into these.
    pub constraints: Cow<'a, [Constraint]>,
    pub positions: Vec<Point>,
    /// For each constraint its facilities that are not pinned, and for each of those its constraints.
    pub movers: Vec<Vec<usize>>,
    pub involved: Vec<Vec<usize>>,
    pub misses: Vec<f64>,
    /// The constraints that are missed, apart from those that pins alone decide or that are excused.
    pub missed: IndexSet,
    /// The constraints that the search leaves alone for now.
    pub excused: IndexSet,
    /// The facilities that overlap another and are not pinned.
    pub crowded: IndexSet,
    pub evaluations: u64,
    /// The evaluations and all else that takes time, in their unit.
    pub work: u64,
    habitats: Vec<Option<Arc<Habitat>>>,
    /// The facilities with footprints, how many others each overlaps, and how many pairs that makes.
    solid: Vec<(usize, [Point; 2])>,
    overlaps: Vec<usize>,
    pairs: usize,
    needs_margin: bool,
    /// The layout to go back to, and the facilities that have moved since.
    kept: Vec<Point>,
    moved_since_kept: IndexSet,
}

impl<'a> TrackedLayout<'a> {
    /// Starts as near to `from` as pins and habitats allow. Facilities that it leaves out start at random.
    pub fn new(problem: &'a Problem<'a>, from: &[Point], chance: &mut Chance) -> Self {
        let Problem { facilities, constraints, .. } = problem;
        let constraints: Cow<[Constraint]> = match constraints.iter().all(|it| it.choices() == 1) {
            true => constraints.into(),
            false => constraints.iter().flat_map(Constraint::parts).collect(),
        };
        let mut movers = Vec::new();
        let mut involved = vec![Vec::new(); facilities.len()];
        for (index, constraint) in constraints.iter().enumerate() {
            let mut free = constraint.facilities();
            free.retain(|&facility| facilities[facility].pin.is_none());
            for &facility in free.iter() {
                involved[facility].push(index);
            }
            movers.push(free);
        }
        // A point is given up at the first sign that it is too costly, so what is quick to score comes first.
        for list in involved.iter_mut() {
            list.sort_by_key(|&index| constraints[index].rule.is_about_a_way());
        }
        let mut tracked = Self {
            problem,
            positions: Vec::new(),
            movers,
            involved,
            misses: vec![0.0; constraints.len()],
            missed: IndexSet::new(constraints.len()),
            excused: IndexSet::new(constraints.len()),
            crowded: IndexSet::new(facilities.len()),
            constraints,
            evaluations: 0,
            work: 0,
            habitats: habitat::index(facilities),
            solid: facilities.iter().enumerate().filter_map(|(index, it)| Some((index, it.footprint?))).collect(),
            overlaps: vec![0; facilities.len()],
            pairs: 0,
            needs_margin: false,
            kept: Vec::new(),
            moved_since_kept: IndexSet::new(facilities.len()),
        };
        let start = |facility: usize| match facilities[facility].pin.or(from.get(facility).copied()) {
            Some(point) => tracked.allowed(facility, point),
            None => tracked.anywhere(facility, chance),
        };
        tracked.positions = (0..facilities.len()).map(start).collect();
        tracked.kept = tracked.positions.clone();
        for facility in 0..facilities.len() {
            let others = tracked.overlapped(facility).count();
            tracked.count_overlaps(facility, others);
        }
        tracked.pairs = tracked.overlaps.iter().sum::<usize>() / 2;
        tracked.require_margin(false);
        tracked
    }

    /// Whether a constraint must hold with a margin from now on.
    pub fn require_margin(&mut self, needs_margin: bool) {
        self.needs_margin = needs_margin;
        for constraint in 0..self.misses.len() {
            self.rescore(constraint);
        }
    }

    pub fn faults(&self) -> Faults {
        (self.pairs, self.missed.items.len())
    }

    /// Whether nothing is wrong that a move could mend.
    pub fn is_done(&self) -> bool {
        self.missed.items.is_empty() && self.crowded.items.is_empty()
    }

    pub fn is_pinned(&self, facility: usize) -> bool {
        self.problem.facilities[facility].pin.is_some()
    }

    /// Where a facility may stand, near a point.
    pub fn allowed(&self, facility: usize, near: Point) -> Point {
        match (self.problem.facilities[facility].pin, &self.habitats[facility]) {
            (Some(pin), _) => pin,
            (None, Some(habitat)) => habitat.snap(near),
            (None, None) => Bounds::MAP.nearest(near),
        }
    }

    pub fn anywhere(&self, facility: usize, chance: &mut Chance) -> Point {
        let home = self.habitats[facility].as_ref().and_then(|habitat| habitat.points.choose(chance).copied());
        home.unwrap_or_else(|| propose::anywhere(chance))
    }

    /// Scores a constraint at the present positions, without taking note.
    pub fn miss(&mut self, constraint: usize) -> f64 {
        let constraint = &self.constraints[constraint];
        self.evaluations += 1;
        self.work += constraint.choices();
        constraint.miss(self.problem.regions, &self.positions, self.needs_margin)
    }

    fn rescore(&mut self, constraint: usize) {
        self.misses[constraint] = self.miss(constraint);
        self.update_missed(constraint);
    }

    fn update_missed(&mut self, constraint: usize) {
        let is_open = !self.movers[constraint].is_empty() && !self.excused.has(constraint);
        self.missed.set(constraint, is_open && self.misses[constraint] > 0.0);
    }

    /// Excuses all that is missed now, but for one constraint at most.
    pub fn excuse(&mut self, but: Option<usize>) {
        for constraint in self.missed.items.clone() {
            self.excused.set(constraint, Some(constraint) != but);
            self.update_missed(constraint);
            self.work += 1;
        }
    }

    pub fn clear_excuses(&mut self) {
        while let Some(constraint) = self.excused.pop() {
            self.update_missed(constraint);
        }
    }

    /// The others whose footprints this one's overlaps or touches.
    pub fn overlapped(&mut self, facility: usize) -> impl Iterator<Item = usize> {
        let own = self.problem.facilities[facility].footprint;
        let others = if own.is_some() { &self.solid[..] } else { &[] };
        self.work += 1 + others.len() as u64 / PAIRS;
        let positions = &self.positions;
        let at =
            |index: usize, [min, max]: [Point; 2]| Bounds { min: positions[index] + min, max: positions[index] + max };
        let own = at(facility, own.unwrap_or_default());
        others.iter().filter(move |&&(other, shape)| other != facility && at(other, shape).meets(own)).map(|it| it.0)
    }

    fn count_overlaps(&mut self, facility: usize, count: usize) {
        self.overlaps[facility] = count;
        self.crowded.set(facility, count > 0 && !self.is_pinned(facility));
    }

    /// Whether a facility could move to a point without breaking what holds, or overlapping another.
    pub fn is_harmless(&mut self, facility: usize, at: Point, with_margin: bool) -> bool {
        let before = (std::mem::replace(&mut self.positions[facility], at), self.needs_margin);
        self.needs_margin = with_margin;
        let is_harmless = (0..self.involved[facility].len()).all(|index| {
            let constraint = self.involved[facility][index];
            self.misses[constraint] > 0.0 || self.miss(constraint) == 0.0
        }) && self.overlapped(facility).next().is_none();
        (self.positions[facility], self.needs_margin) = before;
        is_harmless
    }

    pub fn put(&mut self, facility: usize, at: Point) {
        let left: Vec<usize> = self.overlapped(facility).collect();
        self.positions[facility] = at;
        let met: Vec<usize> = self.overlapped(facility).collect();
        for &other in left.iter() {
            self.count_overlaps(other, self.overlaps[other] - 1);
        }
        for &other in met.iter() {
            self.count_overlaps(other, self.overlaps[other] + 1);
        }
        self.count_overlaps(facility, met.len());
        self.pairs = self.pairs + met.len() - left.len();
        for index in 0..self.involved[facility].len() {
            self.rescore(self.involved[facility][index]);
        }
        self.moved_since_kept.set(facility, true);
    }

    /// Moves every facility that is elsewhere.
    pub fn put_all(&mut self, positions: &[Point]) {
        self.work += positions.len() as u64 / PAIRS;
        for (facility, &at) in positions.iter().enumerate() {
            if self.positions[facility] != at {
                self.put(facility, at);
            }
        }
    }

    /// Makes this the layout to go back to.
    pub fn keep(&mut self) {
        while let Some(facility) = self.moved_since_kept.pop() {
            self.kept[facility] = self.positions[facility];
        }
    }

    pub fn go_back(&mut self) {
        while let Some(facility) = self.moved_since_kept.pop() {
            self.put(facility, self.kept[facility]);
            self.moved_since_kept.set(facility, false);
        }
    }
}
