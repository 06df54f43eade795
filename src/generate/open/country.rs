//! The points of a terrain at which a place can stand.

use crate::base::grid::{Layer, Tile, TileRect};
use crate::base::point::Point;
use crate::generate::Terrain;
use crate::generate::terrain::SIDE;
use crate::lore::Biome;
use std::collections::BTreeMap;
use std::sync::Arc;

/// The most tiles from one point to the next.
const PITCH: f64 = 5.0;
/// How many tiles around a place should be dry, so that it dams no river and fills no bay.
const DRY: f64 = 10.0;

/// How much is asked of the point at which a place stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rigour {
    /// It suits the place, and has room around it.
    Full,
    Suited,
    /// It is land, or the water in which the story wants the place.
    Dry,
}

/// A terrain as a lattice.
pub(super) struct Country {
    pub bounds: TileRect,
    biomes: Layer<Biome>,
    /// Whether there is water near.
    cramped: Layer<bool>,
    /// Where there is land.
    pub land: Vec<Tile>,
}

impl Country {
    pub fn new(terrain: &Terrain, scale: f64) -> Self {
        let side = (SIDE * scale / PITCH).max(SIDE) as i32;
        let bounds = TileRect { min: Tile::default(), max: Tile::new(side - 1, side - 1) };
        let biomes = terrain.raster(side);
        let land: Vec<Tile> = bounds.tiles().filter(|&node| !biomes.get(node).is_water()).collect();
        let mut country = Self { bounds, biomes, cramped: Layer::new(side, side, false), land };
        let shores =
            country.land.iter().flat_map(|node| node.neighbours()).filter(|&next| country.biomes.get(next).is_water());
        let rivers =
            terrain.rivers().iter().flat_map(|reach| [0.0, 0.5, 1.0].map(|share| reach.from.lerp(reach.to, share)));
        let water: Vec<Tile> = shores.chain(rivers.map(|point| country.node(point))).collect();
        let reach = (DRY / scale * f64::from(side) / SIDE) as i32;
        let near = water.into_iter().flat_map(|node| TileRect::around(node, reach, reach).tiles());
        for node in near {
            country.cramped.set(node, true);
        }
        country
    }

    /// In square units.
    pub fn land_area(terrain: &Terrain) -> f64 {
        terrain.raster(SIDE as i32).entries().filter(|(_, biome)| !biome.is_water()).count().max(1) as f64
    }

    pub fn pitch(&self) -> f64 {
        SIDE / f64::from(self.bounds.width())
    }

    pub fn point(&self, node: Tile) -> Point {
        Point::new(f64::from(node.x) + 0.5, f64::from(node.y) + 0.5) * self.pitch()
    }

    pub fn node(&self, point: Point) -> Tile {
        self.bounds.nearest(Tile::new((point.x / self.pitch()) as i32, (point.y / self.pitch()) as i32))
    }

    pub fn biome(&self, node: Tile) -> Biome {
        self.biomes.get(node)
    }

    /// The most that a node lives up to for a place that suits these biomes. With none, all land suits it.
    pub fn grade(&self, node: Tile, suits: &[Biome]) -> Option<Rigour> {
        let biome = self.biome(node);
        match suits.contains(&biome) || suits.is_empty() && !biome.is_water() {
            // A beach is by the water, and an islet in it.
            true if !self.cramped.get(node) || suits == [biome] && (biome == Biome::Coast || biome.is_water()) => {
                Some(Rigour::Full)
            }
            true => Some(Rigour::Suited),
            false => (!biome.is_water()).then_some(Rigour::Dry),
        }
    }
}

/// Places of one kind share their list of points.
pub(super) struct Habitats<'a> {
    country: &'a Country,
    known: BTreeMap<(Vec<Biome>, Rigour), Arc<[Point]>>,
}

impl<'a> Habitats<'a> {
    pub fn new(country: &'a Country) -> Self {
        Self { country, known: BTreeMap::new() }
    }

    /// A terrain that has no such point gives the next best.
    pub fn of(&mut self, suits: &[Biome], rigour: Rigour) -> Arc<[Point]> {
        let country = self.country;
        let points = |rigour: Rigour| -> Arc<[Point]> {
            let nodes =
                country.bounds.tiles().filter(|&node| country.grade(node, suits).is_some_and(|grade| grade <= rigour));
            nodes.map(|node| country.point(node)).collect()
        };
        let laxer = [Rigour::Full, Rigour::Suited, Rigour::Dry].into_iter().filter(|&laxer| laxer >= rigour);
        let middle = || Arc::from([country.point(country.bounds.centre())]);
        let find = || laxer.map(points).find(|points| !points.is_empty()).unwrap_or_else(middle);
        self.known.entry((suits.to_vec(), rigour)).or_insert_with(find).clone()
    }
}
