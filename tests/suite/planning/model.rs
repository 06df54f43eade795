//! A model of PDDL that shares no code with the crate: it prints itself, and is run by brute force.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// The facts that are true, each as its words.
pub type State = BTreeSet<String>;
/// Each variable with its value.
type Binding = Vec<(String, String)>;

/// A fact is its words with spaces between. A variable comes with its type.
#[derive(Clone, Debug)]
pub enum Formula {
    Fact(String),
    Same(String, String),
    Not(Box<Formula>),
    And(Vec<Formula>),
    Or(Vec<Formula>),
    ForAll(String, &'static str, Box<Formula>),
    Exists(String, &'static str, Box<Formula>),
    /// Only in an effect, where `Fact` adds and `Not` deletes.
    When(Box<Formula>, Box<Formula>),
}

#[derive(Clone, Debug)]
pub struct Action {
    pub name: String,
    pub parameters: Vec<(String, &'static str)>,
    pub needs: Formula,
    pub effect: Formula,
}

#[derive(Clone, Debug)]
pub struct Problem {
    pub objects: Vec<(String, &'static str)>,
    pub actions: Vec<Action>,
    pub initial: State,
    pub goal: Formula,
}

impl std::fmt::Display for Formula {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let all = |parts: &[Formula]| parts.iter().map(|part| format!(" {part}")).collect::<String>();
        match self {
            Formula::Fact(words) => write!(f, "({words})"),
            Formula::Same(left, right) => write!(f, "(= {left} {right})"),
            Formula::Not(inner) => write!(f, "(not {inner})"),
            Formula::And(parts) => write!(f, "(and{})", all(parts)),
            Formula::Or(parts) => write!(f, "(or{})", all(parts)),
            Formula::ForAll(name, kind, inner) => write!(f, "(forall ({name} - {kind}) {inner})"),
            Formula::Exists(name, kind, inner) => write!(f, "(exists ({name} - {kind}) {inner})"),
            Formula::When(condition, effect) => write!(f, "(when {condition} {effect})"),
        }
    }
}

fn fill(words: &str, binding: &Binding) -> String {
    let value = |word| binding.iter().rfind(|(name, _)| name == word).map_or(word, |(_, value)| value.as_str());
    words.split(' ').map(value).collect::<Vec<_>>().join(" ")
}

impl Problem {
    /// The domain and the problem, one after the other.
    pub fn pddl(&self) -> String {
        let typed =
            |list: &[(String, &str)]| list.iter().map(|(name, kind)| format!(" {name} - {kind}")).collect::<String>();
        let action = |Action { name, parameters, needs, effect }: &Action| {
            format!("\n(:action {name} :parameters ({}) :precondition {needs} :effect {effect})", typed(parameters))
        };
        let actions: String = self.actions.iter().map(action).collect();
        let facts: String = self.initial.iter().map(|fact| format!(" ({fact})")).collect();
        format!(
            "(define (domain d) (:types who place){actions})\n\
             (define (problem p) (:domain d) (:objects{})\n(:init{facts})\n(:goal {}))",
            typed(&self.objects),
            self.goal
        )
    }

    fn extended(&self, binding: &Binding, name: &str, kind: &str) -> Vec<Binding> {
        let fitting = self.objects.iter().filter(|object| kind == "object" || object.1 == kind);
        fitting.map(|object| [binding.as_slice(), &[(name.to_owned(), object.0.clone())]].concat()).collect()
    }

    fn holds(&self, formula: &Formula, state: &State, binding: &Binding) -> bool {
        let here = |part: &Formula| self.holds(part, state, binding);
        match formula {
            Formula::Fact(words) => state.contains(&fill(words, binding)),
            Formula::Same(left, right) => fill(left, binding) == fill(right, binding),
            Formula::Not(inner) => !here(inner),
            Formula::And(parts) => parts.iter().all(here),
            Formula::Or(parts) => parts.iter().any(here),
            Formula::ForAll(name, kind, inner) => {
                self.extended(binding, name, kind).iter().all(|binding| self.holds(inner, state, binding))
            }
            Formula::Exists(name, kind, inner) => {
                self.extended(binding, name, kind).iter().any(|binding| self.holds(inner, state, binding))
            }
            Formula::When(..) => unreachable!("not a condition"),
        }
    }

    /// Each fact that an effect changes, and whether it adds it.
    fn changes(&self, effect: &Formula, state: &State, binding: &Binding) -> Vec<(bool, String)> {
        let here = |part: &Formula| self.changes(part, state, binding);
        match effect {
            Formula::Fact(words) => vec![(true, fill(words, binding))],
            Formula::Not(fact) => here(fact).into_iter().map(|(_, fact)| (false, fact)).collect(),
            Formula::And(parts) => parts.iter().flat_map(here).collect(),
            Formula::ForAll(name, kind, inner) => self
                .extended(binding, name, kind)
                .iter()
                .flat_map(|binding| self.changes(inner, state, binding))
                .collect(),
            Formula::When(condition, inner) if self.holds(condition, state, binding) => here(inner),
            _ => Vec::new(),
        }
    }

    pub fn is_goal(&self, state: &State) -> bool {
        self.holds(&self.goal, state, &Vec::new())
    }

    /// Each step that can be taken, as the planner spells it, and the state after it.
    pub fn steps(&self, state: &State) -> BTreeMap<String, State> {
        let mut steps = BTreeMap::new();
        for action in &self.actions {
            let bindings = action.parameters.iter().fold(vec![Vec::new()], |bindings, (name, kind)| {
                bindings.iter().flat_map(|binding| self.extended(binding, name, kind)).collect()
            });
            for binding in bindings.iter().filter(|binding| self.holds(&action.needs, state, binding)) {
                let mut next = state.clone();
                let mut changes = self.changes(&action.effect, state, binding);
                changes.sort();
                for (is_added, fact) in changes {
                    _ = if is_added { next.insert(fact) } else { next.remove(&fact) };
                }
                steps.insert(binding.iter().fold(action.name.clone(), |step, (_, value)| step + " " + value), next);
            }
        }
        steps
    }

    /// The states along some steps, from the start. Panics if one of them cannot be taken.
    pub fn play(&self, steps: &[String]) -> Vec<State> {
        let mut states = vec![self.initial.clone()];
        for step in steps {
            let next = self.steps(&states[states.len() - 1]).remove(step);
            states.push(next.unwrap_or_else(|| panic!("`{step}` of {steps:?} is not open in\n{}", self.pddl())));
        }
        states
    }

    /// Each state that can be reached without going through the goal, with its distance and what follows it.
    pub fn explore(&self) -> BTreeMap<State, (usize, BTreeMap<String, State>)> {
        let mut known = BTreeMap::new();
        let mut queue = VecDeque::from([(self.initial.clone(), 0)]);
        while let Some((state, distance)) = queue.pop_front() {
            known.entry(state).or_insert_with_key(|state| {
                let steps = if self.is_goal(state) { BTreeMap::new() } else { self.steps(state) };
                queue.extend(steps.values().map(|next| (next.clone(), distance + 1)));
                (distance, steps)
            });
        }
        known
    }

    pub fn shortest(&self) -> Option<usize> {
        self.explore().iter().filter(|(state, _)| self.is_goal(state)).map(|(_, (distance, _))| *distance).min()
    }
}
