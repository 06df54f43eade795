//! Voronoi cells that tile the map, evened out by Lloyd's relaxation.
//!
//! Each cell is the square, cut by the bisectors to the sites around it. That also clips the diagram to
//! the map, which a triangulation would leave still to do.

use super::SIDE;
use crate::base::chance::Chance;
use crate::base::grid::{Tile, TileRect};
use crate::base::point::Point;
use rand::RngExt;
use std::collections::BTreeMap;

const RELAXATIONS: usize = 2;
/// The square's sides stand among the sites as these numbers: north, east, south and west.
const BORDER: usize = usize::MAX - 3;

pub(crate) struct Mesh {
    pub sites: Vec<Point>,
    /// Each cell's corners, clockwise.
    pub cells: Vec<Vec<usize>>,
    pub neighbours: Vec<Vec<usize>>,
    pub corners: Vec<Corner>,
}

#[derive(Default)]
pub(crate) struct Corner {
    pub at: Point,
    pub cells: Vec<usize>,
    /// The corners at the other ends of its edges.
    pub adjacent: Vec<usize>,
}

/// Each vertex, with the site across the edge that starts there.
type Outline = Vec<(Point, usize)>;

impl Mesh {
    pub fn new(count: usize, chance: &mut Chance) -> Self {
        let mut sites: Vec<Point> = (0..count).map(|_| Point::new(chance.random(), chance.random()) * SIDE).collect();
        for _ in 0..RELAXATIONS {
            sites = outlines(&sites).iter().map(centroid).collect();
        }
        let mut mesh = Mesh { sites: Vec::new(), cells: Vec::new(), neighbours: Vec::new(), corners: Vec::new() };
        // A corner is known by the three sites around it, so that its cells share it exactly.
        let mut known: BTreeMap<[usize; 3], usize> = BTreeMap::new();
        for (cell, outline) in outlines(&sites).into_iter().enumerate() {
            let mut corners = Vec::new();
            for (index, &(at, after)) in outline.iter().enumerate() {
                let mut key = [cell, after, outline[(index + outline.len() - 1) % outline.len()].1];
                key.sort_unstable();
                let corner = *known.entry(key).or_insert_with(|| {
                    mesh.corners.push(Corner { at, ..Corner::default() });
                    mesh.corners.len() - 1
                });
                mesh.corners[corner].cells.push(cell);
                corners.push(corner);
            }
            for (&corner, &next) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                mesh.corners[corner].adjacent.push(next);
            }
            mesh.neighbours.push(outline.iter().map(|&(_, other)| other).filter(|&other| other < BORDER).collect());
            mesh.cells.push(corners);
        }
        Mesh { sites, ..mesh }
    }

    pub fn is_on_border(&self, cell: usize) -> bool {
        self.neighbours[cell].len() < self.cells[cell].len()
    }

    /// To two decimals, which keeps files short.
    pub fn polygon(&self, cell: usize) -> Vec<Point> {
        let mut polygon: Vec<Point> = self.cells[cell].iter().map(|&corner| self.rounded(corner)).collect();
        polygon.dedup();
        if polygon.first() == polygon.last() {
            polygon.pop();
        }
        polygon
    }

    pub fn rounded(&self, corner: usize) -> Point {
        <[f64; 2]>::from(self.corners[corner].at).map(|value| (value.clamp(0.0, SIDE) * 100.0).round() / 100.0).into()
    }
}

fn outlines(sites: &[Point]) -> Vec<Outline> {
    let across = (sites.len() as f64).sqrt() as i32;
    let pitch = SIDE / f64::from(across);
    let grid = TileRect { min: Tile::default(), max: Tile::new(across - 1, across - 1) };
    let bucket = |site: Point| grid.nearest(Tile::new((site.x / pitch) as i32, (site.y / pitch) as i32));
    let index = |tile: Tile| (tile.y * across + tile.x) as usize;
    let mut buckets = vec![Vec::new(); (across * across) as usize];
    for (number, &site) in sites.iter().enumerate() {
        buckets[index(bucket(site))].push(number);
    }
    let outline = |(number, &site): (usize, &Point)| {
        let square = [[0.0, 0.0], [SIDE, 0.0], [SIDE, SIDE], [0.0, SIDE]];
        let mut outline: Outline = square.into_iter().map(Point::from).zip(BORDER..=usize::MAX).collect();
        for ring in 0..across {
            let around = TileRect::around(bucket(site), ring, ring);
            let rim = around.tiles().filter(|&tile| grid.contains(tile) && !around.grown(-1).contains(tile));
            for &other in rim.flat_map(|tile| &buckets[index(tile)]).filter(|&&other| other != number) {
                cut(&mut outline, site, sites[other], other);
            }
            // No site further off than twice the furthest vertex can cut the cell.
            if outline.iter().all(|(vertex, _)| 2.0 * vertex.distance(site) <= f64::from(ring) * pitch) {
                break;
            }
        }
        outline
    };
    sites.iter().enumerate().map(outline).collect()
}

/// Keeps the part that is nearer to `site` than to `rival`.
fn cut(outline: &mut Outline, site: Point, rival: Point, number: usize) {
    let beyond = |vertex: Point| (vertex - site.lerp(rival, 0.5)).dot(rival - site);
    if outline.iter().all(|&(vertex, _)| beyond(vertex) <= 0.0) {
        return;
    }
    let mut kept = Vec::with_capacity(outline.len() + 1);
    for (&(from, across), &(to, _)) in outline.iter().zip(outline.iter().cycle().skip(1)) {
        let (a, b) = (beyond(from), beyond(to));
        kept.extend((a <= 0.0).then_some((from, across)));
        if (a <= 0.0) != (b <= 0.0) {
            kept.push((from.lerp(to, a / (a - b)), if a <= 0.0 { number } else { across }));
        }
    }
    *outline = kept;
}

fn centroid(outline: &Outline) -> Point {
    let edges = outline.iter().zip(outline.iter().cycle().skip(1)).map(|(from, to)| (from.0, to.0));
    let add = |(sum, area): (Point, f64), (a, b): (Point, Point)| (sum + (a + b) * a.cross(b), area + a.cross(b));
    let (sum, area) = edges.fold((Point::default(), 0.0), add);
    sum * (1.0 / (3.0 * area))
}
