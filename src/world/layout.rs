//! The four ways to arrange a world.

use crate::story::Story;
#[cfg(feature = "server")]
use bevy::ecs::reflect::ReflectComponent;
use std::fmt;

/// A way to arrange a story's places.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "server", derive(bevy::ecs::component::Component, bevy::reflect::Reflect), reflect(Component))]
#[non_exhaustive]
#[cfg_attr(feature = "server", type_path = "bevy_storyworld::settings")]
pub enum Layout {
    /// Places along one road through open country, with side paths.
    #[default]
    Overworld,
    /// Places as walled rooms on a grid, with a door wherever the story goes from one to another.
    Rooms,
    /// Places on a terrain, where the story's spatial constraints allow, with roads between them.
    Open,
    /// Places as chambers along one dungeon, in the style of a shape grammar.
    Dungeon,
}

impl Layout {
    /// Whether its places are rooms, with doors between them.
    pub(crate) fn is_walled(self) -> bool {
        matches!(self, Layout::Rooms | Layout::Dungeon)
    }

    /// The one that makes the most of a story.
    pub(crate) fn suiting(story: &Story) -> Self {
        match (story.sitings.is_empty(), story.is_space()) {
            (false, _) => Layout::Open,
            (_, true) => Layout::Rooms,
            _ => Layout::Overworld,
        }
    }
}

impl fmt::Display for Layout {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(match self {
            Layout::Overworld => "overworld",
            Layout::Rooms => "rooms",
            Layout::Open => "open",
            Layout::Dungeon => "dungeon",
        })
    }
}
