//! The player model.

#[cfg(feature = "server")]
use bevy::ecs::reflect::ReflectComponent;

/// How the player likes to play. Each value runs from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "server", derive(bevy::ecs::component::Component, bevy::reflect::Reflect), reflect(Component))]
#[non_exhaustive]
#[cfg_attr(feature = "server", type_path = "bevy_storyworld::preferences")]
pub struct Preferences {
    /// How far it is from one place to the next.
    pub size: f32,
    /// How many side paths leave the story's route, and how long they are.
    pub branchiness: f32,
    /// How many enemies roam between the places. 0 means none.
    pub combat: f32,
    /// How many chests there are. 0 means none.
    pub treasure: f32,
}

impl Preferences {
    pub(crate) const DEFAULT: Self = Self::new(0.35, 0.4, 0.5, 0.5);

    /// All four values, in the order of the fields.
    pub const fn new(size: f32, branchiness: f32, combat: f32, treasure: f32) -> Self {
        Self { size, branchiness, combat, treasure }
    }
}

impl Default for Preferences {
    fn default() -> Self {
        Self::DEFAULT
    }
}
