//! A land as polygons, each of one biome, on a square of 100 x 100 units.

mod file;
mod geography;
mod legend;
mod mesh;
mod painting;
mod raster;

pub(crate) use crate::base::point::SIDE;
#[cfg(any(feature = "cli", feature = "learn"))]
pub(crate) use file::StoredZone;
pub use file::TerrainError;

use crate::base::point::Point;
use crate::lore::Biome;
#[cfg(feature = "server")]
use bevy::ecs::reflect::ReflectComponent;
use std::sync::Arc;

/// The land that the `open` layout places a story on. Clones are cheap.
///
/// `docs/reference/terrain.md` describes the generator and the files.
#[derive(Clone, Debug)]
#[cfg_attr(
    feature = "server",
    derive(bevy::ecs::component::Component, bevy::reflect::Reflect),
    reflect(opaque),
    reflect(Component)
)]
#[cfg_attr(feature = "server", type_path = "bevy_storyworld::terrain")]
pub struct Terrain(Arc<Land>);

#[derive(Debug, PartialEq)]
struct Land {
    zones: Vec<Zone>,
    rivers: Vec<Reach>,
}

/// A simple polygon in either winding. Zones may overlap, and a corner of one may lie on an edge of another.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Zone {
    pub biome: Biome,
    pub polygon: Vec<Point>,
}

/// A straight piece of a river. Rivers are no biome, and no constraint sees them.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Reach {
    pub from: Point,
    pub to: Point,
    /// How many springs feed it.
    pub flow: u32,
}

impl PartialEq for Terrain {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

impl Terrain {
    fn new(zones: Vec<Zone>, rivers: Vec<Reach>) -> Self {
        Self(Arc::new(Land { zones, rivers }))
    }

    pub(crate) fn zones(&self) -> &[Zone] {
        &self.0.zones
    }

    pub(crate) fn rivers(&self) -> &[Reach] {
        &self.0.rivers
    }

    pub(crate) fn has(&self, biome: Biome) -> bool {
        self.zones().iter().any(|zone| zone.biome == biome)
    }
}
