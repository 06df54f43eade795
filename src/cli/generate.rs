//! The `generate` command.

use super::input::{self, StoryArgs};
use super::settings::WorldArgs;
use super::{Outcome, misuse, say, seeds, spare, write, write_with_care};
use crate::export::Editor;
use crate::{GameWorld, Lore, generate};
use clap::Args;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub(super) struct GenerateArgs {
    /// The story's files, the name of one that ships (`lantern`, `cheese`, `winter`, `honey`, `vault`, `fair`, `isle`), a mold, or a saved world to convert
    #[arg(required = true)]
    story: Vec<PathBuf>,
    /// The file to write: .world, .json, .png, .tmj for Tiled, or .ldtk
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Try each of these seeds, both ends included, and write a contact sheet and a table of measures
    #[arg(long, value_name = "FIRST..LAST", value_parser = seeds::range, conflicts_with = "seed")]
    seeds: Option<RangeInclusive<u64>>,
    #[command(flatten)]
    reading: StoryArgs,
    #[command(flatten)]
    world: WorldArgs,
}

#[derive(Clone, Copy)]
pub(super) enum Format {
    World,
    Json,
    Picture,
    Editor(Editor),
}

impl GenerateArgs {
    pub fn run(self) -> Outcome {
        let Self { story: paths, output, seeds, reading, world } = &self;
        let format = Format::of(output);
        spare(paths.iter().map(PathBuf::as_path).chain(world.map.files()), output)?;
        let lore = world.lore(reading)?;
        if let Some(seeds) = seeds {
            if paths.iter().any(|path| ["world", "json"].contains(&&*input::ending(path))) {
                misuse("a saved world has one seed: give its story with --seeds".to_owned());
            }
            let mold = reading.mold(paths, &lore)?;
            return seeds::compare(&mold, &lore, &world.settings(mold.story())?, seeds.clone(), output);
        }
        let world = world.stored(paths, reading, &lore).unwrap_or_else(|| {
            let story = reading.load(paths, &lore)?;
            generate(&story, &lore, &world.settings(&story)?).map_err(|error| format!("error: {error}"))
        })?;
        world.broken_constraints().for_each(|sentence| say(&format!("warning: the pins break this: {sentence}")));
        format.save(&world, &lore, output)?;
        say(&format!("wrote {}", output.display()));
        Ok(())
    }
}

impl Format {
    pub fn of(path: &Path) -> Self {
        match input::ending(path).as_str() {
            "world" => Format::World,
            "json" => Format::Json,
            "png" => Format::Picture,
            "tmj" => Format::Editor(Editor::Tiled),
            "ldtk" => Format::Editor(Editor::Ldtk),
            _ => misuse(format!(
                "cannot tell the format of `{}`: end it in .world, .json, .png, .tmj or .ldtk",
                path.display()
            )),
        }
    }

    pub fn save(self, world: &GameWorld, lore: &Lore, path: &Path) -> Outcome {
        let bytes = match self {
            Format::World => world.to_bytes(),
            Format::Json => world.to_json().into_bytes(),
            Format::Picture => world.picture(lore),
            Format::Editor(editor) => {
                let stem = path.file_stem().and_then(|stem| stem.to_str());
                let stem = stem.ok_or(format!("error: {} needs a name in Unicode", path.display()))?;
                let (main, companions) = editor.export(world, lore, stem).map_err(|why| format!("error: {why}"))?;
                // The user did not name these, so they are replaced only along with the file that they belong to.
                let is_rerun = path.is_file();
                for it in companions {
                    write_with_care(&path.with_file_name(format!("{stem}{}", it.suffix)), &it.bytes, |_| is_rerun)?;
                }
                main
            }
        };
        write(path, &bytes)
    }
}
