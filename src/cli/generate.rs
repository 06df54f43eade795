//! The `generate` command.

use super::format::Format;
use super::input::{self, StoryArgs};
use super::settings::WorldArgs;
use super::{Outcome, is_same_file, misuse, refuse_to_overwrite, say, seeds};
use crate::generate::generate;
use crate::lore::Lore;
use crate::world::GameWorld;
use clap::Args;
use std::ops::RangeInclusive;
use std::path::PathBuf;

#[derive(Args)]
pub(super) struct GenerateArgs {
    /// The story's files, the name of one that ships (`lantern`, `cheese`, `winter`, `honey`, `vault`, `fair`, `isle`, `mine`), a mold, or a saved world to convert
    #[arg(required = true)]
    story: Vec<PathBuf>,
    /// The file to write: .world, .json, .png, .tmj or .tmx for Tiled, or .ldtk
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Try each of these seeds, both ends included, and write a contact sheet and a table of measures
    #[arg(long, value_name = "FIRST..LAST", value_parser = seeds::range, conflicts_with_all = ["seed", "keep", "language"])]
    seeds: Option<RangeInclusive<u64>>,
    #[command(flatten)]
    reading: StoryArgs,
    #[command(flatten)]
    world: WorldArgs,
}

impl GenerateArgs {
    pub fn run(self) -> Outcome {
        let Self { story: paths, output, seeds, reading, world } = &self;
        let format = Format::of(output);
        refuse_to_overwrite(
            world.sources(paths, reading).iter().map(PathBuf::as_path).chain(world.map.files()),
            output,
        )?;
        let lore = world.lore(reading)?;
        let language = world.language()?;
        if let Some(seeds) = seeds {
            if paths.iter().any(|path| input::WORLD_ENDINGS.contains(&&*input::ending(path))) {
                misuse("a saved world has one seed: give its story with --seeds".to_owned());
            }
            let mold = reading.mold(paths, &lore)?;
            return seeds::compare(&mold, &lore, &world.settings(mold.story())?, seeds.clone(), output);
        }
        let made = match world.revised(paths, reading, &lore).transpose()? {
            Some(revision) if !revision.is_kept && world.keep.as_ref().is_some_and(|old| is_same_file(old, output)) => {
                return Err(format!(
                    "error: {} would be lost: choose another name for the new world",
                    output.display()
                ));
            }
            Some(revision) => revision.world,
            None => self.afresh(&lore)?,
        };
        format.save(&if language.is_original() { made } else { made.translated(&language) }, &lore, output)?;
        say(&format!("wrote {}", output.display()));
        Ok(())
    }

    fn afresh(&self, lore: &Lore) -> Outcome<GameWorld> {
        let Self { story: paths, reading, world, .. } = self;
        let world = world.stored(paths, reading, lore).unwrap_or_else(|| {
            let story = reading.load(paths, lore)?;
            generate(&story, lore, &world.settings(&story)?).map_err(|error| format!("error: {error}"))
        })?;
        for sentence in world.broken_constraints() {
            say(&format!("warning: the pins break this: {sentence}"));
        }
        Ok(world)
    }
}
