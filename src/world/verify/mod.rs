//! Shows on the finished tiles that a world's story can be played to its end.
//!
//! It reads only what a world file holds, and neither the world's graph nor its sketch.

mod branches;
pub(crate) mod errands;
mod figures;
mod hero;
mod linear;
mod locks;
mod puzzles;
mod search;
mod space;
mod tiles;
mod walkthrough;
mod zones;

pub use walkthrough::Walkthrough;
pub(crate) use zones::{Corners, Zones};

use super::{GameWorld, Place, Spot};
use crate::story::{NounId, Offer, PlotPoint};
use std::collections::BTreeMap;
use std::rc::Rc;

/// Why a world's story cannot be played through. Plot points count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum VerifyError {
    #[error("{what} at [{}, {}] cannot be reached, even with every gate open", .at[0], .at[1])]
    #[non_exhaustive]
    CutOff { what: String, at: [i32; 2] },
    #[error("the hero can walk to the edge of the map `{map}`")]
    #[non_exhaustive]
    OpenEdge { map: String },
    #[error("the story closes `{place}`, but no gate does")]
    #[non_exhaustive]
    MissingGate { place: String },
    #[error("there is a way into `{place}` around its barrier")]
    #[non_exhaustive]
    BarrierLeaks { place: String },
    #[error("there is a way out of the trap at `{place}` while it is shut")]
    #[non_exhaustive]
    TrapLeaks { place: String },
    #[error("the puzzle of plot point {point} {why}")]
    #[non_exhaustive]
    BadPuzzle { point: usize, why: &'static str },
    #[error("{who} cannot reach `{place}` when plot point {point} is due: {summary}")]
    #[non_exhaustive]
    OutOfReach { point: usize, summary: String, who: String, place: String },
    #[error("no plot point is open after {played} of them, and the story has not ended")]
    #[non_exhaustive]
    Stuck { played: usize },
    #[error("`{what}` {why}")]
    #[non_exhaustive]
    Misplaced { what: String, why: String },
    #[error("it is not known whether plot point {point} can be played: there are too many ways to fetch its things")]
    #[non_exhaustive]
    Undecided { point: usize },
    #[error("{what} at {at} {why}")]
    #[non_exhaustive]
    BadLock { what: String, at: String, why: &'static str },
}

/// One plot point of a play-through.
struct Leg {
    offer: Offer,
    /// From where to where the hero walks, if the hero takes part.
    walk: Option<(Spot, Spot)>,
    /// Which gates are shut meanwhile.
    closed: Rc<[bool]>,
}

impl GameWorld {
    /// Every check of [`GameWorld::verify`], without measuring the distances. Gives the scenes played.
    pub(crate) fn check_playable(&self) -> Result<Vec<Offer>, VerifyError> {
        Ok(Verifier::new(self).run()?.into_iter().map(|leg| leg.offer).collect())
    }
}

struct Verifier<'a> {
    world: &'a GameWorld,
    zones: Zones,
    places: BTreeMap<NounId, &'a Place>,
}

impl<'a> Verifier<'a> {
    fn new(world: &'a GameWorld) -> Self {
        Self { world, zones: Zones::new(world), places: world.places.iter().map(|place| (place.noun, place)).collect() }
    }

    fn run(&self) -> Result<Vec<Leg>, VerifyError> {
        self.everything_is_within_reach()?;
        self.nobody_leaves_the_map()?;
        self.gates_hold()?;
        self.locks_hold()?;
        self.puzzles_can_be_solved()?;
        self.every_branch_is_within_reach()?;
        self.funds_are_there()?;
        let legs = if self.world.story.is_space() { self.play_space()? } else { self.play_line()? };
        // Last, since the play-through says more of a misplaced thing: the plot point that it spoils.
        self.figures_stand_right()?;
        Ok(legs)
    }

    fn name(&self, noun: NounId) -> String {
        self.world.story.noun(noun).name.clone()
    }

    fn out_of_reach(&self, number: usize, point: &PlotPoint, who: NounId, place: NounId) -> VerifyError {
        let who = self.world.story.noun(who).label.clone();
        VerifyError::OutOfReach { point: number, summary: point.summary.clone(), who, place: self.name(place) }
    }
}
