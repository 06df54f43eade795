//! A world in forms that other programs read.

mod contact;
mod editors;
pub(crate) mod gallery;
mod insides;
mod legend;
pub(crate) mod overview;
mod picture;
mod scene;
mod sheet;
mod task;
#[cfg(test)]
mod tests;

pub(crate) use contact::{contact_sheet, thumbnail};
pub(crate) use editors::Editor;
pub(crate) use gallery::{design_name, design_picture, gallery};
pub(crate) use overview::overview;
pub(crate) use sheet::sheet;
pub(crate) use task::task_picture;
