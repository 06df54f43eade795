//! Random streams that give the same numbers on every platform.

use rand::SeedableRng;

/// The one generator that generation may use.
pub(crate) type Chance = rand::rngs::Xoshiro256PlusPlus;

/// A stream of its own for one step of the work, so that no step's draws shift another's.
pub(crate) fn stream(seed: u64, name: &str) -> Chance {
    Chance::seed_from_u64(mix(seed) ^ hash(name))
}

/// FNV-1a, which unlike the standard hasher is the same in every release.
pub(crate) fn hash(text: &str) -> u64 {
    mix(text.bytes().fold(0xcbf2_9ce4_8422_2325, |sum, byte| (sum ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)))
}

/// The SplitMix64 finaliser: each input bit flips about half of the output.
#[inline]
pub(crate) fn mix(value: u64) -> u64 {
    let value = value.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let value = (value ^ (value >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let value = (value ^ (value >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    value ^ (value >> 31)
}
