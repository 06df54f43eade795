//! Learning a motif from example rooms. `docs/reference/motifs.md` has their format.

mod example;
mod lesson;
mod observe;
mod read;
mod write;

pub(crate) use example::Example;
pub(crate) use lesson::{Lesson, lore_file};
pub(crate) use read::read;
pub(crate) use write::write;

const FORMAT: u32 = 1;
