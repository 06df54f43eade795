//! Writing the PO file of some texts, with all that an older one has of their translations.

use super::po::{self, Entry, MAX_FORMS};
use super::{GAME, blanks, plural};
use crate::base::diagnostic::Diagnostic;
use std::collections::{BTreeMap, BTreeSet};

const HEADER: &str = "PO-Revision-Date: \nLast-Translator: \nLanguage-Team: \nLanguage: \nMIME-Version: 1.0
Content-Type: text/plain; charset=UTF-8\nContent-Transfer-Encoding: 8bit\nPlural-Forms: nplurals=2; plural=(n != 1);\n";

/// Texts to translate, in the order in which a player meets them.
#[derive(Default)]
pub(crate) struct Catalogue {
    entries: Vec<Entry>,
    known: BTreeSet<(String, String)>,
}

/// A PO file, and how many of its entries have a translation.
pub(crate) struct Written {
    pub text: String,
    pub entries: usize,
    pub translated: usize,
}

impl Catalogue {
    /// `note` is for the translator.
    pub fn add(&mut self, context: &str, text: &str, plural: Option<&str>, note: &str) {
        if !text.chars().any(char::is_alphabetic) || !self.known.insert((context.to_owned(), text.to_owned())) {
            return;
        }
        let mut comments: Vec<String> = note.lines().map(|line| format!("#. {line}")).collect();
        if context == GAME && plural.is_none() && blanks(text).any(|blank| blank.starts_with('{')) {
            comments.push("#, python-brace-format".to_owned());
        }
        let (context, original, plural) = (Some(context.to_owned()), text.to_owned(), plural.map(str::to_owned));
        self.entries.push(Entry { comments, context, original, plural, ..Entry::default() });
    }

    /// `old` is the name and the bytes of the file that it replaces. What no longer applies is kept there, commented out.
    pub fn write(mut self, title: &str, old: Option<(&str, &[u8])>) -> Result<Written, Diagnostic> {
        let (headers, old): (Vec<Entry>, Vec<Entry>) =
            old.map_or(Ok(Vec::new()), |(name, bytes)| po::read(name, bytes))?.into_iter().partition(Entry::is_header);
        let fresh =
            || Entry { translations: vec![format!("Project-Id-Version: {title}\n{HEADER}")], ..Entry::default() };
        let mut header = headers.into_iter().next().unwrap_or_else(fresh);
        header.translations[0] = in_utf8(&header.translations[0]);
        let forms = plural::setting(&header.translations[0], "nplurals")
            .and_then(|count| count.parse().ok())
            .unwrap_or(2_usize)
            .clamp(1, MAX_FORMS);

        let is_own = |comment: &&String| !comment.starts_with("#.") && !comment.starts_with("#,");
        let old: Vec<&Entry> =
            old.iter().filter(|entry| entry.is_translated() || entry.comments.iter().any(|it| is_own(&it))).collect();
        let mut by_original: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
        for (index, entry) in old.iter().enumerate() {
            by_original.entry(&entry.original).or_default().push(index);
        }
        let mut used = BTreeSet::new();
        for entry in &mut self.entries {
            let alike = by_original.get(entry.original.as_str()).into_iter().flatten().copied();
            let rank = |&index: &usize| (old[index].context != entry.context, old[index].is_obsolete);
            if let Some(index) = alike.min_by_key(rank) {
                used.insert(index);
                entry.translations.clone_from(&old[index].translations);
                entry.comments.splice(..0, old[index].comments.iter().filter(is_own).cloned());
                entry.comments.extend(old[index].is_fuzzy().then(|| "#, fuzzy".to_owned()));
            }
            entry.translations.resize(if entry.plural.is_some() { forms } else { 1 }, String::new());
        }
        let mut known = self.known;
        let left = (0..old.len()).filter(|index| !used.contains(index)).map(|index| old[index]);
        let obsolete = left.filter(|it| known.insert((it.context.clone().unwrap_or_default(), it.original.clone())));
        let obsolete = obsolete.map(|entry| Entry { is_obsolete: true, ..entry.clone() });
        let (entries, translated) =
            (self.entries.len(), self.entries.iter().filter(|it| it.is_translated() && !it.is_fuzzy()).count());
        let text = [header].into_iter().chain(self.entries).chain(obsolete).map(|entry| entry.to_string()).collect();
        Ok(Written { text, entries, translated })
    }
}

/// The file is written in that, whatever it was in.
fn in_utf8(header: &str) -> String {
    let line = |line: &str| {
        if line.starts_with("Content-Type:") {
            "Content-Type: text/plain; charset=UTF-8\n".to_owned()
        } else {
            format!("{line}\n")
        }
    };
    header.lines().map(line).collect()
}
