//! Grammars and designs as text and as JSON.

use crate::export::design_name;
use crate::lore::grammar::{Difference, Grammar, Group, Judged, Shape, Wundt};
use serde_json::{Value, json};
use std::collections::BTreeMap;

pub(super) fn summary(name: &str, grammar: &Grammar) -> String {
    let shapes = grammar.shapes();
    let shares = grammar.shares();
    let (least, most) = grammar.length;
    let rules = grammar.all_rules().count();
    let mut lines =
        vec![format!("{name}: {} shapes, {rules} rules, designs of {least} to {most} terrain shapes", shapes.len())];
    for shape in shapes {
        let share = shares.get(&shape).map_or(String::new(), |share| format!("{:.1}%", 100.0 * share));
        let follows = match shape {
            Shape::Content(content, side) => format!("   {}, at the {}", content.name(), side.word()),
            _ => grammar.rules.get(&shape).into_iter().flatten().fold("->".to_owned(), |all, it| format!("{all} {it}")),
        };
        lines.push(format!("  {shape:<10}{share:>6}  {follows}"));
    }
    for (number, reference) in (1..).zip(&grammar.references) {
        let can = if grammar.accepts(reference) { "can" } else { "cannot" };
        lines.push(format!("reference {number}, which the rules {can} make: {reference}"));
    }
    lines.join("\n")
}

pub(super) fn table(designs: &[Judged]) -> String {
    let row = |(index, judged): (usize, &Judged)| {
        let [novelty, interest] =
            [judged.novelty(), judged.interest].map(|it| it.map_or("-".into(), |it| format!("{it:.3}")));
        format!("{:<4}{novelty:>7}{interest:>10}  {}\n", design_name(index), judged.design)
    };
    format!("    novelty  interest  design\n{}", designs.iter().enumerate().map(row).collect::<String>())
}

fn measures(difference: Option<Difference>, wundt: Wundt) -> Value {
    json!({
        "distance": difference.map(|it| it.distance),
        "dist": difference.map(|it| it.dist),
        "misalign": difference.map(|it| it.misalign),
        "match": difference.map(|it| it.matched),
        "novelty": difference.map(|it| it.novelty()),
        "interest": difference.map(|it| wundt.interest(it.novelty())),
    })
}

pub(super) fn difference(difference: Difference, json: bool) -> String {
    let Difference { distance, dist, misalign, matched } = difference;
    let novelty = difference.novelty();
    let interest = Wundt::default().interest(novelty);
    match json {
        true => measures(Some(difference), Wundt::default()).to_string(),
        false => format!(
            "distance {distance}\ndist     {dist:.3}\nmisalign {misalign:.3}\nmatch    {matched:.3}\nnovelty  {novelty:.3}\ninterest {interest:.3}"
        ),
    }
}

pub(super) fn json(grammar: &Grammar, designs: &[Judged]) -> String {
    let design = |judged: &Judged| {
        let cells = |Group { cells, .. }: &Group| [cells.min.x, cells.min.y, cells.width(), cells.height()];
        let mut value = measures(judged.difference, grammar.wundt);
        value["design"] = judged.design.to_string().into();
        value["cells"] = json!(judged.design.groups.iter().map(cells).collect::<Vec<_>>());
        value["selected"] = grammar.passes(judged).into();
        value
    };
    let shares: BTreeMap<String, f64> =
        grammar.shares().into_iter().map(|(shape, share)| (shape.into(), share)).collect();
    json!({ "designs": designs.iter().map(design).collect::<Vec<_>>(), "requested": shares }).to_string()
}
