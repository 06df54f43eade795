//! Narrowing a failure down to a few constraints.

use super::search::Search;
use super::{Conflict, Problem, Solution};
use crate::Progress;
use crate::progress::Cancelled;

/// The share of the solver's usual budget after which a subset counts as unsolved.
const EFFORT: f64 = 0.02;

impl Problem<'_> {
    /// Why a solution leaves constraints unmet.
    pub fn conflict(&self, solution: &Solution, seed: u64, progress: &Progress) -> Result<Conflict, Cancelled> {
        let fails = |subset: &[usize]| {
            let part = self.only(subset);
            let found = Search::new(&part, &solution.positions, seed, progress).solve(part.budget(EFFORT))?;
            Ok(!found.unmet.is_empty())
        };
        let constraints = shrink((0..self.constraints.len()).collect(), fails)?;
        Ok(Conflict { constraints, is_proven: false })
    }

    fn only(&self, constraints: &[usize]) -> Self {
        let constraints = constraints.iter().map(|&index| self.constraints[index].clone()).collect();
        Self { regions: self.regions, facilities: self.facilities.clone(), constraints }
    }
}

/// Deletes ever shorter runs from a set that fails, for as long as the rest fails too.
fn shrink(
    mut set: Vec<usize>,
    mut fails: impl FnMut(&[usize]) -> Result<bool, Cancelled>,
) -> Result<Vec<usize>, Cancelled> {
    let mut run = set.len();
    while run > 1 {
        run = run.div_ceil(2);
        let mut end = set.len();
        while end > 0 {
            let start = end.saturating_sub(run);
            let rest = [&set[..start], &set[end..]].concat();
            if !rest.is_empty() && fails(&rest)? {
                set = rest;
            }
            end = start;
        }
    }
    Ok(set)
}
