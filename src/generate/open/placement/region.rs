//! The union of a biome's zones, and what constraints ask of it.
//!
//! The union is never built. Every zone is wound the same way and the edges that neighbours share cancel, so a point
//! is in the region if the remaining edges wind around it. Those edges all lie in the region and include its outline,
//! which is enough for distances from outside and for crossings, however the zones overlap.

use super::edges::{Bounds, Edge, Edges, key, squared_distance, touch};
use super::shape::Shape;
use crate::base::point::Point;
use crate::generate::terrain::{SIDE, Terrain, Zone};
use crate::lore::Biome;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// The cells along each side of the grid of distances.
const CELLS: usize = 64;
/// More than what a distance loses as an `f32`.
const ROUNDING: f64 = 1e-3;
/// A gap between zones that is narrower than this is none.
const HAIR: f64 = 1e-9;

/// Each biome's region, indexed for the questions that constraints ask. A region is indexed when it is first asked.
pub(crate) struct Regions {
    pub(crate) terrain: Terrain,
    biomes: [OnceLock<Region>; Biome::ALL.len()],
    opaque: OnceLock<Region>,
}

impl Regions {
    pub fn new(terrain: &Terrain) -> Self {
        Self { terrain: terrain.clone(), biomes: Default::default(), opaque: OnceLock::new() }
    }

    pub(crate) fn of(&self, biome: Biome) -> &Region {
        self.biomes[biome as usize].get_or_init(|| Region::new(&self.terrain, &[biome]))
    }

    pub(crate) fn opaque(&self) -> &Region {
        self.opaque.get_or_init(|| Region::new(&self.terrain, &Biome::OPAQUE))
    }
}

pub(crate) struct Region {
    pub bounds: Bounds,
    edges: Edges,
    /// For each edge, the pieces of it that are outline.
    outline: Vec<OnceLock<Vec<Edge>>>,
    /// From the middle of each cell to the nearest edge, negative inside: the bits of an `f32`, or 0 until needed.
    clearances: Vec<AtomicU32>,
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub shape: OnceLock<Shape>,
}

impl Region {
    fn new(terrain: &Terrain, biomes: &[Biome]) -> Self {
        let zones = || terrain.zones().iter().filter(|zone| biomes.contains(&zone.biome));
        let mut sides: Vec<([u64; 4], Edge, i32)> = Vec::new();
        for Zone { polygon, .. } in zones() {
            let ring = || polygon.iter().zip(polygon.iter().cycle().skip(1)).map(|(&a, &b)| [a, b]);
            let turn = if ring().map(|[a, b]| a.cross(b)).sum::<f64>() < 0.0 { -1 } else { 1 };
            for [a, b] in ring().filter(|[a, b]| a != b) {
                let (edge, turn) = if (a.x, a.y) < (b.x, b.y) { ([a, b], turn) } else { ([b, a], -turn) };
                sides.push((key(&edge), edge, turn));
            }
        }
        sides.sort_unstable_by_key(|side| side.0);
        let mut edges = Vec::new();
        for same in sides.chunk_by(|a, b| a.0 == b.0) {
            let [a, b] = same[0].1;
            let turns = same.iter().map(|side| side.2).sum::<i32>();
            edges.extend(std::iter::repeat_n(if turns > 0 { [a, b] } else { [b, a] }, turns.unsigned_abs() as usize));
        }
        Self {
            bounds: Bounds::of(zones().flat_map(|zone| zone.polygon.iter().copied())),
            outline: edges.iter().map(|_| OnceLock::new()).collect(),
            edges: Edges::new(edges),
            clearances: (0..CELLS * CELLS).map(|_| AtomicU32::new(0)).collect(),
            shape: OnceLock::new(),
        }
    }

    /// Segments in the region, among them all of its outline.
    pub fn edges(&self) -> &[Edge] {
        self.edges.all()
    }

