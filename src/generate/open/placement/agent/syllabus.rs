//! The tasks that a policy is trained or tried on.
#![cfg_attr(not(feature = "cli"), allow(dead_code))]

use super::{AgentResult, Arena, Encoding, Models, context, refuse};
use crate::base::chance::{Chance, stream};
use crate::generate::Terrain;
use crate::generate::open::placement::{Constraint, Mix, Regions, Task, invent};
use candle_core::Tensor;
use rand::RngExt;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// How many maps invented tasks take turns on, and how large those tasks are.
const MAPS: usize = 50;
const FACILITIES: RangeInclusive<usize> = 4..=10;
const CONSTRAINTS_EACH: RangeInclusive<f64> = 0.7..=2.5;
/// A round keeps all steps of many episodes. A policy that has learned small tasks solves large ones.
const MAX_SIZE: usize = 300;

pub(crate) enum Syllabus {
    /// With a row of context for each task, if the encoding needs that.
    Given(Vec<Arc<Arena>>, Option<Tensor>),
    /// A new task for each episode, on these maps.
    Endless(Vec<Arc<Regions>>),
}

impl Syllabus {
    pub fn given(arenas: Vec<Arc<Arena>>, encoding: Encoding, models: &Models) -> AgentResult<Syllabus> {
        let contexts = context::encode(encoding, &arenas, models)?;
        Ok(Syllabus::Given(arenas, contexts))
    }

    pub fn endless(encoding: Encoding, seed: u64) -> AgentResult<Syllabus> {
        if encoding != Encoding::Shared {
            return refuse(
                "the paper's encodings learn given tasks: name their files, which `storyworld tasks` writes",
            );
        }
        let mut chance = stream(seed, "training maps");
        Ok(Syllabus::Endless((0..MAPS).map(|_| Arc::new(Regions::new(&Terrain::generate(chance.random())))).collect()))
    }

    pub(super) fn contexts(&self) -> Option<&Tensor> {
        if let Syllabus::Given(_, contexts) = self { contexts.as_ref() } else { None }
    }

    /// The task of the episode with this number, and its row of context.
    pub(super) fn task(&self, number: usize, chance: &mut Chance) -> (Arc<Arena>, usize) {
        match self {
            Syllabus::Given(arenas, _) => (arenas[number % arenas.len()].clone(), number % arenas.len()),
            Syllabus::Endless(maps) => {
                let regions = &maps[number % maps.len()];
                let facilities = chance.random_range(FACILITIES);
                let size = [facilities, (facilities as f64 * chance.random_range(CONSTRAINTS_EACH)) as usize];
                let mix = if chance.random() { Mix::Paper } else { Mix::Balanced };
                let (constraints, _) = invent::constraints(regions, mix, size, chance.random());
                (Arena::new(regions.clone(), facilities, constraints), 0)
            }
        }
    }
}

impl Task {
    /// Shares the index of its terrain with any of `others` that has the same.
    pub fn arena(&self, encoding: Encoding, others: &[Arc<Arena>]) -> AgentResult<Arc<Arena>> {
        encoding.check(self.ids.len(), &self.constraints)?;
        let choices: u64 = self.constraints.iter().map(Constraint::choices).sum();
        if self.ids.len() > MAX_SIZE || choices > MAX_SIZE as u64 {
            return refuse(format!(
                "a task to train or try on has at most {MAX_SIZE} facilities, and as many constraints"
            ));
        }
        let known = others.iter().map(|other| &other.regions).find(|regions| regions.terrain == self.terrain);
        let regions = known.cloned().unwrap_or_else(|| Arc::new(Regions::new(&self.terrain)));
        Ok(Arena::new(regions, self.ids.len(), self.constraints.clone()))
    }
}
