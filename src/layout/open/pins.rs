//! Places that a designer has put somewhere.

use super::country::Rigour;
use super::spread::overlap;
use super::{Ground, Request};
use crate::GenerateError;
use crate::placement::{Problem, Solution};
use crate::terrain::Point;
#[cfg(feature = "plugin")]
use bevy::ecs::reflect::ReflectComponent;
use serde::{Deserialize, Serialize};

/// Places that stay where a designer has put them, in the `open` layout. For each in turn, the
/// others move as little as they must.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "plugin", derive(bevy::ecs::component::Component, bevy::reflect::Reflect), reflect(Component))]
#[serde(transparent)]
pub struct Pins {
    points: Vec<(String, [f64; 2])>,
    /// Whether the learned agent walks the other places out of the way first. It needs the `learn` feature.
    #[serde(skip)]
    pub(crate) by_agent: bool,
}

/// By bits, or a NaN would differ from itself and fail anew in every frame.
impl PartialEq for Pins {
    fn eq(&self, other: &Self) -> bool {
        let bits = |(place, at): (&str, [f64; 2])| (place.to_owned(), at.map(f64::to_bits));
        self.iter().map(bits).eq(other.iter().map(bits)) && (self.by_agent == other.by_agent || self.points.is_empty())
    }
}

impl Pins {
    /// Puts a place at the free land nearest to a point. x and y run from 0 to 100, to the east and the south.
    pub fn pin(&mut self, place: &str, at: [f64; 2]) {
        self.unpin(place);
        self.points.push((place.to_owned(), at));
    }

    /// Leaves a place to the layout again.
    pub fn unpin(&mut self, place: &str) {
        self.points.retain(|(pinned, _)| pinned != place);
    }

    /// Leaves all places to the layout again.
    pub fn clear(&mut self) {
        self.points.clear();
    }

    /// Each pinned place and its point, the one that was pinned last at the end.
    pub fn iter(&self) -> impl Iterator<Item = (&str, [f64; 2])> {
        self.points.iter().map(|(place, at)| (place.as_str(), *at))
    }
}

/// A pin may break constraints, since a designer who drags a place must get to see that.
pub(super) fn apply(
    request: &Request,
    ground: &Ground,
    mut solution: Solution,
    pins: &Pins,
) -> Result<Solution, GenerateError> {
    let (country, mut pinned) = (&ground.country, Vec::new());
    for (name, at) in pins.iter() {
        let refuse = |why| GenerateError::BadPin { place: name.to_owned(), why };
        let place =
            request.story.places().position(|place| place == name).ok_or(refuse("the story has no such place"))?;
        let at = Some(Point::from(at)).filter(|at| at.is_on_map()).ok_or(refuse("x and y must be from 0 to 100"))?;
        let mut points = solution.positions;
        let grades: Vec<Rigour> = (0..points.len())
            .map(|place| country.grade(country.node(points[place]), &request.suits[place]).unwrap_or(Rigour::Dry))
            .collect();
        let mut problems = [
            request.problem(ground, |place| grades[place].max(Rigour::Suited), true),
            request.problem(ground, |place| grades[place].max(Rigour::Suited), false),
            request.problem(ground, |_| Rigour::Dry, false),
        ];
        let mut spots = problems[2].facilities[place].habitat.as_deref().unwrap_or_default().to_vec();
        spots.sort_by(|a, b| a.distance(at).total_cmp(&b.distance(at)));
        let is_free = |&spot: &Point| {
            points[place] = spot;
            pinned.iter().all(|&other| !overlap(&problems[2].facilities, [place, other], &points))
        };
        spots.into_iter().find(is_free).ok_or(refuse("the other pins leave no land for it"))?;
        pinned.push(place);
        for problem in &mut problems {
            pinned.iter().for_each(|&place| problem.facilities[place].pin = Some(points[place]));
        }
        let walk = pins.by_agent.then(|| walk(&problems[0], &points, request.seed)).flatten();
        let (points, trails) = walk.map_or((points, Vec::new()), |walk| (walk.positions, walk.trails));
        let mut best: Option<Solution> = None;
        for problem in &problems {
            let mut found = problem.adjust(&points, request.seed, request.progress)?;
            let is_perfect = found.is_apart && found.unmet.is_empty();
            found.unmet.retain(|&index| index < request.constraints.len());
            if found.is_apart && best.as_ref().is_none_or(|best| is_perfect || found.unmet.len() < best.unmet.len()) {
                best = Some(found);
            }
            if is_perfect {
                break;
            }
        }
        solution = Solution { trails, ..best.ok_or(refuse("it leaves too little land for the other places"))? };
    }
    Ok(solution)
}

/// The agent knows nothing of land or of room, so the default solver has the last word.
#[cfg(feature = "learn")]
fn walk(problem: &Problem, from: &[Point], seed: u64) -> Option<Solution> {
    use crate::placement::agent::{Models, Policy};
    const EFFORT: f64 = 0.02;
    let walk = Policy::shipped().and_then(|it| it.solve(problem, from, seed, EFFORT, &Models::default())).ok()?;
    Some(Solution { trails: walk.trails.iter().map(|trail| without_loops(trail)).collect(), ..walk })
}

/// Where a pin leaves no answer, the agent paces about until its steps run out, which would be drawn as a scribble.
#[cfg(feature = "learn")]
fn without_loops(trail: &[Point]) -> Vec<Point> {
    const NEAR: f64 = 6.0;
    let next = |&now: &usize| {
        let mut later = now + 1..trail.len();
        later.clone().rfind(|&step| trail[step].distance(trail[now]) < NEAR).or(later.next())
    };
    std::iter::successors(trail.first().map(|_| 0), next).map(|step| trail[step]).collect()
}

#[cfg(not(feature = "learn"))]
fn walk(_: &Problem, _: &[Point], _: u64) -> Option<Solution> {
    None
}

#[cfg(all(test, feature = "learn"))]
mod tests {
    use super::*;

    #[test]
    fn an_agents_trail_keeps_its_way_and_loses_its_pacing() {
        let along = |xs: &[f64]| xs.iter().map(|&x| Point::from([x, 0.0])).collect::<Vec<_>>();
        let paced = along(&[0.0, 10.0, 20.0, 30.0, 21.0, 29.0, 19.0, 28.0, 38.0]);
        assert_eq!(without_loops(&paced), along(&[0.0, 10.0, 20.0, 19.0, 28.0, 38.0]));
        assert_eq!(without_loops(&along(&[5.0])), along(&[5.0]));
    }
}
