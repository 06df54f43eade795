//! A world in forms that other programs read.

#[cfg(feature = "cli")]
mod contact;
mod editors;
#[cfg(feature = "cli")]
pub(crate) mod gallery;
mod ground;
mod insides;
mod legend;
mod light;
pub(crate) mod overview;
mod picture;
mod scene;
#[cfg(feature = "cli")]
mod sheet;
#[cfg(feature = "cli")]
mod task;
#[cfg(test)]
mod tests;

#[cfg(feature = "cli")]
pub(crate) use contact::{contact_sheet, thumbnail};
#[cfg(feature = "cli")]
pub(crate) use editors::{Editor, palette::palette};
pub use editors::{ExportError, ExportedFile};
#[cfg(feature = "cli")]
pub(crate) use gallery::{design_name, design_picture, gallery};
pub use light::Light;
#[cfg(any(feature = "cli", feature = "ui"))]
pub(crate) use overview::overview;
#[cfg(feature = "cli")]
pub(crate) use sheet::sheet;
#[cfg(feature = "cli")]
pub(crate) use task::task_picture;
