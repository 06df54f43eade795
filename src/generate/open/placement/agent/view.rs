//! What one facility sees of its own constraints and surroundings, relative to itself.
//!
//! It sees a token for itself and one for each constraint. A token has bearings, which turn with the map, and numbers,
//! which do not. So what is learned about north holds for east, and what is learned about lakes holds for forests.

use super::arena::{Episode, STRIDE};
use crate::base::point::Point;
use crate::generate::open::placement::region::Region;
use crate::generate::terrain::SIDE;
use crate::story::{Direction, Rule};

pub(super) const BEARINGS: usize = 4;
/// The twelve families of constraint, and the facility itself.
const KINDS: usize = 13;
const ROLES: usize = 3;
/// The kind, the role, three for how things stand, three for each bearing's length, and the angles between bearings.
pub(super) const NUMBERS: usize = KINDS + ROLES + 3 + 3 * BEARINGS + BEARINGS * (BEARINGS - 1) / 2;
/// How many points of the way to another facility are looked at.
const LOOKS: u32 = 8;

pub(super) struct Token {
    pub numbers: [f32; NUMBERS],
    /// Of length 1, or 0 where the token has none.
    pub bearings: [Point; BEARINGS],
}

/// A direction, and a signed distance that goes with it.
#[derive(Clone, Copy, Default)]
struct Bearing(Point, f64);

impl Bearing {
    fn of(offset: Point) -> Bearing {
        let length = offset.dot(offset).sqrt();
        Bearing(offset * (1.0 / length.max(1e-9)), length)
    }

    /// The way out of a region, and the distance from its edge, negative inside.
    fn out_of(region: &Region, at: Point) -> Bearing {
        let here = region.clearance(at);
        let slope = |x: f64, y: f64| region.clearance(at + Point::new(x, y)) - here;
        Bearing(Bearing::of(Point::new(slope(0.01, 0.0), slope(0.0, 0.01))).0, here)
    }

    /// The same, where the way between two points comes nearest to the region or is deepest in it.
    fn off_way(region: &Region, from: Point, to: Point) -> Bearing {
        let points = (1..=LOOKS).map(|look| from.lerp(to, f64::from(look) / f64::from(LOOKS + 1)));
        let nearest = points.map(|at| (region.estimate(at).0, at)).min_by(|a, b| a.0.total_cmp(&b.0));
        Bearing::out_of(region, nearest.map_or(from, |(_, at)| at))
    }

    /// A point of the compass, and how far that way a point is beyond a mark.
    fn beyond(direction: Direction, at: Point, mark: f64) -> Bearing {
        let [x, y] = [Point::new(1.0, 0.0), Point::new(0.0, 1.0)].map(|axis| direction.reach(axis));
        Bearing(Point::new(x, y), direction.reach(at) - mark)
    }

    /// Straight to the line through two points.
    fn to_line(at: Point, [from, to]: [Point; 2]) -> Bearing {
        let along = Bearing::of(to - from).0;
        Bearing::of(from + along * (at - from).dot(along) - at)
    }
}

impl Token {
    fn new(kind: usize, role: usize, standing: [f64; 3], bearings: [Bearing; BEARINGS]) -> Token {
        let lengths = bearings.iter().flat_map(|&Bearing(_, length)| [2.0, 8.0, 30.0].map(|half| fade(length, half)));
        let pairs = (0..BEARINGS).flat_map(|one| (0..one).map(move |other| (one, other)));
        let angles = pairs.map(|(one, other)| bearings[one].0.dot(bearings[other].0));
        let mut numbers = [0.0; NUMBERS];
        numbers[kind] = 1.0;
        numbers[KINDS + role] = 1.0;
        let rest = numbers[KINDS + ROLES..].iter_mut().zip(standing.into_iter().chain(lengths).chain(angles));
        for (number, value) in rest {
            *number = value as f32;
        }
        Token { numbers, bearings: bearings.map(|bearing| bearing.0) }
    }
}

/// From -1 to 1, and a half at `half`.
pub(super) fn fade(value: f64, half: f64) -> f64 {
    value / (value.abs() + half)
}

