//! Working out how a domain speaks of places, from the shape of its actions.

use super::sorts::{CHARACTER, PLACE};
use super::universe::{Object, Universe};
use super::{Action, Adjacency, Change, Domain, Geography, Literal, MoveAction, Sort};
use crate::base::diagnostic::{Diagnostic, closest, did_you_mean};
use std::collections::{BTreeMap, BTreeSet};

/// What speaks for a predicate being `(at who place)`: an action shifts it, that action follows a link, a flag points
/// to that action, an action has two things meet in it, it has the usual name, or it is of a character and a place.
const SHIFTED: i32 = 3;
const FOLLOWS_LINK: i32 = 4;
const HINTED: i32 = 100;
const EACH_MEETING: i32 = 2;
const MAX_MEETINGS: i32 = 3;
const USUAL_NAME: i32 = 3;
const FITTING_TYPES: i32 = 2;
/// What speaks against it: it would put something in two places at once.
const AMBIGUOUS: i32 = 4;

/// What the user says where the inference goes wrong. Letter case does not matter.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Hints {
    /// One name, or several with commas between.
    pub move_action: Option<String>,
    pub adjacency: Option<String>,
    pub at: Option<String>,
}

/// An action that deletes `(predicate who from)` and adds `(predicate who to)`.
struct Shift<'a> {
    predicate: &'a str,
    parameters: MoveAction,
    /// The predicates over `from` and `to` that it needs, and whether each names `to` first.
    links: Vec<(&'a str, bool)>,
}

impl Geography {
    /// Fails only if a hint is wrong. A domain in which nobody moves has no moves, and may have no places.
    pub fn infer(domain: &Domain, hints: &Hints, notes: &mut Vec<Diagnostic>) -> Option<Geography> {
        let hints = hints.checked(domain, notes)?;
        let hinted: Vec<&str> = hints.move_action.iter().flat_map(|names| names.split(',')).map(str::trim).collect();
        let mut shifts: Vec<Shift> = (0..domain.actions.len()).flat_map(|action| shifts(domain, action)).collect();
        if hinted.is_empty() {
            let universe = Universe::new(domain);
            shifts.retain(|shift| shift.is_a_walk(domain, &universe));
        } else {
            shifts.retain(|shift| hinted.contains(&domain.actions[shift.parameters.action].name.as_str()));
        }
        let at = hints.at.clone().unwrap_or_else(|| location_predicate(domain, &shifts, &hints));
        shifts.retain(|shift| shift.predicate == at);
        shifts.dedup_by_key(|shift| shift.parameters.action);
        let moves: Vec<MoveAction> = shifts.iter().map(|shift| shift.parameters).collect();

        let mut mistakes = Vec::new();
        let is_move = |name: &str| moves.iter().any(|walk| domain.actions[walk.action].name == name);
        for action in domain.actions.iter().filter(|action| hinted.contains(&&*action.name) && !is_move(&action.name)) {
            let fix =
                format!("a move deletes `({at} ?who ?from)` and adds `({at} ?who ?to)`, all three being parameters");
            mistakes.push(action.origin.error(format!("`{}` moves nobody", action.name), fix).about(&action.name));
        }
        let adjacency = adjacency(domain, &shifts, hints.adjacency.as_deref());
        let mut geography = Geography { places: Vec::new(), at, adjacency, moves };
        geography.places = geography.find_places(domain);
        if geography.moves.is_empty() && mistakes.is_empty() {
            let outcome = if geography.places.is_empty() { "there are no places" } else { "everyone stays in place" };
            let message = format!("no action moves a character from place to place, so {outcome}");
            let fix =
                "if one does, name it with `--move-action`, and its predicates with `--adjacency` and `--at-predicate`";
            notes.push(Diagnostic::error(file_of(domain), message, fix).warning());
        }
        let is_sound = mistakes.is_empty();
        notes.extend(mistakes);
        is_sound.then_some(geography)
    }

