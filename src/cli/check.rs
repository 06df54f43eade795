//! The `check` command.

use super::input::{StoryArgs, borrowed};
use super::{Outcome, print};
use crate::base::progress::Progress;
use crate::story::planner::{DEAD_ENDS_BUDGET, DeadEnds, dead_ends};
use crate::story::read::NOT_KNOWN;
use crate::story::{PlotPoint, PointId, Story};
use serde_json::json;
use std::collections::BTreeMap;
use std::path::PathBuf;

pub(super) fn check(paths: &[PathBuf], reading: &StoryArgs, json: bool) -> Outcome {
    let story = reading.load(paths, &reading.lore.load()?)?;
    let [places, characters, things]: [Vec<&str>; 3] =
        [story.places().collect(), story.characters().collect(), story.things().collect()];
    let dead_ends = find_dead_ends(&story);
    let shortest_way = dead_ends.iter().filter_map(|found| found.ways.first()).flatten();
    let way: Vec<&PlotPoint> = shortest_way.map(|step| story.point(PointId(step.0))).collect();
    if json {
        let dead_ends = dead_ends.map(|DeadEnds { states, lost, is_complete, .. }| {
            let steps: Vec<&str> = way.iter().map(|point| point.step.as_str()).collect();
            json!({ "states": states, "lost": lost, "complete": is_complete, "shortest": steps })
        });
        let report = json!({
            "title": story.title(),
            "hero": story.hero(),
            "plot_points": story.plot_points().len(),
            "places": places,
            "within": story.within,
            "characters": characters,
            "things": things,
            "constraints": story.constraints().collect::<Vec<_>>(),
            "branching": story.is_branching(),
            "quests": story.quests.iter().map(|it| json!({ "title": it.title, "optional": it.is_optional })).collect::<Vec<_>>(),
            "dead_ends": dead_ends,
            "guesses": story.warnings().iter().filter(|it| it.is_guess()).map(ToString::to_string).collect::<Vec<_>>(),
            "warnings": story.warnings().iter().map(ToString::to_string).collect::<Vec<_>>(),
        });
        return print(&format!("{report:#}"));
    }
    let [places, characters, things] = [places, characters, things].map(|names| names.join(", "));
    let mut report = format!("{}\nHero: {}\n", story.title(), story.hero());
    report += &format!("Places: {places}\n{}Characters: {characters}\nThings: {things}\n", nesting(&story));
    report.extend(story.constraints().map(|sentence| sentence + "\n"));
    if story.is_space() {
        report += &format!("Goal: {}\n", story.spell_condition(&story.goal));
    }
    report += "\n";
    report += &match story.branches() {
        Some(branches) => super::branches::outline(&story, &branches) + promise(&story),
        None => outline(&story.scenes(), |point| place_of(&story, point)),
    };
    if let Some(found) = dead_ends {
        report += &format!(
            "\n{}\n{}",
            verdict(&story, &found),
            outline(&way, |point| &story.noun(point.destination.unwrap_or(point.place)).name)
        );
    }
    print(report.trim_start())
}

pub(super) fn short(paths: &[PathBuf], reading: &StoryArgs) -> Outcome {
    let files = reading.files(paths)?;
    let files = borrowed(&files);
    let story = Story::read(&files, &reading.lore.load()?, &reading.options());
    let notes = story.as_ref().map_or_else(|mistakes| &mistakes.0[..], Story::warnings);
    for note in notes {
        print(&note.short())?;
    }
    story.map(drop).map_err(|_| "error: the story cannot be read".to_owned())
}

/// A flow with a dead end is refused when it is read.
fn promise(story: &Story) -> &'static str {
    match story.warnings().iter().any(|warning| warning.message.starts_with(NOT_KNOWN)) {
        true => "\nWhether an ending can always be reached is not known.\n",
        false if story.is_branching() => {
            "\nAn ending can be reached with any answers, in any order, with or without side quests.\n"
        }
        false => "",
    }
}

/// A line for each place that holds others.
fn nesting(story: &Story) -> String {
    let mut held: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for (inner, outer) in &story.within {
        held.entry(outer).or_default().push(inner);
    }
    held.iter().map(|(outer, inner)| format!("  in {outer}: {}\n", inner.join(", "))).collect()
}

/// A space with no map yet is searched with every path open.
fn find_dead_ends(story: &Story) -> Option<DeadEnds> {
    let space = story.space.as_ref()?;
    let task = story.planned().task;
    let task = if space.is_mapped { task } else { task.on_map(&task.edges()) };
    dead_ends(&task, DEAD_ENDS_BUDGET, &Progress::default()).ok()
}

fn verdict(story: &Story, &DeadEnds { states, lost, is_complete, .. }: &DeadEnds) -> String {
    let (is_mapped, is_allowed) =
        story.space.as_ref().map_or((true, false), |space| (space.is_mapped, space.allows_dead_ends));
    let map = if is_mapped { "" } else { " with every path open" };
    let searched = if is_complete {
        format!("{states} states{map}")
    } else {
        format!("the first {states} states{map}; there are more")
    };
    let in_play = if is_allowed { "is allowed" } else { "is withheld" };
    match lost {
        0 if is_complete => format!("No dead ends in {searched}."),
        0 => format!("Whether there are dead ends is not known. None was found in {searched}."),
        _ => format!(
            "Dead ends: the goal is lost from {lost} of {searched}.\nThe shortest way into one, whose last step {in_play} in play:"
        ),
    }
}

fn place_of<'a>(story: &'a Story, point: &PlotPoint) -> &'a str {
    let is_elsewhere = |other: &PlotPoint| other.step == point.step && other.place != point.place;
    let roams = story.is_space() && story.points.iter().any(is_elsewhere);
    if roams { "several places" } else { &story.noun(point.place).name }
}

fn outline<'a>(points: &[&PlotPoint], place: impl Fn(&PlotPoint) -> &'a str) -> String {
    (1..)
        .zip(points)
        .map(|(number, point): (usize, _)| format!("{number:>3}. {} ({})\n", point.summary, place(point)))
        .collect()
}
