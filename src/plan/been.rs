//! The paper's `been (character, place)`, which makes a detour through a new place a new story.

use super::{Atom, Condition, Effect, Task};
use std::collections::BTreeMap;

impl Task {
    /// Adds an atom for each walker and place, which a walk from or to that place makes true.
    pub(super) fn add_been(&mut self) {
        let mut been = BTreeMap::new();
        for step in &mut self.steps {
            let Some(walk) = step.walk else { continue };
            let atom = |place| {
                let next = Atom((self.atoms + been.len()) as u32);
                *been.entry((walk.who, place)).or_insert(next)
            };
            let adds = [walk.from, walk.to].map(atom).to_vec();
            step.effects.push(Effect { when: Condition::default(), adds, deletes: Vec::new() });
        }
        self.atoms += been.len();
    }
}
