//! Line segments in a tree of bounding boxes.

use crate::base::point::Point;
use crate::generate::terrain::SIDE;

/// The most edges in a leaf.
const LEAF: usize = 4;

pub(crate) type Edge = [Point; 2];

/// A closed rectangle along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub min: Point,
    pub max: Point,
}

impl Bounds {
    pub const MAP: Bounds = Bounds { min: Point::new(0.0, 0.0), max: Point::new(SIDE, SIDE) };

    pub fn of(points: impl IntoIterator<Item = Point>) -> Self {
        let empty = Self { min: Point::new(f64::MAX, f64::MAX), max: Point::new(f64::MIN, f64::MIN) };
        points.into_iter().fold(empty, |Self { min, max }, Point { x, y }| Self {
            min: Point::new(min.x.min(x), min.y.min(y)),
            max: Point::new(max.x.max(x), max.y.max(y)),
        })
    }

    pub fn meets(self, other: Bounds) -> bool {
        self.min.x <= other.max.x && other.min.x <= self.max.x && self.min.y <= other.max.y && other.min.y <= self.max.y
    }

    /// What both share. If that is nothing, it does not even meet itself.
    pub fn within(self, other: Bounds) -> Self {
        let min = Point::new(self.min.x.max(other.min.x), self.min.y.max(other.min.y));
        Self { min, max: Point::new(self.max.x.min(other.max.x), self.max.y.min(other.max.y)) }
    }

    pub fn grown(self, by: f64) -> Self {
        Self { min: self.min - Point::new(by, by), max: self.max + Point::new(by, by) }
    }

    pub fn nearest(self, to: Point) -> Point {
        Point::new(to.x.max(self.min.x).min(self.max.x), to.y.max(self.min.y).min(self.max.y))
    }

    fn squared_distance(self, to: Point) -> f64 {
        let way = self.nearest(to) - to;
        way.dot(way)
    }
}

pub(crate) struct Edges {
    edges: Vec<Edge>,
    /// Node `n` has the children `2n + 1` and `2n + 2`, each over half of its edges.
    boxes: Vec<Bounds>,
}

/// A node, and the first and one past the last of its edges.
type Span = (usize, usize, usize);

fn halves((node, from, to): Span) -> Option<[Span; 2]> {
    let middle = from + (to - from) / 2;
    (to - from > LEAF).then_some([(2 * node + 1, from, middle), (2 * node + 2, middle, to)])
}

/// A total order, so that the tree does not depend on how a sort treats ties.
pub(crate) fn key(edge: &Edge) -> [u64; 4] {
    [edge[0].x, edge[0].y, edge[1].x, edge[1].y].map(|coordinate| (coordinate + 0.0).to_bits())
}

impl Edges {
    pub fn new(edges: Vec<Edge>) -> Self {
        let boxes = vec![Bounds::of([]); 2 * edges.len().div_ceil(LEAF).next_power_of_two()];
        let mut tree = Self { edges, boxes };
        tree.build(tree.root());
        tree
    }

    fn root(&self) -> Span {
        (0, 0, self.edges.len())
    }

    fn build(&mut self, span: Span) {
        let edges = &mut self.edges[span.1..span.2];
        let bounds = Bounds::of(edges.iter().flatten().copied());
        self.boxes[span.0] = bounds;
        let Some(halves) = halves(span) else { return edges.sort_by_key(key) };
        let middles = Bounds::of(edges.iter().map(|&[a, b]| a + b));
        let size = middles.max - middles.min;
        let along = |[a, b]: &Edge| if size.x > size.y { a.x + b.x } else { a.y + b.y };
        edges.select_nth_unstable_by(edges.len() / 2, |a, b| {
            along(a).total_cmp(&along(b)).then_with(|| key(a).cmp(&key(b)))
        });
        for half in halves {
            self.build(half);
        }
    }

    pub fn all(&self) -> &[Edge] {
        &self.edges
    }

    /// Whether `test` passes for an edge in the boxes that `is_near` lets it enter.
    pub fn any(&self, is_near: impl Fn(Bounds) -> bool, mut test: impl FnMut(Edge) -> bool) -> bool {
        self.any_in(self.root(), &is_near, &mut test)
    }

    fn any_in(&self, span: Span, is_near: &impl Fn(Bounds) -> bool, test: &mut impl FnMut(Edge) -> bool) -> bool {
        is_near(self.boxes[span.0])
            && match halves(span) {
                Some([one, other]) => self.any_in(one, is_near, test) || self.any_in(other, is_near, test),
                None => self.edges[span.1..span.2].iter().any(|&edge| test(edge)),
            }
    }

    /// Whether `test` passes for an edge that may touch a segment.
    pub fn any_along(&self, [from, to]: Edge, test: impl FnMut(Edge) -> bool) -> bool {
        let around = Bounds::of([from, to]);
        let way = to - from;
        let is_near = |bounds: Bounds| {
            let half = (bounds.max - bounds.min) * 0.5;
            let reach = way.x.abs() * half.y + way.y.abs() * half.x;
            bounds.meets(around) && way.cross(bounds.min + half - from).abs() <= reach + 1e-6
        };
        self.any(is_near, test)
    }

    /// The distance to the nearest edge. `measure` has an edge's index and the least squared distance so far, and
    /// gives the squared distance to the part of that edge that counts.
    pub fn distance(&self, to: Point, measure: impl Fn(usize, f64) -> f64) -> f64 {
        let mut least = f64::INFINITY;
        self.descend(self.root(), to, &measure, &mut least);
        least.sqrt()
    }

    fn descend(&self, span: Span, to: Point, measure: &impl Fn(usize, f64) -> f64, least: &mut f64) {
        let Some(halves) = halves(span) else {
            return (span.1..span.2).for_each(|index| *least = least.min(measure(index, *least)));
        };
        let gaps = halves.map(|half| self.boxes[half.0].squared_distance(to));
        for side in if gaps[0] <= gaps[1] { [0, 1] } else { [1, 0] } {
            if gaps[side] < *least {
                self.descend(halves[side], to, measure, least);
            }
        }
    }
}

pub(crate) fn squared_distance([a, b]: Edge, to: Point) -> f64 {
    let way = b - a;
    let offset = to - a;
    let share = if way == Point::default() { 0.0 } else { (offset.dot(way) / way.dot(way)).clamp(0.0, 1.0) };
    let rest = offset - way * share;
    rest.dot(rest)
}

/// Whether two segments share a point, their ends included.
pub(crate) fn touch(one: Edge, other: Edge) -> bool {
    let straddles = |[a, b]: Edge, [p, q]: Edge| (b - a).cross(p - a) * (b - a).cross(q - a) <= 0.0;
    straddles(one, other) && straddles(other, one) && Bounds::of(one).meets(Bounds::of(other))
}
