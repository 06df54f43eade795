//! Where a story wants its places to lie: `AcrossBiomeFrom (lake, keep, village)`.

use super::draft::Draft;
use super::infer::cast::Cast;
use super::source::Source;
use super::syntax::clause::{Call, normalised};
use super::syntax::declaration::{Declaration, Predicate};
use crate::base::diagnostic::{Diagnostic, closest};
use crate::lore::{Biome, Class};
use crate::story::{Direction, NounId, Rule, Siting};
use std::collections::BTreeSet;

/// A fact's name, which with a biome among its arguments may mean another rule than without.
#[derive(Clone, Copy, PartialEq)]
enum Word {
    Across,
    Inside,
    Outside,
    CloseTo,
    AwayFrom,
    Towards(Direction),
    OnSide(Direction),
    VisibleFrom,
    InBetween,
}

/// One as it is written. Which arguments are biomes depends on the rest of the story.
pub(crate) struct Stated<'a> {
    source: Source<'a>,
    word: Word,
    arguments: Vec<String>,
}

/// One whose places are the subjects of the declarations with these indices.
pub(crate) struct Resolved<'a> {
    source: Source<'a>,
    rule: Rule,
    mentions: Vec<usize>,
}

/// Each name as the paper's Figure 3 spells it.
fn words() -> impl Iterator<Item = (String, Word)> {
    let plain = [
        ("AcrossBiomeFrom", Word::Across),
        ("Inside", Word::Inside),
        ("Outside", Word::Outside),
        ("CloseTo", Word::CloseTo),
        ("AwayFrom", Word::AwayFrom),
        ("VisibleFrom", Word::VisibleFrom),
        ("InBetween", Word::InBetween),
    ];
    let directed = Direction::ALL.into_iter().flat_map(|direction| {
        let name = format!("{direction:?}");
        [(format!("ToThe{name}Of"), Word::Towards(direction)), (format!("On{name}"), Word::OnSide(direction))]
    });
    plain.map(|(name, word)| (name.to_owned(), word)).into_iter().chain(directed)
}

fn bare(name: &str) -> String {
    name.to_lowercase().replace(|letter: char| !letter.is_alphanumeric(), "")
}

/// The fact that a misspelt name was meant to be.
pub(crate) fn closest_word(name: &str) -> Option<String> {
    let spelt: Vec<(String, String)> = words().map(|(name, _)| (bare(&name), name)).collect();
    let name = bare(name);
    let known = || spelt.iter().map(|(bare, _)| bare.as_str());
    let longer = || known().find(|known| name.len() >= 4 && known.contains(&name));
    let close = longer().or_else(|| closest(&name, known()))?.to_owned();
    spelt.into_iter().find(|(bare, _)| *bare == close).map(|(_, name)| name)
}

impl<'a> Stated<'a> {
    /// `None` if the call is no spatial constraint.
    pub fn read(source: Source<'a>, call: &Call) -> Option<Self> {
        let (_, word) = words().find(|(name, _)| bare(name) == bare(&call.name))?;
        Some(Self { source, word, arguments: call.arguments.clone() })
    }

