//! Laying one file over the lore, by what its name's ending says that it is.

use super::grammar::Grammar;
use super::mission::Pattern;
use super::tune::Tune;
use super::{
    Biome, Container, Decoration, Entries, Environment, Favour, Fighter, Ground, Kind, Mood, Motif, Overlay, RoomStyle,
    Script, Theme, Tool, Verb, Waters, theme,
};
use crate::base::diagnostic::Diagnostic;
use crate::base::text;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use std::collections::BTreeMap;
use std::sync::Arc;

const FORMAT: u32 = 1;
/// In each section. Decorations are numbered with two bytes.
pub(super) const MAX_ENTRIES: usize = 10_000;
pub(super) const ENDINGS: [&str; 11] = ["ron", "art", "theme", "png", "ttf", "otf", "ttc", "tmj", "tmx", "tsj", "tsx"];
pub(super) const ENDINGS_HINT: &str =
    "lore files end in .ron, .art, .theme, .png, .ttf or .otf, or are maps and tilesets of Tiled";

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct LoreFile {
    format: u32,
    fighters: BTreeMap<String, Fighter>,
    verbs: BTreeMap<String, Verb>,
    scripts: BTreeMap<String, Vec<Script>>,
    kinds: BTreeMap<String, Kind>,
    containers: BTreeMap<String, Container>,
    storeys: BTreeMap<String, i8>,
    moods: BTreeMap<String, Mood>,
    decorations: BTreeMap<String, Decoration>,
    environments: BTreeMap<String, Environment>,
    biomes: BTreeMap<Biome, String>,
    rooms: BTreeMap<String, RoomStyle>,
    motifs: BTreeMap<String, Motif>,
    grammars: BTreeMap<String, Grammar>,
    overlays: BTreeMap<String, Overlay>,
    tools: BTreeMap<String, Tool>,
    tunes: BTreeMap<String, Tune>,
    favours: BTreeMap<String, Favour>,
    patterns: BTreeMap<String, Pattern>,
    grounds: BTreeMap<String, Ground>,
    waters: Option<Waters>,
}

impl Entries {
    pub(super) fn add_file(&mut self, name: &str, bytes: &[u8]) -> Result<(), Vec<Diagnostic>> {
        let words = bytes.chunks(8).map(|chunk| chunk.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)));
        self.fingerprint = words.fold(self.fingerprint, |sum, word| crate::base::chance::mix(sum ^ word));
        let decode = || text::decode(name, bytes).map_err(|mistake| vec![mistake]);
        let file_name = name.rsplit(['/', '\\']).next().unwrap_or(name);
        let file_name = text::composed(file_name);
        match name.rsplit('.').next().unwrap_or_default().to_ascii_lowercase().as_str() {
            "ron" => self.add_entries(name, decode()?).map_err(|mistake| vec![*mistake]),
            "art" => self.art.add_source(name, &decode()?),
            "theme" => {
                let source = decode()?;
                let theme =
                    read_ron(name, &source, ("theme", theme::FORMAT), "docs/reference/themes.md", |it: &Theme| {
                        it.format
                    });
                self.theme = Some(Arc::new(theme.map_err(|mistake| vec![*mistake])?));
                self.theme_source = (name.to_owned(), source);
                Ok(())
            }
            "png" => {
                self.bitmaps.insert(file_name, bytes.to_vec());
                Ok(())
            }
            "tmj" | "tmx" | "tsj" | "tsx" => {
                self.tiled_files.push((name.to_owned(), bytes.into()));
                Ok(())
            }
            "ttf" | "otf" | "ttc" => {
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

    pub(super) fn add_entries(&mut self, name: &str, source: String) -> Result<(), Box<Diagnostic>> {
        let file = read_ron(name, &source, ("lore", FORMAT), "docs/reference/lore.md", |it: &LoreFile| it.format)?;
        self.verbs.extend(file.verbs);
        self.scripts.extend(file.scripts);
        self.fighters.extend(file.fighters);
        self.kinds.extend(file.kinds);
        self.containers.extend(file.containers);
        self.storeys.extend(file.storeys);
        self.moods.extend(file.moods);
        self.decorations.extend(file.decorations);
        self.environments.extend(file.environments);
        self.biomes.extend(file.biomes);
        self.rooms.extend(file.rooms);
        self.motifs.extend(file.motifs);
        self.grammars.extend(file.grammars);
        self.overlays.extend(file.overlays);
        self.tools.extend(file.tools);
        self.tunes.extend(file.tunes);
        self.favours.extend(file.favours);
        self.patterns.extend(file.patterns);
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
    fn counts(&self) -> [(&'static str, usize); 16] {
        [
            ("verbs", self.verbs.len()),
            ("scripts", self.scripts.len()),
            ("fighters", self.fighters.len()),
            ("kinds", self.kinds.len()),
            ("containers", self.containers.len()),
            ("storeys", self.storeys.len()),
            ("moods", self.moods.len()),
            ("decorations", self.decorations.len()),
            ("rooms", self.rooms.len()),
            ("motifs", self.motifs.len()),
            ("grammars", self.grammars.len()),
            ("overlays", self.overlays.len()),
            ("tools", self.tools.len()),
            ("tunes", self.tunes.len()),
            ("favours", self.favours.len()),
            ("patterns", self.patterns.len()),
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
