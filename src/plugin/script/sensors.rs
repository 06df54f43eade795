//! What a script can ask about the hero and the world.

use super::set::Set;
use crate::story::Fact;

pub(super) const SENSORS: &[(&str, fn(&mut Set) -> bool)] = &[
    ("has", |set| set.noun(0).is_some()),
    ("has-lines", |set| !set.point.lines.is_empty()),
    ("hero", |set| set.noun(0).is_some_and(|noun| set.stage.is_player(noun))),
    ("hero-at-place", |set| set.is_on_set(set.stage.hero_at)),
    ("dead", |set| set.noun(0).is_some_and(|noun| set.stage.director.holds(&Fact::Dead(noun)))),
    ("evil", |set| set.noun(0).is_some_and(|noun| set.stage.story().noun(noun).evil)),
    ("holds", |set| {
        set.noun(0).zip(set.noun(1)).is_some_and(|(who, what)| set.stage.director.holds(&Fact::Holds(who, what)))
    }),
    ("near", |set| {
        set.cue.entity(0).zip(set.subject(1)).is_some_and(|(one, other)| set.at(one).distance(set.at(other)) < 4.0)
    }),
];
