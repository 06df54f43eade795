//! The `tasks` command.

use super::terrain::MapArgs;
use super::{Outcome, print, write};
use crate::base::chance::{mix, stream};
use crate::generate::Terrain;
use crate::generate::open::placement::{LAYOUT_FORMAT, MAX_CHOICES, MAX_FACILITIES, Mix, Regions, Task};
use clap::{Args, value_parser};
use rand::RngExt;
use serde_json::{Map, json};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub(super) struct TasksArgs {
    /// The folder to write into
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// How many tasks
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u32).range(1..))]
    count: u32,
    /// How many facilities each has: a number, or a range such as 10..60
    #[arg(long, value_name = "N", default_value = "10", value_parser = range::<MAX_FACILITIES>)]
    facilities: RangeInclusive<usize>,
    /// How many constraints each has: a number, or a range such as 30..90
    #[arg(long, value_name = "N", default_value = "30", value_parser = range::<MAX_CHOICES>)]
    constraints: RangeInclusive<usize>,
    /// How often each family of constraint is drawn
    #[arg(long, value_enum, default_value_t = Mix::Paper)]
    mix: Mix,
    /// How many generated maps the tasks take turns on
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = value_parser!(u32).range(1..=1000), conflicts_with = "terrain")]
    maps: u32,
    #[command(flatten)]
    map: MapArgs,
    /// The same seed always gives the same tasks
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Also write a layout that solves each task, into the folder `witnesses` within
    #[arg(long)]
    witnesses: bool,
    /// Replace files of the same names
    #[arg(long)]
    force: bool,
}

fn range<const MAX: usize>(text: &str) -> Result<RangeInclusive<usize>, String> {
    let (least, most) = text.split_once("..").unwrap_or((text, text));
    let ends = least.trim().parse().ok().zip(most.trim().parse().ok());
    let ends = ends.filter(|&(least, most)| 1 <= least && least <= most && most <= MAX);
    ends.map(|(least, most)| least..=most).ok_or(format!("give a number from 1 to {MAX}, or a range such as 10..60"))
}

impl TasksArgs {
    pub fn run(self) -> Outcome {
        let own = self.map.load()?;
        let mut maps = Vec::new();
        let map_count = if own.is_some() { 1 } else { self.maps };
        let mut sizes = stream(self.seed, "sizes");
        let mut seeds = stream(self.seed, "maps");
        for index in 0..self.count {
            if index < map_count {
                maps.push(Regions::new(&own.clone().unwrap_or_else(|| Terrain::generate(seeds.random()))));
            }
            let size = [&self.facilities, &self.constraints].map(|range| sizes.random_range(range.clone()));
            let [facilities, constraints] = size;
            let seed = mix(mix(self.seed) ^ u64::from(index));
            let (task, witness) = Task::invent(&maps[(index % map_count) as usize], self.mix, size, seed);
            let name = format!("{}_f{facilities}_c{constraints}_{}.json", self.mix.word(), index + 1);
            if task.constraints.len() < constraints {
                return Err(format!(
                    "error: {name}: only {} different constraints are true of its layout: ask for fewer, or for more facilities",
                    task.constraints.len()
                ));
            }
            self.save(&self.output, &name, &task.to_json())?;
            if self.witnesses {
                let positions: Map<_, _> = task.ids.into_iter().zip(witness.iter().map(|at| json!(at))).collect();
                let layout = json!({"format": LAYOUT_FORMAT, "positions": positions});
                self.save(&self.output.join("witnesses"), &name, &format!("{layout}\n"))?;
            }
            print(&self.output.join(name).display().to_string())?;
        }
        Ok(())
    }

    /// The names are ours, so a file that has one may be there without the user thinking of it.
    fn save(&self, folder: &Path, name: &str, text: &str) -> Outcome {
        std::fs::create_dir_all(folder)
            .map_err(|error| format!("error: cannot make the folder {}: {error}", folder.display()))?;
        let path = folder.join(name);
        match self.force || path.symlink_metadata().is_err() {
            true => write(&path, text.as_bytes()),
            false if path.is_file() && crate::base::file::read(&path).is_ok_and(|old| old == text.as_bytes()) => Ok(()),
            false => {
                Err(format!("error: {} exists, and differs: choose another folder, or add --force", path.display()))
            }
        }
    }
}
