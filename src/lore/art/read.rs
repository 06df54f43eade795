//! Reads an `.art` source: entries that start at the margin, each with indented lines below it.

use super::check::{Excess, excesses};
use super::figure::{BossForm, Figure};
use super::font::GLYPH_ROWS;
use super::ground::{Edge, Ground, Shore};
use super::{Art, read_sprite};
use crate::base::diagnostic::{Diagnostic, closest};
use std::sync::Arc;

const FORMAT: u32 = 1;
const MAX_LINES: usize = 20_000;
const MAX_LINE_BYTES: usize = 1024;
const MAX_MISTAKES: usize = 50;
const MAX_FIGURE_LINES: usize = 64;
const MAX_GLYPH_WIDTH: usize = 16;

/// Boxed, because nearly every function here returns one and nearly none of them happens.
pub(super) type Read<T> = Result<T, Box<Diagnostic>>;

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    file: &'a str,
    number: usize,
    whole: &'a str,
    /// Without its indent and its comment.
    pub text: &'a str,
}

impl<'a> Line<'a> {
    pub fn words(&self) -> Vec<&'a str> {
        self.text.split_ascii_whitespace().collect()
    }

    pub fn mistake(&self, message: impl Into<String>, fix: impl Into<String>) -> Box<Diagnostic> {
        Box::new(Diagnostic::error(self.file, message, fix).on_line(self.number, self.whole))
    }

    pub fn usage(&self, form: &str) -> Box<Diagnostic> {
        self.mistake("this line is not in a form that I know", format!("write `{form}`"))
    }

    pub fn unknown<'k>(&self, what: &str, word: &str, known: impl IntoIterator<Item = &'k str>) -> Box<Diagnostic> {
        let known: Vec<_> = known.into_iter().collect();
        let fix = match closest(word, known.iter().copied()) {
            Some(near) => format!("did you mean `{near}`?"),
            None if (1..=16).contains(&known.len()) => format!("use one of: {}", known.join(", ")),
            None => format!("define that {what}, or check its spelling"),
        };
        Box::new(self.mistake(format!("there is no {what} called `{word}`"), fix).about(word))
    }

    pub fn number(&self, word: &str, least: i32, most: i32) -> Read<i32> {
        word.parse().ok().filter(|number| (least..=most).contains(number)).ok_or_else(|| {
            let fix = format!("write a whole number from {least} to {most}");
            Box::new(self.mistake(format!("`{word}` is not a number that fits here"), fix).about(word))
        })
    }

    fn colour(&self, word: &str) -> Read<[u8; 4]> {
        let value = u32::from_str_radix(word, 16).ok().filter(|_| !word.starts_with('+'));
        match (value, word.len()) {
            (Some(rgb), 6) => Ok((rgb << 8 | 0xff).to_be_bytes()),
            (Some(rgba), 8) => Ok(rgba.to_be_bytes()),
            _ => Err(self.mistake(format!("`{word}` is not a colour"), "write it as RRGGBB or RRGGBBAA, in hex")),
        }
    }
}

pub(super) struct Reader<'a> {
    pub art: Art,
    /// Each mention of a sprite. They are checked at the end, so a file's order is free.
    pub mentions: Vec<(&'a str, Line<'a>)>,
    pub mistakes: Vec<Diagnostic>,
    defined: Vec<(&'a str, Line<'a>)>,
    /// Whether any sprite has taken the place of another.
    replaced: bool,
}

/// `art` with one more source layered over it.
pub(super) fn read(art: Art, file: &str, text: &str) -> Result<Art, Vec<Diagnostic>> {
    let lines = lines(file, text).map_err(|mistake| vec![*mistake])?;
    let mut reader = Reader { art, mentions: Vec::new(), mistakes: Vec::new(), defined: Vec::new(), replaced: false };
    for entry in lines.chunk_by(|_, next| next.whole.starts_with([' ', '\t', '|'])) {
        if let Err(mistake) = reader.entry(entry[0], &entry[1..]) {
            reader.mistakes.push(*mistake);
        }
        if reader.mistakes.len() >= MAX_MISTAKES {
            break;
        }
    }
    if reader.mistakes.is_empty() {
        reader.check_sprites(file);
    }
    reader.mistakes.truncate(MAX_MISTAKES);
    if reader.mistakes.is_empty() { Ok(reader.art) } else { Err(reader.mistakes) }
}

