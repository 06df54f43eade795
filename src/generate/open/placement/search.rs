//! The default solver: weighted min-conflicts.
//!
//! Each step takes a fault, tries some points for one facility that has a part in it, and moves that facility to the
//! cheapest. A fault that stays gains weight, until it is cheaper to break something else, whose facilities move next.

use super::board::Board;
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
    pub board: Board<'a>,
    pub chance: Chance,
    /// Where each facility would rather be, and what each unit away from there costs.
    pub homes: Option<(Vec<Point>, f64)>,
    pub watcher: Option<Watcher<'a>>,
    progress: &'a Progress,
    /// Of each constraint, and of each facility's overlaps.
    weights: Vec<f64>,
    elbows: Vec<f64>,
}

impl Problem<'_> {
    /// The default solver, which gives up after `effort` times its usual budget.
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
        let board = Board::new(problem, from, &mut chance);
        let (weights, elbows) = (vec![1.0; board.constraints.len()], vec![1.0; problem.facilities.len()]);
        Self { board, chance, homes: None, watcher: None, progress, weights, elbows }
    }

    pub fn solve(mut self, budget: u64) -> Result<Solution, Cancelled> {
        if !self.repair(budget / 2)? {
            self.salvage(budget / 2)?;
        }
        self.board.excuse(None);
        self.firm_up(budget / FINISH)?;
        Ok(self.solution())
    }

    pub fn solution(&self) -> Solution {
        self.board.problem.solution(self.board.positions.clone(), self.board.evaluations)
    }

    pub fn check(&self) -> Result<(), Cancelled> {
        self.progress.report(0.0)
    }

    /// Searches until nothing is wrong, and tells whether it got there. If not, it leaves the best layout it saw.
    pub fn repair(&mut self, budget: u64) -> Result<bool, Cancelled> {
        self.weights.fill(1.0);
        self.elbows.fill(1.0);
        self.board.work += (self.weights.len() + self.elbows.len()) as u64 / 256;
        self.run(budget, true)
    }

    /// Makes the best of a layout that could not be repaired. It parts the footprints whatever that breaks, and then
    /// tries to win one constraint at a time, so that those which cannot hold do not keep the rest in turmoil.
    pub fn salvage(&mut self, budget: u64) -> Result<(), Cancelled> {
        let (end, watcher) = (self.board.work.saturating_add(budget), self.watcher.take());
        self.weights.fill(1.0);
        self.elbows.fill(FORBIDDING);
        self.run(budget / if self.board.crowded.items.is_empty() { 8 } else { 2 }, false)?;
        let mut slice = FIRST_SLICE;
        while self.board.work < end && self.board.crowded.items.is_empty() && !self.board.is_done() {
            for constraint in self.board.missed.items.clone() {
                if self.board.work < end && self.board.missed.has(constraint) {
                    self.board.excuse(Some(constraint));
                    self.repair(slice.min(end.saturating_sub(self.board.work)))?;
                    self.board.recall();
                }
            }
            slice = slice.saturating_mul(2);
        }
        self.watcher = watcher;
        self.show();
        Ok(())
    }

    fn show(&mut self) {
        self.watcher.iter_mut().for_each(|watcher| watcher(self.board.evaluations, &self.board.positions));
    }

    /// Gives a layout that holds its margin, or leaves it as it is.
    fn firm_up(&mut self, budget: u64) -> Result<(), Cancelled> {
        let (loose, watcher) = (self.board.positions.clone(), self.watcher.take());
        self.board.set_firm(true);
        if !self.repair(budget)? {
            self.board.put_all(&loose);
            self.board.set_firm(false);
        }
        self.watcher = watcher;
        Ok(())
    }

    fn run(&mut self, budget: u64, is_bold: bool) -> Result<bool, Cancelled> {
        let (end, mut best) = (self.board.work.saturating_add(budget), (usize::MAX, 0));
        loop {
            if self.board.faults() < best {
                best = self.board.faults();
                self.board.keep();
                self.show();
            }
            self.check()?;
            if self.board.is_done() {
                return Ok(true);
            } else if self.board.work >= end {
                self.board.go_back();
                return Ok(false);
            }
            self.step(is_bold);
        }
    }

    fn step(&mut self, is_bold: bool) {
        let Board { missed, crowded, movers, .. } = &self.board;
        let fault = self.chance.random_range(0..missed.items.len() + crowded.items.len());
        let constraint = missed.items.get(fault).copied();
        let facility = match constraint {
            Some(constraint) => *movers[constraint].choose(&mut self.chance).expect("a missed one has movers"),
            None => crowded.items[fault - missed.items.len()],
        };
        self.improve(facility, constraint);
        let weight = match constraint {
            Some(constraint) if is_bold && self.board.misses[constraint] > 0.0 => &mut self.weights[constraint],
            None if self.board.overlapped(facility).next().is_some() => &mut self.elbows[facility],
            _ => return,
        };
        *weight += if is_bold { 1.0 } else { FORBIDDING };
        if is_bold && *weight > PATIENCE {
            self.restart(facility);
        }
    }

    /// Moves a facility to the cheapest of a few points, if that is no worse than where it is.
    fn improve(&mut self, facility: usize, fault: Option<usize>) {
        let from = self.board.positions[facility];
        let (mut least, mut best) = (self.cost(facility, f64::INFINITY), from);
        for _ in 0..LOOKS {
            self.board.positions[facility] = best;
            self.board.positions[facility] = self.candidate(facility, fault);
            let cost = self.cost(facility, least);
            if cost <= least {
                (least, best) = (cost, self.board.positions[facility]);
            }
            if least == 0.0 {
                break;
            }
        }
        self.board.positions[facility] = from;
        if best != from {
            self.board.put(facility, best);
        }
    }

    fn candidate(&mut self, facility: usize, fault: Option<usize>) -> Point {
        let (board, chance) = (&self.board, &mut self.chance);
        let guide = match chance.random_range(0..8) {
            0 => return board.anywhere(facility, chance),
            1..4 => None,
            4..6 => fault,
            _ => board.involved[facility].choose(chance).copied(),
        };
        let (regions, constraints) = (board.problem.regions, &board.constraints);
        let point = match guide {
            Some(guide) => propose::suiting(&constraints[guide], facility, regions, &board.positions, chance),
            None => propose::around(board.positions[facility], chance),
        };
        board.allowed(facility, point)
    }

    /// What a facility costs where it stands. The sum stops once it is above `limit`.
    fn cost(&mut self, facility: usize, limit: f64) -> f64 {
        let at = self.board.positions[facility];
        let mut cost = self.homes.as_ref().map_or(0.0, |(homes, pull)| pull * homes[facility].distance(at));
        for index in 0..self.board.involved[facility].len() {
            if cost > limit {
                return cost;
            }
            let constraint = self.board.involved[facility][index];
            let miss = if self.board.excused.has(constraint) { 0.0 } else { self.board.miss(constraint) };
            if miss > 0.0 {
                cost += self.weights[constraint] * (1.0 + miss / SLOPE);
            }
        }
        if cost <= limit {
            cost += self.board.overlapped(facility).map(|it| self.elbows[facility] + self.elbows[it]).sum::<f64>();
        }
        cost
    }

    /// Scatters a facility and those that constraints tie to it, and forgets their weights. The rest of a large
    /// layout keeps what it has achieved.
    fn restart(&mut self, facility: usize) {
        let (mut group, size) = (vec![facility], self.chance.random_range(1..=SURROUNDINGS));
        for next in 0..size {
            let Some(&member) = group.get(next) else { break };
            for &constraint in &self.board.involved[member] {
                self.weights[constraint] = 1.0;
                for &other in &self.board.movers[constraint] {
                    if group.len() < size && !group.contains(&other) {
                        group.push(other);
                    }
                }
            }
            self.elbows[member] = 1.0;
            let at = self.board.anywhere(member, &mut self.chance);
            self.board.put(member, at);
        }
    }
}
