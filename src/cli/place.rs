//! The `place` command.

use super::{Outcome, about, input, print, refuse_to_overwrite, terrain, write_and_say};
use crate::base::point::Point;
use crate::base::progress::Progress;
use crate::export::task_picture;
use crate::generate::open::placement::{
    Conflict, LAYOUT_FORMAT, MAX_EVOLVED, Problem, Regions, Solution, Solver, Task, travel,
};
use clap::{Args, ValueEnum};
use serde_json::{Map, Value, json};
use std::path::PathBuf;

/// The most constraints that a message lists.
const MAX_LISTED: usize = 20;
const MAX_EFFORT: f64 = 1000.0;

#[derive(Args)]
pub(super) struct PlaceArgs {
    /// A task in PlotMap's JSON
    task: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// How to search
    #[arg(long, value_enum, default_value_t = Method::MinConflicts)]
    solver: Method,
    #[cfg(feature = "learn")]
    #[command(flatten)]
    agent: super::agent::PolicyArgs,
    /// The same seed always gives the same layout
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// How long to search before giving up, in times the usual
    #[arg(long, value_name = "TIMES", value_parser = effort, default_value_t = 1.0)]
    effort: f64,
    /// Hold a facility at a point. x and y run from 0 to 100, to the east and the south
    #[arg(long, value_name = "ID=X,Y", value_parser = input::pin)]
    pin: Vec<(String, [f64; 2])>,
    /// Start from a layout that `--json` gave, and move its facilities as little as they must
    #[arg(long, value_name = "LAYOUT.json")]
    from: Option<PathBuf>,
    /// Also write the layout: .json as `--json` prints it, or .png for a picture
    #[arg(short, long, value_name = "FILE", value_parser = terrain::json_or_png)]
    output: Vec<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Method {
    /// Moves one facility at a time
    MinConflicts,
    /// The paper's: CMA-ES with restarts and a doubling population
    #[value(alias = "cmaes")]
    CmaEs,
    /// A trained policy walks the facilities to their places. It needs the `learn` feature
    Learned,
}

fn effort(text: &str) -> Result<f64, String> {
    let number = text.parse().ok().filter(|&times| times > 0.0 && times <= MAX_EFFORT);
    number.ok_or(format!("give a number above 0, up to {MAX_EFFORT}"))
}

/// A task and what came of it.
struct Report<'a> {
    task: &'a Task,
    problem: &'a Problem<'a>,
    solution: Solution,
    /// None if the solution is perfect, or if a perfect one turned up while looking for the conflict.
    conflict: Option<Conflict>,
    /// How far the facilities that are not pinned are from the layout that they started in.
    moved: Option<f64>,
}

impl PlaceArgs {
    pub fn run(self) -> Outcome {
        let task = Task::from_json(&input::read(&self.task)?).map_err(about(&self.task))?;
        let from = self.from.as_deref().map(|path| task.positions(&input::read(path)?).map_err(about(path)));
        let from = from.transpose()?.unwrap_or_default();
        let pins = self.pins(&task)?;
        for output in &self.output {
            refuse_to_overwrite([self.task.as_path()], output)?;
        }
        let regions = Regions::new(&task.terrain);
        let problem = task.problem(&regions, &pins);
        let solution = problem.rounded(self.solve(&problem, &from)?, &from);
        let conflict = self.conflict(&problem, &solution);
        let homes: Vec<Point> = from.iter().zip(&problem.facilities).map(|(&at, it)| it.pin.unwrap_or(at)).collect();
        let moved = self.from.as_ref().map(|_| (travel(&homes, &solution.positions) * 100.0).round() / 100.0);
        let report = Report { task: &task, problem: &problem, solution, conflict, moved };

        print(&if self.json { report.json(&self) } else { report.text() })?;
        for path in &self.output {
            match input::ending(path).as_str() {
                "png" => write_and_say(path, &task_picture(&task, &problem, &report.solution).to_png())?,
                _ => write_and_say(path, report.json(&self).as_bytes())?,
            }
        }
        if report.solution.unmet.is_empty() { Ok(()) } else { Err(report.failure()) }
    }

    fn solve(&self, problem: &Problem, from: &[Point]) -> Outcome<Solution> {
        #[cfg(feature = "learn")]
        if self.agent.policy.is_some() && self.solver != Method::Learned {
            super::misuse("--policy needs --solver learned".to_owned());
        }
        let solver = match self.solver {
            Method::MinConflicts => Solver::MinConflicts,
            Method::CmaEs if problem.facilities.len() - self.pin.len() <= MAX_EVOLVED => Solver::CmaEs,
            Method::CmaEs => {
                return Err(format!("error: CMA-ES places at most {MAX_EVOLVED} facilities: leave out --solver"));
            }
            #[cfg(feature = "learn")]
            Method::Learned => return self.agent.solve(problem, from, self.seed, self.effort),
            #[cfg(not(feature = "learn"))]
            Method::Learned => return Err(super::NO_AGENT.to_owned()),
        };
        Ok(solver.run(problem, from, self.seed, self.effort, None, &Progress::default()).expect("nothing cancels it"))
    }