/// The lines that say something, after the one that gives the format.
fn lines<'a>(file: &'a str, text: &'a str) -> Read<Vec<Line<'a>>> {
    let mut lines = Vec::new();
    for (number, whole) in (1..).zip(text.lines()) {
        let line = Line { file, number, whole, text: uncommented(whole).trim_ascii() };
        if number > MAX_LINES {
            return Err(line.mistake(format!("the file has more than {MAX_LINES} lines"), "split it"));
        } else if whole.len() > MAX_LINE_BYTES {
            return Err(line.mistake(format!("the line is longer than {MAX_LINE_BYTES} bytes"), "split it"));
        } else if !line.text.is_empty() {
            lines.push(line);
        }
    }
    let first = lines.first().copied().unwrap_or(Line { file, number: 0, whole: "", text: "" });
    match first.text.strip_prefix("format ").and_then(|format| format.trim().parse::<u32>().ok()) {
        Some(1..=FORMAT) => Ok(lines.split_off(1)),
        Some(format) if format > FORMAT => Err(first.mistake(
            format!("this art has format {format}, and this release reads up to {FORMAT}"),
            "update bevy_storyworld",
        )),
        _ => Err(first.mistake("the file does not give its format", format!("start it with `format {FORMAT}`"))),
    }
}

fn uncommented(line: &str) -> &str {
    // Most lines have no slash, and looking for one byte is far quicker than looking for two.
    if line.as_bytes().contains(&b'/') { line.split_once("//").map_or(line, |parts| parts.0) } else { line }
}

