//! `storyworld plan`: the stories of a story space, their scores, and its best map.

mod flow;
mod graphs;
mod report;
mod strict;
mod subject;
mod taste;

use super::input::{StoryArgs, borrowed};
use super::{Outcome, print, say, write};
use crate::base::progress::Progress;
use crate::generate::rooms::embed::is_planar;
use crate::story::planner::{self, Edge, Effort, MapSearch, Search, StepId, Task};
use crate::story::read::plans::Plan;
use crate::world::Preferences;
use clap::Args;
use std::path::PathBuf;
use subject::Subject;
use taste::TasteArgs;

/// Someone who asks for nothing but a shortest plan will wait longer than a game does. Memory runs out first.
const PATIENT_BUDGET: u64 = 10 * planner::SHORTEST_BUDGET;

#[derive(Args)]
pub(super) struct PlanArgs {
    /// The story's files, a PDDL problem, or the name of a shipped story
    #[arg(required = true)]
    story: Vec<PathBuf>,
    #[command(flatten)]
    reading: StoryArgs,
    /// Give only a shortest story
    #[arg(long)]
    shortest: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// How many of the best stories to list [default: 10, and all in JSON]
    #[arg(long, value_name = "N")]
    top: Option<usize>,
    /// Judge this map: pairs such as `cave:oak,oak:pond`, or `complete` or `none`
    #[arg(long, value_name = "PATHS")]
    map: Option<String>,
    /// The same seed always gives the same map and sample
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// How many maps the search tries [default: 500, or fewer for a large space]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    iterations: Option<u32>,
    #[command(flatten)]
    taste: TasteArgs,
    /// Write which plot point provides for which, or the branches of a written order, as a Graphviz file
    #[arg(long, value_name = "FILE")]
    causal_graph: Option<PathBuf>,
    /// Write the map, with the route of the best story, as a Graphviz file
    #[arg(long, value_name = "FILE")]
    map_graph: Option<PathBuf>,
}

/// The map on which the stories unfold.
struct Map {
    edges: Vec<Edge>,
    /// The task on it.
    task: Task,
    /// The score at each iteration, if it was searched for.
    curve: Option<Vec<f32>>,
}

impl PlanArgs {
    pub fn run(&self) -> Outcome {
        let files = self.reading.files(&self.story)?;
        for graph in self.causal_graph.iter().chain(&self.map_graph) {
            super::refuse_to_overwrite(files.iter().map(|(name, _)| name.as_ref()), graph)?;
        }
        let mut options = self.reading.options();
        options.new_map |= self.map.is_some();
        let draws = self.causal_graph.is_some() || self.map_graph.is_some();
        let lore = self.reading.lore.load()?;
        let named = borrowed(&files);
        if self.shortest
            && !draws
            && !Plan::is_among(&named, &lore)
            && let Some(steps) = strict::shortest(&files, &options)?
        {
            return print(&report::shortest(&steps, self.json));
        }

        let mut story = self.reading.read(&files, &lore, &options)?;
        let branches = story.branches().filter(|_| story.is_branching());
        if story.flow.is_some() {
            let (line, is_shortest) = flow::as_line(&story)?;
            if !is_shortest {
                say("warning: whether there is a shorter way through the story is not known\n");
            }
            story = line;
        }
        let mut subject = Subject { branches, ..Subject::new(story) };
        self.taste.apply_to(&mut subject.taste);
        let map = self.choose_map(&subject)?;
        if self.shortest {
            let story = shortest(&map.task)?.ok_or_else(|| self.no_story())?;
            self.draw(&subject, &map, &[&story])?;
            return print(&report::shortest(&subject.spell(&story), self.json));
        }
        let stories = planner::stories(&map.task, &subject.taste, Effort::FULL, self.seed, &Progress::default());
        let stories = stories.map_err(cancelled)?;
        if stories.list.is_empty() {
            return Err(if stories.is_sampled() { TOO_LARGE.to_owned() } else { self.no_story() });
        }
        let mut best: Vec<_> = stories.list.iter().collect();
        best.sort_by(|a, b| b.quality.total_cmp(&a.quality));
        self.draw(&subject, &map, &best.iter().map(|story| story.steps.as_slice()).collect::<Vec<_>>())?;
        best.truncate(self.top.unwrap_or(if self.json { usize::MAX } else { 10 }));
        let report = report::Report { subject: &subject, map: &map, stories: &stories, best: &best };
        print(&if self.json { report.json() } else { report.text() })
    }

    /// The user's map, or else the story's, or else the best that a search finds.
    fn choose_map(&self, subject: &Subject) -> Outcome<Map> {
        let on_map = |edges: Vec<Edge>, curve| Map { task: subject.task.on_map(&edges), edges, curve };
        if let Some(paths) = &self.map {
            return Ok(on_map(subject.edges_named(paths)?, None));
        } else if subject.is_mapped {
            return Ok(Map { edges: subject.edges.clone(), task: subject.task.clone(), curve: None });
        }
        // With no options, it is the search that `generate` makes.
        let branchiness = subject.story.defaults.branchiness.unwrap_or(Preferences::default().branchiness);
        let mut search = MapSearch::brisk(subject.taste.for_player(branchiness), subject.edges.clone(), self.seed);
        if let Some(iterations) = self.iterations {
            search.iterations = iterations as usize;
            search.budget = u64::MAX;
        }
        let accept = |edges: &[Edge]| is_planar(subject.task.places, edges);
        let best = planner::search_map(&subject.task, &search, accept, &Progress::default()).map_err(cancelled)?;
        let best = best.ok_or("error: no story was found, even with a path between every two places")?;
        if !best.is_accepted {
            say("warning: no planar map with a story was found, so as rooms this one needs stairs\n");
        }
        Ok(on_map(best.edges, Some(best.curve)))
    }

    /// `stories` has the best first.
    fn draw(&self, subject: &Subject, map: &Map, stories: &[&[StepId]]) -> Outcome {
        if let Some(path) = &self.causal_graph {
            let graph =
                subject.branches.as_ref().map_or_else(|| graphs::causal(subject, &map.task, stories), graphs::branches);
            write(path, graph.as_bytes())?;
        }
        if let Some(path) = &self.map_graph {
            write(path, graphs::map(subject, &map.edges, stories[0]).as_bytes())?;
        }
        Ok(())
    }

    fn no_story(&self) -> String {
        match self.map {
            Some(_) => "error: no story can unfold on this map; give it more paths, or leave out `--map`".to_owned(),
            None => NO_PLAN.to_owned(),
        }
    }
}

const NO_PLAN: &str = "error: the goal cannot be reached: every way to it uses up or undoes something that it needs";
const TOO_LARGE: &str = "error: no story was found within the planner's budget, so whether there is one is not known; use fewer objects or goals";

/// `None` if there is no plan.
fn shortest(task: &Task) -> Outcome<Option<Vec<StepId>>> {
    match planner::shortest(task, PATIENT_BUDGET, &Progress::default()) {
        Search::Found(story) => Ok(Some(story)),
        Search::Unproven(story) => {
            say("warning: this story is not known to be shortest; the search for a shorter one ran out of budget\n");
            Ok(Some(story))
        }
        Search::Impossible => Ok(None),
        Search::GaveUp | Search::Cancelled => Err(TOO_LARGE.to_owned()),
    }
}

fn cancelled(_: crate::base::progress::Cancelled) -> String {
    "error: planning was cancelled".to_owned()
}
