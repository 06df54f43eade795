//! Whether regenerating leaks. It counts instead of timing, so it can share the tests' build of Bevy:
//!
//! ```sh
//! cargo bench --profile dev --bench regeneration
//! ```

#[path = "../shared/churn.rs"]
mod churn;
#[path = "../shared/scorecard.rs"]
mod scorecard;

use peak_alloc::PeakAlloc;
use scorecard::Limit::AtMost;
use scorecard::{Margin, Scorecard};
use std::process::ExitCode;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const ROUNDS: u64 = 1000;
const STRIDE: u64 = 100;

fn main() -> ExitCode {
    let mut churn = churn::Churn::new();
    println!("| Regenerations | Entities | Images | Stories | Heap, MB |\n| --- | --- | --- | --- | --- |");
    let mut rows = Vec::new();
    for round in 1..=ROUNDS {
        churn.round(round);
        if round % STRIDE == 0 {
            let census = churn.census();
            let heap = f64::from(HEAP.current_usage_as_mb());
            println!("| {round} | {} | {} | {} | {heap:.1} |", census.entities, census.images, census.stories);
            rows.push((census, heap));
        }
    }
    // The first rows still fill the atlas and let vectors grow.
    let (early, early_heap) = &rows[1];
    let (late, late_heap) = &rows[rows.len() - 1];
    let mut card = Scorecard::default();
    card.require("no entity, image or story is left behind", early == late);
    card.measure(format!("the heap after {ROUNDS} over that after {}", 2 * STRIDE), late_heap / early_heap)
        .goal(AtMost(1.05))
        .baseline(AtMost(1.01), Margin::Points(0.04));
    card.finish()
}