impl<'a> Reader<'a> {
    fn entry(&mut self, head: Line<'a>, body: &[Line<'a>]) -> Read<()> {
        let words = head.words();
        match words[..] {
            ["colours" | "ramp" | "ground", ..] if !body.is_empty() => {
                Err(body[0].mistake(format!("`{}` takes no lines below it", words[0]), "remove the indent"))
            }
            ["colours", letters, ref values @ ..] => self.colours(head, letters, values),
            ["colours", ..] => Err(head.usage("colours LETTERS RRGGBB ...")),
            ["ramp", letters, _, ..] if (2..=16).contains(&letters.len()) && !letters.contains('.') => {
                let letters = self.letters(head, letters)?;
                self.art.palette.add_ramp(&words[2..], letters);
                Ok(())
            }
            ["ramp", ..] => Err(head.usage("ramp LETTERS NAME ...`, with 2 to 16 letters such as `mnopq")),
            ["sprite", name, ref options @ ..] => {
                let sprite = read_sprite::read(self, head, options, body)?;
                self.replaced |= self.art.sprites.insert(name.to_owned(), Arc::new(sprite)).is_some();
                self.defined.push((name, head));
                Ok(())
            }
            ["sprite"] => Err(head.usage("sprite NAME WIDTHxHEIGHT")),
            ["ground", ..] => self.ground(head, &words[1..]),
            ["figure", ..] => self.figure(head, &words[1..], body),
            ["glyphs", ..] => self.glyphs(head, &words[1..], body),
            _ => Err(head.unknown("entry", words[0], ["colours", "ramp", "sprite", "ground", "figure", "glyphs"])),
        }
    }

    fn colours(&mut self, line: Line, letters: &str, values: &[&str]) -> Read<()> {
        if !letters.chars().all(|letter| letter.is_ascii_graphic() && !".|/".contains(letter)) {
            return Err(line.mistake("a colour cannot have that letter", "use ASCII, but not `.`, `|` or `/`"));
        } else if letters.len() != values.len() {
            return Err(line.mistake("the letters and colours do not pair up", "give one colour for each letter"));
        }
        for (letter, value) in letters.bytes().zip(values) {
            self.art.palette.set_colour(letter, line.colour(value)?);
        }
        Ok(())
    }

    pub fn letters<'w>(&self, line: Line, word: &'w str) -> Read<&'w [u8]> {
        match self.art.palette.first_unknown(word) {
            Some(letter) => Err(line.mistake(
                format!("`{letter}` is not a colour of the palette"),
                "use `.` for a clear pixel, or add the letter with a `colours` line",
            )),
            None => Ok(word.as_bytes()),
        }
    }

    pub fn ramp(&self, line: Line, name: &str) -> Read<&[u8]> {
        self.art.palette.ramp(name).ok_or_else(|| line.unknown("ramp", name, self.art.palette.ramp_names()))
    }

    fn ground(&mut self, line: Line<'a>, words: &[&'a str]) -> Read<()> {
        let [name, order, texture, edge, shore, a, b, c, d, e] = *words else {
            return Err(line.usage("ground NAME ORDER TEXTURE EDGE SHORE RIM DARK BASE LIGHT GLINT"));
        };
        let ground = Ground {
            order: line.number(order, 0, 1000)?,
            texture: texture.to_owned(),
            edge: choose(line, "edge", edge, &Edge::NAMES)?,
            shore: choose(line, "shore", shore, &Shore::NAMES)?,
            tones: [line.colour(a)?, line.colour(b)?, line.colour(c)?, line.colour(d)?, line.colour(e)?],
        };
        self.mentions.push((texture, line));
        self.art.grounds.insert(name.to_owned(), ground);
        Ok(())
    }

    fn figure(&mut self, head: Line<'a>, words: &[&'a str], body: &[Line<'a>]) -> Read<()> {
        let figures = &self.art.figures;
        let mut figure = match *words {
            [_] => Figure::default(),
            [_, "like", other] => match figures.get(other) {
                Some(model) => Figure { model: Some(other.to_owned()), ..model.clone() },
                None => return Err(head.unknown("figure", other, figures.keys().map(String::as_str))),
            },
            _ => return Err(head.usage("figure NAME` or `figure NAME like OTHER")),
        };
        for &line in body {
            let words = line.words();
            let list = match words[..] {
                ["boss", scale, crest] => {
                    let crest = Some(crest).filter(|&crest| crest != "-");
                    self.mentions.extend(crest.map(|crest| (crest, line)));
                    let is_doubled = line.number(scale, 1, 2)? == 2;
                    figure.boss = BossForm { is_doubled, crest: crest.map(str::to_owned) };
                    continue;
                }
                ["wear", _, _, ..] => {
                    self.mentions.extend(words[2..].iter().filter(|&&part| part != "-").map(|&part| (part, line)));
                    &mut figure.layers
                }
                ["dye" | "evil", _, _, ..] => {
                    words[1..].iter().try_for_each(|name| self.ramp(line, name).map(drop))?;
                    if words[0] == "dye" { &mut figure.dyes } else { &mut figure.evil_dyes }
                }
                _ => {
                    return Err(line.usage(
                        "wear LAYER SPRITE ...`, `dye RAMP RAMP ...`, `evil RAMP RAMP ...` or `boss SCALE SPRITE",
                    ));
                }
            };
            let options = words[2..].iter().map(|&word| word.to_owned()).collect();
            match list.iter().position(|(key, _)| **key == *words[1]) {
                Some(index) => list[index].1 = options,
                None if list.len() < MAX_FIGURE_LINES => list.push((words[1].into(), options)),
                None => return Err(line.mistake("the figure has too many layers", "merge some of them")),
            }
        }
        self.art.figures.insert(words[0].to_owned(), figure);
        Ok(())
    }

    fn glyphs(&mut self, head: Line, words: &[&str], body: &[Line]) -> Read<()> {
        let letters: Vec<char> = words.iter().flat_map(|word| word.chars()).collect();
        if !(1..=GLYPH_ROWS).contains(&body.len()) {
            return Err(head.mistake("the glyphs have the wrong height", format!("give 1 to {GLYPH_ROWS} rows")));
        }
        let mut glyphs = vec![Vec::new(); letters.len()];
        for line in body {
            let cells: Vec<_> = line.text.split('|').skip(1).map(str::trim).collect();
            let fits = |cell: &&str| cell.len() <= MAX_GLYPH_WIDTH && cell.bytes().all(|byte| b"#.".contains(&byte));
            if cells.len() != letters.len() || !cells.iter().all(fits) {
                let fix = format!("give {} cells, each `|` and up to {MAX_GLYPH_WIDTH} of `#` and `.`", letters.len());
                return Err(line.mistake("the row does not match its glyphs", fix));
            }
            for (glyph, cell) in glyphs.iter_mut().zip(cells) {
                glyph.push(cell.to_owned());
            }
        }
        self.art.glyphs.extend(letters.into_iter().zip(glyphs));
        Ok(())
    }

    fn check_sprites(&mut self, file: &str) {
        let known = || self.art.sprites.keys().map(String::as_str);
        self.mentions.dedup_by_key(|(name, line)| (*name, line.number));
        let missing = self.mentions.iter().filter(|(name, _)| !self.art.has_sprite(name)).take(MAX_MISTAKES);
        self.mistakes.extend(missing.map(|(name, line)| *line.unknown("sprite", name, known())));

        // A sprite from an earlier file changes only if this file replaces one of its parts.
        let earlier = known().take(if self.replaced { usize::MAX } else { 0 });
        let mut blamed: Vec<_> = excesses(&self.art, self.defined.iter().map(|&(name, _)| name).chain(earlier))
            .into_iter()
            .take(MAX_MISTAKES)
            .map(|(name, excess)| {
                let (message, fix) = match excess {
                    Excess::Nesting => {
                        (format!("`{name}` is drawn from itself, or nests too deeply"), "draw it from simpler parts")
                    }
                    Excess::Work => (format!("`{name}` would take too long to draw"), "use fewer or smaller steps"),
                };
                match self.defined.iter().rfind(|(defined, _)| *defined == name) {
                    Some((_, line)) => *line.mistake(message, fix),
                    None => Diagnostic::error(file, message, fix),
                }
            })
            .collect();
        // Earlier files' sprites fail only through this file's, so name those if there are any.
        if blamed.iter().any(|mistake| mistake.line > 0) {
            blamed.retain(|mistake| mistake.line > 0);
        }
        self.mistakes.extend(blamed);
        self.mistakes.sort_by_key(|mistake| mistake.line);
        self.mistakes.dedup();
    }
}

fn choose<T: Copy>(line: Line, what: &str, word: &str, names: &[(&str, T)]) -> Read<T> {
    let found = names.iter().find(|(name, _)| *name == word);
    found.map(|&(_, value)| value).ok_or_else(|| line.unknown(what, word, names.iter().map(|&(name, _)| name)))
}
