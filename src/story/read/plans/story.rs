//! From a plan's steps to a story that is one line of plot points.

use super::Plan;
use super::names::Compounds;
use super::replay::Replay;
use super::scene::Scene;
use super::survey::{Survey, declared_classes};
use crate::base::diagnostic::Diagnostic;
use crate::lore::template::capitalised;
use crate::lore::{Class, Effect, Lore};
use crate::story::read::continuity::Continuity;
use crate::story::read::domain::Purpose;
use crate::story::read::draft::{Draft, DraftPoint};
use crate::story::read::infer::cast::Cast;
use crate::story::read::infer::event::Event;
use crate::story::read::infer::hero;
use crate::story::read::lexicon::Lexicon;
use crate::story::read::source::Source;
use crate::story::read::space::casting;
use crate::story::read::space::pddl::Problem;
use crate::story::read::syntax::declaration::{Declaration, Predicate};
use crate::story::read::{MAX_NOUNS, MAX_PLACES, linear, looks, nesting, next_sites, siting};
use crate::story::{Fact, NounId, ReadOptions, Story};
use std::collections::BTreeSet;

/// Each round plays the whole plan through, and settles at least one conflict.
const MAX_ROUNDS: usize = 24;
/// Who sees a plan in which no character has a part.
const NOBODY: &str = "hero";

pub(super) fn compose(
    plan: &Plan,
    pddl: &[(&str, &str)],
    texts: &[(&str, String)],
    lore: &Lore,
    options: &ReadOptions,
    notes: &mut Vec<Diagnostic>,
) -> Option<Story> {
    let mut lexicon = Lexicon::new(lore);
    let names: BTreeSet<String> =
        plan.steps.iter().flat_map(|step| &step.arguments).map(|it| it.to_lowercase()).collect();
    if names.len() > MAX_NOUNS {
        notes.push(Diagnostic::error(plan.file, format!("a story has at most {MAX_NOUNS} names"), "split it"));
        return None;
    }
    let mut draft = Draft::read(texts, false, &lexicon, notes);
    refuse_plot(&draft, plan, notes)?;
    lexicon.note_names(&names.iter().map(String::as_str).collect());
    let sitings = siting::resolve(&mut draft, notes);
    let compounds = Compounds::of(plan);
    let problem = match pddl.is_empty() {
        true => None,
        false => Some(Problem::read(pddl, Purpose::Following, options, &lexicon, notes)?),
    };
    let (mut cast, mut scenes) = match &problem {
        Some(problem) => by_domain(plan, problem, &mut draft, &lexicon, notes)?,
        None => by_shape(plan, &mut draft, (&lexicon, &compounds), notes),
    };
    if cast.of_class(Class::Place).count() > MAX_PLACES {
        notes.push(Diagnostic::error(plan.file, format!("a story has at most {MAX_PLACES} places"), "split it"));
        return None;
    }
    compounds.label(&mut cast, &draft.declarations, &lexicon);
    draft.take_setting(|name| cast.has_speaker(name), notes);
    let sitings = siting::bind(&sitings, &draft, &cast, notes);

    let acted: Vec<Event> = scenes.iter().map(|scene| scene.event(None, &cast, &lexicon)).collect();
    let hero = hero::choose(plan.file, options.hero.as_deref(), &draft, &acted, &cast, notes);
    let hero = hero.map_err(|mistake| notes.push(*mistake)).ok()?;
    if cast.of_class(Class::Place).next().is_none() {
        cast.add_place();
    }
    let guesses = reconcile(&mut scenes, &draft.declarations, &mut cast, &lexicon, hero);
    // With a domain, nothing is guessed: a verb of the lore only gives a step its looks.
    notes.extend(guesses.into_iter().filter(|_| problem.is_none()));

    let events: Vec<Event> = scenes.iter().map(|scene| scene.event(Some(hero), &cast, &lexicon)).collect();
    let sites = next_sites(&events, &mut cast);
    let mut story = linear::play_through(&draft, &events, sites, (&cast, &lexicon, hero), notes);
    for (scene, point) in scenes.iter().zip(&mut story.points).filter(|(scene, _)| !scene.has_actor) {
        scene.narrate(point, &cast);
    }
    story.sitings = sitings;
    story.within = nesting::resolve(&story, &draft.declarations, Vec::new(), lore, notes);
    if problem.is_none() {
        notes.extend(looks::summary(&story, &draft, &cast, &lexicon));
    }
    Some(story)
}

