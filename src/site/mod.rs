//! The Rust half of the site that `web/build` writes. The other half is in `web/page`.
//!
//! The page runs the `game`, and a web worker runs a second copy of the same code as the `workshop`, which does all that
//! takes long. They speak in JSON, whose shapes are in `messages`. Only links outlast a build, so only they have a version.

#[cfg(feature = "site")]
mod files;
#[cfg(feature = "site")]
mod game;
pub(crate) mod link;
#[cfg(any(feature = "site", all(test, feature = "server")))]
mod messages;
mod page_settings;
#[cfg(feature = "site")]
mod workshop;
