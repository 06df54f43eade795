//! The paper's Figure 4, for both solvers: what share of the constraints holds after so many evaluations.

use crate::plot::{self, Band, DECADES, Panel};
use crate::scorecard::Scorecard;
use crate::tasks::{heading, quantile, sizes, task};

/// For the default solver and for CMA-ES.
const TASKS: [usize; 2] = [1000, 25];
/// The paper's budget in whole layouts, and an effort that reaches it at every size.
const LAYOUTS: f64 = 20_000.0;
const EFFORT: f64 = 0.075;
const STEPS_A_DECADE: u32 = 16;

/// The layouts' worth of evaluations at each improvement, and the share of the constraints that holds then.
fn curve(by_paper: bool, size: [usize; 2], number: usize) -> Vec<(f64, f64)> {
    let (task, count, mut curve) = (task(false, size, number), size[1] as f64, Vec::new());
    let mut watch = |evaluations: u64, layout: Vec<[f64; 2]>| {
        let held = task.scores(&layout).iter().filter(|score| score.1).count();
        curve.push((evaluations as f64 / count, held as f64 / count));
    };
    task.solve(by_paper, &[], 0, if by_paper { EFFORT } else { 1.0 }, Some(&mut watch));
    curve
}

fn share_at(curve: &[(f64, f64)], layouts: f64) -> f64 {
    curve.iter().take_while(|point| point.0 <= layouts).map(|point| point.1).fold(0.0, f64::max)
}

/// It only draws, and judges no figure.
pub fn run(_: &mut Scorecard) {
    heading(&["Facilities", "Constraints", "Default solved within 20,000 layouts", "CMA-ES", "Its median share"]);
    let panel = |size @ [facilities, constraints]: [usize; 2]| {
        let curves = [0, 1].map(|solver| (0..TASKS[solver]).map(|it| curve(solver == 1, size, it)).collect::<Vec<_>>());
        let [ours, theirs] = curves.each_ref().map(|curves| {
            format!("{} of {}", curves.iter().filter(|it| share_at(it, LAYOUTS) == 1.0).count(), curves.len())
        });
        let median = quantile(curves[1].iter().map(|curve| share_at(curve, LAYOUTS)), 0.5);
        println!("| {facilities} | {constraints} | {ours} | {theirs} | {median:.3} |");
        let band = |curves: Vec<Vec<(f64, f64)>>| -> Band {
            let steps = (0..=(DECADES * f64::from(STEPS_A_DECADE)).ceil() as u32).map(f64::from);
            let marks = steps.map(|step| 10_f64.powf(step / f64::from(STEPS_A_DECADE)).min(LAYOUTS));
            marks
                .map(|at| (at, [0.25, 0.5, 0.75].map(|it| quantile(curves.iter().map(|c| share_at(c, at)), it))))
                .collect()
        };
        Panel { title: format!("{facilities} facilities, {constraints} constraints"), bands: curves.map(band) }
    };
    let names = [format!("min-conflicts, {} tasks", TASKS[0]), format!("CMA-ES, {} tasks", TASKS[1])];
    let svg = plot::svg(&sizes().map(panel).collect::<Vec<_>>(), &names);
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/images/placement-curves.svg");
    std::fs::write(path, svg).expect("docs can be written");
}
