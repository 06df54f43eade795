//! The `train` and `trial` commands, and the policy behind `place --solver learned`.

use super::{Outcome, about, bar, input, print, refuse_to_overwrite, say, write, write_and_say};
use crate::base::point::Point;
use crate::generate::open::placement::agent::{
    Arena, Encoding, Models, Policy, Reward, Syllabus, Trainer, success_rate,
};
use crate::generate::open::placement::{Problem, Solution, Task};
use clap::{Args, value_parser};
use serde_json::json;
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// How much of a run an interruption can cost.
const CHECKPOINT_EVERY: Duration = Duration::from_secs(10);

#[derive(Args)]
struct ModelArgs {
    /// Where the pretrained models of the paper's encodings are kept [default: the user's cache]
    #[arg(long, value_name = "DIR")]
    models: Option<PathBuf>,
}

#[derive(Args)]
pub(super) struct PolicyArgs {
    /// A policy that `train` wrote [default: the shared policy that ships]
    #[arg(long, value_name = "FILE")]
    pub policy: Option<PathBuf>,
    #[command(flatten)]
    models: ModelArgs,
}

#[derive(Args)]
pub(super) struct TrainArgs {
    /// Tasks in PlotMap's JSON, or folders of them [default: a new task for each episode]
    tasks: Vec<PathBuf>,
    /// The policy to write. Its checkpoint is FILE.checkpoint
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// What the policy sees [default: shared]
    #[arg(long, value_enum)]
    encoding: Option<Encoding>,
    /// What it learns to raise [default: shaped]
    #[arg(long, value_enum)]
    reward: Option<Reward>,
    /// How many steps to play in all, with those before a checkpoint
    #[arg(long, value_name = "N", default_value_t = 2_000_000, value_parser = value_parser!(u64).range(1..))]
    steps: u64,
    /// The same seed gives the same policy on the same processor [default: 0]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Go on from the checkpoint
    #[arg(long, conflicts_with = "force")]
    resume: bool,
    /// Start afresh, and replace the policy and its checkpoint
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    models: ModelArgs,
}

#[derive(Args)]
pub(super) struct TrialArgs {
    /// Tasks in PlotMap's JSON, or folders of them
    #[arg(required = true)]
    tasks: Vec<PathBuf>,
    #[command(flatten)]
    policy: PolicyArgs,
    /// How many episodes each agent plays, taking the tasks in turn
    #[arg(long, value_name = "N", default_value_t = 1000, value_parser = value_parser!(u32).range(1..=1_000_000))]
    rollouts: u32,
    /// Decides where the facilities start
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

fn error(why: impl Display) -> String {
    format!("error: {why}")
}

impl ModelArgs {
    fn models(&self) -> Models {
        Models { folder: self.models.clone(), on_download: Some(say) }
    }
}

impl PolicyArgs {
    fn load(&self) -> Outcome<Policy> {
        let read = |path: &Path| Policy::from_bytes(&input::read(path)?).map_err(about(path));
        self.policy.as_deref().map_or_else(|| Policy::shipped().map_err(error), read)
    }

    pub fn solve(&self, problem: &Problem, from: &[Point], seed: u64, effort: f64) -> Outcome<Solution> {
        self.load()?.solve(problem, from, seed, effort, &self.models.models()).map_err(error)
    }
}

impl TrainArgs {
    pub fn run(self) -> Outcome {
        let checkpoint = self.output.with_added_extension("checkpoint");
        let files = task_files(&self.tasks)?;
        [&self.output, &checkpoint]
            .iter()
            .try_for_each(|output| refuse_to_overwrite(files.iter().map(PathBuf::as_path), output))?;
        let mut trainer = if self.resume { self.resumed(&checkpoint)? } else { self.fresh(&checkpoint)? };
        let encoding = trainer.policy.encoding;
        let syllabus = match files.is_empty() {
            true => Syllabus::endless(encoding, trainer.seed).map_err(error)?,
            false => syllabus(&files, encoding, &self.models)?,
        };
        let mut saved: Option<Instant> = None;
        while trainer.steps < self.steps {
            let note = format!(" steps, {:3.0}% of episodes solved", 100.0 * trainer.round(&syllabus).map_err(error)?);
            let is_shown = bar::show(trainer.steps, self.steps, &note);
            if saved.is_none_or(|saved| saved.elapsed() >= CHECKPOINT_EVERY) || trainer.steps >= self.steps {
                write(&checkpoint, &trainer.to_bytes().map_err(error)?)?;
                saved = Some(Instant::now());
                if !is_shown {
                    say(&format!("{} of {}{note}", trainer.steps, self.steps));
                }
            }
        }
        write_and_say(&self.output, &trainer.policy.to_bytes().map_err(error)?)
    }

