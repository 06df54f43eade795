//! Shape grammars for dungeons, and the measure of novelty and interest that picks among their designs.
//! It knows nothing of stories or tiles.
//!
//! After Merrick, Isaacs, Barlow and Gu, "A shape grammar approach to computational creativity and procedural
//! content generation in massively multiplayer online role playing games". `docs/research/grammars.md` has our readings.

mod balance;
mod check;
mod creativity;
mod design;
mod file;
mod generate;
#[cfg(feature = "cli")]
mod level;
mod shape;

pub(crate) use check::Fault;
pub(crate) use creativity::Wundt;
#[cfg(feature = "cli")]
pub(crate) use creativity::{Difference, Judged};
pub(crate) use design::{Design, Group};
pub(crate) use generate::{Generator, NoDesign};
#[cfg(feature = "cli")]
pub(crate) use level::read_level;
#[cfg(feature = "cli")]
pub(crate) use shape::{Compound, MAX_COMPOUND};
pub(crate) use shape::{Content, Npc, Object, Port, Shape, Side};

use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet};

/// The most terrain shapes in a design.
pub(crate) const MAX_LENGTH: usize = 2000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Method {
    /// Each valid rule is as likely as the next
    Random,
    /// Steers towards the grammar's frequencies
    #[default]
    Probabilistic,
}

/// `docs/reference/grammars.md` has every field.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Grammar {
    /// The lore's overlay that gives its shapes their rooms.
    pub overlay: String,
    /// What may be added to each terrain shape.
    pub rules: BTreeMap<Shape, BTreeSet<Shape>>,
    /// Relative to each other. A shape that has none has 1.
    pub frequencies: BTreeMap<Shape, f64>,
    /// The fewest and the most terrain shapes in a design.
    pub length: (usize, usize),
    pub method: Method,
    pub references: Vec<Design>,
    pub wundt: Wundt,
    /// The least interest of a selected design.
    pub threshold: f64,
    /// Whether each selected design becomes a reference for the next.
    pub remembers: bool,
    /// Of its gallery.
    pub seed: u64,
}

impl Default for Grammar {
    fn default() -> Self {
        Self {
            overlay: "barrow".to_owned(),
            rules: BTreeMap::new(),
            frequencies: BTreeMap::new(),
            length: (8, 16),
            method: Method::default(),
            references: Vec::new(),
            wundt: Wundt::default(),
            threshold: 0.9,
            remembers: true,
            seed: 0,
        }
    }
}

impl Grammar {
    /// The shapes, rules and frequencies of example designs, which become its references. `turned`
    /// adds each shape and rule in the three other directions.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn derive(examples: Vec<Design>, turned: bool) -> Grammar {
        let turns =
            |shape: Shape| std::iter::successors(Some(shape), |it| Some(it.turned())).take(if turned { 4 } else { 1 });
        let lengths = || examples.iter().map(|example| example.groups.len());
        let (shortest, longest) = (lengths().min().unwrap_or(2), lengths().max().unwrap_or(2));
        let length = ((shortest * 3 / 4).max(2), (longest * 5 / 4).min(MAX_LENGTH));
        let mut grammar = Grammar { length, ..Grammar::default() };
        for shape in examples.iter().flat_map(Design::shapes).flat_map(turns) {
            *grammar.frequencies.entry(shape).or_default() += 1.0;
        }
        for [left, right] in examples.iter().flat_map(Design::rules) {
            for (left, right) in turns(left).zip(turns(right)) {
                grammar.add_rule(left, right);
            }
        }
        Grammar { references: examples, ..grammar }
    }

    pub fn shapes(&self) -> BTreeSet<Shape> {
        self.frequencies.keys().copied().chain(self.all_rules().flatten()).collect()
    }

    pub fn all_rules(&self) -> impl Iterator<Item = [Shape; 2]> {
        self.rules.iter().flat_map(|(&left, rights)| rights.iter().map(move |&right| [left, right]))
    }

    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn has_rule(&self, left: Shape, right: Shape) -> bool {
        self.rules.get(&left).is_some_and(|rights| rights.contains(&right))
    }

    pub fn frequency(&self, shape: Shape) -> f64 {
        self.frequencies.get(&shape).copied().unwrap_or(1.0)
    }

    /// The share that is asked for of each repeatable shape that a rule adds. They sum to 1.
    pub fn shares(&self) -> BTreeMap<Shape, f64> {
        let added = self.all_rules().map(|[_, right]| right).filter(|shape| shape.is_repeatable());
        let wanted: BTreeMap<Shape, f64> = added.map(|shape| (shape, self.frequency(shape))).collect();
        let total = wanted.values().sum::<f64>().max(f64::MIN_POSITIVE);
        wanted.into_iter().map(|(shape, frequency)| (shape, frequency / total)).collect()
    }

    /// Whether its rules can make a design.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn accepts(&self, design: &Design) -> bool {
        design.rules().all(|[left, right]| self.has_rule(left, right))
    }

    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn add_shape(&mut self, shape: Shape) {
        self.frequencies.entry(shape).or_insert(1.0);
    }

    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn add_rule(&mut self, left: Shape, right: Shape) {
        self.rules.entry(left).or_default().insert(right);
    }

    /// Its two shapes stay.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn remove_rule(&mut self, left: Shape, right: Shape) {
        self.retain_rules(|rule| rule != [left, right]);
    }

    /// The rules that name it go too.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn remove_shape(&mut self, shape: Shape) {
        self.retain_rules(|rule| !rule.contains(&shape));
        self.frequencies.remove(&shape);
    }

    /// The new shape takes over the old one's frequency, and those of its rules that still join.
    #[cfg_attr(not(all(feature = "cli", feature = "ui")), allow(dead_code))]
    pub fn replace_shape(&mut self, old: Shape, new: Shape) {
        let swap = |shape: Shape| if shape == old { new } else { shape };
        let rules: Vec<_> = self.all_rules().filter(|rule| rule.contains(&old)).map(|rule| rule.map(swap)).collect();
        let frequency = self.frequency(old);
        self.remove_shape(old);
        self.frequencies.insert(new, frequency);
        for [left, right] in rules.into_iter().filter(|[left, right]| left.refusal(*right).is_none()) {
            self.add_rule(left, right);
        }
    }

    fn retain_rules(&mut self, keep: impl Fn([Shape; 2]) -> bool) {
        for shape in self.shapes() {
            self.add_shape(shape);
        }
        for (&left, rights) in &mut self.rules {
            rights.retain(|&right| keep([left, right]));
        }
        self.rules.retain(|_, rights| !rights.is_empty());
    }
}
