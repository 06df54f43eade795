//! The words and marks of a sentence.

use super::vocabulary::ENGLISH;

#[derive(Clone, Debug, Default)]
pub(super) struct Word {
    /// As it is written, but with a straight apostrophe.
    pub written: String,
    /// In lower case and without `'s`. Any pause is `,` and any stronger break is `;`.
    pub plain: String,
    pub is_possessive: bool,
    /// Whether it would have a capital even if it were no name.
    pub is_initial: bool,
}

impl Word {
    /// So is a word of a script with no capitals, and an id such as `old_fort`.
    pub fn is_capitalised(&self) -> bool {
        let is_id = self.written.contains(|letter: char| letter == '_' || letter.is_ascii_digit());
        self.written.starts_with(|letter: char| letter.is_alphabetic() && (is_id || !letter.is_lowercase()))
    }

    pub fn is_mark(&self) -> bool {
        !self.plain.starts_with(char::is_alphanumeric)
    }

    pub fn ends_in_s(&self) -> bool {
        self.plain.ends_with('s') && !["ss", "us", "is"].iter().any(|ending| self.plain.ends_with(ending))
    }

    pub fn is_adverb(&self) -> bool {
        let endings = ["ously", "fully", "ingly", "edly", "ntly", "ckly", "tly", "owly", "vely", "tely", "ally", "ily"];
        self.plain.len() > 6 && endings.iter().any(|ending| self.plain.ends_with(ending))
    }
}

pub(super) fn words(sentence: &str) -> Vec<Word> {
    let letters: Vec<char> = sentence.chars().map(|it| if "’‘ʼ`´".contains(it) { '\'' } else { it }).collect();
    let is_letter = |at: usize| letters.get(at).is_some_and(|letter| letter.is_alphanumeric());
    let mut words = Vec::new();
    let mut at = 0;
    let mut is_initial = true;
    let mut is_quoted = false;
    while let Some(&letter) = letters.get(at) {
        let start = at;
        at += 1;
        if letter.is_alphanumeric() {
            while is_letter(at) || (is_letter(at + 1) && "-‑_'".contains(letters[at])) {
                at += 1;
            }
            at += usize::from(!is_quoted && letters[at - 1] == 's' && letters.get(at) == Some(&'\''));
            add(&mut words, letters[start..at].iter().collect(), std::mem::take(&mut is_initial));
        } else if "\"“”«»„'".contains(letter) {
            let opens = is_letter(at) && (start == 0 || !is_letter(start - 1));
            is_quoted = opens && letter == '\'';
            is_initial |= opens && words.last().is_none_or(Word::is_mark);
        } else if let Some(mark) = mark(letter).filter(|&it| words.last().is_some_and(|last| last.plain != it)) {
            words.push(Word { plain: mark.to_owned(), ..Word::default() });
            is_initial |= letter == ':';
        } else if letter == '&' {
            add(&mut words, "and".to_owned(), false);
        }
    }
    words
}

fn mark(letter: char) -> Option<&'static str> {
    [(",()[]—–-", ","), (";:", ";")].into_iter().find(|(marks, _)| marks.contains(letter)).map(|(_, mark)| mark)
}

/// Adds a word, or the two that it is short for.
fn add(words: &mut Vec<Word>, written: String, is_initial: bool) {
    let lower = written.to_lowercase();
    let (stem, ending) = lower.rsplit_once('\'').unwrap_or((&lower, "none"));
    let parts = match (stem, ending) {
        ("cannot", _) | ("can", "t") => ["can", "not"],
        ("won", "t") => ["will", "not"],
        (_, "t") if stem.len() > 2 && stem.ends_with('n') => [&stem[..stem.len() - 1], "not"],
        ("it" | "there" | "that" | "he" | "she" | "here", "s") => [stem, "is"],
        (_, "re") if ENGLISH.cue(stem).is_some() => [stem, "are"],
        (_, "ll" | "ve" | "d") if ENGLISH.cue(stem).is_some() => [stem, "will"],
        _ => {
            let is_possessive = ["s", ""].contains(&ending);
            let plain = if is_possessive { stem } else { &lower }.to_owned();
            return words.push(Word { written, plain, is_possessive, is_initial });
        }
    };
    words.extend(parts.map(|part| Word { written: part.to_owned(), plain: part.to_owned(), ..Word::default() }));
}
