//! Terraces: cliffs where the land steps up, stairs where a road climbs, waterfalls, and ledges to hop down.
//!
//! Each square block of tiles has one level, so that cliffs run straight. A cliff lies within the higher block.

mod cliffs;
mod ledges;
mod levels;

pub(super) use cliffs::{Cliff, Cliffs, build};
pub(super) use levels::raise;
