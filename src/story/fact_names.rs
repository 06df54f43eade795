//! The facts that a host game can know of, and their names.
#![cfg_attr(not(feature = "server"), allow(dead_code))]

use super::{Fact, NounId, Story};
use crate::lore::Class;

/// The predicate and the arguments of `has (ada, 3 herbs)`, in lower case and with hyphens for spaces.
fn parts(text: &str) -> (String, Vec<String>) {
    let plain = |name: &str| name.to_lowercase().split_whitespace().collect::<Vec<_>>().join("-");
    let (predicate, arguments) = text.split_once('(').unwrap_or((text, ""));
    let arguments = arguments.trim_end().trim_end_matches(')').split(',').map(plain);
    (plain(predicate), arguments.filter(|name| !name.is_empty()).collect())
}

/// `done (take joe honey)` only keeps a scene from being played twice.
fn is_bookkeeping(literal: &str) -> bool {
    literal.strip_prefix("done (").is_some_and(|step| step.contains(' ') && !step.contains(','))
}

impl Story {
    /// Whether a writer could have written it, as opposed to what the reader makes up to keep the story in order.
    pub(crate) fn is_public(&self, fact: &Fact) -> bool {
        match *fact {
            Fact::At(..) | Fact::Holds(..) | Fact::Dead(_) | Fact::Trapped(..) | Fact::AtLeast(..) => true,
            Fact::Other(index) => self.literal(index).is_some_and(|it| !is_bookkeeping(it) && !self.is_barrier(it)),
            _ => false,
        }
    }

    /// Our own text keeps its gates in `closed` and `locked`. A PDDL domain may mean anything by those.
    fn is_barrier(&self, literal: &str) -> bool {
        let is_ours = || self.space.as_ref().is_none_or(|space| space.literals.iter().any(|it| is_bookkeeping(it)));
        let is_place = |name: &String| self.noun_named(name).is_some_and(|it| self.noun(it).class == Class::Place);
        let is_about_a_place = || parts(literal).1.last().is_some_and(is_place);
        ["closed (", "locked ("].iter().any(|start| literal.starts_with(start)) && is_about_a_place() && is_ours()
    }

    fn noun_named(&self, name: &str) -> Option<NounId> {
        self.nouns.iter().position(|noun| noun.name == name).map(NounId)
    }

    /// Its own facts, such as `spared`, each with its number.
    pub(crate) fn own_facts(&self) -> impl Iterator<Item = (usize, &str)> {
        let all = (0..).map_while(|index| Some((index, self.literal(index)?.as_str())));
        all.filter(|&(index, _)| self.is_public(&Fact::Other(index)))
    }

    /// The fact that a story would write like this.
    pub(crate) fn fact_named(&self, text: &str) -> Option<Fact> {
        let wanted = parts(text);
        if let Some((index, _)) = self.own_facts().find(|(_, literal)| parts(literal) == wanted) {
            return Some(Fact::Other(index));
        }
        let noun = |name: &String| self.noun_named(name);
        match (wanted.0.as_str(), &wanted.1[..]) {
            ("at", [what, place]) => Some(Fact::At(noun(what)?, noun(place)?)),
            ("dead", [who]) => Some(Fact::Dead(noun(who)?)),
            ("trapped", [who, place]) => Some(Fact::Trapped(noun(who)?, noun(place)?)),
            ("has", [who, what]) => self.holding(noun(who)?, what),
            _ => None,
        }
    }

    fn holding(&self, holder: NounId, what: &str) -> Option<Fact> {
        let Some(thing) = self.noun_named(what) else {
            let (count, thing) = what.split_once('-')?;
            let thing = self.noun_named(thing).or_else(|| self.noun_named(&format!("{thing}s")))?;
            return Some(Fact::AtLeast(holder, thing, count.parse().ok().filter(|&count| count > 0)?));
        };
        let counts_it = |fact: &Fact| matches!(*fact, Fact::AtLeast(_, counted, _) if counted == thing);
        let is_counted = self.initial.iter().any(counts_it)
            || self.points.iter().any(|it| it.changes().any(counts_it) || it.counts.iter().any(|it| it.1 == thing));
        Some(if is_counted { Fact::AtLeast(holder, thing, 1) } else { Fact::Holds(holder, thing) })
    }
}
