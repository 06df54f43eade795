//! English prose, and what a language model says of it.

use super::accepted;
use crate::base::diagnostic;
use crate::lore::Lore;
use crate::story::Prose;

/// Whatever has places makes a story.
pub(super) fn prose(bytes: &[u8]) {
    let lore = Lore::default();
    Prose::detect(&[("prose", bytes)], &lore);
    let Some(prose) = accepted(Prose::read(&[("prose", bytes)], &lore)) else { return };
    if prose.facilities().len() > 0 {
        let story = prose.story(&lore).expect("prose with places makes a story");
        assert_eq!(story.places().count(), prose.facilities().len());
        diagnostic::report(story.warnings());
    }
}

pub(super) fn reply(bytes: &[u8]) {
    let lore = Lore::default();
    let text = Prose::unread_text(&[("prose", include_bytes!("../../assets/prose/saltmere.txt"))]);
    let prose = accepted(text.expect("the sample is text").with_reply(&String::from_utf8_lossy(bytes), &lore));
    if let Some(prose) = prose.filter(|prose| prose.facilities().len() > 0) {
        crate::world::check_story(&prose.story(&lore).expect("it was played once")).expect("it holds together");
    }
}
