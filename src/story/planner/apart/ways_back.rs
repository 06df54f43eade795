//! Showing that a walker who has gone somewhere can ever after go back and forth.

use super::precedence::Precedence;
use super::zones::Move;
use crate::story::planner::walkers::LazyWalk;
use crate::story::planner::{Atom, StepId, Task};
use std::collections::{BTreeMap, BTreeSet};

/// Past this much work, no more ways back are shown.
const MAX_WORK: u64 = 20_000_000;

pub(super) struct WaysBack<'a> {
    zone_of: &'a [Atom],
    /// The walks that lead out of each zone.
    exits: BTreeMap<Atom, Vec<&'a LazyWalk>>,
    precedence: Precedence<'a>,
    work: u64,
}

impl<'a> WaysBack<'a> {
    pub fn new(task: &'a Task, walks: &'a [LazyWalk], zone_of: &'a [Atom]) -> Self {
        let zone = |station: Atom| zone_of[station.0 as usize];
        let mut exits: BTreeMap<Atom, Vec<&LazyWalk>> = BTreeMap::new();
        for walk in walks.iter().filter(|walk| zone(walk.from) != zone(walk.to)) {
            exits.entry(zone(walk.from)).or_default().push(walk);
        }
        Self { zone_of, exits, precedence: Precedence::new(task), work: 0 }
    }

    /// Whether walks are sure to join the two ends of a move in both directions, once it has been made.
    pub fn exist(&mut self, step: &Move) -> bool {
        let from = self.zone_of[step.from.0 as usize];
        let to = self.zone_of[step.to.0 as usize];
        from == to || self.leads(from, to, step.step) && self.leads(to, from, step.step)
    }

    fn leads(&mut self, start: Atom, end: Atom, after: StepId) -> bool {
        let mut reached = BTreeSet::from([start]);
        let mut frontier = vec![start];
        while let Some(zone) = frontier.pop().filter(|_| self.work < MAX_WORK) {
            let mut exits = self.exits.get(&zone).cloned().unwrap_or_default();
            self.work += exits.len() as u64;
            // The direct way is nearly always the one, and each other may cost an exploration.
            exits.sort_by_key(|walk| self.zone_of[walk.to.0 as usize] != end);
            for walk in exits {
                let next = self.zone_of[walk.to.0 as usize];
                let guard = walk.guard.literals();
                let is_new = !reached.contains(&next);
                if is_new
                    && guard.into_iter().all(|(&atom, value)| self.precedence.holds_ever_after((atom, value), after))
                {
                    if next == end {
                        return true;
                    }
                    reached.insert(next);
                    frontier.push(next);
                }
            }
        }
        false
    }
}
