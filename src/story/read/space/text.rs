//! A story space in our text format.

use super::actions::{self, Translator, WALKER, literal, typed};
use super::assemble::Assembly;
use super::branches::Branches;
use super::starts::Starts;
use super::{unseen, warnings};
use crate::base::diagnostic::Diagnostic;
use crate::lore::{ACTOR, Class, Effect};
use crate::story::planner::Condition;
use crate::story::read::consequences::{Deeds, Outcome, Quests, sights};
use crate::story::read::domain::{Adjacency, Domain, Formula, Geography, Literal, MoveAction, ground};
use crate::story::read::draft::claim::{AT, CLOSED, Claim, HAS, LOCKED, PATH};
use crate::story::read::draft::{Draft, Premises};
use crate::story::read::infer::cast::Cast;
use crate::story::read::infer::event::{Event, step_names};
use crate::story::read::infer::wording::Wording;
use crate::story::read::lexicon::Lexicon;
use crate::story::{Fact, NounId, Story};
use std::collections::BTreeSet;

/// Every event has an actor, and the cast has a place.
pub(crate) fn from_text(
    draft: &Draft,
    mut events: Vec<Event>,
    (cast, lexicon, hero): (&Cast, &Lexicon, NounId),
    new_map: bool,
    notes: &mut Vec<Diagnostic>,
) -> Option<Story> {
    let premises = draft.premises.as_ref()?;
    for event in &mut events {
        event.site = event.site.or(site_in_needs(event, cast));
    }
    let starts = Starts::infer(draft, &events, cast, lexicon.lore, hero, notes);
    warnings::about_facts(draft, notes);
    // A line that could not be read may be just what the goal lacks.
    if notes.iter().any(|note| note.is_error) {
        return None;
    }
    let steps = step_names(&events);
    let deeds = Deeds { cast, lore: lexicon.lore, hero };
    let branches = Branches::new(draft, &events, &steps, deeds, notes);
    let scripts: Vec<(usize, &Outcome)> =
        branches.outcomes.iter().enumerate().flat_map(|(event, all)| all.iter().map(move |it| (event, it))).collect();
    let is_mapped = !new_map && premises.start.iter().any(|claim| claim.is(PATH));
    let domain = domain(draft, premises, (&events, &steps), &starts, &branches, is_mapped)?;
    let geography = Geography {
        places: cast.of_class(Class::Place).map(|(_, noun)| noun.name.clone()).collect(),
        at: AT.to_owned(),
        adjacency: Some(Adjacency { predicate: PATH.to_owned(), backwards: false }),
        moves: vec![MoveAction { action: scripts.len(), who: 0, from: 1, to: 2 }],
    };
    let grounded = ground(&domain, &geography, Some(&cast.noun(hero).name), !is_mapped, notes)?;
    warnings::about_reach(&domain, &geography, &grounded, !is_mapped, notes)?;
    warnings::about_idle_actions(&domain, &geography, &grounded, !is_mapped, notes);

    warnings::about_slips(draft, &domain, &grounded, notes);

    let wording = Wording::new(cast, lexicon, hero);
    let mut assembly = Assembly::new(cast, hero, (&domain, &geography, &grounded), true);
    let quests = Quests::of(draft);
    let mut order: Vec<usize> = (0..grounded.instances.len()).collect();
    order.sort_by_key(|&index| grounded.instances[index].action);
    for index in order {
        let instance = &grounded.instances[index];
        if instance.action > scripts.len() {
            // It is the game's own, which only keeps the external facts from being taken for constants.
            continue;
        }
        let Some(&(written, outcome)) = scripts.get(instance.action) else {
            let walks = assembly.plot_points_of(index, cast.id(&instance.arguments[0])?, &[]);
            for walk in walks {
                assembly.add_move(walk);
            }
            assembly.check_size(notes)?;
            continue;
        };
        let event = &events[written];
        for mut point in assembly.plot_points_of(index, event.roles[ACTOR], &[]) {
            point.step.clone_from(&domain.actions[instance.action].name);
            point.verb = event.verb_name.to_owned();
            point.roles = event.roles.clone();
            point.destination = event.destination();
            point.puzzle = event.verb.effects.contains(&Effect::Puzzle);
            point.answers.clone_from(&outcome.answers);
            point.money = branches.money(event, outcome);
            point.quest = quests.of_points[written];
            point.present = assembly.present(&point);
            let is_first = assembly.points.last().is_none_or(|last| last.step != point.step);
            let mut remarks = Vec::new();
            let senses = outcome.senses(event.draft, &mut |condition| assembly.condition(condition));
            wording.word(&mut point, event, senses, &mut remarks);
            notes.extend(remarks.into_iter().filter(|_| is_first));
            let invitation = assembly.invitation(&point).filter(|_| event.draft.objective.is_none());
            point.objective = invitation.unwrap_or(point.objective);
            point.unlocks = event.verb.effects.iter().any(|effect| matches!(effect, Effect::Unlocks(_)));
            assembly.points.push(point);
        }
        assembly.check_size(notes)?;
    }
    let sights =
        sights(draft, &branches.outcomes, deeds).into_iter().map(|it| (assembly.condition(&it.when), it)).collect();
    let externals = draft.externals.iter().map(|claim| assembly.condition(&Condition::Holds(claim.literal.clone())));
    let externals =
        externals.filter_map(|it| if let Condition::Holds(Fact::Other(index)) = it { Some(index) } else { None });
    let externals = externals.collect();
    let mut story = assembly.finish(draft, is_mapped, &wording, notes);
    story.externals = externals;
    story.quests = quests.into_lines(&story.points);
    story.purse = draft.stocks.iter().filter_map(|stock| deeds.gems_in(stock)).sum();
    warnings::about_goal(&story, &domain, notes)?;
    notes.extend(unseen::warnings(&story, draft, &steps, sights));
    Some(story)
}

