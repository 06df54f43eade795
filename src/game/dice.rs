//! Chance that comes out the same whenever the same is asked.

use rand::SeedableRng;
use std::hash::{DefaultHasher, Hash, Hasher};

pub(super) type Dice = rand::rngs::Xoshiro256PlusPlus;

pub(super) fn roll(occasion: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    occasion.hash(&mut hasher);
    hasher.finish()
}

/// For many rolls.
pub(super) fn dice(occasion: impl Hash) -> Dice {
    Dice::seed_from_u64(roll(occasion))
}
