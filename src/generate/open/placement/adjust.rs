//! Mending a layout with as little movement as can be found.
//!
//! The search repairs the layout while each facility is drawn to where it was. Those that moved then creep back as far
//! as their constraints let them. Rounds that send some of them home and repair again look for a cheaper way.

use super::search::Search;
use super::{Problem, Solution, propose};
use crate::base::point::Point;
use crate::base::progress::{Cancelled, Progress};
use rand::RngExt;
use rand::seq::IndexedRandom;

/// The share of the solver's usual budget for the first repair, and for all later rounds.
const EFFORT: [f64; 2] = [0.25, 0.1];
const ROUNDS: usize = 200;
/// What a unit of movement costs in a round, where a missed constraint starts at 1.
const PULLS: [f64; 4] = [0.02, 0.05, 0.1, 0.3];
/// How many points a facility tries on its way back, in a round and at the end.
const LOOKS: [usize; 2] = [24, 400];

impl Problem<'_> {
    /// A solution as near to `from` as it can be, now that pins have moved.
    pub fn adjust(&self, from: &[Point], seed: u64, progress: &Progress) -> Result<Solution, Cancelled> {
        self.adjust_with(from, seed, 1.0, progress)
    }

    pub(crate) fn adjust_with(
        &self,
        from: &[Point],
        seed: u64,
        effort: f64,
        progress: &Progress,
    ) -> Result<Solution, Cancelled> {
        let mut search = Search::new(self, from, seed, progress);
        if search.tracked.is_done() {
            return Ok(search.solution());
        }
        let homes = search.tracked.positions.clone();
        let [first, later] = EFFORT.map(|share| self.budget(share * effort));
        search.homes = Some((homes.clone(), PULLS[0]));
        if !search.repair(first / 4)? {
            search.homes = None;
            if !search.repair(first / 2)? {
                search.salvage(first / 2)?;
            }
        }
        search.creep_back(&homes, LOOKS[0])?;
        let rank = |search: &Search| (search.tracked.faults(), travel(&homes, &search.tracked.positions));
        let mut least = rank(&search);
        let mut best = search.tracked.positions.clone();
        let end = search.tracked.work + later;
        for round in 0..ROUNDS {
            let moved: Vec<usize> = (0..homes.len()).filter(|&it| best[it] != homes[it]).collect();
            if moved.is_empty() || search.tracked.work > end {
                break;
            }
            let count = if round % 4 == 0 { moved.len() } else { search.chance.random_range(1..=moved.len().min(3)) };
            if round % 4 != 0 {
                search.tracked.excuse(None);
            }
            for &it in moved.sample(&mut search.chance, count) {
                search.tracked.put(it, homes[it]);
            }
            search.homes = PULLS.choose(&mut search.chance).map(|&pull| (homes.clone(), pull));
            search.repair(later / 40)?;
            search.tracked.clear_excuses();
            if search.tracked.faults() <= least.0 {
                search.creep_back(&homes, LOOKS[0])?;
            }
            match rank(&search) {
                rank if rank < least => {
                    least = rank;
                    best = search.tracked.positions.clone();
                }
                _ => search.tracked.put_all(&best),
            }
        }
        search.creep_back(&homes, LOOKS[1])?;
        Ok(search.solution())
    }
}

/// How far all facilities are from where they were.
pub(crate) fn travel(from: &[Point], to: &[Point]) -> f64 {
    from.iter().zip(to).map(|(from, to)| from.distance(*to)).sum()
}

impl Search<'_> {
    /// Brings each facility nearer to its home for as long as that breaks nothing.
    fn creep_back(&mut self, homes: &[Point], looks: usize) -> Result<(), Cancelled> {
        let end = self.tracked.work + self.tracked.problem.budget(EFFORT[0]);
        for (facility, &home) in (0..3).flat_map(|_| homes.iter().enumerate()) {
            self.check()?;
            let from = self.tracked.positions[facility];
            let mut best = from;
            for look in 0..looks {
                if best == home || self.tracked.work > end {
                    break;
                }
                let gap = best.distance(home);
                let share = 1.0 / f64::from(1 << self.chance.random_range(0..8));
                let point = match look % 4 {
                    _ if look == 0 => home,
                    0 => propose::within(gap, home, &mut self.chance),
                    1 => best.lerp(home, share * self.chance.random::<f64>()),
                    _ => propose::within(gap * share, best.lerp(home, share / 2.0), &mut self.chance),
                };
                let point = self.tracked.allowed(facility, point);
                if point.distance(home) < gap && self.tracked.is_harmless(facility, point, point != home) {
                    best = point;
                }
            }
            if best != from {
                self.tracked.put(facility, best);
            }
        }
        Ok(())
    }
}
