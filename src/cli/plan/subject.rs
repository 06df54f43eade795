//! A story as a task, with the words for its numbers.

use crate::base::diagnostic::closest;
use crate::cli::Outcome;
use crate::story::planner::{Atom, Edge, StepId, Task, Taste};
use crate::story::{Branches, Fact, NounId, Story};
use std::collections::BTreeSet;

pub(super) struct Subject {
    pub story: Story,
    pub task: Task,
    pub facts: Vec<Fact>,
    pub taste: Taste,
    /// Whether `edges` is the whole map, or only what every map must have.
    pub is_mapped: bool,
    pub edges: Vec<Edge>,
    /// Of the story as written, if this is one way through that.
    pub branches: Option<Branches>,
}

impl Subject {
    pub fn new(story: Story) -> Self {
        let planned = story.planned();
        let task = planned.task;
        let facts = planned.facts;
        let (taste, is_mapped) =
            story.space.as_ref().map_or((Taste::default(), true), |it| (it.taste.clone(), it.is_mapped));
        let number = |place: NounId| story.itinerary.iter().position(|&other| other == place);
        let edge = |[a, b]: [NounId; 2]| number(a).zip(number(b)).map(|(a, b)| [a.min(b), a.max(b)]);
        let doorways = story.doorways().into_keys().filter_map(edge).collect::<BTreeSet<_>>();
        let edges = if is_mapped { doorways.into_iter().collect() } else { task.map() };
        Self { story, task, facts, taste, is_mapped, edges, branches: None }
    }

    pub fn place(&self, place: usize) -> &str {
        &self.story.noun(self.story.itinerary[place]).name
    }

    pub fn fact(&self, atom: Atom) -> &Fact {
        &self.facts[atom.0 as usize]
    }

    /// As in `take joe honey`.
    pub fn step(&self, step: StepId) -> String {
        let point = &self.story.points[step.0];
        if !point.step.is_empty() {
            return point.step.clone();
        }
        let others = point.roles.values().copied().filter(|&noun| Some(noun) != point.actor());
        let names = point.actor().into_iter().chain(others).map(|noun| self.story.noun(noun).name.as_str());
        [point.verb.as_str()].into_iter().chain(names).collect::<Vec<_>>().join(" ")
    }

    pub fn spell(&self, story: &[StepId]) -> Vec<String> {
        story.iter().map(|&step| self.step(step)).collect()
    }

    /// Whether it only takes someone along a path.
    pub fn is_walk(&self, step: StepId) -> bool {
        self.story.points[step.0].is_walk
    }

    /// Reads the value of `--map`.
    pub fn edges_named(&self, paths: &str) -> Outcome<Vec<Edge>> {
        if self.task.paths.is_empty() {
            return Err("error: `--map` needs a story space in which characters walk along paths".to_owned());
        }
        let place = |name: &str| {
            let name = name.trim().replace(' ', "-");
            self.story.places().position(|place| place == name).ok_or_else(|| {
                let fix = closest(&name, self.story.places()).map(|known| format!("; did you mean `{known}`?"));
                format!("error: `--map` names `{name}`, which is not a place of the story{}", fix.unwrap_or_default())
            })
        };
        let edge = |pair: &str| match pair.split_once(':').map(|(a, b)| (place(a), place(b))) {
            Some((Ok(a), Ok(b))) if a != b => Ok([a.min(b), a.max(b)]),
            Some((Err(mistake), _) | (_, Err(mistake))) => Err(mistake),
            _ => Err(format!("error: `{pair}` in `--map` is not a pair of two places; write it as `cave:oak`")),
        };
        match paths.trim().to_lowercase().as_str() {
            "none" => Ok(Vec::new()),
            "complete" => Ok(self.task.edges()),
            pairs => Ok(pairs.split(',').map(edge).collect::<Outcome<BTreeSet<_>>>()?.into_iter().collect()),
        }
    }
}
