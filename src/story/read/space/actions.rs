//! A written plot point as a planning action: what its verb needs and does, and what the writer adds.

use super::branches::done;
use super::routes::routes_to;
use crate::lore::{ACTOR, CONSUMABLE, Class, Effect, GENERIC_VERB, Lore, Need};
use crate::story::NounId;
use crate::story::planner::Condition;
use crate::story::read::domain::{Action, Change, Formula, Literal, Origin, Typed};
use crate::story::read::draft::claim::{AT, CLOSED, Claim, DEAD, HAS, LOCKED, PATH, TRAPPED};
use crate::story::read::draft::counts::{GEMS, count_in};
use crate::story::read::infer::cast::Cast;
use crate::story::read::infer::event::Event;
use crate::story::read::source::Source;
use std::collections::BTreeSet;

pub(crate) const WALKER: &str = "walker";
/// Where a plot point happens, if the writer leaves that open.
const ANYWHERE: &str = "?place";

pub(crate) fn literal(predicate: &str, arguments: &[&str]) -> Literal {
    Literal { predicate: predicate.to_owned(), arguments: arguments.iter().map(|&name| name.to_owned()).collect() }
}

fn is(predicate: &str, arguments: &[&str]) -> Formula {
    Formula::Is(literal(predicate, arguments))
}

pub(super) fn not(predicate: &str, arguments: &[&str]) -> Formula {
    Formula::Not(is(predicate, arguments).into())
}

pub(super) fn formula(condition: &Condition<Literal>) -> Formula {
    match condition {
        Condition::Holds(literal) => Formula::Is(literal.clone()),
        Condition::Lacks(literal) => Formula::Not(Formula::Is(literal.clone()).into()),
        Condition::All(parts) => Formula::And(parts.iter().map(formula).collect()),
        Condition::Any(parts) => Formula::Or(parts.iter().map(formula).collect()),
    }
}

pub(crate) fn typed(name: &str, kind: impl ToString) -> Typed {
    Typed { name: name.to_owned(), types: vec![kind.to_string()] }
}

pub(crate) fn origin(source: Source) -> Origin {
    Origin { file: source.file.to_owned(), line: source.line, text: source.text.to_owned() }
}

/// What anyone needs to go from one place to the next.
fn way_is_open(who: &str, from: &str, to: &str) -> [Formula; 3] {
    [is(PATH, &[from, to]), not(LOCKED, &[who, from, to]), not(CLOSED, &[to])]
}

/// The move action that every written space has. Its parameters are who, from and to.
pub(crate) fn walk(origin: Origin) -> Action {
    let who = "?who";
    let from = "?from";
    let to = "?to";
    let able = [is(AT, &[who, from]), not(DEAD, &[who]), not(TRAPPED, &[who, from])];
    Action {
        name: "go".to_owned(),
        parameters: vec![typed(who, WALKER), typed(from, Class::Place), typed(to, Class::Place)],
        needs: Formula::And(able.into_iter().chain(way_is_open(who, from, to)).collect()),
        changes: vec![Change::Delete(literal(AT, &[who, from])), Change::Add(literal(AT, &[who, to]))],
        tags: Default::default(),
        origin,
    }
}

/// The game makes an external fact false.
pub(super) fn withdrawal(external: &Claim) -> Action {
    Action {
        name: format!("withdraw {}", external.literal),
        parameters: Vec::new(),
        needs: Formula::Is(external.literal.clone()),
        changes: vec![Change::Delete(external.literal.clone())],
        tags: Default::default(),
        origin: origin(external.source),
    }
}

