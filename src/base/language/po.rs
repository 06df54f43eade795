//! Gettext's PO files, as far as reading one and writing it back without loss needs.

use crate::base::diagnostic::Diagnostic;
use std::fmt::{self, Write};

/// No language has more forms of a plural.
pub(super) const MAX_FORMS: usize = 6;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Entry {
    /// Whole lines, each with its `#`.
    pub comments: Vec<String>,
    pub context: Option<String>,
    pub original: String,
    pub plural: Option<String>,
    /// One for each form of a plural. An empty one is missing.
    pub translations: Vec<String>,
    /// Whether it is commented out with `#~`, since its text is no longer used.
    pub is_obsolete: bool,
    /// That of its original.
    pub line: usize,
}

impl Entry {
    pub fn is_header(&self) -> bool {
        self.original.is_empty() && self.context.is_none()
    }

    /// A translation that a translator or a tool has marked as doubtful.
    pub fn is_fuzzy(&self) -> bool {
        self.comments
            .iter()
            .filter_map(|line| line.strip_prefix("#,"))
            .any(|flags| flags.split(',').any(|it| it.trim() == "fuzzy"))
    }

    pub fn is_translated(&self) -> bool {
        self.translations.iter().any(|text| !text.is_empty())
    }
}

/// The part of an entry that a line begins, in the order in which they must come.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Field {
    Comments,
    Context,
    Original,
    Plural,
    Translation(usize),
}

fn field(keyword: &str) -> Option<Field> {
    let form = || keyword.strip_prefix("msgstr[")?.strip_suffix(']')?.parse().ok().filter(|&form| form < MAX_FORMS);
    match keyword {
        "msgctxt" => Some(Field::Context),
        "msgid" => Some(Field::Original),
        "msgid_plural" => Some(Field::Plural),
        "msgstr" => Some(Field::Translation(0)),
        _ => form().map(Field::Translation),
    }
}

type Fault = (&'static str, &'static str);

fn unquoted(text: &str) -> Result<String, Fault> {
    let inner = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    let mut letters = inner.ok_or(("this text is not between straight quotes", "begin and end it with \""))?.chars();
    let mut plain = String::new();
    while let Some(letter) = letters.next() {
        plain.push(match (letter, (letter == '\\').then(|| letters.next()).flatten()) {
            ('"', _) => return Err(("this text has a quote within it", "write that as \\\"")),
            ('\\', Some('n')) => '\n',
            ('\\', Some('t')) => '\t',
            ('\\', Some('r')) => '\r',
            ('\\', Some(escaped @ ('"' | '\\'))) => escaped,
            ('\\', _) => {
                return Err(("a backslash here stands for nothing", "write it as \\\\, or end the text with a quote"));
            }
            _ => letter,
        });
    }
    Ok(plain)
}

struct Reader {
    entries: Vec<Entry>,
    entry: Entry,
    field: Field,
}

impl Reader {
    fn is_complete(&self) -> bool {
        self.field >= Field::Translation(0)
    }

    fn end_entry(&mut self) {
        self.entries.push(std::mem::take(&mut self.entry));
        self.field = Field::Comments;
    }

    fn begin(&mut self, next: Field, number: usize) -> Result<(), Fault> {
        if self.is_complete() && next <= Field::Original {
            self.end_entry();
        }
        let follows = match (self.field, next) {
            (Field::Comments, Field::Comments | Field::Context | Field::Original) => true,
            (Field::Context, Field::Original) | (Field::Original, Field::Plural) => true,
            (Field::Original | Field::Plural, Field::Translation(0)) => true,
            (Field::Translation(last), Field::Translation(form)) => form == last + 1 && self.entry.plural.is_some(),
            _ => false,
        };
        if next == Field::Original {
            self.entry.line = number;
        }
        self.field = next;
        if follows {
            Ok(())
        } else {
            Err(("this is out of its order", "an entry is `msgctxt`, `msgid`, and then one `msgstr`"))
        }
    }

    fn add_line(&mut self, line: &str, number: usize) -> Result<(), Fault> {
        let obsolete = line.strip_prefix("#~").filter(|rest| !rest.starts_with('|')).map(str::trim);
        let line = obsolete.unwrap_or(line);
        if line.is_empty() {
            return Ok(());
        } else if line.starts_with('#') {
            self.begin(Field::Comments, number)?;
            self.entry.comments.push(line.to_owned());
            return Ok(());
        }
        let (keyword, quoted) =
            line.split_at(line.find(|letter: char| letter == '"' || letter.is_whitespace()).unwrap_or(line.len()));
        if !keyword.is_empty() {
            self.begin(
                field(keyword).ok_or(("this is no line of a PO file", "write one with `storyworld strings`"))?,
                number,
            )?;
        }
        let entry = &mut self.entry;
        entry.is_obsolete |= obsolete.is_some();
        let text = match self.field {
            Field::Comments => return Err(("this text belongs to nothing", "put `msgid` or `msgstr` before it")),
            Field::Context => entry.context.get_or_insert_default(),
            Field::Original => &mut entry.original,
            Field::Plural => entry.plural.get_or_insert_default(),
            Field::Translation(form) => {
                entry.translations.resize(form + 1, String::new());
                &mut entry.translations[form]
            }
        };
        text.push_str(&unquoted(quoted.trim_start())?);
        Ok(())
    }
}

pub(crate) fn read(file: &str, bytes: &[u8]) -> Result<Vec<Entry>, Diagnostic> {
    crate::base::text::check_size(file, bytes)?;
    let text = crate::base::text::composed(&crate::base::text::characters(file, bytes)?)
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    let mut reader = Reader { entries: Vec::new(), entry: Entry::default(), field: Field::Comments };
    for (number, line) in (1..).zip(text.lines()) {
        let mistake = |(message, fix): Fault| Diagnostic::error(file, message, fix).on_line(number, line);
        reader.add_line(line.trim(), number).map_err(mistake)?;
    }
    if reader.is_complete() {
        reader.end_entry();
    } else if reader.field != Field::Comments {
        return Err(Diagnostic::error(
            file,
            "the file ends within an entry",
            "copy it again, or add the last `msgstr`",
        ));
    }
    Ok(reader.entries)
}

/// With an empty line after it.
impl fmt::Display for Entry {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let prefix = if self.is_obsolete { "#~ " } else { "" };
        let mut lines = String::new();
        let mut add = |keyword: &str, text: &str| {
            let escaped = text.replace('\\', "\\\\").replace('"', "\\\"").replace('\t', "\\t").replace('\r', "\\r");
            let first = if text.contains('\n') { format!("\"\"\n{prefix}") } else { String::new() };
            let rows: Vec<String> = escaped.split_inclusive('\n').map(|row| row.replace('\n', "\\n")).collect();
            writeln!(lines, "{prefix}{keyword} {first}\"{}\"", rows.join(&format!("\"\n{prefix}\"")))
        };
        self.context.iter().try_for_each(|context| add("msgctxt", context))?;
        add("msgid", &self.original)?;
        self.plural.iter().try_for_each(|plural| add("msgid_plural", plural))?;
        for (form, translation) in self.translations.iter().enumerate() {
            add(&if self.plural.is_some() { format!("msgstr[{form}]") } else { "msgstr".to_owned() }, translation)?;
        }
        self.comments.iter().try_for_each(|comment| writeln!(out, "{comment}"))?;
        writeln!(out, "{lines}")
    }
}
