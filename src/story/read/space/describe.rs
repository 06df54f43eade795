//! Finding the verb and the words for a step of a PDDL domain.

use super::assemble::Assembly;
use super::phrase::Phrase;
use crate::lore::{ACTOR, Class, Effect, GENERIC_VERB, MAX_ROLES, Need};
use crate::story::read::domain::{Action, Change, Instance};
use crate::story::read::draft::DraftPoint;
use crate::story::read::infer::cast::Cast;
use crate::story::read::infer::event::Event;
use crate::story::read::infer::wording::Wording;
use crate::story::read::lexicon::Lexicon;
use crate::story::read::source::Source;
use crate::story::{Fact, NounId, PlotPoint};
use std::collections::BTreeSet;

pub(crate) struct StepDescriber<'a> {
    pub lexicon: &'a Lexicon<'a>,
    pub wording: &'a Wording<'a>,
}

/// The ways to tell a step, none of which names a place.
pub(crate) struct Telling<'a> {
    /// With a verb of the lore, if the action's name starts with one that does what the step does.
    pub known: Option<DraftPoint<'a>>,
    /// As a plain scene, in the words of that name.
    pub plain: DraftPoint<'a>,
}

impl StepDescriber<'_> {
    pub fn describe(&self, mut point: PlotPoint, step: (&Action, &Instance), assembly: &Assembly) -> PlotPoint {
        let cast = assembly.cast;
        let source = Source { file: &step.0.origin.file, line: step.0.origin.line, text: &point.step.clone() };
        let Telling { known, plain } = tell(step, &point, source, cast, self.lexicon);
        let known = known.as_ref().and_then(|known| Event::bind(known, cast, self.lexicon, &mut Vec::new()));
        let event = known.unwrap_or_else(|| plain_event(&plain, cast, self.lexicon));
        point.verb = event.verb_name.to_owned();
        point.roles = event.roles.clone();
        point.present = assembly.present(&point);
        self.wording.word(&mut point, &event, Vec::new(), &mut Vec::new());
        if point.actor() == Some(assembly.hero) && !plain.clause.aside.is_empty() {
            point.objective = format!("{} {}", point.objective, plain.clause.aside);
        }
        point.objective = assembly.invitation(&point).unwrap_or(point.objective);
        // The lore's stock dialogue speaks of things that the domain does not know.
        point.lines.clear();
        point.closing_lines.clear();
        point
    }
}

/// A step's arguments that are in the world, or else the objects that its action names.
pub(crate) fn objects((action, instance): (&Action, &Instance), cast: &Cast) -> Vec<NounId> {
    let constants = action.literals().flat_map(|literal| &literal.arguments).filter(|_| instance.arguments.is_empty());
    let mut seen = BTreeSet::new();
    let names = instance.arguments.iter().chain(constants.filter(|name| seen.insert(*name)));
    names.filter_map(|name| cast.id(name)).collect()
}

/// `point` has the actor, and what the step needs and changes.
pub(crate) fn tell<'a>(
    step: (&Action, &Instance),
    point: &PlotPoint,
    source: Source<'a>,
    cast: &Cast,
    lexicon: &Lexicon,
) -> Telling<'a> {
    let actor = point.roles[ACTOR];
    let objects = objects(step, cast);
    let made = point.adds.iter().filter_map(|fact| match *fact {
        Fact::Holds(who, what) if who == actor && !objects.contains(&what) => Some(what),
        _ => None,
    });
    // The actor is named once more only in what they do to themselves.
    let own = objects.iter().position(|&noun| noun == actor);
    let others =
        objects.iter().enumerate().filter(|&(at, &noun)| Some(at) != own && cast.noun(noun).class != Class::Place);
    let mut nouns: Vec<NounId> =
        [actor].into_iter().chain(made).chain(others.map(|(_, &noun)| noun)).take(MAX_ROLES).collect();
    let Phrase { known, plain, aside } = phrase(step.0, &nouns, cast, lexicon);
    let fits = |draft: &DraftPoint| {
        Event::bind(draft, cast, lexicon, &mut Vec::new()).is_some_and(|event| agrees(&event, point, actor))
    };
    let known = known.filter(|_| !nouns[1..].contains(&actor)).and_then(|verb| {
        arrangements(&nouns, cast).into_iter().map(|nouns| call(source, &verb, &nouns, &aside, cast)).find(fits)
    });
    let is_thing = |noun: NounId| cast.noun(noun).class == Class::Thing;
    let is_held = |noun: NounId| point.needs.literals().contains(&(&Fact::Holds(actor, noun), true));
    if let [_, first, second] = nouns[..]
        && (is_held(first) || is_thing(first) && is_thing(second))
        && is_changed(step, second, cast)
        && !is_changed(step, first, cast)
    {
        // What stays as it is, is the tool: one pries the crate with the crowbar.
        nouns.swap(1, 2);
    }
    Telling { known, plain: call(source, &plain, &nouns, &aside, cast) }
}

