//! The ways between places that a story needs.

use crate::Story;
use crate::story::{Director, NounId, PointId};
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
    if story.is_branching() {
        return story.doorways().into_iter().map(|(ends, lockable)| Passage { ends, lockable }).collect();
    }
    moves(story).into_iter().map(|ends| Passage { ends, lockable: false }).collect()
}

/// Each move from one place to another in a linear story.
fn moves(story: &Story) -> Vec<[NounId; 2]> {
    let (mut director, mut moves, mut others) = (Director::new(story), Vec::new(), Vec::new());
    for (id, point) in (0..).map(PointId).zip(&story.points) {
        let mut movers = point.present.clone();
        movers.sort_by_key(|&noun| noun != story.hero);
        let mut goal = point.place;
        for (noun, from) in movers.into_iter().filter_map(|noun| Some((noun, director.place_of(noun)?))) {
            let list = if noun == story.hero { &mut moves } else { &mut others };
            list.extend([[from, goal]].into_iter().chain(point.destination.map(|to| [point.place, to])));
            // All who open a gate must stand at the same one, so they come by way of the first.
            if point.at_gate() && goal == point.place {
                goal = from;
            }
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
