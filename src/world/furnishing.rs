//! The settings for rooms.

#[cfg(feature = "server")]
use bevy::ecs::reflect::ReflectComponent;

/// How rooms are furnished.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "server", derive(bevy::ecs::component::Component, bevy::reflect::Reflect), reflect(Component))]
#[non_exhaustive]
#[cfg_attr(feature = "server", type_path = "bevy_storyworld::furnishing")]
pub struct Furnishing {
    /// From 0, which gives only what the story and the kind of room need, to 1, which is lavish.
    pub clutter: f32,
    /// What decides where each piece stands.
    pub generator: RoomGenerator,
}

/// A way to arrange furniture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "server", derive(bevy::reflect::Reflect))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
#[cfg_attr(feature = "server", type_path = "bevy_storyworld::furnishing")]
pub enum RoomGenerator {
    /// Puts each piece in turn where it fits best.
    #[default]
    Constructive,
    /// Moves all pieces about until they fit together. It is slower.
    Optimising,
}

impl Default for Furnishing {
    fn default() -> Self {
        Self { clutter: 0.5, generator: RoomGenerator::default() }
    }
}