/// The words for a step in which no character has a part.
pub(crate) fn happening<'a>(
    step: (&Action, &Instance),
    source: Source<'a>,
    cast: &Cast,
    lexicon: &Lexicon,
) -> DraftPoint<'a> {
    let objects = objects(step, cast);
    let Phrase { plain, aside, .. } = phrase(step.0, &objects, cast, lexicon);
    call(source, &plain, &objects, &aside, cast)
}

/// A plain scene, with the arguments in their order for as far as it has roles.
pub(crate) fn plain_event<'a>(draft: &'a DraftPoint, cast: &Cast, lexicon: &Lexicon<'a>) -> Event<'a> {
    let verb = &lexicon.lore.verbs[GENERIC_VERB];
    let nouns = draft.clause.arguments.iter().filter_map(|argument| cast.id(&argument.name));
    let roles = verb.roles.0.iter().map(|role| role.name.clone()).zip(nouns).collect();
    Event { draft, verb_name: GENERIC_VERB, verb, roles, counted: Default::default(), site: None, extras: Vec::new() }
}

fn phrase(action: &Action, nouns: &[NounId], cast: &Cast, lexicon: &Lexicon) -> Phrase {
    let parameters = action.parameters.iter().flat_map(|it| it.types.iter().cloned().chain([it.name[1..].to_owned()]));
    let named: Vec<String> = parameters.chain(nouns.iter().map(|&noun| cast.noun(noun).name.clone())).collect();
    Phrase::of(&action.name, &named, nouns.len(), lexicon)
}

fn call<'a>(source: Source<'a>, verb: &str, nouns: &[NounId], aside: &str, cast: &Cast) -> DraftPoint<'a> {
    let names: Vec<String> = nouns.iter().map(|&noun| cast.noun(noun).name.clone()).collect();
    DraftPoint::call(source, verb, &names, aside)
}

/// The orders to try. A domain may name two things either way round, and its last arguments are often circumstances
/// for which the verb has no role.
fn arrangements(nouns: &[NounId], cast: &Cast) -> Vec<Vec<NounId>> {
    let mut orders = vec![nouns.to_vec()];
    for second in 2..nouns.len() {
        for first in (1..second).filter(|&first| cast.noun(nouns[first]).class == cast.noun(nouns[second]).class) {
            let mut order = nouns.to_vec();
            order.swap(first, second);
            orders.push(order);
        }
    }
    let counts = (nouns.len().min(2)..=nouns.len()).rev();
    counts.flat_map(|count| orders.iter().map(move |order| order[..count].to_vec())).collect()
}

/// Whether the step makes something true of a noun, or takes a property from it.
fn is_changed((action, instance): (&Action, &Instance), noun: NounId, cast: &Cast) -> bool {
    let is_it =
        |name: &String| action.parameter(name).map_or(name, |at| &instance.arguments[at]) == &cast.noun(noun).name;
    let mut changes = action.changes.iter().flat_map(Change::literals);
    changes.any(|(fact, adds)| (adds || fact.arguments.len() == 1) && fact.arguments.iter().any(is_it))
}

/// Whether the verb's script would show nothing that the step does not do.
fn agrees(event: &Event, point: &PlotPoint, actor: NounId) -> bool {
    let adds = |fact: Fact| point.all_adds().any(|added| *added == fact);
    let leaves = |noun: NounId| {
        point.deletes.iter().any(|fact| matches!(*fact, Fact::At(it, _) | Fact::Holds(_, it) if it == noun))
    };
    let does = |effect: &Effect| match (effect, effect.subject().map(|role| event.role(role))) {
        (_, Some(None)) | (Effect::Consumes(_), _) => true,
        (Effect::Gets(who, _) | Effect::Makes(who, _), Some(Some(what))) => {
            event.role(who).map_or(leaves(what), |who| adds(Fact::Holds(who, what)))
        }
        (Effect::Drops(_) | Effect::Destroys(_), Some(Some(what))) => leaves(what),
        (Effect::Dies(_), Some(Some(who))) => adds(Fact::Dead(who)),
        (Effect::Revives(_), Some(Some(who))) => point.deletes.contains(&Fact::Dead(who)),
        _ => false,
    };
    let has = |need: &Need| match need {
        Need::Holds(who, what) => event
            .role(who)
            .zip(event.role(what))
            .is_none_or(|(who, what)| point.needs.literals().contains(&(&Fact::Holds(who, what), true))),
        _ => true,
    };
    let tells_object = event.roles.len() > 1 || event.draft.clause.arguments.len() == 1;
    event.role(ACTOR) == Some(actor)
        && tells_object
        && event.verb.effects.iter().all(does)
        && event.verb.needs.iter().all(has)
}
