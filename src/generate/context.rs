//! What every step of a generation can read.

use super::mold::Grounding;
use super::nesting::Nesting;
use super::settings::Settings;
use super::travels::Travels;
use crate::base::progress::Progress;
use crate::lore::Lore;
use crate::story::Story;

/// All that one attempt at a world is made from.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub story: &'a Story,
    pub lore: &'a Lore,
    pub settings: &'a Settings,
    /// What each place must hold.
    pub grounding: &'a Grounding,
    pub nesting: &'a Nesting,
    pub travels: &'a Travels,
    /// The settings' seed, or in a later attempt one that is derived from it.
    pub seed: u64,
    pub progress: &'a Progress,
}