pub(crate) struct Translator<'a> {
    pub cast: &'a Cast,
    pub lore: &'a Lore,
    pub hero: NounId,
    /// Everyone who may go from place to place, and whom a lock therefore concerns.
    pub travellers: Vec<&'a str>,
    /// The two sides of each lock, in both orders.
    pub locks: BTreeSet<[&'a str; 2]>,
    /// On a given map, each path that it has or can get, in both orders.
    pub paths: Option<BTreeSet<[&'a str; 2]>>,
    /// The places that are closed at the start.
    pub closed: BTreeSet<NounId>,
}

impl<'a> Translator<'a> {
    fn name(&self, noun: NounId) -> &'a str {
        &self.cast.noun(noun).name
    }

    fn is_a(&self, noun: NounId, kind: &str) -> bool {
        self.lore.is_a(&self.cast.noun(noun).kind, kind)
    }

    /// Paths and locks work in both directions, and a lock that names nobody stops everyone.
    pub fn spelled_out(&self, claim: &Claim) -> Vec<Literal> {
        let Some([a, b]) = claim.ends() else { return vec![claim.literal.clone()] };
        let both_ways = |who: &str| [literal(LOCKED, &[who, a, b]), literal(LOCKED, &[who, b, a])];
        match &claim.literal.arguments[..] {
            _ if claim.is(PATH) => vec![literal(PATH, &[a, b]), literal(PATH, &[b, a])],
            [who, _, _] => both_ways(who).into(),
            _ => self.travellers.iter().flat_map(|who| both_ways(who)).collect(),
        }
    }

    pub fn condition(&self, claims: &[Vec<Claim>], actor: NounId) -> Vec<Formula> {
        let one = |claim: &Claim| {
            let fact = match &claim.literal.arguments[..] {
                [a, b] if claim.is(LOCKED) => is(LOCKED, &[self.name(actor), a, b]),
                // The game sees to it that the player has them.
                [who, what] if count_in(&claim.literal).is_some() && who == self.name(self.hero) && what == GEMS => {
                    Formula::And(Vec::new())
                }
                _ => Formula::Is(claim.literal.clone()),
            };
            if claim.is_true { fact } else { Formula::Not(fact.into()) }
        };
        let any = |claims: &Vec<Claim>| match &claims[..] {
            [only] => one(only),
            several => Formula::Or(several.iter().map(one).collect()),
        };
        claims.iter().map(any).collect()
    }

    /// What `Adds:` or `Deletes:` does to a fact that is no count.
    pub fn written(&self, literal: &Literal, is_true: bool, source: Source) -> Vec<Change> {
        let claim = Claim { source, literal: literal.clone(), is_true };
        let mut changes = match &literal.arguments[..] {
            _ if count_in(literal).is_some() => return Vec::new(),
            [what, _] if is_true && claim.is(AT) => removal(what).into(),
            [_, what] if is_true && claim.is(HAS) => removal(what).into(),
            _ => Vec::new(),
        };
        changes.extend(self.spelled_out(&claim).into_iter().map(if is_true { Change::Add } else { Change::Delete }));
        changes
    }

    /// It `is_awaited` if another plot point may come only after it.
    pub fn action(&self, event: &Event, name: String, is_awaited: bool) -> Action {
        let rules = &event.draft.rules;
        let actor = event.roles[ACTOR];
        let place = event.site.map_or(ANYWHERE, |site| self.name(site));
        let mut needs = self.presence(event, place);
        needs.extend(self.condition(&rules.needs, actor));
        let mut changes = Vec::new();
        if let Some(to) = event.destination() {
            needs.push(self.route_is_open(event, place, self.name(to)));
        }
        for effect in &event.verb.effects {
            self.apply(effect, event, place, &mut needs, &mut changes);
        }
        changes
            .extend(rules.changes.iter().flat_map(|claim| self.written(&claim.literal, claim.is_true, claim.source)));
        if !rules.repeats {
            needs.push(not(&done(&name), &[]));
        }
        if !rules.repeats || is_awaited {
            changes.push(Change::Add(literal(&done(&name), &[])));
        }
        Action {
            name,
            parameters: event.site.is_none().then(|| typed(ANYWHERE, Class::Place)).into_iter().collect(),
            needs: Formula::And(needs),
            changes,
            tags: rules.tags.clone(),
            origin: origin(event.draft.source),
        }
    }

    /// On a given map a journey may pass through other places, unless it starts by breaking out of a trap.
    fn route_is_open(&self, event: &Event, from: &str, to: &'a str) -> Formula {
        let who = self.name(event.roles[ACTOR]);
        let breaks_out = event.verb.effects.iter().any(|effect| matches!(effect, Effect::Frees(_)));
        let routes = self.paths.iter().filter(|_| !breaks_out).flat_map(|paths| routes_to(to, paths));
        let is_open = |route: Vec<&str>| {
            // A hero who is led through several places walks them, so must be able to.
            let is_led = route.len() > 2 && event.roles.values().any(|&id| id == self.hero);
            let party: BTreeSet<&str> = [who].into_iter().chain(is_led.then(|| self.name(self.hero))).collect();
            let legs = route.windows(2).flat_map(|leg| party.iter().flat_map(|who| way_is_open(who, leg[0], leg[1])));
            Formula::And([Formula::Equal(from.to_owned(), route[0].to_owned())].into_iter().chain(legs).collect())
        };
        let open: Vec<Formula> = routes.filter(|route| from == ANYWHERE || route[0] == from).map(is_open).collect();
        if open.is_empty() { Formula::And(way_is_open(who, from, to).into()) } else { Formula::Or(open) }
    }

    /// Characters are there and alive. A thing is with its holder, or else lies there or is at hand.
    fn presence(&self, event: &Event, place: &str) -> Vec<Formula> {
        let present = event.present(self.cast);
        let verb = event.verb;
        let characters = || present.iter().filter(|&&(_, id)| self.cast.noun(id).class == Class::Character);
        let mut needs = Vec::new();
        for &(role, who) in characters() {
            needs.push(is(AT, &[self.name(who), place]));
            needs.extend(
                (!verb.needs.contains(&Need::MayBeDead(role.to_owned()))).then(|| not(DEAD, &[self.name(who)])),
            );
        }
        // Of an unknown verb, only the writer knows what it needs.
        let is_needed =
            |role: &str| event.verb_name != GENERIC_VERB && !verb.effects.contains(&Effect::Revives(role.into()));
        for &(role, id) in
            present.iter().filter(|&&(role, id)| self.cast.noun(id).class == Class::Thing && is_needed(role))
        {
            let thing = self.name(id);
            let holder = verb.needs.iter().find_map(|need| match need {
                Need::Holds(who, what) if what == role => Some(event.role(who)),
                _ => None,
            });
            let lies = is(AT, &[thing, place]);
            let on_body =
                Formula::And(vec![is(HAS, &["?body", thing]), is(DEAD, &["?body"]), is(AT, &["?body", place])]);
            let on_body = Formula::Exists(vec![typed("?body", Class::Character)], on_body.into());
            let in_hand = characters().map(|&(_, who)| is(HAS, &[self.name(who), thing]));
            needs.push(match holder {
                _ if self.cast.stands_by(id, self.lore) => lies,
                Some(Some(holder)) => is(HAS, &[self.name(holder), thing]),
                Some(None) => Formula::Or(vec![lies, on_body]),
                None => Formula::Or([lies, on_body].into_iter().chain(in_hand).collect()),
            });
        }
        needs
    }

    fn apply(&self, effect: &Effect, event: &Event, place: &str, needs: &mut Vec<Formula>, changes: &mut Vec<Change>) {
        let role = effect.subject().filter(|&role| !event.counted.contains_key(role));
        let Some(id) = role.and_then(|role| event.role(role)) else { return };
        let name = self.name(id);
        let actor = self.name(event.roles[ACTOR]);
        let add = |predicate: &str, arguments: &[&str]| Change::Add(literal(predicate, arguments));
        let delete = |predicate: &str, arguments: &[&str]| Change::Delete(literal(predicate, arguments));
        let is_thing = self.cast.noun(id).class == Class::Thing;
        match effect {
            Effect::Gets(who, _) | Effect::Makes(who, _) => {
                let got = |who| {
                    if self.cast.stands_by(id, self.lore) {
                        add(AT, &[name, place])
                    } else {
                        add(HAS, &[self.name(who), name])
                    }
                };
                changes.extend(removal(name).into_iter().chain(event.role(who).map(got)));
            }
            Effect::Drops(_) => changes.extend(removal(name).into_iter().chain([add(AT, &[name, place])])),
            Effect::Consumes(_) if !self.is_a(id, CONSUMABLE) => {}
            Effect::Destroys(_) | Effect::Consumes(_) => changes.extend(removal(name)),
            Effect::Dies(_) => changes.push(add(DEAD, &[name])),
            Effect::Revives(_) if is_thing => {
                let held =
                    Formula::Exists(vec![typed("?holder", Class::Character)], is(HAS, &["?holder", name]).into());
                let lies = Formula::Exists(vec![typed("?there", Class::Place)], is(AT, &[name, "?there"]).into());
                let gone = Formula::Not(Formula::Or(vec![held, lies]).into());
                needs.push(Formula::Or(vec![is(AT, &[name, place]), is(HAS, &[actor, name]), gone.clone()]));
                changes.push(Change::When(gone, vec![add(HAS, &[actor, name])]));
            }
            Effect::Revives(_) => changes.push(delete(DEAD, &[name])),
            Effect::Goes(role) => {
                let to = event.destination().map_or(place, |to| self.name(to));
                let moves = vec![delete(AT, &[name, place]), add(AT, &[name, to])];
                let is_freed = event.verb.effects.contains(&Effect::Frees(role.clone()));
                if !is_freed {
                    needs.push(not(TRAPPED, &[name, place]));
                }
                changes.extend(if is_thing { vec![Change::When(is(AT, &[name, place]), moves)] } else { moves });
            }
            Effect::Unlocks(_) if !self.closed.contains(&id) => {
                // One who stands at a lock opens that one. From elsewhere, a plot point opens them all.
                let sides = self.locks.iter().filter(|[_, inner]| *inner == name).map(|&[outer, _]| outer);
                let is_at_one = place == ANYWHERE || self.locks.contains(&[place, name]);
                if is_at_one {
                    needs.push(is(LOCKED, &[actor, place, name]));
                }
                for side in if is_at_one { vec![place] } else { sides.collect() } {
                    let both = vec![delete(LOCKED, &["?who", side, name]), delete(LOCKED, &["?who", name, side])];
                    changes.push(Change::ForAll(vec![typed("?who", Class::Character)], both));
                }
            }
            Effect::Unlocks(_) | Effect::Reveals(_) => {
                let is_at_gate = matches!(effect, Effect::Unlocks(_)) && place == ANYWHERE;
                if is_at_gate {
                    needs.push(is(PATH, &[place, name]));
                }
                changes.push(delete(CLOSED, &[name]));
            }
            Effect::Traps(_) => changes.push(add(TRAPPED, &[name, place])),
            Effect::Frees(_) => changes.push(delete(TRAPPED, &[name, place])),
            Effect::Puzzle => {}
        }
    }
}

/// Nothing is in two places at once, so whatever arrives somewhere leaves all others.
pub(super) fn removal(name: &str) -> [Change; 2] {
    [
        Change::ForAll(vec![typed("?there", Class::Place)], vec![Change::Delete(literal(AT, &[name, "?there"]))]),
        Change::ForAll(
            vec![typed("?holder", Class::Character)],
            vec![Change::Delete(literal(HAS, &["?holder", name]))],
        ),
    ]
}
