//! How many pieces and holes a region has.

use super::edges::key;
use super::region::Region;
use crate::base::point::Point;
use crate::generate::terrain::SIDE;
use std::collections::BTreeMap;

pub(crate) struct Shape {
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub pieces: usize,
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub holes: usize,
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub is_at_border: bool,
}

impl Region {
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn shape(&self) -> &Shape {
        self.shape.get_or_init(|| self.trace())
    }

    /// Exact where zones tile the map and share their corners. Elsewhere it may count too many of both.
    fn trace(&self) -> Shape {
        let name = |point: Point| key(&[point, point]);
        let mut onward = BTreeMap::<_, Vec<Point>>::new();
        for &[from, to] in self.edges().iter() {
            onward.entry(name(from)).or_default().push(to);
        }
        // Where rings touch, the walk could take two for one.
        let forks = onward.values().filter(|ends| ends.len() > 1).count();
        let mut pieces = forks;
        let mut holes = forks;
        for &[start, _] in self.edges() {
            let mut at = start;
            let mut area = 0.0;
            while let Some(next) = onward.get_mut(&name(at)).and_then(Vec::pop) {
                area += at.cross(next);
                at = next;
            }
            pieces += usize::from(area > 0.0);
            holes += usize::from(area < 0.0);
        }
        let (min, max) = (self.bounds.min, self.bounds.max);
        Shape { pieces, holes, is_at_border: min.x.min(min.y) <= 0.0 || max.x.max(max.y) >= SIDE }
    }
}
