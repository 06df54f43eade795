//! Stories: the model, the reader for text, and the director.

mod branches;
mod dialogue;
mod director;
mod dungeons;
mod externals;
mod fact_names;
mod facts;
mod flow;
mod ids;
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
pub(crate) mod wording;

#[cfg(any(feature = "cli", feature = "ui"))]
pub(crate) use branches::{BranchKind, Branches};
#[cfg(feature = "server")]
pub(crate) use dialogue::Pager;
pub(crate) use dialogue::{Answer, Chat, Ending, Line, Passage, Reading};
pub(crate) use director::Director;
pub(crate) use externals::ExternalChange;
pub(crate) use facts::{Facts, MAX_COUNT};
pub(crate) use flow::{Flow, Questline};
#[cfg(feature = "server")]
pub(crate) use ids::answer_ids;
pub use model::Story;
#[cfg(feature = "server")]
pub(crate) use model::heading;
pub(crate) use model::{Fact, Money, Noun, NounId, PlotPoint, PointId, Rest};
pub(crate) use motifs::Motifs;
#[cfg(feature = "server")]
pub(crate) use offers::OpenOffers;
pub(crate) use offers::{Offer, OfferFinder};
pub use read::prose::Prose;
#[cfg(any(feature = "cli", feature = "server"))]
pub(crate) use read::{DOMAIN_FILE, lacks_domain};
pub use read::{ReadOptions, StoryBuilder, StoryRule};
pub(crate) use rule::{Direction, Rule};
pub(crate) use setting::{Defaults, Setting};
pub(crate) use siting::Siting;
pub(crate) use space::{Openings, Survey};
