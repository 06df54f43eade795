//! Files that the page has fetched.

use crate::lore::Lore;
use wasm_bindgen::prelude::*;

/// Each with its name.
#[wasm_bindgen]
#[derive(Default)]
pub struct Files(Vec<(String, Vec<u8>)>);

#[wasm_bindgen]
impl Files {
    /// None yet.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds one at the end.
    pub fn add(&mut self, name: String, bytes: Vec<u8>) {
        self.0.push((name, bytes));
    }
}

impl Files {
    pub(super) fn list(&self) -> Vec<(&str, &[u8])> {
        self.0.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())).collect()
    }

    /// The default lore with these layered over it.
    pub(super) fn lore(&self) -> Result<Lore, String> {
        if self.0.is_empty() {
            return Ok(Lore::default());
        }
        Lore::default().with_files(self.list()).map_err(|mistakes| mistakes.to_string())
    }
}
