//! Whether a character or thing is to be seen. A server has no `Visibility`, and keeps the same in a type of its own.

#[cfg(feature = "plugin")]
pub(super) use bevy::prelude::Visibility;

#[cfg(not(feature = "plugin"))]
#[derive(bevy::prelude::Component, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Visibility {
    #[default]
    Inherited,
    Hidden,
}
