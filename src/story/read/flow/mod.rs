//! A story in a written order that branches. Its scenes are placed as those of a plain line are, and then given
//! needs and effects that hold whichever way the story has gone.

mod check;
mod externals;
mod names;
mod rehearsal;
mod scene;
mod tree;

use super::consequences::{Deeds, Outcome, Passages, Quests, has_last_resort, outcomes, sights};
use super::draft::Draft;
use super::draft::counts::count_in;
use super::infer::cast::Cast;
use super::infer::event::{Event, step_names};
use super::infer::wording::Wording;
use super::lexicon::Lexicon;
use super::linear::place_bystanders;
use crate::base::diagnostic::Diagnostic;
use crate::story::flow::{Node, Turns};
use crate::story::planner::Condition;
use crate::story::{Fact, Facts, Flow, NounId, PlotPoint, Story};
use check::Scene;
use names::FactNames;
use rehearsal::Rehearsal;
use scene::Composer;
use std::collections::BTreeMap;

/// There is one event for each of the draft's plot points. `sites` has for each the first place named from there on.
pub(super) fn compose(
    draft: &Draft,
    events: &[Event],
    sites: &[NounId],
    (cast, lexicon, hero): (&Cast, &Lexicon, NounId),
    notes: &mut Vec<Diagnostic>,
) -> Story {
    let deeds = Deeds { cast, lore: lexicon.lore, hero };
    let mut names = FactNames::new(deeds);
    let nodes = tree::of(draft, &mut names);
    let rehearsal = Rehearsal::of(draft, events, sites, &nodes, deeds, notes);
    let outcomes_of = |(event, sketch): (&Event, &PlotPoint)| {
        outcomes(event.draft, &deeds.changes(event, Some(sketch.place)), deeds, notes)
    };
    let outcomes: Vec<Vec<Outcome>> = events.iter().zip(&rehearsal.points).map(outcomes_of).collect();

    let wording = Wording::new(cast, lexicon, hero);
    let turns = Turns::of(&nodes);
    let quests = Quests::of(draft);
    let mut composer = Composer::new(draft, events, &rehearsal, &outcomes, &mut names);
    let mut story = draft.story(cast, hero);
    let mut scenes = Vec::new();
    for (index, (event, step)) in events.iter().zip(step_names(events)).enumerate() {
        let sketch = PlotPoint { step, quest: quests.of_points[index], ..rehearsal.points[index].clone() };
        let demands = composer.demands(event, &sketch);
        let mut scene = Scene { source: event.draft.source, demands, outcomes: Vec::new() };
        for outcome in &outcomes[index] {
            let when = composer.names.condition(&outcome.when);
            let mut point = composer.plot_point(event, &sketch, outcome, turns.scenes[&index]);
            point.needs = Condition::join(true, [point.needs, when.clone()].into_iter().chain(scene.demands.clone()));
            let senses = outcome.senses(event.draft, &mut |condition| composer.names.condition(condition));
            wording.word(&mut point, event, senses, notes);
            scene.outcomes.push((story.points.len(), when));
            story.points.push(point);
        }
        scenes.push(scene);
    }

    story.initial = rehearsal.initial.clone();
    story.initial.extend(rehearsal.sealed().map(|place| names.closed(place)).chain([Fact::Turn(0)]));
    let waits = externals::declare(draft, &mut names, &mut story);
    story.itinerary = rehearsal.itinerary;
    story.goal = Condition::Holds(Fact::Turn(turns.end));
    story.quests = quests.into_lines(&story.points);
    Passages { draft, cast, wording: &wording }.add_to(&mut story, &mut |it| names.condition(it), notes);
    place_bystanders(cast, lexicon.lore, &mut story);
    add_stocks(draft, &scenes, deeds, &mut story, notes);
    add_funds(&nodes, &scenes, &mut story);

    let sights: Vec<_> =
        sights(draft, &outcomes, deeds).into_iter().map(|sight| (names.condition(&sight.when), sight)).collect();
    // An ending that asks for gems may not hold.
    let endings = draft.endings().map(|it| names.condition(&deeds.with_any_purse(&it.when.negated()).negated()));
    let ending = if has_last_resort(draft) { Condition::default() } else { Condition::join(false, endings) };
    let guards = tree::guards(&nodes, &story, &|scene| &story.points[scenes[scene].outcomes[0].0]);
    names.check(draft, &story, notes);
    story.flow = Some(Flow { junctions: turns.junctions, literals: names.into_literals(), guards });
    if !notes.iter().any(|note| note.is_error) {
        let check = |story: &Story| {
            let mut found = Vec::new();
            check::Plot::new(story, &nodes, &scenes, ending.clone()).check(draft, &sights, &mut found);
            found
        };
        notes.extend(externals::check_each_way(&story, &waits, check));
    }
    for (scene, wait) in scenes.iter().zip(waits) {
        for &(index, _) in &scene.outcomes {
            let needs = &mut story.points[index].needs;
            *needs = Condition::join(true, [needs.clone(), wait.clone()]);
        }
    }
    story
}

/// The hero starts with as many as are asked for of a thing that the story never gives them.
fn add_stocks(draft: &Draft, scenes: &[Scene], deeds: Deeds, story: &mut Story, notes: &mut Vec<Diagnostic>) {
    let mut stocks: BTreeMap<(NounId, NounId), u32> = BTreeMap::new();
    let mut unprovided = BTreeMap::new();
    for (scene, demand) in scenes.iter().flat_map(|scene| scene.demands.iter().map(move |demand| (scene, demand))) {
        if let Condition::Holds(Fact::AtLeast(holder, thing, count)) = *demand {
            unprovided.entry((holder, thing)).or_insert(scene.source);
            *stocks.entry((holder, thing)).or_default() += count;
        }
    }
    for &(holder, thing, _) in story.points.iter().flat_map(|point| &point.counts).filter(|(.., gain)| *gain > 0) {
        stocks.remove(&(holder, thing));
    }
    for (&(holder, thing), count) in &stocks {
        let [who, what] = [holder, thing].map(|noun| deeds.name(noun));
        if !draft.stocks.iter().any(|stock| stock.arguments == [who, what]) {
            let fix = format!("add a plot point in which they are got, or write `Has ({who}, {count} {what})`");
            notes.push(
                unprovided[&(holder, thing)]
                    .warning(format!("nothing provides {what}, so `{who}` starts with {count}"), fix),
            );
        }
    }
    for (holder, thing, count) in draft.stocks.iter().filter_map(count_in) {
        match deeds.cast.id(holder).zip(deeds.cast.id(thing)) {
            _ if deeds.is_purse(holder, thing) => story.purse = count,
            owned => stocks.extend(owned.map(|owned| (owned, count))),
        }
    }
    let mut facts = Facts(std::mem::take(&mut story.initial));
    for ((holder, thing), count) in stocks {
        facts.add_to_count(holder, thing, count as i32);
    }
    story.initial = facts.0;
}

/// What the story is not sure to have paid the player by the time of a purchase, the world must hold.
fn add_funds(nodes: &[Node], scenes: &[Scene], story: &mut Story) {
    let worst = |scene: usize| {
        let money = || scenes[scene].outcomes.iter().map(|&(point, _)| story.points[point].money);
        [money().map(|it| it.price).max(), money().map(|it| it.reward).min()].map(Option::unwrap_or_default)
    };
    for (scene, funds) in tree::shortfalls(nodes, story.purse, &worst) {
        story.points[scenes[scene].outcomes[0].0].money.funds = funds;
    }
}
