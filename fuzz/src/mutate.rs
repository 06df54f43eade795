//! Changes that leave a text well formed. Random bytes seldom get past the syntax to the checks behind it.

use std::ops::Range;

const NUMBERS: &str = "0 1 2 3 7 -1 17 64 127 128 255 256 1000 32767 65535 65536 2147483647 -2147483648 4294967295 \
    9223372036854775807 18446744073709551615 0.0 -0.5 1e-30 1e-320 1e9 1e38 -1e38 1e39 1e308 NaN inf -inf";
const WORDS: &str = "null true false None é İ ß 龍 ’ “ \u{301} ../x";

struct Dice(u64);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % count.max(1)
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> Option<T> {
        items.get(self.below(items.len())).cloned()
    }

    fn word(&mut self, words: &'static str) -> Option<&'static [u8]> {
        self.pick(&words.split(' ').map(str::as_bytes).collect::<Vec<_>>())
    }
}

/// `None` leaves this turn to libFuzzer's own mutations.
pub fn by_tokens(text: &[u8], seed: u32) -> Option<Vec<u8>> {
    let dice = &mut Dice(seed.into());
    let is_in_word = |byte: u8| byte.is_ascii_alphanumeric() || b"-_?".contains(&byte);
    let numbers = || runs(text, |byte| byte.is_ascii_digit() || byte == b'.', u8::is_ascii_digit);
    let words = || runs(text, is_in_word, u8::is_ascii_alphabetic);
    let lines = || runs(text, |byte| byte != b'\n', |_| true);
    let (old, new) = match dice.below(10) {
        0 | 1 => (dice.pick(&numbers())?, dice.word(NUMBERS)?),
        2 => (dice.pick(&words())?, dice.word(WORDS)?),
        kind @ 3..=6 => {
            let spans = match kind {
                3 => numbers(),
                4 => words(),
                5 => lines(),
                _ => bracketed(text),
            };
            let (old, other) = (dice.pick(&spans)?, dice.pick(&spans)?);
            (old, if kind >= 5 && dice.below(3) == 0 { &[][..] } else { &text[other] })
        }
        _ => return None,
    };
    Some([&text[..old.start], new, &text[old.end..]].concat())
}

/// The runs of bytes that are all `inside`, and of which one is `needed`.
fn runs(text: &[u8], inside: impl Fn(u8) -> bool, needed: impl Fn(&u8) -> bool) -> Vec<Range<usize>> {
    let (mut found, mut start) = (Vec::new(), 0);
    for run in text.split(|&byte| !inside(byte)) {
        found.extend(run.iter().any(&needed).then_some(start..start + run.len()));
        start += run.len() + 1;
    }
    found
}

/// What stands between each pair of brackets.
fn bracketed(text: &[u8]) -> Vec<Range<usize>> {
    let (mut found, mut open) = (Vec::new(), Vec::new());
    for (at, byte) in text.iter().enumerate() {
        match byte {
            b'(' | b'[' | b'{' => open.push(at + 1),
            b')' | b']' | b'}' => found.extend(open.pop().map(|start| start..at)),
            _ => {}
        }
    }
    found
}