    /// The two places that a fact joins, the origin first.
    pub fn way<'a>(&self, fact: &'a Literal) -> Option<(&'a str, &'a str)> {
        let adjacency = self.adjacency.as_ref()?;
        let (first, second) = fact.pair_of(&adjacency.predicate)?;
        Some(if adjacency.backwards { (second, first) } else { (first, second) })
    }

    /// Whether the problem joins any places.
    pub fn has_map(&self, domain: &Domain) -> bool {
        domain.initial.iter().any(|fact| self.way(fact).is_some())
    }

    /// Whatever is somewhere at the start.
    pub(super) fn located(&self, domain: &Domain, universe: &Universe) -> BTreeSet<Object> {
        domain.initial.iter().filter_map(|fact| universe.number(fact.pair_of(&self.at)?.0)).collect()
    }

    fn find_places(&self, domain: &Domain) -> Vec<String> {
        let universe = Universe::new(domain);
        let literals: Vec<&Literal> = domain.literals().collect();
        let joined = literals.iter().filter_map(|fact| self.way(fact)).flat_map(|(from, to)| [from, to]);
        let mut places: BTreeSet<Object> = joined.filter_map(|name| universe.number(name)).collect();
        // Some domains put a thing `at` whoever holds it. A holder is somewhere, and a place is not.
        let located = self.located(domain, &universe);
        let mut slots = BTreeSet::new();
        for (walk, end) in self.moves.iter().flat_map(|walk| [(walk, walk.from), (walk, walk.to)]) {
            let action = &domain.actions[walk.action];
            match universe.candidates(action, end) {
                Some(objects) => places.extend(objects.into_iter().filter(|object| !located.contains(object))),
                None => slots.extend(positions(action, &action.parameters[end].name)),
            }
        }
        // An end with no type is whatever the facts that the move needs can make it, such as the sides of a door.
        for fact in &domain.initial {
            let named = fact.arguments.iter().enumerate().filter(|(at, _)| slots.contains(&(&*fact.predicate, *at)));
            places.extend(named.filter_map(|(_, name)| universe.number(name)).filter(|end| !located.contains(end)));
        }
        let declared = domain.sorts.iter().filter(|(_, sort)| **sort == PLACE).filter_map(|it| universe.number(it.0));
        places.extend(declared.filter(|object| !located.contains(object)));
        let stood_at = literals.iter().filter_map(|fact| universe.number(fact.pair_of(&self.at)?.1));
        let is_character = |object: &Object| domain.sorts.get(universe.name(*object)) == Some(&CHARACTER);
        places.extend(stood_at.filter(|object| !located.contains(object) && !is_character(object)));
        places.into_iter().map(|place| universe.name(place).to_owned()).collect()
    }
}

/// Each predicate and position at which the precondition needs this variable.
fn positions<'a>(action: &'a Action, variable: &str) -> BTreeSet<(&'a str, usize)> {
    let position =
        |need: &'a Literal| Some((&*need.predicate, need.arguments.iter().position(|name| name == variable)?));
    action.needs.required().into_iter().filter_map(position).collect()
}

fn file_of(domain: &Domain) -> &str {
    &domain.actions.first().map_or(&domain.goal_origin, |action| &action.origin).file
}