    fn winds_around(&self, point: Point) -> bool {
        let ray = Bounds { min: point, max: Point::new(f64::MAX, point.y) };
        let mut turns = 0;
        let is_on_edge = |[a, b]: Edge| {
            let side = (b - a).cross(point - a);
            turns += i32::from(a.y <= point.y && point.y < b.y && side > 0.0);
            turns -= i32::from(b.y <= point.y && point.y < a.y && side < 0.0);
            side == 0.0 && Bounds::of([a, b]).nearest(point) == point
        };
        self.edges.any(|bounds| bounds.meets(ray), is_on_edge) || turns != 0
    }

    fn distance_to_edges(&self, point: Point) -> f64 {
        self.edges.distance(point, |index, _| squared_distance(self.edges()[index], point))
    }

    /// The distance to the nearest edge, negative inside.
    pub fn clearance(&self, point: Point) -> f64 {
        self.distance_to_edges(point).min(100.0 * SIDE) * if self.winds_around(point) { -1.0 } else { 1.0 }
    }

    /// The clearance from the grid, and how far that may be off.
    pub fn estimate(&self, point: Point) -> (f64, f64) {
        let [x, y] = [point.x, point.y].map(|it| ((it * (CELLS as f64 / SIDE)) as usize).min(CELLS - 1));
        let middle = Point::new(x as f64 + 0.5, y as f64 + 0.5) * (SIDE / CELLS as f64);
        let cell = &self.clearances[y * CELLS + x];
        let mut bits = cell.load(Relaxed);
        if bits == 0 {
            bits = (self.clearance(middle) as f32).to_bits();
            cell.store(bits, Relaxed);
        }
        (f32::from_bits(bits).into(), middle.distance(point) + ROUNDING)
    }

    /// The outline counts as inside.
    pub fn contains(&self, point: Point) -> bool {
        let (clearance, error) = self.estimate(point);
        if clearance.abs() > error { clearance < 0.0 } else { self.winds_around(point) }
    }

    /// 0 inside.
    pub fn distance(&self, point: Point) -> f64 {
        if self.contains(point) { 0.0 } else { self.distance_to_edges(point) }
    }

    /// The distance, but only exact enough to tell on which side of a positive `mark` it is.
    pub fn distance_against(&self, point: Point, mark: f64) -> f64 {
        let (clearance, error) = self.estimate(point);
        if (clearance - mark).abs() > error { clearance.max(0.0) } else { self.distance(point) }
    }

    /// Whether a segment has any point in the region.
    pub fn meets(&self, segment: Edge) -> bool {
        self.contains(segment[0])
            || self.contains(segment[1])
            || self.edges.any_along(segment, |edge| touch(edge, segment))
    }

    /// The distance to the outline, which leaves out what other zones cover of a zone's edges.
    pub fn depth(&self, point: Point) -> f64 {
        self.edges.distance(point, |index, least| {
            let edge = self.edges()[index];
            if squared_distance(edge, point) >= least {
                return least;
            }
            let pieces = self.outline[index].get_or_init(|| self.exposed(edge));
            pieces.iter().map(|&piece| squared_distance(piece, point)).fold(least, f64::min)
        })
    }

    /// Cuts an edge wherever another meets it, and keeps the pieces with open ground on one side.
    fn exposed(&self, [a, b]: Edge) -> Vec<Edge> {
        let way = b - a;
        let mut cuts = vec![0.0, 1.0];
        self.edges.any_along([a, b], |[p, q]| {
            let ends = [p, q].into_iter().filter(|&end| squared_distance([a, b], end) < HAIR * HAIR);
            cuts.extend(ends.map(|end| (end - a).dot(way) / way.dot(way)));
            if touch([a, b], [p, q]) {
                cuts.push((p - a).cross(q - p) / way.cross(q - p));
            }
            false
        });
        cuts.retain(|cut| (0.0..=1.0).contains(cut));
        cuts.sort_by(f64::total_cmp);
        let aside = Point::new(way.y, -way.x) * (HAIR / a.distance(b));
        let is_exposed = |[from, to]: &Edge| {
            let middle = from.lerp(*to, 0.5);
            from.distance(*to) > HAIR && !(self.contains(middle + aside) && self.contains(middle - aside))
        };
        cuts.windows(2).map(|pair| [a.lerp(b, pair[0]), a.lerp(b, pair[1])]).filter(is_exposed).collect()
    }
}
