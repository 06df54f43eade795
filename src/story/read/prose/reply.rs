//! The checks on a language model's reply.

use super::story::id;
use super::vocabulary::Nouns;
use super::{Constraint, Facility, MAX_CONSTRAINTS, MAX_FACILITIES, MAX_NAME, Prose, rules};
use crate::base::diagnostic::closest;
use crate::lore::Lore;
use crate::story::Rule;
use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet};

const MAX_PLOT_POINTS: usize = 500;

#[derive(Deserialize)]
#[serde(expecting = "an object with `facilities` and `constraints`")]
struct Reply {
    facilities: Vec<Listed>,
    constraints: Vec<Stated>,
    hero: Option<String>,
    plot_points: Option<Vec<ListedPlotPoint>>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a facility is not a name, nor an object with `name` and `kind`")]
enum Listed {
    Name(String),
    Described { name: String, kind: Option<String> },
}

#[derive(Deserialize)]
#[serde(expecting = "an object with `constraint` and `arguments`")]
struct Stated {
    constraint: String,
    arguments: Vec<String>,
}

#[derive(Deserialize)]
#[serde(expecting = "an object with `verb` and `arguments`")]
struct ListedPlotPoint {
    verb: String,
    arguments: Vec<String>,
    narration: Option<String>,
}

impl Prose {
    /// This text with what a model's `reply` finds in it, or what is wrong with the reply.
    pub(crate) fn with_reply(&self, reply: &str, lore: &Lore) -> Result<Prose, String> {
        let reply = parse(reply)?;
        let deeds = reply.plot_points.unwrap_or_default();
        if reply.facilities.len() > MAX_FACILITIES
            || reply.constraints.len() > MAX_CONSTRAINTS
            || deeds.len() > MAX_PLOT_POINTS
        {
            return Err(format!(
                "it has more than {MAX_FACILITIES} facilities, {MAX_CONSTRAINTS} constraints or {MAX_PLOT_POINTS} plot points"
            ));
        }
        let facilities = self.listed(reply.facilities, lore)?;
        let constraints = stated(&reply.constraints, &facilities)?;
        let hero = reply.hero.filter(|name| !name.is_empty()).map(|name| checked(&name).map(|_| name)).transpose()?;
        let plot = deeds.iter().map(|deed| plot_point(deed, lore)).collect::<Result<_, _>>()?;
        let prose = Prose { facilities, constraints, hero, plot, ..self.clone() };
        if prose.facilities.is_empty() && prose.plot.is_empty() {
            return Ok(prose);
        }
        let story = prose.story(lore).map_err(|mistakes| {
            let mistakes =
                mistakes.iter().filter(|it| it.is_error).take(5).map(|it| format!("{}; {}", it.message, it.fix));
            format!("its plot cannot be played: {}", mistakes.collect::<Vec<_>>().join(". "))
        })?;
        let known: BTreeSet<String> = prose.facilities().map(id).collect();
        match story.places().find(|&place| !known.contains(place)) {
            Some(place) => Err(format!("a plot point happens at `{place}`, which is not among the facilities")),
            None => Ok(prose),
        }
    }

    /// A model may name only places that the text has.
    fn listed(&self, listed: Vec<Listed>, lore: &Lore) -> Result<Vec<Facility>, String> {
        let nouns = Nouns::new(lore);
        let sentences: Vec<String> =
            self.passage.sentences.iter().map(|it| format!("-{}", id(&it.text.replace('’', "'")))).collect();
        let mut facilities = Vec::new();
        let mut seen = BTreeSet::new();
        for listed in listed {
            let (written, kind) = match listed {
                Listed::Name(name) => (name, None),
                Listed::Described { name, kind } => (name, kind.map(|kind| kind.to_lowercase())),
            };
            let id = checked(&written)?;
            let sentence = sentences.iter().position(|sentence| sentence.contains(&format!("-{id}")));
            let sentence = sentence.ok_or_else(|| format!("the facility `{written}` is not in the text"))?;
            let written = written.split_whitespace().collect::<Vec<_>>().join(" ").replace('’', "'");
            let lower = written.to_lowercase();
            let name = lower.strip_prefix("the ").unwrap_or(&lower).to_owned();
            let label = if written == name && name.is_ascii() { format!("the {name}") } else { written };
            if seen.insert(id) {
                facilities.push(Facility { kind: rules::kind(kind.as_deref(), &name, &nouns), name, label, sentence });
            }
        }
        Ok(facilities)
    }
}

/// Models like to put a code fence, a remark or their thoughts around the JSON.
fn parse(reply: &str) -> Result<Reply, String> {
    let reply = reply.rsplit_once("</think>").map_or(reply, |(_, answer)| answer);
    let json = &reply[reply.find('{').ok_or("it holds no JSON object")?..];
    Reply::deserialize(&mut serde_json::Deserializer::from_str(json))
        .map_err(|error| format!("its JSON is wrong: {error}"))
}

/// A name as a story spells it.
fn checked(name: &str) -> Result<String, String> {
    let is_plain = |letter: char| letter.is_alphanumeric() || " '’-_.".contains(letter);
    match name.chars().count() <= MAX_NAME && name.chars().all(is_plain) && name.contains(char::is_alphabetic) {
        true => Ok(id(&name.replace('’', "'"))),
        false => Err(format!("{name:?} is not a name of up to {MAX_NAME} letters")),
    }
}

fn stated(stated: &[Stated], facilities: &[Facility]) -> Result<Vec<Constraint>, String> {
    let rules: BTreeMap<String, Rule> = Rule::all().map(|rule| (rule.name(), rule)).collect();
    let indices: BTreeMap<String, usize> = facilities.iter().map(|it| id(&it.name)).zip(0..).collect();
    let read = |Stated { constraint: name, arguments }: &Stated| {
        let rule = *rules.get(name).ok_or_else(|| {
            let close = closest(name, rules.keys().map(String::as_str));
            format!(
                "there is no constraint `{name}`{}",
                close.map_or(String::new(), |it| format!(", but there is `{it}`"))
            )
        })?;
        let index = |it: &String| {
            indices.get(&checked(it)?).copied().ok_or_else(|| format!("`{it}` in `{name}` is not among the facilities"))
        };
        let facilities = arguments.iter().map(index).collect::<Result<Vec<_>, String>>()?;
        match facilities.len() == rule.arity() && BTreeSet::from_iter(&facilities).len() == rule.arity() {
            true => Ok(Constraint { rule, facilities, sentence: None }),
            false => Err(format!("`{name}` takes {} different facilities, and has {arguments:?}", rule.arity())),
        }
    };
    stated.iter().map(read).collect()
}

fn plot_point(
    ListedPlotPoint { verb, arguments, narration }: &ListedPlotPoint,
    lore: &Lore,
) -> Result<(String, String), String> {
    let word = checked(verb)?.replace('_', "-");
    if !lore.verbs.iter().any(|(name, verb)| *name == word || verb.synonyms.contains(&word)) {
        return Err(format!("`{verb}` is not among the verbs"));
    }
    let arguments = arguments.iter().map(|name| checked(name)).collect::<Result<Vec<_>, _>>()?;
    let narration =
        narration.iter().flat_map(|it| it.split(|letter: char| letter.is_whitespace() || letter.is_control()));
    let call = format!("{} ({})", crate::lore::template::capitalised(&word), arguments.join(", "));
    Ok((call, narration.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")))
}