impl Hints {
    /// The hints in lower case, if the domain has all that they name.
    fn checked(&self, domain: &Domain, notes: &mut Vec<Diagnostic>) -> Option<Hints> {
        let lower = |hint: &Option<String>| hint.as_ref().map(|name| name.to_lowercase());
        let hints =
            Hints { move_action: lower(&self.move_action), adjacency: lower(&self.adjacency), at: lower(&self.at) };
        let literals = domain.initial.iter().chain(domain.actions.iter().flat_map(Action::literals));
        let binary: BTreeSet<&str> =
            literals.filter(|fact| fact.pair().is_some()).map(|fact| &*fact.predicate).collect();
        let actions: BTreeSet<&str> = domain.actions.iter().map(|action| action.name.as_str()).collect();
        let before = notes.len();
        let mut check = |flag: &str, name: &str, kind: &str, known: &BTreeSet<&str>| {
            if !known.contains(name) {
                let fix = did_you_mean(
                    closest(name, known.iter().copied()),
                    format!("the domain has: {}", known.iter().take(30).copied().collect::<Vec<_>>().join(", ")),
                );
                notes.push(Diagnostic::error(file_of(domain), format!("`{flag} {name}` names no {kind}"), fix));
            }
        };
        for name in hints.move_action.iter().flat_map(|names| names.split(',')) {
            check("--move-action", name.trim(), "action", &actions);
        }
        for (flag, hint) in [("--adjacency", &hints.adjacency), ("--at-predicate", &hints.at)] {
            if let Some(name) = &hint {
                check(flag, name, "predicate with two arguments", &binary);
            }
        }
        (notes.len() == before).then_some(hints)
    }
}

/// The shifts of one action, those of its earlier parameters first.
fn shifts(domain: &Domain, index: usize) -> Vec<Shift<'_>> {
    /// A move has a handful of effects, and looking at no more keeps the pairing cheap.
    const MAX_LOOKED_AT: usize = 32;
    let action = &domain.actions[index];
    let changed = |wanted: bool| -> Vec<(&str, usize, usize)> {
        let literals = action.changes.iter().filter_map(|change| match change {
            Change::Add(literal) if wanted => Some(literal),
            Change::Delete(literal) if !wanted => Some(literal),
            _ => None,
        });
        let numbered = literals.filter_map(|literal| {
            let (who, place) = literal.pair()?;
            Some((&*literal.predicate, action.parameter(who)?, action.parameter(place)?))
        });
        numbered.take(MAX_LOOKED_AT).collect()
    };
    let adds = changed(true);
    let mut needs = action.needs.literals();
    // A map is a set of facts at the start, which a derived link is not.
    needs.retain(|(need, _)| {
        domain.axioms.iter().all(|axiom| axiom.layer.is_none() || axiom.rule.name != need.predicate)
    });
    let mut shifts = Vec::new();
    for (predicate, who, from) in changed(false) {
        let arrives = |add: &&(&str, usize, usize)| (add.0, add.1) == (predicate, who) && add.2 != from && add.2 != who;
        let Some(&(_, _, to)) = adds.iter().find(arrives).filter(|_| from != who) else { continue };
        let ends = (&*action.parameters[from].name, &*action.parameters[to].name);
        let links =
            needs.iter().filter(|(need, wanted)| *wanted && need.predicate != predicate).filter_map(|(need, _)| {
                let pair = need.pair()?;
                (pair == ends || pair == (ends.1, ends.0)).then_some((&*need.predicate, pair != ends))
            });
        let parameters = MoveAction { action: index, who, from, to };
        shifts.push(Shift { predicate, parameters, links: links.take(MAX_LOOKED_AT).collect() });
    }
    shifts.sort_by_key(|shift| shift.parameters.who);
    shifts
}

impl Shift<'_> {
    /// False for handing over and picking up, where an end is itself somewhere, and for throwing, where whoever
    /// acts stays behind.
    fn is_a_walk(&self, domain: &Domain, universe: &Universe) -> bool {
        let MoveAction { action, who, from, to } = self.parameters;
        let action = &domain.actions[action];
        let required = action.needs.required();
        let mut located = required.iter().filter_map(|need| action.parameter(need.pair_of(self.predicate)?.0));
        let sort = |parameter: usize| domain.sort_of_parameter(action, parameter, universe);
        let is_inert = |parameter: usize| sort(parameter).is_some_and(|sort| sort != CHARACTER);
        let is_carried = is_inert(who) && (0..action.parameters.len()).any(|other| sort(other) == Some(CHARACTER));
        let is_no_place = |end: usize| matches!(sort(end), Some(CHARACTER | Sort::Notion));
        !(is_carried || is_no_place(from) || is_no_place(to))
            && located.all(|other| (other >= who || is_inert(other)) && other != from && other != to)
    }
}

