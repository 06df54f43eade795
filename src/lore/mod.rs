//! The knowledge base: everything that a designer may change without compiling.

mod bitmap;
mod fighter;
mod folder;
mod grammars;
mod land;
mod motif;
mod overlay;
mod room;
mod script;
mod taxonomy;
pub(crate) mod template;
mod theme;
mod verb;

pub(crate) use bitmap::{Bitmap, Channel};
#[cfg(feature = "game")]
pub(crate) use fighter::Attack;
pub(crate) use fighter::Fighter;
pub(crate) use land::*;
pub(crate) use motif::*;
pub(crate) use overlay::*;
pub(crate) use room::*;
pub(crate) use script::*;
pub(crate) use taxonomy::*;
pub(crate) use theme::Theme;
#[cfg(feature = "plugin")]
pub(crate) use theme::ThemeTiles;
pub(crate) use verb::*;

use crate::art::{self, Art};
use crate::diagnostic::ENOUGH;
use crate::grammar::Grammar;
use crate::terrain::Biome;
use crate::{Diagnostic, Mistakes, text};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

const FORMAT: u32 = 1;
/// In each section. Decorations are numbered with two bytes.
const MAX_ENTRIES: usize = 10_000;
const ENDINGS: [&str; 6] = ["ron", "art", "theme", "png", "ttf", "otf"];
const ENDINGS_HINT: &str = "lore files end in .ron, .art, .theme, .png, .ttf or .otf";

const DEFAULT_FILES: &[(&str, &[u8])] = &[
    ("verbs.ron", include_bytes!("../../assets/lore/verbs.ron")),
    ("fighters.ron", include_bytes!("../../assets/lore/fighters.ron")),
    ("kinds.ron", include_bytes!("../../assets/lore/kinds.ron")),
    ("furniture.ron", include_bytes!("../../assets/lore/furniture.ron")),
    ("decorations.ron", include_bytes!("../../assets/lore/decorations.ron")),
    ("furnishings.ron", include_bytes!("../../assets/lore/furnishings.ron")),
    ("motifs.ron", include_bytes!("../../assets/lore/motifs.ron")),
    ("motifs-castle.ron", include_bytes!("../../assets/lore/motifs-castle.ron")),
    ("motifs-town.ron", include_bytes!("../../assets/lore/motifs-town.ron")),
    ("motifs-outdoors.ron", include_bytes!("../../assets/lore/motifs-outdoors.ron")),
    ("overlays.ron", include_bytes!("../../assets/lore/overlays.ron")),
    ("barrow.ron", include_bytes!("../../assets/lore/grammars/barrow.ron")),
    ("citadel.ron", include_bytes!("../../assets/lore/grammars/citadel.ron")),
    ("warren.ron", include_bytes!("../../assets/lore/grammars/warren.ron")),
];

/// Verbs and their scripts, the taxonomy, environments and art. Clones are cheap.
///
/// [`Lore::default`] is embedded in the crate. A game's own files are layered over it.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "plugin", derive(bevy::ecs::resource::Resource))]
pub struct Lore(Arc<Entries>);

/// What lore holds. A later file's entry replaces an earlier one of the same name.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct Entries {
    pub(crate) verbs: BTreeMap<String, Verb>,
    pub(crate) scripts: BTreeMap<String, Vec<Script>>,
    pub(crate) fighters: BTreeMap<String, Fighter>,
    pub(crate) kinds: BTreeMap<String, Kind>,
    pub(crate) decorations: BTreeMap<String, Decoration>,
    pub(crate) environments: BTreeMap<String, Environment>,
    /// The environment of each biome of the land.
    pub(crate) biomes: BTreeMap<Biome, String>,
    pub(crate) rooms: BTreeMap<String, RoomStyle>,
    pub(crate) motifs: BTreeMap<String, Motif>,
    pub(crate) grammars: BTreeMap<String, Grammar>,
    pub(crate) overlays: BTreeMap<String, Overlay>,
    pub(crate) grounds: BTreeMap<String, Ground>,
    pub(crate) waters: Waters,
    /// The bytes of each PNG file, by file name.
    pub(crate) bitmaps: BTreeMap<String, Vec<u8>>,
    pub(crate) art: Art,
    pub(crate) theme: Option<Arc<Theme>>,
    theme_source: (String, String),
    /// The bytes of each font for letters that the art lacks, by file name.
    pub(crate) fonts: BTreeMap<String, Arc<[u8]>>,
    /// Each RON file's name and text, to point at an entry that is at fault.
    sources: Vec<(String, String)>,
}

