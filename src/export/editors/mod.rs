//! A world for level editors: tiles from an atlas, collision, and objects with their story properties.

mod atlas;
mod ldtk;
mod level;
mod objects;
#[cfg(feature = "cli")]
pub(crate) mod palette;
mod read_back;
mod tiled;
mod tmx;

use crate::lore::Lore;
use crate::world::GameWorld;
use atlas::Atlas;
use level::Level;

/// In all of a world's maps. An LDtk file takes about 60 bytes for each.
const MAX_TILES: i64 = 1 << 21;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Editor {
    TiledJson,
    TiledXml,
    Ldtk,
}

/// A file that lies beside the main one, and is named by what follows their common stem.
pub(crate) struct SideFile {
    pub suffix: String,
    pub bytes: Vec<u8>,
}

/// One file of a world that has been exported for a map editor, as by [`GameWorld::to_tiled`].
///
/// The files of one export refer to each other by name, so write them all to one folder.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExportedFile {
    /// The name of the file, with its extension.
    pub name: String,
    /// The contents of the file.
    pub bytes: Vec<u8>,
}

/// The reason why a world cannot be exported for a map editor.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum ExportError {
    #[error("the world has {tiles} tiles, and an editor's file may have {MAX_TILES}: lower --size")]
    #[non_exhaustive]
    TooLarge { tiles: i64 },
}

impl GameWorld {
    /// Exports the world for the map editor Tiled, in its JSON format. Nothing is written to disk.
    ///
    /// The first file is the land, and is called `{stem}.tmj`. The others are the maps of the world's insides, and the
    /// tiles that the maps use. [`from_tiled`](Self::from_tiled) reads them back after they have been edited.
    ///
    /// ```
    /// # use bevy_storyworld::{GameWorld, Lore};
    /// fn export(world: &GameWorld, lore: &Lore) -> Result<(), Box<dyn std::error::Error>> {
    ///     for file in world.to_tiled(lore, "island")? {
    ///         std::fs::write(std::path::Path::new("maps").join(&file.name), &file.bytes)?;
    ///     }
    ///     Ok(())
    /// }
    /// ```
    pub fn to_tiled(&self, lore: &Lore, stem: &str) -> Result<Vec<ExportedFile>, ExportError> {
        Editor::TiledJson.files(self, lore, stem)
    }

    /// Exports the world as [`to_tiled`](Self::to_tiled) does, but in Tiled's XML format, which is what
    /// `bevy_ecs_tiled` loads. The first file is called `{stem}.tmx`.
    pub fn to_tmx(&self, lore: &Lore, stem: &str) -> Result<Vec<ExportedFile>, ExportError> {
        Editor::TiledXml.files(self, lore, stem)
    }

    /// Exports the world for the map editor LDtk. The first file is the project, and is called `{stem}.ldtk`. The
    /// others hold its tiles.
    pub fn to_ldtk(&self, lore: &Lore, stem: &str) -> Result<Vec<ExportedFile>, ExportError> {
        Editor::Ldtk.files(self, lore, stem)
    }
}

impl Editor {
    fn ending(self) -> &'static str {
        match self {
            Editor::TiledJson => ".tmj",
            Editor::TiledXml => ".tmx",
            Editor::Ldtk => ".ldtk",
        }
    }

    fn files(self, world: &GameWorld, lore: &Lore, stem: &str) -> Result<Vec<ExportedFile>, ExportError> {
        let (bytes, side_files) = self.export(world, lore, stem)?;
        let all = [SideFile { suffix: self.ending().to_owned(), bytes }].into_iter().chain(side_files);
        Ok(all.map(|SideFile { suffix, bytes }| ExportedFile { name: format!("{stem}{suffix}"), bytes }).collect())
    }

    /// The main file, and those beside it. `stem` is the main file's name without its ending.
    pub fn export(self, world: &GameWorld, lore: &Lore, stem: &str) -> Result<(Vec<u8>, Vec<SideFile>), ExportError> {
        let tiles: i64 = world.maps.iter().map(|map| i64::from(map.width) * i64::from(map.height)).sum();
        if tiles > MAX_TILES {
            return Err(ExportError::TooLarge { tiles });
        }
        let mut atlas = Atlas::new(lore.tile_size());
        let levels: Vec<Level> = (0..world.maps.len()).map(|map| Level::new(world, map, lore, &mut atlas)).collect();
        let (main, mut side_files) = match self {
            Editor::TiledJson | Editor::TiledXml => tiled::files(world, &levels, &atlas, stem, self),
            Editor::Ldtk => (ldtk::project(world, &levels, &atlas, stem), Vec::new()),
        };
        let image = |page| SideFile { suffix: Atlas::suffix(page), bytes: atlas.image(page).to_png() };
        side_files.extend((0..atlas.pages.len()).map(image));
        Ok((main, side_files))
    }
}
