//! By how much a layout misses a constraint. PlotMap's scores are flat where a search needs a slope.

use super::score::{FAR, NEAR, RADIUS, SIGHT, foot};
use super::{Constraint, Regions};
use crate::base::point::Point;
use crate::story::Rule;

/// How far each coordinate of a firm layout may shift. Rounding to two decimals shifts it by half of this.
pub(crate) const MARGIN: f64 = 0.01;
/// How far aside `InBetween` scores 0.99, and 0.992, which passes PlotMap's polygonal circle too.
pub(crate) const ASIDE: f64 = 3.174;
const FIRMLY_ASIDE: f64 = 2.84;
/// The least miss.
const BARELY: f64 = 1e-6;

impl Constraint {
    /// 0 if it holds, and otherwise about how far a facility has to go. To hold firmly is to hold with the margin.
    pub(crate) fn miss(&self, regions: &Regions, positions: &[Point], with_margin: bool) -> f64 {
        -self.judge(positions, |points| -self.rule.miss(regions, points, with_margin))
    }
}

impl Rule {
    pub(crate) fn miss(self, regions: &Regions, [p, q, r]: [Point; 3], with_margin: bool) -> f64 {
        // Two points that each shift by the margin along both axes come less than this much nearer.
        let slack = if with_margin { 3.0 * MARGIN } else { 0.0 };
        let unless = |holds: bool, miss: f64| if holds { 0.0 } else { miss.max(BARELY) };
        let at_most = |value: f64, limit: f64| (value + slack - limit).max(0.0);
        let below = |value: f64, limit: f64| unless(value + slack < limit, value + slack - limit);
        let shifts = || [(1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)].map(|(x, y)| Point::new(x, y) * MARGIN);
        let always =
            |test: &dyn Fn(Point) -> bool| test(Point::default()) && (!with_margin || shifts().into_iter().all(test));
        match self {
            Rule::Inside(biome) => {
                let region = regions.of(biome);
                unless(always(&|shift| region.contains(p + shift)), region.estimate(p).0)
            }
            Rule::Outside(biome) => {
                let region = regions.of(biome);
                unless(always(&|shift| !region.contains(p + shift)), -region.estimate(p).0)
            }
            Rule::CloseToBiome(biome) => at_most(regions.of(biome).distance_against(p, NEAR - slack), NEAR),
            Rule::AwayFromBiome(biome) => at_most(FAR, regions.of(biome).distance_against(p, FAR + slack)),
            Rule::Beyond(direction, biome) => below(direction.end_of(biome, regions), direction.reach(p)),
            Rule::Across(biome) => {
                let region = regions.of(biome);
                match always(&|shift| region.meets([p + shift, q + shift])) {
                    true => 0.0,
                    false => region.estimate(p).0.min(region.estimate(q).0).max(BARELY),
                }
            }
            Rule::CloseTo => at_most(p.distance(q), NEAR),
            Rule::AwayFrom => at_most(FAR, p.distance(q)),
            Rule::Towards(direction) => below(direction.reach(q), direction.reach(p)),
            Rule::OnSide(direction) => below(direction.half(), direction.reach(p)),
            Rule::VisibleFrom => {
                let region = regions.opaque();
                let too_far = at_most(p.distance(q), SIGHT);
                match too_far == 0.0 && always(&|shift| !region.meets([p + shift, q + shift])) {
                    true => 0.0,
                    false => too_far + BARELY - region.estimate(p).0.min(0.0) - region.estimate(q).0.min(0.0),
                }
            }
            Rule::InBetween => {
                let (along, aside, length) = foot([p, q, r]);
                let limit = if with_margin { FIRMLY_ASIDE } else { ASIDE };
                let half_chord = (RADIUS * RADIUS - aside.min(limit) * aside.min(limit)).sqrt();
                at_most(aside, limit) + at_most(half_chord, along) + at_most(along + half_chord, length)
            }
        }
    }
}
