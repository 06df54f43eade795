//! The genetic algorithm of the paper's Figure 4.

use super::Problem;
use super::tree::SpaceTree;
use crate::base::chance::Chance;
use rand::RngExt;
use std::ops::Range;

const POPULATION: usize = 30;
/// The search succeeds at this share of the worst possible penalty.
pub(super) const THRESHOLD: f32 = 0.05;
/// It gives up after this many generations without an improvement of `SIGNIFICANT`. A penalty
/// starts below 1, so that also bounds the number of generations.
const PATIENCE: usize = 100;
const SIGNIFICANT: f32 = 0.005;
const CROSSOVER_PROBABILITY: f64 = 0.2;
/// The ranks from here on, the least fit tenth, are culled.
const CULLED: usize = POPULATION - POPULATION / 10;

/// A temperature bucket: some ranks of the stock, and their probability of mutating once more.
struct Bucket {
    ranks: Range<usize>,
    temperature: f64,
}

const BUCKETS: [Bucket; 4] = [
    Bucket { ranks: 0..POPULATION / 10, temperature: 0.1 },
    Bucket { ranks: POPULATION / 10..POPULATION / 4, temperature: 0.25 },
    Bucket { ranks: POPULATION / 4..POPULATION / 2, temperature: 0.4 },
    Bucket { ranks: POPULATION / 2..POPULATION, temperature: 0.6 },
];

pub(super) struct Individual {
    pub tree: SpaceTree,
    pub penalty: f32,
}

pub(super) struct Search<'a> {
    pub problem: &'a Problem<'a>,
    /// The fittest first.
    stock: Vec<Individual>,
    /// The best penalty in each generation, the initial one included.
    pub curve: Vec<f32>,
    pub evaluations: usize,
}

impl<'a> Search<'a> {
    pub fn run(problem: &'a Problem, chance: &mut Chance) -> Self {
        let mut search = Self { problem, stock: Vec::new(), curve: Vec::new(), evaluations: 0 };
        search.evolve(chance);
        search
    }

    pub fn best(&self) -> &Individual {
        &self.stock[0]
    }

    /// Throws away the best tree, which did not fit the grid, and searches on.
    pub fn discard_best(&mut self, chance: &mut Chance) {
        let discarded = self.stock.remove(0).tree;
        self.stock.retain(|individual| individual.tree != discarded);
        self.evolve(chance);
    }

    fn evolve(&mut self, chance: &mut Chance) {
        while self.stock.len() < POPULATION {
            let individual = self.evaluate(SpaceTree::random(self.problem, chance));
            self.stock.push(individual);
        }
        self.rank();
        let mut record = self.best().penalty;
        let mut stagnant = 0;
        while self.best().penalty > THRESHOLD && stagnant <= PATIENCE {
            let mut children: Vec<SpaceTree> = self.stock.iter().map(|parent| parent.tree.clone()).collect();
            self.cull(&mut children, chance);
            for bucket in BUCKETS {
                self.crossover(&mut children[bucket.ranks.clone()], chance);
                self.mutate(&mut children[bucket.ranks], bucket.temperature, chance);
            }
            self.tournament(children);
            self.rank();
            stagnant += 1;
            if self.best().penalty < record - SIGNIFICANT {
                record = self.best().penalty;
                stagnant = 0;
            }
        }
    }

    /// Replaces the least fit by new trees, which thereby start in the hottest bucket.
    fn cull(&self, children: &mut [SpaceTree], chance: &mut Chance) {
        children[CULLED..].fill_with(|| SpaceTree::random(self.problem, chance));
    }

    fn crossover(&self, bucket: &mut [SpaceTree], chance: &mut Chance) {
        for index in 0..bucket.len() {
            if chance.random_bool(CROSSOVER_PROBABILITY) {
                let mate = (index + chance.random_range(1..bucket.len())) % bucket.len();
                if let Ok([child, mate]) = bucket.get_disjoint_mut([index, mate]) {
                    child.crossover(mate, self.problem.graph, chance);
                }
            }
        }
    }

    fn mutate(&self, bucket: &mut [SpaceTree], temperature: f64, chance: &mut Chance) {
        for child in bucket {
            child.mutate(self.problem, chance);
            while chance.random_bool(temperature) {
                child.mutate(self.problem, chance);
            }
        }
    }

    /// Keeps the fitter of each child and its parent. A culled parent has lost already.
    fn tournament(&mut self, children: Vec<SpaceTree>) {
        for (rank, child) in children.into_iter().enumerate() {
            let child = self.evaluate(child);
            if rank >= CULLED || child.penalty < self.stock[rank].penalty {
                self.stock[rank] = child;
            }
        }
    }

    fn evaluate(&mut self, tree: SpaceTree) -> Individual {
        self.evaluations += 1;
        Individual { penalty: self.problem.targets.penalty(tree.tally()), tree }
    }

    fn rank(&mut self) {
        self.stock.sort_by(|a, b| a.penalty.total_cmp(&b.penalty));
        self.curve.push(self.best().penalty);
    }
}

#[cfg(test)]
mod tests {
    use super::super::{PlayerModel, TransitionGraph, stretches};
    use super::*;
    use crate::base::chance;
    use crate::lore::Lore;
    use crate::world::Preferences;

    #[test]
    fn a_discarded_tree_gives_way_to_another_that_is_sound() {
        let lore = Lore::default();
        let graph = TransitionGraph::new(&lore);
        let ends = [["castle", "cave"], ["cave", "town"]].map(|names| names.map(|name| graph.id(name)));
        let problems = stretches(&ends, &graph, PlayerModel::new(Preferences::new(1.0, 1.0, 0.0, 0.0)));
        let chance = &mut chance::stream(0, "test");
        let mut search = Search::run(&problems[0], chance);
        for _ in 0..5 {
            let discarded = search.best().tree.clone();
            search.discard_best(chance);
            assert_ne!(search.best().tree, discarded);
            assert_eq!((search.stock.len(), search.best().tree.tally().forbidden), (POPULATION, 0));
        }
    }
}
