//! Work that is counted, so that a search ends at the same point on every machine.

use crate::base::progress::Progress;

/// How much work passes between two looks at whether the search is cancelled.
const BETWEEN_LOOKS: u64 = 1 << 16;

/// A unit of work is about that of trying one small step in one state.
pub(super) struct Budget<'a> {
    /// How many steps from the start a search by levels has come.
    pub depth: usize,
    limit: u64,
    spent: u64,
    next_look: u64,
    progress: &'a Progress,
}

/// Why a search ended without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    Spent,
    Cancelled,
}

impl<'a> Budget<'a> {
    pub fn new(limit: u64, progress: &'a Progress) -> Self {
        Self { depth: 0, limit, spent: 0, next_look: 0, progress }
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }

    pub fn left(&self) -> u64 {
        self.limit.saturating_sub(self.spent)
    }

    /// Lets a search spend up to `limit` of this budget. `None` if that was not enough.
    pub fn attempt<T>(
        &mut self,
        limit: u64,
        search: impl FnOnce(&mut Budget) -> Result<T, Stop>,
    ) -> Result<Option<T>, Stop> {
        let mut share = Budget::new(limit.min(self.left()), self.progress);
        let outcome = search(&mut share);
        self.spent = self.spent.saturating_add(share.spent);
        self.depth = share.depth;
        match outcome {
            Err(Stop::Cancelled) => Err(Stop::Cancelled),
            outcome => Ok(outcome.ok()),
        }
    }

    pub fn spend(&mut self, work: u64) -> Result<(), Stop> {
        self.spent = self.spent.saturating_add(work);
        if self.spent >= self.next_look {
            self.next_look = self.spent + BETWEEN_LOOKS;
            // Only the caller knows what share of its own work this search is, so no fraction is claimed.
            self.progress.report(0.0).map_err(|_| Stop::Cancelled)?;
        }
        if self.spent > self.limit { Err(Stop::Spent) } else { Ok(()) }
    }
}
