//! Finding the verb and the words for a step of a PDDL domain.

use super::assemble::Assembly;
use crate::base::text::words;
use crate::lore::{ACTOR, Class, Effect, GENERIC_VERB, MAX_ROLES, Need};
use crate::story::read::domain::Action;
use crate::story::read::draft::DraftPoint;
use crate::story::read::english::{ADJECTIVES, PARTICLES, Words};
use crate::story::read::infer::event::Event;
use crate::story::read::infer::wording::Wording;
use crate::story::read::lexicon::Lexicon;
use crate::story::read::source::Source;
use crate::story::read::syntax::clause::{Argument, Clause, Marker};
use crate::story::{Fact, NounId, PlotPoint};

/// In the name of an action, these stand for an argument.
const PLACEHOLDERS: Words = Words("thing item object person character someone something location place room npc");

/// These say what becomes of an argument.
const STATES: Words = Words("green yellow open shut closed free clean");

pub(crate) struct StepDescriber<'a> {
    pub lexicon: &'a Lexicon<'a>,
    pub wording: &'a Wording<'a>,
}

impl StepDescriber<'_> {
    /// Plays it as a verb of the lore if the action's name starts with one that does what the step does.
    /// Otherwise it is a plain scene, told in the words of that name.
    pub fn describe(
        &self,
        mut point: PlotPoint,
        action: &Action,
        objects: &[NounId],
        assembly: &Assembly,
    ) -> PlotPoint {
        let cast = assembly.cast;
        let actor = point.roles[ACTOR];
        let made = point.adds.iter().filter_map(|fact| match *fact {
            Fact::Holds(who, what) if who == actor && !objects.contains(&what) => Some(what),
            _ => None,
        });
        // The actor is named once more only in what they do to themselves.
        let own = objects.iter().position(|&noun| noun == actor);
        let others =
            objects.iter().enumerate().filter(|&(at, &noun)| Some(at) != own && cast.noun(noun).class != Class::Place);
        let nouns: Vec<NounId> =
            [actor].into_iter().chain(made).chain(others.map(|(_, &noun)| noun)).take(MAX_ROLES).collect();
        let source = Source { file: &action.origin.file, line: action.origin.line, text: &point.step.clone() };
        let draft = |verb: String, aside: String, count: usize| {
            let arguments = nouns[..count].iter().map(|&noun| Argument::new(cast.noun(noun).name.clone())).collect();
            DraftPoint::new(source, Clause { verb, arguments, is_call: true, aside })
        };
        let names: Vec<&str> = nouns.iter().map(|&noun| &*cast.noun(noun).name).collect();
        let Phrase { known, plain, aside } = Phrase::of(action, &names, self.lexicon);
        // The last arguments are often circumstances for which the verb has no role.
        let counts = (nouns.len().min(2)..=nouns.len()).rev();
        let known = known.iter().filter(|_| !nouns[1..].contains(&actor));
        let drafts: Vec<DraftPoint> =
            known.flat_map(|verb| counts.clone().map(|count| draft(verb.clone(), aside.clone(), count))).collect();
        let mut readings = drafts.iter().filter_map(|draft| Event::bind(draft, cast, self.lexicon, &mut Vec::new()));
        let plain = draft(plain, aside.clone(), nouns.len());
        let event = readings.find(|event| agrees(event, &point, actor)).unwrap_or_else(|| Event {
            draft: &plain,
            verb_name: GENERIC_VERB,
            verb: &self.lexicon.lore.verbs[GENERIC_VERB],
            roles: self.lexicon.lore.verbs[GENERIC_VERB]
                .roles
                .0
                .iter()
                .map(|role| role.name.clone())
                .zip(nouns.clone())
                .collect(),
            counted: Default::default(),
            site: None,
            extras: Vec::new(),
        });
        point.verb = event.verb_name.to_owned();
        point.roles = event.roles.clone();
        point.present = assembly.present(&point);
        self.wording.word(&mut point, &event, Vec::new(), &mut Vec::new());
        if actor == assembly.hero && !aside.is_empty() {
            point.objective = format!("{} {aside}", point.objective);
        }
        point.objective = assembly.invitation(&point).unwrap_or(point.objective);
        // The lore's stock dialogue speaks of things that the domain does not know.
        point.lines.clear();
        point.closing_lines.clear();
        point
    }
}

/// What the name of an action says, without the words that stand for its arguments.
struct Phrase {
    /// The verb of the lore that it may be: `give` for `give-item-to`.
    known: Option<String>,
    /// The verb to tell it with otherwise: `make-peace-with` for `make-peace`.
    plain: String,
    /// What follows the objects: `red` for `paint-red`.
    aside: String,
}

impl Phrase {
    fn of(action: &Action, arguments: &[&str], lexicon: &Lexicon) -> Self {
        let parameters =
            action.parameters.iter().flat_map(|it| it.types.iter().map(String::as_str).chain([&it.name[1..]]));
        let named: Vec<&str> = parameters.chain(arguments.iter().copied()).flat_map(words).collect();
        let all = words(&action.name);
        let known = (1..=all.len()).rev().find(|&count| lexicon.is_verb(&all[..count].join("-")));
        let (head, rest) = all.split_at(known.unwrap_or(1).min(all.len()));
        let is_particle = |word: &str| PARTICLES.has(word) || Marker::of(word).is_some();
        let has_object = arguments.len() > 1;
        let particle = rest.first().filter(|word| is_particle(word) && (has_object || rest.len() == 1));
        let says_more = |word: &&str| !is_particle(word) && !named.contains(word) && !PLACEHOLDERS.has(word);
        let (states, more): (Vec<&str>, Vec<&str>) =
            rest.iter().copied().filter(says_more).partition(|word| ADJECTIVES.has(word) || STATES.has(word));
        let last = rest.last().copied().filter(|word| is_particle(word));
        let link =
            (has_object && !more.is_empty()).then_some(last.unwrap_or(if arguments.len() > 2 { "on" } else { "with" }));
        let plain: Vec<&str> = head.iter().chain(particle).chain(&more).copied().chain(link).collect();
        Self {
            known: known.filter(|_| more.is_empty()).map(|_| head.join("-")),
            plain: if plain.is_empty() { action.name.clone() } else { plain.join("-") },
            aside: states.join(" "),
        }
    }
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
