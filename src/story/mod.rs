//! Stories: the model, the reader for text, and the director.

mod branches;
mod dialogue;
mod director;
mod facts;
mod flow;
mod model;
mod motifs;
mod offers;
pub(crate) mod planner;
mod progress;
mod range;
pub(crate) mod read;
mod rule;
mod setting;
mod siting;
pub(crate) mod space;
pub(crate) mod stored;

#[cfg(any(feature = "cli", feature = "ui"))]
pub(crate) use branches::{BranchKind, Branches};
#[cfg(feature = "plugin")]
pub(crate) use dialogue::Pager;
pub(crate) use dialogue::{Answer, Chat, Ending, Line, Passage, Reading};
pub(crate) use director::Director;
pub(crate) use facts::{Facts, MAX_COUNT};
pub(crate) use flow::{Flow, Questline};
pub use model::Story;
pub(crate) use model::{Fact, Money, Noun, NounId, PlotPoint, PointId, Rest};
pub(crate) use motifs::Motifs;
#[cfg(feature = "plugin")]
pub(crate) use offers::OpenOffers;
pub(crate) use offers::{Offer, OfferFinder};
#[cfg(feature = "ui")]
pub(crate) use progress::QuestProgress;
pub use read::ReadOptions;
pub use read::prose::Prose;
#[cfg(any(feature = "cli", feature = "plugin"))]
pub(crate) use read::{DOMAIN_FILE, lacks_domain};
pub(crate) use rule::{Direction, Rule};
pub(crate) use setting::{Defaults, Setting};
pub(crate) use siting::Siting;
pub(crate) use space::{Openings, Survey};
