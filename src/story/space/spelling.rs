//! Facts and conditions in words.

use crate::story::planner::Condition;
use crate::story::{Fact, NounId, Story};

impl Story {
    /// As a story space would write it: `has (joe, honey)`.
    pub(crate) fn spell(&self, fact: &Fact) -> String {
        let name = |noun: NounId| &self.noun(noun).name;
        match *fact {
            Fact::Done(point) => format!("done ({})", point.0 + 1),
            Fact::Before(point) => format!("not done ({})", point.0 + 1),
            Fact::At(noun, place) => format!("at ({}, {})", name(noun), name(place)),
            Fact::Holds(holder, thing) => format!("has ({}, {})", name(holder), name(thing)),
            Fact::Dead(who) => format!("dead ({})", name(who)),
            Fact::Sealed(place) => format!("closed ({})", name(place)),
            Fact::Trapped(who, place) => format!("trapped ({}, {})", name(who), name(place)),
            Fact::Path(from, to) => format!("path ({}, {})", name(from), name(to)),
            Fact::Barred(one, other) => format!("locked ({}, {})", name(one), name(other)),
            Fact::Other(index) => self.literal(index).cloned().unwrap_or_default(),
            Fact::AtLeast(holder, thing, count) => format!("has ({}, {count} {})", name(holder), name(thing)),
            Fact::Gems(count) => format!("has ({}, {count} gems)", name(self.hero)),
            Fact::Turn(turn) => format!("turn ({turn})"),
            Fact::Answered(answer) => format!("answered ({answer})"),
        }
    }

    pub(crate) fn spell_condition(&self, condition: &Condition<Fact>) -> String {
        let joined = |parts: &[Condition<Fact>], word: &str| {
            parts.iter().map(|part| self.spell_condition(part)).collect::<Vec<_>>().join(word)
        };
        match condition {
            Condition::Holds(fact) => self.spell(fact),
            Condition::Lacks(fact) => format!("not {}", self.spell(fact)),
            Condition::All(parts) => joined(parts, " and "),
            Condition::Any(parts) => joined(parts, " or "),
        }
    }
}
