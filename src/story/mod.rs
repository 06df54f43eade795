//! Stories: the model, the reader for text, and the director.

mod binding;
mod cast;
mod clause;
mod continuity;
mod declaration;
mod dialogue;
mod director;
mod draft;
mod english;
mod event;
mod label;
mod lexicon;
mod linear;
mod markup;
mod model;
mod prompter;
mod pronouns;
mod read;
mod sentence;
mod siting;
mod source;
mod space;
mod starts;
mod synonyms;
mod tokens;
mod wording;

pub(crate) use director::Director;
pub use model::Story;
pub(crate) use model::{Answer, Fact, Line, Noun, NounId, PlotPoint, PointId, Rest};
pub(crate) use prompter::{Offer, Prompt, Prompter};
pub use read::ReadOptions;
pub(crate) use read::{DOMAIN_FILE, lacks_domain};
pub(crate) use siting::Siting;
pub(crate) use space::{Barriers, Survey};
