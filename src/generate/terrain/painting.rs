//! A terrain from a colour-coded picture.
//!
//! The blend at a soft edge may look just like a third biome: blue into green passes through teal. So only
//! colour that is no step of a gradient is trusted, and each biome spreads from there over the colours that are most like its own.

use super::legend::{self, Legend};
use super::{SIDE, Terrain, TerrainError, Zone};
use crate::base::grid::{Tile, TileRect};
use crate::base::point::Point;
use crate::lore::Biome;
use crate::lore::art::Pixmap;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::io::Cursor;

const MAX_PIXELS: u64 = 1 << 26;
/// A picture is read on a grid of at most this many squares a side.
const GRID: u32 = 256;
/// How far a flat colour may be from the legend's, and from the squares around it beyond the picture's grain.
const TOLERANCE: f32 = 36.0;
/// The same for the crest of a narrow band, which a soft brush has mixed with both its sides.
const CREST_TOLERANCE: f32 = 54.0;
const CREST_SLOPE: f32 = 16.0;
const FLAT: f32 = 2.5;
/// The share of a picture that may be flat in colours that the legend lacks, such as lettering.
const STRAY: f32 = 0.01;

/// The picture in fewer pixels. A clear one has no colour.
struct Grid {
    bounds: TileRect,
    colours: Vec<Option<[f32; 3]>>,
    /// The picture's pixels for each of these.
    step: u32,
}

impl Terrain {
    /// Reads a PNG in which each colour stands for a biome. Without a `legend`, the colours are those of
    /// [`Terrain::to_png`].
    pub fn from_png(bytes: &[u8], legend: Option<&str>) -> Result<Terrain, TerrainError> {
        let legend = legend.map_or_else(|| Ok(legend::standard()), legend::read)?;
        let grid = Grid::decode(bytes).map_err(|why| TerrainError(format!("this PNG cannot be read: {why}")))?;
        Ok(Terrain::new(grid.zones(&grid.classify(&legend)?), Vec::new()))
    }

    /// The bytes of a PNG with each biome in one flat colour, to paint on.
    pub fn to_png(&self) -> Vec<u8> {
        self.chart(1000).to_png()
    }

    pub(crate) fn chart(&self, side: u32) -> Pixmap {
        let raster = self.raster(side as i32);
        let last = side as i32 - 1;
        let pixel = |tile: Tile| raster.get(tile).colour().into_iter().chain([u8::MAX]);
        let rgba = TileRect { min: Tile::default(), max: Tile::new(last, last) }.tiles().flat_map(pixel).collect();
        Pixmap { width: side, height: side, rgba }
    }
}

fn difference(a: [f32; 3], b: [f32; 3]) -> f32 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f32>().sqrt()
}

impl Grid {
    fn decode(bytes: &[u8]) -> Result<Grid, String> {
        let mut decoder = png::Decoder::new_with_limits(Cursor::new(bytes), png::Limits { bytes: 1 << 29 });
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info().map_err(|error| error.to_string())?;
        let (width, height) = reader.info().size();
        if u64::from(width) * u64::from(height) > MAX_PIXELS {
            return Err(format!("it has {width} x {height} pixels, and the most is 8192 x 8192"));
        }
        let mut samples = vec![0; reader.output_buffer_size().unwrap_or_default()];
        let frame = reader.next_frame(&mut samples).map_err(|error| error.to_string())?;
        let step = width.max(height).div_ceil(GRID);
        let (columns, rows) = (width.div_ceil(step), height.div_ceil(step));
        // Each square's red, green, blue and opacity, and its number of pixels.
        let mut sums = vec![[0_f32; 5]; (columns * rows) as usize];
        for (index, pixel) in (0..width * height).zip(samples.chunks_exact(frame.color_type.samples())) {
            let [red, green, blue, alpha] = match *pixel {
                [grey, alpha] => [grey, grey, grey, alpha],
                [red, green, blue] => [red, green, blue, u8::MAX],
                [red, green, blue, alpha] => [red, green, blue, alpha],
                _ => [pixel[0], pixel[0], pixel[0], u8::MAX],
            };
            let weight = f32::from(alpha) / 255.0;
            let parts = [f32::from(red) * weight, f32::from(green) * weight, f32::from(blue) * weight, weight, 1.0];
            let sum = &mut sums[(index / width / step * columns + index % width / step) as usize];
            for (sum, part) in sum.iter_mut().zip(parts) {
                *sum += part;
            }
        }
        let mean = |[red, green, blue, weight, count]: [f32; 5]| {
            (weight > count / 2.0).then(|| [red, green, blue].map(|channel| channel / weight))
        };
        let bounds = TileRect { min: Tile::default(), max: Tile::new(columns as i32 - 1, rows as i32 - 1) };
        Ok(Grid { bounds, colours: sums.into_iter().map(mean).collect(), step })
    }

    fn index(&self, tile: Tile) -> usize {
        (tile.y * self.bounds.width() + tile.x) as usize
    }

    fn around(&self, tile: Tile) -> impl Iterator<Item = (Tile, [f32; 3])> {
        let on_grid = tile.neighbours().into_iter().filter(|&next| self.bounds.contains(next));
        on_grid.filter_map(|next| Some((next, self.colours[self.index(next)]?)))
    }

