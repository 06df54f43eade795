//! Watching and cancelling long work from another thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

/// A handle on a generation in progress. Clones share one state.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    thousandths: AtomicU32,
    cancelled: AtomicBool,
}

/// The work was cancelled through its [`Progress`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cancelled;

impl Progress {
    /// How much is done, from 0 to 1. It never falls.
    pub fn fraction(&self) -> f32 {
        self.0.thousandths.load(Relaxed) as f32 / 1000.0
    }

    /// Asks the work to stop at its next report.
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    pub(crate) fn report(&self, fraction: f32) -> Result<(), Cancelled> {
        self.0.thousandths.fetch_max((fraction.clamp(0.0, 1.0) * 1000.0) as u32, Relaxed);
        self.check()
    }

    /// Fails once the work has been cancelled.
    pub(crate) fn check(&self) -> Result<(), Cancelled> {
        if self.0.cancelled.load(Relaxed) { Err(Cancelled) } else { Ok(()) }
    }
}