/// The predicate that most looks like `(at who place)`.
fn location_predicate(domain: &Domain, shifts: &[Shift], hints: &Hints) -> String {
    let mut scores = BTreeMap::<&str, i32>::new();
    for shift in shifts {
        let follows_hint = shift.links.iter().any(|link| Some(link.0) == hints.adjacency.as_deref());
        let is_hinted = follows_hint || hints.move_action.is_some();
        let score = SHIFTED + FOLLOWS_LINK * i32::from(!shift.links.is_empty()) + HINTED * i32::from(is_hinted);
        scores.entry(shift.predicate).and_modify(|best| *best = score.max(*best)).or_insert(score);
    }
    // Actions ask that two things be in one place far more often than that two people have one thing.
    let mut meetings = BTreeMap::<&str, i32>::new();
    for action in &domain.actions {
        let pairs = action.needs.required().into_iter().filter_map(|need| Some((&*need.predicate, need.pair()?)));
        let pairs: BTreeSet<_> = pairs.map(|(predicate, (who, place))| (predicate, place, who)).collect();
        let shared = pairs.iter().zip(pairs.iter().skip(1)).filter(|(a, b)| (a.0, a.1) == (b.0, b.1));
        for predicate in shared.map(|(a, _)| a.0).collect::<BTreeSet<_>>() {
            *meetings.entry(predicate).or_default() += 1;
        }
    }
    for (predicate, count) in meetings {
        *scores.entry(predicate).or_default() += EACH_MEETING * count.min(MAX_MEETINGS);
    }
    // The usual name settles a close call, and is all there is to go on where nobody moves or meets.
    if domain.initial.iter().any(|fact| fact.pair_of("at").is_some()) {
        *scores.entry("at").or_default() += USUAL_NAME;
    }
    let is_place = |name: &str| domain.sorts.get(name) == Some(&PLACE);
    let puts_someone = |fact: &&Literal| {
        fact.pair().is_some_and(|(who, place)| domain.sorts.get(who) == Some(&CHARACTER) && is_place(place))
    };
    for predicate in domain.initial.iter().filter(puts_someone).map(|fact| &*fact.predicate).collect::<BTreeSet<_>>() {
        *scores.entry(predicate).or_default() += FITTING_TYPES;
    }
    // Nothing is in two places at once.
    let mut whereabouts = BTreeMap::new();
    let mut ambiguous = BTreeSet::new();
    for (predicate, (who, place)) in domain.initial.iter().filter_map(|fact| Some((&*fact.predicate, fact.pair()?))) {
        if whereabouts.insert((predicate, who), place).is_some_and(|other| other != place) {
            ambiguous.insert(predicate);
        }
    }
    let ranked =
        scores.into_iter().map(|(name, score)| (score - AMBIGUOUS * i32::from(ambiguous.contains(name)), name));
    ranked.filter(|&(score, _)| score > 0).max().map_or("at", |(_, name)| name).to_owned()
}

/// The link that the moves need. Of several, the one that most moves need, and then the one with most facts.
fn adjacency(domain: &Domain, shifts: &[Shift], hint: Option<&str>) -> Option<Adjacency> {
    let mut uses = BTreeMap::<&str, (usize, usize)>::new();
    for shift in shifts {
        let predicates: BTreeSet<_> = shift.links.iter().map(|link| link.0).collect();
        for predicate in predicates {
            uses.entry(predicate).or_default().0 += 1;
        }
    }
    for fact in &domain.initial {
        uses.entry(&fact.predicate).and_modify(|counts| counts.1 += 1);
    }
    let predicate = hint.or_else(|| uses.iter().max_by_key(|(_, counts)| **counts).map(|(name, _)| *name))?;
    let backwards = shifts.iter().flat_map(|shift| &shift.links).find(|link| link.0 == predicate);
    Some(Adjacency { predicate: predicate.to_owned(), backwards: backwards.is_some_and(|link| link.1) })
}