fn refuse_plot(draft: &Draft, plan: &Plan, notes: &mut Vec<Diagnostic>) -> Option<()> {
    let is_plain =
        draft.points.is_empty() && draft.premises.is_none() && (draft.blocks.is_empty() || draft.is_plain_line());
    if !is_plain {
        let message = "beside a plan, a story file gives no plot points, goal, quests or conditions";
        let fix = "keep only a title, facts, a prologue and an epilogue in it";
        let first = draft.points.first().map(|point| point.source).or(draft.claims().next().map(|claim| claim.source));
        notes.push(first.map_or(Diagnostic::error(plan.file, message, fix), |source| source.error(message, fix)));
    }
    is_plain.then_some(())
}

fn declaration<'a>(source: Source<'a>, predicate: Predicate, name: &str) -> Declaration<'a> {
    Declaration { source, predicate, subject: name.to_owned(), object: String::new() }
}

/// What the plan or its PDDL declares has no line, and the writer can do nothing about remarks on it.
fn infer_cast(draft: &Draft, lexicon: &Lexicon, notes: &mut Vec<Diagnostic>) -> Cast {
    let mut remarks = Vec::new();
    let cast = Cast::infer(draft, lexicon, &mut remarks);
    notes.extend(remarks.into_iter().filter(|note| note.line > 0));
    cast
}

fn by_shape<'a>(
    plan: &Plan<'a>,
    draft: &mut Draft<'a>,
    (lexicon, compounds): (&'a Lexicon<'a>, &'a Compounds<'a>),
    notes: &mut Vec<Diagnostic>,
) -> (Cast, Vec<Scene<'a>>) {
    let survey = Survey::new(plan, &draft.declarations, (lexicon, compounds), notes);
    let nowhere = Source { file: plan.file, line: 0, text: "" };
    let written = std::mem::replace(&mut draft.declarations, compounds.types(lexicon, nowhere));
    let declared: BTreeSet<&String> = written.iter().flat_map(declared_classes).map(|(name, _)| name).collect();
    for deed in &survey.deeds {
        if deed.has_actor {
            draft.points.push(DraftPoint::call(
                deed.source,
                deed.verb.as_ref().unwrap_or(&deed.action),
                &deed.names,
                "",
            ));
        }
        for name in deed.names.iter().filter(|name| !declared.contains(name)) {
            let predicate = survey.classes.get(name).map_or(Predicate::Mention, |&class| casting::predicate_for(class));
            draft.declarations.push(declaration(deed.source, predicate, name));
        }
    }
    draft.declarations.extend(written);
    if draft.points.is_empty() {
        draft.declarations.push(declaration(nowhere, Predicate::Character, NOBODY));
    }
    let misplaced = survey.misplaced(&Cast::infer(draft, lexicon, &mut Vec::new()));
    draft.declarations.extend(misplaced.iter().map(|name| declaration(nowhere, Predicate::Thing, name)));
    let cast = infer_cast(draft, lexicon, notes);
    for doubt in survey.doubts(&cast, &misplaced) {
        if notes.iter().all(|note| note.message != doubt.message) {
            notes.push(doubt);
        }
    }
    let scenes = survey.deeds.iter().map(|deed| Scene::of(deed, &cast, lexicon, notes)).collect();
    (cast, scenes)
}

