//! Working out what a story leaves unsaid: what each name is, which role it has, and where it starts.

pub(crate) mod binding;
pub(crate) mod cast;
pub(crate) mod event;
pub(crate) mod hero;
mod label;
pub(crate) mod misreadings;
pub(crate) mod pronouns;
pub(crate) mod starts;
pub(crate) mod synonyms;
pub(crate) mod usage;
mod weighing;
pub(crate) mod wording;
