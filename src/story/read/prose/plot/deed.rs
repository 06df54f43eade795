//! From a clause to plot points with the lore's verbs.

use super::cast::{Cast, EntityId};
use super::clauses::is_form_of;
use super::pieces::VerbGroup;
use crate::lore::{ACTOR, Class, DESTINATION, Effect, GENERIC_VERB, Verb};
use crate::story::read::english::{gerund_stems, stems};
use crate::story::read::infer::binding::{Binding, Slot};
use crate::story::read::lexicon::Lexicon;
use crate::story::read::prose::vocabulary::ENGLISH;
use crate::story::read::syntax::clause::{Argument, Clause, Marker};
use std::collections::BTreeMap;

/// The lore's verbs for a journey, for a scene in which nothing is done, and for the opening of a trap.
const GO: &str = "go";
const PAUSE: &str = "pause";
const TRAP_OPENS: &str = "trap-opens";
/// The role of whoever something is taken from, or else done to.
const HOLDERS: [&str; 2] = ["source", "target"];
/// What an unknown noun loses in a role of each class.
const UNKNOWN_AS: [(Class, i32); 3] = [(Class::Thing, -5), (Class::Character, -10), (Class::Place, -15)];

/// A clause whose nouns are known.
#[derive(Clone)]
pub(super) struct Action {
    pub verb: VerbGroup,
    pub subjects: Vec<EntityId>,
    /// Each after its preposition. One that cannot stand in a world is `None`.
    pub objects: Vec<(String, Option<EntityId>)>,
}

/// A plot point.
#[derive(Clone)]
pub(super) struct Deed {
    pub verb: String,
    pub arguments: Vec<EntityId>,
}

/// What the plot has brought about so far.
#[derive(Default)]
pub(super) struct Staging {
    /// Where the text last said that things happen, if no deed has yet.
    pub setting: Option<EntityId>,
    /// The last place that a deed has named.
    here: Option<EntityId>,
    holders: BTreeMap<EntityId, EntityId>,
    /// Where each thing that was put down lies.
    left_at: BTreeMap<EntityId, EntityId>,
    /// Who is shut in, and where if that is known.
    prisoners: BTreeMap<EntityId, Option<EntityId>>,
}

/// The lore's word for a verb in any form.
pub(super) fn known_verb<'a>(word: &str, lexicon: &Lexicon<'a>) -> Option<&'a str> {
    let (first, rest) = word.split_at(word.find('-').unwrap_or(word.len()));
    let forms = [stems(first), gerund_stems(first)].concat();
    let alike =
        |stem: &String| ENGLISH.paired("plot like", stem).and_then(|it| lexicon.plain_form(&format!("{it}{rest}")));
    forms.iter().find_map(|stem| lexicon.plain_form(&format!("{stem}{rest}"))).or_else(|| forms.iter().find_map(alike))
}

/// A reading of a clause with one of the lore's verbs.
struct Reading<'a> {
    word: &'a str,
    name: &'a str,
    verb: &'a Verb,
    roles: BTreeMap<&'a str, EntityId>,
    site: Option<EntityId>,
}

impl Staging {
    /// Adds its plot points. False if they leave out its verb, though they may say where someone goes.
    pub fn play(&mut self, action: &Action, cast: &mut Cast, deeds: &mut Vec<Deed>) -> bool {
        let is_place = |it: EntityId| cast.class(it) == Some(Class::Place);
        let place_after = |words: &[&str]| {
            action
                .objects
                .iter()
                .filter(|(word, _)| words.contains(&word.as_str()))
                .find_map(|(_, it)| it.filter(|&it| is_place(it)))
        };
        let destination = place_after(&["to", "into", "onto", "toward", "towards"]);
        self.setting = place_after(&["in", "at", "inside", "within", "aboard", "on"]).or(self.setting);
        let reading = active(action, cast).and_then(|(word, actors, objects)| read(word, &actors, &objects, cast));
        let has_arrived = reading.as_ref().is_some_and(|it| it.verb.is_journey());
        let mut is_played = reading.is_some();
        if let Some(reading) = reading {
            self.add(reading, cast, deeds);
        }
        let traveller = action.subjects.first().copied().filter(|&it| cast.class(it) == Some(Class::Character));
        let has_object =
            action.objects.iter().any(|(preposition, _)| preposition.is_empty()) && !action.verb.is_passive;
        let known = known_verb(&action.verb.word, cast.lexicon);
        let goes_along = !has_object || known.is_some_and(|it| ENGLISH.has("plot escorts", it));
        let is_moving =
            !has_arrived && goes_along && !is_form_of("plot stays", &action.verb.word) && !action.verb.is_copula();
        if let (Some(traveller), Some(destination), true) = (traveller, destination, is_moving) {
            self.release(traveller, None, deeds);
            deeds.push(Deed { verb: GO.to_owned(), arguments: vec![traveller, destination] });
            self.setting = None;
            self.here = Some(destination);
            let is_motion = known.is_some_and(|it| cast.lexicon.meanings(it).any(Verb::is_journey));
            is_played |= is_motion;
        }
        is_played
    }