    /// Whether a colour is a step of a gradient: between those `reach` squares to either side, of which one is no
    /// biome's. Colours within `noise` of each other are the same.
    fn is_blend(&self, tile: Tile, colour: [f32; 3], legend: &Legend, reach: i32, noise: f32) -> bool {
        let at = |tile: Tile| self.bounds.contains(tile).then(|| self.colours[self.index(tile)]).flatten();
        let is_exact = |colour: [f32; 3]| legend.iter().any(|entry| difference(colour, entry.0.map(f32::from)) < noise);
        let sides = [Tile::new(reach, 0), Tile::new(0, reach)].map(|step| at(tile - step).zip(at(tile + step)));
        sides.into_iter().flatten().any(|(before, after)| {
            let steps = [before, after].map(|it| difference(colour, it));
            steps[0].min(steps[1]) >= noise
                && steps[0] + steps[1] < 1.2 * difference(before, after)
                && !(is_exact(before) && is_exact(after))
        })
    }

    fn classify(&self, legend: &Legend) -> Result<Vec<Biome>, TerrainError> {
        let unlike = |colour: [f32; 3], entry: usize| difference(colour, legend[entry].0.map(f32::from));
        let mut frontier = BinaryHeap::new();
        let mut strays = BTreeMap::<[u8; 3], Vec<Tile>>::new();
        let painted = || self.bounds.tiles().filter_map(|tile| Some((tile, self.colours[self.index(tile)]?)));
        let roughness =
            |(tile, colour)| self.around(tile).map(|(_, next)| difference(colour, next)).fold(0.0, f32::max);
        let mut all: Vec<f32> = painted().map(roughness).collect();
        all.sort_by(f32::total_cmp);
        let noise = FLAT + 1.5 * all.get(all.len() / 4).copied().unwrap_or(0.0);
        for (tile, colour) in painted() {
            let nearest =
                (0..legend.len()).min_by(|&a, &b| unlike(colour, a).total_cmp(&unlike(colour, b))).unwrap_or(0);
            let is_flat = roughness((tile, colour)) <= noise;
            let is_blend = |reach: i32, noise: f32| self.is_blend(tile, colour, legend, reach, noise);
            let is_plain = || !is_blend(2, noise) && !is_blend(4, noise);
            match unlike(colour, nearest) {
                // A thin line or a pixel of a tiny map is never flat, but it is exact.
                ..1.0 if !is_blend(1, 1.0) && !is_blend(2, noise) => frontier.push(Reverse((0, 0, tile, nearest))),
                ..TOLERANCE if is_flat && is_plain() => frontier.push(Reverse((0, 0, tile, nearest))),
                ..CREST_TOLERANCE if !is_flat && roughness((tile, colour)) <= noise + CREST_SLOPE && is_plain() => {
                    frontier.push(Reverse((0, 0, tile, nearest)))
                }
                // These count only where nothing better can spread to.
                ..TOLERANCE => frontier.push(Reverse((u32::MAX, 0, tile, nearest))),
                _ if is_flat => strays.entry(colour.map(|channel| channel.round() as u8)).or_default().push(tile),
                _ => {}
            }
        }
        let commonest = strays.iter().max_by_key(|(_, tiles)| tiles.len());
        let stray = commonest.filter(|(_, tiles)| tiles.len() as f32 > STRAY * self.colours.len() as f32);
        let first = || painted().next().map(|(tile, colour)| (colour.map(|channel| channel as u8), tile));
        let stray =
            stray.map(|(&colour, tiles)| (colour, tiles[0])).or_else(|| first().filter(|_| frontier.is_empty()));
        if let Some(([red, green, blue], tile)) = stray {
            let Tile { x, y } = tile * self.step as i32;
            return Err(TerrainError(format!(
                "the colour #{red:02x}{green:02x}{blue:02x} at pixel {x}, {y} is not in the legend: add it, or paint over it"
            )));
        }
        let mut biomes = vec![None; self.colours.len()];
        let mut order = 0_u32;
        while let Some(Reverse((_, _, tile, entry))) = frontier.pop() {
            if biomes[self.index(tile)].is_none() {
                biomes[self.index(tile)] = Some(legend[entry].1);
                for (next, colour) in self.around(tile) {
                    order += 1;
                    frontier.push(Reverse((1 + unlike(colour, entry) as u32, order, next, entry)));
                }
            }
        }
        Ok(biomes.into_iter().map(Option::unwrap_or_default).collect())
    }

    /// A rectangle for each run of a biome, as tall as the same run goes on. The picture lies in the middle of the map.
    fn zones(&self, biomes: &[Biome]) -> Vec<Zone> {
        let (width, height) = (self.bounds.width(), self.bounds.height());
        let side = width.max(height);
        let biome = |x: i32, y: i32| {
            let tile = Tile::new(x - (side - width) / 2, y - (side - height) / 2);
            if self.bounds.contains(tile) { biomes[self.index(tile)] } else { Biome::DeepOcean }
        };
        let point =
            |x: i32, y: i32| Point::new(f64::from(x) * SIDE / f64::from(side), f64::from(y) * SIDE / f64::from(side));
        let mut zones = Vec::new();
        let mut open = BTreeMap::<(i32, i32, Biome), i32>::new();
        let columns: Vec<i32> = (0..side).collect();
        for y in 0..=side {
            let runs = columns.chunk_by(|&a, &b| biome(a, y) == biome(b, y)).filter(|_| y < side);
            let runs = runs.map(|run| (run[0], run[0] + run.len() as i32, biome(run[0], y)));
            let next = runs.map(|run| (run, open.remove(&run).unwrap_or(y))).collect();
            for ((left, right, biome), top) in std::mem::replace(&mut open, next) {
                zones.push(Zone {
                    biome,
                    polygon: vec![point(left, top), point(right, top), point(right, y), point(left, y)],
                });
            }
        }
        zones
    }
}
