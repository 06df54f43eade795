//! Stories: the model, the reader for text, and the director.

mod binding;
mod cast;
mod clause;
mod continuity;
mod dialogue;
mod director;
mod draft;
mod event;
mod label;
mod lexicon;
mod model;
mod read;
mod source;
mod synonyms;
mod wording;

pub(crate) use director::Director;
pub use model::Story;
pub(crate) use model::{Answer, Fact, Line, Noun, NounId, PlotPoint, PointId};
