//! Stories: the model, the reader for text, and the director.

mod director;
mod model;

pub(crate) use director::Director;
pub use model::Story;
pub(crate) use model::{Answer, Fact, Line, Noun, NounId, PlotPoint, PointId};