    /// A weak or hurried search fails on sound tasks, so the default one has its say before anything is blamed.
    fn conflict(&self, problem: &Problem, solution: &Solution) -> Option<Conflict> {
        let progress = Progress::default();
        let mut solution = solution.clone();
        let was_thorough = self.solver == Method::MinConflicts && self.effort >= 1.0 && self.from.is_none();
        if !solution.unmet.is_empty() && !was_thorough {
            solution = problem.solve(self.seed, 1.0, &progress).ok()?;
        }
        problem.conflict(&solution, self.seed, &progress).ok().filter(|conflict| !conflict.constraints.is_empty())
    }

    fn pins(&self, task: &Task) -> Outcome<Vec<(usize, Point)>> {
        let mut pins: Vec<(usize, Point)> = Vec::new();
        for (id, at) in &self.pin {
            let facility = task.facility(id).map_err(|why| format!("error: --pin: {why}"))?;
            if pins.iter().any(|pin| pin.0 == facility) {
                return Err(format!("error: --pin: `{id}` is pinned twice"));
            }
            pins.push((facility, Point::from(*at)));
        }
        Ok(pins)
    }
}

impl Report<'_> {
    fn json(&self, arguments: &PlaceArgs) -> String {
        let Self { task, solution: Solution { positions, unmet, evaluations, trails, .. }, conflict, .. } = self;
        let total = task.constraints.len();
        let scores: Vec<f64> = (0..total).map(|index| self.problem.score(index, positions)).collect();
        let listed = |constraints: &[usize]| -> Vec<Value> {
            let name = |index: usize| task.constraints[index].rule.name();
            constraints
                .iter()
                .map(|&it| json!({"index": it, "constraint": name(it), "arguments": task.tags[it]}))
                .collect()
        };
        let mut report = json!({
            "format": LAYOUT_FORMAT,
            "positions": task.ids.iter().cloned().zip(positions.iter().map(|at| json!(at))).collect::<Map<_, _>>(),
            "satisfied": total - unmet.len(),
            "total": total,
            "mean_score": if total == 0 { 1.0 } else { scores.iter().sum::<f64>() / total as f64 },
            "scores": scores,
            "unmet": listed(unmet),
            "conflict": conflict.as_ref().map(|it| json!({"constraints": listed(&it.constraints), "proven": it.is_proven})),
            "moved": self.moved,
            "solver": arguments.solver.to_possible_value().map(|value| value.get_name().to_owned()),
            "seed": arguments.seed,
            "evaluations": evaluations,
        });
        if !trails.is_empty() {
            let brief = |at: &Point| json!([at.x, at.y].map(|it| (it * 100.0).round() / 100.0));
            let trails = trails.iter().map(|trail| trail.iter().map(brief).collect::<Value>());
            report["trails"] = task.ids.iter().cloned().zip(trails).collect();
        }
        format!("{report}\n")
    }

    fn text(&self) -> String {
        let Self { task, solution, .. } = self;
        let width = task.ids.iter().map(|id| id.chars().count()).max().unwrap_or(0).min(40);
        let row = |(id, at): (&String, &Point)| format!("{id:<width$}  {:>6}  {:>6}\n", decimal(at.x), decimal(at.y));
        let rows = task.ids.iter().zip(&solution.positions).map(row).collect::<String>();
        let total = task.constraints.len();
        let moved = self.moved.map(|moved| format!(", moved in all: {moved}")).unwrap_or_default();
        format!("{rows}Satisfied: {} of {total}{moved}", total - solution.unmet.len())
    }

    fn failure(&self) -> String {
        let list = |constraints: &[usize]| {
            let line = |&index: &usize| format!("\n  requirement {}: {}", index + 1, self.task.tell(index));
            let rest = constraints.len().saturating_sub(MAX_LISTED);
            let rest = (rest > 0).then(|| format!("\n  and {rest} more, which --json lists"));
            constraints.iter().take(MAX_LISTED).map(line).chain(rest).collect::<String>()
        };
        let unmet = format!("error: the best layout leaves unmet:{}", list(&self.solution.unmet));
        let Some(Conflict { constraints, is_proven }) = &self.conflict else {
            return format!(
                "{unmet}\nThe search gave up, but a layout exists: leave out --solver, --effort and --from."
            );
        };
        let mut facilities: Vec<usize> =
            constraints.iter().flat_map(|&it| self.task.constraints[it].facilities()).collect();
        facilities.sort_unstable();
        facilities.dedup();
        let pin = |&index: &usize| {
            self.problem.facilities[index]
                .pin
                .map(|at| format!("\n  pin: {} is at {}, {}", self.task.ids[index], at.x, at.y))
        };
        let core = list(constraints);
        let pins = facilities.iter().filter_map(pin).collect::<String>();
        let cause = match is_proven {
            true => "This is impossible, so drop or change one line of it:",
            false => "The search gave up on this. A layout may exist, so raise --effort, or change one line of it:",
        };
        format!("{unmet}\n{cause}{core}{pins}")
    }
}

/// With two decimals, or with all if it has more.
fn decimal(value: f64) -> String {
    Some(format!("{value:.2}")).filter(|short| short.parse() == Ok(value)).unwrap_or_else(|| value.to_string())
}
