//! A story space's start, goal and taste, and what a plot point needs and changes.

use super::claim::{AT, Claim, DEAD, HAS, LOCKED, PATH};
use super::{Draft, Read, Reader};
use crate::story::planner::{Aggregation, Tags, Taste};
use crate::story::read::source::Source;
use crate::story::read::syntax::clause::{Call, normalised};
use crate::story::read::syntax::declaration::{self, Declaration, Predicate};
use crate::story::read::syntax::markup::{after_bullet, after_number};

const MAX_LENGTH: usize = 10_000;

/// What is written under a plot point.
#[derive(Clone, Default)]
pub(crate) struct Rules<'a> {
    /// Each inner list is met by any one of its claims.
    pub needs: Vec<Vec<Claim<'a>>>,
    pub changes: Vec<Claim<'a>>,
    pub tags: Tags,
    pub repeats: bool,
    /// What the domain of a plan says is true or false after the step, whatever its verb does.
    pub outcome: Vec<(crate::story::Fact, bool)>,
}

/// What is written about the space as a whole.
#[derive(Default)]
pub(crate) struct Premises<'a> {
    /// Besides `At` and `Has`, which are among the draft's declarations.
    pub start: Vec<Claim<'a>>,
    pub goal: Vec<Vec<Claim<'a>>>,
    pub taste: Taste,
    pub allows_dead_ends: bool,
}

/// The word before a line's colon, and what follows it.
pub(super) fn keyed(line: &str) -> Option<(String, &str)> {
    let (key, value) = after_bullet(line.trim()).unwrap_or(line).split_once([':', '：'])?;
    let key = key.trim_matches([' ', '\t', '*']).to_lowercase();
    let key = match key.as_str() {
        "goals" => "goal",
        "initial state" | "initially" => "start",
        "need" | "requires" | "precondition" | "preconditions" => "needs",
        "add" | "effect" | "effects" => "adds",
        "delete" | "removes" => "deletes",
        "complement" | "complementary" => "complements",
        "repeats" => "repeat",
        other => other,
    };
    Some((key.to_owned(), value.trim_start_matches('*').trim()))
}

pub(super) fn is_goal(line: &str) -> bool {
    keyed(line).is_some_and(|(key, _)| key == "goal")
}

impl<'a> Draft<'a> {
    /// Every fact that it speaks of.
    pub fn claims(&self) -> impl Iterator<Item = &Claim<'a>> {
        let general =
            self.premises.iter().flat_map(|premises| premises.start.iter().chain(premises.goal.iter().flatten()));
        let of_points =
            self.points.iter().flat_map(|point| point.rules.needs.iter().flatten().chain(&point.rules.changes));
        general.chain(of_points).chain(&self.asked).chain(&self.answered)
    }

    pub(super) fn claims_mut(&mut self) -> impl Iterator<Item = &mut Claim<'a>> {
        let general = self.premises.iter_mut().flat_map(|it| it.start.iter_mut().chain(it.goal.iter_mut().flatten()));
        let of_points =
            self.points.iter_mut().flat_map(|it| it.rules.needs.iter_mut().flatten().chain(&mut it.rules.changes));
        general.chain(of_points).chain(&mut self.asked).chain(&mut self.answered)
    }
}

