//! What follows the `#` of a link to the playground: the format's number, a dot, and gzipped JSON in URL-safe Base64.

use super::page_settings::PageSettings;
use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use flate2::Compression;
use flate2::read::{GzDecoder, GzEncoder};
use serde::{Deserialize, Serialize};
use std::io::Read;

const FORMAT: u32 = 1;
/// Safari cuts a link off at about 80,000.
const MAX_LETTERS: usize = 60_000;
/// Unpacked. A short link could otherwise fill the memory.
const MAX_BYTES: usize = 1 << 20;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Link {
    story: String,
    settings: PageSettings,
}

#[derive(Debug, PartialEq, thiserror::Error)]
pub(crate) enum LinkError {
    #[error("This link is damaged or cut short. Ask for it again, and copy all of it.")]
    Damaged,
    #[error("This link is larger than any that the playground makes.")]
    TooLarge,
    #[error("This link is from a newer playground: it has format {0}, and this one reads up to {FORMAT}.")]
    Newer(u32),
    #[error("This link cannot be used, because {0}.")]
    Settings(String),
    #[error("The story is too long for a link. Download it, and share the file.")]
    StoryTooLong,
}

impl Link {
    pub fn read(text: &str) -> Result<Self, LinkError> {
        if text.len() > MAX_LETTERS {
            return Err(LinkError::TooLarge);
        }
        let (format, encoded) = text.split_once('.').ok_or(LinkError::Damaged)?;
        match format.parse() {
            Ok(FORMAT) => {}
            Ok(0) | Err(_) => return Err(LinkError::Damaged),
            Ok(newer) => return Err(LinkError::Newer(newer)),
        }
        let packed = BASE64_URL_SAFE_NO_PAD.decode(encoded).map_err(|_| LinkError::Damaged)?;
        let mut json = Vec::new();
        let mut unpacker = GzDecoder::new(packed.as_slice()).take(MAX_BYTES as u64 + 1);
        unpacker.read_to_end(&mut json).map_err(|_| LinkError::Damaged)?;
        if json.len() > MAX_BYTES {
            return Err(LinkError::TooLarge);
        }
        let link: Self = serde_json::from_slice(&json).map_err(|_| LinkError::Damaged)?;
        link.settings.to_settings().map_err(LinkError::Settings)?;
        Ok(link)
    }

    pub fn write(&self) -> Result<String, LinkError> {
        self.settings.to_settings().map_err(LinkError::Settings)?;
        let json = serde_json::to_vec(self).expect("a link is plain data");
        let text = pack(&json);
        if json.len() > MAX_BYTES || text.len() > MAX_LETTERS { Err(LinkError::StoryTooLong) } else { Ok(text) }
    }
}

pub(crate) fn pack(json: &[u8]) -> String {
    let mut packed = Vec::new();
    GzEncoder::new(json, Compression::best()).read_to_end(&mut packed).expect("writing to memory does not fail");
    format!("{FORMAT}.{}", BASE64_URL_SAFE_NO_PAD.encode(packed))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::Settings;
    use crate::world::{Layout, Preferences};

    const SAMPLE: &str = include_str!("../../tests/samples/format-1.link");

    fn link(story: String) -> Link {
        Link { story, settings: (&Settings::default()).into() }
    }

    #[test]
    fn a_link_of_format_1_opens_whole() {
        let link = Link::read(SAMPLE.trim()).unwrap();
        let settings = link.settings.to_settings().unwrap();
        assert_eq!(link.story, "Title: <b>Zoë</b> & 龍\n1. Take (zoë, key, forest)\n");
        assert_eq!((settings.seed, settings.layout), (u64::MAX, Layout::Rooms));
        assert_eq!(settings.preferences, Preferences::new(0.1, 0.2, 0.3, 0.4));
        assert_eq!(Link::read(&link.write().unwrap()), Ok(link));
    }

    #[test]
    fn a_link_that_is_cut_or_changed_anywhere_is_never_misread() {
        let text = SAMPLE.trim();
        for at in 0..text.len() {
            assert_eq!(Link::read(&text[..at]), Err(LinkError::Damaged));
            let changed = Link::read(&format!("{}x{}", &text[..at], &text[at + 1..]));
            assert!(changed == Err(LinkError::Damaged) || changed == Link::read(text), "at {at}");
        }
        assert_eq!(Link::read(&text.replacen('1', "2", 1)), Err(LinkError::Newer(2)));
    }

    #[test]
    fn sizes_and_settings_are_checked_both_ways() {
        assert_eq!(Link::read(&"A".repeat(MAX_LETTERS + 1)), Err(LinkError::TooLarge));
        assert_eq!(Link::read(&pack(&vec![b' '; MAX_BYTES + 1])), Err(LinkError::TooLarge));
        assert_eq!(link(" ".repeat(MAX_BYTES)).write(), Err(LinkError::StoryTooLong));
        let noise = (0..9000).map(|number| format!("{:x}", crate::base::chance::mix(number))).collect();
        assert_eq!(link(noise).write(), Err(LinkError::StoryTooLong));
        let json = serde_json::to_string(&link(String::new())).unwrap().replace("0.35", "7");
        let message = Link::read(&pack(json.as_bytes())).unwrap_err().to_string();
        assert_eq!(message, "This link cannot be used, because size is 7, and must be from 0 to 1.");
    }
}