    fn fresh(&self, checkpoint: &Path) -> Outcome<Trainer> {
        match [checkpoint, &self.output].into_iter().find(|path| path.exists() && !self.force) {
            Some(path) if path == checkpoint => Err(about(path)("it exists: add --resume to go on, or --force")),
            Some(path) => Err(about(path)("it exists: choose another name, or add --force")),
            None => Ok(Trainer::new(
                self.encoding.unwrap_or_default(),
                self.reward.unwrap_or_default(),
                self.seed.unwrap_or(0),
            )),
        }
    }

    fn resumed(&self, checkpoint: &Path) -> Outcome<Trainer> {
        let trainer = Trainer::from_bytes(&input::read(checkpoint)?).map_err(about(checkpoint))?;
        let differs = self.encoding.is_some_and(|encoding| encoding != trainer.policy.encoding)
            || self.reward.is_some_and(|reward| reward != trainer.reward)
            || self.seed.is_some_and(|seed| seed != trainer.seed);
        let (encoding, reward) = (json!(trainer.policy.encoding), json!(trainer.reward));
        let why = format!("it has the encoding {encoding}, the reward {reward} and the seed {}", trainer.seed);
        if differs { Err(about(checkpoint)(why + ": leave those options out")) } else { Ok(trainer) }
    }
}

impl TrialArgs {
    pub fn run(self) -> Outcome {
        let policy = self.policy.load()?;
        let files = task_files(&self.tasks)?;
        let syllabus = syllabus(&files, policy.encoding, &self.policy.models)?;
        let rate = |policy| success_rate(policy, &syllabus, self.rollouts as usize, self.seed).map_err(error);
        let learned = rate(Some(&policy))?;
        let random = rate(None)?;
        let report = json!({
            "tasks": files.len(), "rollouts": self.rollouts, "encoding": policy.encoding,
            "policy": learned, "random": random,
        });
        let text = format!("Policy  {:5.1}%\nRandom  {:5.1}%", 100.0 * learned, 100.0 * random);
        print(&if self.json { report.to_string() } else { format!("Solved, of {} rollouts:\n{text}", self.rollouts) })
    }
}

/// A folder stands for the `.json` files in it, in the order of their names.
fn task_files(paths: &[PathBuf]) -> Outcome<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let entries = path.read_dir().and_then(|all| all.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>, _>>());
        let mut tasks = entries.map_err(about(path))?;
        tasks.retain(|file| input::ending(file) == "json" && file.is_file());
        if tasks.is_empty() {
            return Err(about(path)("it holds no .json file; `storyworld tasks` writes some"));
        }
        tasks.sort();
        files.extend(tasks);
    }
    Ok(files)
}

fn syllabus(files: &[PathBuf], encoding: Encoding, models: &ModelArgs) -> Outcome<Syllabus> {
    let mut arenas: Vec<Arc<Arena>> = Vec::new();
    for path in files {
        let task = Task::from_json(&input::read(path)?).map_err(about(path))?;
        arenas.push(task.arena(encoding, &arenas).map_err(about(path))?);
    }
    Syllabus::given(arenas, encoding, &models.models()).map_err(error)
}
