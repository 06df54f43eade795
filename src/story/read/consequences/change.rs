//! What a plot point changes, whatever has happened before it.

use crate::lore::{CONSUMABLE, Effect, Lore};
use crate::story::planner::Condition;
use crate::story::read::domain::Literal;
use crate::story::read::draft::claim::{AT, CLOSED, DEAD, HAS, TRAPPED};
use crate::story::read::draft::counts::{GEMS, at_least, count_in};
use crate::story::read::infer::cast::Cast;
use crate::story::read::infer::event::Event;
use crate::story::{Money, NounId};

#[derive(Clone, Debug)]
pub(crate) enum Change {
    Set(Literal, bool),
    /// A thing is nowhere and nobody's any more.
    Gone(String),
    /// A holder gains or loses some of a counted thing.
    Count(String, String, i32),
}

impl Change {
    /// What `Adds:` or `Deletes:` means.
    pub fn written(literal: &Literal, is_true: bool) -> Self {
        match count_in(literal) {
            Some((holder, thing, count)) => {
                Change::Count(holder.to_owned(), thing.to_owned(), if is_true { count as i32 } else { -(count as i32) })
            }
            None => Change::Set(literal.clone(), is_true),
        }
    }

    /// What must hold before it for a condition to hold after it.
    pub fn regress(&self, after: &Condition<Literal>) -> Condition<Literal> {
        after.substitute(&mut |literal, wanted| {
            let settled = |value: bool| Condition::constant(value == wanted);
            match (self, count_in(literal)) {
                (Change::Count(who, what, gain), Some((holder, thing, count))) if who == holder && what == thing => {
                    match count as i32 - gain {
                        ..=0 => settled(true),
                        before => Condition::literal(at_least(holder, thing, before as u32), wanted),
                    }
                }
                (Change::Set(set, value), _) if set == literal => settled(*value),
                (Change::Set(set, true), _) if placed_by(set).is_some() && placed_by(set) == placed_by(literal) => {
                    settled(false)
                }
                (Change::Gone(thing), _) if placed_by(literal) == Some(thing) => settled(false),
                _ => Condition::literal(literal.clone(), wanted),
            }
        })
    }
}

/// The one whose whereabouts a fact gives.
fn placed_by(literal: &Literal) -> Option<&String> {
    match literal.predicate.as_str() {
        AT => literal.arguments.first(),
        HAS => literal.arguments.get(1),
        _ => None,
    }
}

/// Reads the verbs of one story.
#[derive(Clone, Copy)]
pub(crate) struct Deeds<'a> {
    pub cast: &'a Cast,
    pub lore: &'a Lore,
    pub hero: NounId,
}

