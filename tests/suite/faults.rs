//! Input that is too large or damaged, and writes that fail.

#[cfg(all(unix, feature = "cli"))]
mod disk;
