//! The knowledge base: everything that a designer may change without compiling.

pub(crate) mod art;
mod biome;
mod bitmap;
mod container;
pub(crate) mod drawing;
mod favour;
mod fighter;
mod file;
mod folder;
pub(crate) mod grammar;
mod land;
pub(crate) mod mission;
mod mood;
mod motif;
mod overlay;
mod picture;
mod read_grammar;
mod room;
mod script;
mod state;
mod taxonomy;
pub(crate) mod template;
mod theme;
mod tool;
mod tune;
mod verb;

pub(crate) use biome::Biome;
pub(crate) use bitmap::{Bitmap, Channel};
pub(crate) use container::{Container, Scale, Shade, Vocabulary};
pub use favour::{Favour, FavourTask};
pub use fighter::{Attack, Defence, Fighter};
pub(crate) use land::*;
pub use land::{Decoration, Form, ShutDoor, Weather};
pub(crate) use mood::{Mood, UNDERGROUND};
pub(crate) use motif::*;
pub(crate) use overlay::*;
pub use picture::{Picture, Pixels};
pub(crate) use room::*;
pub(crate) use script::*;
pub(crate) use state::{StateChange, plain_sprite};
pub(crate) use taxonomy::*;
pub(crate) use theme::{Theme, ThemeTiles};
pub use tool::{Tool, ToolAction};
pub use tune::Music;
pub(crate) use verb::*;

use crate::base::diagnostic::{Diagnostic, ENOUGH, Mistakes};
use art::Art;
use grammar::Grammar;
use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

const DEFAULT_FILES: &[(&str, &[u8])] = &[
    ("verbs.ron", include_bytes!("../../assets/lore/verbs.ron")),
    ("fighters.ron", include_bytes!("../../assets/lore/fighters.ron")),
    ("kinds.ron", include_bytes!("../../assets/lore/kinds.ron")),
    ("containers.ron", include_bytes!("../../assets/lore/containers.ron")),
    ("moods.ron", include_bytes!("../../assets/lore/moods.ron")),
    ("furniture.ron", include_bytes!("../../assets/lore/furniture.ron")),
    ("decorations.ron", include_bytes!("../../assets/lore/decorations.ron")),
    ("furnishings.ron", include_bytes!("../../assets/lore/furnishings.ron")),
    ("motifs.ron", include_bytes!("../../assets/lore/motifs.ron")),
    ("motifs-castle.ron", include_bytes!("../../assets/lore/motifs-castle.ron")),
    ("motifs-town.ron", include_bytes!("../../assets/lore/motifs-town.ron")),
    ("motifs-outdoors.ron", include_bytes!("../../assets/lore/motifs-outdoors.ron")),
    ("overlays.ron", include_bytes!("../../assets/lore/overlays.ron")),
    ("dungeons.ron", include_bytes!("../../assets/lore/dungeons.ron")),
    ("tunes.ron", include_bytes!("../../assets/lore/tunes.ron")),
    ("favours.ron", include_bytes!("../../assets/lore/favours.ron")),
    ("barrow.ron", include_bytes!("../../assets/lore/grammars/barrow.ron")),
    ("citadel.ron", include_bytes!("../../assets/lore/grammars/citadel.ron")),
    ("warren.ron", include_bytes!("../../assets/lore/grammars/warren.ron")),
];

/// Verbs and their scripts, the taxonomy, environments and art. Clones are cheap.
///
/// [`Lore::default`] is embedded in the crate. A game's own files are layered over it.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "server", derive(bevy::ecs::resource::Resource))]
pub struct Lore(Arc<Entries>);

/// What lore holds. A later file's entry replaces an earlier one of the same name.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct Entries {
    pub(crate) verbs: BTreeMap<String, Verb>,
    pub(crate) scripts: BTreeMap<String, Vec<Script>>,
    pub(crate) fighters: BTreeMap<String, Fighter>,
    pub(crate) kinds: BTreeMap<String, Kind>,
    pub(crate) containers: BTreeMap<String, Container>,
    /// The storey of a room with this word, if it is not on the ground.
    pub(crate) storeys: BTreeMap<String, i8>,
    pub(crate) moods: BTreeMap<String, Mood>,
    pub(crate) decorations: BTreeMap<String, Decoration>,
    pub(crate) environments: BTreeMap<String, Environment>,
    /// The environment of each biome of the land.
    pub(crate) biomes: BTreeMap<Biome, String>,
    pub(crate) rooms: BTreeMap<String, RoomStyle>,
    pub(crate) motifs: BTreeMap<String, Motif>,
    pub(crate) grammars: BTreeMap<String, Grammar>,
    pub(crate) overlays: BTreeMap<String, Overlay>,
    pub(crate) tools: BTreeMap<String, Tool>,
    pub(crate) tunes: BTreeMap<String, tune::Tune>,
    pub(crate) favours: BTreeMap<String, Favour>,
    pub(crate) patterns: BTreeMap<String, mission::Pattern>,
    pub(crate) grounds: BTreeMap<String, Ground>,
    pub(crate) waters: Waters,
    /// The bytes of each PNG file, by file name.
    pub(crate) bitmaps: BTreeMap<String, Vec<u8>>,
    /// Each map and tileset of Tiled, and the rooms among them by what they stand for.
    tiled_files: Vec<(String, Arc<[u8]>)>,
    drawings: BTreeMap<String, drawing::Drawing>,
    pub(crate) art: Art,
    pub(crate) theme: Option<Arc<Theme>>,
    theme_source: (String, String),
    /// The bytes of each font for letters that the art lacks, by file name.
    pub(crate) fonts: BTreeMap<String, Arc<[u8]>>,
    /// It differs if any file does that went into it.
    pub(crate) fingerprint: u64,
    /// Each RON file's name and text, to point at an entry that is at fault.
    sources: Vec<(String, String)>,
}

