//! The default solver: weighted min-conflicts.
//!
//! Each step takes a fault, tries some points for one facility that has a part in it, and moves that facility to the
//! cheapest. A fault that stays gains weight, until it is cheaper to break something else, whose facilities move next.

use super::tracked::TrackedLayout;
use super::{Problem, Solution, Watcher, propose};
use crate::base::chance::{Chance, stream};
use crate::base::point::Point;
use crate::base::progress::{Cancelled, Progress};
use rand::RngExt;
use rand::seq::IndexedRandom;

/// The usual budget in evaluations: so many, so many more for each constraint and facility, and no more than so many.
const BUDGET: [f64; 3] = [4e6, 1e4, 1e8];
/// The margin gets one part in so many of the budget besides.
const FINISH: u64 = 20;
/// The evaluations that a lost constraint gets on its own at first.
const FIRST_SLICE: u64 = 2000;
/// How many points a step tries.
const LOOKS: usize = 16;
/// A miss of this many units costs as much again as the least miss.
const SLOPE: f64 = 20.0;
/// The weight at which a fault's surroundings start afresh.
const PATIENCE: f64 = 40.0;
/// The most facilities that start afresh at once.
const SURROUNDINGS: usize = 40;
/// A weight that no number of constraints makes up for.
const FORBIDDING: f64 = 1e9;

pub(crate) struct Search<'a> {
    pub tracked: TrackedLayout<'a>,
    pub chance: Chance,
    /// Where each facility would rather be, and what each unit away from there costs.
    pub homes: Option<(Vec<Point>, f64)>,
    pub watcher: Option<Watcher<'a>>,
    progress: &'a Progress,
    /// Of each constraint, and of each facility's overlaps.
    weights: Vec<f64>,
    overlap_weights: Vec<f64>,
}

impl Problem<'_> {
    /// The default solver, which gives up after `effort` times its usual budget.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn solve(&self, seed: u64, effort: f64, progress: &Progress) -> Result<Solution, Cancelled> {
        Search::new(self, &[], seed, progress).solve(self.budget(effort))
    }

    pub(crate) fn budget(&self, effort: f64) -> u64 {
        let size = self.constraints.iter().map(|it| it.arguments[0].len()).sum::<usize>() + self.facilities.len();
        (effort * (BUDGET[0] + BUDGET[1] * size as f64).min(BUDGET[2])) as u64
    }
}

impl<'a> Search<'a> {
    pub fn new(problem: &'a Problem<'a>, from: &[Point], seed: u64, progress: &'a Progress) -> Self {
        let mut chance = stream(seed, "placement");
        let tracked = TrackedLayout::new(problem, from, &mut chance);
        let weights = vec![1.0; tracked.constraints.len()];
        let overlap_weights = vec![1.0; problem.facilities.len()];
        Self { tracked, chance, homes: None, watcher: None, progress, weights, overlap_weights }
    }

    pub fn solve(mut self, budget: u64) -> Result<Solution, Cancelled> {
        if !self.repair(budget / 2)? {
            self.salvage(budget / 2)?;
        }
        self.tracked.excuse(None);
        self.add_margin(budget / FINISH)?;
        Ok(self.solution())
    }

    pub fn solution(&self) -> Solution {
        self.tracked.problem.solution(self.tracked.positions.clone(), self.tracked.evaluations)
    }

    pub fn check(&self) -> Result<(), Cancelled> {
        self.progress.report(0.0)
    }

    /// Searches until nothing is wrong, and tells whether it got there. If not, it leaves the best layout it saw.
    pub fn repair(&mut self, budget: u64) -> Result<bool, Cancelled> {
        self.weights.fill(1.0);
        self.overlap_weights.fill(1.0);
        self.tracked.work += (self.weights.len() + self.overlap_weights.len()) as u64 / 256;
        self.run(budget, true)
    }

    /// Makes the best of a layout that could not be repaired. It parts the footprints whatever that breaks, and then
    /// tries to win one constraint at a time, so that those which cannot hold do not keep the rest in turmoil.
    pub fn salvage(&mut self, budget: u64) -> Result<(), Cancelled> {
        let end = self.tracked.work.saturating_add(budget);
        let watcher = self.watcher.take();
        self.weights.fill(1.0);
        self.overlap_weights.fill(FORBIDDING);
        self.run(budget / if self.tracked.crowded.items.is_empty() { 8 } else { 2 }, false)?;
        let mut slice = FIRST_SLICE;
        while self.tracked.work < end && self.tracked.crowded.items.is_empty() && !self.tracked.is_done() {
            for constraint in self.tracked.missed.items.clone() {
                if self.tracked.work < end && self.tracked.missed.has(constraint) {
                    self.tracked.excuse(Some(constraint));
                    self.repair(slice.min(end.saturating_sub(self.tracked.work)))?;
                    self.tracked.clear_excuses();
                }
            }
            slice = slice.saturating_mul(2);
        }
        self.watcher = watcher;
        self.notify_watcher();
        Ok(())
    }

    fn notify_watcher(&mut self) {
        if let Some(watcher) = &mut self.watcher {
            watcher(self.tracked.evaluations, &self.tracked.positions);
        }
    }