/// `Needs: at (ann, cave)` says where Ann's plot point happens.
fn site_in_needs(event: &Event, cast: &Cast) -> Option<NounId> {
    event.draft.rules.needs.iter().find_map(|claims| match &claims[..] {
        [claim] if claim.is(AT) && claim.is_true && cast.id(&claim.literal.arguments[0]) == event.role(ACTOR) => {
            cast.id(&claim.literal.arguments[1])
        }
        _ => None,
    })
}

fn domain(
    draft: &Draft,
    premises: &Premises,
    (events, steps): (&[Event], &[String]),
    starts: &Starts,
    branches: &Branches,
    is_mapped: bool,
) -> Option<Domain> {
    let Deeds { cast, lore, hero } = branches.deeds;
    let name = |noun: NounId| cast.noun(noun).name.as_str();
    let journeys = || events.iter().filter(|event| event.destination().is_some());
    let travellers: BTreeSet<NounId> =
        starts.walkers.iter().copied().chain(journeys().map(|it| it.roles[ACTOR])).collect();
    let locks = draft.claims().filter(|claim| claim.is(LOCKED)).filter_map(Claim::ends);
    let locks: BTreeSet<[&str; 2]> = locks.flat_map(|[a, b]| [[a, b], [b, a]]).collect();
    let is_shut_by_default = |event: &Event, place: NounId| {
        let is_home = [hero, event.roles[ACTOR]].iter().any(|who| starts.with.get(who) == Some(&place));
        !is_home && event.site != Some(place) && !locks.iter().any(|&[side, _]| side == name(place))
    };
    let opened =
        events.iter().flat_map(|event| event.opened_places().filter(|&place| is_shut_by_default(event, place)));
    let closed = opened.collect();
    let ways = draft.claims().filter_map(Claim::ends).flat_map(|[a, b]| [[a, b], [b, a]]);
    let paths = is_mapped.then(|| ways.collect());
    let translator =
        Translator { cast, lore, hero, travellers: travellers.into_iter().map(name).collect(), locks, paths, closed };

    let start = |(&noun, &with): (&NounId, &NounId)| match cast.noun(with).class {
        Class::Place => literal(AT, &[name(noun), name(with)]),
        _ => literal(HAS, &[name(with), name(noun)]),
    };
    let mut initial: Vec<Literal> = starts.with.iter().map(start).collect();
    initial.extend(branches.initial());
    initial.extend(draft.externals.iter().map(|claim| claim.literal.clone()));
    let stated = premises.start.iter().filter(|claim| is_mapped || !claim.is(PATH));
    initial.extend(stated.flat_map(|claim| translator.spelled_out(claim)));
    initial.extend(translator.closed.iter().map(|&place| literal(CLOSED, &[name(place)])));
    // Every map has the paths that are locked, and one that is searched for has those of the journeys that name both ends.
    let travelled =
        journeys().filter(|_| !is_mapped).filter_map(|event| Some([name(event.site?), name(event.destination()?)]));
    let required = translator.locks.iter().copied().chain(travelled.flat_map(|[a, b]| [[a, b], [b, a]]));
    initial.extend(required.filter(|[a, b]| a != b).map(|ends| literal(PATH, &ends)));

    let noun = |(id, noun): (usize, &crate::story::Noun)| match starts.walkers.contains(&NounId(id)) {
        true => typed(&noun.name, WALKER),
        false => typed(&noun.name, noun.class),
    };
    let words: BTreeSet<&String> =
        draft.claims().chain(&draft.externals).flat_map(|claim| &claim.literal.arguments).collect();
    let words = words.into_iter().filter(|word| cast.id(word).is_none()).map(|word| typed(word, "word"));
    let goal_origin = actions::origin(premises.goal.first()?.first()?.source);
    let mut actions = Vec::new();
    for (index, event) in events.iter().enumerate() {
        let plain = translator.action(event, steps[index].clone(), draft.blocks.len() > 1);
        actions
            .extend(branches.outcomes[index].iter().map(|it| branches.action(&plain, (index, event), it, &translator)));
    }
    actions.push(actions::walk(goal_origin.clone()));
    actions.extend(draft.externals.iter().map(actions::withdrawal));
    Some(Domain {
        axioms: Vec::new(),
        sorts: Default::default(),
        name: draft.title.clone(),
        types: vec![(WALKER.to_owned(), Class::Character.to_string())],
        objects: cast.nouns.iter().enumerate().map(noun).chain(words).collect(),
        initial,
        goal: Formula::And(translator.condition(&premises.goal, hero)),
        actions,
        goal_origin,
    })
}
