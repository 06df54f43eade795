//! The formats in which a world can be written.

use super::{Outcome, input, misuse, say, write, write_with_care};
use crate::base::{file, tiled};
use crate::export::Editor;
use crate::lore::Lore;
use crate::world::GameWorld;
use std::path::Path;

#[derive(Clone, Copy)]
pub(super) enum Format {
    World,
    Json,
    Picture,
    Editor(Editor),
}

impl Format {
    pub fn of(path: &Path) -> Self {
        match input::ending(path).as_str() {
            "world" => Format::World,
            "json" => Format::Json,
            "png" => Format::Picture,
            "tmj" => Format::Editor(Editor::TiledJson),
            "tmx" => Format::Editor(Editor::TiledXml),
            "ldtk" => Format::Editor(Editor::Ldtk),
            _ => misuse(format!(
                "cannot tell the format of `{}`: end it in .world, .json, .png, .tmj, .tmx or .ldtk",
                path.display()
            )),
        }
    }

    pub fn save(self, world: &GameWorld, lore: &Lore, path: &Path) -> Outcome {
        if path.is_file() && file::read(path).is_ok_and(|old| tiled::is_world(&old)) {
            let why = "is one of Tiled's worlds, which lists maps, and not one of ours: choose another name";
            return Err(format!("error: {} {why}", path.display()));
        }
        let bytes = match self {
            Format::World => world.to_bytes(),
            Format::Json => world.to_json().into_bytes(),
            Format::Picture => {
                if let Some(warning) = world.missing_letters(lore) {
                    say(&format!("warning: {}: {warning}", path.display()));
                }
                world.picture(lore)
            }
            Format::Editor(editor) => {
                let stem = path.file_stem().and_then(|stem| stem.to_str());
                let stem = stem.ok_or(format!("error: {} needs a name in Unicode", path.display()))?;
                let (main, side_files) = editor.export(world, lore, stem).map_err(|why| format!("error: {why}"))?;
                // The user did not name these, so they are replaced only along with the file that they belong to.
                let is_rerun = path.is_file();
                for it in side_files {
                    write_with_care(&path.with_file_name(format!("{stem}{}", it.suffix)), &it.bytes, |_| is_rerun)?;
                }
                main
            }
        };
        write(path, &bytes)
    }
}
