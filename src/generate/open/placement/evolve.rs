//! The paper's solver: CMA-ES on the mean score of a whole layout, with restarts and a doubling population.

use super::edges::Bounds;
use super::habitat;
use super::strategy::{self, Strategy};
use super::{Constraint, Facility, Problem, Solution, Watcher};
use crate::base::chance::stream;
use crate::base::point::Point;
use crate::base::progress::{Cancelled, Progress};
use crate::generate::terrain::SIDE;

/// Beyond this many facilities the covariance matrix takes too long to learn anything.
pub(crate) const MAX_EVOLVED: usize = 300;
/// The first step size of each run.
const SIGMA: f64 = SIDE / 5.0;
/// The usual budget in evaluations. A sample costs one besides for every so many entries of the covariance.
const BUDGET: f64 = 1e8;
const ENTRIES: usize = 100;
/// The population stops doubling where a generation would hold this many numbers.
const MAX_GENERATION: usize = 1 << 21;

/// Mirrors the line onto the side of the map, so that no sample is wasted and no edge attracts.
fn fold(coordinate: f64) -> f64 {
    SIDE - (coordinate.rem_euclid(2.0 * SIDE) - SIDE).abs()
}

impl Problem<'_> {
    /// Each run starts at `from`, or else in the middle of the map. It keeps to pins. A sample is moved to the nearest
    /// point of each habitat before it is scored, and keeping footprints apart counts as one more constraint.
    pub(crate) fn evolve(
        &self,
        from: &[Point],
        seed: u64,
        effort: f64,
        mut watcher: Option<Watcher>,
        progress: &Progress,
    ) -> Result<Solution, Cancelled> {
        let start = |index: usize| self.facilities[index].pin.or(from.get(index).copied());
        let middle = Point::new(SIDE / 2.0, SIDE / 2.0);
        let mut layout: Vec<Point> = (0..self.facilities.len()).map(|it| start(it).unwrap_or(middle)).collect();
        let free: Vec<usize> = (0..layout.len()).filter(|&index| self.facilities[index].pin.is_none()).collect();
        let mean: Vec<f64> = free.iter().flat_map(|&index| <[f64; 2]>::from(layout[index])).collect();
        let each = self.constraints.iter().map(Constraint::choices).sum::<u64>() as usize + mean.len().pow(2) / ENTRIES;
        let budget = (effort * BUDGET / (each + mean.len() + 1) as f64) as u64;

        let habitats = habitat::index(&self.facilities);
        let settled = |index: usize, at: Point| habitats[index].as_ref().map_or(at, |habitat| habitat.snap(at));
        for &index in &free {
            layout[index] = settled(index, layout[index]);
        }
        let mut best = layout.clone();
        let mut most = self.merit(&layout);
        let mut chance = stream(seed, "evolution");
        let mut layouts = 1;
        let mut population = strategy::population(mean.len().max(1));
        let mut run = Strategy::new(mean.clone(), SIGMA, population);
        let mut generation = Vec::new();
        let count = self.constraints.len();
        if let Some(watcher) = &mut watcher {
            watcher(count as u64, &best);
        }
        while most.0 < count + usize::from(self.has_footprints()) && layouts < budget && !free.is_empty() {
            progress.report(0.0)?;
            let sample = run.sample(&mut chance);
            for (&index, &[x, y]) in free.iter().zip(sample.vector.as_chunks().0) {
                layout[index] = settled(index, Point::new(fold(x), fold(y)));
            }
            let merit = self.merit(&layout);
            layouts += 1;
            if merit > most {
                most = merit;
                best = layout.clone();
                if let Some(watcher) = &mut watcher {
                    watcher(layouts * count as u64, &best);
                }
            }
            generation.push((-merit.1, sample));
            if generation.len() == population {
                run.learn(std::mem::take(&mut generation));
                if run.is_spent() {
                    population *= if population * mean.len() < MAX_GENERATION { 2 } else { 1 };
                    run = Strategy::new(mean.clone(), SIGMA, population);
                }
            }
        }
        Ok(self.solution(best, layouts * count as u64))
    }

    fn has_footprints(&self) -> bool {
        self.facilities.iter().any(|facility| facility.footprint.is_some())
    }

    /// How far footprints must move to be apart, in sides of the map. It is above 0 even if they only touch.
    fn crowding(&self, layout: &[Point]) -> f64 {
        let footprint = |(facility, &at): (&Facility, &Point)| Some(Bounds::of(facility.footprint?.map(|it| at + it)));
        let taken: Vec<Bounds> = self.facilities.iter().zip(layout).filter_map(footprint).collect();
        let mut crowding = 0.0;
        for (index, one) in taken.iter().enumerate() {
            for shared in taken[..index].iter().filter(|other| other.meets(*one)).map(|other| other.within(*one)) {
                crowding += (1.0 + (shared.max.x - shared.min.x).min(shared.max.y - shared.min.y)) / SIDE;
            }
        }
        crowding
    }

    /// How many constraints hold, and their mean score.
    fn merit(&self, layout: &[Point]) -> (usize, f64) {
        let crowding = self.has_footprints().then(|| self.crowding(layout));
        let apart = crowding.map_or((0, 0.0), |crowding| (usize::from(crowding == 0.0), -crowding));
        self.constraints.iter().enumerate().fold(apart, |(count, mean), (index, constraint)| {
            let score = self.score(index, layout);
            (count + usize::from(score >= constraint.rule.pass_mark()), mean + score / self.constraints.len() as f64)
        })
    }
}
