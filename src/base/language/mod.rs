//! Translations, from gettext's PO files.

#[cfg(feature = "cli")]
pub(crate) mod catalogue;
mod plural;
mod po;

use super::diagnostic::{Diagnostic, ENOUGH, Mistakes};
#[cfg(feature = "server")]
use bevy::ecs::reflect::ReflectComponent;
use std::collections::BTreeMap;
use std::sync::Arc;

/// The context of all that is not a story's own.
pub(crate) const GAME: &str = "game";

/// A translation of a story and of the game around it. Put it on a world's entity to play that world in the language.
/// Clones are cheap.
///
/// The command `storyworld strings` writes the PO file that a translator fills in. Any text that the file does not
/// translate stays as it was written, and `Language::default()` translates nothing.
///
/// ```
/// # use bevy_storyworld::Language;
/// let file = "msgid \"Journal\"\nmsgstr \"Tagebuch\"";
/// let german = Language::from_po("de.po", file.as_bytes())?;
/// assert_eq!([german.get("Journal"), german.get("Map")], ["Tagebuch", "Map"]);
/// # Ok::<(), bevy_storyworld::Mistakes>(())
/// ```
#[derive(Clone, Debug, Default)]
#[cfg_attr(
    feature = "server",
    derive(bevy::ecs::component::Component, bevy::reflect::Reflect),
    reflect(opaque),
    reflect(Component)
)]
pub struct Language(Option<Arc<Translations>>);

#[derive(Debug, PartialEq)]
struct Translations {
    by_original: BTreeMap<String, Vec<po::Entry>>,
    plural_formula: String,
    warnings: Vec<Diagnostic>,
}

impl PartialEq for Language {
    fn eq(&self, other: &Self) -> bool {
        self.0.as_ref().zip(other.0.as_ref()).is_some_and(|(one, other)| Arc::ptr_eq(one, other)) || self.0 == other.0
    }
}

/// Those between braces, and the names of keys between angle brackets.
fn blanks(text: &str) -> impl Iterator<Item = &str> {
    let blank = |(start, opening): (usize, &str)| {
        let end = start + text[start..].find(if opening == "{" { '}' } else { '>' })?;
        Some(&text[start..=end]).filter(|blank| !blank.contains(' '))
    };
    text.match_indices(['{', '<']).take(ENOUGH).filter_map(blank)
}

fn stray_blank(file: &str, entry: &po::Entry) -> Option<Diagnostic> {
    let is_known = |blank: &&str| entry.plural.iter().chain([&entry.original]).any(|text| text.contains(blank));
    let stray = entry.translations.iter().flat_map(|text| blanks(text)).find(|blank| !is_known(blank))?;
    let fix = "copy each blank in braces and each key in angle brackets as it is";
    let warning =
        Diagnostic::error(file, format!("the translation has `{stray}`, which the original has not"), fix).warning();
    Some(warning.on_line(entry.line, &format!("msgid {:?}", entry.original)))
}

impl Language {
    /// Reads a translation from the bytes of a gettext PO file. Error messages call the file `name`. Entries that are
    /// marked `fuzzy` are left out.
    pub fn from_po(name: &str, bytes: &[u8]) -> Result<Self, Mistakes> {
        let entries = po::read(name, bytes)?;
        if entries.is_empty() {
            return Err(
                Diagnostic::error(name, "this file has no entries", "write one with `storyworld strings`").into()
            );
        }
        let header = entries.iter().find(|entry| entry.is_header()).and_then(|header| header.translations.first());
        let formula = header.and_then(|header| plural::setting(header, "plural")).unwrap_or(plural::ENGLISH).to_owned();
        if plural::form(&formula, 1).is_none() {
            let message = format!("its formula for plurals cannot be read: `{formula}`");
            return Err(Diagnostic::error(
                name,
                message,
                "copy `Plural-Forms` for your language from gettext's manual",
            )
            .into());
        }
        let mut by_original: BTreeMap<String, Vec<po::Entry>> = BTreeMap::new();
        let mut warnings = Vec::new();
        for entry in
            entries.into_iter().filter(|it| it.is_translated() && !(it.is_header() || it.is_fuzzy() || it.is_obsolete))
        {
            warnings.extend(stray_blank(name, &entry));
            by_original.entry(entry.original.clone()).or_default().push(entry);
        }
        Ok(Self(Some(Arc::new(Translations { by_original, plural_formula: formula, warnings }))))
    }

