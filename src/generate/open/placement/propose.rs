//! Points that are worth trying for a facility.

use super::miss::ASIDE;
use super::score::{FAR, NEAR, RADIUS, SIGHT};
use super::{Constraint, Regions};
use crate::base::chance::Chance;
use crate::base::point::Point;
use crate::generate::terrain::SIDE;
use crate::lore::Biome;
use crate::story::{Direction, Rule};
use rand::RngExt;
use rand::seq::IndexedRandom;

pub(crate) fn anywhere(chance: &mut Chance) -> Point {
    Point::new(chance.random(), chance.random()) * SIDE
}

/// A point of a disc.
pub(crate) fn within(radius: f64, centre: Point, chance: &mut Chance) -> Point {
    loop {
        let offset = Point::new(chance.random(), chance.random()) * 2.0 - Point::new(1.0, 1.0);
        if offset.dot(offset) <= 1.0 {
            return centre + offset * radius;
        }
    }
}

/// A step of any size, from a third of the map down to a sliver.
pub(crate) fn around(centre: Point, chance: &mut Chance) -> Point {
    within(32.0 / f64::from(1 << chance.random_range(0..7)), centre, chance)
}

/// `length` beyond `through`, as seen from `from`.
fn past(from: Point, through: Point, length: f64) -> Point {
    through + (through - from) * (length / from.distance(through).max(1e-9))
}

/// A point at which a facility is likely to satisfy a constraint, with the others where they are. It may be off the map.
pub(crate) fn suiting(
    constraint: &Constraint,
    facility: usize,
    regions: &Regions,
    positions: &[Point],
    chance: &mut Chance,
) -> Point {
    let arguments = &constraint.arguments;
    let mut role = chance.random_range(0..arguments.len());
    while !arguments[role].contains(&facility) {
        role = (role + 1) % arguments.len();
    }
    let here = positions[facility];
    let mut other = |step: usize| match arguments[(role + step) % arguments.len()][..] {
        [only] => positions[only],
        ref many => many.choose(chance).map_or(here, |&other| positions[other]),
    };
    let (next, last) = (other(1), other(2));
    let share: f64 = chance.random();
    let shore = |biome: Biome, chance: &mut Chance| {
        regions.of(biome).edges().choose(chance).map_or(here, |[a, b]| a.lerp(*b, chance.random()))
    };
    let beyond = |direction: Direction, mark: f64, chance: &mut Chance| {
        let Point { x, y } = if chance.random() { around(here, chance) } else { anywhere(chance) };
        let step = |from: f64, to: f64| from + (to - from) * share * share;
        match direction {
            Direction::North => Point::new(x, step(-mark, 0.0)),
            Direction::South => Point::new(x, step(mark, SIDE)),
            Direction::East => Point::new(step(mark, SIDE), y),
            Direction::West => Point::new(step(-mark, 0.0), y),
        }
    };
    match constraint.rule {
        Rule::Inside(biome) | Rule::Outside(biome) => within(4.0 * share, shore(biome, chance), chance),
        Rule::CloseToBiome(biome) => within(NEAR, shore(biome, chance), chance),
        Rule::AwayFromBiome(_) => anywhere(chance),
        Rule::Beyond(direction, biome) => beyond(direction, direction.end_of(biome, regions), chance),
        Rule::Across(biome) => past(next, shore(biome, chance), share * share * SIDE / 2.0),
        Rule::CloseTo => within(NEAR, next, chance),
        Rule::AwayFrom => past(within(FAR, next + next - here, chance), next, FAR + share * share * FAR),
        Rule::Towards(direction) if role == 0 => beyond(direction, direction.reach(next), chance),
        Rule::Towards(direction) => beyond(direction.opposite(), -direction.reach(next), chance),
        Rule::OnSide(direction) => beyond(direction, direction.half(), chance),
        Rule::VisibleFrom => within(SIGHT * share, next, chance),
        Rule::InBetween if role == 0 => {
            let end = (RADIUS / next.distance(last)).min(0.5);
            within(ASIDE, next.lerp(last, end + share * (1.0 - 2.0 * end)), chance)
        }
        Rule::InBetween => {
            let (middle, end) = if role == 1 { (last, next) } else { (next, last) };
            past(end, within(ASIDE, middle, chance), RADIUS + share * share * SIDE / 2.0)
        }
    }
}
