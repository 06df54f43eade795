//! Pixel art, built from text sources.

use crate::Diagnostic;

pub(crate) const DEFAULT_FILES: &[(&str, &[u8])] = &[];

#[derive(Clone, Debug, Default)]
pub(crate) struct Art {}

impl Art {
    /// Layers one `.art` source over what is there.
    pub fn add_source(&mut self, _file: &str, _text: &str) -> Result<(), Vec<Diagnostic>> {
        Ok(())
    }
}