    /// The warnings from reading the file, such as one for a translation that has a blank which its original lacks.
    pub fn warnings(&self) -> &[Diagnostic] {
        self.0.as_ref().map_or(&[], |it| &it.warnings)
    }

    fn entries(&self, text: &str) -> &[po::Entry] {
        self.0.as_ref().and_then(|it| it.by_original.get(text)).map_or(&[], Vec::as_slice)
    }

    fn of_the_game(&self, text: &str) -> Option<&po::Entry> {
        self.entries(text).iter().find(|entry| entry.context.as_deref().is_none_or(|context| context == GAME))
    }

    /// Translates one of your game's own texts, or returns it unchanged if the file has no translation for it.
    ///
    /// The entry must have no context, or the context `game`. You do not need this for the story's texts, which the
    /// plugin gives you already translated.
    pub fn get<'a>(&'a self, text: &'a str) -> &'a str {
        self.of_the_game(text).map(|entry| entry.translations[0].as_str()).filter(|it| !it.is_empty()).unwrap_or(text)
    }

    /// Translates a text as [`get`](Self::get) does, and then fills each blank in braces with the value of that name. A
    /// blank that has no value stays as it is.
    ///
    /// ```
    /// # use bevy_storyworld::Language;
    /// let line = Language::default().fill("Welcome to {place}!", &[("place", "Brookend")]);
    /// assert_eq!(line, "Welcome to Brookend!");
    /// ```
    pub fn fill(&self, text: &str, blanks: &[(&str, &str)]) -> String {
        let mut pieces = self.get(text).split('{');
        let first = pieces.next().unwrap_or_default().to_owned();
        pieces.fold(first, |filled, piece| {
            let value = |(name, rest)| Some((blanks.iter().find(|(known, _)| *known == name)?.1, rest));
            let (value, rest) = piece.split_once('}').and_then(value).unwrap_or(("{", piece));
            filled + value + rest
        })
    }

    /// Translates a text that has a number in it. It picks the plural form that the language uses for `count`, and puts
    /// the number in place of `{count}`.
    ///
    /// `one` and `many` are the untranslated singular and plural, as in `count("{count} gem", "{count} gems", 3)`.
    pub fn count(&self, one: &str, many: &str, count: u32) -> String {
        let form = self.0.as_ref().and_then(|it| plural::form(&it.plural_formula, count));
        let translated = self.of_the_game(one).zip(form).and_then(|(entry, form)| entry.translations.get(form));
        let text =
            translated.map(String::as_str).filter(|it| !it.is_empty()).unwrap_or(if count == 1 { one } else { many });
        text.replace("{count}", &count.to_string())
    }

    /// A story's text. Its scene may have been renamed since, so any context will do if its own has none.
    pub(crate) fn in_context<'a>(&'a self, context: &str, text: &'a str) -> &'a str {
        let mut entries = self.entries(text).iter().filter(|entry| entry.plural.is_none());
        let own = entries.clone().find(|entry| entry.context.as_deref() == Some(context));
        own.or_else(|| entries.next()).map_or(text, |entry| &entry.translations[0])
    }

    #[cfg_attr(not(any(feature = "cli", feature = "server")), allow(dead_code))]
    pub(crate) fn is_original(&self) -> bool {
        self.0.is_none()
    }

    /// Every translation.
    #[cfg(all(feature = "cli", feature = "ui"))]
    pub(crate) fn texts(&self) -> impl Iterator<Item = &str> {
        self.0
            .iter()
            .flat_map(|it| it.by_original.values().flatten())
            .flat_map(|entry| &entry.translations)
            .map(String::as_str)
    }
}