    fn add(&mut self, mut reading: Reading, cast: &mut Cast, deeds: &mut Vec<Deed>) {
        let verb = reading.verb;
        for role in &verb.roles.0 {
            if let Some(&entity) = reading.roles.get(role.name.as_str()) {
                let taken = cast.lexicon.lore.class_taken_by(role).unwrap_or(Class::Thing);
                cast.entities[entity].class.get_or_insert(taken);
            }
        }
        if !self.hand_over(&mut reading) {
            return;
        }
        let setting = self.setting.take().filter(|_| !verb.is_journey());
        let lying = reading.roles.values().find_map(|it| self.left_at.remove(it)).filter(|_| !verb.is_journey());
        let site = reading.site.or(lying).or(setting).filter(|site| !reading.roles.values().any(|it| it == site));
        self.here = reading.roles.get(DESTINATION).copied().or(site).or(self.here);
        for (&role, &entity) in &reading.roles {
            let has_effect = |effect: fn(String) -> Effect| verb.effects.contains(&effect(role.to_owned()));
            if has_effect(Effect::Frees) {
                self.prisoners.remove(&entity);
            } else if role == ACTOR && verb.is_journey() || site.is_some() {
                self.release(entity, site.filter(|_| !verb.is_journey()), deeds);
            }
            if has_effect(Effect::Drops) {
                self.holders.remove(&entity);
                self.left_at.extend(self.here.map(|here| (entity, here)));
            }
            cast.entities[entity].is_dead |= has_effect(Effect::Dies);
            if has_effect(Effect::Traps) {
                self.prisoners.insert(entity, site);
            }
        }
        let mut arguments: Vec<Option<EntityId>> =
            verb.roles.0.iter().map(|it| reading.roles.get(it.name.as_str()).copied()).collect();
        arguments.insert(verb.site_position(), site);
        let arguments: Vec<EntityId> = arguments.into_iter().flatten().collect();
        // Without its prepositions, the writer's word may mean another verb.
        let bare: Vec<(&str, EntityId)> = arguments.iter().map(|&it| ("", it)).collect();
        let is_clear = bind(reading.word, &bare, true, cast).verb_name == reading.name;
        deeds.push(Deed { verb: if is_clear { reading.word } else { reading.name }.to_owned(), arguments });
    }

    /// Notes who gets what, and names whom it is taken from. False if the actor only takes what they have.
    fn hand_over<'a>(&mut self, reading: &mut Reading<'a>) -> bool {
        let verb = reading.verb;
        for effect in &verb.effects {
            let (Effect::Gets(who, what) | Effect::Makes(who, what)) = effect else { continue };
            let Some((&who, &what)) = reading.roles.get(who.as_str()).zip(reading.roles.get(what.as_str())) else {
                continue;
            };
            let is_taken = reading.roles.get(ACTOR) == Some(&who);
            match self.holders.insert(what, who).filter(|_| is_taken) {
                Some(holder) if holder == who && verb.role(HOLDERS[0]).is_some() => return false,
                Some(holder) if holder != who => {
                    if let Some(role) = HOLDERS.into_iter().find(|role| verb.role(role).is_some()) {
                        reading.roles.entry(role).or_insert(holder);
                    }
                }
                _ => {}
            }
        }
        true
    }

    /// A synopsis need not say how a prisoner who turns up elsewhere got out.
    fn release(&mut self, entity: EntityId, site: Option<EntityId>, deeds: &mut Vec<Deed>) {
        if self.prisoners.get(&entity).is_some_and(|&prison| site.is_none() || prison != site) {
            self.prisoners.remove(&entity);
            deeds.push(Deed { verb: TRAP_OPENS.to_owned(), arguments: vec![entity] });
        }
    }
}

type Objects<'o> = Vec<(&'o str, Option<EntityId>)>;

/// The lore's word for the verb, who acts, and the objects, in the active voice.
fn active<'a, 'o>(action: &'o Action, cast: &Cast<'a>) -> Option<(&'a str, Vec<EntityId>, Objects<'o>)> {
    let lexicon = cast.lexicon;
    let VerbGroup { word, particle, is_passive, .. } = &action.verb;
    let mut objects: Objects = action.objects.iter().map(|(word, it)| (word.as_str(), *it)).collect();
    let phrasal = particle.as_ref().and_then(|particle| known_verb(&format!("{word}-{particle}"), lexicon));
    if phrasal.is_some()
        && let Some(first) = objects.iter_mut().find(|(word, _)| Some(*word) == particle.as_deref())
    {
        first.0 = "";
    }
    // "Takes the egg to the king" is a gift, and no theft from him.
    let has_receiver =
        objects.iter().any(|&(word, it)| word == "to" && it.is_some_and(|it| cast.class(it) == Some(Class::Character)));
    let known = phrasal.or_else(|| known_verb(word, lexicon));
    let known =
        if has_receiver && matches!(known, Some("take" | "carry")) { lexicon.plain_form("bring") } else { known };
    if !is_passive {
        return Some((known?, action.subjects.clone(), objects));
    }
    let patient = *action.subjects.first()?;
    if let Some(at) = objects.iter().position(|&(word, _)| word == "by") {
        let agent = objects.remove(at).1;
        objects.insert(0, ("", Some(patient)));
        if let Some(agent) = agent {
            return Some((known?, vec![agent], objects));
        }
        objects.remove(0);
    }
    let by_effect = |verb: &Verb| {
        verb.effects.iter().find_map(|effect| match effect {
            Effect::Dies(_) => Some("die"),
            Effect::Frees(_) => Some(TRAP_OPENS),
            Effect::Traps(_) => Some("trap-closes"),
            _ => None,
        })
    };
    let own = lexicon.plain_form(&format!("be-{word}"));
    Some((own.or_else(|| lexicon.plain_form(lexicon.meanings(known?).find_map(by_effect)?))?, vec![patient], objects))
}

