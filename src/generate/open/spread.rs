//! Makes a layout that holds into a pleasant one, by moving one place at a time while all still holds.

use super::country::{Country, Rigour};
use super::placement::{Facility, Problem};
use super::{Ground, Request, SHARE};
use crate::base::chance::Chance;
use crate::base::grid::Tile;
use crate::base::point::Point;
use crate::base::progress::{Cancelled, Progress};
use crate::lore::Biome;
use crate::story::Rule;
use rand::RngExt;
use rand::seq::IndexedRandom;

const ROUNDS: usize = 8;
/// How many points a place looks at in all its rounds, and how many all places may together.
const LOOKS: usize = 1600;
const MAX_LOOKS: usize = 200_000;
/// What it costs for two places to share a point, and for the story's next place to be a fair distance away.
const CROWDING: f64 = 5.0;
const JOURNEY: f64 = 0.45;
/// What it costs to be by the water, and in a biome that does not suit.
const CRAMPED: f64 = 1.0;
const UNSUITED: f64 = 4.0;
/// What it costs to be inside a patch of a biome so small that none of it shows around the place.
const EXPOSED: f64 = 6.0;
/// What lies between two places across it counts up to this many units.
const BREADTH: f64 = 14.0;

pub(super) fn improve(
    request: &Request,
    Ground { country, .. }: &Ground,
    problem: &Problem,
    points: &mut [Point],
    chance: &mut Chance,
    progress: &Progress,
) -> Result<(), Cancelled> {
    let count = points.len();
    let mut involved = vec![Vec::new(); count];
    for (index, constraint) in problem.constraints.iter().enumerate() {
        for argument in &constraint.arguments {
            involved[argument[0]].push(index);
        }
    }
    let fair = 0.9 * country.pitch() * (country.land.len() as f64 / (count + 1) as f64).sqrt();
    // `None` also if it would be `limit` or more.
    let cost = |place: usize, points: &[Point], limit: f64| {
        let grade = country.grade(country.node(points[place]), &request.suits[place])?;
        let gap = |other: usize| points[place].distance(points[other]) / fair;
        let journeys: f64 =
            [place.wrapping_sub(1), place + 1].into_iter().filter(|&other| other < count).map(gap).sum();
        let wishes =
            involved[place].iter().map(|&index| &problem.constraints[index]).map(|constraint| match constraint.rule {
                Rule::Across(biome) => crossing(country, biome, [0, 1].map(|end| points[constraint.arguments[end][0]])),
                Rule::Inside(biome) => {
                    let [near, far] = problem.facilities[place].footprint.unwrap_or_default();
                    EXPOSED * exposure(country, biome, points[place], near.distance(far) / 3.0)
                }
                _ => 0.0,
            });
        let ground = match grade {
            Rigour::Full => 0.0,
            Rigour::Suited => CRAMPED,
            Rigour::Dry => UNSUITED,
        };
        // Crowding is last, since it takes a look at every other place.
        let rest = Some(JOURNEY * journeys + ground + wishes.sum::<f64>()).filter(|&rest| rest < limit)?;
        let is_near = |&other: &usize| other != place && (points[other].x - points[place].x).abs() < fair;
        let crowding: f64 = (0..count).filter(is_near).map(|other| (1.0 - gap(other)).max(0.0)).map(|it| it * it).sum();
        Some(CROWDING * crowding + rest).filter(|&cost| cost < limit)
    };
    let near = (fair / 3.0 / country.pitch()).ceil() as i32;
    for place in (0..ROUNDS).flat_map(|_| 0..count) {
        progress.report(SHARE)?;
        let mut best = (cost(place, points, f64::MAX).unwrap_or(f64::MAX), points[place]);
        for look in 0..LOOKS.min(MAX_LOOKS / count).div_ceil(ROUNDS) {
            let nearby =
                country.node(best.1) + Tile::new(chance.random_range(-near..=near), chance.random_range(-near..=near));
            let node = country
                .land
                .choose(chance)
                .copied()
                .filter(|_| look % 2 == 0)
                .unwrap_or(country.bounds.nearest(nearby));
            points[place] = country.point(node);
            if let Some(cost) = cost(place, points, best.0)
                && involved[place].iter().all(|&constraint| problem.holds(constraint, points))
                && (0..count).all(|other| other == place || !overlap(&problem.facilities, [place, other], points))
            {
                best = (cost, points[place]);
            }
        }
        points[place] = best.1;
    }
    Ok(())
}

pub(super) fn overlap(facilities: &[Facility], pair: [usize; 2], points: &[Point]) -> bool {
    let [one, other] =
        pair.map(|place| facilities[place].footprint.unwrap_or_default().map(|corner| points[place] + corner));
    let is_before = |a: Point, b: Point| a.x <= b.x && a.y <= b.y;
    is_before(one[0], other[1]) && is_before(other[0], one[1])
}

/// The share of a ring around a point that is of another biome.
fn exposure(country: &Country, biome: Biome, centre: Point, radius: f64) -> f64 {
    let steps =
        Tile::STEPS.map(|step| (step, radius)).into_iter().chain(Tile::DIAGONALS.map(|step| (step, 0.8 * radius)));
    let ring = steps.map(|(Tile { x, y }, reach)| centre + Point::new(x.into(), y.into()) * reach);
    ring.filter(|&point| country.biome(country.node(point)) != biome).count() as f64 / 8.0
}

/// Low if much of the biome lies between two points, and little else.
fn crossing(country: &Country, biome: Biome, [from, to]: [Point; 2]) -> f64 {
    let length = from.distance(to);
    let steps = from.distance(to).ceil().max(1.0);
    let is_in = |step: &u32| country.biome(country.node(from.lerp(to, (f64::from(*step) + 0.5) / steps))) == biome;
    let within = length * (0..steps as u32).filter(is_in).count() as f64 / steps;
    0.08 * (length - within) - 0.35 * within.min(BREADTH)
}
