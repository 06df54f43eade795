//! Sentences with model-labelled constraints.

use super::{found, read};
use std::collections::BTreeSet;

/// The same for both ways to say a thing, such as "a is north of b" and "b is south of a".
fn canonical(constraint: &str) -> String {
    let (name, arguments) = constraint.trim_end_matches(')').split_once('(').unwrap();
    let mut arguments: Vec<&str> = arguments.split(", ").collect();
    let turned = name.replace("SouthOfSome", "NorthOfSome").replace("WestOfSome", "EastOfSome");
    match name {
        _ if turned != name => arguments.reverse(),
        _ if name.starts_with("ToThe") => {}
        "InBetween" => arguments[1..].sort(),
        _ => arguments.sort(),
    }
    format!("{turned}({})", arguments.join(", "))
}

#[derive(Debug, Default)]
struct Tally {
    texts: usize,
    right: usize,
    invented: Vec<String>,
    missed: Vec<String>,
}

fn tally(labelled: &str) -> Tally {
    let mut tally = Tally::default();
    for line in labelled.lines().filter(|line| !line.starts_with('#')) {
        let (text, labels) = line.split_once(" => ").unwrap();
        let wanted: BTreeSet<String> = labels.split("; ").filter(|&it| it != "-").map(canonical).collect();
        let got: BTreeSet<String> = found(&read(text)).iter().map(|it| canonical(it)).collect();
        tally.texts += 1;
        tally.right += got.intersection(&wanted).count();
        tally.invented.extend(got.difference(&wanted).map(|it| format!("{it} in: {text}")));
        tally.missed.extend(wanted.difference(&got).map(|it| format!("{it} in: {text}")));
    }
    tally
}

#[test]
fn the_development_sentences_give_just_their_constraints() {
    let tally = tally(include_str!("../../samples/prose/development.txt"));
    assert!(tally.texts > 300 && tally.invented.is_empty() && tally.missed.is_empty(), "{tally:#?}");
}

#[test]
fn the_held_out_sentences_are_read_with_high_precision_and_recall() {
    let Tally { texts, right, invented, missed } = tally(include_str!("../../samples/prose/held-out.txt"));
    let [precision, recall] = [invented.len(), missed.len()].map(|wrong| right as f64 / (right + wrong) as f64);
    println!("{texts} texts: {right} right, {} invented, {} missed", invented.len(), missed.len());
    println!("precision {precision:.3}, recall {recall:.3}");
    assert!(precision >= 0.95 && recall >= 0.85, "invented {invented:#?}, missed {missed:#?}");
}
