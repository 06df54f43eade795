//! The ways between places that a story needs.

use crate::story::{Director, NounId, PointId, Story};
use std::collections::BTreeSet;

/// A way between two places that the map must have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Passage {
    pub ends: [NounId; 2],
    /// Whether it has a door that is shut while `Fact::Barred` holds for its ends.
    pub lockable: bool,
}

/// The map of a story space, or else the story's moves, the hero's first. One may come more than once.
pub(crate) fn passages(story: &Story) -> Vec<Passage> {
    if story.is_space() {
        return story.doorways().into_iter().map(|(ends, lockable)| Passage { ends, lockable }).collect();
    }
    moves(story).into_iter().map(|ends| Passage { ends, lockable: false }).collect()
}

/// Each move from one place to another in a story that has a written order.
fn moves(story: &Story) -> Vec<[NounId; 2]> {
    let mut director = Director::new(story);
    let mut moves = Vec::new();
    let mut others = Vec::new();
    for (id, point) in (0..).map(PointId).zip(&story.points) {
        let origin = |noun: NounId| match story.flow {
            Some(_) => Some(point.origin_of(noun).unwrap_or(point.place)),
            None => director.place_of(noun),
        };
        let mut movers: Vec<_> = point.present.iter().filter_map(|&noun| Some((noun, origin(noun)?))).collect();
        movers.sort_by_key(|&(noun, _)| noun != story.hero);
        // All who open a place must meet outside one of its doors, on the side that is open already.
        let earlier = story.itinerary.split(|&place| place == point.place).next().unwrap_or_default();
        let origins = movers.iter().map(|&(_, from)| from).filter(|from| earlier.contains(from));
        let porch = origins.chain(earlier.last().copied()).next().filter(|_| point.at_gate());
        for (noun, from) in movers {
            let mut stops = vec![from];
            stops.extend(
                porch.filter(|_| from != point.place).into_iter().chain([point.place]).chain(point.destination),
            );
            let list = if noun == story.hero { &mut moves } else { &mut others };
            list.extend(stops.windows(2).map(|leg| [leg[0], leg[1]]));
        }
        director.finish(story, id);
    }
    moves.extend(others);
    // A scene may be set where nobody walks to, and must not lie behind a place that is opened later.
    let known: BTreeSet<[NounId; 2]> = moves.iter().flat_map(|&[a, b]| [[a, b], [b, a]]).collect();
    for (count, &place) in story.itinerary.iter().enumerate().skip(1) {
        let earlier = &story.itinerary[..count];
        moves.extend(
            (!earlier.iter().any(|&other| known.contains(&[other, place]))).then(|| [earlier[count - 1], place]),
        );
    }
    moves
}