impl std::ops::Deref for Lore {
    type Target = Entries;
    fn deref(&self) -> &Entries {
        &self.0
    }
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct LoreFile {
    format: u32,
    fighters: BTreeMap<String, Fighter>,
    verbs: BTreeMap<String, Verb>,
    scripts: BTreeMap<String, Vec<Script>>,
    kinds: BTreeMap<String, Kind>,
    decorations: BTreeMap<String, Decoration>,
    environments: BTreeMap<String, Environment>,
    biomes: BTreeMap<Biome, String>,
    rooms: BTreeMap<String, RoomStyle>,
    motifs: BTreeMap<String, Motif>,
    grammars: BTreeMap<String, Grammar>,
    overlays: BTreeMap<String, Overlay>,
    grounds: BTreeMap<String, Ground>,
    waters: Option<Waters>,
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
    /// sprites, `.png` for those or for a distribution bitmap, and `.ttf` or `.otf` for a font.
    pub fn with_files<'a>(&self, files: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Result<Lore, Mistakes> {
        let mut entries = Entries::clone(self);
        let mut mistakes: Vec<Diagnostic> =
            files.into_iter().filter_map(|(name, bytes)| entries.add_file(name, bytes).err()).flatten().collect();
        if mistakes.is_empty() {
            entries.load_theme(&mut mistakes);
        }
        let lore = Lore(Arc::new(entries));
        if mistakes.is_empty() {
            lore.check_taxonomy(&mut mistakes);
            lore.check_fighters(&mut mistakes);
            lore.check_verbs(&mut mistakes);
            lore.check_land(&mut mistakes);
            lore.check_motifs(&mut mistakes);
            lore.check_grammars(&mut mistakes);
        }
        if mistakes.is_empty() { Ok(lore) } else { Err(Mistakes(mistakes)) }
    }

    /// This lore with the lore files in `folder` and its subfolders layered over it, in name order.
    pub fn with_folder(&self, folder: impl AsRef<std::path::Path>) -> Result<Lore, Mistakes> {
        let files = folder::read(folder.as_ref())?;
        self.with_files(files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())))
    }

    /// The files that [`Lore::with_folder`] would read, as far as they can be listed.
    pub(crate) fn files_in(folder: &std::path::Path) -> Vec<std::path::PathBuf> {
        let mut paths = Vec::new();
        _ = folder::collect(folder, &mut paths);
        paths
    }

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

impl Entries {
    fn add_file(&mut self, name: &str, bytes: &[u8]) -> Result<(), Vec<Diagnostic>> {
        let decode = || text::decode(name, bytes).map_err(|mistake| vec![mistake]);
        let file_name = name.rsplit(['/', '\\']).next().unwrap_or(name);
        let file_name = text::composed(file_name);
        match name.rsplit('.').next().unwrap_or_default().to_ascii_lowercase().as_str() {
            "ron" => self.add_entries(name, decode()?).map_err(|mistake| vec![*mistake]),
            "art" => self.art.add_source(name, &decode()?),
            "theme" => {
                let source = decode()?;
                let theme = read_ron(name, &source, ("theme", theme::FORMAT), "docs/themes.md", |it: &Theme| it.format);
                self.theme = Some(Arc::new(theme.map_err(|mistake| vec![*mistake])?));
                self.theme_source = (name.to_owned(), source);
                Ok(())
            }
            "png" => {
                self.bitmaps.insert(file_name, bytes.to_vec());
                Ok(())
            }
            "ttf" | "otf" => {
                #[cfg(feature = "ui")]
                skrifa::FontRef::from_index(bytes, 0).map_err(|error| {
                    vec![Diagnostic::error(name, format!("this font cannot be read: {error}"), "copy it again")]
                })?;
                self.fonts.insert(file_name, bytes.into());
                Ok(())
            }
            _ => Err(vec![Diagnostic::error(name, "this is not a lore file", ENDINGS_HINT)]),
        }
    }

