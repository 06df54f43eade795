//! From the steps of a grounded domain to plot points.

use super::dictionary::Dictionary;
use crate::base::diagnostic::Diagnostic;
use crate::lore::template::capitalised;
use crate::lore::{ACTOR, Class, DESTINATION};
use crate::story::model::Space;
use crate::story::planner::{Condition, Effect, Step};
use crate::story::read::consequences::Passages;
use crate::story::read::domain::{Domain, Geography, Grounded, Literal};
use crate::story::read::draft::Draft;
use crate::story::read::draft::counts::{GEMS, count_in};
use crate::story::read::english::imperative;
use crate::story::read::infer::cast::Cast;
use crate::story::read::infer::wording::Wording;
use crate::story::{Fact, NounId, PlotPoint, Story};
use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

/// Steps, each counted once for every place where it can happen. A world file holds no more.
const MAX_STEPS: usize = 20_000;
const GO: &str = "go";

pub(crate) struct Assembly<'a> {
    pub cast: &'a Cast,
    pub hero: NounId,
    domain: &'a Domain,
    grounded: &'a Grounded,
    dictionary: Dictionary,
    atoms: OnceCell<BTreeMap<&'a Literal, usize>>,
    /// In the order of the task.
    places: Vec<NounId>,
    start: NounId,
    pub initial: BTreeSet<Fact>,
    /// Everywhere that each character may come to be. One who can be nowhere has no entry.
    possible_places: BTreeMap<NounId, BTreeSet<NounId>>,
    pub points: Vec<PlotPoint>,
}

impl<'a> Assembly<'a> {
    /// The cast has at least one place. `is_ours` says that the domain comes from our text, and not from PDDL.
    pub fn new(
        cast: &'a Cast,
        hero: NounId,
        (domain, geography, grounded): (&'a Domain, &Geography, &'a Grounded),
        is_ours: bool,
    ) -> Self {
        let dictionary = Dictionary::new(&grounded.literals, geography, cast, is_ours);
        let mut initial = dictionary.state(&grounded.task.initial);
        let effects: Vec<Vec<Effect<Fact>>> = grounded
            .task
            .steps
            .iter()
            .map(|step| step.effects.iter().map(|it| dictionary.effect(it)).collect())
            .collect();
        let added: Vec<&Fact> = effects.iter().flatten().flat_map(|effect| &effect.adds).collect();
        let first_place = cast.of_class(Class::Place).map(|(id, _)| id).next().unwrap_or_default();
        let start = whereabouts(&initial).find(|&(who, _)| who == hero).map_or(first_place, |(_, place)| place);

        // Whom the domain puts nowhere must still stand somewhere. Where it has no places, so must things.
        let is_placed = |noun: NounId| {
            let mut facts = initial.iter().chain(added.iter().copied());
            facts.any(|fact| matches!(*fact, Fact::At(it, _) | Fact::Holds(_, it) if it == noun))
        };
        let stands =
            |noun: NounId| noun == hero || geography.places.is_empty() && cast.noun(noun).class != Class::Place;
        let unplaced: Vec<NounId> =
            (0..cast.nouns.len()).map(NounId).filter(|&it| stands(it) && !is_placed(it)).collect();
        initial.extend(unplaced.into_iter().map(|noun| Fact::At(noun, start)));

        let mut possible_places: BTreeMap<_, BTreeSet<_>> =
            whereabouts(&initial).map(|(who, at)| (who, [at].into())).collect();
        for (who, place) in whereabouts(added) {
            possible_places.entry(who).and_modify(|places| _ = places.insert(place));
        }
        for effects in &effects {
            let arrives = |who| whereabouts(effects.iter().flat_map(|effect| &effect.adds)).any(|(it, _)| it == who);
            for (who, _) in
                whereabouts(effects.iter().flat_map(|effect| &effect.deletes)).filter(|&(who, _)| !arrives(who))
            {
                possible_places.remove(&who);
            }
        }
        let places = geography.places.iter().filter_map(|place| cast.id(place)).collect();
        Self {
            cast,
            hero,
            domain,
            grounded,
            dictionary,
            atoms: OnceCell::new(),
            places,
            start,
            initial,
            possible_places,
            points: Vec::new(),
        }
    }

    /// A step as plot points with no words yet: one for each place where it can happen. It happens
    /// where it needs its actor to be, or else wherever the first of `characters` is.
    pub fn plot_points_of(&self, index: usize, actor: NounId, characters: &[NounId]) -> Vec<PlotPoint> {
        let Step { needs, effects, walk, tags, .. } = &self.grounded.task.steps[index];
        let mut point = PlotPoint {
            roles: [(ACTOR.to_owned(), actor)].into(),
            needs: self.dictionary.condition(needs),
            step: self.grounded.instances[index].spelled(self.domain),
            tags: tags.clone(),
            ..PlotPoint::default()
        };
        for effect in effects.iter().map(|effect| self.dictionary.effect(effect)) {
            if effect.when.as_constant() == Some(true) {
                point.adds.extend(effect.adds);
                point.deletes.extend(effect.deletes);
            } else {
                point.side_effects.push(effect);
            }
        }
        if let Some(walk) = walk {
            point.place = self.places[walk.from];
            point.destination = Some(self.places[walk.to]);
            point.is_walk = point.side_effects.is_empty()
                && point.adds == [Fact::At(actor, self.places[walk.to])]
                && point.deletes == [Fact::At(actor, point.place)];
            return vec![point];
        }
        let required = point.stations().find(|&(who, _)| who == actor);
        let mut anchors = [actor].into_iter().chain(characters.iter().copied()).chain([self.hero]);
        match (required, anchors.find_map(|who| self.possible_places.get_key_value(&who))) {
            (Some((_, place)), _) => vec![PlotPoint { place, ..point }],
            (None, Some((&who, places))) => {
                let needs =
                    |place| Condition::join(true, [point.needs.clone(), Condition::Holds(Fact::At(who, place))]);
                let pinned = point.stations().find(|&(other, _)| other == who).map(|(_, place)| place);
                let possible = places.iter().filter(|&&place| pinned.is_none_or(|pinned| pinned == place));
                possible.map(|&place| PlotPoint { place, needs: needs(place), ..point.clone() }).collect()
            }
            (None, None) => vec![PlotPoint { place: self.start, ..point }],
        }
    }

