//! What a script can ask about the hero and the world.

use super::context::RunningCall;
use crate::story::Fact;

pub(super) const SENSORS: &[(&str, fn(&mut RunningCall) -> bool)] = &[
    ("has", |call| call.noun(0).is_some()),
    ("has-lines", |call| !call.point.lines.is_empty() || call.is_handed_over()),
    ("hero", |call| call.noun(0).is_some_and(|noun| call.play.state.is_player(noun))),
    ("hero-at-place", |call| call.is_at_scene(call.play.playback.hero_at)),
    ("dead", |call| call.noun(0).is_some_and(|noun| call.play.state.director.holds(&Fact::Dead(noun)))),
    ("evil", |call| call.noun(0).is_some_and(|noun| call.play.story().noun(noun).evil)),
    ("holds", |call| {
        call.noun(0)
            .zip(call.noun(1))
            .is_some_and(|(who, what)| call.play.state.director.holds(&Fact::Holds(who, what)))
    }),
    ("near", |call| {
        call.cue.entity(0).zip(call.subject(1)).is_some_and(|(one, other)| call.at(one).distance(call.at(other)) < 4.0)
    }),
];
