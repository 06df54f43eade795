//! `storyworld grammar edit`.

use super::{Source, Tuning, design, save};
use crate::cli::{Outcome, say};
use crate::lore::grammar::{Grammar, Shape};
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub(in crate::cli) struct EditArgs {
    #[command(flatten)]
    source: Source,
    /// The lore file to write, if not the one that was read. A grammar with no file is printed
    #[arg(short, long, value_name = "FILE.ron")]
    output: Option<PathBuf>,
    /// A new name for it
    #[arg(long)]
    name: Option<String>,
    /// Remove all its shapes, rules and references first
    #[arg(long)]
    empty: bool,
    /// Remove a shape, and each rule that names it. This and the next three may be given several times
    #[arg(long, value_name = "SHAPE")]
    remove_shape: Vec<Shape>,
    /// Remove a rule
    #[arg(long, value_name = "LEFT,RIGHT", value_parser = rule)]
    remove_rule: Vec<[Shape; 2]>,
    /// Add a rule, and its shapes
    #[arg(long, value_name = "LEFT,RIGHT", value_parser = rule)]
    add_rule: Vec<[Shape; 2]>,
    /// Add a reference: its shapes, or an example level
    #[arg(long, value_name = "DESIGN")]
    add_reference: Vec<String>,
    #[command(flatten)]
    tuning: Tuning,
}

fn rule(text: &str) -> Result<[Shape; 2], String> {
    let (left, right) = text.split_once("->").or(text.split_once([',', ' '])).ok_or("write it as S_LR,S_LT")?;
    Ok([left.parse()?, right.parse()?])
}

impl EditArgs {
    pub fn run(self) -> Outcome {
        let (name, grammar, lore) = self.source.load_unchecked()?;
        let mut grammar = if self.empty { Grammar::default() } else { grammar };
        for &shape in &self.remove_shape {
            if !grammar.shapes().contains(&shape) {
                return Err(format!("error: the grammar has no {shape} to remove"));
            }
            grammar.remove_shape(shape);
        }
        for &[left, right] in &self.remove_rule {
            if !grammar.has_rule(left, right) {
                return Err(format!("error: the grammar has no rule {left} -> {right} to remove"));
            }
            grammar.remove_rule(left, right);
        }
        for &[left, right] in &self.add_rule {
            if let Some(why) = left.refusal(right) {
                return Err(format!("error: the rule {left} -> {right} does not join: {why}"));
            }
            grammar.add_rule(left, right);
        }
        for text in &self.add_reference {
            grammar.references.push(design(text)?);
        }
        self.tuning.apply(&mut grammar)?;
        for fault in lore.grammar_faults(&grammar) {
            say(&format!("warning: the grammar cannot be used yet: {}; {}", fault.message, fault.fix));
        }
        save(self.name.as_ref().unwrap_or(&name), &grammar, self.output.as_deref(), self.source.file())
    }
}
