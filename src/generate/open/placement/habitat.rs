//! The points at which a facility may stand, sorted into a grid.

use super::Facility;
use crate::base::point::Point;
use crate::generate::terrain::SIDE;
use std::collections::VecDeque;
use std::sync::Arc;

/// The most cells along a side.
const MAX_CELLS: usize = 256;

pub(crate) struct Habitat {
    pub points: Arc<[Point]>,
    side: usize,
    /// The points cell by cell, and where each cell's begin.
    sorted: Vec<Point>,
    starts: Vec<usize>,
    /// For each cell, the nearest that has points.
    inhabited: Vec<usize>,
}

/// Each facility's habitat, if it has points and no pin. One that is shared is indexed once.
pub(crate) fn index(facilities: &[Facility]) -> Vec<Option<Arc<Habitat>>> {
    let mut known: Vec<Arc<Habitat>> = Vec::new();
    let of = |facility: &Facility| {
        let points = facility.habitat.as_ref().filter(|points| facility.pin.is_none() && !points.is_empty())?;
        known.iter().find(|habitat| Arc::ptr_eq(&habitat.points, points)).cloned().or_else(|| {
            known.push(Arc::new(Habitat::new(points.clone())));
            known.last().cloned()
        })
    };
    facilities.iter().map(of).collect()
}

fn cell(point: Point, side: usize) -> usize {
    let [x, y] = [point.x, point.y].map(|coordinate| ((coordinate / SIDE * side as f64) as usize).min(side - 1));
    y * side + x
}

impl Habitat {
    fn new(points: Arc<[Point]>) -> Self {
        let side = (points.len() / 2).isqrt().clamp(1, MAX_CELLS);
        let mut starts = vec![0; side * side + 1];
        for &point in points.iter() {
            starts[cell(point, side)] += 1;
        }
        for index in 1..starts.len() {
            starts[index] += starts[index - 1];
        }
        let mut sorted = points.to_vec();
        for &point in points.iter() {
            let start = &mut starts[cell(point, side)];
            *start -= 1;
            sorted[*start] = point;
        }
        let mut frontier: VecDeque<usize> = (0..side * side).filter(|&it| starts[it] < starts[it + 1]).collect();
        let mut inhabited = vec![usize::MAX; side * side];
        for &it in frontier.iter() {
            inhabited[it] = it;
        }
        while let Some(from) = frontier.pop_front() {
            let (x, y) = (from % side, from / side);
            for (x, y) in [(x.wrapping_sub(1), y), (x + 1, y), (x, y.wrapping_sub(1)), (x, y + 1)] {
                if x < side && y < side && inhabited[y * side + x] == usize::MAX {
                    inhabited[y * side + x] = inhabited[from];
                    frontier.push_back(y * side + x);
                }
            }
        }
        Self { points, side, sorted, starts, inhabited }
    }

    /// The point itself if the habitat has it, and otherwise one that is about the nearest.
    pub fn snap(&self, to: Point) -> Point {
        let cell = self.inhabited[cell(to, self.side)];
        let gap = |point: &&Point| (**point - to).dot(**point - to);
        let points = self.sorted[self.starts[cell]..self.starts[cell + 1]].iter();
        *points.min_by(|a, b| gap(a).total_cmp(&gap(b))).expect("the cell has points")
    }
}
