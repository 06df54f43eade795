//! Moving places to where a designer has pinned them.

use super::country::Rigour;
use super::placement::{Problem, Solution};
use super::spread::overlap;
use super::{Ground, Request};
use crate::base::point::Point;
use crate::generate::GenerateError;
use crate::world::Pins;

/// A pin may break constraints, since a designer who drags a place must get to see that.
pub(super) fn apply(
    request: &Request,
    ground: &Ground,
    mut solution: Solution,
    pins: &Pins,
) -> Result<Solution, GenerateError> {
    let country = &ground.country;
    let mut pinned = Vec::new();
    for (name, at) in pins.iter() {
        let refuse = |why| GenerateError::BadPin { place: name.to_owned(), why };
        let place = stop_called(name, request).ok_or(refuse("the story has no such place"))?;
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
            pinned.iter().all(|&other| other == place || !overlap(&problems[2].facilities, [place, other], &points))
        };
        spots.into_iter().find(is_free).ok_or(refuse("the other pins leave no land for it"))?;
        pinned.push(place);
        for problem in &mut problems {
            for &place in pinned.iter() {
                problem.facilities[place].pin = Some(points[place]);
            }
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

/// A pin on a room moves its whole building, and one on a shop its whole town.
fn stop_called(name: &str, Request { story, nesting, .. }: &Request) -> Option<usize> {
    let place = story.itinerary.iter().find(|&&place| story.noun(place).name == name);
    place.map(|&place| nesting.index_of(place)).or_else(|| nesting.stops.iter().position(|stop| stop.name == name))
}

/// The agent knows nothing of land or of room, so the default solver has the last word.
#[cfg(feature = "learn")]
fn walk(problem: &Problem, from: &[Point], seed: u64) -> Option<Solution> {
    use crate::generate::open::placement::agent::{Models, Policy};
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
