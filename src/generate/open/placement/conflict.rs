//! Narrowing a failure down to a few constraints.

use super::problem::concerns;
use super::proof::Prover;
use super::search::Search;
use super::{Conflict, Problem, Solution};
use crate::base::progress::{Cancelled, Progress};

/// In shares of the solver's usual budget: what a subset gets in a quick and in a patient round of deletions, what
/// the remainder gets after each, and what a round may take in all.
const EFFORTS: [f64; 2] = [0.01, 0.08];
const LAST_EFFORT: f64 = 0.2;
const ROUND_EFFORT: f64 = 2.0;

/// Whether a set of constraints fails, and the work that it took to tell.
type TrialResult = Result<(bool, u64), Cancelled>;

impl Problem<'_> {
    /// Why a solution leaves constraints unmet.
    pub fn conflict(&self, solution: &Solution, seed: u64, progress: &Progress) -> Result<Conflict, Cancelled> {
        let Some(&unmet) = solution.unmet.first() else {
            return Ok(Conflict { constraints: Vec::new(), is_proven: false });
        };
        let all = self.outwards_from(unmet);
        let budget = self.budget(ROUND_EFFORT);
        let mut prover = Prover::new(self);
        let mut refute = |subset: &[usize]| progress.report(0.0).map(|()| (prover.refutes(subset), prover.work));
        if refute(&all)?.0 {
            return Ok(Conflict { constraints: shrink(&all, budget, refute)?, is_proven: true });
        }
        let search = |subset: &[usize], effort: f64| {
            let constraints = subset.iter().map(|&index| self.constraints[index].clone()).collect();
            let part = Problem { regions: self.regions, facilities: self.facilities.clone(), constraints };
            let mut search = Search::new(&part, &solution.positions, seed, progress);
            search.repair(part.budget(effort))?;
            let is_solved = search.tracked.faults().0 == 0 && search.tracked.misses.iter().all(|&miss| miss == 0.0);
            Ok((!is_solved, search.tracked.work))
        };
        for effort in EFFORTS {
            let constraints = shrink(&all, budget, |subset| search(subset, effort))?;
            if search(&constraints, LAST_EFFORT)?.0 {
                return Ok(Conflict { constraints, is_proven: false });
            }
        }
        Ok(Conflict { constraints: (0..all.len()).collect(), is_proven: false })
    }

    /// All constraints, by how many shared facilities they are away from one.
    fn outwards_from(&self, first: usize) -> Vec<usize> {
        let mut involved = concerns(self.facilities.len(), &self.constraints);
        let mut order = vec![first];
        let mut is_seen = vec![false; self.constraints.len()];
        let mut next = 0;
        is_seen[first] = true;
        while let Some(&constraint) = order.get(next) {
            for facility in self.constraints[constraint].facilities() {
                let others = std::mem::take(&mut involved[facility]).into_iter();
                order.extend(others.filter(|&other| !std::mem::replace(&mut is_seen[other], true)));
            }
            next += 1;
        }
        order.extend((0..is_seen.len()).filter(|&other| !is_seen[other]));
        order
    }
}

/// Takes a short beginning of a set that fails, and deletes ever shorter runs from it while the rest fails too.
fn shrink(all: &[usize], budget: u64, mut judge: impl FnMut(&[usize]) -> TrialResult) -> Result<Vec<usize>, Cancelled> {
    let mut run = 1;
    while run < all.len() && !judge(&all[..run])?.0 {
        run = all.len().min(2 * run);
    }
    let mut set = all[..run].to_vec();
    let mut work = 0;
    while run > 1 {
        run = run.div_ceil(2);
        let mut end = set.len();
        while end > 0 && work < budget {
            let start = end.saturating_sub(run);
            let rest = [&set[..start], &set[end..]].concat();
            let (fails, spent) = if rest.is_empty() { (false, 0) } else { judge(&rest)? };
            if fails {
                set = rest;
            }
            end = start;
            work += spent;
        }
    }
    set.sort_unstable();
    Ok(set)
}
