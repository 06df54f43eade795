//! Whether regenerating leaks. It counts instead of timing, so it can share the tests' build of Bevy:
//!
//! ```sh
//! cargo bench --profile dev --bench regeneration
//! ```

#[path = "../shared/churn.rs"]
mod churn;

use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

const ROUNDS: u64 = 1000;
const STRIDE: u64 = 100;

fn main() {
    let mut churn = churn::Churn::new();
    println!("| Regenerations | Entities | Images | Stories | Heap, MB |\n| --- | --- | --- | --- | --- |");
    let mut rows = Vec::new();
    for round in 1..=ROUNDS {
        churn.round(round);
        if round % STRIDE == 0 {
            let (census, heap) = (churn.census(), HEAP.current_usage_as_mb());
            println!("| {round} | {} | {} | {} | {heap:.1} |", census.entities, census.images, census.stories);
            rows.push((census, heap));
        }
    }
    // The first rows still fill the atlas and let vectors grow.
    let ((early, early_heap), (late, late_heap)) = (&rows[1], &rows[rows.len() - 1]);
    println!("\nThe heap after {ROUNDS} is {:.3} times that after {}.", late_heap / early_heap, 2 * STRIDE);
    assert!(early == late && *late_heap < early_heap * 1.05, "something leaks");
}
