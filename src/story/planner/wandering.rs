//! Which wanderings make a story of their own: the player's do, and those of other characters do not.

use super::{Atom, Condition, Effect, Machine, StepId, Task};
use std::collections::{BTreeMap, BTreeSet};

impl Task {
    /// Adds the paper's `been (player, place)` for each place, which a walk from or to that place makes true.
    pub(super) fn add_been(&mut self) {
        let mut been = BTreeMap::new();
        for step in self.steps.iter_mut().filter(|step| step.by_player) {
            let Some(walk) = step.walk else { continue };
            let atom = |place| {
                let next = Atom((self.atoms + been.len()) as u32);
                *been.entry(place).or_insert(next)
            };
            let adds = [walk.from, walk.to].map(atom).to_vec();
            step.effects.push(Effect { when: Condition::default(), adds, deletes: Vec::new() });
        }
        self.atoms += been.len();
    }

    /// Whether the story would do as well without the last walk of some other character. `machine` runs the task.
    pub(super) fn has_aimless_walk(&self, machine: &Machine, story: &[StepId]) -> bool {
        let walker = |position: usize| {
            let step = &self.steps[story[position].0];
            step.walk.filter(|_| !step.by_player && step.only_walks()).map(|walk| walk.who)
        };
        let mut seen = BTreeSet::new();
        let mut last_walks =
            (0..story.len()).rev().filter(|&position| walker(position).is_some_and(|who| seen.insert(who)));
        last_walks.any(|position| machine.is_plan(story[..position].iter().chain(&story[position + 1..])))
    }
}
