//! Where a facility may still be. Every operation errs towards keeping a point, so an empty domain is a proof.

use super::edges::Bounds;
use crate::base::point::Point;
use crate::generate::terrain::SIDE;
use crate::story::Direction;

/// The cells along a side, one for each bit of a row.
const CELLS: usize = 64;
const CELL: f64 = SIDE / CELLS as f64;
/// More than rounding and the pass mark's tolerance can add to a distance.
pub(crate) const DOUBT: f64 = 1e-3;

/// The points of a rectangle that lie in some cells of a grid. Cells include their edges.
#[derive(Clone, PartialEq)]
pub(crate) struct Domain {
    pub bounds: Bounds,
    rows: [u64; CELLS],
}

/// The bits from `first` to `last`, either of which may be off the row.
fn span(first: i32, last: i32) -> u64 {
    let from = |bit: i32| u64::MAX.checked_shl(bit.max(0) as u32).unwrap_or(0);
    from(first) & !from(last + 1)
}

fn ends(row: u64) -> (i32, i32) {
    (row.trailing_zeros() as i32, CELLS as i32 - 1 - row.leading_zeros() as i32)
}

/// How many cells the other side of a right triangle spans, if it has one.
fn leg(hypotenuse: f64, cells: usize) -> Option<i32> {
    let square = (hypotenuse / CELL) * (hypotenuse / CELL) - (cells * cells) as f64;
    (square >= 0.0).then(|| square.sqrt() as i32)
}

impl Domain {
    pub fn new(pin: Option<Point>) -> Self {
        let bounds = pin.map_or(Bounds::MAP, |pin| Bounds::of([pin]));
        let mut domain = Self { bounds, rows: [u64::MAX; CELLS] };
        domain.tighten();
        domain
    }

    /// The cells that pass a test, which has a cell's middle and the farthest that its points are from there.
    pub fn of(may_hold: impl Fn(Point, f64) -> bool) -> Self {
        let middle = |x: usize, y: usize| Point::new(x as f64 + 0.5, y as f64 + 0.5) * CELL;
        let bit = |x: usize, y: usize| u64::from(may_hold(middle(x, y), CELL * 0.71)) << x;
        Self { bounds: Bounds::MAP, rows: std::array::from_fn(|y| (0..CELLS).map(|x| bit(x, y)).sum()) }
    }

    pub fn is_empty(&self) -> bool {
        !self.bounds.meets(self.bounds) || self.rows == [0; CELLS]
    }

    /// Fits the cells and the rectangle to each other.
    fn tighten(&mut self) {
        let Bounds { min, max } = self.bounds;
        let cell = |coordinate: f64| (coordinate / CELL).floor().clamp(-1.0, CELLS as f64) as i32;
        let columns = span(cell(min.x - DOUBT), cell(max.x + DOUBT));
        let rows = cell(min.y - DOUBT)..=cell(max.y + DOUBT);
        for (y, row) in (0..).zip(&mut self.rows) {
            *row &= if rows.contains(&y) { columns } else { 0 };
        }
        let (left, right) = ends(self.rows.iter().fold(0, |all, row| all | row));
        let (top, bottom) = ends((0..CELLS).map(|y| u64::from(self.rows[y] != 0) << y).sum());
        let corner = |x: i32, y: i32| Point::new(x.into(), y.into()) * CELL;
        self.bounds = self.bounds.within(Bounds { min: corner(left, top), max: corner(right + 1, bottom + 1) });
    }

    pub fn keep_within(&mut self, other: &Domain) {
        self.bounds = self.bounds.within(other.bounds);
        for (row, other) in self.rows.iter_mut().zip(other.rows) {
            *row &= other;
        }
        self.tighten();
    }

    /// The least reach of its points.
    pub fn least(&self, direction: Direction) -> f64 {
        direction.reach(self.bounds.min).min(direction.reach(self.bounds.max))
    }

    /// Keeps what reaches strictly beyond a mark.
    pub fn keep_beyond(&mut self, direction: Direction, mark: f64) {
        let Bounds { min, max } = &mut self.bounds;
        let mark = mark.next_up();
        match direction {
            Direction::North => max.y = max.y.min(-mark),
            Direction::South => min.y = min.y.max(mark),
            Direction::East => min.x = min.x.max(mark),
            Direction::West => max.x = max.x.min(-mark),
        }
        self.tighten();
    }

    /// Keeps what is at most `limit` from some point of `other`.
    pub fn keep_near(&mut self, other: &Domain, limit: f64) {
        let limit = limit + DOUBT;
        let mut rows = [0; CELLS];
        for apart in 0..CELLS {
            let Some(width) = leg(limit, apart.saturating_sub(1)) else { break };
            for (y, &row) in other.rows.iter().enumerate().filter(|(_, row)| **row != 0) {
                let widened = (0..=width).fold(row, |row, _| row | row << 1 | row >> 1);
                for y in [y.wrapping_sub(apart), y + apart].into_iter().filter(|&y| y < CELLS) {
                    rows[y] |= widened;
                }
            }
        }
        self.keep_within(&Self { bounds: other.bounds.grown(limit), rows });
    }

    /// Keeps what is at least `limit` from some point of `other`.
    pub fn keep_far(&mut self, other: &Domain, limit: f64) {
        let Bounds { min, max } = Bounds::of([self.bounds.max - other.bounds.min, self.bounds.min - other.bounds.max]);
        if Point::new(max.x.max(-min.x), max.y.max(-min.y)).distance(Point::default()) < limit - DOUBT {
            self.rows = [0; CELLS];
        }
        for (y, row) in self.rows.iter_mut().enumerate() {
            let mut too_near = *row;
            for (other_y, &other) in other.rows.iter().enumerate().filter(|(_, row)| **row != 0) {
                let (first, last) = ends(other);
                let width = leg(limit - DOUBT, y.abs_diff(other_y) + 1);
                too_near &= width.map_or(0, |width| span(last - (width - 1), first + (width - 1)));
                if too_near == 0 {
                    break;
                }
            }
            *row &= !too_near;
        }
        self.tighten();
    }
}
