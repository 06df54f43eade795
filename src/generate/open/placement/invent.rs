//! The paper's Algorithm 1: constraints that are true of a random layout, so that a solution exists.

use super::{Constraint, Regions, propose};
use crate::base::chance::stream;
use crate::base::point::Point;
use crate::lore::Biome;
use crate::story::{Direction, Rule};
use rand::RngExt;
use rand::seq::IndexedRandom;
use std::collections::BTreeSet;

/// How often each family occurs in the paper's Figure 3, in the order of [`families`].
const FREQUENCIES: [u32; 12] = [1117, 5090, 2362, 773, 3017, 24895, 103, 4215, 11043, 1154, 616, 416];
/// A family has nothing more to say after this many false or repeated statements in a row.
const DRAWS: usize = 20_000;

/// How often each family of constraint is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[cfg_attr(not(any(feature = "cli", feature = "server")), allow(dead_code))]
pub(crate) enum Mix {
    /// As in the paper's data set, where 45% are `Across`
    Paper,
    /// All twelve alike, which is harder
    Balanced,
}

impl Mix {
    #[cfg_attr(not(any(feature = "cli", feature = "server")), allow(dead_code))]
    pub fn word(self) -> &'static str {
        ["paper", "balanced"][self as usize]
    }
}

/// The rules of each family that a terrain allows, without those that PlotMap's own code scores differently.
fn families(regions: &Regions) -> [Vec<Rule>; 12] {
    let biomes: Vec<Biome> = Biome::ALL.into_iter().filter(|&biome| regions.terrain.has(biome)).collect();
    let each = |rule: fn(Biome) -> Rule| biomes.iter().copied().map(rule).collect();
    let shapes = || biomes.iter().map(|&biome| (biome, regions.of(biome).shape()));
    let whole = shapes().filter(|(_, shape)| shape.pieces == 1);
    let plain = shapes().filter(|(_, shape)| shape.holes == 0 && !shape.is_at_border);
    [
        each(Rule::Inside),
        plain.map(|(biome, _)| Rule::Outside(biome)).collect(),
        each(Rule::CloseToBiome),
        each(Rule::AwayFromBiome),
        whole.flat_map(|(biome, _)| Direction::ALL.map(|direction| Rule::Beyond(direction, biome))).collect(),
        each(Rule::Across),
        vec![Rule::CloseTo],
        vec![Rule::AwayFrom],
        Direction::ALL.map(Rule::Towards).to_vec(),
        Direction::ALL.map(Rule::OnSide).to_vec(),
        vec![Rule::VisibleFrom],
        vec![Rule::InBetween],
    ]
}

/// Different constraints, and the layout that satisfies them. There are fewer than `count` if no more are true of it.
#[cfg_attr(not(any(feature = "cli", feature = "server")), allow(dead_code))]
pub(crate) fn constraints(
    regions: &Regions,
    mix: Mix,
    [facilities, count]: [usize; 2],
    seed: u64,
) -> (Vec<Constraint>, Vec<Point>) {
    let mut chance = stream(seed, "task");
    let witness: Vec<Point> = (0..facilities).map(|_| propose::anywhere(&mut chance)).collect();
    let weights = FREQUENCIES.map(|frequency| if mix == Mix::Paper { frequency } else { 1 });
    let mut families: Vec<(Vec<Rule>, u32)> = families(regions).into_iter().zip(weights).collect();
    families.retain(|(rules, _)| rules.first().is_some_and(|rule| rule.arity() <= facilities));
    let mut constraints = Vec::new();
    let mut said = BTreeSet::new();
    while constraints.len() < count && !families.is_empty() {
        let mut ticket = chance.random_range(0..families.iter().map(|family| family.1).sum::<u32>());
        let is_drawn = |family: &(_, u32)| ticket.checked_sub(family.1).map(|rest| ticket = rest).is_none();
        let family = families.iter().position(is_drawn).expect("the ticket is below the sum");
        let draw = |_| {
            let rule = *families[family].0.choose(&mut chance)?;
            let drawn = [0; 3].map(|_| chance.random_range(0..facilities));
            let about = &drawn[..rule.arity()];
            let is_true = (1..about.len()).all(|at| !about[..at].contains(&about[at]))
                && rule.miss(regions, drawn.map(|facility| witness[facility]), true) == 0.0;
            (is_true && said.insert((rule, about.to_vec())))
                .then(|| Constraint { rule, arguments: about.iter().map(|&facility| vec![facility]).collect() })
        };
        match (0..DRAWS).find_map(draw) {
            Some(constraint) => constraints.push(constraint),
            None => drop(families.remove(family)),
        }
    }
    (constraints, witness)
}
