//! The paper's decision process: facilities take small steps in turn, until all constraints hold or time is up.

use crate::base::chance::Chance;
use crate::base::grid::Tile;
use crate::base::point::Point;
use crate::generate::open::placement::problem::concerns;
use crate::generate::open::placement::{Constraint, Regions, propose};
use crate::generate::terrain::SIDE;
use std::sync::Arc;

/// The longest step along each axis.
pub(super) const STRIDE: f64 = 10.0;
/// The side of the map's image, in pixels.
pub(super) const IMAGE_SIDE: usize = 42;
/// The paper's episode, in which each of its ten facilities has twenty turns. Any more facilities have as many.
const STEPS: usize = 200;
const TURNS: usize = 20;

/// What stays the same in all episodes of a task.
pub(crate) struct Arena {
    pub(super) regions: Arc<Regions>,
    pub(super) constraints: Vec<Constraint>,
    /// For each facility, the constraints that are about it.
    pub(super) concerns: Vec<Vec<usize>>,
}

impl Arena {
    pub fn new(regions: Arc<Regions>, facilities: usize, constraints: Vec<Constraint>) -> Arc<Arena> {
        let concerns = concerns(facilities, &constraints);
        Arc::new(Arena { regions, constraints, concerns })
    }

    pub(super) fn scatter(&self, chance: &mut Chance) -> Vec<Point> {
        self.concerns.iter().map(|_| propose::anywhere(chance)).collect()
    }

    /// Red, green and blue for each pixel, row by row from the north-west.
    pub(super) fn image(&self) -> Vec<u8> {
        let side = IMAGE_SIDE as i32;
        let raster = self.regions.terrain.raster(IMAGE_SIDE as i32);
        (0..side * side).flat_map(|pixel| raster.get(Tile::new(pixel % side, pixel / side)).colour()).collect()
    }

    fn score(&self, constraint: usize, positions: &[Point]) -> f64 {
        self.constraints[constraint].score(&self.regions, positions)
    }
}

/// What a facility remembers of its own turns.
#[derive(Clone, Copy, Default)]
pub(super) struct Memory {
    pub last_step: Point,
    /// How many turns in a row have left one of its constraints unmet.
    pub frustration: u32,
}

#[derive(Clone)]
pub(super) struct Episode {
    pub arena: Arc<Arena>,
    pub positions: Vec<Point>,
    pub memories: Vec<Memory>,
    pub steps: usize,
    /// How many constraints do not hold.
    pub unmet: usize,
    scores: Vec<f64>,
}

impl Episode {
    pub fn new(arena: Arc<Arena>, positions: Vec<Point>) -> Episode {
        let scores = (0..arena.constraints.len()).map(|constraint| arena.score(constraint, &positions)).collect();
        let memories = vec![Memory::default(); positions.len()];
        let mut episode = Episode { arena, positions, memories, steps: 0, unmet: 0, scores };
        episode.unmet = (0..episode.scores.len()).filter(|&constraint| !episode.holds(constraint)).count();
        episode
    }

    /// The facility that moves next.
    pub fn turn(&self) -> usize {
        self.steps % self.positions.len().max(1)
    }

    pub fn holds(&self, constraint: usize) -> bool {
        self.scores[constraint] >= self.arena.constraints[constraint].rule.pass_mark()
    }

    /// How many of a facility's constraints do not hold.
    pub fn troubles(&self, facility: usize) -> usize {
        self.arena.concerns[facility].iter().filter(|&&constraint| !self.holds(constraint)).count()
    }

    pub fn is_solved(&self) -> bool {
        self.unmet == 0
    }

    pub fn is_over(&self) -> bool {
        self.is_solved() || self.steps >= STEPS.max(TURNS * self.positions.len())
    }

    /// 1 if all constraints hold, and otherwise their mean score less 1.
    pub fn reward(&self) -> f64 {
        if self.is_solved() { 1.0 } else { self.scores.iter().sum::<f64>() / self.scores.len() as f64 - 1.0 }
    }

    /// Moves the facility whose turn it is, by an action from -1 to 1 along each axis, and no farther than the border.
    pub fn step(&mut self, action: [f32; 2]) {
        let facility = self.turn();
        let [east, south] = action.map(|it| if it.is_nan() { 0.0 } else { f64::from(it.clamp(-1.0, 1.0)) * STRIDE });
        let from = self.positions[facility];
        let to = Point::new((from.x + east).clamp(0.0, SIDE), (from.y + south).clamp(0.0, SIDE));
        self.put(facility, to);
        let frustration = if self.troubles(facility) > 0 { self.memories[facility].frustration + 1 } else { 0 };
        self.memories[facility] = Memory { last_step: to - from, frustration };
        self.steps += 1;
    }

    pub fn put(&mut self, facility: usize, at: Point) {
        self.positions[facility] = at;
        self.unmet -= self.troubles(facility);
        for &constraint in &self.arena.concerns[facility] {
            self.scores[constraint] = self.arena.score(constraint, &self.positions);
        }
        self.unmet += self.troubles(facility);
    }
}