/// `None` if no meaning of the word has a part for each object, and someone for each part.
fn read<'a>(word: &'a str, actors: &[EntityId], objects: &Objects, cast: &Cast<'a>) -> Option<Reading<'a>> {
    let mut arguments = vec![("", *actors.first()?)];
    let may_travel = cast.lexicon.meanings(word).any(Verb::is_journey);
    for &(preposition, entity) in objects {
        let Some(entity) = entity.filter(|it| arguments.iter().all(|(_, other)| other != it)) else { continue };
        let is_used = match (Marker::of(preposition), cast.class(entity)) {
            _ if preposition.is_empty() => true,
            (Some(Marker::To), Some(Class::Place) | None) => may_travel,
            (Some(Marker::In | Marker::On), class) => class == Some(Class::Place),
            (Some(Marker::To | Marker::From | Marker::With), class) => class.is_some(),
            (_, class) => class.is_some() && ["for", "about", "against"].contains(&preposition),
        };
        if is_used {
            arguments.push((preposition, entity));
        }
    }
    let companions = actors[1..].iter().filter(|it| arguments.iter().all(|(_, other)| other != *it));
    let companions: Vec<_> = companions.map(|&it| ("with", it)).collect();
    arguments.extend(companions);
    arguments.truncate(8);
    let mut binding = bind(word, &arguments, false, cast);
    // "They marry" has its object among its subjects.
    if binding.missing().is_some()
        && actors.len() == 2
        && objects.iter().all(|(word, _)| !word.is_empty())
        && let Some(last) = arguments.last_mut()
    {
        last.0 = "";
        binding = bind(word, &arguments, false, cast);
    }
    let mut reading = Reading { word, name: binding.verb_name, verb: binding.verb, roles: BTreeMap::new(), site: None };
    for (&slot, &(preposition, entity)) in binding.slots.iter().zip(&arguments) {
        let is_aim = Marker::of(preposition) == Some(Marker::To) && cast.class(entity) != Some(Class::Character);
        match binding.role(slot) {
            Some(role) if is_aim && role.name != DESTINATION => return None,
            // Nobody learns the kingdom in which they learn something.
            Some(role) if preposition == "in" && !role.optional && role.takes == "any" => return None,
            // Nobody goes to the place that they flee from.
            Some(role) if preposition == "from" && role.name == DESTINATION => return None,
            Some(role) if preposition == "for" && role.optional && role.name != "price" => {}
            Some(role) => _ = reading.roles.insert(&role.name, entity),
            None if preposition.is_empty() => return None,
            None if slot == Slot::Site && !is_aim => reading.site = Some(entity),
            None => {}
        }
    }
    let lacks_object = objects.iter().any(|&(word, it)| word.is_empty() && it.is_none());
    let is_empty =
        lacks_object && (reading.roles.len() < 2 || !binding.verb.effects.is_empty() && !binding.verb.is_journey());
    let is_idle =
        [PAUSE, GENERIC_VERB].contains(&reading.name) || reading.roles.len() < 2 && binding.verb.effects.is_empty();
    (binding.missing().is_none() && !is_empty && !is_idle).then_some(reading)
}

fn bind<'a>(word: &str, arguments: &[(&str, EntityId)], is_call: bool, cast: &Cast<'a>) -> Binding<'a> {
    let argument = |&(preposition, entity): &(&str, EntityId)| Argument {
        preposition: preposition.to_owned(),
        ..Argument::new(cast.entities[entity].id.clone())
    };
    let clause = Clause {
        verb: word.to_owned(),
        arguments: arguments.iter().map(argument).collect(),
        is_call,
        aside: String::new(),
    };
    let fit = |at: usize, class: Class| match cast.class(arguments[at].1) {
        Some(known) => (known == class).then_some(0),
        None => UNKNOWN_AS.iter().find(|(it, _)| *it == class).map(|&(_, loss)| loss),
    };
    Binding::best(&clause, cast.lexicon, &fit)
}
