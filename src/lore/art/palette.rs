//! Colours, each known by one ASCII letter, and the ramps that order them from dark to light.

use std::collections::BTreeMap;

/// The letter of a transparent pixel.
pub(super) const CLEAR: u8 = b'.';
/// The letter that shadows on the ground are drawn in.
pub(super) const SHADOW: u8 = b'_';

/// For each letter, the letter that replaces it.
pub(super) type Swap = [u8; 128];

#[derive(Clone, Debug)]
pub(super) struct Palette {
    colours: [Option<[u8; 4]>; 128],
    ramps: Vec<Vec<u8>>,
    names: BTreeMap<String, usize>,
    /// The first ramp that lists each letter, and its step there. Light and shade move along it.
    homes: [Option<(usize, usize)>; 128],
}

impl Default for Palette {
    fn default() -> Self {
        Self { colours: [None; 128], ramps: Vec::new(), names: BTreeMap::new(), homes: [None; 128] }
    }
}

impl Palette {
    pub fn set_colour(&mut self, letter: u8, rgba: [u8; 4]) {
        self.colours[usize::from(letter)] = Some(rgba);
    }

    pub fn add_ramp(&mut self, names: &[&str], letters: &[u8]) {
        let index = self.ramps.len();
        for (step, &letter) in letters.iter().enumerate() {
            self.homes[usize::from(letter)].get_or_insert((index, step));
        }
        self.ramps.push(letters.to_vec());
        self.names.extend(names.iter().map(|&name| (name.to_owned(), index)));
    }

    /// The first letter of `row` that is neither a colour nor clear.
    pub fn first_unknown(&self, row: &str) -> Option<char> {
        let known = |&letter: &u8| letter == CLEAR || letter.is_ascii() && self.colours[usize::from(letter)].is_some();
        row[row.as_bytes().iter().position(|letter| !known(letter))?..].chars().next()
    }

    pub fn rgba(&self, letter: u8) -> [u8; 4] {
        self.colours[usize::from(letter)].unwrap_or_default()
    }

    pub fn is_opaque(&self, letter: u8) -> bool {
        self.rgba(letter)[3] == u8::MAX
    }

    pub fn ramp(&self, name: &str) -> Option<&[u8]> {
        self.names.get(name).map(|&index| self.ramps[index].as_slice())
    }

    pub fn ramp_names(&self) -> impl Iterator<Item = &str> {
        self.names.keys().map(String::as_str)
    }

    /// The colour so many steps lighter. Shade stops short of the darkest step, which is for outlines.
    pub fn lit(&self, letter: u8, steps: i32) -> u8 {
        self.homes[usize::from(letter)].map_or(letter, |(ramp, step)| {
            let ramp = &self.ramps[ramp];
            ramp[step.saturating_add_signed(steps as isize).clamp(step.min(1), ramp.len() - 1)]
        })
    }

    pub fn darkest(&self, letter: u8) -> u8 {
        self.homes[usize::from(letter)].map_or(letter, |(ramp, _)| self.ramps[ramp][0])
    }

    /// The ramp that most of `letters` belong to.
    pub fn main_ramp(&self, letters: &[u8]) -> Option<&[u8]> {
        let mut counts = BTreeMap::new();
        for (ramp, _) in letters.iter().filter_map(|&letter| self.homes[usize::from(letter)]) {
            *counts.entry(ramp).or_insert(0) += 1;
        }
        counts.into_iter().max_by_key(|&(_, count)| count).map(|(ramp, _)| self.ramps[ramp].as_slice())
    }

    /// Replaces ramps step for step, all at once. A letter that a ramp only borrows is left alone.
    pub fn swap<'a>(&self, pairs: impl IntoIterator<Item = (&'a [u8], &'a [u8])>) -> Swap {
        let mut swap = std::array::from_fn(|letter| letter as u8);
        for (from, to) in pairs {
            for (step, &letter) in from.iter().enumerate() {
                if self.homes[usize::from(letter)].is_some_and(|(home, _)| self.ramps[home] == from) {
                    swap[usize::from(letter)] = to[step.min(to.len() - 1)];
                }
            }
        }
        swap
    }
}
