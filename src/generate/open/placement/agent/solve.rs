//! A policy as a solver.

use super::arena::Episode;
use super::policy::Network;
use super::{AgentResult, Arena, Encoding, Models, Policy, context};
use crate::base::chance::{Chance, stream};
use crate::base::point::Point;
use crate::generate::open::placement::{Constraint, Problem, Regions, Solution, propose};
use rand::RngExt;
use std::sync::Arc;

/// How many episodes it plays at the usual effort.
const EPISODES: f64 = 300.0;
/// It starts no further turn after so many evaluations at the usual effort, however large the task.
const EVALUATIONS: f64 = 2e6;

/// A layout, and the way that each facility took to it.
#[derive(Clone)]
struct Run {
    episode: Episode,
    trails: Vec<Vec<Point>>,
}

impl Policy {
    /// Plays episodes until one succeeds, and gives the best layout met. Only pins bind it, not habitats or footprints.
    ///
    /// With a layout to start `from`, each episode starts there. Without one, each goes on from the best so far, with
    /// some of the facilities whose constraints are unmet at random points.
    pub fn solve(
        &self,
        problem: &Problem,
        from: &[Point],
        seed: u64,
        effort: f64,
        models: &Models,
    ) -> AgentResult<Solution> {
        let regions = Arc::new(Regions::new(&problem.regions.terrain));
        let arena = Arena::new(regions, problem.facilities.len(), problem.constraints.clone());
        let contexts = context::encode(self.encoding, std::slice::from_ref(&arena), models)?;
        let mut search = PolicySearch {
            network: self.network(contexts.as_ref(), false)?,
            rests: self.encoding == Encoding::Shared,
            problem,
            chance: stream(seed, "agent"),
            evaluations: 0,
            budget: (EVALUATIONS * effort) as u64,
        };
        let points = if from.is_empty() { arena.scatter(&mut search.chance) } else { from.to_vec() };
        let points: Vec<Point> = points.iter().zip(&problem.facilities).map(|(&at, it)| it.pin.unwrap_or(at)).collect();
        let start = Run { trails: points.iter().map(|&at| vec![at]).collect(), episode: Episode::new(arena, points) };
        let mut best = start.clone();
        for count in 0..(EPISODES * effort).ceil() as usize {
            if best.episode.is_solved() || search.evaluations > search.budget {
                break;
            }
            let run = if count == 0 || !from.is_empty() { start.clone() } else { search.shake(best.clone()) };
            search.play(run, &mut best)?;
        }
        Ok(Solution { trails: best.trails, ..problem.solution(best.episode.positions, search.evaluations) })
    }
}

struct PolicySearch<'a> {
    network: Network,
    /// Whether a facility skips its turn while its constraints hold, so that a layout changes little.
    rests: bool,
    problem: &'a Problem<'a>,
    chance: Chance,
    evaluations: u64,
    budget: u64,
}

impl PolicySearch<'_> {
    fn is_free(&self, facility: usize) -> bool {
        self.problem.facilities[facility].pin.is_none()
    }

    fn shake(&mut self, mut run: Run) -> Run {
        let troubled: Vec<usize> = (0..run.trails.len()).filter(|&it| run.episode.troubles(it) > 0).collect();
        for facility in troubled {
            if self.is_free(facility) && self.chance.random() && self.charge(&run.episode, facility) {
                let at = propose::anywhere(&mut self.chance);
                run.episode.put(facility, at);
                run.trails[facility] = vec![at];
            }
        }
        run.episode.steps = 0;
        run
    }

    /// Counts the evaluations of one move, and says whether the budget allows it.
    fn charge(&mut self, episode: &Episode, facility: usize) -> bool {
        let constraints = episode.arena.concerns[facility].iter().map(|&it| &self.problem.constraints[it]);
        self.evaluations += constraints.map(Constraint::choices).sum::<u64>();
        self.evaluations <= self.budget
    }

    fn play(&mut self, mut run: Run, best: &mut Run) -> AgentResult<()> {
        let count = run.trails.len();
        while !run.episode.is_over() {
            let facility = run.episode.turn();
            if !self.is_free(facility) || self.rests && run.episode.troubles(facility) == 0 {
                run.episode.steps += 1;
            } else if self.charge(&run.episode, facility) {
                let choices = self.network.choose(&[self.network.observe(&run.episode, 0)], &mut self.chance)?;
                run.episode.step(choices[0].action);
                run.trails[facility].push(run.episode.positions[facility]);
            } else {
                break;
            }
            // A copy costs as much as a round, so only the end of one is kept.
            if (facility + 1 == count || run.episode.is_solved()) && run.episode.unmet <= best.episode.unmet {
                best.clone_from(&run);
            }
        }
        Ok(())
    }
}