    /// Gives a layout that holds its margin, or leaves it as it is.
    fn add_margin(&mut self, budget: u64) -> Result<(), Cancelled> {
        let loose = self.tracked.positions.clone();
        let watcher = self.watcher.take();
        self.tracked.require_margin(true);
        if !self.repair(budget)? {
            self.tracked.put_all(&loose);
            self.tracked.require_margin(false);
        }
        self.watcher = watcher;
        Ok(())
    }

    fn run(&mut self, budget: u64, raises_weights: bool) -> Result<bool, Cancelled> {
        let end = self.tracked.work.saturating_add(budget);
        let mut best = (usize::MAX, 0);
        loop {
            if self.tracked.faults() < best {
                best = self.tracked.faults();
                self.tracked.keep();
                self.notify_watcher();
            }
            self.check()?;
            if self.tracked.is_done() {
                return Ok(true);
            } else if self.tracked.work >= end {
                self.tracked.go_back();
                return Ok(false);
            }
            self.step(raises_weights);
        }
    }

    fn step(&mut self, raises_weights: bool) {
        let TrackedLayout { missed, crowded, movers, .. } = &self.tracked;
        let fault = self.chance.random_range(0..missed.items.len() + crowded.items.len());
        let constraint = missed.items.get(fault).copied();
        let facility = match constraint {
            Some(constraint) => *movers[constraint].choose(&mut self.chance).expect("a missed one has movers"),
            None => crowded.items[fault - missed.items.len()],
        };
        self.improve(facility, constraint);
        let weight = match constraint {
            Some(constraint) if raises_weights && self.tracked.misses[constraint] > 0.0 => {
                &mut self.weights[constraint]
            }
            None if self.tracked.overlapped(facility).next().is_some() => &mut self.overlap_weights[facility],
            _ => return,
        };
        *weight += if raises_weights { 1.0 } else { FORBIDDING };
        if raises_weights && *weight > PATIENCE {
            self.restart(facility);
        }
    }

    /// Moves a facility to the cheapest of a few points, if that is no worse than where it is.
    fn improve(&mut self, facility: usize, fault: Option<usize>) {
        let from = self.tracked.positions[facility];
        let mut least = self.cost(facility, f64::INFINITY);
        let mut best = from;
        for _ in 0..LOOKS {
            self.tracked.positions[facility] = best;
            self.tracked.positions[facility] = self.candidate(facility, fault);
            let cost = self.cost(facility, least);
            if cost <= least {
                least = cost;
                best = self.tracked.positions[facility];
            }
            if least == 0.0 {
                break;
            }
        }
        self.tracked.positions[facility] = from;
        if best != from {
            self.tracked.put(facility, best);
        }
    }

    fn candidate(&mut self, facility: usize, fault: Option<usize>) -> Point {
        let tracked = &self.tracked;
        let chance = &mut self.chance;
        let guide = match chance.random_range(0..8) {
            0 => return tracked.anywhere(facility, chance),
            1..4 => None,
            4..6 => fault,
            _ => tracked.involved[facility].choose(chance).copied(),
        };
        let regions = tracked.problem.regions;
        let constraints = &tracked.constraints;
        let point = match guide {
            Some(guide) => propose::suiting(&constraints[guide], facility, regions, &tracked.positions, chance),
            None => propose::around(tracked.positions[facility], chance),
        };
        tracked.allowed(facility, point)
    }

    /// What a facility costs where it stands. The sum stops once it is above `limit`.
    fn cost(&mut self, facility: usize, limit: f64) -> f64 {
        let at = self.tracked.positions[facility];
        let mut cost = self.homes.as_ref().map_or(0.0, |(homes, pull)| pull * homes[facility].distance(at));
        for index in 0..self.tracked.involved[facility].len() {
            if cost > limit {
                return cost;
            }
            let constraint = self.tracked.involved[facility][index];
            let miss = if self.tracked.excused.has(constraint) { 0.0 } else { self.tracked.miss(constraint) };
            if miss > 0.0 {
                cost += self.weights[constraint] * (1.0 + miss / SLOPE);
            }
        }
        if cost <= limit {
            cost += self
                .tracked
                .overlapped(facility)
                .map(|it| self.overlap_weights[facility] + self.overlap_weights[it])
                .sum::<f64>();
        }
        cost
    }

    /// Scatters a facility and those that constraints tie to it, and forgets their weights. The rest of a large
    /// layout keeps what it has achieved.
    fn restart(&mut self, facility: usize) {
        let mut group = vec![facility];
        let size = self.chance.random_range(1..=SURROUNDINGS);
        for next in 0..size {
            let Some(&member) = group.get(next) else { break };
            for &constraint in &self.tracked.involved[member] {
                self.weights[constraint] = 1.0;
                for &other in &self.tracked.movers[constraint] {
                    if group.len() < size && !group.contains(&other) {
                        group.push(other);
                    }
                }
            }
            self.overlap_weights[member] = 1.0;
            let at = self.tracked.anywhere(member, &mut self.chance);
            self.tracked.put(member, at);
        }
    }
}
