//! A story's branches in words, for `check` and `plan`.

use crate::story::{BranchKind, Branches, Fact, PlotPoint, Story};
use serde_json::{Value, json};

/// Each scene under its quest, with its condition and with what its answers lead to.
pub(super) fn outline(story: &Story, branches: &Branches) -> String {
    let mut conditions = std::collections::BTreeMap::new();
    for arrow in branches
        .arrows
        .iter()
        .filter(|arrow| branches.nodes[arrow.from].kind == BranchKind::Test && arrow.label != "no")
    {
        if let BranchKind::Scene(id) = branches.nodes[arrow.to].kind {
            conditions.insert(&story.point(id).step, &branches.nodes[arrow.from].label);
        }
    }
    let mut text = String::new();
    let mut quest = None;
    for (number, point) in (1..).zip(story.scenes()) {
        if let Some(opened) = point.quest.filter(|_| point.quest != quest).map(|index| &story.quests[index]) {
            text += &format!("     {}: {}\n", if opened.is_optional { "Side quest" } else { "Quest" }, opened.title);
        }
        quest = point.quest;
        let indent = if quest.is_some() { "    " } else { "" };
        let condition = conditions.get(&point.step).map(|condition| format!("{condition}: ")).unwrap_or_default();
        text += &format!("{indent}{number:>3}. {condition}{} ({})\n", point.summary, story.noun(point.place).name);
        text.extend(answers(story, point).into_iter().map(|answer| format!("{indent}       ? {answer}\n")));
    }
    let endings = branches.nodes.iter().filter(|node| node.kind == BranchKind::Ending);
    text.extend(endings.map(|ending| format!("     {}\n", ending.label)));
    text
}

/// Each set of answers that makes a difference to a scene, and what it alone changes.
fn answers(story: &Story, scene: &PlotPoint) -> Vec<String> {
    let outcomes: Vec<&PlotPoint> = story.points.iter().filter(|it| it.step == scene.step).collect();
    let tell = |outcome: &&PlotPoint| {
        let is_told = |fact: &&Fact| !matches!(fact, Fact::Answered(_));
        let adds = outcome.adds.iter().filter(is_told).filter(|fact| !outcomes.iter().all(|it| it.adds.contains(fact)));
        let deletes = outcome.deletes.iter().filter(|fact| !outcomes.iter().all(|it| it.deletes.contains(fact)));
        let changes: Vec<String> =
            adds.map(|it| story.spell(it)).chain(deletes.map(|it| format!("not {}", story.spell(it)))).collect();
        let changes = if changes.is_empty() { String::new() } else { format!(" → {}", changes.join(", ")) };
        outcome.answer_texts().join(" / ") + &changes
    };
    outcomes.iter().filter(|outcome| !outcome.answers.is_empty()).map(tell).collect()
}

/// A line for each node, with the arrows that leave it.
pub(super) fn as_text(branches: &Branches) -> String {
    let mut text = "Branches:\n".to_owned();
    for (index, node) in branches.nodes.iter().enumerate() {
        text += &format!("{index:>4}  {}", node.label);
        for arrow in branches.arrows.iter().filter(|arrow| arrow.from == index) {
            let label = if arrow.label.is_empty() { String::new() } else { format!(" ({})", arrow.label) };
            text += &format!("  → {}{label}", arrow.to);
        }
        text += "\n";
    }
    text + "\nThe rest is about one short way through them.\n"
}

pub(super) fn as_json(branches: &Branches) -> Value {
    let kind = |kind: BranchKind| match kind {
        BranchKind::Start => "start",
        BranchKind::Scene(_) => "scene",
        BranchKind::Test => "test",
        BranchKind::Join => "join",
        BranchKind::Ending => "ending",
    };
    json!({
        "nodes": branches.nodes.iter().map(|node| json!({ "kind": kind(node.kind), "label": node.label })).collect::<Vec<_>>(),
        "arrows": branches.arrows.iter().map(|it| json!({ "from": it.from, "to": it.to, "label": it.label })).collect::<Vec<_>>(),
    })
}
