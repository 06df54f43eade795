//! Terrains and placement tasks.

use super::{accepted, one_in, reopen, sample_story, small_world};
use crate::base::progress::Progress;
use crate::base::text;
use crate::generate::open::placement::{Regions, Solver, Task};
use crate::generate::{Settings, Terrain, generate};
use crate::lore::art::Pixmap;
use crate::lore::{Biome, Lore};
use crate::world::Layout;

/// PlotMap's JSON: a terrain, a task, or a layout for the sample task.
pub(super) fn task(bytes: &[u8]) {
    if let Some(terrain) = accepted(Terrain::from_json(bytes)) {
        settle(terrain, bytes);
    }
    let sample = Task::from_json(include_bytes!("../../tests/samples/format-1-task.json")).expect("the sample opens");
    let from = accepted(sample.positions(bytes));
    let Some(task) = from.as_ref().map(|_| sample).or_else(|| accepted(Task::from_json(bytes))) else { return };
    if let Some(seed) = one_in(8, bytes) {
        let regions = Regions::new(&task.terrain);
        let progress = Progress::default();
        let from = from.unwrap_or_default();
        let problem = task.problem(&regions, &[]);
        let solver = [Solver::MinConflicts, Solver::CmaEs][seed as usize % 2];
        let solution = solver.run(&problem, &from, seed, 0.002, None, &progress).expect("nothing cancels it");
        assert!(problem.rounded(solution, &from).positions.iter().all(|at| at.is_on_map()));
    }
}

pub(super) fn legend(bytes: &[u8]) {
    let Some(legend) = accepted(text::decode("legend", bytes)) else { return };
    accepted(Terrain::from_png(&Pixmap::new(1, 1).to_png(), Some(&legend)));
}

/// A PNG, whose checksums the `png` crate skips when it is fuzzed. Other bytes are a width, and then the pixels
/// of a picture in nearly the legend's colours.
pub(super) fn painting(bytes: &[u8]) {
    let png = match bytes {
        [width @ 1..=64, pixels @ ..] => {
            let colour = |byte: u8| Biome::ALL[usize::from(byte) % Biome::ALL.len()].colour().map(|it| it ^ byte >> 4);
            let (width, height) = (u32::from(*width), pixels.len() as u32 / u32::from(*width));
            let rgba = pixels.iter().flat_map(|&byte| colour(byte).into_iter().chain([!(byte / 255 * 255)]));
            Pixmap { width, height, rgba: rgba.take((4 * width * height) as usize).collect() }.to_png()
        }
        _ => bytes.to_vec(),
    };
    accepted(crate::lore::Bitmap::decode(&png));
    if let Some(terrain) = accepted(Terrain::from_png(&png, None)) {
        settle(terrain, bytes);
    }
}

fn settle(terrain: Terrain, bytes: &[u8]) {
    terrain.chart(16);
    if one_in(8, bytes).is_some() {
        Terrain::from_json(terrain.to_json().as_bytes()).expect("a written terrain opens");
    }
    let lore = Lore::default();
    if let Some((seed, story)) = one_in(256, bytes).and_then(|seed| Some((seed, sample_story(&lore)?))) {
        let settings = Settings { layout: Layout::Open, terrain: Some(terrain), ..small_world(seed) };
        reopen(generate(&story, &lore, &settings));
    }
}
