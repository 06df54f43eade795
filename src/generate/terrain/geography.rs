//! The polygon map generator, after Amit Patel's: coast, lakes, elevation, rivers, moisture, biomes.

use super::mesh::Mesh;
use super::{Reach, SIDE, Terrain, Zone};
use crate::base::chance::{Chance, mix, stream};
use crate::base::grid::Tile;
use crate::base::noise::Noise;
use crate::base::point::Point;
use crate::lore::Biome;
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

const CELLS: usize = 1000;
/// The share of the cells that is land before the lakes are flooded.
const LAND: f64 = 0.5;
const SPRINGS: usize = 7;
/// The share of the inland that is lower than hills, and than mountains.
const LOWLAND: f64 = 0.6;
const UPLAND: f64 = 0.87;
/// Noise is sampled on this many tiles a unit.
const FINENESS: f64 = 8.0;

impl Terrain {
    /// An island of 1,000 cells that has all nine biomes. The same seed gives the same terrain.
    pub fn generate(seed: u64) -> Terrain {
        let mesh = Mesh::new(CELLS, &mut stream(seed, "cells"));
        // Hardly one in a hundred lacks a biome.
        let tries = std::iter::successors(Some(seed), |&seed| Some(mix(seed))).take(64).map(|seed| shape(&mesh, seed));
        let mut tries = tries.filter(|terrain| Biome::ALL.iter().all(|&biome| terrain.has(biome)));
        tries.next().unwrap_or_else(|| shape(&mesh, seed))
    }
}

/// A smooth field from 0 to 1 whose features are about `size` units across.
fn field(seed: u64, name: &str, size: f64) -> impl Fn(Point) -> f64 + use<> {
    let noise = Noise::new(seed, name, (size * FINENESS) as f32);
    move |at| noise.at(Tile::new((at.x * FINENESS) as i32, (at.y * FINENESS) as i32)).into()
}

fn shape(mesh: &Mesh, seed: u64) -> Terrain {
    let chance = &mut stream(seed, "geography");
    let mut biomes = coast(mesh, seed);
    flood_lakes(mesh, &mut biomes, chance);
    let (elevation, downhill) = elevate(mesh, &biomes, seed);
    let flows = rivers(mesh, &biomes, &elevation, &downhill, chance);

    let inland: Vec<usize> = (0..biomes.len()).filter(|&cell| biomes[cell] == Biome::Plains).collect();
    let is_fresh =
        |&cell: &usize| biomes[cell] == Biome::Lake || mesh.cells[cell].iter().any(|corner| flows.contains_key(corner));
    let to_water = steps_from(mesh, (0..biomes.len()).filter(is_fresh));
    let rain = field(seed, "rain", 20.0);
    let moisture = ranks(&inland, |cell| 4.0 * rain(mesh.sites[cell]) - to_water[cell] as f64);
    let mean = |corners: &[usize]| corners.iter().map(|&it| elevation[it]).sum::<f64>() / corners.len() as f64;
    let height = ranks(&inland, |cell| mean(&mesh.cells[cell]));
    for cell in inland {
        biomes[cell] = match (height[&cell], moisture[&cell] > 0.55) {
            (UPLAND.., _) => Biome::Mountain,
            (LOWLAND.., true) => Biome::WoodedHills,
            (LOWLAND.., false) => Biome::Hills,
            (_, true) => Biome::Forest,
            (_, false) => Biome::Plains,
        };
    }
    let zones = biomes.iter().enumerate().map(|(cell, &biome)| Zone { biome, polygon: mesh.polygon(cell) });
    let reach = |(from, flow): (usize, u32)| Reach { from: mesh.rounded(from), to: mesh.rounded(downhill[from]), flow };
    Terrain::new(zones.collect(), flows.into_iter().map(reach).collect())
}

/// Each cell's place in the order of `value`, from 0 to 1. Ranks give every map the same shares of biomes.
fn ranks(cells: &[usize], value: impl Fn(usize) -> f64) -> BTreeMap<usize, f64> {
    let mut sorted: Vec<(f64, usize)> = cells.iter().map(|&cell| (value(cell), cell)).collect();
    sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
    sorted.into_iter().enumerate().map(|(rank, (_, cell))| (cell, rank as f64 / cells.len() as f64)).collect()
}

/// How many cells each is from the nearest of `sources`.
fn steps_from(mesh: &Mesh, sources: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut steps = vec![CELLS; mesh.cells.len()];
    let mut frontier = VecDeque::from_iter(sources);
    for &cell in frontier.iter() {
        steps[cell] = 0;
    }
    while let Some(cell) = frontier.pop_front() {
        for &next in &mesh.neighbours[cell] {
            if steps[next] == CELLS {
                steps[next] = steps[cell] + 1;
                frontier.push_back(next);
            }
        }
    }
    steps
}