    /// Those of a plot point's roles that it needs at its place, and any other character that it needs there.
    pub fn present(&self, point: &PlotPoint) -> Vec<NounId> {
        let needs = point.needs.literals();
        let stays =
            |noun: NounId| self.possible_places.get(&noun).is_some_and(|places| places.iter().eq([&point.place]));
        let stands = |noun: NounId| stays(noun) || needs.contains(&(&Fact::At(noun, point.place), true));
        let is_held = |noun: NounId| {
            needs.iter().any(|need| matches!(*need, (&Fact::Holds(who, what), true) if what == noun && stands(who)))
        };
        let is_character = |noun: &NounId| self.cast.noun(*noun).class == Class::Character;
        let others =
            point.stations().filter(|&(_, place)| place == point.place).map(|(who, _)| who).filter(is_character);
        let mut seen = BTreeSet::new();
        let roles = point.actor().into_iter().chain(point.roles.values().copied());
        roles.filter(|&noun| stands(noun) || is_held(noun)).chain(others).filter(|&noun| seen.insert(noun)).collect()
    }

    /// Another's scene is the player's to allow, and is offered in those words.
    pub fn invitation(&self, point: &PlotPoint) -> Option<String> {
        let actor = &self.cast.noun(point.actor().filter(|&actor| actor != self.hero)?).label;
        let deed = point.summary.strip_prefix(&capitalised(actor))?.strip_prefix(' ')?.trim_end_matches('.');
        let (verb, rest) = deed.split_at(deed.find(' ').unwrap_or(deed.len()));
        Some(format!("Let {actor} {}{rest}", imperative(verb)))
    }

    /// Words a step of the domain's move action.
    pub fn add_move(&mut self, mut point: PlotPoint) {
        let who = point.actor().unwrap_or(self.hero);
        let to = point.destination.unwrap_or(point.place);
        let (walker, place) = (&self.cast.noun(who).label, &self.cast.noun(to).label);
        point.summary = format!("{} goes to {place}.", capitalised(walker));
        point.objective = self.invitation(&point).unwrap_or_else(|| format!("Go to {place}"));
        point.roles.insert(DESTINATION.to_owned(), to);
        point.verb = GO.to_owned();
        point.present = vec![who];
        self.points.push(point);
    }

    pub fn check_size(&self, notes: &mut Vec<Diagnostic>) -> Option<()> {
        let message = || format!("the story space is too large to play: it has more than {MAX_STEPS} steps");
        let fix = "use fewer places, characters or things, or give the map";
        let is_small = self.points.len() <= MAX_STEPS;
        if !is_small {
            notes.push(self.domain.goal_origin.error(message(), fix));
        }
        is_small.then_some(())
    }

    pub fn finish(mut self, draft: &Draft, is_mapped: bool, wording: &Wording, notes: &mut Vec<Diagnostic>) -> Story {
        let others = self.cast.of_class(Class::Place).map(|(id, _)| id).filter(|&place| place != self.start);
        let premises = draft.premises.as_ref();
        self.points.sort_by_key(|point| point.is_walk);
        let mut story = Story {
            itinerary: [self.start].into_iter().chain(others).collect(),
            goal: self.dictionary.condition(&self.grounded.task.goal),
            ..draft.story(self.cast, self.hero)
        };
        Passages { draft, cast: self.cast, wording }.add_to(&mut story, &mut |it| self.condition(it), notes);
        let space = Space {
            behind: None,
            literals: self.dictionary.others,
            is_mapped,
            taste: premises.map(|premises| premises.taste.clone()).unwrap_or_default(),
            allows_dead_ends: premises.is_some_and(|premises| premises.allows_dead_ends),
        };
        Story { space: Some(space), points: self.points, initial: self.initial, ..story }
    }

    /// What an `If:` line asks. A fact that has no atom never changes.
    pub fn condition(&self, written: &Condition<Literal>) -> Condition<Fact> {
        written.substitute(&mut |literal, wanted| {
            let atoms = self.atoms.get_or_init(|| self.grounded.literals.iter().zip(0..).collect());
            match (count_in(literal), atoms.get(literal).map(|&atom| self.dictionary.meaning(atom))) {
                (Some((holder, GEMS, count)), _) if holder == self.cast.noun(self.hero).name => {
                    Condition::literal(Fact::Gems(count), wanted)
                }
                (_, Some((fact, is_true))) => Condition::literal(fact.clone(), wanted == *is_true),
                (_, None) => Condition::constant(self.domain.initial.contains(literal) == wanted),
            }
        })
    }
}

fn whereabouts<'f>(facts: impl IntoIterator<Item = &'f Fact>) -> impl Iterator<Item = (NounId, NounId)> {
    facts.into_iter().filter_map(|fact| match *fact {
        Fact::At(who, place) => Some((who, place)),
        _ => None,
    })
}
