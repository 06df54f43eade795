//! Reactive scripts as the lore stores them.

use super::Lore;
use serde::Deserialize;

/// One node of a behaviour tree. A list of nodes runs in order, and fails when one of them does.
#[derive(Clone, Debug, Deserialize)]
pub(crate) enum Script {
    /// Runs an action.
    Do(Call),
    /// Runs one of the lore's named scripts.
    Use(String),
    /// Tries the behaviours whose conditions hold, highest priority first, until one succeeds.
    Choose(Vec<Behaviour>),
    /// Runs the nodes, and fails as soon as the sensor is false.
    #[cfg_attr(not(feature = "server"), allow(dead_code))]
    While(Call, Vec<Script>),
    /// Runs the nodes side by side until all have succeeded.
    Together(Vec<Script>),
    /// Runs the nodes side by side until one has ended.
    Race(Vec<Script>),
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Behaviour {
    #[serde(default)]
    #[cfg_attr(not(feature = "server"), allow(dead_code))]
    pub when: Vec<Call>,
    #[serde(default)]
    #[cfg_attr(not(feature = "server"), allow(dead_code))]
    pub priority: i32,
    pub then: Vec<Script>,
}

/// An action or sensor with its arguments, written as `not near actor target` or `say actor: Hello`.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Call {
    pub negated: bool,
    pub name: String,
    pub arguments: Vec<String>,
    pub text: String,
}

impl TryFrom<String> for Call {
    type Error = &'static str;

    fn try_from(source: String) -> Result<Self, Self::Error> {
        let (head, text) = source.split_once(':').unwrap_or((&source, ""));
        let mut words = head.split_whitespace().map(str::to_owned).peekable();
        let negated = words.next_if(|word| word == "not").is_some();
        let name = words.next().ok_or("this names no action or sensor")?;
        Ok(Call { negated, name, arguments: words.collect(), text: text.trim().to_owned() })
    }
}

impl Call {
    #[cfg_attr(not(feature = "server"), allow(dead_code))]
    pub fn named(name: &str) -> Self {
        Self { negated: false, name: name.to_owned(), arguments: Vec::new(), text: String::new() }
    }
}

const MAX_DEPTH: usize = 32;
const MAX_NODES: usize = 2000;

impl Lore {
    /// Whether some branch of a script runs `action`.
    pub(crate) fn calls(&self, script: &[Script], action: &str) -> bool {
        self.calls_in(script).iter().any(|call| call.name == action)
    }

    /// The actions of all its branches.
    pub(crate) fn calls_in<'a>(&'a self, script: &'a [Script]) -> Vec<&'a Call> {
        let calls = |node: &'a Script| match node {
            Script::Do(call) => vec![call],
            Script::Use(name) => self.calls_in(&self.scripts[name]),
            Script::Choose(behaviours) => {
                behaviours.iter().flat_map(|behaviour| self.calls_in(&behaviour.then)).collect()
            }
            Script::While(_, inner) | Script::Together(inner) | Script::Race(inner) => self.calls_in(inner),
        };
        script.iter().flat_map(calls).collect()
    }

    /// Says what keeps a script from running. The behaviour tree library panics on an empty list.
    pub(super) fn check_script(&self, script: &[Script]) -> Result<(), String> {
        self.check_nodes(script, 0, &mut 0)
    }

    fn check_nodes(&self, nodes: &[Script], depth: usize, count: &mut usize) -> Result<(), String> {
        *count += nodes.len();
        if nodes.is_empty() {
            return Err("holds an empty list".to_owned());
        } else if depth > MAX_DEPTH {
            return Err(format!("uses itself, or nests more than {MAX_DEPTH} deep"));
        } else if *count > MAX_NODES {
            return Err(format!("has more than {MAX_NODES} nodes"));
        }
        nodes.iter().try_for_each(|node| match node {
            Script::Do(_) => Ok(()),
            Script::Use(name) => {
                let used = self.scripts.get(name).ok_or(format!("uses `{name}`, which is not in `scripts`"))?;
                self.check_nodes(used, depth + 1, count)
            }
            Script::Choose(behaviours) if behaviours.is_empty() => Err("has nothing to choose from".to_owned()),
            Script::Choose(behaviours) => {
                behaviours.iter().try_for_each(|behaviour| self.check_nodes(&behaviour.then, depth + 1, count))
            }
            Script::While(_, inner) | Script::Together(inner) | Script::Race(inner) => {
                self.check_nodes(inner, depth + 1, count)
            }
        })
    }
}