fn by_domain<'a>(
    plan: &Plan<'a>,
    problem: &'a Problem,
    draft: &mut Draft<'a>,
    lexicon: &Lexicon,
    notes: &mut Vec<Diagnostic>,
) -> Option<(Cast, Vec<Scene<'a>>)> {
    let Problem { domain, geography, agent } = problem;
    let replay = Replay::new(plan, (domain, geography), agent.as_deref(), notes)?;
    let nowhere = Source { file: &domain.goal_origin.file, line: 0, text: "" };
    let parts = casting::Parts { instances: &replay.instances, literals: &replay.literals() };
    let facts = casting::declarations((domain, geography), parts, domain.player(), lexicon, nowhere);
    if facts.len() > 2 * MAX_NOUNS {
        notes.push(domain.goal_origin.error(format!("a story has at most {MAX_NOUNS} names"), "use fewer objects"));
        return None;
    }
    let written = std::mem::replace(&mut draft.declarations, facts);
    if written.iter().all(|fact| fact.predicate != Predicate::Hero) {
        let has_character = draft.declarations.iter().any(|fact| fact.predicate == Predicate::Character);
        let hero = domain.player().or((!has_character).then_some(NOBODY));
        draft.declarations.extend(hero.map(|hero| declaration(nowhere, Predicate::Hero, hero)));
    }
    draft.declarations.extend(written);
    if draft.title.is_empty() {
        draft.title = capitalised(&domain.name.replace(['-', '_'], " "));
    }
    let cast = infer_cast(draft, lexicon, notes);
    draft.declarations.splice(..0, replay.starts(&cast, nowhere));
    let scenes = replay.scenes(&cast, lexicon);
    Some((cast, scenes))
}

/// Makes plain scenes of the steps whose verbs keep the plan from being played, and says why.
fn reconcile(
    scenes: &mut [Scene],
    declarations: &[Declaration],
    cast: &mut Cast,
    lexicon: &Lexicon,
    hero: NounId,
) -> Vec<Diagnostic> {
    let mut guesses = Vec::new();
    for _ in 0..MAX_ROUNDS {
        let mut has_changed = false;
        for (culprit, ended, why) in conflicts(scenes, declarations, cast, lexicon, hero) {
            let scene = &mut scenes[culprit];
            if scene.known.take().is_some() {
                guesses.push(scene.why_plain(&why));
                has_changed = true;
            }
            let outcome = &mut scene.plain.rules.outcome;
            let before = outcome.len();
            outcome.retain(|(fact, _)| ended.is_none_or(|who| *fact != Fact::Dead(who)));
            has_changed |= outcome.len() < before;
        }
        if !has_changed {
            break;
        }
    }
    guesses
}

/// For each step that cannot be played: the step to blame, whom that has put out of the story, and the mistake.
fn conflicts(
    scenes: &[Scene],
    declarations: &[Declaration],
    cast: &mut Cast,
    lexicon: &Lexicon,
    hero: NounId,
) -> Vec<(usize, Option<NounId>, Diagnostic)> {
    let events: Vec<Event> = scenes.iter().map(|scene| scene.event(Some(hero), cast, lexicon)).collect();
    let sites = next_sites(&events, cast);
    let mut notes = Vec::new();
    let mut continuity = Continuity::new(cast, lexicon.lore, hero, &mut notes);
    continuity.begin(declarations, linear::start(&events, &sites, cast, hero));
    let mut conflicts = Vec::new();
    for (index, (event, site)) in events.iter().zip(sites).enumerate() {
        let before = continuity.notes().len();
        continuity.play(event, site);
        let Some(mistake) = continuity.notes()[before..].iter().find(|note| note.is_error) else { continue };
        // A plain scene can be about the dead, but they cannot act in it.
        let is_plain = scenes[index].known.is_none();
        let needed: Vec<NounId> = if is_plain {
            event.roles.values().copied().collect()
        } else {
            continuity.points[index].actor().into_iter().collect()
        };
        let mut endings = (0..index).rev().flat_map(|earlier| needed.iter().map(move |&noun| (earlier, noun)));
        let (culprit, ended) = endings.find(|&(earlier, noun)| ends(&events[earlier], noun)).unzip();
        conflicts.push((culprit.unwrap_or(index), ended, mistake.clone()));
    }
    conflicts
}

/// Whether an event kills, destroys or shuts in a noun.
fn ends(event: &Event, noun: NounId) -> bool {
    let is_ending = |effect: &Effect| match effect {
        Effect::Dies(role) | Effect::Destroys(role) | Effect::Consumes(role) | Effect::Traps(role) => {
            event.role(role) == Some(noun)
        }
        _ => false,
    };
    event.verb.effects.iter().any(is_ending) || event.draft.rules.outcome.contains(&(Fact::Dead(noun), true))
}
