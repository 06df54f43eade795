//! How much of each biome lies around each tile: two box blurs each way, of all biomes at once.

use crate::lore::Biome;
use std::collections::VecDeque;

const BIOMES: usize = Biome::ALL.len();

/// How many tiles of each of [`Biome::ALL`] a window holds.
type Counts = [i32; BIOMES];

/// The rows of a square map, with each biome's share of each tile's surroundings. Beyond its edges, a map is like them.
/// Only the rows under the window are kept.
pub(super) fn blurred(
    side: usize,
    radius: usize,
    row: impl Fn(usize) -> Vec<Biome>,
) -> impl Iterator<Item = Vec<[f32; BIOMES]>> {
    let (width, reach) = (2 * radius + 1, 2 * radius);
    let padded = move |at: usize| at.saturating_sub(reach).min(side - 1);
    let across = (0..side + 2 * reach).map(move |y| {
        let row = row(padded(y));
        let counts: Vec<Counts> = (0..side + 2 * reach).map(|x| one(row[padded(x)])).collect();
        sums_along(&sums_along(&counts, width), width)
    });
    let unit = 1.0 / (width as f32).powi(4);
    let shares = move |counts: &Counts| {
        let mut shares = [0.0; BIOMES];
        for (share, &count) in shares.iter_mut().zip(counts) {
            *share = count as f32 * unit;
        }
        shares
    };
    sums_down(sums_down(across, side, width), side, width).map(move |row| row.iter().map(shares).collect())
}

#[inline]
fn one(biome: Biome) -> Counts {
    let mut counts = [0; BIOMES];
    for (count, &other) in counts.iter_mut().zip(&Biome::ALL) {
        *count = (other == biome).into();
    }
    counts
}

#[inline]
fn add(sum: &mut Counts, counts: &Counts, sign: i32) {
    for (sum, count) in sum.iter_mut().zip(counts) {
        *sum += sign * count;
    }
}

/// The sum of each run of `width` counts.
fn sums_along(row: &[Counts], width: usize) -> Vec<Counts> {
    let mut sum = [0; BIOMES];
    for counts in row[..width - 1].iter() {
        add(&mut sum, counts, 1);
    }
    let slide = |(first, last): (&Counts, &Counts)| {
        add(&mut sum, last, 1);
        let whole = sum;
        add(&mut sum, first, -1);
        whole
    };
    row.iter().zip(&row[width - 1..]).map(slide).collect()
}

/// The sum of each run of `width` rows.
fn sums_down(rows: impl Iterator<Item = Vec<Counts>>, side: usize, width: usize) -> impl Iterator<Item = Vec<Counts>> {
    let mut window = VecDeque::new();
    let mut sums = vec![[0; BIOMES]; side];
    rows.filter_map(move |row| {
        for (sum, counts) in sums.iter_mut().zip(&row) {
            add(sum, counts, 1);
        }
        window.push_back(row);
        let first = (window.len() == width).then(|| window.pop_front())??;
        let whole = sums.clone();
        for (sum, counts) in sums.iter_mut().zip(&first) {
            add(sum, counts, -1);
        }
        Some(whole)
    })
}
