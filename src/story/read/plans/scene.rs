//! How a step is played: as a verb of the lore, as a plain scene, or as something that just happens.

use super::survey::Deed;
use crate::base::diagnostic::{Diagnostic, did_you_mean};
use crate::lore::template::capitalised;
use crate::lore::{ACTOR, Class, Effect, GENERIC_VERB};
use crate::story::read::draft::DraftPoint;
use crate::story::read::english::third_person;
use crate::story::read::infer::cast::Cast;
use crate::story::read::infer::event::Event;
use crate::story::read::lexicon::Lexicon;
use crate::story::read::space::describe::plain_event;
use crate::story::read::space::phrase::Phrase;
use crate::story::read::syntax::clause::Clause;
use crate::story::{NounId, PlotPoint};

pub(super) struct Scene<'a> {
    /// With a verb of the lore. It is taken away if that turns out not to fit.
    pub known: Option<DraftPoint<'a>>,
    /// With the words of the action's name, and no place. Its first argument need not be a character.
    pub plain: DraftPoint<'a>,
    pub site: Option<NounId>,
    /// The places that it names besides.
    pub near: Vec<NounId>,
    pub has_actor: bool,
}

impl<'a> Scene<'a> {
    /// For a step that comes with no domain.
    pub fn of(deed: &Deed<'a>, cast: &Cast, lexicon: &Lexicon, notes: &mut Vec<Diagnostic>) -> Self {
        let is_place = |name: &String| cast.id(name).is_some_and(|id| cast.noun(id).class == Class::Place);
        let (places, others): (Vec<_>, Vec<_>) = deed.names.iter().cloned().partition(is_place);
        let subjects = if deed.has_actor { &others } else { &deed.names };
        let phrase = Phrase::of(&deed.action, &others, subjects.len(), lexicon);
        let aside = format!("{} {}", phrase.aside, deed.aside).trim().to_owned();
        let mut places = places.iter().filter_map(|name| cast.id(name)).filter(|_| deed.has_actor);
        let mut scene = Self {
            known: None,
            plain: DraftPoint::call(deed.source, &phrase.plain, subjects, &aside),
            site: places.next(),
            near: places.collect(),
            has_actor: deed.has_actor,
        };
        match &deed.verb {
            _ if !deed.has_actor => {}
            Some(verb) => {
                let call = |names| DraftPoint::call(deed.source, verb, names, &aside);
                let whole = call(&deed.names);
                // Nobody is shown the way to where they are, so that place is only the site.
                let is_site = deed.stays && reveals_last(&whole, cast, lexicon);
                let known = if is_site { call(&deed.names[..deed.names.len() - 1]) } else { whole };
                scene.try_verb(known, cast, lexicon, notes);
            }
            None => {
                let fix = "use a verb from `storyworld verbs`, or add this one to the lore";
                let message = format!("`{}` is not a known verb, so it plays as a plain scene", deed.action);
                if notes.iter().all(|note| note.message != message) {
                    notes.push(deed.source.warning(message, did_you_mean(lexicon.closest_verb(&deed.action), fix)));
                }
            }
        }
        scene
    }

    fn try_verb(&mut self, known: DraftPoint<'a>, cast: &Cast, lexicon: &Lexicon, notes: &mut Vec<Diagnostic>) {
        let mut remarks = Vec::new();
        let fits = match Event::bind(&known, cast, lexicon, &mut remarks) {
            // A verb that changes nothing is no reason to leave an argument out.
            Some(event) => remarks.is_empty() || !event.verb.effects.is_empty() && event.verb_name != GENERIC_VERB,
            None => false,
        };
        if fits {
            notes.extend(remarks);
            self.known = Some(known);
        } else if lexicon.meanings(&known.clause.verb).next().is_some_and(|verb| !verb.effects.is_empty()) {
            notes.extend(remarks.first().map(|why| self.why_plain(why)));
        }
    }

    pub fn why_plain(&self, why: &Diagnostic) -> Diagnostic {
        let message = format!("this step plays as a plain scene, and not as the lore's verb, by which {}", why.message);
        self.plain.source.guess(message, "give the plan's `--domain` and `--problem`, which say what it does")
    }

    /// What has no actor is told to the hero, wherever they are. Without a hero it has no roles.
    pub fn event<'e>(&'e self, hero: Option<NounId>, cast: &Cast, lexicon: &Lexicon<'e>) -> Event<'e> {
        let known = self.known.as_ref().and_then(|known| Event::bind(known, cast, lexicon, &mut Vec::new()));
        if let Some(mut event) = known {
            event.site = event.site.or(self.site.filter(|_| event.destination().is_none() && self.near.is_empty()));
            return event;
        }
        let mut event = plain_event(&self.plain, cast, lexicon);
        event.site = self.site;
        if self.has_actor {
            let rest = self.plain.clause.arguments.iter().skip(event.roles.len());
            event.extras.extend(rest.filter_map(|argument| Some(("and", cast.id(&argument.name)?))));
            event.extras.extend(self.near.iter().map(|&place| ("near", place)));
        } else {
            event.roles = hero.map(|hero| (ACTOR.to_owned(), hero)).into_iter().collect();
        }
        event
    }

    /// Words what has no actor: `The volcano erupts.`
    pub fn narrate(&self, point: &mut PlotPoint, cast: &Cast) {
        let Clause { verb, arguments, aside, .. } = &self.plain.clause;
        let labels = arguments.iter().filter_map(|argument| cast.id(&argument.name)).map(|id| &*cast.noun(id).label);
        let sentence = match &labels.collect::<Vec<_>>()[..] {
            [] => format!("something happens: {} {aside}", verb.replace(['-', '_'], " ")),
            [subject, others @ ..] => format!("{subject} {} {} {aside}", third_person(verb), others.join(" and ")),
        };
        point.summary = capitalised(&sentence.split_whitespace().collect::<Vec<_>>().join(" ")) + ".";
        point.objective = "See what happens".to_owned();
    }
}

fn reveals_last(draft: &DraftPoint, cast: &Cast, lexicon: &Lexicon) -> bool {
    let last = draft.clause.arguments.last().and_then(|argument| cast.id(&argument.name));
    Event::bind(draft, cast, lexicon, &mut Vec::new()).is_some_and(|event| {
        event.verb.effects.iter().any(|effect| matches!(effect, Effect::Reveals(role) if event.role(role) == last))
    })
}
