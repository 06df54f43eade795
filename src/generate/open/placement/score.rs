//! PlotMap's score of each constraint, from 0 to 1.

use super::{Constraint, Problem, Regions};
use crate::base::point::Point;
use crate::generate::terrain::SIDE;
use crate::lore::Biome;
use crate::story::{Direction, Rule};

/// Close is at most this far, and away at least that far.
pub(crate) const NEAR: f64 = 7.5;
pub(crate) const FAR: f64 = 30.0;
pub(crate) const SIGHT: f64 = 30.0;
/// The radius of the circle around a facility that the way between two others must cross.
pub(crate) const RADIUS: f64 = 22.5;
/// Partial credit changes by 1 over this distance.
const FALLOFF: f64 = 150.0;

impl Direction {
    /// How far a point lies this way.
    pub(crate) fn reach(self, point: Point) -> f64 {
        match self {
            Direction::North => -point.y,
            Direction::South => point.y,
            Direction::East => point.x,
            Direction::West => -point.x,
        }
    }

    /// The reach of the middle of the map.
    pub(crate) fn half(self) -> f64 {
        self.reach(Point::new(SIDE / 2.0, SIDE / 2.0))
    }

    /// The reach of the farthest point of a biome.
    pub(crate) fn end_of(self, biome: Biome, regions: &Regions) -> f64 {
        let bounds = regions.of(biome).bounds;
        self.reach(bounds.min).max(self.reach(bounds.max))
    }
}

/// How far `p` is along the way from `q` to `r`, how far aside from it, and how long that way is.
pub(crate) fn foot([p, q, r]: [Point; 3]) -> (f64, f64, f64) {
    let length = q.distance(r);
    match length > 0.0 {
        true => ((p - q).dot(r - q) / length, (p - q).cross(r - q).abs() / length, length),
        false => (0.0, p.distance(q), 0.0),
    }
}

impl Rule {
    /// The least score that satisfies it.
    pub fn pass_mark(self) -> f64 {
        if self == Rule::InBetween { 0.99 } else { 1.0 - 1e-9 }
    }

    /// Points beyond the rule's arity are ignored.
    pub(crate) fn score(self, regions: &Regions, [p, q, r]: [Point; 3]) -> f64 {
        let closeness = |distance: f64| if distance <= NEAR { 1.0 } else { 1.0 - distance / FALLOFF };
        let remoteness = |distance: f64| if distance >= FAR { 1.0 } else { distance / FALLOFF };
        let score = match self {
            Rule::Inside(biome) => 1.0 - regions.of(biome).distance(p) / FALLOFF,
            Rule::Outside(biome) if regions.of(biome).contains(p) => 1.0 - regions.of(biome).depth(p) / FALLOFF,
            Rule::Outside(_) => 1.0,
            Rule::CloseToBiome(biome) => closeness(regions.of(biome).distance(p)),
            Rule::AwayFromBiome(biome) => remoteness(regions.of(biome).distance(p)),
            Rule::Beyond(direction, biome) => (direction.reach(p) > direction.end_of(biome, regions)).into(),
            Rule::Across(biome) => regions.of(biome).meets([p, q]).into(),
            Rule::CloseTo => closeness(p.distance(q)),
            Rule::AwayFrom => remoteness(p.distance(q)),
            Rule::Towards(direction) => (direction.reach(p) > direction.reach(q)).into(),
            Rule::OnSide(direction) => (direction.reach(p) > direction.half()).into(),
            Rule::VisibleFrom => (p.distance(q) <= SIGHT && !regions.opaque().meets([p, q])).into(),
            Rule::InBetween => {
                let (along, aside, length) = foot([p, q, r]);
                let half_chord = (RADIUS * RADIUS - aside * aside).max(0.0).sqrt();
                if along < half_chord || along + half_chord > length { 0.0 } else { half_chord / RADIUS }
            }
        };
        score.max(0.0)
    }
}

impl Constraint {
    pub(crate) fn score(&self, regions: &Regions, positions: &[Point]) -> f64 {
        self.judge(positions, |points| self.rule.score(regions, points))
    }

    /// How many ways there are to take one facility for each argument.
    pub(crate) fn choices(&self) -> u64 {
        self.arguments.iter().fold(1, |product, argument| product.saturating_mul(argument.len() as u64))
    }

    /// The mean over the first argument's facilities of the highest `merit` among all choices for the other
    /// arguments. To be away is to be away from all, so there it is the lowest.
    pub(crate) fn judge(&self, positions: &[Point], merit: impl Fn([Point; 3]) -> f64) -> f64 {
        let [subjects, seconds, thirds] = [0, 1, 2].map(|at| self.arguments.get(at).map_or(&[0][..], Vec::as_slice));
        if let ([p], [q], [r]) = (subjects, seconds, thirds) {
            return merit([positions[*p], positions[*q], positions[*r]]);
        }
        let pick = if self.rule == Rule::AwayFrom { f64::min } else { f64::max };
        let of = |&p: &usize| {
            let choices = seconds.iter().flat_map(|&q| thirds.iter().map(move |&r| [p, q, r]));
            choices.map(|choice| merit(choice.map(|facility| positions[facility]))).reduce(pick).unwrap_or(0.0)
        };
        subjects.iter().map(of).sum::<f64>() / subjects.len() as f64
    }
}

impl Problem<'_> {
    pub fn score(&self, constraint: usize, positions: &[Point]) -> f64 {
        self.constraints[constraint].score(self.regions, positions)
    }

    /// Whether a constraint is satisfied.
    pub fn holds(&self, constraint: usize, positions: &[Point]) -> bool {
        self.score(constraint, positions) >= self.constraints[constraint].rule.pass_mark()
    }
}