impl<'a> Deeds<'a> {
    pub fn name(&self, noun: NounId) -> &'a str {
        &self.cast.noun(noun).name
    }

    pub fn is_a(&self, noun: NounId, kind: &str) -> bool {
        self.lore.is_a(&self.cast.noun(noun).kind, kind)
    }

    pub fn is_purse(&self, holder: &str, thing: &str) -> bool {
        holder == self.name(self.hero) && thing == GEMS
    }

    /// How many gems a fact says that the player has.
    pub fn gems_in(&self, literal: &Literal) -> Option<u32> {
        count_in(literal).filter(|&(holder, thing, _)| self.is_purse(holder, thing)).map(|(.., count)| count)
    }

    /// The same with whatever it asks of the player's gems granted, since the story cannot know of them.
    pub fn with_any_purse(&self, condition: &Condition<Literal>) -> Condition<Literal> {
        condition.substitute(&mut |literal, wanted| match self.gems_in(literal) {
            Some(_) => Condition::constant(true),
            None => Condition::literal(literal.clone(), wanted),
        })
    }

    pub fn money<'c>(&self, changes: impl IntoIterator<Item = &'c Change>) -> Money {
        let mut money = Money::default();
        for change in changes {
            match change {
                Change::Count(holder, thing, gain) if self.is_purse(holder, thing) && *gain < 0 => {
                    money.price += gain.unsigned_abs()
                }
                Change::Count(holder, thing, gain) if self.is_purse(holder, thing) => {
                    money.reward += gain.unsigned_abs()
                }
                _ => {}
            }
        }
        money
    }

    /// Who must have how many of what.
    pub fn counts_needed(&self, event: &Event) -> Vec<Literal> {
        let need = |(role, &(thing, count)): (&String, &(NounId, u32))| {
            Some(at_least(self.name(event.holder_in(role)?), self.name(thing), count))
        };
        event.counted.iter().filter_map(need).collect()
    }

    /// What its verb does, and then what is written under it. `place` is where it happens, if that is known.
    pub fn changes(&self, event: &Event, place: Option<NounId>) -> Vec<Change> {
        let of_verb = event.verb.effects.iter().flat_map(|effect| match effect.subject() {
            Some(role) if event.counted.contains_key(role) => self.count(event, effect, role),
            _ => self.change(event, effect, place).into_iter().collect(),
        });
        let written = event.draft.rules.changes.iter().map(|claim| Change::written(&claim.literal, claim.is_true));
        of_verb.chain(written).collect()
    }

    fn count(&self, event: &Event, effect: &Effect, role: &str) -> Vec<Change> {
        let (thing, count) = event.counted[role];
        let gain = |who: NounId, gain: i32| Change::Count(self.name(who).to_owned(), self.name(thing).to_owned(), gain);
        let (getter, is_taken) = match effect {
            Effect::Gets(who, _) => (event.role(who), true),
            Effect::Makes(who, _) => (event.role(who), false),
            Effect::Drops(_) | Effect::Destroys(_) | Effect::Consumes(_) => (None, true),
            _ => (None, false),
        };
        let pile = event.role(role).map(|pile| Change::Gone(self.name(pile).to_owned()));
        let lost = event.holder_in(role).filter(|_| is_taken).map(|giver| gain(giver, -(count as i32)));
        pile.into_iter().chain(lost).chain(getter.map(|getter| gain(getter, count as i32))).collect()
    }

    fn change(&self, event: &Event, effect: &Effect, place: Option<NounId>) -> Option<Change> {
        let id = event.role(effect.subject()?)?;
        let set = |predicate: &str, nouns: &[NounId], value: bool| {
            let arguments = nouns.iter().map(|&noun| self.name(noun).to_owned()).collect();
            Some(Change::Set(Literal { predicate: predicate.to_owned(), arguments }, value))
        };
        let gone = || Some(Change::Gone(self.name(id).to_owned()));
        let put_down = || place.map_or_else(gone, |place| set(AT, &[id, place], true));
        match effect {
            Effect::Gets(who, _) | Effect::Makes(who, _) => match event.role(who) {
                Some(_) if self.cast.stands_by(id, self.lore) => put_down(),
                Some(holder) => set(HAS, &[holder, id], true),
                None => gone(),
            },
            Effect::Drops(_) => put_down(),
            Effect::Consumes(_) if !self.is_a(id, CONSUMABLE) => None,
            Effect::Destroys(_) | Effect::Consumes(_) => gone(),
            Effect::Dies(_) => set(DEAD, &[id], true),
            Effect::Revives(_) if self.cast.is_character(id) => set(DEAD, &[id], false),
            Effect::Goes(_) if self.cast.is_character(id) || self.cast.stands_by(id, self.lore) => {
                set(AT, &[id, event.destination().or(place)?], true)
            }
            Effect::Reveals(_) | Effect::Unlocks(_) => set(CLOSED, &[id], false),
            Effect::Traps(_) => set(TRAPPED, &[id, place?], true),
            Effect::Frees(_) => set(TRAPPED, &[id, place?], false),
            Effect::Revives(_) | Effect::Goes(_) | Effect::Puzzle => None,
        }
    }
}