/// Land is `Plains` for now. Water that the sea cannot flood from the border is a lake.
fn coast(mesh: &Mesh, seed: u64) -> Vec<Biome> {
    let (broad, fine) = (field(seed, "continent", 26.0), field(seed, "bays", 12.0));
    let cells: Vec<usize> = (0..mesh.cells.len()).collect();
    let border = || cells.iter().copied().filter(|&cell| mesh.is_on_border(cell));
    let to_border = steps_from(mesh, border());
    let sinking = ranks(&cells, |cell| {
        let site = mesh.sites[cell];
        let middle = Point::new(SIDE, SIDE) * 0.5;
        let out = 0.5 * site.distance(middle) / middle.x
            + 0.5 * (site.x - middle.x).abs().max((site.y - middle.y).abs()) / middle.x;
        out * out * out - 0.7 * broad(site) - 0.42 * fine(site)
    });
    let is_land = |cell: usize| to_border[cell] > 1 && sinking[&cell] < LAND;
    let mut biomes: Vec<Biome> =
        cells.iter().map(|&cell| if is_land(cell) { Biome::Plains } else { Biome::Lake }).collect();
    let mut frontier: Vec<usize> = border().collect();
    while let Some(cell) = frontier.pop() {
        if biomes[cell] == Biome::Lake {
            biomes[cell] = Biome::DeepOcean;
            frontier.extend(&mesh.neighbours[cell]);
        }
    }
    let sea = biomes.clone();
    for cell in cells {
        let touches = |biome: Biome| mesh.neighbours[cell].iter().any(|&next| sea[next] == biome);
        match sea[cell] {
            Biome::DeepOcean if touches(Biome::Plains) => biomes[cell] = Biome::Ocean,
            Biome::Plains if touches(Biome::DeepOcean) => biomes[cell] = Biome::Coast,
            _ => {}
        }
    }
    biomes
}

/// The outline seldom leaves water inland, so one or two basins are flooded as well.
fn flood_lakes(mesh: &Mesh, biomes: &mut [Biome], chance: &mut Chance) {
    for sizes in [12..22, 0..11] {
        let to_water = steps_from(mesh, (0..biomes.len()).filter(|&cell| biomes[cell].is_water()));
        let basins: Vec<usize> = (0..biomes.len()).filter(|&cell| to_water[cell] > 3).collect();
        let mut rim: Vec<usize> = basins.choose(chance).copied().into_iter().collect();
        for _ in 0..chance.random_range(sizes) {
            rim.retain(|&cell| biomes[cell] == Biome::Plains && to_water[cell] > 2);
            let Some(&cell) = rim.choose(chance) else { break };
            biomes[cell] = Biome::Lake;
            rim.extend(&mesh.neighbours[cell]);
        }
    }
}

/// Each corner's height and the corner below it, by Dijkstra's method from the sea. So all water finds a way down.
fn elevate(mesh: &Mesh, biomes: &[Biome], seed: u64) -> (Vec<f64>, Vec<usize>) {
    let steepness = field(seed, "ranges", 22.0);
    let touches = |corner: usize, biome: Biome| mesh.corners[corner].cells.iter().any(|&cell| biomes[cell] == biome);
    let mut heights = vec![None; mesh.corners.len()];
    let mut downhill = Vec::from_iter(0..mesh.corners.len());
    let at_sea = (0..heights.len()).filter(|&it| touches(it, Biome::Ocean) || touches(it, Biome::DeepOcean));
    let mut frontier: BTreeSet<(u32, usize, usize)> = at_sea.map(|corner| (0, corner, corner)).collect();
    while let Some((height, corner, below)) = frontier.pop_first() {
        if heights[corner].is_none() {
            heights[corner] = Some(height);
            downhill[corner] = below;
            for &next in &mesh.corners[corner].adjacent {
                let (from, to) = (mesh.corners[corner].at, mesh.corners[next].at);
                let slope = if touches(next, Biome::Lake) { 0.0 } else { 0.06 + steepness(to) * steepness(to) };
                frontier.insert((height + 1 + (1000.0 * slope * from.distance(to)) as u32, next, corner));
            }
        }
    }
    // The paper's distance from the coast alone would make one mountain in the middle of every map.
    let lifted =
        |(height, corner): (Option<u32>, _)| f64::from(height.unwrap_or(0)).sqrt() * (0.45 + steepness(corner));
    (heights.into_iter().zip(mesh.corners.iter().map(|corner| corner.at)).map(lifted).collect(), downhill)
}

/// How many springs' water leaves each corner, on its way down to the first lake or the sea.
fn rivers(
    mesh: &Mesh,
    biomes: &[Biome],
    elevation: &[f64],
    downhill: &[usize],
    chance: &mut Chance,
) -> BTreeMap<usize, u32> {
    let is_dry = |&corner: &usize| mesh.corners[corner].cells.iter().all(|&cell| !biomes[cell].is_water());
    let dry: Vec<usize> = (0..elevation.len()).filter(is_dry).collect();
    let heights = ranks(&dry, |corner| elevation[corner]);
    let mut high: Vec<usize> = dry.into_iter().filter(|corner| heights[corner] > 0.7).collect();
    high.shuffle(chance);
    let mut flows = BTreeMap::new();
    for spring in high.into_iter().take(SPRINGS) {
        let course = std::iter::successors(Some(spring), |&corner| Some(downhill[corner])).take_while(is_dry);
        for corner in course.take(elevation.len()) {
            *flows.entry(corner).or_default() += 1;
        }
    }
    flows
}