/// The view of the facility whose turn it is.
pub(super) fn tokens(episode: &Episode) -> Vec<Token> {
    let facility = episode.turn();
    let constraints = episode.arena.concerns[facility].iter().map(|&index| constraint(episode, facility, index));
    [itself(episode, facility)].into_iter().chain(constraints).collect()
}

fn itself(episode: &Episode, facility: usize) -> Token {
    let at = episode.positions[facility];
    let memory = episode.memories[facility];
    let inwards = |ways: [Direction; 2]| {
        let [one, other] = ways.map(|way| Bearing::beyond(way, at, way.half() - SIDE / 2.0));
        if one.1 < other.1 { one } else { other }
    };
    let mut borders = [inwards([Direction::North, Direction::South]), inwards([Direction::East, Direction::West])];
    borders.sort_by(|a, b| a.1.total_cmp(&b.1));
    let standing = [
        (episode.troubles(facility) > 0).into(),
        fade(memory.frustration.into(), 4.0),
        fade(episode.arena.concerns[facility].len() as f64, 4.0),
    ];
    let middle = Bearing::of(Point::new(SIDE / 2.0, SIDE / 2.0) - at);
    Token::new(KINDS - 1, 0, standing, [middle, borders[0], borders[1], Bearing::of(memory.last_step)])
}

fn constraint(episode: &Episode, facility: usize, index: usize) -> Token {
    let regions = &episode.arena.regions;
    let positions = &episode.positions;
    let constraint = &episode.arena.constraints[index];
    let at = positions[facility];
    let role = constraint.arguments.iter().position(|argument| argument.contains(&facility)).unwrap_or(0);
    // Of several facilities that share a tag, it sees the nearest.
    let nearest = |argument: &Vec<usize>| {
        let others = argument.iter().filter(|&&other| other != facility).map(|&other| positions[other]);
        others.min_by(|a, b| a.distance(at).total_cmp(&b.distance(at))).unwrap_or(at)
    };
    let mut others = constraint.arguments.iter().enumerate().filter(|it| it.0 != role).map(|it| nearest(it.1));
    let [next, last] = [(); 2].map(|()| others.next().unwrap_or(at));
    let none = Bearing::default();
    let to_next = Bearing::of(next - at);
    let by = |biome| [Bearing::out_of(regions.of(biome), at), none, none, none];
    let past = |region| [Bearing::out_of(region, at), to_next, Bearing::off_way(region, at, next), none];
    let (kind, bearings) = match constraint.rule {
        Rule::Inside(biome) => (0, by(biome)),
        Rule::Outside(biome) => (1, by(biome)),
        Rule::CloseToBiome(biome) => (2, by(biome)),
        Rule::AwayFromBiome(biome) => (3, by(biome)),
        Rule::Beyond(way, biome) => (4, [none, none, none, Bearing::beyond(way, at, way.end_of(biome, regions))]),
        Rule::Across(biome) => (5, past(regions.of(biome))),
        Rule::CloseTo => (6, [none, to_next, none, none]),
        Rule::AwayFrom => (7, [none, to_next, none, none]),
        Rule::Towards(way) => {
            let way = if role == 0 { way } else { way.opposite() };
            (8, [none, to_next, none, Bearing::beyond(way, at, way.reach(next))])
        }
        Rule::OnSide(way) => (9, [none, none, none, Bearing::beyond(way, at, way.half())]),
        Rule::VisibleFrom => (10, past(regions.opaque())),
        Rule::InBetween => {
            let line = Bearing::to_line(at, [next, last]);
            (11, [Bearing::of(last - next), to_next, Bearing::of(last - at), line])
        }
    };
    let miss = if episode.holds(index) { 0.0 } else { constraint.miss(regions, positions, false) };
    let standing = [(!episode.holds(index)).into(), fade(miss, 2.0), fade(miss, STRIDE)];
    // Only between two others does it matter which of the arguments a facility is.
    Token::new(kind, if constraint.rule == Rule::InBetween { role } else { 0 }, standing, bearings)
}