    /// Its rule and its places. A biome may stand anywhere among the arguments.
    fn resolve(&self, names: &BTreeSet<String>) -> Result<(Rule, Vec<String>), Diagnostic> {
        let needs_biome = matches!(self.word, Word::Across | Word::Inside | Word::Outside);
        let is_biome = |argument: &String| {
            let is_shouted = argument.trim() == argument.trim().to_uppercase();
            Biome::from_word(argument).is_some() && (is_shouted || !names.contains(&normalised(argument)))
        };
        let first =
            Some(0).filter(|_| needs_biome && self.arguments.first().is_some_and(|it| Biome::from_word(it).is_some()));
        let at = first.or_else(|| self.arguments.iter().position(is_biome));
        let at = at.or_else(|| self.arguments.iter().position(|it| needs_biome && Biome::from_word(it).is_some()));
        let biome = at.and_then(|at| Biome::from_word(&self.arguments[at]));
        let rule = match (self.word, biome) {
            (Word::Across, Some(biome)) => Some(Rule::Across(biome)),
            (Word::Inside, Some(biome)) => Some(Rule::Inside(biome)),
            (Word::Outside, Some(biome)) => Some(Rule::Outside(biome)),
            (Word::CloseTo, _) => Some(biome.map_or(Rule::CloseTo, Rule::CloseToBiome)),
            (Word::AwayFrom, _) => Some(biome.map_or(Rule::AwayFrom, Rule::AwayFromBiome)),
            (Word::Towards(side), _) => Some(biome.map_or(Rule::Towards(side), |biome| Rule::Beyond(side, biome))),
            (Word::OnSide(side), None) => Some(Rule::OnSide(side)),
            (Word::VisibleFrom, None) => Some(Rule::VisibleFrom),
            (Word::InBetween, None) => Some(Rule::InBetween),
            _ => None,
        };
        let others = self.arguments.iter().enumerate().filter(|&(index, _)| Some(index) != at);
        let places: Vec<String> = others.map(|(_, argument)| normalised(argument)).collect();
        let name = words().find(|&(_, word)| word == self.word).map(|(name, _)| name).unwrap_or_default();
        let usage = format!("write it as `{name} ({})`", self.word.example());
        match rule {
            None if needs_biome => Err(self
                .source
                .error(format!("`{name}` names no biome"), format!("{usage}; the biomes are {}", Biome::words()))),
            None => Err(self.source.error(format!("`{name}` takes only places, and no biome"), usage)),
            Some(rule) if rule.arity() != places.len() => {
                Err(self.source.error(format!("`{name}` cannot take {} arguments", self.arguments.len()), usage))
            }
            _ if BTreeSet::from_iter(&places).len() < places.len() => {
                Err(self.source.error(format!("`{name}` names one place twice"), usage))
            }
            Some(rule) => Ok((rule, places)),
        }
    }
}

impl Word {
    fn example(self) -> &'static str {
        match self {
            Word::Across => "lake, keep, village",
            Word::Inside | Word::Outside => "forest, hut",
            Word::OnSide(_) => "keep",
            Word::InBetween => "inn, keep, village",
            _ => "keep, village",
        }
    }
}

/// Tells biomes from places, and declares each name that the story has nowhere else to be a place.
pub(crate) fn resolve<'a>(draft: &mut Draft<'a>, notes: &mut Vec<Diagnostic>) -> Vec<Resolved<'a>> {
    let arguments = draft.arguments().map(|argument| &argument.name);
    let names: BTreeSet<String> =
        arguments.chain(draft.declarations.iter().map(|fact| &fact.subject)).cloned().collect();
    let mut resolved = Vec::new();
    let mut doubted = BTreeSet::new();
    for stated in std::mem::take(&mut draft.sitings) {
        let Ok((rule, places)) = stated.resolve(&names).map_err(|mistake| notes.push(mistake)) else { continue };
        let source = stated.source;
        let first = draft.declarations.len();
        for subject in places {
            let is_new = !names.contains(&subject);
            if is_new && Biome::from_word(&subject).is_some() {
                let fix = format!("a constraint takes one biome at most; if it is a place, write `Place ({subject})`");
                notes.push(source.warning(format!("`{subject}` is taken for a place here"), fix).about(&subject));
            }
            let close = (is_new && doubted.insert(subject.clone()))
                .then(|| closest(&subject, names.iter().map(String::as_str)));
            if let Some(close) = close.flatten() {
                let fix = format!("did you mean `{close}`? If not, write `Place ({subject})`");
                notes.push(
                    source.warning(format!("`{subject}` is a place that only constraints name"), fix).about(&subject),
                );
            }
            let predicate = if is_new { Predicate::Place } else { Predicate::Mention };
            draft.declarations.push(Declaration { source, predicate, subject, object: String::new() });
        }
        resolved.push(Resolved { source, rule, mentions: (first..draft.declarations.len()).collect() });
    }
    resolved
}

pub(crate) fn bind(resolved: &[Resolved], draft: &Draft, cast: &Cast, notes: &mut Vec<Diagnostic>) -> Vec<Siting> {
    let bound = |Resolved { source, rule, mentions }: &Resolved| {
        let places: Vec<NounId> =
            mentions.iter().map(|&at| cast.id(&draft.declarations[at].subject)).collect::<Option<_>>()?;
        let Some(other) = places.iter().map(|&id| cast.noun(id)).find(|noun| noun.class != Class::Place) else {
            return Some(Siting { rule: *rule, places });
        };
        let name = &other.name;
        let class = other.class;
        let fix = format!("name the place where it is, or write `Place ({name})`");
        notes.push(source.error(format!("`{name}` is a {class}, and only places lie on the map"), fix).about(name));
        None
    };
    resolved.iter().filter_map(bound).collect()
}
