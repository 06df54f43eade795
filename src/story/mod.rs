//! Stories: the model, the reader for text, and the director.

mod director;
mod model;
mod motifs;
mod offers;
pub(crate) mod planner;
mod range;
pub(crate) mod read;
mod rule;
mod setting;
mod siting;
pub(crate) mod space;
pub(crate) mod stored;

pub(crate) use director::Director;
pub use model::Story;
pub(crate) use model::{Answer, Fact, Line, Noun, NounId, PlotPoint, PointId, Rest};
pub(crate) use motifs::Motifs;
#[cfg(feature = "plugin")]
pub(crate) use offers::OpenOffers;
pub(crate) use offers::{Offer, OfferFinder};
pub use read::ReadOptions;
pub use read::prose::Prose;
#[cfg(any(feature = "cli", feature = "plugin"))]
pub(crate) use read::{DOMAIN_FILE, lacks_domain};
pub(crate) use rule::{Direction, Rule};
pub(crate) use setting::{Defaults, Setting};
pub(crate) use siting::Siting;
pub(crate) use space::{Openings, Survey};
