//! A world in forms that other programs read.

mod insides;
mod legend;
mod overview;
mod picture;
mod scene;
mod sheet;
mod task;
#[cfg(test)]
mod tests;

pub(crate) use overview::overview;
pub(crate) use sheet::sheet;
pub(crate) use task::task_picture;
