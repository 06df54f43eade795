//! A set of states, packed end to end and numbered in the order of their arrival.

use super::StepId;
use super::budget::Stop;

/// No search keeps more than about this many bytes of states.
const MAX_BYTES: usize = 1 << 30;
/// In words. Doubling all the way would ask for twice the limit.
const MAX_GROWTH: usize = MAX_BYTES / 8 / 8;
/// What a search keeps for a state beside its bits: slots, and the way to it.
const BYTES_BESIDE: usize = 32;
const EMPTY: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub(super) struct Table {
    words: usize,
    arena: Vec<u64>,
    len: usize,
    /// Open addressing with linear probing, at most half full.
    slots: Vec<u32>,
}

impl Table {
    pub fn new(words: usize) -> Self {
        Self { words, arena: Vec::new(), len: 0, slots: vec![EMPTY; 64] }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn bytes(&self) -> usize {
        self.len * (self.words * 8 + BYTES_BESIDE)
    }

    pub fn state(&self, index: usize) -> &[u64] {
        &self.arena[index * self.words..][..self.words]
    }

    pub fn find(&self, state: &[u64]) -> Option<usize> {
        self.probe(state).ok()
    }

    /// The state's number, and whether it is new.
    pub fn insert(&mut self, state: &[u64]) -> (usize, bool) {
        let slot = match self.probe(state) {
            Ok(index) => return (index, false),
            Err(slot) => slot,
        };
        self.slots[slot] = self.len as u32;
        if self.arena.capacity() - self.arena.len() < self.words {
            self.arena.reserve_exact(self.arena.len().min(MAX_GROWTH).max(4 * self.words));
        }
        self.arena.extend_from_slice(state);
        self.len += 1;
        if self.len * 2 > self.slots.len() {
            self.grow();
        }
        (self.len - 1, true)
    }

    /// The state's number, or else the free slot where it belongs.
    #[inline]
    fn probe(&self, state: &[u64]) -> Result<usize, usize> {
        let mut slot = self.home(state);
        loop {
            match self.slots[slot] {
                EMPTY => return Err(slot),
                // States are a word or two long, for which a call of `memcmp` costs more than the comparison.
                index if self.state(index as usize).iter().zip(state).all(|(a, b)| a == b) => return Ok(index as usize),
                _ => slot = (slot + 1) & (self.slots.len() - 1),
            }
        }
    }

    fn home(&self, state: &[u64]) -> usize {
        const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
        let fold = |sum: u64, word: &u64| {
            let product = (sum ^ word).wrapping_mul(GOLDEN);
            product ^ (product >> 32)
        };
        (state.iter().fold(0, fold).wrapping_mul(GOLDEN) >> (64 - self.slots.len().trailing_zeros())) as usize
    }

    fn grow(&mut self) {
        self.slots = vec![EMPTY; self.slots.len() * 2];
        for index in 0..self.len {
            let mut slot = self.home(self.state(index));
            while self.slots[slot] != EMPTY {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = index as u32;
        }
    }
}

/// The states that a search has met, each with the step by which it first came there. State 0 is the start.
pub(super) struct Tree {
    pub states: Table,
    arrivals: Vec<(u32, u32)>,
}

impl Tree {
    pub fn new(start: &[u64]) -> Self {
        let mut states = Table::new(start.len());
        states.insert(start);
        Self { states, arrivals: vec![(0, 0)] }
    }

    /// The state's number, and whether it is new.
    #[inline]
    pub fn reach(&mut self, state: &[u64], parent: usize, step: StepId) -> Result<(usize, bool), Stop> {
        let (index, is_new) = self.states.insert(state);
        if is_new {
            self.arrivals.push((parent as u32, step.0 as u32));
            if self.states.bytes() > MAX_BYTES {
                return Err(Stop::Spent);
            }
        }
        Ok((index, is_new))
    }

    /// Notes a better way to a state.
    pub fn reroute(&mut self, index: usize, parent: usize, step: StepId) {
        self.arrivals[index] = (parent as u32, step.0 as u32);
    }

    /// The start is its own parent.
    pub fn parent(&self, index: usize) -> usize {
        self.arrivals[index].0 as usize
    }

    pub fn way_to(&self, mut index: usize) -> Vec<StepId> {
        let mut steps = Vec::new();
        while index != 0 {
            let (parent, step) = self.arrivals[index];
            steps.push(StepId(step as usize));
            index = parent as usize;
        }
        steps.reverse();
        steps
    }
}
