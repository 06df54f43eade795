//! The passes that build walled rooms, halls and courtyards, with their doors and furniture.

pub(super) mod beds;
pub(super) mod doors;
pub(super) mod floor;
pub(super) mod flooring;
pub(super) mod motifs;
pub(super) mod paths;
pub(super) mod wall_furniture;
pub(super) mod walls;
