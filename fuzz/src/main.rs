//! Fuzzes the reader that `FUZZ_TARGET` names. All share one binary, so that the crate is linked once.

#![no_main]

mod mutate;

use bevy_storyworld::{Lore, fuzzing};
use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};
use std::sync::LazyLock;

static TARGET: LazyLock<fuzzing::Target> = LazyLock::new(|| {
    let name = std::env::var("FUZZ_TARGET").unwrap_or_default();
    fuzzing::target(&name).expect("FUZZ_TARGET names one of the targets in src/fuzzing/mod.rs")
});

fuzz_target!(init: drop(Lore::default()), |bytes: &[u8]| TARGET(bytes));

fuzz_mutator!(|buffer: &mut [u8], size: usize, max_size: usize, seed: u32| {
    match mutate::by_tokens(&buffer[..size], seed).filter(|changed| changed.len() <= max_size) {
        Some(changed) => {
            buffer[..changed.len()].copy_from_slice(&changed);
            changed.len()
        }
        None => fuzzer_mutate(buffer, size, max_size),
    }
});
