//! The passes that make one continuous land of a terrain, with roads, bridges and ferries.
//!
//! Each place, each biome and each stretch of road is a site, so the ground, the scatter, the buildings
//! and the enemies come from the same passes as in the overworld.

mod blur;
pub(super) mod country;
pub(super) mod crossings;
pub(super) mod grounds;
pub(super) mod network;
mod router;
mod wilds;

use crate::generate::blueprint::site::Site;

/// The places come first among the sites.
fn places<'s, 'a>(sites: &'s [Site<'a>]) -> &'s [Site<'a>] {
    &sites[..sites.partition_point(|site| site.venue.is_some())]
}
