//! Graphviz files after the paper's Figures 1 and 2.

use super::Subject;
use crate::story::planner::{Edge, Machine, StepId, Task, causal_links};
use crate::story::{BranchKind, Branches, Fact};
use std::collections::{BTreeMap, BTreeSet};

/// More stories than this add few links, and a link is drawn only once.
const MAX_STORIES: usize = 500;
const FONT: &str = "fontname=\"Helvetica\"";

fn quoted(text: &str) -> String {
    // Graphviz reads `&lt;` as HTML does, even in plain quotes.
    let text = if text.contains(';') { &text.replace('&', "&amp;") } else { text };
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

/// What the arrow between two plot points says.
#[derive(Default)]
struct Arrow {
    facts: BTreeSet<String>,
    /// False if the first only opens a way that leads to the second.
    is_direct: bool,
}

/// The causal links of all the stories, between plot points. Those of the first story are filled.
pub(super) fn causal(subject: &Subject, task: &Task, stories: &[&[StepId]]) -> String {
    let machine = Machine::new(task);
    let mut arrows = BTreeMap::<(String, Option<String>), Arrow>::new();
    for story in stories.iter().take(MAX_STORIES) {
        // Walks are not drawn. What a walk needs is handed on, to the first plot point at the end of it.
        let mut handed_on = BTreeMap::<usize, Vec<(usize, String)>>::new();
        let mut links = Vec::from_iter(causal_links(task, &machine, story));
        links.sort_by_key(|link| link.to.unwrap_or(usize::MAX));
        for link in links {
            let Some(from) = link.from else { continue };
            let is_direct = !subject.is_walk(story[from]);
            let causes = match subject.fact(link.atom) {
                _ if !is_direct => handed_on.remove(&from).unwrap_or_default(),
                Fact::Done(_) => vec![(from, String::new())],
                fact => vec![(from, format!("{}{}", if link.value { "" } else { "not " }, subject.story.spell(fact)))],
            };
            if let Some(walk) = link.to.filter(|&to| subject.is_walk(story[to])) {
                handed_on.entry(walk).or_default().extend(causes);
                continue;
            }
            for (from, fact) in causes {
                let ends = (subject.step(story[from]), link.to.map(|to| subject.step(story[to])));
                let arrow = arrows.entry(ends).or_default();
                arrow.is_direct |= is_direct;
                if !fact.is_empty() {
                    arrow.facts.insert(fact);
                }
            }
        }
    }
    let plot_points = |stories: &[&[StepId]]| -> BTreeSet<String> {
        let steps = stories.iter().take(MAX_STORIES).copied().flatten().filter(|&&step| !subject.is_walk(step));
        steps.map(|&step| subject.step(step)).collect()
    };
    let mut dot = format!("digraph causes {{\n  node [shape=box, {FONT}]\n  edge [fontsize=10, {FONT}]\n");
    dot += "  \"(goal)\" [label=\"goal\", shape=doubleoctagon]\n";
    let best = plot_points(&stories[..1]);
    for point in plot_points(stories) {
        let style = if best.contains(&point) { " [style=filled, fillcolor=\"#ffe9b3\"]" } else { "" };
        dot += &format!("  {}{style}\n", quoted(&point));
    }
    for ((from, to), Arrow { facts, is_direct }) in arrows {
        let (from, to) = (quoted(&from), quoted(to.as_deref().unwrap_or("(goal)")));
        let label = quoted(&facts.into_iter().map(|fact| format!(" {fact} ")).collect::<Vec<_>>().join("\n"));
        dot += &format!("  {from} -> {to} [label={label}{}]\n", if is_direct { "" } else { ", style=dashed" });
    }
    dot + "}\n"
}

/// The scenes of a flow, with its tests and its endings.
pub(super) fn branches(branches: &Branches) -> String {
    let mut dot = format!("digraph branches {{\n  node [{FONT}]\n  edge [fontsize=10, {FONT}]\n");
    for (index, node) in branches.nodes.iter().enumerate() {
        let shape = match node.kind {
            BranchKind::Scene(_) => "box",
            BranchKind::Test => "hexagon",
            BranchKind::Start | BranchKind::Join => "oval",
            BranchKind::Ending => "doubleoctagon",
        };
        dot += &format!("  {index} [label={}, shape={shape}]\n", quoted(&node.label));
    }
    dot.extend(branches.arrows.iter().map(|it| format!("  {} -> {} [label={}]\n", it.from, it.to, quoted(&it.label))));
    dot + "}\n"
}

/// The places and paths, numbered with the steps of one story. `storyworld embed` reads it.
pub(super) fn map(subject: &Subject, edges: &[Edge], story: &[StepId]) -> String {
    let mut scenes = BTreeMap::<_, String>::new();
    let mut walks = BTreeMap::<Edge, Vec<String>>::new();
    for (number, &step) in (1..).zip(story) {
        if let Some(walk) = subject.task.steps[step.0].walk {
            walks.entry([walk.from.min(walk.to), walk.from.max(walk.to)]).or_default().push(format!("{number}"));
        }
        if !subject.is_walk(step) {
            *scenes.entry(subject.story.points[step.0].place).or_default() +=
                &format!("\n{number}. {}", subject.step(step));
        }
    }
    let mut dot = format!("graph map {{\n  node [shape=box, style=rounded, {FONT}]\n  edge [{FONT}]\n");
    for (place, noun) in subject.story.itinerary.iter().enumerate() {
        let name = subject.place(place);
        let label = format!("{}{}", name.to_uppercase(), scenes.get(noun).map_or("", String::as_str));
        dot += &format!(
            "  {} [label={}{}]\n",
            quoted(name),
            quoted(&label),
            if place == 0 { ", peripheries=2" } else { "" }
        );
    }
    for edge in edges {
        let [a, b] = edge.map(|place| quoted(subject.place(place)));
        let style = walks
            .get(edge)
            .map_or("color=gray".to_owned(), |steps| format!("penwidth=2, label=\" {}\"", steps.join(", ")));
        dot += &format!("  {a} -- {b} [{style}]\n");
    }
    dot + "}\n"
}
