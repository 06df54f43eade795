//! How far two designs differ, how novel one is, and how interesting that makes it.

use super::{Design, Generator, Grammar, Group, NoDesign, Port, Shape};
use crate::base::chance::{Chance, stream};
use serde::Deserialize;

/// What equations 6, 9 and 11 charge.
const PENALTY: u32 = 4;
/// The largest δ: another type, both openings opposite, and four NPCs and four objects against none.
const MAX_DELTA: u32 = PENALTY + 4 + 2 * (4 + PENALTY);
/// A selection gives up after this many candidates, or after this many terrain shapes in all.
const CANDIDATES: usize = 300;
const SHAPES: usize = 10_000;
/// How many of the latest selected designs are references.
const MEMORY: usize = 12;

/// Equation 1. Each pair is for the reward and for the punishment.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Wundt {
    /// F max.
    pub heights: (f64, f64),
    /// ρ.
    pub slopes: (f64, f64),
    /// F min: the novelty at which each is at half its height.
    pub onsets: (f64, f64),
}

impl Default for Wundt {
    fn default() -> Self {
        Self { heights: (1.0, 1.0), slopes: (20.0, 20.0), onsets: (0.25, 0.75) }
    }
}

impl Wundt {
    pub fn interest(&self, novelty: f64) -> f64 {
        let feedback = |height: f64, slope: f64, onset: f64| height / (1.0 + libm::exp(-slope * (novelty - onset)));
        feedback(self.heights.0, self.slopes.0, self.onsets.0) - feedback(self.heights.1, self.slopes.1, self.onsets.1)
    }
}

/// Two designs along their best warp path.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Difference {
    /// Equation 3.
    pub distance: u32,
    pub dist: f64,
    pub misalign: f64,
    pub matched: f64,
}

/// The best warp path to a pair of groups. Of equally cheap ones, the shortest and then the best matched sorts first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Warp {
    distance: u32,
    length: u32,
    mismatches: u32,
}

/// All that δ asks of a group. The sides that have an NPC or an object are bits.
#[derive(Clone, Copy)]
struct Traits {
    /// Initial, basic, final, a fork with the side of its branch, or compound with its size.
    kind: (u8, u8),
    openings: [Option<Port>; 2],
    sides: [u8; 2],
}

impl Traits {
    fn of(group: &Group) -> Self {
        let kind = match group.shape {
            Shape::Compound(compound) => (compound.width, compound.height),
            Shape::Fork { branch, .. } => (0, 3 + branch as u8),
            shape => (0, u8::from(shape.is_initial()) + 2 * u8::from(shape.is_final())),
        };
        let sides = |is_npc| group.contents.iter().filter(|it| it.0.is_npc() == is_npc).map(|it| 1 << it.1 as u8).sum();
        Self { kind, openings: [group.shape.entry(), group.shape.exit()], sides: [sides(true), sides(false)] }
    }

    /// Equations 5 to 11. The centre is one side away from each side.
    fn delta(self, other: Traits) -> u32 {
        let opening = |end: usize| match (self.openings[end], other.openings[end]) {
            (Some(one), Some(other)) => [0, 1, 2, 1][(one.side as usize).abs_diff(other.side as usize)],
            (one, other) => u32::from(one != other),
        };
        let contents = |class: usize| {
            let (one, other) = (self.sides[class], other.sides[class]);
            (one ^ other).count_ones() + PENALTY * u32::from(one.count_ones() != other.count_ones())
        };
        PENALTY * u32::from(self.kind != other.kind) + opening(0) + opening(1) + contents(0) + contents(1)
    }
}

impl Difference {
    /// Equation 4, one row at a time.
    pub fn between(reference: &Design, test: &Design) -> Self {
        let columns: Vec<Traits> = test.groups.iter().map(Traits::of).collect();
        let mut row: Vec<Option<Warp>> = vec![None; columns.len()];
        let mut best = Warp { distance: 0, length: 0, mismatches: 0 };
        for (x, one) in reference.groups.iter().map(Traits::of).enumerate() {
            let mut diagonal = (x == 0).then_some(best);
            let mut left = None;
            for (above, &other) in row.iter_mut().zip(&columns) {
                let before = [diagonal, left, *above].into_iter().flatten().min().unwrap_or(best);
                let delta = one.delta(other);
                let mismatches = before.mismatches + u32::from(delta > 0);
                best = Warp { distance: before.distance + delta, length: before.length + 1, mismatches };
                diagonal = above.replace(best);
                left = Some(best);
            }
        }
        let longer = reference.groups.len().max(columns.len()) as f64;
        let length = f64::from(best.length);
        Self {
            distance: best.distance,
            dist: f64::from(best.distance) / longer / f64::from(MAX_DELTA),
            misalign: (length - longer) / longer,
            matched: 1.0 - f64::from(best.mismatches) / length,
        }
    }

    pub fn novelty(&self) -> f64 {
        (self.dist + self.misalign + 1.0 - self.matched) / 3.0
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Judged {
    pub design: Design,
    /// From the nearest reference, if there is one.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub difference: Option<Difference>,
    pub interest: Option<f64>,
}

impl Judged {
    /// Its novelty and interest. The interest is rounded down, so that one below a threshold does not seem to reach it.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn caption(&self) -> Option<String> {
        Some(format!("N={:.2}   I={:.2}", self.novelty()?, (self.interest? * 100.0).floor() / 100.0))
    }

    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn novelty(&self) -> Option<f64> {
        self.difference.as_ref().map(Difference::novelty)
    }
}

impl Grammar {
    /// `earlier` are the designs that have been selected before.
    pub fn judge(&self, design: Design, earlier: &[Design]) -> Judged {
        let remembered = earlier.iter().rev().take(if self.remembers { MEMORY } else { 0 });
        let differences = self.references.iter().chain(remembered).map(|known| Difference::between(known, &design));
        let difference = differences.min_by(|a, b| a.novelty().total_cmp(&b.novelty()));
        Judged { design, difference, interest: difference.map(|it| self.wundt.interest(it.novelty())) }
    }

    /// With nothing to compare it with, a design passes.
    pub fn passes(&self, judged: &Judged) -> bool {
        self.threshold <= 0.0 || judged.interest.is_none_or(|interest| interest >= self.threshold)
    }

    /// Selected designs, one after another, from its seed.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn gallery(&self, count: usize) -> Result<Vec<Judged>, NoDesign> {
        let generator = self.generator();
        let chance = &mut stream(self.seed, "gallery");
        let mut earlier = Vec::new();
        (0..count).map(|_| generator.select(&mut earlier, chance)).collect()
    }
}

impl Generator<'_> {
    /// The first design that passes, or else the most interesting one. It is added to `earlier`.
    pub fn select(&self, earlier: &mut Vec<Design>, chance: &mut Chance) -> Result<Judged, NoDesign> {
        let mut best = self.grammar.judge(self.generate(chance)?, earlier);
        for _ in 1..CANDIDATES.min(SHAPES / best.design.groups.len()) {
            if self.grammar.passes(&best) {
                break;
            }
            let Ok(design) = self.generate(chance) else { break };
            let judged = self.grammar.judge(design, earlier);
            if judged.interest > best.interest {
                best = judged;
            }
        }
        earlier.push(best.design.clone());
        Ok(best)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_wundt_curve_has_the_values_of_the_papers_figure_2() {
        for (novelty, interest) in [(0.5, 0.987), (0.25, 0.500), (0.292, 0.698)] {
            assert!((super::Wundt::default().interest(novelty) - interest).abs() < 0.0005, "{novelty}");
        }
    }
}