impl<'a> Reader<'a, '_> {
    /// False if the line is something else.
    pub(super) fn add_rule(&mut self, source: Source<'a>, line: &str) -> bool {
        let Some((key, value)) = keyed(line) else { return false };
        let outcome = match key.as_str() {
            "needs" | "adds" | "deletes" => self.add_to_point(source, &key, value),
            _ if self.draft.premises.is_none() => return false,
            "thought" | "complements" | "intensity" | "repeat" => self.add_to_point(source, &key, value),
            "start" => plain(source, value).map(|claims| claims.into_iter().for_each(|claim| self.start_with(claim))),
            "goal" | "length" | "arc" | "weights" | "variety" | "aggregation" | "dead ends" => {
                self.add_to_space(source, &key, value)
            }
            _ => return false,
        };
        if let Err(mistake) = outcome {
            self.notes.push(*mistake);
        }
        true
    }

    /// Takes `Path (a, b)`, `Locked (a, b)` and the writer's own facts as true at the start.
    pub(super) fn add_premise(&mut self, source: Source<'a>, call: &Call, among_facts: bool) -> bool {
        let is_way = [PATH, LOCKED].contains(&&*call.name) && after_number(source.text.trim_start()).is_none();
        let is_own = among_facts && !declaration::is_known(&call.name) && !self.grammar.lexicon.is_verb(&call.name);
        let is_premise = self.draft.premises.is_some() && (is_way || is_own);
        match is_premise.then(|| Claim::new(source, &call.name, &call.arguments, true)) {
            Some(Ok(claim)) => self.start_with(claim),
            Some(Err(mistake)) => self.notes.push(*mistake),
            None => {}
        }
        is_premise
    }

    /// What is not said to be true at the start is false.
    fn start_with(&mut self, claim: Claim<'a>) {
        let Claim { source, literal, is_true: true } = claim.clone() else { return };
        if [AT, HAS].contains(&&*literal.predicate) {
            self.add_call(source, &Call { name: literal.predicate, arguments: literal.arguments }, true);
        } else {
            self.declare_names(&claim, true);
            self.draft.premises.get_or_insert_default().start.push(claim);
        }
    }

    /// A place exists once any fact names it. A character or thing does once a fact provides it, so
    /// that a slip in a need is reported and not cast.
    pub(super) fn declare_names(&mut self, claim: &Claim<'a>, provides: bool) {
        use Predicate::{Character, Mention, Place, Thing};
        let classes: &[Predicate] = match (claim.literal.predicate.as_str(), claim.literal.arguments.len()) {
            (AT, _) => &[Mention, Place],
            (HAS, _) => &[Character, Thing],
            (PATH | LOCKED, 2) => &[Place, Place],
            (LOCKED, 3) => &[Character, Place, Place],
            (DEAD, 1) => &[Character],
            _ => &[],
        };
        for (&predicate, name) in classes.iter().zip(&claim.literal.arguments) {
            let fact = Declaration { source: claim.source, predicate, subject: name.clone(), object: String::new() };
            if provides || predicate == Place {
                self.draft.declarations.push(fact);
            }
        }
    }

    pub(super) fn needs(&mut self, source: Source<'a>, value: &str) -> Read<Vec<Vec<Claim<'a>>>> {
        let needs = Claim::read_all(source, value)?;
        for claim in needs.iter().flatten() {
            self.declare_names(claim, false);
        }
        Ok(needs)
    }

    fn add_to_point(&mut self, source: Source<'a>, key: &str, value: &str) -> Read {
        let fix = if key == "needs" {
            "move it under one, or write `If:` for an ending or a chat"
        } else {
            "move it under one"
        };
        let stray = || source.error("this line has no plot point", fix);
        let mut rules = std::mem::take(&mut self.current_point().ok_or_else(stray)?.rules);
        let tags = || value.split(',').map(normalised).filter(|tag| !tag.is_empty());
        let outcome = match key {
            "needs" => self.needs(source, value).map(|needs| rules.needs.extend(needs)),
            "adds" | "deletes" => plain(source, value).map(|claims| {
                for claim in
                    claims.into_iter().map(|claim| Claim { is_true: claim.is_true == (key == "adds"), ..claim })
                {
                    self.declare_names(&claim, claim.is_true);
                    rules.changes.push(claim);
                }
            }),
            "thought" if tags().count() != 1 => Err(source.error("a plot point has one thought", "name one").into()),
            "thought" => Ok(tags().next()).map(|thought| rules.tags.thought = thought),
            "complements" => Ok(tags()).map(|tags| rules.tags.complements.extend(tags)),
            "intensity" => shares(source, value, 1..=1, "0.7").map(|shares| rules.tags.intensity = Some(shares[0])),
            _ => either(source, value, ["no", "yes"]).map(|repeats| rules.repeats = repeats),
        };
        if let Some(point) = self.current_point() {
            point.rules = rules;
        }
        outcome
    }

    fn add_to_space(&mut self, source: Source<'a>, key: &str, value: &str) -> Read {
        let needs = if key == "goal" { self.needs(source, value)? } else { Vec::new() };
        let Premises { goal, taste, allows_dead_ends, .. } = self.draft.premises.get_or_insert_default();
        match key {
            "goal" => goal.extend(needs),
            "length" => {
                let length = value.parse().ok().filter(|length| (1..=MAX_LENGTH).contains(length));
                let mistake =
                    || source.error(format!("a length is from 1 to {MAX_LENGTH} steps"), "write `Length: 12`");
                taste.length = Some(length.ok_or_else(mistake)?);
            }
            "arc" => taste.arc = shares(source, value, 2..=100, "0, 0.3, 1, 0.2")?,
            "weights" => {
                taste.weights.copy_from_slice(&shares(source, value, 6..=6, "0.1, 0.05, 0.05, 0.1, 0.1, 0.6")?)
            }
            "variety" => taste.variety = Some(shares(source, value, 1..=1, "0.2")?[0]),
            "aggregation" => {
                let is_minimum = either(source, value, ["average", "minimum"])?;
                taste.aggregation = if is_minimum { Aggregation::Minimum } else { Aggregation::Average };
            }
            _ => *allows_dead_ends = either(source, value, ["withheld", "allowed"])?,
        }
        if taste.weights.iter().all(|&weight| weight == 0.0) {
            taste.weights = Taste::default().weights;
            return Err(source.error("the weights are all 0", "give at least one feature a weight").into());
        }
        Ok(())
    }
}

/// A list of facts with no `or` in it.
pub(super) fn plain<'a>(source: Source<'a>, value: &str) -> Read<Vec<Claim<'a>>> {
    let claims = Claim::read_all(source, value)?;
    if claims.iter().any(|alternatives| alternatives.len() > 1) {
        let fix = "write one plot point for each outcome";
        return Err(source.error("only a need or a goal can have `or`", fix).about("or").into());
    }
    Ok(claims.into_iter().flatten().collect())
}

fn shares(source: Source, value: &str, count: std::ops::RangeInclusive<usize>, example: &str) -> Read<Vec<f32>> {
    let share = |word: &str| word.parse().ok().filter(|share| (0.0..=1.0).contains(share));
    let shares: Option<Vec<f32>> = value.split([',', ' ', '\t']).filter(|word| !word.is_empty()).map(share).collect();
    let wanted = match (count.start(), count.end()) {
        (1, 1) => "a number".to_owned(),
        (least, most) if least == most => format!("{least} numbers"),
        (least, most) => format!("{least} to {most} numbers"),
    };
    let mistake = || source.error(format!("this line needs {wanted} from 0 to 1"), format!("write it as `{example}`"));
    Ok(shares.filter(|shares| count.contains(&shares.len())).ok_or_else(mistake)?)
}

/// Whether `value` is the second of two words.
fn either(source: Source, value: &str, words: [&str; 2]) -> Read<bool> {
    let found = words.iter().position(|word| value.trim_end_matches('.').eq_ignore_ascii_case(word));
    let mistake =
        || source.error(format!("`{value}` means nothing here"), format!("write `{}` or `{}`", words[0], words[1]));
    Ok(found.ok_or_else(mistake)? == 1)
}
