//! Stories drawn at random, for a space with too many to list.
//!
//! A story is drawn scene by scene. Each is the nearest plot point that a relaxed plan advises or, now and then,
//! a detour: the nearest step that adds something new, be it only a `been`.

use super::budget::{Budget, Stop};
use super::greedy::greedy;
use super::table::{Table, Tree};
use super::{Machine, Relaxation, Step, StepId, Task};
use crate::base::chance::Chance;
use rand::RngExt;
use rand::seq::SliceRandom;

/// The chance of a detour at each scene rises from 0 in the first story of a sample to this in the last.
const MAX_DETOURS: f64 = 0.6;
/// With several walkers, walks alone lead to very many states. Past this many, a real search takes over.
const MAX_STROLL: usize = 400;

pub(super) struct Sampler<'a> {
    task: &'a Task,
    machine: &'a Machine,
    relaxation: Relaxation,
    chance: Chance,
}

/// A story so far.
struct PartialStory {
    steps: Vec<StepId>,
    state: Vec<u64>,
    /// The atoms that have been true, and then those that have been false.
    ever: [Vec<u64>; 2],
}

impl<'a> Sampler<'a> {
    pub fn new(task: &'a Task, machine: &'a Machine, chance: Chance) -> Self {
        Self { task, machine, relaxation: Relaxation::new(task), chance }
    }

    /// Tries `draws` times to add a story to `found`.
    pub fn sample(&mut self, draws: usize, budget: &mut Budget, found: &mut Vec<Vec<StepId>>) -> Result<(), Stop> {
        for draw in 0..draws {
            let story = self.draw(MAX_DETOURS * draw as f64 / draws as f64, budget)?;
            found.extend(story.map(|story| self.without_loops(&story)));
        }
        Ok(())
    }

    /// `None` if it has run into a dead end.
    fn draw(&mut self, detours: f64, budget: &mut Budget) -> Result<Option<Vec<StepId>>, Stop> {
        let state = self.machine.initial().0.to_vec();
        let ever = [state.clone(), state.iter().map(|bits| !bits).collect()];
        let mut partial = PartialStory { steps: Vec::new(), state, ever };
        let mut advice = Vec::new();
        budget.spend(self.relaxation.work())?;
        self.relaxation.plan(&partial.state, &mut advice);
        while !self.machine.ends(&partial.state) {
            let is_detour = self.chance.random_bool(detours);
            match self.next_scene(&partial, &mut advice, is_detour, budget)? {
                Some(scene) => {
                    for step in scene {
                        partial.take(self.machine, step);
                    }
                }
                None if is_detour => {}
                None => {
                    let rest = greedy(self.machine, &mut self.relaxation, &partial.state, budget)?;
                    return Ok(rest.map(|rest| [partial.steps, rest].concat()));
                }
            }
        }
        Ok(Some(partial.steps))
    }

    /// Some walks and then one step that leaves hope. `advice` becomes that for the state after it.
    fn next_scene(
        &mut self,
        partial: &PartialStory,
        advice: &mut Vec<StepId>,
        is_detour: bool,
        budget: &mut Budget,
    ) -> Result<Option<Vec<StepId>>, Stop> {
        advice.sort_unstable();
        let mut stroll = Tree::new(&partial.state);
        let mut state = partial.state.clone();
        let mut next = partial.state.clone();
        let mut current = 0;
        let mut steps = Vec::new();
        let mut next_advice = Vec::new();
        while current < stroll.states.len().min(MAX_STROLL) {
            state.copy_from_slice(stroll.states.state(current));
            budget.spend(self.machine.open_steps(&state, &mut steps))?;
            steps.shuffle(&mut self.chance);
            for &step in &steps {
                self.machine.advance(&state, step, &mut next);
                let Step { walk, by_player, .. } = self.task.steps[step.0];
                let is_advised = advice.binary_search(&step).is_ok();
                // Other characters walk only where the goal needs them.
                let may_walk = walk.is_some() && if is_detour { by_player } else { is_advised };
                let is_wanted = if walk.is_some() { is_detour && may_walk } else { is_advised != is_detour };
                if (is_wanted && partial.finds_new(&state, &next)) || (!is_detour && self.machine.ends(&next)) {
                    budget.spend(self.relaxation.work())?;
                    if self.relaxation.plan(&next, &mut next_advice) {
                        *advice = next_advice;
                        return Ok(Some([stroll.way_to(current), vec![step]].concat()));
                    }
                } else if may_walk {
                    stroll.reach(&next, current, step)?;
                }
            }
            current += 1;
        }
        Ok(None)
    }

    /// Cuts out whatever lies between two visits to one state, and all after the goal.
    fn without_loops(&self, story: &[StepId]) -> Vec<StepId> {
        let mut state = self.machine.initial().clone();
        let mut states = Table::new(self.machine.words());
        let mut trail = vec![states.insert(&state.0).0];
        for &step in story {
            if self.machine.is_goal(&state) {
                break;
            }
            state = self.machine.apply(&state, step);
            trail.push(states.insert(&state.0).0);
        }
        let mut last_visit = vec![0; states.len()];
        for (position, &state) in trail.iter().enumerate() {
            last_visit[state] = position;
        }
        let mut kept = Vec::new();
        let mut position = last_visit[0];
        while position + 1 < trail.len() {
            kept.push(story[position]);
            position = last_visit[trail[position + 1]];
        }
        kept
    }
}

impl PartialStory {
    fn take(&mut self, machine: &Machine, step: StepId) {
        machine.advance(&self.state.clone(), step, &mut self.state);
        for (word, bits) in self.state.iter().enumerate() {
            self.ever[0][word] |= bits;
            self.ever[1][word] |= !bits;
        }
        self.steps.push(step);
    }

    /// Whether a step gives some atom a value that it has not had in this story. That can happen only so often.
    fn finds_new(&self, before: &[u64], after: &[u64]) -> bool {
        let fresh = |word: usize| (after[word] & !self.ever[0][word]) | (!after[word] & !self.ever[1][word]);
        (0..after.len()).any(|word| fresh(word) & (before[word] ^ after[word]) != 0)
    }
}
