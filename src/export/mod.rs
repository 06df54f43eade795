//! A world in forms that other programs read.

mod legend;
mod overview;
mod picture;
mod scene;
#[cfg(test)]
mod tests;

pub(crate) use overview::overview;