    fn add_entries(&mut self, name: &str, source: String) -> Result<(), Box<Diagnostic>> {
        let file = read_ron(name, &source, ("lore", FORMAT), "docs/lore.md", |it: &LoreFile| it.format)?;
        self.verbs.extend(file.verbs);
        self.scripts.extend(file.scripts);
        self.fighters.extend(file.fighters);
        self.kinds.extend(file.kinds);
        self.decorations.extend(file.decorations);
        self.environments.extend(file.environments);
        self.biomes.extend(file.biomes);
        self.rooms.extend(file.rooms);
        self.motifs.extend(file.motifs);
        self.grammars.extend(file.grammars);
        self.overlays.extend(file.overlays);
        self.grounds.extend(file.grounds);
        if let Some(waters) = file.waters {
            self.waters = waters;
        }
        self.sources.push((name.to_owned(), source));
        match self.counts().into_iter().find(|&(_, count)| count > MAX_ENTRIES) {
            Some((section, count)) => {
                let message = format!("with this file, `{section}` has {count} entries");
                Err(Diagnostic::error(name, message, format!("keep to {MAX_ENTRIES}")).into())
            }
            None => Ok(()),
        }
    }

    /// Grounds and environments have lower limits, which are checked with the land.
    fn counts(&self) -> [(&'static str, usize); 9] {
        [
            ("verbs", self.verbs.len()),
            ("scripts", self.scripts.len()),
            ("fighters", self.fighters.len()),
            ("kinds", self.kinds.len()),
            ("decorations", self.decorations.len()),
            ("rooms", self.rooms.len()),
            ("motifs", self.motifs.len()),
            ("grammars", self.grammars.len()),
            ("overlays", self.overlays.len()),
        ]
    }
}

/// A file of a newer format is refused as that, whatever else is wrong with it. `page` describes its fields.
fn read_ron<T: DeserializeOwned>(
    name: &str,
    source: &str,
    (what, newest): (&str, u32),
    page: &str,
    format_of: fn(&T) -> u32,
) -> Result<T, Box<Diagnostic>> {
    #[derive(Deserialize)]
    struct Header {
        #[serde(default)]
        format: u32,
    }
    let reader = ron::Options::default().with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME);
    let parsed = reader.from_str(source).or_else(|error| match text::straightened(source) {
        Some(straight) => reader.from_str(&straight),
        None => Err(error),
    });
    let format = parsed.as_ref().map_or_else(|_| reader.from_str(source).map_or(0, |it: Header| it.format), format_of);
    if format > newest {
        let message = format!("this {what} has format {format}, and this release reads up to {newest}");
        return Err(Diagnostic::error(name, message, "update bevy_storyworld").at_first(source, "format").into());
    }
    parsed.map_err(|error| {
        let line = error.span.end.line;
        let message = match error.code {
            ron::Error::ExceededRecursionLimit => "brackets are nested too deep".to_owned(),
            other => other.to_string(),
        };
        Diagnostic::error(name, message, format!("see {page} for the fields of each entry"))
            .on_line(line, source.lines().nth(line.saturating_sub(1)).unwrap_or_default())
            .into()
    })
}