#[doc(hidden)]
impl std::ops::Deref for Lore {
    type Target = Entries;
    fn deref(&self) -> &Entries {
        &self.0
    }
}

impl Default for Lore {
    fn default() -> Self {
        static DEFAULTS: LazyLock<Lore> = LazyLock::new(|| {
            let files = [DEFAULT_FILES, land::DEFAULT_FILES, art::DEFAULT_FILES].concat();
            Lore(Arc::default())
                .with_files(files)
                .unwrap_or_else(|mistakes| panic!("the embedded lore is broken:\n{mistakes}"))
        });
        DEFAULTS.clone()
    }
}

impl Lore {
    /// This lore with more files layered over it, each a name and its bytes. The name's ending
    /// says what it is: `.ron` for entries, `.art` for pixel art, `.theme` for a game's own tileset and
    /// sprites, `.png` for those or for a distribution bitmap, `.ttf`, `.otf` or `.ttc` for a font, and `.tmj`, `.tmx`,
    /// `.tsj` or `.tsx` for a room that is drawn in Tiled and its tilesets.
    pub fn with_files<'a>(&self, files: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Result<Lore, Mistakes> {
        let mut entries = Entries::clone(self);
        let mut mistakes: Vec<Diagnostic> =
            files.into_iter().filter_map(|(name, bytes)| entries.add_file(name, bytes).err()).flatten().collect();
        if mistakes.is_empty() {
            entries.load_theme(&mut mistakes);
        }
        let lore = Lore(Arc::new(entries)).with_drawings(&mut mistakes);
        if mistakes.is_empty() {
            lore.check_taxonomy(&mut mistakes);
            lore.check_containers(&mut mistakes);
            lore.check_fighters(&mut mistakes);
            lore.check_verbs(&mut mistakes);
            lore.check_land(&mut mistakes);
            lore.check_motifs(&mut mistakes);
            lore.check_grammars(&mut mistakes);
            lore.check_tools(&mut mistakes);
            lore.check_tunes(&mut mistakes);
            lore.check_favours(&mut mistakes);
            lore.check_patterns(&mut mistakes);
        }
        if mistakes.is_empty() { Ok(lore) } else { Err(Mistakes(mistakes)) }
    }

    /// This lore with the lore files in `folder` and its subfolders layered over it, in name order.
    pub fn with_folder(&self, folder: impl AsRef<std::path::Path>) -> Result<Lore, Mistakes> {
        let files = folder::read(folder.as_ref())?;
        self.with_files(files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())))
    }

    /// The files that [`Lore::with_folder`] would read, as far as they can be listed.
    #[cfg_attr(not(all(feature = "cli", feature = "ui")), allow(dead_code))]
    pub(crate) fn files_in(folder: &std::path::Path) -> Vec<std::path::PathBuf> {
        let mut paths = Vec::new();
        _ = folder::collect(folder, &mut paths);
        paths
    }

    #[cfg_attr(not(feature = "server"), allow(dead_code))]
    pub(crate) fn is_same_as(&self, other: &Lore) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    fn report(&self, mistakes: &mut Vec<Diagnostic>, entry: &str, message: String, fix: String) {
        if mistakes.len() < ENOUGH {
            mistakes.push(self.mistake(entry, message, fix));
        }
    }

    /// A mistake in the entry called `entry`, pointing at the last file that defines it.
    pub(crate) fn mistake(&self, entry: &str, message: String, fix: String) -> Diagnostic {
        let key = format!("\"{entry}\":");
        match self.sources.iter().rev().find(|(_, source)| source.contains(&key)) {
            Some((file, source)) => Diagnostic::error(file, message, fix).at_first(source, &key),
            None => Diagnostic::error("lore", message, fix),
        }
    }
}
